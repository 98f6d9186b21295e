//! What `permdec info`, `check` and `equivalent` say, for any front end.

mod equivalence;
mod overview;
mod set;

pub use equivalence::equivalence_json;
pub use overview::{overview_json, overview_text};
pub use set::{set_json, set_size, set_summary};
