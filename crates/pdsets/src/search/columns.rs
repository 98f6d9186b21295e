//! Which columns of a code are independent: its matroid. The search needs no more of the symbols
//! than this, so it is compiled once, in this crate.

use agcode::LinearCode;
use gf::Symbol;
use itertools::Itertools;
use linalg::{Matrix, complement, indicator};

use crate::work::elimination_work;

pub(super) trait Columns: Sync {
    /// The positions in `order` that do not depend on earlier ones.
    fn first_independent(&self, order: &[usize]) -> Option<Vec<usize>>;
    fn tableau(&self, information_set: &[usize]) -> Option<Box<dyn Tableau>>;
    /// What either of those costs.
    fn work(&self) -> u64;
}

/// An information set that changes by one position at a time.
pub(super) trait Tableau: Send + Sync {
    /// Whether the set keeps full rank with `entering` in the place of `leaving`.
    fn allows(&self, leaving: usize, entering: usize) -> bool;
    fn exchange(&mut self, leaving: usize, entering: usize);
    /// What an exchange costs.
    fn work(&self) -> u64;
}

/// Something of the code, or of its dual where that is smaller. The information sets of the dual
/// are the complements of the code's.
pub(super) struct Smaller<T> {
    inner: T,
    is_dual: bool,
}

impl<S: Symbol> Smaller<Matrix<S>> {
    pub(super) fn basis(code: &LinearCode<S>) -> Option<Self> {
        Some(Self { inner: code.smaller_basis().ok()?, is_dual: code.is_high_rate() })
    }
}

impl<S: Symbol> Columns for Smaller<Matrix<S>> {
    fn first_independent(&self, order: &[usize]) -> Option<Vec<usize>> {
        let (matrix, length) = (&self.inner, self.inner.shape().1);
        let pivots = |order: &[usize]| {
            let pivots = matrix.select_columns(order).ok()?.echelon().pivots;
            Some(pivots.into_iter().map(|pivot| order[pivot]).collect_vec())
        };
        if !self.is_dual {
            return pivots(order);
        }
        // The first basis of a matroid is the complement of the last basis of its dual.
        let mut backwards = complement(length, order).ok()?;
        backwards.extend(order.iter().rev());
        let is_check = indicator(length, &pivots(&backwards)?);
        Some(order.iter().copied().filter(|&position| !is_check[position]).collect())
    }

    fn tableau(&self, information_set: &[usize]) -> Option<Box<dyn Tableau>> {
        let Self { inner: ref matrix, is_dual } = *self;
        let checks = complement(matrix.shape().1, information_set).ok()?;
        let echelon = matrix.echelon_preferring(if is_dual { &checks } else { information_set });
        Some(Box::new(Smaller { inner: linalg::Tableau::new(&echelon.ok()?).ok()?, is_dual }))
    }

    fn work(&self) -> u64 {
        let (rows, length) = self.inner.shape();
        elimination_work(self.inner.field(), rows, length) + 50 * length as u64
    }
}

impl<S: Symbol> Smaller<linalg::Tableau<S>> {
    fn pivot(&self, leaving: usize, entering: usize) -> Option<(usize, usize)> {
        let (out, into) = if self.is_dual { (entering, leaving) } else { (leaving, entering) };
        self.inner.pivot_for(out, into)
    }
}

impl<S: Symbol> Tableau for Smaller<linalg::Tableau<S>> {
    fn allows(&self, leaving: usize, entering: usize) -> bool {
        self.pivot(leaving, entering).is_some()
    }

    fn exchange(&mut self, leaving: usize, entering: usize) {
        if let Some((row, column)) = self.pivot(leaving, entering) {
            self.inner.exchange(row, column);
        }
    }

    fn work(&self) -> u64 {
        self.inner.exchange_cost()
    }
}
