/// Elimination on a larger matrix would take minutes.
const MAX_ENTRIES: usize = 1 << 26;

/// Why a code could not be built, or a word was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Matrix(#[from] linalg::Error),
    #[error(transparent)]
    Curve(#[from] curves::Error),
    #[error(transparent)]
    Weights(weights::Error),
    #[error("expected {expected} {what}, found {found}")]
    Length { what: &'static str, expected: usize, found: usize },
    #[error("{found} symbols are not a whole number of words of length {length}")]
    Batch { length: usize, found: usize },
    #[error("a code's length must be from 1 to the limit of {limit}, not {length}")]
    LengthLimit { length: usize, limit: usize },
    #[error("this needs a dense matrix of {rows} × {columns}, past the limit of {limit} entries")]
    DenseLimit { rows: usize, columns: usize, limit: usize },
    #[error(
        "the polynomial does not divide x^{length} − 1, so it generates no cyclic code of that length"
    )]
    NotCyclic { length: usize },
    #[error("the point {point} is listed twice")]
    RepeatedPoint { point: String },
    #[error("unknown order {name:?}: choose orbit, column or sorted")]
    UnknownOrder { name: String },
    #[error(
        "only the paper's curves have the orders orbit and column: choose sorted, or give points"
    )]
    OrderNeedsSigma,
    #[error("the products of this curve's functions have more terms than the limit of {limit}")]
    ProductLimit { limit: usize },
    #[error("the positions are not an information set: their columns are dependent")]
    Dependent,
    #[error("position {position} is an information position, not a check position")]
    NotCheckPosition { position: usize },
    #[error("the minimum distance is not {claimed}: {reason}")]
    WrongDistance { claimed: usize, reason: String },
    #[error("symmetry {index}, counted from 0, does not keep the code")]
    NotSymmetry { index: usize },
}

impl From<agdecoder::Error> for Error {
    fn from(error: agdecoder::Error) -> Self {
        use agdecoder::Error as Cause;
        match error {
            Cause::Field(error) => Self::Field(error),
            Cause::Matrix(error) => Self::Matrix(error),
            Cause::Length { what, expected, found } => Self::Length { what, expected, found },
            Cause::DenseLimit { rows, columns, limit } => Self::DenseLimit { rows, columns, limit },
            Cause::ProductLimit { limit } => Self::ProductLimit { limit },
        }
    }
}

impl Error {
    pub(crate) fn expect(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }

    pub(crate) fn check_dense(rows: usize, columns: usize) -> Result<(), Self> {
        if rows.saturating_mul(columns) <= MAX_ENTRIES {
            Ok(())
        } else {
            Err(Self::too_dense(rows, columns))
        }
    }

    pub(crate) fn too_dense(rows: usize, columns: usize) -> Self {
        Self::DenseLimit { rows, columns, limit: MAX_ENTRIES }
    }
}
