//! Rows of cells. A row is a line, or the inside of an innermost bracket.

use std::io::{self, Read};

use super::chars::Chars;
use super::encoding::utf8;
use super::heading::{self, Expected};
use super::lexer::{Lexer, Token, is_spreadsheet_error};
use crate::fault::{Place, Result};
use crate::reading::Skipped;

/// A title may take a few lines. Beyond that, text is an error.
const MOST_HEADINGS: usize = 4;

/// The calls that programs print around a list.
pub(crate) const WRAPPERS: [&str; 8] =
    ["array", "np.array", "numpy.array", "GF", "vector", "Vector", "matrix", "Matrix"];

pub(crate) struct Rows<'a> {
    lexer: Lexer<'a>,
    pub(crate) skipped: Vec<Skipped>,
    has_started: bool,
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
        Self { lexer, skipped: Vec::new(), has_started: false, is_after_bracket: false }
    }

    pub(crate) fn chars(&mut self) -> &mut Chars<'a> {
        &mut self.lexer.chars
    }

    /// Whether the last row ended with its line, outside all brackets.
    pub(crate) fn is_between_lines(&self) -> bool {
        !self.is_after_bracket && self.lexer.is_between_lines()
    }

    /// Whether the next row needs bytes that are not read yet.
    pub(crate) fn needs_input(&self) -> bool {
        self.lexer.chars.pending().iter().all(|byte| !byte.is_ascii_alphanumeric())
    }

    /// Hands each cell of the next row that has any to `take`, as soon as it is read. Gives the
    /// places where the row begins and ends.
    pub(crate) fn next(
        &mut self,
        expected: Expected,
        mut take: impl FnMut(Cell<'_>, Place) -> Result<()>,
    ) -> Result<Option<(Place, Place)>> {
        let has_started = std::mem::replace(&mut self.has_started, true);
        let heading = if has_started { None } else { self.skip_headings(expected)? };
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

    /// Gives the place of the first heading.
    fn skip_headings(&mut self, expected: Expected) -> Result<Option<Place>> {
        let chars = &mut self.lexer.chars;
        while self.skipped.len() < MOST_HEADINGS && chars.peek()?.is_some() {
            let Some(line) = peek_line(chars, expected)? else { break };
            if heading::is_heading(&line, expected) {
                self.skipped.push(Skipped { line: chars.place.line, text: line.trim().to_owned() });
            } else if !heading::cells(&line).is_empty()
                || line.trim_start().starts_with(['[', '(', '{', '=', ':'])
                || is_spreadsheet_error(line.trim_start_matches([',', ';']))
            {
                break;
            }
            if chars.skip(|c| c != '\n')?.is_some() {
                chars.advance('\n');
            }
        }
        Ok(self.skipped.first().map(|heading| Place { line: heading.line, column: 1 }))
    }
}

/// The next line, unless it proves to be data before its end has come.
fn peek_line(chars: &mut Chars, expected: Expected) -> Result<Option<String>> {
    const LONGEST_HEADING: usize = 1 << 20;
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
