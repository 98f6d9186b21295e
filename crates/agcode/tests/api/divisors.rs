//! Codes C(D, G) and duals, against SageMath, a plain construction and enumeration.
//!
//! Each line of `divisors.jsonl` comes from SageMath's own Riemann–Roch spaces.

use std::collections::HashSet;

use agcode::curves::{Curve, Equation, Error as CurveError, Point, PointedCurve};
use agcode::gf::Field;
use agcode::linalg::{Matrix, Permutation};
use agcode::{
    AlgebraicDecoder, CurveCode, DivisorCode, Error, LinearCode, OnePointCode, Outcome, PointOrder,
};
use itertools::{Itertools, repeat_n};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;
use serde::Deserialize;

type Terms = Vec<(Option<Point<u16>>, i64)>;

/// Reads sums of powers.
fn curve(order: u32, equation: &str) -> PointedCurve<u16> {
    let field = Field::new(order).unwrap();
    let Some((left, right)) = equation.split_once('=') else {
        return PointedCurve::suzuki(&field).unwrap();
    };
    let [y, x] = [left, right].map(|side| {
        let mut coefficients = vec![0; 20];
        for term in side.split('+') {
            let plain = usize::from(term != "1");
            coefficients[term.split_once('^').map_or(plain, |(_, e)| e.parse().unwrap())] = 1;
        }
        coefficients
    });
    PointedCurve::separated(&field, &y, &x).unwrap()
}

fn sorted_code(curve: &PointedCurve<u16>, terms: &Terms) -> DivisorCode<u16> {
    DivisorCode::new(curve, terms, &PointOrder::Sorted).unwrap()
}

fn random_word(field: &Field<u16>, length: usize, rng: &mut impl Rng) -> Vec<u16> {
    (0..length).map(|_| rng.random_range(0..field.order()) as u16).collect()
}

/// Errors and erasures at the limit, at random or on neighbouring positions, which share lines.
/// The last position is often among them.
fn check_limit(code: &LinearCode<u16>, decoder: &AlgebraicDecoder<u16>, rounds: usize) {
    let (field, length, reach) = (code.field(), code.length(), decoder.reach());
    let mut rng = ChaCha8Rng::seed_from_u64((length * reach) as u64);
    for round in 0..rounds {
        let message = random_word(field, code.dimension(), &mut rng);
        let sent = code.encoder().unwrap().encode(&message).unwrap();
        let mut positions = Vec::from_iter((0..length).rev());
        match round % 3 {
            0 => positions.shuffle(&mut rng),
            1 => positions[1..].shuffle(&mut rng),
            _ => positions.rotate_left(rng.random_range(0..length)),
        }
        let erased = [0, 1, rng.random_range(0..reach), reach][round % 4].min(reach - 1);
        let damaged = &mut positions[..erased + (reach - 1 - erased) / 2];
        damaged.shuffle(&mut rng);
        let mut word = sent.clone();
        for &p in &*damaged {
            let amount = if round % 5 == 0 { 1 } else { rng.random_range(1..field.order()) };
            word[p] = field.add(word[p], amount as u16);
        }
        let errors = decoder.correct(&mut word, &damaged[..erased]).unwrap();
        assert!(errors == Some(damaged.len() - erased) && word == sent, "round {round}");
    }
}

#[test]
fn codes_equal_those_of_sagemath_and_decode_at_their_radius() {
    #[derive(Deserialize)]
    struct Reference {
        field: u32,
        curve: String,
        divisor: String,
        designed_distance: usize,
        rref: Vec<Vec<u16>>,
    }
    let lines = include_str!("../curves/divisors.jsonl").lines();
    for line in lines.clone() {
        let reference: Reference = serde_json::from_str(line).unwrap();
        let term = |term: &str| {
            let (multiplicity, point) = term.split_once('*').unwrap();
            let point = point.trim_matches(['(', ')']).split_once(',');
            let point = point.map(|(x, y)| Point { x: x.parse().unwrap(), y: y.parse().unwrap() });
            (point, multiplicity.parse().unwrap())
        };
        let terms = reference.divisor.replace('-', "+-").split('+').map(term).collect();
        let code = sorted_code(&curve(reference.field, &reference.curve), &terms);
        assert_eq!(code.generator().unwrap().to_rows(), reference.rref, "{}", reference.divisor);
        assert!(code.reach() >= reference.designed_distance);
        check_limit(&code, &AlgebraicDecoder::for_divisor(&code).unwrap(), 60);
    }
    assert_eq!(lines.count(), 8);
}

