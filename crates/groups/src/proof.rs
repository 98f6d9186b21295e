//! Proofs that a chain is complete: by counting, by Sims's method for solvable groups, or by
//! sifting the Schreier generators.

use budget::Meter;
use linalg::{Orbits, Permutation};
use num_bigint::BigUint;
use rand::rngs::ChaCha8Rng;
use rayon::prelude::*;

use crate::chain::Chain;
use crate::error::Error;
use crate::solvable::solvable_chain;

/// Up to this many steps, some 20 ms, the Schreier generators are too few to look for another proof.
const FEW_STEPS: u64 = 1 << 24;
/// About a minute for each generator. A longer proof is refused before it starts.
const MOST_STEPS: u64 = 1 << 35;

/// The images of the transversals that are stored while the Schreier generators are sifted: 128 MB.
const TABLE_IMAGES: usize = 1 << 25;

/// The work that the threads share between two looks at the meter, some 15 ms.
const SLICE_WORK: u64 = 1 << 24;

/// Makes `chain`, whose labels lie in the group of `generators`, a complete chain of that group.
pub(crate) fn complete(
    mut chain: Chain,
    generators: &[Permutation],
    rng: &mut ChaCha8Rng,
    meter: &mut Meter,
) -> Result<Chain, Error> {
    loop {
        let unproved = depth_of_symmetric_groups(&chain, meter)?;
        if schreier_steps(&chain, unproved) > FEW_STEPS
            && let Some(solvable) = solvable_chain(chain.degree, generators, meter)
        {
            return Ok(solvable);
        }
        meter.charge(generators.len() as u64 * chain.sift_work())?;
        let missing = match generators.iter().find(|generator| !chain.contains(generator)) {
            Some(generator) => Some(generator.clone()),
            None => missing_schreier_generator(&chain, unproved, rng, meter)?,
        };
        let Some((depth, residue)) = missing.and_then(|element| chain.sift(element)) else {
            return Ok(chain);
        };
        chain.extend(depth, residue, meter)?;
        chain.fill(generators, None, rng, meter)?;
    }
}

/// The least depth from which counting proves the chain complete. Its strong generators lie in the
/// product of the symmetric groups of their orbits, or in the even half of that. If the chain has
/// as many elements, it has them all.
fn depth_of_symmetric_groups(chain: &Chain, meter: &mut Meter) -> Result<usize, Error> {
    let mut orbits = Orbits::of(chain.degree, []);
    let (mut order, mut all_even, mut least) = (BigUint::from(1_u8), true, chain.trees.len());
    for (depth, tree) in chain.trees.iter().enumerate().rev() {
        for label in tree.generators() {
            meter.charge(2 * chain.orbit_work(1))?;
            orbits.add(label);
            all_even = all_even && is_even(label);
        }
        order *= tree.nodes().len();
        meter.charge(chain.work(1 + order.iter_u64_digits().len()))?;
        let bound = &order << u8::from(all_even);
        let roots = (0..chain.degree).filter(|&point| orbits.root(point) == point);
        let mut factors = roots.flat_map(|root| 2..=orbits.size(root));
        let within = |product: BigUint, factor| Some(product * factor).filter(|all| *all <= bound);
        if factors.try_fold(BigUint::from(1_u8), within).is_some() {
            least = depth;
        }
    }
    Ok(least)
}

fn is_even(permutation: &Permutation) -> bool {
    permutation.cycles().iter().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 0
}

/// About how many images it takes to sift the Schreier generators of the first `unproved` levels,
/// for each generator of a level.
fn schreier_steps(chain: &Chain, unproved: usize) -> u64 {
    let (mut products, mut steps) = (0, 0_u64);
    for (depth, tree) in chain.trees.iter().enumerate().rev() {
        products += tree.mean_path();
        if depth < unproved {
            let images = tree.nodes().len() as u64 * chain.degree as u64;
            steps = steps.saturating_add(images.saturating_mul(products + tree.mean_path()));
        }
    }
    steps
}

