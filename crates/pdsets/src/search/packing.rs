//! Information sets that fill few lines, few orbits of a subgroup, or a stretch of one cycle. They
//! leave large structured sets of check positions, and often need far fewer members than a random one.
//!
//! A *packing* is a chain of ever coarser partitions, its *levels*, with a sort key for each part.
//! It sorts the positions by those keys, the coarsest first, so each part stays together. Its
//! information set is the first k independent positions in that order.

use std::sync::Arc;

use budget::{Halt, Meter};
use itertools::Itertools;
use linalg::{Permutation, indicator};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::problem::Problem;
use super::sample::{Sample, TYPICAL};
use crate::proof::blocks::join;

/// A chain of subgroups is seldom longer than this before it is transitive.
const MOST_LEVELS: usize = 8;
/// How many elements compete for each level. More give finer steps, and less variety.
const CHOICES: [usize; 3] = [1, 4, 24];
/// How many choices of keys compete to give the information set with the largest stabiliser.
const DRAWS: [usize; 3] = [1, 16, 48];
/// The chance that the parts are the orbits of a point stabiliser, as codes of graphs need.
const AROUND_A_POSITION: f64 = 0.05;
/// The chance that a level is the last, and is sorted along a long cycle, as cyclic codes need.
const ALONG_A_CYCLE: f64 = 0.07;
/// The chance of going on within the stabiliser of the first level, in a small group and in a large
/// one, and how many first levels are tried for that.
const FOCUSING: [f64; 2] = [0.1, 0.6];
const FOCUS_TRIES: usize = 4;
/// The same chance at each later level.
const NARROWING: f64 = 0.1;

#[derive(Clone)]
pub(super) struct Packing {
    /// The finest first.
    levels: Vec<Level>,
    /// From the whole group, or from the stabiliser of one of the levels.
    pub(super) sample: Arc<Sample>,
}

#[derive(Clone)]
struct Level {
    /// Each position's part, named by one of its positions.
    part_of: Vec<usize>,
    keys: Vec<u32>,
}

impl Packing {
    pub(super) fn none(sample: &Arc<Sample>) -> Self {
        Self { levels: Vec::new(), sample: Arc::clone(sample) }
    }

    /// Starts from lines or single positions, and merges parts into the orbits of one more element
    /// at each level. The element that merges least tends to give a chain of subgroups.
    pub(super) fn random(
        problem: &Problem<'_>,
        sample: &Arc<Sample>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let (length, mut packing) = (problem.length(), Self::none(sample));
        let lines = problem.lines.get(rng.random_range(0..=problem.lines.len()));
        let leader =
            |p: usize| lines.and_then(|lines| Some(lines.leaders[lines.of(p)?])).unwrap_or(p);
        let mut parts = (0..length).map(leader).collect_vec();
        if rng.random_bool(AROUND_A_POSITION) {
            packing.surround(&parts, rng);
            return Ok(packing);
        }
        if rng.random_bool(FOCUSING[usize::from(sample.is_large)]) {
            let focus = |_| {
                let joined = join(&parts, &sample.any_cycle_type(rng));
                Some((sample.stabiliser(&joined, rng, meter)?, joined))
            };
            if let Some((narrower, joined)) = (0..FOCUS_TRIES).find_map(focus) {
                packing.push_level(&std::mem::replace(&mut parts, joined), rng);
                packing.sample = narrower;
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
            let joined = (0..choices).map(|_| join(&parts, &packing.sample.any_cycle_type(rng)));
            let coarser = joined.filter(|joined| *joined != parts).max_by_key(|p| part_count(p));
            let Some(coarser) = coarser else { break };
            parts = coarser;
            if rng.random_bool(NARROWING) {
                packing.sample =
                    packing.sample.stabiliser(&parts, rng, meter).unwrap_or(packing.sample);
            }
        }
        Ok(packing)
    }

    fn push_level(&mut self, part_of: &[usize], rng: &mut ChaCha8Rng) {
        let keys = part_of.iter().map(|_| rng.random()).collect();
        self.levels.push(Level { part_of: part_of.to_vec(), keys });
    }

    /// Merges parts into the orbits of a point stabiliser. The shortest orbits come first.
    fn surround(&mut self, parts: &[usize], rng: &mut ChaCha8Rng) {
        let centre = rng.random_range(0..parts.len());
        let apart = (0..parts.len()).map(|position| usize::from(position == centre)).collect_vec();
        let keepers = self.sample.stabiliser_generators(&apart, rng);
        let part_of = keepers.iter().fold(parts.to_vec(), |parts, keeper| join(&parts, keeper));
        let mut keys = vec![0; parts.len()];
        part_of.iter().for_each(|&part| keys[part] += 1 << 8);
        keys.iter_mut().for_each(|key| *key += rng.random_range(0..1 << 8));
        self.levels.push(Level { part_of, keys });
    }

    /// Sorts the coarsest parts in the order in which an element with few cycles visits them.
    fn follow_cycles(&mut self, rng: &mut ChaCha8Rng) {
        let Some(Level { part_of, keys }) = self.levels.last_mut() else { return };
        let drawn = (0..CHOICES[2]).map(|_| self.sample.random(rng).cycles());
        let cycles = drawn.min_by_key(Vec::len).into_iter().flatten().sorted_by_key(Vec::len);
        let visits = cycles.flatten().zip((0..part_of.len() as u32).rev());
        visits.for_each(|(position, key)| keys[part_of[position]] = key);
    }

    /// The same with new keys for two parts.
    pub(super) fn shaken(&self, rng: &mut ChaCha8Rng) -> Self {
        let mut shaken = self.clone();
        if let Some(Level { part_of, keys }) = shaken.levels.choose_mut(rng) {
            part_of.sample(rng, 2).for_each(|&part| keys[part] = rng.random());
        }
        shaken
    }

    /// Of several choices of keys, keeps the one whose information set is fixed by the most elements
    /// of the sample. The orbit of that set is short, and likely a design.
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
            let keepers = 1 + self.sample.elements.iter().take(TYPICAL).filter(keeps).count();
            if keepers > best.0 {
                best = (keepers, self.levels.clone(), set);
            }
            self.levels
                .iter_mut()
                .flat_map(|level| &mut level.keys)
                .for_each(|key| *key = rng.random());
        }
        self.levels = best.1;
        Ok(best.2)
    }

    /// What it costs to draw an information set and to judge it.
    fn work(&self, problem: &Problem<'_>) -> u64 {
        let sorting = 40 * (self.levels.len() + 1) * problem.length();
        let judging = 8 * TYPICAL.min(self.sample.elements.len());
        problem.columns.map_or(0, |columns| columns.work()) + (sorting + judging) as u64
    }

    pub(super) fn information_set(
        &self,
        problem: &Problem<'_>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<usize>, Halt> {
        meter.prepay(self.work(problem))?;
        let mut order = (0..problem.length()).collect_vec();
        order.shuffle(rng);
        for Level { part_of, keys } in &self.levels {
            order.sort_by_key(|&position| keys[part_of[position]]);
        }
        let packed = problem.columns.and_then(|columns| columns.first_independent(&order));
        Ok(packed.unwrap_or_else(|| problem.information_set.to_vec()))
    }
}

fn part_count(part_of: &[usize]) -> usize {
    part_of.iter().enumerate().filter(|(position, part)| position == *part).count()
}
