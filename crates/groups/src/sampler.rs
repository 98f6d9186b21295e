//! Nearly uniform elements of a group that is known only by generators.

use linalg::Permutation;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

/// The elements that are sifted together. All 8 lie in a proper subgroup with a chance of at most
/// 2⁻⁸, so one batch nearly always finds a whole basic orbit.
pub(crate) const BATCH: usize = 8;

/// The replacements of each element of the pool before the first draw. With fewer, the first
/// batches are far from uniform and build little of the chain.
pub(crate) const FIRST_STIRS: usize = 10;

/// The product replacement algorithm, with an accumulator. No result rests on its quality, only
/// the time taken.
pub(crate) struct Sampler {
    pool: Vec<Permutation>,
    accumulator: Permutation,
}

impl Sampler {
    pub(crate) fn new(degree: usize, generators: &[Permutation], rng: &mut ChaCha8Rng) -> Self {
        let accumulator = Permutation::identity(degree);
        let mut pool = generators.to_vec();
        pool.resize(generators.len() + BATCH, accumulator.clone());
        (0..FIRST_STIRS).for_each(|_| stir(&mut pool, rng));
        Self { pool, accumulator }
    }

    pub(crate) fn batch(&mut self, rng: &mut ChaCha8Rng) -> Vec<Permutation> {
        stir(&mut self.pool, rng);
        let draw = |_| {
            follow_with_some(&mut self.accumulator, &self.pool, rng);
            self.accumulator.clone()
        };
        (0..BATCH).map(draw).collect()
    }
}

/// Replaces each element by its product with another. They generate the same group afterwards.
pub(crate) fn stir(pool: &mut [Permutation], rng: &mut ChaCha8Rng) {
    for index in 0..pool.len() {
        let other = rng.random_range(0..pool.len());
        if let Ok([element, other]) = pool.get_disjoint_mut([index, other]) {
            element.follow_with(other);
        }
    }
}

/// Follows `element` with a random subproduct of `factors`.
pub(crate) fn follow_with_some(
    element: &mut Permutation,
    factors: &[Permutation],
    rng: &mut ChaCha8Rng,
) {
    factors.iter().filter(|_| rng.random()).for_each(|factor| element.follow_with(factor));
}

/// Chains are built from a fixed seed, so that the same generators always give the same chain.
pub(crate) fn fixed_rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(0)
}
