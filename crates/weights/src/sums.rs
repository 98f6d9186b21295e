use std::ops::{ControlFlow, Range};

use crate::planes::{pack, plane_count};
use crate::window::{LANE, Term, Window};

/// Walks through the sums of some rows, with all non-zero coefficients.
pub(crate) struct Sums<'a> {
    window: &'a Window,
    /// The first rows, if they are given. Then the first coefficient is 1.
    first: &'a [usize],
    count: usize,
    terms: Vec<Term>,
    /// The sums of the first 0, 1, … terms.
    partial: Vec<u16>,
    packed: Vec<u64>,
}

type Visitor<'a> = dyn FnMut(&[Term], &[u64]) -> ControlFlow<()> + 'a;

impl<'a> Sums<'a> {
    pub(crate) fn new(window: &'a Window, first: &'a [usize], count: usize) -> Self {
        let packed = vec![0; window.width / LANE * plane_count(window.field.order())];
        let partial = vec![0; (count + 1) * window.width];
        Self { window, first, count, terms: Vec::new(), partial, packed }
    }

    /// Takes the remaining terms from `rows`, in increasing order.
    pub(crate) fn visit(
        &mut self,
        rows: Range<usize>,
        visitor: &mut Visitor<'_>,
    ) -> ControlFlow<()> {
        let (Window { field, width, .. }, depth) = (self.window, self.terms.len());
        if depth == self.count {
            pack(&self.partial[depth * width..], plane_count(field.order()), &mut self.packed);
            return visitor(&self.terms, &self.packed);
        }
        let free = rows.start..rows.end + depth + 1 - self.count;
        let is_normalised = depth == 0 && !self.first.is_empty();
        let last_factor = if is_normalised { 1 } else { (field.order() - 1) as u16 };
        for row in self.first.get(depth).map_or(free, |&row| row..row + 1) {
            for factor in 1..=last_factor {
                let (before, sum) = self.partial[depth * width..].split_at_mut(*width);
                sum[..*width].copy_from_slice(before);
                field.add_scaled(sum, factor, self.window.row(row));
                self.terms.push(Term { row: row as u16, factor });
                self.visit(row + 1..rows.end, visitor)?;
                self.terms.pop();
            }
        }
        ControlFlow::Continue(())
    }
}
