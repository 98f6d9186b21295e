//! A stream of rows of one length: words, or points. Each may have its own notation.

use gf::Field;

use crate::fault::{Fault, Place, Result};
use crate::meaning::{Meaning, parse_order};
use crate::reading::Note;
use crate::stated::Claims;
use crate::text::chars::Chars;
use crate::text::heading::Expected;
use crate::text::rows::{Cell, Rows};

/// The most bytes that are read ahead to tell unspaced words from a column of symbols.
const MOST_LOOKAHEAD: usize = 1 << 20;

pub(crate) struct SymbolRows<'a> {
    pub(crate) rows: Rows<'a>,
    meaning: Meaning,
    width: usize,
    /// Whether each row holds one symbol, as the first one did.
    is_column: Option<bool>,
}

/// Where a word goes.
pub(crate) struct Sink<'a> {
    pub(crate) symbols: &'a mut Vec<u16>,
    /// Indices into the symbols. Without this list, erasures are refused.
    pub(crate) erased: Option<&'a mut Vec<usize>>,
}

impl<'a> SymbolRows<'a> {
    pub(crate) fn new(rows: Rows<'a>, field: &Field<u16>, width: usize) -> Self {
        Self { rows, meaning: Meaning::new(field), width, is_column: None }
    }

    /// For rows from the middle of a stream that has a word on each line.
    pub(crate) fn of_lines(rows: Rows<'a>, field: &Field<u16>, width: usize) -> Self {
        Self { is_column: Some(false), ..Self::new(rows, field, width) }
    }

    /// Whether the next line, if it is plain, is a word of its own.
    pub(crate) fn is_between_lines(&self) -> bool {
        self.is_column == Some(false) && self.rows.is_between_lines()
    }

    /// Appends the next word, and gives its place. It never reads ahead of that word if `is_idle`.
    pub(crate) fn read(
        &mut self,
        sink: &mut Sink,
        is_idle: &dyn Fn() -> bool,
    ) -> Result<Option<Place>> {
        self.begin()?;
        let (first, width, mut start) = (sink.symbols.len(), self.width, None);
        loop {
            let row = self.read_row(sink, first, start, is_idle)?;
            let found = sink.symbols.len() - first;
            let short =
                |place: Place| Err(place.error(Fault::RowLength { expected: width, found }));
            let Some((row_start, row_end)) = row else { return start.map_or(Ok(None), short) };
            start.get_or_insert(row_start);
            let is_column = *self.is_column.get_or_insert(found == 1 && width > 1);
            if found == width {
                return self.meaning.end_word().map(|()| start);
            } else if !is_column && row_start.line == row_end.line {
                return short(row_end);
            } else if !is_column {
                let fault = Fault::RowLength { expected: width, found };
                return Err(row_end
                    .error(format!("{fault} in the word that begins on line {}", row_start.line)));
            }
        }
    }

    /// Honours what the lines before the first word state, or refuses them.
    fn begin(&mut self) -> Result<()> {
        let field = self.meaning.field();
        let expected = Expected { width: Some(self.width), bound: field.order().into() };
        let Some(mut head) = self.rows.begin(expected)?.filter(|head| !head.is_empty()) else {
            return Ok(());
        };
        let mut claims = Claims::take_from(&mut head, field)?;
        if let Some(storage) = claims.storage {
            let (what, instead) = ("a matrix that is stored an entry a line", "a row a line");
            return Err(storage.place.error(Fault::Unreadable { what, instead }));
        }
        claims.check_orders(|order| order == field.order() || order == field.characteristic())?;
        claims.check_field()?;
        (head.lines().zip(1..)).for_each(|(line, number)| claims.mention(line, number));
        let text = format!(
            "the program chose this field's modulus; {} is assumed, and --modulus gives another",
            field.modulus()
        );
        let unspelled =
            claims.unspelled_modulus().map(|place| Note { line: Some(place.line), text });
        self.rows.notes.splice(..0, claims.notes.into_iter().chain(unspelled));
        self.meaning.bindings = claims.bindings;
        Ok(())
    }

