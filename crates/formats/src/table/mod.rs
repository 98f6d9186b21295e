//! A table of codes and their PD sets, as a paper prints it.

mod row;
mod sweep;
mod writer;

pub use row::{TableCell, TableRow};
pub use sweep::{Tabulated, Tabulation, parse_gammas};
pub use writer::{TableForm, TableWriter};
