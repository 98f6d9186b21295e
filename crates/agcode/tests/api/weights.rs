use std::collections::BTreeSet;

use agcode::{Budget, DistanceSearch, Error, LightWords, LinearCode};
use gf::Field;
use itertools::Itertools;
use linalg::{Matrix, Permutation};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

fn weight(word: &[u16]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

fn random_code(order: u32, shape: (usize, usize), density: f64, seed: u64) -> LinearCode<u16> {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let entry = |_, _| if rng.random_bool(density) { rng.random_range(0..order) as u16 } else { 0 };
    LinearCode::new(&Matrix::from_fn(&Field::new(order).unwrap(), shape, entry).unwrap()).unwrap()
}

/// The non-zero words that start with 1.
fn all_words(code: &LinearCode<u16>) -> Vec<Vec<u16>> {
    let (field, rows) = (code.field(), code.generator().unwrap().to_rows());
    let mut words: Vec<Vec<u16>> = Vec::new();
    for (index, leading) in rows.iter().enumerate() {
        let mut coset = vec![leading.clone()];
        for row in &rows[index + 1..] {
            let add = |(mut word, factor): (Vec<u16>, u16)| {
                field.add_scaled(&mut word, factor, row);
                word
            };
            coset = coset.into_iter().cartesian_product(field.elements()).map(add).collect();
        }
        words.append(&mut coset);
    }
    words
}

fn proved_distance(search: &DistanceSearch, code: &LinearCode<u16>) -> Option<usize> {
    let bounds = search.run(code, |_| {}).unwrap();
    assert!(bounds.is_complete());
    assert_eq!(bounds.codeword().map(weight), bounds.distance());
    assert!(bounds.codeword().is_none_or(|word| code.contains(word).unwrap()));
    assert_eq!(bounds.code().distance(), bounds.distance());
    bounds.distance()
}

/// The cyclic code that the squares modulo a prime generate, with or without zero.
fn residue_code(order: u32, prime: usize, at_zero: u16) -> LinearCode<u16> {
    let squares: BTreeSet<usize> = (1..prime).map(|x| x * x % prime).collect();
    let entry =
        |i, j| if i == j { at_zero } else { squares.contains(&((prime + j - i) % prime)).into() };
    let field = Field::new(order).unwrap();
    LinearCode::new(&Matrix::from_fn(&field, (prime, prime), entry).unwrap()).unwrap()
}

#[test]
fn distances_equal_brute_force() {
    for (seed, (order, most_rows)) in
        (0..150).zip([(2, 13), (3, 8), (4, 6), (9, 4), (49, 3), (257, 2)].iter().cycle())
    {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let rows = rng.random_range(0..=*most_rows);
        let length =
            rows + [rng.random_range(0..8), rng.random_range(0..150)][seed as usize / 6 % 2];
        let code = random_code(*order, (rows, length.max(1)), rng.random_range(0.4..1.0), seed);
        let expected = all_words(&code).iter().map(|word| weight(word)).min();
        assert_eq!(proved_distance(&DistanceSearch::new(), &code), expected, "seed {seed}");
    }
}

#[test]
fn light_words_are_the_minimal_words_by_weight() {
    let shapes = [(2, 9, 20), (2, 9, 12), (3, 6, 11), (4, 4, 70), (8, 4, 9), (31, 3, 8), (5, 3, 3)];
    for (seed, (order, rows, length)) in (0..).zip(shapes) {
        let code = random_code(order, (rows, length), 0.9, seed);
        let all = all_words(&code);
        let support =
            |word: &[u16]| word.iter().fold(0, |bits, &one| bits << 1 | u128::from(one != 0));
        let supports: BTreeSet<u128> = all.iter().map(|word| support(word)).collect();
        let is_minimal = |bits: u128| supports.range(..bits).all(|other| other & !bits != 0);
        let minimal = all.into_iter().filter(|word| is_minimal(support(word)));
        let expected = minimal.sorted_by_key(|word| (weight(word), word.clone())).collect_vec();
        let spanned = LightWords::spanned_by(&code.generator().unwrap());
        for light in [spanned, LightWords::checked_by(&code.parity_check().unwrap())] {
            let (mut light, meter) = (light.unwrap(), &mut Budget::default().start());
            assert_eq!(light.next_weight(0, meter).unwrap(), None);
            let layers = std::iter::from_fn(|| light.next_weight(usize::MAX, meter).unwrap());
            assert_eq!(layers.take_while(|words| !words.is_empty()).concat(), expected);
        }
    }
}

#[test]
fn high_rate_codes_have_their_known_numbers_of_light_words() {
    // The extended Hamming code of length n has n(n − 1)(n − 2)/24 words of weight 4.
    let entry = |row: usize, column: usize| ((column | 64) >> row & 1) as u16;
    let checks = Matrix::from_fn(&Field::new(2).unwrap(), (7, 64), entry).unwrap();
    let mut light = LightWords::checked_by(&checks).unwrap();
    let words = light.next_weight(usize::MAX, &mut Budget::default().start()).unwrap().unwrap();
    assert_eq!((weight(&words[0]), words.len()), (4, 64 * 63 * 62 / 24));

    // The BCH code with the zeros α, α³ and α⁵, in an order that hides its shift.
    let field = Field::<u16>::new(128).unwrap();
    let entry =
        |row: usize, x: usize| field.pow(x as u16 + 1, 1 + 2 * (row as u64 / 7)) >> (row % 7) & 1;
    let checks = Matrix::from_fn(&Field::new(2).unwrap(), (21, 127), entry).unwrap();
    let code = LinearCode::new(&checks).unwrap().dual().unwrap();
    assert_eq!(proved_distance(&DistanceSearch::new(), &code), Some(7));
    let mut light = LightWords::checked_by(&checks).unwrap();
    let words = light.next_weight(usize::MAX, &mut Budget::default().start()).unwrap().unwrap();
    assert_eq!(words.len(), 48_387);
}

#[test]
fn residue_codes_have_their_known_distances() {
    for (order, prime, at_zero, shape) in [
        (2, 23, 0, (12, 7)),
        (2, 47, 0, (24, 11)),
        (2, 47, 1, (23, 12)),
        (2, 41, 0, (20, 10)),
        (3, 11, 0, (6, 5)),
        (3, 11, 1, (5, 6)),
        (3, 23, 0, (12, 8)),
    ] {
        let code = residue_code(order, prime, at_zero);
        assert_eq!(
            (code.dimension(), proved_distance(&DistanceSearch::new(), &code).unwrap()),
            shape
        );
    }
}

#[test]
fn a_search_that_is_cut_short_gives_true_bounds() {
    let code = random_code(2, (36, 80), 1.0, 1);
    let distance = proved_distance(&DistanceSearch::new(), &code).unwrap();
    let bounds = [0, 1 << 18, 1 << 20]
        .map(|work| DistanceSearch::new().work(work).run(&code, |_| {}).unwrap());
    assert!(bounds.iter().all(|one| (one.at_least()..=one.at_most()).contains(&distance)));
    assert!(bounds[0].at_least() < bounds[2].at_least() && bounds[2].distance().is_none());
    assert_eq!(bounds[2].code().distance_at_least(), bounds[2].at_least());
}

#[test]
fn threads_do_not_change_the_word() {
    let code = random_code(3, (22, 48), 1.0, 2);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| DistanceSearch::new().run(&code, |_| {}).unwrap())
    });
    assert_eq!(one.codeword().unwrap(), three.codeword().unwrap());
}

