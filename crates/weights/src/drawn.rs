//! All words of a weight, most likely, by Lee and Brickell's information-set decoding.
//!
//! Each draw lists the light messages on a random information set, and so finds each light word with
//! about the same chance. That is the coupon collector's problem: N words take about N ln N finds.
//! It is often far quicker than proving that no word is missing.

use std::collections::HashSet;

use budget::Meter;
use gf::Field;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::basis::{Basis, Words};
use crate::error::Error;
use crate::haul::Sink;
use crate::step::{Kind, Step, go_on_if};
use crate::window::{Window, normalise, weight};

/// A weight is given once this many finds for each of its words, and `FEWEST_REPEATS` more, have all
/// been repeats. A missing word survives that with a chance of about e⁻⁵, under 1%.
const REPEATS_PER_WORD: u64 = 5;
const FEWEST_REPEATS: u64 = 16;

/// No step of a draw costs more than this many information sets, so that draws stay many and varied.
const MOST_WINDOWS: f64 = 32.0;

/// The measured work of writing a word out and looking it up, and of each of its symbols.
const WORD_WORK: u64 = 300;
const SYMBOL_WORK: u64 = 4;

/// Draws a code's words, one weight at a time. It proves nothing: a weight may lack a word.
#[derive(Debug)]
pub struct RandomWords {
    basis: Basis,
    rng: ChaCha8Rng,
    /// The last weight that was given.
    given: usize,
    layer: Layer,
}

/// The draws so far on the least weight that they have met above the last one given.
#[derive(Debug, Default)]
struct Layer {
    weight: usize,
    words: Vec<Vec<u16>>,
    hashes: HashSet<u64>,
    /// The words found, with repeats: in all, and since the last new one.
    finds: u64,
    repeats: u64,
    /// How often the draws should have found any one word, and their work.
    visits: f64,
    work: u64,
}

impl RandomWords {
    /// Reduces the matrix, and draws nothing yet.
    pub fn new(words: Words<'_>) -> Result<Self, Error> {
        let basis = Basis::reduced(words)?;
        let layer = Layer::of_weight(basis.length());
        Ok(Self { basis, rng: ChaCha8Rng::seed_from_u64(3), given: 0, layer })
    }

    /// Most likely all words of the next weight, each scaled to start with 1, in increasing order.
    /// It gives `None` if `meter` runs out or there are more than `most`, and may be asked again.
    pub fn next_weight(
        &mut self,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<u16>>>, Error> {
        while self.layer.repeats < REPEATS_PER_WORD * self.layer.words.len() as u64 + FEWEST_REPEATS
        {
            if self.layer.words.len() > most || !self.draw(most, meter)? {
                return Ok(None);
            }
        }
        let layer = std::mem::replace(&mut self.layer, Layer::of_weight(self.basis.length()));
        self.given = layer.weight;
        let mut words = layer.words;
        words.sort_unstable();
        Ok(Some(words))
    }

    /// How many words the draws so far suggest for the next weight, and how much more work.
    pub fn outlook(&self) -> Option<(usize, u64)> {
        let Layer { words, finds, visits, work, .. } = &self.layer;
        let count = (*finds as f64 / visits).max(words.len() as f64);
        // An integer logarithm rounds alike on every machine.
        let wanted = 0.7 * f64::from((count as u64).checked_ilog2()? + 1) + REPEATS_PER_WORD as f64;
        // The end comes by chance, so some work is always left.
        Some((count as usize, (*work as f64 * (wanted / visits - 1.0).max(0.25)) as u64))
    }

    /// Lists the light messages on one random information set, and returns whether `meter` allowed it.
    fn draw(&mut self, most: usize, meter: &mut Meter) -> Result<bool, Error> {
        let (length, start) = (self.basis.length(), meter.spent());
        if !meter.spend(self.basis.window_work()) {
            return Ok(false);
        }
        let window = Window::random(&self.basis, &mut self.rng)?;
        let mut finds =
            Finds { above: self.given, weight: self.layer.weight, most, words: Vec::new() };
        let most_work = MOST_WINDOWS * self.basis.window_work() as f64;
        let mut chance = 0.0;
        for message in 1..=self.basis.dimension().min(finds.weight) {
            let step = Step::new(&window, message, finds.weight, Kind::All);
            // A heavier message is worth its step while that raises the chance for each unit of work.
            let gain = self.chance(finds.weight, message) * (meter.spent() - start) as f64;
            let is_worth = message == 1 || (gain >= chance * step.work && step.work <= most_work);
            if !is_worth || !meter.spend(step.work as u64) {
                break;
            }
            let _ = step.run(&mut finds, meter, &mut |_, _| go_on_if(true));
            chance = (1..=message).map(|lighter| self.chance(finds.weight, lighter)).sum();
        }
        let word_work = WORD_WORK + SYMBOL_WORK * length as u64;
        let has_work = meter.charge(finds.words.len() as u64 * word_work).is_ok();
        if finds.weight < self.layer.weight {
            self.layer = Layer::of_weight(finds.weight);
        }
        self.layer.visits += chance;
        self.layer.work += meter.spent() - start;
        self.layer.add(&window.field, finds.words);
        Ok(has_work)
    }

    /// The chance that a word of `weight` has `message` of its support in a random information set.
    fn chance(&self, weight: usize, message: usize) -> f64 {
        let (length, dimension) = (self.basis.length(), self.basis.dimension());
        let Some(outside) = weight.checked_sub(message) else { return 0.0 };
        let ratio = |above: usize, below: usize| above as f64 / below as f64;
        let within =
            (0..message).map(|i| ratio(dimension - i, length - i) * ratio(weight - i, i + 1));
        let checks = (0..outside)
            .map(|i| ratio((length - dimension).saturating_sub(i), length - message - i));
        within.chain(checks).product()
    }
}

impl Layer {
    fn of_weight(weight: usize) -> Self {
        Self { weight, ..Self::default() }
    }

