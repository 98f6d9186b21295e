//! A matrix with an entry on each line, as in Matrix Market and in Octave's `save`.

use super::entries::Entries;
use crate::fault::Result;
use crate::meaning::Meaning;
use crate::object::tree::{self, Item};
use crate::stated::storage::{Numbers, Storage, Symmetry};

pub(super) fn read(storage: &Storage, items: &[Item], entries: &mut Entries) -> Result<()> {
    let mut lines = tree::lines(items);
    let (place, numbers) = match storage.sizes {
        Some(sizes) => (storage.place, Some(sizes.to_vec())),
        None => {
            let sizes =
                lines.next().ok_or_else(|| storage.place.error("no sizes follow this banner"))?;
            (sizes[0].place(), sizes.iter().map(Item::number).collect())
        }
    };
    let (rows, columns, count) = match (numbers.as_deref(), storage.is_sparse) {
        (Some(&[rows, columns, count]), true) => (rows, columns, Some(count)),
        (Some(&[rows, columns]), false) => (rows, columns, None),
        (_, true) => {
            return Err(place.error("expected the numbers of rows, columns and entries"));
        }
        (_, false) => return Err(place.error("expected the numbers of rows and columns")),
    };
    let first_row = |column| match storage.symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => column,
        Symmetry::Skew => column + 1,
    };
    if storage.symmetry != Symmetry::General && rows != columns {
        return Err(place.error("a symmetric matrix must be square"));
    }
    entries.fill_with_zeros((rows, columns), place)?;
    let mut dense =
        (0..columns).flat_map(|column| (first_row(column)..rows).map(move |row| (row, column)));
    let (expected, found) = (
        count.unwrap_or_else(|| dense.clone().count()),
        tree::lines(items).count() - usize::from(storage.sizes.is_none()),
    );
    if found != expected {
        return Err(
            place.error(format!("wrong length: expected {expected} entries, found {found}"))
        );
    }
    let mut is_set = vec![false; rows * columns];
    for line in lines {
        let ((row, column), value) = match (line, dense.next()) {
            ([row, column, value @ ..], _) if storage.is_sparse => {
                ((row.index_from_one(rows)?, column.index_from_one(columns)?), value)
            }
            (_, Some(position)) if !storage.is_sparse => (position, line),
            _ => return Err(line[0].place().error("expected a row and a column")),
        };
        let symbol = match (value, value.first().and_then(Item::cell)) {
            ([], _) if storage.numbers == Numbers::Pattern => 1,
            ([value], Some(text)) if storage.numbers != Numbers::Pattern => {
                entry(storage.numbers, text, value, &mut entries.meaning)?
            }
            _ => return Err(line[0].place().error("this line does not hold one entry")),
        };
        let mirrored = match storage.symmetry {
            Symmetry::Symmetric if row != column => Some((column, row, symbol)),
            Symmetry::Skew => Some((column, row, entries.meaning.field().neg(symbol))),
            _ => None,
        };
        for (row, column, symbol) in mirrored.into_iter().chain([(row, column, symbol)]) {
            if std::mem::replace(&mut is_set[row * columns + column], true) {
                return Err(line[0].place().error("this entry is repeated"));
            }
            entries.symbols[row * columns + column] = symbol;
        }
    }
    Ok(())
}

fn entry(numbers: Numbers, text: &str, item: &Item, meaning: &mut Meaning) -> Result<u16> {
    let field = meaning.field();
    let whole =
        text.parse::<f64>().ok().filter(|number| number.fract() == 0.0 && number.abs() < 1e15);
    match (numbers, whole.map(|number| number as i64)) {
        (Numbers::Logarithms(_), Some(-1)) => Ok(0),
        (Numbers::Logarithms(base), Some(log)) => {
            Ok(field.pow(base, log.rem_euclid(i64::from(field.order()) - 1) as u64))
        }
        (Numbers::Residues, Some(number)) | (Numbers::SignedSymbols, Some(number @ ..0)) => {
            Ok(number.rem_euclid(field.characteristic().into()) as u16)
        }
        (Numbers::Logarithms(_) | Numbers::Residues, None) => item.unexpected("an integer"),
        _ => meaning.symbol(text, item.place()),
    }
}
