//! Cheap tests that rule out members of a PD set without re-encoding.
//!
//! A *probe* is one symbol of a member's syndrome. If the member is right for a word, its syndrome
//! is the error itself, so it is zero outside the support. If it is wrong, nearly all of it is not.
//! The probes of many members come from one block product with the received words.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use gf::Symbol;
use itertools::Itertools;
use linalg::batch::VECTOR;
use linalg::{Matrix, binomial, indicator};
use pdsets::Listed;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::probes::Probes;
use super::pullback::Twist;
use crate::{Error, PdSet};

/// The filters whose probes fill a few vectors. A word that is settled skips the later banks.
#[derive(Debug)]
pub(super) struct Bank<S: Symbol> {
    pub(super) filters: Vec<Filter>,
    pub(super) probes: Probes<S>,
}

/// A member can be right only if at most `tolerance` of these probes are non-zero.
#[derive(Debug)]
pub(super) struct Filter {
    pub(super) member: usize,
    probes: Range<usize>,
    tolerance: usize,
}

impl Filter {
    pub(super) fn passes<S: Symbol>(&self, probes: &[S]) -> bool {
        let mut non_zero = probes[self.probes.clone()].iter().filter(|&&probe| probe != S::ZERO);
        non_zero.nth(self.tolerance).is_none()
    }
}

/// A filter with its probes as check positions.
struct Plan {
    member: usize,
    checks: Vec<usize>,
    tolerance: usize,
}

/// Filters such that every error of the family passes one whose member covers it. `twists` has an
/// entry for each member.
pub(super) fn banks<S: Symbol>(
    set: &PdSet<S>,
    twists: &[Option<Twist<S>>],
) -> Result<Vec<Bank<S>>, Error> {
    let plans = plans(set);
    let used = plans.iter().flat_map(|plan| plan.checks.iter().copied());
    let used = used.sorted_unstable().dedup().collect_vec();
    let parity = set.encoder().parity_checks(&used)?;
    let parity = parity.rows().collect_vec();
    let probe = |member: usize, check: usize| {
        let row = parity[used.partition_point(|&other| other < check)];
        let coefficients = set.members()[member].images().map(|image| row[image]);
        match &twists[member] {
            None => coefficients.collect_vec(),
            Some(twist) => coefficients.zip(0..).map(|(c, at)| twist.pull_back(at, c)).collect(),
        }
    };
    let bank = |plans: &[Plan]| {
        let (mut filters, mut rows) = (Vec::new(), Vec::new());
        for &Plan { member, ref checks, tolerance } in plans {
            filters.push(Filter {
                member,
                probes: rows.len()..rows.len() + checks.len(),
                tolerance,
            });
            rows.extend(checks.iter().map(|&check| probe(member, check)));
        }
        let shape = (rows.len(), set.code().length());
        let rows = Matrix::from_fn(set.code().field(), shape, |row, position| rows[row][position])?;
        Ok(Bank { filters, probes: Probes::new(rows) })
    };
    let widest = plans.iter().map(|plan| plan.checks.len()).fold(1, usize::max);
    // The first members settle the most words. After them, wide products are the faster ones.
    let (mut rest, widths) = (&plans[..], [1, 1, 2].into_iter().chain(std::iter::repeat(4)));
    let next = |vectors: usize| {
        let size = (vectors * VECTOR / widest).max(1).min(rest.len());
        rest.split_off(..size).filter(|plans| !plans.is_empty())
    };
    widths.map_while(next).map(bank).collect()
}

/// Filters for the listed supports, and then one for each member that tolerates the largest weight.
fn plans<S: Symbol>(set: &PdSet<S>) -> Vec<Plan> {
    let (checks, members) = (shuffled_checks(set), set.members().len());
    let count_for =
        |tolerance| probe_count(set.code().field().order(), members, tolerance).min(checks.len());
    let mut plans = listed_plans(set, &checks, count_for(0));
    if let Some(tolerance) = set.supports().largest_weight() {
        let checks = &checks[..count_for(tolerance)];
        plans.extend((0..members).map(|member| Plan {
            member,
            checks: checks.to_vec(),
            tolerance,
        }));
    }
    plans
}

/// The check positions in an order that has nothing to do with the curve's lines and orbits.
fn shuffled_checks<S: Symbol>(set: &PdSet<S>) -> Vec<usize> {
    let mut checks = set.encoder().check_set().to_vec();
    checks.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
    checks
}

/// Enough probes that a wrong member rarely passes.
fn probe_count(field_order: u32, members: usize, tolerance: usize) -> usize {
    const WRONG_PASSES_PER_WORD: f64 = 0.05;
    let wrong_passes = |count: usize| {
        let ways = binomial(count, tolerance);
        members as f64 * ways / f64::from(field_order).powi((count - tolerance) as i32)
    };
    let most = 4 * tolerance + 64;
    let needed = (tolerance + 2..most).find(|&count| wrong_passes(count) <= WRONG_PASSES_PER_WORD);
    needed.unwrap_or(most)
}

/// Gives each listed support to the first member that covers it. A member's supports share a
/// filter for as long as they leave `count` of its check positions untouched.
fn listed_plans<S: Symbol>(set: &PdSet<S>, checks: &[usize], count: usize) -> Vec<Plan> {
    let length = set.code().length();
    let is_information = indicator(length, set.information_set());
    let (mut open, mut plans) = (set.supports().listed().collect_vec(), Vec::new());
    for (index, member) in set.members().iter().enumerate() {
        if open.is_empty() {
            break;
        }
        let is_covered = set.supports().covered_by(member, &is_information);
        let mut unions: Vec<FixedBitSet> = Vec::new();
        for support in open.extract_if(.., |support| is_covered(support)) {
            let mut positions = FixedBitSet::with_capacity(length);
            match support {
                Listed::Set(set) => positions.extend(set.iter().copied()),
                Listed::Run(run) => positions.insert_range(run),
            }
            match unions.last_mut() {
                Some(union) if union.union_count(&positions) + count <= checks.len() => {
                    union.union_with(&positions);
                }
                _ => unions.push(positions),
            }
        }
        let inverse = member.inverse();
        plans.extend(unions.iter().map(|union| {
            let untouched = checks.iter().copied().filter(|&check| !union[inverse.image(check)]);
            Plan { member: index, checks: untouched.take(count).collect(), tolerance: 0 }
        }));
    }
    plans
}
