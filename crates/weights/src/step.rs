//! All messages of one weight on one window, shared among the threads.

use std::ops::ControlFlow;

use budget::Meter;
use itertools::Itertools;
use rayon::prelude::*;

use linalg::binomial;

use crate::haul::Sink;
use crate::scan::{Scan, Split};
use crate::window::Window;
use crate::zeros;

/// The work that a task aims at, and the work that is worth waking another thread.
const TASK_WORK: f64 = (1 << 19) as f64;
const THREAD_WORK: f64 = (1 << 17) as f64;

/// Tasks share what they find only after a whole batch, so the threads cannot change a result.
/// Batches start small, since each task of the first ones may fill a whole haul.
const LARGEST_BATCH: usize = 256;

/// The words that a step must not miss.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    /// Those whose supports hold no smaller support, as the lightest words do.
    Minimal,
    /// All, and each is offered once.
    All,
}

/// The search for the words with `weight` on a window.
pub(crate) struct Step<'a> {
    window: &'a Window,
    weight: usize,
    /// Without a split, it chooses zeros.
    split: Option<Split>,
    pub(crate) work: f64,
}

impl<'a> Step<'a> {
    /// The cheapest step that misses no word of that kind up to `heaviest`.
    pub(crate) fn new(window: &'a Window, weight: usize, heaviest: usize, kind: Kind) -> Self {
        let slack = heaviest.saturating_sub(weight);
        let split = Split::cheapest(window, weight, slack);
        let work = match kind {
            Kind::Minimal => zeros::work(window, weight, slack).min(split.work),
            Kind::All => split.work,
        };
        Self { window, weight, split: (work == split.work).then_some(split), work }
    }

    /// Runs to the end, unless `meter` is interrupted or `watch` breaks. That is told, after each
    /// batch, the sink and the share of the tasks that are done.
    pub(crate) fn run<S: Sink>(
        &self,
        sink: &mut S,
        meter: &Meter,
        watch: &mut dyn FnMut(&S, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Self { window, weight, .. } = *self;
        let scan = self.split.map(|split| Scan::new(window, split));
        let (depth, firsts) = self.task_shape();
        let tasks = binomial(firsts, depth);
        let least_tasks = (THREAD_WORK * tasks / self.work) as usize;
        let (mut waiting, mut done) = ((0..firsts).combinations(depth), 0_usize);
        loop {
            let batch = waiting.by_ref().take(done.clamp(1, LARGEST_BATCH)).collect_vec();
            let blank = sink.fork();
            let run_task = |first: &Vec<usize>| {
                let mut found = blank.fork();
                match &scan {
                    Some(scan) => scan.run(first, &mut found, meter),
                    None => zeros::run(window, first, &mut found, meter),
                }
                found
            };
            let found: Vec<S> = batch.par_iter().with_min_len(least_tasks).map(run_task).collect();
            found.into_iter().for_each(|found| sink.merge(&window.field, found));
            if meter.is_interrupted() {
                return ControlFlow::Break(());
            }
            if batch.is_empty() || sink.heaviest() < weight {
                return ControlFlow::Continue(());
            }
            done = done.saturating_add(batch.len());
            watch(sink, done as f64 / tasks)?;
        }
    }

    /// A task is a choice of the first rows: how many, and from among how many.
    fn task_shape(&self) -> (usize, usize) {
        let firsts = |depth| self.window.information.len() - (self.weight - depth);
        let is_fine = |&depth: &usize| self.work <= TASK_WORK * binomial(firsts(depth), depth);
        let depth = match self.split {
            Some(Split { head, .. }) => (1..head).find(is_fine).unwrap_or(head),
            None => self.weight,
        };
        (depth, firsts(depth))
    }
}

/// What a watcher of a step answers.
pub(crate) fn go_on_if(condition: bool) -> ControlFlow<()> {
    if condition { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}
