//! Where a code's matrices come from.

use std::sync::Arc;

use gf::{Field, Symbol};
use linalg::{Matrix, complement};

use crate::error::Error;
use crate::geometry::{Geometry, ProductOfLines, sorted};

#[derive(Clone, Debug)]
pub(crate) enum Source<S: Symbol> {
    /// In reduced echelon form.
    Generator(Arc<Matrix<S>>),
    Curve(Arc<Geometry<S>>),
}

impl<S: Symbol> Source<S> {
    pub(crate) fn field(&self) -> &Field<S> {
        match self {
            Self::Generator(matrix) => matrix.field(),
            Self::Curve(geometry) => geometry.curve.field(),
        }
    }

    /// k and n.
    pub(crate) fn shape(&self) -> (usize, usize) {
        match self {
            Self::Generator(matrix) => matrix.shape(),
            Self::Curve(geometry) => (geometry.basis.len(), geometry.points.len()),
        }
    }

    /// Any basis of the code.
    pub(crate) fn basis(&self) -> Result<Matrix<S>, Error> {
        match self {
            Self::Generator(matrix) => Ok(Matrix::clone(matrix)),
            Self::Curve(geometry) => geometry.generator(geometry.gamma),
        }
    }

    /// A light codeword that the curve gives. On a norm-trace curve none is lighter.
    pub(crate) fn light_word(&self) -> Option<Vec<S>> {
        let Self::Curve(geometry) = self else { return None };
        Some(ProductOfLines::light(geometry).word(geometry))
    }

    /// A basis of the dual, where it is at hand and smaller than the code's own.
    pub(crate) fn smaller_dual(&self) -> Option<Result<Matrix<S>, Error>> {
        match (self, self.shape()) {
            (Self::Generator(matrix), (dimension, length)) if 2 * dimension > length => {
                Some(matrix.kernel().map_err(Error::from))
            }
            _ => self.with_smaller_dual().map(Geometry::dual_generator),
        }
    }

    /// Whether the smaller of the two bases is within the limit.
    pub(crate) fn allows_elimination(&self) -> bool {
        let (dimension, length) = self.shape();
        let rows = self.with_smaller_dual().map_or(dimension, |_| length - dimension);
        Error::check_dense(rows, length).is_ok()
    }

    fn with_smaller_dual(&self) -> Option<&Geometry<S>> {
        let (Self::Curve(geometry), (dimension, length)) = (self, self.shape()) else {
            return None;
        };
        (geometry.norm_trace.is_some() && 2 * dimension > length).then_some(geometry)
    }

    /// The information set that is taken greedily from `priority`, then from the other positions.
    pub(crate) fn first_independent(&self, priority: &[usize]) -> Result<Vec<usize>, Error> {
        let length = self.shape().1;
        let mut order = [priority, &complement(length, priority)?].concat();
        let Some(dual) = self.smaller_dual() else {
            if let Self::Curve(geometry) = self {
                return geometry.first_independent(&order);
            }
            let pivots = self.basis()?.select_columns(&order)?.echelon().pivots;
            return Ok(sorted(pivots.into_iter().map(|pivot| order[pivot])));
        };
        // The first basis of a matroid is the complement of the last basis of its dual.
        order.reverse();
        let pivots = dual?.select_columns(&order)?.echelon().pivots;
        Ok(complement(length, &sorted(pivots.into_iter().map(|pivot| order[pivot])))?)
    }
}
