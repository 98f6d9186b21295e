//! Words and lists of integers, appended to a buffer.

use std::marker::PhantomData;

use gf::{Field, Notation, Symbol};

use super::integers;
use super::shape::{WordFormat, symbol_bytes};
use crate::error::Error;

/// Appends words to a buffer. Threads can share one printer.
pub struct WordPrinter<S> {
    style: Style,
    symbol: PhantomData<S>,
}

enum Style {
    Raw {
        symbol_bytes: usize,
    },
    Integers,
    /// The text of each symbol.
    Names(Vec<String>),
}

impl<S: Symbol> WordPrinter<S> {
    /// Raw format has no use for the `notation`.
    pub fn new(field: &Field<S>, format: WordFormat, notation: Notation) -> Result<Self, Error> {
        let names = field.elements().map(|symbol| field.format(symbol, notation));
        let style = match (format, notation) {
            (WordFormat::Raw, _) => Style::Raw { symbol_bytes: symbol_bytes(field.order()) },
            (WordFormat::Text, Notation::Integer) => Style::Integers,
            (WordFormat::Text, _) => Style::Names(names.collect::<Result<_, _>>()?),
        };
        Ok(Self { style, symbol: PhantomData })
    }

    /// Appends words of `width` symbols that lie end to end.
    pub fn words(&self, out: &mut Vec<u8>, symbols: &[S], width: usize) {
        if matches!(self.style, Style::Raw { .. }) {
            return self.symbols(out, symbols);
        }
        symbols.chunks(width.max(1)).for_each(|word| self.word(out, word, &[]));
    }

    /// Appends a word. In text, `erasures` in rising order are written as `?`.
    pub fn word(&self, out: &mut Vec<u8>, word: &[S], erasures: &[usize]) {
        if matches!(self.style, Style::Raw { .. }) {
            return self.symbols(out, word);
        }
        let mut next = 0;
        for &erased in erasures.iter().filter(|&&erased| erased < word.len()) {
            let Some(before) = word.get(next..erased) else { continue };
            self.symbols(out, before);
            out.extend((!before.is_empty()).then_some(b' '));
            next = erased + 1;
            out.extend_from_slice(if next < word.len() { b"? " } else { b"?" });
        }
        self.symbols(out, &word[next..]);
        out.push(b'\n');
    }

    fn symbols(&self, out: &mut Vec<u8>, symbols: &[S]) {
        let numbers = symbols.iter().map(|symbol| symbol.index());
        match &self.style {
            Style::Raw { symbol_bytes: 1 } => out.extend(numbers.map(|number| number as u8)),
            Style::Raw { .. } => out.extend(numbers.flat_map(|n| (n as u16).to_le_bytes())),
            Style::Integers => integers::print(out, symbols, b' '),
            Style::Names(names) => {
                for number in numbers {
                    out.extend_from_slice(names.get(number).map_or(b"?", String::as_bytes));
                    out.push(b' ');
                }
                out.truncate(out.len() - usize::from(!symbols.is_empty()));
            }
        }
    }
}

/// Appends symbols, or positions as `u16`, as a JSON array with no spaces.
pub fn json_list<S: Symbol>(out: &mut Vec<u8>, numbers: &[S]) {
    out.push(b'[');
    integers::print(out, numbers, b',');
    out.push(b']');
}
