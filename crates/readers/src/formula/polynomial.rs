//! A polynomial in one variable, as people type it and as programs print it.

use gf::{Field, Symbol};
use itertools::Itertools;

use super::terms::{Expansion, dense, identifier_length, is_element, name_length, names};
use super::{Source, bracket};
use crate::fault::{Fault, Place, Result};
use crate::meaning::widened;
use crate::stated::stated_orders;

/// Reads a polynomial in any one letter, and gives its coefficients from the constant term up.
///
/// An integer is an element by its number, `z` is the root of the modulus, and a minus sign is the
/// field's own. It may also be as GAP, SageMath or galois print it, or over GF(2) a number after
/// `0x`, `0o` or `0b`, whose highest bit is the leading coefficient.
///
/// ```
/// let field = gf::Field::<u8>::new(4)?;
/// assert_eq!(readers::parse_polynomial("(x + 1)(x + z)", &field)?, [2, 3, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parse_polynomial<S: Symbol>(text: &str, field: &Field<S>) -> Result<Vec<S>> {
    let field = widened(field).map_err(|cause| Place::START.error(cause))?;
    Ok(dense((0..).zip(polynomial(text, &field)?)))
}

fn polynomial(text: &str, field: &Field<u16>) -> Result<Vec<u16>> {
    if let Some(bits) = prefixed_bits(text.trim()) {
        if field.order() == 2 {
            return Ok(bits);
        }
        let rule = format!(
            "a number spells a polynomial only over GF(2), where this is {}",
            spelled(&bits)
        );
        return Err(Place::START.error(rule));
    }
    expanded(unwrapped(Source::new(text), field)?, field).map_err(|error| {
        match spellings(text.trim(), field) {
            found if found.is_empty() => error,
            found => {
                Place::START.error(format!("this is ambiguous: write {}", found.join(", or ")))
            }
        }
    })
}

/// The polynomial in `g(x) = …;`, or in galois's `Poly(…, GF(2^3))`, whose field must be right.
fn unwrapped<'a>(source: Source<'a>, field: &Field<u16>) -> Result<Source<'a>> {
    let (text, end) = (source.text, source.text.trim_end().trim_end_matches(';').len());
    let is_label =
        |label: &str| label.starts_with(['g', 'G']) && !label.contains(['+', '-', '^', '*']);
    let start =
        text.find('=').filter(|&sign| is_label(text[..sign].trim())).map_or(0, |sign| sign + 1);
    let call = text[start..end].trim_start().strip_prefix("Poly").unwrap_or_default();
    let open = end - call.len();
    let (commas, length) = bracket(call).unwrap_or_default();
    let [comma] = commas[..] else { return Ok(source.part(start, end)) };
    match stated_orders(&call[comma..]).next().filter(|_| length == call.len()) {
        Some(stated) if stated != field.order() && stated != field.characteristic() => Err(source
            .place(open + comma)
            .error(Fault::OtherField { stated, order: field.order() })),
        Some(_) => Ok(source.part(open + 1, open + comma)),
        None => Err(source
            .place(open + comma)
            .error("expected a field such as GF(2), and then the end")),
    }
}

/// A polynomial of low degree over the prime field, in any one name, as a program declares a modulus.
pub(crate) fn modular_polynomial(text: &str, field: &Field<u16>) -> Option<Vec<u16>> {
    let text = if text.contains(['^', '*']) { text.to_owned() } else { with_carets(text) };
    let source = Source::new(&text);
    let factors = source.factors(identifier_length).ok()?;
    let variables = names(&factors).into_iter().filter(|name| !name.ends_with(')')).dedup();
    let mut expansion = Expansion::new(source, field, [variables.at_most_one().ok()?, None]);
    expansion.is_modulus = true;
    let terms = expansion.sum(&factors).ok()?;
    Some(dense(terms.iter().map(|(&[degree, _], &coefficient)| (degree, coefficient))))
}

/// `a^3+a^2` for Singular's `a3+a2`.
pub(crate) fn with_carets(text: &str) -> String {
    let pairs = text.chars().zip(text.chars().skip(1).chain([' ']));
    let caret = |c: char, next: char| (c.is_alphabetic() && next.is_ascii_digit()).then_some('^');
    pairs.flat_map(|(c, next)| std::iter::once(c).chain(caret(c, next))).collect()
}

