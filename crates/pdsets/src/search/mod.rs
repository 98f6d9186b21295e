//! The search for PD sets. Every set that it finds ends in [`PdSet::check`].
//!
//! For an information set I, a member's *block* is the positions that it moves into I. That is
//! another information set, and the member corrects just the supports that miss it. So the task is
//! a set cover: choose few images of I under the group, such that each support misses one. A *cover*
//! is such a choice before its proof. A member's inverse, which carries I onto the block, is its
//! *placement*.
//!
//! [`first`] builds one cover greedily. [`rounds`] then tries, again and again, each way to a
//! smaller one: [`tiling`] and [`islands`] where blocks are small, a [`population`] of local
//! searches, and [`exhaustion`] where the code is tiny. At the end, [`regroup`] makes cosets of it.
//!
//! The odds and counts in these files are heuristics. They decide only how soon a small set turns up.
//!
//! [`PdSet::check`]: crate::PdSet::check

mod columns;
mod exhaustion;
mod first;
mod islands;
mod listed;
mod packing;
mod population;
mod problem;
mod quotient;
mod recipe;
mod refusal;
mod regroup;
mod rounds;
pub(crate) mod run;
mod sample;
mod setting;
mod tiling;
mod trial;
