//! Gauss–Jordan elimination, halved recursively so that nearly all the work is block products.

use gf::{Block, BlockMut, Field, Symbol};

use crate::{Error, Matrix, Orbits, Permutation, complement};

/// A reduced echelon form without its zero rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Echelon<S: Symbol = u8> {
    /// A basis of the row space. On the pivot columns it is the identity.
    pub matrix: Matrix<S>,
    /// The pivot column of each row.
    pub pivots: Vec<usize>,
}

impl<S: Symbol> Matrix<S> {
    /// The reduced echelon form. Its pivots are the first independent columns.
    pub fn echelon(&self) -> Echelon<S> {
        self.clone().into_echelon()
    }

    /// The reduced form whose pivots are taken greedily from `priority`, then from the other columns.
    pub fn echelon_preferring(&self, priority: &[usize]) -> Result<Echelon<S>, Error> {
        let order = [priority, &complement(self.shape().1, priority)?].concat();
        let Echelon { matrix, pivots } = self.select_columns(&order)?.into_echelon();
        let back: Vec<usize> =
            Permutation::new(order.iter().copied())?.inverse().images().collect();
        let pivots = pivots.into_iter().map(|pivot| order[pivot]).collect();
        Ok(Echelon { matrix: matrix.select_columns(&back)?, pivots })
    }

    /// The number of independent rows.
    pub fn rank(&self) -> usize {
        self.echelon().pivots.len()
    }

    /// For independent rows B, the dimension rows − rank(B·Bᵀ) of their hull. The second factor is
    /// first [`conjugated`](Self::conjugated).
    pub fn hull_dimension(&self, frobenius: u32) -> Result<usize, Error> {
        Ok(self.shape().0 - self.product(&self.transposed().conjugated(frobenius))?.rank())
    }

    /// The finest blocks of columns such that each row lies within one, each with its non-zero rows.
    /// For a reduced echelon form, these are the indecomposable summands of the row space.
    pub fn summands(&self) -> Result<Vec<(Vec<usize>, Self)>, Error> {
        let length = self.shape().1;
        let (mut blocks, mut rows_led_by) = (Orbits::of(length, []), vec![Vec::new(); length]);
        for row in self.rows() {
            let mut support = (0..length).filter(|&column| row[column] != S::ZERO);
            if let Some(first) = support.next() {
                support.for_each(|column| blocks.join(first, column));
                rows_led_by[first].push(row);
            }
        }
        let summand = |columns: Vec<usize>| {
            let rows = Vec::from_iter(columns.iter().flat_map(|&column| &rows_led_by[column]));
            let shape = (rows.len(), columns.len());
            let matrix = Self::from_fn(self.field(), shape, |i, j| rows[i][columns[j]])?;
            Ok((columns, matrix))
        };
        blocks.to_lists().into_iter().map(summand).collect()
    }

    /// A basis, as rows, of the vectors x with `self · x = 0`.
    pub fn kernel(&self) -> Result<Self, Error> {
        let Echelon { matrix, pivots } = self.echelon();
        let length = self.shape().1;
        let free = complement(length, &pivots)?;
        let mut kernel = Self::zeros(self.field(), (free.len(), length))?;
        for (vector, &column) in kernel.as_mut_slice().chunks_mut(length.max(1)).zip(&free) {
            vector[column] = S::ONE;
            for (row, &pivot) in matrix.rows().zip(&pivots) {
                vector[pivot] = self.field().neg(row[column]);
            }
        }
        Ok(kernel)
    }

    /// An x with `self · x = right`, if there is one. Its free variables are zero.
    pub fn solve(&self, right: &[S]) -> Result<Option<Vec<S>>, Error> {
        let (rows, columns) = self.shape();
        Error::expect_length(rows, right.len())?;
        let entry = |i, j| self.array().get((i, j)).copied().unwrap_or(right[i]);
        let echelon = Self::from_fn(self.field(), (rows, columns + 1), entry)?.into_echelon();
        let mut solution = vec![S::ZERO; columns];
        for (row, &pivot) in echelon.matrix.rows().zip(&echelon.pivots) {
            let Some(unknown) = solution.get_mut(pivot) else { return Ok(None) };
            *unknown = row[columns];
        }
        Ok(Some(solution))
    }

