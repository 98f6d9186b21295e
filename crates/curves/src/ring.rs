//! The ring of the functions whose only pole is at infinity.

use std::collections::HashMap;

use gf::{Field, Symbol};

/// One of the functions that generate a [`FunctionRing`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generator<S = u8> {
    /// The order of its pole.
    pub pole_order: usize,
    /// Its value at each affine point, in the sorted order of the points.
    pub values: Vec<S>,
}

impl<S: Symbol> Generator<S> {
    /// The indices of the points at which it has one value, for each such value in turn.
    pub fn lines(&self) -> Vec<Vec<usize>> {
        lines(&self.values)
    }
}

pub(crate) fn lines<S: Symbol>(values: &[S]) -> Vec<Vec<usize>> {
    let mut indices = Vec::from_iter(0..values.len());
    indices.sort_by_key(|&index| values[index]);
    indices.chunk_by(|&a, &b| values[a] == values[b]).map(<[usize]>::to_vec).collect()
}

/// An exponent for each generator.
pub(crate) type Exponents = Vec<usize>;

/// A power of one generator, as a sum of monomials. Exactly one of these has the power's pole
/// order; it has the coefficient 1, and holds the first generator.
pub(crate) struct Relation<S> {
    pub(crate) power: usize,
    pub(crate) terms: Vec<(S, Exponents)>,
}

/// The functions whose only pole is at P∞.
///
/// The ring has a basis of monomials in its generators, with one for each pole order that occurs,
/// so a monomial is named by its pole order. Those up to γ are a basis of L(γP∞).
///
/// The first generator, t, has the least pole order, the *rank* h. For each class of pole orders
/// mod h, the monomials are the least one of that class times the powers of t.
pub struct FunctionRing<S: Symbol = u8> {
    field: Field<S>,
    generators: Vec<Generator<S>>,
    /// One for each generator after the first.
    relations: Vec<Relation<S>>,
    least_monomials: Vec<Exponents>,
    least_orders: Vec<usize>,
}

impl<S: Symbol> FunctionRing<S> {
    /// The product of the relations' powers must be the rank, as on every telescopic curve.
    pub(crate) fn new(
        field: &Field<S>,
        generators: Vec<Generator<S>>,
        relations: Vec<Relation<S>>,
    ) -> Self {
        let rank = generators[0].pole_order;
        let (least_monomials, least_orders) = (vec![Vec::new(); rank], vec![0; rank]);
        let mut ring =
            Self { field: field.clone(), generators, relations, least_monomials, least_orders };
        for mut digits in 0..rank {
            let mut exponents = vec![0];
            for relation in &ring.relations {
                exponents.push(digits % relation.power);
                digits /= relation.power;
            }
            let order = ring.pole_order(&exponents);
            ring.least_monomials[order % rank] = exponents;
            ring.least_orders[order % rank] = order;
        }
        ring
    }

    /// The field of constants.
    pub fn field(&self) -> &Field<S> {
        &self.field
    }

    /// The generators, by rising pole order.
    pub fn generators(&self) -> &[Generator<S>] {
        &self.generators
    }

    /// h, the pole order of the first generator.
    pub fn rank(&self) -> usize {
        self.least_orders.len()
    }

    /// The least pole order in each class mod h: the Apéry set of the Weierstrass semigroup.
    pub fn least_pole_orders(&self) -> &[usize] {
        &self.least_orders
    }

    /// The number of gaps, which are the pole orders that no function has.
    pub fn genus(&self) -> usize {
        self.least_orders.iter().map(|order| order / self.rank()).sum()
    }

    /// The values of a monomial at the points with these indices. A gap stands for the function 0,
    /// and so does an index past the last point.
    pub fn values(&self, pole_order: usize, points: &[usize]) -> Vec<S> {
        let Some(exponents) = self.exponents(pole_order) else {
            return vec![S::ZERO; points.len()];
        };
        let (field, mut products) = (&self.field, vec![S::ONE; points.len()]);
        for (generator, exponent) in self.generators.iter().zip(exponents) {
            let power = |value| field.pow(value, exponent as u64);
            // A table pays once the values repeat.
            let table = Vec::from_iter(field.elements().take(points.len() / 2).map(power));
            let power =
                |&value: &S| table.get(value.index()).copied().unwrap_or_else(|| power(value));
            for (product, &point) in products.iter_mut().zip(points) {
                *product = field.mul(*product, generator.values.get(point).map_or(S::ZERO, power));
            }
        }
        products
    }

