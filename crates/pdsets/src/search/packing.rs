//! Information sets that fill few lines, few orbits of a subgroup, or a stretch of one cycle. They
//! leave large structured sets of check positions, and often need far fewer members than a random one.

use std::sync::Arc;

use budget::{Halt, Meter};
use itertools::Itertools;
use linalg::{Permutation, indicator};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::arena::Arena;
use super::problem::Problem;
use crate::proof::blocks::join;
use crate::work::prepay;

const MOST_LEVELS: usize = 8;
/// How many elements compete for each level.
const CHOICES: [usize; 3] = [1, 4, 24];
const CYCLE_CHOICES: usize = 24;
const DRAWS: [usize; 3] = [1, 16, 48];
const AROUND_A_POSITION: f64 = 0.05;
const ALONG_A_CYCLE: f64 = 0.07;
/// The chance that a packing keeps to the stabiliser of its first level, in a small group and in a
/// large one; and to that of a later level.
const FOCUSING: [f64; 2] = [0.1, 0.6];
const NARROWING: f64 = 0.1;
/// The elements that judge an information set's symmetry.
const JUDGES: usize = 1024;
const FOCUS_TRIES: usize = 4;

/// Nested partitions of the positions, whose parts an information set fills in turn.
#[derive(Clone)]
pub(super) struct Packing {
    /// The finest first.
    levels: Vec<Level>,
    /// A group that keeps some of the levels, and so moves their parts as wholes.
    pub(super) arena: Arc<Arena>,
}

#[derive(Clone)]
struct Level {
    /// Each position's part, named by one of its positions.
    part_of: Vec<usize>,
    turns: Vec<u32>,
}

impl Packing {
    pub(super) fn none(arena: &Arc<Arena>) -> Self {
        Self { levels: Vec::new(), arena: Arc::clone(arena) }
    }

    /// Starts from lines or single positions, and joins parts by one element after another. Of a few
    /// elements it takes the one that joins least, which tends to give a chain of subgroups.
    pub(super) fn random(
        problem: &Problem<'_>,
        arena: &Arc<Arena>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let (length, mut packing) = (problem.length(), Self::none(arena));
        let lines = problem.lines.get(rng.random_range(0..=problem.lines.len()));
        let leader =
            |p: usize| lines.and_then(|lines| Some(lines.leaders[lines.of(p)?])).unwrap_or(p);
        let mut parts = (0..length).map(leader).collect_vec();
        if rng.random_bool(AROUND_A_POSITION) {
            packing.surround(&parts, rng);
            return Ok(packing);
        }
        if rng.random_bool(FOCUSING[usize::from(arena.is_large)]) {
            let focus = |_| {
                let joined = join(&parts, &arena.random_kind(rng));
                Some((arena.stabiliser(&joined, rng, meter)?, joined))
            };
            if let Some((narrower, joined)) = (0..FOCUS_TRIES).find_map(focus) {
                packing.push_level(&std::mem::replace(&mut parts, joined), rng);
                packing.arena = narrower;
            }
        }
        let choices = CHOICES[rng.random_range(0..CHOICES.len())];
        for _ in 0..rng.random_range(1..=MOST_LEVELS) {
            packing.push_level(&parts, rng);
            if rng.random_bool(ALONG_A_CYCLE) {
                packing.follow_cycles(rng);
                break;
            }
            meter.charge(((choices + 1) * 30 * length) as u64)?;
            let joined = (0..choices).map(|_| join(&parts, &packing.arena.random_kind(rng)));
            let coarser = joined.filter(|joined| *joined != parts).max_by_key(|p| part_count(p));
            let Some(coarser) = coarser else { break };
            parts = coarser;
            if rng.random_bool(NARROWING) {
                packing.arena =
                    packing.arena.stabiliser(&parts, rng, meter).unwrap_or(packing.arena);
            }
        }
        Ok(packing)
    }

    fn push_level(&mut self, part_of: &[usize], rng: &mut ChaCha8Rng) {
        let turns = part_of.iter().map(|_| rng.random()).collect();
        self.levels.push(Level { part_of: part_of.to_vec(), turns });
    }

