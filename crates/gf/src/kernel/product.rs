//! The register-blocked product `target += left · right`.
//!
//! A *panel* is a few vectors' width of `right`, cut into planes once and kept in the cache. A
//! *tile* is a few rows of `left` times a panel, with all its sums in registers.

use std::cell::RefCell;
use std::ops::Range;

use fearless_simd::{prelude::*, u8x64};

use super::block::{Block, BlockMut};
use super::lookup::{DIGITS_PER_NIBBLE, Lookup, Maps, Table};
use super::planes::{Line, Planes};
use super::word::{LANES, Word, first_vector, store_lanes};

/// The lines in a panel: 192 KiB, well within a level 2 cache.
const PANEL_LINES: usize = 3072;

/// The sum of a byte's two nibbles is no more than that of this many digits of base 3.
const FOLDED_DIGITS: usize = 15;

/// The widest tile that leaves some registers for the totals of packed digits.
const TERNARY_WIDTH: usize = 2;

/// A thread's working memory.
pub(super) struct Scratch<S> {
    panel: Vec<Line>,
    /// The output planes of one tile.
    sums: Vec<Line>,
    /// The paired factors of one tile.
    pairs: Vec<[S; PANEL_LINES / 2]>,
}

impl<S: Word> Scratch<S> {
    fn new() -> Self {
        const MOST_ROWS: usize = 8;
        Self {
            panel: vec![Line::ZERO; PANEL_LINES],
            sums: vec![Line::ZERO; Planes::MAX * MOST_ROWS * 5],
            pairs: vec![[S::ZERO; PANEL_LINES / 2]; MOST_ROWS],
        }
    }
}

/// A thread-local cannot be generic, so each type of symbol declares its own.
pub(super) trait HasScratch: Word {
    fn with_scratch(work: impl FnOnce(&mut Scratch<Self>));
}

macro_rules! impl_has_scratch {
    ($type:ty) => {
        impl HasScratch for $type {
            fn with_scratch(work: impl FnOnce(&mut Scratch<Self>)) {
                thread_local!(static SCRATCH: RefCell<Scratch<$type>> = RefCell::new(Scratch::new()));
                SCRATCH.with_borrow_mut(work);
            }
        }
    };
}

impl_has_scratch!(u8);
impl_has_scratch!(u16);

pub(super) struct Product<'a, V: Simd, M: Lookup<V>, S, const ODD: bool> {
    pub(super) simd: V,
    pub(super) table: &'a Table<M>,
    pub(super) target: BlockMut<'a, S>,
    pub(super) left: Block<'a, S>,
    pub(super) right: Block<'a, S>,
}

