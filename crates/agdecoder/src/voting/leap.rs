//! Many steps at once, where no vote is due, as in Lehmer's gcd.
//!
//! So many steps depend on only so many of the top terms of each B. They run on those alone, while
//! the A record them as a matrix of polynomials in t. Block products then apply that matrix to the
//! whole relations, with fewer products than the steps would take, and several times as fast.

use gf::Symbol;

use super::polynomial_matrix::PolynomialMatrix;
use super::{Relation, Voting};
use crate::error::Error;
use crate::ring::Ring;

/// A leap takes so many weights for each class. A longer one has longer steps, and a
/// shorter one more products. From 20 to 32 the time for q = 25 and q = 32 hardly changes.
const LEAP_FOR_EACH_CLASS: usize = 32;

/// With fewer classes, a leap's matrices are too small for the block product.
const LEAST_RANK_TO_LEAP: usize = 8;

/// The weights in one leap, if leaps pay. The relations are about as long as the radius, and their
/// tops about as long as the leap.
pub(super) fn length(rank: usize, radius: usize) -> Option<usize> {
    let length = LEAP_FOR_EACH_CLASS * rank;
    (rank >= LEAST_RANK_TO_LEAP && radius >= 2 * length).then_some(length)
}

impl<S: Symbol> Voting<S> {
    /// The least pole order in any B that matters at the weights from s down to `floor`.
    fn lowest_term(&self, s: usize, floor: usize) -> usize {
        let tops = self.locators.iter().map(|locator| locator.order + s);
        let least = tops.chain(self.reducers.iter().map(|reducer| reducer.order)).min();
        (least.unwrap_or(0) + floor).saturating_sub(s)
    }

    /// Takes all the steps from the weight s down to `last`. Returns the new errors, or `None` if it
    /// changes nothing because single steps are quicker.
    pub(super) fn leap(
        &mut self,
        ring: &Ring<S>,
        s: usize,
        last: usize,
        floor: usize,
    ) -> Result<Option<usize>, Error> {
        let (h, lowest) = (ring.rank, self.lowest_term(s, last));
        // The tops are stored as if the weights and the locators' pole orders were less by these.
        let weight_drop = last.min(lowest) / h * h;
        let order_drop = (lowest - weight_drop).min(self.locators[self.least()].order) / h * h;
        let drops = [order_drop, order_drop + weight_drop];
        let top_of = |(index, relation): (usize, &Relation<S>)| {
            let mut top =
                Relation { order: relation.order - drops[index / h], ..Relation::default() };
            top.a.set_coefficient(index, S::ONE);
            top.b.assign_from(&relation.b, drops[1], 0);
            top
        };
        let mut locators =
            Vec::from_iter(self.locators.iter().chain(&self.reducers).enumerate().map(top_of));
        let mut tops = Self { reducers: locators.split_off(h), locators, ..Self::default() };
        let weights = (last - weight_drop..=s - weight_drop).rev();
        let errors =
            weights.map(|weight| tops.lower_weight(ring, weight, last - weight_drop, 2)).sum();

        let tops = Vec::from_iter(tops.locators.iter().chain(&tops.reducers));
        let rows = Vec::from_iter(tops.iter().map(|top| top.a.coefficients()));
        // Most words raise the degree by one in 2h steps. Steps that do little are quick one by one.
        let matrix = PolynomialMatrix::new(&ring.field, &rows, 2 * (s - last) / h)?;
        let Some(matrix) = matrix.filter(|_| errors > h) else { return Ok(None) };
        let (lowest, mut columns) = (self.lowest_term(s, floor), [Vec::new(), Vec::new()]);
        for (index, relation) in self.locators.iter_mut().chain(&mut self.reducers).enumerate() {
            relation.order = tops[index].order + drops[index / h];
            columns[0].push(&mut relation.a);
            columns[1].push(&mut relation.b);
        }
        matrix.apply(&mut columns[0], h, 0)?;
        matrix.apply(&mut columns[1], h, lowest)?;
        Ok(Some(errors))
    }
}

#[cfg(test)]
mod tests {
    use curves::Curve;
    use rand::prelude::*;
    use rand::rngs::ChaCha8Rng;

    use super::*;
    use crate::algebra::Algebra;
    use crate::function::Function;

    /// Single steps would hide a leap that is never taken.
    #[test]
    fn leaps_equal_their_steps() -> Result<(), Box<dyn std::error::Error>> {
        let (curve, order) = (Curve::<u8>::new(9, 2)?, Vec::from_iter(0..729));
        let algebra = Algebra::one_point(curve.pointed(), &order, 101, false)?;
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let (ring, mut function) = (&algebra.ring, Function::default());
        let word = Vec::from_iter(order.iter().map(|_| rng.random_range(0..81)));
        algebra.interpolate(&word, 0, &mut Default::default(), &mut function)?;
        let [mut leaping, mut stepping] = [(); 2].map(|()| Voting::default());
        for voting in [&mut leaping, &mut stepping] {
            voting.start(ring, &algebra.ideal, function.coefficients());
        }
        let floor = 70;
        for (s, last) in [(leaping.top, 600), (599, 333), (332, 101)] {
            let errors =
                (last..=s).rev().map(|weight| stepping.lower_weight(ring, weight, floor, 1)).sum();
            assert_eq!(leaping.leap(ring, s, last, floor)?, Some(errors));
            for (leapt, stepped) in leaping.locators.iter().zip(&stepping.locators) {
                let terms = |r: &Relation<u8>| {
                    Vec::from_iter((floor..=s).map(|i| r.b.coefficient(r.order + i)))
                };
                assert_eq!(
                    (leapt.a.coefficients(), terms(leapt)),
                    (stepped.a.coefficients(), terms(stepped))
                );
            }
        }
        Ok(())
    }
}
