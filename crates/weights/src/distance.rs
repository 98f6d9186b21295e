//! The minimum distance: a hunt for a word that meets the known bound, and then the enumeration of
//! each summand, always of the one with the weakest bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use budget::{Meter, QUICK_WORK};
use itertools::Itertools;
use linalg::{Orbits, Permutation};

use crate::basis::{Basis, Words, spread};
use crate::cauchy::is_cauchy;
use crate::enumeration::{Enumeration, SIDE_SHARE};
use crate::error::Error;
use crate::guess::Hunt;
use crate::haul::{Haul, Sink};
use crate::schedule::Schedule;
use crate::symmetry::checked_symmetries;
use crate::window::weight;

/// The hunt that comes first takes at most this share of the work that a proof would.
const HUNT_SHARE: f64 = 1.0 / 8.0;

/// The work of setting up a summand, besides its first window and its inner products.
const SUMMAND_WORK: u64 = 4000;

/// What a search for the distance starts from.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Known {
    /// A lower bound, which is trusted. The search ends at the first word that meets it.
    pub at_least: usize,
    /// A non-zero codeword, which is trusted too.
    pub word: Option<Vec<u16>>,
    /// Permutations that keep the code, alone or as part of a semilinear map. They are checked.
    /// Long orbits save work. The cyclic shifts are tried without being named.
    pub symmetries: Vec<Permutation>,
}

/// What is proved of a code's minimum distance. For the zero code both bounds are n + 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// No non-zero codeword is lighter.
    pub at_least: usize,
    /// Some non-zero codeword is no heavier.
    pub at_most: usize,
    /// A codeword of the weight `at_most`, unless the search was cut short before it met one.
    pub word: Option<Vec<u16>>,
}

/// How far a search for the distance has come.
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

impl Words<'_> {
    /// Narrows the bounds on the minimum distance until they meet, or `meter` runs out. The result
    /// depends on the threads only if a time or the flag cuts it short.
    pub fn distance(
        self,
        known: &Known,
        meter: &mut Meter,
        mut progress: impl FnMut(DistanceProgress),
    ) -> Result<Bounds, Error> {
        let reporter = meter.clone();
        search(self, known, meter, &mut |at_least, at_most, done| {
            reporter.progress(format_args!(
                "finding the distance: {at_least} ≤ d ≤ {at_most}, {:.0}% done",
                100.0 * done
            ));
            progress(DistanceProgress { at_least, at_most, done });
        })
    }
}

/// Told the two bounds, and the share of the work that is done.
type Report<'a> = dyn FnMut(usize, usize, f64) + 'a;

fn search(
    words: Words<'_>,
    known: &Known,
    meter: &mut Meter,
    report: &mut Report<'_>,
) -> Result<Bounds, Error> {
    let (length, field) = (words.length()?, words.matrix().field());
    let mut at_least = known.at_least.max(1);
    let basis = match Basis::smaller(words, meter) {
        Err(Error::Halted(_)) => None,
        basis => Some(basis?),
    };
    let singleton = length + 1 - basis.as_ref().map_or(0, Basis::dimension);
    let mut lightest = Haul::new(0, singleton, 0);
    if let Some(word) = &known.word {
        field.check(word).map_err(linalg::Error::from)?;
        if word.len() != length {
            return Err(linalg::Error::Length { expected: length, found: word.len() }.into());
        }
        lightest.offer(field, word.clone());
    }
    match basis {
        Some(basis) if basis.dimension() == 0 => at_least = singleton,
        Some(basis) if at_least <= lightest.heaviest() => {
            at_least = narrow(&basis, known, &mut lightest, meter, report)?;
        }
        _ => {}
    }
    let at_most = lightest.weight;
    Ok(Bounds { at_least: at_least.min(at_most), at_most, word: lightest.words.pop_first() })
}

