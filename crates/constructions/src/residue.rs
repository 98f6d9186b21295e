//! Quadratic residue codes, and the Golay codes among them.

use gf::{Field, Symbol};
use linalg::{Permutation, indicator};

use crate::construction::Construction;
use crate::cyclic::Cyclic;
use crate::error::{Error, check_shape};
use crate::polynomial::{gcd, trimmed};
use crate::step::Step;
use crate::zeros::SplittingField;

/// Whether each residue modulo an odd prime is a non-zero square.
pub(crate) fn squares(prime: usize) -> Vec<bool> {
    indicator(prime, &Vec::from_iter((1..prime).map(|root| root * root % prime)))
}

/// The code with the zeros βʳ for the squares r. The field's order must be such a square.
pub(crate) fn quadratic_residue<S: Symbol>(
    field: &Field<S>,
    prime: usize,
) -> Result<Construction<S>, Error> {
    check_shape(prime.div_ceil(2), prime)?;
    let is_square = squares(prime);
    let polynomial = match SplittingField::new(field, prime)? {
        Some(roots) => roots.polynomial(|i| is_square[i]),
        None => by_gaussian_period(field, &is_square),
    };
    let mut code = Cyclic::new(field, &polynomial, prime)?.build()?;
    // The square root bound, which holds for every word by the Gleason–Prange theorem. The dual is
    // the subcode with sum zero of such a code, and so has none of its lightest words.
    let meets = |d: &usize| d * d - (if prime % 4 == 3 { d - 1 } else { 0 }) >= prime;
    let bound = (1..).find(meets).unwrap_or(1);
    code.distance.raise(bound, false);
    code.dual_distance.raise(bound + 1, false);
    Ok(code)
}

/// Needs no extension field. The sum θ of xʳ over the squares takes one root η of η² + η =
/// (±p − 1)/4 at every βʳ, and the other at the other roots of unity but 1. This takes the smaller η.
fn by_gaussian_period<S: Symbol>(field: &Field<S>, is_square: &[bool]) -> Vec<S> {
    let prime = is_square.len();
    let integer = |number: usize| S::from_index(number % field.characteristic() as usize);
    let constant =
        if prime % 4 == 1 { integer((prime - 1) / 4) } else { field.neg(integer((prime + 1) / 4)) };
    let is_period = |eta: &S| field.add(field.mul(*eta, *eta), *eta) == constant;
    let mut theta: Vec<S> = is_square.iter().map(|&is_square| u8::from(is_square).into()).collect();
    theta[0] = field.neg(field.elements().find(is_period).unwrap_or(S::ZERO));
    gcd(field, vec![S::ONE; prime], trimmed(&theta).to_vec())
}

/// The perfect code of the field's characteristic, 2 or 3, with GUAVA's generator polynomial.
pub(crate) fn golay<S: Symbol>(
    field: &Field<S>,
    is_extended: bool,
) -> Result<Construction<S>, Error> {
    let (polynomial, length, distance): (&[u8], _, _) = match field.characteristic() {
        2 => (&[1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23, 7),
        _ => (&[2, 0, 1, 2, 1, 1], 11, 5),
    };
    let polynomial: Vec<S> = polynomial.iter().map(|&term| term.into()).collect();
    let mut code = Cyclic::new(field, &polynomial, length)?.build()?;
    if is_extended {
        code.generator = Step::Extend.apply(&code.generator)?;
        (code.distance.within, code.dual_distance.within) = (None, None);
        let extended = |map: &Permutation| Permutation::new(map.images().chain([length]));
        code.symmetries = code.symmetries.iter().map(extended).collect::<Result<_, _>>()?;
    }
    code.distance.raise(distance + usize::from(is_extended), true);
    code.dual_distance.raise(distance + 1, true);
    Ok(code)
}
