//! The first stage, whose cost follows the number of errors.
//!
//! A function A that vanishes at the errors takes the error to zero. So the syndrome times A,
//! reduced, has no terms above the code's pole orders raised by that of A. We multiply by one
//! monomial after another until some sum of them passes that test, which with e errors takes at most
//! e + 1. Then we solve for error values at its zeros.
//!
//! The test may pass a function that is no locator. But values that give the whole syndrome leave a
//! codeword, however they were found.

use std::ops::Range;
use std::sync::OnceLock;

use gf::Symbol;

use super::algebra::Algebra;
use super::dependence::{Dependence, Pushed};
use super::function::Function;
use super::syndrome::Syndromes;
use super::transform::Tables;
use crate::error::Error;
use linalg::batch::{MASK_BITS, differences};

#[derive(Debug)]
pub(super) struct Locator<S> {
    syndromes: Syndromes<S>,
    /// The first pole orders, one more than the errors to try for.
    monomials: Vec<usize>,
    /// The word of the monomial of each pole order up to those, on first use.
    words: Vec<OnceLock<Vec<S>>>,
    /// A locator may have zeros besides the errors.
    most_zeros: usize,
}

#[derive(Debug, Default)]
pub(super) struct Workspace<S> {
    tables: Tables<S>,
    syndrome: Function<S>,
    product: Function<S>,
    spare: Function<S>,
    dependence: Dependence<S>,
    /// For each class, the row of its last monomial.
    last_rows: Vec<Option<Range<usize>>>,
    values: Vec<S>,
    /// Positions, each with what to add to the symbol there.
    pub(super) corrections: Vec<(usize, S)>,
}

impl<S: Symbol> Locator<S> {
    pub(super) fn new(algebra: &Algebra<S>, most_errors: usize) -> Self {
        let monomials = Vec::from_iter(algebra.geometry.footprint.orders().take(most_errors + 1));
        Self {
            syndromes: Syndromes::new(algebra),
            words: vec![OnceLock::new(); monomials.last().map_or(0, |last| last + 1)],
            monomials,
            most_zeros: most_errors + 2 * algebra.ring.rank,
        }
    }

    pub(super) fn most_errors(&self) -> usize {
        self.monomials.len() - 1
    }

    /// Whether it found corrections that make `word` a codeword. They need not be the fewest.
    pub(super) fn explains(
        &self,
        algebra: &Algebra<S>,
        word: &[S],
        space: &mut Workspace<S>,
    ) -> Result<bool, Error> {
        self.syndromes.of_word(algebra, word, &mut space.tables, &mut space.syndrome)?;
        Ok(self.locate(algebra, space) && self.solve(algebra, space))
    }

    /// Lists the zeros of the first function that passes the test. Labels are functions.
    fn locate(&self, algebra: &Algebra<S>, space: &mut Workspace<S>) -> bool {
        let Workspace { syndrome, product, spare, dependence, last_rows, .. } = space;
        let (Algebra { ring, ideal, .. }, h) = (algebra, algebra.ring.rank);
        let Syndromes { floor, ref columns, width, .. } = self.syndromes;
        dependence.restart(self.words.len(), width);
        last_rows.clear();
        last_rows.resize(h, None);
        for &monomial in &self.monomials {
            let (lowest, last_row) = (ring.code_end() + monomial, &mut last_rows[monomial % h]);
            if let Some(row) = last_row {
                // As in Berlekamp–Massey: t times a reduced row needs few steps to be reduced again.
                let vector = dependence.vector(row.clone());
                product.zeroed(h + vector.len())[h..].copy_from_slice(vector);
                ideal.reduce(product, floor, lowest);
                dependence.load_after(row.start, h, product.coefficients());
            } else {
                product.clear();
                ring.monomial(monomial).add_multiple(product, S::ONE, syndrome, spare);
                ideal.reduce(product, floor, lowest);
                dependence.load(product.coefficients())[monomial] = S::ONE;
            }
            let known = &columns[..columns.partition_point(|column| floor + column >= lowest)];
            match dependence.push(&ring.field, known) {
                Pushed::Independent(row) => *last_row = Some(row),
                Pushed::Dependent(locator) => {
                    self.evaluate(algebra, &locator[..=monomial], &mut space.values);
                    space.corrections.clear();
                    for_each_zero(&space.values, |zero| space.corrections.push((zero, S::ZERO)));
                    return space.corrections.len() <= self.most_zeros;
                }
            }
        }
        false
    }

    fn evaluate(&self, algebra: &Algebra<S>, function: &[S], values: &mut Vec<S>) {
        values.clear();
        values.resize(algebra.ring.points, S::ZERO);
        for (order, &factor) in function.iter().enumerate().filter(|(_, c)| **c != S::ZERO) {
            let word = self.words[order].get_or_init(|| algebra.geometry.word_of(order));
            algebra.ring.field.add_scaled(values, factor, word);
        }
    }

    /// Finds values at the listed positions that cancel the syndrome. Labels are such values.
    fn solve(&self, algebra: &Algebra<S>, space: &mut Workspace<S>) -> bool {
        let Workspace { syndrome, spare, dependence, corrections, .. } = space;
        let (field, syndromes) = (&algebra.ring.field, &self.syndromes);
        dependence.restart(corrections.len(), syndromes.width);
        for (index, &(position, _)) in corrections.iter().enumerate() {
            dependence.load(syndromes.of_position(algebra, position, spare))[index] = S::ONE;
            dependence.push(field, &syndromes.columns);
        }
        dependence.load(syndrome.coefficients());
        let Pushed::Dependent(amounts) = dependence.push(field, &syndromes.columns) else {
            return false;
        };
        for (correction, &amount) in corrections.iter_mut().zip(amounts) {
            correction.1 = amount;
        }
        corrections.retain(|&(_, amount)| amount != S::ZERO);
        true
    }
}

/// Reports the positions of the zeros, which are few.
fn for_each_zero<S: Symbol>(values: &[S], mut report: impl FnMut(usize)) {
    for (index, run) in values.chunks(MASK_BITS).enumerate() {
        let mut zeros =
            !differences(run, &[S::ZERO; MASK_BITS]) & u64::MAX >> (MASK_BITS - run.len());
        while zeros != 0 {
            report(index * MASK_BITS + zeros.trailing_zeros() as usize);
            zeros &= zeros - 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use curves::PointedCurve;
    use gf::Field;

    use super::*;
    use crate::{CurveCode, PointOrder};

    /// The votes would hide a locator that never succeeds.
    #[test]
    fn scattered_errors_are_located() -> Result<(), Error> {
        for (curve, gamma) in [
            (PointedCurve::suzuki(&Field::<u8>::new(32)?)?, 800),
            (PointedCurve::separated(&Field::new(25)?, &[0, 1, 0, 0, 0, 1], &[0, 0, 0, 1])?, 30),
            (PointedCurve::separated(&Field::new(128)?, &[0, 1, 0, 1], &[1, 0, 1, 0, 0, 1])?, 40),
        ] {
            let code = CurveCode::new(&curve, gamma, &PointOrder::Sorted)?;
            let (algebra, mut space) = (Algebra::new(&code.geometry)?, Workspace::default());
            let locator = Locator::new(&algebra, 12);
            let mut word = vec![1; code.length()];
            for errors in 1..=12 {
                word[errors * 37 % code.length()] += errors as u8;
                assert!(locator.explains(&algebra, &word, &mut space)?, "{curve:?}, {errors}");
                assert_eq!(space.corrections.len(), errors);
            }
        }
        Ok(())
    }
}
