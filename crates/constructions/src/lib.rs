#![doc = include_str!("../README.md")]

mod construction;
mod cyclic;
mod embedding;
mod error;
mod geometric;
mod name;
mod polynomial;
mod residue;
mod step;
mod zeros;

pub use construction::{Alternant, Construction, Distance, WholeOrders};
pub use cyclic::Cyclic;
pub use embedding::subfield_elements;
pub use error::Error;
pub use linalg;
pub use name::Name;
pub use step::Step;
