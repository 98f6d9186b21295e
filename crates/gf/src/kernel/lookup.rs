//! The three ways to apply an additive map to a vector of small numbers.

use fearless_simd::{prelude::*, u8x16, u8x64};

use super::planes::{Method, Planes};
use super::word::{Arithmetic, Word};

/// How many digits of base 3 can be added in a nibble.
pub(super) const DIGITS_PER_NIBBLE: usize = 7;

/// How an instruction set performs a lookup.
pub(super) trait Lookup<V: Simd>: Method {
    fn load(simd: V, entry: &Self::Entry) -> u8x64<V>;
    fn apply(simd: V, map: u8x64<V>, plane: u8x64<V>) -> u8x64<V>;
}

/// One bit at a time: the bit becomes a mask that selects its image.
pub(super) struct Mask;

impl Method for Mask {
    const BITS: u32 = 1;
    type Entry = [u8; 16];

    fn entry(image: impl Fn(usize) -> u8) -> [u8; 16] {
        [image(1); 16]
    }

    #[inline(always)]
    fn prepare<V: Simd>(plane: u8x64<V>) -> u8x64<V> {
        u8x64::splat(plane.simd, 0) - plane
    }
}

impl<V: Simd> Lookup<V> for Mask {
    #[inline(always)]
    fn load(simd: V, entry: &[u8; 16]) -> u8x64<V> {
        Shuffle::load(simd, entry)
    }

    #[inline(always)]
    fn apply(_: V, map: u8x64<V>, plane: u8x64<V>) -> u8x64<V> {
        map & plane
    }
}

/// Four bits at a time, through a byte shuffle.
pub(super) struct Shuffle;

impl Method for Shuffle {
    const BITS: u32 = 4;
    type Entry = [u8; 16];

    fn entry(image: impl Fn(usize) -> u8) -> [u8; 16] {
        std::array::from_fn(image)
    }
}

impl<V: Simd> Lookup<V> for Shuffle {
    #[inline(always)]
    fn load(simd: V, entry: &[u8; 16]) -> u8x64<V> {
        u8x64::block_splat(u8x16::load_array_ref(simd, entry))
    }

    #[inline(always)]
    fn apply(_: V, map: u8x64<V>, plane: u8x64<V>) -> u8x64<V> {
        map.swizzle_dyn_within_blocks(plane)
    }
}

/// A whole byte at a time, as an 8 × 8 matrix over GF(2). GFNI's multiply instruction is tied to
/// the AES modulus; its affine instruction serves every modulus.
#[cfg(target_arch = "x86_64")]
pub(super) struct Affine;

#[cfg(target_arch = "x86_64")]
mod gfni {
    use std::arch::x86_64::{__m512i, _mm512_gf2p8affine_epi64_epi8};

    use fearless_simd::{Avx512, prelude::*, u8x64, u64x8};

    use super::{Affine, Lookup, Method};

    fearless_simd::kernel!(
        #[inline(always)]
        fn affine(simd: Avx512, bytes: __m512i, matrix: __m512i) -> __m512i {
            _mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrix)
        }
    );

    impl Method for Affine {
        const BITS: u32 = 8;
        type Entry = u64;

        fn entry(image: impl Fn(usize) -> u8) -> u64 {
            let columns: [u8; 8] = std::array::from_fn(|bit| image(1 << bit));
            let row = |out: usize| (0..8).map(|bit| (columns[bit] >> out & 1) << bit).sum();
            u64::from_be_bytes(std::array::from_fn(row))
        }
    }

    impl Lookup<Avx512> for Affine {
        #[inline(always)]
        fn load(simd: Avx512, entry: &u64) -> u8x64<Avx512> {
            u64x8::splat(simd, *entry).to_bytes()
        }

        #[inline(always)]
        fn apply(simd: Avx512, map: u8x64<Avx512>, plane: u8x64<Avx512>) -> u8x64<Avx512> {
            affine(simd, plane.into(), map.into()).simd_into(simd)
        }
    }
}

/// Multiplication by each element of a field, from each input plane to each output plane.
pub(super) struct Table<M: Method> {
    pub(super) planes: Planes,
    /// Whether a factor may hold two symbols, one in each nibble. Its map then takes a byte of two
    /// symbols to the sum of both products, which halves the work of a block product.
    pub(super) takes_pairs: bool,
    /// Whether further output planes follow the usual ones, each with two digits of base 3 in its
    /// nibbles. One lookup then does the work of two in a block product.
    pub(super) packs_digits: bool,
    /// At least 256, so that a byte needs no bounds check.
    factors: usize,
    /// Indexed by output plane, factor and input plane.
    entries: Vec<M::Entry>,
}

impl<M: Method> Table<M> {
    /// Larger tables would fall out of the cache.
    const MAX_BYTES: usize = 32 << 20;

    pub(super) fn new(field: Arithmetic<'_>) -> Option<Self> {
        let Arithmetic { prime, degree, mul } = field;
        let (planes, order) = (Planes::new(prime, degree, M::BITS)?, prime.pow(degree));
        let factors = order.max(256) as usize;
        let packs_digits = M::BITS == 4 && prime == 3 && matches!(degree, 2 | 4);
        let packed = if packs_digits { planes.outputs / 2 } else { 0 };
        let count = (planes.outputs + packed) * factors * planes.inputs;
        if count * size_of::<M::Entry>() > Self::MAX_BYTES {
            return None;
        }
        let takes_pairs = M::BITS == 8 && order <= 16;
        let product = |a: usize, b: usize| {
            if takes_pairs { mul(a & 15, b & 15) ^ mul(a >> 4, b >> 4) } else { mul(a, b) }
        };
        let elements: Vec<Vec<usize>> = (0..planes.inputs)
            .map(|input| (0..1 << M::BITS).map(|value| planes.element(input, value)).collect())
            .collect();
        let mut entries = Vec::with_capacity(count);
        for output in 0..planes.outputs + packed {
            let first = output.checked_sub(planes.outputs).map_or(output, |pair| 2 * pair);
            let low = planes.output_digit(first);
            let high = (output >= planes.outputs).then(|| planes.output_digit(first + 1));
            let digit = |element| low(element) | high.as_ref().map_or(0, |high| high(element) << 4);
            for factor in 0..factors {
                entries.extend(
                    elements
                        .iter()
                        .map(|plane| M::entry(|value| digit(product(factor, plane[value])))),
                );
            }
        }
        Some(Self { planes, takes_pairs, packs_digits, factors, entries })
    }

    /// The maps into one output plane. Callers pass `inputs` so that it can be a constant.
    #[inline(always)]
    pub(super) fn maps<S: Word>(&self, output: usize, inputs: usize) -> Maps<'_, M::Entry> {
        let factors = if size_of::<S>() == 1 { 256 } else { self.factors };
        let entries = &self.entries[output * factors * inputs..][..factors * inputs];
        Maps { entries, last: factors - 1, inputs }
    }
}

pub(super) struct Maps<'a, E> {
    entries: &'a [E],
    last: usize,
    inputs: usize,
}

impl<E> Copy for Maps<'_, E> {}

impl<E> Clone for Maps<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, E> Maps<'a, E> {
    /// One entry for each input plane.
    #[inline(always)]
    pub(super) fn of<S: Word>(&self, factor: S) -> &'a [E] {
        &self.entries[factor.index().min(self.last).wrapping_mul(self.inputs)..][..self.inputs]
    }
}
