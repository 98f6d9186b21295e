//! A linear map as a sequence of small products on *wires*. A wire holds one symbol of each of
//! many words, so that even a tiny matrix fills the vector lanes.

use std::sync::OnceLock;

use curves::Point;
use gf::{Block, BlockMut, Engine, Field, Symbol, transpose};
use linalg::Matrix;

use super::gate::{Gate, Layer, Values, layers};
use super::{lines, orbits};
use crate::error::Error;
use crate::source::Source;
use linalg::batch::Pool;
use linalg::batch::VECTOR;

/// Up to this many words are quicker one by one than in mostly empty vectors.
const FEW_WORDS: usize = 12;

/// The wires are the message, then the check symbols, then as many for intermediate values.
#[derive(Debug)]
pub(super) struct Circuit<S: Symbol> {
    field: Field<S>,
    dimension: usize,
    redundancy: usize,
    gates: Vec<Gate<S>>,
    layers: OnceLock<Vec<Layer<S>>>,
    dense: OnceLock<Option<Matrix<S>>>,
    values: Pool<Values<S>>,
}

impl<S: Symbol> Circuit<S> {
    /// The circuit for this information set, if that has a known shape, and the dense product is
    /// slower or past the limit.
    pub(super) fn new(
        source: &Source<S>,
        information: &[usize],
        checks: &[usize],
    ) -> Result<Option<Self>, Error> {
        let Source::Curve(geometry) = source else { return Ok(None) };
        let (field, (dimension, length)) = (source.field(), source.shape());
        let mut wire_of = vec![0; length];
        for (wire, &position) in information.iter().chain(checks).enumerate() {
            wire_of[position] = wire;
        }
        let wire = |point: Point<S>| geometry.position_of(point).map_or(0, |p| wire_of[p]);
        let grid = match lines::grid(geometry, &wire) {
            None => orbits::grid(geometry, information, &wire, (length..2 * length).rev())?,
            lines => lines,
        };
        let Some(grid) = grid else { return Ok(None) };

        // A circuit also moves each symbol about, which costs as much as this many products.
        let has_gfni = field.engine() == Engine::Avx512 && field.characteristic() == 2;
        let moves = length as u64 * if has_gfni { 80 } else { 20 };
        let dense_products = dimension as u64 * checks.len() as u64;
        if grid.products() + moves > dense_products && source.allows_elimination() {
            return Ok(None);
        }
        Ok(Some(Self {
            field: field.clone(),
            dimension,
            redundancy: checks.len(),
            gates: grid.gates(field, length)?,
            layers: OnceLock::new(),
            dense: OnceLock::new(),
            values: Pool::default(),
        }))
    }

    /// The dense matrix, if the words are few and it is small enough to stay in the cache.
    pub(super) fn matrix_for(&self, words: usize) -> Option<&Matrix<S>> {
        const MOST_ENTRIES: usize = 1 << 18;
        if words > FEW_WORDS || self.dimension * self.redundancy > MOST_ENTRIES {
            return None;
        }
        self.dense.get_or_init(|| self.columns(&Vec::from_iter(0..self.redundancy)).ok()).as_ref()
    }

    /// The check symbols of messages that lie end to end.
    pub(super) fn run(&self, messages: &[S], checks: &mut [S]) -> Result<(), Error> {
        const CACHE_BYTES: usize = 1 << 20;
        if checks.is_empty() {
            return Ok(());
        }
        let vectors = (CACHE_BYTES / (self.wires() * size_of::<S>() * VECTOR)).clamp(1, 4);
        let parts = messages.chunks(vectors * VECTOR * self.dimension);
        let mut parts = parts.zip(checks.chunks_mut(vectors * VECTOR * self.redundancy));
        self.values.with(|values| {
            parts.try_for_each(|(messages, checks)| {
                if checks.len() <= FEW_WORDS * self.redundancy {
                    self.run_one_by_one(values, messages, checks)
                } else {
                    self.run_in_lanes(values, messages, checks)
                }
            })
        })
    }

    fn run_in_lanes(
        &self,
        values: &mut Values<S>,
        messages: &[S],
        checks: &mut [S],
    ) -> Result<(), Error> {
        let (dimension, redundancy) = (self.dimension, self.redundancy);
        let words = messages.len() / dimension;
        let lanes = words.next_multiple_of(VECTOR);
        values.reset(self.wires(), lanes);
        transpose(
            BlockMut::new(&mut values.wires, (dimension, words), lanes)?,
            Block::new(messages, (words, dimension), dimension)?,
        )?;
        for gate in &self.gates {
            values.apply(gate)?;
        }
        Ok(transpose(
            BlockMut::new(checks, (words, redundancy), redundancy)?,
            Block::new(&values.wires[dimension * lanes..], (redundancy, words), lanes)?,
        )?)
    }

    fn run_one_by_one(
        &self,
        values: &mut Values<S>,
        messages: &[S],
        checks: &mut [S],
    ) -> Result<(), Error> {
        let (dimension, redundancy) = (self.dimension, self.redundancy);
        let layers = self.layers.get_or_init(|| layers(&self.gates, self.wires()));
        for (message, checks) in messages.chunks(dimension).zip(checks.chunks_mut(redundancy)) {
            values.reset(self.wires(), 1);
            values.wires[..dimension].copy_from_slice(message);
            layers.iter().try_for_each(|layer| values.apply_layer(layer))?;
            checks.copy_from_slice(&values.wires[dimension..][..redundancy]);
        }
        Ok(())
    }

    /// Columns of the dense matrix that the circuit stands for, by running its transpose.
    pub(super) fn columns(&self, checks: &[usize]) -> Result<Matrix<S>, Error> {
        let (mut values, lanes) = (Values::default(), checks.len().next_multiple_of(VECTOR));
        values.reset(self.wires(), lanes);
        for (lane, check) in checks.iter().enumerate() {
            values.wires[(self.dimension + check) * lanes + lane] = S::ONE;
        }
        for gate in self.gates.iter().rev() {
            values.apply_backwards(gate)?;
        }
        let shape = (self.dimension, checks.len());
        Ok(Matrix::from_fn(&self.field, shape, |wire, lane| values.wires[wire * lanes + lane])?)
    }

    fn wires(&self) -> usize {
        2 * (self.dimension + self.redundancy)
    }
}
