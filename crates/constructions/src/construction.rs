use gf::Symbol;
use linalg::{Matrix, Permutation};
use num_bigint::BigUint;

/// A code, with what theorems say of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Construction<S: Symbol = u8> {
    /// A basis.
    pub generator: Matrix<S>,
    /// The code's minimum distance.
    pub distance: Distance,
    /// Its dual's.
    pub dual_distance: Distance,
    /// Permutations to try as automorphisms. Some keep the code only as part of a monomial or
    /// semilinear map, and some not at all, so check each for the maps in use.
    pub symmetries: Vec<Permutation>,
    /// Where a theorem gives the whole group, the symmetries of that kind generate it.
    pub whole_orders: WholeOrders,
}

/// The orders of a code's whole groups, as permutations of the positions, where they are known.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is named for its kind of maps")]
pub struct WholeOrders {
    pub permutation: Option<BigUint>,
    pub monomial: Option<BigUint>,
    pub semilinear: Option<BigUint>,
}

/// What is proved of a minimum distance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distance {
    /// No non-zero codeword is lighter.
    pub at_least: usize,
    /// Whether one is that light.
    pub is_exact: bool,
    /// A larger code that has an algebraic decoder.
    pub within: Option<Alternant>,
}

/// The words c with Σ cᵢ·vᵢ·aᵢʲ = 0 for 0 ≤ j < δ − 1, which weigh at least δ. The sums are taken in
/// an extension field, and its elements are given by their numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Alternant {
    /// The modulus of the extension field.
    pub modulus: gf::Modulus,
    /// The element that each symbol of the code's field is.
    pub symbols: Vec<u32>,
    /// The distinct aᵢ.
    pub locators: Vec<u32>,
    /// The non-zero vᵢ.
    pub multipliers: Vec<u32>,
    /// δ.
    pub designed_distance: usize,
}

impl Distance {
    pub(crate) fn exactly(distance: usize, within: Option<Alternant>) -> Self {
        Self { at_least: distance, is_exact: true, within }
    }

    /// The alternant bound, which for a cyclic code is the BCH bound.
    pub(crate) fn within(within: Option<Alternant>) -> Self {
        let at_least = within.as_ref().map_or(1, |code| code.designed_distance);
        Self { at_least, is_exact: false, within }
    }

    pub(crate) fn raise(&mut self, at_least: usize, is_exact: bool) {
        (self.at_least, self.is_exact) = (at_least, is_exact).max((self.at_least, self.is_exact));
    }
}

impl<S: Symbol> Construction<S> {
    /// The dual code has the same permutations.
    pub(crate) fn with_dual_generator(self, generator: Matrix<S>) -> Self {
        Self { generator, distance: self.dual_distance, dual_distance: self.distance, ..self }
    }
}
