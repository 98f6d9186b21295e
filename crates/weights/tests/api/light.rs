use budget::Budget;
use weights::{LightWords, Words};

use crate::codes::*;

/// Binary words below twice the distance are minimal. A little more work is offered each time.
#[test]
fn a_weight_comes_whole_or_not_at_all() {
    for seed in 0..12 {
        let generator = random(2, (10, 28), 1.0, seed);
        let (counts, distance) = (plain_counts(&generator), plain_distance(&generator));
        let mut light = LightWords::new(Words::SpannedBy(&generator)).unwrap();
        for expected in (distance..2 * distance).filter(|&weight| counts[weight] > 0).take(3) {
            let mut meters = (0..30).map(|doublings| Budget::steps(1 << doublings).start());
            let words = meters.find_map(|mut meter| light.next_weight(1000, &mut meter).unwrap());
            let weights = Vec::from_iter(words.unwrap().iter().map(|word| weight(word)));
            assert_eq!(weights, vec![expected; counts[expected] as usize], "seed {seed}");
        }
    }
}