impl<V: Simd, M: Lookup<V>, S: Word, const ODD: bool> Product<'_, V, M, S, ODD> {
    /// Runs with tiles of `ROWS` rows and at most `WIDEST` vectors, which is 5 or less.
    pub(super) fn run<const ROWS: usize, const WIDEST: usize>(mut self, scratch: &mut Scratch<S>) {
        let vectors = self.right.shape().1.div_ceil(LANES);
        let mut done = 0;
        let widest = if self.table.packs_digits { WIDEST.min(TERNARY_WIDTH) } else { WIDEST };
        for panels_left in (1..=vectors.div_ceil(widest)).rev() {
            let (width, column) = ((vectors - done).div_ceil(panels_left), done * LANES);
            match width {
                5 if WIDEST >= 5 => self.strip::<ROWS, 5>(column, scratch),
                4 if WIDEST >= 4 => self.strip::<ROWS, 4>(column, scratch),
                3 if WIDEST >= 3 => self.strip::<ROWS, 3>(column, scratch),
                2 if WIDEST >= 2 => self.strip::<ROWS, 2>(column, scratch),
                _ => self.strip::<ROWS, 1>(column, scratch),
            }
            done += width;
        }
    }

    /// The product for `WIDTH` vectors of columns, in as many panels as the depth needs.
    fn strip<const ROWS: usize, const WIDTH: usize>(
        &mut self,
        column: usize,
        scratch: &mut Scratch<S>,
    ) {
        let Scratch { panel, sums, pairs } = scratch;
        let (depth, columns) = self.right.shape();
        let columns = column..columns.min(column + WIDTH * LANES);
        let inputs = self.table.planes.inputs;
        let steps_per_panel = depth.div_ceil(depth.div_ceil(PANEL_LINES / (inputs * WIDTH)));
        for first in (0..depth).step_by(steps_per_panel) {
            let steps = first..depth.min(first + steps_per_panel);
            let lines =
                if self.takes_pairs() { steps.len().div_ceil(2) } else { steps.len() * inputs };
            let panel = &mut panel.as_chunks_mut::<WIDTH>().0[..lines];
            self.simd.vectorize(
                #[inline(always)]
                || self.pack(&steps, &columns, panel),
            );
            // With a constant number of planes, the inner loop unrolls and loses its bounds checks.
            match inputs {
                1 => self.multiply::<ROWS, WIDTH, 1>(&steps, &columns, panel, sums, pairs),
                2 => self.multiply::<ROWS, WIDTH, 2>(&steps, &columns, panel, sums, pairs),
                _ => self.multiply::<ROWS, WIDTH, 0>(&steps, &columns, panel, sums, pairs),
            }
        }
    }

    #[inline(always)]
    fn takes_pairs(&self) -> bool {
        M::BITS == 8 && self.table.takes_pairs
    }

    #[inline(always)]
    fn pack<const WIDTH: usize>(
        &self,
        steps: &Range<usize>,
        columns: &Range<usize>,
        panel: &mut [[Line; WIDTH]],
    ) {
        let (simd, planes) = (self.simd, self.table.planes);
        let inputs = if M::BITS == 8 && size_of::<S>() == 1 { 1 } else { planes.inputs };
        // In a pair, the second half of the steps goes into the high nibbles of the first half.
        let low_steps = panel.len() / inputs;
        let mut spare = [[S::ZERO; LANES]; WIDTH];
        for (index, step) in steps.clone().enumerate() {
            for (vector, symbols) in
                self.right.vectors(step, columns.start, &mut spare).iter().enumerate()
            {
                if self.takes_pairs() && index >= low_steps {
                    let mut high = [Line::ZERO];
                    planes.split::<V, M, S, ODD>(simd, symbols, 1, &mut high, 1);
                    let low = &mut panel[index - low_steps][vector];
                    low.0 = (low.load(simd) | high[0].load(simd) << 4).to_array();
                } else {
                    let lines = &mut panel[index * inputs..].as_flattened_mut()[vector..];
                    planes.split::<V, M, S, ODD>(simd, symbols, inputs, lines, WIDTH);
                }
            }
        }
    }

    /// All rows of `left` times one panel. `INPUTS` is the number of planes, or 0 for any number.
    fn multiply<const ROWS: usize, const WIDTH: usize, const INPUTS: usize>(
        &mut self,
        steps: &Range<usize>,
        columns: &Range<usize>,
        panel: &[[Line; WIDTH]],
        sums: &mut [Line],
        pairs: &mut [[S; PANEL_LINES / 2]],
    ) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (simd, planes, rows) = (self.simd, self.table.planes, self.left.shape().0);
                let inputs = if INPUTS == 0 { planes.inputs } else { INPUTS };
                let outputs = if ODD || size_of::<S>() > 1 { planes.outputs } else { 1 };
                let tiles = sums.as_chunks_mut::<WIDTH>().0.as_chunks_mut::<ROWS>().0;
                let is_ternary = ODD
                    && M::BITS == 4
                    && INPUTS > 0
                    && WIDTH <= TERNARY_WIDTH
                    && self.table.packs_digits;
                let terms = if is_ternary { FOLDED_DIGITS } else { 1 };
                for top in (0..rows).step_by(ROWS) {
                    // A last tile that is short repeats its last row.
                    let mut factors: [&[S]; ROWS] = [&[]; ROWS];
                    for (row, (factors, pairs)) in factors.iter_mut().zip(&mut *pairs).enumerate() {
                        *factors = &self.left.row((top + row).min(rows - 1))[steps.clone()];
                        if self.takes_pairs() {
                            *factors = pair_up(factors, pairs);
                        }
                    }
                    if is_ternary {
                        let pairs = &mut tiles.as_chunks_mut().0[..outputs / 2];
                        for (pair, sums) in pairs.iter_mut().enumerate() {
                            let maps = self.table.maps::<S>(outputs + pair, inputs);
                            self.ternary_tile(&maps, inputs, factors, panel, sums);
                        }
                    } else {
                        for (output, sums) in tiles[..outputs].iter_mut().enumerate() {
                            let maps = self.table.maps::<S>(output, inputs);
                            self.tile(&maps, inputs, factors, panel, sums);
                        }
                    }
                    for row in 0..ROWS.min(rows - top) {
                        let sums = &tiles.as_flattened().as_flattened()[row * WIDTH..];
                        let target = &mut self.target.row_and_rest(top + row)[columns.start..];
                        let (whole, rest) = target.split_at_mut(columns.len() / LANES * LANES);
                        let (whole, stride) = (whole.as_chunks_mut().0, ROWS * WIDTH);
                        for (vector, symbols) in whole.iter_mut().enumerate().take(WIDTH) {
                            planes.merge::<V, S, ODD>(
                                simd,
                                symbols,
                                &sums[vector..],
                                stride,
                                terms,
                            );
                        }
                        if let count @ 1.. = columns.len() % LANES {
                            let (mut symbols, sums) = (first_vector(rest), &sums[WIDTH - 1..]);
                            planes.merge::<V, S, ODD>(simd, &mut symbols, sums, stride, terms);
                            store_lanes(rest, &symbols, count);
                        }
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn tile<const ROWS: usize, const WIDTH: usize>(
        &self,
        maps: &Maps<'_, M::Entry>,
        inputs: usize,
        mut factors: [&[S]; ROWS],
        panel: &[[Line; WIDTH]],
        result: &mut [[Line; WIDTH]; ROWS],
    ) {
        let (simd, planes) = (self.simd, &self.table.planes);
        let depth = panel.len() / inputs;
        for row in &mut factors {
            *row = &row[..depth];
        }
        let mut sums = [[u8x64::splat(simd, 0); WIDTH]; ROWS];
        let mut room = planes.products_per_reduction;
        for (step, lines) in (0..depth).zip(panel.chunks_exact(inputs)) {
            if ODD {
                if room == 0 {
                    planes.reduce(sums.as_flattened_mut(), u8::BITS - 1);
                    room = planes.products_per_reduction;
                }
                room -= 1;
            }
            self.add_step(maps, &factors, step, lines, &mut sums);
        }
        if ODD {
            planes.reduce(sums.as_flattened_mut(), u8::BITS - 1);
        }
        for (line, sum) in result.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
            line.0 = sum.to_array();
        }
    }

    /// Two output planes at once, in the nibbles of the sums. Before a nibble can overflow, the
    /// sums go into two totals: one of the whole bytes, and one of their high nibbles.
    #[inline(always)]
    fn ternary_tile<const ROWS: usize, const WIDTH: usize>(
        &self,
        maps: &Maps<'_, M::Entry>,
        inputs: usize,
        factors: [&[S]; ROWS],
        panel: &[[Line; WIDTH]],
        result: &mut [[[Line; WIDTH]; ROWS]; 2],
    ) {
        const RUNS_PER_FOLD: usize = (u8::MAX as usize / 2 - FOLDED_DIGITS) / DIGITS_PER_NIBBLE;
        let (simd, run) = (self.simd, DIGITS_PER_NIBBLE / inputs);
        let (zeros, mut first) = ([[u8x64::splat(simd, 0); WIDTH]; ROWS], 0);
        for lines in panel.chunks(RUNS_PER_FOLD * run * inputs) {
            let (is_first, mut bytes, mut highs) = (first == 0, zeros, zeros);
            let runs = lines.chunks_exact(run * inputs);
            for (step, lines) in runs.remainder().chunks_exact(inputs).enumerate() {
                self.add_step(maps, &factors, first + runs.len() * run + step, lines, &mut bytes);
            }
            for (high, &sum) in highs.as_flattened_mut().iter_mut().zip(bytes.as_flattened()) {
                *high = sum >> 4;
            }
            for lines in runs {
                let (mut sums, mut factors) = (zeros, factors);
                for row in &mut factors {
                    *row = &row[first..][..run];
                }
                // The compiler would keep a loop, which costs a tenth of the time.
                macro_rules! unrolled {
                    ($($step:literal)*) => {$(if $step < run {
                        self.add_step(maps, &factors, $step, &lines[$step * inputs..][..inputs], &mut sums);
                    })*};
                }
                unrolled!(0 1 2 3 4 5 6);
                let totals = bytes.as_flattened_mut().iter_mut().zip(highs.as_flattened_mut());
                for ((byte, high), &sum) in totals.zip(sums.as_flattened()) {
                    (*byte, *high) = (*byte + sum, *high + (sum >> 4));
                }
                first += run;
            }
            for (row, vector) in (0..ROWS).flat_map(|row| (0..WIDTH).map(move |at| (row, at))) {
                let (byte, high) = (bytes[row][vector], highs[row][vector]);
                for (plane, mut sum) in result.iter_mut().zip([byte - (high << 4), high]) {
                    if !is_first {
                        sum += plane[row][vector].load(simd);
                    }
                    // Adding the nibbles keeps the residue, as 16 is 1 modulo 3.
                    plane[row][vector].0 = ((sum & 15) + (sum >> 4)).to_array();
                }
            }
        }
    }

    /// Adds each row's factor at `step` times the input planes `lines`.
    #[inline(always)]
    fn add_step<const ROWS: usize, const WIDTH: usize>(
        &self,
        maps: &Maps<'_, M::Entry>,
        factors: &[&[S]; ROWS],
        step: usize,
        lines: &[[Line; WIDTH]],
        sums: &mut [[u8x64<V>; WIDTH]; ROWS],
    ) {
        let simd = self.simd;
        for (input, lines) in lines.iter().enumerate() {
            for row in 0..ROWS {
                let map = M::load(simd, &maps.of(factors[row][step])[input]);
                for (sum, line) in sums[row].iter_mut().zip(lines) {
                    *sum = Planes::add::<V, ODD>(*sum, M::apply(simd, map, line.load(simd)));
                }
            }
        }
    }
}

/// Puts the second half of the symbols into the high nibbles of the first half.
#[inline(always)]
fn pair_up<'a, S: Word>(symbols: &[S], pairs: &'a mut [S]) -> &'a [S] {
    let (low, high) = symbols.split_at(symbols.len().div_ceil(2));
    let pairs = &mut pairs[..low.len()];
    pairs[low.len() - 1] = low[low.len() - 1];
    for ((pair, low), high) in pairs.iter_mut().zip(low).zip(high) {
        *pair = S::from_index(low.index() | high.index() << 4);
    }
    pairs
}
