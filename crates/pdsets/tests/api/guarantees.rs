//! Guarantees of joined families, against a rank test on every pair of supports.

use std::collections::HashSet;

use itertools::Itertools;
use pdsets::agcode::LinearCode;
use pdsets::agcode::gf::Field;
use pdsets::agcode::linalg::{Matrix, Permutation};
use pdsets::budget::Budget;
use pdsets::{Family, Guarantee, SymmetricCode};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::codes::{Outcome, bch};

fn supports(family: &Family, length: usize) -> Vec<Vec<usize>> {
    match family {
        Family::Weight(size) => (0..length).combinations(*size).collect(),
        Family::WeightWithin(size, set) => set.iter().copied().combinations(*size).collect(),
        Family::Burst(size) => (0..=length - size).map(|at| (at..at + size).collect()).collect(),
        Family::Sets(sets) => sets.clone(),
        _ => family.parts().into_iter().flat_map(|part| supports(part, length)).collect(),
    }
}

fn by_rank_tests(code: &LinearCode, family: &Family) -> Outcome<Guarantee> {
    let parity = code.parity_check()?;
    for pair in supports(family, code.length()).into_iter().combinations_with_replacement(2) {
        let union = pair.concat().into_iter().unique().collect_vec();
        if parity.select_columns(&union)?.rank() < union.len() {
            return Ok(Guarantee::Fails);
        }
    }
    Ok(Guarantee::Holds)
}

#[test]
fn joined_families_are_decided_and_less_work_gives_no_other_verdict() -> Outcome {
    let (rng, mut seen) = (&mut ChaCha8Rng::seed_from_u64(0), HashSet::new());
    for _ in 0..1500 {
        let (order, length) = (rng.random_range(2..=5), rng.random_range(6..=10));
        let row = |_| (0..length).map(|_| rng.random_range(0..order)).collect_vec();
        let rows = (0..1 + length % 3).map(row).collect_vec();
        let mut code = LinearCode::new(&Matrix::from_rows(&Field::new(order.into())?, &rows)?)?;
        let known = |&d: &usize| code.clone().with_distance(d).is_ok();
        if let Some(distance) = (1..=length).find(known) {
            let bound = rng.random_range(1..=distance);
            code = code.with_proved_distance(bound, bound == distance && rng.random());
        }
        let family = Family::union((0..2).map(|_| {
            let (kind, size) = (rng.random_range(0..4), rng.random_range(1..=3));
            let mut subset = |size: usize| (0..length).sample(rng, size);
            match kind {
                0 => Family::Weight(size.min(2)),
                1 => Family::WeightWithin(size, subset(size + 2)),
                2 => Family::Burst(size),
                _ => Family::Sets(vec![subset(size), subset(size + 1), subset(size)]),
            }
        }));
        let (truth, code) = (by_rank_tests(&code, &family)?, SymmetricCode::new(&code, &[])?);
        assert_eq!(code.guarantee(&family)?, truth, "{family:?} on {rows:?}");
        if let Some(bounds) = code.longest_guaranteed_burst()?.filter(|_| code.dimension() > 0) {
            let holds = |&size: &usize| {
                by_rank_tests(&code, &Family::Burst(size)).is_ok_and(|v| v == Guarantee::Holds)
            };
            let longest = (1..=length).take_while(holds).count();
            assert_eq!(bounds, longest..=longest, "{rows:?}");
        }
        if code.distance().is_some() {
            let two = &Family::Weight(2);
            assert_eq!(code.guarantee(two)?, by_rank_tests(&code, two)?, "{rows:?}");
        }
        for work in [0, 500, 1000, 3000] {
            let verdict = code.guarantee_within(&family, &Budget::steps(work))?;
            assert!([truth, Guarantee::Unknown].contains(&verdict), "{family:?} on {rows:?}");
            seen.insert(format!("{truth:?} {verdict:?}"));
        }
    }
    assert_eq!(seen.len(), 4, "{seen:?}");
    Ok(())
}

#[test]
fn the_group_saves_pairs_of_sets_but_hides_none() -> Outcome {
    let (code, rng) = (bch(4, 2)?.with_generators(1)?, &mut ChaCha8Rng::seed_from_u64(0));
    let mut seen = HashSet::new();
    for _ in 0..60 {
        let mut sets = Vec::new();
        for size in [1, 2, 3] {
            let set = (0..15).sample(rng, size);
            // Some of the families are unions of orbits of the cyclic shift, and some are not.
            let shifts = if rng.random_bool(0.7) { 15 } else { 2 };
            sets.extend((0..shifts).map(|by| set.iter().map(|p| (p + by) % 15).collect_vec()));
        }
        sets.shuffle(rng);
        let family = Family::Sets(sets);
        let truth = by_rank_tests(&code, &family)?;
        assert_eq!(code.guarantee(&family)?, truth, "{family:?}");
        seen.insert(truth == Guarantee::Holds);
    }
    assert_eq!(seen.len(), 2);
    Ok(())
}

#[test]
fn a_map_that_keeps_the_sets_but_not_the_bursts_saves_no_pair() -> Outcome {
    // The map swaps the sets, and the two rows. Only the first row is a set and a burst.
    let rows = [[1, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0], [0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 0, 1]];
    let code = LinearCode::new(&Matrix::from_rows(&Field::<u8>::new(2)?, &rows)?)?;
    let swap = Permutation::new([2, 11, 0, 6, 4, 8, 3, 7, 5, 9, 10, 1])?;
    let code = SymmetricCode::new(&code, &[swap])?;
    let family = Family::union([Family::Sets(vec![vec![6, 8], vec![3, 5]]), Family::Burst(2)]);
    assert_eq!(code.guarantee(&Family::Burst(2))?, Guarantee::Holds);
    assert_eq!(code.guarantee(&family)?, Guarantee::Fails);
    Ok(())
}

#[test]
fn joined_families_are_decided_on_longer_codes() -> Outcome {
    let code = bch(8, 6)?.with_generators(2)?;
    assert_eq!(code.guarantee(&"weight:2,burst:12".parse()?)?, Guarantee::Holds);
    assert_eq!(code.guarantee(&"weight:2,burst:25".parse()?)?, Guarantee::Fails);
    Ok(())
}
