//! The `code` object of a PD-set file.

use agcode::{LinearCode, PointOrder};
use curves::{Curve, Equation, Point, PointedCurve};
use gf::{Field, Modulus, Symbol};
use itertools::Itertools;
use linalg::Matrix;
use permdec::{AnyCurve, Source, SymmetricCode};
use serde::{Deserialize, Serialize};

use super::error::PdSetFileError;

/// The degree s of a curve that states none: the Hermitian one.
const DEFAULT_DEGREE: u32 = 2;

type OrderedCurve<S> = (AnyCurve<S>, PointOrder<S>);

/// It holds no group, since a PD set is proved without one.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(super) struct Description {
    #[serde(skip_serializing_if = "Option::is_none")]
    q: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    s: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gamma: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<u32>,
    /// A key of version 2, which the reader fills in for such a file alone.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub(super) curve: Option<CurveEquation>,
    pub(super) modulus: Option<Vec<u32>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Vec<(u32, u32)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generator: Option<Vec<Vec<u32>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) distance: Option<usize>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(
    rename_all = "lowercase",
    expecting = "a curve is \"suzuki\", or has the coefficients `y` and `x`"
)]
pub(super) enum CurveEquation {
    Suzuki,
    /// The coefficients of F and G in F(y) = G(x), the constant terms first.
    #[serde(untagged)]
    Separated {
        y: Vec<u32>,
        x: Vec<u32>,
    },
}

impl CurveEquation {
    fn of<S: Symbol>(curve: &PointedCurve<S>) -> Result<Self, PdSetFileError> {
        match curve.equation() {
            Equation::Separated { y, x } => Ok(Self::Separated { y: numbers(y), x: numbers(x) }),
            Equation::Suzuki => Ok(Self::Suzuki),
            _ => Err(PdSetFileError::Unnamed { what: format!("the curve {curve}") }),
        }
    }

    fn build<S: Symbol>(&self, field: &Field<S>) -> Result<PointedCurve<S>, agcode::Error> {
        Ok(match self {
            Self::Suzuki => PointedCurve::suzuki(field)?,
            Self::Separated { y, x } => {
                PointedCurve::separated(field, &symbols(field, y)?, &symbols(field, x)?)?
            }
        })
    }
}

impl Description {
    pub(super) fn over<S: Symbol>(field: &Field<S>) -> Self {
        let modulus = Some(field.modulus().coefficients().to_vec());
        Self { field: Some(field.order()), modulus, ..Self::default() }
    }

    pub(super) fn on_curve<S: Symbol>(
        curve: &AnyCurve<S>,
        gamma: Option<u64>,
        order: &PointOrder<S>,
    ) -> Result<Self, PdSetFileError> {
        let mut this = Self { gamma, ..Self::over(curve.pointed().field()) };
        match curve {
            AnyCurve::NormTrace(curve) => {
                (this.field, this.q, this.s) = (None, Some(curve.q()), Some(curve.s()));
            }
            AnyCurve::Other(curve) => this.curve = Some(CurveEquation::of(curve)?),
        }
        this.order = order.name().map(str::to_owned);
        if let PointOrder::Given(points) = order {
            this.points = Some(points.iter().map(|at| (at.x.into(), at.y.into())).collect());
        }
        Ok(this)
    }

    pub(super) fn of<S: Symbol>(code: &SymmetricCode<S>) -> Result<Self, PdSetFileError> {
        let Some(on_curve) = code.curve_code() else {
            let generator = code.generator().map_err(PdSetFileError::Code)?;
            let generator = Some(generator.rows().map(numbers).collect());
            return Ok(Self { generator, distance: code.distance(), ..Self::over(code.field()) });
        };
        let curve = match code.norm_trace_curve() {
            Some(curve) => AnyCurve::NormTrace(curve.clone()),
            None => AnyCurve::Other(on_curve.curve().clone()),
        };
        let distance = code.distance().filter(|_| on_curve.distance().is_none());
        Ok(Self { distance, ..Self::on_curve(&curve, Some(on_curve.gamma()), on_curve.order())? })
    }

