//! Random elements of a group, and the subgroups that are made from them. Good sets tend to lie in
//! the stabiliser of some partition, which random elements of a large group never reach.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use budget::{Halt, Meter};
use groups::Group;
use linalg::Permutation;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;
use rustc_hash::FxHashMap;

use crate::work::GLANCE;

/// The images that the elements of one sample may hold together: 8 MB.
const MOST_IMAGES: usize = 1 << 21;
/// The elements in a sample that only has to be typical. More cost time in every trial.
pub(super) const TYPICAL: usize = 1024;
/// So many random elements nearly always generate a group.
pub(super) const GENERATORS: usize = 6;
/// The fewest powers that are sorted by cycle type. A small group has few types, and these meet all.
const LEAST_POWERS: usize = 48;
/// The elements that are tried for each generator of a small subgroup. Most make it too large.
const TRIES: usize = 8;
/// From this order on, random elements seldom lie in a useful subgroup.
const LARGE_GROUP: usize = 4096;

/// Uniformly random elements of a group, or all its elements in random order.
pub(super) struct Sample {
    pub(super) elements: Vec<Arc<Permutation>>,
    /// Random powers of some of them, in a list for each cycle type.
    cycle_types: OnceLock<Vec<Vec<Permutation>>>,
    /// Whether the group is large, or is a stabiliser within a large one.
    pub(super) is_large: bool,
}

