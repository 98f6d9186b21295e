//! A code, its group or a PD set, written for another program or for a paper.

mod dialect;
mod maps;
mod script;
mod style;
mod tables;
mod writer;

pub use dialect::Language;
pub use maps::{Phi, WrittenMap};
pub use tables::{ExportError, Table};
pub use writer::{Export, Form};
