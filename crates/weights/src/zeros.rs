//! Messages by their words' zeros. A word of minimal support with w non-zero message symbols is
//! fixed, up to a factor, by w − 1 of its zero check symbols. On a large field there are far fewer
//! choices of those than of coefficients.

use linalg::binomial;

use budget::Meter;

use crate::haul::Sink;
use crate::window::{LANE, Term, Window, weight};

/// The work of one choice of zeros, for each lane.
const CHOICE_WORK: f64 = 90.0;

/// With fewer rows left than this, the clock is not worth a look.
const ROWS_PER_CHECK: usize = 4;

/// The work of finding the minimal words with `weight` on the window, and `slack` outside it.
pub(crate) fn work(window: &Window, weight: usize, slack: usize) -> f64 {
    let candidates = window.checks.len().min(slack + weight - 1);
    let choices = binomial(candidates, weight - 1) + weight as f64;
    let lanes = (window.checks.len() + weight).div_ceil(LANE) as f64;
    binomial(window.information.len(), weight) * choices * lanes * CHOICE_WORK
}

/// Offers the minimal words whose messages are non-zero on just these rows.
pub(crate) fn run(window: &Window, rows: &[usize], sink: &mut impl Sink, meter: &Meter) {
    let checks = window.checks.len();
    let width = (checks + rows.len()).next_multiple_of(LANE);
    let mut spaces = vec![0; width * rows.len() * (rows.len() + 1) / 2];
    for (index, (vector, &row)) in spaces.chunks_mut(width).zip(rows).enumerate() {
        vector[..checks].copy_from_slice(&window.row(row)[..checks]);
        vector[checks + index] = 1;
    }
    Choice { window, rows, width, sink, meter }.narrow(&mut spaces, rows.len(), 0, 0);
}

/// A vector holds a word's check symbols, and then its message on the rows.
struct Choice<'a, S> {
    window: &'a Window,
    rows: &'a [usize],
    width: usize,
    sink: &'a mut S,
    meter: &'a Meter,
}

impl<S: Sink> Choice<'_, S> {
    /// `spaces` starts with a basis of the words that have the zeros chosen so far. Before the
    /// check `start`, `nonzero` checks were passed over. The next that is not zero on the whole
    /// space is either the next zero, or passed over too.
    fn narrow(&mut self, spaces: &mut [u16], dimension: usize, start: usize, mut nonzero: usize) {
        let (field, width) = (&self.window.field, self.width);
        let (basis, smaller) = spaces.split_at_mut(dimension * width);
        if dimension == 1 {
            return self.offer(basis);
        }
        if dimension >= ROWS_PER_CHECK && self.meter.is_interrupted() {
            return;
        }
        for check in start..self.window.checks.len() {
            if self.rows.len() + nonzero > self.sink.heaviest() {
                return;
            }
            let vectors = || basis.chunks_exact(width).enumerate();
            let Some((index, pivot)) = vectors().find(|(_, vector)| vector[check] != 0) else {
                continue;
            };
            let others = vectors().filter(|(other, _)| *other != index);
            for (target, (_, vector)) in smaller.chunks_exact_mut(width).zip(others) {
                let factor = field.div(field.neg(vector[check]), pivot[check]).unwrap_or(0);
                target.copy_from_slice(vector);
                field.add_scaled(target, factor, pivot);
            }
            self.narrow(smaller, dimension - 1, check + 1, nonzero);
            nonzero += 1;
        }
    }

    fn offer(&mut self, vector: &[u16]) {
        if self.sink.wants(weight(vector)) {
            let message = self.rows.iter().zip(&vector[self.window.checks.len()..]);
            let terms = message.map(|(&row, &factor)| Term { row: row as u16, factor });
            self.sink.offer(&self.window.field, self.window.codeword(terms));
        }
    }
}
