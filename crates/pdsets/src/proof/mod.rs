//! The second layer: all that a user must trust. It can be read without the search.
//!
//! [`pd_set`] holds the proof of a set. Its last step is [`escape`], which runs the [`checker`] on
//! the members' [`blocks`], by a search for a [`hitting`] set.

pub(crate) mod bits;
pub(crate) mod blocks;
pub(crate) mod bound;
pub(crate) mod checker;
pub(crate) mod effort;
pub(crate) mod escape;
mod few_blocks;
pub(crate) mod guarantee;
mod hitting;
pub(crate) mod movers;
mod paper_sets;
pub(crate) mod pd_set;
