//! Between the values of a function at all points and its coefficients, by pole order.
//!
//! A function is a sum of the least monomials of the classes, each times a polynomial in the ring's
//! first generator t. So both directions take two steps: along each line on which t is constant,
//! and across the lines. They work on tables with h rows and a column for each line.

use std::collections::BTreeMap;
use std::ops::Range;

use curves::FunctionRing;
use gf::{Block, BlockMut, Field, Symbol};
use linalg::Matrix;

use super::function::Function;
use crate::error::Error;
use crate::geometry::{Geometry, lines_of};
use crate::lagrange::Lagrange;
use linalg::batch::VECTOR;

#[derive(Debug)]
pub(super) struct Transform<S: Symbol> {
    field: Field<S>,
    least_pole_orders: Vec<usize>,
    lines: usize,
    /// The cell of each position: its line's column, and its place on that line as the row.
    cells: Vec<u32>,
    bundles: Vec<Bundle<S>>,
    across: Lagrange<S>,
}

/// Lines on which the other generators take the same values, so that they share their matrices.
#[derive(Debug)]
struct Bundle<S: Symbol> {
    columns: Range<usize>,
    /// The values of the least monomials, with a row for each point of a line.
    evaluation: Matrix<S>,
    /// A right inverse of that.
    interpolation: Matrix<S>,
}

/// Working memory for a transform.
#[derive(Debug, Default)]
pub(super) struct Tables<S>([Vec<S>; 2]);

impl<S: Symbol> Tables<S> {
    /// Each has a vector to spare.
    fn zeroed(&mut self, cells: usize) -> [&mut [S]; 2] {
        self.0.each_mut().map(|table| {
            table.clear();
            table.resize(cells + VECTOR, S::ZERO);
            table.as_mut_slice()
        })
    }
}

impl<S: Symbol> Transform<S> {
    pub(super) fn new(geometry: &Geometry<S>) -> Result<Self, Error> {
        let ring = geometry.curve.functions();
        let (t, others) = (&ring.generators()[0], &ring.generators()[1..]);
        let mut alike: BTreeMap<Vec<S>, Vec<Vec<usize>>> = BTreeMap::new();
        for line in lines_of(t) {
            let values = others.iter().flat_map(|g| line.iter().map(|&point| g.values[point]));
            alike.entry(values.collect()).or_default().push(line);
        }
        let lines = Vec::from_iter(alike.values().flatten());
        let nodes = Vec::from_iter(lines.iter().map(|line| t.values[line[0]]));
        let across = Lagrange::new(ring.field(), &nodes)?;
        let mut cells = vec![0; geometry.points.len()];
        for (column, line) in lines.iter().enumerate() {
            for (row, &point) in line.iter().enumerate() {
                cells[geometry.positions[point]] = (row * lines.len() + column) as u32;
            }
        }
        let mut bundles: Vec<Bundle<S>> = Vec::new();
        for lines in alike.values() {
            let start = bundles.last().map_or(0, |bundle| bundle.columns.end);
            bundles.push(Bundle::new(ring, &lines[0], start..start + lines.len())?);
        }
        let (field, least_pole_orders) = (ring.field().clone(), ring.least_pole_orders().to_vec());
        Ok(Self { field, least_pole_orders, lines: lines.len(), cells, bundles, across })
    }

    /// The terms from `floor` up of a function with these values. If some line is not full, it may
    /// have terms outside the footprint.
    pub(super) fn interpolate(
        &self,
        word: &[S],
        floor: usize,
        tables: &mut Tables<S>,
        function: &mut Function<S>,
    ) -> Result<(), Error> {
        let (h, lines) = (self.least_pole_orders.len(), self.lines);
        let [table, on_lines] = tables.zeroed(h * lines);
        for (&cell, &symbol) in self.cells.iter().zip(word) {
            table[cell as usize] = symbol;
        }
        self.along(|bundle| &bundle.interpolation, table, on_lines)?;

        let needed = lines - (floor.saturating_sub(self.highest_class()) / h).min(lines);
        let width = needed.next_multiple_of(VECTOR).min(lines);
        table[..h * width].fill(S::ZERO);
        self.field.add_product(
            BlockMut::new(table, (h, width), width)?,
            Block::new(on_lines, (h, lines), lines)?,
            Block::new(&self.across.basis.as_slice()[lines - width..], (lines, width), lines)?,
        )?;
        self.write_terms(floor, function, |class, terms, first| {
            let row = &table[class * width + first - (lines - width)..];
            terms.chunks_mut(h).zip(row).for_each(|(term, &value)| term[0] = value);
        });
        Ok(())
    }

