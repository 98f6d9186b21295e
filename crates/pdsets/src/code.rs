use std::ops::Deref;
use std::sync::Arc;

use agcode::{CurveCode, DistanceBounds, LinearCode, OnePointCode};
use autgroup::{Automorphism, FoundGroup, Lifter, Maps};
use budget::Meter;
use curves::{Curve, Point, PointedCurve};
use gf::Symbol;
use groups::Group;
use linalg::Permutation;
use num_bigint::BigUint;

use crate::Error;
use crate::abridged::AbridgedNumber;

/// A linear code with a group of its automorphisms, each known by how it moves the positions.
/// It dereferences to the [`LinearCode`].
#[derive(Clone, Debug)]
pub struct SymmetricCode<S: Symbol = u8> {
    linear: LinearCode<S>,
    curve_code: Option<CurveCode<S>>,
    one_point: Option<OnePointCode<S>>,
    placement: Option<Placement<S>>,
    maps: Maps,
    lifter: Lifter<S>,
    group: Group,
    origin: GroupOrigin,
}

/// The point of a curve at each position. The code's own field may be a subfield of the curve's.
#[derive(Clone, Debug)]
struct Placement<S: Symbol> {
    curve: PointedCurve<S>,
    norm_trace: Option<Curve<S>>,
    points: Arc<[Option<Point<S>>]>,
}

/// Where the group of a [`SymmetricCode`] came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroupOrigin {
    /// Its generators were given.
    Given,
    /// It is the curve's: the maps that fix the point at infinity.
    Curve,
    /// It comes with the code's construction, and there may be more.
    Known,
    /// It is what a step kept of the group of another code.
    Inherited,
    /// A search found it, but did not prove that there is no more.
    Search,
    /// A search or a theorem proves it to be the code's whole group, for the maps in use.
    Whole,
}

impl<S: Symbol> SymmetricCode<S> {
    /// Any code, with the group that `generators` generate. The group is never listed.
    pub fn new(code: &LinearCode<S>, generators: &[Permutation]) -> Result<Self, Error> {
        let trivial = Group::trivial(code.length());
        Self::from_parts(code, trivial, GroupOrigin::Given).with_generators(generators)
    }

    /// [`on_curve`](Self::on_curve), for a Hermitian or norm-trace code.
    pub fn from_curve(code: &OnePointCode<S>) -> Result<Self, Error> {
        Self::on_curve(code.general())
    }

    /// A code on any curve, with the curve's automorphisms that fix the point at infinity.
    pub fn on_curve(code: &CurveCode<S>) -> Result<Self, Error> {
        let (generators, order) = (code.automorphism_generators(), code.automorphism_count());
        let group = Group::of_order(code.length(), &generators, &order.into())?;
        let (one_point, points) = (code.norm_trace(), code.points().iter().copied().map(Some));
        let symmetric = Self::from_parts(code, group, GroupOrigin::Curve).with_points(
            code.curve(),
            one_point.as_ref().map(OnePointCode::curve),
            &Vec::from_iter(points),
        )?;
        Ok(Self { curve_code: Some(code.clone()), one_point, ..symmetric })
    }

    fn from_parts(code: &LinearCode<S>, group: Group, origin: GroupOrigin) -> Self {
        let (linear, maps) = (code.clone(), Maps::Permutation);
        let lifter = Lifter::new(code, maps);
        Self {
            linear,
            curve_code: None,
            one_point: None,
            placement: None,
            maps,
            lifter,
            group,
            origin,
        }
    }

    /// Puts each position at a point of a curve, `None` being P∞, for the families of lines.
    /// `norm_trace` is the same curve, if it is one of the paper's.
    pub fn with_points(
        self,
        curve: &PointedCurve<S>,
        norm_trace: Option<&Curve<S>>,
        points: &[Option<Point<S>>],
    ) -> Result<Self, Error> {
        let (expected, found) = (self.length(), points.len());
        if expected != found {
            return Err(agcode::Error::Length { what: "points", expected, found }.into());
        }
        let (curve, norm_trace) = (curve.clone(), norm_trace.cloned());
        Ok(Self { placement: Some(Placement { curve, norm_trace, points: points.into() }), ..self })
    }

