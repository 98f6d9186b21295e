//! Sets as unions of cosets, against a count of all elements that keep them.

use std::collections::HashSet;

use groups::Group;
use itertools::Itertools;
use pdsets::agcode::linalg::Permutation;
use pdsets::{Cosets, Family, PdSet, Search, Side, SymmetricCode};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::codes::{Outcome, hermitian, repetition};

fn product(side: Side, element: &Permutation, member: &Permutation) -> Permutation {
    if side == Side::SubgroupFirst { element.then(member) } else { member.then(element) }
}

/// The cosets, once they are seen to multiply out to each member once.
fn checked_cosets(set: &PdSet) -> Outcome<Cosets> {
    let cosets = set.cosets();
    let subgroup = Group::generated_by(set.code().length(), &cosets.generators)?;
    assert_eq!(*subgroup.order(), cosets.order.into());
    assert!(1 << cosets.generators.len() <= cosets.order);
    let pairs = subgroup.elements().cartesian_product(&cosets.representatives);
    let products = pairs.map(|(element, member)| product(cosets.side, &element, member)).counts();
    assert_eq!(products, set.members().iter().cloned().unique().counts());
    Ok(cosets)
}

fn for_no_errors(code: &SymmetricCode, members: Vec<Permutation>) -> Outcome<PdSet> {
    Ok(PdSet::check(code, &Family::Weight(0), code.information_set(), members)?)
}

#[test]
fn the_subgroup_is_the_largest_on_either_side() -> Outcome {
    let (code, rng) = (repetition(5)?.with_generators(2)?, &mut ChaCha8Rng::seed_from_u64(0));
    let (all, mut seen) = (code.group().elements().collect_vec(), HashSet::new());
    let sides = [Side::SubgroupFirst, Side::SubgroupLast];
    for round in 0..400 {
        let generators = all.sample(rng, round % 3).cloned().collect_vec();
        let subgroup = Group::generated_by(5, &generators)?.elements().collect_vec();
        let count = rng.random_range(1..=3);
        let pairs = all.sample(rng, count).cartesian_product(&subgroup);
        let mut members = pairs.map(|(r, k)| product(sides[round % 2], k, r)).collect_vec();
        members.shuffle(rng);
        members.truncate((members.len() - usize::from(round % 5 == 0)).max(1));

        let set: HashSet<_> = members.iter().cloned().collect();
        let [first, last] = sides.map(|side| {
            all.iter().filter(|k| set.iter().all(|r| set.contains(&product(side, k, r)))).count()
        });
        let is_subgroup = set.iter().all(|a| set.iter().all(|b| set.contains(&a.then(b))));
        let cosets = checked_cosets(&for_no_errors(&code, members)?)?;
        let expected = (first.max(last), sides[usize::from(last > first)], is_subgroup);
        assert_eq!((cosets.order, cosets.side, cosets.is_subgroup()), expected);
        seen.insert((cosets.order > 1, last > first, is_subgroup));
    }
    assert!(seen.len() >= 4, "{seen:?}");
    Ok(())
}

#[test]
fn a_group_of_thousands_is_recognised_and_with_one_element_fewer_is_not() -> Outcome {
    let code = repetition(7)?.with_generators(2)?;
    let all = code.group().elements().collect_vec();
    assert_eq!(checked_cosets(&for_no_errors(&code, all[..5039].to_vec())?)?.order, 1);
    assert!(checked_cosets(&for_no_errors(&code, all)?)?.is_subgroup());
    Ok(())
}

#[test]
fn the_sets_of_the_paper_and_of_the_search_take_a_few_lines() -> Outcome {
    let code = hermitian(3, 9)?;
    assert!(checked_cosets(&PdSet::from_paper(&code, &Family::YBurst)?)?.is_subgroup());
    let cosets = checked_cosets(&PdSet::from_paper(&code, &Family::Weight(2))?)?;
    assert_eq!((cosets.order, cosets.representatives.len()), (3, 8));
    let set = Search::new().rounds(1).run(&code, &Family::Weight(8), |_| ())?;
    let cosets = checked_cosets(&set)?;
    assert_eq!(set.members().len(), 108);
    assert!(cosets.generators.len() + cosets.representatives.len() <= 8, "order {}", cosets.order);
    Ok(())
}
