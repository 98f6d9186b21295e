//! Automorphisms and isomorphisms of coloured graphs, by refinement and backtracking, as in Leon's
//! partition backtrack.
//!
//! Refinement goes by hashes. They are invariants, so a collision can only slow the search: every
//! automorphism still leads to a leaf, and every leaf is tested exactly.

mod backtrack;
mod found;
mod graph;
mod hash;
mod partition;
mod refiner;
mod structure;
mod triples;

pub use backtrack::{Automorphisms, Findings, automorphisms, automorphisms_within, isomorphism};
pub use graph::Graph;
pub use hash::mix;
pub use partition::Partition;
pub use structure::Structure;
