use std::str::FromStr;

use curves::{Curve, Point, PointedCurve};
use gf::Symbol;

use crate::Error;

/// Which point stands at which position. Stored words depend on it, so no order ever changes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointOrder<S = u8> {
    /// Orbit after orbit of σ, as [`Curve::sigma_orbits`] lists them.
    #[default]
    Orbit,
    /// The lines x = ζ, ζ², …, 1, then 0, each in the order that its points have under `Orbit`.
    Column,
    /// By (x, y) as numbers.
    Sorted,
    /// The caller's list of all the points.
    Given(Vec<Point<S>>),
}

impl<S: Symbol> PointOrder<S> {
    /// `orbit`, `column` or `sorted`. A given list has no name.
    pub fn name(&self) -> Option<&'static str> {
        match self {
            Self::Orbit => Some("orbit"),
            Self::Column => Some("column"),
            Self::Sorted => Some("sorted"),
            Self::Given(_) => None,
        }
    }

    pub(crate) fn points(
        &self,
        curve: &PointedCurve<S>,
        norm_trace: Option<&Curve<S>>,
    ) -> Result<Vec<Point<S>>, Error> {
        match (self, norm_trace) {
            (Self::Sorted, _) => Ok(curve.points().to_vec()),
            (Self::Given(points), _) => Ok(points.clone()),
            (Self::Orbit, Some(curve)) => Ok(curve.sigma_orbits().concat()),
            (Self::Column, Some(curve)) => Ok(by_columns(curve)),
            (Self::Orbit | Self::Column, None) => Err(Error::OrderNeedsSigma),
        }
    }
}

/// The index of each among the curve's sorted points. They must lie on it, and be distinct.
pub(crate) fn indices_of<S: Symbol>(
    curve: &PointedCurve<S>,
    points: &[Point<S>],
) -> Result<Vec<usize>, Error> {
    let mut is_listed = vec![false; curve.points().len()];
    let index = |&point: &Point<S>| {
        let off_curve = || curves::Error::OffCurve { point: point.to_string() };
        let index = curve.index_of(point).ok_or_else(off_curve)?;
        if std::mem::replace(&mut is_listed[index], true) {
            return Err(Error::RepeatedPoint { point: point.to_string() });
        }
        Ok(index)
    };
    points.iter().map(index).collect()
}

/// The points in [`PointOrder::Column`].
pub(crate) fn by_columns<S: Symbol>(curve: &Curve<S>) -> Vec<Point<S>> {
    let mut points = curve.sigma_orbits().concat();
    points.sort_by_key(|point| curve.field().log(point.x).unwrap_or(u32::MAX));
    points
}

impl<S: Symbol> FromStr for PointOrder<S> {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        ([Self::Orbit, Self::Column, Self::Sorted].into_iter())
            .find(|order| order.name() == Some(name))
            .ok_or_else(|| Error::UnknownOrder { name: name.to_owned() })
    }
}
