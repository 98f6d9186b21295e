//! Light codewords that need no search: products of lines.

use std::cmp::Reverse;

use gf::Symbol;

use super::evaluation::Geometry;

/// A codeword Π(t − a) · Π(s − b), where t and s are the ring's first two generators.
pub(crate) struct ProductOfLines<S> {
    pub(crate) weight: usize,
    /// The a and the b.
    roots: [Vec<S>; 2],
}

impl<S: Symbol> ProductOfLines<S> {
    /// A light one. On norm-trace curves it always meets the order bound (Geil, *On codes from
    /// norm-trace curves*).
    pub(crate) fn light(geometry: &Geometry<S>) -> Self {
        let ring = geometry.curve.functions();
        let (field, t, s) = (ring.field(), &ring.generators()[0], &ring.generators()[1]);
        // For each line of t, its points at which no factor in s vanishes.
        let mut survivors = vec![0; field.order() as usize];
        for value in &t.values {
            survivors[value.index()] += 1;
        }
        // Lines of s that cross the same lines of t leave the others whole.
        let mut crossing = s.lines();
        crossing.sort_by_key(|line| (Reverse(line.len()), t.values[line[0]]));

        // With each number of factors in s, the rest of γ goes to the fullest lines of t, but one.
        let mut best = Self { weight: usize::MAX, roots: Default::default() };
        for (factors, line) in crossing.iter().enumerate().take(ring.rank()) {
            let Some(room) = geometry.gamma.checked_sub((factors * s.pole_order) as u64) else {
                break;
            };
            let mut roots = Vec::from_iter(field.elements().filter(|a| survivors[a.index()] > 0));
            roots.sort_by_key(|a| Reverse(survivors[a.index()]));
            let count = (room / t.pole_order as u64).min(roots.len() as u64 - 1) as usize;
            let weight = roots.drain(count..).map(|a| survivors[a.index()]).sum();
            if weight < best.weight {
                let in_s = crossing[..factors].iter().map(|line| s.values[line[0]]).collect();
                best = Self { weight, roots: [roots, in_s] };
            }
            for &point in line {
                survivors[t.values[point].index()] -= 1;
            }
        }
        best
    }

    pub(crate) fn word(&self, geometry: &Geometry<S>) -> Vec<S> {
        let (ring, mut word) = (geometry.curve.functions(), vec![S::ONE; geometry.points.len()]);
        for (generator, roots) in ring.generators().iter().zip(&self.roots) {
            let field = ring.field();
            let at =
                |a: S| roots.iter().fold(S::ONE, |all, &root| field.mul(all, field.sub(a, root)));
            let factors = Vec::from_iter(field.elements().map(at));
            for (symbol, &point) in word.iter_mut().zip(&geometry.indices) {
                *symbol = field.mul(*symbol, factors[generator.values[point].index()]);
            }
        }
        word
    }
}
