//! How a new [`Trial`] starts: a random choice of information set, subgroup K, candidates and target
//! size. Nothing here knows any particular code.

use std::sync::Arc;

use budget::{Halt, Meter};
use itertools::Itertools;
use linalg::Permutation;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::packing::Packing;
use super::problem::{Cover, Problem};
use super::sample::{Sample, TYPICAL};
use super::trial::{Start, Trial};
use crate::proof::blocks::join;

/// The size of the sample of the whole group.
const KEPT: usize = 1 << 15;
/// How many placements a trial chooses from. More hold rarer blocks, and make each step slower.
const POOLS: [usize; 3] = [TYPICAL, 1 << 12, 1 << 14];
/// The share of a trial's steps that change its information set: in a small group, where there is
/// little else to vary, and in a large one.
const EXCHANGE_RATES: [[f64; 6]; 2] =
    [[0.0, 0.05, 0.05, 0.05, 0.3, 1.0], [0.0, 0.0, 0.0, 0.05, 0.3, 1.0]];
/// How many generators K has.
const GENERATOR_COUNTS: [usize; 6] = [1, 1, 1, 2, 2, 3];
/// K is listed, and each step goes through it.
pub(super) const LARGEST_SUBGROUP: usize = 256;
/// The subgroups that are drawn before a trial makes do with none.
const SUBGROUP_TRIES: usize = 16;
/// The chance of a trivial K, up to a target of so many members. Past that it falls, as a large set
/// with no symmetry is too slow to improve.
const WITHOUT_SUBGROUP: (f64, f64) = (0.2, 24.0);
/// K is the largest of several subgroups: one for so many members of the target, up to a limit.
const MEMBERS_PER_CHOICE: usize = 32;
const MOST_CHOICES: usize = 3;
/// A trial that does not leap may start this far above the best size, as a share of it.
const SLACK: f64 = 0.3;

/// What a new trial takes from a surviving one.
#[derive(Clone, Copy, PartialEq)]
enum Heritage {
    Nothing,
    /// The stabiliser that it draws from.
    Sample,
    /// That, and K.
    Subgroup,
    InformationSet,
    /// K, and the packing with new keys for two parts.
    Packing,
    /// Its members, with a trivial K so that each can be swapped on its own.
    Members,
}

/// Each with its odds.
const HERITAGES: [(Heritage, u32); 6] = [
    (Heritage::Nothing, 11),
    (Heritage::Sample, 2),
    (Heritage::Subgroup, 1),
    (Heritage::InformationSet, 3),
    (Heritage::Packing, 2),
    (Heritage::Members, 1),
];

pub(super) struct Recipes<'a> {
    problem: Problem<'a>,
    lower_bound: usize,
    whole: Arc<Sample>,
}

impl<'a> Recipes<'a> {
    pub(super) fn new(
        problem: Problem<'a>,
        lower_bound: usize,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        Ok(Self { problem, lower_bound, whole: Sample::new(problem.group, KEPT, rng, meter)? })
    }

    pub(super) fn proof_work(&self) -> f64 {
        self.problem.proof_work()
    }

    pub(super) fn sample(&self) -> &Sample {
        &self.whole
    }

