//! Light words by luck. They prove only an upper bound, which settles d if it meets a lower one.

use budget::Meter;
use linalg::Permutation;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::basis::Basis;
use crate::error::Error;
use crate::haul::{Haul, Sink};
use crate::step::{Kind, Step, go_on_if};
use crate::symmetry::{fixed_subcode, random_subgroup_orbits};
use crate::window::Window;

/// The message weight to which a guess goes, if its work is no more than that of this many windows.
const GUESS_WEIGHT: usize = 3;
const GUESS_WINDOWS: f64 = 8.0;

/// The guesses in one subcode. It costs about one guess to make, and they are alike in few ways.
const SUBCODE_GUESSES: usize = 3;

/// Lists the lightest messages on a random window, as in Lee and Brickell's information-set
/// decoding, until the haul wants no word of the weight `bound`. Returns the work, unless `meter`
/// refused it.
pub(crate) fn guess(
    basis: &Basis,
    rng: &mut ChaCha8Rng,
    haul: &mut Haul,
    bound: usize,
    meter: &mut Meter,
) -> Result<Option<f64>, Error> {
    if !meter.spend(basis.window_work()) {
        return Ok(None);
    }
    let window = Window::random(basis, rng)?;
    let mut work = basis.window_work() as f64;
    let most = GUESS_WINDOWS * work;
    for weight in 1..=GUESS_WEIGHT.min(basis.dimension()) {
        let step = Step::new(&window, weight, haul.heaviest(), Kind::Minimal);
        if bound > haul.heaviest() || step.work > most || !meter.spend(step.work as u64) {
            break;
        }
        let _ = step.run(haul, meter, &mut |haul, _| go_on_if(bound <= haul.heaviest()));
        work += step.work;
    }
    Ok(Some(work))
}

/// Guesses in a code, and in turn among the words that some symmetry fixes. That subcode is
/// smaller by about the symmetry's order, and often holds a lightest word: so Augot and Sendrier
/// found the distances of long BCH codes among their idempotents.
pub(crate) struct Hunt<'a> {
    basis: &'a Basis,
    symmetries: &'a [Permutation],
    /// A random walk in their group.
    element: Permutation,
    rng: ChaCha8Rng,
    /// The work so far in the whole code, and in subcodes.
    spent: [u64; 2],
}

impl<'a> Hunt<'a> {
    pub(crate) fn new(basis: &'a Basis, symmetries: &'a [Permutation]) -> Self {
        let (element, rng) = (Permutation::identity(basis.length()), ChaCha8Rng::seed_from_u64(2));
        Self { basis, symmetries, element, rng, spent: [0; 2] }
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.iter().sum()
    }

    /// Tries once more, and returns whether `meter` allowed it.
    pub(crate) fn advance(
        &mut self,
        haul: &mut Haul,
        bound: usize,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let in_subcode = !self.symmetries.is_empty() && self.spent[1] < self.spent[0];
        let before = meter.spent();
        if in_subcode {
            self.guess_in_subcode(haul, bound, meter)?;
        } else {
            guess(self.basis, &mut self.rng, haul, bound, meter)?;
        }
        self.spent[usize::from(in_subcode)] += meter.spent() - before;
        Ok(meter.spent() > before)
    }

    fn guess_in_subcode(
        &mut self,
        haul: &mut Haul,
        bound: usize,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        if !meter.spend(2 * self.basis.window_work()) {
            return Ok(());
        }
        if let Some(symmetry) = self.symmetries.choose(&mut self.rng) {
            self.element.follow_with(&symmetry.pow(self.rng.random::<u8>().into()));
        }
        let orbits = random_subgroup_orbits(&self.element, &mut self.rng);
        if let Some(subcode) = fixed_subcode(self.basis, &orbits)? {
            for _ in 0..SUBCODE_GUESSES {
                guess(&subcode, &mut self.rng, haul, bound, meter)?;
            }
        }
        Ok(())
    }
}
