//! Divisors of rational points, and their Riemann–Roch spaces.

mod ideal;
mod riemann_roch;
mod span;

use gf::Symbol;

pub use self::riemann_roch::RiemannRoch;
use crate::error::Error;
use crate::model::Symmetries;
use crate::point::Point;
use crate::pointed::PointedCurve;

/// A divisor G of rational points. The rational points that it does not name make up D.
#[derive(Clone, Debug)]
pub struct Divisor<S: Symbol = u8> {
    curve: PointedCurve<S>,
    /// For each sorted affine point, its multiplicity if it is named.
    affine: Vec<Option<i64>>,
    infinity: Option<i64>,
}

impl<S: Symbol> Divisor<S> {
    /// The sum of these points with these multiplicities, where `None` is P∞. A point with the
    /// multiplicity 0 is named too.
    pub fn new(curve: &PointedCurve<S>, terms: &[(Option<Point<S>>, i64)]) -> Result<Self, Error> {
        let (mut affine, mut infinity) = (vec![None; curve.points().len()], None);
        for &(point, multiplicity) in terms {
            let name = || point.map_or("at infinity".to_owned(), |point| point.to_string());
            let slot = match point.map(|point| curve.index_of(point)) {
                Some(Some(index)) => &mut affine[index],
                Some(None) => return Err(Error::OffCurve { point: name() }),
                None => &mut infinity,
            };
            if slot.replace(multiplicity).is_some() {
                return Err(Error::NamedTwice { point: name() });
            }
        }
        if affine.iter().all(Option::is_some) {
            return Err(Error::AllPointsNamed);
        }
        Ok(Self { curve: curve.clone(), affine, infinity })
    }

    /// The curve.
    pub fn curve(&self) -> &PointedCurve<S> {
        &self.curve
    }

    /// The sum of the multiplicities.
    pub fn degree(&self) -> i128 {
        self.affine.iter().chain([&self.infinity]).flatten().map(|&m| i128::from(m)).sum()
    }

    /// The multiplicity of a point, if it is named. `None` is P∞.
    pub fn multiplicity(&self, point: Option<Point<S>>) -> Option<i64> {
        match point {
            Some(point) => self.affine[self.curve.index_of(point)?],
            None => self.infinity,
        }
    }

    /// The automorphisms that fix P∞ and keep G and D. The order counts permutations of D.
    pub fn symmetries(&self) -> Symmetries {
        self.curve.symmetries_keeping(&self.affine)
    }

    /// As [`PointedCurve::frobenius`], for the least power that also keeps G and D.
    pub fn frobenius(&self) -> Option<(u32, Vec<usize>)> {
        self.curve.frobenius_keeping(&self.affine)
    }
}
