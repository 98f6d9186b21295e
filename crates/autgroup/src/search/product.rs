//! Schur products: the span of all products of a word of one code with a word of another.

use budget::{Halt, Meter};
use linalg::{Matrix, elimination_work};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::space::{is_zero, matrix_of};
use crate::error::Error;

/// Sampling ends when this many products have added nothing, over GF(2). Over GF(q) it takes
/// 2/q of them, but at least `FEWEST_SPARE`. A product of random words leaves a proper subspace with
/// a chance of at least (1 − 1/q)², so a sample falls short about once in a million times.
const BINARY_SPARE: usize = 64;
const FEWEST_SPARE: usize = 6;

/// The multiplications in a unit of work, within a product of matrices.
const PRODUCTS_PER_UNIT: u64 = 4;

type Code = Matrix<u16>;

/// The most work that [`sample`] takes.
pub(super) fn sampling_work(dimensions: [usize; 2], length: usize) -> u64 {
    3 * elimination_work(dimensions[0].saturating_mul(dimensions[1]).min(length), length)
}

/// A basis of a subspace of the product, which is nearly always all of it.
pub(super) fn sample(a: &Code, b: &Code, rng: &mut ChaCha8Rng) -> Result<Code, Error> {
    let (field, length) = (a.field(), a.shape().1);
    let spare = (2 * BINARY_SPARE / field.order() as usize).max(FEWEST_SPARE);
    let most = (a.shape().0 * b.shape().0).min(length);
    let mut span = Matrix::zeros(field, (0, length))?;
    // The products of algebraic codes are hardly larger than this.
    let mut count = (2 * (a.shape().0 + b.shape().0)).min(most) + spare;
    loop {
        let mut words = |code: &Code| {
            let symbol = |_, _| rng.random_range(0..field.order()) as u16;
            Matrix::from_fn(field, (count, code.shape().0), symbol)?.product(code)
        };
        let (left, right) = (words(a)?, words(b)?);
        let products = left.as_slice().iter().zip(right.as_slice()).map(|(&x, &y)| field.mul(x, y));
        let entries = span.as_slice().iter().copied().chain(products).collect();
        let before = span.shape().0;
        span = matrix_of(field, length, entries)?.echelon().matrix;
        let rank = span.shape().0;
        if rank == most || rank + spare <= before + count {
            return Ok(span);
        }
        count = (2 * rank).min(most - rank) + spare;
    }
}

/// The work of [`are_orthogonal`].
pub(super) fn proving_work(mut dimensions: [usize; 3], length: usize) -> u64 {
    dimensions.sort_unstable();
    let [least, middle, most] = dimensions.map(|dimension| dimension as u64);
    least * middle * length as u64 * (2 + most / PRODUCTS_PER_UNIT)
}

/// Whether Σ aᵢbᵢcᵢ = 0 for all words of the three codes. With c in the dual of a sample, that
/// proves the sample to be the whole product.
pub(super) fn are_orthogonal(mut codes: [&Code; 3], meter: &Meter) -> Result<bool, Error> {
    codes.sort_by_key(|code| code.shape().0);
    let [least, middle, most] = codes;
    let (field, columns) = (least.field(), most.transposed());
    for word in least.rows() {
        if meter.is_interrupted() {
            return Err(Halt::Interrupted.into());
        }
        let scaled =
            middle.rows().flat_map(|row| row.iter().zip(word).map(|(&x, &y)| field.mul(x, y)));
        if !is_zero(matrix_of(field, word.len(), scaled.collect())?.product(&columns)?.as_slice()) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A basis of the dual of the product, which is the conductor of `a` into the dual of `b`.
pub(super) fn conductor(a: &Code, b: &Code, meter: &Meter) -> Result<Code, Error> {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    loop {
        let dual = sample(a, b, rng)?.kernel()?;
        if are_orthogonal([a, b, &dual], meter)? {
            return Ok(dual);
        }
    }
}

#[cfg(test)]
mod tests {
    use budget::Budget;
    use gf::Field;

    use super::*;

    /// Polynomials of degree below 3 and below 4 multiply to those of degree below 6.
    #[test]
    fn a_sample_is_proved_only_if_it_is_the_whole_product() -> Result<(), Error> {
        let (field, meter) = (Field::new(13)?, Budget::default().start());
        let code = |rows| Matrix::from_fn(&field, (rows, 13), |i, x| field.pow(x as u16, i as u64));
        let (a, b) = (code(3)?, code(4)?);
        for sampled in 1..=6 {
            let is_proved = are_orthogonal([&a, &b, &code(sampled)?.kernel()?], &meter)?;
            assert_eq!(is_proved, sampled == 6);
        }
        assert_eq!(conductor(&a, &b, &meter)?, code(6)?.kernel()?);
        Ok(())
    }
}
