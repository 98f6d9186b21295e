//! Stabilisers, and the action on some of the orbits.

use budget::{Halt, Meter};
use linalg::{Orbits, Permutation, complement, indicator};
use num_bigint::BigUint;

use crate::chain::Chain;
use crate::error::Error;
use crate::grace::with_grace;
use crate::group::{Draft, Group, unlimited};
use crate::sampler::fixed_rng;
use crate::search::mix;
use crate::tree::Tree;

/// The work of hashing one point of the set in a node of the backtrack search, beside moving it.
const POINT_WORK: u64 = 8;

/// The most levels of that search, which bounds its recursion.
const MOST_LEVELS: usize = 1 << 10;

impl Group {
    /// The subgroup that fixes each of `points`, which must be distinct.
    pub fn stabiliser(&self, points: &[usize]) -> Result<Self, Error> {
        let meter = &mut unlimited();
        complement(self.degree(), points)?;
        let mut chain = self.chain.with_base(points, &mut fixed_rng(), meter)?;
        chain.trees.drain(..points.len());
        let is_fixed = indicator(self.degree(), points);
        let twins = self.twins.split_by(|point| is_fixed[point].then_some(point));
        let mut generators = chain.few_generators(&mut fixed_rng(), meter)?;
        generators.extend(twins.generators(&generators)?);
        Self::from_parts(twins.into(), chain, &generators).tabulated(meter)
    }

    /// A subgroup that keeps the set of the distinct `points`, and whether it is the whole stabiliser
    /// of that set. It falls short only if `meter` runs out.
    ///
    /// A few points, or all but a few, are quick in any group. The worst case is exponential.
    pub fn set_stabiliser(
        &self,
        points: &[usize],
        meter: &mut Meter,
    ) -> Result<(Self, bool), Error> {
        let others = complement(self.degree(), points)?;
        let points = if others.len() < points.len() { &others } else { points };
        let is_member = indicator(self.degree(), points);
        // A class of twins can go to any other that has as many members of the set.
        let mut marked = Vec::from_iter(points.iter().map(|point| self.twins.class(point)[0]));
        marked.sort_unstable();
        let marked: Vec<Marked> =
            marked.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
        let mut found = Stabiliser { generators: Vec::new(), order: 1_u8.into() };
        let is_whole = match found.search(&self.chain, &marked, meter) {
            Err(Error::Halted(_)) => false,
            outcome => outcome.map(|()| true)?,
        };

        let twins = self.twins.split_by(|point| is_member[point]);
        let sorting = self.members_first(&is_member)?;
        let unsorting = sorting.inverse();
        let adjusted = |monotone: &Permutation| unsorting.then(monotone).then(&sorting);
        let mut generators = Vec::from_iter(found.generators.iter().map(adjusted));
        generators.extend(twins.generators(&generators)?);
        let order = found.order * &twins.order;
        let build =
            |meter: &mut Meter| Self::of_order_within(self.degree(), &generators, &order, meter);
        Ok(match with_grace(meter, build)? {
            Some(group) => (group, is_whole),
            None => (Self::trivial(self.degree()), false),
        })
    }

    /// The action on `points`, which must be distinct and a union of orbits. The i-th is renamed i.
    pub fn restricted(&self, points: &[usize], meter: &mut Meter) -> Result<Self, Error> {
        let others = complement(self.degree(), points)?;
        let names = Permutation::new(points.iter().copied().chain(others))?.inverse();
        let restrict = |generator: &Permutation| {
            Permutation::new(points.iter().map(|&point| names.image(generator.image(point))))
        };
        let mut generators =
            self.generators().iter().map(restrict).collect::<Result<Vec<_>, _>>()?;
        generators.retain(|generator| !generator.is_identity());
        // A faithful action reaches the group's own order, and then needs no proof.
        let bound = Some(self.order());
        Draft::new(points.len(), &generators, bound, meter)?.proved(bound, meter)
    }

    /// The permutation of twins that takes the first points of each class to the class's members.
    fn members_first(&self, is_member: &[bool]) -> Result<Permutation, Error> {
        let mut images = Vec::from_iter(0..self.degree());
        for class in self.twins.classes() {
            let mut sorted = class.clone();
            sorted.sort_by_key(|&point| !is_member[point]);
            class.iter().zip(sorted).for_each(|(&point, image)| images[point] = image);
        }
        Ok(Permutation::new(images)?)
    }
}

