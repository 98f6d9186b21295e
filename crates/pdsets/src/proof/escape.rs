//! The last step of every proof: that no support escapes.
//!
//! On a long code, `weight:R` has a short proof with whole lines x = a in place of positions. R
//! positions that meet every block lie on R lines that do, so it is enough that no R lines do.

use budget::Meter;
use curves::Point;
use gf::Symbol;
use linalg::{Permutation, indicator};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use super::blocks::Places;
use super::checker::{Claim, expected_work};
use crate::families::supports::Supports;
use crate::{Error, SymmetricCode};

/// A proof by positions that is expected to be shorter than this needs no lines.
const SHORT_PROOF: f64 = (1 << 20) as f64;

/// The lines on which one coordinate is constant, if the code has a curve.
pub(crate) fn lines<S: Symbol>(
    code: &SymmetricCode<S>,
    coordinate: fn(&Point<S>) -> S,
) -> Option<Places> {
    // A proof by lines must reach every position, so here P∞ counts as a line of its own.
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
    meter: &mut Meter,
) -> Result<Option<Vec<usize>>, Error> {
    let is_information = &indicator(supports.length, information_set);
    let (claim, rng) = (Claim { is_information, members }, &mut ChaCha8Rng::seed_from_u64(0));
    if let Some((lines, weight)) = lines.zip(supports.plain_weight())
        && expected_work(supports, information_set.len()) > SHORT_PROOF
        && claim.hitting_sets(lines, weight, 1, rng, meter)?.is_empty()
    {
        return Ok(None);
    }
    Ok(claim.escapes(supports, 1, rng, meter)?.pop())
}

#[cfg(test)]
mod tests {
    use budget::Budget;

    use super::*;

    /// Each member moves another quarter of the lines into the information set.
    #[test]
    fn a_proof_by_lines_needs_more_disjoint_blocks_than_errors() -> Result<(), Error> {
        let turn =
            |quarters: usize| Permutation::new((0..4096).map(|p| (p + 1024 * quarters) % 4096));
        let members = (0..4).map(turn).collect::<Result<Vec<_>, _>>()?;
        let (lines, first_quarter) =
            (Places::by_key((0..4096).map(|p| Some(p / 16))), Vec::from_iter(0..1024));
        let (supports, meter) = (Supports::of_weight(4096, 4), &mut Budget::default().start());
        assert!(expected_work(&supports, 1024) > SHORT_PROOF);
        let support = escape(&supports, Some(&lines), &first_quarter, &members, meter)?;
        let quarters = support.map(|support| Vec::from_iter(support.iter().map(|p| p / 1024)));
        assert_eq!(quarters, Some(vec![0, 1, 2, 3]));
        Ok(())
    }

    #[test]
    fn a_proof_by_lines_that_runs_out_of_work_proves_nothing() {
        let (supports, members) = (Supports::of_weight(4096, 4), [Permutation::identity(4096)]);
        let (lines, first_half) =
            (Places::by_key((0..4096).map(|p| Some(p / 16))), Vec::from_iter(0..2048));
        let within = |work| {
            escape(&supports, Some(&lines), &first_half, &members, &mut Budget::steps(work).start())
        };
        assert!(matches!(within(100), Err(Error::Limit { .. })));
        assert!(matches!(within(u64::MAX), Ok(Some(_))));
    }
}
