#![doc = include_str!("../README.md")]

pub mod batch;
mod counting;
mod echelon;
mod error;
mod matrix;
mod orbits;
mod permutation;
mod row_space;
mod tableau;

pub use counting::binomial;
pub use echelon::{Echelon, elimination_work};
pub use error::Error;
pub use matrix::Matrix;
pub use orbits::Orbits;
pub use permutation::{Permutation, complement, indicator};
pub use row_space::RowSpace;
pub use tableau::Tableau;
pub use {gf, ndarray};
