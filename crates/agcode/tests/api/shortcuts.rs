//! The ways in which one-point codes do without a dense matrix, against plain ones.

use agcode::curves::PointedCurve;
use agcode::gf::Field;
use agcode::linalg::{Matrix, Permutation};
use agcode::{AlgebraicDecoder, CurveCode, LinearCode, Outcome, PointOrder};
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::divisors::{degree, random_cases};

/// The codewords are monomials, so that no encoder is built.
#[test]
fn the_line_decodes_over_every_field() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for (order, distance) in [
        (2, 1),
        (3, 3),
        (128, 21),
        (256, 37),
        (256, 200),
        (729, 30),
        (4096, 101),
        (65521, 6),
        (65536, 9),
    ] {
        let field = Field::<u16>::new(order).unwrap();
        let (line, gamma) =
            (PointedCurve::line(&field).unwrap(), u64::from(order) - distance as u64);
        let decoder =
            AlgebraicDecoder::on_curve(&CurveCode::new(&line, gamma, &PointOrder::Sorted).unwrap())
                .unwrap();
        assert_eq!(decoder.reach(), distance);
        let sent = Vec::from_iter(field.elements().map(|x| field.pow(x, gamma)));
        for erased in [0, 1, distance / 2, distance - 1].into_iter().filter(|&e| e < distance) {
            let damaged = (0..sent.len()).sample(&mut rng, erased + (distance - 1 - erased) / 2);
            let mut word = sent.clone();
            damaged
                .iter()
                .for_each(|&p| word[p] = field.add(word[p], rng.random_range(1..order) as u16));
            let outcome = decoder.decode(&word, &damaged[..erased]).unwrap();
            assert!(outcome == Outcome::Decoded(sent.clone()), "{order}, {erased}");
        }
    }
}

#[test]
fn information_sets_and_high_rate_maps_agree_with_elimination() {
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    for (curve, terms) in random_cases(6).take(200) {
        let code =
            CurveCode::new(&curve, degree(&terms).unsigned_abs(), &PointOrder::Sorted).unwrap();
        let (generator, mut order) = (code.generator().unwrap(), Vec::from_iter(0..code.length()));
        assert_eq!(code.information_set(), generator.echelon().pivots);
        order.shuffle(&mut rng);
        let pivots = generator.echelon_preferring(&order).unwrap().pivots;
        assert_eq!(
            code.information_set_preferring(&order).unwrap(),
            pivots.into_iter().sorted().collect_vec()
        );

        let bare = LinearCode::new(&generator).unwrap();
        for map in code.automorphism_generators().into_iter().chain(Permutation::new(order)) {
            let keeps =
                generator.rows().all(|row| bare.contains(&map.apply(row).unwrap()).unwrap());
            assert_eq!(bare.is_automorphism(&map), Ok(keeps));
        }
    }
}

/// Both sides of this code's extension matrix are large, so only its transpose is kept.
#[test]
fn a_large_gate_encodes_single_words_and_batches() {
    let field = Field::<u16>::new(32 * 32).unwrap();
    let curve =
        PointedCurve::separated(&field, &[0, 1, 1], &[[0; 33].as_slice(), &[1]].concat()).unwrap();
    let code = CurveCode::new(&curve, 900, &PointOrder::Sorted).unwrap();
    let (encoder, orders) = (code.encoder().unwrap(), 870..=900);
    let points = Vec::from_iter(0..code.length());
    let words = Vec::from_iter(orders.map(|order| curve.functions().values(order, &points)));
    let messages = Vec::from_iter(words.iter().map(|word| encoder.message(word).unwrap()));
    let mut encoded = vec![0; words.len() * code.length()];
    encoder.encode_batch(&messages.concat(), &mut encoded).unwrap();
    assert!(encoded == words.concat() && encoder.encode(&messages[0]).unwrap() == words[0]);
    let checks = encoder.parity_checks(&encoder.check_set()[..3]).unwrap();
    let syndromes =
        checks.product(&Matrix::from_rows(&field, &words).unwrap().transposed()).unwrap();
    assert!(checks.rank() == 3 && syndromes.rank() == 0);
}
