//! Arithmetic on slices and blocks, by the field's kernels where it has them.

use crate::error::Error;
use crate::field::Field;
use crate::kernel::{Block, BlockMut, expect_shape};
use crate::symbol::Symbol;

/// Below this length, setting up a vector costs more than scalar arithmetic.
const SHORT_SLICE: usize = 8;

impl<S: Symbol> Field<S> {
    /// `target += factor · source`, as far as the shorter slice reaches.
    #[inline]
    pub fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]) {
        let length = target.len().min(source.len());
        let (target, source) = (&mut target[..length], &source[..length]);
        match self.kernel() {
            _ if factor == S::ZERO => {}
            Some(kernel) if length >= SHORT_SLICE => kernel.add_scaled(target, factor, source),
            _ => {
                for (sum, &symbol) in target.iter_mut().zip(source) {
                    *sum = self.add(*sum, self.mul(factor, symbol));
                }
            }
        }
    }

    /// `target *= factor`.
    pub fn scale(&self, target: &mut [S], factor: S) {
        let increment = self.sub(factor, S::ONE);
        let mut copy = [S::ZERO; 256];
        for chunk in target.chunks_mut(copy.len()) {
            copy[..chunk.len()].copy_from_slice(chunk);
            self.add_scaled(chunk, increment, &copy);
        }
    }

    /// The coefficients of the monic polynomial with these distinct roots, constant term first.
    pub fn polynomial_with_roots(&self, roots: &[S]) -> Vec<S> {
        if roots.len() == self.order() as usize {
            let mut coefficients = vec![S::ZERO; roots.len() + 1];
            (coefficients[1], coefficients[roots.len()]) = (self.neg(S::ONE), S::ONE);
            return coefficients;
        }
        let (mut falling, mut before) = (vec![S::ONE], Vec::new());
        for &root in roots {
            before.clone_from(&falling);
            falling.push(S::ZERO);
            self.add_scaled(&mut falling[1..], self.neg(root), &before);
        }
        falling.reverse();
        falling
    }

    /// `target += left · right`, the block product. A thread allocates its scratch only once.
    pub fn add_product(
        &self,
        mut target: BlockMut<'_, S>,
        left: Block<'_, S>,
        right: Block<'_, S>,
    ) -> Result<(), Error> {
        let ((rows, depth), (_, columns)) = (left.shape(), right.shape());
        expect_shape((depth, columns), right.shape())?;
        expect_shape((rows, columns), target.shape())?;
        match self.kernel() {
            _ if rows == 0 || depth == 0 || columns == 0 => {}
            Some(kernel) if rows.saturating_mul(columns).max(depth) >= SHORT_SLICE => {
                kernel.add_product(target, left, right);
            }
            _ => {
                for row in 0..rows {
                    for (step, &factor) in left.row(row).iter().enumerate() {
                        self.add_scaled(target.row(row), factor, right.row(step));
                    }
                }
            }
        }
        Ok(())
    }
}

/// Writes the columns of `source` as the rows of `target`.
pub fn transpose<S: Symbol>(target: BlockMut<'_, S>, source: Block<'_, S>) -> Result<(), Error> {
    let (rows, columns) = source.shape();
    expect_shape((columns, rows), target.shape())?;
    S::transpose(target, source);
    Ok(())
}
