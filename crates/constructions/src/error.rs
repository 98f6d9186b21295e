/// The longest code.
pub(crate) const MAX_LENGTH: usize = 1 << 16;
/// Elimination on a matrix with more entries would take minutes.
const MAX_ENTRIES: usize = 1 << 26;

/// Why a code could not be constructed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Matrix(#[from] linalg::Error),
    #[error(
        "unknown code {text:?}: choose hamming:R, simplex:R, golay:N, rm:R,M, bch:N,DELTA, rs:N,K or qr:P"
    )]
    UnknownName { text: String },
    #[error(
        "unknown step {text:?}: choose dual, puncture:LIST, shorten:LIST, extend, subfield:ORDER or trace:ORDER"
    )]
    UnknownStep { text: String },
    #[error("{text:?} is no position or rising range of positions, such as 5 or 0..3")]
    Positions { text: String },
    #[error("it would leave no position")]
    NoPositions,
    #[error("there is no {name} over GF({order}): {reason}")]
    NoSuchCode { name: String, order: u32, reason: String },
    #[error(
        "the polynomial does not divide x^{length} − 1, so it generates no cyclic code of that length"
    )]
    NotCyclic { length: usize },
    #[error("the roots of x^{length} − 1 lie in a field past the limit of order {}", gf::MAX_ORDER)]
    SplittingField { length: usize },
    #[error("a code's length must be from 1 to the limit of {MAX_LENGTH}")]
    LengthLimit,
    #[error(
        "this needs a dense matrix of {rows} × {columns}, past the limit of {MAX_ENTRIES} entries"
    )]
    DenseLimit { rows: usize, columns: usize },
}

pub(crate) fn check_shape(rows: usize, columns: usize) -> Result<(), Error> {
    if !(1..=MAX_LENGTH).contains(&columns) {
        return Err(Error::LengthLimit);
    }
    if rows.saturating_mul(columns) > MAX_ENTRIES {
        return Err(Error::DenseLimit { rows, columns });
    }
    Ok(())
}
