//! The checks can fail.

use agcode::QUICK_WORK;
use linalg::Permutation;
use permdec::Family;
use permdec::paper::y_burst_maps;

use crate::claim::Stop;
use crate::claims::claims;
use crate::claims::systematic::prefixes;
use crate::claims::whole_groups::{on_curve, on_other_curves};
use crate::printed::Printed;
use crate::reach;
use crate::samples::{Curve, Sample};

type Change = fn(&mut Printed);

fn verdict(label: &str, part: &str, change: Change) -> &'static str {
    let mut printed = Printed::paper();
    change(&mut printed);
    let claim = claims().into_iter().find(|claim| (claim.label(), claim.part()) == (label, part));
    claim.unwrap().check_against(&printed).name()
}

#[test]
fn a_changed_cell_turns_the_verdict() {
    let cases: [(_, _, _, Change); 7] = [
        ("Example 3.3", "the orbits", "matches", |p| p.q4.offsets[2] = 3),
        ("Example 3.9", "the table", "matches", |p| p.shifts_3_9.rows[3].1[2] = 16),
        ("Example 4.3", "norm and trace", "matches", |p| p.traces_4_3[1][0] = 6),
        ("Example 4.6", "the table", "matches", |p| p.shifts_4_6.rows[8].1[1] = 9),
        ("Table 1", "the three results apply", "matches", |p| p.table_1[0].1.push((19, 19))),
        ("Table 1", "the values fit the two forms", "erratum", |p| p.table_1[2].2[0] = 9),
        ("Example 3.8", "the table", "erratum", |p| p.shifts_3_8.rows[3].1[0] = 1),
    ];
    for (label, part, before, change) in cases {
        assert_eq!(
            [verdict(label, part, |_| ()), verdict(label, part, change)],
            [before, "mismatch"],
            "{label}"
        );
    }
}

#[test]
fn a_wrong_modulus_turns_the_verdict() {
    assert_eq!(
        verdict("Example 3.3", "the orbits", |p| p.q4.modulus = "x^4 + x^3 + 1"),
        "mismatch"
    );
    assert_eq!(
        verdict("Example 4.6", "the table", |p| p.x33.modulus = "x^3 + 2x^2 + 1"),
        "mismatch"
    );
}

#[test]
fn an_erratum_that_no_longer_reproduces_is_a_mismatch() {
    assert_eq!(verdict("Example 3.9", "ker Tr", |p| p.shifts_3_9.trace_kernel[3] = 15), "mismatch");
}

/// On q = 3, γ = 24 leaves five check positions, and none of the three sets covers.
#[test]
fn a_theorem_fails_past_its_range() {
    for label in ["Theorem 3.5", "Theorem 3.7", "Proposition 3.10"] {
        let past: Change = |p| p.table_1 = vec![(3, vec![(24, 24)], vec![])];
        let within: Change = |p| p.table_1 = vec![(3, vec![(14, 14)], vec![])];
        let verdicts = [within, past].map(|change| verdict(label, "covers and decodes", change));
        assert_eq!(verdicts, ["matches", "mismatch"], "{label}");
    }
}

#[test]
fn the_residue_rule_fails_with_other_counts_of_the_same_sum() {
    let sample = Sample::new(&Curve::new(4, 2).unwrap(), 37).unwrap();
    assert!(prefixes(&sample, &[15, 14, 3]).is_ok());
    assert!(prefixes(&sample, &[15, 15, 2]).is_err());
}

/// Below γ = q + 1 every codeword is constant on each line x = a, whose points permute freely.
#[test]
fn lemma_2_5_fails_below_its_range() {
    let verdict = on_curve(&Curve::new(3, 2).unwrap(), |code| code.gamma() == 3, QUICK_WORK);
    let Err(Stop::Fails(counterexample)) = verdict else { panic!("{verdict:?}") };
    assert_eq!(counterexample.computed, "a group of order 725594112 with others");
}

/// At deg G = 2g, the functions of the first curve are polynomials in x alone.
#[test]
fn lemma_2_6_fails_below_its_range() {
    let verdict = on_other_curves(|genus, _| 2 * genus..=2 * genus);
    let Err(Stop::Fails(counterexample)) = verdict else { panic!("{verdict:?}") };
    assert_eq!(counterexample.at, "y^2 + y = x^5 over GF(16), G = 4P∞");
    assert_eq!(counterexample.computed, "a group of order 15728640 with others");
}

#[test]
fn a_group_out_of_reach_is_named() {
    let curve = Curve::new(3, 2).unwrap();
    let scope = |work| on_curve(&curve, |code| [4, 13, 18].contains(&code.gamma()), work).unwrap();
    assert_eq!(scope(QUICK_WORK).unwrap(), "q = 3 with γ = 4, 13, 18");
    assert_eq!(
        scope(0).unwrap(),
        "q = 3 with γ = 4, 13, 18, except 13, 18, which the search does not settle"
    );
}

#[test]
fn each_condition_on_a_pd_set_can_fail() {
    let sample = Sample::new(&Curve::new(3, 2).unwrap(), 13).unwrap();
    let (code, maps) = (&sample.code, y_burst_maps(&sample.curve).unwrap());
    let information_set = code.information_set();
    assert_eq!(sample.is_pd_set(&Family::YBurst, information_set, &maps), Ok(true));
    assert_eq!(sample.is_pd_set(&Family::YBurst, information_set, &maps[1..]), Ok(false));

    let swap = Permutation::new([26].into_iter().chain(1..26).chain([0])).unwrap();
    assert_eq!(code.is_pd_set(&[swap], information_set, &[vec![0]]), Ok(false));

    let four_lines = sample.positions_of(&sample.curve.points()[..code.dimension()]);
    assert_eq!(code.is_pd_set(&[], information_set, &[]), Ok(true));
    assert_eq!(code.is_pd_set(&[], &four_lines, &[]), Ok(false));
}

/// The figures come from a separate model of these codes.
#[test]
fn the_reach_of_the_sets_equals_that_of_an_independent_model() {
    let figures: [(usize, &[u64]); 6] = [
        (2, &[20, 55, 114, 23, 111, 224]),
        (3, &[15, 44, 95]),
        (4, &[18, 48, 100]),
        (5, &[18, 53, 112, 17, 97, 216]),
        (7, &[10, 33, 76]),
        (8, &[18, 50, 108]),
    ];
    for (row, expected) in figures {
        let (name, property) = &reach::PROPERTIES[row];
        let computed: Vec<u64> =
            reach::largest_gammas(property).unwrap().into_iter().flatten().collect();
        assert_eq!(&computed[..expected.len()], expected, "{name}");
    }
}
