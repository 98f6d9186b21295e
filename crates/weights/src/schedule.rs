//! Which messages to list next, and what the listed ones prove.

use linalg::Orbits;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::basis::Basis;
use crate::coverage::{Coverage, least_loaded_first};
use crate::error::Error;
use crate::step::{Kind, Step};
use crate::window::Window;

const MOST_WINDOWS: usize = 64;
const MOST_WINDOW_SYMBOLS: usize = 1 << 27;

/// The windows that are drawn again when one is added.
const REDRAWS: usize = 4;

/// Plans with more work never end. The one with most windows then raises the bound fastest.
const HOPELESS_WORK: f64 = 1e18;

/// A code's windows, and how far each has been listed.
#[derive(Debug)]
pub(crate) struct Schedule {
    pub(crate) basis: Basis,
    pub(crate) windows: Vec<Window>,
    /// For each window, the weight up to which its messages have been listed.
    pub(crate) listed: Vec<usize>,
    pub(crate) kind: Kind,
    orbits: Vec<Vec<usize>>,
    /// That of the first window, of the first two, and so on.
    coverages: Vec<Coverage>,
    rng: ChaCha8Rng,
}

/// How to finish: the work in all, and the window to go on with.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub(crate) work: f64,
    pub(crate) window: usize,
}

impl Schedule {
    /// The code must not be zero. Its minimal words are listed up to a group of symmetries with
    /// these orbits.
    pub(crate) fn new(basis: Basis, orbits: Vec<Vec<usize>>) -> Result<Self, Error> {
        let (windows, listed, coverages) = (Vec::new(), Vec::new(), Vec::new());
        let rng = ChaCha8Rng::seed_from_u64(0);
        let mut schedule =
            Self { basis, windows, listed, kind: Kind::Minimal, orbits, coverages, rng };
        schedule.add_window()?;
        Ok(schedule)
    }

    /// The same for the summand on these positions of a code whose group has these orbits. The
    /// symmetries permute the summands, so those that keep this one are transitive on its part of
    /// each orbit.
    pub(crate) fn of_summand(
        basis: Basis,
        positions: &[usize],
        orbits: &Orbits,
    ) -> Result<Self, Error> {
        let root = |&place: &usize| orbits.root(positions[place]);
        let mut places = Vec::from_iter(0..positions.len());
        places.sort_by_key(root);
        Self::new(basis, places.chunk_by(|a, b| root(a) == root(b)).map(<[_]>::to_vec).collect())
    }

    /// The same with no symmetries.
    pub(crate) fn plain(basis: Basis) -> Result<Self, Error> {
        let orbits = (0..basis.length()).map(|position| vec![position]).collect();
        Self::new(basis, orbits)
    }

    /// The next step on the window at `index`.
    pub(crate) fn step(&self, index: usize, heaviest: usize) -> Step<'_> {
        Step::new(&self.windows[index], self.listed[index] + 1, heaviest, self.kind)
    }

    /// No word that was not listed is lighter.
    pub(crate) fn bound(&self) -> usize {
        let past_all = self.basis.length() + 1;
        if self.listed.contains(&self.basis.dimension()) {
            return past_all;
        }
        let mut total = 0;
        let bounds = self.coverages.iter().zip(&self.listed).map(|(coverage, listed)| {
            total += listed + 1;
            coverage.least_weight(total).unwrap_or(past_all)
        });
        bounds.max().unwrap_or(1)
    }

    /// The cheapest way past `heaviest`, among the plans that raise the first few windows in turn.
    pub(crate) fn plan(&self, heaviest: usize) -> Plan {
        let dimension = self.basis.dimension();
        let mut works = vec![0.0];
        let mut work_of = |weight: usize| {
            while works.len() <= weight {
                works.push(Step::new(&self.windows[0], works.len(), heaviest, self.kind).work);
            }
            works[weight]
        };
        let mut best: Option<Plan> = None;
        for (last, coverage) in self.coverages.iter().enumerate() {
            let mut listed = self.listed[..=last].to_vec();
            let lowest = |listed: &[usize]| (0..=last).min_by_key(|&j| listed[j]).unwrap_or(0);
            let mut plan = Plan { work: 0.0, window: lowest(&listed) };
            let total: usize = listed.iter().map(|weight| weight + 1).sum();
            for _ in total..=coverage.capacity(heaviest) {
                let window = lowest(&listed);
                listed[window] += 1;
                plan.work += work_of(listed[window]);
                if listed[window] == dimension || plan.work > HOPELESS_WORK {
                    break;
                }
            }
            if best.is_none_or(|best| plan.work.min(HOPELESS_WORK) <= best.work.min(HOPELESS_WORK))
            {
                best = Some(plan);
            }
        }
        best.unwrap_or(Plan { work: 0.0, window: 0 })
    }

    /// Whether the loads are uneven, and one more window is worth `side_work`.
    pub(crate) fn wants_window(&self, side_work: f64) -> bool {
        let (count, first) = (self.windows.len(), &self.windows[0]);
        let (length, dimension) = (self.basis.length(), self.basis.dimension());
        let is_uneven = !self.coverages[count - 1].is_even();
        // By then the windows, or their complements, could have covered all positions twice.
        let covers_again = (2 * length).div_ceil(dimension.min(length - dimension).max(1));
        is_uneven
            && count < covers_again.min(MOST_WINDOWS)
            && (count + 1) * dimension * first.width <= MOST_WINDOW_SYMBOLS
            && (count as u64 * self.adding_work()) as f64 <= side_work
    }

    pub(crate) fn adding_work(&self) -> u64 {
        (1 + REDRAWS as u64) * self.basis.window_work()
    }

    /// Adds a window, and draws some again where that evens out the loads.
    pub(crate) fn add_window(&mut self) -> Result<(), Error> {
        let newest = self.windows.len();
        let window = self.draw(newest)?;
        self.windows.push(window);
        self.listed.push(0);
        for redraw in (0..REDRAWS).filter(|_| newest > 0) {
            let index = if redraw % 2 == 0 { self.rng.random_range(0..newest) } else { newest };
            let window = self.draw(index)?;
            let others = self.counts(index);
            let overlap =
                |window: &Window| window.information.iter().map(|&p| others[p]).sum::<u64>();
            if overlap(&window) < overlap(&self.windows[index]) {
                (self.windows[index], self.listed[index]) = (window, 0);
            }
        }
        self.measure_coverages();
        Ok(())
    }

    /// The window that best suits all but the one at `index`.
    fn draw(&mut self, index: usize) -> Result<Window, Error> {
        let counts = self.counts(index);
        Window::new(&self.basis, &least_loaded_first(&self.orbits, &counts, &mut self.rng))
    }

    /// How many windows hold each position, leaving out the one at `index`.
    fn counts(&self, index: usize) -> Vec<u64> {
        let mut counts = vec![0; self.basis.length()];
        for (_, window) in self.windows.iter().enumerate().filter(|(other, _)| *other != index) {
            window.information.iter().for_each(|&position| counts[position] += 1);
        }
        counts
    }

    fn measure_coverages(&mut self) {
        let mut counts = vec![0; self.basis.length()];
        let coverages = self.windows.iter().map(|window| {
            window.information.iter().for_each(|&position| counts[position] += 1);
            Coverage::new(&self.orbits, &counts)
        });
        self.coverages = coverages.collect();
    }
}
