//! The light words of a code that is too large to list, counted as the enumeration meets them.

use budget::{Halt, Meter, QUICK_WORK};
use gf::Field;
use num_bigint::BigUint;

use super::{Report, formulas};
use crate::basis::Basis;
use crate::cauchy::is_cauchy;
use crate::divisibility::Divisibility;
use crate::enumeration::SIDE_SHARE;
use crate::error::Error;
use crate::haul::Sink;
use crate::schedule::Schedule;
use crate::step::{Kind, go_on_if};
use crate::window::weight;

/// The most work on windows, which is done before a count can be refused.
const MOST_PREPARATION: f64 = QUICK_WORK as f64 / 4.0;

/// The work of writing out a word that is met, and of each of its symbols.
const WORD_WORK: u64 = 200;
const SYMBOL_WORK: u64 = 2;

/// About how often a word is met, on different windows.
const MEETINGS: f64 = 2.0;

/// A code with the windows on which to count.
pub(super) struct LightCount {
    schedule: Schedule,
    divisibility: Divisibility,
    /// A generalised Reed–Solomon code needs only a formula.
    is_separable: bool,
}

impl LightCount {
    /// Takes as many windows as suit a count up to this weight, if it has at most this `work`.
    pub(super) fn new(
        basis: Basis,
        up_to: usize,
        work: f64,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        meter.charge(2 * basis.window_work())?;
        let mut schedule = Schedule::plain(basis)?;
        schedule.kind = Kind::All;
        let first = &schedule.windows[0];
        let (divisibility, is_separable) = (Divisibility::of(first), is_cauchy(first));
        let side_work = |schedule: &Schedule| {
            let planned = schedule.plan(divisibility.round_down(up_to)).work;
            MOST_PREPARATION.min(SIDE_SHARE * planned.min(work))
        };
        while !is_separable && schedule.wants_window(side_work(&schedule)) {
            meter.charge(schedule.adding_work())?;
            schedule.add_window()?;
        }
        Ok(Self { schedule, divisibility, is_separable })
    }

    /// The work of a count, if the code has as many light words as a random one.
    pub(super) fn work(&self, up_to: usize) -> f64 {
        let basis = &self.schedule.basis;
        let (length, order) = (basis.length(), basis.matrix.field().order());
        if self.is_separable {
            return formulas::separable_work(length, order, up_to.min(length));
        }
        let heaviest = self.divisibility.round_down(up_to.min(length));
        let (redundancy, units) = ((length - basis.dimension()) as f64, f64::from(order - 1));
        let mut logarithm = -redundancy * f64::from(order).ln() - units.ln();
        let words = (1..=heaviest).map(|weight| {
            logarithm += (units * (length + 1 - weight) as f64 / weight as f64).ln();
            logarithm.exp()
        });
        self.schedule.plan(heaviest).work + MEETINGS * words.sum::<f64>() * self.word_work() as f64
    }

    pub(super) fn run(
        &mut self,
        up_to: usize,
        meter: &mut Meter,
        report: &mut Report<'_>,
    ) -> Result<Vec<BigUint>, Error> {
        let (heaviest, word_work) = (self.divisibility.round_down(up_to), self.word_work());
        let schedule = &mut self.schedule;
        let (length, order) = (schedule.basis.length(), schedule.basis.matrix.field().order());
        if self.is_separable {
            let shape = (length, length - schedule.basis.dimension() + 1);
            return Ok(formulas::maximum_distance_separable(shape, order, up_to, meter)?);
        }
        let (mut lines, mut worked) = (vec![0; up_to + 1], 0.0);
        while schedule.bound() <= heaviest {
            let plan = schedule.plan(heaviest);
            let step = schedule.step(plan.window, heaviest);
            meter.charge(step.work as u64)?;
            let mut tally = Tally { schedule, counts: vec![0; heaviest + 1], met: 0 };
            let most_met = meter.left() / word_work;
            let ending = step.run(&mut tally, meter, &mut |tally, done| {
                report((worked + done * step.work) / (worked + plan.work));
                go_on_if(tally.met <= most_met)
            });
            meter.charge(tally.met.saturating_mul(word_work))?;
            if ending.is_break() {
                return Err(Halt::Interrupted.into());
            }
            lines.iter_mut().zip(tally.counts).for_each(|(total, count)| *total += count);
            worked += step.work;
            schedule.listed[plan.window] += 1;
        }
        Ok(formulas::with_multiples(&lines, order))
    }

    fn word_work(&self) -> u64 {
        WORD_WORK + SYMBOL_WORK * self.schedule.basis.length() as u64
    }
}

/// Counts the words of one step that no earlier step met: those that are heavier on each window
/// than what was listed there.
struct Tally<'a> {
    schedule: &'a Schedule,
    counts: Vec<u64>,
    met: u64,
}

impl Sink for Tally<'_> {
    fn heaviest(&self) -> usize {
        self.counts.len() - 1
    }

    fn wants(&self, weight: usize) -> bool {
        weight <= self.heaviest()
    }

    fn offer(&mut self, _: &Field<u16>, word: Vec<u16>) {
        let Schedule { windows, listed, .. } = self.schedule;
        let is_new = windows.iter().zip(listed).all(|(window, &listed)| {
            window.information.iter().filter(|&&position| word[position] != 0).count() > listed
        });
        self.counts[weight(&word)] += u64::from(is_new);
        self.met += 1;
    }

    fn fork(&self) -> Self {
        Self { schedule: self.schedule, counts: vec![0; self.counts.len()], met: 0 }
    }

    fn merge(&mut self, _: &Field<u16>, fork: Self) {
        self.counts.iter_mut().zip(fork.counts).for_each(|(total, count)| *total += count);
        self.met += fork.met;
    }
}