/// The first terms of x and y as power series at a point, found by trying each coefficient.
fn expansion(curve: &PointedCurve<u16>, point: Point<u16>, length: usize) -> [Vec<u16>; 2] {
    let Equation::Separated { y: f, x: g } = curve.equation() else { unreachable!() };
    let field = curve.field();
    let solve = |parameter: usize| {
        let mut series = [point.x, point.y].map(|start| [vec![start], vec![0; length]].concat());
        series[parameter][1] = 1;
        for place in 1..=length {
            series[1 - parameter][place] = field.elements().find(|&coefficient| {
                let mut series = series.clone().map(|terms| terms[..=place].to_vec());
                series[1 - parameter][place] = coefficient;
                compose(field, f, &series[1]) == compose(field, g, &series[0])
            })?;
        }
        Some(series)
    };
    solve(0).or_else(|| solve(1)).unwrap()
}

fn times(field: &Field<u16>, left: &[u16], right: &[u16]) -> Vec<u16> {
    let mut product = vec![0; left.len()];
    (0..left.len()).for_each(|shift| field.add_scaled(&mut product[shift..], left[shift], right));
    product
}

fn compose(field: &Field<u16>, polynomial: &[u16], series: &[u16]) -> Vec<u16> {
    polynomial.iter().rev().fold(vec![0; series.len()], |sum, &coefficient| {
        let mut sum = times(field, &sum, series);
        sum[0] = field.add(sum[0], coefficient);
        sum
    })
}

/// C(D, G) for a G with no affine pole, by power series: the x^a y^b that vanish as G asks.
fn plain_code(code: &DivisorCode<u16>, terms: &Terms) -> LinearCode<u16> {
    let Equation::Separated { y, x } = code.curve().equation() else { unreachable!() };
    let (field, h, u) = (code.field(), y.len() as i64 - 1, x.len() as i64 - 1);
    let gamma = terms.iter().find(|term| term.0.is_none()).map_or(0, |term| term.1);
    let zeros = terms.iter().filter_map(|&(point, m)| Some((point?, usize::try_from(-m).unwrap())));
    let series = Vec::from_iter(zeros.map(|(point, m)| (expansion(code.curve(), point, m + 1), m)));
    let conditions: usize = series.iter().map(|(_, m)| m).sum();
    let mut rows = vec![vec![0; conditions + code.length()]];
    for (a, b) in (0..=gamma).cartesian_product(0..h).filter(|(a, b)| a * h + b * u <= gamma) {
        let power = |e: i64, series: &[u16]| {
            compose(field, &[vec![0; e as usize], vec![1]].concat(), series)
        };
        let at = |x: &[u16], y: &[u16]| times(field, &power(a, x), &power(b, y));
        let mut row =
            Vec::from_iter(series.iter().flat_map(|([x, y], m)| at(x, y).into_iter().take(*m)));
        row.extend(code.points().iter().map(|point| {
            point.map_or(u16::from(a * h + b * u == gamma), |point| at(&[point.x], &[point.y])[0])
        }));
        rows.push(row);
    }
    let echelon = Matrix::from_rows(field, &rows).unwrap().echelon().matrix;
    let kept = echelon.rows().filter(|row| row[..conditions].iter().all(|&c| c == 0));
    span(field, code.length(), kept.map(|row| row[conditions..].to_vec()))
}

fn span(
    field: &Field<u16>,
    length: usize,
    words: impl Iterator<Item = Vec<u16>>,
) -> LinearCode<u16> {
    let rows = Vec::from_iter(words.chain([vec![0; length]]));
    LinearCode::new(&Matrix::from_rows(field, &rows).unwrap()).unwrap()
}

