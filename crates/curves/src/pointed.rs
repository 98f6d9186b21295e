use std::fmt;
use std::sync::{Arc, OnceLock};

use gf::{Field, Symbol};

use crate::error::Error;
use crate::footprint::Footprint;
use crate::maps::{Maps, symmetries};
use crate::model::{Model, Symmetries, induced};
use crate::point::{MAX_POINTS, Point, PointTable};
use crate::polynomial::Polynomial;
use crate::ring::FunctionRing;
use crate::separated::Separated;
use crate::suzuki::Suzuki;

/// A shorter code has nothing to permute or to correct.
const MIN_POINTS: u64 = 2;

/// What defines a [`PointedCurve`] over a given field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equation<S = u8> {
    /// F(y) = G(x).
    Separated {
        /// The coefficients of F, constant term first.
        y: Vec<S>,
        /// The coefficients of G, likewise.
        x: Vec<S>,
    },
    /// y^q + y = x^q₀ (x^q + x), where q = 2q₀² is the order of the field.
    Suzuki,
}

/// A curve with one point at infinity, P∞: its affine points, the functions that have no other
/// pole, and the automorphisms that fix P∞. Clones share their tables.
#[derive(Clone)]
pub struct PointedCurve<S: Symbol = u8>(Arc<Parts<S>>);

struct Parts<S: Symbol> {
    equation: Equation<S>,
    model: Box<dyn Model<S>>,
    points: PointTable<S>,
    functions: FunctionRing<S>,
    footprint: OnceLock<Footprint<S>>,
    symmetries: OnceLock<Symmetries>,
}

impl<S: Symbol> PointedCurve<S> {
    /// The curve F(y) = G(x), from the coefficients of F and of G, constant terms first.
    ///
    /// The degrees must be coprime, and no affine point over the algebraic closure may be singular.
    pub fn separated(field: &Field<S>, y: &[S], x: &[S]) -> Result<Self, Error> {
        let [f, g] = [y, x].map(|side| Polynomial::new(side.to_vec()));
        let equation =
            Equation::Separated { y: f.coefficients().to_vec(), x: g.coefficients().to_vec() };
        Self::new(field, equation, Box::new(Separated::new(field, f, g)?))
    }

    /// The line y = x, whose i-th point has the symbol i as its x. Its one-point codes are the
    /// extended Reed–Solomon codes.
    pub fn line(field: &Field<S>) -> Result<Self, Error> {
        Self::separated(field, &[S::ZERO, S::ONE], &[S::ZERO, S::ONE])
    }

    /// The Suzuki curve over a field of order 2q₀², such as 8 or 32.
    pub fn suzuki(field: &Field<S>) -> Result<Self, Error> {
        Self::new(field, Equation::Suzuki, Box::new(Suzuki::new(field)?))
    }

    fn new(
        field: &Field<S>,
        equation: Equation<S>,
        model: Box<dyn Model<S>>,
    ) -> Result<Self, Error> {
        let (count, order) = (model.point_count(), field.order());
        if count < MIN_POINTS {
            return Err(Error::TooFewPoints { count, order, least: MIN_POINTS });
        }
        if count > MAX_POINTS as u64 {
            return Err(Error::PointLimit { count });
        }
        let points = model.points();
        let functions = model.functions(&points.list);
        Ok(Self(Arc::new(Parts {
            equation,
            model,
            points,
            functions,
            footprint: OnceLock::new(),
            symmetries: OnceLock::new(),
        })))
    }

    /// The field of the points and of the equation.
    pub fn field(&self) -> &Field<S> {
        self.0.functions.field()
    }

    /// The equation, with no leading zeros.
    pub fn equation(&self) -> &Equation<S> {
        &self.0.equation
    }

    /// The genus.
    pub fn genus(&self) -> usize {
        self.0.functions.genus()
    }

    /// The affine points, sorted by (x, y) as numbers.
    pub fn points(&self) -> &[Point<S>] {
        &self.0.points.list
    }

    /// The place of `point` in [`points`](Self::points), if it lies on the curve.
    #[inline]
    pub fn index_of(&self, point: Point<S>) -> Option<usize> {
        self.0.points.index_of(point)
    }

    /// The points with x = a, sorted. Lines may differ in size, and may be empty.
    pub fn vertical_line(&self, a: S) -> &[Point<S>] {
        self.0.points.vertical_line(a)
    }

    /// The points with y = b, sorted.
    pub fn horizontal_line(&self, b: S) -> Vec<Point<S>> {
        let line = self.field().elements().map(|x| Point { x, y: b });
        line.filter(|&point| self.index_of(point).is_some()).collect()
    }

    /// The functions whose only pole is at P∞.
    pub fn functions(&self) -> &FunctionRing<S> {
        &self.0.functions
    }

    /// The pole orders at which the one-point codes grow, found on first use.
    pub fn footprint(&self) -> &Footprint<S> {
        let all = || Vec::from_iter(0..self.points().len());
        self.0.footprint.get_or_init(|| Footprint::on_points(self.functions(), &all()))
    }

    /// The automorphisms that fix P∞, found on first use.
    pub fn symmetries(&self) -> &Symmetries {
        self.0.symmetries.get_or_init(|| self.symmetries_keeping(&vec![None; self.points().len()]))
    }

    pub(crate) fn maps(&self) -> Box<dyn Maps<S> + '_> {
        self.0.model.maps(&self.0.points)
    }

    /// Those that keep the multiplicity of each point, or its lack of one.
    pub(crate) fn symmetries_keeping(&self, multiplicities: &[Option<i64>]) -> Symmetries {
        let Parts { model, points, .. } = &*self.0;
        symmetries(self.field(), &*model.maps(points), points, multiplicities)
    }

    /// The least f ≥ 1 for which a ↦ a^(p^f) fixes the equation's coefficients, with the index of
    /// each point's image. `None` if only the identity of the field fixes them.
    pub fn frobenius(&self) -> Option<(u32, Vec<usize>)> {
        self.frobenius_keeping(&[])
    }

    /// Whether the p^f-th power fixes the constants of the equation.
    pub(crate) fn is_fixed_by_frobenius(&self, f: u32) -> bool {
        let (field, coefficients) = (self.field(), self.0.model.coefficients());
        coefficients.iter().all(|&a| field.pow(a, field.characteristic().pow(f).into()) == a)
    }

    pub(crate) fn frobenius_keeping(
        &self,
        multiplicities: &[Option<i64>],
    ) -> Option<(u32, Vec<usize>)> {
        let field = self.field();
        let raised = |a: S, f: u32| field.pow(a, field.characteristic().pow(f).into());
        (1..field.degree())
            .filter(|&f| self.is_fixed_by_frobenius(f))
            .map(|f| {
                (f, induced(&self.0.points, |p| Point { x: raised(p.x, f), y: raised(p.y, f) }))
            })
            .find(|(_, images)| {
                multiplicities.iter().zip(images).all(|(&m, &i)| m == multiplicities[i])
            })
    }
}

impl<S: Symbol> PartialEq for PointedCurve<S> {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field() && self.equation() == other.equation()
    }
}

impl<S: Symbol> Eq for PointedCurve<S> {}

/// The curve's equation, with each coefficient as its number.
impl<S: Symbol> fmt::Display for PointedCurve<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.model.fmt(f)
    }
}

impl<S: Symbol> fmt::Debug for PointedCurve<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field())
    }
}
