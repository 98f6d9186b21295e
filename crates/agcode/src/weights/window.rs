use gf::Field;
use itertools::Itertools;
use linalg::{Matrix, Orbits, complement};

use crate::error::Error;

/// Rows are padded with zeros to a multiple of this: the bits of a `u64`.
pub(super) const LANE: usize = 64;

/// The work of putting a position in its place in a new order.
const SORTING_WORK: u64 = 64;

/// A code, by a basis of itself or of its dual, on which elimination is cheaper at a high rate.
#[derive(Clone, Debug)]
pub(super) struct Basis {
    pub(super) matrix: Matrix<u16>,
    pub(super) is_dual: bool,
}

impl Basis {
    pub(super) fn length(&self) -> usize {
        self.matrix.shape().1
    }

    pub(super) fn dimension(&self) -> usize {
        let (rows, length) = self.matrix.shape();
        if self.is_dual { length - rows } else { rows }
    }

    /// The indecomposable summands of a basis in reduced echelon form, each with its positions.
    /// A code and its dual split alike.
    pub(super) fn summands(&self) -> Result<Vec<(Vec<usize>, Self)>, Error> {
        let mut parts = Orbits::of(self.length(), []);
        let pivot = |row: &[u16]| row.iter().position(|&symbol| symbol != 0).unwrap_or(0);
        let pivots = Vec::from_iter(self.matrix.rows().map(pivot));
        for (row, &pivot) in self.matrix.rows().zip(&pivots) {
            row.iter().positions(|&symbol| symbol != 0).for_each(|other| parts.join(pivot, other));
        }
        let summand = |positions: Vec<usize>| {
            let rows = Vec::from_iter(positions.iter().flat_map(|one| pivots.binary_search(one)));
            let entry = |i: usize, j: usize| self.matrix.array()[(rows[i], positions[j])];
            let matrix =
                Matrix::from_fn(self.matrix.field(), (rows.len(), positions.len()), entry)?;
            Ok((positions, Self { matrix, is_dual: self.is_dual }))
        };
        parts.to_lists().into_iter().map(summand).collect()
    }

    /// The work of making a window.
    pub(super) fn window_work(&self) -> u64 {
        let (rows, length) = self.matrix.shape();
        linalg::elimination_work(rows, length) + SORTING_WORK * length as u64
    }

    /// The window whose information set is taken greedily from `order`, a list of all positions.
    pub(super) fn window(&self, order: &[usize]) -> Result<Window, Error> {
        let (field, mut order) = (self.matrix.field().clone(), order.to_vec());
        if self.is_dual {
            // The first basis of a matroid is the complement of the last basis of its dual.
            order.reverse();
        }
        let form = self.matrix.select_columns(&order)?.echelon();
        let free = complement(order.len(), &form.pivots)?;
        let mut block = form.matrix.select_columns(&free)?;
        let positions = |columns: &[usize]| columns.iter().map(|&column| order[column]).collect();
        let (mut information, mut checks): (Vec<_>, Vec<_>) =
            (positions(&form.pivots), positions(&free));
        if self.is_dual {
            block = block.transposed().scaled(field.neg(1))?;
            std::mem::swap(&mut information, &mut checks);
        }
        let width = checks.len().max(1).next_multiple_of(LANE);
        let mut rows = vec![0; information.len() * width];
        for (padded, row) in rows.chunks_mut(width).zip(block.rows()) {
            padded[..row.len()].copy_from_slice(row);
        }
        Ok(Window { field, information, checks, width, rows })
    }
}

/// A row of a window, and its coefficient in a message.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) row: u16,
    pub(super) factor: u16,
}

/// An information set, with the check symbols of each unit message.
#[derive(Clone, Debug)]
pub(super) struct Window {
    pub(super) field: Field<u16>,
    pub(super) information: Vec<usize>,
    pub(super) checks: Vec<usize>,
    pub(super) width: usize,
    rows: Vec<u16>,
}

impl Window {
    pub(super) fn row(&self, row: usize) -> &[u16] {
        &self.rows[row * self.width..][..self.width]
    }

    /// The codeword of a message.
    pub(super) fn codeword(&self, message: impl Iterator<Item = Term>) -> Vec<u16> {
        let mut word = vec![0; self.information.len() + self.checks.len()];
        let mut sum = vec![0; self.width];
        for Term { row, factor } in message {
            word[self.information[usize::from(row)]] = factor;
            self.field.add_scaled(&mut sum, factor, self.row(row.into()));
        }
        self.checks.iter().zip(sum).for_each(|(&position, symbol)| word[position] = symbol);
        word
    }
}

pub(super) fn weight(word: &[u16]) -> usize {
    word.iter().map(|&symbol| u32::from(symbol != 0)).sum::<u32>() as usize
}

/// Powers by plain products, which round alike on every machine.
pub(super) fn power(base: u32, exponent: usize) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * f64::from(base))
}
