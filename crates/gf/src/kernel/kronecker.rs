//! GF(p) and GF(p²) inside the integers, so that a sum of products is reduced only at its end.
//!
//! A digit stands for its residue of least absolute value. The element a + bz becomes a + 2¹¹b,
//! which is Kronecker's substitution. One product of such integers then holds the coefficients of
//! 1, z and z² in three *bit fields*, which stay apart for a *run* of several additions.

use fearless_simd::prelude::*;

use super::word::{Arithmetic, LANES, Word};

/// The width of the first two bit fields. The third has the other 10 bits of an `i32`.
const FIELD_BITS: u32 = 11;

/// What the first two bit fields start a run with, so that they are never negative.
const BIAS: u16 = 1 << (FIELD_BITS - 1);

/// The most steps before a reduction, which keeps the quotients by p below 2²⁰, and the most runs:
/// an odd number, so that the rows of a tile fall in different sets of the cache.
pub(super) const MOST_STEPS: usize = 512;
pub(super) const MOST_RUNS: usize = 17;

/// The sums of one run in `N` columns, aligned to a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Sums<const N: usize>(pub(super) [i32; N]);

#[derive(Clone, Copy)]
pub(super) struct Kronecker {
    prime: u16,
    /// ⌊2^16 / p⌋, which gives quotients that are at most one too small.
    reciprocal: u16,
    /// The greatest multiple of p up to 2^15, which makes an `i16` positive.
    offset: u16,
    /// The digits of z², or none over a prime field.
    square: Option<[u16; 2]>,
    /// The most products in a run, and before a reduction. Both are even.
    pub(super) run: usize,
    pub(super) steps: usize,
}

impl Kronecker {
    /// Over GF(p²) for a larger p, the runs are too short to be of use.
    const LARGEST_BASE: u32 = 23;

    /// `None` in characteristic 2, and if the elements do not fit.
    pub(super) fn new(Arithmetic { prime, degree, mul }: Arithmetic<'_>) -> Option<Self> {
        let (p, largest) = (prime as usize, prime as usize / 2);
        let (run, steps, square) = match degree {
            _ if prime == 2 => return None,
            // An element of the target is added before the reduction.
            1 => ((i32::MAX as usize - p) / largest.pow(2), MOST_STEPS, None),
            2 if prime <= Self::LARGEST_BASE => {
                // The middle bit field has twice the room of the last, for twice the products.
                let run = (usize::from(BIAS) / 2 - 1) / largest.pow(2);
                // With z² replaced by its digits, a coefficient must fit an `i16`.
                let steps = (i16::MAX as usize - 2 * p) / (largest.pow(2) * (2 + largest));
                (run, steps, Some([mul(p, p) % p, mul(p, p) / p].map(|digit| digit as u16)))
            }
            _ => return None,
        };
        let run = run.min(MOST_STEPS) / 2 * 2;
        let runs = if square.is_some() { MOST_RUNS } else { 1 };
        Some(Self {
            prime: prime as u16,
            reciprocal: ((1 << 16) / prime) as u16,
            offset: ((1 << 15) / prime * prime) as u16,
            square,
            run,
            steps: steps.min(MOST_STEPS).min(runs * run) / 2 * 2,
        })
    }

    /// What the sum of a run starts from.
    pub(super) fn start(self) -> i32 {
        self.square.map_or(0, |_| i32::from(BIAS) + (i32::from(BIAS) << FIELD_BITS))
    }

    /// The integers of a vector of symbols, in two's complement. The compiler vectorises the loops.
    #[inline(always)]
    pub(super) fn encode<S: Word>(self, symbols: &[S; LANES]) -> [u16; LANES] {
        let mut integers = [0; LANES];
        let pairs = integers.iter_mut().zip(symbols);
        if self.square.is_some() {
            for (integer, &symbol) in pairs {
                let [low, high] = self.digits(symbol);
                *integer = self.centred(low).wrapping_add(self.centred(high) << FIELD_BITS);
            }
        } else {
            pairs.for_each(|(integer, symbol)| *integer = self.centred(symbol.index() as u16));
        }
        integers
    }

