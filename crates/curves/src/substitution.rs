//! From a permutation of points back to the map of the curve that induces it.

use gf::Symbol;

use crate::maps::{Map, Maps};
use crate::norm_trace::Curve;
use crate::point::Point;
use crate::pointed::{Equation, PointedCurve};

/// A map (x, y) ↦ (X, Y) of a curve that fixes P∞, with X and Y polynomials in x and y.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Substitution<S = u8> {
    /// The terms of X, by falling pole order.
    pub x: Vec<Term<S>>,
    /// The terms of Y.
    pub y: Vec<Term<S>>,
    /// The f for which the map is an automorphism after (x, y) ↦ (x^r, y^r), where r = p^f. The
    /// exponents of the terms include r.
    pub frobenius: u32,
}

/// A term of a [`Substitution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<S = u8> {
    /// It is not zero.
    pub coefficient: S,
    /// The exponents of x and of y.
    pub exponents: [u64; 2],
}

/// Finds the maps of one curve from what they do to some of its points.
///
/// ```
/// let curve = curves::Curve::<u8>::new(3, 2)?;
/// let phi = curve.phi(0, 0, 3)?;
/// let moves: Vec<_> = curve.points().iter().map(|&point| (point, phi.apply(point))).collect();
/// let substitutions = curve.pointed().substitutions();
/// let found = substitutions.find(&moves, 0).expect("φ is a map of the curve");
/// assert_eq!(substitutions.phi(&found), Some((0, 0, 3)));
/// # Ok::<(), curves::Error>(())
/// ```
pub struct Substitutions<'a, S: Symbol = u8> {
    curve: &'a PointedCurve<S>,
    norm_trace: Option<Curve<S>>,
    maps: Box<dyn Maps<S> + 'a>,
    /// For each a, the ω of the maps that multiply t by it.
    scales: Vec<Vec<S>>,
}

impl<S: Symbol> PointedCurve<S> {
    /// Prepares to recover this curve's maps from permutations of points.
    pub fn substitutions(&self) -> Substitutions<'_, S> {
        let (field, maps) = (self.field(), self.maps());
        let mut scales = vec![Vec::new(); field.order() as usize];
        field.elements().skip(1).for_each(|omega| scales[maps.t_factor(omega).index()].push(omega));
        // Tr(y) has degree q^(s−1), which tells q.
        let norm_trace = match self.equation() {
            Equation::Separated { y, .. } => {
                Curve::over(field, field.order() / (y.len() as u32 - 1)).ok()
            }
            Equation::Suzuki => None,
        };
        let norm_trace = norm_trace.filter(|curve| curve.pointed() == self);
        Substitutions { curve: self, norm_trace, maps, scales }
    }
}

impl<S: Symbol> Substitutions<'_, S> {
    /// A map that takes the first point of each pair to the second, if one that fixes P∞ does.
    ///
    /// Few points may leave a choice. The power `frobenius` is tried first, and then each other one
    /// that fixes the equation.
    pub fn find(&self, moves: &[(Point<S>, Point<S>)], frobenius: u32) -> Option<Substitution<S>> {
        let field = self.curve.field();
        let others = (0..field.degree()).filter(|&f| f != frobenius);
        let powers = std::iter::once(frobenius % field.degree()).chain(others);
        powers.filter(|&f| self.curve.is_fixed_by_frobenius(f)).find_map(|frobenius| {
            let r = u64::from(field.characteristic()).pow(frobenius);
            let raised = |&(from, to): &(Point<S>, Point<S>)| {
                (
                    self.ordered([from.x, from.y]).map(|a| field.pow(a, r)),
                    self.ordered([to.x, to.y]),
                )
            };
            let Map { a, b, c, shear } =
                self.automorphism(&Vec::from_iter(moves.iter().map(raised)))?;
            let term = |(coefficient, exponents): (S, [u64; 2])| {
                (coefficient != S::ZERO)
                    .then(|| Term { coefficient, exponents: self.ordered(exponents) })
            };
            let shear =
                shear.terms().rev().map(|(e, coefficient)| (coefficient, [r * e as u64, 0]));
            let t = [(a, [r, 0]), (b, [0, 0])].into_iter().filter_map(term).collect();
            let [x, y] = self
                .ordered([t, [(c, [0, r])].into_iter().chain(shear).filter_map(term).collect()]);
            Some(Substitution { x, y, frobenius })
        })
    }

    /// On one of the paper's curves, the (a, b, ε) of the [φ](Curve::phi) that follows the power of Frobenius.
    pub fn phi(&self, substitution: &Substitution<S>) -> Option<(S, S, S)> {
        let constant = |terms: &[Term<S>]| {
            terms
                .last()
                .filter(|term| term.exponents == [0, 0])
                .map_or(S::ZERO, |term| term.coefficient)
        };
        let (a, b) = (constant(&substitution.x), constant(&substitution.y));
        let phi = self.norm_trace.as_ref()?.phi(a, b, substitution.x.first()?.coefficient);
        Some(phi.ok()?.parameters())
    }

    /// (t, s) for (x, y), and back.
    fn ordered<T>(&self, [x, y]: [T; 2]) -> [T; 2] {
        if self.maps.is_swapped() { [y, x] } else { [x, y] }
    }

    /// Two values of t fix t ↦ at + b, and few maps of the curve have these a and b.
    fn automorphism(&self, moves: &[([S; 2], [S; 2])]) -> Option<Map<S>> {
        let field = self.curve.field();
        let (t, image) = moves.first().map_or((S::ZERO, S::ZERO), |(from, to)| (from[0], to[0]));
        let slope = moves
            .iter()
            .find_map(|(from, to)| field.div(field.sub(to[0], image), field.sub(from[0], t)));
        let mut factors = field.elements().filter(|&a| slope.is_none_or(|slope| slope == a));
        factors.find_map(|a| {
            let b = field.sub(image, field.mul(a, t));
            let mut candidates =
                self.scales[a.index()].iter().flat_map(|&omega| self.maps.all(omega, b));
            candidates.find(|map| moves.iter().all(|&(from, to)| map.apply(field, from) == to))
        })
    }
}
