//! A code from the words that name it: the command's flags, or Python's keywords.

use std::fmt::Display;

use agcode::{LinearCode, PointOrder};
use curves::{Curve, Point, PointedCurve};
use gf::{Field, Modulus, Symbol};
use linalg::Permutation;
use permdec::{AnyCurve, Budget, Code, Maps, Name, Source, Step, SymmetricCode};
use readers::{TextError, parse_divisor, parse_equation, parse_polynomial};

/// The flags that name a code, each under its own name. What a file would hold comes from [`Inputs`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the manual describes each flag")]
pub struct Naming {
    pub q: Option<u32>,
    pub s: Option<u32>,
    pub gamma: Option<u64>,
    pub divisor: Option<String>,
    pub order: Option<String>,
    pub field: Option<u32>,
    pub modulus: Option<String>,
    pub curve: Option<String>,
    pub code: Option<String>,
    pub cyclic: Option<String>,
    pub length: Option<usize>,
    /// Whether there is a generator or a parity-check matrix.
    pub has_matrix: bool,
    pub then: Vec<String>,
    pub maps: Maps,
    pub whole_group: bool,
    pub distance: Option<usize>,
}

/// The parts of a code's name that are data. Each is asked for once its field or length is known.
pub trait Inputs<S: Symbol> {
    /// Why one could not be had, or the code could not be built.
    type Error: From<NamingError>;

    /// The code of the matrix, if the naming has one.
    fn matrix(&self, field: &Field<S>) -> Result<LinearCode<S>, Self::Error>;

    /// The caller's own order of the points, if any.
    fn points(&self, curve: &PointedCurve<S>) -> Result<Option<Vec<Point<S>>>, Self::Error>;

    /// Generators of the group to work with, if they are given.
    fn group(&self, code: &SymmetricCode<S>) -> Result<Option<Vec<Permutation>>, Self::Error>;
}

