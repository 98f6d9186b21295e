use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use budget::{Budget, QUICK_WORK, Report};
use gf::Field;
use linalg::{Matrix, Permutation};
use weights::{Bounds, DistanceProgress, Error, Known, LightWords, Words};

use crate::codes::*;

/// What `info` spends on the distance.
const BRIEF: u64 = QUICK_WORK / 2;

fn known(at_least: usize, symmetries: &[Permutation]) -> Known {
    let mut known = Known::default();
    (known.at_least, known.symmetries) = (at_least, symmetries.to_vec());
    known
}

/// The bounds, once their word is checked, and the work that they took.
fn search(words: Words<'_>, known: &Known, work: u64) -> (Bounds, u64) {
    let meter = &mut Budget::steps(work).start();
    let bounds = words.distance(known, meter, |_| ()).unwrap();
    if let Some(word) = &bounds.word {
        assert_eq!(weight(word), bounds.at_most);
        match words {
            Words::SpannedBy(rows) => assert!(rows.transposed().solve(word).unwrap().is_some()),
            Words::CheckedBy(rows) => {
                let column = Matrix::from_rows(rows.field(), &[word]).unwrap().transposed();
                assert_eq!(weight(rows.product(&column).unwrap().as_slice()), 0);
            }
        }
    }
    (bounds, meter.spent())
}

fn settle(words: Words<'_>, known: &Known, work: u64) -> usize {
    let (bounds, _) = search(words, known, work);
    assert!(bounds.at_least == bounds.at_most && bounds.word.is_some(), "{bounds:?}");
    bounds.at_most
}

#[test]
fn direct_sums_have_the_least_distance_of_their_summands() {
    for (seed, order) in (0..60).zip([2, 3, 4, 2, 7].into_iter().cycle()) {
        let shapes = [(4, 12), (3, 9 + seed as usize % 5), (4, 14)];
        let parts = shapes.map(|shape| random(order, shape, 0.9, 3 * seed + shape.1 as u64));
        let expected = parts.iter().map(plain_distance).min().unwrap();
        let (generator, at_least) = (direct_sum(&parts), 1 + seed as usize % expected);
        for words in [Words::SpannedBy(&generator), Words::CheckedBy(&generator.kernel().unwrap())]
        {
            assert_eq!(settle(words, &known(at_least, &[]), BRIEF), expected, "seed {seed}");
        }
    }
}

/// Blocks of circulants with a few fixed positions, so that the orbits differ in size.
#[test]
fn symmetries_with_uneven_orbits_give_true_bounds() {
    for (seed, order) in (0..120).zip([2, 2, 3].into_iter().cycle()) {
        let (cycle, fixed) = (if order == 2 { 5 } else { 4 }, seed as usize % 7);
        let moved = cycle * (3 + seed as usize % 4);
        let image = |x: usize, by| if x < moved { x - x % cycle + (x + by) % cycle } else { x };
        let first = random(order, (2, moved + fixed), 1.0, seed);
        let entry = |row: usize, x| first.array()[(row / cycle, image(x, row % cycle))];
        let generator = matrix(order, (2 * cycle, moved + fixed), entry);
        let shift = Permutation::new((0..moved + fixed).map(|x| image(x, 1))).unwrap();
        let (expected, meter) = (plain_distance(&generator), &mut Budget::default().start());
        let watch = |now: DistanceProgress| assert!(now.at_least <= expected, "seed {seed}");
        let found = Words::SpannedBy(&generator).distance(&known(1, &[shift]), meter, watch);
        assert_eq!(found.map(|found| (found.at_least, found.at_most)), Ok((expected, expected)));
    }
}

/// The flag is raised at each report in turn, and so within every step.
#[test]
fn an_interrupted_step_proves_nothing() {
    for seed in 0..10 {
        let generator = random(2, (9, 20), 1.0, seed);
        for last_report in 0.. {
            let (stop, mut reported) = (Arc::new(AtomicBool::new(false)), Vec::new());
            let meter = &mut Budget::default().with_flag(stop.clone()).start();
            let watch = |now: DistanceProgress| {
                reported.push(now.at_least);
                stop.store(reported.len() > last_report, Ordering::Relaxed);
            };
            let bounds = Words::SpannedBy(&generator).distance(&Known::default(), meter, watch);
            let at_least = bounds.unwrap().at_least;
            let Some(&before) = reported.get(last_report) else {
                assert_eq!(at_least, plain_distance(&generator));
                break;
            };
            assert_eq!(at_least, before, "seed {seed}, report {last_report}");
        }
    }
}

#[test]
fn a_word_that_meets_the_bch_bound_is_soon_found() {
    for (degree, designed) in [(7, 21), (8, 37), (9, 13)] {
        let known = known(designed, &[multiplier(2, (1 << degree) - 1)]);
        let checks = bch_checks(degree, designed);
        assert_eq!(settle(Words::CheckedBy(&checks), &known, BRIEF), designed);
    }
}

/// Random windows alone come nowhere near. The second code's weights are 0 or 3 modulo 4.
#[test]
fn light_words_are_found_among_those_that_a_symmetry_fixes() {
    let (checks, symmetries) = (bch_checks(9, 73), [multiplier(2, 511)]);
    assert_eq!(settle(Words::CheckedBy(&checks), &known(73, &symmetries), BRIEF), 73);
    let generator = bch_checks(9, 109).kernel().unwrap();
    assert_eq!(settle(Words::SpannedBy(&generator), &known(109, &symmetries), BRIEF), 111);
    let checks = bch_checks(10, 33);
    assert_eq!(settle(Words::CheckedBy(&checks), &known(33, &[multiplier(2, 1023)]), BRIEF), 33);
}