/// Named curves and random ones, each with a divisor of any degree from below 0 to past n + 2g.
pub(crate) fn random_cases(seed: u64) -> impl Iterator<Item = (PointedCurve<u16>, Terms)> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let named = [
        (4, "y^2+y=x^3"),
        (9, "y^3+y=x^4"),
        (8, "y^4+y^2+y=x^7"),
        (8, "suzuki"),
        (2, "suzuki"),
        (7, "y=x"),
        (9, "y^2=x^3+x"),
    ];
    let named = named.map(|(order, equation)| curve(order, equation));
    let draw = move || {
        let field = Field::<u16>::new(*[2, 3, 4, 5, 7, 8, 9, 13].choose(&mut rng)?).ok()?;
        let [y, x] = [(); 2].map(|()| random_word(&field, rng.random_range(2..7), &mut rng));
        let curve = PointedCurve::separated(&field, &y, &x).ok()?;
        let curve = if rng.random_bool(0.5) { curve } else { named.choose(&mut rng)?.clone() };
        let count = rng.random_range(0..curve.points().len().min(5));
        let points =
            Vec::from_iter(curve.points().sample(&mut rng, count).map(|&point| Some(point)));
        let range = if rng.random_bool(0.3) { 1 } else { 7 };
        let mut terms =
            Vec::from_iter(points.into_iter().map(|p| (p, rng.random_range(-range..=range))));
        if terms.is_empty() || rng.random_bool(0.6) {
            terms.push((None, 0));
        }
        let degree = rng.random_range(-2..(curve.points().len() + 2 * curve.genus()) as i64 + 3);
        terms.last_mut()?.1 += degree - terms.iter().map(|term| term.1).sum::<i64>();
        Some((curve, terms))
    };
    std::iter::repeat_with(draw).flatten()
}

pub(crate) fn degree(terms: &Terms) -> i64 {
    terms.iter().map(|term| term.1).sum()
}

/// If C(D, A) is right, then C(D, G) · C(D, A − G) ⊂ C(D, A) bounds C(D, G) from above, and
/// Riemann–Roch gives its dimension. Power series give the codes without affine poles.
#[test]
fn random_divisors_give_the_codes_that_power_series_give() {
    let is_separated = |curve: &PointedCurve<u16>| *curve.equation() != Equation::Suzuki;
    let (mut with_poles, mut without) = (0, 0);
    for (curve, terms) in random_cases(1).filter(|(curve, _)| is_separated(curve)).take(400) {
        let (code, field) = (sorted_code(&curve, &terms), curve.field());
        if terms.iter().all(|&(point, m)| point.is_none() || m <= 0) {
            assert!(
                code.has_same_words(&plain_code(&code, &terms)).unwrap(),
                "{curve:?} {terms:?}"
            );
            without += 1;
        } else if terms.iter().any(|term| term.0.is_none()) {
            // With no base point, L(G) is all that takes L(B) into L(G + B).
            let poles: i64 =
                terms.iter().filter(|term| term.0.is_some()).map(|term| term.1.max(0)).sum();
            let clearing = |&(point, m): &(Option<Point<u16>>, i64)| match point {
                Some(_) => (point, -m.max(0)),
                None => (point, poles + 2 * curve.genus() as i64),
            };
            let factor = Terms::from_iter(terms.iter().map(clearing));
            let sum = Terms::from_iter(terms.iter().zip(&factor).map(|(a, b)| (a.0, a.1 + b.1)));
            let checks = plain_code(&code, &sum).parity_check().unwrap();
            let factors = plain_code(&code, &factor).generator().unwrap();
            let products = checks.rows().flat_map(|check| {
                factors
                    .rows()
                    .map(move |row| check.iter().zip(row).map(|(&a, &b)| field.mul(a, b)).collect())
            });
            let largest = span(field, code.length(), products).dual().unwrap();
            assert!(code.generator().unwrap().rows().all(|row| largest.contains(row).unwrap()));
            if degree(&sum) + (2 * curve.genus() as i64) < code.length() as i64 {
                assert_eq!(code.dimension(), largest.dimension(), "{curve:?} {terms:?}");
                with_poles += 1;
            }
        }
    }
    assert!(with_poles >= 10 && without >= 100, "{with_poles} {without}");
}

#[test]
fn random_codes_and_their_duals_have_their_parameters_and_decode() {
    for (curve, terms) in random_cases(2).take(500) {
        let code = sorted_code(&curve, &terms);
        let dual = code.dual_on_curve().unwrap();
        let (length, genus, degree) = (code.length() as i64, curve.genus() as i64, degree(&terms));
        println!("{curve:?} {terms:?}");
        assert!(dual.has_same_words(&code.dual().unwrap()).unwrap());
        assert!(code.has_same_words(&dual.dual_on_curve().unwrap()).unwrap());
        if (2 * genus - 1..length).contains(&degree) {
            assert_eq!(code.dimension() as i64, degree + 1 - genus);
        }
        for (code, designed) in [(code, length - degree), (dual, degree - 2 * genus + 2)] {
            assert!(code.reach() as i64 >= designed.min(length));
            check_limit(&code, &AlgebraicDecoder::for_divisor(&code).unwrap(), 24);
        }
    }
}

