//! The crate through its public interface.
#![allow(clippy::unwrap_used, reason = "a test's helpers fail by panicking")]

mod chains;
mod graphs;
mod subgroups;
