//! What a file says about its matrix, in a constructor or in the text around it.

use gf::{Field, Modulus};
use itertools::Itertools;

use super::entries::Entries;
use crate::fault::{Fault, Place, Result};
use crate::meaning::{Meaning, parse_order};
use crate::object::frame::{Remark, Role, names_rows};
use crate::text::heading::{self, Expected};

/// The names under which text states the order of a field.
const FIELD_MARKS: [&str; 7] = ["GF(", "GF (", "FiniteField(", "F_", "{F}_", "𝔽_", " of size "];

/// A text with at most this many cells is often a title with numbers, such as `[3,2,2] code`.
const NARROW: usize = 3;

#[derive(Default)]
pub(super) struct Claims {
    /// Of each list of orders, one must be right. A title may name a field and its subfield.
    fields: Vec<(Place, Vec<u32>)>,
    moduli: Vec<(Place, String)>,
    shapes: Vec<(Place, Shape)>,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Both(usize, usize),
    Rows(usize),
    Columns(usize),
    /// The rows in SageMath, and the columns in Magma.
    Either(usize),
    /// The matrix generates a code of this length and dimension, or checks it.
    Code(usize, usize),
}

impl Claims {
    pub(super) fn of_remarks(remarks: &[Remark]) -> Self {
        let mut claims = Self::default();
        let orders = remarks
            .iter()
            .flat_map(|remark| stated_orders(remark.text).map(|order| (remark.place, order)));
        let (places, orders): (Vec<Place>, Vec<u32>) = orders.unzip();
        claims.fields.extend(places.first().map(|&place| (place, orders)));
        for Remark { text, place, .. } in remarks {
            claims.shapes.extend(
                stated_size(text).or_else(|| stated_code(text)).map(|shape| (*place, shape)),
            );
        }
        claims
    }

    pub(super) fn state_field(&mut self, order: u32, place: Place) {
        self.fields.push((place, vec![order]));
    }

    pub(super) fn state_modulus(&mut self, modulus: &str, place: Place) {
        self.moduli.push((place, modulus.to_owned()));
    }

    pub(super) fn state_shape(&mut self, shape: Shape, place: Place) {
        self.shapes.push((place, shape));
    }

    /// Refuses a stated field that cannot be right whatever the entries are, and another modulus.
    pub(super) fn check_field(&self, field: &Field<u16>) -> Result<()> {
        self.check_orders(field, |order| field.subfield(order).is_ok())?;
        for (place, text) in &self.moduli {
            let is_same = match text.as_str() {
                "conway" => field.is_conway(),
                _ => Modulus::parse(field.order(), text)
                    .is_ok_and(|stated| stated == *field.modulus()),
            };
            if !is_same {
                let (stated, modulus) = (text.clone(), field.modulus().to_string());
                return Err(place.error(Fault::OtherModulus { stated, modulus }));
            }
        }
        Ok(())
    }

    pub(super) fn check(&self, entries: &Entries, remarks: &[Remark]) -> Result<()> {
        let (field, (rows, columns)) = (entries.meaning.field(), entries.shape());
        remarks.iter().try_for_each(|remark| check_remark(remark, entries))?;
        self.check_orders(field, |order| {
            order == field.order()
                || field.subfield(order).is_ok_and(|subfield| {
                    let is_embedded =
                        order == field.characteristic() || entries.meaning.is_gap_only();
                    is_embedded && entries.symbols.iter().all(|&symbol| subfield.contains(symbol))
                })
        })?;
        for &(place, shape) in &self.shapes {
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

    fn check_orders(&self, field: &Field<u16>, is_right: impl Fn(u32) -> bool) -> Result<()> {
        match self.fields.iter().find(|(_, orders)| !orders.iter().copied().any(&is_right)) {
            Some((place, orders)) => {
                Err(place.error(Fault::OtherField { stated: orders[0], order: field.order() }))
            }
            None => Ok(()),
        }
    }
}

/// Refuses a text that holds a row, even a mistyped one, or that shows a column to be none.
fn check_remark(remark: &Remark, entries: &Entries) -> Result<()> {
    let (cells, width, field) =
        (heading::cells(remark.text), entries.width, entries.meaning.field());
    let expected = Expected { width: None, bound: field.order().into() };
    let is_index = |first| {
        entries.symbols.iter().step_by(width).copied().eq(first..first + entries.shape().0 as u16)
    };
    if remark.role == Role::Title
        && remark.text.starts_with([',', ';'])
        && cells.len() + 1 == width
        && (0..2).any(is_index)
    {
        let (what, instead) =
            ("a table whose first column numbers its rows", "to_csv(path, index=False)");
        return Err(remark.place.error(Fault::Unreadable { what, instead }));
    }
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

/// The orders in `GF(2^2)`, `F_4` and `Finite Field in a of size 2^2`.
fn stated_orders(text: &str) -> impl Iterator<Item = u32> {
    let marks = FIELD_MARKS.iter().filter(|mark| !mark.contains("size") || text.contains("ield"));
    marks.flat_map(|mark| text.split(mark).skip(1)).filter_map(|rest| {
        let rest = rest.trim_start_matches(['{', ' ']);
        let end =
            rest.find(|c: char| !c.is_ascii_digit() && !"^*{".contains(c)).unwrap_or(rest.len());
        let degree = rest[end..]
            .strip_prefix(',')
            .and_then(|rest| rest.split_once(')')?.0.trim().parse().ok());
        let order = parse_order(&rest[..end].replace('{', ""))?.checked_pow(degree.unwrap_or(1))?;
        gf::prime_power(order).map(|_| order)
    })
}

/// `4 x 7 dense matrix`, Julia's `4×7 Matrix`, or Singular's `matrix M[4][7]`.
fn stated_size(text: &str) -> Option<Shape> {
    let text = text.to_lowercase().replace("][", "x");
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
