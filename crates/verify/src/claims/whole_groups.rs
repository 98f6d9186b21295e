//! When a code has no automorphisms beyond its curve's: Lemmas 2.4 to 2.6.
//!
//! `autgroup` gets a bare matrix, so it knows neither the curve nor the lemmas. Each generator that
//! it finds is tested again here. Only its proof that there are no more is taken from it, and on
//! the smallest codes a plain enumeration confirms that too.

use std::collections::HashSet;
use std::fmt::Display;
use std::ops::RangeInclusive;

use agcode::{Budget, DivisorCode, LinearCode, OnePointCode, PointOrder, QUICK_WORK};
use autgroup::GroupSearch;
use curves::PointedCurve;
use gf::Field;
use itertools::Itertools;
use linalg::Permutation;
use rayon::prelude::*;

use crate::brute;
use crate::claim::{Checked, Claim, Stop, require, same};
use crate::plain::PlainCode;
use crate::printed::Printed;
use crate::samples::{Curve, HERMITIAN, Sample, curves, name, runs};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new("Lemma 2.4", "the code's whole group", |_| whole_groups(OnePointCode::meets_admissible_curve_condition))
            .says("Under Wesemeyer's condition (2.3), the code has no automorphisms beyond the curve's.")
            .by("agcode::OnePointCode::meets_admissible_curve_condition"),
        Claim::new("Lemma 2.5", "the code's whole group", |_| whole_groups(OnePointCode::meets_hermitian_condition))
            .says("For q > 2 and γ in two ranges, a Hermitian code has no automorphisms beyond the curve's.")
            .by("agcode::OnePointCode::meets_hermitian_condition"),
        Claim::new("Lemma 2.6", "the code's whole group", small_degree)
            .says("If g ≥ 2, n ≥ (1 + g)γ and γ ≥ 2g + 1, the code has no automorphisms beyond the curve's.")
            .by("agcode::OnePointCode::meets_small_degree_condition")
            .vacuous(),
        Claim::new("Lemma 2.6", "on other curves", |_| on_other_curves(|genus, length| 2 * genus + 1..=length / (1 + genus)))
            .says("If g ≥ 2, n ≥ (1 + g) deg G and deg G ≥ 2g + 1, the code C(D, G) has no automorphisms beyond the curve's.")
            .by("agcode::DivisorCode::automorphism_generators"),
    ]
}

/// The search's allowance for one code. It is counted, so every machine reaches the same codes.
const WORK: u64 = 4 * QUICK_WORK;

/// The enumeration lists the words of a code or its dual, and holds a support in 64 bits.
const MOST_LISTED_WORDS: u64 = 1 << 16;
const LONGEST_ENUMERATED: usize = 32;

type Hypothesis = fn(&OnePointCode<u8>) -> bool;

fn whole_groups(hypothesis: Hypothesis) -> Checked {
    let mut scopes = Vec::new();
    for curve in curves(&HERMITIAN)? {
        scopes.extend(on_curve(&curve, hypothesis, WORK)?);
    }
    if scopes.is_empty() {
        return Err(Stop::Vacuous("the Hermitian codes with q ≤ 5".to_owned()));
    }
    Ok(format!("whole groups, for {}", scopes.join("; ")))
}

/// Which codes on this curve meet the hypothesis, if any do, and which of them are out of reach.
pub(crate) fn on_curve(
    curve: &Curve,
    hypothesis: Hypothesis,
    work: u64,
) -> Checked<Option<String>> {
    let mut samples = Vec::new();
    for sample in Sample::all(curve)? {
        if hypothesis(&sample.in_library()?) {
            samples.push(sample);
        }
    }
    let Some(first) = samples.first() else { return Ok(None) };
    let of_curve = curve.automorphisms().map(|map| first.permutation(&map)).try_collect()?;

    // Dual codes have the same permutations, so one search serves both.
    let mut searched = Vec::<(&Sample, Vec<u64>)>::new();
    'samples: for &sample in &samples {
        for (earlier, gammas) in &mut searched {
            if earlier.code.is_dual_of(&sample.code)? {
                gammas.push(sample.gamma);
                continue 'samples;
            }
        }
        searched.push((sample, vec![sample.gamma]));
    }
    let check = |(sample, _): &(&Sample, _)| has_only(sample, &sample.code, &of_curve, work);
    let verdicts: Vec<_> = searched.par_iter().with_max_len(1).map(check).collect();
    let mut unsettled = Vec::new();
    for (verdict, (_, gammas)) in verdicts.into_iter().zip(searched) {
        if !verdict? {
            unsettled.extend(gammas);
        }
    }

    let mut scope = format!("{} with γ = {}", name(curve), runs(samples.iter().map(|s| s.gamma)));
    if !unsettled.is_empty() {
        scope += &format!(", except {}, which the search does not settle", runs(unsettled));
    }
    Ok(Some(scope))
}

