//! Rows of positions: sets, and the generators of a group.

mod group;
mod numbers;
mod sets;
mod written;

pub use group::read_group;
pub use sets::read_sets;
