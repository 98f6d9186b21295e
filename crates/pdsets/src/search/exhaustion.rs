//! The smallest set in a group, for tiny codes: an exact set cover on one information set of each
//! orbit. Sets of positions are bit masks.

use std::collections::HashSet;

use budget::Meter;
use itertools::Itertools;
use linalg::Permutation;
use linalg::binomial;

use super::problem::{Cover, Problem};
use crate::Error;
use crate::proof::bits::{BitRows, bits, common, ones};
use crate::work::afford;

/// The most sets of k positions, and the most supports, that are listed. They bound the memory.
const MOST_SETS: f64 = (1 << 22) as f64;
const MOST_SUPPORTS: f64 = (1 << 15) as f64;
/// The work for the image of a set under one generator.
const IMAGE_COST: usize = 128;

/// Whether the sets can be listed at all, within `work`.
pub(super) fn is_in_reach(problem: &Problem<'_>, work: u64) -> bool {
    let weights =
        problem.supports.weights.iter().map(|w| binomial(w.within.count_ones(..), w.size));
    let images = (problem.group.generators().len() + 1) * IMAGE_COST;
    problem.length() <= 64
        && problem.columns.is_some()
        && weights.sum::<f64>() + problem.supports.sets.len() as f64 <= MOST_SUPPORTS
        && binomial(problem.length(), problem.dimension())
            <= MOST_SETS.min(work as f64 / images as f64)
}

/// Replaces `best` by each smaller cover that it meets. If it ends well, there is no smaller one
/// left, on any information set.
pub(super) fn exhaust(
    problem: &Problem<'_>,
    best: &mut Option<Cover>,
    meter: &mut Meter,
) -> Result<(), Error> {
    let (length, generators) = (problem.length(), problem.group.generators());
    let (supports, mut seen) = (all_supports(problem), HashSet::new());
    for information_set in (0..length).combinations(problem.dimension()) {
        if !seen.insert(mask(information_set.iter().copied())) {
            continue;
        }
        // Each block, with the earlier block and the generator that lead to it.
        let (mut orbit, mut done) = (vec![(mask(information_set.iter().copied()), None)], 0);
        while let Some(&(block, _)) = orbit.get(done) {
            meter.charge(((generators.len() + 1) * IMAGE_COST) as u64)?;
            let images = generators
                .iter()
                .map(|by| (mask(bits(block).map(|p| by.image(p))), Some((done, by))));
            orbit.extend(images.filter(|(image, _)| seen.insert(*image)));
            done += 1;
        }
        meter.charge(problem.columns.map_or(0, |columns| columns.work()))?;
        let rank = problem.columns.and_then(|columns| columns.first_independent(&information_set));
        if rank.is_some_and(|independent| independent.len() < information_set.len()) {
            continue;
        }
        let member = |&block: &usize| {
            let steps = std::iter::successors(orbit[block].1, |&(earlier, _)| orbit[earlier].1);
            steps.fold(Permutation::identity(length), |member, (_, by)| member.then(&by.inverse()))
        };
        let mut table =
            Table::new(&orbit.iter().map(|step| step.0).collect_vec(), &supports, meter)?;
        // The group keeps a family of all R-sets, so a cover can be moved to hold any one block.
        let start = if problem.supports.plain_weight().is_some() { &[0][..] } else { &[] };
        while let Some(blocks) =
            table.cover(start, best.as_ref().map_or(usize::MAX, Cover::size), meter)?
        {
            let members = blocks.iter().map(member).collect();
            *best = Some(Cover { information_set: information_set.clone(), members });
        }
    }
    Ok(())
}

fn mask(positions: impl Iterator<Item = usize>) -> u64 {
    positions.map(|position| 1 << position).sum()
}

fn all_supports(problem: &Problem<'_>) -> Vec<u64> {
    let chosen = (problem.supports.weights.iter())
        .flat_map(|weight| weight.within.ones().combinations(weight.size));
    let listed = problem.supports.listed().map(|support| mask(support.positions()));
    listed.chain(chosen.map(|support| mask(support.into_iter()))).collect()
}

/// Which blocks miss which supports, for branch and bound. A block is *open* if it may be chosen.
struct Table {
    covers: BitRows,
    supports: usize,
    is_open: Vec<bool>,
}

impl Table {
    fn new(blocks: &[u64], supports: &[u64], meter: &mut Meter) -> Result<Self, Error> {
        afford(meter, 4.0 * blocks.len() as f64 * supports.len() as f64)?;
        let mut covers = BitRows::new(blocks.len(), supports.len());
        for (index, block) in blocks.iter().enumerate() {
            meter.charge(4 * supports.len() as u64)?;
            supports
                .iter()
                .positions(|support| support & block == 0)
                .for_each(|row| covers.set(index, row, true));
        }
        Ok(Self { covers, supports: supports.len(), is_open: vec![true; blocks.len()] })
    }

    /// Fewer than `to_beat` blocks, with those of `start`, that cover all supports.
    fn cover(
        &mut self,
        start: &[usize],
        to_beat: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<usize>>, Error> {
        let (mut uncovered, mut chosen) = (BitRows::new(1, self.supports), start.to_vec());
        (0..self.supports).for_each(|row| {
            uncovered.set(0, row, start.iter().all(|&block| !self.covers.get(block, row)));
        });
        let Some(left) = to_beat.checked_sub(start.len() + 1) else { return Ok(None) };
        Ok(self.extend(uncovered.row(0), left, &mut chosen, meter)?.then_some(chosen))
    }

    /// Whether `left` more open blocks cover what is uncovered. If so, they join `chosen`.
    fn extend(
        &mut self,
        uncovered: &[u64],
        left: usize,
        chosen: &mut Vec<usize>,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        if ones(uncovered).next().is_none() {
            return Ok(true);
        }
        let open = self.is_open.iter().positions(|&is_open| is_open).collect_vec();
        meter.charge((200 + open.len() * (48 + 8 * uncovered.len())) as u64)?;
        let gain = |&block: &usize| common(self.covers.row(block), uncovered);
        if open.iter().map(gain).k_largest(left.min(open.len())).sum::<usize>()
            < common(uncovered, uncovered)
        {
            return Ok(false);
        }
        // Branch on the support that the fewest blocks cover, among the first few.
        const COMPARED_ROWS: usize = 16;
        let covering = |row: usize| {
            open.iter().copied().filter(|&block| self.covers.get(block, row)).collect_vec()
        };
        let options = ones(uncovered)
            .take(COMPARED_ROWS)
            .map(covering)
            .min_by_key(Vec::len)
            .unwrap_or_default();
        let mut is_found = false;
        for &block in &options {
            // Later branches leave this block out, since its own branch has all covers with it.
            self.is_open[block] = false;
            let rest = uncovered
                .iter()
                .zip(self.covers.row(block))
                .map(|(row, covers)| row & !covers)
                .collect_vec();
            is_found = self.extend(&rest, left - 1, chosen, meter)?;
            if is_found {
                chosen.push(block);
                break;
            }
        }
        options.iter().for_each(|&block| self.is_open[block] = true);
        Ok(is_found)
    }
}
