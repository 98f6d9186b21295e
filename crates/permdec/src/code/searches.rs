//! The searches for a code's group and distance: those that are asked for, and those that another
//! result starts.

use agcode::{DistanceBounds, DistanceProgress, DistanceSearch, LinearCode};
use autgroup::{Equivalence, EquivalenceSearch, GroupSearch};
use budget::QUICK_WORK;
use gf::Symbol;
use num_bigint::BigUint;

use super::Code;
use crate::{Budget, Error, SymmetricCode};

/// The work on each of the group and the distance, where a result can do without.
pub(crate) const BRIEF: u64 = QUICK_WORK / 2;
/// The same where the result rests on them.
pub(crate) const THOROUGH: u64 = QUICK_WORK * 20;

impl<S: Symbol> Code<S> {
    /// Searches for the whole group, starting from the group in use, and returns the code with it.
    /// Cut short, it has the subgroup that is proved so far.
    pub fn whole_group(&self, budget: &Budget) -> Result<SymmetricCode<S>, Error> {
        let (known, whole) = (self.known(), self.memory().whole.clone());
        let found = match whole {
            _ if known.is_group_whole() => return Ok(known),
            Some(whole) => whole,
            None => {
                let search = GroupSearch::new().maps(known.maps()).known_group(known.group());
                let found = search.budget(budget.clone()).run(&known, |_| ())?;
                known.with_group(&found)?
            }
        };
        let mut memory = self.memory();
        let found = found.with_same_code(&memory.known)?;
        memory.whole =
            memory.whole.take().or_else(|| found.is_group_whole().then(|| found.clone()));
        if memory.wants_whole_group.is_some()
            && found.group().order() >= memory.known.group().order()
        {
            memory.known = found.clone();
        }
        Ok(found)
    }

    /// Searches for the minimum distance and a lightest word. Cut short, it has proved bounds.
    pub fn distance(&self, budget: &Budget) -> Result<DistanceBounds<S>, Error> {
        self.search_distance(budget, |_| ())
    }

    fn search_distance(
        &self,
        budget: &Budget,
        progress: impl FnMut(DistanceProgress),
    ) -> Result<DistanceBounds<S>, Error> {
        let known = self.known();
        let search = DistanceSearch::new().symmetries(known.group_generators());
        let bounds = search.budget(budget.clone()).run(&known, progress)?;
        let mut memory = self.memory();
        if bounds.at_least() >= memory.known.distance_at_least() {
            memory.known = memory.known.clone().with_distance_bounds(&bounds)?;
        }
        Ok(bounds)
    }

    /// Searches for a map, of this code's kind, that takes this code to the other.
    pub fn equivalence(
        &self,
        other: &LinearCode<S>,
        budget: &Budget,
    ) -> Result<Equivalence<S>, Error> {
        let known = self.known();
        let search = EquivalenceSearch::new().maps(known.maps()).known_group(known.group());
        Ok(search.budget(budget.clone()).run(&known, other)?)
    }

    /// The number of codewords of each weight from 0, up to the length or to `up_to`.
    pub fn weights(&self, up_to: Option<usize>, budget: &Budget) -> Result<Vec<BigUint>, Error> {
        Ok(self.known().weight_distribution(up_to, budget)?)
    }

    /// The code with the group that it works with. If that is its whole group, about a second is
    /// spent on it, and a finding says what came of that.
    pub fn with_group_in_use(&self, budget: &Budget) -> SymmetricCode<S> {
        self.seek_group(QUICK_WORK, budget);
        self.known()
    }

    /// Whether more work might find a larger group for the code to use.
    pub(super) fn may_gain_group(&self, work: u64) -> bool {
        let memory = self.memory();
        let is_new = |least: u64| work.max(least) > memory.group_work;
        memory.wants_whole_group.is_some_and(is_new) && !memory.known.is_group_whole()
    }

    /// Spends `work` on the whole group if the code is to use it, and reports what came of that.
    pub(crate) fn seek_group(&self, work: u64, budget: &Budget) {
        if !self.may_gain_group(work) {
            return;
        }
        let work = work.max(self.memory().wants_whole_group.unwrap_or(0));
        let meter = budget.clone().at_most(work).start();
        // A limit of the search is no reason to refuse a result that can do without.
        let _ = self.whole_group(&meter.rest()).inspect_err(|error| meter.finding(error));
        if !meter.is_interrupted() {
            self.memory().group_work = meter.left();
        }
        let known = self.known();
        let group = known.describe_group();
        meter.finding(match known.is_group_whole() {
            true => format!("found {group}"),
            false => format!(
                "the search for the group reached its limit, so this uses {group}; \
                 `permdec group` searches longer, and --group FILE takes its result"
            ),
        });
    }

    /// Spends `work` on the distance, and reports what came of that. A one-point code keeps to its
    /// order bound.
    pub(crate) fn seek_distance(&self, work: u64, budget: &Budget) -> Result<(), Error> {
        let bounds = self.try_distance(work, budget, |_| ())?;
        bounds.iter().for_each(|bounds| report(bounds, budget));
        Ok(())
    }

    /// The same for a decoder that has an algebraic one to fall back on. It gives up after a second
    /// if the proof is then out of sight.
    pub(crate) fn seek_distance_if_hopeful(&self, budget: &Budget) -> Result<(), Error> {
        /// The search estimates its share done from the lightest word so far, and so far too low.
        const HOPELESS: f64 = 0.1 * QUICK_WORK as f64 / THOROUGH as f64;
        let (meter, mut done) = (budget.start(), 1.0);
        let note = |now: DistanceProgress| done = if now.done < 1.0 { now.done } else { done };
        let mut bounds = self.try_distance(QUICK_WORK, budget, note)?;
        if bounds.is_some() && done > HOPELESS {
            bounds = self.try_distance(THOROUGH, &meter.rest(), |_| ())?.or(bounds);
        }
        bounds.iter().for_each(|bounds| report(bounds, budget));
        Ok(())
    }

    /// `None` if there is nothing to gain.
    pub(crate) fn try_distance(
        &self,
        work: u64,
        budget: &Budget,
        progress: impl FnMut(DistanceProgress),
    ) -> Result<Option<DistanceBounds<S>>, Error> {
        let (known, tried) = (self.known(), self.memory().distance_work);
        if known.distance().is_some() || known.curve_code().is_some() || work <= tried {
            return Ok(None);
        }
        let meter = budget.clone().at_most(work).start();
        let bounds = self.search_distance(&meter.rest(), progress)?;
        if !meter.is_interrupted() {
            self.memory().distance_work = meter.left();
        }
        Ok(Some(bounds))
    }
}

fn report<S: Symbol>(bounds: &DistanceBounds<S>, budget: &Budget) {
    budget.start().finding(match bounds.distance() {
        Some(distance) => format!("found d = {distance}"),
        None => format!(
            "the search for the distance reached its limit, with {} ≤ d ≤ {}; \
             `permdec distance` searches longer, and --distance D takes its result",
            bounds.at_least(),
            bounds.at_most()
        ),
    });
}
