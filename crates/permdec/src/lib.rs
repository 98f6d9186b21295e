#![doc = include_str!("../README.md")]

mod decoder;
pub mod paper;
mod simulation;

pub use agcode::{self, Outcome};
pub use autgroup::{self, Automorphism, Maps};
pub use budget::{Budget, Report};
pub use decoder::Decoder;
pub use num_bigint::BigUint;
pub use pdsets::{
    Argument, Conclusion, Doubt, Error, Family, GroupOrigin, Guarantee, LowerBound, Obstacle,
    PdSet, Progress, Refutation, Remedy, Search, Stage, Status, SymmetricCode, gordon_schonheim,
};
pub use simulation::channel::{Channel, Noise};
pub use simulation::error_rate::ErrorRate;
pub use simulation::verdict::Verdict;
