//! A *trial*: one local search for a cover that is a union of orbits of blocks under a subgroup K.
//!
//! It adds orbits greedily until all is covered. Then it allows one block fewer, and repairs the
//! cover in steps: each swaps an orbit, or exchanges an information position. Supports that stay
//! uncovered gain weight, as in row weighting for unicost set cover. The supports are never all
//! listed: as in constraint generation, the checker supplies some that escape when they are needed.

mod candidates;
mod costs;
mod information;
mod rows;

use std::cmp::Reverse;
use std::sync::Arc;

use budget::{Halt, Meter};
use itertools::Itertools;
use linalg::Permutation;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use self::candidates::{Candidate, Candidates};
use self::information::Information;
use self::rows::{Rows, Slot};
use super::problem::{Cover, Failure, Problem};
use super::sample::fingerprint;
use crate::Error;
use crate::proof::checker::Claim;
use crate::proof::movers::find_mover;
use crate::proof::pd_set::check_size;

/// The checker is asked for this many escapes at once, or one for so many known ones if that is more.
/// A call is dear, but each known support slows every later step.
const LEAST_ESCAPES: usize = 128;
const ESCAPES_PER_KNOWN: usize = 8;
/// A trial that keeps improving may take this many times its patience in one turn.
const LONGEST_TURN: u64 = 6;

/// Where a trial starts.
pub(super) struct Start<'a> {
    pub(super) information_set: Vec<usize>,
    /// All elements of K, the identity first. K must keep the family.
    pub(super) subgroup: Vec<Permutation>,
    pub(super) placements: &'a [Arc<Permutation>],
    /// More placements, for the supports that none of those covers.
    pub(super) reserve: &'a [Arc<Permutation>],
    /// Members that are chosen from the outset.
    pub(super) members: Vec<Permutation>,
    /// A member that stands alone, outside the orbits.
    pub(super) spare: Option<Permutation>,
    /// The share of steps that try to change the information set.
    pub(super) exchange_rate: f64,
    /// The most blocks that the first cover may have.
    pub(super) most_blocks: usize,
    pub(super) seed: u64,
}

