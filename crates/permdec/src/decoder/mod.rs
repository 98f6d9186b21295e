//! The decoders, for single words and for batches.

mod fallback;
mod filters;
mod findings;
mod nearby;
mod probes;
pub(crate) mod procedure;
mod pullback;
mod trap;

use agcode::{OnePointCode, Outcome};
use gf::Symbol;
use rayon::prelude::*;

use self::fallback::Fallback;
use self::trap::{Trap, erased};
use crate::{Error, PdSet, Status, SymmetricCode};

/// The words that a thread takes at once. Those of a long code are fewer, to stay in the cache.
const TASK_WORDS: usize = 256;
const LONG_TASK_WORDS: usize = 64;
const LONG_CODE: usize = 1024;

/// Counts the codewords that explain a received word, and returns the one if there is just one.
///
/// The symbols at erased positions are ignored, but must be elements of the field.
#[derive(Debug)]
pub struct Decoder<S: Symbol = u8> {
    trap: Trap<S>,
    /// With no family, what takes the words that the trap leaves.
    fallback: Option<Fallback<S>>,
}

impl<S: Symbol> Decoder<S> {
    /// Permutation decoding: a codeword explains a word if their differences and the erasures lie
    /// together within one support of the set's family.
    pub fn new(set: &PdSet<S>) -> Result<Self, Error> {
        Ok(Self { trap: Trap::for_family(set)?, fallback: None })
    }

    /// Decoding with no family: a codeword explains a word if 2·errors + erasures < d, or if it
    /// agrees with the word at every position that is not erased.
    ///
    /// A PD set corrects what it can. On a curve, d is the order bound, and the algebraic decoder
    /// takes the rest. On any other code linear algebra does, whatever the group. There a word fails
    /// with [`Error::Unsettled`] if it takes too long, or if its outcome hangs on a d that is
    /// neither known nor given.
    ///
    /// A d that was only given sets the radius, but is not relied on: beyond the proved bound, the
    /// decoder counts all codewords within the radius. So record a
    /// [`DistanceSearch`](agcode::DistanceSearch) first. Where none is recorded, a quick one runs.
    pub fn without_family(code: &SymmetricCode<S>) -> Result<Self, Error> {
        let (trap, fallback) = fallback::stages(code)?;
        Ok(Self { trap, fallback: Some(fallback) })
    }

    /// [`without_family`](Self::without_family), on a Hermitian or norm-trace code.
    pub fn up_to_distance(one_point: &OnePointCode<S>) -> Result<Self, Error> {
        Self::without_family(&SymmetricCode::from_curve(one_point)?)
    }

    /// The code.
    pub fn code(&self) -> &SymmetricCode<S> {
        self.pd_set().code()
    }

    /// The PD set in use. With no family, its own may be as small as `weight:0`.
    pub fn pd_set(&self) -> &PdSet<S> {
        self.trap.set()
    }

    /// Decodes one word. For many, [`decode_batch`](Self::decode_batch) is faster.
    pub fn decode(&self, word: &[S], erasures: &[usize]) -> Result<Outcome<S>, Error> {
        self.code().check_word(word, erasures)?;
        match (self.trap.decode(word, erasures)?, &self.fallback) {
            (Outcome::Uncorrectable, Some(fallback)) => fallback.decode(word, erasures),
            (outcome, _) => Ok(outcome),
        }
    }

    /// Corrects, in place and on all of rayon's threads, words that lie end to end. A word that is
    /// not decoded stays as it came. `erasures` has a list for each word, or is empty.
    ///
    /// After an [`Error::Unsettled`], the words before the one that it names have been corrected.
    pub fn decode_batch(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
    ) -> Result<Vec<Status>, Error> {
        let length = self.code().length();
        let mut statuses = vec![Status::Uncorrectable; self.count_words(words, erasures)?];
        let task_words = if length > LONG_CODE { LONG_TASK_WORDS } else { TASK_WORDS };
        let tasks =
            words.par_chunks_mut(task_words * length).zip(statuses.par_chunks_mut(task_words));
        let failure = tasks.enumerate().find_map_first(|(task, (words, statuses))| {
            let first = task * task_words;
            let result =
                self.decode_task(words, erasures.get(first..).unwrap_or_default(), statuses);
            result.err().map(|(word, error)| (first + word, error))
        });
        match failure {
            None => Ok(statuses),
            Some((word, Error::Unsettled { doubt, .. })) => {
                statuses.truncate(word);
                Err(Error::Unsettled { doubt, before: statuses })
            }
            Some((_, error)) => Err(error),
        }
    }

    /// The number of words in a batch, if it is well formed.
    fn count_words(&self, words: &[S], erasures: &[Vec<usize>]) -> Result<usize, agcode::Error> {
        let length = self.code().length();
        let count = words.len() / length;
        if !words.len().is_multiple_of(length) {
            return Err(agcode::Error::Batch { length, found: words.len() });
        }
        if !erasures.is_empty() && erasures.len() != count {
            let what = "lists of erasures";
            return Err(agcode::Error::Length { what, expected: count, found: erasures.len() });
        }
        self.code().field().check(words)?;
        for list in erasures.iter().filter(|list| !list.is_empty()) {
            linalg::complement(length, list)?;
        }
        Ok(count)
    }

    /// An error comes with the index of the first word that is left undone.
    fn decode_task(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
        statuses: &mut [Status],
    ) -> Result<(), (usize, Error)> {
        self.trap.correct(words, erasures, statuses).map_err(|error| (0, error))?;
        let Some(fallback) = &self.fallback else { return Ok(()) };
        let all = words.par_chunks_mut(self.code().length()).zip(statuses).enumerate();
        let open = all.filter(|(_, (_, status))| **status == Status::Uncorrectable);
        let failure = open.find_map_first(|(index, (word, status))| {
            let result = fallback.correct(word, erased(erasures, index));
            result.map(|new| *status = new).err().map(|error| (index, error))
        });
        failure.map_or(Ok(()), Err)
    }
}
