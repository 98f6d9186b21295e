use std::io::Read;

use super::numbers::{check_total, holds_row, numbers};
use crate::error::Error;
use crate::fault::{self, Fault};
use crate::object::frame::{Frame, Framed};
use crate::object::tree::{self, Item, Node};
use crate::reading::Reading;
use crate::text::rows::WRAPPERS;

/// What a set costs besides its positions, so that a file of tiny sets meets the limit too.
const POSITIONS_A_SET: usize = 8;

/// Reads sets of positions below `length`: one on each line, or in each innermost bracket.
pub fn read_sets(
    source: impl Read + Send,
    length: usize,
) -> Result<Reading<Vec<Vec<usize>>>, Error> {
    let parse = &|framed: &Framed| parse(framed, length);
    let sets = Frame { bound: u64::MAX, may_end_in_text: false, parse }.read(source)?;
    if sets.value.is_empty() { Err(Error::Empty { what: "sets" }) } else { Ok(sets) }
}

fn parse(framed: &Framed, length: usize) -> fault::Result<Vec<Vec<usize>>> {
    let (items, mut rows) = (tree::parse(framed.body, framed.start)?, Vec::new());
    collect_rows(&items, true, &mut rows)?;
    let (mut sets, mut total) = (Vec::new(), 0);
    for row in rows {
        let set = numbers(row, length)?;
        if let Some((number, item)) = set.iter().zip(row).find(|(number, _)| **number >= length) {
            let rule =
                format!("{number} is out of range for length {length}: positions count from 0");
            return Err(item.place().error(rule));
        }
        total += set.len() + POSITIONS_A_SET;
        check_total(total, row[0].place())?;
        sets.push(set);
    }
    let is_set = |text: &str| {
        let labelled = text.rsplit_once(':').or(text.trim_start().split_once(' '));
        let after_label = labelled.map_or("", |(_, rest)| rest).split([' ', ',']);
        let mut cells = after_label.filter(|cell| !cell.is_empty());
        cells.clone().count() > 1
            && cells.all(|cell| cell.parse().is_ok_and(|number: usize| number < length))
    };
    let width = sets.first().map_or(0, Vec::len);
    match framed.remarks.iter().find(|remark| holds_row(remark.text, width) || is_set(remark.text))
    {
        Some(remark) => Err(remark.place.error(Fault::SkippedRow)),
        None => Ok(sets),
    }
}

fn collect_rows<'a>(
    items: &'a [Item],
    is_top: bool,
    rows: &mut Vec<&'a [Item]>,
) -> fault::Result<()> {
    let items = tree::without_settings(items);
    if !is_top && items.iter().all(|item| item.cell().is_some()) {
        rows.extend(tree::split_at_semicolons(items).into_iter().filter(|row| !row.is_empty()));
        return Ok(());
    }
    for piece in tree::pieces(items, is_top)? {
        match piece[0].node() {
            Node::Cell(_) => rows.push(piece),
            Node::List(list) if list.name.is_empty() || WRAPPERS.contains(&list.name.as_str()) => {
                collect_rows(&list.items, false, rows)?;
            }
            _ => return piece[0].unexpected("a position"),
        }
    }
    Ok(())
}
