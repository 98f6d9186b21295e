//! Stabiliser chains, filled by the random Schreier–Sims algorithm.

use budget::Meter;
use linalg::{Orbits, Permutation};
use num_bigint::BigUint;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::error::Error;
use crate::sampler::{BATCH, FIRST_STIRS, Sampler, follow_with_some, stir};
use crate::tree::Tree;

/// Half a gigabyte.
const MOST_STORED_IMAGES: usize = 1 << 27;

/// Filling ends after this many batches in a row that sift to the identity. Uniform elements would
/// leave an incomplete chain with a chance of 2⁻²⁴, and the proof that follows would mend it.
const IDLE_BATCHES: usize = 3;

/// What a product costs beside its images, which take a unit each: mostly an allocation.
const PRODUCT_OVERHEAD: usize = 32;

/// Rebuilding a tree costs about this many products for each permutation that it stores.
const PRODUCTS_PER_REBUILD: usize = 4;

/// A base and a strong generating set: a Schreier tree for each base point, whose labels fix the
/// earlier base points.
///
/// An element is in the chain if sifting it through the transversals gives the identity. Such
/// elements lie in the group that the labels generate, and the chain is *complete* if they are all
/// of that group.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub(crate) degree: usize,
    pub(crate) trees: Vec<Tree>,
}

impl Chain {
    /// The chain of the trivial group, with an empty base.
    pub(crate) fn trivial(degree: usize) -> Self {
        Self { degree, trees: Vec::new() }
    }

    /// A complete chain again, on a base that starts with `base`.
    pub(crate) fn with_base(
        &self,
        base: &[usize],
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        check_size(base.len().saturating_mul(self.degree))?;
        meter.charge(self.work(base.len()))?;
        let trees = base.iter().map(|&point| Tree::new(self.degree, point)).collect();
        let (mut chain, order) = (Self { trees, ..*self }, self.order());
        while chain.order() < order {
            meter.charge(BATCH as u64 * self.sift_work())?;
            chain.absorb((0..BATCH).map(|_| self.random(rng)).collect(), rng, meter)?;
        }
        Ok(chain)
    }

    /// The number of elements in the chain: the product of the lengths of the basic orbits.
    pub(crate) fn order(&self) -> BigUint {
        self.trees.iter().map(|tree| tree.nodes().len()).product()
    }

    /// The orbits of the strong generators from `depth` on. In a complete chain those generate the
    /// stabiliser of the earlier base points.
    pub(crate) fn orbits_from(&self, depth: usize, meter: &mut Meter) -> Result<Orbits, Error> {
        let generators = || self.trees.iter().skip(depth).flat_map(Tree::generators);
        meter.charge(self.orbit_work(generators().count()))?;
        Ok(Orbits::of(self.degree, generators()))
    }

    /// The level at which the sift of `element` stops, and its residue, unless that is the identity.
    pub(crate) fn sift(&self, mut element: Permutation) -> Option<(usize, Permutation)> {
        let depth = self.trees.iter().take_while(|tree| tree.sift(&mut element)).count();
        (!element.is_identity()).then_some((depth, element))
    }

    pub(crate) fn contains(&self, element: &Permutation) -> bool {
        self.sift(element.clone()).is_none()
    }

    /// The factors of the element that takes, from each transversal, the one at the chosen place.
    pub(crate) fn factors(&self, mut choose: impl FnMut(usize) -> usize) -> Vec<&Permutation> {
        self.trees.iter().flat_map(|tree| tree.path(choose(tree.nodes().len()))).collect()
    }

    /// A uniform element of a complete chain.
    pub(crate) fn random(&self, rng: &mut ChaCha8Rng) -> Permutation {
        let mut product = Permutation::identity(self.degree);
        let factors = self.factors(|count| rng.random_range(0..count));
        factors.into_iter().for_each(|factor| product.follow_with(factor));
        product
    }

    /// Adds a strong generator at `depth`. It must fix the earlier base points, and move some point.
    pub(crate) fn extend(
        &mut self,
        depth: usize,
        label: Permutation,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        if depth == self.trees.len() {
            self.push_tree(std::slice::from_ref(&label), meter)?;
        }
        self.trees[depth].extend(label);
        let stored = self.trees[depth].stored_images() / self.degree;
        meter.charge(self.work(PRODUCTS_PER_REBUILD * stored))?;
        check_size(self.stored_permutations() * self.degree)
    }

