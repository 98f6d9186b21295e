//! Light words drawn at random, and listed up to symmetry.

use std::collections::BTreeSet;

use budget::Budget;
use linalg::{Orbits, Permutation};
use weights::{LightWords, RandomWords, Words};

use crate::codes::{direct_sum, matrix, plain_counts, random, weight};

#[test]
fn draws_find_every_word_of_the_first_weights() {
    let meter = &mut Budget::default().start();
    for (order, shape) in [(2, (12, 30)), (2, (14, 22)), (3, (7, 16)), (4, (5, 14))] {
        let generator = random(order, shape, 1.0, 1);
        let (counts, checks) = (plain_counts(&generator), generator.kernel().unwrap());
        for words in [Words::SpannedBy(&generator), Words::CheckedBy(&checks)] {
            let mut drawn = RandomWords::new(words).unwrap();
            for wanted in (1..counts.len()).filter(|&weight| counts[weight] > 0).take(2) {
                let layer = drawn.next_weight(usize::MAX, meter).unwrap().unwrap();
                assert!(layer.iter().all(|word| weight(word) == wanted));
                assert_eq!(layer.len() as u64 * u64::from(order - 1), counts[wanted]);
            }
        }
    }
}

/// The group shifts the circulants of each summand, and exchanges the summands.
#[test]
fn a_listing_up_to_symmetry_has_an_image_of_every_word() {
    let meter = &mut Budget::default().start();
    for seed in 0..4 {
        let row = random(2, (1, 26), 1.0, seed);
        let part = matrix(2, (13, 26), |i, j| row.as_slice()[j / 13 * 13 + (i + j) % 13]);
        let generator = direct_sum(&[part.clone(), part]);
        let shift = Permutation::new((0..52).map(|j| j / 13 * 13 + (j + 1) % 13)).unwrap();
        let swap = Permutation::new((0..52).map(|j| (j + 26) % 52)).unwrap();
        let (words, orbits) = (Words::SpannedBy(&generator), Orbits::of(52, [&shift, &swap]));
        let mut all = LightWords::new(words).unwrap();
        let mut some = LightWords::up_to_symmetry(words, &orbits).unwrap();
        for _ in 0..2 {
            let bound = some.at_least();
            let mut waiting = some.next_weight(usize::MAX, meter).unwrap().unwrap();
            assert!(bound <= weight(&waiting[0]) && weight(&waiting[0]) < some.at_least());
            let mut closure = BTreeSet::new();
            while let Some(word) = waiting.pop() {
                if closure.insert(word.clone()) {
                    waiting.extend([&shift, &swap].map(|map| map.apply(&word).unwrap()));
                }
            }
            assert!(closure.into_iter().eq(all.next_weight(usize::MAX, meter).unwrap().unwrap()));
        }
    }
}
