/// Why a code was refused, or its words were not counted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Matrix(#[from] linalg::Error),
    #[error(transparent)]
    Halted(#[from] budget::Halt),
    #[error("a code's length must be from 1 to the limit of {limit}, not {length}")]
    LengthLimit { length: usize, limit: usize },
    #[error("symmetry {index}, counted from 0, does not keep the code")]
    NotSymmetry { index: usize },
    #[error(
        "counting the words up to weight {up_to} is past the limit on work; \
         those up to weight {within_reach} can be counted"
    )]
    TooManyWords { up_to: usize, within_reach: usize },
}
