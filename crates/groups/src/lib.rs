#![doc = include_str!("../README.md")]

mod chain;
mod elements;
mod error;
mod grace;
mod group;
mod proof;
mod sampler;
pub mod search;
mod solvable;
mod subgroups;
mod tree;
mod twins;

pub use budget;
pub use elements::Product;
pub use error::Error;
pub use grace::with_grace;
pub use group::Group;
pub use linalg::Permutation;
pub use num_bigint::BigUint;