    /// Says which maps count as automorphisms. Under [`Maps::Semilinear`], a curve's group takes in
    /// the powers of Frobenius that fix its equation. Any other group stays, and must keep the code.
    pub fn with_maps(mut self, maps: Maps) -> Result<Self, Error> {
        let former = std::mem::replace(&mut self.maps, maps);
        self.lifter = Lifter::new(&self.linear, maps);
        match (self.origin, &self.curve_code) {
            _ if maps == former => {}
            (GroupOrigin::Curve, Some(code)) if former == Maps::Semilinear => {
                self.group = Self::on_curve(code)?.group;
            }
            (GroupOrigin::Curve, Some(code)) if maps == Maps::Semilinear => {
                if let Some((_, frobenius)) = code.frobenius() {
                    self.group = extended(&self.group, &frobenius)?;
                }
            }
            _ if maps < former => self.check_generators(self.group_generators())?,
            (GroupOrigin::Whole, _) => self.origin = GroupOrigin::Search,
            _ => {}
        }
        Ok(self)
    }

    /// Replaces the group by the one that `generators` generate. Each must [`lift`](Self::lift).
    pub fn with_generators(self, generators: &[Permutation]) -> Result<Self, Error> {
        self.check_generators(generators)?;
        let group = Group::generated_by(self.length(), generators)?;
        Ok(Self { group, origin: GroupOrigin::Given, ..self })
    }

    /// Replaces the group and the maps by those of a search on this code.
    pub fn with_group(self, found: &FoundGroup) -> Result<Self, Error> {
        if !found.is_of(&self.linear)? {
            return Err(Error::OtherCode);
        }
        let origin = if found.is_complete() { GroupOrigin::Whole } else { GroupOrigin::Search };
        let (maps, lifter) = (found.maps(), Lifter::new(&self.linear, found.maps()));
        Self { maps, lifter, ..self }.with_group_from(found.group().clone(), origin)
    }

    /// Replaces the group. Each generator must [`lift`](Self::lift). The caller answers for
    /// `origin`, and so for the proof of a [whole](GroupOrigin::Whole) group.
    pub fn with_group_from(self, group: Group, origin: GroupOrigin) -> Result<Self, Error> {
        if group.degree() != self.length() {
            return Err(Error::OtherCode);
        }
        self.check_generators(group.generators())?;
        Ok(Self { group, origin, ..self })
    }

    /// The same with the group of those `candidates` that keep the code. If the caller knows its
    /// order, they must reach it.
    pub fn with_those_that_keep(
        self,
        candidates: impl IntoIterator<Item = Permutation>,
        (origin, order): (GroupOrigin, Option<BigUint>),
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        meter.progress("building the group");
        let mut generators = Vec::new();
        for candidate in candidates {
            if !candidate.is_identity() && self.lift(&candidate)?.is_some() {
                generators.push(candidate);
            }
        }
        let group = match order {
            Some(order) => Group::of_order_within(self.length(), &generators, &order, meter)?,
            None => Group::generated_within(self.length(), &generators, meter)?,
        };
        Ok(Self { group, origin, ..self })
    }

    /// Records what a search proved of this code's distance. The group stays.
    pub fn with_distance_bounds(self, bounds: &DistanceBounds<S>) -> Result<Self, Error> {
        self.with_same_code(bounds.code())
    }

    /// Takes a copy of this code that knows more of its distance. The group stays.
    pub fn with_same_code(self, code: &LinearCode<S>) -> Result<Self, Error> {
        if !self.has_same_words(code)? {
            return Err(Error::OtherCode);
        }
        Ok(Self { linear: code.clone(), ..self })
    }

