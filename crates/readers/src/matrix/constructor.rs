//! The calls that build a matrix, a field or a scalar in other programs.

use super::claims::{Claims, Shape};
use crate::fault::Result;
use crate::meaning::parse_order;
use crate::object::tree::{Item, List, Node};
use crate::text::rows::WRAPPERS;

pub(super) const FIELDS: [&str; 8] = [
    "GF",
    "FiniteField",
    "GaloisField",
    "galois.GF",
    "Integers",
    "Zmod",
    "IntegerModRing",
    "IntegerRing",
];
/// Magma writes `KMatrixSpace(GF(2), 4, 7) ! [ … ]`.
pub(super) const SPACES: [&str; 3] = ["KMatrixSpace", "RMatrixSpace", "MatrixSpace"];
const CONSTRUCTORS: [&str; 15] = [
    "LinearCode",
    "codes.LinearCode",
    "GeneratorMatCode",
    "ImmutableMatrix",
    "NewMatrix",
    "Mat",
    "mat",
    "np.matrix",
    "numpy.matrix",
    "np.asarray",
    "Bool",
    "Int",
    "Int8",
    "Int64",
    "UInt8",
];
/// Rings in which an integer is only a number.
const NUMBERS: [&str; 4] = ["ZZ", "QQ", "int", "Rationals"];

/// What a constructor was given.
#[derive(Default)]
pub(super) struct Arguments<'a> {
    /// The terms that hold the entries.
    pub(super) data: Vec<&'a [Item]>,
    /// Whether it names a field, in which an integer is a multiple of 1.
    pub(super) has_field: bool,
    pub(super) shape: Option<Shape>,
}

pub(super) fn is_constructor(list: &List) -> bool {
    WRAPPERS.contains(&list.name.as_str()) || CONSTRUCTORS.contains(&list.name.as_str())
}

/// Whether this names a field. In galois, `GF` also wraps a list.
pub(super) fn is_field(item: &Item) -> bool {
    item.call_of(&FIELDS)
        .is_some_and(|arguments| arguments.first().is_none_or(|first| first.cell().is_some()))
}

/// Items joined by `*` or `!`.
pub(super) fn terms(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    items.chunk_by(|_, next| next.gap().has_operator)
}

/// Notes what `GF(16)`, `GF(2, 4)` or `GF(2^4, 'a', modulus=x^4+x+1)` states. False for `Integers()`.
pub(super) fn state_field(call: &Item, claims: &mut Claims) -> Result<bool> {
    let Some([first, rest @ ..]) = call.call_of(&FIELDS) else { return Ok(false) };
    let degree =
        rest.first().and_then(Item::number).map_or(Some(1), |degree| u32::try_from(degree).ok());
    let is_ring = call.call_of(&FIELDS[..4]).is_none();
    let order = first
        .cell()
        .and_then(parse_order)
        .zip(degree)
        .and_then(|(base, degree)| base.checked_pow(degree));
    match order.and_then(|order| Some((order, gf::prime_power(order)?))) {
        Some((order, (_, degree))) if degree == 1 || !is_ring => {
            claims.state_field(order, call.place());
        }
        // The order is a variable.
        None if first.cell().is_some_and(|name| name.starts_with(char::is_alphabetic)) => {}
        _ => return call.unexpected("a finite field"),
    }
    for (index, item) in rest.iter().enumerate() {
        let key = index.checked_sub(1).and_then(|before| rest[before].key());
        match (key, item.node()) {
            (Some("modulus" | "irreducible_poly"), Node::Cell(text)) => {
                claims.state_modulus(text, item.place());
            }
            (None, Node::Cell(text)) if text.contains(['+', '-']) => {
                claims.state_modulus(text, item.place());
            }
            (_, Node::List(_)) => return item.unexpected("a name or a polynomial"),
            _ => {}
        }
    }
    Ok(true)
}

/// Sorts the arguments of a constructor or a space, and notes what they state.
pub(super) fn arguments<'a>(
    call: &Item,
    list: &'a List,
    is_magma: bool,
    claims: &mut Claims,
) -> Result<Arguments<'a>> {
    let (mut found, mut sizes) = (Arguments::default(), Vec::new());
    let mut terms = terms(&list.items);
    while let Some(term) = terms.next() {
        let (key, term) = match term[0].key() {
            Some(key) => (key, terms.next().map_or_else(|| term[0].unexpected("a value"), Ok)?),
            None => ("", term),
        };
        let (first, place) = (&term[0], term[0].place());
        match (key, first.cell(), first.number()) {
            ("dtype" | "sparse" | "immutable" | "implementation", ..) => {}
            ("order", Some(text), _) => match parse_order(text) {
                Some(order) => claims.state_field(order, place),
                None => return first.unexpected("the order of a field"),
            },
            ("irreducible_poly", Some(text), _) => claims.state_modulus(text, place),
            ("nrows", _, Some(rows)) => found.shape = Some(Shape::Rows(rows)),
            ("ncols", _, Some(columns)) => found.shape = Some(Shape::Columns(columns)),
            ("shape", ..) => sizes
                .extend(first.list().iter().flat_map(|pair| &pair.items).filter_map(Item::number)),
            ("" | "ring" | "base_ring", ..) if is_field(first) => {
                found.has_field |= state_field(first, claims)?;
            }
            ("", _, Some(size)) if term.len() == 1 && found.data.is_empty() => sizes.push(size),
            ("" | "ring" | "base_ring", Some(name), None)
                if term.len() == 1 && name.starts_with(char::is_alphabetic) =>
            {
                found.has_field |= !NUMBERS.contains(&name) && !list.name.contains("array");
            }
            ("" | "entries", ..) if term.iter().any(|item| item.list().is_some()) => {
                found.data.push(term);
            }
            _ => return first.unexpected("a field, a size or the entries"),
        }
        if let Some(shape) = found.shape.filter(|_| key.starts_with('n')) {
            claims.state_shape(shape, place);
        }
    }
    found.shape = match (&sizes[..], list.name.as_str()) {
        ([], _) => return Ok(found),
        (&[rows, columns], _) => Some(Shape::Both(rows, columns)),
        (&[rows], "matrix") => Some(Shape::Rows(rows)),
        (&[size], "Matrix") if !is_magma => Some(Shape::Either(size)),
        (&[columns], _) => Some(Shape::Columns(columns)),
        _ => return Err(call.place().error("a matrix has two sizes at most")),
    };
    claims.state_shape(found.shape.unwrap_or(Shape::Rows(0)), call.place());
    Ok(found)
}
