use agcode::LinearCode;
use budget::{Budget, Meter};
use gf::Symbol;
use groups::Group;
use linalg::{Matrix, elimination_work};

use super::difference::{Difference, Match};
use super::form::kept_form;
use super::progress::reporter;
use super::settings::{check_known, smaller_basis};
use super::space::Freedom;
use super::summands::Summands;
use crate::automorphism::Automorphism;
use crate::error::{Error, unless_halted};
use crate::lifter::Lifter;
use crate::maps::Maps;

/// The search for a map that takes one code to another. It is the search of a
/// [`GroupSearch`](crate::GroupSearch), and is within reach where that is.
#[derive(Clone, Debug, Default)]
pub struct EquivalenceSearch {
    maps: Maps,
    budget: Budget,
    known: Option<Group>,
}

/// The verdict on two codes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Equivalence<S: Symbol = u8> {
    /// This map takes the first code to the second. That has been checked.
    Equivalent(Automorphism<S>),
    /// It is proved that no map does.
    Different(Difference),
    /// The budget ran out first.
    CutShort,
}

impl EquivalenceSearch {
    /// A search for a permutation, with no limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Which maps count.
    pub fn maps(mut self, maps: Maps) -> Self {
        self.maps = maps;
        self
    }

    /// When to stop, and where to report progress. The check of a map that is found comes on top.
    pub fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// Automorphisms of the first code, which shorten the search. They are checked.
    pub fn known_group(mut self, group: &Group) -> Self {
        self.known = Some(group.clone());
        self
    }

    /// Searches for a map that takes `first` to `second`.
    pub fn run<S: Symbol>(
        &self,
        first: &LinearCode<S>,
        second: &LinearCode<S>,
    ) -> Result<Equivalence<S>, Error> {
        Ok(match unless_halted(self.search([first, second], &mut self.budget.start()))? {
            None => Equivalence::CutShort,
            Some(Err(difference)) => Equivalence::Different(difference),
            Some(Ok(permutation)) => {
                let map = Lifter::new(first, self.maps).lift_to(second, &permutation)?;
                let failure = Error::FailedProof { reason: "its map is no equivalence" };
                match map {
                    Some(map) if map.takes(first, second)? => Equivalence::Equivalent(map),
                    _ => return Err(failure),
                }
            }
        })
    }

    fn search<S: Symbol>(
        &self,
        codes: [&LinearCode<S>; 2],
        meter: &mut Meter,
    ) -> Result<Match, Error> {
        if let Some(known) = &self.known {
            Error::expect("positions in the known group", codes[0].length(), known.degree())?;
            check_known(codes[0], self.maps, known.generators())?;
        }
        let (lengths, dimensions) =
            (codes.map(LinearCode::length), codes.map(LinearCode::dimension));
        if codes[0].field() != codes[1].field() {
            return Ok(Err(Difference::Field));
        } else if lengths[0] != lengths[1] {
            return Ok(Err(Difference::Length(lengths)));
        } else if dimensions[0] != dimensions[1] {
            return Ok(Err(Difference::Dimension(dimensions)));
        }
        let bases = [smaller_basis(codes[0], meter)?, smaller_basis(codes[1], meter)?];
        if let Some(hulls) = self.hulls(&bases, meter)?.filter(|hulls| hulls[0] != hulls[1]) {
            return Ok(Err(Difference::Hull(hulls)));
        }
        let ([first, second], progress) = (bases, reporter("comparing the codes", meter, |_| {}));
        let mut first = Summands::new(first, self.maps, self.known.as_ref(), &progress, meter)?;
        let mut second = Summands::new(second, self.maps, None, &progress, meter)?;
        let outcome = first.map_to(&mut second, meter)?;
        Ok(if codes[0].is_high_rate() { outcome.map_err(Difference::of_duals) } else { outcome })
    }

    /// A code and its dual have the same hull.
    fn hulls(
        &self,
        bases: &[Matrix<u16>; 2],
        meter: &mut Meter,
    ) -> Result<Option<[usize; 2]>, Error> {
        let (rows, length) = bases[0].shape();
        meter.prepay(2 * (elimination_work(rows, length) + elimination_work(rows, rows)))?;
        let field = bases[0].field();
        let Some(form) = kept_form(field, 1, Freedom::new(self.maps, field)) else {
            return Ok(None);
        };
        Ok(Some([bases[0].hull_dimension(form)?, bases[1].hull_dimension(form)?]))
    }
}
