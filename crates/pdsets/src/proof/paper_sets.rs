//! The paper's PD sets, each proved for the code at hand.

use agcode::OnePointCode;
use curves::Point;
use gf::Symbol;
use itertools::Itertools;
use linalg::Permutation;

use crate::families::paper_maps::{two_error_maps, x_burst_maps, y_burst_maps};
use crate::proof::pd_set::check_size;
use crate::{Error, Family, PdSet, Refutation, SymmetricCode};

impl<S: Symbol> PdSet<S> {
    /// The paper's set for `x-burst`, `y-burst`, `orbit-burst` or `weight:2`, proved for this code.
    ///
    /// Its information set is that of Proposition 3.2, or else one that avoids the positions to which
    /// the paper's proof moves the errors.
    pub fn from_paper(code: &SymmetricCode<S>, family: &Family) -> Result<Self, Error> {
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
        let members: Vec<Permutation> =
            maps.iter().map(|map| one_point.permutation(map)).try_collect()?;
        match Self::check(code, family, &one_point.orbit_information_set(), members.clone()) {
            Err(Error::Refuted(Refutation::Escapes { .. }))
            | Err(Error::Code(agcode::Error::DenseLimit { .. })) => {}
            other => return other,
        }
        let information_set = avoiding(one_point, &landing)?.ok_or_else(not_in_paper)?;
        match Self::check(code, family, &information_set, members) {
            Err(Error::Refuted(_)) => Err(not_in_paper()),
            other => other,
        }
    }
}

fn avoiding<S: Symbol>(
    code: &OnePointCode<S>,
    points: &[Point<S>],
) -> Result<Option<Vec<usize>>, Error> {
    let (positions, staircase) = (code.positions_of(points), code.staircase_information_set());
    if positions.iter().all(|position| staircase.binary_search(position).is_err()) {
        return Ok(Some(staircase));
    }
    Ok(code.information_set_avoiding(&positions)?)
}
