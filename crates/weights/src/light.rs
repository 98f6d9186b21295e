use budget::Meter;
use linalg::{Matrix, Orbits};

use crate::basis::{Basis, Words, spread};
use crate::enumeration::Enumeration;
use crate::error::Error;
use crate::haul::{Haul, Sink};
use crate::schedule::Schedule;
use crate::window::Window;

/// The work of testing a word for minimality, of keeping a word, and of each of its symbols.
const TEST_WORK: u64 = 4000;
const WORD_WORK: u64 = 1000;
const SYMBOL_WORK: u64 = 12;

/// The search for the next weight gets this part of the work. The listing is given up if it then
/// plans for more than `HOPE` times the rest, since part of a weight is of no use.
const TRIAL_PARTS: u64 = 4;
const HOPE: f64 = 2.0;

type Layer = Vec<Vec<u16>>;

/// Lists a code's *minimal* words, one weight at a time: those whose supports hold no smaller
/// support. They span the code, and every automorphism permutes those of each weight.
#[derive(Debug)]
pub struct LightWords {
    length: usize,
    /// A minimal word lies within one summand of a direct sum.
    summands: Vec<Summand>,
}

#[derive(Debug)]
struct Summand {
    positions: Vec<usize>,
    enumeration: Enumeration,
    distance: Option<usize>,
    /// The weight up to which words have been listed.
    listed: usize,
    /// The lightest word so far above that weight, and a proved bound on its weight.
    lightest: Haul,
    at_least: usize,
    /// Words of that weight, if they have not been given yet.
    waiting: Layer,
}

impl LightWords {
    /// Reduces the matrix, and lists nothing yet.
    pub fn new(words: Words<'_>) -> Result<Self, Error> {
        Self::up_to_symmetry(words, &Orbits::of(0, []))
    }

    /// The same, given the `orbits` of a group that keeps the code. It then lists only some image
    /// of each word under that group, which may take far less work.
    pub fn up_to_symmetry(words: Words<'_>, orbits: &Orbits) -> Result<Self, Error> {
        let summands = Basis::reduced(words)?.summands()?.into_iter();
        let summands = summands.map(|(positions, basis)| Summand::new(positions, basis, orbits));
        Ok(Self { length: words.length()?, summands: summands.collect::<Result<_, _>>()? })
    }

    /// A proved lower bound on the next weight.
    pub fn at_least(&self) -> usize {
        let bound = |summand: &Summand| match summand.waiting.is_empty() {
            true => summand.at_least,
            false => summand.listed,
        };
        self.summands.iter().map(bound).min().unwrap_or(self.length + 1)
    }

    /// All minimal words of the next weight that has any, each scaled to start with 1, or no words
    /// past the last weight. It gives `None` if `meter` runs out or there are more than `most`,
    /// and may then be asked again.
    pub fn next_weight(
        &mut self,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<u16>>>, Error> {
        for summand in &mut self.summands {
            while summand.waiting.is_empty() && !summand.is_exhausted() {
                if !summand.list_next_weight(most, meter)? {
                    return Ok(None);
                }
            }
        }
        self.summands.retain(|summand| !summand.waiting.is_empty());
        let weight = self.summands.iter().map(|summand| summand.listed).min();
        let due = self.summands.iter_mut().filter(|summand| Some(summand.listed) == weight);
        let due = Vec::from_iter(due);
        if due.iter().map(|summand| summand.waiting.len()).sum::<usize>() > most {
            return Ok(None);
        }
        let mut words = Vec::new();
        for Summand { positions, waiting, .. } in due {
            words.extend(waiting.drain(..).map(|part| spread(&part, positions, self.length)));
        }
        words.sort_unstable();
        Ok(Some(words))
    }
}

impl Summand {
    fn new(positions: Vec<usize>, basis: Basis, orbits: &Orbits) -> Result<Self, Error> {
        let lightest = Haul::new(0, basis.length() - basis.dimension() + 1, 0);
        let (enumeration, waiting) =
            (Enumeration::new(Schedule::of_summand(basis, &positions, orbits)?), Vec::new());
        Ok(Self {
            positions,
            enumeration,
            distance: None,
            listed: 0,
            lightest,
            at_least: 1,
            waiting,
        })
    }

    /// No minimal word is heavier than Singleton's bound.
    fn heaviest_minimal(&self) -> usize {
        self.enumeration.first_window().checks.len() + 1
    }

    fn is_exhausted(&self) -> bool {
        self.listed >= self.heaviest_minimal()
    }

    /// Returns whether it got all words of the next weight. None of them need be minimal.
    fn list_next_weight(&mut self, most: usize, meter: &mut Meter) -> Result<bool, Error> {
        let enumeration = &mut self.enumeration;
        // Finding the weight first saves keeping the many words of higher weights.
        self.at_least = meter.lend(meter.left() / TRIAL_PARTS, |meter| {
            enumeration.fill(&mut self.lightest, self.at_least, meter)
        })?;
        let word_work = WORD_WORK + SYMBOL_WORK * self.positions.len() as u64;
        let room = (meter.left() / word_work).min(most as u64) as usize;
        let mut haul = Haul::new(self.listed, self.lightest.weight, room);
        if enumeration.least_work_for(&haul, meter)? > HOPE * meter.left() as f64 {
            return Ok(false);
        }
        let bound = enumeration.fill(&mut haul, self.at_least, meter)?;
        meter.spend(meter.left().min(word_work * haul.words.len() as u64));
        let window = enumeration.first_window();
        if bound <= haul.heaviest() || haul.is_full() {
            self.lightest.merge(&window.field, haul);
            return Ok(false);
        }
        let (weight, mut words) = (haul.weight, Vec::from_iter(haul.words));
        // If a word's support holds another, some difference of multiples is lighter still.
        let order = u64::from(window.field.order());
        let distance = *self.distance.get_or_insert(weight);
        if weight as u64 * (order - 1) >= distance as u64 * order {
            if !meter.spend(TEST_WORK * words.len() as u64) {
                return Ok(false);
            }
            words.retain(|word| is_minimal(window, word));
        }
        (self.listed, self.at_least, self.waiting) = (weight, weight + 1, words);
        self.lightest = Haul::new(weight, self.heaviest_minimal(), 0);
        Ok(true)
    }
}

/// Whether the word's zeros leave only its multiples.
fn is_minimal(window: &Window, word: &[u16]) -> bool {
    let places = |positions: &[usize], is_zero: bool| -> Vec<usize> {
        (0..positions.len()).filter(|&place| (word[positions[place]] == 0) == is_zero).collect()
    };
    let (rows, zeros) = (places(&window.information, false), places(&window.checks, true));
    let entry = |row: usize, zero: usize| window.row(rows[row])[zeros[zero]];
    let conditions = Matrix::from_fn(&window.field, (rows.len(), zeros.len()), entry);
    conditions.is_ok_and(|conditions| conditions.rank() + 1 == rows.len())
}
