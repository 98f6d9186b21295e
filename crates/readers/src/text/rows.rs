//! Rows of cells. A row is a line, or the inside of an innermost bracket.

use std::io::{self, Read};

use itertools::Itertools;

use super::chars::Chars;
use super::encoding::utf8;
use super::fence::is_fence;
use super::heading::{self, Expected};
use super::lexer::{Lexer, Token, is_spreadsheet_error};
use super::table::Header;
use crate::fault::{Fault, Place, Result};
use crate::reading::{Note, Skipped};

/// A title may take a few lines. Beyond that, text is an error.
const MOST_HEADINGS: usize = 4;
const LONGEST_HEADING: usize = 1 << 20;

/// The calls that programs print around a list.
pub(crate) const WRAPPERS: [&str; 8] =
    ["array", "np.array", "numpy.array", "GF", "vector", "Vector", "matrix", "Matrix"];

pub(crate) struct Rows<'a> {
    lexer: Lexer<'a>,
    pub(crate) skipped: Vec<Skipped>,
    pub(crate) notes: Vec<Note>,
    has_started: bool,
    /// The place of the first heading, until a row has come.
    heading: Option<Place>,
    /// Whether the first cell of each row is its name.
    has_names: bool,
    /// Whether nothing but blanks has come since the last row's closing bracket.
    is_after_bracket: bool,
}

pub(crate) enum Cell<'a> {
    Data(&'a str),
    /// `z = Z(16)`, or `order=2^4`.
    Setting {
        key: &'a str,
        value: &'a str,
    },
}

impl<'a> Rows<'a> {
    /// The rows of a text in UTF-8 or UTF-16.
    pub(crate) fn open(source: impl Read + Send + 'a) -> io::Result<Self> {
        Ok(Self::new(Chars::new(utf8(source)?)))
    }

    /// The rows of some lines from the middle of a text, where no heading can stand.
    pub(crate) fn resume(lines: &[u8], first_line: u64) -> Self {
        Self {
            has_started: true,
            ..Self::new(Chars::of_bytes(lines, Place { line: first_line, column: 1 }))
        }
    }

    fn new(chars: Chars<'a>) -> Self {
        let lexer = Lexer::new(chars);
        Self {
            lexer,
            skipped: Vec::new(),
            notes: Vec::new(),
            has_started: false,
            heading: None,
            has_names: false,
            is_after_bracket: false,
        }
    }

