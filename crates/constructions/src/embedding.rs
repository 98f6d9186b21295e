//! One field inside another.

use gf::{Field, Modulus, Symbol};

use crate::Error;
use crate::polynomial::evaluate;

/// The elements of a subfield, listed by their numbers under that subfield's own Conway polynomial.
///
/// Conway's polynomials fix the embedding. Under another modulus, the subfield's generator is the
/// root of its Conway polynomial that has the smallest number.
pub fn subfield_elements<S: Symbol>(field: &Field<S>, order: u32) -> Result<Vec<S>, Error> {
    field.subfield(order)?;
    let (conway, prime) = (Modulus::conway(order)?, field.characteristic() as usize);
    let root = if field.is_conway() {
        field.zeta_pow(((field.order() - 1) / (order - 1)).into())
    } else {
        let polynomial: Vec<S> =
            conway.coefficients().iter().map(|&c| S::from_index(c as usize)).collect();
        let is_root = |a: &S| evaluate(field, &polynomial, *a) == S::ZERO;
        field.elements().find(is_root).unwrap_or(S::ONE)
    };
    // A number's digits in base p are its coefficients, so Horner's rule extends the list.
    let mut elements = vec![S::ZERO];
    for number in 1..order as usize {
        let higher_digits = field.mul(elements[number / prime], root);
        elements.push(field.add(higher_digits, S::from_index(number % prime)));
    }
    Ok(elements)
}

/// The inverse of such a list: for each element of the large field, its index, or else zero.
pub(crate) fn numbers_of<S: Symbol, T: Symbol>(elements: &[T], field: &Field<T>) -> Vec<S> {
    let mut numbers = vec![S::ZERO; field.order() as usize];
    for (number, element) in elements.iter().enumerate() {
        numbers[element.index()] = S::from_index(number);
    }
    numbers
}
