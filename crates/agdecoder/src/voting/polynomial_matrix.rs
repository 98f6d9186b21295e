//! A square matrix of polynomials in t, which acts on as many functions.
//!
//! The functions are cut into short pieces, and each product is taken by evaluation and
//! interpolation, as in Toom–Cook multiplication. All three steps are block products.

use curves::lagrange;
use gf::{Block, BlockMut, Field, Symbol};
use linalg::Matrix;

use crate::error::Error;
use crate::function::Function;

/// The columns of one round of products: enough to fill a tile, and few enough for the cache.
const COLUMNS: usize = 256;

pub(super) struct PolynomialMatrix<S: Symbol> {
    /// The powers of t in one piece.
    piece: usize,
    /// From the coefficients of a piece to its values at the nodes.
    evaluation: Matrix<S>,
    /// For each node, the matrix there.
    values: Vec<S>,
    /// From the values of a product to its coefficients.
    interpolation: Matrix<S>,
}

impl<S: Symbol> PolynomialMatrix<S> {
    /// Each row lists its entries' constant terms, then their linear terms, and so on. `None` if
    /// the degree passes `most_degree`, or the field has too few nodes.
    pub(super) fn new(
        field: &Field<S>,
        rows: &[&[S]],
        most_degree: usize,
    ) -> Result<Option<Self>, Error> {
        let size = rows.len();
        let terms = rows.iter().map(|row| row.len().div_ceil(size)).max().unwrap_or(1);
        let (piece, count) = (2 * terms, 3 * terms - 1);
        if terms > most_degree + 1 || count > field.order() as usize {
            return Ok(None);
        }
        let nodes = Vec::from_iter(field.elements().take(count));
        let evaluation =
            Matrix::from_fn(field, (count, piece), |i, e| field.pow(nodes[i], e as u64))?;
        let (area, mut coefficients) = (size * size, vec![S::ZERO; terms * size * size]);
        for (index, row) in rows.iter().enumerate() {
            for (matrix, term) in coefficients.chunks_mut(area).zip(row.chunks(size)) {
                matrix[index * size..][..term.len()].copy_from_slice(term);
            }
        }
        let mut values = vec![S::ZERO; count * area];
        field.add_product(
            BlockMut::new(&mut values, (count, area), area)?,
            Block::new(evaluation.as_slice(), (count, terms), piece)?,
            Block::new(&coefficients, (terms, area), area)?,
        )?;
        let interpolation = Matrix::from_rows(field, &lagrange::basis(field, &nodes, count))?;
        Ok(Some(Self { piece, evaluation, values, interpolation }))
    }

    /// Multiplies the column of `functions`, on which t is a shift by h. Their terms below the pole
    /// order `lowest` take no part, and stay.
    pub(super) fn apply(
        &self,
        functions: &mut [&mut Function<S>],
        h: usize,
        lowest: usize,
    ) -> Result<(), Error> {
        let (field, size, count) =
            (self.evaluation.field(), functions.len(), self.evaluation.shape().0);
        let end = functions.iter().map(|function| function.coefficients().len()).max().unwrap_or(0);
        let starts = Vec::from_iter((lowest..end).step_by(self.piece * h));
        let (mut product, [mut from, mut to]) = (Function::default(), [Vec::new(), Vec::new()]);
        // A product overlaps the piece above it, so the highest go first.
        for starts in starts.rchunks((COLUMNS / h).max(1)) {
            // The tables have a row for each power of t or node, and in it a run for each function.
            let (run, width) = (starts.len() * h, size * starts.len() * h);
            let cell = |power: usize, function: usize, piece: usize| {
                power * width + function * run + piece * h
            };
            let zeroed = |table: &mut Vec<S>| {
                table.clear();
                table.resize(count * width, S::ZERO);
            };
            zeroed(&mut from);
            for (index, function) in functions.iter_mut().enumerate() {
                for (piece, &start) in starts.iter().enumerate() {
                    for (power, terms) in
                        function.part(start, self.piece * h).chunks_mut(h).enumerate()
                    {
                        terms
                            .swap_with_slice(&mut from[cell(power, index, piece)..][..terms.len()]);
                    }
                }
            }
            zeroed(&mut to);
            let pieces = Block::new(&from, (self.piece, width), width)?;
            field.add_product(
                BlockMut::new(&mut to, (count, width), width)?,
                self.evaluation.block(),
                pieces,
            )?;
            zeroed(&mut from);
            for ((target, values), matrix) in
                from.chunks_mut(width).zip(to.chunks(width)).zip(self.values.chunks(size * size))
            {
                let (matrix, values) = (
                    Block::new(matrix, (size, size), size)?,
                    Block::new(values, (size, run), run)?,
                );
                field.add_product(BlockMut::new(target, (size, run), run)?, matrix, values)?;
            }
            zeroed(&mut to);
            let values = Block::new(&from, (count, width), width)?;
            field.add_product(
                BlockMut::new(&mut to, (count, width), width)?,
                self.interpolation.block(),
                values,
            )?;
            for (index, function) in functions.iter_mut().enumerate() {
                for (piece, &start) in starts.iter().enumerate() {
                    for (power, terms) in product.zeroed(count * h).chunks_mut(h).enumerate() {
                        terms.copy_from_slice(&to[cell(power, index, piece)..][..h]);
                    }
                    function.add_shifted(field, S::ONE, &product, start);
                }
            }
        }
        functions.iter_mut().for_each(|function| function.trim());
        Ok(())
    }
}
