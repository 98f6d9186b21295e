//! The text around a matrix: what it states, and that it hides no row.

use itertools::Itertools;

use super::entries::Entries;
use crate::fault::{Fault, Place, Result};
use crate::meaning::Meaning;
use crate::object::frame::{Remark, Role, names_rows};
use crate::stated::{Claims, Shape, stated_orders};
use crate::text::heading::{self, Expected};

/// A text with at most this many cells is often a title with numbers, such as `[3,2,2] code`.
const NARROW: usize = 3;
/// How much of a title is searched for sizes.
const LONGEST: usize = 1024;

/// Notes the fields and the shapes that the titles name.
pub(super) fn state(remarks: &[Remark], claims: &mut Claims) {
    let orders = remarks
        .iter()
        .flat_map(|remark| stated_orders(remark.text).map(|order| (remark.place, order)));
    let (places, orders): (Vec<Place>, Vec<u32>) = orders.unzip();
    claims.fields.extend(places.first().map(|&place| (place, orders)));
    for Remark { text, place, .. } in remarks {
        let shape = stated_size(text).or_else(|| stated_code(text));
        claims.shapes.extend(shape.map(|shape| (*place, shape)));
    }
}

/// Checks the titles and all claims against the entries.
pub(super) fn check(claims: &Claims, entries: &Entries, remarks: &[Remark]) -> Result<()> {
    let (field, (rows, columns)) = (entries.meaning.field(), entries.shape());
    remarks.iter().try_for_each(|remark| check_remark(remark, entries))?;
    claims.check_orders(|order| {
        order == field.order()
            || field.subfield(order).is_ok_and(|subfield| {
                let is_embedded = order == field.characteristic() || entries.meaning.is_gap_only();
                is_embedded && entries.symbols.iter().all(|&symbol| subfield.contains(symbol))
            })
    })?;
    for &(place, shape) in &claims.shapes {
        let stated = match shape {
            Shape::Both(r, c) if (r, c) != (rows, columns) => format!("{r} x {c}"),
            Shape::Rows(r) if r != rows => format!("{r} rows"),
            Shape::Columns(c) if c != columns => format!("{c} columns"),
            Shape::Either(size) if size != rows && size != columns => {
                format!("{size} rows or columns")
            }
            Shape::Code(n, k) if n != columns || rows < k.min(n - k) => {
                format!("an [{n}, {k}] code")
            }
            _ => continue,
        };
        return Err(place.error(Fault::OtherShape { stated, rows, columns }));
    }
    Ok(())
}

/// Refuses a text that holds a row, even a mistyped one.
fn check_remark(remark: &Remark, entries: &Entries) -> Result<()> {
    let (cells, width, field) =
        (heading::cells(remark.text), entries.width, entries.meaning.field());
    let expected = Expected { width: None, bound: field.order().into() };
    if heading::is_column_numbering(&cells, expected) {
        return Ok(());
    }
    let is_symbol = |cell: &&str| !heading::is_prose(cell) && entries.meaning.could_be_symbol(cell);
    let symbols = cells.iter().filter(|cell| is_symbol(cell)).count();
    let run = cells.split(|cell| !is_symbol(cell)).map(<[_]>::len).max().unwrap_or(0);
    let is_unspaced = cells.iter().any(|cell| Meaning::is_unspaced(field, cell, width));
    let is_mistyped = cells.iter().filter(|cell| heading::is_prose(cell)).count() <= 1
        && if cells.len() == width {
            2 * symbols >= width
        } else {
            symbols > NARROW && symbols + 2 >= width
        };
    let is_wide = width > NARROW
        || (remark.role == Role::Closing && width > 1)
        || (remark.text.contains(':') && run == width)
        || (width > 1 && ends_in_row(remark.text, entries, is_symbol));
    if is_wide && (run >= width || is_unspaced || is_mistyped) || is_labelled_row(remark, is_symbol)
    {
        return Err(remark.place.error(Fault::SkippedRow));
    }
    Ok(())
}

/// Whether a title ends in as many symbols as a row has, and they are not its sizes or `[n, k, d]`.
fn ends_in_row(text: &str, entries: &Entries, is_symbol: impl Fn(&&str) -> bool) -> bool {
    let (cells, (rows, width)) = (heading::cells(text), entries.shape());
    let end = cells.rsplit(|cell| !is_symbol(cell)).next().unwrap_or_default();
    let numbers = end.iter().map_while(|cell| cell.parse().ok()).collect_vec();
    let states_sizes =
        numbers == [rows, width] || (text.contains(',') && numbers.first() == Some(&width));
    end.len() == width && !states_sizes
}

/// Whether a label such as `Generator matrix:` has mostly symbols after it, whatever their number.
fn is_labelled_row(remark: &Remark, is_symbol: impl Fn(&&str) -> bool) -> bool {
    remark.text.split_once([':', '=']).is_some_and(|(label, data)| {
        let cells = heading::cells(data);
        let symbols = cells.iter().filter(|cell| is_symbol(cell)).count();
        names_rows(label) && symbols > NARROW && symbols + 2 >= cells.len()
    })
}

/// `4 x 7 dense matrix`, Julia's `4×7 Matrix`, or Singular's `matrix M[4][7]`.
fn stated_size(text: &str) -> Option<Shape> {
    let text = text[..text.floor_char_boundary(LONGEST)].to_lowercase().replace("][", "x");
    if !(text.contains("matrix") || text.contains("array")) || text.contains("block") {
        return None;
    }
    let sizes = text.match_indices(['x', '×']).filter_map(|(offset, times)| {
        let rows = text[..offset].trim_end().rsplit(|c: char| !c.is_alphanumeric()).next()?;
        let columns = text[offset + times.len()..]
            .trim_start()
            .split(|c: char| !c.is_alphanumeric())
            .next()?;
        Some(Shape::Both(rows.parse().ok()?, columns.parse().ok()?))
    });
    sizes.exactly_one().ok()
}

/// `[7, 4, 3] Linear Code` or `a linear [7,4,3] code`, but not a code that a title only mentions.
fn stated_code(text: &str) -> Option<Shape> {
    let text = text.to_lowercase();
    let (before, rest) = text.split_once('[')?;
    let (parameters, after) = rest.split_once(']')?;
    let is_subject = before
        .split_whitespace()
        .all(|word| ["a", "an", "the", "linear", "cyclic", "binary"].contains(&word));
    let (n, k) =
        parameters.split(',').map_while(|number| number.trim().parse().ok()).next_tuple()?;
    let is_derived = ["punctur", "shorten", "extend", "["].iter().any(|word| after.contains(word));
    (is_subject && after.contains("code") && !is_derived && k <= n).then_some(Shape::Code(n, k))
}
