//! What sets and permutations share: rows of whole numbers, and their limits.

use crate::fault::{Fault, Place, Result};
use crate::object::tree::{self, Item};
use crate::text::heading;

/// The most positions in one file, counting each permutation in full.
const MOST_POSITIONS: usize = 1 << 24;

/// The numbers of a row, which has `length` of them at most.
pub(super) fn numbers(row: &[Item], length: usize) -> Result<Vec<usize>> {
    tree::check_separators(row)?;
    if let Some(extra) = row.get(length) {
        return Err(extra
            .place()
            .error(format!("wrong length: the code has only {length} positions")));
    }
    let number = |item: &Item| {
        let value = item
            .cell()
            .filter(|_| !item.gap().has_operator)
            .and_then(|text| text.parse::<f64>().ok());
        let whole = value.filter(|value| value.fract() == 0.0 && *value >= 0.0);
        whole.map_or_else(|| item.unexpected("a position"), |value| Ok(value as usize))
    };
    row.iter().map(number).collect()
}

pub(super) fn check_total(total: usize, place: Place) -> Result<()> {
    if total > MOST_POSITIONS {
        return Err(place.error(Fault::limit("the file", MOST_POSITIONS, "positions")));
    }
    Ok(())
}

/// Whether a text has `width` numbers in a row, or is as long as that and half of it numbers.
pub(super) fn holds_row(text: &str, width: usize) -> bool {
    let cells = heading::cells(text);
    let is_number = |cell: &&str| cell.parse::<usize>().is_ok();
    let is_mistyped =
        cells.len() == width && 2 * cells.iter().copied().filter(is_number).count() >= width;
    width > 3 && (is_mistyped || cells.split(|cell| !is_number(cell)).any(|run| run.len() >= width))
}
