#![doc = include_str!("../README.md")]

mod automorphism;
mod error;
mod lifter;
mod maps;
mod search;

pub use automorphism::Automorphism;
pub use error::Error;
pub use lifter::Lifter;
pub use maps::Maps;
pub use search::{
    Difference, Equivalence, EquivalenceSearch, FoundGroup, GroupProgress, GroupSearch, Stage,
};
pub use {agcode, budget, groups};
