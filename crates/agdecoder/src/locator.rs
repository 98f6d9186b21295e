//! The first stage, whose cost follows the number of errors.
//!
//! A function A that vanishes at the errors takes the error to zero. So the syndrome times A,
//! reduced, has no terms above the code's pole orders raised by that of A. We multiply by one
//! monomial after another until some sum of them passes that test, which with e errors takes at most
//! e + 1. Then we solve for error values at its zeros. Erasures are further columns of the test, in
//! which a function has its values there.
//!
//! The test may pass a function that is no locator. But values that give the whole syndrome leave a
//! codeword, however they were found. On the line it passes locators alone, as Berlekamp and Massey's
//! does.

use std::ops::Range;
use std::sync::OnceLock;

use gf::Symbol;
use linalg::batch::{MASK_BITS, differences};

use crate::algebra::Algebra;
use crate::dependence::{Dependence, Pushed};
use crate::error::Error;
use crate::function::Function;
use crate::syndrome::Syndromes;
use crate::transform::Tables;

#[derive(Debug)]
pub(crate) struct Locator<S> {
    syndromes: Syndromes<S>,
    most_errors: usize,
    /// The first pole orders, enough for those errors or for twice as many erasures.
    monomials: Vec<usize>,
    /// The word of the monomial of each pole order up to those, on first use.
    words: Vec<OnceLock<Vec<S>>>,
}

#[derive(Debug, Default)]
pub(crate) struct Workspace<S> {
    tables: Tables<S>,
    syndrome: Function<S>,
    product: Function<S>,
    spare: Function<S>,
    dependence: Dependence<S>,
    /// For each class, the row of its last monomial.
    last_rows: Vec<Option<Range<usize>>>,
    /// The erased affine positions.
    erased: Vec<usize>,
    /// The columns of those, and then of the syndrome.
    columns: Vec<usize>,
    values: Vec<S>,
    /// Positions, each with what to add to the symbol there.
    pub(crate) corrections: Vec<(usize, S)>,
}

impl<S: Symbol> Locator<S> {
    pub(crate) fn new(algebra: &Algebra<S>, most_errors: usize) -> Self {
        let monomials =
            Vec::from_iter(algebra.curve.footprint().orders().take(2 * most_errors + 2));
        let words = vec![OnceLock::new(); monomials.last().map_or(0, |last| last + 1)];
        Self { syndromes: Syndromes::new(algebra), most_errors, monomials, words }
    }

    /// Whether it found corrections that make `word` a codeword. They need not be the fewest.
    pub(crate) fn explains(
        &self,
        algebra: &Algebra<S>,
        (word, erasures): (&[S], &[usize]),
        radius: usize,
        space: &mut Workspace<S>,
    ) -> Result<bool, Error> {
        if erasures.len() >= self.monomials.len() {
            return Ok(false);
        }
        let (affine, infinity) = word.split_at(algebra.indices.len());
        space.erased.clear();
        space.erased.extend(erasures.iter().filter(|&&position| position < affine.len()));
        let count =
            (radius.min(self.most_errors) + space.erased.len() + 1).min(self.monomials.len());
        self.syndromes.of_word(algebra, affine, &mut space.tables, &mut space.syndrome)?;
        if !(self.locate(algebra, &self.monomials[..count], space) && self.solve(algebra, space)) {
            return Ok(false);
        }
        if let (Some(order), &[symbol]) = (algebra.infinity, infinity) {
            // What is left of the syndrome is the top of the codeword's function.
            let top = order
                .checked_sub(self.syndromes.floor)
                .and_then(|i| space.dependence.current().get(i));
            let amount = algebra.ring.field.sub(top.copied().unwrap_or(S::ZERO), symbol);
            space.corrections.extend((amount != S::ZERO).then_some((affine.len(), amount)));
        }
        Ok(true)
    }

