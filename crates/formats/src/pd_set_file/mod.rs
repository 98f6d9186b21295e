//! The PD-set file. Every file of a released version must keep opening.

mod construction;
mod description;
mod error;
mod read;
mod write;

pub(crate) use description::describe;
pub use error::PdSetFileError;
pub use read::{PdSetFile, load_pd_set};
pub use write::{save_pd_set, save_pd_set_of, write_set_report};
