//! What a one-point code knows from its curve, with no elimination.

mod evaluation;
mod lightest;
mod residues;
mod staircase;

pub(crate) use evaluation::{Geometry, sorted};
pub(crate) use lightest::ProductOfLines;
pub(crate) use residues::Residues;
pub(crate) use staircase::Staircase;
