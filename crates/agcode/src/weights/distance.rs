use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use budget::{Budget, QUICK_WORK};
use gf::Symbol;
use linalg::Permutation;
use weights::{DistanceProgress, Known};

use crate::error::Error;
use crate::linear::{Distance, LinearCode, weight};

/// The most work on finding a lightest word, where its weight is already known.
const WORD_WORK: u64 = 10 * QUICK_WORK;

/// The search for a code's minimum distance, on all threads of the current `rayon` pool.
/// Its result depends on the threads only if a time or the flag cuts it short.
#[derive(Clone, Debug, Default)]
pub struct DistanceSearch {
    budget: Budget,
    symmetries: Vec<Permutation>,
}

/// What is proved of a code's minimum distance.
#[derive(Clone, Debug)]
pub struct DistanceBounds<S: Symbol = u8> {
    code: LinearCode<S>,
    at_most: usize,
    codeword: Option<Vec<S>>,
}

impl DistanceSearch {
    /// A search with no limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops when the budget is used up, and reports its progress there.
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Stops after this time.
    #[deprecated = "use `budget`"]
    pub fn time(mut self, time: Duration) -> Self {
        self.budget.time = Some(time);
        self
    }

    /// Stops within this much counted work, such as [`QUICK_WORK`].
    #[deprecated = "use `budget`"]
    pub fn work(mut self, work: u64) -> Self {
        self.budget.work = Some(work);
        self
    }

    /// Stops when the flag is raised.
    #[deprecated = "use `budget`"]
    pub fn stop_flag(mut self, stop: Arc<AtomicBool>) -> Self {
        self.budget.stop = Some(stop);
        self
    }

    /// Permutations that keep the code, alone or as part of a semilinear map. They are checked.
    /// Long orbits save work. The cyclic shifts are tried without being named.
    pub fn symmetries(mut self, symmetries: &[Permutation]) -> Self {
        self.symmetries = symmetries.to_vec();
        self
    }

    /// Searches, starting from the code's proved bound, and ends at the first word that meets it.
    /// A distance that was only given is refused if the search refutes it.
    pub fn run<S: Symbol>(
        &self,
        code: &LinearCode<S>,
        progress: impl FnMut(DistanceProgress),
    ) -> Result<DistanceBounds<S>, Error> {
        let (length, dimension) = (code.length(), code.dimension());
        let singleton = length - dimension + 1;
        if dimension == 0 {
            return DistanceBounds::new(code, singleton, singleton, None);
        }
        let widen = |word: Vec<S>| word.iter().map(|symbol| symbol.index() as u16).collect();
        let mut known = Known::default();
        (known.at_least, known.symmetries) = (code.distance.at_least, self.symmetries.clone());
        known.word = code.source.light_word().map(widen);
        known.word.take_if(|word| !(1..=singleton).contains(&weight(word)));

        let (mut at_least, mut word) = (known.at_least, known.word.clone());
        let mut at_most = word.as_deref().map_or(singleton, weight);
        let (budget, is_exact) = (self.budget.clone(), code.distance.is_exact);
        let meter = &mut if is_exact { budget.at_most(WORD_WORK) } else { budget }.start();
        if (word.is_none() || at_least < at_most) && meter.spend(code.words_work()) {
            let found = code.with_words(|words| words.distance(&known, meter, progress))?;
            (at_least, at_most, word) = (found.at_least, found.at_most.min(singleton), found.word);
        }
        if is_exact {
            at_most = code.distance.at_least;
        }
        let narrow = |word: Vec<u16>| word.iter().map(|&one| S::from_index(one.into())).collect();
        let word = word.filter(|word| weight(word) == at_most).map(narrow);
        DistanceBounds::new(code, at_least.min(at_most), at_most, word)
    }
}

impl<S: Symbol> DistanceBounds<S> {
    fn new(
        code: &LinearCode<S>,
        at_least: usize,
        at_most: usize,
        codeword: Option<Vec<S>>,
    ) -> Result<Self, Error> {
        let is_exact = at_least == at_most && code.dimension() > 0;
        if let Some(claimed) = code.distance.claimed
            && code.dimension() > 0
            && !(at_least..=at_most).contains(&claimed)
        {
            let reason = match is_exact {
                true => format!("it is {at_least}"),
                false => format!("it is at least {at_least} and at most {at_most}"),
            };
            return Err(Error::WrongDistance { claimed, reason });
        }
        let mut code = code.clone();
        code.distance = Distance { at_least, is_exact, ..code.distance };
        Ok(Self { code, at_most, codeword })
    }

    /// No non-zero codeword is lighter. For the zero code it is n + 1.
    pub fn at_least(&self) -> usize {
        self.code.distance_at_least()
    }

    /// Some non-zero codeword is no heavier, unless the code is zero.
    pub fn at_most(&self) -> usize {
        self.at_most
    }

    /// Whether the bounds meet.
    pub fn is_complete(&self) -> bool {
        self.at_least() == self.at_most
    }

    /// d, if it is proved. The zero code has none.
    pub fn distance(&self) -> Option<usize> {
        self.code.distance.is_exact.then_some(self.at_most)
    }

    /// A codeword of weight [`at_most`](Self::at_most), unless the search was cut short before it
    /// met one.
    pub fn codeword(&self) -> Option<&[S]> {
        self.codeword.as_deref()
    }

    /// The code, which now knows these bounds.
    pub fn code(&self) -> &LinearCode<S> {
        &self.code
    }
}
