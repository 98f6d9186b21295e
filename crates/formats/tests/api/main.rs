//! The readers and printers, through their public API.

mod common;
mod exports;
mod groups;
mod matrices;
mod polynomials;
mod released;
mod released_paths;
mod streams;
