use std::ops::Deref;
use std::sync::Arc;

use curves::{Point, PointedCurve};
use gf::Symbol;
use linalg::Permutation;

use crate::error::Error;
use crate::geometry::{Geometry, ProductOfLines, Residues, Staircase};
use crate::linear::{Distance, LinearCode};
use crate::order::PointOrder;
use crate::source::Source;

/// The code C(D, γP∞) on any curve with one point at infinity, where D holds all its affine points.
///
/// It dereferences to a [`LinearCode`]. The distance there is at least the order bound, and is
/// exact where a product of lines is that light.
#[derive(Clone, Debug)]
pub struct CurveCode<S: Symbol = u8> {
    pub(crate) geometry: Arc<Geometry<S>>,
    linear: LinearCode<S>,
    order_bound: usize,
}

impl<S: Symbol> CurveCode<S> {
    /// The code for any γ ≥ 0. Its positions are in [`Sorted`](PointOrder::Sorted) or
    /// [`Given`](PointOrder::Given) order.
    pub fn new(curve: &PointedCurve<S>, gamma: u64, order: &PointOrder<S>) -> Result<Self, Error> {
        Self::from_geometry(Geometry::new(curve, None, gamma, order)?)
    }

    pub(crate) fn from_geometry(geometry: Geometry<S>) -> Result<Self, Error> {
        let known_set = information_set_by_rule(&geometry);
        let geometry = Arc::new(geometry);
        let source = Source::Curve(Arc::clone(&geometry));
        let information_set = match known_set {
            Some(set) => set,
            None => source.first_independent(&[])?,
        };
        let order_bound = geometry.curve.footprint().order_bound(&geometry.basis).unwrap_or(1);
        let distance = if ProductOfLines::light(&geometry).weight == order_bound {
            Distance::exactly(order_bound)
        } else {
            Distance::at_least(order_bound)
        };
        let linear = LinearCode::from_source(source, information_set, distance);
        Ok(Self { geometry, linear, order_bound })
    }

    /// The curve.
    pub fn curve(&self) -> &PointedCurve<S> {
        &self.geometry.curve
    }

    /// The largest pole order allowed.
    pub fn gamma(&self) -> u64 {
        self.geometry.gamma
    }

    /// The order of the positions.
    pub fn order(&self) -> &PointOrder<S> {
        &self.geometry.order
    }

    /// The point at each position.
    pub fn points(&self) -> &[Point<S>] {
        &self.geometry.points
    }

    /// The positions of these points, leaving out any that are not on the curve.
    pub fn positions_of(&self, points: &[Point<S>]) -> Vec<usize> {
        self.geometry.positions_of(points)
    }

    /// A lower bound on d that is at least n − γ. The algebraic decoder reaches it.
    pub fn order_bound(&self) -> usize {
        self.order_bound
    }

    /// Generators of the curve's automorphisms that fix P∞. On a norm-trace curve the first is σ.
    pub fn automorphism_generators(&self) -> Vec<Permutation> {
        let generators = self.curve().symmetries().generators.iter();
        generators.filter_map(|images| self.geometry.on_positions(images).ok()).collect()
    }

    /// The number of distinct permutations that those generate.
    pub fn automorphism_count(&self) -> u64 {
        self.curve().symmetries().order
    }

    /// The least f ≥ 1 for which a ↦ a^(p^f) fixes the curve's equation, and the permutation that
    /// it induces. Together they keep the code. `None` if only the identity of the field fixes it.
    pub fn frobenius(&self) -> Option<(u32, Permutation)> {
        let (f, images) = self.curve().frobenius()?;
        Some((f, self.geometry.on_positions(&images).ok()?))
    }
}

impl<S: Symbol> Deref for CurveCode<S> {
    type Target = LinearCode<S>;

    fn deref(&self) -> &LinearCode<S> {
        &self.linear
    }
}

/// The first k independent positions, where the order of the points gives them with no elimination.
fn information_set_by_rule<S: Symbol>(geometry: &Geometry<S>) -> Option<Vec<usize>> {
    if let Some(staircase) = Staircase::of(geometry)
        && staircase.is_by_lines(&geometry.points)
    {
        return Some(staircase.information_set(geometry, &geometry.points));
    }
    let residues = Residues::new(geometry.norm_trace.as_ref()?, geometry.gamma);
    let by_orbits = residues.long_orbits.iter().flatten().chain(&residues.axis);
    by_orbits.eq(&geometry.points).then(|| residues.information_set(geometry))
}