/// Lowers `lightest`, and returns a weight below which there is no other word.
fn narrow(
    basis: &Basis,
    known: &Known,
    lightest: &mut Haul,
    meter: &mut Meter,
    report: &mut Report<'_>,
) -> Result<usize, Error> {
    let setup = |(_, basis): &(_, Basis)| SUMMAND_WORK + 2 * basis.window_work();
    let summands = basis.summands()?;
    if !meter.spend(summands.iter().map(setup).sum()) {
        return Ok(known.at_least.max(1));
    }
    let symmetries = meter
        .lend(meter.left() / 2, |meter| checked_symmetries(basis, &known.symmetries, meter))?;
    let orbits = Orbits::of(basis.length(), &symmetries);
    let summand = |(positions, basis)| Summand::new(positions, basis, &orbits, known.at_least);
    let mut summands: Vec<Summand> = summands.into_iter().map(summand).try_collect()?;
    let mut weakest: BinaryHeap<_> =
        summands.iter().enumerate().map(|(index, one)| Reverse((one.bound(), index))).collect();
    let least = |weakest: &BinaryHeap<Reverse<(usize, usize)>>| weakest.peek().map(|one| one.0);

    let mut hunt = Hunt::new(basis, &symmetries);
    if let Some((bound, index)) = least(&weakest).filter(|_| known.at_least > 1) {
        let most = QUICK_WORK.min(meter.left() / 2) as f64;
        while bound <= lightest.heaviest()
            && hunt.spent() as f64 <= most.min(HUNT_SHARE * summands[index].work_for(lightest))
            && hunt.advance(lightest, bound, meter)?
        {
            report(bound, lightest.weight, 0.0);
        }
    }
    // Work that is too little for the next step may still find a lighter word.
    let mut can_step = true;
    while let Some((bound, index)) = least(&weakest) {
        if bound > lightest.heaviest() {
            return Ok(bound);
        }
        let is_due =
            (hunt.spent() + basis.window_work()) as f64 <= SIDE_SHARE * meter.spent() as f64;
        if !can_step || is_due && !symmetries.is_empty() {
            if hunt.advance(lightest, bound, meter)? {
                continue;
            } else if !can_step {
                return Ok(bound);
            }
        }
        can_step = summands[index].advance(lightest, basis.length(), meter, report)?;
        weakest.pop();
        weakest.push(Reverse((summands[index].bound(), index)));
    }
    Ok(basis.length() + 1)
}

/// A lightest word of a direct sum lies within one summand.
struct Summand {
    positions: Vec<usize>,
    enumeration: Enumeration,
    at_least: usize,
    lightest: Haul,
}

impl Summand {
    fn new(
        positions: Vec<usize>,
        basis: Basis,
        orbits: &Orbits,
        at_least: usize,
    ) -> Result<Self, Error> {
        let singleton = basis.length() - basis.dimension() + 1;
        let enumeration = Enumeration::new(Schedule::of_summand(basis, &positions, orbits)?);
        let at_least = if is_cauchy(enumeration.first_window()) { singleton } else { at_least };
        Ok(Self { positions, enumeration, at_least, lightest: Haul::new(0, singleton, 0) })
    }

    /// No word is lighter, but for those that were found.
    fn bound(&self) -> usize {
        self.enumeration.bound(self.at_least)
    }

    /// The work of proving that no word is lighter than `lightest`, before any step is taken.
    fn work_for(&mut self, lightest: &Haul) -> f64 {
        self.enumeration.work_for(lightest)
    }

    /// Goes on, and hands a lighter word to `lightest`, which holds words of the whole `length`.
    fn advance(
        &mut self,
        lightest: &mut Haul,
        length: usize,
        meter: &mut Meter,
        report: &mut Report<'_>,
    ) -> Result<bool, Error> {
        if lightest.is_full() {
            self.lightest.undercut(lightest.weight);
        }
        let (bound, at_most) = (self.bound(), lightest.weight);
        // Only a false bound from the caller can pass Singleton's.
        if bound > self.lightest.heaviest() {
            return Ok(false);
        }
        let watch = &mut |haul: &Haul, done| report(bound, haul.weight.min(at_most), done);
        let went_on = self.enumeration.advance(&mut self.lightest, bound, meter, watch)?;
        if let Some(part) = self.lightest.words.first().filter(|part| lightest.wants(weight(part)))
        {
            let word = spread(part, &self.positions, length);
            lightest.offer(&self.enumeration.first_window().field, word);
        }
        Ok(went_on)
    }
}