    /// Adds the sums of some runs to `symbols`. Over a prime field there is only one.
    #[inline(always)]
    pub(super) fn add_to<S: Word, const N: usize>(
        self,
        simd: impl Simd,
        symbols: &mut [S; N],
        runs: &[Sums<N>],
    ) {
        let Some(square) = self.square else {
            for (symbol, sum) in symbols.iter_mut().zip(runs[0].0) {
                let sum = sum.wrapping_add(symbol.index() as i32);
                *symbol = S::from_index(self.wide_residue(sum) as usize);
            }
            return;
        };
        let [all, upper, top] = totals(simd, runs);
        let offset = self.offset.wrapping_sub(BIAS * runs.len() as u16);
        let square = [self.centred(square[0]), self.centred(square[1])];
        for (lane, symbol) in symbols.iter_mut().enumerate() {
            let (old, totals) = (self.digits(*symbol), [all[lane], upper[lane], top[lane]]);
            let mut digits = [0; 2];
            for (place, digit) in digits.iter_mut().enumerate() {
                let own = totals[place].wrapping_sub(totals[place + 1] << FIELD_BITS) as u16;
                let sum = own.wrapping_add(square[place].wrapping_mul(top[lane] as u16));
                *digit = self.narrow_residue(sum.wrapping_add(old[place]).wrapping_add(offset));
            }
            *symbol = S::from_index((digits[0] + digits[1] * self.prime).into());
        }
    }

    /// With the reciprocal rounded up, the quotient of a number below p² is exact. For the
    /// primes whose squares fit a byte, so it is with five bits less, and the lanes stay narrow.
    #[inline(always)]
    fn digits<S: Word>(self, symbol: S) -> [u16; 2] {
        let number = symbol.index() as u16;
        let high = match size_of::<S>() {
            1 => number.wrapping_mul((self.reciprocal >> 5) + 1) >> 11,
            _ => high_product(number, self.reciprocal + 1),
        };
        [number.wrapping_sub(high.wrapping_mul(self.prime)), high]
    }

    #[inline(always)]
    fn centred(self, digit: u16) -> u16 {
        if digit > self.prime / 2 { digit.wrapping_sub(self.prime) } else { digit }
    }

    #[inline(always)]
    fn narrow_residue(self, sum: u16) -> u16 {
        let rest = sum.wrapping_sub(high_product(sum, self.reciprocal).wrapping_mul(self.prime));
        rest.min(rest.wrapping_sub(self.prime))
    }

    /// A quotient below 2²⁰ is off by less than a quarter in floating point, so rounding it leaves
    /// a rest between −p and p.
    #[inline(always)]
    fn wide_residue(self, sum: i32) -> u32 {
        /// Adding it rounds a float to an integer, which is then in its last bits.
        const ROUNDER: f32 = (3 << 22) as f32;
        let prime = u32::from(self.prime);
        let rounded = sum as f32 * f32::from(self.prime).recip() + ROUNDER;
        let quotient = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
        let rest = (sum as u32).wrapping_sub(quotient.wrapping_mul(prime));
        rest.min(rest.wrapping_add(prime))
    }
}

/// The totals of the sums, of what is above their first bit fields, and of their last ones. Left to
/// itself, the optimiser vectorises across the runs, and gathers each lane.
#[inline(always)]
fn totals<V: Simd, const N: usize>(simd: V, runs: &[Sums<N>]) -> [[i32; N]; 3] {
    let mut result = [[0; N]; 3];
    for lanes in [0..N / 2, N / 2..N] {
        let [mut all, mut upper, mut top] = [V::i32s::splat(simd, 0); 3];
        for Sums(sums) in runs {
            let sums = V::i32s::from_slice(simd, &sums[lanes.clone()]);
            (all, upper, top) =
                (all + sums, upper + (sums >> FIELD_BITS), top + (sums >> (2 * FIELD_BITS)));
        }
        for (total, result) in [all, upper, top].into_iter().zip(&mut result) {
            total.store_slice(&mut result[lanes.clone()]);
        }
    }
    result
}

#[inline(always)]
fn high_product(a: u16, b: u16) -> u16 {
    ((u32::from(a) * u32::from(b)) >> 16) as u16
}