fn expanded(source: Source, field: &Field<u16>) -> Result<Vec<u16>> {
    let factors = source.factors(name_length)?;
    let names = names(&factors);
    let letters = names.iter().copied().filter(|name| !is_element(name));
    let variable = letters.min_by_key(|&name| name == "α");
    if variable.is_none() && names.contains(&"z") {
        return Err(source.start.error("z is the root of the modulus: call the variable x"));
    }
    let terms = Expansion::new(source, field, [variable, None]).sum(&factors)?;
    Ok(dense(terms.iter().map(|(&[degree, _], &coefficient)| (degree, coefficient))))
}

/// The bits of `0x1d1`, `0o721` or `0b1011`, from the lowest up.
fn prefixed_bits(text: &str) -> Option<Vec<u16>> {
    match text.split_at_checked(2)? {
        ("0x" | "0X", digits) => bits(digits, 4),
        ("0o" | "0O", digits) => bits(digits, 3),
        ("0b" | "0B", digits) => bits(digits, 1),
        _ => None,
    }
}

/// The bits of digits that have `width` of them each. A BCH code's run to hundreds.
fn bits(digits: &str, width: u32) -> Option<Vec<u16>> {
    let digits = digits.chars().rev().filter(|&c| c != '_' && c != ' ');
    let digits: Vec<u32> = digits.map(|digit| digit.to_digit(1 << width)).collect::<Option<_>>()?;
    let bits = digits.iter().flat_map(|digit| (0..width).map(move |bit| (digit >> bit & 1) as u16));
    (!digits.is_empty()).then(|| dense((0..).zip(bits).filter(|(_, bit)| *bit == 1)))
}

/// What bare digits, or a row of coefficients, might mean.
fn spellings(text: &str, field: &Field<u16>) -> Vec<String> {
    let cells = text.split([' ', '\t', ',', ';', '[', ']', '(', ')', '{', '}']);
    let (mut cells, mut found) = (cells.filter(|cell| !cell.is_empty()).collect_vec(), Vec::new());
    if let [digits] = cells[..] {
        let is_row = digits.chars().all(|c| c.to_digit(10).is_some_and(|c| c < field.order()));
        if field.order() == 2 {
            let decimal = digits.parse::<u128>().ok().filter(|_| !is_row);
            let radices = [("0o", 3, "octal"), ("0x", 4, "hex")].into_iter();
            let is_number = digits.contains(|c: char| c.is_ascii_digit());
            let radices =
                radices.filter(|&(_, width, _)| is_number && bits(digits, width).is_some());
            found.extend(
                radices.map(|(prefix, _, name)| format!("{prefix}{digits} if it is {name}")),
            );
            found.extend(decimal.map(|number| format!("{number:#x} if it is decimal")));
        } else if let Ok(number) = digits.parse::<u128>() {
            let order = u128::from(field.order());
            let rests = std::iter::successors(Some(number), |rest| {
                Some(rest / order).filter(|&rest| rest > 0)
            });
            let polynomial = spelled(&rests.map(|rest| (rest % order) as u16).collect_vec());
            found.push(format!("{polynomial} if it is the value at {order}"));
        }
        cells = digits.matches(|_| is_row && field.order() <= 10).collect();
    }
    let row = cells.iter().map(|cell| {
        let (is_negative, cell) =
            cell.strip_prefix('-').map_or((false, *cell), |cell| (true, cell));
        let parsed =
            field.parse(cell).ok().filter(|parsed| parsed.generator.is_none_or(is_element))?;
        Some(if is_negative { field.neg(parsed.symbol) } else { parsed.symbol })
    });
    if let Some(mut row) = row.collect::<Option<Vec<_>>>().filter(|row| row.len() > 1) {
        let rising = format!("{} if the constant term comes first", spelled(&row));
        row.reverse();
        found.splice(..0, [rising, format!("{} if it comes last", spelled(&row))]);
    }
    found
}

/// A polynomial as it is read back. The middle of a long one is left out.
pub(crate) fn spelled(coefficients: &[u16]) -> String {
    const MOST_TERMS: usize = 24;
    let terms = coefficients.iter().enumerate().rev().filter(|(_, coefficient)| **coefficient != 0);
    let terms = terms.map(|(degree, coefficient)| match (coefficient, degree) {
        (_, 0) => coefficient.to_string(),
        (1, 1) => "x".to_owned(),
        (1, _) => format!("x^{degree}"),
        (_, 1) => format!("{coefficient}*x"),
        _ => format!("{coefficient}*x^{degree}"),
    });
    match &terms.collect_vec()[..] {
        [] => "0".to_owned(),
        long @ [.., last] if long.len() > MOST_TERMS => format!("{}+…+{last}", long[..4].join("+")),
        terms => terms.join("+"),
    }
}
