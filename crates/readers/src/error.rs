use std::io;

use crate::fault::TextError;

/// Why something could not be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Text(#[from] TextError),
    #[error("the file is past the limit of {limit} bytes")]
    FileLimit { limit: u64 },
    #[error("the file holds no {what}")]
    Empty { what: &'static str },
    #[error("the code is zero: {cause}")]
    ZeroCode { cause: String },
    #[error("expected {expected} points, found {found}: {missing} is missing")]
    MissingPoint { expected: usize, found: usize, missing: String },
    #[error("a word has from 1 symbol up to the limit of {limit}, not {found}")]
    WordLength { found: usize, limit: usize },
    #[error("word {word}, symbol {symbol}: {cause}")]
    RawSymbol { word: u64, symbol: usize, cause: gf::Error },
    #[error("word {word}: wrong length: the input ends after {found} of its {expected} bytes")]
    RawLength { word: u64, expected: usize, found: usize },
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Matrix(#[from] linalg::Error),
}
