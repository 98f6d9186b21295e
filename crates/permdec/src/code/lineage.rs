//! How a code sits within a *mother*: a code on a curve, whose algebraic decoder then serves it.

use agcode::{CurveCode, DivisorCode};
use constructions::{Alternant, Step, subfield_elements};
use gf::{Field, Modulus, Symbol};
use itertools::Itertools;
use linalg::indicator;

#[derive(Clone, Debug)]
pub(crate) enum Mother<S: Symbol> {
    OnePoint(CurveCode<S>),
    Divisor(DivisorCode<S>),
    /// The extended Reed–Solomon code of this distance, with position a at the element a.
    Line {
        modulus: Modulus,
        distance: usize,
    },
}

/// Each codeword, renumbered, scaled and put in its places, is a word of the mother but for the
/// `punctured` positions. The mother's other positions hold zeros.
#[derive(Clone, Debug)]
pub(crate) struct Lineage<S: Symbol> {
    pub(crate) mother: Mother<S>,
    /// The mother's position and a multiplier, for each position but those that `extend` added.
    pub(crate) places: Vec<(usize, u32)>,
    pub(crate) punctured: Vec<usize>,
    /// The mother's number for each symbol.
    pub(crate) symbols: Vec<u32>,
    /// Whether the code is the mother itself.
    pub(crate) is_mother: bool,
    /// The decoder corrects all words with 2·errors + erasures below this.
    pub(crate) reach: usize,
}

impl<S: Symbol> Lineage<S> {
    pub(crate) fn of_one_point(code: &CurveCode<S>) -> Self {
        Self::of_mother(Mother::OnePoint(code.clone()), code, code.order_bound())
    }

    pub(super) fn of_divisor(code: &DivisorCode<S>) -> Self {
        Self::of_mother(Mother::Divisor(code.clone()), code, code.reach())
    }

    fn of_mother(mother: Mother<S>, code: &agcode::LinearCode<S>, reach: usize) -> Self {
        let places = (0..code.length()).map(|position| (position, 1)).collect();
        let symbols = (0..code.field().order()).collect();
        Self { mother, places, punctured: Vec::new(), symbols, is_mother: true, reach }
    }

    /// An alternant code is a scaled, shortened subfield subcode of a code on the line.
    pub(super) fn of_alternant(code: Alternant) -> Self {
        let Alternant { modulus, symbols, locators, multipliers, designed_distance, .. } = code;
        Self {
            mother: Mother::Line { modulus, distance: designed_distance },
            places: locators.into_iter().map(|at| at as usize).zip(multipliers).collect(),
            punctured: Vec::new(),
            symbols,
            is_mother: false,
            reach: designed_distance,
        }
    }

    /// That of the code after a step, if anything is left of the decoder. `field` is the old one.
    pub(super) fn after(mut self, step: &Step, field: &Field<S>) -> Option<Self> {
        match step {
            Step::Puncture(positions) => {
                let lost = positions.iter().filter_map(|&at| Some(self.places.get(at)?.0));
                let lost = lost.collect_vec();
                self.reach = self.reach.checked_sub(lost.len()).filter(|&reach| reach > 1)?;
                self.punctured.extend(lost);
            }
            Step::Subfield(order) => {
                let elements = subfield_elements(field, *order).ok()?;
                self.symbols = elements.iter().map(|a| self.symbols[a.index()]).collect();
            }
            Step::Shorten(_) | Step::Extend => {}
            _ => return None,
        }
        let is_removed = indicator(self.places.len(), step.removed());
        let kept = self.places.into_iter().zip(is_removed).filter(|(_, is_removed)| !is_removed);
        Some(Self { places: kept.map(|(place, _)| place).collect(), is_mother: false, ..self })
    }
}
