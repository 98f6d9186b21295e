/// Why a decoder could not be built, or a word was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Matrix(#[from] linalg::Error),
    #[error("expected {expected} {what}, found {found}")]
    Length { what: &'static str, expected: usize, found: usize },
    #[error("interpolation needs a table of {rows} × {columns}, past the limit of {limit} entries")]
    DenseLimit { rows: usize, columns: usize, limit: usize },
    #[error("the curve's multiplication table has more than {limit} terms")]
    ProductLimit { limit: usize },
}
