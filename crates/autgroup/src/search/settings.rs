use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use agcode::LinearCode;
use budget::{Budget, Halt, Meter};
use gf::Symbol;
use groups::Group;
use linalg::{Matrix, Permutation, elimination_work};

use super::known::with_known;
use super::progress::{GroupProgress, reporter};
use super::summands::Summands;
use crate::error::{Error, unless_halted};
use crate::lifter::Lifter;
use crate::maps::Maps;

/// An elimination cannot be interrupted. So none is started if the time that is left would not do
/// even on a machine that does this many units of work in a nanosecond.
const FASTEST_MACHINE: u128 = 4;

/// The search for a code's whole group. It lists words on all threads of the current `rayon` pool.
/// Its result depends on the threads only if a time or the flag cuts it short.
#[derive(Clone, Debug, Default)]
pub struct GroupSearch {
    maps: Maps,
    budget: Budget,
    known: Vec<Permutation>,
    known_group: Option<Group>,
}

/// The permutations of the positions in a group of a code's automorphisms.
#[derive(Clone, Debug)]
pub struct FoundGroup {
    group: Group,
    maps: Maps,
    is_complete: bool,
    work: u64,
    /// A `LinearCode`, of any type of symbol.
    code: Arc<dyn Any + Send + Sync>,
}

// The code is only ever read.
impl UnwindSafe for FoundGroup {}
impl RefUnwindSafe for FoundGroup {}

impl GroupSearch {
    /// A search for permutations, with no limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Which maps count.
    pub fn maps(mut self, maps: Maps) -> Self {
        self.maps = maps;
        self
    }

    /// When to stop, and where to report progress. A search that is cut short may take about a tenth
    /// of a second more, to make a group of what it has found.
    pub fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// Stops after this time.
    #[deprecated(note = "use `budget`")]
    pub fn time(mut self, time: Duration) -> Self {
        self.budget.time = Some(time);
        self
    }

    /// Stops within this much counted work, such as [`QUICK_WORK`](budget::QUICK_WORK).
    #[deprecated(note = "use `budget`")]
    pub fn work(mut self, work: u64) -> Self {
        self.budget.work = Some(work);
        self
    }

    /// Stops when the flag is raised.
    #[deprecated(note = "use `budget`")]
    pub fn stop_flag(mut self, stop: Arc<AtomicBool>) -> Self {
        self.budget.stop = Some(stop);
        self
    }

    /// Automorphisms that the result must hold even if the search is cut short. They shorten it.
    /// Checking them, and proving the order of their group, comes on top of the budget.
    pub fn known(mut self, generators: &[Permutation]) -> Self {
        (self.known, self.known_group) = (generators.to_vec(), None);
        self
    }

    /// The same as [`known`](Self::known), and it spares the proof of their group's order.
    pub fn known_group(mut self, group: &Group) -> Self {
        (self.known, self.known_group) = (group.generators().to_vec(), Some(group.clone()));
        self
    }

    /// Searches. Each generator of the result has been tested against the code, or exchanges
    /// repeated columns.
    pub fn run<S: Symbol>(
        &self,
        code: &LinearCode<S>,
        progress: impl FnMut(GroupProgress<'_>),
    ) -> Result<FoundGroup, Error> {
        let mut meter = self.budget.start();
        check_known(code, self.maps, &self.known)?;
        let known = match &self.known_group {
            Some(group) => group.clone(),
            None => Group::generated_by(code.length(), &self.known)?,
        };
        Error::expect("positions in the known group", code.length(), known.degree())?;
        let progress = reporter("finding the group", &meter, progress);
        let search = |meter: &mut Meter| {
            let basis = smaller_basis(code, meter)?;
            Summands::new(basis, self.maps, Some(&known), &progress, meter)?.group(meter)
        };
        let found = unless_halted(search(&mut meter))?;
        let (group, is_complete) = found.unwrap_or_else(|| (known.clone(), false));
        let group = with_known(group, is_complete, known, &mut meter)?;
        let (work, code) = (meter.spent(), Arc::new(code.clone()));
        Ok(FoundGroup { group, maps: self.maps, is_complete, work, code })
    }
}

pub(super) fn check_known<S: Symbol>(
    code: &LinearCode<S>,
    maps: Maps,
    generators: &[Permutation],
) -> Result<(), Error> {
    let lifter = Lifter::new(code, maps);
    generators.iter().enumerate().try_for_each(|(index, generator)| {
        lifter.lift(generator)?.map(drop).ok_or(Error::NotAutomorphism { index })
    })
}

/// A basis of the code or of its dual, which have the same permutations.
pub(super) fn smaller_basis<S: Symbol>(
    code: &LinearCode<S>,
    meter: &mut Meter,
) -> Result<Matrix<u16>, Error> {
    let (length, dimension) = (code.length(), code.dimension());
    let work = elimination_work(dimension.min(length - dimension), length);
    if meter.rest().time.is_some_and(|time| time.as_nanos() * FASTEST_MACHINE < work.into()) {
        return Err(Halt::Interrupted.into());
    }
    meter.prepay(work)?;
    Ok(code.smaller_basis()?.widened()?)
}

impl FoundGroup {
    /// The permutations.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// The maps that counted.
    pub fn maps(&self) -> Maps {
        self.maps
    }

    /// Whether the group is proved to be the code's whole group under those maps.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The work that the search counted.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Whether the search was on a code with the same words, and the same type of symbol.
    pub fn is_of<S: Symbol>(&self, code: &LinearCode<S>) -> Result<bool, Error> {
        let searched = self.code.downcast_ref::<LinearCode<S>>();
        Ok(searched.map_or(Ok(false), |searched| searched.has_same_words(code))?)
    }
}
