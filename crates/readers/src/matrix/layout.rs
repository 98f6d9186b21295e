//! Where the lines and columns of a text are not the rows and columns of its matrix.

use itertools::Itertools;

use crate::fault::{Fault, Place, Result};
use crate::object::tree::{self, Item};
use crate::reading::Skipped;
use crate::stated::overwrite;
use crate::text::heading::{self, Expected};
use crate::text::table::Header;

/// Singular wraps a row before this column, less the width of an entry.
const WRAPPED_AFTER: u64 = 60;
/// A header may stand below the titles.
const HEADER_WITHIN: usize = 9;

/// Blanks out the names of the columns and rows, if the text is a table that has both.
pub(super) fn take_names(text: &mut String) -> Option<Skipped> {
    let mut end = 0;
    let lines = text.split('\n').zip(1..).map(|(line, number)| {
        end += line.len() + 1;
        (heading::without_comment(line), end - line.len() - 1, number)
    });
    let lines = lines.filter(|(line, ..)| !heading::is_empty(line)).collect_vec();
    let is_text = |line| heading::is_heading(line, Expected { width: None, bound: u64::MAX });
    let titles = lines.iter().take(HEADER_WITHIN).take_while(|(line, ..)| is_text(line)).count();
    let (edits, skipped) =
        lines.iter().take(titles + 1).enumerate().find_map(|(index, &(line, start, number))| {
            let (header, below) = (Header::parse(line)?, &lines[index + 1..]);
            let rows = below.iter().map(|(row, ..)| *row).collect_vec();
            let (last, before) = rows.split_last()?;
            let lengths = header
                .row_names(&rows)
                .or_else(|| header.row_names(before).filter(|_| is_text(last)))?;
            let names =
                below.iter().zip(lengths).map(|(&(_, start, _), length)| start..start + length);
            let edits = names
                .chain(std::iter::once(start..start + line.len()))
                .map(|range| (range, String::new()));
            Some((edits.collect(), Skipped::row_names(number, line)))
        })?;
    overwrite(text, edits);
    Some(skipped)
}

/// The rows, if Singular wrapped them: each line ends in a comma, and the rest of a row is indented.
pub(super) fn unwrapped(cells: &[Item]) -> Result<Option<Vec<&[Item]>>> {
    let lines = tree::lines(cells).collect_vec();
    let [first, rest @ ..] = &lines[..] else { return Ok(None) };
    let indent = |line: &[Item]| line[0].place().column;
    let ends_in_comma =
        |line: &&[Item]| line[0].gap().separators == 1 && !line[0].gap().has_semicolon;
    let rows = cells
        .chunk_by(|_, next| !next.gap().has_line_end || next.place().column > indent(first))
        .collect_vec();
    if rows.len() == lines.len()
        || !rest.iter().all(ends_in_comma)
        || !rows.iter().map(|row| row.len()).all_equal()
    {
        return Ok(None);
    }
    let is_even = lines.iter().map(|line| line.len()).all_equal();
    let first_end = |line: &&[Item]| indent(line) + line[0].cell().map_or(0, str::len) as u64;
    let is_long = first[first.len() - 1].place().column > WRAPPED_AFTER;
    match rows.len() {
        _ if is_even && lines.iter().map(first_end).all_equal() => Ok(None),
        1 if is_even && is_long => Err(rest[0][0].place().error(
            "this indented line may be a row or, as in Singular, the rest of one: align it, or join it to the line before",
        )),
        1 if !is_long => Ok(None),
        _ => Ok(Some(rows)),
    }
}

/// Refuses lists side by side in rows that a `;` or a line ends, which MATLAB would join.
pub(super) fn check_blocks(lists: &[&[Item]]) -> Result<()> {
    let ends_row = |list: &[Item]| {
        list[0].gap().has_semicolon || (list[0].gap().has_line_end && list[0].gap().separators == 0)
    };
    let rows = lists.chunk_by(|_, next| !ends_row(next)).collect_vec();
    let has_semicolon = lists.iter().any(|list| list[0].gap().has_semicolon);
    match rows.iter().find(|row| row.len() > 1) {
        Some(row)
            if rows.len() > 1
                && (has_semicolon || rows.iter().map(|row| row.len()).all_equal()) =>
        {
            let (what, instead) = ("a matrix of blocks, as MATLAB joins them", "mat2str(M)");
            Err(row[1][0].place().error(Fault::Unreadable { what, instead }))
        }
        _ => Ok(()),
    }
}

/// Blames the first row for its length where it is the odd one, and not the row after it.
pub(super) fn check_first_row(lengths: &[usize], text: &str, place: Place) -> Result<()> {
    match *lengths {
        [found, expected, ..]
            if found + 1 == expected && text.trim_start().starts_with([',', ';']) =>
        {
            Err(Place { column: 1, ..place }.error("the first cell is empty"))
        }
        [found, expected, third] if found != expected && expected == third => {
            Err(place.error(Fault::RowLength { expected, found }))
        }
        _ => Ok(()),
    }
}