/// A point of the set, and its colour.
type Marked = (usize, usize);

/// What has been found of the stabiliser of a coloured set.
struct Stabiliser {
    generators: Vec<Permutation>,
    order: BigUint,
}

/// A base point from the set.
struct Level {
    tree: Tree,
    colour: usize,
    /// Of the stabiliser of this base point and the earlier ones.
    orbits: Orbits,
    /// How the set meets those orbits.
    profile: u64,
}

impl Stabiliser {
    /// Sims's backtrack search. The base starts within the set, as far as it takes to fix the set
    /// point by point. Then, from the last of those base points to the first, it looks for an
    /// element to each point that the subgroup so far does not reach.
    fn search(&mut self, chain: &Chain, set: &[Marked], meter: &mut Meter) -> Result<(), Error> {
        let (rng, mut levels) = (&mut fixed_rng(), Vec::<Level>::new());
        let mut orbits = chain.orbits_from(0, meter)?;
        let mut lower = None;
        while let Some(&(base, colour)) = set.iter().find(|marked| orbits.size(marked.0) > 1) {
            if levels.len() == MOST_LEVELS {
                return Err(Halt::OutOfWork.into());
            }
            let mut based = lower.as_ref().unwrap_or(chain).with_base(&[base], rng, meter)?;
            let tree = based.trees.remove(0);
            orbits = based.orbits_from(0, meter)?;
            levels.push(Level {
                tree,
                colour,
                profile: profile(set, &orbits),
                orbits: orbits.clone(),
            });
            lower = Some(based);
        }
        let lower = lower.as_ref().unwrap_or(chain);
        (self.generators, self.order) = (lower.few_generators(rng, meter)?, lower.order());

        for (depth, Level { tree, colour, .. }) in levels.iter().enumerate().rev() {
            let (below, mut refuted) = (self.order.clone(), vec![tree.base()]);
            let mut reached = Orbits::of(chain.degree, &self.generators);
            for &(point, _) in set.iter().filter(|marked| marked.1 == *colour) {
                if refuted.iter().any(|&seen| reached.root(seen) == reached.root(point)) {
                    continue;
                }
                match extension(&levels[depth..], point, set, set, meter)? {
                    Some(factors) => {
                        meter.charge(chain.work(factors.len()) + chain.orbit_work(1))?;
                        let identity = Permutation::identity(chain.degree);
                        let element =
                            factors.iter().rev().fold(identity, |all, next| all.then(next));
                        reached.add(&element);
                        self.generators.push(element);
                        self.order = &below * reached.size(tree.base());
                    }
                    None => refuted.push(point),
                }
            }
        }
        Ok(())
    }
}

/// The factors, last first, of an element that takes `moved` to `set`, and `point` to the first base
/// point of `levels`.
fn extension<'a>(
    levels: &'a [Level],
    point: usize,
    moved: &[Marked],
    set: &[Marked],
    meter: &mut Meter,
) -> Result<Option<Vec<&'a Permutation>>, Error> {
    let Level { tree, orbits, profile: wanted, .. } = &levels[0];
    let Some(place) = tree.place(point) else { return Ok(None) };
    let path = Vec::from_iter(tree.path(place));
    meter.charge((moved.len() as u64 + 8) * (POINT_WORK + path.len() as u64))?;
    let image = |point| path.iter().fold(point, |point, factor| factor.image(point));
    let mut moved = Vec::from_iter(moved.iter().map(|&(point, colour)| (image(point), colour)));
    if profile(&moved, orbits) != *wanted {
        return Ok(None);
    }
    let mut factors = None;
    if let Some(next) = levels.get(1) {
        for &(point, _) in moved.iter().filter(|marked| marked.1 == next.colour) {
            factors = extension(&levels[1..], point, &moved, set, meter)?;
            if factors.is_some() {
                break;
            }
        }
    } else {
        moved.sort_unstable();
        factors = (moved == set).then(Vec::new);
    }
    Ok(factors.map(|later| later.into_iter().chain(path.into_iter().rev()).collect()))
}

/// A hash of the number of points of each colour in each orbit.
fn profile(set: &[Marked], orbits: &Orbits) -> u64 {
    let hash = |&(point, colour): &Marked| mix(orbits.root(point) as u64, colour as u64);
    set.iter().map(hash).fold(0, u64::wrapping_add)
}
