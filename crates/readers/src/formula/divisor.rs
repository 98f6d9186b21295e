//! A divisor, as a sum of points with whole multiplicities.

use curves::Point;
use gf::formula::{self, Atom, Factor};
use gf::{Field, Symbol};

use super::{Source, bracket};
use crate::fault::{Place, Result};
use crate::meaning::{Meaning, widened};

/// Reads a divisor such as `20*inf + 12*(0,0)` or `8(z^2, 1) - P∞`, and gives its terms as they are
/// written: each point, or `None` for the one at infinity, with its multiplicity.
///
/// Coordinates are symbols in any notation. Whether the points lie on a curve is not checked.
///
/// ```
/// let terms = readers::parse_divisor("8*(0, z) - inf", &gf::Field::<u8>::new(4)?)?;
/// assert_eq!(terms, [(Some(curves::Point { x: 0, y: 2 }), 8), (None, -1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parse_divisor<S: Symbol>(
    text: &str,
    field: &Field<S>,
) -> Result<Vec<(Option<Point<S>>, i64)>> {
    let field = widened(field).map_err(|cause| Place::START.error(cause))?;
    let narrowed =
        |[x, y]: [u16; 2]| Point { x: S::from_index(x.into()), y: S::from_index(y.into()) };
    let terms = divisor(Source::new(text), &field)?;
    Ok(terms.into_iter().map(|(point, multiplicity)| (point.map(narrowed), multiplicity)).collect())
}

fn divisor(source: Source, field: &Field<u16>) -> Result<Vec<(Option<[u16; 2]>, i64)>> {
    let (mut meaning, mut terms) = (Meaning::new(field), Vec::new());
    if source.text.trim() == "0" {
        return Ok(terms);
    }
    for (is_negative, term) in formula::terms(&source.factors(name_length)?) {
        let place = source.place(term[0].offset);
        let (count, name, offset) = match term {
            [Factor { atom: Atom::Name(name), exponent: None, offset, .. }] => {
                (Some(1), name, *offset)
            }
            [count, Factor { atom: Atom::Name(name), exponent: None, offset, .. }] => {
                (integer(count), name, *offset)
            }
            _ => return Err(place.error("expected a term such as 3*inf or 3*(0,1)")),
        };
        let count = count.ok_or_else(|| place.error("expected a multiplicity below 2^63"))?;
        let point = point(source.part(offset, offset + name.len()), &mut meaning)?;
        terms.push((point, if is_negative { -count } else { count }));
    }
    meaning.check_matrix().map(|()| terms)
}

/// A point in round brackets, or a word.
fn name_length(text: &str) -> usize {
    if text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '∞' | '\\')) {
        return text.find(['+', '-', '−', '*', '(', ')', ' ']).unwrap_or(text.len());
    }
    bracket(text).filter(|(commas, _)| !commas.is_empty()).map_or(0, |(_, length)| length)
}

/// `3`, or `(-3)`.
fn integer(factor: &Factor) -> Option<i64> {
    match &factor.atom {
        _ if factor.exponent.is_some() => None,
        Atom::Number(number) => i64::try_from(*number).ok(),
        Atom::Bracket(inside) if inside.len() == 1 => {
            let (is_negative, term) = formula::terms(inside).next()?;
            integer(&term[0]).map(|number| if is_negative { -number } else { number })
        }
        _ => None,
    }
}

fn point(source: Source, meaning: &mut Meaning) -> Result<Option<[u16; 2]>> {
    let Some((commas, length)) = bracket(source.text) else {
        let name = source.text.to_lowercase().replace(['_', '\\', '{', '}'], "");
        return match name.strip_prefix('p').unwrap_or(&name) {
            "inf" | "infty" | "infinity" | "oo" | "∞" => Ok(None),
            _ => Err(source
                .start
                .error(format!("expected inf or a point (x, y), found {:.20}", source.text))),
        };
    };
    let [comma] = commas[..] else {
        return Err(source.start.error("a point has two coordinates; the one at infinity is inf"));
    };
    let mut coordinate = |part: Source| {
        let place = part.place(part.text.len() - part.text.trim_start().len());
        meaning.symbol(part.text.trim().replace('−', "-").as_str(), place)
    };
    Ok(Some([coordinate(source.part(1, comma))?, coordinate(source.part(comma + 1, length - 1))?]))
}
