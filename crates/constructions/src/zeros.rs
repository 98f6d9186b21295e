//! A cyclic code by its zeros among the n-th roots of unity, and the BCH bound.

use gf::{Field, MAX_ORDER, Symbol};
use linalg::Orbits;
use num_integer::gcd;

use crate::Error;
use crate::construction::Alternant;
use crate::embedding::{numbers_of, subfield_elements};

/// The field of the n-th roots of unity, under its Conway polynomial. Its ζ gives the root β.
pub(crate) struct SplittingField {
    field: Field<u16>,
    /// The element that each symbol of the code's field is.
    symbols: Vec<u16>,
    length: usize,
}

impl SplittingField {
    /// `None` if the length shares a factor with the order, or the field is past the limit.
    pub(crate) fn new<S: Symbol>(small: &Field<S>, length: usize) -> Result<Option<Self>, Error> {
        let base = u64::from(small.order());
        let orders = std::iter::successors(Some(base), |order| Some(order * base));
        let mut orders = orders.take_while(|&order| order <= MAX_ORDER.into());
        let Some(order) = orders.find(|order| (order - 1).is_multiple_of(length as u64)) else {
            return Ok(None);
        };
        let field = Field::<u16>::new(order as u32)?;
        let elements = subfield_elements(&field, small.order())?;
        let conway_numbers: Vec<u16> = numbers_of(&subfield_elements(small, small.order())?, small);
        let symbols = conway_numbers.iter().map(|number| elements[number.index()]).collect();
        Ok(Some(Self { field, symbols, length }))
    }

    /// βⁱ.
    fn root(&self, exponent: usize) -> u16 {
        let step = (self.field.order() as usize - 1) / self.length;
        self.field.zeta_pow((exponent % self.length * step) as u64)
    }

    /// The orbits of the exponents under i ↦ qi.
    fn cyclotomic_cosets(&self) -> Vec<Vec<usize>> {
        let mut cosets = Orbits::of(self.length, []);
        (0..self.length).for_each(|i| cosets.join(i, i * self.symbols.len() % self.length));
        cosets.to_lists()
    }

    /// The least polynomial over the code's field with a zero βⁱ wherever `is_zero(i)`.
    pub(crate) fn polynomial<S: Symbol>(&self, is_zero: impl Fn(usize) -> bool) -> Vec<S> {
        let cosets = self.cyclotomic_cosets().into_iter();
        let zeros = cosets.filter(|coset| coset.iter().any(|&i| is_zero(i))).flatten();
        let numbers = numbers_of(&self.symbols, &self.field);
        let polynomial =
            self.field.polynomial_with_roots(&Vec::from_iter(zeros.map(|i| self.root(i))));
        polynomial.iter().map(|term| numbers[term.index()]).collect()
    }

    /// Whether each βⁱ is a zero.
    pub(crate) fn zeros<S: Symbol>(&self, polynomial: &[S]) -> Vec<bool> {
        let (cosets, mut is_zero) = (self.cyclotomic_cosets(), vec![false; self.length]);
        let roots = Vec::from_iter(cosets.iter().map(|coset| self.root(coset[0])));
        // Horner's rule at all roots in step, so that no product waits for the one before.
        let mut values = vec![0; roots.len()];
        for term in polynomial.iter().rev().map(|term| self.symbols[term.index()]) {
            for (value, &root) in values.iter_mut().zip(&roots) {
                *value = self.field.add(self.field.mul(*value, root), term);
            }
        }
        for (coset, value) in cosets.iter().zip(values) {
            coset.iter().for_each(|&i| is_zero[i] = value == 0);
        }
        is_zero
    }

    /// The BCH bound: δ − 1 zeros β^b, β^(b+s), β^(b+2s), … for any step s coprime to n put the code
    /// within the alternant code with the locators β^(si) and the multipliers β^(bi).
    pub(crate) fn bch_bound(&self, is_zero: &[bool]) -> Option<Alternant> {
        let length = self.length;
        let other = is_zero.iter().position(|&is_zero| !is_zero)?;
        let longest_run = |step: usize| {
            let (mut best, mut run, mut at) = ((0, other, step), 0, other);
            // Going down, a run's first zero is met last.
            for _ in 0..length {
                at = if at >= step { at - step } else { at + length - step };
                run = if is_zero[at] { run + 1 } else { 0 };
                best = if run > best.0 { (run, at, step) } else { best };
            }
            best
        };
        // The steps of one coset give runs of the same length.
        let steps = self.cyclotomic_cosets().into_iter().map(|coset| coset[0]);
        let runs = steps.filter(|&step| gcd(step, length) == 1).map(longest_run);
        let (run, first, step) = runs.min_by_key(|&(run, _, step)| (length - run, step))?;
        let powers = |exponent| (0..length).map(|i| self.root(i * exponent).into()).collect();
        (run > 0).then(|| Alternant {
            modulus: self.field.modulus().clone(),
            symbols: self.symbols.iter().map(|&element| element.into()).collect(),
            locators: powers(step),
            multipliers: powers(first),
            designed_distance: run + 1,
        })
    }
}
