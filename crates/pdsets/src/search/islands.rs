//! Sets for many errors, where blocks are small but cannot all be disjoint.
//!
//! The blocks are the edges of a hypergraph, and they cover R errors just if its transversal number
//! exceeds R. That number adds up over components. So the cover is built as several *islands*, sets
//! of blocks that share no position with the others, each with a small transversal number, its
//! *height*. Each island has a short proof.

use budget::Meter;
use groups::Group;
use itertools::Itertools;
use linalg::{Permutation, indicator};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::problem::{Cover, Problem};
use crate::Error;
use crate::families::supports::Supports;
use crate::proof::checker::Claim;
use crate::work::{GLANCE, attempt, chain_work};

/// Islands are of use once both R and n/k reach this.
const LEAST_BLOCKS: usize = 4;
/// A higher island has no short proof, unless it is the only one and its blocks are spread evenly.
const HIGHEST: usize = 7;
/// The placements that compete for each block. The cheapest is taken.
const TRIES: usize = 24;
/// What the checker may spend on one question. Past it, a block is added without an answer.
const QUESTION: u64 = 1 << 23;

pub(super) struct Islands<'a> {
    problem: Problem<'a>,
    weight: usize,
    /// The group, on a base that starts with the information set.
    group: Group,
}

/// The blocks so far.
struct Map {
    members: Vec<Permutation>,
    /// Where the members of the present island start.
    first: usize,
    /// For each position, its *load*: the blocks of the present island on it. `None` on an earlier one.
    loads: Vec<Option<usize>>,
    /// How many more unused positions the present island may take, and still leave room for the rest.
    share: usize,
}

impl<'a> Islands<'a> {
    pub(super) fn new(problem: Problem<'a>, meter: &mut Meter) -> Option<Self> {
        let weight = problem.supports.plain_weight().filter(|&weight| weight >= LEAST_BLOCKS)?;
        let is_sparse = LEAST_BLOCKS * problem.dimension() <= problem.length()
            && meter.lend(GLANCE, |meter| meter.spend(chain_work(problem.group)));
        let group = is_sparse.then(|| problem.group.with_base(problem.information_set))?.ok()?;
        Some(Self { problem, weight, group })
    }

    /// One try at a cover of fewer than `to_beat` members, with islands of one random height.
    pub(super) fn cover(
        &self,
        to_beat: usize,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Option<Cover>, Error> {
        let usual = rng.random_range(1..=HIGHEST + 1);
        let usual = if usual > HIGHEST { self.weight + 1 } else { usual };
        let loads = vec![Some(0); self.problem.length()];
        let (mut map, mut needed) =
            (Map { members: Vec::new(), first: 0, loads, share: 0 }, self.weight + 1);
        while needed > 0 {
            // The last island takes what is left, as it has no use for a share of its own.
            let height =
                if needed < 2 * usual && needed <= HIGHEST { needed } else { usual.min(needed) };
            map.share = map.loads.iter().flatten().count() * height / needed;
            if !self.raise(&mut map, height, to_beat, rng, meter)? {
                return Ok(None);
            }
            map.loads.iter_mut().for_each(|load| *load = load.filter(|&load| load == 0));
            (map.first, needed) = (map.members.len(), needed - height);
        }
        Ok(Some(Cover {
            information_set: self.problem.information_set.to_vec(),
            members: map.members,
        }))
    }

    /// Adds blocks to the present island until no fewer than `height` errors meet them all.
    fn raise(
        &self,
        map: &mut Map,
        height: usize,
        to_beat: usize,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let (length, information_set) = (self.problem.length(), self.problem.information_set);
        let is_information = &indicator(length, information_set);
        let supports = Supports::of_weight(length, height - 1);
        loop {
            let claim = Claim { is_information, members: &map.members[map.first..] };
            let answer = match height {
                ..=HIGHEST => {
                    attempt(meter, QUESTION, |meter| claim.escapes(&supports, 1, rng, meter))?
                }
                // The count that the checker starts with: R errors meet at most the R largest loads.
                _ => (map.largest_loads(height - 1) < claim.members.len()).then(Vec::new),
            };
            let escape = match answer.map(|mut escapes| escapes.pop()) {
                Some(None) => return Ok(true),
                Some(Some(escape)) => escape,
                None => Vec::new(),
            };
            meter.charge((TRIES * information_set.len() * 8 * length) as u64)?;
            let tries = (0..TRIES).filter_map(|_| self.steer(map, &escape, rng));
            let placement =
                tries.min_by_key(|(price, _)| *price).filter(|_| map.members.len() + 1 < to_beat);
            let Some((_, placement)) = placement else { return Ok(false) };
            for &position in information_set {
                let load = &mut map.loads[placement.image(position)];
                map.share = map.share.saturating_sub(usize::from(*load == Some(0)));
                *load = load.map(|load| load + 1);
            }
            map.members.push(placement.inverse());
        }
    }

    /// A placement whose block misses `escape` and the earlier islands, with its price. It descends
    /// the stabiliser chain, and gives each base point the cheapest image that is left. A position
    /// costs its load, and an unused one past the island's share more than any load.
    fn steer(
        &self,
        map: &Map,
        escape: &[usize],
        rng: &mut ChaCha8Rng,
    ) -> Option<(usize, Permutation)> {
        let (mut images, mut placement) =
            (Vec::new(), Permutation::identity(self.problem.length()));
        let (mut total, mut share) = (0, map.share);
        for level in 0..self.problem.dimension() {
            let price = |position: usize| match map.loads[position] {
                _ if escape.contains(&position) => None,
                Some(0) if share == 0 => Some(self.problem.length().pow(2)),
                load => load,
            };
            let options = self.group.basic_orbit(level).map(|point| placement.image(point));
            let priced = options.filter_map(|image| Some((price(image)?, image)));
            let &(price, image) = priced.min_set_by_key(|(price, _)| *price).choose(rng)?;
            (total, share) = (total + price, share.saturating_sub(usize::from(price == 0)));
            images.push(image);
            if placement.image(self.problem.information_set[level]) != image {
                placement = self.group.mapping(&images)?;
            }
        }
        Some((total, placement))
    }
}

impl Map {
    fn largest_loads(&self, count: usize) -> usize {
        self.loads.iter().flatten().k_largest(count).sum()
    }
}
