//! The search for PD sets. Nothing here is trusted: every set ends in [`PdSet::check`].
//!
//! It thinks in *blocks*: a member's block is the positions that it moves into the information set,
//! and the member's inverse, its *placement*, carries the information set onto that block.
//!
//! [`first`] builds one set quickly. [`rounds`] then tries, again and again, each way to a smaller
//! one: [`tiling`] and [`islands`] where blocks are small, a [`population`] of local searches, and
//! [`exhaustion`] where the code is tiny.
//!
//! [`PdSet::check`]: crate::PdSet::check

mod arena;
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
mod setting;
mod tiling;
mod trial;
