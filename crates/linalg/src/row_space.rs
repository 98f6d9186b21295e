//! Multipliers, read off a reduced echelon form.
//!
//! Scaling the columns by m keeps the pivots, and multiplies the entry in column j of the row
//! with pivot i by mⱼ / mᵢ. So a spanning forest of the non-zero entries fixes m, up to one factor
//! for each indecomposable summand of the row space.

use gf::Symbol;

use crate::echelon::Echelon;
use crate::error::Error;
use crate::matrix::Matrix;
use crate::permutation::Permutation;

/// The span of a matrix's rows, ready to tell which maps of the columns keep it.
#[derive(Clone, Debug)]
pub struct RowSpace<S: Symbol> {
    form: Echelon<S>,
    /// Each edge has one end among the roots and the earlier edges.
    forest: Vec<Edge>,
}

/// An entry, which joins its column with its row's pivot.
#[derive(Clone, Copy, Debug)]
struct Edge {
    row: usize,
    column: usize,
    leads_to_pivot: bool,
}

impl<S: Symbol> RowSpace<S> {
    /// The span of the rows, which need not be independent.
    pub fn new(matrix: &Matrix<S>) -> Self {
        let form = matrix.echelon();
        let (entries, (rows, length)) = (form.matrix.array(), form.matrix.shape());
        let (mut forest, mut reached) = (Vec::new(), vec![false; length]);
        for root in 0..rows {
            let is_new = !std::mem::replace(&mut reached[form.pivots[root]], true);
            let mut waiting = Vec::from_iter(is_new.then_some(root));
            while let Some(row) = waiting.pop() {
                for column in (0..length).filter(|&column| entries[(row, column)] != S::ZERO) {
                    if std::mem::replace(&mut reached[column], true) {
                        continue;
                    }
                    forest.push(Edge { row, column, leads_to_pivot: false });
                    for other in (0..rows).filter(|&other| entries[(other, column)] != S::ZERO) {
                        if !std::mem::replace(&mut reached[form.pivots[other]], true) {
                            forest.push(Edge { row: other, column, leads_to_pivot: true });
                            waiting.push(other);
                        }
                    }
                }
            }
        }
        Self { form, forest }
    }

    /// Multipliers mᵢ, and the least f below `frobenius_powers`, for which this map keeps the
    /// space: raise entry i to the power p^f, multiply it by mᵢ, and move it by `permutation`.
    /// The multipliers are all 1 if they can be.
    pub fn lift(
        &self,
        permutation: &Permutation,
        frobenius_powers: u32,
    ) -> Result<Option<(Vec<S>, u32)>, Error> {
        self.lift_to(&self.form.matrix, permutation, frobenius_powers)
    }

    /// [`lift`](Self::lift), for a map that takes the space to the span of the rows of `target`.
    pub fn lift_to(
        &self,
        target: &Matrix<S>,
        permutation: &Permutation,
        frobenius_powers: u32,
    ) -> Result<Option<(Vec<S>, u32)>, Error> {
        Error::expect_length(self.form.matrix.shape().1, permutation.length())?;
        Error::expect_length(target.shape().1, permutation.length())?;
        if target.field() != self.form.matrix.field() {
            return Ok(None);
        }
        let moved = target.select_columns(&Vec::from_iter(permutation.images()))?;
        let moved = moved.echelon();
        if moved.pivots != self.form.pivots {
            return Ok(None);
        }
        Ok((0..frobenius_powers).find_map(|f| Some((self.multipliers(&moved.matrix, f)?, f))))
    }

    /// The multipliers that take the conjugate of the form to `target`, which has the same pivots.
    fn multipliers(&self, target: &Matrix<S>, frobenius: u32) -> Option<Vec<S>> {
        let (field, pivots) = (self.form.matrix.field(), &self.form.pivots);
        let conjugate = self.form.matrix.clone().conjugated(frobenius);
        let source = |entry| conjugate.array()[entry];
        let mut multipliers = vec![S::ONE; target.shape().1];
        for &Edge { row, column, leads_to_pivot } in &self.forest {
            let ratio = field.div(target.array()[(row, column)], source((row, column)));
            let ratio = ratio.filter(|&ratio| ratio != S::ZERO)?;
            if leads_to_pivot {
                multipliers[pivots[row]] = field.div(multipliers[column], ratio)?;
            } else {
                multipliers[column] = field.mul(multipliers[pivots[row]], ratio);
            }
        }
        let agrees = |((row, column), &entry): ((usize, usize), &S)| {
            field.mul(entry, multipliers[pivots[row]])
                == field.mul(source((row, column)), multipliers[column])
        };
        target.array().indexed_iter().all(agrees).then_some(multipliers)
    }
}
