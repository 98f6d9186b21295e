//! Words as bit planes. Two symbols differ just if one of their bits does, so over every field the
//! distance between packed words takes only XOR, OR and a count of bits.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u64x8};

use crate::window::LANE;

/// The words that one vector compares.
pub(crate) const GROUP: usize = 8;

/// The groups whose distances are found before any is counted.
const BUFFERED_GROUPS: usize = 32;

/// The work of adding a lane, and of packing each of its planes.
const SUM_WORK: f64 = 24.0;
const PACK_WORK: f64 = 6.0;

/// The planes of a field of this order.
pub(crate) fn plane_count(order: u32) -> usize {
    (order - 1).ilog2() as usize + 1
}

/// The work of adding a row of this width to a word, and packing the sum.
pub(crate) fn sum_work(width: usize, order: u32) -> f64 {
    (width / LANE) as f64 * (SUM_WORK + plane_count(order) as f64 * PACK_WORK)
}

/// Packs each lane of `word` into `planes` integers. The order of the bits is fixed but arbitrary.
pub(crate) fn pack(word: &[u16], planes: usize, packed: &mut [u64]) {
    const LOW_BITS: u64 = 0x0001_0001_0001_0001;
    for (lane, packed) in word.as_chunks::<LANE>().0.iter().zip(packed.chunks_exact_mut(planes)) {
        let quartets = lane.as_chunks::<4>().0;
        let quartets: [u64; LANE / 4] = std::array::from_fn(|index| {
            quartets[index].iter().rev().fold(0, |sum, &symbol| sum << 16 | u64::from(symbol))
        });
        for (plane, bits) in packed.iter_mut().enumerate() {
            let spread = |(index, quartet): (usize, &u64)| (quartet >> plane & LOW_BITS) << index;
            *bits = quartets.iter().enumerate().map(spread).fold(0, |all, some| all | some);
        }
    }
}

/// Packed words, interleaved so that a vector holds the same plane of several.
pub(crate) struct PackedList {
    planes: usize,
    /// The integers of one word.
    stride: usize,
    vectors: Vec<[u64; GROUP]>,
    level: Level,
}

impl PackedList {
    pub(crate) fn new<'a>(
        planes: usize,
        stride: usize,
        words: impl ExactSizeIterator<Item = &'a [u64]>,
    ) -> Self {
        let mut vectors = vec![[0; GROUP]; words.len().div_ceil(GROUP) * stride];
        for (index, word) in words.enumerate() {
            for (vector, &bits) in vectors[index / GROUP * stride..].iter_mut().zip(word) {
                vector[index % GROUP] = bits;
            }
        }
        Self { planes, stride, vectors, level: Level::new() }
    }

    /// The first word of `range` within `radius` of `centre`, and its distance.
    pub(crate) fn first_within(
        &self,
        range: Range<usize>,
        centre: &[u64],
        radius: usize,
    ) -> Option<(usize, usize)> {
        dispatch!(self.level, simd => match (self.planes, self.stride) {
            // Constant shapes keep the centre in registers.
            (1, 1) => self.search(simd, (1, 1), range, centre, radius),
            (2, 2) => self.search(simd, (2, 2), range, centre, radius),
            (1, stride) => self.search(simd, (1, stride), range, centre, radius),
            shape => self.search(simd, shape, range, centre, radius),
        })
    }

    #[inline(always)]
    fn search<V: Simd>(
        &self,
        simd: V,
        (planes, stride): (usize, usize),
        range: Range<usize>,
        centre: &[u64],
        radius: usize,
    ) -> Option<(usize, usize)> {
        let (first, end) = (range.start / GROUP, range.end.div_ceil(GROUP));
        let (centre, bound) = (&centre[..stride], u64x8::splat(simd, radius as u64));
        let groups = self.vectors[first * stride..end * stride].chunks_exact(stride);
        'groups: for (group, vectors) in groups.enumerate() {
            let mut distances = u64x8::splat(simd, 0);
            for (lane, centre) in vectors.chunks_exact(planes).zip(centre.chunks_exact(planes)) {
                distances += lane_distances(simd, lane, centre);
                if !distances.simd_le(bound).any_true() {
                    continue 'groups;
                }
            }
            for (index, distance) in ((first + group) * GROUP..).zip(distances.to_array()) {
                if distance <= radius as u64 && range.contains(&index) {
                    return Some((index, distance as usize));
                }
            }
        }
        None
    }

    /// Counts the first `words` words by their distance from `centre`. Each place of a vector has
    /// counters of its own, so that one addition need not wait for the last.
    pub(crate) fn count_distances(
        &self,
        words: usize,
        centre: &[u64],
        counts: &mut [[u32; GROUP]],
    ) {
        dispatch!(self.level, simd => match (self.planes, self.stride) {
            (1, 1) => self.count(simd, (1, 1), words, centre, counts),
            (1, 2) => self.count(simd, (1, 2), words, centre, counts),
            (2, 2) => self.count(simd, (2, 2), words, centre, counts),
            shape => self.count(simd, shape, words, centre, counts),
        });
    }

    #[inline(always)]
    fn count<V: Simd>(
        &self,
        simd: V,
        (planes, stride): (usize, usize),
        words: usize,
        centre: &[u64],
        counts: &mut [[u32; GROUP]],
    ) {
        // Reading a distance straight after it is written would stall.
        let mut buffer = [[0; GROUP]; BUFFERED_GROUPS];
        let (centre, mut left) = (&centre[..stride], words);
        let all = &self.vectors[..words.div_ceil(GROUP) * stride];
        for groups in all.chunks(BUFFERED_GROUPS * stride) {
            for (buffered, vectors) in buffer.iter_mut().zip(groups.chunks_exact(stride)) {
                let mut distances = u64x8::splat(simd, 0);
                for (lane, centre) in vectors.chunks_exact(planes).zip(centre.chunks_exact(planes))
                {
                    distances += lane_distances(simd, lane, centre);
                }
                *buffered = distances.to_array();
            }
            let distances = &buffer.as_flattened()[..left.min(BUFFERED_GROUPS * GROUP)];
            let (whole, rest) = distances.as_chunks::<GROUP>();
            for group in whole {
                (0..GROUP).for_each(|place| count_one(&mut counts[group[place] as usize][place]));
            }
            rest.iter().for_each(|&distance| count_one(&mut counts[distance as usize][0]));
            left -= distances.len();
        }
    }
}

/// The caller empties the counters long before they are full.
#[inline(always)]
fn count_one(counter: &mut u32) {
    *counter = counter.wrapping_add(1);
}

/// In how many places of one lane each word of a group differs from the centre.
#[inline(always)]
fn lane_distances<V: Simd>(simd: V, lane: &[[u64; GROUP]], centre: &[u64]) -> u64x8<V> {
    let mut differences = u64x8::splat(simd, 0);
    for (vector, &bits) in lane.iter().zip(centre) {
        differences |= u64x8::from_slice(simd, vector) ^ u64x8::splat(simd, bits);
    }
    differences.count_ones()
}
