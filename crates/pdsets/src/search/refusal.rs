//! What is said when there is no cover: as much as can be proved, and what would work instead.

use budget::Meter;
use gf::Symbol;
use linalg::indicator;

use super::first::first_cover;
use super::problem::Failure;
use crate::families::supports::Supports;
use crate::proof::movers::proves_stuck;
use crate::work::{GLANCE, attempt};
use crate::{Error, Family, Obstacle, Remedy, SymmetricCode};

/// It says less where the meter runs out.
pub(super) fn refusal<S: Symbol>(
    code: &SymmetricCode<S>,
    family: &Family,
    failure: Failure,
    meter: &mut Meter,
) -> Error {
    let information_set = code.information_set().to_vec();
    let mut is_stuck = |support: &[usize]| {
        let is_information = &indicator(code.length(), &information_set);
        let proof = |meter: &mut _| Ok(proves_stuck(code.group(), support, is_information, meter)?);
        attempt(meter, meter.left() / 2, proof) == Ok(Some(true))
    };
    let obstacle = match failure {
        Failure::Broke(error) => return error,
        Failure::Blocked(Obstacle::NoneFound { support }) if is_stuck(&support) => {
            Obstacle::NoneForInformationSet { information_set, support }
        }
        Failure::Blocked(obstacle) => obstacle,
    };
    let remedy = (meter.left() > 0).then(|| remedy(code, family, meter)).flatten();
    Error::NotCovered { family: family.to_string(), obstacle, remedy }
}

fn remedy<S: Symbol>(
    code: &SymmetricCode<S>,
    family: &Family,
    meter: &mut Meter,
) -> Option<Remedy> {
    match *family {
        Family::Burst(_) => Some(code.covered_bursts(meter)).filter(|&l| l > 0).map(Remedy::Burst),
        Family::Weight(weight) => meter.lend(GLANCE, |meter| {
            let is_covered = |family: &Family| {
                Supports::new(code, family)
                    .is_ok_and(|supports| first_cover(code, family, &supports, meter).is_ok())
            };
            let largest = (1..weight).map(Family::Weight).take_while(is_covered).count();
            (largest > 0).then_some(Remedy::Weight(largest))
        }),
        _ => {
            // Any m < n − γ positions can all be check positions. The curve's group does the rest.
            let one_point = code.one_point()?;
            let curve = one_point.curve();
            let landing = match family {
                Family::XBurst if curve.is_hermitian() => curve.x_pole_order(),
                Family::XBurst => 2 * curve.x_pole_order(),
                Family::YBurst => curve.y_pole_order(),
                Family::OrbitBurst => code.field().order() as usize - 1,
                _ => return None,
            };
            let gamma = (code.length() - landing - 1) as u64;
            (gamma < one_point.gamma()).then_some(Remedy::Gamma(gamma))
        }
    }
}
