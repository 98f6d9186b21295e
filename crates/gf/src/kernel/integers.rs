//! The block product on 16-bit integers, for the fields that [`Kronecker`] embeds.
//!
//! One instruction multiplies two steps of the depth in each lane, and adds both to a 32-bit sum.
//! Panels and tiles are as in [`product`](super::product).

use std::arch::x86_64::{
    __m256i, __m512i, _mm256_add_epi32, _mm256_madd_epi16, _mm512_dpwssd_epi32,
};
use std::cell::RefCell;
use std::ops::Range;

use fearless_simd::{Avx2, Avx512, prelude::*};

use super::block::{Block, BlockMut};
use super::dispatch::LargeProduct;
use super::kronecker::{Kronecker, MOST_RUNS, MOST_STEPS, Sums};
use super::word::{LANES, Word};

/// The pairs of integers in a panel: 192 KiB, well within a level 2 cache.
const PANEL_PAIRS: usize = 48 << 10;

/// Two integers of neighbouring steps, for each of a vector of columns.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Pairs([i32; 16]);

thread_local!(static PANEL: RefCell<Vec<Pairs>> = RefCell::new(vec![Pairs([0; 16]); PANEL_PAIRS / 16]));

/// An instruction set that multiplies the halves of each lane, and adds both products to a sum.
pub(super) trait MultiplyAdd: Simd {
    fn multiply_add(self, sum: Self::i32s, a: Self::i32s, b: Self::i32s) -> Self::i32s;
}

