//! The little arithmetic of polynomials in one variable that a curve needs.

use gf::{Field, Symbol};

/// The coefficients, constant term first, with no zero at the end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Polynomial<S>(Vec<S>);

impl<S: Symbol> Polynomial<S> {
    pub(crate) fn new(mut coefficients: Vec<S>) -> Self {
        while coefficients.pop_if(|last| *last == S::ZERO).is_some() {}
        Self(coefficients)
    }

    pub(crate) fn monomial(exponent: usize) -> Self {
        let mut coefficients = vec![S::ZERO; exponent + 1];
        coefficients[exponent] = S::ONE;
        Self(coefficients)
    }

    pub(crate) fn into_coefficients(self) -> Vec<S> {
        self.0
    }

    pub(crate) fn coefficients(&self) -> &[S] {
        &self.0
    }

    pub(crate) fn coefficient(&self, exponent: usize) -> S {
        self.0.get(exponent).copied().unwrap_or(S::ZERO)
    }

    /// The exponents and coefficients that are not zero, by rising exponent.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, S)> {
        self.0.iter().copied().enumerate().filter(|&(_, coefficient)| coefficient != S::ZERO)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Zero for every constant.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn leading(&self) -> S {
        self.coefficient(self.degree())
    }

    pub(crate) fn at(&self, field: &Field<S>, value: S) -> S {
        self.0.iter().rev().fold(S::ZERO, |sum, &next| field.add(field.mul(sum, value), next))
    }

    /// Adds `factor · x^shift · other`.
    pub(crate) fn add_shifted(&mut self, field: &Field<S>, factor: S, shift: usize, other: &Self) {
        if factor == S::ZERO || other.is_zero() {
            return;
        }
        let mut sum = std::mem::take(&mut self.0);
        sum.resize(sum.len().max(shift + other.0.len()), S::ZERO);
        field.add_scaled(&mut sum[shift..], factor, &other.0);
        *self = Self::new(sum);
    }

    /// The factor must not be zero.
    pub(crate) fn scaled(mut self, field: &Field<S>, factor: S) -> Self {
        field.scale(&mut self.0, factor);
        self
    }

    pub(crate) fn times(&self, field: &Field<S>, other: &Self) -> Self {
        let mut product = Self::default();
        for (shift, factor) in other.terms() {
            product.add_shifted(field, factor, shift, self);
        }
        product
    }

    /// The remainder. Modulo zero, it is the polynomial itself.
    pub(crate) fn modulo(mut self, field: &Field<S>, divisor: &Self) -> Self {
        while let Some(shift) = self.0.len().checked_sub(divisor.0.len())
            && let Some(ratio) = field.div(self.leading(), divisor.leading())
        {
            self.add_shifted(field, field.neg(ratio), shift, divisor);
        }
        self
    }

    pub(crate) fn gcd(mut self, field: &Field<S>, mut other: Self) -> Self {
        while !other.is_zero() {
            self = self.modulo(field, &other);
            std::mem::swap(&mut self, &mut other);
        }
        self
    }

    pub(crate) fn derivative(&self, field: &Field<S>) -> Self {
        let prime = field.characteristic() as usize;
        let term =
            |(exponent, &value): (usize, &S)| field.mul(S::from_index(exponent % prime), value);
        Self::new(self.0.iter().enumerate().skip(1).map(term).collect())
    }

    /// P(scale · x + offset).
    pub(crate) fn substituted(&self, field: &Field<S>, scale: S, offset: S) -> Self {
        let (mut sum, mut before) = (vec![S::ZERO; self.0.len()], Vec::new());
        // Horner's rule for P(x + offset), with the highest term first so that x is no shift.
        for (done, &coefficient) in self.0.iter().rev().enumerate() {
            sum[..done].clone_into(&mut before);
            sum[done] = coefficient;
            field.add_scaled(&mut sum[1..], offset, &before);
        }
        let scaled = |(exponent, value)| field.mul(value, field.pow(scale, exponent));
        Self::new((0..).zip(sum.into_iter().rev()).map(scaled).collect())
    }
}