impl Sample {
    pub(super) fn new(
        group: &Group,
        most: usize,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Arc<Self>, Halt> {
        Self::drawn(group, most, group.order_up_to(LARGE_GROUP) == LARGE_GROUP, rng, meter)
    }

    fn drawn(
        group: &Group,
        most: usize,
        is_large: bool,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Arc<Self>, Halt> {
        let work = group.product_work(group.degree());
        let most = most.min(MOST_IMAGES / group.degree()).min((GLANCE / work) as usize + 1);
        let mut elements: Vec<_> = if group.order_up_to(most + 1) > most {
            let draw = |_| meter.charge(work).map(|()| Arc::new(group.random(rng)));
            (0..most).map(draw).collect::<Result<_, _>>()?
        } else {
            meter.charge((group.order_up_to(most) * (100 + 2 * group.degree())) as u64)?;
            group.elements().map(Arc::new).collect()
        };
        elements.shuffle(rng);
        Ok(Arc::new(Self { elements, cycle_types: OnceLock::new(), is_large }))
    }

    pub(super) fn random(&self, rng: &mut ChaCha8Rng) -> &Permutation {
        &self.elements[rng.random_range(0..self.elements.len())]
    }

    /// A random run of at most `count` of the elements.
    pub(super) fn window(&self, count: usize, rng: &mut ChaCha8Rng) -> &[Arc<Permutation>] {
        let count = count.min(self.elements.len());
        &self.elements[rng.random_range(0..=self.elements.len() - count)..][..count]
    }

    /// An element whose cycle type is uniform among those that were seen. Elements of small order
    /// generate the useful subgroups, and are rare except as powers.
    pub(super) fn any_cycle_type(&self, rng: &mut ChaCha8Rng) -> Permutation {
        let cycle_types = self.cycle_types.get_or_init(|| {
            let (mut cycle_types, rng) =
                (BTreeMap::<u64, Vec<_>>::new(), &mut ChaCha8Rng::seed_from_u64(0));
            for _ in 0..(self.elements.len() / 16).clamp(LEAST_POWERS, TYPICAL) {
                let power = random_power(self.random(rng), rng);
                let kind = fingerprint(power.cycles().iter().map(|cycle| cycle.len() as u64));
                cycle_types.entry(kind).or_default().push(power);
            }
            cycle_types.into_values().collect()
        });
        let kind = &cycle_types[rng.random_range(0..cycle_types.len())];
        self.conjugate(&kind[rng.random_range(0..kind.len())], rng)
    }

    fn conjugate(&self, element: &Permutation, rng: &mut ChaCha8Rng) -> Permutation {
        let by = self.random(rng);
        let mut conjugate = by.inverse();
        conjugate.follow_with(element);
        conjugate.follow_with(by);
        conjugate
    }

    /// A sample of the stabiliser of an ordered partition. `None` if its order is below the degree,
    /// as it then has too few blocks to offer.
    pub(super) fn stabiliser(
        &self,
        part_of: &[usize],
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Option<Arc<Self>> {
        part_of.iter().find(|&&part| part != part_of[0])?;
        meter.prepay((3 * self.elements.len().min(2 * TYPICAL) * part_of.len()) as u64).ok()?;
        let group = Group::generated_within(
            part_of.len(),
            &self.stabiliser_generators(part_of, rng),
            meter,
        )
        .ok()?;
        (group.order_up_to(part_of.len()) == part_of.len())
            .then(|| Self::drawn(&group, TYPICAL, self.is_large, rng, meter).ok())?
    }

    /// Elements that keep each part of a partition, and likely generate its stabiliser. Two elements
    /// that give the same image differ by one, and by the birthday paradox such pairs come after
    /// about the square root of the index.
    pub(super) fn stabiliser_generators(
        &self,
        part_of: &[usize],
        rng: &mut ChaCha8Rng,
    ) -> Vec<Permutation> {
        let keys = Vec::from_iter(part_of.iter().map(|_| rng.random::<u64>()));
        let (mut sums, mut seen) = (vec![0; keys.len()], FxHashMap::default());
        let keeper = |element: &Arc<Permutation>| {
            sums.fill(0);
            element.images().zip(part_of).for_each(|(image, &part)| sums[part] ^= keys[image]);
            let earlier = seen.insert(fingerprint(sums.iter().copied()), Arc::clone(element))?;
            Some(element.then(&earlier.inverse()))
        };
        self.window(2 * TYPICAL, rng).iter().filter_map(keeper).take(GENERATORS).collect()
    }

    /// The elements, the identity first, of a random subgroup of order at most `largest`, on up
    /// to `wanted` generators.
    pub(super) fn subgroup(
        &self,
        wanted: usize,
        largest: usize,
        rng: &mut ChaCha8Rng,
        meter: &mut Meter,
    ) -> Result<Vec<Permutation>, Halt> {
        let identity = Permutation::identity(self.elements[0].length());
        let (mut generators, mut elements) = (Vec::<Permutation>::new(), vec![identity]);
        for _ in 0..TRIES * wanted {
            // Conjugates stay within a normal subgroup, which may be small where the group is huge.
            let next = match generators.first().filter(|_| rng.random_bool(0.5)) {
                Some(first) => self.conjugate(first, rng),
                // In a small group the commonest elements generate useful subgroups too.
                None if !self.is_large && rng.random_bool(0.5) => self.random(rng).clone(),
                None => self.any_cycle_type(rng),
            };
            generators.push(next);
            let closure = closure(&elements, &generators, largest);
            let order = closure.as_ref().map_or(largest, Vec::len);
            meter.charge(((order + 4) * (2 * order + 2 * elements[0].length() + 50)) as u64)?;
            match closure {
                Some(larger) if larger.len() > elements.len() => elements = larger,
                _ => generators.truncate(generators.len() - 1),
            }
            if generators.len() == wanted || 2 * elements.len() > largest {
                break;
            }
        }
        Ok(elements)
    }
}

/// A hash of numbers that does not depend on their order.
pub(super) fn fingerprint(values: impl Iterator<Item = u64>) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let fold = |value: u64| (value ^ value >> 32).wrapping_mul(ODD);
    let scramble = |value: u64| fold(fold(value.wrapping_add(1).wrapping_mul(ODD))).swap_bytes();
    values.map(scramble).fold(0, u64::wrapping_add)
}

/// A power that is not the identity, unless the element is.
fn random_power(element: &Permutation, rng: &mut ChaCha8Rng) -> Permutation {
    let mut primes = prime_factors_of_order(element);
    primes.shuffle(rng);
    primes.truncate(rng.random_range(0..primes.len().max(1)));
    primes.into_iter().fold(element.clone(), |power, prime| power.pow(prime))
}

/// With multiplicity. The order itself may not fit a number.
fn prime_factors_of_order(element: &Permutation) -> Vec<u64> {
    let mut primes = Vec::new();
    for cycle in element.cycles() {
        let divide =
            |rest: u64, &prime: &u64| if rest.is_multiple_of(prime) { rest / prime } else { rest };
        let mut rest = primes.iter().fold(cycle.len() as u64, divide);
        while let Some(prime) = (2..=rest).find(|&divisor| rest.is_multiple_of(divisor)) {
            primes.push(prime);
            rest /= prime;
        }
    }
    primes
}

/// Dimino's algorithm: the group of `generators`, coset by coset of its `subgroup`. `None` if its
/// order passes `largest`.
fn closure(
    subgroup: &[Permutation],
    generators: &[Permutation],
    largest: usize,
) -> Option<Vec<Permutation>> {
    let (mut elements, mut done) = (subgroup.to_vec(), 0);
    while done < elements.len() {
        for generator in generators {
            let leader = elements[done].then(generator);
            if !elements.contains(&leader) {
                if elements.len() + subgroup.len() > largest {
                    return None;
                }
                elements.extend(subgroup.iter().map(|element| element.then(&leader)));
            }
        }
        done += subgroup.len();
    }
    Some(elements)
}
