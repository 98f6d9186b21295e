//! The tests of the public API, as one program, because each program compiles the generic code anew.
#![allow(clippy::unwrap_used, reason = "a test's helpers fail by panicking")]
#![allow(deprecated, reason = "programs that were written for a release must keep working")]

mod algebraic;
mod codes;
mod curves;
mod divisors;
mod reference;
mod shortcuts;
mod weights;
