//! A LaTeX array. Its cells end at `&` and its rows at `\\`, whatever the lines are.

use super::entries::Entries;
use crate::fault::{Place, Result};
use crate::object::frame::Framed;

const ENVIRONMENTS: [&str; 8] =
    ["array", "tabular", "matrix", "pmatrix", "bmatrix", "Bmatrix", "smallmatrix", "psmallmatrix"];

/// What may stand around the array. Anything else, such as a factor or `^T`, could change it.
const DELIMITERS: [&str; 23] = [
    "\\begin{equation}",
    "\\begin{equation*}",
    "\\end{equation}",
    "\\end{equation*}",
    "\\displaystyle",
    "\\left",
    "\\right",
    "\\bigl",
    "\\bigr",
    "\\[",
    "\\]",
    "\\(",
    "\\)",
    "\\,",
    "$",
    "(",
    ")",
    "[",
    "]",
    ".",
    ",",
    ";",
    "\u{feff}",
];

/// What has no bearing on the value of a cell.
const LAYOUT: [&str; 10] =
    ["\\hline", "\\phantom{-}", "\\mathbf", "\\mathrm", "\\,", "\\;", "~", "$", "{", "}"];
const LETTERS: [&str; 7] = ["alpha", "beta", "gamma", "zeta", "theta", "omega", "xi"];

pub(super) fn is_array(text: &str) -> bool {
    opening(text).is_some()
}

/// Where the first array begins, and its name.
fn opening(text: &str) -> Option<(usize, &str)> {
    text.match_indices("\\begin{").find_map(|(offset, begin)| {
        let (name, _) = text[offset + begin.len()..].split_once('}')?;
        ENVIRONMENTS.contains(&name).then_some((offset, name))
    })
}

pub(super) fn read(framed: &Framed, entries: &mut Entries) -> Result<()> {
    let text = without_comments(framed.body);
    let place = |offset: usize| framed.start.after(&text[..offset]);
    let Some((begin, name)) = opening(&text) else {
        return Err(framed.start.error("the array is in a comment"));
    };
    let (mut start, closing) =
        (begin + format!("\\begin{{{name}}}").len(), format!("\\end{{{name}}}"));
    let end = start
        + text[start..]
            .find(&closing)
            .ok_or_else(|| place(begin).error(format!("{closing} is missing")))?;
    if matches!(name, "array" | "tabular") {
        start += columns_length(&text[start..end])
            .ok_or_else(|| place(start).error("expected the columns, such as {ccc}"))?;
    }
    let label = text[..begin]
        .find('=')
        .filter(|&sign| strip(&text[..sign], &DELIMITERS).split_whitespace().count() <= 1);
    for range in [label.map_or(0, |sign| sign + 1)..begin, end + closing.len()..text.len()] {
        let rest = strip(&text[range.clone()], &DELIMITERS);
        if let Some(found) = rest.split_whitespace().next() {
            let offset = range.start + text[range].find(found).unwrap_or(0);
            return Err(place(offset).error(format!("expected only the array, found {found:.20}")));
        }
    }
    let mut row_start = place(start);
    for row in text[start..end].split("\\\\") {
        read_row(row, row_start, entries)?;
        row_start = row_start.after(row).after("\\\\");
    }
    Ok(())
}

fn read_row(row: &str, start: Place, entries: &mut Entries) -> Result<()> {
    // `\\[2pt]` asks for room below a row.
    let room = if row.starts_with('[') { row.find(']').map_or(0, |end| end + 1) } else { 0 };
    let (mut place, row) = (start.after(&row[..room]), &row[room..]);
    let first_of =
        |place: Place, text: &str| place.after(&text[..text.len() - text.trim_start().len()]);
    if strip(row, &LAYOUT).trim().is_empty() {
        return Ok(());
    }
    let first = first_of(place, row);
    for cell in row.split('&') {
        let plain = strip(cell, &LAYOUT).replace('_', "").replace("\\cdot ", "*");
        let plain =
            LETTERS.iter().fold(plain, |text, name| text.replace(&format!("\\{name}"), name));
        if plain.trim().is_empty() {
            return Err(first_of(place, cell).error("this cell is empty"));
        }
        let symbol = entries.meaning.symbol(plain.trim(), first_of(place, cell))?;
        entries.symbols.push(symbol);
        place = place.after(cell).after("&");
    }
    entries.end_row(first)
}

fn strip(text: &str, marks: &[&str]) -> String {
    let text = text.to_owned();
    if text.contains(|c: char| !c.is_ascii_digit() && !c.is_whitespace()) {
        return marks.iter().fold(text, |text, mark| text.replace(mark, ""));
    }
    text
}

/// The length of the argument that describes the columns, in which braces may nest.
fn columns_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == '}' && depth == 0
    };
    text.find(closes).filter(|_| text.trim_start().starts_with('{')).map(|end| end + 1)
}

fn without_comments(text: &str) -> String {
    let lines = text.split('\n').map(|line| line.split(['%', '#']).next().unwrap_or_default());
    lines.collect::<Vec<_>>().join("\n")
}
