#![doc = include_str!("../README.md")]

mod element;
mod engine;
mod engine_name;
mod error;
mod field;
pub mod formula;
mod kernel;
mod modulus;
mod notation;
mod order;
mod polynomial;
mod slices;
mod subfield;
mod symbol;
mod syntax;

pub use element::Gf;
pub use engine::Engine;
pub use error::Error;
pub use field::Field;
pub use kernel::{Block, BlockMut};
pub use modulus::Modulus;
pub use notation::{Notation, Parsed};
pub use order::{MAX_ORDER, prime_power};
pub use slices::transpose;
pub use subfield::Subfield;
pub use symbol::Symbol;