pub(super) struct Trial<'a> {
    problem: Problem<'a>,
    information: Information,
    candidates: Candidates,
    rows: Rows,
    spare: Option<Permutation>,
    exchange_rate: f64,
    /// The most blocks that a cover may have to be of interest.
    most_blocks: usize,
    step: u64,
    rng: ChaCha8Rng,
    best: Option<Cover>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(
        problem: Problem<'a>,
        start: Start<'_>,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let Start {
            information_set,
            subgroup,
            placements,
            reserve,
            members,
            spare,
            exchange_rate,
            most_blocks,
            seed,
        } = start;
        let columns = problem.columns.filter(|_| exchange_rate > 0.0);
        let blocks = members.len() + placements.len() + reserve.len();
        let indexing = costs::visits(blocks * (20 + information_set.len()));
        meter.prepay(indexing + columns.map_or(0, |columns| columns.work()))?;
        let tableau = columns.and_then(|columns| columns.tableau(&information_set));
        let information = Information::new(information_set, problem.length(), tableau);
        let chosen = members.iter().map(|member| Arc::new(member.inverse())).collect_vec();
        let all = [&[&chosen, placements].concat(), reserve];
        let candidates =
            Candidates::new(subgroup, all, &information.positions, information.stays());
        let mut rows = Rows::new(problem.length());
        for (index, candidate) in candidates.list.iter().enumerate().take(chosen.len()) {
            if chosen.contains(&candidate.placement) {
                rows.open_slot(index);
            }
        }
        let rng = ChaCha8Rng::seed_from_u64(seed);
        Ok(Self {
            problem,
            information,
            candidates,
            rows,
            spare,
            exchange_rate,
            most_blocks,
            step: 0,
            rng,
            best: None,
        })
    }

    pub(super) fn best(&self) -> Option<&Cover> {
        self.best.as_ref()
    }

    pub(super) fn has_members(&self) -> bool {
        !self.rows.slots.is_empty()
    }

    /// The extra patience that a first turn needs, for many candidates and a large K.
    pub(super) fn handicap(&self) -> u64 {
        let count = self.candidates.list.len();
        let exchanges = costs::exchanges(count, self.subgroup().len());
        costs::setup(count) + if self.information.stays() { 0 } else { exchanges }
    }

    pub(super) fn subgroup(&self) -> &[Permutation] {
        &self.candidates.subgroup
    }

    /// Adds orbits greedily until all is covered, or fails at a support that nothing moves.
    pub(super) fn grow(&mut self, meter: &mut Meter) -> Result<Cover, Failure> {
        while let Some(row) = self.uncovered_row(meter)? {
            check_size(self.size(), self.problem.length())?;
            if !self.add_best(row, self.most_blocks.saturating_sub(self.size()), meter)? {
                let (support, Information { holds, positions, .. }) =
                    (&self.rows.supports[row], &self.information);
                let mover =
                    self.has_room().then(|| find_mover(self.problem.group, support, holds, meter));
                let mover =
                    mover.transpose()?.flatten().ok_or_else(|| Failure::stuck(support.clone()))?;
                meter.charge(costs::visits(self.candidates.list.len() / 32 * positions.len()))?;
                let candidate = self.candidates.push(mover.inverse(), positions);
                self.add(candidate, meter)?;
            }
        }
        Ok(self.cover())
    }

    /// Searches until `patience` has been spent without progress. False if it cannot go on.
    pub(super) fn improve(&mut self, patience: u64, meter: &mut Meter) -> Result<bool, Error> {
        if self.step == 0 {
            match self.grow(meter) {
                Ok(cover) => self.record(cover, meter)?,
                Err(Failure::Blocked(_)) if self.information.stays() && self.has_room() => {
                    return Ok(false);
                }
                // Swaps may yet get down to the target, and another information set may free a support.
                Err(Failure::Blocked(_)) => {}
                Err(Failure::Broke(error)) => return Err(error),
            }
        }
        let end = meter.spent() + LONGEST_TURN * patience;
        let mut deadline = meter.spent() + patience;
        while meter.spent() < deadline.min(end) && !self.rows.slots.is_empty() {
            match self.uncovered_row(meter)? {
                Some(row) => self.repair(row, meter)?,
                None => {
                    self.record(self.cover(), meter)?;
                    deadline = meter.spent() + patience;
                }
            }
        }
        Ok(self.step > 0 && !self.rows.slots.is_empty())
    }

    /// Keeps a cover, and aims below it.
    fn record(&mut self, cover: Cover, meter: &mut Meter) -> Result<(), Error> {
        self.most_blocks = self.most_blocks.min(cover.size()).saturating_sub(1);
        self.best = Some(cover);
        self.drop_excess(meter)
    }

    /// One step towards covering `row`.
    fn repair(&mut self, row: usize, meter: &mut Meter) -> Result<(), Error> {
        self.step += 1;
        if !(self.rng.random_bool(self.exchange_rate) && self.exchange(row, meter)?) {
            let room = self.most_blocks.saturating_sub(self.size());
            if room == 0 || !self.add_best(row, room, meter)? {
                let dropped = self.drop_cheapest(meter)?;
                if !self.add_best(row, self.most_blocks, meter)? {
                    self.add(dropped, meter)?;
                }
                self.drop_excess(meter)?;
            }
        }
        self.rows.press_uncovered();
        Ok(meter.charge(costs::STEP)?)
    }

    /// A support that is not covered, from the checker if none is known.
    fn uncovered_row(&mut self, meter: &mut Meter) -> Result<Option<usize>, Error> {
        if self.rows.uncovered_count() == 0 {
            self.learn_escapes(meter)?;
        }
        Ok(self.rows.random_uncovered(&mut self.rng))
    }

    /// Asks the checker for supports that escape all that is chosen.
    fn learn_escapes(&mut self, meter: &mut Meter) -> Result<(), Error> {
        let (members, subgroup) = (&self.cover().members, &self.candidates.subgroup);
        meter.charge(costs::permutations(2 * members.len(), self.problem.length()))?;
        let wanted = LEAST_ESCAPES.max(self.rows.supports.len() / ESCAPES_PER_KNOWN);
        let claim = Claim { is_information: &self.information.holds, members };
        let escapes = claim.escapes(self.problem.supports, wanted, &mut self.rng, meter)?;
        let images = subgroup.len() * escapes.iter().map(Vec::len).sum::<usize>();
        meter.charge(costs::permutations(3 * escapes.len(), 0) + costs::visits(images))?;
        // K keeps the family and the orbits, so one support stands for all its images.
        let standard = escapes.iter().map(|support| standard_image(support, subgroup));
        standard.sorted_unstable().dedup().for_each(|support| self.rows.push(support));
        Ok(())
    }

    /// Adds the best orbit of at most `room` blocks that covers `row`. False if there is none.
    fn add_best(&mut self, row: usize, room: usize, meter: &mut Meter) -> Result<bool, Error> {
        let (best, work) =
            self.candidates.best_for(row, &self.rows, room, self.step, &mut self.rng);
        meter.charge(work)?;
        best.map_or(Ok(false), |candidate| self.add(candidate, meter).map(|()| true))
    }

    fn add(&mut self, candidate: usize, meter: &mut Meter) -> Result<(), Error> {
        self.candidates.list[candidate].moved = self.step;
        let slot = self.rows.open_slot(candidate);
        Ok(meter.charge(self.recompute(slot) + self.rows.settle())?)
    }

    /// Drops the orbit that is missed least, but not one that just came, and returns it.
    fn drop_cheapest(&mut self, meter: &mut Meter) -> Result<usize, Error> {
        let cost = |slot: &&Slot| {
            let Candidate { size, moved, .. } = self.candidates.list[slot.candidate];
            (moved + 1 >= self.step, self.candidates.per_block(slot.loss, size), moved)
        };
        let slot = self.rows.slots.iter().position_min_by_key(cost).unwrap_or(0);
        let candidate = self.rows.slots.swap_remove(slot).candidate;
        self.candidates.list[candidate].moved = self.step;
        meter.charge(self.rows.settle())?;
        Ok(candidate)
    }

    fn drop_excess(&mut self, meter: &mut Meter) -> Result<(), Error> {
        while self.size() > self.most_blocks && !self.rows.slots.is_empty() {
            self.drop_cheapest(meter)?;
        }
        Ok(())
    }

    /// Changes the information set in favour of `row`. False if that does not pay.
    fn exchange(&mut self, row: usize, meter: &mut Meter) -> Result<bool, Error> {
        let (pair, work) =
            self.information.exchange_for(row, &self.rows, &self.candidates, self.step);
        meter.charge(work)?;
        let Some([leaving, entering]) = pair else { return Ok(false) };
        self.candidates.mark(leaving, false);
        self.candidates.mark(entering, true);
        let marking = costs::visits(4 * self.candidates.list.len() + 8 * self.problem.length());
        let recomputing: u64 = (0..self.rows.slots.len()).map(|slot| self.recompute(slot)).sum();
        meter.charge(marking + recomputing + self.rows.settle())?;
        Ok(true)
    }

    fn recompute(&mut self, slot: usize) -> u64 {
        let candidate = self.rows.slots[slot].candidate;
        self.rows.recompute(slot, self.candidates.blocks(candidate, &self.information.positions))
    }

    fn has_room(&self) -> bool {
        self.size() + self.subgroup().len() <= self.most_blocks
    }

    /// The number of blocks that are chosen.
    fn size(&self) -> usize {
        let sizes = self.rows.slots.iter().map(|slot| self.candidates.list[slot.candidate].size);
        sizes.sum::<usize>() + usize::from(self.spare.is_some())
    }

    /// A member for each distinct block that is chosen, with the largest orbits first: the checker
    /// looks for K in the first one.
    fn cover(&self) -> Cover {
        let information_set = self.information.positions.iter().copied().sorted().collect_vec();
        let chosen = self.rows.slots.iter().map(|slot| &self.candidates.list[slot.candidate]);
        let placements = (chosen.sorted_by_key(|candidate| Reverse(candidate.size)))
            .flat_map(|candidate| self.subgroup().iter().map(|by| candidate.placement.then(by)));
        let block = |placement: &Permutation| {
            fingerprint(information_set.iter().map(|&p| placement.image(p) as u64))
        };
        let members = placements.unique_by(block).map(|placement| placement.inverse());
        Cover { members: members.chain(self.spare.clone()).collect(), information_set }
    }
}

/// A canonical representative of the support's orbit.
fn standard_image(support: &[usize], subgroup: &[Permutation]) -> Vec<usize> {
    let key = |by: &&Permutation| fingerprint(support.iter().map(|&p| by.image(p) as u64));
    let by = subgroup.iter().min_by_key(key).unwrap_or(&subgroup[0]);
    support.iter().map(|&position| by.image(position)).sorted_unstable().collect()
}
