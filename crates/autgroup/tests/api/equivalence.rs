use agcode::LinearCode;
use autgroup::{
    Automorphism, Difference, Equivalence, EquivalenceSearch, Error, GroupSearch, Maps,
};
use budget::{Budget, QUICK_WORK};
use gf::Field;
use groups::Group;
use itertools::Itertools;
use linalg::{Permutation, RowSpace};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;
use serde_json::Value;

use crate::brute::{permutations, random_code};
use crate::codes::{direct_sum, disguised, extended, from_fn, hermitian, image, named, repetition};

/// What differs, or nothing once the map is seen to be right.
fn difference(first: &LinearCode, second: &LinearCode, maps: Maps) -> Option<Difference> {
    let search = EquivalenceSearch::new().maps(maps).budget(Budget::steps(10 * QUICK_WORK));
    match search.run(first, second).unwrap() {
        Equivalence::Equivalent(map) => {
            assert!(map.maps() <= maps && image(first, &map).has_same_words(second).unwrap());
            None
        }
        Equivalence::Different(difference) => Some(difference),
        Equivalence::CutShort => panic!("cut short on {:?}", first.generator()),
    }
}

/// Tries every permutation. The tests of lifting compare its multipliers with brute force.
fn are_equivalent(first: &LinearCode, second: &LinearCode, maps: Maps) -> bool {
    let (rows, target) = (RowSpace::new(&first.generator().unwrap()), second.generator().unwrap());
    let powers = if maps == Maps::Semilinear { first.field().degree() } else { 1 };
    permutations(first.length()).any(|permutation| {
        let lift = rows.lift_to(&target, &permutation, powers).unwrap();
        lift.is_some_and(|(factors, _)| maps > Maps::Permutation || factors.iter().all(|&m| m == 1))
    })
}

#[test]
fn verdicts_equal_brute_force() {
    let (rng, mut verdicts) = (&mut ChaCha8Rng::seed_from_u64(1), Vec::new());
    let shapes = [2, 3, 4, 5, 8, 9].into_iter().cartesian_product([1, 3, 4, 5, 5, 6, 6, 6]);
    for ((order, length), maps) in shapes.chain([(2, 7), (3, 7)]).cartesian_product(Maps::ALL) {
        let mut dense =
            || from_fn(order, (length / 2, length), |_, _| rng.random_range(0..order) as u8);
        let (first, second) = (dense(), dense());
        let sparse = random_code(order, length, rng);
        let mut others = std::iter::repeat_with(|| random_code(order, length, rng));
        let other = others.find(|other| other.dimension() == sparse.dimension()).unwrap();
        for (first, second) in [(first, second), (sparse, other)] {
            let copy = disguised(&first, *Maps::ALL.choose(rng).unwrap(), rng.random());
            for second in [second, copy] {
                let found = difference(&first, &second, maps);
                assert_eq!(
                    found.is_none(),
                    are_equivalent(&first, &second, maps),
                    "{maps}, {found:?}"
                );
                verdicts.push(found);
            }
        }
    }
    assert!(verdicts.contains(&None) && verdicts.contains(&Some(Difference::Search)));
}

#[test]
fn disguised_copies_are_matched() {
    let known = include_str!("../data/groups.jsonl").lines().map(|line| {
        let known: Value = serde_json::from_str(line).unwrap();
        let rows = known["rows"].as_array().unwrap().iter();
        let rows = rows.map(|row| row.as_str().unwrap().as_bytes()).collect_vec();
        let order = known["field"].as_u64().unwrap() as u32;
        from_fn(order, (rows.len(), rows[0].len()), |i, j| rows[i][j] - b'0')
    });
    let sum = direct_sum(&[named("hamming:3"), repetition(5), named("hamming:3"), named("rm:1,3")]);
    for code in known.chain([sum, hermitian(4, 32), hermitian(4, 41)]) {
        for maps in Maps::ALL.into_iter().take(if code.field().order() == 2 { 1 } else { 3 }) {
            assert_eq!(difference(&code, &disguised(&code, maps, 7), maps), None);
        }
    }
}

/// Conway and Pless's doubly even self-dual codes have equal weights, so it takes more to part them.
#[test]
fn doubly_even_codes_are_told_apart() {
    let (reed_muller, residue) = (named("rm:2,5"), extended(&named("qr:31")));
    assert_eq!(difference(&reed_muller, &residue, Maps::Permutation), Some(Difference::Search));

    let two_e8 = direct_sum(&[named("rm:1,3"), named("rm:1,3")]);
    let entry = |i: usize, j: usize| {
        if i < 7 { (2 * i..2 * i + 4).contains(&j) } else { j.is_multiple_of(2) }
    };
    let d16 = from_fn(2, (8, 16), |i, j| entry(i, j).into());
    assert!(d16.has_same_words(&d16.dual().unwrap()).unwrap());
    assert_eq!(difference(&two_e8, &d16, Maps::Permutation), Some(Difference::Summands));
}

