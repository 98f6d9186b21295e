//! A search from start to end: a first cover, rounds, and the proof.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use budget::{Budget, Meter, QUICK_WORK};
use gf::Symbol;
use num_traits::ToPrimitive;

use super::first::{first_cover, usual_information_sets};
use super::population::least_round;
use super::problem::{Cover, Failure, Problem};
use super::refusal::refusal;
use super::regroup::regroup;
use super::rounds::{Rounds, try_limit};
use super::setting::{Setting, may_exchange};
use crate::families::supports::Supports;
use crate::proof::bound::{Argument, LowerBound};
use crate::proof::pd_set::PdSet;
use crate::work::{GLANCE, LONGEST_STEP, afford};
use crate::{Error, Family, Obstacle, SymmetricCode};

/// The rounds that [`PdSet::find`] may take where a greedy choice fails.
const ROUNDS_TO_FIND: usize = 3;

/// A search for the smallest PD set, over both the information set and the members.
///
/// Unless a time or a flag cuts it short, the result depends on the seed, the rounds and the
/// limit on work alone.
#[derive(Clone, Debug, Default)]
pub struct Search {
    seed: u64,
    rounds: Option<usize>,
    budget: Budget,
    /// Whether the first set that it finds will do.
    takes_any: bool,
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The rounds done.
    pub round: usize,
    /// The size of the best set so far, if there is one.
    pub size: Option<usize>,
}

/// What a search found and proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conclusion<S: Symbol = u8> {
    /// The smallest set that it found.
    pub set: PdSet<S>,
    /// The best bound that is known. The set is optimal if it [meets](LowerBound::is_met_by) it.
    pub lower_bound: LowerBound,
}

impl<S: Symbol> PdSet<S> {
    /// A PD set for any family, found quickly and always the same. It prefers information sets that
    /// encode fast. [`Search`] finds smaller sets.
    pub fn find(code: &SymmetricCode<S>, family: &Family) -> Result<Self, Error> {
        Self::find_within(code, family, &Budget::default())
    }

    /// The same within about a second's work, after which it gives [`Error::Limit`]. Its refusals
    /// suggest no remedy.
    pub fn find_quickly(code: &SymmetricCode<S>, family: &Family) -> Result<Self, Error> {
        Self::find_within(code, family, &Budget::steps(QUICK_WORK))
    }

    /// [`find`](Self::find) on a budget, which has to cover the proof too. Cut short, it gives
    /// [`Error::Stopped`] or [`Error::Limit`]. Under a limit on work, its refusals suggest no remedy.
    pub fn find_within(
        code: &SymmetricCode<S>,
        family: &Family,
        budget: &Budget,
    ) -> Result<Self, Error> {
        // Bursts keep to the usual information sets, for which `longest_covered_burst` speaks.
        let rounds = if matches!(family, Family::Burst(_)) { 0 } else { ROUNDS_TO_FIND };
        let (search, meter) =
            (Search { takes_any: true, ..Search::new().rounds(rounds) }, &mut budget.start());
        let (cover, _) = search.cover(code, family, meter, &mut |_| ()).map_err(|failure| {
            let work = if budget.work.is_some() { 0 } else { QUICK_WORK };
            refusal(code, family, failure, &mut meter.rest().at_most(work).start())
        })?;
        Self::check_on(code, family, &cover.information_set, cover.members, meter)
    }
}

impl Search {
    /// The rounds of a search that is given neither rounds nor a limit: a few seconds' worth.
    pub const DEFAULT_ROUNDS: usize = 40;

    /// A search with seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Ends the search after this many rounds.
    #[must_use]
    pub fn rounds(self, rounds: usize) -> Self {
        Self { rounds: Some(rounds), ..self }
    }

    /// Ends the search, with its best set, once the budget is used up or its flag is raised. The
    /// final proof comes on top, and the flag does not end it. With a limit on time or work, and no
    /// [`rounds`](Self::rounds), the search runs up to that limit.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Ends the search after this long. The final proof comes on top.
    #[must_use]
    #[deprecated(note = "use `budget`")]
    pub fn time(self, time: Duration) -> Self {
        Self { budget: self.budget.with_time(Some(time)), ..self }
    }

    /// Ends the search, with its best set, once the flag is raised.
    #[must_use]
    #[deprecated(note = "use `budget`")]
    pub fn stop_flag(self, stop: Arc<AtomicBool>) -> Self {
        Self { budget: self.budget.with_flag(stop), ..self }
    }

    /// The set that [`conclude`](Self::conclude) finds.
    pub fn run<S: Symbol>(
        &self,
        code: &SymmetricCode<S>,
        family: &Family,
        report: impl FnMut(Progress),
    ) -> Result<PdSet<S>, Error> {
        Ok(self.conclude(code, family, report)?.set)
    }

