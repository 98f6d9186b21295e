use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use gf::Symbol;
use linalg::{Matrix, Orbits, Permutation, RowSpace, elimination_work};

use super::cauchy::is_cauchy;
use super::enumeration::Enumeration;
use super::haul::Haul;
use super::window::Basis;
use crate::error::Error;
use crate::linear::{Distance, LinearCode};
use budget::{Budget, Meter, QUICK_WORK};

/// The eliminations before the first step.
const SETUPS: u64 = 6;

/// The most work on finding a lightest word, where its weight is already known.
const WORD_WORK: u64 = 10 * QUICK_WORK;

/// The search for a code's minimum distance, on all threads of the current `rayon` pool.
/// Its result depends on the threads only if a time or the flag cuts it short.
#[derive(Clone, Debug, Default)]
pub struct DistanceSearch {
    budget: Budget,
    symmetries: Vec<Permutation>,
}

/// How far a [`DistanceSearch`] has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DistanceProgress {
    /// The proved lower bound.
    pub at_least: usize,
    /// The proved upper bound.
    pub at_most: usize,
    /// The share of the work that is done, if no lighter word turns up.
    pub done: f64,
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

    /// Stops after this time.
    pub fn time(mut self, time: Duration) -> Self {
        self.budget.time = Some(time);
        self
    }

    /// Stops within this much counted work, such as [`QUICK_WORK`].
    pub fn work(mut self, work: u64) -> Self {
        self.budget.work = Some(work);
        self
    }

    /// Stops when the flag is raised.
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

    /// Searches, starting from what the code already knows. A distance that was only given is
    /// refused if the search refutes it.
    pub fn run<S: Symbol>(
        &self,
        code: &LinearCode<S>,
        mut progress: impl FnMut(DistanceProgress),
    ) -> Result<DistanceBounds<S>, Error> {
        let (length, dimension) = (code.length(), code.dimension());
        let singleton = length - dimension + 1;
        if dimension == 0 {
            return DistanceBounds::new(code, singleton, singleton, None);
        }
        let mut haul = Haul::new(0, singleton, 0);
        if let Some(word) = code.source.light_word() {
            let word = Matrix::from_rows(code.field(), &[word])?.widened()?;
            haul.offer(word.field(), word.as_slice().to_vec());
        }
        let mut budget = self.budget.clone();
        if code.distance.is_exact {
            budget.work = Some(budget.work.map_or(WORD_WORK, |work| work.min(WORD_WORK)));
        }
        let (mut at_least, mut meter) = (code.distance.at_least, budget.start());
        let setup = SETUPS * elimination_work(dimension.min(length - dimension), length);
        if at_least <= haul.heaviest() && meter.spend(setup) {
            let matrix = code.smaller_basis()?.widened()?;
            let basis = Basis { matrix, is_dual: code.is_high_rate() };
            at_least = self.enumerate(basis, at_least, &mut haul, &mut meter, &mut progress)?;
        }
        let at_most = if code.distance.is_exact { code.distance.at_least } else { haul.weight };
        let word = haul.words.first().filter(|_| haul.weight == at_most);
        let narrow = |word: &Vec<u16>| word.iter().map(|&one| S::from_index(one.into())).collect();
        DistanceBounds::new(code, at_least.min(at_most), at_most, word.map(narrow))
    }

    fn enumerate(
        &self,
        basis: Basis,
        at_least: usize,
        haul: &mut Haul,
        meter: &mut Meter,
        progress: &mut dyn FnMut(DistanceProgress),
    ) -> Result<usize, Error> {
        let orbits = self.orbits(&basis, meter)?;
        let mut enumeration = Enumeration::new(basis, orbits)?;
        let window = enumeration.first_window();
        let at_least = if is_cauchy(window) { window.checks.len() + 1 } else { at_least };
        let mut report = |at_least, haul: &Haul, done| {
            progress(DistanceProgress { at_least, at_most: haul.weight, done });
        };
        let bound = enumeration.fill(haul, at_least, meter, &mut report)?;
        // Work that is too little for the next step may still find a lighter word.
        while bound <= haul.heaviest() && enumeration.guess(haul, meter)?.is_some() {
            report(bound, haul, 1.0);
        }
        Ok(bound)
    }

    /// The orbits of the symmetries, and of the cyclic shifts that keep the code.
    fn orbits(&self, basis: &Basis, meter: &mut Meter) -> Result<Vec<Vec<usize>>, Error> {
        let (space, length) = (RowSpace::new(&basis.matrix), basis.length());
        let keeps = |permutation: &Permutation| -> Result<bool, Error> {
            Ok(space.lift(permutation, basis.matrix.field().degree())?.is_some())
        };
        let mut orbits = Orbits::of(length, []);
        for (index, symmetry) in self.symmetries.iter().enumerate() {
            if meter.spend(basis.window_work()) {
                keeps(symmetry)?.then_some(()).ok_or(Error::NotSymmetry { index })?;
                orbits.add(symmetry);
            }
        }
        // An extended cyclic code has its extra position first or last.
        for cycle in [0..length, 0..length - 1, 1..length] {
            let shift = Permutation::new((0..length).map(|position| match position {
                _ if !cycle.contains(&position) => position,
                _ if position + 1 == cycle.end => cycle.start,
                _ => position + 1,
            }))?;
            if orbits.size(0) < length && keeps(&shift)? {
                orbits.add(&shift);
            }
        }
        Ok(orbits.to_lists())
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
