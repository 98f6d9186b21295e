//! The rounds of a search: each tries every way to a smaller cover.

use budget::{Halt, Meter};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::islands::Islands;
use super::population::Population;
use super::problem::{Cover, Problem};
use super::recipe::Recipes;
use super::{exhaustion, tiling};
use crate::work::LONGEST_STEP;

/// What one try may spend in a round: this much, and so many proofs.
const LEAST_WORK: u64 = 1 << 28;
const PROOFS: f64 = 64.0;
/// What exhaustion may spend for each round that has passed. It starts afresh whenever their number
/// has doubled.
const EXHAUSTION_WORK: u64 = 1 << 26;
const ISLAND_TRIES: usize = 4;

pub(super) struct Rounds<'a> {
    problem: Problem<'a>,
    recipes: Recipes<'a>,
    population: Population<'a>,
    islands: Option<Islands<'a>>,
    rng: ChaCha8Rng,
    lower_bound: usize,
    pub(super) done: usize,
    pub(super) best: Option<Cover>,
    /// Whether it is proved that the group holds no smaller cover, or none at all.
    pub(super) is_exhausted: bool,
}

impl<'a> Rounds<'a> {
    pub(super) fn new(
        problem: Problem<'a>,
        best: Option<Cover>,
        lower_bound: usize,
        seed: u64,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (recipes, islands) =
            (Recipes::new(problem, lower_bound, &mut rng, meter)?, Islands::new(problem, meter));
        let population = Population::default();
        Ok(Self {
            problem,
            recipes,
            population,
            islands,
            rng,
            lower_bound,
            done: 0,
            best,
            is_exhausted: false,
        })
    }

    pub(super) fn is_settled(&self) -> bool {
        self.is_exhausted || self.to_beat() <= self.lower_bound
    }

    /// No way in it takes all that is left on the meter, so that the later ones have their turn.
    pub(super) fn run_one(&mut self, meter: &mut Meter) {
        self.done += 1;
        let work = EXHAUSTION_WORK.saturating_mul(self.done as u64).min(meter.left() / 2);
        if self.done.is_power_of_two() && exhaustion::is_in_reach(&self.problem, work) {
            let exhaust = |meter: &mut _| exhaustion::exhaust(&self.problem, &mut self.best, meter);
            self.is_exhausted = meter.lend(work, exhaust).is_ok();
        }
        if self.is_settled() {
            return;
        }
        // Until there is a cover, nothing matters more than to finish one.
        let urgency = if self.best.is_some() { 1 } else { 1 << self.done.min(9) >> 1 };
        let limit = try_limit(&self.problem).saturating_mul(urgency).min(LONGEST_STEP);
        let share = limit.min(meter.left() / (2 * ISLAND_TRIES as u64));

        let tiled = meter.lend(share, |meter| {
            tiling::tile(&self.problem, self.recipes.arena(), self.to_beat(), &mut self.rng, meter)
        });
        self.offer(tiled);
        for _ in 0..ISLAND_TRIES {
            if let Some(islands) = self.islands.as_ref().filter(|_| !self.is_settled()) {
                let (to_beat, rng) = (self.to_beat(), &mut self.rng);
                let cover = meter.lend(share, |meter| islands.cover(to_beat, rng, meter));
                self.offer(cover.ok().flatten());
            }
        }
        if !self.is_settled() {
            let (best, rng) = (self.best.as_ref(), &mut self.rng);
            let cover = self.population.round(&self.recipes, best, limit, rng, meter);
            self.offer(cover);
        }
    }

    fn to_beat(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, Cover::size)
    }

    fn offer(&mut self, cover: Option<Cover>) {
        if let Some(cover) = cover.filter(|cover| cover.size() < self.to_beat()) {
            self.best = Some(cover);
        }
    }
}

/// The work that one try at a cover may spend.
pub(super) fn try_limit(problem: &Problem<'_>) -> u64 {
    LEAST_WORK.saturating_add((PROOFS * problem.proof_work()) as u64).min(LONGEST_STEP)
}