    fn check_generators(&self, generators: &[Permutation]) -> Result<(), Error> {
        generators.iter().enumerate().try_for_each(|(index, generator)| {
            self.lift(generator)?.map(drop).ok_or(Error::BadGenerator { index })
        })
    }

    /// Which maps count as automorphisms.
    pub fn maps(&self) -> Maps {
        self.maps
    }

    /// An automorphism, among the [`maps`](Self::maps), that moves the positions by `permutation`.
    pub fn lift(&self, permutation: &Permutation) -> Result<Option<Automorphism<S>>, Error> {
        Ok(self.lifter.lift(permutation)?)
    }

    /// Where the group came from.
    pub fn group_origin(&self) -> GroupOrigin {
        self.origin
    }

    /// Whether the group is proved to be the code's whole group, for the maps in use.
    pub fn is_group_whole(&self) -> bool {
        self.origin == GroupOrigin::Whole
    }

    /// The group in a few words, such as "the curve's group of 960 permutations".
    pub fn describe_group(&self) -> String {
        let origin = match self.origin {
            GroupOrigin::Given => "the given group",
            GroupOrigin::Curve => "the curve's group",
            GroupOrigin::Known => "the known group",
            GroupOrigin::Inherited => "the inherited group",
            GroupOrigin::Search => "the group found so far",
            GroupOrigin::Whole => "the code's whole group",
        };
        let noun = match self.maps {
            Maps::Permutation => "permutation",
            Maps::Monomial => "monomial map",
            Maps::Semilinear => "semilinear map",
        };
        let order = self.group_order();
        let plural = if order == BigUint::from(1_u8) { "" } else { "s" };
        format!("{origin} of {} {noun}{plural}", AbridgedNumber(&order))
    }

    /// The curve on which the positions lie, if any.
    pub fn curve(&self) -> Option<&PointedCurve<S>> {
        Some(&self.placement.as_ref()?.curve)
    }

    /// The same, if it was built as a Hermitian or norm-trace curve.
    pub fn norm_trace_curve(&self) -> Option<&Curve<S>> {
        self.placement.as_ref()?.norm_trace.as_ref()
    }

    /// The point of that curve at each position. `None` is P∞.
    pub fn points(&self) -> Option<&[Option<Point<S>>]> {
        Some(&self.placement.as_ref()?.points)
    }

    /// The code with its curve, if it is a one-point code.
    pub fn curve_code(&self) -> Option<&CurveCode<S>> {
        self.curve_code.as_ref()
    }

    /// The same, if it was built as a Hermitian or norm-trace code.
    pub fn one_point(&self) -> Option<&OnePointCode<S>> {
        self.one_point.as_ref()
    }

    /// The number of permutations in the group.
    pub fn group_order(&self) -> BigUint {
        self.group.order().clone()
    }

    /// Permutations that generate the group.
    pub fn group_generators(&self) -> &[Permutation] {
        self.group.generators()
    }

    /// The group, as permutations of the positions.
    pub fn group(&self) -> &Group {
        &self.group
    }

    pub(crate) fn redundancy(&self) -> usize {
        self.length() - self.dimension()
    }
}

/// The group with one more generator, which must normalise it.
fn extended(group: &Group, generator: &Permutation) -> Result<Group, Error> {
    let powers =
        std::iter::successors(Some(generator.clone()), |power| Some(power.then(generator)));
    let index = 1 + powers.take_while(|power| !group.contains(power)).count();
    let generators = [group.generators(), std::slice::from_ref(generator)].concat();
    Ok(Group::of_order(group.degree(), &generators, &(group.order() * index))?)
}

impl<S: Symbol> Deref for SymmetricCode<S> {
    type Target = LinearCode<S>;

    fn deref(&self) -> &LinearCode<S> {
        &self.linear
    }
}
