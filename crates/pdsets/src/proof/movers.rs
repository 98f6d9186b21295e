//! Whether any element of a group moves one support out of an information set.

use std::collections::HashSet;

use groups::{Group, Product};
use itertools::Itertools;
use linalg::Permutation;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

/// How many elements are tried on a support that the usual ones do not move.
const TRIES: usize = 1 << 16;
/// The largest group that a proof goes through.
const MOST_ELEMENTS: usize = 1 << 21;
/// The most images that a proof computes for the orbit of a support.
const MOST_IMAGES: usize = 1 << 24;

/// An element that moves `support` out of the information set. `None` proves nothing.
pub(crate) fn find_mover(
    group: &Group,
    support: &[usize],
    is_information: &[bool],
) -> Option<Permutation> {
    let (order, mut rng) = (group.order_up_to(TRIES + 1), ChaCha8Rng::seed_from_u64(0));
    let element =
        |index| if order > TRIES { group.random_product(&mut rng) } else { group.product(index) };
    let mover = (0..order).map(element).find(|element| moves(element, support, is_information))?;
    Some(mover.to_permutation())
}

/// Whether it is proved that no element does: by trying each, or by listing the support's orbit.
pub(crate) fn proves_stuck(group: &Group, support: &[usize], is_information: &[bool]) -> bool {
    let order = group.order_up_to(MOST_ELEMENTS + 1);
    if order <= MOST_ELEMENTS {
        return !(0..order).any(|index| moves(&group.product(index), support, is_information));
    }
    let (mut seen, mut waiting) = (HashSet::new(), vec![support.to_vec()]);
    while let Some(set) = waiting.pop() {
        let is_moved = set.iter().all(|&position| !is_information[position]);
        if is_moved || seen.len() * support.len() * group.generators().len() > MOST_IMAGES {
            return false;
        }
        for generator in group.generators() {
            let image = set.iter().map(|&p| generator.image(p)).sorted_unstable().collect_vec();
            if seen.insert(image.clone()) {
                waiting.push(image);
            }
        }
    }
    true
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
                assert_eq!(proves_stuck(&group, &support, &is_information), is_stuck);
                assert_eq!(find_mover(&group, &support, &is_information).is_none(), is_stuck);
            }
        }
        Ok(())
    }
}
