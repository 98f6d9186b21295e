//! What takes over where the true distance is larger than an algebraic decoder's reach. It is built,
//! with the searches that it needs, only when that decoder first fails on a word.

use std::sync::{Mutex, OnceLock, PoisonError};

use budget::Meter;
use gf::Symbol;

use super::fallback::matrix_stages;
use super::nearby::radius;
use super::stages::{Failure, Stages, go_on};
use super::trap::erased;
use crate::code::searches::THOROUGH;
use crate::{Code, Error, Status, SymmetricCode};

#[derive(Debug)]
pub(super) struct Reserve<S: Symbol> {
    code: Code<S>,
    /// That of the algebraic decoder.
    reach: usize,
    prepared: OnceLock<Prepared<S>>,
    preparing: Mutex<()>,
}

#[derive(Debug)]
struct Prepared<S: Symbol> {
    known: SymmetricCode<S>,
    /// None if no larger distance is known.
    stages: Option<Stages<S>>,
}

impl<S: Symbol> Reserve<S> {
    pub(super) fn new(code: &Code<S>, reach: usize) -> Self {
        Self { code: code.clone(), reach, prepared: OnceLock::new(), preparing: Mutex::new(()) }
    }

    /// The code with what the searches found, once they have run.
    pub(super) fn known(&self) -> Option<&SymmetricCode<S>> {
        Some(&self.prepared.get()?.known)
    }

    /// The stages for a word on which the algebraic decoder failed, if they correct more errors.
    pub(super) fn stages_for(
        &self,
        erasures: &[usize],
        meter: &Meter,
    ) -> Result<Option<&Stages<S>>, Error> {
        let errors = |reach| radius(reach, erasures).unwrap_or(0);
        let gains = |stages: &&Stages<S>| {
            stages.fallback.as_ref().is_some_and(|more| errors(more.reach()) > errors(self.reach))
        };
        Ok(self.prepared(meter)?.stages.as_ref().filter(gains))
    }

    /// Takes the words that are still uncorrectable, as one batch.
    pub(super) fn correct(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
        statuses: &mut [Status],
        meter: &Meter,
    ) -> Result<(), Failure> {
        let (length, mut open, mut chosen) = (self.code.length(), Vec::new(), None);
        for index in (0..statuses.len()).filter(|&index| statuses[index] == Status::Uncorrectable) {
            let stages = self.stages_for(erased(erasures, index), meter);
            if let Some(stages) = stages.map_err(|error| (index, error))? {
                open.push(index);
                chosen = Some(stages);
            }
        }
        let Some(stages) = chosen else { return Ok(()) };
        let word = |index: usize| index * length..(index + 1) * length;
        let mut batch = Vec::from_iter(open.iter().flat_map(|&index| &words[word(index)]).copied());
        let lists = Vec::from_iter(open.iter().map(|&index| erased(erasures, index).to_vec()));
        let mut outcomes = vec![Status::Uncorrectable; open.len()];
        let result = stages.correct(&mut batch, &lists, &mut outcomes, meter);
        for ((&index, corrected), outcome) in open.iter().zip(batch.chunks(length)).zip(outcomes) {
            words[word(index)].copy_from_slice(corrected);
            statuses[index] = outcome;
        }
        result.map_err(|(at, error)| (open[at], error))
    }

    fn prepared(&self, meter: &Meter) -> Result<&Prepared<S>, Error> {
        if let Some(prepared) = self.prepared.get() {
            return Ok(prepared);
        }
        let _turn = self.preparing.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(prepared) = self.prepared.get() {
            return Ok(prepared);
        }
        let prepared = on_threads_of_its_own(&|| self.prepare(meter))?;
        Ok(self.prepared.get_or_init(|| prepared))
    }

    fn prepare(&self, meter: &Meter) -> Result<Prepared<S>, Error> {
        self.code.seek_distance_if_hopeful(&meter.rest())?;
        let known = self.code.known();
        let mut stages = None;
        if known.distance().unwrap_or(known.distance_at_least()) > self.reach {
            self.code.seek_group(THOROUGH, &meter.rest());
            // A finding has ended the reports, and the rest is brief.
            let silent = meter.rest().on_report(|_| ());
            stages = Some(matrix_stages(&self.code.known(), true, &silent)?.into());
        }
        // Searches that were cut short must not set the radius for later words.
        go_on(meter)?;
        Ok(Prepared { known: self.code.known(), stages })
    }
}

/// A rayon thread that waits for its own tasks runs others meanwhile, and one of those could ask for
/// the lock that this thread holds. So the work goes to another pool, by way of a plain thread.
fn on_threads_of_its_own<T: Send>(work: &(dyn Fn() -> T + Sync)) -> T {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(rayon::current_num_threads().min(cores))
        .build();
    let result = pool.ok().and_then(|pool| {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().spawn_scoped(scope, || pool.install(work));
            thread.ok()?.join().ok()
        })
    });
    result.unwrap_or_else(work)
}
