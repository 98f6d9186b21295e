//! Tells a title or a header row from a first word, even a mistyped one.

use itertools::Itertools;

use super::lexer::{is_blank, is_punctuation, is_spreadsheet_error};

/// What the first rows of a file should look like.
#[derive(Clone, Copy)]
pub(crate) struct Expected {
    pub(crate) width: Option<usize>,
    /// Numbers from here on cannot be data.
    pub(crate) bound: u64,
}

/// Whether a name could stand for the generator with nothing else to show it: `a`, `z4`, `alpha`.
pub(crate) fn is_usual_name(name: &str) -> bool {
    const SPELLED: [&str; 8] = ["alpha", "beta", "gamma", "zeta", "theta", "omega", "xi", "gen"];
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '_');
    stem.chars().count() == 1 || SPELLED.contains(&stem) || name.ends_with(".1")
}

pub(crate) fn without_comment(line: &str) -> &str {
    let data = line.split(['#', '%']).next().unwrap_or_default();
    data.split("//").next().unwrap_or_default()
}

/// Whether a line has no cell and begins none.
pub(crate) fn is_empty(line: &str) -> bool {
    without_comment(line).chars().all(|c| is_blank(c) || matches!(c, ',' | ';' | '|'))
        && !is_spreadsheet_error(line.trim_start_matches([',', ';']))
}

pub(crate) fn is_prose(cell: &str) -> bool {
    let letters = cell.chars().take_while(|c| c.is_alphabetic()).count();
    letters > 2 && !is_usual_name(cell) && !is_numeric(cell)
}

pub(crate) fn cells(line: &str) -> Vec<&str> {
    without_comment(line)
        .split(|c| is_blank(c) || is_punctuation(c) || c == '+' || c == '*')
        .filter(|cell| !cell.is_empty())
        .collect()
}

pub(crate) fn is_heading(line: &str, expected: Expected) -> bool {
    let (cells, squeezed) = (cells(line), line.replace(is_blank, ""));
    let is_program_output = ["([", "=[", "=Z(", "Mod("].iter().any(|mark| squeezed.contains(mark))
        && !squeezed.trim_end_matches([',', ';']).ends_with(char::is_alphabetic);
    let is_status = matches!(cells[..], ["ambiguous" | "uncorrectable"]);
    if cells.is_empty() || is_program_output || is_status || line.ends_with('\\') {
        return false;
    }
    if is_column_numbering(&cells, expected) {
        return !line.contains(['[', '(']);
    }
    if is_mostly_a_row(line, expected) {
        return false;
    }
    let numeric = cells.iter().filter(|cell| is_numeric(cell)).count();
    let names = cells.iter().filter(|cell| {
        !is_numeric(cell) && cell.starts_with(char::is_alphabetic) && is_usual_name(cell)
    });
    let symbols = numeric + names.counts().into_values().max().unwrap_or(0);
    // An open bracket makes a short line the start of a wrapped word.
    let is_closed = line.matches(['[', '(']).count() == line.matches([']', ')']).count();
    let has_prose = is_prose(cells[0]) || (is_closed && cells.iter().any(|cell| is_prose(cell)));
    let has_letters = line.contains(char::is_alphabetic);
    has_letters
        && (2 * symbols <= cells.len() || (has_prose && 2 * symbols < expected.width.unwrap_or(16)))
}

/// Whether the line has the width of a row, and numbers in half of its cells or more.
fn is_mostly_a_row(line: &str, expected: Expected) -> bool {
    let cells = cells(line);
    let numeric = cells.iter().filter(|cell| is_numeric(cell)).count();
    Some(cells.len()) == expected.width
        && 2 * numeric >= cells.len()
        && !is_column_numbering(&cells, expected)
}

/// A number, a power, or what programs print where a number is missing.
fn is_numeric(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches('-');
    unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == '?')
        || cell.contains('^')
        || is_missing(unsigned)
}

pub(crate) fn is_missing(cell: &str) -> bool {
    const MISSING: [&str; 7] = ["nan", "inf", "infinity", "na", "null", "none", "fail"];
    MISSING.iter().any(|name| cell.eq_ignore_ascii_case(name))
}

/// 0, 1, 2, … or 1, 2, 3, …, as pandas and spreadsheets write it, where that cannot be a word.
pub(crate) fn is_column_numbering(cells: &[&str], expected: Expected) -> bool {
    (0..=1).any(|first| {
        let last = first + cells.len() as u64 - 1;
        let fits = expected.width.is_none_or(|width| width == cells.len()) && cells.len() > 3;
        fits && last >= expected.bound
            && cells.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number))
    })
}
