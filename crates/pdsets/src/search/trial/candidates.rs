//! The columns of the set-cover matrix: the orbits of blocks under K that a trial chooses from.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::sync::Arc;

use itertools::Itertools;
use linalg::Permutation;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;
use rustc_hash::FxBuildHasher;

use super::costs;
use super::rows::Rows;
use crate::proof::bits::{BitRows, bits, ones};
use crate::search::sample::fingerprint;

/// So many blocks are compared, to drop repeats and find short orbits. With more, both are rare.
const MOST_BLOCKS: usize = 1 << 13;
/// A candidate that was dropped is tabu for this many steps.
const TABU_STEPS: u64 = 3;
/// Weighing each candidate against each uncovered row is slow. So the candidates are first narrowed
/// to those that also cover some random rows, by so many rows at most, until few pairs are left.
const NARROWINGS: usize = 16;
const WEIGHED_PAIRS: usize = 2048;
const FEW_CANDIDATES: usize = 8;

pub(super) struct Candidates {
    /// All elements of K, the identity first.
    pub(super) subgroup: Vec<Permutation>,
    pub(super) list: Vec<Candidate>,
    /// For each position, the candidates whose first block misses it.
    missing: BitRows,
    /// The later candidates serve only for supports that none of the first so many covers.
    preferred: usize,
    /// The candidates of fewer than |K| blocks.
    short: Vec<usize>,
    /// For each row, the candidates with a block that misses it. Empty until it is needed.
    covering: Vec<Vec<u64>>,
}

pub(super) struct Candidate {
    /// Carries the information set onto the first block.
    pub(super) placement: Arc<Permutation>,
    /// The number of blocks.
    pub(super) size: usize,
    /// The step at which it last came or went.
    pub(super) moved: u64,
}

impl Candidates {
    /// One candidate for each orbit that the placements reach, the preferred ones and then the
    /// reserve. If the information set `stays`, an orbit counts only its distinct blocks.
    pub(super) fn new(
        subgroup: Vec<Permutation>,
        [preferred, reserve]: [&[Arc<Permutation>]; 2],
        information_set: &[usize],
        stays: bool,
    ) -> Self {
        // Blocks that are equal now would part after an exchange, so then their order counts too.
        let (mut seen, tag) = (HashSet::<_, FxBuildHasher>::default(), u64::from(!stays) << 32);
        let mut is_new = |placement: &Permutation, by: &Permutation| {
            let images = information_set
                .iter()
                .map(|&p| by.image(placement.image(p)) as u64 + tag * p as u64);
            seen.insert(fingerprint(images))
        };
        let mut room = MOST_BLOCKS;
        let mut candidate = |placement: &Arc<Permutation>| {
            let mut size = subgroup.len();
            if room > 0 {
                let others = is_new(placement, &subgroup[0]).then_some(&subgroup[1..])?;
                size = 1 + others.iter().filter(|by| is_new(placement, by)).count();
            }
            room = room.saturating_sub(size);
            Some(Candidate { placement: Arc::clone(placement), size, moved: 0 })
        };
        let mut list = preferred.iter().filter_map(&mut candidate).collect_vec();
        let preferred = list.len();
        list.extend(reserve.iter().filter_map(candidate));
        let short = list.iter().positions(|candidate| candidate.size < subgroup.len()).collect();
        let (missing, covering) = (BitRows::new(0, 0), Vec::new());
        let mut candidates = Self { subgroup, list, missing, preferred, short, covering };
        candidates.index(0, information_set);
        candidates
    }

    /// Adds a candidate, and returns its number.
    pub(super) fn push(&mut self, placement: Permutation, information_set: &[usize]) -> usize {
        let (placement, size) = (Arc::new(placement), self.subgroup.len());
        self.list.push(Candidate { placement, size, moved: 0 });
        let index = self.list.len() - 1;
        // The rows have room up to the end of their last word.
        self.index(if index.is_multiple_of(64) { 0 } else { index }, information_set);
        index
    }

    /// Enters the candidates from `start` on.
    fn index(&mut self, start: usize, information_set: &[usize]) {
        self.covering.clear();
        if start == 0 {
            self.missing = BitRows::full(self.subgroup[0].length(), self.list.len());
        }
        for (index, Candidate { placement, .. }) in self.list.iter().enumerate().skip(start) {
            information_set
                .iter()
                .for_each(|&p| self.missing.set(placement.image(p), index, false));
        }
    }

    /// Notes that a position has entered or left the information set.
    pub(super) fn mark(&mut self, position: usize, is_information: bool) {
        self.covering.clear();
        for (index, candidate) in self.list.iter().enumerate() {
            self.missing.set(candidate.placement.image(position), index, !is_information);
        }
    }

