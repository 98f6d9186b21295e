//! An information set of a row space, which changes by exchanges as in the simplex method.

use gf::{Field, Symbol};

use crate::{Echelon, Error, complement};

/// The equations `error[checks[row]] + Σ entry(row, column) · error[information[column]] =
/// syndrome[row]`. So if the information set holds no error, the syndrome is the error.
#[derive(Clone, Debug)]
pub struct Tableau<S: Symbol = u8> {
    field: Field<S>,
    information: Vec<usize>,
    checks: Vec<usize>,
    /// For each position, its index in whichever of those two lists holds it.
    slots: Vec<usize>,
    /// By rows or by columns, whichever are longer: that fills the vector lanes.
    entries: Vec<S>,
    is_by_rows: bool,
    syndrome: Vec<S>,
    /// The row and the column of an exchange.
    cross: [Vec<S>; 2],
}

impl<S: Symbol> Tableau<S> {
    /// The equations for a word of the row space, with the pivots as the information set.
    pub fn new(echelon: &Echelon<S>) -> Result<Self, Error> {
        let (field, length) = (echelon.matrix.field(), echelon.matrix.shape().1);
        let (information, checks) = (echelon.pivots.clone(), complement(length, &echelon.pivots)?);
        let columns = echelon.matrix.select_columns(&checks)?.scaled(field.neg(S::ONE))?;
        let is_by_rows = information.len() > checks.len();
        let mut slots = vec![0; length];
        for (slot, &position) in information.iter().enumerate().chain(checks.iter().enumerate()) {
            slots[position] = slot;
        }
        Ok(Self {
            field: field.clone(),
            entries: if is_by_rows { columns.transposed() } else { columns }.as_slice().to_vec(),
            syndrome: vec![S::ZERO; checks.len()],
            cross: Default::default(),
            information,
            checks,
            slots,
            is_by_rows,
        })
    }

    /// The equations for `word`, given the codeword that agrees with it on the information set.
    pub fn for_word(&self, word: &[S], reencoded: &[S]) -> Self {
        let excess = |&position: &usize| self.field.sub(word[position], reencoded[position]);
        Self { syndrome: self.checks.iter().map(excess).collect(), ..self.clone() }
    }

    /// The position of each column.
    pub fn information(&self) -> &[usize] {
        &self.information
    }

    /// The position of each row.
    pub fn checks(&self) -> &[usize] {
        &self.checks
    }

    /// The right side of each row.
    pub fn syndrome(&self) -> &[S] {
        &self.syndrome
    }

    /// The row and the column to [`exchange`](Self::exchange), if the information set keeps full
    /// rank with `entering` in the place of `leaving`.
    pub fn pivot_for(&self, leaving: usize, entering: usize) -> Option<(usize, usize)> {
        let (row, column) = (*self.slots.get(entering)?, *self.slots.get(leaving)?);
        let is_in_place = self.checks.get(row) == Some(&entering)
            && self.information.get(column) == Some(&leaving);
        (is_in_place && self.links(row, column)).then_some((row, column))
    }

    /// Whether the check position of `row` depends on the information position of `column`.
    pub fn links(&self, row: usize, column: usize) -> bool {
        self.entry(row, column) != S::ZERO
    }

    /// The codeword that agrees with `word` on the information set.
    pub fn codeword(&self, word: &[S]) -> Vec<S> {
        let mut codeword = word.to_vec();
        for (&position, &error) in self.checks.iter().zip(&self.syndrome) {
            codeword[position] = self.field.sub(word[position], error);
        }
        codeword
    }

    /// About the machine operations of one exchange.
    pub fn exchange_cost(&self) -> u64 {
        const PER_SLICE: usize = 64;
        const LANES: usize = 4;
        let slices = self.checks.len().min(self.information.len());
        let length = self.checks.len() + self.information.len();
        (slices * PER_SLICE + self.entries.len() / LANES + 8 * length) as u64
    }

    /// Swaps two positions if they are [linked](Self::links): a pivot, as one update of rank 1.
    pub fn exchange(&mut self, row: usize, column: usize) {
        let Some(reciprocal) = self.field.inv(self.entry(row, column)) else { return };
        let [mut across, mut down] = std::mem::take(&mut self.cross);
        across.clear();
        across.extend((0..self.information.len()).map(|other| self.entry(row, other)));
        down.clear();
        down.extend((0..self.checks.len()).map(|other| self.entry(other, column)));
        let (field, scale) = (&self.field, self.field.neg(reciprocal));
        across[column] = field.add(across[column], S::ONE);
        down[row] = field.sub(down[row], S::ONE);

        let (factors, slice) = if self.is_by_rows { (&down, &across) } else { (&across, &down) };
        for (entries, &factor) in self.entries.chunks_exact_mut(slice.len()).zip(factors) {
            field.add_scaled(entries, field.mul(scale, factor), slice);
        }
        let factor = field.mul(scale, self.syndrome[row]);
        field.add_scaled(&mut self.syndrome, factor, &down);
        self.slots.swap(self.checks[row], self.information[column]);
        std::mem::swap(&mut self.checks[row], &mut self.information[column]);
        self.cross = [across, down];
    }

    fn entry(&self, row: usize, column: usize) -> S {
        if self.is_by_rows {
            self.entries[row * self.information.len() + column]
        } else {
            self.entries[column * self.checks.len() + row]
        }
    }
}
