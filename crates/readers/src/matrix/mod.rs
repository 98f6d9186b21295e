//! A matrix. Its form is told once, and one small parser then reads that form strictly.

mod alist;
mod constructor;
mod entries;
mod latex;
mod layout;
mod listed;
mod lists;
mod remarks;

use std::io::Read;

use gf::{Field, Symbol};
use linalg::Matrix;

use self::entries::Entries;
use crate::error::Error;
use crate::fault::{self, Fault};
use crate::meaning::widened;
use crate::object::frame::{Frame, Framed, Role, plain_text};
use crate::object::{tree, unreadable};
use crate::reading::{Note, Reading};
use crate::stated::Claims;

/// What a matrix is to its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixRole {
    /// Its rows span the code.
    Generator,
    /// Its rows span the dual.
    Parity,
}

/// Reads a matrix over `field`, as rows of symbols or in any form that GAP, SageMath, Magma,
/// MATLAB, Julia, PARI, Singular or numpy print, as a LaTeX array, or as Matrix Market or alist.
///
/// What the text states of its field, modulus, generator, shape or storage is honoured, or it is
/// refused. A skipped line holds no row.
pub fn read_matrix<S: Symbol>(
    source: impl Read + Send,
    field: &Field<S>,
) -> Result<Reading<Matrix<S>>, Error> {
    read_code_matrix(source, field, MatrixRole::Generator, true)
}

/// Reads a matrix as [`read_matrix`] does, for a code that a user names. `is_modulus_given` says
/// whether that user chose the modulus of `field`. If not, a note says where symbols rest on it.
///
/// A parity-check matrix with more rows than columns gets a note too, or is refused if its code is zero.
pub fn read_code_matrix<S: Symbol>(
    source: impl Read + Send,
    field: &Field<S>,
    role: MatrixRole,
    is_modulus_given: bool,
) -> Result<Reading<Matrix<S>>, Error> {
    let Reading { value: entries, skipped, mut notes } =
        read(plain_text(source)?, &widened(field)?, is_modulus_given)?;
    let (rows, columns) = entries.shape();
    let entry = |row, column| S::from_index(usize::from(entries.symbols[row * columns + column]));
    let value = Matrix::from_fn(field, (rows, columns), entry)?;
    if role == MatrixRole::Parity && rows > columns {
        let text = format!(
            "with {rows} checks on {columns} positions, this may be the transpose of the parity-check \
             matrix; an alist must list its columns first"
        );
        if value.rank() == columns {
            return Err(Error::ZeroCode { cause: text });
        }
        notes.push(Note { line: None, text });
    }
    Ok(Reading { value, skipped, notes })
}

fn read(
    mut text: String,
    field: &Field<u16>,
    is_modulus_given: bool,
) -> Result<Reading<Entries>, Error> {
    unreadable::check_shortened(&text)?;
    let claims = Claims::take_from(&mut text, field)?;
    let names = layout::take_names(&mut text);
    let parse = &|framed: &Framed| parse(framed, field, claims.clone());
    let frame = Frame { bound: field.order().into(), may_end_in_text: true, parse };
    let Reading { value, mut skipped, .. } = frame.read_plain(&text)?;
    let (entries, mut claims) = value.ok_or(Error::Empty { what: "rows" })?;
    skipped.iter().for_each(|title| claims.mention(&title.text, title.line));

    let mut notes = std::mem::take(&mut claims.notes);
    notes.sort_by_key(|note| note.line);
    if names.is_none() && !text.contains(['[', '(', '{']) && claims.storage.is_none() {
        notes.extend(entries.numbering());
    }
    let is_extension =
        entries.symbols.iter().any(|&symbol| u32::from(symbol) >= field.characteristic());
    // GF(4) has only one modulus.
    if is_extension && !is_modulus_given && field.order() > 4 && !claims.gives_modulus() {
        if let Some(place) = claims.unspelled_modulus() {
            let rule = "the program chose this field's modulus, and the file does not show it: print it there \
                        (in PARI it is a.mod), and give it as --modulus";
            return Err(place.error(Fault::Declaration(rule.into())).into());
        } else if entries.meaning.rests_on_modulus() {
            let modulus = field.modulus();
            let text = format!(
                "no modulus is stated, so {modulus} is assumed; if the program had another, give --modulus"
            );
            notes.push(Note { line: None, text });
        }
    }
    skipped.extend(names);
    skipped.sort_by_key(|title| title.line);
    Ok(Reading { value: entries, skipped, notes })
}

/// None for a text with no rows.
fn parse(
    framed: &Framed,
    field: &Field<u16>,
    mut claims: Claims,
) -> fault::Result<Option<(Entries, Claims)>> {
    remarks::state(framed.remarks, &mut claims);
    claims.check_field()?;
    let mut entries = Entries::new(field, &claims.bindings);
    if latex::is_array(framed.body) {
        latex::read(framed, &mut entries)?;
    } else {
        let items = tree::parse(framed.body, framed.start)?;
        if let Some(storage) = &claims.storage {
            listed::read(storage, &items, &mut entries)?;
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
    remarks::check(&claims, &entries, framed.remarks)?;
    Ok(Some((entries, claims)))
}
