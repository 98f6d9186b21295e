use std::io;

/// The value of the key `format`.
pub(super) const FORMAT: &str = "permdec-pdset";

/// Why a PD set was not loaded or saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum PdSetFileError {
    #[error(transparent)]
    Text(#[from] readers::Error),
    #[error(transparent)]
    Write(#[from] io::Error),
    #[error("not a PD-set file{}: {cause}", version.map(|v| format!(" of version {v}")).unwrap_or_default())]
    Malformed { version: Option<u64>, line: usize, column: usize, cause: String },
    #[error("not a PD-set file: its format is {found:?}, not {FORMAT:?}")]
    Format { found: String },
    #[error("unknown format version {found}: this permdec reads versions up to {latest}")]
    Version { found: u64, latest: u64 },
    #[error("its code needs {needs}")]
    Incomplete { needs: &'static str },
    #[error("its code: {0}")]
    Code(agcode::Error),
    #[error("its construction: {cause}")]
    Construction { cause: String },
    #[error("its code is over the field with the modulus {expected}, not {found}")]
    OtherField { expected: String, found: String },
    #[error("{what} has the wrong length: {found} entries, not {expected}")]
    Length { what: String, expected: usize, found: usize },
    #[error("permutation {index} (counted from 0) is not a permutation: {cause}")]
    NotPermutation { index: usize, cause: linalg::Error },
    #[error("member {index} (counted from 0): {cause}")]
    NotMap { index: usize, cause: permdec::autgroup::Error },
    #[error("a PD-set file cannot name {what}")]
    Unnamed { what: String },
    /// A well-formed file that is wrong gives [`permdec::Error::Refuted`], with the witness.
    #[error(transparent)]
    Proof(#[from] permdec::Error),
}

impl PdSetFileError {
    pub(super) fn in_code(cause: impl Into<agcode::Error>) -> Self {
        Self::Code(cause.into())
    }
}
