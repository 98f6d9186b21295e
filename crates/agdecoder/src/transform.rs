//! Between the values of a function at all points and its coefficients, by pole order.
//!
//! A function is a sum of the least functions of the classes, each times a polynomial in the ring's
//! first generator t. So both directions take two steps: along each line on which t is constant,
//! and across the lines. They work on tables with h rows and a column for each line.

use std::collections::BTreeMap;
use std::ops::Range;

use curves::FunctionRing;
use curves::lagrange::{self, multiply_each};
use gf::{Block, BlockMut, Field, Symbol};
use linalg::Matrix;
use linalg::batch::VECTOR;

use crate::error::Error;
use crate::function::Function;

/// The largest table of Lagrange polynomials. With 8,192 lines it takes a second to build.
const MAX_ENTRIES: usize = 1 << 26;

#[derive(Debug)]
pub(crate) struct Transform<S: Symbol> {
    field: Field<S>,
    least_pole_orders: Vec<usize>,
    lines: usize,
    /// The cell of each position: its line's column, and its place on that line as the row.
    cells: Vec<u32>,
    bundles: Vec<Bundle<S>>,
    /// For each line, the highest coefficients of its Lagrange polynomial in t.
    lagrange: Matrix<S>,
    /// The powers of t on the lines, row after row.
    powers: Vec<S>,
}

/// Lines on which the least functions take the same values, so that they share their matrices.
#[derive(Debug)]
struct Bundle<S: Symbol> {
    columns: Range<usize>,
    /// The values of the least functions, with a row for each point of a line.
    evaluation: Matrix<S>,
    /// A right inverse of that.
    interpolation: Matrix<S>,
}

/// Working memory for a transform.
#[derive(Debug, Default)]
pub(crate) struct Tables<S>([Vec<S>; 2]);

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
    /// For positions at the points `indices`, and least functions with these pole orders. `values`
    /// gives the word of one on a line, and the `keys` at the points decide all those words.
    ///
    /// Above the floor 0 it cannot evaluate, and builds no square matrix.
    pub(crate) fn new(
        ring: &FunctionRing<S>,
        indices: &[usize],
        orders: &[usize],
        keys: &[&[S]],
        values: impl Fn(usize, &[usize]) -> Vec<S>,
        floor: usize,
    ) -> Result<Self, Error> {
        let (field, t) = (ring.field(), &ring.generators()[0]);
        let mut positions = vec![None; t.values.len()];
        indices.iter().enumerate().for_each(|(position, &index)| positions[index] = Some(position));
        let mut alike: BTreeMap<Vec<S>, Vec<Vec<usize>>> = BTreeMap::new();
        for mut line in t.lines() {
            line.retain(|&point| positions[point].is_some());
            if !line.is_empty() {
                let key = keys.iter().flat_map(|key| line.iter().map(|&point| key[point]));
                alike.entry(key.collect()).or_default().push(line);
            }
        }
        let lines = Vec::from_iter(alike.values().flatten());
        let nodes = Vec::from_iter(lines.iter().map(|line| t.values[line[0]]));
        let (rows, columns) = (lines.len(), degrees_above(floor, orders, lines.len()));
        if rows.saturating_mul(columns) > MAX_ENTRIES {
            return Err(Error::DenseLimit { rows, columns, limit: MAX_ENTRIES });
        }
        let lagrange =
            Matrix::from_rows(field, &lagrange::basis(field, &nodes, columns))?.transposed();
        let mut cells = vec![0; indices.len()];
        for (column, line) in lines.iter().enumerate() {
            for (row, position) in line.iter().filter_map(|&point| positions[point]).enumerate() {
                cells[position] = (row * lines.len() + column) as u32;
            }
        }
        let mut bundles: Vec<Bundle<S>> = Vec::new();
        for lines in alike.values() {
            let start = bundles.last().map_or(0, |bundle| bundle.columns.end);
            let words = Vec::from_iter((0..orders.len()).map(|class| values(class, &lines[0])));
            bundles.push(Bundle::new(field, &words, start..start + lines.len())?);
        }
        Ok(Self {
            field: field.clone(),
            least_pole_orders: orders.to_vec(),
            lines: lines.len(),
            cells,
            bundles,
            lagrange,
            powers: powers(field, &nodes, if floor == 0 { nodes.len() } else { 0 }),
        })
    }

    /// The terms from `floor` up of a function with these values. If some line is not full, it may
    /// have terms outside the footprint.
    pub(crate) fn interpolate(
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

        let (width, kept) =
            (degrees_above(floor, &self.least_pole_orders, lines), self.lagrange.shape().1);
        table[..h * width].fill(S::ZERO);
        self.field.add_product(
            BlockMut::new(table, (h, width), width)?,
            Block::new(on_lines, (h, lines), lines)?,
            Block::new(&self.lagrange.as_slice()[kept - width..], (lines, width), kept)?,
        )?;
        self.write_terms(floor, function, |class, terms, first| {
            let row = &table[class * width + first - (lines - width)..];
            terms.chunks_mut(h).zip(row).for_each(|(term, &value)| term[0] = value);
        });
        Ok(())
    }

    /// The same for the word that is 1 at `position`, and 0 elsewhere.
    pub(crate) fn interpolate_unit(
        &self,
        position: usize,
        floor: usize,
        function: &mut Function<S>,
    ) {
        let (h, cell) = (self.least_pole_orders.len(), self.cells[position] as usize);
        let (place, line) = (cell / self.lines, cell % self.lines);
        let bundle = &self.bundles[self.bundles.partition_point(|b| b.columns.end <= line)];
        let kept = self.lagrange.shape().1;
        let across = &self.lagrange.as_slice()[line * kept..][..kept];
        self.write_terms(floor, function, |class, terms, first| {
            let along = bundle.interpolation.array()[(class, place)];
            for (degree, &value) in across[first + kept - self.lines..].iter().enumerate() {
                terms[degree * h] = self.field.mul(along, value);
            }
        });
    }

    /// The word of a function. Terms outside the footprint may be ignored.
    pub(crate) fn evaluate(&self, function: &[S], tables: &mut Tables<S>) -> Result<Vec<S>, Error> {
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
            Block::new(&self.powers, (degrees, lines), lines)?,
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
        let terms = function.zeroed(end_of(highest(&self.least_pole_orders)).saturating_sub(floor));
        for (class, &least) in self.least_pole_orders.iter().enumerate() {
            let start = least.max(floor + class);
            if start < end_of(least) {
                write(class, &mut terms[start - floor..end_of(least) - floor], (start - least) / h);
            }
        }
    }
}