/// Fails unless the code's group can be `of_curve`, and tells whether it is proved to be.
fn has_only(
    at: &dyn Display,
    code: &PlainCode,
    of_curve: &HashSet<Permutation>,
    work: u64,
) -> Checked<bool> {
    let bare = LinearCode::new(code.generator())?;
    let found = GroupSearch::new().budget(Budget::steps(work)).run(&bare, |_| ())?;
    let (printed, order) = (of_curve.len().to_string(), found.group().order().to_string());
    for generator in found.group().generators() {
        let keeps_code = code.is_automorphism(generator)?;
        require(keeps_code, at, "an automorphism from the search", "another permutation")?;
        let computed = format!("a group of order {order} with others");
        require(of_curve.contains(generator), at, "the curve's automorphisms", &computed)?;
    }
    if found.is_complete() {
        same(at, &printed, &order)?;
    }
    let (length, dimension) = (code.length(), code.dimension());
    let words =
        u64::from(bare.field().order()).checked_pow(dimension.min(length - dimension) as u32);
    if length <= LONGEST_ENUMERATED && words.is_some_and(|words| words <= MOST_LISTED_WORDS) {
        same(at, &of_curve.len(), &brute::count_automorphisms(code)?)?;
        return Ok(true);
    }
    Ok(found.is_complete())
}

/// The hypothesis is easiest to meet at its least γ, 2g + 1.
fn small_degree(_: &Printed) -> Checked {
    let curves = (2..=40)
        .cartesian_product(2..=8)
        .filter_map(|(q, s)| curves::Curve::<u16>::new(q, s).ok())
        .collect_vec();
    for curve in &curves {
        let gamma = 2 * curve.genus() as u64 + 1;
        if OnePointCode::new(curve, gamma, &PointOrder::Orbit)?.meets_small_degree_condition() {
            return whole_groups(OnePointCode::meets_small_degree_condition);
        }
    }
    Err(Stop::Vacuous(format!(
        "all {} curves with at most 65,536 points have g < 2 or n < (1 + g)(2g + 1)",
        curves.len()
    )))
}

/// Curves F(y) = G(x) with many points for their genus: the field, F and G.
const MANY_POINTS: [(u32, &[u8], &[u8]); 4] = [
    (16, &[0, 1, 1], &[0, 0, 0, 0, 0, 1]),
    (25, &[0, 1, 0, 0, 0, 1], &[0, 0, 0, 1]),
    (49, &[0, 0, 1], &[0, 6, 0, 0, 0, 0, 0, 1]),
    (64, &[0, 1, 1], &[0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
];

/// One-point and two-point codes, at both ends of the range of deg G that `degrees` gives for g and
/// n. P∞ has a multiplicity of its own, so that every map that keeps G fixes it.
pub(crate) fn on_other_curves(degrees: fn(usize, usize) -> RangeInclusive<usize>) -> Checked {
    let mut scopes = Vec::new();
    for (order, y, x) in MANY_POINTS {
        let curve = PointedCurve::separated(&Field::new(order)?, y, x)?;
        let mut divisors = Vec::new();
        for affine in [vec![], vec![(Some(curve.points()[0]), 2)]] {
            let range = degrees(curve.genus(), curve.points().len() - affine.len());
            for degree in [range.start(), range.end()].into_iter().dedup() {
                let at_infinity = *degree as i64 - 2 * affine.len() as i64;
                divisors.push([&[(None, at_infinity)], &affine[..]].concat());
            }
        }
        let check = |terms: &Vec<_>| {
            let code = DivisorCode::new(&curve, terms, &PointOrder::Sorted)?;
            let name = match terms[..] {
                [(_, gamma), (Some(point), multiplicity)] => {
                    format!("{gamma}P∞ + {multiplicity}{point}")
                }
                _ => format!("{}P∞", terms[0].1),
            };
            let of_curve = generated(code.length(), &code.automorphism_generators());
            let at = format!("{curve} over GF({order}), G = {name}");
            let is_settled =
                has_only(&at, &PlainCode::spanned_by(&code.generator()?)?, &of_curve, WORK)?;
            Ok(if is_settled { name } else { format!("{name} (not settled)") })
        };
        let names = divisors.iter().map(check).collect::<Checked<Vec<String>>>()?;
        scopes.push(format!("`{curve}` over GF({order}) with G = {}", names.join(", ")));
    }
    Ok(format!("whole groups, for {}", scopes.join("; ")))
}

/// All products of these permutations.
fn generated(length: usize, generators: &[Permutation]) -> HashSet<Permutation> {
    let mut pending = vec![Permutation::identity(length)];
    let mut group = HashSet::from_iter(pending.clone());
    while let Some(element) = pending.pop() {
        let products = generators.iter().map(|generator| element.then(generator));
        pending.extend(products.filter(|product| group.insert(product.clone())));
    }
    group
}