#[test]
fn long_easy_codes_take_little_work() {
    let ones = matrix(2, (1, 5000), |_, _| 1);
    let residues = residue_code(2, 47).echelon().matrix;
    for (words, distance) in [
        (Words::CheckedBy(&bch_checks(8, 3)), 3),
        (Words::CheckedBy(&bch_checks(10, 3)), 3),
        (Words::SpannedBy(&bch_checks(10, 3)), 512),
        (Words::SpannedBy(&ones), 5000),
        (Words::CheckedBy(&ones), 2),
        (Words::SpannedBy(&reed_muller(1, 11)), 1024),
        (Words::CheckedBy(&reed_muller(1, 11)), 4),
        (Words::SpannedBy(&direct_sum(&vec![residues; 8])), 11),
        (Words::CheckedBy(&direct_sum(&vec![bch_checks(3, 3); 100])), 3),
    ] {
        assert_eq!(settle(words, &Known::default(), BRIEF / 4), distance);
    }
}

#[test]
fn long_hard_codes_keep_within_their_work() {
    let (bounds, spent) =
        search(Words::SpannedBy(&reed_muller(3, 9)), &Known::default(), BRIEF / 8);
    assert!(spent <= BRIEF / 8 && (8..64).contains(&bounds.at_least) && bounds.at_most == 64);
    let (bounds, spent) =
        search(Words::CheckedBy(&gallager_checks(504)), &Known::default(), BRIEF / 4);
    assert!(spent <= BRIEF / 4 && (4..bounds.at_most).contains(&bounds.at_least));
}

#[test]
fn only_a_cauchy_matrix_is_taken_for_one() {
    let field = Field::<u16>::new(64).unwrap();
    let vandermonde = |points: &[u16], rows| {
        matrix(64, (rows, points.len()), |row, column| field.pow(points[column], row as u64))
    };
    let points = Vec::from_iter(0..60);
    let meets_singleton = vandermonde(&points, 25);
    assert_eq!(settle(Words::SpannedBy(&meets_singleton), &Known::default(), BRIEF / 100), 36);
    // A repeated point spoils it, whichever side of the window it falls on.
    for repeated in 0..8 {
        let generator = vandermonde(&[&points[..8], &[repeated]].concat(), 3);
        assert_eq!(settle(Words::SpannedBy(&generator), &Known::default(), BRIEF), 6);
        assert_eq!(settle(Words::CheckedBy(&generator), &Known::default(), BRIEF), 2);
    }
    for seed in 0..200 {
        let generator = random(11, (3, 5 + seed as usize % 3), 1.0, seed);
        let found = settle(Words::SpannedBy(&generator), &Known::default(), BRIEF);
        assert_eq!(found, plain_distance(&generator), "seed {seed}");
    }
}

#[test]
fn progress_goes_to_the_budget() {
    let texts = Arc::new(Mutex::new(Vec::new()));
    let heard = texts.clone();
    let budget = Budget::default().on_report(move |report| {
        heard.lock().unwrap().extend(match report {
            Report::Progress(text) => Some(text.to_owned()),
            _ => None,
        });
    });
    let golay = residue_code(2, 23);
    Words::SpannedBy(&golay).distance(&Known::default(), &mut budget.start(), |_| ()).unwrap();
    assert_eq!(texts.lock().unwrap()[0], "finding the distance: 3 ≤ d ≤ 12, 0% done");
}

#[test]
fn the_share_that_is_done_rises_to_the_whole() {
    let (golay, mut shares) = (residue_code(2, 23), Vec::new());
    let watch = |now: DistanceProgress| shares.extend((now.at_most == 7).then_some(now.done));
    let meter = &mut Budget::default().start();
    Words::SpannedBy(&golay).distance(&Known::default(), meter, watch).unwrap();
    assert!(shares.is_sorted() && (0.0..0.5).contains(&shares[0]), "{shares:?}");
    assert!((0.99..=1.01).contains(&shares[shares.len() - 1]), "{shares:?}");
}

#[test]
fn bad_input_is_refused() {
    let (golay, meter) = (residue_code(2, 23), &mut Budget::default().start());
    let mut refusal = |known| Words::SpannedBy(&golay).distance(&known, meter, |_| ()).unwrap_err();
    assert_eq!(refusal(known(1, &[multiplier(22, 23)])), Error::NotSymmetry { index: 0 });
    let mut short = Known::default();
    short.word = Some(vec![1; 7]);
    assert_eq!(refusal(short).to_string(), "expected length 23, found length 7");
    let refusal = LightWords::new(Words::SpannedBy(&matrix(2, (1, 65_537), |_, _| 1)));
    assert_eq!(refusal.unwrap_err(), Error::LengthLimit { length: 65_537, limit: 65_536 });
}

#[test]
fn public_types_cross_threads() {
    fn shared<T: Send + Sync>() {}
    shared::<(Words<'_>, Known, Bounds, DistanceProgress, LightWords, Error)>();
}
