//! What a kind of curve must supply. A new kind implements [`Model`], and gets a constructor on
//! `PointedCurve`; codes, decoders and groups need nothing more.

use std::fmt;

use gf::Symbol;

use crate::maps::Maps;
use crate::point::{Point, PointTable};
use crate::ring::FunctionRing;

/// A smooth affine plane curve with one place at infinity. It displays as its equation.
pub(crate) trait Model<S: Symbol>: fmt::Display + Send + Sync {
    /// The number of affine points, which is asked before they are listed.
    fn point_count(&self) -> u64;

    fn points(&self) -> PointTable<S>;

    fn functions(&self, points: &[Point<S>]) -> FunctionRing<S>;

    /// The automorphisms that fix P∞, for [`symmetries`](crate::maps::symmetries) to choose from.
    fn maps(&self, points: &PointTable<S>) -> Box<dyn Maps<S> + '_>;

    /// The constants in the equation.
    fn coefficients(&self) -> Vec<S>;
}

/// The automorphisms of a curve that fix P∞ and are defined over its field, as they permute the
/// affine points. They keep every one-point code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symmetries {
    /// Each lists the index of the image of each sorted point. None is the identity. On a
    /// norm-trace curve the first is σ.
    pub generators: Vec<Vec<usize>>,
    /// The number of distinct permutations.
    pub order: u64,
}

impl Symmetries {
    pub(crate) fn new(generators: impl Iterator<Item = Vec<usize>>, order: u64) -> Self {
        Self { generators: generators.filter(|images| !images.is_sorted()).collect(), order }
    }
}

/// The permutation that a map of the curve to itself induces.
pub(crate) fn induced<S: Symbol>(
    points: &PointTable<S>,
    map: impl Fn(Point<S>) -> Point<S>,
) -> Vec<usize> {
    points.list.iter().filter_map(|&point| points.index_of(map(point))).collect()
}
