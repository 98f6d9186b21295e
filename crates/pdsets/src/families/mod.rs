//! The first layer: where errors may lie.

pub(crate) mod family;
pub(crate) mod paper_maps;
pub(crate) mod supports;
