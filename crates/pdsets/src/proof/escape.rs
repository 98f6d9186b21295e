//! The last step of every proof: that no support escapes.
//!
//! On a long code, `weight:R` has a short proof with whole lines x = a in place of positions. R
//! positions that meet every block lie on R lines that do, so it is enough that no R lines do.

use curves::Point;
use gf::Symbol;
use linalg::{Permutation, indicator};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use super::blocks::Places;
use super::checker::{Claim, expected_work};
use super::effort::Effort;
use crate::families::supports::Supports;
use crate::{Error, SymmetricCode};

/// A proof by positions that is expected to be shorter than this needs no lines.
const SHORT_PROOF: f64 = (1 << 20) as f64;

/// The lines on which one coordinate is constant, if the code has a curve.
pub(crate) fn lines<S: Symbol>(
    code: &SymmetricCode<S>,
    coordinate: fn(&Point<S>) -> S,
) -> Option<Places> {
    // P∞ is a line of its own, so that every position lies on one.
    let (points, infinity) = (code.points()?, code.curve()?.field().order() as usize);
    let line = |point: &Option<_>| point.as_ref().map_or(infinity, |at| coordinate(at).index());
    Some(Places::by_key(points.iter().map(|point| Some(line(point)))))
}

/// A support that no member moves out of the information set. `None` is a proof.
pub(crate) fn escape(
    supports: &Supports,
    lines: Option<&Places>,
    information_set: &[usize],
    members: &[Permutation],
    effort: &mut Effort<'_>,
) -> Result<Option<Vec<usize>>, Error> {
    let is_information = &indicator(supports.length, information_set);
    let (claim, rng) = (Claim { is_information, members }, &mut ChaCha8Rng::seed_from_u64(0));
    if let Some((lines, weight)) = lines.zip(supports.plain_weight())
        && expected_work(supports, information_set.len()) > SHORT_PROOF
        && claim.hitting_sets(lines, weight, 1, rng, effort)?.is_empty()
    {
        return Ok(None);
    }
    Ok(claim.escapes(supports, 1, rng, effort)?.pop())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_proof_by_lines_that_runs_out_of_work_proves_nothing() {
        let (supports, members) = (Supports::of_weight(4096, 4), [Permutation::identity(4096)]);
        let (lines, first_half) =
            (Places::by_key((0..4096).map(|p| Some(p / 16))), Vec::from_iter(0..2048));
        let within =
            |limit| escape(&supports, Some(&lines), &first_half, &members, &mut Effort::new(limit));
        assert!(matches!(within(100), Err(Error::Limit { .. })));
        assert!(matches!(within(Effort::FULL), Ok(Some(_))));
    }
}
