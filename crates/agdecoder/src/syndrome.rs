//! The *syndrome* of a word is the part of its function above the code's basis. The error alone
//! decides it.

use std::sync::OnceLock;

use gf::{Block, BlockMut, Symbol};

use crate::algebra::Algebra;
use crate::error::Error;
use crate::function::Function;
use crate::transform::Tables;

/// The largest table of the positions' syndromes.
const MOST_ENTRIES: usize = 1 << 21;

/// Up to this size, a product with that table is quicker than a transform.
const MOST_ENTRIES_TO_MULTIPLY: usize = 1 << 17;

#[derive(Debug)]
pub(crate) struct Syndromes<S> {
    /// They are stored from this pole order up.
    pub(crate) floor: usize,
    /// The indices of their terms in the footprint, falling.
    pub(crate) columns: Vec<usize>,
    pub(crate) width: usize,
    /// A row for each position, built on first use.
    table: OnceLock<Vec<S>>,
}

impl<S: Symbol> Syndromes<S> {
    pub(crate) fn new(algebra: &Algebra<S>) -> Self {
        let (ring, footprint) = (&algebra.ring, &algebra.footprint);
        // The highest term of the code stays in sight where it is the symbol at P∞.
        let top = algebra.infinity.filter(|&order| order < ring.code_end());
        let floor = top.unwrap_or(ring.code_end()) / ring.rank * ring.rank;
        let above = footprint.orders().rev().take_while(|&order| order >= ring.code_end());
        let columns = Vec::from_iter(above.map(|order| order - floor));
        let width =
            columns.first().copied().or(top.map(|order| order - floor)).map_or(0, |last| last + 1);
        Self { floor, columns, width, table: OnceLock::new() }
    }

    pub(crate) fn of_word(
        &self,
        algebra: &Algebra<S>,
        word: &[S],
        tables: &mut Tables<S>,
        syndrome: &mut Function<S>,
    ) -> Result<(), Error> {
        let (field, length, width) = (&algebra.ring.field, word.len(), self.width);
        // In odd characteristic, a product with one row must cut the whole table into digits.
        if field.characteristic() != 2 || length.saturating_mul(width) > MOST_ENTRIES_TO_MULTIPLY {
            return algebra.interpolate(word, self.floor, tables, syndrome);
        }
        Ok(field.add_product(
            BlockMut::new(syndrome.zeroed(width), (1, width), width)?,
            Block::new(word, (1, length), length)?,
            Block::new(self.table(algebra), (length, width), width)?,
        )?)
    }

    /// That of the word which is 1 at `position`, and 0 elsewhere.
    pub(crate) fn of_position<'a>(
        &'a self,
        algebra: &Algebra<S>,
        position: usize,
        spare: &'a mut Function<S>,
    ) -> &'a [S] {
        if algebra.indices.len().saturating_mul(self.width) > MOST_ENTRIES {
            return self.compute(algebra, position, spare);
        }
        &self.table(algebra)[position * self.width..][..self.width]
    }

    fn table(&self, algebra: &Algebra<S>) -> &[S] {
        self.table.get_or_init(|| {
            let (mut table, mut spare) = (Vec::new(), Function::default());
            for position in 0..algebra.indices.len() {
                table.extend_from_slice(self.compute(algebra, position, &mut spare));
                table.resize((position + 1) * self.width, S::ZERO);
            }
            table
        })
    }

    fn compute<'a>(
        &self,
        algebra: &Algebra<S>,
        position: usize,
        into: &'a mut Function<S>,
    ) -> &'a [S] {
        algebra.interpolate_unit(position, self.floor, into);
        into.coefficients()
    }
}
