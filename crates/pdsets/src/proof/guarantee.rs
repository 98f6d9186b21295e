//! Whether a family can ever give an ambiguous word.
//!
//! A codeword lies within a set of positions just if those columns of the parity check are
//! dependent. So this is a rank test for each pair of supports.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use budget::{Budget, Halt, Meter, QUICK_WORK};
use gf::{Field, Symbol};
use itertools::Itertools;
use linalg::{Matrix, Orbits, Permutation};

use crate::families::supports::Supports;
use crate::work::{afford, elimination_work, row_work};
use crate::{Error, Family, SymmetricCode};

/// Whether no non-zero codeword lies within two supports of a family together. If so, every error
/// of the family decodes to the word that was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guarantee {
    /// There is no such codeword.
    Holds,
    /// There is one, so some words are ambiguous.
    Fails,
    /// Too little is known of the distance, or the question would take too long.
    Unknown,
}

impl<S: Symbol> SymmetricCode<S> {
    /// Decides whether `family` is guaranteed, from the distance or a proved bound on it, and then
    /// by about a second of rank tests. A distance that the user gave is taken as true. For
    /// `weight:R` alone the question is that of the distance, and is left to its search.
    pub fn guarantee(&self, family: &Family) -> Result<Guarantee, Error> {
        self.guarantee_within(family, &Budget::default())
    }

    /// The same, with the budget's work in place of that second if it has a limit. Out of work or
    /// time, the answer is [`Guarantee::Unknown`]. The flag gives [`Error::Stopped`].
    pub fn guarantee_within(&self, family: &Family, budget: &Budget) -> Result<Guarantee, Error> {
        let (supports, meter) = (Supports::new(self, family)?, &mut quick_meter(budget));
        let bound = self.distance().unwrap_or(self.distance_at_least());
        if 2 * supports.largest() < bound || self.dimension() == 0 {
            return Ok(Guarantee::Holds);
        }
        // By Singleton's bound, any n − k + 1 positions hold a codeword.
        let too_many = self.distance().unwrap_or(self.redundancy() + 1);
        let mut anywhere = supports.weights.iter().filter(|weight| weight.within.is_full());
        if anywhere.any(|weight| 2 * weight.size >= too_many)
            || supports.largest().max(self.length().min(2 * supports.run)) > self.redundancy()
        {
            return Ok(Guarantee::Fails);
        }
        if let Family::Weight(_) = family {
            return Ok(Guarantee::Unknown);
        }
        Ok(match unless_cut_short(self.pairs_are_independent(&supports, bound, meter), meter)? {
            Some(true) => Guarantee::Holds,
            Some(false) => Guarantee::Fails,
            None => Guarantee::Unknown,
        })
    }

    /// Bounds on the largest L for which `burst:L` is guaranteed. They are equal unless the code is
    /// too long to try all pairs of bursts. `None` if nothing is known of the distance.
    pub fn longest_guaranteed_burst(&self) -> Result<Option<RangeInclusive<usize>>, Error> {
        self.guaranteed_bursts(&mut quick_meter(&Budget::default()))
    }

    pub(crate) fn guaranteed_bursts(
        &self,
        meter: &mut Meter,
    ) -> Result<Option<RangeInclusive<usize>>, Error> {
        let Some(radius) = self.radius() else { return Ok(None) };
        if self.dimension() == 0 {
            return Ok(Some(self.length()..=self.length()));
        }
        // Reiger's bound: any 2L neighbouring columns of the parity check must be independent.
        let mut longest = self.redundancy() / 2;
        let is_exact = longest <= radius
            || unless_cut_short(self.shorten_bursts(&mut longest, radius, meter), meter)?.is_some();
        Ok(Some(if is_exact { longest } else { radius }..=longest))
    }

    /// Lowers `longest` until any two bursts of that length are independent, but not below `least`.
    fn shorten_bursts(
        &self,
        longest: &mut usize,
        least: usize,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        // Even if every test ends at its first chance, each start has two bursts to reduce.
        let (starts, reduced) = (self.length() - 2 * *longest, 2 * (least + 1));
        let one_start = (reduced * reduced / 2) as u64 * row_work(self.field(), self.redundancy());
        afford(meter, starts as f64 * one_start as f64)?;
        let (columns, mut start) = (self.paid_parity_check(meter)?.transposed(), 0);
        while *longest > least && start + 2 * *longest <= self.length() {
            let before = meter.spent();
            if meets_later_burst(&columns, start, *longest, meter)? {
                *longest -= 1;
            } else {
                // Each later start has fewer columns behind it, half as many on average.
                let later = self.length() - 2 * *longest - start;
                afford(meter, (meter.spent() - before) as f64 * later as f64 / 2.0)?;
                start += 1;
            }
        }
        Ok(())
    }

