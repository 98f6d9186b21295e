//! The steps of a circuit, and the two ways to run them.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use gf::{Block, BlockMut, Field, Symbol, transpose};
use linalg::Matrix;
use linalg::batch::{Padded, VECTOR};

use crate::error::Error;

/// From this many rows and columns on, a matrix's transpose wastes few lanes of its vectors.
pub(super) const LEAST_LARGE_SIDE: usize = 384;

/// A gate's matrix. Single words need its transpose, so a large one is kept in that form alone.
#[derive(Debug)]
pub(super) enum GateMatrix<S: Symbol> {
    /// With its transpose, on first use.
    Plain(Matrix<S>, OnceLock<Padded<S>>),
    Transposed(Matrix<S>),
}

impl<S: Symbol> From<Matrix<S>> for GateMatrix<S> {
    fn from(matrix: Matrix<S>) -> Self {
        Self::Plain(matrix, OnceLock::new())
    }
}

impl<S: Symbol> GateMatrix<S> {
    pub(super) fn entry(&self, row: usize, column: usize) -> S {
        match self {
            Self::Plain(matrix, _) => matrix.array()[(row, column)],
            Self::Transposed(transposed) => transposed.array()[(column, row)],
        }
    }

    fn field(&self) -> &Field<S> {
        let (Self::Plain(matrix, _) | Self::Transposed(matrix)) = self;
        matrix.field()
    }

    /// The transpose, with its shape.
    fn transposed(&self) -> Result<(Block<'_, S>, (usize, usize)), gf::Error> {
        Ok(match self {
            Self::Plain(matrix, transposed) => {
                let transposed = transposed.get_or_init(|| Padded::new(&matrix.transposed()));
                (transposed.block()?, transposed.shape())
            }
            Self::Transposed(transposed) => (transposed.block(), transposed.shape()),
        })
    }
}

/// `outputs += matrix · inputs`. No gate writes a wire that an earlier one has read.
#[derive(Debug)]
pub(super) struct Gate<S: Symbol> {
    pub(super) matrix: Arc<GateMatrix<S>>,
    pub(super) inputs: Vec<usize>,
    pub(super) outputs: Vec<usize>,
}

/// Gates that have the same matrix and wait for none of each other. On one word, they are the rows
/// of one product.
#[derive(Debug)]
pub(super) struct Layer<S: Symbol> {
    matrix: Arc<GateMatrix<S>>,
    gates: usize,
    inputs: Vec<u32>,
    outputs: Vec<u32>,
}

impl<S: Symbol> Layer<S> {
    /// Several gates may add to one wire.
    fn add_outputs(&self, shares: &[S], wires: &mut [S], add: impl Fn(S, S) -> S) {
        for (&wire, &share) in self.outputs.iter().zip(shares) {
            wires[wire as usize] = add(wires[wire as usize], share);
        }
    }
}

/// Runs each gate as early as its inputs allow.
pub(super) fn layers<S: Symbol>(gates: &[Gate<S>], wires: usize) -> Vec<Layer<S>> {
    let mut complete_at = vec![0; wires];
    let mut layers = HashMap::new();
    for Gate { matrix, inputs, outputs } in gates {
        let time = inputs.iter().map(|&wire| complete_at[wire]).max().unwrap_or(0);
        for &wire in outputs {
            complete_at[wire] = complete_at[wire].max(time + 1);
        }
        let layer = layers.entry((time, Arc::as_ptr(matrix))).or_insert_with(|| Layer {
            matrix: Arc::clone(matrix),
            gates: 0,
            inputs: Vec::new(),
            outputs: Vec::new(),
        });
        layer.gates += 1;
        layer.inputs.extend(inputs.iter().map(|&wire| wire as u32));
        layer.outputs.extend(outputs.iter().map(|&wire| wire as u32));
    }
    let mut layers = Vec::from_iter(layers);
    layers.sort_unstable_by_key(|((time, _), _)| *time);
    layers.into_iter().map(|(_, layer)| layer).collect()
}

/// The symbols on the wires, `lanes` for each, with room for one product.
#[derive(Debug, Default)]
pub(super) struct Values<S> {
    pub(super) wires: Vec<S>,
    lanes: usize,
    inputs: Vec<S>,
    outputs: Vec<S>,
    spare: Vec<S>,
}

