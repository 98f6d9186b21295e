//! Finds the first linear dependence among vectors that come one at a time.

use std::ops::Range;

use gf::{Field, Symbol};
use linalg::batch::VECTOR;

/// An echelon form. Each row is a label and then a vector; the label records what sum it is.
#[derive(Debug, Default)]
pub(crate) struct Dependence<S> {
    label_length: usize,
    /// The row in progress.
    row: Vec<S>,
    /// Each is −1 at its pivot, and ends soon after it.
    rows: Vec<S>,
    /// For each column, where the row with that pivot starts.
    pivots: Vec<Option<u32>>,
}

pub(crate) enum Pushed<'a, S> {
    /// A multiple of what was left of it became this row.
    Independent(Range<usize>),
    /// The label of the sum that is zero.
    Dependent(&'a [S]),
}

impl<S: Symbol> Dependence<S> {
    /// Forgets all vectors. No later column may reach `width`.
    pub(crate) fn restart(&mut self, label_length: usize, width: usize) {
        self.label_length = label_length;
        self.row.resize((label_length + width).next_multiple_of(VECTOR), S::ZERO);
        self.rows.clear();
        self.pivots.clear();
        self.pivots.resize(width, None);
    }

    /// Starts the next row, and lends its label, which is zero.
    pub(crate) fn load(&mut self, vector: &[S]) -> &mut [S] {
        let length = vector.len().min(self.pivots.len());
        self.row.fill(S::ZERO);
        let (label, rest) = self.row.split_at_mut(self.label_length);
        rest[..length].copy_from_slice(&vector[..length]);
        label
    }

    /// Starts the next row with the label of an earlier one, moved up by `shift`.
    pub(crate) fn load_after(&mut self, earlier: usize, shift: usize, vector: &[S]) {
        self.load(vector);
        let label = &mut self.row[shift..self.label_length];
        label.copy_from_slice(&self.rows[earlier..][..label.len()]);
    }

    /// The vector of the row in progress, as far as it is reduced.
    pub(crate) fn current(&mut self) -> &mut [S] {
        &mut self.row[self.label_length..]
    }

    pub(crate) fn vector(&self, row: Range<usize>) -> &[S] {
        &self.rows[row][self.label_length..]
    }

    /// Reduces the loaded row, judging only by `columns`. They must fall, and be the first so many
    /// of those in earlier calls.
    pub(crate) fn push(&mut self, field: &Field<S>, columns: &[usize]) -> Pushed<'_, S> {
        let row = self.row.as_mut_slice();
        for &column in columns {
            let entry = row[self.label_length + column];
            if entry == S::ZERO {
                continue;
            }
            let length = (self.label_length + column + 1).next_multiple_of(VECTOR);
            if let Some(start) = self.pivots[column] {
                field.add_scaled(&mut row[..length], entry, &self.rows[start as usize..]);
            } else {
                let (start, inverse) = (self.rows.len(), field.inv(entry).unwrap_or(S::ZERO));
                self.pivots[column] = Some(start as u32);
                self.rows.resize(start + length, S::ZERO);
                field.add_scaled(&mut self.rows[start..], field.neg(inverse), row);
                return Pushed::Independent(start..start + self.label_length + column + 1);
            }
        }
        Pushed::Dependent(&self.row[..self.label_length])
    }
}
