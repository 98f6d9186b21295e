//! Decoding with no family: which PD set goes first, and what takes the words that it leaves.

use agcode::Outcome;
use budget::{Budget, Meter, QUICK_WORK};
use gf::Symbol;
use linalg::Permutation;
use num_bigint::BigUint;

use super::inherited::{Algebraic, errors_between};
use super::nearby::NearbyDecoder;
use super::trap::Trap;
use crate::{Doubt, Error, Family, PdSet, Stage, Status, SymmetricCode};

/// The work on a PD set that only saves time.
const GLANCE: u64 = QUICK_WORK / 4;

#[derive(Debug)]
pub(super) enum Fallback<S: Symbol> {
    Algebraic(Box<Algebraic<S>>),
    LinearAlgebra {
        decoder: Box<NearbyDecoder<S>>,
        /// The exact d, or else the one given, or else the proved bound.
        distance: usize,
        /// Whether a word beyond a mere bound is an error, and not `uncorrectable`.
        is_in_doubt: bool,
        /// Whether the trap has already searched the whole radius of a word with no erasures.
        is_after_full_set: bool,
    },
}

/// The trap and its fallback, for a code with an algebraic decoder.
pub(super) fn algebraic_stages<S: Symbol>(
    code: &SymmetricCode<S>,
    decoder: Algebraic<S>,
    budget: &Budget,
) -> Result<(Trap<S>, Fallback<S>), Error> {
    Ok((small_trap(code, decoder.reach, budget)?, Fallback::Algebraic(Box::new(decoder))))
}

/// The same for any code. With `takes_bound`, d means the proved bound where no more is known.
pub(super) fn matrix_stages<S: Symbol>(
    code: &SymmetricCode<S>,
    takes_bound: bool,
    budget: &Budget,
) -> Result<(Trap<S>, Fallback<S>), Error> {
    let distance = code.distance().unwrap_or(code.distance_at_least());
    let radius = distance.saturating_sub(1) / 2;
    let full_set = glance(code, &Family::Weight(radius), budget);
    let fallback = Fallback::LinearAlgebra {
        decoder: Box::new(NearbyDecoder::new(code)),
        distance,
        // The zero code has no distance, and a bound past its length.
        is_in_doubt: !takes_bound && code.distance().is_none() && code.dimension() > 0,
        is_after_full_set: full_set.is_some(),
    };
    let trap = match full_set {
        Some(set) => Trap::for_radius(&set, radius)?,
        None => small_trap(code, code.distance_at_least(), budget)?,
    };
    Ok((trap, fallback))
}

fn glance<S: Symbol>(
    code: &SymmetricCode<S>,
    family: &Family,
    budget: &Budget,
) -> Option<PdSet<S>> {
    PdSet::find_within(code, family, &budget.clone().at_most(GLANCE)).ok()
}

/// A trap for a few errors, at about the cost of one encoding. The distance must be proved, because
/// the trap cannot look for a second codeword.
fn small_trap<S: Symbol>(
    code: &SymmetricCode<S>,
    distance: usize,
    budget: &Budget,
) -> Result<Trap<S>, Error> {
    const MOST_ERRORS: usize = 2;
    const MOST_MEMBERS: usize = 32;
    /// A quick cover has several times the members of the lower bound.
    const LARGEST_BOUND: u8 = 10;
    let radius = distance.saturating_sub(1) / 2;
    let is_promising = |family: &Family| matches!(code.lower_bound(family), Ok(Some(bound)) if bound <= BigUint::from(LARGEST_BOUND));
    let families = (1..=radius.min(MOST_ERRORS)).rev().map(Family::Weight).filter(is_promising);
    let mut sets = families.filter_map(|family| glance(code, &family, budget));
    let set = match sets.find(|set| set.members().len() <= MOST_MEMBERS) {
        Some(set) => set,
        None => identity_alone(code)?,
    };
    Trap::for_radius(&set, radius)
}

/// The set that only finds codewords, on the information set that encodes fastest.
fn identity_alone<S: Symbol>(code: &SymmetricCode<S>) -> Result<PdSet<S>, Error> {
    let staircase = code.one_point().map(|code| code.staircase_information_set());
    let information_set = staircase.as_deref().unwrap_or(code.information_set());
    let members = vec![Permutation::identity(code.length())];
    PdSet::check(code, &Family::Weight(0), information_set, members)
}

impl<S: Symbol> Fallback<S> {
    /// It settles the words with 2·errors + erasures below this.
    pub(super) fn reach(&self) -> usize {
        match self {
            Self::Algebraic(decoder) => decoder.reach,
            Self::LinearAlgebra { distance, .. } => *distance,
        }
    }

    /// The outcome for a word in which the trap found nothing.
    pub(super) fn decode(
        &self,
        word: &[S],
        erasures: &[usize],
        meter: &Meter,
    ) -> Result<Outcome<S>, Error> {
        match *self {
            Self::Algebraic(ref decoder) if erasures.len() >= decoder.reach => {
                Ok(decoder.code().fill_erasures(word, erasures)?)
            }
            Self::Algebraic(ref decoder) => {
                let mut word = word.to_vec();
                let errors = decoder.correct(&mut word, erasures)?;
                Ok(errors.map_or(Outcome::Uncorrectable, |_| Outcome::Decoded(word)))
            }
            Self::LinearAlgebra { ref decoder, distance, is_in_doubt, is_after_full_set } => {
                let outcome = if is_after_full_set && erasures.is_empty() {
                    Outcome::Uncorrectable
                } else {
                    decoder.decode(word, erasures, distance, meter)?
                };
                if is_in_doubt && outcome == Outcome::Uncorrectable {
                    let doubt = Doubt::Distance { at_least: distance };
                    return Err(Error::Unsettled { doubt, before: Vec::new() });
                }
                Ok(outcome)
            }
        }
    }

    /// The same in place.
    pub(super) fn correct(
        &self,
        word: &mut [S],
        erasures: &[usize],
        meter: &Meter,
    ) -> Result<Status, Error> {
        let stage = match self {
            Self::Algebraic(_) => Stage::Algebraic,
            Self::LinearAlgebra { .. } => Stage::LinearAlgebra,
        };
        let decoded = |errors| Status::decoded(stage, errors);
        if let Self::Algebraic(decoder) = self
            && erasures.len() < decoder.reach
        {
            return Ok(decoder.correct(word, erasures)?.map_or(Status::Uncorrectable, decoded));
        }
        Ok(match self.decode(word, erasures, meter)? {
            Outcome::Decoded(codeword) => {
                let errors = errors_between(&codeword, word, erasures);
                word.copy_from_slice(&codeword);
                decoded(errors)
            }
            Outcome::Ambiguous(_) => Status::Ambiguous,
            Outcome::Uncorrectable => Status::Uncorrectable,
        })
    }
}
