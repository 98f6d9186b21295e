//! Finds the object in a file: below its titles, after its label, and above its closing line.
//!
//! A line that looks like text is first tried as the start of the object, and is skipped only if
//! that fails. The parser then sees every skipped text, and refuses one that holds a row.

use std::io::Read;
use std::ops::Range;

use itertools::Itertools;

use super::decoration::without_decoration;
use super::unreadable;
use crate::error::Error;
use crate::fault::{Fault, Place, Result, TextError};
use crate::reading::{Reading, Skipped};
use crate::text::encoding::read_text;
use crate::text::heading::{self, Expected};

const MOST_TITLES: usize = 8;

/// The text of the object, and the text around it.
pub(crate) struct Framed<'a> {
    pub(crate) body: &'a str,
    pub(crate) start: Place,
    pub(crate) remarks: &'a [Remark<'a>],
}

#[derive(Clone, Copy)]
pub(crate) struct Remark<'a> {
    pub(crate) text: &'a str,
    pub(crate) place: Place,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Title,
    /// What stands before the object on its first line.
    Label,
    Closing,
}

pub(crate) struct Frame<'a, T> {
    /// No cell of the object is a number as large as this.
    pub(crate) bound: u64,
    pub(crate) may_end_in_text: bool,
    pub(crate) parse: &'a dyn Fn(&Framed) -> Result<T>,
}

/// A whole text, with blanks for what only decorates it.
pub(crate) fn plain_text(source: impl Read + Send) -> std::result::Result<String, Error> {
    Ok(without_decoration(&read_text(source)?)?)
}

impl<T> Frame<'_, T> {
    pub(crate) fn read(&self, source: impl Read + Send) -> std::result::Result<Reading<T>, Error> {
        self.read_plain(&plain_text(source)?)
    }

    pub(crate) fn read_plain(&self, text: &str) -> std::result::Result<Reading<T>, Error> {
        let closing = closing_line(text, self.expected()).filter(|_| self.may_end_in_text);
        let found = match (self.find(text, closing.clone()), closing) {
            // The last line may be the object itself.
            (Err(first), Some(line)) if !first.is_about_meaning() => self
                .find(text, None)
                .map_err(|second| if text[line].contains('[') { second } else { first }),
            (found, _) => found,
        };
        Ok(found.map_err(|error| {
            unreadable::of_failure(text).filter(|_| !error.is_about_meaning()).unwrap_or(error)
        })?)
    }

    fn expected(&self) -> Expected {
        Expected { width: None, bound: self.bound }
    }

    fn find(&self, text: &str, closing: Option<Range<usize>>) -> Result<Reading<T>> {
        let mut remarks = Vec::from_iter(closing.clone().map(|line| Remark {
            text: &text[line.clone()],
            place: Place::START.after(&text[..line.start]),
            role: Role::Closing,
        }));
        let text = &text[..closing.map_or(text.len(), |line| line.start)];
        // For each title that was tried as the start of the object: its line, and why it is not.
        let (mut start, mut failures) = (0, Vec::<(u64, TextError)>::new());
        for (range, number) in
            lines(text).zip(1..).filter(|(line, _)| !heading::is_empty(&text[line.clone()]))
        {
            let line = &text[range.clone()];
            let label = label_length(line).map(|length| range.start..range.start + length);
            let is_title = is_text(line, self.expected());
            let may_begin = label.is_some()
                || line.contains(['(', '[', '<', '=', '\\'])
                || text[range.end..].trim_start().starts_with(['(', '<']);
            if !is_title || may_begin {
                match self.parse_from(text, start, label, &remarks) {
                    Ok(value) => return Ok(Reading::new(value, skipped(&remarks))),
                    Err(error) if !is_title || error.is_about_meaning() => {
                        return Err(first_cause(error, failures, &remarks));
                    }
                    Err(error) => failures.push((number, error)),
                }
            }
            let place = Place { line: number, column: 1 };
            if remarks.iter().filter(|remark| remark.role == Role::Title).count() == MOST_TITLES {
                let limit = place.error(Fault::limit("the title", MOST_TITLES, "lines"));
                return Err(unreadable::of_failure(text)
                    .unwrap_or_else(|| first_cause(limit, failures, &remarks)));
            }
            remarks.push(Remark { text: line, place, role: Role::Title });
            start = range.end;
        }
        let Some(last) = remarks.last() else {
            return Ok(Reading::new(self.parse_from(text, 0, None, &[])?, Vec::new()));
        };
        let failure = unreadable::of_title(text).or(failures.pop().map(|(_, error)| error));
        Err(failure.unwrap_or_else(|| {
            last.place.error("this is not a row of symbols, and none follows it")
        }))
    }

    /// Parses the text from `start`, or else from the end of its label.
    fn parse_from(
        &self,
        text: &str,
        start: usize,
        label: Option<Range<usize>>,
        remarks: &[Remark],
    ) -> Result<T> {
        let place = |offset: usize| Place::START.after(&text[..offset]);
        let whole = (self.parse)(&Framed { body: &text[start..], start: place(start), remarks });
        match (whole, label) {
            (Err(error), Some(label)) if !error.is_about_meaning() => {
                let remark = Remark {
                    text: &text[label.clone()],
                    place: place(label.start),
                    role: Role::Label,
                };
                let remarks = &[remarks, &[remark]].concat();
                let is_assignment =
                    remark.text.ends_with('=') && remark.text.split_whitespace().count() <= 2;
                (self.parse)(&Framed { body: &text[label.end..], start: place(label.end), remarks })
                    .map_err(|later| if is_assignment { error } else { later })
            }
            (whole, _) => whole,
        }
    }
}

