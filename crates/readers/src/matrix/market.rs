//! The Matrix Market exchange format: a banner, the sizes, and then an entry on each line.

use super::entries::Entries;
use crate::fault::{Place, Result};
use crate::object::frame::Framed;
use crate::object::tree::{self, Item};

const BANNER: &str = "%matrixmarket";

pub(super) struct Banner {
    place: Place,
    /// Whether each entry comes with its row and column. Otherwise all come, a column at a time.
    is_sparse: bool,
    /// Whether the entries are ones that are not written.
    is_pattern: bool,
    symmetry: Symmetry,
}

/// Unless a matrix is general, only its lower triangle is listed.
#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

impl Banner {
    /// The banner among the comments before the data.
    pub(super) fn find(framed: &Framed) -> Result<Option<Self>> {
        let lines = framed
            .body
            .lines()
            .map(|line| line.trim_start_matches(['\u{feff}', ' ', '"']))
            .zip(framed.start.line..);
        let mut comments =
            lines.take_while(|(line, _)| line.is_empty() || line.starts_with(['%', '#']));
        let Some((line, number)) = comments.find(|(line, _)| line.to_lowercase().contains(BANNER))
        else {
            return Ok(None);
        };
        let (line, place) = (line.to_lowercase(), Place { line: number, column: 1 });
        let [_, "matrix", format @ ("coordinate" | "array"), kind, symmetry] =
            line.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return Err(place.error(
                "expected a banner such as %%MatrixMarket matrix coordinate integer general",
            ));
        };
        let (is_sparse, is_pattern) = (format == "coordinate", kind == "pattern");
        if !(["integer", "unsigned-integer", "real", "double"].contains(&kind)
            || is_pattern && is_sparse)
        {
            return Err(place.error(format!("{kind} entries of MatrixMarket are not symbols")));
        }
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            other => {
                return Err(place.error(format!("a {other} matrix of MatrixMarket is not read")));
            }
        };
        Ok(Some(Self { place, is_sparse, is_pattern, symmetry }))
    }

    pub(super) fn read(&self, items: &[Item], entries: &mut Entries) -> Result<()> {
        let mut lines = tree::lines(items);
        let sizes = lines.next().ok_or_else(|| self.place.error("no sizes follow this banner"))?;
        let (place, numbers) =
            (sizes[0].place(), sizes.iter().map(Item::number).collect::<Option<Vec<_>>>());
        let (rows, columns, count) = match (numbers.as_deref(), self.is_sparse) {
            (Some(&[rows, columns, count]), true) => (rows, columns, Some(count)),
            (Some(&[rows, columns]), false) => (rows, columns, None),
            (_, true) => {
                return Err(place.error("expected the numbers of rows, columns and entries"));
            }
            (_, false) => return Err(place.error("expected the numbers of rows and columns")),
        };
        if self.symmetry != Symmetry::General && rows != columns {
            return Err(place.error("a symmetric matrix must be square"));
        }
        entries.fill_with_zeros((rows, columns), place)?;
        let mut dense = (0..columns)
            .flat_map(|column| (self.first_row(column)..rows).map(move |row| (row, column)));
        let (expected, found) =
            (count.unwrap_or_else(|| dense.clone().count()), tree::lines(items).count() - 1);
        if found != expected {
            return Err(
                place.error(format!("wrong length: expected {expected} entries, found {found}"))
            );
        }
        let mut is_set = vec![false; rows * columns];
        for line in lines {
            let ((row, column), value) = match (line, dense.next()) {
                ([row, column, value @ ..], _) if self.is_sparse => {
                    ((row.index_from_one(rows)?, column.index_from_one(columns)?), value)
                }
                (_, Some(position)) if !self.is_sparse => (position, line),
                _ => return Err(line[0].place().error("expected a row and a column")),
            };
            let symbol = match (value, value.first().and_then(Item::cell)) {
                ([], _) if self.is_pattern => 1,
                ([value], Some(text)) if !self.is_pattern => {
                    entries.meaning.symbol(text, value.place())?
                }
                _ => return Err(line[0].place().error("this line does not hold one entry")),
            };
            let mirrored = match self.symmetry {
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

    fn first_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}
