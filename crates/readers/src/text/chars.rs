//! Characters with their places. Every line ending becomes `\n`, and a backslash joins two lines.

use std::io::{self, ErrorKind, Read};

use super::encoding::Source;
use crate::fault::{Fault, Place, Result};

/// The most bytes in one line, or in one word of a line that holds several.
const LONGEST_LINE: usize = 1 << 24;
const BUFFER: usize = 1 << 16;

pub(crate) struct Chars<'a> {
    source: Source<'a>,
    buffer: Vec<u8>,
    start: usize,
    is_drained: bool,
    /// Whether a `\n` would belong to the `\r` before it.
    follows_return: bool,
    /// The bytes of the next character.
    width: usize,
    /// The characters since the line, or the word, began.
    stretch: usize,
    pub(crate) place: Place,
}

impl<'a> Chars<'a> {
    pub(crate) fn new(source: Source<'a>) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            is_drained: false,
            follows_return: false,
            width: 0,
            stretch: 0,
            place: Place::START,
        }
    }

    /// The characters of a text that begins at `place`.
    pub(crate) fn of_bytes(text: &[u8], place: Place) -> Self {
        Self { buffer: text.to_vec(), is_drained: true, place, ..Self::new(Box::new(io::empty())) }
    }

    /// The pending bytes up to the end of the line, and whether that end has come.
    pub(crate) fn pending_line(&mut self) -> (&[u8], bool) {
        if self.follows_return && self.pending().first() == Some(&b'\n') {
            (self.start, self.follows_return) = (self.start + 1, false);
        }
        let pending = self.pending();
        memchr::memchr2(b'\n', b'\r', pending)
            .map_or((pending, false), |end| (&pending[..end], true))
    }

    /// Moves past a whole line of this length, as `pending_line` gave it.
    pub(crate) fn skip_line(&mut self, length: usize) {
        (self.start, self.width) = (self.start + length, 1);
        self.advance('\n');
    }

    /// The bytes that are read but not used yet.
    pub(crate) fn pending(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// Reads more bytes. False at the end.
    pub(crate) fn refill(&mut self) -> Result<bool> {
        if self.stretch + self.pending().len() > LONGEST_LINE {
            return Err(self.place.error(Fault::limit("the line", LONGEST_LINE, "characters")));
        }
        if self.is_drained {
            return Ok(false);
        }
        self.buffer.drain(..std::mem::take(&mut self.start));
        let kept = self.buffer.len();
        self.buffer.resize(kept + BUFFER, 0);
        let count = loop {
            match self.source.read(&mut self.buffer[kept..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other.map_err(|error| self.place.error(error))?,
            }
        };
        self.buffer.truncate(kept + count);
        self.is_drained = count == 0;
        Ok(count > 0)
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> Result<Option<char>> {
        match self.buffer.get(self.start) {
            Some(&byte @ (b' '..=b'[' | b']'..=b'~')) => {
                self.width = 1;
                Ok(Some(byte.into()))
            }
            _ => self.peek_slowly(),
        }
    }

    fn peek_slowly(&mut self) -> Result<Option<char>> {
        loop {
            self.width = 1;
            match self.byte(0)? {
                None => return Ok(None),
                Some(b'\n') if self.follows_return => {
                    (self.start, self.follows_return) = (self.start + 1, false);
                }
                Some(b'\n' | b'\r') => return Ok(Some('\n')),
                Some(b'\\') if matches!(self.byte(1)?, Some(b'\n' | b'\r')) => {
                    self.start += 1;
                    self.end_line();
                }
                Some(first) => {
                    let width = (first.leading_ones() as usize).clamp(1, 4);
                    self.byte(width - 1)?;
                    let text =
                        self.pending().get(..width).and_then(|bytes| str::from_utf8(bytes).ok());
                    let found = text.and_then(|text| text.chars().next());
                    self.width = found.map_or(1, char::len_utf8);
                    return Ok(Some(match found {
                        Some('\u{85}' | '\u{2028}' | '\u{2029}') => '\n',
                        Some('−') => '-',
                        // Julia's zero, which GAP writes as a full stop.
                        Some('⋅') => '.',
                        other => other.unwrap_or(char::REPLACEMENT_CHARACTER),
                    }));
                }
            }
        }
    }

    /// Whether the character that `peek` just gave has a blank or the end of the text after it.
    pub(crate) fn is_before_blank(&mut self) -> Result<bool> {
        Ok(self.byte(self.width)?.is_none_or(|byte| byte.is_ascii_whitespace() || byte == 0xc2))
    }

    /// Moves past the character that `peek` just gave.
    #[inline]
    pub(crate) fn advance(&mut self, peeked: char) {
        if peeked == '\n' {
            self.end_line();
            self.stretch = 0;
        } else {
            self.start += self.width;
            self.follows_return = false;
            self.place.column += 1;
            self.stretch += 1;
        }
    }

    /// Moves past characters while they are `wanted`, and gives the first that is not.
    #[inline]
    pub(crate) fn skip(&mut self, wanted: impl Fn(char) -> bool) -> Result<Option<char>> {
        loop {
            match self.peek()? {
                Some(next) if wanted(next) => self.advance(next),
                other => return Ok(other),
            }
        }
    }

    pub(crate) fn is_at_line_start(&self) -> bool {
        self.place.column == 1
    }

    pub(crate) fn end_word(&mut self) {
        self.stretch = 0;
    }

    fn end_line(&mut self) {
        self.follows_return = self.buffer[self.start] == b'\r';
        self.start += self.width;
        self.place = Place { line: self.place.line + 1, column: 1 };
    }

    fn byte(&mut self, offset: usize) -> Result<Option<u8>> {
        while self.pending().len() <= offset && self.refill()? {}
        Ok(self.pending().get(offset).copied())
    }
}