fearless_simd::kernel!(
    #[inline(always)]
    fn on_avx2(simd: Avx2, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
        _mm256_add_epi32(sum, _mm256_madd_epi16(a, b))
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn with_vnni(simd: Avx512, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        _mm512_dpwssd_epi32(sum, a, b)
    }
);

impl MultiplyAdd for Avx2 {
    #[inline(always)]
    fn multiply_add(self, sum: Self::i32s, a: Self::i32s, b: Self::i32s) -> Self::i32s {
        on_avx2(self, sum.into(), a.into(), b.into()).simd_into(self)
    }
}

impl MultiplyAdd for Avx512 {
    #[inline(always)]
    fn multiply_add(self, sum: Self::i32s, a: Self::i32s, b: Self::i32s) -> Self::i32s {
        with_vnni(self, sum.into(), a.into(), b.into()).simd_into(self)
    }
}

/// A tile has `ROWS` rows, and two vectors of 32-bit lanes: `COLUMNS`, or `LINES` of [`Pairs`].
pub(super) struct Integers<V, const ROWS: usize, const COLUMNS: usize, const LINES: usize> {
    pub(super) simd: V,
    pub(super) field: Kronecker,
    /// With fewer rows or steps than these, the conversions cost more than is gained.
    pub(super) least: (usize, usize),
}

impl<V: MultiplyAdd, S: Word, const ROWS: usize, const COLUMNS: usize, const LINES: usize>
    LargeProduct<S> for Integers<V, ROWS, COLUMNS, LINES>
{
    fn suits(&self, (rows, depth): (usize, usize)) -> bool {
        rows >= self.least.0 && depth >= self.least.1
    }

    fn add_product(&self, mut target: BlockMut<'_, S>, left: Block<'_, S>, right: Block<'_, S>) {
        let (depth, columns) = right.shape();
        let panel_steps = depth.div_ceil(depth.div_ceil(self.field.steps));
        let panel_columns = PANEL_PAIRS / panel_steps.div_ceil(2) / LANES * LANES;
        PANEL.with_borrow_mut(|panel| {
            let panel = panel.as_chunks_mut::<LINES>().0;
            for first_column in (0..columns).step_by(panel_columns) {
                let columns = first_column..columns.min(first_column + panel_columns);
                for first_step in (0..depth).step_by(panel_steps) {
                    let steps = first_step..depth.min(first_step + panel_steps);
                    self.simd.vectorize(
                        #[inline(always)]
                        || self.pack(right, &steps, &columns, panel),
                    );
                    self.simd.vectorize(
                        #[inline(always)]
                        || self.multiply(&mut target, left, &steps, &columns, panel),
                    );
                }
            }
        });
    }
}

impl<V: MultiplyAdd, const ROWS: usize, const COLUMNS: usize, const LINES: usize>
    Integers<V, ROWS, COLUMNS, LINES>
{
    /// Stores all steps of the first `COLUMNS` columns, then of the next, and so on. An odd last
    /// step is paired with zero.
    #[inline(always)]
    fn pack<S: Word>(
        &self,
        right: Block<'_, S>,
        steps: &Range<usize>,
        columns: &Range<usize>,
        panel: &mut [[Pairs; LINES]],
    ) {
        let (depth, mut spare) = (steps.len().div_ceil(2), [[S::ZERO; LANES]]);
        for (pair, step) in steps.clone().step_by(2).enumerate() {
            for (vector, column) in columns.clone().step_by(LANES).enumerate() {
                let mut halves = [[0; LANES]; 2];
                for (half, step) in halves.iter_mut().zip(step..steps.end) {
                    *half = self.field.encode(&right.vectors(step, column, &mut spare)[0]);
                }
                let mut joined = [0; LANES];
                for (lane, joined) in joined.iter_mut().enumerate() {
                    *joined = join([halves[0][lane], halves[1][lane]]);
                }
                for (line, &pairs) in joined.as_chunks().0.iter().enumerate() {
                    let strip = vector * (LANES / COLUMNS) + line / LINES;
                    panel[strip * depth + pair][line % LINES] = Pairs(pairs);
                }
            }
        }
    }

    /// All rows of `left` times one panel.
    #[inline(always)]
    fn multiply<S: Word>(
        &self,
        target: &mut BlockMut<'_, S>,
        left: Block<'_, S>,
        steps: &Range<usize>,
        columns: &Range<usize>,
        panel: &[[Pairs; LINES]],
    ) {
        let (rows, mut spare) = (left.shape().0, [[S::ZERO; LANES]]);
        let (mut factors, mut sums) =
            ([[0; MOST_STEPS]; ROWS], [[Sums([0; COLUMNS]); MOST_RUNS]; ROWS]);
        for top in (0..rows).step_by(ROWS) {
            for (row, factors) in (top..rows).zip(&mut factors) {
                let vectors = factors.as_chunks_mut().0.iter_mut();
                for (vector, step) in vectors.zip(steps.clone().step_by(LANES)) {
                    *vector = self.field.encode(&left.vectors(row, step, &mut spare)[0]);
                }
            }
            let strips = panel.chunks_exact(steps.len().div_ceil(2));
            for (strip, column) in strips.zip(columns.clone().step_by(COLUMNS)) {
                let runs = self.tile(&factors, strip, &mut sums);
                for (row, sums) in (top..rows).zip(&sums) {
                    let symbols = &mut target.row(row)[column..];
                    if let Some(whole) = symbols.first_chunk_mut() {
                        self.field.add_to(self.simd, whole, &sums[..runs]);
                    } else {
                        let mut padded = [S::ZERO; COLUMNS];
                        padded[..symbols.len()].copy_from_slice(symbols);
                        self.field.add_to(self.simd, &mut padded, &sums[..runs]);
                        symbols.copy_from_slice(&padded[..symbols.len()]);
                    }
                }
            }
        }
    }

    /// Writes the sums of each run in each row, and returns the number of runs.
    #[inline(always)]
    fn tile(
        &self,
        factors: &[[u16; MOST_STEPS]; ROWS],
        strip: &[[Pairs; LINES]],
        result: &mut [[Sums<COLUMNS>; MOST_RUNS]; ROWS],
    ) -> usize {
        let (simd, lanes, mut first, mut runs) = (self.simd, COLUMNS / 2, 0, 0);
        let (start, depth) =
            (V::i32s::splat(simd, self.field.start()), strip.len().min(MOST_STEPS / 2));
        while first < depth && runs < MOST_RUNS {
            let (mut sums, end) = ([[start; 2]; ROWS], depth.min(first + self.field.run / 2));
            for (pair, lines) in (first..end).zip(&strip[first..end]) {
                let vectors = [
                    V::i32s::from_slice(simd, &lines[0].0[..lanes]),
                    V::i32s::from_slice(simd, &lines[LINES - 1].0[16 - lanes..]),
                ];
                for (sums, factors) in sums.iter_mut().zip(factors) {
                    let factor = V::i32s::splat(simd, join(factors.as_chunks().0[pair]));
                    for (sum, vector) in sums.iter_mut().zip(vectors) {
                        *sum = simd.multiply_add(*sum, vector, factor);
                    }
                }
            }
            for ([left, right], result) in sums.into_iter().zip(&mut *result) {
                left.store_slice(&mut result[runs].0[..lanes]);
                right.store_slice(&mut result[runs].0[lanes..]);
            }
            (first, runs) = (end, runs + 1);
        }
        runs
    }
}

#[inline(always)]
fn join([low, high]: [u16; 2]) -> i32 {
    i32::from(low) | i32::from(high) << 16
}
