//! Whether any element of a group moves one support out of an information set.

use std::collections::HashSet;

use budget::{Halt, Meter};
use groups::{Group, Product};
use itertools::Itertools;
use linalg::Permutation;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use crate::work::GLANCE;

/// How many elements are tried on a support that the usual ones do not move.
const TRIES: usize = 1 << 16;

/// An element that moves `support` out of the information set. `None` proves nothing.
pub(crate) fn find_mover(
    group: &Group,
    support: &[usize],
    is_information: &[bool],
    meter: &mut Meter,
) -> Result<Option<Permutation>, Halt> {
    let (order, mut rng) = (group.order_up_to(TRIES + 1), ChaCha8Rng::seed_from_u64(0));
    let work = test_work(group, support, is_information);
    for index in 0..order.min((GLANCE / work) as usize) {
        meter.charge(work)?;
        let element =
            if order > TRIES { group.random_product(&mut rng) } else { group.product(index) };
        if moves(&element, support, is_information) {
            meter.charge(group.product_work(group.degree()))?;
            return Ok(Some(element.to_permutation()));
        }
    }
    Ok(None)
}

/// Whether no element does: by trying each if the meter allows it, or by listing the support's orbit.
pub(crate) fn proves_stuck(
    group: &Group,
    support: &[usize],
    is_information: &[bool],
    meter: &mut Meter,
) -> Result<bool, Halt> {
    let (order, work) = (group.order_up_to(usize::MAX), test_work(group, support, is_information));
    if work.saturating_mul(order as u64) <= meter.left() {
        for index in 0..order {
            meter.charge(work)?;
            if moves(&group.product(index), support, is_information) {
                return Ok(false);
            }
        }
        return Ok(true);
    }
    let (mut seen, mut waiting) = (HashSet::new(), vec![support.to_vec()]);
    while let Some(set) = waiting.pop() {
        if set.iter().all(|&position| !is_information[position]) {
            return Ok(false);
        }
        for generator in group.generators() {
            meter.charge(200 + 30 * support.len() as u64)?;
            let image = set.iter().map(|&p| generator.image(p)).sorted_unstable().collect_vec();
            if seen.insert(image.clone()) {
                waiting.push(image);
            }
        }
    }
    Ok(true)
}

/// A test ends at the first image in the information set, so after about n/k of them.
fn test_work(group: &Group, support: &[usize], is_information: &[bool]) -> u64 {
    let dimension = is_information.iter().filter(|&&holds| holds).count();
    group.product_work(support.len().min(is_information.len().div_ceil(dimension.max(1))))
}

fn moves(element: &Product<'_>, support: &[usize], is_information: &[bool]) -> bool {
    support.iter().all(|&position| !is_information[element.image(position)])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The symmetric groups of two halves, each with `checks` check positions at its end.
    #[test]
    fn a_support_is_stuck_just_if_it_overfills_an_orbit() -> Result<(), Box<dyn std::error::Error>>
    {
        for (half, checks) in [(4, 2), (12, 2)] {
            let cycle = |start: usize, length: usize| {
                let mut images = (0..2 * half).collect_vec();
                images[start..start + length].rotate_left(1);
                Permutation::new(images)
            };
            let generators = [cycle(0, 2)?, cycle(0, half)?, cycle(half, 2)?, cycle(half, half)?];
            let group = Group::generated_by(2 * half, &generators)?;
            let is_information = (0..2 * half).map(|p| p % half + checks < half).collect_vec();
            for (left, right) in (0..4).cartesian_product(0..4) {
                let support = (0..left).chain(half..half + right).collect_vec();
                let is_stuck = left.max(right) > checks;
                let meter = &mut budget::Budget::steps(GLANCE).start();
                assert_eq!(proves_stuck(&group, &support, &is_information, meter), Ok(is_stuck));
                let mover = find_mover(&group, &support, &is_information, meter)?;
                assert_eq!(mover.is_none(), is_stuck);
            }
        }
        Ok(())
    }
}
