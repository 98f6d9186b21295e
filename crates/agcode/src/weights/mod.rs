//! Light codewords and the minimum distance, by the Brouwer–Zimmermann method.
//!
//! A light word is light on one of several information sets. So [`enumeration`] lists the messages
//! of weight 1, 2, … on each [`window`], until [`coverage`] shows that no light word is left. One
//! such [`step`] is a [`scan`] of packed words, or on a large field a choice of [`zeros`].
//!
//! All of it works on `u16` symbols, so that it is compiled once.

mod cauchy;
mod coverage;
mod distance;
mod divisibility;
mod enumeration;
mod haul;
mod light;
mod planes;
mod scan;
mod schedule;
mod step;
mod sums;
mod window;
mod zeros;

pub use budget::{Budget, Meter, QUICK_WORK};
pub use distance::{DistanceBounds, DistanceProgress, DistanceSearch};
pub use light::LightWords;
