//! The automorphisms that fix P∞ and keep a divisor.
//!
//! With t the coordinate of the smaller pole order and s the other, each is t ↦ at + b,
//! s ↦ cs + P(t), where one unit ω decides a and c. Those with ω = 1 and b = 0 are translations of s.
//! So any subgroup is known from three parts: its translations, the offsets b that occur with ω = 1,
//! and the cyclic group of the ω that occur.

use std::collections::HashMap;

use gf::{Field, Symbol};
use num_integer::gcd;

use crate::model::{Symmetries, induced};
use crate::point::{Point, PointTable};
use crate::polynomial::Polynomial;

/// t ↦ at + b and s ↦ cs + shear(t).
pub(crate) struct Map<S> {
    pub(crate) a: S,
    pub(crate) b: S,
    pub(crate) c: S,
    pub(crate) shear: Polynomial<S>,
}

impl<S: Symbol> Map<S> {
    pub(crate) fn apply(&self, field: &Field<S>, [t, s]: [S; 2]) -> [S; 2] {
        [
            field.add(field.mul(self.a, t), self.b),
            field.add(field.mul(self.c, s), self.shear.at(field, t)),
        ]
    }
}

/// The automorphisms of one curve.
pub(crate) trait Maps<S>: Send + Sync {
    /// Whether (t, s) is (y, x), and not (x, y).
    fn is_swapped(&self) -> bool;

    /// The factor a that goes with ω.
    fn t_factor(&self, omega: S) -> S;

    /// All maps with this ω and b.
    fn all(&self, omega: S, b: S) -> Vec<Map<S>>;
}

/// The maps that keep the multiplicity of each point. The order counts them as permutations of the
/// points that have none.
pub(crate) fn symmetries<S: Symbol>(
    field: &Field<S>,
    curve: &dyn Maps<S>,
    points: &PointTable<S>,
    multiplicities: &[Option<i64>],
) -> Symmetries {
    let mut counts = HashMap::new();
    multiplicities.iter().for_each(|m| *counts.entry(m).or_insert(0) += 1);
    let commonest = counts.iter().max_by_key(|&(m, count)| (count, m)).map(|(&m, _)| m);
    let marked =
        (0..points.list.len()).filter(|&i| Some(&multiplicities[i]) != commonest).collect();
    let group = Subgroup { field, curve, points, multiplicities, marked };

    let scales = group.scale_count();
    let offsets = group.additive_basis(|b| group.maps(S::ONE, b).into_iter().next());
    let mut all_translations = group.maps(S::ONE, S::ZERO);
    let translations = group.additive_basis(|amount| {
        all_translations.extract_if(.., |map| map.shear.coefficient(0) == amount).next()
    });
    let shifts = u64::from(field.characteristic()).pow((offsets.len() + translations.len()) as u32);
    let unnamed = points.list.iter().zip(multiplicities).filter(|(_, m)| m.is_none());
    let idle = group.count_idle(scales, &Vec::from_iter(unnamed.map(|(&point, _)| point)));
    // The simplest maps come first, as a scan of the group may not get past them.
    let maps = group.scaling(scales).into_iter().chain(translations).chain(offsets);
    let generators = maps.map(|map| induced(points, |point| group.apply(&map, point)));
    Symmetries::new(generators, scales * shifts / idle)
}

struct Subgroup<'a, S: Symbol> {
    field: &'a Field<S>,
    curve: &'a dyn Maps<S>,
    points: &'a PointTable<S>,
    multiplicities: &'a [Option<i64>],
    /// The points without the commonest multiplicity. A wrong map soon fails on one of them.
    marked: Vec<usize>,
}

impl<S: Symbol> Subgroup<'_, S> {
    fn coordinates(&self, Point { x, y }: Point<S>) -> (S, S) {
        if self.curve.is_swapped() { (y, x) } else { (x, y) }
    }

    fn apply(&self, map: &Map<S>, point: Point<S>) -> Point<S> {
        let [x, y] = map.apply(self.field, self.coordinates(point).into());
        let (x, y) = self.coordinates(Point { x, y });
        Point { x, y }
    }

    fn maps(&self, omega: S, b: S) -> Vec<Map<S>> {
        let keeps = |map: &Map<S>, index: usize| {
            let image = self.points.index_of(self.apply(map, self.points.list[index]));
            image.is_some_and(|image| self.multiplicities[image] == self.multiplicities[index])
        };
        let mut maps = self.curve.all(omega, b);
        maps.retain(|map| self.marked.iter().all(|&index| keeps(map, index)));
        maps
    }

    fn map_with_scale(&self, omega: S) -> Option<Map<S>> {
        self.field.elements().find_map(|b| self.maps(omega, b).into_iter().next())
    }

    /// The elements whose order divides `count`, as powers of one of that order.
    fn roots_of_unity(&self, count: u64) -> impl Iterator<Item = S> {
        let (field, units) = (self.field, u64::from(self.field.order()) - 1);
        (1..=count).map(move |exponent| field.zeta_pow(units / count * exponent))
    }

    /// How many ω occur, found one prime power at a time.
    fn scale_count(&self) -> u64 {
        let (units, mut count) = (self.field.order() - 1, 1);
        for power in (2..=units).filter(|&power| units.is_multiple_of(power)) {
            if let Some((prime, _)) = gf::prime_power(power)
                && self.map_with_scale(self.field.zeta_pow((units / power).into())).is_some()
            {
                count *= u64::from(prime);
            }
        }
        count
    }

    /// A map whose ω generates all `count` of them. The least log a makes it σ where there is one.
    fn scaling(&self, count: u64) -> Option<Map<S>> {
        let field = self.field;
        let generators = (1..).zip(self.roots_of_unity(count)).filter(|&(e, _)| gcd(e, count) == 1);
        self.map_with_scale(
            generators.min_by_key(|&(_, omega)| field.log(self.curve.t_factor(omega)))?.1,
        )
    }

    /// The maps for a basis, over the prime field, of the elements that have one.
    fn additive_basis(&self, mut map_for: impl FnMut(S) -> Option<Map<S>>) -> Vec<Map<S>> {
        let field = self.field;
        let (mut basis, mut span) = (Vec::new(), vec![S::ZERO]);
        let mut is_spanned = vec![false; field.order() as usize];
        for element in field.elements().skip(1) {
            if !is_spanned[element.index()]
                && let Some(map) = map_for(element)
            {
                basis.push(map);
                for earlier in 0..span.len() * (field.characteristic() as usize - 1) {
                    let sum = field.add(span[earlier], element);
                    span.push(sum);
                    is_spanned[sum.index()] = true;
                }
            }
        }
        basis
    }

    /// How many maps move none of these points. If they are few, the identity is not the only one.
    fn count_idle(&self, scales: u64, points: &[Point<S>]) -> u64 {
        let field = self.field;
        let ts = || points.iter().map(|&point| self.coordinates(point).0);
        let idle_maps = |omega: S| {
            let offset_to_fix = |t: S| field.sub(t, field.mul(self.curve.t_factor(omega), t));
            let b = ts().next().map(offset_to_fix).filter(|&b| ts().all(|t| offset_to_fix(t) == b));
            let maps = b.map(|b| self.maps(omega, b)).unwrap_or_default();
            maps.iter().filter(|map| points.iter().all(|&p| self.apply(map, p) == p)).count() as u64
        };
        self.roots_of_unity(scales).map(idle_maps).sum()
    }
}