#[test]
fn false_claims_are_refused() {
    let code = residue_code(2, 47, 0);
    let refusal = DistanceSearch::new().run(&code.clone().with_distance(9).unwrap(), |_| {});
    assert_eq!(refusal.unwrap_err().to_string(), "the minimum distance is not 9: it is 11");
    let multiply = |factor: usize| Permutation::new((0..47).map(|x| x * factor % 47)).unwrap();
    let search = DistanceSearch::new().symmetries(&[multiply(2), multiply(46)]);
    assert_eq!(search.run(&code, |_| {}).unwrap_err(), Error::NotSymmetry { index: 1 });
}

#[test]
fn a_code_counts_its_words_from_either_matrix() {
    for code in [random_code(4, (3, 9), 1.0, 0), random_code(3, (7, 10), 1.0, 0)] {
        let mut expected = vec![0; code.length() + 1];
        expected[0] = 1;
        all_words(&code).iter().for_each(|word| expected[weight(word)] += code.field().order() - 1);
        let counts = code.weight_distribution(None, &Budget::default()).unwrap();
        assert_eq!(counts, expected.into_iter().map(Into::into).collect_vec());
    }
}

#[test]
fn a_proved_distance_answers_for_the_weights_below_it() {
    let curve = curves::Curve::<u8>::new(4, 2).unwrap();
    let code = agcode::OnePointCode::new(&curve, 32, &agcode::PointOrder::Orbit).unwrap();
    let refusal = code.weight_distribution(None, &Budget::default()).unwrap_err();
    let too_many = agcode::WeightsError::TooManyWords { up_to: 64, within_reach: 31 };
    assert_eq!(refusal, Error::Weights(too_many));
    let counts = code.weight_distribution(Some(31), &Budget::steps(0)).unwrap();
    assert_eq!(counts.iter().join(""), format!("1{}", "0".repeat(31)));
}
