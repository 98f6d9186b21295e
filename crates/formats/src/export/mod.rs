//! A code, its group or a PD set, written for another program or for a paper.

mod dialect;
mod maps;
mod request;
mod script;
mod style;
mod tables;
mod writer;

pub use dialect::Language;
pub use maps::{Phi, WrittenMap};
pub use request::{ExportRequest, Target};
pub use tables::{ExportError, Table};
pub use writer::{Export, Form};