    /// The blocks of a candidate, one for each element of K.
    pub(super) fn blocks<'a>(
        &'a self,
        candidate: usize,
        information_set: &'a [usize],
    ) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        let placement = &self.list[candidate].placement;
        let block =
            |by: &'a Permutation| information_set.iter().map(|&p| by.image(placement.image(p)));
        self.subgroup.iter().map(block)
    }

    /// Of the candidates of at most `room` blocks that cover `row`, the one that gains the most
    /// weight for each block, and the work done.
    pub(super) fn best_for(
        &mut self,
        row: usize,
        rows: &Rows,
        room: usize,
        step: u64,
        rng: &mut ChaCha8Rng,
    ) -> (Option<usize>, u64) {
        let mut work = self.work_out(row, rows);
        let mut open = narrowed(&first(self.preferred), &self.covering[row]);
        if open.is_empty() {
            open = narrowed(&first(self.list.len()), &self.covering[row]);
        }
        if room < self.subgroup.len() {
            open = narrowed(&open, &self.fitting(room));
        }
        // A candidate that would finish the cover survives every narrowing.
        let uncovered = ones(&rows.uncovered).collect_vec();
        let few = (WEIGHED_PAIRS / uncovered.len()).max(FEW_CANDIDATES);
        for _ in 0..NARROWINGS.min(uncovered.len()) {
            if count(&open) <= few {
                break;
            }
            let other = uncovered[rng.random_range(0..uncovered.len())];
            work += self.work_out(other, rows) + costs::visits(3 * open.len());
            let narrower = narrowed(&open, &self.covering[other]);
            if !narrower.is_empty() {
                open = narrower;
            }
        }
        if open.is_empty() {
            return (None, work);
        }
        let mut gains = vec![0; 64 * open.len()];
        for &other in &uncovered {
            work += self.work_out(other, rows) + costs::visits(open.len() + 2);
            for (&(word, set), gains) in open.iter().zip(gains.chunks_mut(64)) {
                for bit in bits(set & self.covering[other][word]) {
                    gains[bit] += rows.weights[other];
                    work += costs::visits(1);
                }
            }
        }
        let this = &*self;
        let merits = open.iter().zip(gains.chunks(64)).flat_map(|(&(word, set), gains)| {
            bits(set).map(move |bit| {
                let Candidate { size, moved, .. } = this.list[64 * word + bit];
                let is_free = moved == 0 || moved + TABU_STEPS <= step;
                ((is_free, this.per_block(gains[bit], size), Reverse(moved)), 64 * word + bit)
            })
        });
        (
            merits.max().map(|(_, index)| index),
            work + costs::visits(4 * count(&open) + 8 * open.len()),
        )
    }

    /// The weight per block of an orbit of `size` blocks, times |K| so that it is an integer.
    pub(super) fn per_block(&self, weight: u64, size: usize) -> u64 {
        if size == self.subgroup.len() {
            weight
        } else {
            weight * (self.subgroup.len() / size) as u64
        }
    }

    /// The candidates of at most `room` blocks, where that is less than |K|.
    fn fitting(&self, room: usize) -> Vec<u64> {
        let mut fitting = vec![0; self.list.len().div_ceil(64)];
        let short = self.short.iter().filter(|&&index| self.list[index].size <= room);
        short.for_each(|index| fitting[index / 64] |= 1 << (index % 64));
        fitting
    }

    /// Makes sure of the candidates that cover `row`. Returns the work done.
    fn work_out(&mut self, row: usize, rows: &Rows) -> u64 {
        self.covering.resize(rows.supports.len(), Vec::new());
        if !self.covering[row].is_empty() {
            return 0;
        }
        let (support, words) = (&rows.supports[row], self.list.len().div_ceil(64));
        let (mut covering, mut missing_all) = (vec![0; words], vec![0; words]);
        for by in &self.subgroup {
            missing_all.fill(u64::MAX);
            for missing in support.iter().map(|&position| self.missing.row(by.image(position))) {
                missing_all.iter_mut().zip(missing).for_each(|(all, one)| *all &= one);
            }
            covering.iter_mut().zip(&missing_all).for_each(|(any, all)| *any |= all);
        }
        self.covering[row] = covering;
        costs::unions(self.subgroup.len() * (support.len() + 1) + 16, words)
    }
}

/// Some candidates: those words of a bit set that are not zero, each with its place.
type Selection = Vec<(usize, u64)>;

fn count(selection: &Selection) -> usize {
    selection.iter().map(|(_, set)| set.count_ones() as usize).sum()
}

fn first(count: usize) -> Selection {
    (0..count.div_ceil(64))
        .map(|word| (word, u64::MAX >> (64 * word + 64).saturating_sub(count)))
        .collect()
}

fn narrowed(selection: &Selection, to: &[u64]) -> Selection {
    let mut narrowed = selection.clone();
    narrowed.retain_mut(|(word, set)| {
        *set &= to[*word];
        *set != 0
    });
    narrowed
}
