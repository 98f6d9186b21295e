//! The rows of the set-cover matrix: the supports that have escaped at some time, each with a weight,
//! and which of the chosen orbits cover each. Sets of rows are bit sets, so 64 are handled at once.

use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::costs;
use crate::proof::bits::{bits, common, ones};

#[derive(Default)]
pub(super) struct Rows {
    pub(super) supports: Vec<Vec<usize>>,
    pub(super) weights: Vec<u64>,
    /// For each position, the supports that hold it.
    holding: Vec<Vec<u64>>,
    pub(super) uncovered: Vec<u64>,
    pub(super) slots: Vec<Slot>,
}

/// One chosen orbit of blocks, with the rows that it covers, and those that it alone covers.
#[derive(Default)]
pub(super) struct Slot {
    pub(super) candidate: usize,
    /// The weight of the supports that only this orbit covers.
    pub(super) loss: u64,
    covered: Vec<u64>,
    alone: Vec<u64>,
}

impl Rows {
    pub(super) fn new(length: usize) -> Self {
        Self { holding: vec![Vec::new(); length], ..Self::default() }
    }

    pub(super) fn words(&self) -> usize {
        self.uncovered.len()
    }

    pub(super) fn uncovered_count(&self) -> usize {
        common(&self.uncovered, &self.uncovered)
    }

    pub(super) fn random_uncovered(&self, rng: &mut ChaCha8Rng) -> Option<usize> {
        ones(&self.uncovered).nth(rng.random_range(0..self.uncovered_count().max(1)))
    }

    /// Supports that stay uncovered gain weight, which drives the search out of local minima.
    pub(super) fn press_uncovered(&mut self) {
        ones(&self.uncovered).for_each(|row| self.weights[row] += 1);
    }

    /// Adds a support that no slot covers.
    pub(super) fn push(&mut self, support: Vec<usize>) {
        let (word, bit) = (self.supports.len() / 64, 1 << (self.supports.len() % 64));
        if bit == 1 {
            let of_slots =
                self.slots.iter_mut().flat_map(|slot| [&mut slot.covered, &mut slot.alone]);
            self.holding.iter_mut().chain(of_slots).for_each(|set| set.push(0));
            self.uncovered.push(0);
        }
        support.iter().for_each(|&position| self.holding[position][word] |= bit);
        self.uncovered[word] |= bit;
        self.supports.push(support);
        self.weights.push(1);
    }

    /// Adds a slot that covers nothing yet, and returns its place.
    pub(super) fn open_slot(&mut self, candidate: usize) -> usize {
        self.slots.push(Slot { candidate, alone: vec![0; self.words()], ..Slot::default() });
        self.slots.len() - 1
    }

    /// The supports that meet a block, and those that meet it twice.
    pub(super) fn meeting(&self, block: impl Iterator<Item = usize>) -> [Vec<u64>; 2] {
        let (mut once, mut twice) = (vec![0; self.words()], vec![0; self.words()]);
        for position in block {
            for ((once, twice), holding) in
                once.iter_mut().zip(&mut twice).zip(&self.holding[position])
            {
                *twice |= *once & holding;
                *once |= holding;
            }
        }
        [once, twice]
    }

    /// Finds what a slot covers, from its blocks. Returns the work done.
    pub(super) fn recompute(
        &mut self,
        slot: usize,
        blocks: impl Iterator<Item = impl Iterator<Item = usize>>,
    ) -> u64 {
        let (mut covered, mut met, mut joined) = (vec![0; self.words()], vec![0; self.words()], 0);
        for block in blocks {
            met.fill(0);
            for position in block {
                met.iter_mut().zip(&self.holding[position]).for_each(|(met, more)| *met |= more);
                joined += 1;
            }
            covered.iter_mut().zip(&met).for_each(|(covered, met)| *covered |= !met);
        }
        self.trim(&mut covered);
        self.slots[slot].covered = covered;
        costs::unions(joined, self.words())
    }

    /// Brings the uncovered supports and the losses up to date with the slots. Returns the work done.
    pub(super) fn settle(&mut self) -> u64 {
        let (mut uncovered, mut twice) = (vec![u64::MAX; self.words()], vec![0; self.words()]);
        for slot in &self.slots {
            for ((twice, uncovered), covered) in
                twice.iter_mut().zip(&mut uncovered).zip(&slot.covered)
            {
                *twice |= covered & !*uncovered;
                *uncovered &= !covered;
            }
        }
        self.trim(&mut uncovered);
        self.uncovered = uncovered;
        let mut changes = 0;
        for Slot { loss, covered, alone, .. } in &mut self.slots {
            for (word, ((alone, covered), twice)) in
                alone.iter_mut().zip(&*covered).zip(&twice).enumerate()
            {
                let now = covered & !twice;
                for bit in bits(now ^ *alone) {
                    let weight = self.weights[64 * word + bit];
                    *loss = if now >> bit & 1 == 1 { *loss + weight } else { *loss - weight };
                    changes += 1;
                }
                *alone = now;
            }
        }
        costs::visits((self.slots.len() + 2) * (self.words() + 8) + 4 * changes)
    }

    /// Clears the bits past the last support.
    pub(super) fn trim(&self, set: &mut [u64]) {
        if let Some(last) = set.last_mut() {
            *last &= u64::MAX >> (self.supports.len().wrapping_neg() % 64);
        }
    }
}
