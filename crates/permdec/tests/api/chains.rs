//! Random codes and random chains of steps, against the lists of their codewords.

use itertools::{Itertools, repeat_n};
use permdec::agcode::PointOrder;
use permdec::agcode::curves::{Curve, PointedCurve};
use permdec::agcode::gf::Field;
use permdec::constructions::subfield_elements;
use permdec::{AnyCurve, Budget, Code, Error, Maps, Outcome, Source, Step};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::common::Outcome as Tested;

type Words = Vec<Vec<u8>>;

const MOST_WORDS: f64 = 5000.0;

const NAMES: [(&str, u32); 16] = [
    ("hamming:3", 2),
    ("hamming:2", 4),
    ("simplex:4", 2),
    ("simplex:3", 3),
    ("golay:23", 2),
    ("golay:12", 3),
    ("rm:1,4", 2),
    ("rm:2,4", 2),
    ("bch:15,5", 2),
    ("bch:21,5", 2),
    ("bch:15,9", 4),
    ("bch:13,5", 3),
    ("rs:7,3", 8),
    ("rs:6,3", 9),
    ("qr:17", 2),
    ("qr:11", 4),
];

fn random_source(rng: &mut ChaCha8Rng) -> Tested<Source> {
    let curve = match rng.random_range(0..5) {
        0 => AnyCurve::NormTrace(Curve::new(2, 2)?),
        1 => AnyCurve::Other(PointedCurve::separated(&Field::new(9)?, &[0, 0, 1], &[0, 1, 0, 1])?),
        2 => AnyCurve::Other(PointedCurve::separated(
            &Field::new(4)?,
            &[0, 1, 1],
            &[0, 0, 0, 0, 0, 1],
        )?),
        _ => {
            let (name, order) = NAMES[rng.random_range(0..NAMES.len())];
            return Ok(Source::Named { field: Field::new(order)?, name: name.parse()? });
        }
    };
    if rng.random() {
        return Ok(Source::OnePoint {
            gamma: rng.random_range(0..7),
            order: curve.usual_order(),
            curve,
        });
    }
    let points = curve.pointed().points().iter().copied().map(Some).chain([None]).sample(rng, 2);
    let divisor = points.into_iter().map(|point| (point, rng.random_range(-2..5))).collect();
    Ok(Source::Divisor { curve, divisor, order: PointOrder::Sorted })
}

fn random_step(code: &Code, rng: &mut ChaCha8Rng) -> Step {
    let count = rng.random_range(1..3);
    let (positions, prime) = ((0..code.length()).sample(rng, count), code.field().characteristic());
    let steps = [
        Step::Dual,
        Step::Dual,
        Step::Puncture(positions.clone()),
        Step::Shorten(positions),
        Step::Extend,
        Step::Subfield(prime),
        Step::Trace(prime),
    ];
    steps[rng.random_range(0..steps.len())].clone()
}

fn codewords(code: &Code) -> Tested<Option<Words>> {
    if f64::from(code.field().order()).powi(code.dimension() as i32) > MOST_WORDS {
        return Ok(None);
    }
    let messages = repeat_n(code.field().elements(), code.dimension()).multi_cartesian_product();
    let words: Words = messages.map(|message| code.encode(&message)).try_collect()?;
    Ok(Some(words.into_iter().sorted().collect()))
}

/// The step's definition, word by word.
fn after(step: &Step, field: &Field<u8>, word: &[u8]) -> Option<Vec<u8>> {
    let kept =
        word.iter().enumerate().filter(|(at, _)| !step.removed().contains(at)).map(|(_, &a)| a);
    let number =
        |order, a| Some(subfield_elements(field, order).ok()?.iter().position(|&b| a == b)? as u8);
    match *step {
        Step::Shorten(ref positions) if positions.iter().any(|&at| word[at] != 0) => None,
        Step::Extend => {
            Some(kept.chain([word.iter().fold(0, |sum, &a| field.sub(sum, a))]).collect())
        }
        Step::Subfield(order) => kept.map(|a| number(order, a)).collect(),
        Step::Trace(order) => {
            kept.map(|a| number(order, field.subfield(order).ok()?.trace(a))).collect()
        }
        _ => Some(kept.collect()),
    }
}

