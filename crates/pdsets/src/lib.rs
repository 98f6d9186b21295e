#![doc = include_str!("../README.md")]

mod abridged;
mod code;
mod cosets;
mod error;
mod families;
mod proof;
mod search;
mod status;
mod work;

pub use code::{GroupOrigin, SymmetricCode};
pub use cosets::{Cosets, Side};
pub use error::{Doubt, Error, Obstacle, Refutation, Remedy};
pub use families::family::Family;
pub use families::paper_maps::{two_error_maps, x_burst_maps, y_burst_maps};
pub use families::supports::{Listed, Supports};
pub use proof::bound::{Argument, LowerBound, gordon_schonheim};
pub use proof::guarantee::Guarantee;
pub use proof::pd_set::PdSet;
pub use search::run::{Conclusion, Progress, Search};
pub use status::{Stage, Status};
pub use {agcode, autgroup, budget};
