//! The calls that build a matrix, a field or a scalar in other programs.

use crate::fault::Result;
use crate::meaning::parse_order;
use crate::object::tree::{Item, List};
use crate::stated::{Claims, FIELDS, RINGS, Shape};
use crate::text::rows::WRAPPERS;

/// Magma writes `KMatrixSpace(GF(2), 4, 7) ! [ … ]`.
pub(super) const SPACES: [&str; 3] = ["KMatrixSpace", "RMatrixSpace", "MatrixSpace"];
/// In these Singular lists the entries, and gives the sizes after them.
const SEQUENCES: [&str; 2] = ["ideal", "intvec"];
const CONSTRUCTORS: [&str; 17] = [
    "gf",
    "intmat",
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

pub(super) fn is_constructor(list: &List, claims: &Claims) -> bool {
    let name = list.name.as_str();
    [&WRAPPERS[..], &CONSTRUCTORS, &SEQUENCES].iter().any(|names| names.contains(&name))
        || claims.is_field_variable(name)
}

/// Whether this names a field. In galois, `GF` also wraps a list.
pub(super) fn is_field(item: &Item) -> bool {
    item.call_of(&FIELDS)
        .or(item.call_of(&RINGS))
        .is_some_and(|arguments| arguments.first().is_none_or(|first| first.cell().is_some()))
}

/// Items joined by `*` or `!`.
pub(super) fn terms(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    items.chunk_by(|_, next| next.gap().has_operator)
}

/// Notes what a call such as `GF(2^4, 'a', modulus=x^4+x+1)` states. False for `Integers()`.
pub(super) fn state_field(call: &Item, claims: &mut Claims) -> Result<bool> {
    claims.state_field_of_entries(&format!("{:.1024}", call.to_string()), call.place())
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
    if let ([data, field @ ..], "gf") = (&list.items[..], list.name.as_str()) {
        let field: String = field.iter().take(3).map(|item| format!(",{item:.1024}")).collect();
        if list.items.len() > 3
            || !claims.state_field_of_entries(&format!("gf(M{field})"), call.place())?
        {
            return call.unexpected("gf(entries, degree, modulus)");
        }
        return Ok(Arguments { data: vec![std::slice::from_ref(data)], ..found });
    }
    let mut unknown_size = None;
    let has_late_sizes =
        list.items.first().is_some_and(|first| first.call_of(&SEQUENCES).is_some());
    while let Some(term) = terms.next() {
        let (key, term) = match term[0].key() {
            Some(key) => (key, terms.next().map_or_else(|| term[0].unexpected("a value"), Ok)?),
            None => ("", term),
        };
        let (first, place) = (&term[0], term[0].place());
        match (key, first.cell(), first.cell().and_then(|text| claims.number(text))) {
            ("dtype" | "sparse" | "immutable" | "implementation", ..) => {}
            ("order", Some(text), _) => match parse_order(text) {
                Some(order) => claims.state_field(order, place),
                None => return first.unexpected("the order of a field"),
            },
            ("irreducible_poly", Some(text), _) => claims.minimal_polynomial(text, place),
            ("nrows", _, Some(rows)) => found.shape = Some(Shape::Rows(rows)),
            ("ncols", _, Some(columns)) => found.shape = Some(Shape::Columns(columns)),
            ("shape", ..) => sizes
                .extend(first.list().iter().flat_map(|pair| &pair.items).filter_map(Item::number)),
            ("" | "ring" | "base_ring", ..) if is_field(first) => {
                found.has_field |= state_field(first, claims)?;
            }
            ("", _, Some(size)) if term.len() == 1 && (found.data.is_empty() || has_late_sizes) => {
                sizes.push(size);
            }
            ("" | "ring" | "base_ring", Some(name), None)
                if term.len() == 1 && name.starts_with(char::is_alphabetic) =>
            {
                // After the field, a name is a size.
                unknown_size = unknown_size.or(Some(first).filter(|_| found.has_field));
                state_field(first, claims)?;
                found.has_field |= !NUMBERS.contains(&name) && !list.name.contains("array");
            }
            ("" | "entries", ..) if term.iter().any(|item| item.list().is_some()) => {
                found.data.push(term);
            }
            _ => return first.unexpected("a field, a size or the entries"),
        }
        if let Some(shape) = found.shape.filter(|_| key.starts_with('n')) {
            claims.shapes.push((place, shape));
        }
    }
    let is_nested = |term: &&[Item]| {
        term[0].list().is_some_and(|list| list.items.iter().any(|item| item.list().is_some()))
    };
    if let Some(size) =
        unknown_size.filter(|_| !found.data.iter().any(is_nested) && !list.name.contains("Code"))
    {
        return size.unexpected("a size as a number");
    }
    found.shape = match (&sizes[..], list.name.as_str()) {
        ([], _) => return Ok(found),
        (&[rows, columns], _) => Some(Shape::Both(rows, columns)),
        (&[rows], "matrix") => Some(Shape::Rows(rows)),
        (&[size], "Matrix") if !is_magma => Some(Shape::Either(size)),
        (&[columns], _) => Some(Shape::Columns(columns)),
        _ => return Err(call.place().error("a matrix has two sizes at most")),
    };
    claims.shapes.extend(found.shape.map(|shape| (call.place(), shape)));
    Ok(found)
}
