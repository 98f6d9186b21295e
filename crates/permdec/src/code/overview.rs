//! What can be said of a code in about a second.

use std::ops::RangeInclusive;

use budget::QUICK_WORK;
use gf::Symbol;
use linalg::elimination_work;
use rayon::prelude::*;

use super::Code;
use super::searches::BRIEF;
use crate::{Budget, Error, Family, Guarantee, PdSet, SetReport, SymmetricCode};

/// A code's parameters, and what it corrects by permutations.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overview<S: Symbol = u8> {
    /// The code, with what brief searches found of its group and its distance.
    pub code: SymmetricCode<S>,
    /// The usual families for such a code.
    pub families: Vec<Coverage<S>>,
    /// A length L up to which `burst:L` is covered.
    pub covered_burst: usize,
    /// Bounds on the largest L for which it is guaranteed, if there are any.
    pub guaranteed_burst: Option<RangeInclusive<usize>>,
    /// The dimension of the code's intersection with its dual, unless that takes too long.
    pub hull: Option<usize>,
    /// The same for the Hermitian dual, over a field of square order.
    pub hermitian_hull: Option<usize>,
}

/// What a quick look shows of one family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Coverage<S: Symbol = u8> {
    /// The family.
    pub family: Family,
    /// The size of its largest support.
    pub largest_support: usize,
    /// Some PD set, or why there is none.
    pub report: SetReport<S>,
    /// Whether its errors can be ambiguous.
    pub guarantee: Guarantee,
}

impl<S: Symbol> Code<S> {
    /// Describes the code, within about a second of counted work.
    pub fn overview(&self, budget: &Budget) -> Result<Overview<S>, Error> {
        let meter = budget.start();
        self.seek_group(BRIEF, &meter.rest());
        self.seek_distance(BRIEF, &meter.rest())?;
        meter.progress("trying the families");
        let (code, budget) = (self.known(), meter.rest().at_most(BRIEF));
        let families = match code.curve() {
            Some(_) => vec![Family::XBurst, Family::YBurst, Family::OrbitBurst, Family::Weight(2)],
            None => {
                let weights = [1, 2].into_iter().chain(code.radius().filter(|&t| t > 2));
                weights.map(Family::Weight).collect()
            }
        };
        let coverage = |family: Family| {
            let largest_support = code.largest_support(&family).ok()?;
            let report =
                SetReport { set: PdSet::find_within(&code, &family, &budget), lower_bound: None };
            let guarantee = code.guarantee_within(&family, &budget);
            Some(guarantee.map(|guarantee| Coverage { family, largest_support, report, guarantee }))
        };
        let (families, (bursts, hulls)) = rayon::join(
            || families.into_par_iter().filter_map(coverage).collect::<Result<_, _>>(),
            || rayon::join(|| code.longest_bursts_within(&meter.rest()), || hulls(&code)),
        );
        let ((covered_burst, guaranteed_burst), (hull, hermitian_hull)) = (bursts?, hulls?);
        Ok(Overview {
            families: families?,
            code,
            covered_burst,
            guaranteed_burst,
            hull,
            hermitian_hull,
        })
    }
}

/// The Euclidean and the Hermitian hull, which the code shares with its dual.
fn hulls<S: Symbol>(code: &SymmetricCode<S>) -> Result<(Option<usize>, Option<usize>), Error> {
    /// The estimate is for byte symbols on a plain engine, and the kernels beat it.
    const MOST_WORK: u64 = 4 * QUICK_WORK;
    let (length, degree) = (code.length(), code.field().degree());
    let rows = code.dimension().min(length - code.dimension());
    // The dual of one of the paper's codes is another, and these are nested.
    let nested = code.one_point().map(|_| rows);
    if elimination_work(rows, length) * size_of::<S>().pow(2) as u64 > MOST_WORK {
        return Ok((nested, None));
    }
    let basis = code.smaller_basis()?;
    let hermitian =
        degree.is_multiple_of(2).then(|| basis.hull_dimension(degree / 2)).transpose()?;
    Ok((Some(nested.map_or_else(|| basis.hull_dimension(0), Ok)?), hermitian))
}
