use num_bigint::BigUint;

use crate::abridged::{AbridgedList, AbridgedNumber};
use crate::status::Status;

/// Why a request was refused. `permdec` shares this type, so some variants are its own.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error(transparent)]
    Code(#[from] agcode::Error),
    #[error(transparent)]
    Automorphism(autgroup::Error),
    #[error(transparent)]
    Group(#[from] groups::Error),
    #[error(
        "unknown error family {text:?}: choose x-burst, y-burst, orbit-burst, weight:R, burst:L or \
         sets:FILE, or join them with commas"
    )]
    UnknownFamily { text: String },
    #[error("the family {family} needs a code on a curve")]
    NeedsCurve { family: String },
    #[error(
        "the family orbit-burst needs a one-point Hermitian or norm-trace code, given by q, s and γ"
    )]
    NeedsOrbits,
    #[error("the family {family} does not fit a code of length {length}")]
    FamilyTooLarge { family: String, length: usize },
    #[error("the family has no supports")]
    EmptyFamily,
    #[error("the group's generator {} does not keep the code", index + 1)]
    BadGenerator { index: usize },
    #[error("{what} is past the limit")]
    Limit { what: String },
    #[error("the work was stopped before a PD set was found and proved")]
    Stopped,
    #[error("not a PD set: {0}")]
    Refuted(#[from] Refutation),
    #[error("{family} is not covered: {obstacle}{}", remedy.map(|r| format!("; {r}")).unwrap_or_default())]
    NotCovered { family: String, obstacle: Obstacle, remedy: Option<Remedy> },
    #[error("the paper has no PD set for {family} on this code")]
    NotInPaper { family: String },
    #[error("{name} must be a probability from 0 to 1, not {value}")]
    Probability { name: &'static str, value: String },
    #[error("the code is zero, so it holds no message")]
    ZeroCode,
    #[error("{reason}")]
    Construction { reason: String },
    #[error("the two arguments belong to different codes")]
    OtherCode,
    /// `before` has the statuses of the batch's earlier words, so its length is the word's index.
    #[error("the word cannot be settled within the limit: {doubt}")]
    Unsettled { doubt: Doubt, before: Vec<Status> },
}

/// An error of the code has one form, whichever crate met it.
impl From<autgroup::Error> for Error {
    fn from(error: autgroup::Error) -> Self {
        match error {
            autgroup::Error::Code(error) => Self::Code(error),
            other => Self::Automorphism(other),
        }
    }
}

macro_rules! through_agcode {
    ($($source:ty),*) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self::Code(error.into())
            }
        }
    )*};
}

through_agcode!(gf::Error, linalg::Error, curves::Error);

/// The witness that a proposed PD set is none. Positions and indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Refutation {
    #[error("the information set has {found} distinct positions, but the dimension is {dimension}")]
    InformationSetSize { found: usize, dimension: usize },
    #[error(
        "the information set has rank {rank}, not full rank: position {position} depends on the others"
    )]
    Dependent { rank: usize, position: usize },
    #[error("permutation {index} (counted from 0) does not keep the code")]
    NotAutomorphism { index: usize },
    #[error(
        "the support {} escapes: no member moves it out of the information set",
        AbridgedList(support)
    )]
    Escapes { support: Vec<usize> },
}

/// Why a family has no known PD set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Obstacle {
    #[error(
        "none exists, as a support has {size} position{} and the code has only {checks} check position{}",
        if *size == 1 { "" } else { "s" },
        if *checks == 1 { "" } else { "s" }
    )]
    TooFewChecks { size: usize, checks: usize },
    #[error(
        "none exists within the group in use, as the Gordon–Schönheim bound {} exceeds its order {}",
        AbridgedNumber(bound),
        AbridgedNumber(order)
    )]
    GroupTooSmall { bound: BigUint, order: BigUint },
    #[error("none exists, as a codeword lies within the support {}", AbridgedList(support))]
    HoldsCodeword { support: Vec<usize> },
    #[error(
        "none exists for this information set, {}, within the group in use: no element moves the \
         support {} out of it (none was found for other information sets)",
        AbridgedList(information_set),
        AbridgedList(support)
    )]
    NoneForInformationSet { information_set: Vec<usize>, support: Vec<usize> },
    #[error(
        "none found, though one may exist: nothing that was tried moves the support {}",
        AbridgedList(support)
    )]
    NoneFound { support: Vec<usize> },
    #[error(
        "none exists within the group in use, of order {}: every information set was tried",
        AbridgedNumber(order)
    )]
    Exhausted { order: BigUint },
}

impl Obstacle {
    /// Whether no information set can have a PD set in this group.
    pub fn is_final(&self) -> bool {
        !matches!(self, Self::NoneForInformationSet { .. } | Self::NoneFound { .. })
    }

    /// Whether a larger group would not help either.
    pub fn holds_for_every_group(&self) -> bool {
        matches!(self, Self::TooFewChecks { .. } | Self::HoldsCodeword { .. })
    }
}

/// A nearby request that can be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Remedy {
    #[error("it is covered for γ (gamma) up to {0}")]
    Gamma(u64),
    #[error("weight:{0} is covered")]
    Weight(usize),
    #[error("burst:{0} is covered")]
    Burst(usize),
}

/// Why a word could be called neither decoded nor uncorrectable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Doubt {
    #[error(
        "no codeword has 2·errors + erasures < {at_least}, and d is only known to be at least that"
    )]
    Distance { at_least: usize },
    #[error("counting the codewords within {radius} errors of it takes too long")]
    Search { radius: usize },
    #[error("the decoding was cut short")]
    Interrupted,
}
