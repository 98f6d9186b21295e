//! The tests of the public API, as one program, because each program compiles the generic code anew.

#![allow(deprecated, reason = "programs that were written for a release must keep working")]

mod chains;
mod channels;
mod common;
mod decoding;
mod front_door;
mod pd_sets;
mod proofs;
mod search;
mod small_codes;
mod verdicts;
