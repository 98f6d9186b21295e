//! Finds the sent function one coefficient at a time, from the highest pole order down.
//!
//! We keep a Gröbner basis of the polynomials Az + B that vanish at every (point, received symbol),
//! under the order that gives z the weight s. Half of the basis leads in A (the *locators*), and
//! half in B (the *reducers*), with one of each for every pole order mod h. At each s, every
//! locator proposes the coefficient that would cancel its top term. The weighted majority is right
//! whenever 2·errors + erasures is below the order bound (Matsumoto, Ruano and Geil). If P∞ is
//! a position, its symbol is one more vote on the highest coefficient.

mod leap;
mod polynomial_matrix;

use curves::{FunctionRing, Step};
use gf::{Field, Symbol};

use crate::algebra::Algebra;
use crate::error::Error;
use crate::function::Function;
use crate::ideal::Ideal;
use crate::ring::{Ring, Term};

/// Az + B, with the pole order of the part that leads. A locator's A is monic.
#[derive(Debug, Default)]
struct Relation<S> {
    a: Function<S>,
    b: Function<S>,
    order: usize,
}

impl<S: Symbol> Relation<S> {
    fn clear(&mut self, order: usize) {
        self.a.clear();
        self.b.clear();
        self.order = order;
    }

    /// Adds a multiple of the other, with the terms of its B from the pole order `skip` on. A and B
    /// each have their own shift.
    fn add(&mut self, field: &Field<S>, factor: S, other: &Self, shifts: [usize; 2], skip: usize) {
        self.a.add_shifted(field, factor, &other.a, shifts[0]);
        self.b.add_from(field, factor, &other.b, skip, skip + shifts[1]);
    }

    /// Becomes the other, shifted likewise.
    fn assign(&mut self, other: &Self, shifts: [usize; 2], skip: usize) {
        self.a.assign_from(&other.a, 0, shifts[0]);
        self.b.assign_from(&other.b, skip, skip + shifts[1]);
        self.order = other.order + shifts[1];
    }
}

/// For each locator in turn, the class of its top term at the weight s.
fn top_classes(s: usize, h: usize) -> impl Iterator<Item = usize> {
    let shift = s % h;
    (shift..shift + h).map(move |class| if class < h { class } else { class - h })
}

#[derive(Debug, Default)]
pub(crate) struct Voting<S> {
    /// Indexed by their pole order mod h, as are the reducers.
    locators: Vec<Relation<S>>,
    reducers: Vec<Relation<S>>,
    spare: Relation<S>,
    /// The pole order of the received word's function.
    top: usize,
    ballots: Vec<(S, usize)>,
}

impl<S: Symbol> Voting<S> {
    /// Starts from z − received times the least monomial of each class, and from the functions that
    /// vanish at every point.
    pub(crate) fn start(&mut self, ring: &Ring<S>, ideal: &Ideal<S>, received: &[S]) {
        let minus_one = ring.field.neg(S::ONE);
        self.top = received.iter().rposition(|&c| c != S::ZERO).unwrap_or(0);
        self.locators.resize_with(ring.rank, Relation::default);
        self.reducers.resize_with(ring.rank, Relation::default);
        let Relation { a: function, b: spare, .. } = &mut self.spare;
        function.assign(&received[..=self.top]);
        for (locator, &order) in self.locators.iter_mut().zip(&ring.least_pole_orders) {
            locator.clear(order);
            locator.a.set_coefficient(order, S::ONE);
            ring.monomial(order).add_multiple(&mut locator.b, minus_one, (function, 0), spare);
        }
        for (reducer, vanishing) in self.reducers.iter_mut().zip(ideal.basis()) {
            reducer.clear(vanishing.len() - 1);
            reducer.b.assign(vanishing);
        }
    }

    /// Makes every A vanish at the erased points.
    pub(crate) fn erase(&mut self, functions: &FunctionRing<S>, points: &[usize]) {
        let (field, h) = (functions.field(), functions.rank());
        functions.vanish_on(points, |Step { pole_order, factors, root, .. }| {
            let pivot = pole_order % h;
            std::mem::swap(&mut self.spare, &mut self.locators[pivot]);
            for (locator, &factor) in self.locators.iter_mut().zip(factors) {
                if factor != S::ZERO {
                    locator.add(field, factor, &self.spare, [0, 0], 0);
                }
            }
            let raised = &mut self.locators[pivot];
            raised.assign(&self.spare, [h, h], 0);
            raised.add(field, field.neg(root), &self.spare, [0, 0], 0);
        });
    }