    /// Tests each kind of support against each. Fewer than `bound` columns need no test.
    fn pairs_are_independent(
        &self,
        supports: &Supports,
        bound: usize,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        if 2 * supports.run >= bound {
            let mut longest = supports.run;
            self.shorten_bursts(&mut longest, supports.run - 1, meter)?;
            if longest < supports.run {
                return Ok(false);
            }
        }
        Ok(self.sets_are_independent(supports, bound, meter)?
            && self.weights_are_independent(supports, bound, meter)?)
    }

    /// The pairs of a set with a set or a burst.
    fn sets_are_independent(
        &self,
        supports: &Supports,
        bound: usize,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let symmetries = if supports.run == 0 { self.group_generators() } else { &[] };
        let (listed, mut parity) = (supports.listed().collect_vec(), None);
        for first in orbit_representatives(&supports.sets, symmetries, meter)? {
            // The pairs with an earlier orbit were tested from that orbit's side.
            for second in &listed[first..] {
                let union = listed[first].positions().merge(second.positions()).dedup();
                let union = union.collect_vec();
                meter.charge(50 + 6 * union.len() as u64)?;
                if union.len() > self.redundancy() {
                    return Ok(false);
                }
                if union.len() >= bound {
                    let parity = match &parity {
                        Some(parity) => parity,
                        None => parity.insert(self.paid_parity_check(meter)?),
                    };
                    meter.prepay(elimination_work(self.field(), union.len(), self.redundancy()))?;
                    if parity.select_columns(&union)?.transposed().rank() < union.len() {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// The pairs in which a support is a choice of R positions.
    fn weights_are_independent(
        &self,
        supports: &Supports,
        bound: usize,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let mut dual = None;
        for (index, weight) in supports.weights.iter().enumerate() {
            let within = weight.within.ones().collect_vec();
            let listed = supports.listed().map(|support| support.positions().collect_vec());
            let others = supports.weights[..index].iter();
            let others = (listed.map(|set| (set.len(), set, weight.size)))
                .chain(others.map(|other| (other.size, other.within.ones().collect(), weight.size)))
                // Two choices from one set are one choice of twice the size.
                .chain([(0, Vec::new(), within.len().min(2 * weight.size))]);
            for (other_size, other, size) in others {
                meter.charge(50 + other.len() as u64)?;
                if other_size + size >= bound {
                    let dual = match &mut dual {
                        Some(dual) => dual,
                        None => dual.insert(Dual::new(&self.paid_parity_check(meter)?)),
                    };
                    if dual.can_depend(0, (other_size, &other), (size, &within), meter)? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    fn paid_parity_check(&self, meter: &mut Meter) -> Result<Matrix<S>, Error> {
        // A code on a curve has to encode k words for it. Any other holds it all but written out.
        let (length, checks) = (self.length() as u64, self.redundancy() as u64);
        let rows = if self.curve_code().is_some() { 8 * length } else { 4 * checks };
        meter.prepay(rows * length)?;
        Ok(self.parity_check()?)
    }
}

/// Starts a budget, with about a second's work if it has no limit of its own.
pub(crate) fn quick_meter(budget: &Budget) -> Meter {
    budget.clone().at_most(budget.work.unwrap_or(QUICK_WORK)).start()
}

/// `None` for an answer that work, time or memory did not allow. Only the flag is an error.
pub(crate) fn unless_cut_short<T>(
    result: Result<T, Error>,
    meter: &Meter,
) -> Result<Option<T>, Error> {
    match result {
        Err(Error::Stopped) if meter.is_cancelled() => Err(Error::Stopped),
        Err(
            Error::Stopped | Error::Limit { .. } | Error::Code(agcode::Error::DenseLimit { .. }),
        ) => Ok(None),
        other => other.map(Some),
    }
}

/// The index of the first set in each orbit of those generators that permute the sets.
fn orbit_representatives(
    sets: &[Vec<usize>],
    generators: &[Permutation],
    meter: &mut Meter,
) -> Result<Vec<usize>, Halt> {
    let indices: HashMap<&[usize], usize> = sets.iter().map(Vec::as_slice).zip(0..).collect();
    let mut orbits = Orbits::of(sets.len(), []);
    for generator in generators {
        let mut work = 0;
        let image = |set: &Vec<usize>| {
            work += 60 + 20 * set.len() as u64;
            let image = set.iter().map(|&p| generator.image(p)).sorted_unstable().collect_vec();
            indices.get(image.as_slice()).copied()
        };
        let images: Option<Vec<usize>> = sets.iter().map(image).collect();
        images.into_iter().flatten().enumerate().for_each(|(set, image)| orbits.join(set, image));
        meter.charge(work)?;
    }
    Ok((0..sets.len()).unique_by(|&set| orbits.root(set)).collect())
}

/// Any so many of these positions.
type Choice<'a> = (usize, &'a [usize]);

/// A basis of the dual code, for Gaussian elimination on one chosen column after another. Row
/// operations keep the span of the rows below a pivot, so going back has nothing to undo.
struct Dual<S: Symbol> {
    field: Field<S>,
    rows: Vec<Vec<S>>,
    is_chosen: Vec<bool>,
}

impl<S: Symbol> Dual<S> {
    fn new(parity: &Matrix<S>) -> Self {
        let is_chosen = vec![false; parity.shape().1];
        Self { field: parity.field().clone(), rows: parity.to_rows(), is_chosen }
    }

    /// Whether some way to make both choices gives columns that are dependent, together with the
    /// `rank` columns that are chosen. The rows from `rank` on are zero on those.
    fn can_depend(
        &mut self,
        rank: usize,
        (size, positions): Choice<'_>,
        next: Choice<'_>,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        if size == 0 {
            return Ok(next.0 > 0 && self.can_depend(rank, next, (0, &[]), meter)?);
        }
        for (index, &position) in positions[..=positions.len() - size].iter().enumerate() {
            let rest = (size - 1, &positions[index + 1..]);
            if self.is_chosen[position] {
                meter.charge(10)?;
                if self.can_depend(rank, rest, next, meter)? {
                    return Ok(true);
                }
                continue;
            }
            let pivot = self.rows[rank..].iter().position(|row| row[position] != S::ZERO);
            let Some(pivot) = pivot else { return Ok(true) };
            meter.charge(8 + 2 * pivot as u64)?;
            if rest.0 + next.0 > 0 {
                self.rows.swap(rank, rank + pivot);
                self.clear_below(rank, position, meter)?;
                self.is_chosen[position] = true;
                let depends = self.can_depend(rank + 1, rest, next, meter);
                self.is_chosen[position] = false;
                if depends? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn clear_below(&mut self, row: usize, column: usize, meter: &mut Meter) -> Result<(), Halt> {
        let (field, (above, below)) = (&self.field, self.rows.split_at_mut(row + 1));
        meter.charge(below.len() as u64 * row_work(field, 2 * above[row].len()))?;
        for other in below {
            let ratio = field.div(other[column], above[row][column]).unwrap_or(S::ZERO);
            field.add_scaled(other, field.neg(ratio), &above[row]);
        }
        Ok(())
    }
}

/// Whether the `burst` columns from `start` on are dependent together with any later `burst` columns.
///
/// It keeps a basis of the columns so far in which each vector is as recent as can be. A new column
/// that reduces to zero then shows the shortest run of columns that it depends on.
fn meets_later_burst<S: Symbol>(
    columns: &Matrix<S>,
    start: usize,
    burst: usize,
    meter: &mut Meter,
) -> Result<bool, Halt> {
    let (field, checks) = (columns.field(), columns.shape().1);
    let mut basis: Vec<Option<(usize, Vec<S>)>> = vec![None; checks];
    'columns: for (position, column) in columns.rows().enumerate().skip(start) {
        meter.charge(30 + checks as u64)?;
        let (mut oldest, mut vector) =
            (if position < start + burst { usize::MAX } else { position }, column.to_vec());
        for (pivot, slot) in basis.iter_mut().enumerate() {
            if vector[pivot] != S::ZERO {
                let Some((kept_oldest, kept)) = slot else {
                    *slot = Some((oldest, vector));
                    continue 'columns;
                };
                if *kept_oldest < oldest {
                    std::mem::swap(kept_oldest, &mut oldest);
                    std::mem::swap(kept, &mut vector);
                }
                let ratio = field.div(vector[pivot], kept[pivot]).unwrap_or(S::ZERO);
                field.add_scaled(&mut vector, field.neg(ratio), kept);
                meter.charge(row_work(field, checks))?;
            }
        }
        if position.saturating_sub(oldest) < burst {
            return Ok(true);
        }
    }
    Ok(false)
}
