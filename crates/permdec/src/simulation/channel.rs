//! Random damage. What happens to word i depends on the seed and on i alone.

use gf::{Field, Symbol};
use itertools::Itertools;
use pdsets::Supports;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::{Error, Family, SymmetricCode};

/// A model of damage. An error adds a uniformly random non-zero element.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Channel {
    /// Errors that fill one random support. In a union, each part is as likely as another.
    Family(Family),
    /// An error at each position with this probability.
    Symmetric(f64),
    /// An erasure at each position with this probability.
    Erasure(f64),
    /// A Markov chain of good and bad positions, which starts each word in its stationary state.
    GilbertElliott {
        /// The probability that a bad position follows a good one.
        to_bad: f64,
        /// The probability that a good position follows a bad one.
        to_good: f64,
        /// The probability of an error at a good position.
        error_when_good: f64,
        /// The probability of an error at a bad position.
        error_when_bad: f64,
    },
    /// All of these channels, one after another.
    Chain(Vec<Channel>),
}

/// A channel, made ready for one code and one seed.
#[derive(Clone, Debug)]
pub struct Noise<S: Symbol = u8> {
    code: SymmetricCode<S>,
    steps: Vec<Step>,
    seed: u64,
}

/// One link of a chain of channels.
#[derive(Clone, Debug)]
enum Step {
    Supports(Vec<Supports>),
    Errors(f64),
    Erasures(f64),
    /// The probabilities of leaving a state, and of an error in it: good, then bad.
    Markov {
        leave: [f64; 2],
        error: [f64; 2],
    },
}

impl<S: Symbol> Noise<S> {
    /// Checks the channel against the code.
    pub fn new(code: &SymmetricCode<S>, channel: &Channel, seed: u64) -> Result<Self, Error> {
        let mut steps = Vec::new();
        push_steps(code, channel, &mut steps)?;
        Ok(Self { code: code.clone(), steps, seed })
    }

    /// Damages the word with this index. Returns the erased positions, whose symbols are now zero.
    pub fn damage(&self, index: u64, word: &mut [S]) -> Result<Vec<usize>, Error> {
        self.code.check_word(word, &[])?;
        Ok(self.damage_with(&mut self.stream(index), word))
    }

    pub(crate) fn code(&self) -> &SymmetricCode<S> {
        &self.code
    }

    pub(crate) fn stream(&self, index: u64) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(index);
        rng
    }

    pub(crate) fn damage_with(&self, rng: &mut ChaCha8Rng, word: &mut [S]) -> Vec<usize> {
        let (field, mut erasures) = (self.code.field(), Vec::new());
        for step in &self.steps {
            let positions = step.positions(word.len(), rng);
            match step {
                Step::Erasures(_) => {
                    erasures = erasures.into_iter().merge(positions).dedup().collect();
                }
                _ => positions
                    .into_iter()
                    .for_each(|p| word[p] = field.add(word[p], non_zero(field, rng))),
            }
        }
        erasures.iter().for_each(|&position| word[position] = S::ZERO);
        erasures
    }
}

fn non_zero<S: Symbol>(field: &Field<S>, rng: &mut ChaCha8Rng) -> S {
    S::from_index(rng.random_range(1..field.order()) as usize)
}

fn push_steps<S: Symbol>(
    code: &SymmetricCode<S>,
    channel: &Channel,
    steps: &mut Vec<Step>,
) -> Result<(), Error> {
    let probability = |name: &'static str, value: f64| match value {
        0.0..=1.0 => Ok(value),
        _ => Err(Error::Probability { name, value: value.to_string() }),
    };
    let step = match *channel {
        Channel::Family(ref family) if family.parts().is_empty() => return Err(Error::EmptyFamily),
        Channel::Family(ref family) => Step::Supports(
            family.parts().into_iter().map(|part| Supports::new(code, part)).try_collect()?,
        ),
        Channel::Symmetric(p) => Step::Errors(probability("the error rate", p)?),
        Channel::Erasure(p) => Step::Erasures(probability("the erasure rate", p)?),
        Channel::GilbertElliott { to_bad, to_good, error_when_good, error_when_bad } => {
            Step::Markov {
                leave: [
                    probability("a transition", to_bad)?,
                    probability("a transition", to_good)?,
                ],
                error: [
                    probability("an error rate", error_when_good)?,
                    probability("an error rate", error_when_bad)?,
                ],
            }
        }
        Channel::Chain(ref parts) => {
            return parts.iter().try_for_each(|part| push_steps(code, part, steps));
        }
    };
    steps.push(step);
    Ok(())
}

impl Step {
    fn positions(&self, length: usize, rng: &mut ChaCha8Rng) -> Vec<usize> {
        match *self {
            Self::Errors(p) | Self::Erasures(p) => {
                (0..length).filter(|_| rng.random_bool(p)).collect()
            }
            Self::Markov { leave, error } => {
                let mut is_bad =
                    leave[0] > 0.0 && rng.random_bool(leave[0] / (leave[0] + leave[1]));
                let is_hit = |_: &usize| {
                    let state = usize::from(is_bad);
                    is_bad ^= rng.random_bool(leave[state]);
                    rng.random_bool(error[state])
                };
                (0..length).filter(is_hit).collect()
            }
            Self::Supports(ref parts) => parts[rng.random_range(0..parts.len())].draw(rng),
        }
    }
}