    /// Joins parts by the elements that fix one position. The smallest orbits have the first turns.
    fn surround(&mut self, parts: &[usize], rng: &mut ChaCha8Rng) {
        let centre = rng.random_range(0..parts.len());
        let apart = (0..parts.len()).map(|position| usize::from(position == centre)).collect_vec();
        let keepers = self.arena.keepers(&apart, rng);
        let part_of = keepers.iter().fold(parts.to_vec(), |parts, keeper| join(&parts, keeper));
        let mut turns = vec![0; parts.len()];
        part_of.iter().for_each(|&part| turns[part] += 1 << 8);
        turns.iter_mut().for_each(|turn| *turn += rng.random_range(0..1 << 8));
        self.levels.push(Level { part_of, turns });
    }

    /// Gives the coarsest parts their turns in the order in which an element visits them.
    fn follow_cycles(&mut self, rng: &mut ChaCha8Rng) {
        let Some(Level { part_of, turns }) = self.levels.last_mut() else { return };
        let drawn = (0..CYCLE_CHOICES).map(|_| self.arena.random(rng).cycles());
        let cycles = drawn.min_by_key(Vec::len).into_iter().flatten().sorted_by_key(Vec::len);
        let visits = cycles.flatten().zip((0..part_of.len() as u32).rev());
        visits.for_each(|(position, turn)| turns[part_of[position]] = turn);
    }

    /// The same with new turns for two parts.
    pub(super) fn shaken(&self, rng: &mut ChaCha8Rng) -> Self {
        let mut shaken = self.clone();
        if let Some(Level { part_of, turns }) = shaken.levels.choose_mut(rng) {
            part_of.sample(rng, 2).for_each(|&part| turns[part] = rng.random());
        }
        shaken
    }

    /// Of several turns, takes those whose information set the most elements of the arena keep:
    /// its orbit is then short, and likely a design.
    pub(super) fn make_symmetric(
        &mut self,
        problem: &Problem<'_>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<usize>, Halt> {
        let draws = if self.levels.len() > 1 { DRAWS[rng.random_range(0..DRAWS.len())] } else { 1 };
        let mut best = (0, self.levels.clone(), Vec::new());
        // Where eliminations are dear, they get half of the work at most.
        let affordable = meter.left() / 2 / self.work(problem);
        for _ in 0..draws.min(affordable as usize).max(1) {
            let set = self.information_set(problem, rng, meter)?;
            let holds = indicator(problem.length(), &set);
            let keeps = |element: &&Arc<Permutation>| set.iter().all(|&p| holds[element.image(p)]);
            let keepers = 1 + self.arena.elements.iter().take(JUDGES).filter(keeps).count();
            if keepers > best.0 {
                best = (keepers, self.levels.clone(), set);
            }
            self.levels
                .iter_mut()
                .flat_map(|level| &mut level.turns)
                .for_each(|turn| *turn = rng.random());
        }
        self.levels = best.1;
        Ok(best.2)
    }

    /// What it costs to draw an information set and to judge it.
    fn work(&self, problem: &Problem<'_>) -> u64 {
        let sorting = 40 * (self.levels.len() + 1) * problem.length();
        let judging = 8 * JUDGES.min(self.arena.elements.len());
        problem.columns.map_or(0, |columns| columns.work()) + (sorting + judging) as u64
    }

    pub(super) fn information_set(
        &self,
        problem: &Problem<'_>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<usize>, Halt> {
        prepay(meter, self.work(problem))?;
        let mut order = (0..problem.length()).collect_vec();
        order.shuffle(rng);
        for Level { part_of, turns } in &self.levels {
            order.sort_by_key(|&position| turns[part_of[position]]);
        }
        let packed = problem.columns.and_then(|columns| columns.first_independent(&order));
        Ok(packed.unwrap_or_else(|| problem.information_set.to_vec()))
    }
}

fn part_count(part_of: &[usize]) -> usize {
    part_of.iter().enumerate().filter(|(position, part)| position == *part).count()
}
