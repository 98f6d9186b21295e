//! Covers for supports that can be listed: greedy set cover over a scan of the group.

use fixedbitset::FixedBitSet;
use groups::Group;
use itertools::Itertools;
use linalg::Permutation;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use super::problem::Failure;
use crate::families::supports::{Supports, cleared_runs};
use crate::proof::movers::find_mover;

/// How many images a scan may compute. On the paper's curves it reaches all powers of σ.
const SCANNED_IMAGES: usize = 1 << 25;
const LEAST_SCANNED: usize = 1400;
const MOST_SCANNED: usize = 1 << 16;
/// A scan goes on this far after it has covered everything, to give the greedy step a choice.
const LEAST_CHOICE: usize = 256;

/// First the products g₁^a g₂^b … of the generators, which on a curve are its simplest maps and
/// permute fastest. Then all elements of a small group, or random ones.
struct Scan<'a> {
    group: &'a Group,
    periods: Vec<usize>,
    products: usize,
    count: usize,
}

impl<'a> Scan<'a> {
    fn new(group: &'a Group, cost: usize) -> Self {
        let most = (SCANNED_IMAGES / cost).clamp(LEAST_SCANNED, MOST_SCANNED);
        let longest_cycle = |g: &Permutation| g.cycles().iter().map(Vec::len).max().unwrap_or(1);
        let periods = group.generators().iter().map(longest_cycle).collect_vec();
        let order = group.order_up_to(most + 1);
        let products =
            periods.iter().fold(1, |count, period| (count * period).min(order.min(most)));
        // The products may all lie in a small subgroup, so random elements follow where they are cheap.
        let count = if order > most { most + (most - LEAST_SCANNED) / 8 } else { products + order };
        Self { group, periods, products, count }
    }

    fn element(&self, index: usize) -> Permutation {
        let order = self.count - self.products;
        match index.checked_sub(self.products) {
            Some(index) if self.group.order_up_to(order + 1) == order => self.group.element(index),
            Some(seed) => self.group.random(&mut ChaCha8Rng::seed_from_u64(seed as u64)),
            None => {
                let (mut product, mut rest) = (Permutation::identity(self.group.degree()), index);
                for (generator, period) in self.group.generators().iter().zip(&self.periods) {
                    if rest % period > 0 {
                        product.follow_with(&generator.pow((rest % period) as u64));
                    }
                    rest /= period;
                }
                product
            }
        }
    }

    fn elements(&self) -> impl Iterator<Item = Permutation> {
        let mut last = Permutation::identity(self.group.degree());
        (0..self.count).map(move |index| {
            last = match self.group.generators().first() {
                Some(first) if index < self.products && index % self.periods[0] > 0 => {
                    first.then(&last)
                }
                _ => self.element(index),
            };
            last.clone()
        })
    }
}

pub(super) fn cover(
    group: &Group,
    supports: &Supports,
    is_information: &[bool],
) -> Result<Vec<Permutation>, Failure> {
    let listed = supports.listed().collect_vec();
    if listed.is_empty() {
        return Ok(Vec::new());
    }
    let covered_by = |member: &Permutation| {
        let mut covered = FixedBitSet::with_capacity(listed.len());
        covered.extend(listed.iter().positions(supports.covered_by(member, is_information)));
        covered
    };
    let scan = Scan::new(group, supports.length.max(supports.sets.len()));
    let (mut rows, mut reached) = (Vec::new(), FixedBitSet::with_capacity(listed.len()));
    for element in scan.elements() {
        rows.push(covered_by(&element));
        reached.union_with(&rows[rows.len() - 1]);
        if rows.len() >= LEAST_CHOICE && reached.is_full() {
            break;
        }
    }

    let (mut members, mut covered) = (Vec::new(), FixedBitSet::with_capacity(listed.len()));
    for index in reached.zeroes() {
        if !covered[index] {
            let support = listed[index].positions().collect_vec();
            let mover =
                find_mover(group, &support, is_information).ok_or(Failure::stuck(support))?;
            covered.union_with(&covered_by(&mover));
            members.push(mover);
        }
    }
    while let Some(first) = covered.zeroes().next() {
        let choices = (0..rows.len()).rev().filter(|&element| rows[element][first]);
        let Some(best) = choices.max_by_key(|&element| rows[element].difference_count(&covered))
        else {
            break;
        };
        covered.union_with(&rows[best]);
        members.push(scan.element(best));
    }
    Ok(members)
}

/// The largest L such that the scan covers every run of L neighbours.
pub(super) fn longest_run(group: &Group, is_information: &[bool]) -> usize {
    let length = is_information.len();
    let mut reach = vec![0; length];
    for element in Scan::new(group, length).elements() {
        let runs = cleared_runs(&element, is_information);
        reach.iter_mut().zip(runs).for_each(|(reach, run)| *reach = run.max(*reach));
    }
    // A run that is cleared up to the end of the word sets no limit: longer ones do not start there.
    let limits = reach.iter().enumerate().map(|(start, &run)| (start, run as usize));
    limits.filter(|&(start, run)| start + run < length).map(|(_, run)| run).min().unwrap_or(length)
}
