//! Covers for supports that can be listed: greedy set cover over a scan of the group.

use budget::{Halt, Meter};
use fixedbitset::FixedBitSet;
use groups::Group;
use itertools::Itertools;
use linalg::Permutation;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use super::problem::Failure;
use crate::families::supports::{Supports, cleared_runs};
use crate::proof::movers::find_mover;
use crate::work::GLANCE;

/// How many images a scan may compute, within these limits on its elements. The least reaches all
/// powers of σ on each of the paper's curves.
const SCANNED_IMAGES: usize = 1 << 25;
const LEAST_SCANNED: usize = 1400;
const MOST_SCANNED: usize = 1 << 16;
/// A scan goes on this far after it has covered everything, to give the greedy step a choice.
const LEAST_CHOICE: usize = 256;

/// The elements that are tried, always in one order.
/// First the products g₁^a g₂^b … of the generators, which on a curve are its simplest maps and
/// permute fastest. Then all elements of a small group, or random ones.
struct Scan<'a> {
    group: &'a Group,
    periods: Vec<usize>,
    products: usize,
    count: usize,
}

impl<'a> Scan<'a> {
    fn new(group: &'a Group, cost: usize, meter: &mut Meter) -> Result<Self, Halt> {
        meter.charge(8 * (group.generators().len() * group.degree()) as u64)?;
        let most = (SCANNED_IMAGES / cost).clamp(LEAST_SCANNED, MOST_SCANNED);
        let longest_cycle = |g: &Permutation| g.cycles().iter().map(Vec::len).max().unwrap_or(1);
        let periods = group.generators().iter().map(longest_cycle).collect_vec();
        let order = group.order_up_to(most + 1);
        // Each new power of a later generator is dear. They must not crowd out the random elements.
        let powers = 12 * periods.len().min(most.ilog2() as usize) * group.degree();
        let cheap = periods.first().map_or(1, |period| period * (1 + SCANNED_IMAGES / powers));
        let most_products = if order > most { most.min(cheap) } else { order };
        let products = periods.iter().fold(1, |count, period| (count * period).min(most_products));
        // The products may all lie in a small subgroup, so random elements follow where they are cheap.
        let count = if order > most { most + (most - LEAST_SCANNED) / 8 } else { products + order };
        let affordable = (GLANCE / group.product_work(group.degree())) as usize;
        let count = if order > most { count.min(products + affordable) } else { count };
        Ok(Self { group, periods, products, count })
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

    /// What [`element`](Self::element) costs: a power for each digit of the index, or a product.
    fn work(&self, index: usize) -> u64 {
        let length = self.group.degree();
        if index >= self.products {
            return 200 + self.group.product_work(length);
        }
        let digit = |rest: &mut usize, period: &usize| {
            Some(std::mem::replace(rest, *rest / period) % period)
        };
        let powers = self.periods.iter().scan(index, digit).filter(|&digit| digit > 0).count();
        (self.periods.len() + 12 * powers * length) as u64
    }

    /// Shows each element to `visit`, at this price for each, until it returns false.
    fn visit(
        &self,
        price: usize,
        meter: &mut Meter,
        mut visit: impl FnMut(&Permutation) -> bool,
    ) -> Result<(), Halt> {
        let mut last = Permutation::identity(self.group.degree());
        for index in 0..self.count {
            meter.charge(100 + price as u64)?;
            last = match self.group.generators().first() {
                Some(first) if index < self.products && index % self.periods[0] > 0 => {
                    first.then(&last)
                }
                _ => meter.charge(self.work(index)).map(|()| self.element(index))?,
            };
            if !visit(&last) {
                break;
            }
        }
        Ok(())
    }
}

pub(super) fn cover(
    group: &Group,
    supports: &Supports,
    is_information: &[bool],
    meter: &mut Meter,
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
    let scan = Scan::new(group, supports.length.max(supports.sets.len()), meter)?;
    let price = 2 * supports.length + 8 * listed.len();
    let (mut rows, mut reached) = (Vec::new(), FixedBitSet::with_capacity(listed.len()));
    scan.visit(price, meter, |element| {
        rows.push(covered_by(element));
        reached.union_with(&rows[rows.len() - 1]);
        rows.len() < LEAST_CHOICE || !reached.is_full()
    })?;

    let (mut members, mut covered) = (Vec::new(), FixedBitSet::with_capacity(listed.len()));
    for index in reached.zeroes() {
        if !covered[index] {
            let support = listed[index].positions().collect_vec();
            let mover = find_mover(group, &support, is_information, meter)?
                .ok_or(Failure::stuck(support))?;
            meter.charge(price as u64)?;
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
        meter.charge((rows.len() * (4 + listed.len() / 128)) as u64 + scan.work(best))?;
        covered.union_with(&rows[best]);
        members.push(scan.element(best));
    }
    Ok(members)
}

/// The largest L such that the scan covers every run of L neighbours, as far as the meter lets it go.
pub(super) fn longest_run(group: &Group, is_information: &[bool], meter: &mut Meter) -> usize {
    let length = is_information.len();
    let mut reach = vec![0; length];
    let extend = |element: &Permutation| {
        let runs = cleared_runs(element, is_information);
        reach.iter_mut().zip(runs).for_each(|(reach, run)| *reach = run.max(*reach));
        true
    };
    // A scan that is cut short still gives a lower bound.
    Scan::new(group, length, meter).and_then(|scan| scan.visit(3 * length, meter, extend)).ok();
    // A run that is cleared up to the end of the word sets no limit: longer ones do not start there.
    let limits = reach.iter().enumerate().map(|(start, &run)| (start, run as usize));
    limits.filter(|&(start, run)| start + run < length).map(|(_, run)| run).min().unwrap_or(length)
}
