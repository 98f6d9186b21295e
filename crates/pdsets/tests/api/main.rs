//! The public interface. The tests of `permdec` cover what it shares with the decoders.

mod budgets;
mod codes;
mod cosets;
mod guarantees;
mod lines;
mod proofs;
