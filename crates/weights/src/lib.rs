#![doc = include_str!("../README.md")]

mod basis;
mod cauchy;
mod coverage;
mod distance;
mod distribution;
mod divisibility;
mod drawn;
mod enumeration;
mod error;
mod guess;
mod haul;
mod light;
mod planes;
mod scan;
mod schedule;
mod step;
mod sums;
mod symmetry;
mod window;
mod zeros;

pub use basis::Words;
pub use distance::{Bounds, DistanceProgress, Known};
pub use drawn::RandomWords;
pub use error::Error;
pub use light::LightWords;
pub use {budget, linalg, num_bigint};
