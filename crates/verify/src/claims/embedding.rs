//! Section 2.3: the curve's automorphisms that keep D and G are automorphisms of C(D, G).

use std::collections::HashSet;

use agcode::{DivisorCode, PointOrder};
use itertools::Itertools;
use linalg::{Matrix, Permutation};

use crate::claim::{Checked, Claim, require, same};
use crate::plain::PlainCode;
use crate::printed::Printed;
use crate::samples::{Curve, Map, ON_ALL, Point, all_curves, name};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new("Section 2.3", "distinct maps give distinct permutations", |_| injective(-2))
            .says("If deg D > 2g − 2, only the identity of the curve fixes each point of D.")
            .by("agcode::DivisorCode::automorphism_count")
            .erratum(
                "q = 2, D = (0, 0) + (0, 1)",
                |_| injective(2),
                "It takes deg D > 2g + 2, as by Riemann–Hurwitz another map fixes at most 2g + 2 points. The paper's own codes are longer than that.",
            ),
        Claim::new("Equation (2.2)", "for two-point codes", two_points)
            .says("The automorphisms of the curve that keep D and G are a subgroup of those of C(D, G).")
            .by("agcode::DivisorCode::automorphism_generators"),
    ]
}

const ORIGIN: Point = Point { x: 0, y: 0 };

/// With G a multiple of P∞, the longest D on which a map is idle holds the affine points it fixes.
fn injective(excess: i64) -> Checked {
    for curve in all_curves()? {
        for map in curve.automorphisms() {
            let fixed =
                curve.points().iter().filter(|&&point| map.apply(point) == point).collect_vec();
            let is_short = fixed.len() as i64 <= 2 * curve.genus() as i64 + excess;
            if !is_short && fixed.len() < curve.points().len() {
                let at = format!("{}, D = {}", name(&curve), fixed.iter().join(" + "));
                same(
                    at,
                    &"the identity alone",
                    &format!("also a map of order {}", map.order()).as_str(),
                )?;
            }
        }
    }
    Ok(format!("G = γP∞ and every D of affine points, on {ON_ALL}"))
}

/// G = aP∞ + b(0, 0) with a ≠ b, so that the maps which keep G fix both points.
fn two_points(_: &Printed) -> Checked {
    for curve in all_curves()? {
        let points = curve.points().iter().copied().filter(|&point| point != ORIGIN).collect_vec();
        let maps = curve.automorphisms().filter(|map| map.apply(ORIGIN) == ORIGIN).collect_vec();
        let permutation = |map: &Map| {
            Permutation::new(
                points.iter().flat_map(|&point| points.binary_search(&map.apply(point))),
            )
        };
        let permutations: HashSet<Permutation> = maps.iter().map(permutation).try_collect()?;
        same(name(&curve), &maps.len(), &permutations.len())?;

        let (length, u) = (points.len() as i64, curve.y_pole_order() as i64);
        for (degree, b) in [length / 2, length - 1].into_iter().cartesian_product([-1, 1, u]) {
            let (a, at) = (degree - b, format!("{}, deg G = {degree}, b = {b}", name(&curve)));
            let code = two_point_code(&curve, &points, a, b)?;
            for permutation in &permutations {
                require(
                    code.is_automorphism(permutation)?,
                    &at,
                    "an automorphism",
                    "another permutation",
                )?;
            }
            let library = DivisorCode::on_norm_trace(
                &curve,
                &[(None, a), (Some(ORIGIN), b)],
                &PointOrder::Sorted,
            )?;
            require(
                library.generator()? == *code.generator(),
                &at,
                "this code",
                "another in the library",
            )?;
            same(&at, &(maps.len() as u64), &library.automorphism_count())?;
        }
    }
    Ok(format!("six divisors aP∞ + b(0, 0) on each of {ON_ALL}"))
}

/// x has a simple zero at (0, 0), and y has the divisor u(0, 0) − uP∞. So the xⁱyʲ with 0 ≤ i < u and
/// any integer j have distinct orders at both points, and those within the bounds span L(G).
fn two_point_code(curve: &Curve, points: &[Point], a: i64, b: i64) -> Checked<PlainCode> {
    let (h, u) = (curve.x_pole_order() as i64, curve.y_pole_order() as i64);
    let (field, units) = (curve.field(), i64::from(curve.field().order()) - 1);
    let exponents = (0..u).cartesian_product(-1 - b.abs()..=a.abs());
    let word = |(i, j): (i64, i64)| {
        let value = |p: &Point| {
            field.mul(field.pow(p.x, i as u64), field.pow(p.y, j.rem_euclid(units) as u64))
        };
        points.iter().map(value).collect_vec()
    };
    let rows = exponents.filter(|(i, j)| h * i + u * j <= a && i + u * j >= -b).map(word);
    Ok(PlainCode::spanned_by(&Matrix::from_rows(field, &rows.collect_vec())?)?)
}