fn assert_is_the_step(parent: &Code, step: &Step, child: &Code, what: &str) -> Tested<()> {
    if *step == Step::Dual {
        let product =
            parent.known().generator()?.product(&child.known().generator()?.transposed())?;
        assert_eq!(
            (product.rank(), parent.dimension() + child.dimension()),
            (0, child.length()),
            "{what}"
        );
    } else if let Some(old) = codewords(parent)? {
        let expected = old.iter().filter_map(|word| after(step, parent.field(), word));
        assert_eq!(codewords(child)?, Some(expected.sorted().dedup().collect()), "{what}");
    }
    Ok(())
}

/// Returns how many words the algebraic decoder corrected.
fn assert_is_true(code: &Code, words: &Words, rng: &mut ChaCha8Rng, what: &str) -> Tested<usize> {
    let (known, length) = (code.known(), code.length());
    let weights = words[1..].iter().map(|word| word.iter().filter(|&&a| a != 0).count());
    let d = weights.min().ok_or("a zero code")?;
    assert!(
        known.distance_at_least() <= d && known.distance().is_none_or(|stated| stated == d),
        "{what}"
    );
    for generator in known.group_generators() {
        let map = known.lift(generator)?.ok_or(what)?;
        for row in known.generator()?.rows() {
            assert!(words.binary_search(&map.apply(code.field(), row)?).is_ok(), "{what}");
        }
    }
    if known.is_group_whole() {
        let bare = Code::new(Source::Linear((*known).clone()), known.maps(), &Budget::default())?;
        assert_eq!(
            bare.whole_group(&Budget::default())?.group_order(),
            known.group_order(),
            "{what}"
        );
    }
    let (decoder, mut algebraic) = (code.decoder()?, 0);
    // A one-point code keeps to its order bound.
    let reach = known.curve_code().map_or(d, |code| code.order_bound());
    for _ in 0..12 {
        let (erased, extra) =
            (rng.random_range(0..reach).min(rng.random_range(0..4)), rng.random_range(0..3) / 2);
        let damaged = (0..length).sample(rng, erased + (reach - 1 - erased) / 2 + extra);
        let (mut word, erasures) =
            (words.choose(rng).ok_or("no word")?.clone(), &damaged[..erased]);
        for &at in &damaged {
            word[at] = code.field().add(word[at], rng.random_range(1..code.field().order()) as u8);
        }
        let errors = |near: &[u8]| {
            (0..length).filter(|at| near[*at] != word[*at] && !erasures.contains(at)).count()
        };
        let near = words.iter().find(|near| 2 * errors(near) + erased < reach);
        let expected = near.cloned().map_or(Outcome::Uncorrectable, Outcome::Decoded);
        assert_eq!(decoder.decode(&word, erasures)?, expected, "{what}: {word:?} {erasures:?}");
        let mut batch = word.clone();
        let status = decoder.decode_batch(&mut batch, &[erasures.to_vec()])?[0];
        assert_eq!(&batch, near.unwrap_or(&word), "{what}");
        algebraic += usize::from(matches!(
            status,
            permdec::Status::Decoded { stage: permdec::Stage::Algebraic, .. }
        ));
    }
    Ok(algebraic)
}

#[test]
fn every_chain_of_steps_gives_its_code_and_states_only_what_holds() -> Tested<()> {
    let (rng, budget) = (&mut ChaCha8Rng::seed_from_u64(20), &Budget::default());
    let (mut derived, mut algebraic) = (0, 0);
    for case in 0..150 {
        let mut code = match Code::new(random_source(rng)?, Maps::ALL[case % 3], budget) {
            Err(Error::ZeroCode) => continue,
            code => code?,
        };
        for depth in 0..4 {
            let what = format!("case {case}, after {:?}", code.steps());
            // A copy, so that what its searches find is not what the next step hands on.
            let copy = Code::new(code.source().clone(), code.known().maps(), budget)?;
            let copy = code.steps().iter().try_fold(copy, |copy, step| copy.then(step, budget))?;
            if let Some(words) = codewords(&copy)? {
                let corrected = assert_is_true(&copy, &words, rng, &what)?;
                (derived, algebraic) =
                    (derived + depth.min(1), algebraic + corrected * depth.min(1));
            }
            let step = random_step(&code, rng);
            let child = match code.then(&step, budget) {
                Err(Error::ZeroCode) => break,
                Err(Error::Construction { .. }) if step.removed().len() >= code.length() => break,
                child => child?,
            };
            assert_is_the_step(&code, &step, &child, &format!("{what}, then {step}"))?;
            code = child;
        }
    }
    assert!(derived > 150 && algebraic > 400, "{derived} codes, {algebraic} words");
    Ok(())
}