    fn into_echelon(mut self) -> Echelon<S> {
        let (field, width) = (self.field().clone(), self.shape().1);
        let mut elimination = Elimination { field, width, pivots: Vec::new(), factors: Vec::new() };
        let rows = self.as_mut_slice();
        elimination.reduce(rows);
        let mut pivots = elimination.pivots;
        for row in 0..pivots.len() {
            let first = (row..pivots.len()).min_by_key(|&other| pivots[other]).unwrap_or(row);
            if first != row {
                let (above, below) = rows.split_at_mut(first * width);
                above[row * width..][..width].swap_with_slice(&mut below[..width]);
                pivots.swap(row, first);
            }
        }
        self.truncate(pivots.len());
        Echelon { matrix: self, pivots }
    }
}

struct Elimination<S: Symbol> {
    field: Field<S>,
    width: usize,
    pivots: Vec<usize>,
    factors: Vec<S>,
}

impl<S: Symbol> Elimination<S> {
    /// Reduces `rows`, moves the non-zero ones to the top, and appends their pivots.
    fn reduce(&mut self, rows: &mut [S]) {
        let width = self.width;
        if rows.len() <= width {
            if let Some(pivot) = rows.iter().position(|&entry| entry != S::ZERO) {
                self.field.scale(rows, self.field.inv(rows[pivot]).unwrap_or(S::ONE));
                self.pivots.push(pivot);
            }
            return;
        }
        let middle = (rows.len() / width).next_power_of_two() / 2 * width;
        let (top, bottom) = rows.split_at_mut(middle);
        let top_start = self.pivots.len();
        self.reduce(top);
        let bottom_start = self.pivots.len();
        let top = &mut top[..(bottom_start - top_start) * width];
        self.clear_pivots(bottom, top);
        self.reduce(bottom);
        let bottom = &bottom[..(self.pivots.len() - bottom_start) * width];
        self.clear_pivots(top, bottom);
        let (top_length, bottom_length) = (top.len(), bottom.len());
        if top_length < middle {
            rows.copy_within(middle..middle + bottom_length, top_length);
        }
    }

    /// Clears, in `targets`, the pivot columns of `reduced`: the rows whose pivots came last.
    fn clear_pivots(&mut self, targets: &mut [S], reduced: &[S]) {
        let (width, rows, rank) =
            (self.width, targets.len() / self.width, reduced.len() / self.width);
        let pivots = &self.pivots[self.pivots.len() - rank..];
        let Some(&first) = pivots.iter().min() else { return };
        self.factors.clear();
        for row in targets.chunks_exact(width) {
            self.factors.extend(pivots.iter().map(|&pivot| row[pivot]));
        }
        // So a matrix that is reduced already costs no products.
        if self.factors.iter().all(|&factor| factor == S::ZERO) {
            return;
        }
        if self.field.characteristic() != 2 {
            self.field.scale(&mut self.factors, self.field.neg(S::ONE));
        }
        // Left of the pivots `reduced` is zero, and on them the result is known to be zero.
        let known =
            pivots.iter().zip(first..).take_while(|(pivot, column)| *pivot == column).count();
        let start = first + known;
        for row in targets.chunks_exact_mut(width) {
            row[first..start].fill(S::ZERO);
        }
        if rows > 0 {
            let mut product = || {
                self.field.add_product(
                    BlockMut::new(&mut targets[start..], (rows, width - start), width)?,
                    Block::new(&self.factors, (rows, rank), rank)?,
                    Block::new(&reduced[start..], (rank, width - start), width)?,
                )
            };
            product().expect("the blocks are parts of one matrix");
        }
    }
}

/// About how many nanoseconds it takes to copy and reduce a matrix of this shape. Searches count
/// their work by it.
pub fn elimination_work(rows: usize, columns: usize) -> u64 {
    const PER_ROW: u64 = 400;
    const PER_ENTRY: u64 = 6;
    const PRODUCTS_PER_UNIT: u64 = 4;
    let (rows, columns) = (rows as u64, columns as u64);
    let per_entry = PER_ENTRY + rows.min(columns) / PRODUCTS_PER_UNIT;
    rows.saturating_mul(columns.saturating_mul(per_entry).saturating_add(PER_ROW))
}
