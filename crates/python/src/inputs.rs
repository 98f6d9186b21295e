//! The keywords that name a code, a family or a search.

use std::fs::File;

use agcode::LinearCode;
use curves::{Point, PointedCurve};
use formats::readers::{
    self, MatrixRole, Reading, read_code_matrix, read_group, read_points, read_sets,
};
use formats::{Inputs, Naming};
use gf::{Field, Symbol};
use linalg::{Matrix, Permutation};
use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use permdec::{Budget, Family, Search, SymmetricCode};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::job::Limits;
use crate::refusal::{Refusal, Result, at};
use crate::words::symbols;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Keywords {
    q: Option<u32>,
    s: Option<u32>,
    gamma: Option<u64>,
    divisor: Option<String>,
    order: Option<String>,
    points: Option<Data>,
    field: Option<u32>,
    modulus: Option<String>,
    curve: Option<String>,
    code: Option<String>,
    generator: Option<Data>,
    parity: Option<Data>,
    cyclic: Option<String>,
    length: Option<usize>,
    then: Vec<String>,
    maps: String,
    group: Option<Data>,
    whole_group: bool,
    distance: Option<usize>,
}

/// What a flag takes from a file.
#[derive(FromPyObject)]
enum Data {
    /// A file's name and its contents.
    File(String, PyBackedBytes),
    /// Rows that lie end to end, and their length.
    Rows(#[pyo3(from_py_with = rows)] (Vec<i64>, usize)),
}

fn rows(array: &Bound<'_, PyAny>) -> PyResult<(Vec<i64>, usize)> {
    let array: PyReadonlyArray2<'_, i64> = array.extract()?;
    Ok((array.as_slice()?.to_vec(), array.shape()[1]))
}

impl Keywords {
    pub(crate) fn naming(&self) -> Result<Naming> {
        let mut naming = Naming::default();
        (naming.q, naming.s, naming.gamma, naming.field) = (self.q, self.s, self.gamma, self.field);
        (naming.divisor, naming.order) = (self.divisor.clone(), self.order.clone());
        (naming.curve, naming.code) = (self.curve.clone(), self.code.clone());
        (naming.cyclic, naming.length) = (self.cyclic.clone(), self.length);
        (naming.modulus, naming.then) = (self.modulus.clone(), self.then.clone());
        (naming.maps, naming.distance) = (self.maps.parse()?, self.distance);
        naming.has_matrix = self.generator.is_some() || self.parity.is_some();
        naming.whole_group = self.whole_group;
        Ok(naming)
    }
}

/// The order and the modulus of the field over which the code starts, before any step.
#[pyfunction]
#[allow(clippy::needless_pass_by_value, reason = "Python's arguments arrive by value")]
pub(crate) fn first_field(keywords: Keywords) -> Result<(u32, Vec<u32>)> {
    let modulus = keywords.naming()?.modulus()?;
    Ok((modulus.order(), modulus.coefficients().to_vec()))
}

/// The data among the keywords. Remarks on a file are findings of the budget.
pub(crate) struct Given<'a>(pub(crate) &'a Keywords, pub(crate) &'a Budget);

impl Given<'_> {
    fn read<T>(
        &self,
        name: &str,
        reading: std::result::Result<Reading<T>, readers::Error>,
    ) -> Result<T> {
        let (reading, meter) = (reading.map_err(at(name))?, self.1.start());
        reading.remarks().iter().for_each(|remark| meter.finding(format_args!("{name}: {remark}")));
        Ok(reading.value)
    }
}

impl<S: Symbol> Inputs<S> for Given<'_> {
    type Error = Refusal;

    fn matrix(&self, field: &Field<S>) -> Result<LinearCode<S>> {
        let Keywords { generator, parity, modulus, .. } = self.0;
        let role = if parity.is_some() { MatrixRole::Parity } else { MatrixRole::Generator };
        let matrix = match generator.as_ref().or(parity.as_ref()).ok_or("name a code")? {
            Data::File(name, text) => {
                self.read(name, read_code_matrix(&**text, field, role, modulus.is_some()))?
            }
            Data::Rows((numbers, length)) => {
                let entries = symbols(numbers, field, ("row", *length))?;
                let shape = (entries.len().checked_div(*length).unwrap_or(0), *length);
                Matrix::from_fn(field, shape, |row, column| entries[row * length + column])?
            }
        };
        let span = LinearCode::new(&matrix)?;
        Ok(if parity.is_some() { span.dual()? } else { span })
    }

    fn points(&self, curve: &PointedCurve<S>) -> Result<Option<Vec<Point<S>>>> {
        let read = |data: &Data| match data {
            Data::File(name, text) => self.read(name, read_points(&**text, curve)),
            Data::Rows((numbers, 2)) => {
                let coordinates = symbols(numbers, curve.field(), ("point", 2))?;
                Ok(coordinates.chunks(2).map(|pair| Point { x: pair[0], y: pair[1] }).collect())
            }
            Data::Rows(_) => Err("points: give a pair (x, y) for each position".into()),
        };
        self.0.points.as_ref().map(read).transpose()
    }

    fn group(&self, code: &SymmetricCode<S>) -> Result<Option<Vec<Permutation>>> {
        let keeps = |permutation: &Permutation| matches!(code.lift(permutation), Ok(Some(_)));
        let permutation = |images: &[i64]| -> Result<Permutation> {
            let images = images.iter().map(|&image| usize::try_from(image));
            let images: std::result::Result<Vec<_>, _> = images.collect();
            Permutation::new(images.or(Err("group: images count from 0"))?).map_err(at("group"))
        };
        let read = |data: &Data| match data {
            Data::File(name, text) => self.read(name, read_group(&**text, code.length(), keeps)),
            Data::Rows((images, length)) => {
                images.chunks(1.max(*length)).map(permutation).collect()
            }
        };
        self.0.group.as_ref().map(read).transpose()
    }
}

/// A family's name, and the supports for which a bare `sets` stands.
#[derive(FromPyObject)]
pub(crate) struct Errors(pub(crate) String, pub(crate) Option<Vec<Vec<usize>>>);

impl Errors {
    pub(crate) fn family(&self, length: usize) -> Result<Family> {
        Family::parse_with(&self.0, |path| {
            let Some(path) = path else { return Ok(self.1.clone()) };
            let file = File::open(path).map_err(at(format_args!("cannot read {path}")))?;
            Ok(Some(read_sets(file, length).map_err(at(path))?.value))
        })
    }
}

/// The seed of a search for PD sets, and its rounds.
#[derive(Clone, Copy, FromPyObject)]
pub(crate) struct Rounds(u64, Option<usize>);

impl Rounds {
    pub(crate) fn search(self, limits: Limits, default: usize) -> Search {
        let rounds = self.1.or(limits.0.is_none().then_some(default));
        rounds.into_iter().fold(Search::new().seed(self.0), Search::rounds)
    }
}

/// The value that a keyword names.
pub(crate) fn one_of<T: Copy>(keyword: &str, values: &[(&str, T)], given: &str) -> Result<T> {
    let found = values.iter().find(|(name, _)| *name == given);
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names = Vec::from_iter(values.iter().map(|(name, _)| *name)).join(", ");
        Refusal(format!("{keyword} must be one of {names}, not {given:?}"))
    })
}