    /// The same for the word that is 1 at `position`, and 0 elsewhere.
    pub(super) fn interpolate_unit(
        &self,
        position: usize,
        floor: usize,
        function: &mut Function<S>,
    ) {
        let (h, cell) = (self.least_pole_orders.len(), self.cells[position] as usize);
        let (place, line) = (cell / self.lines, cell % self.lines);
        let bundle = &self.bundles[self.bundles.partition_point(|b| b.columns.end <= line)];
        let across = &self.across.basis.as_slice()[line * self.lines..][..self.lines];
        self.write_terms(floor, function, |class, terms, first| {
            let along = bundle.interpolation.array()[(class, place)];
            for (degree, &value) in across[first..].iter().enumerate() {
                terms[degree * h] = self.field.mul(along, value);
            }
        });
    }

    /// The word of a function. Terms outside the footprint may be ignored.
    pub(super) fn evaluate(&self, function: &[S], tables: &mut Tables<S>) -> Result<Vec<S>, Error> {
        let (h, lines) = (self.least_pole_orders.len(), self.lines);
        let [table, on_lines] = tables.zeroed(h * lines);
        for (row, &least) in table.chunks_mut(lines).zip(&self.least_pole_orders) {
            let terms = function.iter().skip(least).step_by(h);
            row.iter_mut().zip(terms).for_each(|(cell, &term)| *cell = term);
        }
        let degrees = function.len().div_ceil(h).min(lines);
        self.field.add_product(
            BlockMut::new(on_lines, (h, lines), lines)?,
            Block::new(table, (h, degrees), lines)?,
            Block::new(self.across.powers.as_slice(), (degrees, lines), lines)?,
        )?;
        table.fill(S::ZERO);
        self.along(|bundle| &bundle.evaluation, on_lines, table)?;
        Ok(self.cells.iter().map(|&cell| table[cell as usize]).collect())
    }

    fn along(
        &self,
        matrix_of: fn(&Bundle<S>) -> &Matrix<S>,
        table: &[S],
        result: &mut [S],
    ) -> Result<(), Error> {
        for bundle in &self.bundles {
            let (matrix, start, width) =
                (matrix_of(bundle), bundle.columns.start, bundle.columns.len());
            let (rows, depth) = matrix.shape();
            self.field.add_product(
                BlockMut::new(&mut result[start..], (rows, width), self.lines)?,
                matrix.block(),
                Block::new(&table[start..], (depth, width), self.lines)?,
            )?;
        }
        Ok(())
    }

    /// Lets `write` fill each class. It gets the coefficients from the class's first term at or
    /// above `floor` to its last, and the degree in t of that first term.
    fn write_terms(
        &self,
        floor: usize,
        function: &mut Function<S>,
        mut write: impl FnMut(usize, &mut [S], usize),
    ) {
        let h = self.least_pole_orders.len();
        let end_of = |least: usize| least + h * (self.lines - 1) + 1;
        let terms = function.zeroed(end_of(self.highest_class()).saturating_sub(floor));
        for (class, &least) in self.least_pole_orders.iter().enumerate() {
            let start = least.max(floor + class);
            if start < end_of(least) {
                write(class, &mut terms[start - floor..end_of(least) - floor], (start - least) / h);
            }
        }
    }

    /// The highest pole order of a least monomial.
    fn highest_class(&self) -> usize {
        self.least_pole_orders.iter().copied().max().unwrap_or(0)
    }
}

impl<S: Symbol> Bundle<S> {
    fn new(ring: &FunctionRing<S>, line: &[usize], columns: Range<usize>) -> Result<Self, Error> {
        let (field, orders, size) = (ring.field(), ring.least_pole_orders(), line.len());
        let values = Vec::from_iter(orders.iter().map(|&order| ring.values(order, line)));
        let evaluation = Matrix::from_rows(field, &values)?.transposed();
        // Functions separate points, so the rows are independent, and all pivots lie on the left.
        let entry = |point: usize, column: usize| match values.get(column) {
            Some(values) => values[point],
            None => S::from(u8::from(column - orders.len() == point)),
        };
        let solved = Matrix::from_fn(field, (size, orders.len() + size), entry)?.echelon();
        let mut inverse = vec![vec![S::ZERO; size]; orders.len()];
        for (row, &pivot) in solved.matrix.rows().zip(&solved.pivots) {
            inverse[pivot].copy_from_slice(&row[orders.len()..]);
        }
        Ok(Self { columns, evaluation, interpolation: Matrix::from_rows(field, &inverse)? })
    }
}