#[test]
fn bounds_and_outcomes_agree_with_enumeration() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let codes = random_cases(3).map(|(curve, terms)| sorted_code(&curve, &terms));
    let codes = codes.flat_map(|code| [code.dual_on_curve().unwrap(), code]);
    let is_small = |code: &DivisorCode<u16>| {
        f64::from(code.field().order()).powi(code.dimension() as i32) < 1e3
    };
    for code in codes.filter(is_small).filter(|code| code.dimension() > 0).take(300) {
        let (field, length) = (code.field(), code.length());
        let messages = repeat_n(field.elements(), code.dimension()).multi_cartesian_product();
        let words = Vec::from_iter(messages.map(|m| code.encoder().unwrap().encode(&m).unwrap()));
        let distance = words[1..].iter().map(|word| word.iter().filter(|&&s| s != 0).count()).min();
        assert!(Some(code.reach()) <= distance && code.reach() == code.distance_at_least());
        assert!(code.distance().is_none() || code.distance() == distance);

        let decoder = AlgebraicDecoder::for_divisor(&code).unwrap();
        for _ in 0..20 {
            let mut word = words.choose(&mut rng).unwrap().clone();
            for _ in 0..rng.random_range(0..=code.reach()) {
                word[rng.random_range(0..length)] = rng.random_range(0..field.order()) as u16;
            }
            let count = rng.random_range(0..code.reach()) >> rng.random_range(0..3);
            let erasures = (0..length).sample(&mut rng, count);
            let near = words.iter().find(|codeword| {
                let errors =
                    (0..length).filter(|p| word[*p] != codeword[*p] && !erasures.contains(p));
                2 * errors.count() + count < code.reach()
            });
            let expected = near.cloned().map_or(Outcome::Uncorrectable, Outcome::Decoded);
            assert_eq!(decoder.decode(&word, &erasures).unwrap(), expected);
        }
    }
}

fn elements(length: usize, generators: &[Permutation]) -> HashSet<Permutation> {
    let mut pending = vec![Permutation::identity(length)];
    let mut seen = HashSet::<Permutation>::from_iter(pending.clone());
    while let Some(element) = pending.pop() {
        let products = generators.iter().map(|generator| element.then(generator));
        pending.extend(products.filter(|product| seen.insert(product.clone())));
    }
    seen
}

#[test]
fn the_maps_are_those_of_the_curve_that_keep_the_divisor() {
    let (mut groups, mut conjugations) = (0, 0);
    for (curve, terms) in random_cases(4).take(300) {
        let (code, whole) =
            (sorted_code(&curve, &terms), CurveCode::new(&curve, 0, &PointOrder::Sorted).unwrap());
        let moved = |map: &Permutation, point: Option<Point<u16>>| {
            point.map(|point| curve.points()[map.image(curve.index_of(point).unwrap())])
        };
        let mut expected = HashSet::new();
        for map in elements(whole.length(), &whole.automorphism_generators()) {
            if terms.iter().all(|&(point, m)| terms.contains(&(moved(&map, point), m))) {
                let position = |&point| code.points().iter().position(|&p| p == moved(&map, point));
                expected.insert(Permutation::new(code.points().iter().flat_map(position)).unwrap());
            }
        }
        let generators = code.automorphism_generators();
        assert!(elements(code.length(), &generators) == expected, "{curve:?} {terms:?}");
        assert_eq!(code.automorphism_count(), expected.len() as u64, "{curve:?} {terms:?}");
        assert!(generators.iter().all(|map| code.is_automorphism(map).unwrap()));
        let has_affine_term = terms.iter().any(|term| term.0.is_some());
        groups += usize::from(has_affine_term && expected.len() > 1);
        if let Some((f, map)) = code.frobenius() {
            let conjugate = code.generator().unwrap().conjugated(f);
            assert!(conjugate.rows().all(|row| code.contains(&map.apply(row).unwrap()).unwrap()));
            conjugations += usize::from(has_affine_term);
        }
    }
    assert!(groups >= 20 && conjugations >= 3, "{groups} {conjugations}");
}

