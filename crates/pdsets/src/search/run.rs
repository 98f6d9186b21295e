//! A search from start to end: a first cover, rounds, and the proof.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use gf::Symbol;
use num_traits::ToPrimitive;

use super::first::{first_cover, usual_information_sets};
use super::goal::Goal;
use super::problem::{Cover, Failure, Problem};
use super::refusal::refusal;
use super::rounds::{Rounds, try_limit};
use super::setting::{Setting, may_exchange};
use crate::families::supports::Supports;
use crate::proof::bound::{Argument, LowerBound};
use crate::proof::effort::Effort;
use crate::proof::pd_set::PdSet;
use crate::{Error, Family, Obstacle, SymmetricCode};

/// The rounds that [`PdSet::find`] may take where a greedy choice fails.
const ROUNDS_TO_FIND: usize = 3;

/// A search for the smallest PD set, over both the information set and the members.
///
/// Unless it is cut short, the result depends on the seed and the rounds alone.
#[derive(Clone, Debug, Default)]
pub struct Search {
    seed: u64,
    rounds: Option<usize>,
    time: Option<Duration>,
    stop: Arc<AtomicBool>,
    goal: Goal,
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
        Search::for_goal(Goal::Any, family).run(code, family, |_| ())
    }

    /// The same within about a second's work, after which it gives [`Error::Limit`]. Its refusals
    /// suggest no remedy.
    pub fn find_quickly(code: &SymmetricCode<S>, family: &Family) -> Result<Self, Error> {
        Search::for_goal(Goal::AnyAtOnce, family).run(code, family, |_| ())
    }
}

impl Search {
    /// The rounds of a search that is given neither rounds nor time: a few seconds' worth.
    pub const DEFAULT_ROUNDS: usize = 40;

    /// A search with seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    fn for_goal(goal: Goal, family: &Family) -> Self {
        // Bursts keep to the usual information sets, for which `longest_covered_burst` speaks.
        let rounds = if matches!(family, Family::Burst(_)) { 0 } else { ROUNDS_TO_FIND };
        Self { goal, ..Self::new().rounds(rounds) }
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

    /// Ends the search after this long. The final proof comes on top.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Ends the search, with its best set, once the flag is raised.
    #[must_use]
    pub fn stop_flag(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop, ..self }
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
        let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        let is_stopped = &|| {
            self.stop.load(Ordering::Relaxed) || deadline.is_some_and(|end| Instant::now() >= end)
        };
        let (supports, usual) =
            (Supports::new(code, family)?, usual_information_sets(code, family));
        let problem = Problem::on(code.group(), &supports, &usual[0]);
        let first_with =
            |limit| first_cover(code, family, &supports, &mut Effort::until(limit, is_stopped));
        let mut lower_bound = supports.best_lower_bound(code.redundancy()).unwrap_or_default();

        // A slow first cover yields to the rounds, and has the rest of its work only if they fail.
        let limit = self.goal.work();
        let first_limit =
            if may_exchange(&problem) { try_limit(&problem).min(limit) } else { limit };
        let mut found = first_with(first_limit);
        if self.rounds != Some(0) && self.goal.is_open(&found, &lower_bound) {
            let setting = Setting::new(code, problem);
            let least = lower_bound.size.to_usize().unwrap_or(usize::MAX);
            let (best, is_exhausted) =
                self.shrink(setting.problem(), found.as_ref().ok(), least, is_stopped, &mut report);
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
        if matches!(found, Err(Failure::Broke(Error::Limit { .. }))) && first_limit < limit {
            found = first_with(limit);
        }
        let Cover { information_set, members } =
            found.map_err(|failure| refusal(code, family, failure, self.goal))?;
        Ok(Conclusion { set: PdSet::check(code, family, &information_set, members)?, lower_bound })
    }

    /// A cover that is smaller than the first, and whether the group is proved to hold none smaller
    /// than the best.
    fn shrink(
        &self,
        problem: Problem<'_>,
        first: Option<&Cover>,
        lower_bound: usize,
        is_stopped: &(dyn Fn() -> bool + Sync),
        report: &mut dyn FnMut(Progress),
    ) -> (Option<Cover>, bool) {
        if !self.goal.is_served_by_rounds(&problem) {
            return (None, false);
        }
        let unlimited = if self.time.is_some() { usize::MAX } else { Self::DEFAULT_ROUNDS };
        let mut rounds = Rounds::new(problem, first.cloned(), lower_bound, self.seed);
        loop {
            let size = rounds.best.as_ref().map(Cover::size);
            report(Progress { round: rounds.done, size });
            let is_enough = rounds.is_settled() || (self.goal != Goal::Smallest && size.is_some());
            if is_enough || is_stopped() || rounds.done >= self.rounds.unwrap_or(unlimited) {
                break;
            }
            rounds.run_one(self.goal.work_per_try(), is_stopped);
        }
        let is_new = |cover: &Cover| first.is_none_or(|first| cover.size() < first.size());
        (rounds.best.filter(is_new), rounds.is_exhausted)
    }
}
