//! PD sets for a code: the share of the time that each search gets, and what a result proves.

use std::time::{Duration, Instant};

use agcode::WeightsError;
use gf::Symbol;

use super::Code;
use super::searches::{BRIEF, THOROUGH};
use crate::{Budget, Doubt, Error, Family, LowerBound, Maps, PdSet, Progress, Search};

/// However short the time, the group and the distance may take this long.
const LEAST_SHARE: Duration = Duration::from_secs(1);

/// What is proved of the smallest PD set for a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetStatus {
    /// No group has a smaller set than this one.
    Optimal,
    /// The group in use has none.
    OptimalInGroup,
    /// There is a set, and there may be a smaller one.
    Found,
    /// No group has a set.
    None,
    /// The group in use has none.
    NoneInGroup,
    /// None was found, though one may exist.
    NotFound,
}

/// The answer to a request for a PD set, which may be that there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SetReport<S: Symbol = u8> {
    /// The set, or why there is none.
    pub set: Result<PdSet<S>, Error>,
    /// The best bound on its size, unless a support is larger than n − k.
    pub lower_bound: Option<LowerBound>,
}

impl SetStatus {
    /// `optimal`, `optimal-in-group`, `found`, `none`, `none-in-group` or `not-found`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::OptimalInGroup => "optimal-in-group",
            Self::Found => "found",
            Self::None => "none",
            Self::NoneInGroup => "none-in-group",
            Self::NotFound => "not-found",
        }
    }

    fn of_refusal(error: &Error) -> Self {
        match error {
            Error::FamilyTooLarge { .. } => Self::None,
            Error::NotCovered { obstacle, .. } if obstacle.holds_for_every_group() => Self::None,
            Error::NotCovered { obstacle, .. } if obstacle.is_final() => Self::NoneInGroup,
            _ => Self::NotFound,
        }
    }
}

impl<S: Symbol> SetReport<S> {
    /// A set that came from elsewhere, beside the bound that holds for every group.
    pub fn of(set: PdSet<S>) -> Result<Self, Error> {
        Ok(Self { lower_bound: set.code().best_lower_bound(set.family())?, set: Ok(set) })
    }

    /// The number of members.
    pub fn size(&self) -> Option<usize> {
        self.set.as_ref().ok().map(|set| set.members().len())
    }

    /// What is proved.
    pub fn status(&self) -> SetStatus {
        let met = |bound: &&LowerBound| self.size().is_some_and(|size| bound.is_met_by(size));
        match (&self.set, self.lower_bound.as_ref().filter(met)) {
            (Err(error), _) => SetStatus::of_refusal(error),
            (Ok(_), Some(bound)) if bound.holds_for_every_group() => SetStatus::Optimal,
            (Ok(_), Some(_)) => SetStatus::OptimalInGroup,
            (Ok(_), None) => SetStatus::Found,
        }
    }
}

impl<S: Symbol> Code<S> {
    /// The smallest PD set that [`search`](Self::search) finds with seed 0.
    pub fn pd_set(&self, family: &Family, budget: &Budget) -> Result<PdSet<S>, Error> {
        self.search(family, &Search::new(), budget)?.set
    }

    /// Searches for the smallest PD set, with the seed and the rounds of `search`.
    ///
    /// The searches for a group and a distance take half of the budget's time at most, or a second
    /// if that is more. They go past it only while the group in hand gives no set, and a finding
    /// then says so. The final proof comes on top.
    pub fn search(
        &self,
        family: &Family,
        search: &Search,
        budget: &Budget,
    ) -> Result<SetReport<S>, Error> {
        if self.known().largest_support(family).is_err() {
            return self.search_in_group(family, search, budget);
        }
        let (meter, half) = (budget.start(), budget.time.map(|time| time / 2));
        let share = half.map(|half| half.max(LEAST_SHARE));
        let preparation = budget.clone().with_time(share).start();
        // The set rests on the group, and only its guarantee on the distance.
        self.seek_group(THOROUGH, &budget.clone().with_time(share.map(|share| share / 4 * 3)));
        self.seek_distance(BRIEF, &preparation.rest())?;

        let budget = budget.clone().with_time(meter.rest().time.max(half));
        let mut report = self.search_in_group(family, search, &budget)?;
        for work in [THOROUGH / 8, THOROUGH] {
            let lacks_set = matches!(report.status(), SetStatus::NoneInGroup | SetStatus::NotFound);
            if lacks_set && half.is_some() && self.may_gain_group(work) && !meter.is_cancelled() {
                meter
                    .finding("the group in hand gives no set, so its search goes on past the time");
                let order = self.known().group_order();
                self.seek_group(work, &budget.clone().with_time(None));
                if self.known().group_order() > order {
                    report = self.search_in_group(family, search, &budget)?;
                }
            }
        }
        Ok(report)
    }