/// The residue of a Schreier generator that is not in the chain, from the last of the first
/// `unproved` levels upwards. If there is none, Schreier's lemma proves the chain complete.
///
/// A few random elements stand for the many strong generators of a level. They generate at least
/// as many elements as the chain has, so if the chain is closed under them, it is their group.
fn missing_schreier_generator(
    chain: &Chain,
    unproved: usize,
    rng: &mut ChaCha8Rng,
    meter: &mut Meter,
) -> Result<Option<Permutation>, Error> {
    if unproved == 0 {
        return Ok(None);
    }
    let mut upper = chain.clone();
    meter.charge(upper.tabulate(TABLE_IMAGES))?;
    if schreier_steps(&upper, unproved) > MOST_STEPS {
        return Err(Error::ProofLimit { limit: MOST_STEPS });
    }
    let mut lower = Chain { degree: chain.degree, trees: upper.trees.split_off(unproved) };
    while let Some(tree) = upper.trees.pop() {
        lower.trees.insert(0, tree);
        let (tree, generators) = (&lower.trees[0], lower.few_generators(rng, meter)?);
        let coset_work = (generators.len() as u64 + 1) * lower.sift_work();
        let places = Vec::from_iter(0..tree.nodes().len());
        for slice in places.chunks(SLICE_WORK.div_ceil(coset_work) as usize) {
            meter.charge(slice.len() as u64 * coset_work)?;
            let missing = slice.par_iter().find_map_first(|&place| {
                let coset = tree.representative(place).inverse();
                generators.iter().find_map(|generator| lower.sift(coset.then(generator)))
            });
            if let Some((_, residue)) = missing {
                return Ok(Some(residue));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use budget::Budget;
    use rand::prelude::*;

    use super::*;
    use crate::sampler::fixed_rng;

    fn closure_size(degree: usize, generators: &[Permutation]) -> usize {
        let (mut all, mut waiting) = (BTreeSet::new(), vec![Permutation::identity(degree)]);
        while let Some(element) = waiting.pop() {
            if all.insert(element.clone()) {
                waiting.extend(generators.iter().map(|generator| element.then(generator)));
            }
        }
        all.len()
    }

    /// Random filling hardly ever leaves a chain incomplete. These chains have no more than it takes
    /// to sift the generators, so the proof itself must notice what they lack.
    #[test]
    fn the_proof_completes_a_chain_that_has_only_the_generators() -> Result<(), Error> {
        let (rng, meter) = (&mut fixed_rng(), &mut Budget::default().start());
        let mut incomplete = 0;
        for round in 0..300 {
            let degree = 3 + round % 5;
            let mut draw = |_| {
                let mut images = Vec::from_iter(0..degree);
                images.shuffle(rng);
                Ok(Permutation::new(images)?.pow(rng.random_range(1..4)))
            };
            let generators = (0..=round % 3).map(&mut draw).collect::<Result<Vec<_>, Error>>()?;
            let mut chain = Chain::trivial(degree);
            while let Some((depth, residue)) = generators.iter().find_map(|g| chain.sift(g.clone()))
            {
                chain.extend(depth, residue, meter)?;
            }
            let order = BigUint::from(closure_size(degree, &generators));
            incomplete += usize::from(chain.order() < order);
            assert_eq!(complete(chain, &generators, rng, meter)?.order(), order, "{generators:?}");
            let empty = Chain::trivial(degree);
            assert_eq!(complete(empty, &generators, rng, meter)?.order(), order, "{generators:?}");
            if let Some(solvable) = solvable_chain(degree, &generators, meter) {
                assert_eq!(solvable.order(), order, "{generators:?}");
            }
        }
        assert!(incomplete > 100);
        Ok(())
    }

    fn filled(degree: usize, generators: &[Permutation]) -> Result<Chain, Error> {
        let mut chain = Chain::trivial(degree);
        chain.fill(generators, None, &mut fixed_rng(), &mut Budget::default().start())?;
        Ok(chain)
    }

    #[test]
    fn counting_proves_just_the_symmetric_and_alternating_levels() -> Result<(), Error> {
        let turn = |length: usize| {
            Permutation::new((0..7).map(|x| if x < length { (x + 1) % length } else { x }))
        };
        let double = Permutation::new((0..7).map(|x| 2 * x % 7))?;
        let triple = Permutation::new((0..7).map(|x| 3 * x % 7))?;
        // S₇ and A₇, and then the affine groups of orders 21 and 42, whose two levels are neither.
        for (other, depth) in [(turn(2)?, 0), (turn(3)?, 0), (double, 2), (triple, 2)] {
            let chain = filled(7, &[turn(7)?, other])?;
            assert_eq!(depth_of_symmetric_groups(&chain, &mut Budget::default().start())?, depth);
        }
        Ok(())
    }

    /// Maps x ↦ ax + b on each of several rings, whose orbits an element may join a few at a time,
    /// and S₄ ≀ S₃ for a long derived series.
    #[test]
    fn the_two_proofs_agree_on_solvable_groups() -> Result<(), Error> {
        let (rng, meter) = (&mut fixed_rng(), &mut Budget::default().start());
        for round in 0..100 {
            let mut draw = |_| {
                let mut images = Vec::new();
                for modulus in [8, 16, 9] {
                    let (start, shift) = (images.len(), rng.random_range(0..modulus));
                    let factor = [1, 1, 5, 7][rng.random_range(0..4)];
                    images.extend((0..modulus).map(|x| start + (factor * x + shift) % modulus));
                }
                let mut rows = [33, 37, 41].map(|start| Vec::from_iter(start..start + 4));
                if round % 2 == 1 {
                    rows.iter_mut().for_each(|row| row.shuffle(rng));
                    rows.shuffle(rng);
                }
                images.extend(rows.concat());
                Ok(Permutation::new(images)?.pow(rng.random_range(1..5)))
            };
            let generators = (0..=round % 3).map(&mut draw).collect::<Result<Vec<_>, Error>>()?;
            let order = complete(filled(45, &generators)?, &generators, rng, meter)?.order();
            assert_eq!(
                solvable_chain(45, &generators, meter).map(|chain| chain.order()),
                Some(order)
            );
        }
        Ok(())
    }
}
