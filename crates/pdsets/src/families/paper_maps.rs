//! The maps from which the paper builds its families and its sets.

use curves::{Automorphism, Curve};
use gf::Symbol;
use itertools::Itertools;

use crate::Error;

/// Theorem 3.5: for each a, a map that takes the line x = a to the line x = 0.
///
/// For s ≥ 3, where the paper has no such set, these are the powers of σ.
pub fn x_burst_maps<S: Symbol>(curve: &Curve<S>) -> Result<Vec<Automorphism<S>>, Error> {
    let field = curve.field();
    if curve.is_hermitian() {
        return field.elements().map(|a| to_origin(curve, a, S::ZERO)).collect();
    }
    (0..field.order() - 1).map(|i| Ok(curve.psi(S::ZERO, field.zeta_pow(i.into()))?)).collect()
}

/// Theorem 3.7 and Proposition 4.5: the shifts of y by the elements of trace zero.
pub fn y_burst_maps<S: Symbol>(curve: &Curve<S>) -> Result<Vec<Automorphism<S>>, Error> {
    curve.trace_kernel().into_iter().map(|beta| Ok(curve.psi(beta, S::ONE)?)).collect()
}

/// Proposition 3.10: the q(q² − 1) maps for two errors on a Hermitian code.
pub fn two_error_maps<S: Symbol>(curve: &Curve<S>) -> Result<Vec<Automorphism<S>>, Error> {
    let parameters = curve.field().elements().skip(1).cartesian_product(curve.trace_kernel());
    parameters.map(|(a, beta)| to_origin(curve, a, beta)).collect()
}

/// The map that takes the first point of the line x = a to (0, β).
fn to_origin<S: Symbol>(curve: &Curve<S>, a: S, beta: S) -> Result<Automorphism<S>, Error> {
    let field = curve.field();
    let b = field.sub(curve.subfield().norm(field.neg(a)), curve.vertical_line(a)[0].y);
    Ok(curve.phi(field.neg(a), field.add(b, beta), S::ONE)?)
}
