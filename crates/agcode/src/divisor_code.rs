use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use curves::{Curve, Divisor, Point, PointedCurve, RiemannRoch, Symmetries};
use gf::Symbol;
use linalg::{Matrix, Permutation};

use crate::curve_code::CurveCode;
use crate::error::Error;
use crate::linear::{LinearCode, weight};
use crate::order::{PointOrder, indices_of};

/// The code C(D, G) for any divisor G of rational points, or the dual of such a code. D holds the
/// rational points that G does not name, with P∞ last.
///
/// It dereferences to a [`LinearCode`], whose distance is at least [`reach`](Self::reach). Unlike a
/// [`CurveCode`], it holds a generator matrix.
#[derive(Clone, Debug)]
pub struct DivisorCode<S: Symbol = u8> {
    positions: Arc<Positions<S>>,
    pub(crate) space: Arc<RiemannRoch<S>>,
    linear: LinearCode<S>,
    reach: usize,
}

/// What a code shares with its dual.
#[derive(Debug)]
struct Positions<S: Symbol> {
    divisor: Divisor<S>,
    order: PointOrder<S>,
    points: Vec<Option<Point<S>>>,
    /// The index among the curve's sorted points of each affine one.
    indices: Vec<usize>,
    /// For each of the curve's points in D, its position.
    inverse: Vec<usize>,
    symmetries: OnceLock<Symmetries>,
}

impl<S: Symbol> Positions<S> {
    fn new(divisor: Divisor<S>, order: &PointOrder<S>, listed: &[Point<S>]) -> Result<Self, Error> {
        let (curve, is_in_d) = (divisor.curve(), |point| divisor.multiplicity(point).is_none());
        let mut indices = indices_of(curve, listed)?;
        indices.retain(|&index| is_in_d(Some(curve.points()[index])));
        let count = curve.points().iter().filter(|&&point| is_in_d(Some(point))).count();
        Error::expect("points outside the divisor", count, indices.len())?;
        let mut inverse = vec![usize::MAX; curve.points().len()];
        indices.iter().enumerate().for_each(|(position, &index)| inverse[index] = position);
        let mut points = Vec::from_iter(indices.iter().map(|&index| Some(curve.points()[index])));
        points.extend(is_in_d(None).then_some(None));
        Ok(Self {
            divisor,
            order: order.clone(),
            points,
            indices,
            inverse,
            symmetries: OnceLock::new(),
        })
    }

    /// From a permutation of the curve's sorted points that keeps D.
    fn permutation(&self, images: &[usize]) -> Option<Permutation> {
        let affine = self.indices.iter().map(|&index| self.inverse[images[index]]);
        Permutation::new(affine.chain(self.indices.len()..self.points.len())).ok()
    }

    fn symmetries(&self) -> &Symmetries {
        self.symmetries.get_or_init(|| self.divisor.symmetries())
    }
}

impl<S: Symbol> CurveCode<S> {
    /// The dual code, with its own bound on d and its own algebraic decoder.
    pub fn dual_on_curve(&self) -> Result<DivisorCode<S>, Error> {
        let gamma = i64::try_from(self.gamma()).unwrap_or(i64::MAX);
        let divisor = Divisor::new(self.curve(), &[(None, gamma)])?;
        let space = RiemannRoch::new(&divisor)?.dual()?;
        DivisorCode::of_space(
            Arc::new(Positions::new(divisor, self.order(), self.points())?),
            space,
        )
    }
}

impl<S: Symbol> DivisorCode<S> {
    /// The code for the sum of these points with these multiplicities, where `None` is P∞. A point
    /// with the multiplicity 0 is left out of D too.
    ///
    /// The order is [`Sorted`](PointOrder::Sorted) or [`Given`](PointOrder::Given). A given list may
    /// hold the points of G or not.
    pub fn new(
        curve: &PointedCurve<S>,
        terms: &[(Option<Point<S>>, i64)],
        order: &PointOrder<S>,
    ) -> Result<Self, Error> {
        Self::of_divisor(Divisor::new(curve, terms)?, order, None)
    }