/// Where a title proves to be part of the object, its own failure is the one to report.
fn first_cause(error: TextError, failures: Vec<(u64, TextError)>, remarks: &[Remark]) -> TextError {
    let is_part = |number: u64| {
        (matches!(error.fault(), Fault::SkippedRow) && error.place().line == number)
            || remarks.iter().any(|title| title.place.line == number && is_open(title.text))
    };
    failures.into_iter().find(|(number, _)| is_part(*number)).map_or(error, |(_, first)| first)
}

fn skipped(remarks: &[Remark]) -> Vec<Skipped> {
    let lines = remarks
        .iter()
        .map(|remark| Skipped { line: remark.place.line, text: remark.text.trim().to_owned() });
    lines.sorted_by_key(|skipped| skipped.line).collect()
}

fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.split('\n').scan(0, |start, line| {
        let range = *start..*start + line.len();
        *start = range.end + 1;
        Some(range)
    })
}

fn is_text(line: &str, expected: Expected) -> bool {
    let is_bare_label = line.trim_end().ends_with(':')
        && matches!(heading::cells(line)[..], [name] if names_rows(name));
    is_bare_label || is_factored_order(line) || heading::is_heading(line, expected)
}

/// Magma factors the order of a group, which makes that line mostly numbers.
pub(crate) fn is_factored_order(line: &str) -> bool {
    line.trim_start().starts_with("Order =")
}

fn is_open(line: &str) -> bool {
    line.matches(['(', '[']).count() > line.matches([')', ']']).count() || line.contains("\\begin")
}

/// The last line, if it is prose that closes no bracket and is not wholly in square ones.
fn closing_line(text: &str, expected: Expected) -> Option<Range<usize>> {
    let mut before = text;
    let (start, line) = loop {
        let line;
        (before, line) = before.rsplit_once('\n')?;
        if !heading::is_empty(line) {
            break (before.len() + 1, line);
        }
    };
    let is_closing = heading::is_heading(line, expected)
        && heading::cells(line).iter().any(|cell| heading::is_prose(cell))
        && line.matches(['(', '[', '<']).count() == line.matches([')', ']', '>']).count()
        && !(line.trim_start().starts_with('[') && line.trim_end().ends_with(']'))
        && !line.contains(['\\', '…', '⋮'])
        && !line.trim_start().starts_with(['*', '.'])
        && !before.trim_end().ends_with(['*', '\\']);
    is_closing.then_some(start..start + line.len())
}

/// The length of a label or a prompt that has data after it: `Generator matrix:`, `gap>`, `the
/// matrix G =`, or SageMath's `Permutation Group with generators`.
fn label_length(line: &str) -> Option<usize> {
    let (line, mut depth, mut length) = (heading::without_comment(line), 0_i32, None);
    for (offset, c) in line.char_indices() {
        let after = &line[offset + c.len_utf8()..];
        let announces_list = |before: &str| {
            before.ends_with("generators") || before.ends_with(" by") || before == "by"
        };
        match c {
            '[' if depth == 0 && announces_list(line[..offset].trim_end()) => return Some(offset),
            '(' | '[' | '{' | '<' => depth += 1,
            ')' | ']' | '}' | '>' if depth > 0 => depth -= 1,
            ':' if depth == 0 && !after.starts_with('=') => length = Some(offset + 1),
            '=' | '>' if depth == 0 && !after.starts_with('>') => {
                length = length.or(Some(offset + 1));
            }
            _ => {}
        }
    }
    let (label, data) = line.split_at(length?);
    let last_word = last_word(label).or(label.ends_with('>').then(String::new))?;
    let is_label = if data.contains(['[', '(', '{', '<']) {
        // `Hamming code: [7, 4, 3]` is a title.
        !["code", "parameters"].contains(&last_word.as_str()) || heading::cells(data).len() > 3
    } else {
        // So is `weights: 1 0 1`, which is refused if it could be a row.
        names_rows(label) && !heading::is_empty(data)
    };
    is_label.then_some(label.len())
}

/// Whether a label says that rows follow it.
pub(crate) fn names_rows(label: &str) -> bool {
    const NAMES: [&str; 8] = ["matrix", "generator", "generators", "rows", "basis", "g", "h", "m"];
    last_word(label).is_some_and(|word| NAMES.contains(&word.as_str()))
}

fn last_word(text: &str) -> Option<String> {
    text.split(|c: char| !c.is_alphabetic()).rfind(|word| !word.is_empty()).map(str::to_lowercase)
}
