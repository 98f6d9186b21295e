//! A trap and its fallback, on one word or on a batch.

use agcode::Outcome;
use budget::Meter;
use gf::Symbol;
use rayon::prelude::*;

use super::fallback::Fallback;
use super::trap::{Trap, erased};
use crate::{Doubt, Error, Status};

/// The words that a thread takes at once. Those of a long code are fewer, to stay in the cache.
const TASK_WORDS: usize = 256;
const LONG_TASK_WORDS: usize = 64;
const LONG_CODE: usize = 1024;

/// An error, with the index of the first word that is left undone.
pub(super) type Failure = (usize, Error);

#[derive(Debug)]
pub(super) struct Stages<S: Symbol> {
    pub(super) trap: Trap<S>,
    /// With no family, what takes the words that the trap leaves.
    pub(super) fallback: Option<Fallback<S>>,
}

impl<S: Symbol> From<(Trap<S>, Fallback<S>)> for Stages<S> {
    fn from((trap, fallback): (Trap<S>, Fallback<S>)) -> Self {
        Self { trap, fallback: Some(fallback) }
    }
}

impl<S: Symbol> Stages<S> {
    pub(super) fn decode(
        &self,
        word: &[S],
        erasures: &[usize],
        meter: &Meter,
    ) -> Result<Outcome<S>, Error> {
        match (self.trap.decode(word, erasures)?, &self.fallback) {
            (Outcome::Uncorrectable, Some(fallback)) => fallback.decode(word, erasures, meter),
            (outcome, _) => Ok(outcome),
        }
    }

    /// Corrects words in place, on all threads, and writes a status for each.
    pub(super) fn correct(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
        statuses: &mut [Status],
        meter: &Meter,
    ) -> Result<(), Failure> {
        let length = self.trap.set().code().length();
        let task_words = if length > LONG_CODE { LONG_TASK_WORDS } else { TASK_WORDS };
        let tasks =
            words.par_chunks_mut(task_words * length).zip(statuses.par_chunks_mut(task_words));
        let failure = tasks.enumerate().find_map_first(|(task, (words, statuses))| {
            let first = task * task_words;
            let erasures = erasures.get(first..).unwrap_or_default();
            let result = self.correct_task(words, erasures, statuses, meter);
            result.err().map(|(word, error)| (first + word, error))
        });
        failure.map_or(Ok(()), Err)
    }

    fn correct_task(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
        statuses: &mut [Status],
        meter: &Meter,
    ) -> Result<(), Failure> {
        let trapped = go_on(meter).and_then(|()| self.trap.correct(words, erasures, statuses));
        trapped.map_err(|error| (0, error))?;
        let Some(fallback) = &self.fallback else { return Ok(()) };
        let all = words.par_chunks_mut(words.len() / statuses.len()).zip(statuses).enumerate();
        let open = all.filter(|(_, (_, status))| **status == Status::Uncorrectable);
        let failure = open.find_map_first(|(index, (word, status))| {
            let result =
                go_on(meter).and_then(|()| fallback.correct(word, erased(erasures, index), meter));
            result.map(|new| *status = new).err().map(|error| (index, error))
        });
        failure.map_or(Ok(()), Err)
    }
}

pub(super) fn go_on(meter: &Meter) -> Result<(), Error> {
    if meter.is_interrupted() {
        return Err(Error::Unsettled { doubt: Doubt::Interrupted, before: Vec::new() });
    }
    Ok(())
}
