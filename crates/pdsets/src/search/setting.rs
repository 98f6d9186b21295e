//! What the rounds work on: positions, or on a long code lines.

use budget::Meter;
use gf::Symbol;
use linalg::Matrix;

use super::columns::{Columns, Smaller};
use super::problem::{Cover, Problem};
use super::quotient::Quotient;
use crate::SymmetricCode;
use crate::proof::blocks::Places;
use crate::proof::escape::lines;
use crate::work::GLANCE;

/// Past both of these an elimination costs more than a trial, so the information set stays.
const LONGEST_EXCHANGED: usize = 1024;
const MOST_ELIMINATION: u64 = 1 << 26;

pub(super) struct Setting<'a, S: Symbol> {
    by_positions: Problem<'a>,
    basis: Option<Smaller<Matrix<S>>>,
    lines: Vec<Places>,
    quotient: Option<Quotient>,
}

impl<'a, S: Symbol> Setting<'a, S> {
    pub(super) fn new(
        code: &SymmetricCode<S>,
        by_positions: Problem<'a>,
        meter: &mut Meter,
    ) -> Self {
        let lines = Vec::from_iter(
            lines(code, |point| point.x).into_iter().chain(lines(code, |point| point.y)),
        );
        // Each trial needs many proofs. If one by positions is slow already, the rounds use lines.
        let long = lines.first().filter(|_| by_positions.proof_work() > GLANCE as f64);
        Self {
            quotient: long.and_then(|lines| Quotient::new(&by_positions, lines, meter)),
            basis: may_exchange(&by_positions).then(|| Smaller::basis(code)).flatten(),
            by_positions,
            lines,
        }
    }

    pub(super) fn problem(&self) -> Problem<'_> {
        let columns = self.basis.as_ref().map(|basis| basis as &dyn Columns);
        let by_positions = Problem { columns, lines: &self.lines, ..self.by_positions };
        self.quotient.as_ref().map_or(by_positions, Quotient::problem)
    }

    pub(super) fn lift(&self, cover: Cover) -> Option<Cover> {
        match &self.quotient {
            Some(quotient) => quotient.lift(&cover),
            None => Some(cover),
        }
    }
}

/// Whether the rounds may try other information sets.
pub(super) fn may_exchange(problem: &Problem<'_>) -> bool {
    let elimination = (problem.dimension() as u64).pow(2) * problem.length() as u64;
    problem.length() <= LONGEST_EXCHANGED || elimination <= MOST_ELIMINATION
}
