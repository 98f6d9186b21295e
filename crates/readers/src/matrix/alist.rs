//! The alist format for a sparse binary matrix. Its lines are the numbers of columns and rows,
//! the largest weights, the weights of the columns, and those of the rows. Then come the ones of
//! each column and of each row, counted from 1, and perhaps padded with zeros.

use itertools::Itertools;

use super::entries::Entries;
use crate::fault::{Fault, Result};
use crate::object::tree::{self, Item};

/// Whether the first lines have the lengths of an alist, which those of a plain matrix never have.
/// A third size is the order of a larger field.
pub(super) fn is_alist(items: &[Item]) -> bool {
    let Some((sizes, [_, _], columns, rows)) = tree::lines(items).next_tuple() else {
        return false;
    };
    let lengths = [columns.len(), rows.len()];
    (2..=3).contains(&sizes.len())
        && lengths != [2, 2]
        && sizes.iter().map(Item::number).take(2).eq(lengths.map(Some))
}

pub(super) fn read(items: &[Item], entries: &mut Entries) -> Result<()> {
    let Some((sizes, largest, column_weights, row_weights)) = tree::lines(items).next_tuple()
    else {
        return Ok(());
    };
    let (place, (rows, columns)) = (sizes[0].place(), (row_weights.len(), column_weights.len()));
    if sizes.len() > 2 {
        let (what, instead) = (
            "an alist over a larger field, whose entries have no fixed meaning",
            "the matrix as MatrixMarket",
        );
        return Err(place.error(Fault::Unreadable { what, instead }));
    }
    entries.fill_with_zeros((rows, columns), place)?;
    let mut indices = items[sizes.len() + largest.len() + columns + rows..]
        .iter()
        .filter(|item| item.number() != Some(0));
    let by_columns = ones(column_weights, rows, &mut indices)?;
    for &(column, row, item) in &by_columns {
        if std::mem::replace(&mut entries.symbols[row * columns + column], 1) == 1 {
            return Err(item.place().error("this index is repeated"));
        }
    }
    // Some programs write no lists for the rows.
    if indices.clone().next().is_none()
        && row_weights.iter().filter_map(Item::number).fold(0, usize::saturating_add)
            == by_columns.len()
    {
        return Ok(());
    }
    let by_rows = ones(row_weights, columns, &mut indices)?;
    let stray =
        by_rows.iter().find(|&&(row, column, _)| entries.symbols[row * columns + column] == 0);
    let distinct = by_rows.iter().unique_by(|(row, column, _)| (*row, *column)).count();
    match (stray.map(|one| one.2).or(indices.next()), distinct == by_columns.len()) {
        (None, true) => Ok(()),
        (item, _) => Err(item
            .map_or(place, Item::place)
            .error("the rows of the alist do not agree with its columns")),
    }
}

/// For each one in the lists of these weights: its list, its index from 0, and where it stands.
fn ones<'a>(
    weights: &[Item],
    size: usize,
    indices: &mut impl Iterator<Item = &'a Item>,
) -> Result<Vec<(usize, usize, &'a Item)>> {
    let mut ones = Vec::new();
    for (list, weight) in weights.iter().enumerate() {
        for _ in 0..weight.number().map_or_else(|| weight.unexpected("a weight"), Ok)? {
            let item = indices.next().ok_or_else(|| {
                weight.place().error("the alist ends before the list of this weight")
            })?;
            ones.push((list, item.index_from_one(size)?, item));
        }
    }
    Ok(ones)
}
