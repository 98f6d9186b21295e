//! Whether a family can ever give an ambiguous word.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use gf::Symbol;
use itertools::Itertools;
use linalg::{Matrix, Permutation};

use crate::families::supports::Supports;
use crate::{Error, Family, SymmetricCode};

/// The products that one question may take: about a second's worth.
const WORK: u64 = 1 << 35;
/// A product in odd characteristic costs as much as this many in characteristic 2.
const ODD_PRODUCT: usize = 4;
/// A shorter slice costs as much as one of this length.
const SHORT: usize = 256;
/// Merging two supports costs this many products for each position.
const MERGE: usize = 200;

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
    /// by rank tests. A distance that the user gave is taken as true.
    pub fn guarantee(&self, family: &Family) -> Result<Guarantee, Error> {
        let supports = Supports::new(self, family)?;
        let bound = self.distance().unwrap_or(self.distance_at_least());
        if 2 * supports.largest() < bound {
            return Ok(Guarantee::Holds);
        }
        if let Some(weight) = supports.plain_weight() {
            // By Singleton's bound, any n − k + 1 positions hold a codeword.
            let is_too_heavy = self.dimension() > 0 && 2 * weight > self.redundancy();
            let fails = self.distance().is_some() || is_too_heavy;
            return Ok(if fails { Guarantee::Fails } else { Guarantee::Unknown });
        }
        if let Family::Burst(length) = *family {
            let longest = self.guaranteed_bursts((bound - 1) / 2)?;
            return Ok(match length {
                _ if length <= *longest.start() => Guarantee::Holds,
                _ if length <= *longest.end() => Guarantee::Unknown,
                _ => Guarantee::Fails,
            });
        }
        Ok(match self.pairs_are_independent(&supports, bound)? {
            Some(false) => Guarantee::Fails,
            // The supports of a weight are not listed, so they were not tested.
            Some(true) if supports.weights.is_empty() => Guarantee::Holds,
            _ => Guarantee::Unknown,
        })
    }

    /// Bounds on the largest L for which `burst:L` is guaranteed. They are equal unless the code is
    /// too long to try all pairs of bursts. `None` if nothing is known of the distance.
    pub fn longest_guaranteed_burst(&self) -> Result<Option<RangeInclusive<usize>>, Error> {
        self.radius().map(|radius| self.guaranteed_bursts(radius)).transpose()
    }

    /// The same, given that any `radius` errors are guaranteed.
    fn guaranteed_bursts(&self, radius: usize) -> Result<RangeInclusive<usize>, Error> {
        let (length, checks) = (self.length(), self.redundancy());
        if checks == length {
            return Ok(length..=length);
        }
        // Reiger's bound: any 2L neighbouring columns of the parity check must be independent.
        let mut longest = checks / 2;
        let cost = if self.field().characteristic() == 2 { 1 } else { ODD_PRODUCT };
        let factors = [cost, length.saturating_sub(2 * radius), length, checks, checks.max(SHORT)];
        if longest <= radius || product(&factors) > WORK {
            return Ok(radius.min(longest)..=longest);
        }
        let columns = self.parity_check()?.transposed();
        let mut start = 0;
        while longest > radius && start + 2 * longest <= length {
            if meets_later_burst(&columns, start, longest) { longest -= 1 } else { start += 1 }
        }
        Ok(longest..=longest)
    }

    /// Rank tests on the columns of each pair of listed supports. `None` if they are too many.
    fn pairs_are_independent(
        &self,
        supports: &Supports,
        distance_at_least: usize,
    ) -> Result<Option<bool>, Error> {
        let (listed, checks) = (supports.listed().collect_vec(), self.redundancy());
        let firsts = match supports.run {
            0 => orbit_leaders(&supports.sets, self.group_generators()),
            _ => (0..listed.len()).collect(),
        };
        let (mut parity, mut work) = (None, 0);
        for (first, second) in firsts.into_iter().cartesian_product(&listed) {
            let union = listed[first].positions().merge(second.positions()).dedup().collect_vec();
            work += product(&[MERGE, union.len()]);
            if union.len() > checks {
                return Ok(Some(false));
            }
            if union.len() >= distance_at_least {
                work += product(&[union.len(), union.len().max(SHORT), checks]);
                if parity.is_none() {
                    parity = self.parity_check().ok();
                }
                let Some(parity) = &parity else { return Ok(None) };
                if parity.select_columns(&union)?.transposed().rank() < union.len() {
                    return Ok(Some(false));
                }
            }
            if work > WORK {
                return Ok(None);
            }
        }
        Ok(Some(true))
    }
}

fn product(factors: &[usize]) -> u64 {
    factors.iter().fold(1, |product, &factor| product.saturating_mul(factor as u64))
}

/// One set from each orbit of those generators that permute the sets.
fn orbit_leaders(sets: &[Vec<usize>], generators: &[Permutation]) -> Vec<usize> {
    let indices: HashMap<&[usize], usize> = sets.iter().map(Vec::as_slice).zip(0..).collect();
    let action = |generator: &Permutation| {
        let image = |set: &Vec<usize>| {
            set.iter().map(|&p| generator.image(p)).sorted_unstable().collect_vec()
        };
        sets.iter()
            .map(|set| indices.get(image(set).as_slice()).copied())
            .collect::<Option<Vec<usize>>>()
    };
    let actions = generators.iter().filter_map(action).collect_vec();
    let mut is_seen = vec![false; sets.len()];
    let is_leader = |&leader: &usize| {
        let (was_seen, mut waiting) = (is_seen[leader], vec![leader]);
        while let Some(set) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[set], true) {
                waiting.extend(actions.iter().map(|action| action[set]));
            }
        }
        !was_seen
    };
    (0..sets.len()).filter(is_leader).collect()
}

/// Whether the `burst` columns from `start` on are dependent together with any later `burst` columns.
///
/// It keeps a basis of the columns so far in which each vector is as recent as can be. A new column
/// that reduces to zero then shows the shortest run of columns that it depends on.
fn meets_later_burst<S: Symbol>(columns: &Matrix<S>, start: usize, burst: usize) -> bool {
    let field = columns.field();
    let mut basis: Vec<Option<(usize, Vec<S>)>> = vec![None; columns.shape().1];
    columns.rows().enumerate().skip(start).any(|(position, column)| {
        let (mut oldest, mut vector) =
            (if position < start + burst { usize::MAX } else { position }, column.to_vec());
        for (pivot, slot) in basis.iter_mut().enumerate() {
            if vector[pivot] != S::ZERO {
                let Some((kept_oldest, kept)) = slot else {
                    *slot = Some((oldest, vector));
                    return false;
                };
                if *kept_oldest < oldest {
                    std::mem::swap(kept_oldest, &mut oldest);
                    std::mem::swap(kept, &mut vector);
                }
                let ratio = field.div(vector[pivot], kept[pivot]).unwrap_or(S::ZERO);
                field.add_scaled(&mut vector, field.neg(ratio), kept);
            }
        }
        position.saturating_sub(oldest) < burst
    })
}
