#![doc = include_str!("../README.md")]

mod limits;
mod meter;
mod report;

pub use limits::{Budget, QUICK_WORK};
pub use meter::{Halt, Meter};
pub use report::Report;
