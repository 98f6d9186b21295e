//! What a search is for, and so how hard it tries.

use super::problem::{Cover, Failure, Problem};
use crate::Error;
use crate::proof::bound::LowerBound;
use crate::proof::effort::Effort;

/// What a search for an answer at once may spend on its first cover, and on each try and each proof
/// in a round.
const QUICK_WORK: u64 = 1 << 29;
const QUICK_TRY: u64 = 1 << 23;
const QUICK_PROOF: f64 = (1 << 16) as f64;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Goal {
    #[default]
    Smallest,
    Any,
    AnyAtOnce,
}

impl Goal {
    /// The most work for a first cover.
    pub(super) fn work(self) -> u64 {
        if self == Self::AnyAtOnce { QUICK_WORK } else { Effort::FULL }
    }

    /// The most work for one try in a round.
    pub(super) fn work_per_try(self) -> u64 {
        if self == Self::AnyAtOnce { QUICK_TRY } else { Effort::FULL }
    }

    /// Whether this first result leaves something to be found.
    pub(super) fn is_open(self, first: &Result<Cover, Failure>, bound: &LowerBound) -> bool {
        match first {
            Ok(cover) => self == Self::Smallest && !bound.is_met_by(cover.size()),
            Err(Failure::Blocked(obstacle)) => !obstacle.is_final(),
            Err(Failure::Broke(error)) => matches!(error, Error::Limit { .. }),
        }
    }

    pub(super) fn is_served_by_rounds(self, problem: &Problem<'_>) -> bool {
        // On a fixed information set, the first cover has tried all that moves a support.
        let has_news = problem.columns.is_some();
        match self {
            Self::Smallest => problem.proof_work() <= Effort::FULL as f64,
            Self::Any => has_news && problem.proof_work() <= Effort::FULL as f64,
            Self::AnyAtOnce => has_news && problem.proof_work() <= QUICK_PROOF,
        }
    }
}
