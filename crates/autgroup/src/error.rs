use budget::Halt;

/// Why a map was refused, or a group could not be found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Matrix(#[from] linalg::Error),
    #[error(transparent)]
    Code(#[from] agcode::Error),
    #[error(transparent)]
    Group(#[from] groups::Error),
    #[error("unknown maps {name:?}: choose permutation, monomial or semilinear")]
    UnknownMaps { name: String },
    #[error("expected {expected} {what}, found {found}")]
    Length { what: &'static str, expected: usize, found: usize },
    #[error("the multiplier at position {position} is zero")]
    ZeroMultiplier { position: usize },
    #[error("generator {index}, counted from 0, does not keep the code")]
    NotAutomorphism { index: usize },
    #[error("the power of Frobenius must be below the field's degree {degree}, not {found}")]
    Frobenius { degree: u32, found: u32 },
    #[error("a search's proof failed: {reason}. This is a bug")]
    FailedProof { reason: &'static str },
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        Self::Group(halt.into())
    }
}

impl From<weights::Error> for Error {
    fn from(error: weights::Error) -> Self {
        match error {
            weights::Error::Halted(halt) => halt.into(),
            other => Self::Code(other.into()),
        }
    }
}

/// The result, or none if the budget ran out first. No search lets that escape as an error.
pub(crate) fn unless_halted<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::Group(groups::Error::Halted(_))) => Ok(None),
        result => result.map(Some),
    }
}

impl Error {
    pub(crate) fn expect(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }
}
