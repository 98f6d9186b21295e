//! How symbols are cut into planes of bytes, and how sums are put together again.
//!
//! A symbol's number is written in a radix that is a power of p, so that the symbol is the field
//! sum of its *groups*. Each group is cut into input planes of a few bits. The output planes are
//! the bytes of a product in characteristic 2, added by xor. Otherwise they are its digits in base
//! p, added as integers and reduced only when a byte could overflow.

use fearless_simd::{prelude::*, u8x64};

use super::word::{LANES, Word};

/// What a lookup reads and stores.
pub(super) trait Method: 'static {
    /// The bits in one plane.
    const BITS: u32;
    /// The stored form of a map.
    type Entry: Send + Sync;

    /// Stores the additive map `image`, which is defined below 2^`BITS`.
    fn entry(image: impl Fn(usize) -> u8) -> Self::Entry;

    /// Brings a plane into the form that `apply` takes.
    #[inline(always)]
    fn prepare<V: Simd>(plane: u8x64<V>) -> u8x64<V> {
        plane
    }
}

/// One plane of one vector, aligned to a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Line(pub(super) [u8; LANES]);

impl Line {
    pub(super) const ZERO: Self = Self([0; LANES]);

    #[inline(always)]
    pub(super) fn load<V: Simd>(&self, simd: V) -> u8x64<V> {
        u8x64::load_array_ref(simd, &self.0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Planes {
    pub(super) inputs: usize,
    pub(super) outputs: usize,
    /// How many products can be added to a reduced sum before it must be reduced again.
    pub(super) products_per_reduction: usize,
    bits: u32,
    planes_per_group: usize,
    group: Radix,
    digit: Radix,
    /// The largest p · 2^j that fits a byte.
    top_multiple: u8,
}

impl Planes {
    /// The bits of the largest field.
    pub(super) const MAX: usize = 16;

    /// `None` if one product could overflow a byte, as it does for large p.
    pub(super) fn new(prime: u32, degree: u32, bits: u32) -> Option<Self> {
        let (group, digit, inputs, outputs, planes_per_group, products_per_reduction);
        if prime == 2 {
            (group, digit, planes_per_group) = (256, 256, 8 / bits);
            (inputs, outputs) = (degree.div_ceil(bits), degree.div_ceil(8));
            products_per_reduction = u32::MAX;
        } else {
            let digits_per_group = (1_u32 << bits).ilog(prime).clamp(1, degree);
            (group, digit) = (prime.pow(digits_per_group), prime);
            planes_per_group = ((group - 1).ilog2() + 1).div_ceil(bits);
            (inputs, outputs) = (degree.div_ceil(digits_per_group) * planes_per_group, degree);
            products_per_reduction = (255 / (prime - 1)).saturating_sub(1) / inputs;
        }
        (products_per_reduction > 0 && inputs as usize <= Self::MAX).then(|| Self {
            inputs: inputs as usize,
            outputs: outputs as usize,
            products_per_reduction: products_per_reduction as usize,
            bits,
            planes_per_group: planes_per_group as usize,
            group: Radix::new(group),
            digit: Radix::new(digit),
            top_multiple: (prime << (255 / prime).ilog2()) as u8,
        })
    }

    /// The element that `value` stands for in an input plane.
    pub(super) fn element(&self, input: usize, value: usize) -> usize {
        let radix = usize::from(self.group.base);
        let shift = (input % self.planes_per_group) as u32 * self.bits;
        (value << shift) % radix * radix.pow((input / self.planes_per_group) as u32)
    }

    /// The function that takes an element to its value in an output plane.
    pub(super) fn output_digit(&self, output: usize) -> impl Fn(usize) -> u8 {
        let radix = u32::from(self.digit.base);
        let weight = radix.pow(output as u32);
        move |element| (element as u32 / weight % radix) as u8
    }

    /// Cuts a vector of symbols into `inputs` planes, and stores them `stride` apart.
    #[inline(always)]
    pub(super) fn split<V: Simd, M: Method, S: Word, const ODD: bool>(
        &self,
        simd: V,
        symbols: &[S; LANES],
        inputs: usize,
        lines: &mut [Line],
        stride: usize,
    ) {
        let planes_per_group = if ODD { self.planes_per_group } else { (8 / M::BITS) as usize };
        let mut rest = *symbols;
        let (mut group, mut left) = (u8x64::splat(simd, 0), 0);
        for input in 0..inputs {
            if left == 0 {
                let is_last = input + planes_per_group >= inputs;
                group = self.group.pop::<V, S, ODD>(simd, &mut rest, is_last);
                left = planes_per_group;
            }
            left -= 1;
            lines[input * stride].0 = M::prepare(group & (u8::MAX >> (8 - M::BITS))).to_array();
            group >>= M::BITS % 8;
        }
    }

    #[inline(always)]
    pub(super) fn add<V: Simd, const ODD: bool>(a: u8x64<V>, b: u8x64<V>) -> u8x64<V> {
        if ODD { a + b } else { a ^ b }
    }

    /// Reduces bytes mod p by subtracting p · 2^j wherever that does not wrap around. Each must be a
    /// sum of at most 2^(`doublings` + 1) digits.
    #[inline(always)]
    pub(super) fn reduce<V: Simd>(&self, sums: &mut [u8x64<V>], doublings: u32) {
        let mut multiple = (self.digit.base << doublings).min(self.top_multiple.into()) as u8;
        while u16::from(multiple) >= self.digit.base {
            for sum in &mut *sums {
                *sum = sum.min(*sum - multiple);
            }
            multiple /= 2;
        }
    }

    /// Adds output planes, stored `stride` apart, to a vector of symbols. Each byte is a sum of
    /// `terms` digits, and must have room for one more.
    #[inline(always)]
    pub(super) fn merge<V: Simd, S: Word, const ODD: bool>(
        &self,
        simd: V,
        symbols: &mut [S; LANES],
        lines: &[Line],
        stride: usize,
        terms: usize,
    ) {
        let (mut rest, mut total, mut weight) = (*symbols, [0_u16; LANES], 1_u16);
        let outputs = if ODD || size_of::<S>() > 1 { self.outputs } else { 1 };
        for output in 0..outputs {
            let digit = self.digit.pop::<V, S, ODD>(simd, &mut rest, output + 1 == outputs);
            let mut sum = [Self::add::<V, ODD>(digit, lines[output * stride].load(simd))];
            if ODD {
                self.reduce(&mut sum, terms.max(1).ilog2());
            }
            for (total, &digit) in total.iter_mut().zip(sum[0].as_array()) {
                *total = total.wrapping_add(u16::from(digit).wrapping_mul(weight));
            }
            weight = weight.wrapping_mul(self.digit.base);
        }
        for (symbol, &total) in symbols.iter_mut().zip(&total) {
            *symbol = S::from_index(total.into());
        }
    }
}

#[derive(Clone, Copy)]
struct Radix {
    base: u16,
    /// ⌊2^16 / base⌋, which gives quotients that are at most one too small.
    reciprocal: u16,
}

impl Radix {
    fn new(base: u32) -> Self {
        Self { base: base as u16, reciprocal: ((1 << 16) / base) as u16 }
    }

    /// Removes the lowest digit of each number, and returns it. The compiler vectorises the loop.
    #[inline(always)]
    fn pop<V: Simd, S: Word, const ODD: bool>(
        self,
        simd: V,
        numbers: &mut [S; LANES],
        is_last: bool,
    ) -> u8x64<V> {
        let mut digits = [0; LANES];
        if ODD && is_last {
            for (number, digit) in numbers.iter().zip(&mut digits) {
                *digit = number.index() as u8;
            }
            return u8x64::load_array(simd, digits);
        }
        for (number, digit) in numbers.iter_mut().zip(&mut digits) {
            let value = number.index() as u16;
            let quotient = if ODD {
                // A byte needs only half of the reciprocal, and then the lanes stay narrow.
                let estimate = match size_of::<S>() {
                    1 => value.wrapping_mul(self.reciprocal >> 8) >> 8,
                    _ => (u32::from(value).wrapping_mul(self.reciprocal.into()) >> 16) as u16,
                };
                let is_short = value.wrapping_sub(estimate.wrapping_mul(self.base)) >= self.base;
                estimate.wrapping_add(is_short.into())
            } else {
                value >> 8
            };
            *digit =
                value.wrapping_sub(quotient.wrapping_mul(if ODD { self.base } else { 256 })) as u8;
            *number = S::from_index(quotient.into());
        }
        u8x64::load_array(simd, digits)
    }
}