    /// The look-ups come in one run, so that their misses of the cache overlap.
    fn add(&mut self, field: &Field<u16>, mut words: Vec<Vec<u16>>) {
        words.iter_mut().for_each(|word| normalise(field, word));
        let hashes = Vec::from_iter(words.iter().map(|word| hash(word)));
        let are_new = Vec::from_iter(hashes.into_iter().map(|hash| self.hashes.insert(hash)));
        for (word, is_new) in words.into_iter().zip(are_new) {
            self.finds += 1;
            self.repeats = if is_new { 0 } else { self.repeats + 1 };
            self.words.extend(is_new.then_some(word));
        }
    }
}

/// Looking a word up by its hash alone saves a miss of the cache. A collision only loses a word.
fn hash(word: &[u16]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let packed =
        |symbols: &[u16]| symbols.iter().fold(0, |all, &symbol| all << 16 | u64::from(symbol));
    let mix = |hash: u64, bits: u64| (hash.rotate_left(29) ^ bits).wrapping_mul(GOLDEN_RATIO);
    let (quartets, rest) = word.as_chunks::<4>();
    quartets.iter().map(|quartet| packed(quartet)).fold(packed(rest), mix)
}

/// The lightest words of one draw among those above some weight, up to `most` of them.
struct Finds {
    above: usize,
    weight: usize,
    most: usize,
    words: Vec<Vec<u16>>,
}

impl Finds {
    /// Takes words of one weight.
    fn take(&mut self, weight: usize, words: impl IntoIterator<Item = Vec<u16>>) {
        let mut words = words.into_iter().peekable();
        if self.wants(weight) && words.peek().is_some() {
            if weight < self.weight {
                (self.weight, self.words) = (weight, Vec::new());
            }
            self.words.extend(words);
        }
    }
}

impl Sink for Finds {
    fn heaviest(&self) -> usize {
        self.weight - usize::from(self.words.len() > self.most)
    }

    fn wants(&self, weight: usize) -> bool {
        self.above < weight && weight <= self.heaviest()
    }

    fn offer(&mut self, _: &Field<u16>, word: Vec<u16>) {
        self.take(weight(&word), [word]);
    }

    fn fork(&self) -> Self {
        Self { weight: self.heaviest(), words: Vec::new(), ..*self }
    }

    fn merge(&mut self, _: &Field<u16>, fork: Self) {
        self.take(fork.weight, fork.words);
    }
}
