//! The symbols of a matrix, as its parser finds them.

use gf::Field;

use crate::fault::{Fault, Place, Result};
use crate::meaning::{Binding, Meaning};
use crate::reading::Note;

const MOST_SYMBOLS: usize = 1 << 26;

pub(super) struct Entries {
    pub(super) meaning: Meaning,
    /// The rows, end to end.
    pub(super) symbols: Vec<u16>,
    /// Zero until the first row has ended.
    pub(super) width: usize,
    row_start: usize,
    /// The line of the first row, in a form that has rows.
    first_line: Option<u64>,
}

impl Entries {
    pub(super) fn new(field: &Field<u16>, bindings: &[Binding]) -> Self {
        let mut meaning = Meaning::new(field);
        meaning.bindings = bindings.to_vec();
        Self { meaning, symbols: Vec::new(), width: 0, row_start: 0, first_line: None }
    }

    /// A note if the first row or column may only number the others.
    pub(super) fn numbering(&self) -> Option<Note> {
        let ((rows, columns), line) = (self.shape(), self.first_line?);
        let symbols = self.symbols.iter().map(|&symbol| usize::from(symbol));
        if rows > 1 && columns > 2 && symbols.clone().take(columns).eq(0..columns) {
            return Some(Note::header(line));
        }
        let text =
            "the first column is read as symbols, but may number the rows: if so, leave it out";
        let counts = (0..=1).any(|first| symbols.clone().step_by(columns).eq(first..first + rows));
        (rows > 2 && counts).then(|| Note { line: Some(line), text: text.to_owned() })
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        (self.symbols.len() / self.width.max(1), self.width)
    }

    /// Ends the row whose symbols were just pushed, and which began at `place`.
    pub(super) fn end_row(&mut self, place: Place) -> Result<()> {
        let found = self.symbols.len() - self.row_start;
        if self.row_start == 0 {
            (self.width, self.first_line) = (found, Some(place.line));
        }
        if found != self.width {
            return Err(place.error(Fault::RowLength { expected: self.width, found }));
        }
        self.row_start = self.symbols.len();
        check_size(self.shape(), place)
    }

    /// Starts from a matrix of zeros, for the forms that state their shape and list their entries.
    pub(super) fn fill_with_zeros(&mut self, shape: (usize, usize), place: Place) -> Result<()> {
        check_size(shape, place)?;
        (self.symbols, self.width) = (vec![0; shape.0 * shape.1], shape.1);
        Ok(())
    }
}

fn check_size((rows, columns): (usize, usize), place: Place) -> Result<()> {
    if columns > curves::MAX_POINTS {
        return Err(place.error(Fault::limit("the row", curves::MAX_POINTS, "symbols")));
    }
    if rows.saturating_mul(columns.max(1)) > MOST_SYMBOLS {
        return Err(place.error(Fault::limit("the matrix", MOST_SYMBOLS, "symbols")));
    }
    Ok(())
}
