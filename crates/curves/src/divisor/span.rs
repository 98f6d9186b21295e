//! Modules over the polynomials in t, reduced as by Mulders and Storjohann.
//!
//! A function is a [`Polynomial`] whose exponents are pole orders, so that t shifts it by h.

use gf::{Field, Symbol};

use crate::polynomial::Polynomial;

/// A function, and a *companion* that follows it through every row operation.
pub(super) type Row<S> = [Polynomial<S>; 2];

/// A Gröbner basis: for each class of pole orders a monic function, or zero if there is none.
#[derive(Clone)]
pub(super) struct Span<'a, S: Symbol> {
    field: &'a Field<S>,
    rows: Vec<Row<S>>,
}

impl<'a, S: Symbol> Span<'a, S> {
    pub(super) fn empty(field: &'a Field<S>, rank: usize) -> Self {
        Self { field, rows: vec![Row::default(); rank] }
    }

    pub(super) fn basis(&self) -> impl Iterator<Item = &Polynomial<S>> {
        self.rows.iter().map(|[function, _]| function)
    }

    /// Cancels the top term for as long as it can, and returns the rest with its companion.
    pub(super) fn reduced(&self, mut row: Row<S>) -> Row<S> {
        while let pivot = &self.rows[row[0].degree() % self.rows.len()]
            && !(row[0].is_zero() || pivot[0].is_zero())
            && let Some(shift) = row[0].degree().checked_sub(pivot[0].degree())
        {
            let factor = self.field.neg(row[0].leading());
            for (part, pivot) in row.iter_mut().zip(pivot) {
                part.add_shifted(self.field, factor, shift, pivot);
            }
        }
        row
    }

    pub(super) fn remainder(&self, function: Polynomial<S>) -> Polynomial<S> {
        let [rest, _] = self.reduced([function, Polynomial::default()]);
        rest
    }

    pub(super) fn extend(&mut self, functions: impl IntoIterator<Item = Polynomial<S>>) {
        for function in functions {
            self.insert([function, Polynomial::default()], |companion| companion);
        }
    }

    /// Adds a row, and returns the companion of the row that becomes zero for it. Each companion
    /// that stays passes through `shorten`.
    pub(super) fn insert(
        &mut self,
        mut row: Row<S>,
        shorten: impl Fn(Polynomial<S>) -> Polynomial<S>,
    ) -> Polynomial<S> {
        loop {
            let [function, companion] = self.reduced(row);
            let Some(inverse) = self.field.inv(function.leading()) else { return companion };
            let class = function.degree() % self.rows.len();
            let monic = [function, shorten(companion)].map(|part| part.scaled(self.field, inverse));
            row = std::mem::replace(&mut self.rows[class], monic);
        }
    }
}
