//! The tests of the public API. Those of `agcode` try the distance and `LightWords` too.
#![allow(clippy::unwrap_used, reason = "a test's helpers fail by panicking")]

mod codes;
mod distance;
mod distribution;
mod drawn;
mod light;