#[test]
fn a_difference_is_named_with_the_first_codes_figure_first() {
    let differ = |a: &LinearCode, b: &LinearCode| difference(a, b, Maps::Permutation).unwrap();
    let (hamming, golay) = (named("hamming:3"), named("golay:24"));
    assert_eq!(differ(&hamming, &named("golay:11")), Difference::Field);
    assert_eq!(differ(&hamming, &golay), Difference::Length([7, 24]));
    assert_eq!(differ(&hamming, &repetition(7)), Difference::Dimension([4, 1]));
    let unit = from_fn(2, (4, 7), |i, j| (i == j).into());
    assert_eq!(differ(&hamming, &unit), Difference::Hull([3, 0]));

    // The Golay code has no word of weight 4, and d₂₄⁺ has one for each two of its 12 pairs.
    let entry = |i: usize, j: usize| {
        if i < 11 { (2 * i..2 * i + 4).contains(&j) } else { j.is_multiple_of(2) }
    };
    let d24 = from_fn(2, (12, 24), |i, j| entry(i, j).into());
    let light = |counts| Difference::LightWords { in_dual: false, weight: 4, counts };
    assert_eq!((differ(&golay, &d24), differ(&d24, &golay)), (light([0, 66]), light([66, 0])));
    assert_eq!(
        light([0, 66]).to_string(),
        "they have 0 and 66 minimal words of weight 4, up to multiples"
    );
}

/// Below 2d, every word of a binary code is minimal.
#[test]
fn named_counts_of_light_words_are_those_of_the_weight_distributions() {
    let (rng, mut sides) = (&mut ChaCha8Rng::seed_from_u64(3), Vec::new());
    for dimension in [8, 9, 11, 12].repeat(15) {
        let codes = [0; 2].map(|_| from_fn(2, (dimension, 20), |_, _| rng.random_range(0..2)));
        let found = difference(&codes[0], &codes[1], Maps::Permutation);
        let Some(Difference::LightWords { in_dual, weight, counts }) = found else { continue };
        let weights = codes.map(|code| {
            let code = if in_dual { code.dual().unwrap() } else { code };
            code.weight_distribution(None, &Budget::default()).unwrap()
        });
        if weights.iter().all(|counts| counts[1..=weight / 2].iter().all(|count| count.bits() == 0))
        {
            assert_eq!(weights.map(|counts| counts[weight].clone()), counts.map(Into::into));
            sides.push(in_dual);
        }
    }
    assert!(sides.contains(&true) && sides.contains(&false));
}

/// Sidelnikov and Shestakov: a generalised Reed–Solomon code determines its points up to a fractional
/// linear map. These have no light words, so it is derived codes that tell.
#[test]
fn reed_solomon_codes_are_equivalent_just_on_like_points() {
    let field = Field::<u8>::new(64).unwrap();
    let on = |point: &dyn Fn(u8) -> u8| {
        from_fn(64, (12, 40), |i, j| field.pow(point(j as u8 + 1), i as u64))
    };
    let (code, inverted) = (on(&|x| x), on(&|x| field.inv(x).unwrap()));
    assert_eq!(difference(&code, &inverted, Maps::Monomial), None);
    assert!(difference(&code, &inverted, Maps::Permutation).is_some());
    assert!(difference(&code, &on(&|x| if x == 9 { 50 } else { x }), Maps::Semilinear).is_some());
}

/// The summands are each semilinearly equivalent, but by different powers of Frobenius.
#[test]
fn a_semilinear_map_conjugates_all_summands_alike() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let part = from_fn(8, (4, 9), |_, _| rng.random_range(0..8));
    let conjugate = |f| {
        image(
            &part,
            &Automorphism::new(part.field(), Permutation::identity(9), vec![1; 9], f).unwrap(),
        )
    };
    let sum = |powers: &[u32]| direct_sum(&powers.iter().map(|&f| conjugate(f)).collect_vec());
    assert!(difference(&part, &conjugate(1), Maps::Monomial).is_some());
    assert_eq!(difference(&sum(&[0, 1]), &sum(&[2, 0]), Maps::Semilinear), None);
    assert_eq!(
        difference(&sum(&[0, 0]), &sum(&[0, 1]), Maps::Semilinear),
        Some(Difference::Summands)
    );

    let order = |code: &LinearCode| {
        let found = GroupSearch::new().maps(Maps::Semilinear).run(code, |_| {}).unwrap();
        assert!(found.is_complete());
        found.group().order().clone()
    };
    assert_eq!(order(&sum(&[0, 1])), order(&part).pow(2));
    assert_eq!(order(&sum(&[0, 1, 2])), order(&part).pow(3) * 3_u8);
}

#[test]
fn a_small_budget_gives_no_false_verdict() {
    let code = hermitian(4, 32);
    let copy = disguised(&code, Maps::Monomial, 3);
    let verdicts = (0..30).step_by(2).map(|bits| {
        let search = EquivalenceSearch::new().maps(Maps::Monomial).budget(Budget::steps(1 << bits));
        search.run(&code, &copy).unwrap()
    });
    let verdicts = verdicts.collect_vec();
    assert!(!verdicts.iter().any(|verdict| matches!(verdict, Equivalence::Different(_))));
    assert!(
        verdicts[0] == Equivalence::CutShort && verdicts.last() != Some(&Equivalence::CutShort)
    );
}

#[test]
fn a_known_group_is_used_and_checked() {
    let code = named("golay:23");
    let whole = GroupSearch::new().run(&code, |_| {}).unwrap();
    let (search, copy) = (EquivalenceSearch::new(), disguised(&code, Maps::Permutation, 4));
    let verdict = search.clone().known_group(whole.group()).run(&code, &copy).unwrap();
    assert!(matches!(verdict, Equivalence::Equivalent(_)));
    let swap = Permutation::new([1, 0].into_iter().chain(2..23)).unwrap();
    let wrong = search.known_group(&Group::generated_by(23, &[swap]).unwrap());
    assert_eq!(wrong.run(&code, &copy), Err(Error::NotAutomorphism { index: 0 }));
}
