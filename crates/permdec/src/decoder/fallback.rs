//! Decoding with no family: which PD set goes first, and what takes the words that it leaves.

use agcode::{AlgebraicDecoder, CurveCode, DistanceSearch, Outcome, QUICK_WORK};
use gf::Symbol;
use linalg::Permutation;
use num_bigint::BigUint;

use super::nearby::NearbyDecoder;
use super::trap::Trap;
use crate::{Doubt, Error, Family, PdSet, Stage, Status, SymmetricCode};

#[derive(Debug)]
pub(super) enum Fallback<S: Symbol> {
    Algebraic {
        decoder: Box<AlgebraicDecoder<S>>,
        order_bound: usize,
    },
    LinearAlgebra {
        decoder: Box<NearbyDecoder<S>>,
        /// The exact d, or else the one given, or else the proved bound.
        distance: usize,
        is_only_a_bound: bool,
        /// Whether the trap has already searched the whole radius of a word with no erasures.
        is_after_full_set: bool,
    },
}

/// The trap and its fallback.
pub(super) fn stages<S: Symbol>(code: &SymmetricCode<S>) -> Result<(Trap<S>, Fallback<S>), Error> {
    match code.curve_code() {
        Some(curve_code) => stages_on_curve(code, curve_code),
        None if code.distance_at_least() > 1 => stages_on_matrix(code),
        None => {
            let search = DistanceSearch::new().work(QUICK_WORK).symmetries(code.group_generators());
            stages_on_matrix(&code.clone().with_distance_bounds(&search.run(code, |_| ())?)?)
        }
    }
}

fn stages_on_curve<S: Symbol>(
    code: &SymmetricCode<S>,
    curve_code: &CurveCode<S>,
) -> Result<(Trap<S>, Fallback<S>), Error> {
    let order_bound = curve_code.order_bound();
    let decoder = Box::new(AlgebraicDecoder::on_curve(curve_code)?);
    Ok((small_trap(code, order_bound)?, Fallback::Algebraic { decoder, order_bound }))
}

fn stages_on_matrix<S: Symbol>(code: &SymmetricCode<S>) -> Result<(Trap<S>, Fallback<S>), Error> {
    let distance = code.distance().unwrap_or(code.distance_at_least());
    let radius = distance.saturating_sub(1) / 2;
    let full_set = PdSet::glance(code, &Family::Weight(radius));
    let fallback = Fallback::LinearAlgebra {
        decoder: Box::new(NearbyDecoder::new(code)),
        distance,
        // The zero code has no distance, and a bound past its length.
        is_only_a_bound: code.distance().is_none() && code.dimension() > 0,
        is_after_full_set: full_set.is_some(),
    };
    let trap = match full_set {
        Some(set) => Trap::for_radius(&set, radius)?,
        None => small_trap(code, code.distance_at_least())?,
    };
    Ok((trap, fallback))
}

/// A trap for a few errors, at about the cost of one encoding. The distance must be proved, because
/// the trap cannot look for a second codeword.
fn small_trap<S: Symbol>(code: &SymmetricCode<S>, distance: usize) -> Result<Trap<S>, Error> {
    const MOST_ERRORS: usize = 2;
    const MOST_MEMBERS: usize = 32;
    /// A quick cover has several times the members of the lower bound.
    const LARGEST_BOUND: u8 = 10;
    let radius = distance.saturating_sub(1) / 2;
    let is_promising = |family: &Family| matches!(code.lower_bound(family), Ok(Some(bound)) if bound <= BigUint::from(LARGEST_BOUND));
    let families = (1..=radius.min(MOST_ERRORS)).rev().map(Family::Weight).filter(is_promising);
    let mut sets = families.filter_map(|family| PdSet::glance(code, &family));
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
    /// The outcome for a word in which the trap found nothing.
    pub(super) fn decode(&self, word: &[S], erasures: &[usize]) -> Result<Outcome<S>, Error> {
        match *self {
            Self::Algebraic { ref decoder, .. } => Ok(decoder.decode(word, erasures)?),
            Self::LinearAlgebra { ref decoder, distance, is_only_a_bound, is_after_full_set } => {
                let outcome = if is_after_full_set && erasures.is_empty() {
                    Outcome::Uncorrectable
                } else {
                    decoder.decode(word, erasures, distance)?
                };
                if is_only_a_bound && outcome == Outcome::Uncorrectable {
                    let doubt = Doubt::Distance { at_least: distance };
                    return Err(Error::Unsettled { doubt, before: Vec::new() });
                }
                Ok(outcome)
            }
        }
    }

    /// The same in place.
    pub(super) fn correct(&self, word: &mut [S], erasures: &[usize]) -> Result<Status, Error> {
        let stage = match self {
            Self::Algebraic { .. } => Stage::Algebraic,
            Self::LinearAlgebra { .. } => Stage::LinearAlgebra,
        };
        let decoded = |errors| Status::decoded(stage, errors);
        if let Self::Algebraic { decoder, order_bound } = self
            && erasures.len() < *order_bound
        {
            return Ok(decoder.correct(word, erasures)?.map_or(Status::Uncorrectable, decoded));
        }
        Ok(match self.decode(word, erasures)? {
            Outcome::Decoded(codeword) => {
                erasures.iter().for_each(|&position| word[position] = codeword[position]);
                let errors = codeword.iter().zip(&*word).filter(|(a, b)| a != b).count();
                word.copy_from_slice(&codeword);
                decoded(errors)
            }
            Outcome::Ambiguous(_) => Status::Ambiguous,
            Outcome::Uncorrectable => Status::Uncorrectable,
        })
    }
}
