#![doc = include_str!("../README.md")]

mod code;
mod decoder;
pub mod paper;
mod simulation;

pub use agcode::{self, Outcome};
pub use autgroup::{self, Automorphism, Equivalence, Maps};
pub use budget::{Budget, Report};
pub use code::Code;
pub use code::overview::{Coverage, Overview};
pub use code::sets::{SetReport, SetStatus};
pub use code::source::{AnyCurve, Source};
pub use constructions::{self, Name, Step};
pub use decoder::Decoder;
pub use num_bigint::BigUint;
pub use pdsets::{
    Argument, Conclusion, Cosets, Doubt, Error, Family, GroupOrigin, Guarantee, LowerBound,
    Obstacle, PdSet, Progress, Refutation, Remedy, Search, Side, Stage, Status, Supports,
    SymmetricCode, gordon_schonheim,
};
pub use simulation::channel::{Channel, Noise};
pub use simulation::error_rate::ErrorRate;
pub use simulation::verdict::Verdict;
