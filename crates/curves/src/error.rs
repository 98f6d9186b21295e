use crate::point::MAX_POINTS;

/// Why a curve or a map could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error("q = {q} is not a prime power")]
    NotPrimePower { q: u32 },
    #[error("s must be at least 2, not {s}")]
    SmallDegree { s: u32 },
    #[error("with q = {q} and s = {s}, the length q^(2s−1) is past the limit of {MAX_POINTS}")]
    LengthLimit { q: u32, s: u32 },
    #[error("the point {point} is not on the curve")]
    OffCurve { point: String },
    #[error("ε must be a non-zero element of the field, not {epsilon}")]
    BadScale { epsilon: u32 },
    #[error("this map exists only on Hermitian curves, where s = 2, not s = {s}")]
    NotHermitian { s: u32 },
    #[error("expected two distinct points, found {point} twice")]
    SamePoint { point: String },
    #[error("the maps belong to different curves")]
    DifferentCurves,
    #[error("the equation must hold {variable}, but that side is constant")]
    ConstantSide { variable: char },
    #[error("the degrees {y} in y and {x} in x must be coprime")]
    NotCoprime { y: usize, x: usize },
    #[error(
        "the degrees {y} in y and {x} in x are past the limit of {each} for each, or of {product} \
         for their product"
    )]
    DegreeLimit { y: usize, x: usize, each: usize, product: usize },
    #[error(
        "the curve is singular: at one of its points, perhaps over a larger field, the derivatives \
         of both sides vanish"
    )]
    Singular,
    #[error(
        "too few affine points: the curve has {count} over GF({order}), and a code needs {least}"
    )]
    TooFewPoints { count: u64, order: u32, least: u64 },
    #[error("the curve has {count} affine points, past the limit of {MAX_POINTS}")]
    PointLimit { count: u64 },
    #[error("the Suzuki curve needs a field of order 2, 8, 32 or 128, not {order}")]
    NotSuzukiField { order: u32 },
    #[error("the divisor names the point {point} twice")]
    NamedTwice { point: String },
    #[error("the divisor names every affine point, which leaves none for the code")]
    AllPointsNamed,
    #[error(
        "the genus {genus} is past the limit of {limit} for duals and for divisors with affine points"
    )]
    GenusLimit { genus: usize, limit: usize },
}
