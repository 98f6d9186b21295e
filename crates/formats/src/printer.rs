//! Words and lists of integers, appended to a buffer.

use std::marker::PhantomData;
use std::sync::LazyLock;

use gf::{Field, Notation, Symbol};
use readers::{Error, WordFormat};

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
            (WordFormat::Raw, _) => {
                Style::Raw { symbol_bytes: 1 + usize::from(field.order() > 256) }
            }
            (_, Notation::Integer) => Style::Integers,
            _ => Style::Names(names.collect::<Result<_, _>>()?),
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
            Style::Integers => print(out, symbols, b' '),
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
    print(out, numbers, b',');
    out.push(b']');
}

/// For each `u16`: a byte kept for a separator, then its digits, and in the last byte their count
/// with the separator.
static NUMERALS: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let mut numerals: Vec<u64> = Vec::with_capacity(1 << 16);
    for number in 0..1 << 16 {
        let start = if number < 10 { 1 << 56 } else { numerals[number / 10] };
        let digit = u64::from(b'0') + number as u64 % 10;
        numerals.push(start + (digit << (8 * (start >> 56))) + (1 << 56));
    }
    numerals
});

/// Appends numbers with `separator` between them. Each is one store, which the next overwrites
/// from where its digits end.
fn print<S: Symbol>(out: &mut Vec<u8>, numbers: &[S], separator: u8) {
    let Some((first, rest)) = numbers.split_first() else { return };
    let numerals = &NUMERALS[..1 << 16];
    let numeral = numerals[first.index()];
    out.extend_from_slice(&numeral.to_le_bytes()[1..(numeral >> 56) as usize]);
    let mut end = out.len();
    let longest = if size_of::<S>() == 1 { ",255".len() } else { ",65535".len() };
    out.resize(end + longest * rest.len() + size_of::<u64>(), 0);
    let bytes = out.as_mut_slice();
    for number in rest {
        let numeral = numerals[number.index()] | u64::from(separator);
        bytes[end..][..size_of::<u64>()].copy_from_slice(&numeral.to_le_bytes());
        end = end.wrapping_add((numeral >> 56) as usize);
    }
    out.truncate(end);
}
