//! The crate through its public interface.
#![allow(clippy::unwrap_used, reason = "a test's helpers fail by panicking")]
#![allow(deprecated, reason = "what was released must keep working")]

mod brute;
mod codes;
mod equivalence;
mod lifting;
mod reach;
mod search;
