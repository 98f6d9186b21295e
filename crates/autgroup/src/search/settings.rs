use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use agcode::LinearCode;
use budget::{Budget, Meter};
use gf::Symbol;
use groups::Group;
use linalg::{Matrix, Permutation, elimination_work};

use super::rounds::{GroupProgress, Rounds};
use super::space::{Freedom, Space};
use super::twins::Twins;
use crate::error::Error;
use crate::lifter::Lifter;
use crate::maps::Maps;

/// The eliminations before the first round.
const SETUPS: u64 = 4;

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

    /// When to stop, and where to report progress.
    pub fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// Stops after this time.
    pub fn time(mut self, time: Duration) -> Self {
        self.budget.time = Some(time);
        self
    }

    /// Stops within this much counted work, such as [`QUICK_WORK`](agcode::QUICK_WORK).
    pub fn work(mut self, work: u64) -> Self {
        self.budget.work = Some(work);
        self
    }

    /// Stops when the flag is raised.
    pub fn stop_flag(mut self, stop: Arc<AtomicBool>) -> Self {
        self.budget.stop = Some(stop);
        self
    }

    /// Automorphisms that the result must hold even if the search is cut short. They are checked.
    pub fn known(mut self, generators: &[Permutation]) -> Self {
        (self.known, self.known_group) = (generators.to_vec(), None);
        self
    }

    /// The same as [`known`](Self::known), and it spares the proof of their group's order.
    pub fn known_group(mut self, group: &Group) -> Self {
        (self.known, self.known_group) = (group.generators().to_vec(), Some(group.clone()));
        self
    }

    /// Searches. Each generator of the result has been checked against the code.
    pub fn run<S: Symbol>(
        &self,
        code: &LinearCode<S>,
        mut progress: impl FnMut(GroupProgress<'_>),
    ) -> Result<FoundGroup, Error> {
        let (lifter, mut meter) = (Lifter::new(code, self.maps), self.budget.start());
        let check = |generators: &[Permutation]| {
            generators.iter().enumerate().try_for_each(|(index, generator)| {
                lifter.lift(generator)?.map(drop).ok_or(Error::NotAutomorphism { index })
            })
        };
        check(&self.known)?;
        let (length, dimension) = (code.length(), code.dimension());
        let (mut group, mut is_complete) = (Group::trivial(length), false);
        if meter.spend(SETUPS * elimination_work(dimension.min(length - dimension), length)) {
            // A code and its dual have the same permutations.
            let basis = code.smaller_basis()?.widened()?;
            (group, is_complete) = self.search(&basis, &mut meter, &mut progress)?;
            check(group.generators())?;
        }
        if !self.known.iter().all(|generator| group.contains(generator)) {
            if is_complete {
                return Err(Error::FailedProof { reason: "its group lacks a known automorphism" });
            }
            group = Group::generated_by(length, &[&self.known, group.generators()].concat())?;
        }
        let (work, code) = (meter.spent(), Arc::new(code.clone()));
        Ok(FoundGroup { group, maps: self.maps, is_complete, work, code })
    }

    fn search(
        &self,
        basis: &Matrix<u16>,
        meter: &mut Meter,
        progress: &mut dyn FnMut(GroupProgress<'_>),
    ) -> Result<(Group, bool), Error> {
        let (twins, freedom) =
            (Twins::new(basis, self.maps), Freedom::new(self.maps, basis.field()));
        let (colours, merged) = (twins.sizes(), basis.select_columns(&twins.representatives())?);
        let (quotient, is_complete) = if colours.len() > 1 {
            let code = Space::new(&merged, 1, freedom.roots)?.0;
            Rounds::new(code, freedom, colours, progress)?.run(meter)?
        } else {
            (Group::trivial(colours.len()), true)
        };
        Ok((twins.expand(&quotient)?, is_complete))
    }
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
