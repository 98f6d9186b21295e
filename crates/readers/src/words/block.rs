//! A piece of a stream, and the words that it holds.

use std::marker::PhantomData;
use std::mem::take;

use gf::Symbol;

use super::integers::{PADDING, parse_line};
use super::shape::{Shape, symbol_bytes};
use crate::error::Error;
use crate::fault;
use crate::reading::{Note, Skipped, remarks};
use crate::symbols::{Sink, SymbolRows};
use crate::text::rows::Rows;

/// Words that follow each other in a stream.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Batch<S> {
    /// The words, end to end. An erased symbol is zero.
    pub symbols: Vec<S>,
    /// The erased positions of each word, or no lists at all if nothing is erased.
    pub erasures: Vec<Vec<usize>>,
    /// The number of words before this batch.
    pub first: u64,
    /// The titles and headers before its first word.
    pub skipped: Vec<Skipped>,
    /// Where the reading of the stream's start may not be the one that was meant.
    pub notes: Vec<Note>,
}

impl<S> Batch<S> {
    /// All that a program should show to its user, a line each: what was skipped, then the notes.
    pub fn remarks(&self) -> Vec<String> {
        remarks(&self.skipped, &self.notes)
    }

    /// The erased positions of a word of this batch, in rising order.
    pub fn erasures_of(&self, word: usize) -> &[usize] {
        self.erasures.get(word).map_or(&[], Vec::as_slice)
    }
}

/// A piece of a stream that any thread can parse. Using one again saves its memory.
#[derive(Default)]
pub struct Block<S> {
    pub(super) piece: Piece,
    symbol: PhantomData<S>,
}

/// In the order of the stream: symbols, then lines or raw bytes, then what ended the stream.
#[derive(Default)]
pub(super) struct Piece {
    /// None until a reader has filled the piece.
    pub(super) shape: Option<Shape>,
    pub(super) first_word: u64,
    pub(super) skipped: Vec<Skipped>,
    pub(super) notes: Vec<Note>,
    pub(super) symbols: Vec<u16>,
    /// Indices into `symbols`.
    pub(super) erased: Vec<usize>,
    /// Lines that mean the same whatever came before them. Each ends in `\n`.
    pub(super) lines: Vec<u8>,
    pub(super) line_ends: Vec<usize>,
    first_line: u64,
    pub(super) raw: Vec<u8>,
    pub(super) error: Option<Error>,
}

impl<S: Symbol> Block<S> {
    /// Moves the words into `batch`. After an error, the batch holds the words before the bad one.
    pub fn parse(&mut self, batch: &mut Batch<S>) -> Result<(), Error> {
        let piece = &mut self.piece;
        batch.symbols.clear();
        batch.erasures.clear();
        (batch.first, batch.skipped) = (piece.first_word, take(&mut piece.skipped));
        batch.notes = take(&mut piece.notes);
        let Some(shape) = piece.shape.take() else { return Ok(()) };
        let outcome = piece.parse_lines(&shape).map_err(Error::from).and(piece.check_raw(&shape));

        batch.symbols.extend(piece.symbols.iter().map(|&symbol| S::from_index(symbol.into())));
        if symbol_bytes(shape.field.order()) == 1 {
            batch.symbols.extend(piece.raw.iter().map(|&byte| S::from(byte)));
        } else {
            let pairs = piece.raw.as_chunks().0.iter();
            batch.symbols.extend(pairs.map(|&pair| S::from_index(u16::from_le_bytes(pair).into())));
        }
        if !piece.erased.is_empty() {
            batch.erasures.resize(batch.symbols.len() / shape.width, Vec::new());
        }
        for index in &piece.erased {
            batch.erasures[index / shape.width].push(index % shape.width);
        }
        outcome.and(piece.error.take().map_or(Ok(()), Err))
    }
}

impl Piece {
    /// Appends the next word of `rows`, and says whether there was one.
    pub(super) fn read_word(
        &mut self,
        rows: &mut SymbolRows,
        shape: &Shape,
        is_idle: &dyn Fn() -> bool,
    ) -> fault::Result<bool> {
        let (symbols, erased) = (self.symbols.len(), self.erased.len());
        let mut sink = Sink {
            symbols: &mut self.symbols,
            erased: shape.takes_erasures.then_some(&mut self.erased),
        };
        let found = rows.read(&mut sink, is_idle);
        if found.is_err() {
            self.symbols.truncate(symbols);
            self.erased.truncate(erased);
        }
        Ok(found?.is_some())
    }

    /// Keeps a plain line, which follows the last one that was kept.
    pub(super) fn push_line(&mut self, line: &[u8], number: u64) {
        if self.line_ends.is_empty() {
            self.first_line = number;
        }
        self.lines.extend_from_slice(line);
        self.line_ends.push(self.lines.len());
        self.lines.push(b'\n');
    }

    /// Turns the lines into symbols. One that the fast path declines goes to the full reader.
    pub(super) fn parse_lines(&mut self, shape: &Shape) -> fault::Result<()> {
        if self.line_ends.is_empty() {
            return Ok(());
        }
        let (mut lines, mut ends) = (take(&mut self.lines), take(&mut self.line_ends));
        lines.resize(lines.len() + PADDING, b'\n');
        let (mut start, bounds) = (0, (shape.width, shape.field.order()));
        for (end, number) in ends.drain(..).zip(self.first_line..) {
            if start < end && !parse_line(&lines[start..], end - start, bounds, &mut self.symbols) {
                let rows = Rows::resume(&lines[start..=end], number);
                self.read_word(
                    &mut SymbolRows::of_lines(rows, &shape.field, shape.width),
                    shape,
                    &|| false,
                )?;
            }
            start = end + 1;
        }
        lines.clear();
        (self.lines, self.line_ends) = (lines, ends);
        Ok(())
    }

    /// Keeps the raw words up to the first that has a symbol outside the field.
    fn check_raw(&mut self, shape: &Shape) -> Result<(), Error> {
        let size = symbol_bytes(shape.field.order());
        let largest = if size == 1 {
            self.raw.iter().copied().fold(0, u8::max).into()
        } else {
            self.raw.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)).fold(0, u16::max)
        };
        if u32::from(largest) < shape.field.order() {
            return Ok(());
        }
        for (index, bytes) in self.raw.chunks(size).enumerate() {
            let value = bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte));
            if let Err(cause) = shape.field.symbol(value) {
                let (word, symbol) = (index / shape.width, index % shape.width + 1);
                self.raw.truncate(word * shape.word_bytes());
                return Err(Error::RawSymbol {
                    word: self.first_word + word as u64 + 1,
                    symbol,
                    cause,
                });
            }
        }
        Ok(())
    }
}
