use std::fmt;

use linalg::Permutation;

/// What proves that two codes are not equivalent. A pair has the first code's figure first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difference {
    /// Their fields.
    Field,
    /// Their lengths.
    Length([usize; 2]),
    /// Their dimensions.
    Dimension([usize; 2]),
    /// The dimensions of their hulls, under an inner product that the maps keep.
    Hull([usize; 2]),
    /// Their indecomposable summands.
    Summands,
    /// How often their columns repeat, or those of their duals.
    RepeatedColumns,
    /// Their words of one weight whose supports hold no smaller support.
    LightWords {
        /// Whether these are words of the duals.
        in_dual: bool,
        /// The least weight at which they differ.
        weight: usize,
        /// Their numbers, up to multiples.
        counts: [usize; 2],
    },
    /// Two codes that are derived from them in the same way, such as their Schur squares.
    DerivedCode,
    /// No single invariant: the backtrack search ended with no map.
    Search,
}

/// A permutation of the positions that some map from the first code to the second has, or what
/// differs.
pub(super) type Match = Result<Permutation, Difference>;

impl Difference {
    /// The same difference, said of the duals.
    pub(super) fn of_duals(mut self) -> Self {
        if let Self::LightWords { in_dual, .. } = &mut self {
            *in_dual = !*in_dual;
        }
        self
    }

    /// The same difference, with the codes in the other order.
    pub(super) fn reversed(mut self) -> Self {
        if let Self::LightWords { counts, .. } = &mut self {
            counts.reverse();
        }
        self
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Field => f.write_str("their fields differ"),
            Self::Length([a, b]) => write!(f, "their lengths are {a} and {b}"),
            Self::Dimension([a, b]) => write!(f, "their dimensions are {a} and {b}"),
            Self::Hull([a, b]) => write!(f, "their hulls have the dimensions {a} and {b}"),
            Self::Summands => f.write_str("their indecomposable summands differ"),
            Self::RepeatedColumns => f.write_str("they or their duals differ in repeated columns"),
            Self::LightWords { in_dual, weight, counts: [a, b] } => {
                let they = if in_dual { "their duals" } else { "they" };
                write!(
                    f,
                    "{they} have {a} and {b} minimal words of weight {weight}, up to multiples"
                )
            }
            Self::DerivedCode => f.write_str("codes that are derived from them alike differ"),
            Self::Search => f.write_str("an exhaustive search finds no map"),
        }
    }
}
