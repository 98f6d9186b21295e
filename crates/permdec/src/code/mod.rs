//! The front door: a code with what is known of it, and the choices of what to search for and when.

mod facts;
pub(crate) mod lineage;
pub(crate) mod overview;
pub(crate) mod searches;
pub(crate) mod sets;
pub(crate) mod source;
mod steps;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use agcode::{LinearCode, PointOrder};
use constructions::{Name, Step};
use curves::Curve;
use gf::{Field, Symbol};
use groups::Group;
use linalg::{Matrix, Permutation};

use self::facts::Facts;
use self::lineage::Lineage;
use self::source::{AnyCurve, Source};
use crate::{Budget, Error, GroupOrigin, Maps, SymmetricCode};

/// A linear code, with what is known of it: proved bounds on its distance, a group that keeps it,
/// its points if it has any, and its algebraic decoder if it has one.
///
/// It searches for a group or a distance when a result needs one, as the `permdec` command does, and
/// remembers what it found. Clones share that memory.
#[derive(Clone, Debug)]
pub struct Code<S: Symbol = u8> {
    linear: LinearCode<S>,
    history: Arc<History<S>>,
    memory: Arc<Mutex<Memory<S>>>,
}

/// How a code was made, and what that proves.
#[derive(Debug)]
struct History<S: Symbol> {
    source: Source<S>,
    last_step: Option<(Code<S>, Step)>,
    lineage: Option<Lineage<S>>,
    /// Those of a named or cyclic code's dual. Other codes derive them on demand.
    dual_facts: Option<Facts<S>>,
}

#[derive(Clone, Debug)]
struct Memory<S: Symbol> {
    known: SymmetricCode<S>,
    /// The least work for a search of the whole group, if the code is to use that group.
    wants_whole_group: Option<u64>,
    /// The same code with its whole group, once that is proved.
    whole: Option<SymmetricCode<S>>,
    /// The most work with which each search has run out. With no more, it would again.
    group_work: u64,
    distance_work: u64,
}

impl<S: Symbol> Code<S> {
    /// The code C(D, γP∞) on the Hermitian curve over GF(q²), in `orbit` order.
    pub fn hermitian(q: u32, gamma: u64) -> Result<Self, Error> {
        let (curve, order) = (AnyCurve::NormTrace(Curve::new(q, 2)?), PointOrder::Orbit);
        Self::plain(Source::OnePoint { curve, gamma, order })
    }

    /// A textbook code.
    pub fn named(field: &Field<S>, name: Name) -> Result<Self, Error> {
        Self::plain(Source::Named { field: field.clone(), name })
    }

    /// The code that the rows span.
    pub fn spanned_by(generator: &Matrix<S>) -> Result<Self, Error> {
        Self::plain(Source::Linear(LinearCode::new(generator)?))
    }

    fn plain(source: Source<S>) -> Result<Self, Error> {
        Self::new(source, Maps::Permutation, &Budget::default())
    }

    /// Any code, with the kind of maps that count as its automorphisms. The budget is for proving
    /// the order of a group that comes with it.
    pub fn new(source: Source<S>, maps: Maps, budget: &Budget) -> Result<Self, Error> {
        let built = source.build(maps, &mut budget.start())?;
        let (lineage, dual_facts) = (built.lineage, built.dual_facts);
        let history = History { source: built.source, last_step: None, lineage, dual_facts };
        Ok(Self::from_parts(Arc::new(history), built.known, built.lacks_group.then_some(0)))
    }

    fn from_parts(
        history: Arc<History<S>>,
        known: SymmetricCode<S>,
        wants_whole_group: Option<u64>,
    ) -> Self {
        let (linear, whole) = (LinearCode::clone(&known), None);
        let memory = Memory { known, wants_whole_group, whole, group_work: 0, distance_work: 0 };
        Self { linear, history, memory: Arc::new(Mutex::new(memory)) }
    }

    /// The same code, working with the group that `generators` generate. Each must keep the code.
    pub fn with_group(&self, generators: &[Permutation], budget: &Budget) -> Result<Self, Error> {
        let group = Group::generated_within(self.length(), generators, &mut budget.start())?;
        let known = self.known().with_group_from(group, GroupOrigin::Given)?;
        Ok(Self::from_parts(Arc::clone(&self.history), known, None))
    }

    /// The same code, working with its whole group where it would take the curve's or a known one.
    #[must_use]
    pub fn with_whole_group(&self) -> Self {
        Self::from_parts(Arc::clone(&self.history), self.known(), Some(searches::THOROUGH))
    }

    /// The same code, with a distance that is checked where that is cheap, and otherwise believed
    /// for reports and for the radius. No outcome relies on it.
    pub fn with_distance(&self, distance: usize) -> Result<Self, Error> {
        let Memory { known, wants_whole_group, .. } = self.memory().clone();
        let linear = LinearCode::clone(&known).with_distance(distance)?;
        let known = known.with_same_code(&linear)?;
        Ok(Self::from_parts(Arc::clone(&self.history), known, wants_whole_group))
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field<S> {
        self.linear.field()
    }

    /// n.
    pub fn length(&self) -> usize {
        self.linear.length()
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.linear.dimension()
    }

    /// The codeword that holds `message` on the first k independent positions.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        Ok(self.linear.encoder()?.encode(message)?)
    }

    /// The code with all that is known of it just now, and its matrices. Nothing is searched for.
    pub fn known(&self) -> SymmetricCode<S> {
        self.memory().known.clone()
    }

    /// The code from which the [`steps`](Self::steps) lead here.
    pub fn source(&self) -> &Source<S> {
        &self.history.source
    }

    /// The steps, in their order. The dual of one of the paper's codes is a source of its own.
    pub fn steps(&self) -> Vec<Step> {
        let Some((parent, step)) = &self.history.last_step else { return Vec::new() };
        [parent.steps(), vec![step.clone()]].concat()
    }

    pub(crate) fn lineage(&self) -> Option<&Lineage<S>> {
        self.history.lineage.as_ref()
    }

    fn memory(&self) -> MutexGuard<'_, Memory<S>> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
