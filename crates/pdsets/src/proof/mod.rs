//! What is proved, and what each claim rests on.
//!
//! - *A set is a PD set* ([`pd_set`]). The encoder of `agcode` shows that the information set has
//!   full rank, and the lifter of `autgroup` that each member keeps the code. Then [`escape`] shows
//!   that no support, as `families` spells them out, meets the [`blocks`] of all members: the
//!   [`checker`] goes through the listed ones, and searches exactly for a [`hitting`] set of R
//!   positions. Neither the search nor the group is trusted.
//! - *Optimal by a bound* is that, and the arithmetic of [`bound`], for every group.
//! - *Optimal by exhaustion*, and *none exists as every information set was tried*, are not proved
//!   here. They rest on `search::exhaustion` and the group's generators, with no second check.
//! - Any other *none exists* rests on a count of check positions, on a rank, on [`bound`] with the
//!   order that `groups` proves, or for one information set on [`movers`].
//! - *Guaranteed* ([`guarantee`]) rests on the distance, proved or given, and on rank tests.

pub(crate) mod bits;
pub(crate) mod blocks;
pub(crate) mod bound;
pub(crate) mod checker;
pub(crate) mod escape;
mod few_blocks;
pub(crate) mod guarantee;
mod hitting;
pub(crate) mod movers;
mod paper_sets;
pub(crate) mod pd_set;
