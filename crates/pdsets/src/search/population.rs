//! Trials in competition, as in an evolutionary search. In each round the survivors and some
//! newcomers take one *turn* each. The best go on, and the next newcomers inherit parts of them.

use budget::Meter;
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;
use rayon::prelude::*;

use super::packing::Packing;
use super::problem::{Cover, Problem};
use super::recipe::Recipes;
use super::trial::Trial;

/// Survivors go deeper from a good start. Newcomers try other starts, at a far lower price each.
const SURVIVORS: usize = 4;
pub(super) const NEWCOMERS: usize = 48;
/// A trial's *patience* is the work without progress that ends its turn: a fixed part, and a number
/// of proofs.
const NEWCOMER_PATIENCE: (u64, f64) = (500_000, 4.0);
const SURVIVOR_PATIENCE: (u64, f64) = (10_000_000, 32.0);
/// After this many rounds without progress, a trial ranks as if its cover were twice as large.
const FADING_ROUNDS: usize = 20;

#[derive(Default)]
pub(super) struct Population<'a> {
    survivors: Vec<Entrant<'a>>,
}

struct Entrant<'a> {
    trial: Trial<'a>,
    packing: Packing,
    idle_rounds: usize,
    can_improve: bool,
}

impl<'a> Population<'a> {
    /// Runs one round, and returns its smallest cover. A trial may spend `limit` on its start, and
    /// again on its turn, but never more than an equal share of what is left. So no trial's work
    /// depends on another's, or on the threads.
    pub(super) fn round(
        &mut self,
        recipes: &Recipes<'a>,
        best: Option<&Cover>,
        limit: u64,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Option<Cover> {
        let (survivors, seeds) =
            (self.survivors.len(), (0..NEWCOMERS).map(|_| rng.random()).collect_vec());
        let trials = SURVIVORS + NEWCOMERS;
        let share = meter.rest().at_most(limit.min(meter.left() / (2 * trials) as u64));
        let newcomer = |(&seed, meter): (&u64, &mut Meter)| {
            let rng = &mut ChaCha8Rng::seed_from_u64(seed);
            let [one, other] = [(); 2].map(|()| rng.random_range(0..survivors.max(1)));
            let parent =
                self.survivors.get(one.min(other)).map(|parent| (&parent.trial, &parent.packing));
            let (trial, packing) = recipes.draw(parent, best, rng, meter).ok()?;
            Some(Entrant { trial, packing, idle_rounds: 0, can_improve: true })
        };
        let [mut starts, mut turns] = [(); 2].map(|()| vec![share.start(); trials]);
        let newcomers: Vec<_> =
            seeds.par_iter().zip(&mut starts).with_max_len(1).filter_map(newcomer).collect();
        let mut entrants = std::mem::take(&mut self.survivors);
        entrants.extend(newcomers);
        let playing = entrants.par_iter_mut().zip(&mut turns).with_max_len(1);
        playing.enumerate().for_each(|(index, (entrant, meter))| {
            let (fixed, proofs) = if index < survivors || entrant.trial.has_members() {
                SURVIVOR_PATIENCE
            } else {
                (NEWCOMER_PATIENCE.0 + entrant.trial.handicap(), NEWCOMER_PATIENCE.1)
            };
            entrant.take_turn(fixed + (proofs * recipes.proof_work()) as u64, meter);
        });
        // The covers count even if this was the last of the work.
        meter.charge(starts.iter().chain(&turns).map(Meter::spent).sum()).ok();

        let covers = entrants.iter().filter_map(|entrant| entrant.trial.best());
        let smallest = covers.min_by_key(|cover| cover.size()).cloned();
        let to_beat = smallest.iter().chain(best).map(Cover::size).min().unwrap_or(usize::MAX);
        entrants.retain(|entrant| {
            entrant.can_improve && recipes.could_beat(to_beat, entrant.trial.subgroup())
        });
        // A trial with no cover goes on only while nobody has one.
        entrants.retain(|entrant| entrant.size().is_some() || to_beat == usize::MAX);
        self.survivors = (entrants.into_iter().sorted_by_key(Entrant::rank))
            .unique_by(|entrant| (entrant.trial.subgroup().len(), entrant.size()))
            .take(SURVIVORS)
            .collect();
        smallest
    }
}

/// The work without which a round is of no use: a start and a turn for each trial.
pub(super) fn least_round(problem: &Problem<'_>) -> f64 {
    let (fixed, proofs) = NEWCOMER_PATIENCE;
    (2 * NEWCOMERS) as f64 * (fixed as f64 + proofs * problem.proof_work())
}

impl Entrant<'_> {
    fn size(&self) -> Option<usize> {
        self.trial.best().map(Cover::size)
    }

    fn take_turn(&mut self, patience: u64, meter: &mut Meter) {
        let size = self.size();
        // A trial that is stopped or runs past a limit keeps its best set, and ends.
        let patience = size.map_or(patience, |_| patience / (self.idle_rounds as u64 + 1));
        self.can_improve = self.trial.improve(patience, meter).unwrap_or(false);
        self.idle_rounds = if self.size() == size { self.idle_rounds + 1 } else { 0 };
    }

    /// Smaller is better: its size, plus its size with one orbit fewer. With no cover yet, the
    /// largest K has the shortest way to one.
    fn rank(&self) -> usize {
        let order = self.trial.subgroup().len();
        let rank = |size: usize| size + size.saturating_sub(order);
        self.size().map_or(usize::MAX - order, |s| rank(s) * (FADING_ROUNDS + self.idle_rounds))
    }
}
