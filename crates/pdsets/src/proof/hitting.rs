//! Branch and bound for small hitting sets: sets of places that meet every block.
//!
//! Some place of each block must be chosen, so it branches on a block with few places left.

use budget::{Halt, Meter};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::bits::{BitRows, bits, common, ones};
use super::blocks::Blocks;
use crate::Error;

/// The search recurses once for each place that it chooses.
const DEEPEST: usize = 2048;
/// The blocks among which the one with the fewest choices is sought, for the square of the number
/// of places left, up to 8.
const COMPARED_BLOCKS: usize = 2;

pub(super) struct HittingSets<'a> {
    blocks: &'a Blocks,
    size: usize,
    /// For each depth, the blocks that the chosen places do not meet yet.
    unmet: BitRows,
    /// For each depth, the places that may still be chosen.
    allowed: BitRows,
    chosen: Vec<usize>,
    /// The places to try, for all depths in one stack.
    options: Vec<usize>,
    found: Vec<Vec<usize>>,
    rng: &'a mut ChaCha8Rng,
    meter: &'a mut Meter,
}

impl<'a> HittingSets<'a> {
    /// Up to `wanted` sets of at most `size` places, spread out by `rng`. If there is any such
    /// set, one is found. `orbits` names each place's orbit under maps that permute the blocks, or is
    /// empty.
    pub(super) fn find(
        blocks: &'a Blocks,
        orbits: &[usize],
        size: usize,
        wanted: usize,
        rng: &'a mut ChaCha8Rng,
        meter: &'a mut Meter,
    ) -> Result<Vec<Vec<usize>>, Error> {
        let depths = size.min(blocks.count) + 2;
        if depths > DEEPEST {
            return Err(Error::Limit { what: format!("the search size, at a weight of {size},") });
        }
        let (mut unmet, mut allowed) =
            (BitRows::new(depths, blocks.count), BitRows::new(depths, blocks.place_count));
        (0..blocks.count).for_each(|block| unmet.set(0, block, true));
        (0..blocks.place_count).for_each(|place| allowed.set(0, place, true));
        let (chosen, options, found) = Default::default();
        let mut search = Self { blocks, size, unmet, allowed, chosen, options, found, rng, meter };
        search.branch(orbits, wanted)?;
        Ok(search.found)
    }

    /// Extends the chosen places to at most `quota` hitting sets.
    fn branch(&mut self, orbits: &[usize], quota: usize) -> Result<(), Halt> {
        let depth = self.chosen.len();
        let (left, start, goal) = (self.size - depth, self.options.len(), self.found.len() + quota);
        if self.unmet.row(depth).iter().all(|&word| word == 0) {
            self.found.push(self.chosen.clone());
            return Ok(());
        }
        if left == 0 || (left != 2 && !self.could_meet_all(depth, left)?) {
            return Ok(());
        }
        self.list_options(depth, left)?;
        while self.options.len() > start && self.found.len() < goal {
            let Some(place) = self.options.pop().filter(|&place| self.allowed.get(depth, place))
            else {
                continue;
            };
            // Later branches skip this place, since its own branch has all sets with it.
            self.allowed.set(depth, place, false);
            self.chosen.push(place);
            if left == 2 {
                self.finish(depth, place)?;
            } else {
                let later = &self.options[start..];
                let open = match orbits.get(place) {
                    Some(&orbit) => later.iter().filter(|&&other| orbits[other] != orbit).count(),
                    None => later.len(),
                };
                let share = (goal - self.found.len()).div_ceil(open + 1);
                self.allowed.copy_down(depth, |_| u64::MAX);
                let met = self.blocks.through.row(place);
                self.unmet.copy_down(depth, |word| !met[word]);
                self.branch(&[], share)?;
            }
            self.chosen.pop();
            // They skip its orbit too: a set that meets the orbit has an image in that branch.
            for other in (0..orbits.len()).filter(|&other| orbits[other] == orbits[place]) {
                self.allowed.set(depth, other, false);
            }
        }
        self.options.truncate(start);
        Ok(())
    }

    /// After `place`, the last one must lie in all the blocks that are left.
    fn finish(&mut self, depth: usize, place: usize) -> Result<(), Halt> {
        let (unmet, met) = (self.unmet.row(depth), self.blocks.through.row(place));
        let mut steps = 16;
        if unmet.iter().zip(met).all(|(unmet, met)| unmet & !met == 0) {
            self.found.push(self.chosen.clone());
            return self.meter.charge(steps);
        }
        'words: for (word, mut common) in self.allowed.row(depth).iter().copied().enumerate() {
            for (index, (unmet, met)) in unmet.iter().zip(met).enumerate() {
                for bit in bits(unmet & !met) {
                    common &= self.blocks.places.row(64 * index + bit)[word];
                    steps += 3;
                    if common == 0 {
                        continue 'words;
                    }
                }
            }
            let last = 64 * word + common.trailing_zeros() as usize;
            self.found.push([&self.chosen[..], &[last]].concat());
            break;
        }
        self.meter.charge(steps)
    }

    /// The bound: the `left` best places must meet all the blocks between them.
    fn could_meet_all(&mut self, depth: usize, left: usize) -> Result<bool, Halt> {
        let (unmet, start) = (self.unmet.row(depth), self.options.len());
        let (needed, mut good) = (common(unmet, unmet), 0);
        for place in ones(self.allowed.row(depth)) {
            let met = common(self.blocks.through.row(place), unmet);
            self.options.push(met);
            good += usize::from(met * left >= needed);
            if good == left {
                break;
            }
        }
        let counts = &mut self.options[start..];
        let (work, skipped) =
            (counts.len() * (8 + 6 * unmet.len()), counts.len().saturating_sub(left));
        if good < left && skipped > 0 {
            counts.select_nth_unstable(skipped);
        }
        let could = good == left || counts[skipped..].iter().sum::<usize>() >= needed;
        self.options.truncate(start);
        self.meter.charge(work as u64).map(|()| could)
    }

    /// Pushes the allowed places of a block that has few of them.
    fn list_options(&mut self, depth: usize, left: usize) -> Result<(), Halt> {
        let (allowed, start) = (self.allowed.row(depth), self.options.len());
        let compared = COMPARED_BLOCKS * left.min(8).pow(2);
        let (mut fewest, mut best) = (usize::MAX, 0);
        for block in ones(self.unmet.row(depth)).take(compared) {
            let count = common(self.blocks.places.row(block), allowed);
            (fewest, best) = (fewest, best).min((count, block));
        }
        for (word, (block, allowed)) in self.blocks.places.row(best).iter().zip(allowed).enumerate()
        {
            bits(block & allowed).for_each(|bit| self.options.push(64 * word + bit));
        }
        if depth < 2 || (left > 2 && !self.found.is_empty()) {
            self.options[start..].shuffle(self.rng);
        }
        self.meter.charge((60 + 6 * compared * allowed.len() + 4 * fewest) as u64)
    }
}
