//! Each construction against the list of its codewords.

use constructions::linalg::Matrix;
use constructions::linalg::gf::{Field, Modulus};
use constructions::{Construction, Cyclic, Distance, Name, Step, subfield_elements};
use itertools::{Itertools, repeat_n};

type OnWord<'a> = dyn Fn(Vec<u8>) -> Option<Vec<u8>> + 'a;

fn named(text: &str, order: u32) -> Construction {
    text.parse::<Name>().and_then(|name| name.build(&Field::new(order)?)).expect(text)
}

fn codewords(generator: &Matrix<u8>) -> Vec<Vec<u8>> {
    let (field, basis) = (generator.field(), generator.echelon().matrix);
    let messages = repeat_n(field.elements(), basis.shape().0).multi_cartesian_product();
    let encode = |message: Vec<u8>| {
        let mut word = vec![0; basis.shape().1];
        message.iter().zip(basis.rows()).for_each(|(&a, row)| field.add_scaled(&mut word, a, row));
        word
    };
    messages.map(encode).sorted().collect()
}

/// The stated distance is true, and each row meets the checks of the stated alternant code.
fn assert_holds(what: &str, generator: &Matrix<u8>, stated: &Distance) {
    if f64::from(generator.field().order()).powi(generator.shape().0 as i32) < 70_000.0 {
        let weights =
            codewords(generator).into_iter().map(|w| w.iter().filter(|&&a| a > 0).count());
        let Some(d) = weights.filter(|&weight| weight > 0).min() else { return };
        assert!(stated.at_least <= d && (!stated.is_exact || stated.at_least == d), "{what}: {d}");
    }
    let Some(code) = &stated.within else { return };
    let field = Field::<u16>::with_modulus(&code.modulus).expect("a field");
    assert!(code.locators.iter().all_unique() && !code.multipliers.contains(&0), "{what}");
    for (row, power) in
        generator.rows().collect_vec().into_iter().cartesian_product(0..code.designed_distance - 1)
    {
        let terms = row.iter().zip(&code.locators).zip(&code.multipliers).map(|((&c, &a), &v)| {
            let factor = field.mul(v as u16, field.pow(a as u16, power as u64));
            field.mul(code.symbols[usize::from(c)] as u16, factor)
        });
        assert_eq!(terms.fold(0, |sum, term| field.add(sum, term)), 0, "{what}: check {power}");
    }
}

fn assert_both_hold(what: &str, code: &Construction) {
    assert_holds(what, &code.generator, &code.distance);
    assert_holds(what, &code.generator.kernel().expect("a dual"), &code.dual_distance);
}

#[test]
fn named_codes_have_their_textbook_parameters() {
    for (name, order, parameters) in [
        ("hamming:4", 2, (15, 11, 3)),
        ("hamming:2", 9, (10, 8, 3)),
        ("simplex:5", 2, (31, 5, 16)),
        ("simplex:3", 4, (21, 3, 16)),
        ("golay:23", 2, (23, 12, 7)),
        ("golay:24", 2, (24, 12, 8)),
        ("golay:11", 3, (11, 6, 5)),
        ("golay:12", 3, (12, 6, 6)),
        ("rm:2,5", 2, (32, 16, 8)),
        ("rm:0,3", 2, (8, 1, 8)),
        ("rm:3,3", 2, (8, 8, 1)),
        ("rm:0,0", 2, (1, 1, 1)),
        ("bch:31,8", 2, (31, 11, 11)),
        ("bch:127,21", 2, (127, 64, 21)),
        ("bch:511,13", 2, (511, 457, 13)),
        ("bch:17,4", 4, (17, 5, 9)),
        ("bch:13,4", 3, (13, 7, 4)),
        ("bch:1,1", 2, (1, 1, 1)),
        ("rs:7,3", 8, (7, 3, 5)),
        ("rs:6,2", 11, (6, 2, 5)),
        ("rs:1,1", 2, (1, 1, 1)),
        ("qr:17", 2, (17, 9, 5)),
        ("qr:13", 3, (13, 7, 4)),
        ("qr:47", 2, (47, 24, 8)),
        ("qr:23", 3, (23, 12, 6)),
        ("qr:37", 3, (37, 19, 7)),
        ("qr:13", 4, (13, 7, 4)),
        ("qr:5", 4, (5, 3, 3)),
    ] {
        let code = named(name, order);
        let (dimension, length) = code.generator.echelon().matrix.shape();
        assert_eq!((length, dimension), (parameters.0, parameters.1), "{name}");
        assert!(code.distance.at_least >= parameters.2, "{name}: {}", code.distance.at_least);
        assert_eq!(name.parse::<Name>().unwrap().to_string(), name);
        assert_both_hold(name, &code);
    }
}

/// From `GeneratorPol` of GUAVA 3.17, the constant term first.
#[test]
fn the_root_of_unity_is_conways() {
    let polynomial = |name, order| named(name, order).generator.to_rows().remove(0).iter().join("");
    assert_eq!(polynomial("bch:15,5", 2), "100010111000000");
    assert_eq!(polynomial("bch:21,3", 2), "101011100000000000000");
    assert_eq!(polynomial("rs:7,5", 8), "3610000");
}

