//! The points at which a code evaluates functions, and the functions that it evaluates.

use std::sync::OnceLock;

use curves::{Curve, Point, PointedCurve};
use gf::Symbol;
use linalg::{Echelon, Matrix, Permutation};

use crate::error::Error;
use crate::order::{PointOrder, indices_of};

#[derive(Debug)]
pub(crate) struct Geometry<S: Symbol> {
    pub(crate) curve: PointedCurve<S>,
    /// The same curve, if it was given as one of the paper's.
    pub(crate) norm_trace: Option<Curve<S>>,
    pub(crate) gamma: u64,
    pub(crate) order: PointOrder<S>,
    pub(crate) points: Vec<Point<S>>,
    /// The index among the curve's sorted points of the point at each position.
    pub(crate) indices: Vec<usize>,
    /// The inverse of `indices`.
    pub(crate) positions: Vec<usize>,
    /// The pole orders of the monomials that are the code's basis, rising.
    pub(crate) basis: Vec<usize>,
    /// For each generator of the ring, the words of the functions with no higher pole order.
    generator_spaces: OnceLock<Result<Vec<Echelon<S>>, Error>>,
}

impl<S: Symbol> Geometry<S> {
    pub(crate) fn new(
        curve: &PointedCurve<S>,
        norm_trace: Option<&Curve<S>>,
        gamma: u64,
        order: &PointOrder<S>,
    ) -> Result<Self, Error> {
        let points = order.points(curve, norm_trace)?;
        Error::expect("points", curve.points().len(), points.len())?;
        let (indices, mut positions) = (indices_of(curve, &points)?, vec![0; points.len()]);
        indices.iter().enumerate().for_each(|(position, &index)| positions[index] = position);
        let basis = curve.footprint().orders().take_while(|&order| order as u64 <= gamma).collect();
        Ok(Self {
            curve: curve.clone(),
            norm_trace: norm_trace.cloned(),
            gamma,
            order: order.clone(),
            points,
            indices,
            positions,
            basis,
            generator_spaces: OnceLock::new(),
        })
    }

    pub(crate) fn position_of(&self, point: Point<S>) -> Option<usize> {
        self.curve.index_of(point).map(|index| self.positions[index])
    }

    pub(crate) fn positions_of(&self, points: &[Point<S>]) -> Vec<usize> {
        points.iter().filter_map(|&point| self.position_of(point)).collect()
    }

    /// A basis of C(D, γP∞), for any γ.
    pub(crate) fn generator(&self, gamma: u64) -> Result<Matrix<S>, Error> {
        let orders =
            Vec::from_iter(self.curve.footprint().orders().take_while(|&s| s as u64 <= gamma));
        Error::check_dense(orders.len(), self.points.len())?;
        let words = Vec::from_iter(
            orders.into_iter().map(|s| self.curve.functions().values(s, &self.indices)),
        );
        Ok(Matrix::from_rows(self.curve.field(), &words)?)
    }

    /// The information set that is taken greedily from this list of all positions.
    ///
    /// A position is independent of the earlier ones if a function of the code vanishes at those
    /// and not at it. Kötter's interpolation finds the least such function, with no matrix.
    pub(crate) fn first_independent(&self, positions: &[usize]) -> Result<Vec<usize>, Error> {
        // The set is of little use to a code whose encoder is past this limit.
        Error::check_dense(self.basis.len(), positions.len())?;
        // A function has no more zeros than poles.
        let end = self.basis.last().map_or(0, |last| last + 1);
        let points = Vec::from_iter(positions.iter().take(end).map(|&p| self.indices[p]));
        let mut orders = Vec::new();
        self.curve.functions().vanish_on(&points, |step| orders.push(step.pole_order));
        Ok(sorted(positions.iter().zip(orders).filter(|&(_, order)| order < end).map(|(&p, _)| p)))
    }

    /// On a norm-trace curve, the γ of the dual code, unless that is the zero code.
    pub(crate) fn dual_gamma(&self) -> Option<u64> {
        ((self.points.len() + 2 * self.curve.genus() - 2) as u64).checked_sub(self.gamma)
    }

    /// On a norm-trace curve, a basis of the dual code.
    pub(crate) fn dual_generator(&self) -> Result<Matrix<S>, Error> {
        match self.dual_gamma() {
            Some(gamma) => self.generator(gamma),
            None => Ok(Matrix::zeros(self.curve.field(), (0, self.points.len()))?),
        }
    }

    /// The permutation of the positions, from that of the sorted points.
    pub(crate) fn on_positions(&self, images: &[usize]) -> Result<Permutation, linalg::Error> {
        Permutation::new(self.indices.iter().map(|&index| self.positions[images[index]]))
    }

    /// Whether the map that raises symbols to the power p^f and then permutes them takes each
    /// generator of the ring to a function of no higher pole order. As it respects sums and products
    /// of words, it then keeps the code, whatever γ is.
    pub(crate) fn keeps_pole_orders(&self, permutation: &Permutation, f: u32) -> bool {
        let (field, generators) = (self.curve.field(), self.curve.functions().generators());
        let spaces = self.generator_spaces.get_or_init(|| {
            generators.iter().map(|g| Ok(self.generator(g.pole_order as u64)?.echelon())).collect()
        });
        let Ok(spaces) = spaces else { return false };
        // It is enough to test the inverse map, as it has finite order.
        let root = field.characteristic().pow(field.degree() - f % field.degree());
        let roots = Vec::from_iter(field.elements().map(|a| field.pow(a, root.into())));
        generators.iter().zip(spaces).all(|(generator, space)| {
            let moved = permutation.images().map(|image| generator.values[self.indices[image]]);
            let mut rest = Vec::from_iter(moved.map(|value| roots[value.index()]));
            for (row, &pivot) in space.matrix.rows().zip(&space.pivots) {
                let factor = field.neg(rest[pivot]);
                field.add_scaled(&mut rest, factor, row);
            }
            rest.iter().all(|&symbol| symbol == S::ZERO)
        })
    }
}

pub(crate) fn sorted(positions: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut positions = Vec::from_iter(positions);
    positions.sort_unstable();
    positions
}