    pub(super) fn draw(
        &self,
        parent: Option<(&Trial<'_>, &Packing)>,
        best: Option<&Cover>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<(Trial<'a>, Packing), Halt> {
        let (problem, stays) = (self.problem, self.problem.columns.is_none());
        let heritage =
            HERITAGES.choose_weighted(rng, |odds| odds.1).ok().filter(|_| parent.is_some());
        let heritage = heritage.map_or(Heritage::Nothing, |odds| odds.0);
        let mut packing = match (heritage, parent) {
            _ if stays => Packing::none(&self.whole),
            (Heritage::Nothing, _) | (_, None) => {
                Packing::random(&problem, &self.whole, rng, meter)?
            }
            (Heritage::Sample | Heritage::Subgroup, Some((_, packing))) => {
                Packing::random(&problem, &packing.sample, rng, meter)?
            }
            (Heritage::Packing, Some((_, packing))) => packing.shaken(rng),
            (_, Some((_, packing))) => packing.clone(),
        };
        let inherited = parent.and_then(|(trial, _)| trial.best());
        let information_set = match (heritage, inherited) {
            (Heritage::InformationSet | Heritage::Members, Some(cover)) => {
                cover.information_set.clone()
            }
            (Heritage::Packing, _) => packing.information_set(&problem, rng, meter)?,
            _ => packing.make_symmetric(&problem, rng, meter)?,
        };
        let to_beat = best.map_or(usize::MAX, Cover::size);
        // A *leap* aims far below the best size: a design may exist where no run of ever smaller
        // sets leads to it.
        let is_leap = best.is_some() && heritage != Heritage::Members && rng.random_bool(0.5);
        let aim = match is_leap {
            true if to_beat <= 2 * self.lower_bound && rng.random_bool(0.5) => self.lower_bound + 1,
            true => rng.random_range(self.lower_bound..to_beat) + 1,
            false => to_beat,
        };
        let subgroup = match (heritage, parent) {
            (Heritage::Subgroup | Heritage::Packing, Some((trial, _))) => trial.subgroup().to_vec(),
            (Heritage::Members, _) => packing.sample.subgroup(0, 1, rng, meter)?,
            _ => self.promising_subgroup(&packing.sample, aim, is_leap, rng, meter)?,
        };
        let members = inherited.filter(|_| heritage == Heritage::Members);
        let sample = if members.is_some() { &self.whole } else { &packing.sample };
        let reserve = if Arc::ptr_eq(sample, &self.whole) { 0 } else { TYPICAL };
        let slack = (to_beat as f64 * SLACK) as usize + 2 * subgroup.len() + 2;
        let most_blocks = if is_leap { aim - 1 } else { to_beat.saturating_add(slack) };
        let needs_spare = most_blocks - most_blocks % subgroup.len() < self.lower_bound;
        let rates = EXCHANGE_RATES[usize::from(self.whole.is_large)];
        let exchange_rate = rates.choose(rng).filter(|_| !stays && !needs_spare);
        let exchange_rate = exchange_rate.copied().unwrap_or(0.0);
        // An exchange has to go through all candidates. A set at the bound needs rare ones.
        let pool = match (exchange_rate > 0.0, needs_spare) {
            (true, _) => POOLS[0],
            (_, true) => POOLS[POOLS.len() - 1],
            _ => POOLS[rng.random_range(0..POOLS.len())],
        };
        let placements = sample.window(pool, rng);
        let start = Start {
            spare: needs_spare.then(|| spare(placements, &subgroup, &information_set)).flatten(),
            information_set,
            placements,
            reserve: self.whole.window(reserve, rng),
            members: members.map(|cover| cover.members.clone()).unwrap_or_default(),
            exchange_rate,
            most_blocks,
            subgroup,
            seed: rng.random(),
        };
        Ok((Trial::new(problem, start, meter)?, packing))
    }

    /// Whether whole orbits, with at most one spare member, can number from the lower bound to below
    /// `size`.
    pub(super) fn could_beat(&self, size: usize, subgroup: &[Permutation]) -> bool {
        self.lower_bound.saturating_sub(1).max(1).next_multiple_of(subgroup.len()) < size
    }

    fn promising_subgroup(
        &self,
        sample: &Sample,
        size: usize,
        is_leap: bool,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<Permutation>, Halt> {
        // K must keep the family, which is certain only for all R-sets.
        let (chance, small) = WITHOUT_SUBGROUP;
        let is_wanted = self.problem.supports.plain_weight().is_some()
            && !rng.random_bool(chance * (small / size as f64).min(1.0));
        let largest = LARGEST_SUBGROUP.min(size - 1);
        let draw = |_| {
            sample.subgroup(
                GENERATOR_COUNTS[rng.random_range(0..GENERATOR_COUNTS.len())],
                largest,
                rng,
                meter,
            )
        };
        let drawn = (0..if is_wanted { SUBGROUP_TRIES } else { 0 }).map(draw);
        let useful =
            drawn.filter_ok(|subgroup| subgroup.len() > 1 && self.could_beat(size, subgroup));
        // A large set needs a large K, which also shortens its proofs.
        let choices = (size / MEMBERS_PER_CHOICE).clamp(1 + usize::from(is_leap), MOST_CHOICES);
        let found = useful.take(choices).process_results(|useful| useful.max_by_key(Vec::len))?;
        Ok(found.unwrap_or_else(|| vec![Permutation::identity(self.problem.length())]))
    }
}

/// One member outside the orbits of blocks, for a target that is 1 modulo |K|. It is the one whose
/// block misses the largest union of orbits of K. K keeps the supports within that union, so the
/// other members can leave them all to it.
fn spare(
    placements: &[Arc<Permutation>],
    subgroup: &[Permutation],
    information_set: &[usize],
) -> Option<Permutation> {
    let orbit_of =
        subgroup.iter().fold((0..subgroup[0].length()).collect_vec(), |of, by| join(&of, by));
    let mut sizes = vec![0; orbit_of.len()];
    orbit_of.iter().for_each(|&orbit| sizes[orbit] += 1);
    let touched = |placement: &&Arc<Permutation>| {
        let mut left = sizes.clone();
        let orbits = information_set.iter().map(|&position| orbit_of[placement.image(position)]);
        orbits.map(|orbit| std::mem::take(&mut left[orbit])).sum::<usize>()
    };
    Some(placements.iter().min_by_key(touched)?.inverse())
}
