//! What a search finds for a counted amount of work.

use std::sync::{Arc, Mutex};

use agcode::LinearCode;
use autgroup::{FoundGroup, GroupSearch, Lifter, Maps};
use budget::{Budget, QUICK_WORK, Report};
use groups::{BigUint, Group};
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::codes::{direct_sum, disguised, extended, from_fn, hermitian, ldpc, named, repetition};

/// What the grace for making a group of the findings may add.
const GRACE: u64 = QUICK_WORK / 8;

fn search(code: &LinearCode, work: u64) -> FoundGroup {
    let found = GroupSearch::new().budget(Budget::steps(work)).run(code, |_| {}).unwrap();
    assert!(found.work() <= work + GRACE);
    found
}

fn whole_order(code: &LinearCode, work: u64) -> BigUint {
    let found = search(code, work);
    assert!(found.is_complete());
    found.group().order().clone()
}

fn shuffled(code: &LinearCode) -> LinearCode {
    disguised(code, Maps::Permutation, 1)
}

fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

fn general_linear(m: u32) -> BigUint {
    (0..m).map(|i| (1_u32 << m) - (1 << i)).product()
}

#[test]
fn long_textbook_codes_get_their_whole_groups_in_half_a_second() {
    let work = QUICK_WORK / 2;
    assert_eq!(whole_order(&named("bch:255,3"), work), general_linear(8));
    assert_eq!(whole_order(&named("hamming:10"), work), general_linear(10));
    assert_eq!(whole_order(&named("rm:1,9"), work), general_linear(9) << 9);
    assert_eq!(whole_order(&repetition(5000), work / 50), factorial(5000));
    assert_eq!(whole_order(&repetition(300).dual().unwrap(), work / 50), factorial(300));
    let sum = shuffled(&direct_sum(&vec![named("hamming:3"); 30]));
    assert_eq!(whole_order(&sum, work / 10), general_linear(3).pow(30) * factorial(30));
}

#[test]
fn codes_with_no_structure_are_settled_by_their_forms_or_their_checks() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    let random = from_fn(2, (100, 199), |_, _| rng.random_range(0..2));
    for code in [extended(&random), random] {
        assert_eq!(whole_order(&code, QUICK_WORK / 2), 1_u8.into());
    }
    assert_eq!(whole_order(&ldpc(600), 4 * QUICK_WORK), 1_u8.into());
}

#[test]
fn codes_out_of_reach_stop_within_their_work() {
    let sum = direct_sum(&[named("qr:103"), named("hamming:3"), repetition(4)]);
    for (code, at_least) in [(named("rm:3,9"), 1_u32), (ldpc(600), 1), (shuffled(&sum), 168 * 24)] {
        let found = search(&code, QUICK_WORK / 5);
        assert!(!found.is_complete() && *found.group().order() >= at_least.into());
    }
}

#[test]
fn a_matrix_in_its_natural_order_shows_its_shifts_and_multipliers() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let row = (0..3 * 61).map(|_| rng.random_range(0..2)).collect_vec();
    let circulants = from_fn(2, (61, 3 * 61), |i, j| row[j / 61 * 61 + (i + j) % 61]);
    let interleaved = from_fn(2, (61, 3 * 61), |i, j| row[(3 * i + j) % (3 * 61)]);
    let residue = named("qr:167");
    for (code, order) in [
        (named("bch:511,9"), 511 * 9_u32),
        (extended(&residue), 167 * 83),
        (residue, 167 * 83),
        (circulants, 61),
        (interleaved, 61),
    ] {
        assert_eq!(*search(&code, QUICK_WORK / 50).group().order(), order.into());
    }
}

#[test]
fn words_drawn_at_random_give_a_group_that_shortens_its_own_proof() {
    let code = shuffled(&named("bch:127,11"));
    assert_eq!(whole_order(&code, 5 * QUICK_WORK), 889_u32.into());
}

/// The words are then listed up to that subgroup, so a listing that missed an orbit would lose the rest.
#[test]
fn any_known_subgroup_leads_to_the_same_group() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let binary = ["golay:24", "golay:23", "rm:2,5", "bch:31,7", "bch:31,5", "hamming:4", "qr:41"];
    let others = [named("golay:12"), hermitian(2, 4), hermitian(3, 7), hermitian(3, 13)];
    for code in binary.map(named).into_iter().chain(others) {
        let maps = if code.field().order() == 2 { Maps::Permutation } else { Maps::Semilinear };
        let (code, search) = (disguised(&code, maps, 3), GroupSearch::new().maps(maps));
        let whole = search.run(&code, |_| {}).unwrap().group().clone();
        for count in [1, 1, 2, 3] {
            let some = (0..count).map(|_| whole.random(rng)).collect_vec();
            let known = Group::generated_by(code.length(), &some).unwrap();
            let found = search.clone().known_group(&known).run(&code, |_| {}).unwrap();
            assert!(found.is_complete() && found.group().order() == whole.order());
        }
    }
}

/// Its group is PSL(2, 47).
#[test]
fn a_known_subgroup_shortens_the_proof() {
    let code = shuffled(&extended(&named("qr:47")));
    let bare = search(&code, QUICK_WORK);
    let helped = GroupSearch::new().known_group(bare.group()).run(&code, |_| {}).unwrap();
    assert!(bare.is_complete() && helped.is_complete());
    assert_eq!(*helped.group().order(), 51_888_u32.into());
    assert!(helped.work() < bare.work());
}

#[test]
fn sums_of_unlike_summands_with_twins_keep_every_generator_an_automorphism() {
    let doubled = from_fn(3, (2, 7), |i, j| [[1, 1, 0, 0, 1, 2, 1], [0, 0, 1, 2, 1, 2, 2]][i][j]);
    let [zero, unit] = [0, 1].map(|symbol| from_fn(3, (1, 1), |_, _| symbol));
    let parts = [&doubled, &named("golay:11"), &zero, &unit, &doubled.dual().unwrap()];
    let code = direct_sum(&parts.repeat(2).into_iter().cloned().collect_vec());
    for maps in [Maps::Permutation, Maps::Monomial] {
        let (search, code) = (GroupSearch::new().maps(maps), disguised(&code, maps, 5));
        let order = |code| search.run(code, |_| {}).unwrap().group().order().clone();
        let found = search.run(&code, |_| {}).unwrap();
        let expected: BigUint = parts.iter().map(|part| order(part).pow(2) * 2_u8).product();
        assert!(found.is_complete() && *found.group().order() == expected);
        let lifter = Lifter::new(&code, maps);
        assert!(found.group().generators().iter().all(|one| lifter.lift(one).unwrap().is_some()));
    }
}

#[test]
fn a_found_group_knows_its_code_and_progress_reaches_the_budget() {
    let (code, lines) = (named("golay:23"), Arc::new(Mutex::new(Vec::new())));
    let heard = lines.clone();
    let budget = Budget::default().on_report(move |report| {
        if let Report::Progress(line) = report {
            heard.lock().unwrap().push(line.to_owned());
        }
    });
    let found = GroupSearch::new().budget(budget).run(&code, |_| {}).unwrap();
    assert!(found.is_of(&named("golay:23")).unwrap() && !found.is_of(&shuffled(&code)).unwrap());
    assert!(lines.lock().unwrap().iter().any(|line| line.ends_with("order 10200960 so far")));
}
