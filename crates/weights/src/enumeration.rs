//! The main loop: steps by the schedule, and some guesses that may shorten it.

use budget::Meter;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::divisibility::Divisibility;
use crate::error::Error;
use crate::guess::guess;
use crate::haul::{Haul, Sink};
use crate::schedule::Schedule;
use crate::step::go_on_if;
use crate::window::Window;

/// Guessing at light words, and adding windows, each get this share of the work.
pub(crate) const SIDE_SHARE: f64 = 1.0 / 16.0;

/// Told the haul, and the share of the planned work that is done.
pub(crate) type Watch<'a> = dyn FnMut(&Haul, f64) + 'a;

/// The search for a code's light words.
#[derive(Debug)]
pub(crate) struct Enumeration {
    schedule: Schedule,
    divisibility: Divisibility,
    rng: ChaCha8Rng,
    /// The work on steps and on guesses, for the present haul.
    worked: f64,
    guessed: f64,
}

impl Enumeration {
    pub(crate) fn new(schedule: Schedule) -> Self {
        let divisibility = Divisibility::of(&schedule.windows[0]);
        Self {
            schedule,
            divisibility,
            rng: ChaCha8Rng::seed_from_u64(1),
            worked: 0.0,
            guessed: 0.0,
        }
    }

    pub(crate) fn first_window(&self) -> &Window {
        &self.schedule.windows[0]
    }

    /// Forgets what was listed, and gives the work that is planned for filling `haul`, if no
    /// lighter word turns up.
    pub(crate) fn work_for(&mut self, haul: &Haul) -> f64 {
        self.restart();
        self.schedule.plan(self.divisibility.round_down(haul.heaviest())).work
    }

    /// [`work_for`](Self::work_for), after adding the windows that `meter` affords while that is more
    /// than it has. A long sparse code needs a second window far sooner than its share would give one.
    pub(crate) fn least_work_for(&mut self, haul: &Haul, meter: &mut Meter) -> Result<f64, Error> {
        loop {
            let (work, left) = (self.work_for(haul), meter.left() as f64);
            let is_wanted = work > left && self.schedule.wants_window(left / 2.0);
            if !is_wanted || !meter.spend(self.schedule.adding_work()) {
                return Ok(work);
            }
            self.schedule.add_window()?;
        }
    }

    /// Fills `haul`, knowing that it wants no word below `at_least`. Returns a weight below which
    /// no wanted word was missed: one past its heaviest, unless `meter` runs out.
    pub(crate) fn fill(
        &mut self,
        haul: &mut Haul,
        at_least: usize,
        meter: &mut Meter,
    ) -> Result<usize, Error> {
        self.restart();
        loop {
            let bound = self.bound(at_least);
            if bound > haul.heaviest() || !self.advance(haul, bound, meter, &mut |_, _| {})? {
                return Ok(bound.min(haul.heaviest() + 1));
            }
        }
    }

    /// A weight below which no wanted word was missed, if none below `at_least` is wanted.
    pub(crate) fn bound(&self, at_least: usize) -> usize {
        self.divisibility.round_up(self.schedule.bound().max(at_least))
    }

    /// Adds a window, guesses or takes a step, and returns whether `meter` allowed it. The haul
    /// must be the same since the start, and still want words of the weight `bound`.
    pub(crate) fn advance(
        &mut self,
        haul: &mut Haul,
        bound: usize,
        meter: &mut Meter,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Error> {
        let (schedule, worked) = (&mut self.schedule, self.worked);
        let heaviest = self.divisibility.round_down(haul.heaviest());
        let plan = schedule.plan(heaviest);
        let work = schedule.step(plan.window, heaviest).work;
        watch(haul, worked / (worked + plan.work));
        let side_work = SIDE_SHARE * (worked + work.min(meter.left() as f64));
        if schedule.wants_window(side_work) && meter.spend(schedule.adding_work()) {
            schedule.add_window()?;
        } else if self.guessed + schedule.basis.window_work() as f64 <= side_work
            && let Some(spent) = guess(&schedule.basis, &mut self.rng, haul, bound, meter)?
        {
            self.guessed += spent;
        } else if meter.spend(work as u64) {
            let ending =
                schedule.step(plan.window, heaviest).run(haul, meter, &mut |haul, done| {
                    watch(haul, (worked + done * work) / (worked + plan.work));
                    go_on_if(bound <= haul.heaviest())
                });
            self.worked += work;
            schedule.listed[plan.window] += usize::from(ending.is_continue());
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn restart(&mut self) {
        self.schedule.listed.fill(0);
        (self.worked, self.guessed) = (0.0, 0.0);
    }
}
