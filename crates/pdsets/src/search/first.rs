//! A first cover, built greedily on information sets that encode fast.

use std::ops::RangeInclusive;

use agcode::OnePointCode;
use budget::{Budget, Meter};
use gf::Symbol;
use itertools::Itertools;
use linalg::{Permutation, indicator};
use num_traits::ToPrimitive;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::listed;
use super::problem::{Cover, Failure, Problem};
use super::quotient::Quotient;
use super::sample::Sample;
use super::trial::{Start, Trial};
use crate::families::supports::Supports;
use crate::proof::escape::lines;
use crate::proof::guarantee::{quick_meter, unless_cut_short};
use crate::proof::pd_set::{PdSet, check_size};
use crate::work::{afford, information_set_work};
use crate::{Error, Family, Obstacle, SymmetricCode};

/// The random placements that the greedy choice picks from.
const POOL: usize = 512;
/// From this much work for a proof by positions, a cover of lines is tried first.
const LONG_PROOF: f64 = (1 << 22) as f64;
/// How often [`adapt`] makes room, and among how many images of a support it seeks the one that
/// needs the fewest new check positions. Runs do best in their own place, and lines in another.
const ADAPTATIONS: [(usize, usize); 2] = [(6, 0), (12, 512)];

impl<S: Symbol> SymmetricCode<S> {
    /// A length L up to which [`PdSet::find`] covers `burst:L`: the longest on the usual information
    /// sets. On long codes only a part of the group is tried, so it is a lower bound.
    pub fn longest_covered_burst(&self) -> usize {
        self.covered_bursts(&mut quick_meter(&Budget::default()))
    }

    /// That length and [`longest_guaranteed_burst`](Self::longest_guaranteed_burst), with about a
    /// second's work in all unless the budget has a limit of its own. Out of work or time, they are
    /// still true bounds. The flag gives [`Error::Stopped`].
    pub fn longest_bursts_within(
        &self,
        budget: &Budget,
    ) -> Result<(usize, Option<RangeInclusive<usize>>), Error> {
        let meter = &mut quick_meter(budget);
        let covered = meter.lend(meter.left() / 2, |meter| self.covered_bursts(meter));
        unless_cut_short(afford(meter, 0.0).map_err(Error::from), meter)?;
        Ok((covered, self.guaranteed_bursts(meter)?))
    }

    pub(super) fn covered_bursts(&self, meter: &mut Meter) -> usize {
        let sets = usual_information_sets(self, &Family::Burst(1), meter);
        let share = meter.left() / sets.len() as u64;
        let longest = |set: &Vec<usize>| {
            let is_information = &indicator(self.length(), set);
            meter.lend(share, |meter| listed::longest_run(self.group(), is_information, meter))
        };
        sets.iter().map(longest).max().unwrap_or(0)
    }
}

pub(super) fn first_cover<S: Symbol>(
    code: &SymmetricCode<S>,
    family: &Family,
    supports: &Supports,
    meter: &mut Meter,
) -> Result<Cover, Failure> {
    let (checks, order) = (code.redundancy(), code.group_order());
    let too_few_checks = Obstacle::TooFewChecks { size: supports.largest(), checks };
    let bound = supports.lower_bound(checks).ok_or(Failure::Blocked(too_few_checks))?;
    if bound > order {
        return Err(Failure::Blocked(Obstacle::GroupTooSmall { bound, order }));
    }
    check_size(bound.to_usize().unwrap_or(usize::MAX), code.length())?;

    let usual = usual_information_sets(code, family, meter);
    let problem = Problem::on(code.group(), supports, &usual[0]);
    if problem.proof_work() > LONG_PROOF
        && let Some(quotient) =
            lines(code, |point| point.x).and_then(|lines| Quotient::new(&problem, &lines, meter))
    {
        match greedy(quotient.problem(), meter).map(|cover| quotient.lift(&cover)) {
            Ok(Some(cover)) => return Ok(cover),
            Err(Failure::Broke(error)) => return Err(error.into()),
            Ok(None) | Err(Failure::Blocked(_)) => {}
        }
    }
    let mut stuck = Vec::new();
    for information_set in &usual {
        match greedy(Problem { information_set, ..problem }, meter) {
            Err(Failure::Blocked(Obstacle::NoneFound { support })) => {
                if information_set == code.information_set() {
                    stuck = support;
                }
            }
            other => return other,
        }
    }
    // The paper's sets for bursts may need information sets of their own.
    if let Ok(set) = PdSet::from_paper_on(code, family, meter) {
        let (information_set, members) = (set.information_set().to_vec(), set.members().to_vec());
        return Ok(Cover { information_set, members });
    }
    for &adaptation in &ADAPTATIONS[..if supports.run > 0 { 1 } else { 2 }] {
        if let Some(cover) = adapt(code, problem, &stuck, adaptation, meter)? {
            return Ok(cover);
        }
    }
    Err(Failure::stuck(stuck))
}