    /// Sifts random elements of the group of `generators`, and adds their residues, until the chain
    /// has `enough` elements or seems complete.
    pub(crate) fn fill(
        &mut self,
        generators: &[Permutation],
        enough: Option<&BigUint>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let pool = generators.len() + BATCH;
        meter.charge(self.work(FIRST_STIRS * pool))?;
        let mut sampler = Sampler::new(self.degree, generators, rng);
        let mut idle = 0;
        while idle < IDLE_BATCHES && enough.is_none_or(|enough| self.order() < *enough) {
            meter.charge(self.work(BATCH * pool))?;
            idle = if self.absorb(sampler.batch(rng), rng, meter)? { 0 } else { idle + 1 };
        }
        Ok(())
    }

    /// Sifts the whole batch through one level after another, and extends each basic orbit that the
    /// batch does not keep. Returns whether any grew. A new strong generator is a random subproduct
    /// of the batch, so that its members stay random, and one batch can build a long chain.
    fn absorb(
        &mut self,
        mut batch: Vec<Permutation>,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let (mut depth, mut grew) = (0, false);
        while !batch.iter().all(Permutation::is_identity) {
            if depth == self.trees.len() {
                self.push_tree(&batch, meter)?;
            }
            // The base point's image alone would seldom show an orbit that lacks just a few points.
            while let Some(element) = batch.iter().find(|one| !self.trees[depth].is_kept_by(one)) {
                let mut label = element.clone();
                follow_with_some(&mut label, &batch, rng);
                let helps = !self.trees[depth].is_kept_by(&label);
                self.extend(depth, if helps { label } else { element.clone() }, meter)?;
                grew = true;
            }
            meter.charge(self.work(BATCH * (2 + self.trees[depth].mean_path() as usize)))?;
            for element in &mut batch {
                self.trees[depth].sift(element);
            }
            if grew {
                stir(&mut batch, rng);
            }
            depth += 1;
        }
        Ok(grew)
    }

    /// A few elements that generate a group with at least the chain's order.
    pub(crate) fn few_generators(
        &self,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<Permutation>, Error> {
        let (order, mut generators) = (self.order(), Vec::new());
        let mut reached = Self::trivial(self.degree);
        while reached.order() < order {
            // Half as many again each time, for the groups that need very many.
            let more = (generators.len() / 2).max(1);
            meter.charge(more as u64 * (self.sift_work() + reached.sift_work()))?;
            let drawn = std::iter::repeat_with(|| self.random(rng));
            generators.extend(drawn.filter(|element| !reached.contains(element)).take(more));
            reached.fill(&generators, Some(&order), rng, meter)?;
        }
        Ok(generators)
    }

    /// Stores the transversals of as many levels as fit in `images`, and returns the work.
    pub(crate) fn tabulate(&mut self, mut images: usize) -> u64 {
        let mut products = 0;
        for tree in self.trees.iter_mut().rev() {
            if let Some(left) = images.checked_sub(tree.nodes().len().saturating_mul(self.degree)) {
                tree.tabulate();
                (images, products) = (left, products + tree.nodes().len());
            }
        }
        // Fresh memory is as slow again as the product that fills it.
        self.work(2 * products)
    }

    /// The work of this many products.
    pub(crate) fn work(&self, products: usize) -> u64 {
        products as u64 * (self.degree + PRODUCT_OVERHEAD) as u64
    }

    /// The work of a sift, or of a random element.
    pub(crate) fn sift_work(&self) -> u64 {
        self.work(2 + self.trees.iter().map(Tree::mean_path).sum::<u64>() as usize)
    }

    pub(crate) fn stored_permutations(&self) -> usize {
        self.trees.iter().map(Tree::stored_images).sum::<usize>() / self.degree.max(1)
    }

    /// The new base point is in a longest orbit of `elements`, which keeps the base short.
    fn push_tree(&mut self, elements: &[Permutation], meter: &mut Meter) -> Result<(), Error> {
        meter.charge(self.orbit_work(elements.len()))?;
        let orbits = Orbits::of(self.degree, elements);
        let base = (0..self.degree).rev().max_by_key(|&point| orbits.size(point));
        self.trees.extend(base.map(|base| Tree::new(self.degree, base)));
        Ok(())
    }

    /// The work of the orbits of this many elements. A union costs about four look-ups.
    pub(crate) fn orbit_work(&self, elements: usize) -> u64 {
        self.work(4 * (elements + 1))
    }
}

fn check_size(images: usize) -> Result<(), Error> {
    let limit = MOST_STORED_IMAGES;
    if images <= limit { Ok(()) } else { Err(Error::ChainLimit { limit }) }
}
