//! The paper's PD sets, each proved for the code at hand.

use agcode::OnePointCode;
use budget::{Budget, Meter};
use curves::Point;
use gf::Symbol;
use itertools::Itertools;
use linalg::Permutation;

use crate::families::paper_maps::{two_error_maps, x_burst_maps, y_burst_maps};
use crate::proof::pd_set::check_size;
use crate::work::information_set_work;
use crate::{Error, Family, PdSet, Refutation, SymmetricCode};

impl<S: Symbol> PdSet<S> {
    /// The paper's set for `x-burst`, `y-burst`, `orbit-burst` or `weight:2`, proved for this code.
    ///
    /// Its information set is that of Proposition 3.2, or else one that avoids the positions to which
    /// the paper's proof moves the errors.
    pub fn from_paper(code: &SymmetricCode<S>, family: &Family) -> Result<Self, Error> {
        Self::from_paper_within(code, family, &Budget::default())
    }

    /// The same on a budget. Cut short, it gives [`Error::Stopped`] or [`Error::Limit`].
    pub fn from_paper_within(
        code: &SymmetricCode<S>,
        family: &Family,
        budget: &Budget,
    ) -> Result<Self, Error> {
        Self::from_paper_on(code, family, &mut budget.start())
    }

    pub(crate) fn from_paper_on(
        code: &SymmetricCode<S>,
        family: &Family,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let not_in_paper = || Error::NotInPaper { family: family.to_string() };
        let one_point = code.one_point().ok_or_else(not_in_paper)?;
        let curve = one_point.curve();
        let (orbit, axis) = (curve.last_long_orbit(), curve.vertical_line(S::ZERO));
        let (maps, landing) = match family {
            Family::XBurst if curve.is_hermitian() => (x_burst_maps(curve)?, axis.to_vec()),
            Family::XBurst => (x_burst_maps(curve)?, [axis, curve.vertical_line(S::ONE)].concat()),
            Family::YBurst => (y_burst_maps(curve)?, [&orbit, &axis[..1]].concat()),
            Family::OrbitBurst => (y_burst_maps(curve)?, orbit),
            Family::Weight(2) if curve.is_hermitian() => {
                (two_error_maps(curve)?, [&orbit, axis].concat())
            }
            _ => return Err(not_in_paper()),
        };
        check_size(maps.len(), code.length())?;
        let permutation = |map| -> Result<Permutation, Error> {
            meter.prepay(20 * code.length() as u64)?;
            Ok(one_point.permutation(map)?)
        };
        let members: Vec<Permutation> = maps.iter().map(permutation).try_collect()?;
        let information_set = one_point.orbit_information_set();
        match Self::check_on(code, family, &information_set, members.clone(), meter) {
            Err(Error::Refuted(Refutation::Escapes { .. }))
            | Err(Error::Code(agcode::Error::DenseLimit { .. })) => {}
            other => return other,
        }
        let information_set = avoiding(one_point, &landing, meter)?.ok_or_else(not_in_paper)?;
        match Self::check_on(code, family, &information_set, members, meter) {
            Err(Error::Refuted(_)) => Err(not_in_paper()),
            other => other,
        }
    }
}

fn avoiding<S: Symbol>(
    code: &OnePointCode<S>,
    points: &[Point<S>],
    meter: &mut Meter,
) -> Result<Option<Vec<usize>>, Error> {
    let (positions, staircase) = (code.positions_of(points), code.staircase_information_set());
    if positions.iter().all(|position| staircase.binary_search(position).is_err()) {
        return Ok(Some(staircase));
    }
    meter.prepay(information_set_work(code))?;
    Ok(code.information_set_avoiding(&positions)?)
}
