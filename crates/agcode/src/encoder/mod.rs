//! Systematic encoding: one dense product, or a circuit of small ones where the curve gives one.

mod circuit;
mod dense;
mod extension;
mod gate;
mod grid;
mod lines;
mod orbits;

use std::sync::Arc;

use gf::{Block, BlockMut, Field, Symbol};
use linalg::{Matrix, complement};
use rayon::prelude::*;

use self::circuit::Circuit;
use crate::error::Error;
use crate::geometry::sorted;
use crate::source::Source;
use linalg::batch::Selection;

/// The words in one task of a batch.
const TASK_WORDS: usize = 256;

/// Writes a message into an information set, in rising order, and computes the other positions.
/// Clones share their matrices.
#[derive(Clone, Debug)]
pub struct Encoder<S: Symbol = u8> {
    field: Field<S>,
    information: Arc<Part>,
    checks: Arc<Part>,
    method: Arc<Method<S>>,
}

/// The information positions or the check positions, rising.
#[derive(Debug)]
struct Part {
    list: Vec<usize>,
    selection: Selection,
}

impl Part {
    fn new(list: Vec<usize>) -> Arc<Self> {
        Arc::new(Self { selection: Selection::new(&list), list })
    }
}

#[derive(Debug)]
enum Method<S: Symbol> {
    /// The matrix A of the generator [I | A].
    Dense(Matrix<S>),
    Circuit(Circuit<S>),
}

impl<S: Symbol> Encoder<S> {
    pub(crate) fn new(source: &Source<S>, information_set: &[usize]) -> Result<Self, Error> {
        let (dimension, length) = source.shape();
        let checks = complement(length, information_set)?;
        Error::expect("information positions", dimension, information_set.len())?;
        let information = sorted(information_set.iter().copied());
        let method = match Circuit::new(source, &information, &checks)? {
            Some(circuit) => Method::Circuit(circuit),
            None => Method::Dense(dense::check_matrix(source, &information, &checks)?),
        };
        Ok(Self {
            field: source.field().clone(),
            information: Part::new(information),
            checks: Part::new(checks),
            method: Arc::new(method),
        })
    }

    /// The positions that hold the message, in rising order.
    pub fn information_set(&self) -> &[usize] {
        &self.information.list
    }

    /// The other positions, in rising order.
    pub fn check_set(&self) -> &[usize] {
        &self.checks.list
    }

    /// The codeword of a message.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        Error::expect("message symbols", self.dimension(), message.len())?;
        let mut codeword = vec![S::ZERO; self.length()];
        self.encode_task(message, &mut codeword, &mut Vec::new())?;
        Ok(codeword)
    }

    /// Encodes messages that lie end to end, on all of rayon's threads.
    pub fn encode_batch(&self, messages: &[S], codewords: &mut [S]) -> Result<(), Error> {
        let (dimension, length) = (self.dimension(), self.length());
        if !codewords.len().is_multiple_of(length) {
            return Err(Error::Batch { length, found: codewords.len() });
        }
        Error::expect("message symbols", codewords.len() / length * dimension, messages.len())?;
        let tasks = codewords.par_chunks_mut(TASK_WORDS * length).enumerate();
        tasks.try_for_each_init(Vec::new, |checks, (task, codewords)| {
            let messages = &messages[task * TASK_WORDS * dimension..];
            self.encode_task(&messages[..codewords.len() / length * dimension], codewords, checks)
        })
    }

    /// The symbols of `word` at the information positions.
    pub fn message(&self, word: &[S]) -> Result<Vec<S>, Error> {
        Error::expect("symbols", self.length(), word.len())?;
        let mut message = Vec::with_capacity(self.dimension());
        self.information.selection.gather(word, &mut message);
        Ok(message)
    }

    /// Writes only the check symbols of `words` messages, which lie end to end, on this thread.
    pub fn check_symbols(
        &self,
        words: usize,
        messages: &[S],
        checks: &mut [S],
    ) -> Result<(), Error> {
        let (dimension, redundancy) = (self.dimension(), self.check_set().len());
        Error::expect("message symbols", words.saturating_mul(dimension), messages.len())?;
        Error::expect("check symbols", words.saturating_mul(redundancy), checks.len())?;
        self.field.check(messages)?;
        let matrix = match &*self.method {
            Method::Dense(matrix) => matrix,
            Method::Circuit(circuit) => match circuit.matrix_for(words) {
                Some(matrix) => matrix,
                None => return circuit.run(messages, checks),
            },
        };
        checks.fill(S::ZERO);
        let target = BlockMut::new(checks, (words, redundancy), redundancy)?;
        let messages = Block::new(messages, (words, dimension), dimension)?;
        Ok(self.field.add_product(target, messages, matrix.block())?)
    }

    /// For each of these check positions, the dual codeword that is 1 there and 0 at all others.
    pub fn parity_checks(&self, check_positions: &[usize]) -> Result<Matrix<S>, Error> {
        Error::check_dense(check_positions.len(), self.length())?;
        let index = |&position: &usize| {
            self.check_set()
                .binary_search(&position)
                .map_err(|_| Error::NotCheckPosition { position })
        };
        let indices = check_positions.iter().map(index).collect::<Result<Vec<usize>, Error>>()?;
        let columns = match &*self.method {
            Method::Dense(matrix) => matrix.select_columns(&indices)?,
            Method::Circuit(circuit) => circuit.columns(&indices)?,
        };
        let negated = columns.transposed().scaled(self.field.neg(S::ONE))?;
        let mut rows = linalg::ndarray::Array2::default((indices.len(), self.length()));
        let entries = rows.as_slice_mut().expect("a new array is contiguous");
        for ((row, part), &position) in
            entries.chunks_mut(self.length()).zip(negated.rows()).zip(check_positions)
        {
            self.information.selection.scatter(part, row);
            row[position] = S::ONE;
        }
        Ok(Matrix::new(&self.field, rows)?)
    }

    fn encode_task(
        &self,
        messages: &[S],
        codewords: &mut [S],
        checks: &mut Vec<S>,
    ) -> Result<(), Error> {
        let (dimension, redundancy) = (self.dimension(), self.check_set().len());
        let words = codewords.len() / self.length();
        checks.resize(words * redundancy, S::ZERO);
        self.check_symbols(words, messages, checks)?;
        for (word, codeword) in codewords.chunks_exact_mut(self.length()).enumerate() {
            self.information.selection.scatter(&messages[word * dimension..], codeword);
            self.checks.selection.scatter(&checks[word * redundancy..], codeword);
        }
        Ok(())
    }

    fn dimension(&self) -> usize {
        self.information.list.len()
    }

    fn length(&self) -> usize {
        self.dimension() + self.checks.list.len()
    }
}
