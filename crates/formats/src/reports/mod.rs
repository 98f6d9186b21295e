//! What `permdec info` and `permdec check` say, for any front end.

mod overview;
mod set;

pub use overview::{overview_json, overview_text};
pub use set::{set_json, set_size, set_summary};