    /// A search for each family, all within one group, for a row of a table. The budget's time is for
    /// each search, and again for the group. Its flag gives [`Error::Stopped`].
    pub fn search_each(
        &self,
        families: &[Family],
        search: &Search,
        budget: &Budget,
    ) -> Result<Vec<SetReport<S>>, Error> {
        self.seek_group(
            THOROUGH,
            &budget.clone().with_time(budget.time.map(|time| time.max(LEAST_SHARE))),
        );
        if self.known().distance().is_none() {
            self.distance(&budget.clone().with_time(None).at_most(BRIEF))?;
        }
        let reports = families.iter().map(|family| self.search_in_group(family, search, budget));
        let reports = reports.collect();
        if budget.start().is_cancelled() { Err(Error::Stopped) } else { reports }
    }

    fn search_in_group(
        &self,
        family: &Family,
        search: &Search,
        budget: &Budget,
    ) -> Result<SetReport<S>, Error> {
        let (known, meter, start, mut best) = (self.known(), budget.start(), Instant::now(), None);
        let noun = if known.maps() == Maps::Permutation { "permutation" } else { "map" };
        let announce = |Progress { round, size, .. }| {
            if let Some(size) = size.filter(|&size| best.replace(size) != Some(size)) {
                let (seconds, plural) =
                    (start.elapsed().as_secs_f64(), if size == 1 { "" } else { "s" });
                meter
                    .finding(format_args!("{seconds:6.1} s, round {round}: {size} {noun}{plural}"));
            }
        };
        match search.clone().budget(budget.clone()).conclude(&known, family, announce) {
            Err(error @ Error::FamilyTooLarge { .. }) => {
                Ok(SetReport { set: Err(error), lower_bound: None })
            }
            Ok(found) => Ok(SetReport { set: Ok(found.set), lower_bound: Some(found.lower_bound) }),
            Err(error @ (Error::NotCovered { .. } | Error::Stopped | Error::Limit { .. })) => {
                Ok(SetReport { set: Err(error), lower_bound: known.best_lower_bound(family)? })
            }
            Err(error) => Err(error),
        }
    }

    /// The paper's set for the family, proved for this code.
    pub fn paper_set(&self, family: &Family, budget: &Budget) -> Result<PdSet<S>, Error> {
        PdSet::from_paper_within(&self.known(), family, budget)
    }

    /// A PD set that is found quickly, is always the same, and encodes fast.
    pub fn any_pd_set(&self, family: &Family, budget: &Budget) -> Result<PdSet<S>, Error> {
        self.known().largest_support(family)?;
        let meter = budget.start();
        self.seek_group(THOROUGH, &meter.rest());
        self.seek_distance(BRIEF, &meter.rest())?;
        meter.progress("finding a PD set");
        PdSet::find_within(&self.known(), family, &meter.rest())
    }

    /// The set that a picture shows: the paper's where there is one, and otherwise any.
    pub fn set_to_draw(&self, family: &Family, budget: &Budget) -> Result<PdSet<S>, Error> {
        self.paper_set(family, budget).or_else(|_| self.any_pd_set(family, budget))
    }

    /// An error's message, with the group that it holds for, or the flag that would help.
    pub fn explain(&self, error: &Error) -> String {
        let known = self.known();
        let has_more_maps = self.field().order() > 2 && known.maps() < Maps::Semilinear;
        let has_searched = self.memory().wants_whole_group.is_some();
        let flags = [
            ("--whole-group", !known.is_group_whole() && !has_searched),
            ("--maps", has_more_maps),
            ("--group", !known.is_group_whole() && has_searched),
        ];
        let flags =
            Vec::from_iter(flags.into_iter().filter_map(|(flag, helps)| helps.then_some(flag)));
        let larger = match flags.join(" or ") {
            flags if flags.is_empty() => flags,
            flags => format!("; {flags} may give a larger one"),
        };
        match error {
            Error::NotCovered { .. } | Error::Stopped
                if SetStatus::of_refusal(error) != SetStatus::None =>
            {
                format!("{error}. The group in use is {}{larger}", known.describe_group())
            }
            Error::Code(agcode::Error::Weights(WeightsError::TooManyWords {
                within_reach,
                ..
            })) => {
                format!("{error}; use --up-to {within_reach}")
            }
            Error::Unsettled { doubt: Doubt::Distance { .. }, .. } => {
                format!("{error}; give --distance D, or name a family with --errors")
            }
            _ => error.to_string(),
        }
    }
}
