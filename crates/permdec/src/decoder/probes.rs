//! A few linear forms, evaluated on many words.

use gf::{Block, BlockMut, Symbol, transpose};
use linalg::Matrix;
use linalg::batch::{Padded, VECTOR};

use crate::Error;

/// Transposing the words costs about as much as this many probes.
const TRANSPOSITION: usize = 16;

#[derive(Debug)]
pub(super) struct Probes<S: Symbol> {
    columns: Padded<S>,
    /// The same as rows, if they are so few that most of a vector would stay empty.
    rows: Option<Matrix<S>>,
}

/// The values of the probes on some words, with the memory that computes them.
#[derive(Debug, Default)]
pub(super) struct ProbeValues<S> {
    values: Vec<S>,
    width: usize,
    packed: Vec<S>,
    transposed: Vec<S>,
}

impl<S> ProbeValues<S> {
    pub(super) fn row(&self, row: usize) -> &[S] {
        &self.values[row * self.width..][..self.width]
    }
}

impl<S: Symbol> Probes<S> {
    pub(super) fn new(rows: Matrix<S>) -> Self {
        let columns = Padded::new(&rows.transposed());
        Self { columns, rows: Some(rows).filter(|rows| rows.shape().0 + TRANSPOSITION < VECTOR) }
    }

    /// Writes a row of values for each of the `chosen` words, whose indices rise.
    pub(super) fn evaluate(
        &self,
        words: &[S],
        chosen: &[usize],
        ProbeValues { values, width, packed, transposed }: &mut ProbeValues<S>,
    ) -> Result<(), Error> {
        let (field, (length, probes)) = (self.columns.field(), self.columns.shape());
        let count = chosen.len();
        let words = if count * length < words.len() {
            packed.clear();
            chosen.iter().for_each(|word| packed.extend(&words[word * length..][..length]));
            packed
        } else {
            words
        };
        *width = probes;
        values.clear();
        values.resize(count * probes + VECTOR, S::ZERO);
        let words = Block::new(words, (count, length), length)?;
        let values = BlockMut::new(values, (count, probes), probes)?;
        let fills_lanes = count.div_ceil(VECTOR) * (probes + TRANSPOSITION) < count;
        let Some(rows) = self.rows.as_ref().filter(|_| fills_lanes) else {
            return Ok(field.add_product(values, words, self.columns.block()?)?);
        };
        // Each word takes a lane instead.
        transposed.resize((length + probes) * count, S::ZERO);
        let (symbols, sums) = transposed.split_at_mut(length * count);
        transpose(BlockMut::new(symbols, (length, count), count)?, words)?;
        sums.fill(S::ZERO);
        field.add_product(
            BlockMut::new(sums, (probes, count), count)?,
            rows.block(),
            Block::new(symbols, (length, count), count)?,
        )?;
        Ok(transpose(values, Block::new(sums, (probes, count), count)?)?)
    }
}
