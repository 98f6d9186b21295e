#![doc = include_str!("../README.md")]

mod algebra;
mod decoder;
mod dependence;
mod election;
mod error;
mod function;
mod ideal;
mod locator;
mod ring;
mod syndrome;
mod transform;
mod voting;

pub use decoder::Decoder;
pub use error::Error;
