//! The rounds of a search: each tries every way to a smaller cover.

use budget::{Halt, Meter};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::first::greedy_within;
use super::islands::Islands;
use super::population::{NEWCOMERS, Population};
use super::problem::{Cover, Problem};
use super::recipe::{LARGEST_SUBGROUP, Recipes};
use super::{exhaustion, tiling};
use crate::work::{GLANCE, LONGEST_STEP};

/// What one try at a cover may spend: a [`GLANCE`], and this many proofs.
const PROOFS: f64 = 64.0;
/// What exhaustion may spend for each round that has passed. It starts afresh whenever their
/// number has doubled.
const EXHAUSTION_WORK: u64 = 1 << 26;
/// Each try draws one of eight heights, so two rounds try most of them.
const ISLAND_TRIES: usize = 4;

pub(super) struct Rounds<'a> {
    problem: Problem<'a>,
    recipes: Recipes<'a>,
    population: Population<'a>,
    islands: Option<Islands<'a>>,
    seed: u64,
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
            seed,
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

    /// No step takes all that is left on the meter, so that the later ones have some too.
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
            tiling::tile(&self.problem, self.recipes.sample(), self.to_beat(), &mut self.rng, meter)
        });
        self.offer(tiled);
        for _ in 0..ISLAND_TRIES {
            if let Some(islands) = self.islands.as_ref().filter(|_| !self.is_settled()) {
                let (to_beat, rng) = (self.to_beat(), &mut self.rng);
                let cover = meter.lend(share, |meter| islands.cover(to_beat, rng, meter));
                self.offer(cover.ok().flatten());
            }
        }
        // If the first cover ran out of work while it was still small, proofs cost far more than
        // expected, and most trials would run out too. One greedy choice with all their work does not.
        if self.best.is_none() && self.done == 1 && !self.problem.supports.weights.is_empty() {
            let work = limit.saturating_mul(NEWCOMERS as u64).min(meter.left() / 2);
            let rng = &mut ChaCha8Rng::seed_from_u64(self.seed);
            let cover =
                meter.lend(work, |meter| greedy_within(self.problem, LARGEST_SUBGROUP, rng, meter));
            self.offer(cover.ok());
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
    GLANCE.saturating_add((PROOFS * problem.proof_work()) as u64).min(LONGEST_STEP)
}
