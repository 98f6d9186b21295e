//! Codes for the tests of reach and of equivalence.

use agcode::curves::Curve;
use agcode::{LinearCode, OnePointCode, PointOrder};
use autgroup::{Automorphism, Maps};
use constructions::{Name, Step};
use gf::Field;
use itertools::Itertools;
use linalg::{Matrix, Permutation};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

pub(crate) fn from_fn(
    order: u32,
    shape: (usize, usize),
    entry: impl FnMut(usize, usize) -> u8,
) -> LinearCode {
    LinearCode::new(&Matrix::from_fn(&Field::new(order).unwrap(), shape, entry).unwrap()).unwrap()
}

/// A code such as `bch:127,21` over its usual field, as a bare matrix.
pub(crate) fn named(name: &str) -> LinearCode {
    let name: Name = name.parse().unwrap();
    let field = Field::new(name.usual_field()).unwrap();
    LinearCode::new(&name.build(&field).unwrap().generator).unwrap()
}

pub(crate) fn extended(code: &LinearCode) -> LinearCode {
    LinearCode::new(&Step::Extend.apply(&code.generator().unwrap()).unwrap()).unwrap()
}

pub(crate) fn repetition(length: usize) -> LinearCode {
    from_fn(2, (1, length), |_, _| 1)
}

pub(crate) fn direct_sum(parts: &[LinearCode]) -> LinearCode {
    let (length, mut rows, mut start) = (parts.iter().map(LinearCode::length).sum(), Vec::new(), 0);
    for part in parts {
        let end = start + part.length();
        let padded = |row: &[u8]| [&vec![0; start], row, &vec![0; length - end]].concat();
        rows.extend(part.generator().unwrap().rows().map(padded));
        start = end;
    }
    from_fn(parts[0].field().order(), (rows.len(), length), |i, j| rows[i][j])
}

/// Gallager's code with 3 checks on each position, and 6 positions in each check.
pub(crate) fn ldpc(length: usize) -> LinearCode {
    let (rng, band) = (&mut ChaCha8Rng::seed_from_u64(0), length / 6);
    let orders = [0; 3].map(|_| shuffle(length, rng));
    let entry = |i: usize, j| u8::from(orders[i / band].image(j) / 6 == i % band);
    from_fn(2, (3 * band, length), entry).dual().unwrap()
}

fn shuffle(length: usize, rng: &mut ChaCha8Rng) -> Permutation {
    let mut images = (0..length).collect_vec();
    images.shuffle(rng);
    Permutation::new(images).unwrap()
}

/// The image under a random one of `maps`.
pub(crate) fn disguised(code: &LinearCode, maps: Maps, seed: u64) -> LinearCode {
    let (field, rng) = (code.field(), &mut ChaCha8Rng::seed_from_u64(seed));
    let factors = 1..if maps == Maps::Permutation { 2 } else { field.order() };
    let multipliers = (0..code.length()).map(|_| rng.random_range(factors.clone()) as u8).collect();
    let frobenius = if maps == Maps::Semilinear { rng.random_range(0..field.degree()) } else { 0 };
    let map = Automorphism::new(field, shuffle(code.length(), rng), multipliers, frobenius);
    image(code, &map.unwrap())
}

pub(crate) fn image(code: &LinearCode, map: &Automorphism) -> LinearCode {
    let generator = code.generator().unwrap();
    let rows = generator.rows().map(|row| map.apply(code.field(), row).unwrap()).collect_vec();
    from_fn(code.field().order(), generator.shape(), |i, j| rows[i][j])
}

/// The Hermitian code, as a bare matrix.
pub(crate) fn hermitian(q: u32, gamma: u64) -> LinearCode {
    let code = OnePointCode::new(&Curve::new(q, 2).unwrap(), gamma, &PointOrder::Sorted).unwrap();
    LinearCode::new(&code.generator().unwrap()).unwrap()
}