    /// Runs on rayon's threads, and calls `report` for each round. It ends early once its set is
    /// proved to be the smallest.
    pub fn conclude<S: Symbol>(
        &self,
        code: &SymmetricCode<S>,
        family: &Family,
        mut report: impl FnMut(Progress),
    ) -> Result<Conclusion<S>, Error> {
        let (meter, mut on_top) = (&mut self.budget.start(), self.budget.clone().without_limits());
        let (mut cover, lower_bound) =
            self.cover(code, family, meter, &mut report).map_err(|failure| {
                refusal(code, family, failure, &mut on_top.clone().at_most(QUICK_WORK).start())
            })?;
        on_top.stop = None;
        regroup(code.group(), &mut cover, &mut Budget::steps(GLANCE / 4).start());
        let Cover { information_set, members } = cover;
        let set = PdSet::check_on(code, family, &information_set, members, &mut on_top.start())?;
        Ok(Conclusion { set, lower_bound })
    }

    /// The best cover, not yet proved, and the best bound.
    fn cover<S: Symbol>(
        &self,
        code: &SymmetricCode<S>,
        family: &Family,
        meter: &mut Meter,
        report: &mut dyn FnMut(Progress),
    ) -> Result<(Cover, LowerBound), Failure> {
        let supports = Supports::new(code, family)?;
        meter.progress(format_args!("searching for a PD set for {family}"));
        let usual = usual_information_sets(code, family, meter);
        let problem = Problem::on(code.group(), &supports, &usual[0]);
        let first_with = |limit, meter: &mut Meter| {
            meter.lend(limit, |meter| first_cover(code, family, &supports, meter))
        };
        let mut lower_bound = supports.best_lower_bound(code.redundancy()).unwrap_or_default();

        // A slow first cover yields to the rounds, and has the rest of its work only if they fail.
        let may_yield = !supports.weights.is_empty() && may_exchange(&problem);
        let first_limit = if may_yield { try_limit(&problem) } else { LONGEST_STEP };
        let mut found = first_with(first_limit, meter);
        let is_open = match &found {
            Ok(cover) => !self.takes_any && !lower_bound.is_met_by(cover.size()),
            // On a fixed information set, the first cover has tried all that moves a support.
            Err(_) if self.takes_any && !may_exchange(&problem) => false,
            Err(Failure::Blocked(obstacle)) => !obstacle.is_final(),
            Err(Failure::Broke(error)) => matches!(error, Error::Limit { .. }),
        };
        if is_open && self.rounds != Some(0) {
            let setting = Setting::new(code, problem, meter);
            let least = lower_bound.size.to_usize().unwrap_or(usize::MAX);
            let (best, is_exhausted) =
                self.shrink(setting.problem(), found.as_ref().ok(), least, meter, report);
            if let Some(cover) = best.and_then(|cover| setting.lift(cover)) {
                found = Ok(cover);
            }
            match &found {
                _ if !is_exhausted => {}
                Ok(cover) if lower_bound.is_met_by(cover.size()) => {}
                Ok(cover) => {
                    let (size, argument) = (cover.size().into(), Argument::Exhaustion);
                    lower_bound = LowerBound { size, argument };
                }
                Err(_) => {
                    let order = code.group_order();
                    found = Err(Failure::Blocked(Obstacle::Exhausted { order }));
                }
            }
        }
        if matches!(found, Err(Failure::Broke(Error::Limit { .. })))
            && first_limit < LONGEST_STEP.min(meter.left())
        {
            found = first_with(LONGEST_STEP, meter);
        }
        if found.is_err() && self.takes_any && meter.is_cancelled() {
            return Err(Error::Stopped.into());
        }
        Ok((found?, lower_bound))
    }

    /// A cover that is smaller than the first, and whether the group is proved to hold none smaller
    /// than the best.
    fn shrink(
        &self,
        problem: Problem<'_>,
        first: Option<&Cover>,
        lower_bound: usize,
        meter: &mut Meter,
        report: &mut dyn FnMut(Progress),
    ) -> (Option<Cover>, bool) {
        let least_round = least_round(&problem);
        let is_in_reach =
            problem.proof_work() <= LONGEST_STEP as f64 && least_round <= meter.left() as f64;
        let start = || Rounds::new(problem, first.cloned(), lower_bound, self.seed, meter).ok();
        let Some(mut rounds) = is_in_reach.then(start).flatten() else { return (None, false) };
        let has_limit = self.budget.time.is_some() || self.budget.work.is_some();
        let last = self.rounds.unwrap_or(if has_limit { usize::MAX } else { Self::DEFAULT_ROUNDS });
        loop {
            let (round, size) = (rounds.done, rounds.best.as_ref().map(Cover::size));
            report(Progress { round, size });
            let best = size.map_or("no set yet".to_owned(), |size| format!("{size} members"));
            meter.progress(format_args!("searching: round {round}, {best}"));
            let is_enough = rounds.is_settled() || (self.takes_any && size.is_some());
            if is_enough || round >= last || afford(meter, least_round).is_err() {
                break;
            }
            rounds.run_one(meter);
        }
        let is_new = |cover: &Cover| first.is_none_or(|first| cover.size() < first.size());
        (rounds.best.filter(is_new), rounds.is_exhausted)
    }
}
