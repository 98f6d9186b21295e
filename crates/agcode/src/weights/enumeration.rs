//! The main loop: steps by the schedule, and some guesses that may shorten it.

use std::ops::ControlFlow;

use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::divisibility::Divisibility;
use super::haul::Haul;
use super::schedule::Schedule;
use super::step::Step;
use super::window::{Basis, Window};
use crate::error::Error;
use budget::Meter;

/// Guessing at light words, and adding windows, each get this share of the work.
const SIDE_SHARE: f64 = 1.0 / 16.0;

/// The message weight to which a guess goes, if its work is no more than that of this many windows.
const GUESS_WEIGHT: usize = 3;
const GUESS_WINDOWS: f64 = 8.0;

/// Told the proved bound, the haul, and the share of the planned work that is done.
pub(super) type Watch<'a> = dyn FnMut(usize, &Haul, f64) + 'a;

/// The search for a code's light words.
#[derive(Debug)]
pub(super) struct Enumeration {
    schedule: Schedule,
    divisibility: Divisibility,
    rng: ChaCha8Rng,
}

impl Enumeration {
    /// The code must not be zero. Words are listed up to a group of symmetries with these orbits.
    pub(super) fn new(basis: Basis, orbits: Vec<Vec<usize>>) -> Result<Self, Error> {
        let schedule = Schedule::new(basis, orbits)?;
        let divisibility = Divisibility::of(&schedule.windows[0]);
        Ok(Self { schedule, divisibility, rng: ChaCha8Rng::seed_from_u64(1) })
    }

    pub(super) fn first_window(&self) -> &Window {
        &self.schedule.windows[0]
    }

    /// The work that is planned for filling `haul`, if no lighter word turns up.
    pub(super) fn work_for(&mut self, haul: &Haul) -> f64 {
        self.schedule.listed.fill(0);
        self.schedule.plan(self.divisibility.round_down(haul.heaviest())).work
    }

    /// Fills `haul`, knowing that it wants no word below `at_least`. Returns a weight below which
    /// no wanted word was missed: one past its heaviest, unless `meter` runs out.
    pub(super) fn fill(
        &mut self,
        haul: &mut Haul,
        at_least: usize,
        meter: &mut Meter,
        watch: &mut Watch<'_>,
    ) -> Result<usize, Error> {
        let (mut worked, mut guessed) = (0.0, 0.0);
        self.schedule.listed.fill(0);
        loop {
            let bound = self.divisibility.round_up(self.schedule.bound().max(at_least));
            if bound > haul.heaviest() {
                return Ok(haul.heaviest() + 1);
            }
            let heaviest = self.divisibility.round_down(haul.heaviest());
            let plan = self.schedule.plan(heaviest);
            let work = self.schedule.step(plan.window, heaviest).work;
            watch(bound, haul, worked / (worked + plan.work));
            let side_work = SIDE_SHARE * (worked + work.min(meter.left() as f64));
            if self.schedule.wants_window(side_work) && meter.spend(self.schedule.adding_work()) {
                self.schedule.add_window()?;
            } else if guessed + self.schedule.basis.window_work() as f64 <= side_work
                && let Some(spent) = self.guess(haul, meter)?
            {
                guessed += spent;
            } else if meter.spend(work as u64) {
                let step = self.schedule.step(plan.window, heaviest);
                let ending = step.run(haul, meter, &mut |haul, done| {
                    watch(bound, haul, (worked + done * work) / (worked + plan.work));
                    if bound > haul.heaviest() {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                });
                worked += work;
                self.schedule.listed[plan.window] += usize::from(ending.is_continue());
            } else {
                return Ok(bound);
            }
        }
    }

    /// Lists the lightest messages on a random window, as in information-set decoding. Returns the
    /// work, unless `meter` refused it.
    pub(super) fn guess(
        &mut self,
        haul: &mut Haul,
        meter: &mut Meter,
    ) -> Result<Option<f64>, Error> {
        if !meter.spend(self.schedule.basis.window_work()) {
            return Ok(None);
        }
        let mut order = Vec::from_iter(0..self.schedule.basis.length());
        order.shuffle(&mut self.rng);
        let window = self.schedule.basis.window(&order)?;
        let mut work = self.schedule.basis.window_work() as f64;
        let most = GUESS_WINDOWS * work;
        for weight in 1..=GUESS_WEIGHT.min(self.schedule.basis.dimension()) {
            let step = Step::new(&window, weight, haul.heaviest());
            if step.work > most || !meter.spend(step.work as u64) {
                break;
            }
            let _ = step.run(haul, meter, &mut |_, _| ControlFlow::Continue(()));
            work += step.work;
        }
        Ok(Some(work))
    }
}
