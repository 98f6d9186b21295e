use std::sync::Arc;

use budget::{Budget, Meter};
use linalg::{Orbits, Permutation, complement, indicator};
use num_bigint::BigUint;
use rand::prelude::*;

use crate::chain::Chain;
use crate::elements::{Elements, Product};
use crate::error::Error;
use crate::proof::complete;
use crate::sampler::fixed_rng;
use crate::tree::Tree;
use crate::twins::Twins;

/// The images of transversals that a group stores to make its products short: 16 MB, or 10 ms.
const TABLE_IMAGES: usize = 1 << 22;

/// Finding the twins costs about this many products for each generator.
const PRODUCTS_FOR_TWINS: usize = 16;

/// A group of permutations of the points below its degree. Clones share their tables.
///
/// The same generators always give the same numbering of the elements.
#[derive(Clone, Debug)]
pub struct Group {
    generators: Arc<[Permutation]>,
    pub(crate) twins: Arc<Twins>,
    /// Of the elements that are monotone on the classes of twins, which are all if there are none.
    pub(crate) chain: Arc<Chain>,
    /// The chain's base, and then enough twins to fix the others.
    base: Arc<[usize]>,
    order: BigUint,
}

impl Group {
    /// The group that holds the identity alone.
    pub fn trivial(degree: usize) -> Self {
        Self::from_parts(Arc::default(), Chain::trivial(degree), &[])
    }

    /// The group that `generators` generate. Its order is proved.
    ///
    /// Solvable groups and products of symmetric groups are quick at any degree. For the others
    /// the proof's cost grows with the square of the degree, and ends in [`Error::ProofLimit`].
    pub fn generated_by(degree: usize, generators: &[Permutation]) -> Result<Self, Error> {
        Self::generated_within(degree, generators, &mut unlimited())
    }

    /// [`generated_by`](Self::generated_by), or [`Error::Halted`] if `meter` runs out.
    pub fn generated_within(
        degree: usize,
        generators: &[Permutation],
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        Draft::new(degree, generators, None, meter)?.proved(None, meter)
    }

    /// The group that `generators` generate, where the caller knows the order, which saves its proof.
    ///
    /// An order that is too large is always refused, and one that is too small nearly always.
    pub fn of_order(
        degree: usize,
        generators: &[Permutation],
        order: &BigUint,
    ) -> Result<Self, Error> {
        Self::of_order_within(degree, generators, order, &mut unlimited())
    }

    /// [`of_order`](Self::of_order), or [`Error::Halted`] if `meter` runs out.
    pub fn of_order_within(
        degree: usize,
        generators: &[Permutation],
        order: &BigUint,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let group =
            Draft::new(degree, generators, Some(order), meter)?.proved(Some(order), meter)?;
        meter.charge(generators.len() as u64 * group.chain.sift_work())?;
        if group.order != *order || !generators.iter().all(|generator| group.contains(generator)) {
            return Err(Error::WrongOrder { claimed: order.clone() });
        }
        Ok(group)
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.chain.degree
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// The number of elements.
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// The number of elements, or `limit` if that is less.
    pub fn order_up_to(&self, limit: usize) -> usize {
        usize::try_from(&self.order).map_or(limit, |order| order.min(limit))
    }

    /// Whether `permutation` is an element.
    pub fn contains(&self, permutation: &Permutation) -> bool {
        permutation.length() == self.degree()
            && self.twins.monotone(permutation).is_some_and(|rest| self.chain.sift(rest).is_none())
    }

    /// The orbits, each in increasing order, in the order of their least points.
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        Orbits::of(self.degree(), self.generators()).to_lists()
    }

    /// The greatest t for which the group takes any t distinct points to any t others, in order.
    /// It is 0 if the group is not transitive, and the degree for a symmetric group.
    pub fn transitivity(&self) -> usize {
        let degree = self.degree();
        if self.twins.class(&0).len() == degree {
            return degree;
        }
        (0..degree)
            .take_while(|&level| self.basic_orbit(level).len().max(1) == degree - level)
            .count()
    }

    /// The same group on a base that starts with `points`, which must be distinct.
    pub fn with_base(&self, points: &[usize]) -> Result<Self, Error> {
        let meter = &mut unlimited();
        self.rebased(points, meter)?.tabulated(meter)
    }

    /// The images of the base point at `level` under the stabiliser of the earlier ones, that
    /// point first. There are none past the end of the base.
    pub fn basic_orbit(&self, level: usize) -> impl ExactSizeIterator<Item = usize> {
        let mut orbit = match self.chain.trees.get(level) {
            Some(tree) => Vec::from_iter(tree.nodes().iter().map(|node| node.point)),
            None => Vec::from_iter(self.base.get(level).copied()),
        };
        if !self.twins.classes().is_empty() && !orbit.is_empty() {
            let is_seen = indicator(self.degree(), &self.base[..=level]);
            let twins = orbit.iter().flat_map(|point| self.twins.class(point));
            orbit =
                orbit[..1].iter().chain(twins.filter(|&&twin| !is_seen[twin])).copied().collect();
        }
        orbit.into_iter()
    }

    /// An element that takes the first base points to `images`, if there is one.
    pub fn mapping(&self, images: &[usize]) -> Option<Permutation> {
        let base = self.base.get(..images.len())?;
        let mut back = Permutation::identity(self.degree());
        for (tree, &image) in self.chain.trees.iter().zip(images) {
            // The basic orbit has at most one point of each class.
            let twins = back.image(image);
            let place = self.twins.class(&twins).iter().find_map(|&twin| tree.place(twin))?;
            tree.path(place).for_each(|factor| back.follow_with(factor));
        }
        if self.twins.classes().is_empty() {
            return Some(back.inverse());
        }
        let mut element = Vec::from_iter(back.inverse().images());
        let mut back = Vec::from_iter(back.images());
        for (&point, &image) in base.iter().zip(images) {
            let twin = *back.get(image).filter(|&&twin| self.twins.are_twins(twin, point))?;
            back.swap(image, element[point]);
            element.swap(point, twin);
        }
        let is_right = base.iter().zip(images).all(|(&point, &image)| element[point] == image);
        Permutation::new(element).ok().filter(|_| is_right)
    }

