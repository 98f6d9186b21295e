use budget::Meter;
use linalg::{Orbits, Permutation, indicator};
use num_bigint::BigUint;

use crate::error::Error;
use crate::group::{Draft, Group};
use crate::sampler::fixed_rng;

/// The automorphisms that a search has so far.
pub(super) struct Found {
    degree: usize,
    pub(super) generators: Vec<Permutation>,
    pub(super) order: BigUint,
    pub(super) orbits: Orbits,
    /// Built when pruning needs it. Its chain is not proved, since any subgroup prunes rightly.
    group: Option<Group>,
}

impl Found {
    pub(super) fn new(group: &Group) -> Self {
        let (degree, generators) = (group.degree(), group.generators().to_vec());
        let (order, orbits) = (group.order().clone(), Orbits::of(degree, &generators));
        Self { degree, generators, order, orbits, group: Some(group.clone()) }
    }

    /// Adds an element that moves `base`, whose stabiliser is all found and has the given order.
    pub(super) fn add(&mut self, generator: Permutation, base: usize, stabiliser_order: &BigUint) {
        self.orbits.add(&generator);
        self.generators.push(generator);
        self.order = stabiliser_order * self.orbits.size(base);
        self.group = None;
    }

    /// The orbits of the subgroup that fixes each of `points`.
    pub(super) fn stabiliser_orbits(
        &mut self,
        points: &[usize],
        meter: &mut Meter,
    ) -> Result<Orbits, Error> {
        let group = match &mut self.group {
            Some(group) => group,
            missing => {
                let Draft { twins, chain, .. } =
                    Draft::new(self.degree, &self.generators, Some(&self.order), meter)?;
                missing.insert(Group::from_parts(twins.into(), chain, &[]))
            }
        };
        let chain = group.chain.with_base(points, &mut fixed_rng(), meter)?;
        let mut orbits = chain.orbits_from(points.len(), meter)?;
        let is_fixed = indicator(self.degree, points);
        for class in group.twins.split_by(|point| is_fixed[point].then_some(point)).classes() {
            class.iter().for_each(|&twin| orbits.join(class[0], twin));
        }
        Ok(orbits)
    }
}