    pub(super) fn modulus(&self) -> Result<Modulus, PdSetFileError> {
        let order = match (self.q, self.field) {
            (Some(q), None) if self.curve.is_none() => {
                curves::field_order(q, self.s.unwrap_or(DEFAULT_DEGREE))
                    .map_err(PdSetFileError::in_code)?
            }
            (None, Some(order)) => order,
            _ => {
                return Err(PdSetFileError::Incomplete {
                    needs: "`field`, or else `q` and no `curve`",
                });
            }
        };
        let given = self.modulus.as_ref().map(|coefficients| Modulus::new(order, coefficients));
        given.unwrap_or_else(|| Modulus::conway(order)).map_err(PdSetFileError::in_code)
    }

    pub(super) fn build_curve<S: Symbol>(
        &self,
        field: &Field<S>,
    ) -> Result<Option<OrderedCurve<S>>, PdSetFileError> {
        let curve = match (self.q, &self.curve) {
            (Some(q), _) => {
                AnyCurve::NormTrace(Curve::over(field, q).map_err(PdSetFileError::in_code)?)
            }
            (_, Some(equation)) => {
                AnyCurve::Other(equation.build(field).map_err(PdSetFileError::Code)?)
            }
            _ => return Ok(None),
        };
        let order = self.point_order(field, curve.usual_order()).map_err(PdSetFileError::Code)?;
        Ok(Some((curve, order)))
    }

    pub(super) fn source<S: Symbol>(&self, field: &Field<S>) -> Result<Source<S>, PdSetFileError> {
        let missing = |needs| PdSetFileError::Incomplete { needs };
        if let Some((curve, order)) = self.build_curve(field)? {
            let gamma = self.gamma.ok_or(missing("a `gamma`"))?;
            return Ok(Source::OnePoint { curve, gamma, order });
        }
        let rows = self.generator.as_ref().ok_or(missing("a `generator`"))?;
        let code = self.spanned_by(field, rows).map_err(PdSetFileError::Code)?;
        if code.dimension() == 0 {
            return Err(missing("a `generator` that is not zero"));
        }
        Ok(Source::Linear(code))
    }

    fn point_order<S: Symbol>(
        &self,
        field: &Field<S>,
        default: PointOrder<S>,
    ) -> Result<PointOrder<S>, agcode::Error> {
        match (&self.points, &self.order) {
            (Some(points), _) => {
                Ok(PointOrder::Given(points.iter().map(|&at| point(field, at)).try_collect()?))
            }
            (None, Some(name)) => name.parse(),
            (None, None) => Ok(default),
        }
    }

    fn spanned_by<S: Symbol>(
        &self,
        field: &Field<S>,
        rows: &[Vec<u32>],
    ) -> Result<LinearCode<S>, agcode::Error> {
        let rows: Vec<Vec<S>> = rows.iter().map(|row| symbols(field, row)).try_collect()?;
        let code = LinearCode::new(&Matrix::from_rows(field, &rows)?)?;
        match self.distance {
            Some(distance) => code.with_distance(distance),
            None => Ok(code),
        }
    }
}

/// The `code` object as JSON.
pub(crate) fn describe<S: Symbol>(code: &SymmetricCode<S>) -> Result<String, PdSetFileError> {
    Ok(serde_json::to_string(&Description::of(code)?).map_err(std::io::Error::from)?)
}

pub(super) fn numbers<S: Symbol>(symbols: &[S]) -> Vec<u32> {
    symbols.iter().map(|&symbol| symbol.into()).collect()
}

pub(super) fn symbols<S: Symbol>(field: &Field<S>, numbers: &[u32]) -> Result<Vec<S>, gf::Error> {
    numbers.iter().map(|&number| field.symbol(number.into())).collect()
}

pub(super) fn point<S: Symbol>(
    field: &Field<S>,
    (x, y): (u32, u32),
) -> Result<Point<S>, gf::Error> {
    Ok(Point { x: field.symbol(x.into())?, y: field.symbol(y.into())? })
}