    /// All elements, the identity first. Each costs one product, or a few if the group has
    /// a transposition.
    pub fn elements(&self) -> impl Iterator<Item = Permutation> {
        let has_twins = !self.twins.classes().is_empty();
        let by_index = 0..if has_twins { self.order_up_to(usize::MAX) } else { 0 };
        let by_trees = (!has_twins).then(|| Elements::new(&self.chain));
        by_trees.into_iter().flatten().chain(by_index.map(|index| self.element(index)))
    }

    /// The element at `index`, modulo the order, among the [`elements`](Self::elements).
    pub fn element(&self, index: usize) -> Permutation {
        self.product(index).to_permutation()
    }

    /// A uniformly random element.
    pub fn random(&self, rng: &mut impl Rng) -> Permutation {
        self.random_product(rng).to_permutation()
    }

    /// [`element`](Self::element), for a caller that needs the images of only a few points.
    pub fn product(&self, mut index: usize) -> Product<'_> {
        self.chosen_product(|count| {
            let digit = index % count;
            index /= count;
            digit
        })
    }

    /// [`random`](Self::random), for a caller that needs the images of only a few points.
    pub fn random_product(&self, rng: &mut impl Rng) -> Product<'_> {
        self.chosen_product(|count| rng.random_range(0..count))
    }

    /// About the work to draw a [`random_product`](Self::random_product), and to find this many of
    /// its images. With as many as the degree, that is a [`random`](Self::random) element.
    pub fn product_work(&self, images: usize) -> u64 {
        // The measured work of a draw, of choosing a factor, and of shuffling a twin.
        let (draw, factor, twin) = (50, 20, 8);
        let factors: u64 = self.chain.trees.iter().map(Tree::mean_path).sum();
        let shuffled = if self.twins.classes().is_empty() { 0 } else { self.degree() as u64 };
        draw + twin * shuffled + factor * factors + (factors + 1) * images as u64
    }

    fn chosen_product(&self, mut choose: impl FnMut(usize) -> usize) -> Product<'_> {
        let first = self.twins.element(&mut choose);
        Product { degree: self.degree(), first, factors: self.chain.factors(choose) }
    }

    /// [`with_base`](Self::with_base), with no stored transversals.
    pub(crate) fn rebased(&self, points: &[usize], meter: &mut Meter) -> Result<Self, Error> {
        complement(self.degree(), points)?;
        let chain = self.chain.with_base(points, &mut fixed_rng(), meter)?;
        Ok(Self::from_parts(self.twins.clone(), chain, &self.generators))
    }

    pub(crate) fn tabulated(mut self, meter: &mut Meter) -> Result<Self, Error> {
        meter.charge(Arc::make_mut(&mut self.chain).tabulate(TABLE_IMAGES))?;
        Ok(self)
    }

    pub(crate) fn from_parts(twins: Arc<Twins>, chain: Chain, generators: &[Permutation]) -> Self {
        let mut base = Vec::from_iter(chain.trees.iter().map(Tree::base));
        if !twins.classes().is_empty() {
            let is_base = indicator(chain.degree, &base);
            for class in twins.classes() {
                base.extend(class.iter().filter(|&&point| !is_base[point]).rev().skip(1));
            }
        }
        let (generators, order) = (generators.into(), &twins.order * chain.order());
        Self { generators, twins, chain: Arc::new(chain), base: base.into(), order }
    }
}

/// A group whose chain is filled at random, and not yet proved complete.
pub(crate) struct Draft<'a> {
    generators: &'a [Permutation],
    pub(crate) twins: Twins,
    /// The monotone permutations that move the classes of twins as the generators do.
    monotone: Vec<Permutation>,
    pub(crate) chain: Chain,
}

impl<'a> Draft<'a> {
    /// Filling stops early if the group reaches `enough` elements.
    pub(crate) fn new(
        degree: usize,
        generators: &'a [Permutation],
        enough: Option<&BigUint>,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        if let Some(index) = generators.iter().position(|generator| generator.length() != degree) {
            let found = generators[index].length();
            return Err(Error::Degree { index, expected: degree, found });
        }
        let mut chain = Chain::trivial(degree);
        meter.charge(chain.work(PRODUCTS_FOR_TWINS * generators.len()))?;
        let twins = Twins::of(degree, generators);
        let mut monotone = Vec::from_iter(generators.iter().filter_map(|one| twins.monotone(one)));
        monotone.retain(|generator| !generator.is_identity());
        if !monotone.is_empty() {
            let enough = enough.map(|order| order / &twins.order);
            chain.fill(&monotone, enough.as_ref(), &mut fixed_rng(), meter)?;
        }
        Ok(Self { generators, twins, monotone, chain })
    }

    /// The group. It needs no proof if it has reached a known upper `bound` on its order.
    pub(crate) fn proved(self, bound: Option<&BigUint>, meter: &mut Meter) -> Result<Group, Error> {
        let Self { generators, twins, monotone, mut chain } = self;
        if bound.is_none_or(|bound| &twins.order * chain.order() < *bound) {
            chain = complete(chain, &monotone, &mut fixed_rng(), meter)?;
        }
        Group::from_parts(twins.into(), chain, generators).tabulated(meter)
    }
}

pub(crate) fn unlimited() -> Meter {
    Budget::default().start()
}
