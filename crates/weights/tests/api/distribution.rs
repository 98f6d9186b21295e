use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use budget::{Budget, Halt, QUICK_WORK};
use gf::Field;
use itertools::Itertools;
use num_bigint::BigUint;
use weights::{Error, Words};

use crate::codes::*;

fn count(words: Words<'_>, up_to: Option<usize>, work: u64) -> Result<Vec<BigUint>, Error> {
    words.distribution(up_to, &mut Budget::steps(work).start())
}

fn big(counts: &[u64]) -> Vec<BigUint> {
    counts.iter().map(|&count| count.into()).collect()
}

/// Too little work for the whole count, so that it goes as far as it can by light words.
fn count_light_words(words: Words<'_>, work: u64) -> Vec<BigUint> {
    let Err(Error::TooManyWords { within_reach, .. }) = count(words, None, work) else {
        panic!("the whole count was not refused");
    };
    count(words, Some(within_reach), work).or(count(words, Some(within_reach - 1), work)).unwrap()
}

#[test]
fn counts_equal_brute_force() {
    let fields = [(2, 13), (3, 8), (4, 6), (5, 5), (9, 4), (16, 3), (27, 3), (257, 2), (512, 1)];
    for (seed, (order, most_rows)) in (0..180).zip(fields.into_iter().cycle()) {
        let rows = most_rows - seed as usize / 9 % (most_rows + 1);
        let length = rows + [1, 0, 3, 7, 60, 140][seed as usize / 9 % 6] % (1000 / order as usize);
        let generator = random(order, (rows, length), [1.0, 0.5][seed as usize % 2], seed);
        let (expected, up_to) = (big(&plain_counts(&generator)), seed as usize % (length + 1));
        for words in [Words::SpannedBy(&generator), Words::CheckedBy(&generator.kernel().unwrap())]
        {
            assert_eq!(count(words, None, QUICK_WORK).unwrap(), expected, "seed {seed}");
            assert_eq!(count(words, Some(up_to), QUICK_WORK).unwrap(), expected[..=up_to]);
        }
    }
}

#[test]
fn counts_equal_those_of_guava() {
    for line in include_str!("../data/distributions.jsonl").lines() {
        let code: serde_json::Value = serde_json::from_str(line).unwrap();
        let rows: Vec<String> = serde_json::from_value(code["rows"].clone()).unwrap();
        let expected: Vec<u64> = serde_json::from_value(code["weights"].clone()).unwrap();
        let (order, shape) = (code["field"].as_u64().unwrap() as u32, (rows.len(), rows[0].len()));
        let generator = matrix(order, shape, |i, j| (rows[i].as_bytes()[j] - b'0').into());
        let counts = count(Words::SpannedBy(&generator), None, QUICK_WORK / 5);
        assert_eq!(counts, Ok(big(&expected)), "{}", code["name"]);
    }
}

#[test]
fn light_words_are_counted_as_in_the_whole_list() {
    let shapes = [(2, 26, 70), (2, 60, 86), (3, 17, 36), (4, 14, 40), (4, 30, 44), (13, 8, 18)];
    let random_codes = shapes.map(|(order, rows, length)| random(order, (rows, length), 1.0, 5));
    // Its weights are multiples of 4.
    let doubly_even = bch_checks(6, 11);
    for generator in random_codes.iter().chain([&doubly_even]) {
        let words = Words::SpannedBy(generator);
        let (all, light) = (count(words, None, QUICK_WORK), count_light_words(words, 12_000_000));
        assert_eq!(light, all.unwrap()[..light.len()], "{:?}", generator.shape());
        assert!(light[1..].iter().any(|count| *count != BigUint::ZERO));
    }
}

#[test]
fn a_direct_sum_is_counted_by_its_summands() {
    let hamming = bch_checks(3, 3).kernel().unwrap();
    let zero_column = matrix(2, (0, 1), |_, _| 0);
    let generator = direct_sum(&[vec![hamming; 30], vec![zero_column]].concat());
    let counts = count(Words::SpannedBy(&generator), None, QUICK_WORK / 10).unwrap();
    assert_eq!(counts[..7], big(&[1, 0, 0, 30 * 7, 30 * 7, 0, 435 * 49]));
    assert_eq!(counts[210..], big(&[1, 0]));
    assert_eq!(counts.iter().sum::<BigUint>(), BigUint::from(1_u128 << 120));
    assert_eq!(count(Words::SpannedBy(&generator), Some(6), QUICK_WORK).unwrap(), counts[..7]);
}

#[test]
fn reed_solomon_codes_are_counted_by_formula() {
    let field = Field::<u16>::new(256).unwrap();
    let checks = matrix(256, (32, 255), |row, x| field.zeta_pow(((row + 1) * x) as u64));
    let counts = count(Words::CheckedBy(&checks), None, QUICK_WORK / 10).unwrap();
    let supports = (0..33_u32).fold(BigUint::from(1_u8), |all, i| all * (255 - i) / (i + 1));
    assert_eq!(counts.iter().positions(|count| *count != BigUint::ZERO).nth(1), Some(33));
    assert_eq!(counts[33], supports * 255_u32);
    assert_eq!(counts.iter().sum::<BigUint>(), BigUint::from(256_u32).pow(223));
}

#[test]
fn long_codes_with_small_duals_are_counted_whole() {
    let counts = count(Words::CheckedBy(&bch_checks(10, 3)), None, QUICK_WORK / 100).unwrap();
    assert_eq!(counts[..5], big(&[1, 0, 0, 1023 * 1022 / 6, 1023 * 1022 * 1020 / 24]));
    assert_eq!(counts.iter().sum::<BigUint>(), BigUint::from(2_u8).pow(1013));
}

#[test]
fn too_many_words_are_refused_at_once_with_a_weight_that_works() {
    let checks = bch_checks(7, 21);
    let (words, meter) = (Words::CheckedBy(&checks), &mut Budget::default().start());
    let refusal = words.distribution(None, meter).unwrap_err();
    assert!(matches!(refusal, Error::TooManyWords { up_to: 127, within_reach: 15..21 }));
    assert!(meter.spent() < QUICK_WORK / 20);

    let work = QUICK_WORK / 20;
    let Err(Error::TooManyWords { within_reach, .. }) = count(words, Some(20), work) else {
        panic!("the count was not refused");
    };
    assert_eq!(count(words, Some(within_reach), work).unwrap().len(), within_reach + 1);
    let refusal = Error::TooManyWords { up_to: within_reach + 1, within_reach };
    assert_eq!(count(words, Some(within_reach + 1), work), Err(refusal));
}

#[test]
fn an_interrupted_count_gives_no_numbers() {
    for (rows, up_to) in [(32, None), (50, Some(14))] {
        let stop = Arc::new(AtomicBool::new(false));
        let budget = Budget::default().with_flag(stop.clone());
        let budget = budget.on_report(move |_| stop.store(true, Ordering::Relaxed));
        let generator = random(2, (rows, 100), 1.0, 0);
        let counts = Words::SpannedBy(&generator).distribution(up_to, &mut budget.start());
        assert_eq!(counts, Err(Error::Halted(Halt::Interrupted)));
    }
}