#[test]
fn the_duals_of_one_point_codes_are_exact_and_reach_their_own_bound() {
    let hermitian =
        OnePointCode::new(&Curve::<u16>::new(4, 2).unwrap(), 32, &PointOrder::Orbit).unwrap();
    assert_eq!(hermitian.general().dual_on_curve().unwrap().reach(), 22);
    let others = [
        (8, "suzuki", 30),
        (25, "y^3=x^4+1", 9),
        (101, "y^2=x^3+1", 40),
        (16, "y^8+y^4+y^2+y=x^5", 40),
        (5, "y=x", u64::MAX),
    ];
    let others = others.map(|(order, equation, gamma)| {
        CurveCode::new(&curve(order, equation), gamma, &PointOrder::Sorted).unwrap()
    });
    for code in others.iter().chain([hermitian.general()]) {
        let dual = code.dual_on_curve().unwrap();
        assert!(dual.has_same_words(&code.dual().unwrap()).unwrap());
        assert_eq!(dual.automorphism_count(), code.automorphism_count());
        check_limit(&dual, &AlgebraicDecoder::for_divisor(&dual).unwrap(), 24);
    }
}

/// On the Hermitian curve, y has the divisor (q + 1)(P₀₀ − P∞), and its (q² − 1)-th power is 1 on D.
#[test]
fn huge_multiplicities_are_exact_and_longer_codes_decode() {
    let (curve, origin) = (Curve::<u16>::new(8, 2).unwrap(), Some(Point { x: 0, y: 0 }));
    let code =
        |terms: Terms| DivisorCode::on_norm_trace(&curve, &terms, &PointOrder::Orbit).unwrap();
    let (small, shift) = (code(vec![(None, 200), (origin, 50)]), 9 * 63 * (1 << 53));
    assert!(small.has_same_words(&code(vec![(None, 200 + shift), (origin, 50 - shift)])).unwrap());
    assert_eq!(code(vec![(None, i64::MAX), (origin, i64::MAX)]).dimension(), 511);
    assert_eq!(code(vec![(None, i64::MIN), (origin, i64::MIN)]).dimension(), 0);
    let general = code(vec![(Some(curve.points()[100]), 301), (Some(curve.points()[200]), -7)]);
    for code in [small, general.dual_on_curve().unwrap(), general] {
        check_limit(&code, &AlgebraicDecoder::for_divisor(&code).unwrap(), 12);
    }
}

#[test]
fn orders_are_kept_and_bad_divisors_are_refused() {
    let curve = Curve::<u16>::new(2, 2).unwrap();
    let (first, off) = (Some(curve.points()[0]), Some(Point { x: 0, y: 2 }));
    let code = |terms: Terms, order| DivisorCode::on_norm_trace(&curve, &terms, &order);
    let mut points = curve.sigma_orbits().concat();
    points.retain(|&point| Some(point) != first);
    for order in [PointOrder::Orbit, PointOrder::Given(points.clone())] {
        let expected = points.iter().map(|&point| Some(point)).chain([None]);
        assert!(code(vec![(first, 0)], order).unwrap().points().iter().copied().eq(expected));
    }
    let refusal = |terms| code(terms, PointOrder::Sorted).unwrap_err();
    assert!(matches!(refusal(vec![(off, 1)]), Error::Curve(CurveError::OffCurve { .. })));
    assert_eq!(
        refusal(vec![(None, 1), (None, 0)]).to_string(),
        "the divisor names the point at infinity twice"
    );
    assert_eq!(
        refusal(curve.points().iter().map(|&p| (Some(p), 1)).collect()),
        CurveError::AllPointsNamed.into()
    );
    assert!(matches!(code(vec![(None, 3)], PointOrder::Given(points)), Err(Error::Length { .. })));
}

/// These radii are long enough for the decoder to take its steps in leaps.
#[test]
fn long_codes_of_low_rate_decode() {
    let curve = Curve::<u16>::new(13, 2).unwrap();
    let code = OnePointCode::new(&curve, 450, &PointOrder::Sorted).unwrap();
    check_limit(&code, &AlgebraicDecoder::new(&code).unwrap(), 12);
    let terms = vec![(Some(curve.points()[500]), 90), (Some(curve.points()[7]), 61)];
    let code = sorted_code(curve.pointed(), &terms);
    check_limit(&code, &AlgebraicDecoder::for_divisor(&code).unwrap(), 6);
}
