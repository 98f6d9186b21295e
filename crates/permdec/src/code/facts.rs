//! What a construction proves of the distance, and what each step hands on.

use agcode::{CurveCode, DivisorCode, LinearCode};
use constructions::{Distance, Step};
use gf::{Field, Symbol};

use super::lineage::Lineage;

#[derive(Clone, Debug)]
pub(super) struct Facts<S: Symbol> {
    at_least: usize,
    is_exact: bool,
    pub(super) lineage: Option<Lineage<S>>,
}

impl<S: Symbol> Facts<S> {
    pub(super) const NONE: Self = Self { at_least: 1, is_exact: false, lineage: None };

    /// What the code has proved. A distance that was only given is not handed on.
    pub(super) fn of(code: &LinearCode<S>, lineage: Option<Lineage<S>>) -> Self {
        Self { at_least: code.distance_at_least(), is_exact: code.is_distance_proved(), lineage }
    }

    pub(super) fn of_one_point(code: &CurveCode<S>) -> Self {
        Self::of(code, Some(Lineage::of_one_point(code)))
    }

    pub(super) fn of_divisor(code: &DivisorCode<S>) -> Self {
        Self::of(code, Some(Lineage::of_divisor(code)))
    }

    pub(super) fn of_theorem(Distance { at_least, is_exact, within, .. }: Distance) -> Self {
        Self { at_least, is_exact, lineage: within.map(Lineage::of_alternant) }
    }

    /// Those of the code after any step but the dual. The old code has this field and length, and
    /// its group may be known to be transitive.
    pub(super) fn after(
        self,
        step: &Step,
        (field, length): (&Field<S>, usize),
        is_transitive: bool,
    ) -> Self {
        let (d, removed) = (self.at_least, step.removed().len());
        // Under a transitive group, some lightest word holds a given position, and some avoids it.
        let is_typical = self.is_exact && is_transitive && removed == 1;
        let (at_least, is_exact) = match step {
            Step::Puncture(_) => (d.saturating_sub(removed).max(1), is_typical && d > 1),
            Step::Shorten(_) => (d, is_typical && d < length),
            Step::Extend if field.order() == 2 => (d.next_multiple_of(2), self.is_exact),
            Step::Extend | Step::Subfield(_) => (d, false),
            _ => (1, false),
        };
        Self { at_least, is_exact, lineage: self.lineage.and_then(|old| old.after(step, field)) }
    }

    /// The code, knowing its bound. A bound that meets Singleton's is d.
    pub(super) fn record(&self, code: LinearCode<S>) -> LinearCode<S> {
        let at_least = self.lineage.iter().map(|own| own.reach).fold(self.at_least, usize::max);
        let is_singleton = at_least + code.dimension() == code.length() + 1;
        code.with_proved_distance(at_least, self.is_exact || is_singleton)
    }
}
