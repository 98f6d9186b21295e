//! Curves F(y) = G(x) with coprime degrees and no affine singular point.

mod maps;
mod sides;

use std::fmt;

use gf::{Field, Symbol};
use num_integer::gcd;

use self::maps::Solver;
use self::sides::Sides;
use crate::error::Error;
use crate::maps::Maps;
use crate::model::Model;
use crate::point::{Point, PointTable};
use crate::polynomial::Polynomial;
use crate::ring::{FunctionRing, Generator, Relation};

const MAX_DEGREE: usize = 1 << 10;

/// The product of the degrees is about twice the genus, by which functions outgrow a codeword.
const MAX_DEGREE_PRODUCT: usize = 1 << 16;

pub(crate) struct Separated<S: Symbol> {
    sides: Sides<S>,
    /// For each element, the y at which F takes that value.
    preimages: Vec<Vec<S>>,
}

impl<S: Symbol> Separated<S> {
    pub(crate) fn new(field: &Field<S>, f: Polynomial<S>, g: Polynomial<S>) -> Result<Self, Error> {
        field.check(f.coefficients())?;
        field.check(g.coefficients())?;
        let (y, x) = (f.degree(), g.degree());
        if y == 0 || x == 0 {
            return Err(Error::ConstantSide { variable: if y == 0 { 'y' } else { 'x' } });
        }
        if gcd(y, x) > 1 {
            return Err(Error::NotCoprime { y, x });
        }
        if y.max(x) > MAX_DEGREE || y * x > MAX_DEGREE_PRODUCT {
            return Err(Error::DegreeLimit { y, x, each: MAX_DEGREE, product: MAX_DEGREE_PRODUCT });
        }
        let sides = Sides::new(field, f, g);
        if sides.is_singular() {
            return Err(Error::Singular);
        }
        Ok(Self { preimages: sides.preimages(sides.as_given().0), sides })
    }

    /// The y of each point on the line through x.
    fn line(&self, x: S) -> &[S] {
        &self.preimages[self.sides.as_given().1.at(&self.sides.field, x).index()]
    }
}

impl<S: Symbol> Model<S> for Separated<S> {
    fn point_count(&self) -> u64 {
        self.sides.field.elements().map(|x| self.line(x).len() as u64).sum()
    }

    fn points(&self) -> PointTable<S> {
        let line = |x| self.line(x).iter().map(move |&y| Point { x, y });
        PointTable::new(self.sides.field.elements().map(line))
    }

    /// The generators are the coordinates, scaled to αt and βs so that both sides become monic.
    fn functions(&self, points: &[Point<S>]) -> FunctionRing<S> {
        let Sides { field, low, high, .. } = &self.sides;
        let (h, u) = (low.degree(), high.degree());
        let over = |a, b| field.div(a, b).unwrap_or(S::ZERO);
        // With hi − uj = 1, the factors α = κ^j and β = κ^i have β^h / α^u = κ.
        let kappa = over(low.leading(), high.leading());
        let j = (0..h).find(|j| (1 + u * j).is_multiple_of(h)).unwrap_or(0);
        let (alpha, beta) =
            (field.pow(kappa, j as u64), field.pow(kappa, ((1 + u * j) / h) as u64));

        let scaled = |&point: &Point<S>| {
            let (t, s) = self.sides.coordinates(point);
            (field.mul(alpha, t), field.mul(beta, s))
        };
        let (ts, ss) = points.iter().map(scaled).unzip();
        let generators =
            vec![Generator { pole_order: h, values: ts }, Generator { pole_order: u, values: ss }];

        let unit = over(field.pow(beta, h as u64), low.leading());
        let rescaled =
            |value, scale, e: usize| over(field.mul(unit, value), field.pow(scale, e as u64));
        let in_t = high.terms().map(|(e, value)| (rescaled(value, alpha, e), vec![e, 0]));
        let in_s = (low.terms().filter(|&(e, _)| e < h))
            .map(|(e, value)| (field.neg(rescaled(value, beta, e)), vec![0, e]));
        let relation = Relation { power: h, terms: in_t.chain(in_s).collect() };
        FunctionRing::new(field, generators, vec![relation])
    }

    fn maps(&self, points: &PointTable<S>) -> Box<dyn Maps<S> + '_> {
        Box::new(Solver::new(&self.sides, points))
    }

    fn coefficients(&self) -> Vec<S> {
        [self.sides.low.coefficients(), self.sides.high.coefficients()].concat()
    }
}

/// Coefficients are written as their numbers.
impl<S: Symbol> fmt::Display for Separated<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |side: &Polynomial<S>, variable: char| {
            let term = |(exponent, value): (usize, S)| {
                let factor = if value == S::ONE { String::new() } else { format!("{value}*") };
                match exponent {
                    0 => value.to_string(),
                    1 => format!("{factor}{variable}"),
                    _ => format!("{factor}{variable}^{exponent}"),
                }
            };
            Vec::from_iter(side.terms().rev().map(term)).join(" + ")
        };
        let (f, g) = self.sides.as_given();
        write!(formatter, "{} = {}", written(f, 'y'), written(g, 'x'))
    }
}
