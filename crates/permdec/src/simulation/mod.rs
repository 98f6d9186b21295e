//! The last layer: random damage, and what a decoder makes of it.

pub(crate) mod channel;
pub(crate) mod error_rate;
mod run;
pub(crate) mod verdict;
