//! The equivalence of two indecomposable codes.
//!
//! The search for one code's group chooses invariants by luck and by cost, and a search on the other
//! would choose differently. So the other code *mirrors* those choices: it goes through the same steps
//! of the descent, and lists the same layers of words. Any equivalence takes each result to its mirror
//! image, so a mismatch is a proof. Otherwise they guide a backtrack search for a map, which the
//! automorphisms so far prune. The two codes take turns to lead.

use std::collections::{BTreeMap, BTreeSet};

use budget::{Halt, Meter};
use groups::search::isomorphism;
use groups::{BigUint, Group};
use linalg::Permutation;

use super::descent::{CODE, Descent};
use super::difference::{Difference, Match};
use super::gauge::Gauge;
use super::guide::{Guide, Tactics};
use super::progress::{Progress, Stage};
use super::rounds::Rounds;
use super::space::{Freedom, Side, Space};
use super::words::Words;
use crate::error::{Error, unless_halted};

/// A map from the first code to the second, which has the same shape and as many of each colour.
pub(super) fn compare<'a>(
    first: &mut Rounds<'a>,
    second: &mut Rounds<'a>,
    meter: &mut Meter,
) -> Result<Match, Error> {
    if first.code.basis == second.code.basis && first.colours == second.colours {
        return Ok(Ok(Permutation::identity(first.colours.len())));
    }
    let (mut leader, mut follower) = (first, second);
    for turn in 0_usize.. {
        let is_ready = turn < 2 && leader.is_complete;
        let goes_on = is_ready || meter.lend(meter.left() / 2, |meter| leader.round(meter))?;
        let allowance = if goes_on { leader.allowance } else { meter.left() };
        let mut outcome = unless_halted(attempt(leader, follower, allowance, meter))?;
        if outcome.is_none() {
            outcome = unless_halted(guess(leader, follower, meter))?.flatten().map(Ok);
        }
        match outcome {
            Some(outcome) if turn % 2 == 0 => return Ok(outcome.map(|map| map.inverse())),
            Some(outcome) => return Ok(outcome.map_err(Difference::reversed)),
            None if goes_on => std::mem::swap(&mut leader, &mut follower),
            None => break,
        }
    }
    Err(Halt::OutOfWork.into())
}

/// A map from the follower to the leader, or what differs, with the leader's figures first.
fn attempt(
    leader: &Rounds<'_>,
    follower: &mut Rounds<'_>,
    allowance: u64,
    meter: &mut Meter,
) -> Result<Match, Error> {
    let (lists, spaces) = leader.invariants();
    let wanted = lists.iter().map(|&(index, _)| index).chain(spaces.iter().copied());
    let mirror = meter.lend(allowance.saturating_mul(2), |meter| {
        Mirror::new(&leader.descent, wanted, &follower.code, follower.freedom, meter)
    })?;
    let Some(Mirror { spaces: mirrored, freedom }) = mirror else {
        return Ok(Err(Difference::DerivedCode));
    };

    // A list that the follower cannot afford is left out on both sides.
    let (mut shared, mut words) = (Vec::new(), Vec::new());
    for (index, side) in lists {
        let model = &leader.words[&(index, side)];
        if model.shape().is_empty() {
            continue;
        }
        (leader.progress)(Stage::Listing, leader.group().order());
        let followed = meter.lend(allowance, |meter| {
            let mut own = Words::listed(&mirrored[&index], side, follower.symmetry(meter)?, meter)?;
            Ok((own.follow(model, meter)?, own))
        });
        match unless_halted(followed)? {
            Some((Some((weight, counts)), _)) if index == CODE => {
                return Ok(Err(Difference::LightWords {
                    in_dual: side == Side::Large,
                    weight,
                    counts,
                }));
            }
            Some((Some(_), _)) => return Ok(Err(Difference::DerivedCode)),
            Some((None, own)) => {
                shared.push((index, side));
                words.push(own);
            }
            None => {}
        }
    }
    let source = Guide {
        code: &mirrored[&CODE],
        freedom,
        colours: &follower.colours,
        words: words.iter().collect(),
        spaces: spaces.iter().map(|index| &mirrored[index]).collect(),
    };
    let (target, tactics) = (leader.guide(&shared, &spaces), leader.tactics(allowance / 2, meter));
    let map = backtrack([&source, &target], leader.group(), tactics, leader.progress, meter)?;
    Ok(map.ok_or(Difference::Search))
}

