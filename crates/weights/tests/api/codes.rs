//! Matrices for the tests, and the plain count of their words.

use gf::Field;
use itertools::Itertools;
use linalg::{Matrix, Permutation};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

pub(crate) fn weight(word: &[u16]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

pub(crate) fn matrix(
    order: u32,
    shape: (usize, usize),
    entry: impl FnMut(usize, usize) -> u16,
) -> Matrix<u16> {
    Matrix::from_fn(&Field::new(order).unwrap(), shape, entry).unwrap()
}

pub(crate) fn random(order: u32, shape: (usize, usize), density: f64, seed: u64) -> Matrix<u16> {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let entry = |_, _| if rng.random_bool(density) { rng.random_range(0..order) as u16 } else { 0 };
    matrix(order, shape, entry)
}

/// The number of words of each weight in the span of the rows, one word at a time.
pub(crate) fn plain_counts(generator: &Matrix<u16>) -> Vec<u64> {
    fn count(field: &Field<u16>, word: &[u16], rows: &[Vec<u16>], counts: &mut [u64]) {
        let Some((row, rest)) = rows.split_first() else { return counts[weight(word)] += 1 };
        for factor in field.elements() {
            let sum = word.iter().zip(row).map(|(&a, &b)| field.add(a, field.mul(factor, b)));
            count(field, &sum.collect_vec(), rest, counts);
        }
    }
    let (length, rows) = (generator.shape().1, generator.echelon().matrix.to_rows());
    let mut counts = vec![0; length + 1];
    count(generator.field(), &vec![0; length], &rows, &mut counts);
    counts
}

pub(crate) fn plain_distance(generator: &Matrix<u16>) -> usize {
    let counts = plain_counts(generator);
    (1..counts.len()).find(|&weight| counts[weight] > 0).unwrap_or(counts.len())
}

pub(crate) fn direct_sum(parts: &[Matrix<u16>]) -> Matrix<u16> {
    let (length, mut rows, mut start) = (parts.iter().map(|one| one.shape().1).sum(), vec![], 0);
    for part in parts {
        for row in part.rows() {
            let mut padded = vec![0; length];
            padded[start..][..row.len()].copy_from_slice(row);
            rows.push(padded);
        }
        start += part.shape().1;
    }
    Matrix::from_rows(parts[0].field(), &rows).unwrap()
}

/// The parity checks of the binary narrow-sense BCH code of length 2^`degree` − 1.
pub(crate) fn bch_checks(degree: usize, designed: usize) -> Matrix<u16> {
    let field = Field::<u16>::new(1 << degree).unwrap();
    let entry = |row: usize, position: usize| {
        field.zeta_pow(((2 * (row / degree) + 1) * position) as u64) >> (row % degree) & 1
    };
    matrix(2, (designed / 2 * degree, (1 << degree) - 1), entry)
}

/// The generator of RM(`order`, `variables`).
pub(crate) fn reed_muller(order: u32, variables: u32) -> Matrix<u16> {
    let length = 1_usize << variables;
    let monomials = (0..length).filter(|set| set.count_ones() <= order).collect_vec();
    matrix(2, (monomials.len(), length), |row, x| (x & monomials[row] == monomials[row]).into())
}

/// Gallager's parity checks, with 3 ones in a column and 6 in a row.
pub(crate) fn gallager_checks(length: usize) -> Matrix<u16> {
    let (rng, band) = (&mut ChaCha8Rng::seed_from_u64(0), length / 6);
    let mut orders = [(); 3].map(|()| Vec::from_iter(0..length));
    orders.iter_mut().for_each(|order| order.shuffle(rng));
    matrix(2, (3 * band, length), |row, x| (orders[row / band][x] / 6 == row % band).into())
}

/// The cyclic code that the squares modulo a prime generate.
pub(crate) fn residue_code(order: u32, prime: usize) -> Matrix<u16> {
    let squares = (1..prime).map(|x| x * x % prime).collect_vec();
    matrix(order, (prime, prime), |i, j| squares.contains(&((prime + j - i) % prime)).into())
}

/// i ↦ `factor`·i modulo `length`.
pub(crate) fn multiplier(factor: usize, length: usize) -> Permutation {
    Permutation::new((0..length).map(|position| position * factor % length)).unwrap()
}