#[test]
fn every_short_cyclic_code_knows_its_multipliers_and_a_true_bound() {
    let other_modulus = Field::with_modulus(&Modulus::new(9, &[1, 0, 1]).unwrap()).unwrap();
    let fields = [2, 2, 2, 3, 4].map(|order| Field::<u8>::new(order).unwrap());
    for (field, length) in fields.into_iter().chain([other_modulus]).zip([15, 14, 1, 8, 7, 5]) {
        let candidates = repeat_n(field.elements(), length).multi_cartesian_product();
        let monic = candidates.filter(|g| g.iter().rfind(|&&term| term > 0) == Some(&1));
        for code in monic.filter_map(|g| Cyclic::new(&field, &g, length).ok()) {
            let (what, built) = (format!("{code:?}"), code.build().unwrap());
            assert_both_hold(&what, &built);
            let keeps = |images: &[usize]| {
                let moved = built.generator.select_columns(images);
                moved.is_ok_and(|moved| moved.echelon().matrix == built.generator.echelon().matrix)
            };
            let maps = built.symmetries.iter().map(|map| map.images().collect_vec());
            let units = maps.filter(|images| keeps(images) && length > 1);
            let units = units.map(|images| (images[1] + length - images[0]) % length).collect_vec();
            let mut group = vec![1 % length];
            for _ in 0..length {
                let products = group.iter().cartesian_product(&units).map(|(a, b)| a * b % length);
                group = products.chain(group.clone()).sorted().dedup().collect();
            }
            let images = |unit: &usize| (0..length).map(|i| i * unit % length).collect_vec();
            let all = (0..length).filter(|u| images(u).iter().all_unique() && keeps(&images(u)));
            assert_eq!(group, all.collect_vec(), "{what}");
        }
    }
}

#[test]
fn each_step_does_to_the_words_what_it_says() {
    for modulus in [[1, 1, 0, 0, 1], [1, 0, 0, 1, 1], [1, 1, 1, 1, 1]] {
        let field = Field::<u8>::with_modulus(&Modulus::new(16, &modulus).unwrap()).unwrap();
        let rows = [[1, 0, 1, 1, 0], [0, 1, 7, 1, 6], [3, 0, 9, 2, 2]];
        let generator = Matrix::from_rows(&field, &rows).unwrap();
        let (small, subfield) = (subfield_elements(&field, 4).unwrap(), field.subfield(4).unwrap());
        assert_eq!(field.add(field.mul(small[2], small[2]), small[2]), 1);
        let number = |a: u8| small.iter().position(|&b| a == b).map(|number| number as u8);
        let sum = |word: &[u8]| word.iter().fold(0, |sum, &a| field.add(sum, a));
        let cases: [(&str, &OnWord<'_>); 5] = [
            ("puncture:1..3", &|w| Some(vec![w[0], w[4]])),
            ("shorten:4,1", &|w| (w[1] == 0 && w[4] == 0).then(|| vec![w[0], w[2], w[3]])),
            ("extend", &|w| Some([&w[..], &[sum(&w)]].concat())),
            ("subfield:4", &|w| w.into_iter().map(number).collect()),
            ("trace:4", &|w| w.into_iter().map(|a| number(subfield.trace(a))).collect()),
        ];
        for (text, on_word) in cases {
            let step: Step = text.parse().unwrap();
            let expected = codewords(&generator).into_iter().filter_map(on_word).sorted().dedup();
            let child = step.apply(&generator).unwrap();
            assert_eq!((codewords(&child), step.to_string()), (expected.collect(), text.into()));
            if let Some(step) = step.on_dual() {
                let dual = step.apply(&generator.kernel().unwrap()).unwrap();
                assert_eq!(codewords(&dual), codewords(&child.kernel().unwrap()), "{text}");
            }
        }
    }
}

#[test]
fn what_does_not_exist_is_refused_with_the_cause() {
    let binary = Field::<u8>::new(2).unwrap();
    for (name, cause) in [
        ("hamming:1", "at least 2"),
        ("hamming:14", "dense matrix"),
        ("simplex:18446744073709551615", "limit"),
        ("rm:1,4294967296", "limit"),
        ("golay:12", "ternary"),
        ("bch:14,3", "coprime"),
        ("bch:0,0", "limit"),
        ("bch:47,3", "field past the limit"),
        ("rs:7,3", "below the field's order"),
        ("qr:9", "odd prime"),
        ("qr:13", "square modulo"),
        ("bch:15", "bch:N,DELTA"),
    ] {
        let error = name.parse::<Name>().and_then(|name| name.build(&binary)).unwrap_err();
        assert!(error.to_string().contains(cause), "{name}: {error}");
    }
    let hamming = named("hamming:3", 2).generator;
    for step in
        ["puncture:7", "shorten:0..6", "puncture:3..1", "shorten:1,1", "trace:4", "puncture:"]
    {
        assert!(step.parse::<Step>().and_then(|step| step.apply(&hamming)).is_err(), "{step}");
    }
}