    /// Lists the zeros of the first function that passes the test. Labels are functions.
    fn locate(&self, algebra: &Algebra<S>, monomials: &[usize], space: &mut Workspace<S>) -> bool {
        let Workspace {
            syndrome,
            product,
            spare,
            dependence,
            last_rows,
            erased,
            columns,
            values,
            ..
        } = space;
        let (Algebra { ring, ideal, .. }, h) = (algebra, algebra.ring.rank);
        let Syndromes { floor, width, .. } = self.syndromes;
        let columns = if erased.is_empty() {
            &self.syndromes.columns
        } else {
            columns.clear();
            columns.extend((width..width + erased.len()).rev());
            columns.extend(&self.syndromes.columns);
            columns
        };
        dependence.restart(monomials.last().map_or(0, |last| last + 1), width + erased.len());
        last_rows.clear();
        last_rows.resize(h, None);
        for &monomial in monomials {
            let (lowest, last_row) = (ring.code_end() + monomial, &mut last_rows[monomial % h]);
            values.clear();
            if let Some(row) = last_row {
                // As in Berlekamp–Massey: t times a reduced row needs few steps to be reduced again.
                let vector = dependence.vector(row.clone());
                let (vector, at_erased) = vector.split_at(width.min(vector.len()));
                let ts = &algebra.curve.functions().generators()[0].values;
                let times_t =
                    |(&value, &p): (&S, &usize)| ring.field.mul(value, ts[algebra.indices[p]]);
                values.extend(at_erased.iter().zip(&*erased).map(times_t));
                product.zeroed(h + vector.len())[h..].copy_from_slice(vector);
                ideal.reduce(product, floor, lowest);
                dependence.load_after(row.start, h, product.truncated(width));
            } else {
                values
                    .extend(erased.iter().map(|&position| self.word(algebra, monomial)[position]));
                product.clear();
                ring.monomial(monomial).add_multiple(product, S::ONE, (syndrome, 0), spare);
                ideal.reduce(product, floor, lowest);
                dependence.load(product.truncated(width))[monomial] = S::ONE;
            }
            dependence.current()[width..]
                .iter_mut()
                .zip(&*values)
                .for_each(|(to, &from)| *to = from);
            let known =
                columns.partition_point(|&column| column >= width || floor + column >= lowest);
            match dependence.push(&ring.field, &columns[..known]) {
                Pushed::Independent(row) => *last_row = Some(row),
                Pushed::Dependent(locator) => {
                    self.evaluate(algebra, &locator[..=monomial], values);
                    space.corrections.clear();
                    for_each_zero(values, |zero| space.corrections.push((zero, S::ZERO)));
                    // A locator may have zeros besides the errors.
                    return space.corrections.len() < monomials.len() + 2 * h;
                }
            }
        }
        false
    }

    fn word(&self, algebra: &Algebra<S>, order: usize) -> &[S] {
        self.words[order].get_or_init(|| algebra.curve.functions().values(order, &algebra.indices))
    }

    fn evaluate(&self, algebra: &Algebra<S>, function: &[S], values: &mut Vec<S>) {
        values.clear();
        values.resize(algebra.indices.len(), S::ZERO);
        for (order, &factor) in function.iter().enumerate().filter(|(_, c)| **c != S::ZERO) {
            algebra.ring.field.add_scaled(values, factor, self.word(algebra, order));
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

    /// The votes would hide a locator that never succeeds.
    #[test]
    fn scattered_errors_are_located() -> Result<(), Box<dyn std::error::Error>> {
        for (curve, gamma) in [
            (PointedCurve::suzuki(&Field::<u8>::new(32)?)?, 800),
            (PointedCurve::separated(&Field::new(25)?, &[0, 1, 0, 0, 0, 1], &[0, 0, 0, 1])?, 30),
            (PointedCurve::separated(&Field::new(128)?, &[0, 1, 0, 1], &[1, 0, 1, 0, 0, 1])?, 40),
        ] {
            let order = Vec::from_iter(0..curve.points().len());
            let algebra = Algebra::one_point(&curve, &order, gamma + 1, false)?;
            let mut space = Workspace::default();
            let locator = Locator::new(&algebra, 12);
            let mut word = vec![1; order.len()];
            for errors in 1..=12 {
                word[errors * 37 % order.len()] += errors as u8;
                for erasures in [&[][..], &[0, 37 % word.len()]] {
                    let is_explained =
                        locator.explains(&algebra, (&word, erasures), 12, &mut space)?;
                    assert!(is_explained, "{curve:?}, {errors}");
                    assert_eq!(space.corrections.len(), errors);
                }
            }
        }
        Ok(())
    }
}
