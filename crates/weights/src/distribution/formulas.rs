//! Weight distributions that follow from others, or from the parameters, in exact integers.

use budget::{Halt, Meter};
use num_bigint::{BigInt, BigUint};

/// The work of an operation on big integers, and of each pair of their 64-bit digits.
const NUMBER_WORK: f64 = 40.0;
const DIGIT_WORK: f64 = 1.5;

/// The operations in one turn of a recurrence, where a division counts for several.
const TURN_OPERATIONS: f64 = 8.0;

/// No count of the words up to this weight has more bits: C(n, w) is below both 2ⁿ and nʷ.
pub(super) fn bits(length: usize, order: u32, up_to: usize) -> f64 {
    let bits_of = |number: usize| (usize::BITS - number.leading_zeros()) as usize;
    let up_to = up_to.min(length);
    (length.min(up_to * bits_of(length)) + up_to * bits_of(order as usize - 2)) as f64
}

/// The work of multiplying numbers with so many bits.
pub(super) fn product_work(first: f64, second: f64) -> f64 {
    NUMBER_WORK + DIGIT_WORK * (first / 64.0).ceil() * (second / 64.0).ceil()
}

/// The work of a recurrence through the counts up to this weight.
pub(super) fn recurrence_work(length: usize, order: u32, up_to: usize) -> f64 {
    up_to as f64 * TURN_OPERATIONS * product_work(bits(length, order, up_to), 1.0)
}

/// The counts of all words, from those of the non-zero words up to a factor.
pub(super) fn with_multiples(lines: &[u64], order: u32) -> Vec<BigUint> {
    let multiples = lines.iter().skip(1).map(|&count| BigUint::from(count) * (order - 1));
    [BigUint::from(1_u8)].into_iter().chain(multiples).collect()
}

/// The counts of the dual code, by MacWilliams's identity |C|·Bⱼ = Σ Aᵢ·Kⱼ(i). The Krawtchouk
/// polynomials obey (j + 1)·Kⱼ₊₁(i) = ((n − j)(q − 1) + j − qi)·Kⱼ(i) − (q − 1)(n − j + 1)·Kⱼ₋₁(i).
pub(super) fn macwilliams(
    counts: &[BigUint],
    order: u32,
    up_to: usize,
    meter: &mut Meter,
) -> Result<Vec<BigUint>, Halt> {
    let (n, q) = (counts.len() as i64 - 1, i64::from(order));
    let turn_work = recurrence_work(counts.len() - 1, order, up_to) as u64 / (up_to as u64 + 1);
    let mut sums = vec![BigInt::ZERO; up_to + 1];
    for (i, count) in (0_i64..).zip(counts).filter(|(_, count)| **count != BigUint::ZERO) {
        let (mut before, mut term) = (BigInt::ZERO, BigInt::from(count.clone()));
        for (j, sum) in (0_i64..).zip(&mut sums) {
            meter.charge(turn_work)?;
            *sum += &term;
            let next = &term * ((n - j) * (q - 1) + j - q * i) - before * ((q - 1) * (n - j + 1));
            (before, term) = (term, next / (j + 1));
        }
    }
    let size: BigUint = counts.iter().sum();
    Ok(sums.into_iter().map(|sum| sum.into_parts().1 / &size).collect())
}

/// The counts of a code that meets Singleton's bound, for d ≥ 2: A(w) = C(n, w)(q − 1)·f(w), where
/// f(w) = Σ (−1)ʲ C(w − 1, j) q^(w − d − j) over j ≤ w − d. By Pascal's rule,
/// f(w + 1) = (q − 1)·f(w) − (−1)^(w − d) C(w − 1, d − 2).
pub(super) fn maximum_distance_separable(
    (length, distance): (usize, usize),
    order: u32,
    up_to: usize,
    meter: &mut Meter,
) -> Result<Vec<BigUint>, Halt> {
    let mut counts = vec![BigUint::from(1_u8)];
    let (mut supports, mut f) = (BigUint::from(1_u8), BigInt::from(1));
    let mut correction = BigInt::from(distance - 1);
    for weight in 1..=up_to {
        meter.charge(separable_work(length, order, up_to) as u64 / up_to as u64)?;
        supports = supports * (length + 1 - weight) / weight;
        if weight < distance {
            counts.push(BigUint::ZERO);
            continue;
        }
        counts.push(&supports * f.magnitude() * (order - 1));
        f = f * (order - 1) - &correction;
        correction = -correction * weight / (weight + 2 - distance);
    }
    Ok(counts)
}

pub(super) fn separable_work(length: usize, order: u32, up_to: usize) -> f64 {
    let product = product_work(bits(length, order, up_to), bits(length, 2, up_to));
    recurrence_work(length, order, up_to) + up_to as f64 * product
}

/// The weight enumerator of a direct sum is the product of those of its summands.
pub(super) fn direct_sum(
    first: &[BigUint],
    second: &[BigUint],
    up_to: usize,
    meter: &mut Meter,
) -> Result<Vec<BigUint>, Halt> {
    let mut product = vec![BigUint::ZERO; (first.len() + second.len() - 1).min(up_to + 1)];
    for (shift, a) in second.iter().enumerate().filter(|(_, a)| **a != BigUint::ZERO) {
        for (sum, b) in product[shift..].iter_mut().zip(first) {
            meter.charge(product_work(a.bits() as f64, b.bits() as f64) as u64)?;
            *sum += a * b;
        }
    }
    Ok(product)
}
