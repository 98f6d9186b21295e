//! How much of a word's weight some information sets must see.
//!
//! Suppose that every word with weight at most wⱼ on the j-th set has been seen, up to symmetry.
//! Then any other word has at least Σ(wⱼ + 1) on the sets together, and so have its images. On
//! average over the group, a position counts as often as the sets cover its orbit: its *load*.
//! With no group and disjoint sets this is Brouwer's bound, with overlaps it includes Zimmermann's,
//! and for a cyclic code it is Chen's.

use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

/// How often some information sets cover each orbit.
#[derive(Clone, Debug)]
pub(crate) struct Coverage {
    /// The heaviest load first.
    orbits: Vec<Orbit>,
}

#[derive(Clone, Copy, Debug)]
struct Orbit {
    size: u64,
    covered: u64,
}

impl Coverage {
    /// `counts` says how many of the sets hold each position.
    pub(crate) fn new(orbits: &[Vec<usize>], counts: &[u64]) -> Self {
        let orbit = |positions: &Vec<usize>| Orbit {
            size: positions.len() as u64,
            covered: positions.iter().map(|&position| counts[position]).sum(),
        };
        let mut orbits: Vec<Orbit> = orbits.iter().map(orbit).collect();
        orbits.sort_by(|a, b| (b.covered * a.size).cmp(&(a.covered * b.size)));
        Self { orbits }
    }

    /// Whether all loads are equal, so that more sets could not improve the bound.
    pub(crate) fn is_even(&self) -> bool {
        self.orbits
            .windows(2)
            .all(|pair| pair[0].covered * pair[1].size == pair[1].covered * pair[0].size)
    }

    /// Every word of this weight has an image with no more than this on the sets together.
    pub(crate) fn capacity(&self, weight: usize) -> usize {
        let (mut left, mut total) = (weight as u64, 0);
        for &Orbit { size, covered } in &self.orbits {
            if left <= size {
                return (total + left * covered / size) as usize;
            }
            (left, total) = (left - size, total + covered);
        }
        total as usize
    }

    /// The least weight whose capacity is `total`, if there is one.
    pub(crate) fn least_weight(&self, total: usize) -> Option<usize> {
        let (mut left, mut weight) = (total as u64, 0);
        for &Orbit { size, covered } in &self.orbits {
            if left <= covered {
                return Some((weight + (left * size).div_ceil(covered.max(1))) as usize);
            }
            (left, weight) = (left - covered, weight + size);
        }
        None
    }
}

/// All positions, in the order in which one more set keeps the loads most even. Ties are random.
pub(crate) fn least_loaded_first(
    orbits: &[Vec<usize>],
    counts: &[u64],
    rng: &mut ChaCha8Rng,
) -> Vec<usize> {
    let mut loads = Vec::with_capacity(counts.len());
    for orbit in orbits {
        let covered: u64 = orbit.iter().map(|&position| counts[position]).sum();
        let mut positions = orbit.clone();
        positions.shuffle(rng);
        let load = |taken: u64| taken as f64 / orbit.len() as f64;
        loads.extend((covered + 1..).map(load).zip(positions));
    }
    loads.shuffle(rng);
    loads.sort_by(|a, b| a.0.total_cmp(&b.0));
    loads.into_iter().map(|(_, position)| position).collect()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    /// A position's load, in sixtieths, which every orbit's size divides.
    fn loads(orbits: &[Vec<usize>], counts: &[u64]) -> Vec<usize> {
        let load = |orbit: &Vec<usize>| {
            let covered: u64 = orbit.iter().map(|&position| counts[position]).sum();
            vec![60 * covered as usize / orbit.len(); orbit.len()]
        };
        orbits.iter().flat_map(load).collect()
    }

    #[test]
    fn the_capacity_is_the_sum_of_the_heaviest_loads() {
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        for round in 0..300 {
            let (mut orbits, mut length) = (Vec::new(), 0);
            for _ in 0..=round % 4 {
                let size = rng.random_range(1..=6);
                orbits.push(Vec::from_iter(length..length + size));
                length += size;
            }
            let counts = Vec::from_iter((0..length).map(|_| rng.random_range(0..=round % 5_u64)));
            let (coverage, loads) = (Coverage::new(&orbits, &counts), loads(&orbits, &counts));
            let capacity = |weight| loads.iter().sorted().rev().take(weight).sum::<usize>() / 60;
            assert_eq!(coverage.is_even(), loads.iter().all_equal());
            for weight in 0..=length + 1 {
                assert_eq!(coverage.capacity(weight), capacity(weight));
            }
            for total in 1..=capacity(length) + 1 {
                let least = (0..=length).find(|&weight| capacity(weight) >= total);
                assert_eq!(coverage.least_weight(total), least);
            }
        }
    }

    #[test]
    fn the_next_set_fills_the_least_loaded_orbit_first() {
        let (orbits, counts) = ([vec![0, 1, 2], vec![3, 4, 5, 6]], [1, 1, 0, 0, 1, 0, 0]);
        let order = least_loaded_first(&orbits, &counts, &mut ChaCha8Rng::seed_from_u64(0));
        let in_first = Vec::from_iter(order.iter().map(|&position| position < 3));
        // The loads would be 1, 4/3 and 5/3 in the first orbit, and 1/2 to 5/4 in the second.
        assert_eq!((&in_first[..2], &in_first[4..]), (&[false; 2][..], &[false, true, true][..]));
        assert!(order.into_iter().sorted().eq(0..7));
    }
}
