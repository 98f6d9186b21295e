use num_bigint::BigUint;

/// Why a group could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Positions(#[from] linalg::Error),
    #[error("generator {index}, counted from 0, has {found} images, not {expected}")]
    Degree { index: usize, expected: usize, found: usize },
    #[error("the generators do not give a group of order {claimed}")]
    WrongOrder { claimed: BigUint },
    #[error("the group's stabiliser chain is past the limit of {limit} stored images")]
    ChainLimit { limit: usize },
    #[error("proving the group's order is past the limit of {limit} steps")]
    ProofLimit { limit: u64 },
    #[error(transparent)]
    Halted(#[from] budget::Halt),
    #[error("a known automorphism does not keep the invariants that guide the search")]
    NotInvariant,
}
