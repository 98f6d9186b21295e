//! Lower bounds on the size of a PD set.
//!
//! The positions that a member moves out of the information set are n − k, and every R positions
//! lie within those of some member. So an R-PD set is a covering design C(n, n − k, R).

use std::fmt;

use gf::Symbol;
use itertools::Itertools;
use num_bigint::BigUint;

use super::few_blocks::least_members;
use crate::families::supports::Supports;
use crate::{Error, Family, SymmetricCode};

/// No PD set has fewer members than this.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LowerBound {
    /// The number of members.
    pub size: BigUint,
    /// What proves it, and so for which groups it holds.
    pub argument: Argument,
}

/// What proves a [`LowerBound`]. It displays as the bound's name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// [`gordon_schonheim`].
    #[default]
    GordonSchonheim,
    /// The ratio n/(n − k) that few members allow (Mills; Todorov), carried up by Schönheim's step.
    FewBlocks,
    /// Every information set was tried, with every choice of members of the code's group.
    Exhaustion,
}

impl LowerBound {
    /// Whether a set of this size is optimal.
    pub fn is_met_by(&self, size: usize) -> bool {
        self.size >= size.into()
    }

    /// If not, it holds only for sets within the group that was searched.
    pub fn holds_for_every_group(&self) -> bool {
        self.argument != Argument::Exhaustion
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::GordonSchonheim => "Gordon–Schönheim",
            Self::FewBlocks => "Mills–Todorov",
            Self::Exhaustion => "exhaustive",
        })
    }
}

/// The Gordon–Schönheim bound: an r-PD set for `positions` positions, of a code with `checks` check
/// positions, has at least this many members. `None` if r > `checks`, when there is no such set.
pub fn gordon_schonheim(positions: usize, checks: usize, r: usize) -> Option<BigUint> {
    schonheim_steps(positions, checks, r, |_, _, _| 1)
}

/// Schönheim's step, C(v, c, r) ≥ v/c · C(v − 1, c − 1, r − 1), from r = 0 up. After each step the
/// bound is raised to `known(v, c, r)`.
fn schonheim_steps(
    positions: usize,
    checks: usize,
    r: usize,
    known: fn(usize, usize, usize) -> usize,
) -> Option<BigUint> {
    let r = r.min(positions);
    (r <= checks).then(|| {
        (0..r).rev().fold(BigUint::from(1_u8), |bound, i| {
            let (v, c) = (positions - i, checks - i);
            ((bound * v + (c - 1)) / c).max(known(v, c, r - i).into())
        })
    })
}

impl<S: Symbol> SymmetricCode<S> {
    /// The number of positions in the largest support of `family`.
    pub fn largest_support(&self, family: &Family) -> Result<usize, Error> {
        Ok(Supports::new(self, family)?.largest())
    }

    /// A lower bound on the size of any PD set for `family`: [`gordon_schonheim`] for its weights,
    /// and for single errors within its other supports. `None` if a support exceeds n − k.
    pub fn lower_bound(&self, family: &Family) -> Result<Option<BigUint>, Error> {
        Ok(Supports::new(self, family)?.lower_bound(self.redundancy()))
    }

    /// The best bound that holds for every group, with its name. It is at least
    /// [`lower_bound`](Self::lower_bound).
    pub fn best_lower_bound(&self, family: &Family) -> Result<Option<LowerBound>, Error> {
        Ok(Supports::new(self, family)?.best_lower_bound(self.redundancy()))
    }
}

impl Supports {
    pub(crate) fn lower_bound(&self, checks: usize) -> Option<BigUint> {
        self.covering_bound(checks, |_, _, _| 1)
    }

    pub(crate) fn best_lower_bound(&self, checks: usize) -> Option<LowerBound> {
        let size = self.covering_bound(checks, least_members)?;
        let is_better = size > self.lower_bound(checks)?;
        let argument = if is_better { Argument::FewBlocks } else { Argument::GordonSchonheim };
        Some(LowerBound { size, argument })
    }

    fn covering_bound(
        &self,
        checks: usize,
        known: fn(usize, usize, usize) -> usize,
    ) -> Option<BigUint> {
        if self.largest() > checks {
            return None;
        }
        let touched =
            if self.run > 0 { self.length } else { self.sets.iter().flatten().unique().count() };
        let parts = self.weights.iter().map(|weight| (weight.within.count_ones(..), weight.size));
        parts
            .chain([(touched, 1)])
            .filter_map(|(positions, r)| schonheim_steps(positions, checks, r, known))
            .max()
    }
}
