//! From one code to another, with all that still holds.

use std::sync::Arc;

use agcode::LinearCode;
use budget::{Meter, QUICK_WORK};
use constructions::Step;
use gf::Symbol;
use linalg::{Permutation, complement};

use super::facts::Facts;
use super::lineage::Mother;
use super::source::{AnyCurve, Source, bare, unconstructed};
use super::{Code, History, Memory};
use crate::{Budget, Error, GroupOrigin, Maps, SymmetricCode};

impl<S: Symbol> Code<S> {
    /// [`then`](Self::then), for the dual.
    pub fn dual(&self) -> Result<Self, Error> {
        self.then(&Step::Dual, &Budget::default())
    }

    /// [`then`](Self::then), for the code without these positions.
    pub fn punctured(&self, positions: &[usize]) -> Result<Self, Error> {
        self.then(&Step::Puncture(positions.to_vec()), &Budget::default())
    }

    /// [`then`](Self::then), for the words that are zero at these positions, without them.
    pub fn shortened(&self, positions: &[usize]) -> Result<Self, Error> {
        self.then(&Step::Shorten(positions.to_vec()), &Budget::default())
    }

    /// The code after a step, with the bound, the maps, the points and the decoder that it inherits.
    /// The budget is for its group. Where this code would search for its whole group, so does that.
    pub fn then(&self, step: &Step, budget: &Budget) -> Result<Self, Error> {
        let (Memory { known: parent, wants_whole_group, .. }, meter) =
            (self.memory().clone(), &mut budget.start());
        meter.progress("building the code");
        let (history, child) = match parent.one_point() {
            Some(code) if *step == Step::Dual => {
                let gamma = code.one_point_dual()?.ok_or(Error::ZeroCode)?.gamma();
                let (curve, order) =
                    (AnyCurve::NormTrace(code.curve().clone()), code.order().clone());
                let dual =
                    Self::new(Source::OnePoint { curve, gamma, order }, parent.maps(), budget)?;
                (Arc::clone(&dual.history), dual.known())
            }
            _ => self.by_matrix(&parent, step)?,
        };
        let child = with_inherited_group(child, &parent, step, meter)?;
        Ok(Self::from_parts(history, child, wants_whole_group))
    }

    /// The new code, still with the trivial group.
    fn by_matrix(
        &self,
        parent: &SymmetricCode<S>,
        step: &Step,
    ) -> Result<(Arc<History<S>>, SymmetricCode<S>), Error> {
        let generator = step.apply(&parent.generator()?).map_err(unconstructed)?;
        let facts = match step {
            Step::Dual => self.dual_facts(),
            _ => self.facts_after(self.facts(), step),
        };
        let mut child = bare(&facts.record(LinearCode::new(&generator)?), parent.maps())?;
        if let Some((curve, points)) = parent.curve().zip(parent.points()) {
            let kept = complement(parent.length(), step.removed())?;
            let mut points = Vec::from_iter(kept.into_iter().map(|position| points[position]));
            // The symbol that `extend` adds lies on no line, like P∞.
            points.resize(child.length(), None);
            child = child.with_points(curve, parent.norm_trace_curve(), &points)?;
        }
        let (source, last_step) = (self.source().clone(), Some((self.clone(), step.clone())));
        Ok((
            Arc::new(History { source, last_step, lineage: facts.lineage, dual_facts: None }),
            child,
        ))
    }

    fn facts(&self) -> Facts<S> {
        Facts::of(&self.known(), self.lineage().cloned())
    }

    /// `facts` are those of this code or of its dual, which has the same group.
    fn facts_after(&self, facts: Facts<S>, step: &Step) -> Facts<S> {
        let is_transitive = self.known().group().orbits().len() == 1;
        facts.after(step, (self.field(), self.length()), is_transitive)
    }

    /// A dual that is past a limit of its own is still a code, of which nothing is known.
    fn dual_facts(&self) -> Facts<S> {
        let facts = match (&self.history.last_step, self.lineage().map(|own| &own.mother)) {
            (Some((parent, Step::Dual)), _) => Some(parent.facts()),
            (Some((parent, step)), _) => {
                step.on_dual().map(|step| parent.facts_after(parent.dual_facts(), &step))
            }
            (None, Some(Mother::OnePoint(code))) => match code.norm_trace() {
                Some(code) => code
                    .one_point_dual()
                    .ok()
                    .flatten()
                    .map(|dual| Facts::of_one_point(dual.general())),
                None => code.dual_on_curve().ok().as_ref().map(Facts::of_divisor),
            },
            (None, Some(Mother::Divisor(code))) => {
                code.dual_on_curve().ok().as_ref().map(Facts::of_divisor)
            }
            (None, _) => self.history.dual_facts.clone(),
        };
        facts.unwrap_or(Facts::NONE)
    }
}

fn with_inherited_group<S: Symbol>(
    child: SymmetricCode<S>,
    parent: &SymmetricCode<S>,
    step: &Step,
    meter: &mut Meter,
) -> Result<SymmetricCode<S>, Error> {
    meter.progress("building the group");
    let (group, length) = (parent.group(), parent.length());
    match step {
        Step::Dual => child.with_group_from(group.clone(), parent.group_origin()),
        Step::Puncture(positions) | Step::Shorten(positions) => {
            // Cut short, as for a hundred positions in a huge group, this gives a subgroup.
            let (stabiliser, _) =
                meter.lend(QUICK_WORK, |part| group.set_stabiliser(positions, part))?;
            let restricted = stabiliser.restricted(&complement(length, positions)?, meter)?;
            child.with_group_from(restricted, GroupOrigin::Inherited)
        }
        // A permutation of the parent keeps the child. A map with multipliers may not.
        _ => {
            let extended =
                |map: &Permutation| Permutation::new(map.images().chain(length..child.length()));
            let maps = group.generators().iter().map(extended).collect::<Result<Vec<_>, _>>()?;
            let is_plain = parent.maps() == Maps::Permutation;
            let order = is_plain.then(|| group.order().clone());
            child.with_those_that_keep(maps, (GroupOrigin::Inherited, order), meter)
        }
    }
}