impl<S: Symbol> Values<S> {
    pub(super) fn reset(&mut self, wires: usize, lanes: usize) {
        self.lanes = lanes;
        self.wires.clear();
        self.wires.resize(wires * lanes, S::ZERO);
    }

    /// Runs one gate on all lanes.
    pub(super) fn apply(&mut self, gate: &Gate<S>) -> Result<(), Error> {
        self.gather(&gate.inputs, &gate.outputs);
        match &*gate.matrix {
            GateMatrix::Plain(matrix, _) => {
                self.multiply(matrix.field(), matrix.block(), matrix.shape())?;
            }
            GateMatrix::Transposed(transposed) => self.multiply_by_words(transposed)?,
        }
        self.scatter(&gate.outputs);
        Ok(())
    }

    /// Runs its transpose, from the outputs to the inputs.
    pub(super) fn apply_backwards(&mut self, gate: &Gate<S>) -> Result<(), Error> {
        let (transposed, shape) = gate.matrix.transposed()?;
        self.gather(&gate.outputs, &gate.inputs);
        self.multiply(gate.matrix.field(), transposed, shape)?;
        self.scatter(&gate.inputs);
        Ok(())
    }

    fn gather(&mut self, inputs: &[usize], outputs: &[usize]) {
        for (buffer, wires) in [(&mut self.inputs, inputs), (&mut self.outputs, outputs)] {
            buffer.clear();
            for wire in wires {
                buffer.extend_from_slice(&self.wires[wire * self.lanes..][..self.lanes]);
            }
        }
    }

    fn scatter(&mut self, outputs: &[usize]) {
        let lanes = self.lanes;
        for (index, wire) in outputs.iter().enumerate() {
            self.wires[wire * lanes..][..lanes]
                .copy_from_slice(&self.outputs[index * lanes..][..lanes]);
        }
    }

    fn multiply(
        &mut self,
        field: &Field<S>,
        matrix: Block<'_, S>,
        (rows, depth): (usize, usize),
    ) -> Result<(), gf::Error> {
        let lanes = self.lanes;
        let inputs = Block::new(&self.inputs, (depth, lanes), lanes)?;
        field.add_product(BlockMut::new(&mut self.outputs, (rows, lanes), lanes)?, matrix, inputs)
    }

    /// The same product, with a row for each word.
    fn multiply_by_words(&mut self, transposed: &Matrix<S>) -> Result<(), gf::Error> {
        let ((depth, width), lanes) = (transposed.shape(), self.lanes);
        self.spare.resize(lanes * (depth + width), S::ZERO);
        let (inputs, outputs) = self.spare.split_at_mut(lanes * depth);
        let flip = |to: &mut [S], from: &[S], (rows, columns)| {
            transpose(
                BlockMut::new(to, (columns, rows), rows)?,
                Block::new(from, (rows, columns), columns)?,
            )
        };
        flip(inputs, &self.inputs, (depth, lanes))?;
        flip(outputs, &self.outputs, (width, lanes))?;
        transposed.field().add_product(
            BlockMut::new(outputs, (lanes, width), width)?,
            Block::new(inputs, (lanes, depth), depth)?,
            transposed.block(),
        )?;
        flip(&mut self.outputs, outputs, (lanes, width))
    }

    /// Runs a layer on wires of one lane.
    pub(super) fn apply_layer(&mut self, layer: &Layer<S>) -> Result<(), Error> {
        let (field, (transposed, (depth, width))) =
            (layer.matrix.field(), layer.matrix.transposed()?);
        let wires = self.wires.as_mut_slice();
        self.inputs.clear();
        self.inputs.extend(layer.inputs.iter().map(|&wire| wires[wire as usize]));
        self.outputs.clear();
        self.outputs.resize(layer.outputs.len() + VECTOR, S::ZERO);
        field.add_product(
            BlockMut::new(&mut self.outputs, (layer.gates, width), width)?,
            Block::new(&self.inputs, (layer.gates, depth), depth)?,
            transposed,
        )?;
        if field.characteristic() == 2 {
            layer.add_outputs(&self.outputs, wires, |a, b| S::from_index(a.index() ^ b.index()));
        } else {
            layer.add_outputs(&self.outputs, wires, |a, b| field.add(a, b));
        }
        Ok(())
    }
}
