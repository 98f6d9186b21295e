//! Which columns of a code are independent. The search needs no more of its symbols than this, so
//! it is compiled once, in this crate.

use gf::Symbol;
use linalg::Matrix;

pub(super) trait Columns: Sync {
    /// The first independent positions in this order.
    fn first_independent(&self, order: &[usize]) -> Option<Vec<usize>>;
    fn tableau(&self, information_set: &[usize]) -> Option<Box<dyn Tableau>>;
}

/// A [`linalg::Tableau`] over any field.
pub(super) trait Tableau: Send + Sync {
    /// Whether the set keeps full rank with `entering` in the place of `leaving`.
    fn allows(&self, leaving: usize, entering: usize) -> bool;
    fn exchange(&mut self, leaving: usize, entering: usize);
}

impl<S: Symbol> Columns for Matrix<S> {
    fn first_independent(&self, order: &[usize]) -> Option<Vec<usize>> {
        let pivots = self.select_columns(order).ok()?.echelon().pivots;
        Some(pivots.into_iter().map(|pivot| order[pivot]).collect())
    }

    fn tableau(&self, information_set: &[usize]) -> Option<Box<dyn Tableau>> {
        let echelon = self.echelon_preferring(information_set).ok()?;
        Some(Box::new(linalg::Tableau::new(&echelon).ok()?))
    }
}

impl<S: Symbol> Tableau for linalg::Tableau<S> {
    fn allows(&self, leaving: usize, entering: usize) -> bool {
        self.pivot_for(leaving, entering).is_some()
    }

    fn exchange(&mut self, leaving: usize, entering: usize) {
        if let Some((row, column)) = self.pivot_for(leaving, entering) {
            self.exchange(row, column);
        }
    }
}
