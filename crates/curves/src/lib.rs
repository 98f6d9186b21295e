#![doc = include_str!("../README.md")]

mod divisor;
mod error;
mod footprint;
pub mod lagrange;
mod maps;
mod model;
mod norm_trace;
mod point;
mod pointed;
mod polynomial;
mod ring;
mod separated;
mod substitution;
mod suzuki;

pub use divisor::{Divisor, RiemannRoch};
pub use error::Error;
pub use footprint::{Footprint, Step};
pub use gf;
pub use model::Symmetries;
pub use norm_trace::{Automorphism, Collineation, Curve, Monomial, ProjectivePoint, field_order};
pub use point::{MAX_POINTS, Point};
pub use pointed::{Equation, PointedCurve};
pub use ring::{FunctionRing, Generator, Products};
pub use substitution::{Substitution, Substitutions, Term};
