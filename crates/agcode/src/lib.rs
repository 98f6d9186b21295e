#![doc = include_str!("../README.md")]

mod algebraic;
mod curve_code;
mod cyclic;
mod divisor_code;
mod encoder;
mod erasures;
mod error;
mod geometry;
mod hypotheses;
mod information;
mod linear;
mod one_point;
mod order;
mod source;
mod weights;

pub use algebraic::AlgebraicDecoder;
pub use curve_code::CurveCode;
pub use divisor_code::DivisorCode;
pub use encoder::Encoder;
pub use erasures::Outcome;
pub use error::Error;
pub use linear::LinearCode;
pub use one_point::OnePointCode;
pub use order::PointOrder;
pub use weights::{
    Budget, DistanceBounds, DistanceProgress, DistanceSearch, LightWords, Meter, QUICK_WORK,
    WeightsError,
};
pub use {curves, gf, linalg};
