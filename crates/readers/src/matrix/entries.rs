//! The symbols of a matrix, as its parser finds them.

use gf::Field;

use crate::fault::{Fault, Place, Result};
use crate::meaning::Meaning;

const MOST_SYMBOLS: usize = 1 << 26;

pub(super) struct Entries {
    pub(super) meaning: Meaning,
    /// The rows, end to end.
    pub(super) symbols: Vec<u16>,
    /// Zero until the first row has ended.
    pub(super) width: usize,
    row_start: usize,
}

impl Entries {
    pub(super) fn new(field: &Field<u16>) -> Self {
        Self { meaning: Meaning::new(field), symbols: Vec::new(), width: 0, row_start: 0 }
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        (self.symbols.len() / self.width.max(1), self.width)
    }

    /// Ends the row whose symbols were just pushed, and which began at `place`.
    pub(super) fn end_row(&mut self, place: Place) -> Result<()> {
        let found = self.symbols.len() - self.row_start;
        if self.row_start == 0 {
            self.width = found;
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
