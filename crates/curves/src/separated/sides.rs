//! The two sides of an equation, in coordinates that put the smaller pole order first.

use gf::{Field, Symbol};

use crate::point::Point;
use crate::polynomial::Polynomial;

/// The equation low(s) = high(t), of degrees h ≤ u. So t has a pole of order h, and s one of order u.
pub(super) struct Sides<S: Symbol> {
    pub(super) field: Field<S>,
    pub(super) low: Polynomial<S>,
    pub(super) high: Polynomial<S>,
    /// Whether (t, s) is (y, x), and not (x, y).
    pub(super) swapped: bool,
}

impl<S: Symbol> Sides<S> {
    /// For F(y) = G(x).
    pub(super) fn new(field: &Field<S>, f: Polynomial<S>, g: Polynomial<S>) -> Self {
        let swapped = f.degree() > g.degree();
        let (low, high) = if swapped { (g, f) } else { (f, g) };
        Self { field: field.clone(), low, high, swapped }
    }

    /// F and G.
    pub(super) fn as_given(&self) -> (&Polynomial<S>, &Polynomial<S>) {
        if self.swapped { (&self.high, &self.low) } else { (&self.low, &self.high) }
    }

    /// (t, s).
    pub(super) fn coordinates(&self, Point { x, y }: Point<S>) -> (S, S) {
        if self.swapped { (y, x) } else { (x, y) }
    }

    /// For each element, where `side` takes that value, sorted.
    pub(super) fn preimages(&self, side: &Polynomial<S>) -> Vec<Vec<S>> {
        let mut preimages = vec![Vec::new(); self.field.order() as usize];
        for element in self.field.elements() {
            preimages[side.at(&self.field, element).index()].push(element);
        }
        preimages
    }

    /// Whether an affine point over the algebraic closure is singular, which is to say that the
    /// sides have a critical value in common.
    pub(super) fn is_singular(&self) -> bool {
        let (low_slope, high_slope) =
            (self.low.derivative(&self.field), self.high.derivative(&self.field));
        // Every value is critical for a p-th power, and coprime degrees allow only one such side.
        if low_slope.is_zero() || high_slope.is_zero() {
            return low_slope.degree() + high_slope.degree() > 0;
        }
        self.critical_test(&low_slope, &high_slope).gcd(&self.field, high_slope).degree() > 0
    }

    /// M(high) mod `high_slope`, where M is the minimal polynomial of low mod `low_slope`. The
    /// roots of M are the critical values of low.
    fn critical_test(
        &self,
        low_slope: &Polynomial<S>,
        high_slope: &Polynomial<S>,
    ) -> Polynomial<S> {
        let field = &self.field;
        let one = Polynomial::new(vec![S::ONE]);
        // The same polynomial in low and in high. The pivots are indexed by the degree of the first.
        let mut pair = [one.clone().modulo(field, low_slope), one];
        let mut pivots: Vec<Option<[Polynomial<S>; 2]>> = vec![None; low_slope.degree()];
        while !pair[0].is_zero() {
            let slot = &mut pivots[pair[0].degree()];
            if let Some(pivot) = slot {
                let ratio = field.div(pair[0].leading(), pivot[0].leading()).unwrap_or(S::ZERO);
                for (part, pivot) in pair.iter_mut().zip(pivot) {
                    part.add_shifted(field, field.neg(ratio), 0, pivot);
                }
            } else {
                let [in_low, in_high] = slot.insert(pair);
                pair = [
                    in_low.times(field, &self.low).modulo(field, low_slope),
                    in_high.times(field, &self.high).modulo(field, high_slope),
                ];
            }
        }
        let [_, in_high] = pair;
        in_high
    }
}
