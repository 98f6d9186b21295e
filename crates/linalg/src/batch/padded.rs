use gf::{Block, Field, Symbol};

use crate::Matrix;

/// The lanes of a vector. Kernels are quickest on whole ones.
pub const VECTOR: usize = 64;

/// A matrix with a spare vector after its last row, so that a kernel reads every row where it lies.
#[derive(Debug)]
pub struct Padded<S: Symbol> {
    field: Field<S>,
    shape: (usize, usize),
    symbols: Vec<S>,
}

impl<S: Symbol> Padded<S> {
    /// Copies the matrix.
    pub fn new(matrix: &Matrix<S>) -> Self {
        let symbols = [matrix.as_slice(), &[S::ZERO; VECTOR]].concat();
        Self { field: matrix.field().clone(), shape: matrix.shape(), symbols }
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field<S> {
        &self.field
    }

    /// The rows and the columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The entries, as a factor of a block product.
    pub fn block(&self) -> Result<Block<'_, S>, gf::Error> {
        Block::new(&self.symbols, self.shape, self.shape.1)
    }
}
