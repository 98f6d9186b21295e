//! Finds the supports that no member moves out of an information set, or proves that there are none.

use budget::Meter;
use itertools::Itertools;
use linalg::{Permutation, complement};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::blocks::{Blocks, Places};
use super::hitting::HittingSets;
use crate::Error;
use crate::families::supports::Supports;

/// For smaller supports the search for symmetry costs more than it saves.
const LEAST_SIZE_FOR_SYMMETRY: usize = 4;

/// The claim that these members are a PD set for this information set.
#[derive(Clone, Copy)]
pub(crate) struct Claim<'a> {
    pub(crate) is_information: &'a [bool],
    pub(crate) members: &'a [Permutation],
}

impl Claim<'_> {
    /// Up to about `wanted` escaping supports, spread out by `rng`. An empty list is a proof.
    pub(crate) fn escapes(
        self,
        supports: &Supports,
        wanted: usize,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<Vec<usize>>, Error> {
        let mut open = supports.listed().collect_vec();
        for member in self.members {
            if !open.is_empty() {
                meter.charge((2 * supports.length + 4 * open.len()) as u64)?;
                let is_covered = supports.covered_by(member, self.is_information);
                open.retain(|support| !is_covered(support));
            }
        }
        let mut found = Vec::from_iter(open.sample(rng, wanted).map(|s| s.positions().collect()));
        for weight in &supports.weights {
            if found.len() >= wanted {
                break;
            }
            let places =
                Places::by_key((0..supports.length).map(|p| weight.within[p].then_some(p)));
            for set in self.hitting_sets(&places, weight.size, wanted - found.len(), rng, meter)? {
                let mut support = filled(set, weight.size, places.count(), rng);
                support.iter_mut().for_each(|place| *place = places.leaders[*place]);
                found.push(support);
            }
        }
        Ok(found)
    }

    /// Up to `wanted` sets of at most `size` places that meet every block. An empty list is a proof.
    pub(super) fn hitting_sets(
        self,
        places: &Places,
        size: usize,
        wanted: usize,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<Vec<usize>>, Error> {
        meter.charge((4 * self.is_information.len() * self.members.len()) as u64)?;
        let blocks = Blocks::of(self.members, self.is_information, places);
        if wanted == 1
            && let components = blocks.components()
            && components.len() > 1
        {
            return Ok(Vec::from_iter(hit_each(&components, size, rng, meter)?));
        }
        let is_long = size >= LEAST_SIZE_FOR_SYMMETRY;
        let orbits = if is_long { blocks.orbits(self.members, places) } else { Vec::new() };
        meter.charge((12 * orbits.len() * self.members.len()) as u64)?;
        HittingSets::find(&blocks, &orbits, size, wanted, rng, meter)
    }
}

/// Components share no place, so a smallest hitting set is a smallest one of each.
fn hit_each(
    components: &[Blocks],
    size: usize,
    rng: &mut ChaCha8Rng,
    meter: &mut Meter,
) -> Result<Option<Vec<usize>>, Error> {
    let mut union = Vec::new();
    for (done, component) in components.iter().enumerate() {
        let later = components.len() - done - 1;
        let smallest = (1..=size.saturating_sub(union.len() + later))
            .map(|size| HittingSets::find(component, &[], size, 1, rng, meter))
            .flatten_ok()
            .next();
        let Some(smallest) = smallest else { return Ok(None) };
        union.extend(smallest?);
    }
    Ok(Some(union))
}

/// The places with others added, `size` in all, in rising order.
fn filled(mut set: Vec<usize>, size: usize, count: usize, rng: &mut ChaCha8Rng) -> Vec<usize> {
    if set.len() < size {
        let others = complement(count, &set).unwrap_or_default();
        set.extend(others.sample(rng, size - set.len()));
    }
    set.sort_unstable();
    set
}

/// An estimate of the steps in one proof for `size` of `places`, with blocks of `block` places, so
/// that a hopeless one is refused before it starts.
pub(crate) fn expected_steps(places: usize, block: usize, size: usize) -> f64 {
    // Where R blocks could be disjoint, the bound cuts off nearly every branch below the first.
    let depth = if block.saturating_mul(size) < places { size.min(2) } else { size };
    let leaves: f64 = (1..depth).map(|depth| (block as f64 / depth as f64).max(1.0)).product();
    leaves * (8 + places / 32) as f64
}

/// The same for a family, on a code of this dimension.
pub(crate) fn expected_work(supports: &Supports, dimension: usize) -> f64 {
    let steps = supports.weights.iter().map(|weight| {
        let places = weight.within.count_ones(..);
        let block = dimension as u64 * places as u64 / supports.length as u64;
        expected_steps(places, block as usize, weight.size)
    });
    steps.sum()
}