/// A support is *stuck* if no element was found to move it out of the information set. This makes
/// check positions of each stuck support, or of an image of it, for as long as there is room.
fn adapt<S: Symbol>(
    code: &SymmetricCode<S>,
    problem: Problem<'_>,
    stuck: &[usize],
    (rounds, images): (usize, usize),
    meter: &mut Meter,
) -> Result<Option<Cover>, Failure> {
    let (mut avoided, rng) = (stuck.to_vec(), &mut ChaCha8Rng::seed_from_u64(0));
    for round in 0..rounds {
        meter.prepay(information_set_work(code))?;
        let information_set = &match code.information_set_avoiding(&avoided) {
            Ok(Some(set)) => set,
            Ok(None) if round == 0 => {
                return Err(Failure::Blocked(Obstacle::HoldsCodeword { support: stuck.to_vec() }));
            }
            Ok(None) | Err(_) => break,
        };
        match greedy(Problem { information_set, ..problem }, meter) {
            Err(Failure::Blocked(Obstacle::NoneFound { support })) => {
                meter.charge(images as u64 * problem.group.product_work(4 * support.len()))?;
                let image = |_| {
                    let by = problem.group.random_product(rng);
                    support.iter().map(|&position| by.image(position)).sorted().collect_vec()
                };
                let places = (0..images).map(image).chain([support.clone()]);
                let unions = places.map(|place| place.into_iter().merge(avoided.iter().copied()));
                let unions = unions.map(|union| union.dedup().collect_vec());
                avoided = unions.min_by_key(Vec::len).unwrap_or_default();
            }
            other => return other.map(Some),
        }
    }
    Ok(None)
}

/// Covers the listed supports, then adds members for those that escape.
fn greedy(problem: Problem<'_>, meter: &mut Meter) -> Result<Cover, Failure> {
    greedy_within(problem, usize::MAX, &mut ChaCha8Rng::seed_from_u64(0), meter)
}

/// The same with other random choices. It gives up at `most_blocks` members.
pub(super) fn greedy_within(
    problem: Problem<'_>,
    most_blocks: usize,
    rng: &mut ChaCha8Rng,
    meter: &mut Meter,
) -> Result<Cover, Failure> {
    afford(meter, problem.proof_work())?;
    let (length, information_set) = (problem.length(), problem.information_set.to_vec());
    let members = listed::cover(
        problem.group,
        problem.supports,
        &indicator(length, &information_set),
        meter,
    )?;
    if problem.supports.weights.is_empty() {
        return Ok(Cover { information_set, members });
    }
    let (placements, reserve) = (&Sample::new(problem.group, POOL, rng, meter)?.elements, &[]);
    let (subgroup, seed) = (vec![Permutation::identity(length)], rng.random());
    let start = Start {
        information_set,
        subgroup,
        placements,
        reserve,
        members,
        spare: None,
        exchange_rate: 0.0,
        most_blocks,
        seed,
    };
    Trial::new(problem, start, meter)?.grow(meter)
}

/// Information sets that need no search, the most promising first. The code's own is one.
pub(super) fn usual_information_sets<S: Symbol>(
    code: &SymmetricCode<S>,
    family: &Family,
    meter: &mut Meter,
) -> Vec<Vec<usize>> {
    let on_curve = |code: &OnePointCode<S>| {
        vec![code.staircase_information_set(), code.orbit_information_set()]
    };
    let mut sets = code.one_point().map(on_curve).unwrap_or_default();
    if family.parts().iter().any(|part| matches!(part, Family::YBurst | Family::OrbitBurst)) {
        sets.reverse();
    }
    sets.push(code.information_set().to_vec());
    sets.extend(code.one_point().is_none().then(|| sparing_every_orbit(code, meter)).flatten());
    sets.into_iter().unique().collect()
}

/// No error leaves an orbit that lies within the information set. If the code's own set holds one,
/// this takes about the same share of each orbit instead.
fn sparing_every_orbit<S: Symbol>(
    code: &SymmetricCode<S>,
    meter: &mut Meter,
) -> Option<Vec<usize>> {
    let (orbits, holds) = (code.group().orbits(), indicator(code.length(), code.information_set()));
    orbits.iter().find(|orbit| orbit.iter().all(|&position| holds[position]))?;
    meter.prepay(information_set_work(code)).ok()?;
    let by_share = orbits.iter().flat_map(|orbit| {
        let share = |place: usize| (place + 1) as u64 * code.length() as u64 / orbit.len() as u64;
        orbit.iter().enumerate().map(move |(place, &position)| (share(place), position))
    });
    code.information_set_preferring(&by_share.sorted().map(|pair| pair.1).collect_vec()).ok()
}
