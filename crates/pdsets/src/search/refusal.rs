//! What is said when there is no cover: as much as can be proved, and what would work instead.

use gf::Symbol;
use linalg::indicator;

use super::first::first_cover;
use super::goal::Goal;
use super::problem::Failure;
use crate::families::supports::Supports;
use crate::proof::effort::Effort;
use crate::proof::movers::proves_stuck;
use crate::{Error, Family, Obstacle, Remedy, SymmetricCode};

pub(super) fn refusal<S: Symbol>(
    code: &SymmetricCode<S>,
    family: &Family,
    failure: Failure,
    goal: Goal,
) -> Error {
    let is_thorough = goal != Goal::AnyAtOnce;
    let information_set = code.information_set().to_vec();
    let obstacle = match failure {
        Failure::Broke(error) => return error,
        Failure::Blocked(Obstacle::NoneFound { support })
            if is_thorough
                && proves_stuck(
                    code.group(),
                    &support,
                    &indicator(code.length(), &information_set),
                ) =>
        {
            Obstacle::NoneForInformationSet { information_set, support }
        }
        Failure::Blocked(obstacle) => obstacle,
    };
    let remedy = is_thorough.then(|| remedy(code, family)).flatten();
    Error::NotCovered { family: family.to_string(), obstacle, remedy }
}

fn remedy<S: Symbol>(code: &SymmetricCode<S>, family: &Family) -> Option<Remedy> {
    match *family {
        Family::Burst(_) => {
            Some(code.longest_covered_burst()).filter(|&l| l > 0).map(Remedy::Burst)
        }
        Family::Weight(weight) => {
            let effort = &mut Effort::new(Effort::GLANCE);
            let is_covered = |family: &Family| {
                Supports::new(code, family)
                    .is_ok_and(|supports| first_cover(code, family, &supports, effort).is_ok())
            };
            let largest = (1..weight).map(Family::Weight).take_while(is_covered).count();
            (largest > 0).then_some(Remedy::Weight(largest))
        }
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
