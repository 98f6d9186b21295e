#![doc = include_str!("../README.md")]

mod error;
mod fault;
mod formula;
mod matrix;
mod meaning;
mod object;
mod points;
mod positions;
mod reading;
mod stated;
mod symbols;
mod text;
mod words;

pub use error::Error;
pub use fault::{Fault, Place, TextError};
pub use formula::{Equation, parse_divisor, parse_equation, parse_polynomial};
pub use matrix::{MatrixRole, read_code_matrix, read_matrix};
pub use points::read_points;
pub use positions::{read_group, read_sets};
pub use reading::{Note, Reading, Skipped};
pub use text::encoding::{check_file_size, read_text};
pub use text::fence::unfenced;
pub use words::{Batch, Block, WordFormat, WordReader};
pub use {curves, gf, linalg};
