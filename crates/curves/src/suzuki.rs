//! The Suzuki curve y^q + y = x^q₀ (x^q + x) over GF(q), for q = 2q₀².

use std::fmt;

use gf::{Field, Symbol};

use crate::error::Error;
use crate::maps::{Map, Maps};
use crate::model::Model;
use crate::point::{Point, PointTable};
use crate::polynomial::Polynomial;
use crate::ring::{FunctionRing, Generator, Relation};

#[derive(Clone)]
pub(crate) struct Suzuki<S: Symbol> {
    field: Field<S>,
    q: usize,
    q0: usize,
}

impl<S: Symbol> Suzuki<S> {
    pub(crate) fn new(field: &Field<S>) -> Result<Self, Error> {
        if field.characteristic() != 2 || field.degree().is_multiple_of(2) {
            return Err(Error::NotSuzukiField { order: field.order() });
        }
        Ok(Self { field: field.clone(), q: field.order() as usize, q0: 1 << (field.degree() / 2) })
    }

    /// x, y, z = x^(2q₀+1) + y^(2q₀) and w = x y^(2q₀) + z^(2q₀).
    fn generators_at(&self, Point { x, y }: Point<S>) -> [S; 4] {
        let field = &self.field;
        let twist = |value| field.pow(value, 2 * self.q0 as u64);
        let z = field.add(field.mul(x, twist(x)), twist(y));
        [x, y, z, field.add(field.mul(x, twist(y)), twist(z))]
    }
}

impl<S: Symbol> Model<S> for Suzuki<S> {
    fn point_count(&self) -> u64 {
        (self.q as u64).pow(2)
    }

    /// Both sides vanish on the whole plane.
    fn points(&self) -> PointTable<S> {
        let line = |x| self.field.elements().map(move |y| Point { x, y });
        PointTable::new(self.field.elements().map(line))
    }

    fn functions(&self, points: &[Point<S>]) -> FunctionRing<S> {
        let Self { q, q0, .. } = *self;
        let values: Vec<[S; 4]> = points.iter().map(|&point| self.generators_at(point)).collect();
        let generator = |(index, pole_order): (usize, usize)| Generator {
            pole_order,
            values: values.iter().map(|all| all[index]).collect(),
        };
        let pole_orders = [q, q + q0, q + 2 * q0, q + 2 * q0 + 1];
        let relation = |power, terms: [[usize; 4]; 2]| Relation {
            power,
            terms: terms.map(|exponents| (S::ONE, exponents.to_vec())).to_vec(),
        };
        let relations = vec![
            relation(2, [[1, 0, 1, 0], [0, 0, 0, 1]]), // y² = xz + w
            relation(q0, [[q0 + 1, 0, 0, 0], [0, 1, 0, 0]]), // z^q₀ = x^(q₀+1) + y
            relation(q0, [[q0, 1, 0, 0], [0, 0, 1, 0]]), // w^q₀ = x^q₀ y + z
        ];
        let generators = pole_orders.into_iter().enumerate().map(generator).collect();
        FunctionRing::new(&self.field, generators, relations)
    }

    fn maps(&self, _: &PointTable<S>) -> Box<dyn Maps<S> + '_> {
        Box::new(self.clone())
    }

    fn coefficients(&self) -> Vec<S> {
        vec![S::ONE]
    }
}

/// The maps (x, y) ↦ (ax + b, a^(q₀+1) y + ab^q₀ x + constant), with ω = a.
impl<S: Symbol> Maps<S> for Suzuki<S> {
    fn is_swapped(&self) -> bool {
        false
    }

    fn t_factor(&self, omega: S) -> S {
        omega
    }

    fn all(&self, a: S, b: S) -> Vec<Map<S>> {
        let (field, q0) = (&self.field, self.q0 as u64);
        let (c, slope) = (field.pow(a, q0 + 1), field.mul(a, field.pow(b, q0)));
        let map = |constant| Map { a, b, c, shear: Polynomial::new(vec![constant, slope]) };
        field.elements().map(map).collect()
    }
}

impl<S: Symbol> fmt::Display for Suzuki<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { q, q0, .. } = self;
        write!(f, "y^{q} + y = x^{} + x^{}", q + q0, q0 + 1)
    }
}
