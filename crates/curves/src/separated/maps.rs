//! The automorphisms of low(s) = high(t) that fix P∞, from the equation.
//!
//! They keep pole orders, so each is t ↦ at + b, s ↦ cs + P(t) with h · deg P < u. It multiplies the
//! equation by c^h = a^u, and as h and u are coprime, (a, c) = (ω^h, ω^u) for exactly one ω.

use gf::Symbol;

use super::sides::Sides;
use crate::maps::{Map, Maps};
use crate::point::PointTable;
use crate::polynomial::Polynomial;

const PROBES: usize = 16;

pub(super) struct Solver<'a, S: Symbol> {
    sides: &'a Sides<S>,
    low_preimages: Vec<Vec<S>>,
    /// The number of points for each value of t.
    line_sizes: Vec<usize>,
    /// Some values of t whose lines have a rare size. They rule out most wrong maps at once.
    probes: Vec<S>,
    /// Whether low(s + r) − low(s) does not depend on s. Only then can a shear hold t.
    is_additive: bool,
}

impl<'a, S: Symbol> Solver<'a, S> {
    pub(super) fn new(sides: &'a Sides<S>, points: &PointTable<S>) -> Self {
        let mut line_sizes = vec![0; sides.field.order() as usize];
        for &point in &points.list {
            line_sizes[sides.coordinates(point).0.index()] += 1;
        }
        let mut frequencies = vec![0; sides.low.degree() + 1];
        line_sizes.iter().for_each(|&size| frequencies[size] += 1);
        let mut probes = Vec::from_iter(sides.field.elements());
        probes.sort_by_key(|t| frequencies[line_sizes[t.index()]]);
        probes.truncate(PROBES);
        let prime = sides.field.characteristic() as usize;
        let is_additive = sides.low.terms().all(|(e, _)| e == 0 || prime.pow(e.ilog(prime)) == e);
        Self { sides, low_preimages: sides.preimages(&sides.low), line_sizes, probes, is_additive }
    }

    /// The P with P(0) = 0 for which `rest` − low(P(t)) is constant. It leaves that in `rest`, but
    /// for the constant of low.
    fn take_shear(&self, rest: &mut Polynomial<S>) -> Option<Polynomial<S>> {
        let Sides { field, low, .. } = self.sides;
        let (h, mut shear) = (low.degree(), Polynomial::default());
        let one = Polynomial::new(vec![S::ONE]);
        while rest.degree() > 0 {
            if !self.is_additive || !rest.degree().is_multiple_of(h) {
                return None;
            }
            // h is a power of p, so the h-th root is a power of Frobenius too.
            let (prime, degree) = (field.characteristic(), field.degree());
            let root = prime.pow(degree - h.ilog(prime as usize) % degree);
            let factor = field.pow(field.div(rest.leading(), low.leading())?, root.into());
            let exponent = rest.degree() / h;
            shear.add_shifted(field, factor, exponent, &one);
            for (power, coefficient) in low.terms().filter(|&(power, _)| power > 0) {
                let term = field.mul(coefficient, field.pow(factor, power as u64));
                rest.add_shifted(field, field.neg(term), exponent * power, &one);
            }
        }
        Some(shear)
    }
}

impl<S: Symbol> Maps<S> for Solver<'_, S> {
    fn is_swapped(&self) -> bool {
        self.sides.swapped
    }

    fn t_factor(&self, omega: S) -> S {
        self.sides.field.pow(omega, self.sides.low.degree() as u64)
    }

    /// The solutions of
    /// low(cs + P(t)) − λ low(s) = high(at + b) − λ high(t), where λ = c^h.
    fn all(&self, omega: S, b: S) -> Vec<Map<S>> {
        let Sides { field, low, high, .. } = self.sides;
        let (a, c) = (self.t_factor(omega), field.pow(omega, high.degree() as u64));
        let size = |t: S| self.line_sizes[t.index()];
        if self.probes.iter().any(|&t| size(t) != size(field.add(field.mul(a, t), b))) {
            return Vec::new();
        }
        let lambda = field.pow(c, low.degree() as u64);
        let change = |side: &Polynomial<S>, scale, offset| {
            let mut change = side.substituted(field, scale, offset);
            change.add_shifted(field, field.neg(lambda), 0, side);
            change
        };
        let mut rest = change(high, a, b);
        let Some(shear) = self.take_shear(&mut rest) else { return Vec::new() };
        let at_zero = field.add(rest.coefficient(0), field.mul(lambda, low.coefficient(0)));
        let constants = self.low_preimages[at_zero.index()].iter();
        let map = |&constant: &S| {
            let mut shear = shear.clone();
            shear.add_shifted(field, S::ONE, 0, &Polynomial::new(vec![constant]));
            Map { a, b, c, shear }
        };
        constants.filter(|&&constant| change(low, c, constant) == rest).map(map).collect()
    }
}
