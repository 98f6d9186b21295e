//! A matrix. Its form is told once, and one small parser then reads that form strictly.

mod alist;
mod claims;
mod constructor;
mod entries;
mod latex;
mod lists;
mod market;

use std::io::Read;

use gf::{Field, Symbol};
use linalg::Matrix;

use self::claims::Claims;
use self::entries::Entries;
use crate::error::Error;
use crate::fault::{self, Fault};
use crate::meaning::widened;
use crate::object::frame::{Frame, Framed, Role};
use crate::object::tree;
use crate::reading::{Note, Reading};

/// Reads a matrix over `field`, as rows of symbols or in any form that GAP, SageMath, Magma,
/// MATLAB, Julia, PARI, Singular or numpy print, as a LaTeX array, or as Matrix Market or alist.
///
/// A field or a shape that the text states must be right, and a skipped line holds no row.
pub fn read_matrix<S: Symbol>(
    source: impl Read + Send,
    field: &Field<S>,
) -> Result<Reading<Matrix<S>>, Error> {
    let wide = widened(field)?;
    let parse = &|framed: &Framed| parse(framed, &wide);
    let frame = Frame { bound: field.order().into(), may_end_in_text: true, parse };
    let Reading { value, skipped, notes } = frame.read(source)?;
    let Entries { symbols, width, .. } = value.ok_or(Error::Empty { what: "rows" })?;
    let entry = |row, column| S::from_index(usize::from(symbols[row * width + column]));
    Ok(Reading {
        value: Matrix::from_fn(field, (symbols.len() / width, width), entry)?,
        skipped,
        notes,
    })
}

/// What a matrix is to its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixRole {
    /// Its rows span the code.
    Generator,
    /// Its rows span the dual.
    Parity,
}

/// Reads a matrix as [`read_matrix`] does, with the notes that the user of its code should see.
/// `is_modulus_given` says whether that user chose the modulus of `field`.
pub fn read_code_matrix<S: Symbol>(
    source: impl Read + Send,
    field: &Field<S>,
    role: MatrixRole,
    is_modulus_given: bool,
) -> Result<Reading<Matrix<S>>, Error> {
    let mut reading = read_matrix(source, field)?;
    let (rows, columns) = reading.value.shape();
    let mut note = |text| reading.notes.push(Note { line: None, text });
    let is_extension = |&symbol: &S| symbol.index() >= field.characteristic() as usize;
    if !is_modulus_given && reading.value.rows().flatten().any(is_extension) {
        note(format!("the modulus {} is assumed; --modulus gives another", field.modulus()));
    }
    if role == MatrixRole::Parity && rows > columns {
        note(format!("{rows} checks on {columns} positions: this may be the transpose"));
    }
    Ok(reading)
}

/// None for a text with no rows.
fn parse(framed: &Framed, field: &Field<u16>) -> fault::Result<Option<Entries>> {
    let mut claims = Claims::of_remarks(framed.remarks);
    let mut entries = Entries::new(field);
    if latex::is_array(framed.body) {
        latex::read(framed, &mut entries)?;
    } else {
        let items = tree::parse(framed.body, framed.start)?;
        if let Some(banner) = market::Banner::find(framed)? {
            banner.read(&items, &mut entries)?;
        } else if alist::is_alist(&items) {
            alist::read(&items, &mut entries)?;
        } else {
            lists::read(&items, framed.body, &mut claims, &mut entries)?;
        }
    }
    if entries.symbols.is_empty() {
        // A last line below nothing but declarations is the matrix itself.
        let closing = framed.remarks.iter().find(|remark| remark.role == Role::Closing);
        return closing.map_or(Ok(None), |line| Err(line.place.error(Fault::SkippedRow)));
    }
    entries.meaning.check_matrix()?;
    claims.check(&entries, framed.remarks)?;
    Ok(Some(entries))
}
