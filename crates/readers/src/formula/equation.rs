//! The equation of a curve, with its variables separated.

use gf::formula::{self, Atom, Factor};
use gf::{Field, Symbol};
use itertools::Itertools;

use super::Source;
use super::terms::{Expansion, add, dense, name_length, names};
use crate::fault::{Fault, Place, Result};
use crate::meaning::widened;
use crate::reading::Note;

const PROJECTIVE: &str = "the equation looks projective, but here z is the root of the modulus: \
                          for the affine curve, put 1 for z";

/// The equation F(y) = G(x). Both lists of coefficients begin with the constant term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation<S> {
    /// F, whose constant term is zero.
    pub y: Vec<S>,
    /// G.
    pub x: Vec<S>,
    /// Why this may not be the equation that was meant.
    pub notes: Vec<Note>,
}

/// Reads an equation such as `y^2+y=x^3+(z+1)*x`, written as for
/// [`parse_polynomial`](crate::parse_polynomial). A term may stand on either side.
pub fn parse_equation<S: Symbol>(text: &str, field: &Field<S>) -> Result<Equation<S>> {
    let field = widened(field).map_err(|cause| Place::START.error(cause))?;
    let is_projective = is_projective(text);
    let [y, x] = sides(Source::new(text), &field).map_err(|error| match error.fault() {
        Fault::Syntax(rule) if is_projective => {
            error.place().error(format!("{rule}; {PROJECTIVE}"))
        }
        _ => error,
    })?;
    let notes = Vec::from_iter(is_projective.then(|| Note { line: None, text: PROJECTIVE.into() }));
    Ok(Equation { y: dense((0..).zip(y)), x: dense((0..).zip(x)), notes })
}

fn sides(source: Source, field: &Field<u16>) -> Result<[Vec<u16>; 2]> {
    let (text, end) = (source.text, source.text.len());
    let side = |source: Source| {
        Expansion::new(source, field, [Some("x"), Some("y")]).sum(&source.factors(name_length)?)
    };
    let sign = text.find('=').unwrap_or(end);
    let mut left = side(source.part(0, sign))?;
    let Some(rest) = text[sign..].strip_prefix("==").or(text[sign..].strip_prefix('=')) else {
        return Err(source.place(end).error("expected an equation F(y) = G(x) at the end"));
    };
    let mut right = side(source.part(end - rest.len(), end))?;
    if left.keys().all(|&[_, y]| y == 0) {
        (left, right) = (right, left);
    }
    add(field, &mut left, &right, true);
    if left.keys().any(|&[x, y]| x > 0 && y > 0) {
        return Err(Place::START.error("a term has both x and y, so this is not F(y) = G(x)"));
    }
    let in_y = left.iter().filter(|([_, y], _)| *y > 0).map(|(&[_, y], &c)| (y, c));
    let in_x = left.iter().filter(|([_, y], _)| *y == 0).map(|(&[x, _], &c)| (x, field.neg(c)));
    Ok([dense(in_y), dense(in_x)])
}

/// Whether the equation has a z, and is homogeneous if that is a third variable.
fn is_projective(text: &str) -> bool {
    let text = text.to_lowercase();
    let sides = text.split('=').filter(|side| !matches!(side.trim(), "" | "0"));
    let sides: Option<Vec<_>> = sides.map(|side| formula::parse(side, name_length).ok()).collect();
    let factors = sides.unwrap_or_default().concat();
    names(&factors).contains(&"z") && homogeneous_degree(&factors).is_some()
}

/// The degree in x, y and z, if all terms have the same.
fn homogeneous_degree(factors: &[Factor]) -> Option<u64> {
    let degree = |factor: &Factor| {
        let base = match &factor.atom {
            Atom::Bracket(inside) => homogeneous_degree(inside)?,
            atom => u64::from(matches!(atom, Atom::Name("x" | "y" | "z"))),
        };
        base.checked_mul(factor.exponent.unwrap_or(1))
    };
    let of_term = |term: &[Factor]| term.iter().try_fold(0, |sum, f| degree(f)?.checked_add(sum));
    formula::terms(factors).map(|(_, term)| of_term(term)).all_equal_value().ok()?
}
