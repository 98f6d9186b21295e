//! The proof of a set, against a pass through all supports.

use std::collections::HashSet;

use groups::Group;
use itertools::Itertools;
use pdsets::agcode::linalg::Permutation;
use pdsets::{Error, Family, PdSet, Refutation};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::codes::{Outcome, reed_muller, repetition};

/// Members are added a coset at a time until none escapes, so every set is close to the edge.
#[test]
fn a_set_is_proved_just_when_no_support_escapes() -> Outcome {
    let (rng, mut seen) = (&mut ChaCha8Rng::seed_from_u64(0), HashSet::new());
    for (long, most) in [(repetition(7)?, 5), (reed_muller(1, 3)?, 3), (reed_muller(1, 4)?, 4)] {
        let code = long.with_generators(usize::MAX)?;
        let (length, information_set) = (code.length(), code.information_set());
        let block = |member: &Permutation| -> u32 {
            member.images().positions(|p| information_set.contains(&p)).map(|p| 1 << p).sum()
        };
        let mask = |support: &[usize]| support.iter().map(|p| 1 << p).sum::<u32>();
        for (weight, round) in (0..=most).cartesian_product(0..12) {
            let within = (0..length).sample(rng, length - round % 3 / 2).into_iter().sorted();
            let family = Family::WeightWithin(weight, within.clone().collect());
            let mut open = within.combinations(weight).map(|set| mask(&set)).collect_vec();
            let generators = Vec::from_iter((round % 2 == 0).then(|| code.group().random(rng)));
            let (subgroup, mut members) = (Group::generated_by(length, &generators)?, Vec::new());
            loop {
                match PdSet::check(&code, &family, information_set, members.clone()) {
                    Ok(_) => assert!(open.is_empty(), "{family:?}"),
                    Err(Error::Refuted(Refutation::Escapes { support })) => {
                        assert!(open.contains(&mask(&support)), "{family:?}: {support:?}");
                    }
                    Err(other) => return Err(other.into()),
                }
                seen.insert((length, weight, open.is_empty()));
                if open.is_empty() {
                    break;
                }
                let is_new = |member: &Permutation| open.iter().any(|set| set & block(member) == 0);
                let mut drawn = std::iter::repeat_with(|| code.group().random(rng));
                let representative = drawn.find(is_new).ok_or("the draws ended")?;
                for member in subgroup.elements().map(|element| element.then(&representative)) {
                    let block = block(&member);
                    open.retain(|support| support & block != 0);
                    members.push(member);
                }
            }
        }
    }
    assert_eq!(seen.len(), 2 * (6 + 4 + 5));
    Ok(())
}

#[test]
fn each_other_fault_is_refuted_with_its_witness() -> Outcome {
    let code = reed_muller(1, 3)?.with_generators(1)?;
    let refutation = |family: &Family, set: &[usize], members: &[Permutation]| {
        let maps = members.iter().cloned().map(Into::into).collect();
        let error = PdSet::check(&code, family, set, members.to_vec()).err();
        assert_eq!(error, PdSet::check_maps(&code, family, set, maps).err());
        error
    };
    let (identity, swap) = (Permutation::identity(8), Permutation::new([1, 0, 2, 3, 4, 5, 6, 7])?);
    let sets = &Family::Sets(vec![vec![3, 5], vec![4, 6]]);
    for (set, members, witness) in [
        ([0, 1, 2, 2], vec![], Refutation::InformationSetSize { found: 3, dimension: 4 }),
        ([0, 1, 2, 3], vec![], Refutation::Dependent { rank: 3, position: 3 }),
        ([0, 1, 2, 7], vec![identity.clone(), swap], Refutation::NotAutomorphism { index: 1 }),
        ([0, 1, 2, 4], vec![identity.clone()], Refutation::Escapes { support: vec![4, 6] }),
    ] {
        assert_eq!(refutation(sets, &set, &members), Some(witness.into()));
    }
    assert_eq!(refutation(sets, &[0, 1, 2, 7], &[identity]), None);
    Ok(())
}