    /// The same on a Hermitian or norm-trace curve, in any order.
    pub fn on_norm_trace(
        curve: &Curve<S>,
        terms: &[(Option<Point<S>>, i64)],
        order: &PointOrder<S>,
    ) -> Result<Self, Error> {
        Self::of_divisor(Divisor::new(curve.pointed(), terms)?, order, Some(curve))
    }

    fn of_divisor(
        divisor: Divisor<S>,
        order: &PointOrder<S>,
        norm_trace: Option<&Curve<S>>,
    ) -> Result<Self, Error> {
        let listed = order.points(divisor.curve(), norm_trace)?;
        let positions = Positions::new(divisor, order, &listed)?;
        let space = RiemannRoch::new(&positions.divisor)?;
        Self::of_space(Arc::new(positions), space)
    }

    fn of_space(positions: Arc<Positions<S>>, space: RiemannRoch<S>) -> Result<Self, Error> {
        let (length, orders) = (positions.points.len(), space.pole_orders());
        Error::check_dense(orders.len(), length)?;
        let mut rows = linalg::ndarray::Array2::default((orders.len(), length));
        // P∞ comes last on both sides.
        let columns =
            space.points().iter().map(|&index| positions.inverse[index]).chain([length - 1]);
        for (mut row, &order) in rows.rows_mut().into_iter().zip(&orders) {
            columns
                .clone()
                .zip(space.word(order))
                .for_each(|(column, symbol)| row[column] = symbol);
        }
        let mut linear = LinearCode::new(&Matrix::new(positions.divisor.curve().field(), rows)?)?;
        let reach = space.order_bound();
        if !orders.is_empty() {
            let is_exact = linear.source.basis()?.rows().any(|row| weight(row) == reach);
            linear = linear.with_proved_distance(reach, is_exact);
        }
        Ok(Self { positions, space: Arc::new(space), linear, reach })
    }

    /// The dual code, with its own bound on d and its own algebraic decoder.
    pub fn dual_on_curve(&self) -> Result<Self, Error> {
        Self::of_space(Arc::clone(&self.positions), self.space.dual()?)
    }

    /// The curve.
    pub fn curve(&self) -> &PointedCurve<S> {
        self.positions.divisor.curve()
    }

    /// The order of the affine positions.
    pub fn order(&self) -> &PointOrder<S> {
        &self.positions.order
    }

    /// The point at each position. `None` is P∞.
    pub fn points(&self) -> &[Option<Point<S>>] {
        &self.positions.points
    }

    /// The order bound, which the algebraic decoder reaches. It is at least n − deg G, or for a dual
    /// deg G − 2g + 2. For the zero code it is n.
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// Generators of the curve's automorphisms that fix P∞ and keep D and G.
    pub fn automorphism_generators(&self) -> Vec<Permutation> {
        let generators = self.positions.symmetries().generators.iter();
        let permutations = generators.filter_map(|images| self.positions.permutation(images));
        permutations.filter(|permutation| !permutation.is_identity()).collect()
    }

    /// The number of distinct permutations that those generate.
    pub fn automorphism_count(&self) -> u64 {
        self.positions.symmetries().order
    }

    /// As [`CurveCode::frobenius`], for the least power that also keeps D and G.
    pub fn frobenius(&self) -> Option<(u32, Permutation)> {
        let (f, images) = self.positions.divisor.frobenius()?;
        Some((f, self.positions.permutation(&images)?))
    }

    pub(crate) fn indices(&self) -> &[usize] {
        &self.positions.indices
    }
}

impl<S: Symbol> Deref for DivisorCode<S> {
    type Target = LinearCode<S>;

    fn deref(&self) -> &LinearCode<S> {
        &self.linear
    }
}