    /// The multiplication table, which fills as it is read.
    pub fn products(&self) -> Products<'_, S> {
        Products { ring: self, known: HashMap::new() }
    }

    /// The words of df/ω for the monomials f with these pole orders.
    ///
    /// The differential ω has the divisor (2g − 2)P∞, as the signed minors of the relations'
    /// Jacobian matrix are a tangent that is nowhere zero. With this sign, fω has the residue 1 at
    /// P∞ if f is monic of pole order 2g − 1.
    pub(crate) fn slopes(&self, pole_orders: &[usize], points: &[usize]) -> Vec<Vec<S>> {
        let (field, count) = (&self.field, self.generators.len());
        let tangent = |&point: &usize| {
            let gradient = |(generator, relation): (usize, &Relation<S>)| {
                let mut power = vec![0; count];
                power[generator] = relation.power;
                let entry = |by: usize| {
                    let terms = relation.terms.iter();
                    let terms = terms.map(|(c, term)| field.mul(*c, self.partial(term, by, point)));
                    terms.fold(self.partial(&power, by, point), |sum, term| field.sub(sum, term))
                };
                Vec::from_iter((0..count).map(entry))
            };
            let jacobian = Vec::from_iter((1..).zip(&self.relations).map(gradient));
            let minors = signed_minors(field, &jacobian, &Vec::from_iter(0..count));
            Vec::from_iter(minors.into_iter().map(|minor| field.neg(minor)))
        };
        let tangents = Vec::from_iter(points.iter().map(tangent));
        let word = |exponents: Exponents| {
            let slope = |(&point, tangent): (&usize, &Vec<S>)| {
                let terms = (0..count)
                    .map(|by| field.mul(self.partial(&exponents, by, point), tangent[by]));
                terms.fold(S::ZERO, |sum, term| field.add(sum, term))
            };
            points.iter().zip(&tangents).map(slope).collect()
        };
        pole_orders.iter().filter_map(|&order| self.exponents(order)).map(word).collect()
    }

    /// The derivative of a monomial by one generator, at a point.
    fn partial(&self, exponents: &[usize], by: usize, point: usize) -> S {
        let field = &self.field;
        let factor = S::from_index(exponents[by] % field.characteristic() as usize);
        (0..exponents.len()).fold(factor, |product, generator| {
            let exponent = exponents[generator].saturating_sub(usize::from(generator == by));
            field.mul(product, field.pow(self.generators[generator].values[point], exponent as u64))
        })
    }

    /// Those of the monomial with this pole order, unless it is a gap.
    fn exponents(&self, pole_order: usize) -> Option<Exponents> {
        let class = pole_order % self.rank();
        let mut exponents = self.least_monomials[class].clone();
        exponents[0] = pole_order.checked_sub(self.least_orders[class])? / self.rank();
        Some(exponents)
    }

    fn pole_order(&self, exponents: &[usize]) -> usize {
        self.generators.iter().zip(exponents).map(|(g, exponent)| g.pole_order * exponent).sum()
    }
}

/// The cofactors of a row that would stand above `rows`, on these columns, by Laplace's expansion.
fn signed_minors<S: Symbol>(field: &Field<S>, rows: &[Vec<S>], columns: &[usize]) -> Vec<S> {
    let Some((first, rest)) = rows.split_first() else { return vec![S::ONE] };
    let cofactor = |skipped: usize| {
        let others = [&columns[..skipped], &columns[skipped + 1..]].concat();
        let terms = signed_minors(field, rest, &others).into_iter().zip(&others);
        let minor = terms.fold(S::ZERO, |sum, (c, &j)| field.add(sum, field.mul(c, first[j])));
        if skipped.is_multiple_of(2) { minor } else { field.neg(minor) }
    };
    (0..columns.len()).map(cofactor).collect()
}

/// The multiplication table of a [`FunctionRing`].
pub struct Products<'a, S: Symbol = u8> {
    ring: &'a FunctionRing<S>,
    /// Monomials without the first generator, as pole orders and coefficients.
    known: HashMap<Exponents, Vec<(usize, S)>>,
}

impl<S: Symbol> Products<'_, S> {
    /// The product of the least monomials of two classes mod h, as pole orders with their
    /// coefficients. The orders fall, and the first coefficient is 1.
    pub fn of_classes(&mut self, left: usize, right: usize) -> &[(usize, S)] {
        let [left, right] = [left, right].map(|c| &self.ring.least_monomials[c % self.ring.rank()]);
        self.reduced(&Vec::from_iter(left.iter().zip(right).map(|(a, b)| a + b)))
    }

    fn reduced(&mut self, monomial: &Exponents) -> &[(usize, S)] {
        if !self.known.contains_key(monomial) {
            let terms = self.reduce(monomial);
            self.known.insert(monomial.clone(), terms);
        }
        &self.known[monomial]
    }

    /// Each step lowers the pole order or takes out a power of the first generator, so it ends.
    fn reduce(&mut self, monomial: &Exponents) -> Vec<(usize, S)> {
        let (ring, order) = (self.ring, self.ring.pole_order(monomial));
        let mut relations = (1..).zip(&ring.relations);
        let Some((generator, relation)) = relations.find(|(g, rule)| monomial[*g] >= rule.power)
        else {
            return vec![(order, S::ONE)];
        };
        let mut sum = vec![S::ZERO; order + 1];
        for (factor, term) in &relation.terms {
            let mut rest: Exponents = monomial.iter().zip(term).map(|(a, b)| a + b).collect();
            rest[generator] -= relation.power;
            let shift = std::mem::take(&mut rest[0]) * ring.rank();
            for &(order, coefficient) in self.reduced(&rest) {
                let total = &mut sum[order + shift];
                *total = ring.field.add(*total, ring.field.mul(*factor, coefficient));
            }
        }
        sum.into_iter().enumerate().rev().filter(|&(_, value)| value != S::ZERO).collect()
    }
}