    pub(crate) fn chars(&mut self) -> &mut Chars<'a> {
        &mut self.lexer.chars
    }

    /// Whether the last row ended with its line, outside all brackets.
    pub(crate) fn is_between_lines(&self) -> bool {
        !self.is_after_bracket && !self.has_names && self.lexer.is_between_lines()
    }

    /// Whether the next row needs bytes that are not read yet.
    pub(crate) fn needs_input(&self) -> bool {
        self.lexer.chars.pending().iter().all(|byte| !byte.is_ascii_alphanumeric())
    }

    /// Hands each cell of the next row that has any to `take`, as soon as it is read. Gives the
    /// places where the row begins and ends.
    pub(crate) fn next(
        &mut self,
        mut take: impl FnMut(Cell<'_>, Place) -> Result<()>,
    ) -> Result<Option<(Place, Place)>> {
        let heading = self.heading.take();
        let (mut start, mut separators, mut closed) =
            (None, 0, std::mem::take(&mut self.is_after_bracket));
        loop {
            let token = self.token()?;
            let place = self.lexer.place;
            match (token, start) {
                (Token::Cell, _) if closed => {
                    return Err(place.error("a symbol stands outside the brackets of its row"));
                }
                (Token::Cell, Some(_)) if separators > 1 => {
                    return Err(
                        place.error("the cell before this one is empty; write ? for an erasure")
                    );
                }
                (Token::Cell, None) if self.has_names => (start, separators) = (Some(place), 0),
                (Token::Cell, _) => {
                    (start, separators) = (start.or(Some(place)), 0);
                    take(Cell::Data(&self.lexer.text), place)?;
                }
                (Token::Key, None) => self.setting(&mut take)?,
                (Token::Separator(_), _) => separators += 1,
                (Token::Open('(' | '[' | '{'), None) => closed = false,
                (Token::Key | Token::Open(_) | Token::Assignment | Token::Coercion, _) => {
                    return Err(place.error("expected a symbol or the end of the row"));
                }
                (Token::Close | Token::Newline | Token::End, Some(start)) => {
                    self.is_after_bracket = token == Token::Close;
                    self.lexer.chars.end_word();
                    return Ok(Some((start, place)));
                }
                (Token::Close | Token::Newline, None) => closed = token == Token::Close,
                (Token::End, None) => {
                    let all_text = |place: Place| {
                        Err(place.error("this is not a row of symbols, and none follows it"))
                    };
                    return heading.map_or(Ok(None), all_text);
                }
            }
        }
    }

    /// The next token. A call around a list is only its bracket.
    fn token(&mut self) -> Result<Token> {
        let token = self.lexer.next()?;
        let is_wrapper = token == Token::Cell
            && self.lexer.text.starts_with(char::is_alphabetic)
            && WRAPPERS.contains(&self.lexer.text.as_str());
        if is_wrapper && self.lexer.chars.peek()? == Some('(') {
            self.lexer.next()
        } else {
            Ok(token)
        }
    }

    /// Reads what follows `key =`.
    fn setting(&mut self, take: &mut impl FnMut(Cell<'_>, Place) -> Result<()>) -> Result<()> {
        let (key, place) = (self.lexer.text.clone(), self.lexer.place);
        match self.token()? {
            Token::Cell => take(Cell::Setting { key: &key, value: &self.lexer.text }, place)?,
            // numpy's `shape=(3, 64)`.
            Token::Open(_) if key == "shape" => while self.lexer.next()? != Token::Close {},
            Token::Open('(' | '[' | '{') | Token::Newline => {}
            _ => return Err(place.error(format!("expected a list after {key} ="))),
        }
        Ok(())
    }

    /// At the start of a text, moves past its titles, headers and comments, and gives their lines.
    pub(crate) fn begin(&mut self, expected: Expected) -> Result<Option<String>> {
        if std::mem::replace(&mut self.has_started, true) {
            return Ok(None);
        }
        let (chars, mut head) = (&mut self.lexer.chars, String::new());
        while !self.has_names && chars.peek()?.is_some() {
            let (Some(line), place) = (peek_line(chars, expected)?, chars.place) else { break };
            let header = Header::parse(&line).filter(|header| Some(header.width) == expected.width);
            if let Some(header) = header
                && header.row_names(&[&peek_second_line(chars)?]).is_some()
            {
                self.has_names = true;
                self.skipped.push(Skipped::row_names(place.line, &line));
            } else if is_fence(&line) {
            } else if heading::is_heading(&line, expected) {
                if self.skipped.len() == MOST_HEADINGS {
                    return Err(place.error(Fault::limit("the title", MOST_HEADINGS, "lines")));
                }
                self.skipped.push(Skipped { line: place.line, text: line.trim().to_owned() });
            } else if !heading::cells(&line).is_empty()
                || line.trim_start().starts_with(['[', '(', '{', '=', ':'])
                || is_spreadsheet_error(line.trim_start_matches([',', ';']))
            {
                let width = expected.width.filter(|&width| width > 2);
                if width.is_some_and(|width| line.trim() == (0..width).join(",")) {
                    self.notes.push(Note::header(place.line));
                }
                break;
            }
            if head.len() < LONGEST_HEADING {
                head.extend([&line, "\n"]);
            }
            if chars.skip(|c| c != '\n')?.is_some() {
                chars.advance('\n');
            }
        }
        self.heading = self.skipped.first().map(|heading| Place { line: heading.line, column: 1 });
        Ok(Some(head))
    }
}

/// The next line but one that is not empty, as far as a heading could reach.
fn peek_second_line(chars: &mut Chars) -> Result<String> {
    loop {
        let pending = chars.pending();
        let mut lines = pending.split(|byte| matches!(byte, b'\n' | b'\r'));
        let second = lines.by_ref().filter(|line| !line.is_empty()).nth(1);
        let line = String::from_utf8_lossy(second.unwrap_or_default()).into_owned();
        if lines.next().is_some() || pending.len() > 2 * LONGEST_HEADING || !chars.refill()? {
            return Ok(line);
        }
    }
}

/// The next line, unless it proves to be data before its end has come.
fn peek_line(chars: &mut Chars, expected: Expected) -> Result<Option<String>> {
    loop {
        let end = chars.pending().iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let line =
            String::from_utf8_lossy(&chars.pending()[..end.unwrap_or(chars.pending().len())])
                .into_owned();
        let is_overlong = expected.width.is_some_and(|width| heading::cells(&line).len() > width);
        if end.is_none()
            && (line.len() > LONGEST_HEADING
                || (is_overlong && !heading::is_heading(&line, expected)))
        {
            return Ok(None);
        }
        if end.is_some() || !chars.refill()? {
            return Ok(Some(line));
        }
    }
}