    /// Votes on the coefficients of `function` until the rest is a quotient, and returns how many
    /// are left. `None` proves more than `radius` errors.
    ///
    /// Each B is kept only in the terms that matter at the weights from `floor` up.
    pub(crate) fn vote_down(
        &mut self,
        algebra: &Algebra<S>,
        at_infinity: Option<S>,
        radius: usize,
        floor: usize,
        function: &mut [S],
    ) -> Result<Option<usize>, Error> {
        let (ring, mut errors) = (&algebra.ring, 0);
        let mut left = self.top.max(algebra.infinity.unwrap_or(0)) + 1;
        let leap = leap::length(ring.rank, radius);
        let mut next_leap = left;
        while left > floor {
            let s = left - 1;
            // A·f + B vanishes wherever the word is right. Once it has more zeros than poles it is
            // zero, and the rest of f is a quotient.
            if self.locators.iter().any(|locator| locator.order + s + radius < ring.zeros) {
                break;
            }
            let mut leapt = None;
            if let Some(leap) = leap
                && left == next_leap
                && left >= ring.code_end().max(floor) + leap / 2
            {
                next_leap = left.saturating_sub(leap).max(ring.code_end()).max(floor);
                leapt = self.leap(ring, s, next_leap, floor)?;
            }
            left = if leapt.is_some() { next_leap } else { s };
            if ring.term(s) != Term::Zero {
                function[s] = match ring.term(s) {
                    Term::Implied => algebra.implied(function, s),
                    _ => self.vote(ring, s, at_infinity.filter(|_| algebra.infinity == Some(s))),
                };
                self.rebase(ring, function[s], s, floor);
            }
            errors += leapt.unwrap_or_else(|| self.lower_weight(ring, s, floor, 1));
            if errors > radius {
                return Ok(None);
            }
        }
        Ok(Some(left))
    }

    /// Substitutes z + coefficient · (the monomial of pole order s) for z.
    fn rebase(&mut self, ring: &Ring<S>, coefficient: S, s: usize, floor: usize) {
        let monomial = ring.monomial(s);
        for (relations, weight) in [(&mut self.locators, s), (&mut self.reducers, 0)] {
            for Relation { a, b, order } in relations {
                let skip = (*order + weight + floor).saturating_sub(2 * s) / ring.rank * ring.rank;
                monomial.add_multiple(b, coefficient, (a, skip), &mut self.spare.a);
            }
        }
    }

    /// The A of the least locator.
    pub(crate) fn locator(&self) -> &[S] {
        self.locators[self.least()].a.coefficients()
    }

    /// Gives the least locator its whole B again.
    pub(crate) fn restore(&mut self, b: &[S]) {
        let least = self.least();
        self.locators[least].b.assign(b);
    }

    /// Writes the `left` lowest terms of −B/A. False if that is no function of the code.
    pub(crate) fn divide(&mut self, ring: &Ring<S>, left: usize, quotient: &mut [S]) -> bool {
        let (least, field, h) = (self.least(), &ring.field, ring.rank);
        let Relation { a, b, order } = &mut self.locators[least];
        // The reducers have done their work, and lend their room to A times each least monomial.
        for (multiple, &monomial) in self.reducers.iter_mut().zip(&ring.least_pole_orders) {
            multiple.a.clear();
            ring.monomial(monomial).add_multiple(
                &mut multiple.a,
                S::ONE,
                (a, 0),
                &mut self.spare.a,
            );
        }
        (0..left).rev().all(|s| {
            let coefficient = field.neg(b.coefficient(*order + s));
            if ring.term(s) == Term::Zero {
                return coefficient == S::ZERO;
            }
            quotient[s] = coefficient;
            let shift = s - ring.least_pole_orders[s % h];
            let skip = order.saturating_sub(shift);
            b.add_from(field, coefficient, &self.reducers[s % h].a, skip, skip + shift);
            true
        })
    }

    fn least(&self) -> usize {
        (0..self.locators.len()).min_by_key(|&i| self.locators[i].order).unwrap_or(0)
    }

    fn vote(&mut self, ring: &Ring<S>, s: usize, at_infinity: Option<S>) -> S {
        // Each point weighs h.
        self.ballots.clear();
        self.ballots.extend(at_infinity.map(|symbol| (symbol, ring.rank)));
        for (locator, class) in self.locators.iter().zip(top_classes(s, ring.rank)) {
            let top = locator.order + s;
            let choice = ring.field.neg(locator.b.coefficient(top));
            let weight = self.reducers[class].order.saturating_sub(top);
            match self.ballots.iter_mut().find(|ballot| ballot.0 == choice) {
                Some(ballot) => ballot.1 += weight,
                None => self.ballots.push((choice, weight)),
            }
        }
        self.ballots.iter().max_by_key(|ballot| ballot.1).map_or(S::ZERO, |ballot| ballot.0)
    }

    /// Turns the basis for the weight s into that for s − 1, and returns how many more errors the
    /// locators now prove. On an A, t is a shift by `stretch` · h.
    fn lower_weight(&mut self, ring: &Ring<S>, s: usize, floor: usize, stretch: usize) -> usize {
        let (field, h) = (&ring.field, ring.rank);
        let mut new_errors = 0;
        for (locator, class) in self.locators.iter_mut().zip(top_classes(s, h)) {
            let top = locator.order + s;
            let discrepancy = locator.b.coefficient(top);
            if discrepancy != S::ZERO {
                let reducer = &mut self.reducers[class];
                let ratio = field.div(discrepancy, reducer.b.coefficient(reducer.order));
                let factor = field.neg(ratio.unwrap_or(S::ZERO));
                let skip = (reducer.order + floor).saturating_sub(s);
                if let Some(shift) = top.checked_sub(reducer.order) {
                    locator.add(field, factor, reducer, [stretch * shift, shift], skip);
                } else {
                    let shift = reducer.order - top;
                    self.spare.assign(locator, [stretch * shift, shift], locator.order + floor);
                    self.spare.add(field, factor, reducer, [0, 0], skip);
                    std::mem::swap(reducer, locator);
                    std::mem::swap(locator, &mut self.spare);
                    reducer.order = top;
                    new_errors += shift / h;
                }
            }
            locator.b.shorten(locator.order + s);
        }
        new_errors
    }
}
