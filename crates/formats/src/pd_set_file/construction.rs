//! The key `construction`: how a code that a file holds as a matrix was made.
//!
//! A reader makes the code again, and so proves all that it then knows of it.

use agcode::LinearCode;
use gf::{Field, Modulus, Symbol};
use itertools::Itertools;
use permdec::{Budget, Code, Maps, Source};
use serde::{Deserialize, Serialize};

use super::description::{CurveEquation, Description, numbers, point, symbols};
use super::error::PdSetFileError;

/// A point, or null for P∞, and its multiplicity.
type Term = (Option<(u32, u32)>, i64);

#[derive(Debug, Default, Deserialize, Serialize)]
pub(super) struct Construction {
    #[serde(flatten)]
    base: Description,
    #[serde(skip_serializing_if = "Option::is_none")]
    curve: Option<CurveEquation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    divisor: Option<Vec<Term>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<String>,
    /// The generator polynomial and the length.
    #[serde(skip_serializing_if = "Option::is_none")]
    cyclic: Option<(Vec<u32>, usize)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    then: Vec<String>,
}

impl Construction {
    /// `None` if the other keys say all: for a one-point code, or one that began as a matrix.
    pub(super) fn of<S: Symbol>(code: &Code<S>) -> Result<Option<Self>, PdSetFileError> {
        let mut this = Self {
            then: code.steps().iter().map(ToString::to_string).collect(),
            ..Self::default()
        };
        match code.source() {
            Source::OnePoint { curve, gamma, order } if !this.then.is_empty() => {
                this.base = Description::on_curve(curve, Some(*gamma), order)?;
            }
            Source::Divisor { curve, divisor, order } => {
                this.base = Description::on_curve(curve, None, order)?;
                let term = |&(at, times): &(Option<curves::Point<S>>, i64)| {
                    (at.map(|at| (at.x.into(), at.y.into())), times)
                };
                this.divisor = Some(divisor.iter().map(term).collect());
            }
            Source::Named { field, name } => {
                (this.base, this.code) = (Description::over(field), Some(name.to_string()));
            }
            Source::Cyclic { field, polynomial, length } => {
                (this.base, this.cyclic) =
                    (Description::over(field), Some((numbers(polynomial), *length)));
            }
            _ => return Ok(None),
        }
        this.curve = this.base.curve.take();
        Ok(Some(this))
    }

    pub(super) fn read(value: serde_json::Value) -> Result<Self, PdSetFileError> {
        let mut this: Self = serde_json::from_value(value).map_err(unbuilt)?;
        this.base.curve = this.curve.take();
        Ok(this)
    }

    pub(super) fn modulus(&self) -> Result<Modulus, PdSetFileError> {
        self.base.modulus()
    }

    /// The code, which must have the words of `expected`.
    pub(super) fn build<S: Symbol>(
        &self,
        expected: &LinearCode<S>,
        maps: Maps,
        budget: &Budget,
    ) -> Result<Code<S>, PdSetFileError> {
        let field = Field::with_modulus(&self.modulus()?);
        let field = field
            .and_then(|field| field.with_engine(expected.field().engine()))
            .map_err(unbuilt)?;
        let mut code = Code::new(self.source(field)?, maps, budget)?;
        for step in &self.then {
            code = code.then(&step.parse().map_err(unbuilt)?, budget)?;
        }
        if !code.known().has_same_words(expected).map_err(PdSetFileError::Code)? {
            return Err(unbuilt("it gives another code than `generator`"));
        }
        Ok(code)
    }

    fn source<S: Symbol>(&self, field: Field<S>) -> Result<Source<S>, PdSetFileError> {
        if let Some(name) = &self.code {
            return Ok(Source::Named { name: name.parse().map_err(unbuilt)?, field });
        }
        if let Some((polynomial, length)) = &self.cyclic {
            let polynomial = symbols(&field, polynomial).map_err(unbuilt)?;
            return Ok(Source::Cyclic { field, polynomial, length: *length });
        }
        let (Some(terms), Some((curve, order))) = (&self.divisor, self.base.build_curve(&field)?)
        else {
            return self.base.source(&field);
        };
        let term =
            |&(at, times): &Term| at.map(|at| point(&field, at)).transpose().map(|at| (at, times));
        Ok(Source::Divisor {
            curve,
            divisor: terms.iter().map(term).try_collect().map_err(unbuilt)?,
            order,
        })
    }
}

fn unbuilt(cause: impl std::fmt::Display) -> PdSetFileError {
    PdSetFileError::Construction { cause: cause.to_string() }
}
