//! Tokens. A cell such as `a^3 + 1` or `Z(2^4)^7` is one, for all its spaces and brackets.

use super::chars::Chars;
use super::fence::is_fence;
use crate::fault::{Fault, Place, Result};

const DEEPEST: usize = 32;
const LONGEST_CELL: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Token {
    /// Its text is in `Lexer::text`.
    Cell,
    /// A name before `=` or `:=`. It is in `Lexer::text`.
    Key,
    /// `=` or `:=` after a bracket.
    Assignment,
    Separator(char),
    /// Magma's `!`.
    Coercion,
    Open(char),
    Close,
    /// The end of a line, outside all brackets.
    Newline,
    End,
}

pub(crate) struct Lexer<'a> {
    pub(crate) chars: Chars<'a>,
    pub(crate) text: String,
    /// Where the last token began.
    pub(crate) place: Place,
    /// Whether a line ended before the last token, inside brackets.
    pub(crate) follows_line_end: bool,
    /// The same for the next token.
    passed_line_end: bool,
    /// What closes each open bracket, and where it was opened.
    brackets: Vec<(char, Place)>,
}

pub(crate) fn is_blank(c: char) -> bool {
    c != '\n'
        && (c.is_whitespace() || is_quote(c) || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'))
}

/// `#N/A` and its kind, which would otherwise turn the rest of a row into a comment.
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    const STARTS: [&str; 9] =
        ["#N/", "#DIV/", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#ERROR!"];
    STARTS.iter().any(|start| text.trim_start_matches(is_blank).starts_with(start))
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’')
}

pub(crate) fn is_punctuation(c: char) -> bool {
    matches!(
        c,
        '\n' | ',' | ';' | '|' | '(' | ')' | '[' | ']' | '{' | '}' | '#' | '%' | '/' | '=' | ':'
    )
}

fn is_boundary(c: char) -> bool {
    is_punctuation(c) || matches!(c, '<' | '>' | '!')
}

fn is_operator(c: char) -> bool {
    matches!(c, '+' | '-' | '*' | '^')
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(chars: Chars<'a>) -> Self {
        Self {
            chars,
            text: String::new(),
            place: Place::default(),
            brackets: Vec::new(),
            follows_line_end: false,
            passed_line_end: false,
        }
    }

    /// Whether a line begins here, outside all brackets.
    pub(crate) fn is_between_lines(&self) -> bool {
        self.brackets.is_empty() && self.chars.is_at_line_start()
    }

    pub(crate) fn next(&mut self) -> Result<Token> {
        self.follows_line_end = false;
        loop {
            let next = self.skip_blanks()?;
            self.place = self.chars.place;
            self.follows_line_end |= std::mem::take(&mut self.passed_line_end);
            let Some(first) = next else {
                return match self.brackets.last() {
                    Some((_, opened)) => Err(opened.error("this bracket is never closed")),
                    None => Ok(Token::End),
                };
            };
            if matches!(first, '`' | '~') && self.brackets.is_empty() {
                self.text.clear();
                self.take(|c| c != '\n')?;
                if !is_fence(&self.text) {
                    return Err(self.place.error(format!("expected a symbol, found {first:?}")));
                }
                continue;
            } else if !is_boundary(first) {
                return self.cell();
            }
            self.chars.advance(first);
            return match first {
                '\n' => Ok(Token::Newline),
                ',' | ';' | '|' => Ok(Token::Separator(first)),
                '!' => Ok(Token::Coercion),
                '=' => Ok(Token::Assignment),
                ':' if self.chars.peek()? == Some('=') => continue,
                '<' => self.open(first, '>'),
                '(' => self.open(first, ')'),
                '[' => self.open(first, ']'),
                '{' => self.open(first, '}'),
                ')' | ']' | '}' | '>' => match self.brackets.pop() {
                    Some((closing, _)) if closing == first => Ok(Token::Close),
                    _ => Err(self
                        .place
                        .error(format!("the bracket {first} closes nothing that is open"))),
                },
                _ if first == '#'
                    || first == '%'
                    || (first == '/' && self.chars.peek()? == Some('/')) =>
                {
                    self.comment(first)?;
                    continue;
                }
                _ => Err(self.place.error(format!("expected a symbol, found {first:?}"))),
            };
        }
    }

    fn comment(&mut self, mark: char) -> Result<()> {
        self.text = mark.to_string();
        self.take(|c| c.is_ascii_uppercase())?;
        self.text.extend(self.chars.peek()?);
        if is_spreadsheet_error(&self.text) {
            return Err(self
                .place
                .error("this cell holds an error of a spreadsheet, not a symbol"));
        }
        self.chars.skip(|c| c != '\n').map(drop)
    }

    fn open(&mut self, opening: char, closing: char) -> Result<Token> {
        if self.brackets.len() == DEEPEST {
            return Err(self.place.error(Fault::limit("the nesting", DEEPEST, "brackets")));
        }
        self.brackets.push((closing, self.place));
        Ok(Token::Open(opening))
    }

    #[inline]
    fn skip_blanks(&mut self) -> Result<Option<char>> {
        loop {
            match self.chars.skip(|c| c == ' ' || (!c.is_ascii_digit() && is_blank(c)))? {
                Some('\n') if !self.brackets.is_empty() => self.chars.advance('\n'),
                other => return Ok(other),
            }
            self.passed_line_end = true;
        }
    }

    fn cell(&mut self) -> Result<Token> {
        self.text.clear();
        loop {
            let next = self.take(|c| c.is_ascii_digit() || !(is_blank(c) || is_boundary(c)))?;
            if next == Some('(') && self.text.ends_with('Z') {
                while self.take(|c| c != ')' && c != '\n')? == Some('\n')
                    && !self.brackets.is_empty()
                {
                    self.chars.advance('\n');
                }
                if self.chars.peek()? == Some(')') {
                    self.push(')')?;
                    continue;
                }
            } else if next.is_some_and(is_quote) {
                return Ok(Token::Cell);
            }
            let next = self.skip_blanks()?;
            let is_negative = next == Some('-')
                && (self.passed_line_end || self.text.parse::<f64>().is_ok() || self.text == ".")
                && !self.chars.is_before_blank()?;
            match next {
                Some(c) if self.text.ends_with(is_operator) && !is_boundary(c) => {}
                _ if is_negative => return Ok(Token::Cell),
                Some(sign @ ('+' | '-')) => {
                    let place = self.chars.place;
                    self.push(sign)?;
                    if !self.chars.peek()?.is_some_and(char::is_whitespace) {
                        return Err(place.error(format!(
                            "the {sign} is ambiguous: a sum needs a space on both sides or on neither, \
                             and a negative symbol here needs a comma before it"
                        )));
                    }
                }
                Some(c) if is_operator(c) => {}
                Some('=' | ':') => return self.key(),
                _ => return Ok(Token::Cell),
            }
            self.passed_line_end = false;
        }
    }

    fn key(&mut self) -> Result<Token> {
        if self.chars.skip(|c| c == ':')? == Some('=') && self.text.starts_with(char::is_alphabetic)
        {
            self.chars.advance('=');
            return Ok(Token::Key);
        }
        Err(self.place.error(format!("expected a separator after {:?}, found : or =", self.text)))
    }

    /// Adds characters to the text while they are `wanted`, and gives the first that is not.
    #[inline]
    fn take(&mut self, wanted: impl Fn(char) -> bool) -> Result<Option<char>> {
        loop {
            match self.chars.peek()? {
                Some(next) if wanted(next) => self.push(next)?,
                other => return Ok(other),
            }
        }
    }

    #[inline]
    fn push(&mut self, next: char) -> Result<()> {
        // A row of unspaced digits is one cell.
        let is_digits =
            || self.text.len() < curves::MAX_POINTS && (next.is_ascii_digit() || next == '?');
        if self.text.len() >= LONGEST_CELL && !is_digits() {
            return Err(self.place.error(Fault::limit("a symbol", LONGEST_CELL, "characters")));
        }
        self.text.push(next);
        self.chars.advance(next);
        Ok(())
    }
}