/// A map from the follower to the leader that the words they have drawn lead to. None proves nothing.
fn guess(
    leader: &Rounds<'_>,
    follower: &Rounds<'_>,
    meter: &mut Meter,
) -> Result<Option<Permutation>, Error> {
    let is_alike = |side: &Side| {
        let [ours, theirs] = [leader, follower].map(|one| one.drawn.get(side).map(Words::shape));
        ours == theirs && ours.is_some_and(|shape| !shape.is_empty())
    };
    let sides = Vec::from_iter([Side::Small, Side::Large].into_iter().filter(is_alike));
    if sides.is_empty() {
        return Ok(None);
    }
    let tactics = Tactics { allowance: leader.allowance / 2, may_label: false, may_shorten: false };
    let guides = [&follower.drawn_guide(&sides), &leader.drawn_guide(&sides)];
    backtrack(guides, leader.group(), tactics, leader.progress, meter)
}

fn backtrack(
    [source, target]: [&Guide<'_>; 2],
    known: &Group,
    tactics: Tactics,
    progress: Progress<'_>,
    meter: &mut Meter,
) -> Result<Option<Permutation>, Error> {
    let graphs = [source.graph(tactics, meter)?, target.graph(tactics, meter)?];
    let progress = |_: &BigUint| progress(Stage::Backtracking, known.order());
    meter.lend(tactics.work(&graphs[1]), |meter| {
        let [mut from, mut to] =
            [source, target].map(|one| one.structure(source, tactics, meter, &progress));
        let map = isomorphism((&graphs[0], &mut from), (&graphs[1], &mut to), known, meter);
        from.check().and(to.check())?;
        Ok(map?)
    })
}

/// The spaces that some steps of one code's descent give for another code.
struct Mirror {
    spaces: BTreeMap<usize, Space>,
    freedom: Freedom,
}

impl Mirror {
    /// There is none if some step gives a space of another shape. The `wanted` ones must be proved.
    fn new(
        descent: &Descent,
        wanted: impl Iterator<Item = usize>,
        code: &Space,
        mut freedom: Freedom,
        meter: &mut Meter,
    ) -> Result<Option<Self>, Error> {
        let mut waiting =
            Vec::from_iter(wanted.chain(descent.gauges().iter().map(|gauge| gauge.0)));
        let mut needed = BTreeSet::new();
        while let Some(index) = waiting.pop() {
            if needed.insert(index) {
                waiting.extend(descent.step(index).iter().flat_map(|step| step.1).map(|one| one.0));
            }
        }
        let mut spaces = BTreeMap::from_iter(
            Descent::first_spaces(code.clone(), freedom)?.into_iter().enumerate(),
        );
        for index in needed {
            let model = descent.space(index);
            if let Some((operation, operands, result)) = descent.step(index) {
                let operands = operands.map(|(index, side)| (&spaces[&index], side));
                let (space, side) = operation.exactly(operands, freedom, meter)?;
                if side != result {
                    return Ok(None);
                }
                spaces.insert(index, space);
            }
            let space = &spaces[&index];
            if (space.dimension(), space.directions) != (model.dimension(), model.directions) {
                return Ok(None);
            }
            if let Some(&(_, roots)) = descent.gauges().iter().find(|gauge| gauge.0 == index) {
                let gauge =
                    Gauge::from_line(space, freedom.roots).filter(|gauge| gauge.roots == roots);
                let Some(gauge) = gauge else { return Ok(None) };
                for space in spaces.values_mut() {
                    meter.prepay(space.elimination_work())?;
                    *space = gauge.rescale(space)?;
                }
                freedom.roots = roots;
            }
        }
        Ok(Some(Self { spaces, freedom }))
    }
}