/// Row e holds the e-th powers of the nodes, for each e below `count`.
fn powers<S: Symbol>(field: &Field<S>, nodes: &[S], count: usize) -> Vec<S> {
    let (mut rows, mut row) = (Vec::with_capacity(count * nodes.len()), vec![S::ONE; nodes.len()]);
    for _ in 0..count {
        rows.extend_from_slice(&row);
        multiply_each(field, &mut row, nodes);
    }
    rows
}

fn highest(orders: &[usize]) -> usize {
    orders.iter().copied().max().unwrap_or(0)
}

/// How many of the highest powers of t the terms from `floor` up may hold, in whole vectors.
fn degrees_above(floor: usize, orders: &[usize], lines: usize) -> usize {
    let needed = lines.saturating_sub(floor.saturating_sub(highest(orders)) / orders.len());
    needed.max(1).next_multiple_of(VECTOR).min(lines)
}

impl<S: Symbol> Bundle<S> {
    /// From the word of each least function on one line.
    fn new(field: &Field<S>, values: &[Vec<S>], columns: Range<usize>) -> Result<Self, Error> {
        let (h, size) = (values.len(), values[0].len());
        let evaluation = Matrix::from_rows(field, values)?.transposed();
        // Functions separate points, so the rows are independent, and all pivots lie on the left.
        let entry = |point: usize, column: usize| match values.get(column) {
            Some(values) => values[point],
            None => S::from(u8::from(column - h == point)),
        };
        let solved = Matrix::from_fn(field, (size, h + size), entry)?.echelon();
        let mut inverse = vec![vec![S::ZERO; size]; h];
        for (row, &pivot) in solved.matrix.rows().zip(&solved.pivots) {
            inverse[pivot].copy_from_slice(&row[h..]);
        }
        Ok(Self { columns, evaluation, interpolation: Matrix::from_rows(field, &inverse)? })
    }
}
