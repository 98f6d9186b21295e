//! Polynomials as their coefficients, the constant term first.

use gf::{Field, Symbol};

pub(crate) fn evaluate<S: Symbol>(field: &Field<S>, polynomial: &[S], at: S) -> S {
    polynomial.iter().rev().fold(S::ZERO, |sum, &term| field.add(field.mul(sum, at), term))
}

/// Without leading zeros, so that the zero polynomial is empty.
pub(crate) fn trimmed<S: Symbol>(polynomial: &[S]) -> &[S] {
    &polynomial[..polynomial.iter().rposition(|&term| term != S::ZERO).map_or(0, |top| top + 1)]
}

/// The quotient and the remainder. The divisor must be trimmed, and not zero.
pub(crate) fn divide<S: Symbol>(
    field: &Field<S>,
    dividend: &[S],
    divisor: &[S],
) -> (Vec<S>, Vec<S>) {
    let (degree, mut rest) = (divisor.len() - 1, dividend.to_vec());
    let mut quotient = vec![S::ZERO; rest.len().saturating_sub(degree)];
    for (shift, term) in quotient.iter_mut().enumerate().rev() {
        *term = field.div(rest[shift + degree], divisor[degree]).unwrap_or(S::ZERO);
        field.add_scaled(&mut rest[shift..=shift + degree], field.neg(*term), divisor);
    }
    (quotient, trimmed(&rest).to_vec())
}

/// A greatest common divisor of two trimmed polynomials, by Euclid's algorithm.
pub(crate) fn gcd<S: Symbol>(field: &Field<S>, mut first: Vec<S>, mut second: Vec<S>) -> Vec<S> {
    while !second.is_empty() {
        let remainder = divide(field, &first, &second).1;
        first = std::mem::replace(&mut second, remainder);
    }
    first
}
