use gf::Field;
use linalg::complement;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

use crate::basis::Basis;
use crate::error::Error;

/// Rows are padded with zeros to a multiple of this: the bits of a `u64`.
pub(crate) const LANE: usize = 64;

/// A row of a window, and its coefficient in a message.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) row: u16,
    pub(crate) factor: u16,
}

/// An information set, with the check symbols of each unit message.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    pub(crate) field: Field<u16>,
    pub(crate) information: Vec<usize>,
    pub(crate) checks: Vec<usize>,
    pub(crate) width: usize,
    rows: Vec<u16>,
}

impl Window {
    /// The window whose information set is taken greedily from `order`, a list of all positions.
    pub(crate) fn new(basis: &Basis, order: &[usize]) -> Result<Self, Error> {
        let (field, mut order) = (basis.matrix.field().clone(), order.to_vec());
        if basis.is_dual {
            // The first basis of a matroid is the complement of the last basis of its dual.
            order.reverse();
        }
        let form = basis.matrix.select_columns(&order)?.echelon();
        let free = complement(order.len(), &form.pivots)?;
        let mut block = form.matrix.select_columns(&free)?;
        let positions = |columns: &[usize]| columns.iter().map(|&column| order[column]).collect();
        let (mut information, mut checks): (Vec<_>, Vec<_>) =
            (positions(&form.pivots), positions(&free));
        if basis.is_dual {
            block = block.transposed().scaled(field.neg(1))?;
            std::mem::swap(&mut information, &mut checks);
        }
        let width = checks.len().max(1).next_multiple_of(LANE);
        let mut rows = vec![0; information.len() * width];
        for (padded, row) in rows.chunks_mut(width).zip(block.rows()) {
            padded[..row.len()].copy_from_slice(row);
        }
        Ok(Self { field, information, checks, width, rows })
    }

    /// The window on a random information set.
    pub(crate) fn random(basis: &Basis, rng: &mut ChaCha8Rng) -> Result<Self, Error> {
        let mut order = Vec::from_iter(0..basis.length());
        order.shuffle(rng);
        Self::new(basis, &order)
    }

    pub(crate) fn row(&self, row: usize) -> &[u16] {
        &self.rows[row * self.width..][..self.width]
    }

    /// The codeword of a message.
    pub(crate) fn codeword(&self, message: impl Iterator<Item = Term>) -> Vec<u16> {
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

pub(crate) fn weight(word: &[u16]) -> usize {
    word.iter().map(|&symbol| u32::from(symbol != 0)).sum::<u32>() as usize
}

/// Scales a word to start with 1.
pub(crate) fn normalise(field: &Field<u16>, word: &mut [u16]) {
    if let Some(&first) = word.iter().find(|&&symbol| symbol != 0).filter(|&&first| first != 1) {
        field.scale(word, field.inv(first).unwrap_or(1));
    }
}

/// Powers by plain products, which round alike on every machine.
pub(crate) fn power(base: u32, exponent: usize) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * f64::from(base))
}

#[cfg(test)]
impl Window {
    /// That of the generator [I | A], from the rows of A as digits.
    pub(crate) fn with_checks(order: u32, rows: &[&str]) -> Self {
        let (dimension, length) = (rows.len(), rows.len() + rows[0].len());
        let entry = |row: usize, column: usize| match column.checked_sub(dimension) {
            Some(check) => u16::from(rows[row].as_bytes()[check] - b'0'),
            None => u16::from(row == column),
        };
        let matrix =
            linalg::Matrix::from_fn(&Field::new(order).unwrap(), (dimension, length), entry);
        let basis = Basis { matrix: matrix.unwrap(), is_dual: false };
        Self::new(&basis, &Vec::from_iter(0..length)).unwrap()
    }
}