    /// Appends a row of the word that begins at index `first`, and gives the places of its ends.
    fn read_row(
        &mut self,
        sink: &mut Sink,
        first: usize,
        word_start: Option<Place>,
        is_idle: &dyn Fn() -> bool,
    ) -> Result<Option<(Place, Place)>> {
        let (Self { rows, meaning, width, is_column }, row_start) = (self, sink.symbols.len());
        let (width, is_column) = (*width, *is_column);
        // A first cell that may be the whole word waits until the row shows whether it is alone.
        let mut held: Option<(String, Place)> = None;
        let row = rows.next(|cell, place| {
            let text = match cell {
                Cell::Setting { key, value } => return set(meaning, key, value, place),
                Cell::Data(text) => text,
            };
            if let Some((text, place)) = held.take() {
                push(meaning, &text, place, sink)?;
            }
            let count = sink.symbols.len() - first;
            if is_column == Some(true) && sink.symbols.len() > row_start {
                Err(match word_start.filter(|_| row_start == first + 1) {
                    Some(start) => {
                        let fault = Fault::RowLength { expected: width, found: 1 };
                        start.error(format!(
                            "{fault}; line {} holds more than line {}",
                            place.line, start.line
                        ))
                    }
                    None => place
                        .error("the lines before hold one symbol each, and this one holds more"),
                })
            } else if count == width {
                Err(place.error(Fault::LongRow { expected: width }))
            } else if count == 0
                && is_column != Some(true)
                && Meaning::is_unspaced(meaning.field(), text, width)
            {
                held = Some((text.to_owned(), place));
                Ok(())
            } else {
                push(meaning, text, place, sink)
            }
        })?;
        match held {
            Some((text, place))
                if is_column.is_none() && begins_column(&text, meaning, rows.chars(), is_idle)? =>
            {
                push(meaning, &text, place, sink)?;
            }
            Some((text, place)) => {
                meaning.push_digits(&text, place, sink.symbols, sink.erased.as_deref_mut())?;
            }
            None => {}
        }
        Ok(row)
    }
}

/// Appends one cell. In characteristic 2 a minus is never needed, and `-1` is likely an erasure.
fn push(meaning: &mut Meaning, text: &str, place: Place, sink: &mut Sink) -> Result<()> {
    if text.starts_with('-') && meaning.field().characteristic() == 2 {
        meaning.field().parse(text).map_err(|cause| place.error(cause))?;
    }
    meaning.push(text, place, sink.symbols, sink.erased.as_deref_mut())
}

/// `z = Z(16)`, or what numpy and galois print after a list.
fn set(meaning: &mut Meaning, key: &str, value: &str, place: Place) -> Result<()> {
    let order = meaning.field().order();
    match (key, parse_order(value)) {
        _ if value.starts_with("Z(") => meaning.declare(key, value, place),
        ("dtype", _) => Ok(()),
        ("order", Some(stated)) if stated == order => Ok(()),
        ("order", Some(stated)) => Err(place.error(Fault::OtherField { stated, order })),
        _ => Err(place.error(format!("expected a symbol, found {key} = {value}"))),
    }
}

/// Whether a first row such as `0001` is a symbol with leading zeros. It is, if the rows after it
/// are symbols too and make whole words. Only otherwise is it an unspaced word.
fn begins_column(
    first: &str,
    meaning: &Meaning,
    chars: &mut Chars,
    is_idle: &dyn Fn() -> bool,
) -> Result<bool> {
    let is_symbol =
        |cell: &str| cell.parse().is_ok_and(|number: u32| number < meaning.field().order());
    let mut is_whole = false;
    while is_symbol(first) {
        let ahead = String::from_utf8_lossy(chars.pending()).into_owned();
        let cells =
            ahead.split(|c: char| !c.is_ascii_digit() && c != '?').filter(|cell| !cell.is_empty());
        if cells.clone().any(|cell| cell.len() == first.len() && !is_symbol(cell)) {
            break;
        } else if is_whole {
            return Ok((cells.count() + 1).is_multiple_of(first.len()));
        } else if ahead.len() > MOST_LOOKAHEAD || is_idle() {
            return Ok(cells.rev().skip(1).any(|cell| cell.len() != first.len()));
        }
        is_whole = !chars.refill()?;
    }
    Ok(false)
}