/// Why the words name no code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum NamingError {
    #[error("{0}")]
    Flags(&'static str),
    #[error("{flag}: {cause}")]
    Value { flag: String, cause: String },
    #[error(transparent)]
    Code(#[from] permdec::Error),
}

type Result<T, E = NamingError> = std::result::Result<T, E>;

fn in_flag<T>(flag: &str, result: Result<T, impl Display>) -> Result<T> {
    result.map_err(|cause| NamingError::Value { flag: flag.to_owned(), cause: cause.to_string() })
}

/// An argument has no lines to name.
fn parsed<T>(flag: &str, result: Result<T, TextError>) -> Result<T> {
    in_flag(flag, result.map_err(|at| format!("column {}: {}", at.place().column, at.fault())))
}

impl Naming {
    /// The modulus of the field over which the code starts. Past order 256 it needs `u16` symbols.
    pub fn modulus(&self) -> Result<Modulus> {
        self.check_flags()?;
        let order = match (self.q, self.field, self.name()?) {
            (Some(q), ..) => {
                curves::field_order(q, self.s.unwrap_or(2)).map_err(permdec::Error::from)?
            }
            (_, Some(order), _) => order,
            (_, _, Some(name)) => name.usual_field(),
            _ => return Err(NamingError::Flags("this code needs --field")),
        };
        match &self.modulus {
            Some(text) => in_flag("--modulus", Modulus::parse(order, text)),
            None => Ok(Modulus::conway(order).map_err(permdec::Error::from)?),
        }
    }

    fn check_flags(&self) -> Result<()> {
        let on_curve = self.q.is_some() || self.curve.is_some();
        let others = [&self.curve, &self.code, &self.cyclic].into_iter().flatten().count();
        let kinds = others + usize::from(self.q.is_some()) + usize::from(self.has_matrix);
        let divisors = usize::from(self.gamma.is_some()) + usize::from(self.divisor.is_some());
        let rules = [
            (
                kinds > 0,
                "name a code: --q and --gamma, --code, or --field with --curve, --generator, --parity or --cyclic",
            ),
            (
                kinds < 2,
                "give only one of --q, --code, --curve, --generator, --parity and --cyclic",
            ),
            (
                self.q.is_none() || self.field.is_none(),
                "--q fixes the field, so --field cannot be used with it",
            ),
            (self.q.is_some() || self.s.is_none(), "--s needs --q"),
            (!on_curve || divisors == 1, "a code on a curve needs one of --gamma and --divisor"),
            (
                on_curve || (divisors == 0 && self.order.is_none()),
                "--gamma, --divisor and --order need --q or --curve",
            ),
            (self.cyclic.is_some() == self.length.is_some(), "--cyclic and --length go together"),
        ];
        rules
            .into_iter()
            .try_for_each(|(holds, rule)| holds.then_some(()).ok_or(NamingError::Flags(rule)))
    }

    fn name(&self) -> Result<Option<Name>> {
        self.code.as_ref().map(|text| in_flag("--code", text.parse())).transpose()
    }

    /// The code over `field`, which has the [`modulus`](Self::modulus). Notes on the words are
    /// findings of the budget.
    pub fn build<S: Symbol, I: Inputs<S>>(
        &self,
        field: &Field<S>,
        inputs: &I,
        budget: &Budget,
    ) -> Result<Code<S>, I::Error> {
        let source = self.source(field, inputs, budget)?;
        let code = Code::new(source, self.maps, budget).map_err(NamingError::from)?;
        let code = self.after_steps(code, budget)?;
        let generators = inputs.group(&code.known())?;
        Ok(self.with_claims(code, generators.as_deref(), budget)?)
    }

    pub(crate) fn source<S: Symbol, I: Inputs<S>>(
        &self,
        field: &Field<S>,
        inputs: &I,
        budget: &Budget,
    ) -> Result<Source<S>, I::Error> {
        self.check_flags()?;
        let Some(curve) = self.any_curve(field, budget)? else {
            return Ok(match (self.name()?, self.cyclic.as_ref().zip(self.length)) {
                (Some(name), _) => Source::Named { field: field.clone(), name },
                (_, Some((text, length))) => {
                    let polynomial = parsed("--cyclic", parse_polynomial(text, field))?;
                    Source::Cyclic { field: field.clone(), polynomial, length }
                }
                _ => Source::Linear(inputs.matrix(field)?),
            });
        };
        let order = match (inputs.points(curve.pointed())?, &self.order) {
            (Some(points), _) => PointOrder::Given(points),
            (_, Some(name)) => in_flag("--order", name.parse())?,
            _ => curve.usual_order(),
        };
        Ok(match &self.divisor {
            Some(text) => Source::Divisor {
                curve,
                divisor: parsed("--divisor", parse_divisor(text, field))?,
                order,
            },
            None => Source::OnePoint { curve, gamma: self.gamma.unwrap_or(0), order },
        })
    }

    fn any_curve<S: Symbol>(
        &self,
        field: &Field<S>,
        budget: &Budget,
    ) -> Result<Option<AnyCurve<S>>> {
        if let Some(q) = self.q {
            return Ok(Some(AnyCurve::NormTrace(
                Curve::over(field, q).map_err(permdec::Error::from)?,
            )));
        }
        let Some(text) = self.curve.as_deref().map(str::trim) else { return Ok(None) };
        let is_name = text.chars().all(|c| c.is_alphabetic() || " -_".contains(c));
        let curve = if text.eq_ignore_ascii_case("suzuki") {
            PointedCurve::suzuki(field)
        } else if is_name {
            let known = "the only name is suzuki; give any other as an equation such as y^5+y=x^3, \
                         or the Hermitian and norm-trace curves by --q";
            return in_flag("--curve", Err(format!("unknown curve {text:?}: {known}")));
        } else {
            let equation =
                parsed("--curve", parse_equation(self.curve.as_deref().unwrap_or(text), field))?;
            equation
                .notes
                .iter()
                .for_each(|note| budget.start().finding(format_args!("--curve: {note}")));
            PointedCurve::separated(field, &equation.y, &equation.x)
        };
        Ok(Some(AnyCurve::Other(in_flag("--curve", curve)?)))
    }

    pub(crate) fn after_steps<S: Symbol>(&self, code: Code<S>, budget: &Budget) -> Result<Code<S>> {
        self.then.iter().try_fold(code, |code, text| {
            let step: Step = in_flag("--then", text.parse())?;
            match code.then(&step, budget) {
                Err(error @ permdec::Error::ZeroCode) => Err(error.into()),
                result => in_flag(
                    &format!("--then {}", text.chars().take(40).collect::<String>()),
                    result,
                ),
            }
        })
    }

    pub(crate) fn with_claims<S: Symbol>(
        &self,
        code: Code<S>,
        generators: Option<&[Permutation]>,
        budget: &Budget,
    ) -> Result<Code<S>> {
        let code = self.distance.into_iter().try_fold(code, |code, d| code.with_distance(d))?;
        let code =
            generators.into_iter().try_fold(code, |code, given| code.with_group(given, budget))?;
        Ok(if self.whole_group { code.with_whole_group() } else { code })
    }
}
