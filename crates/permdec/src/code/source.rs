//! The ways to make a code, and what each of them knows.

use agcode::{CurveCode, DivisorCode, LinearCode, OnePointCode, PointOrder};
use budget::Meter;
use constructions::{Construction, Cyclic, Name};
use curves::{Curve, Point, PointedCurve};
use gf::{Field, Symbol};

use super::facts::Facts;
use super::lineage::Lineage;
use crate::{Error, GroupOrigin, Maps, SymmetricCode};

/// A curve with one point at infinity.
#[derive(Clone, Debug)]
pub enum AnyCurve<S: Symbol = u8> {
    /// One of the paper's, which also have the orders `orbit` and `column`, and the paper's sets.
    NormTrace(Curve<S>),
    /// Any other.
    Other(PointedCurve<S>),
}

/// What a [`Code`](super::Code) is made from.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum Source<S: Symbol = u8> {
    /// C(D, γP∞), where D holds all affine points in this order. It works with the curve's group.
    OnePoint { curve: AnyCurve<S>, gamma: u64, order: PointOrder<S> },
    /// C(D, G), where G has these multiplicities, `None` being P∞. D holds all other rational points
    /// in this order, with P∞ last. It works with the curve's maps that fix P∞ and keep G.
    Divisor { curve: AnyCurve<S>, divisor: Vec<(Option<Point<S>>, i64)>, order: PointOrder<S> },
    /// A textbook code. It works with its known group.
    Named { field: Field<S>, name: Name },
    /// The cyclic code with this generator polynomial, the constant term first. It works with its
    /// whole group, which it searches for from its shift and its multipliers.
    Cyclic { field: Field<S>, polynomial: Vec<S>, length: usize },
    /// Any code. It works with its whole group.
    Linear(LinearCode<S>),
}

pub(super) struct Built<S: Symbol> {
    /// In its simplest form.
    pub(super) source: Source<S>,
    pub(super) known: SymmetricCode<S>,
    pub(super) lineage: Option<Lineage<S>>,
    pub(super) dual_facts: Option<Facts<S>>,
    pub(super) lacks_group: bool,
}

impl<S: Symbol> AnyCurve<S> {
    /// The curve, in the terms that all share.
    pub fn pointed(&self) -> &PointedCurve<S> {
        match self {
            Self::NormTrace(curve) => curve.pointed(),
            Self::Other(curve) => curve,
        }
    }

    /// The curve, if it is one of the paper's.
    pub fn norm_trace(&self) -> Option<&Curve<S>> {
        if let Self::NormTrace(curve) = self { Some(curve) } else { None }
    }

    /// `orbit` on the paper's curves, and `sorted` on the others.
    pub fn usual_order(&self) -> PointOrder<S> {
        if self.norm_trace().is_some() { PointOrder::Orbit } else { PointOrder::Sorted }
    }
}

impl<S: Symbol> Source<S> {
    /// The curve and the order of its points, if there are any.
    pub fn curve(&self) -> Option<(&AnyCurve<S>, &PointOrder<S>)> {
        match self {
            Self::OnePoint { curve, order, .. } | Self::Divisor { curve, order, .. } => {
                Some((curve, order))
            }
            _ => None,
        }
    }

    pub(super) fn build(self, maps: Maps, meter: &mut Meter) -> Result<Built<S>, Error> {
        meter.progress("building the code");
        let (known, facts, dual_facts) = match &self {
            Self::OnePoint { curve, gamma, order } => {
                let code = match curve {
                    AnyCurve::NormTrace(curve) => {
                        OnePointCode::new(curve, *gamma, order)?.general().clone()
                    }
                    AnyCurve::Other(curve) => CurveCode::new(curve, *gamma, order)?,
                };
                (SymmetricCode::on_curve(&code)?.with_maps(maps)?, Facts::of_one_point(&code), None)
            }
            Self::Divisor { curve, divisor, order } => {
                if let [(None, multiplicity)] = divisor[..]
                    && let Ok(gamma) = u64::try_from(multiplicity)
                {
                    let (curve, order) = (curve.clone(), order.clone());
                    return Self::OnePoint { curve, gamma, order }.build(maps, meter);
                }
                let code = match curve {
                    AnyCurve::NormTrace(curve) => {
                        DivisorCode::on_norm_trace(curve, divisor, order)?
                    }
                    AnyCurve::Other(curve) => DivisorCode::new(curve, divisor, order)?,
                };
                (on_divisor(&code, curve, maps, meter)?, Facts::of_divisor(&code), None)
            }
            Self::Named { field, name } => constructed(name.build(field), maps, meter)?,
            Self::Cyclic { field, polynomial, length } => {
                let code = Cyclic::new(field, polynomial, *length).and_then(|code| code.build());
                constructed(code, maps, meter)?
            }
            Self::Linear(code) => (bare(code, maps)?, Facts::NONE, None),
        };
        let lacks_group = match self {
            Self::Cyclic { .. } | Self::Linear(_) => true,
            // The Mathieu groups and the symmetric groups are quicker to find than to write down.
            Self::Named { name: Name::Golay(_) | Name::ReedMuller(..), .. } => {
                !known.is_group_whole()
            }
            _ => false,
        };
        Ok(Built { source: self, known, lineage: facts.lineage, dual_facts, lacks_group })
    }
}

/// The code with the trivial group.
pub(super) fn bare<S: Symbol>(code: &LinearCode<S>, maps: Maps) -> Result<SymmetricCode<S>, Error> {
    if code.dimension() == 0 {
        return Err(Error::ZeroCode);
    }
    SymmetricCode::new(code, &[])?.with_maps(maps)
}

fn on_divisor<S: Symbol>(
    code: &DivisorCode<S>,
    curve: &AnyCurve<S>,
    maps: Maps,
    meter: &mut Meter,
) -> Result<SymmetricCode<S>, Error> {
    let known =
        bare(code, maps)?.with_points(curve.pointed(), curve.norm_trace(), code.points())?;
    let frobenius = code.frobenius().filter(|_| maps == Maps::Semilinear).map(|(_, map)| map);
    let generators = code.automorphism_generators().into_iter().chain(frobenius);
    known.with_those_that_keep(generators, (GroupOrigin::Curve, None), meter)
}

type Constructed<S> = (SymmetricCode<S>, Facts<S>, Option<Facts<S>>);

fn constructed<S: Symbol>(
    construction: Result<Construction<S>, constructions::Error>,
    maps: Maps,
    meter: &mut Meter,
) -> Result<Constructed<S>, Error> {
    let Construction { generator, distance, dual_distance, symmetries, whole_orders, .. } =
        construction.map_err(unconstructed)?;
    let facts = Facts::of_theorem(distance);
    let known = bare(&facts.record(LinearCode::new(&generator)?), maps)?;
    let order = match maps {
        Maps::Permutation => whole_orders.permutation,
        Maps::Monomial => whole_orders.monomial,
        Maps::Semilinear => whole_orders.semilinear,
    };
    let origin = if order.is_some() { GroupOrigin::Whole } else { GroupOrigin::Known };
    let known = known.with_those_that_keep(symmetries, (origin, order), meter)?;
    Ok((known, facts, Some(Facts::of_theorem(dual_distance))))
}

pub(super) fn unconstructed(error: constructions::Error) -> Error {
    match error {
        constructions::Error::NotCyclic { length } => agcode::Error::NotCyclic { length }.into(),
        other => Error::Construction { reason: other.to_string() },
    }
}
