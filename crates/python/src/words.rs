//! Words as numpy arrays: one of them, or a row for each.

use gf::{Field, Symbol};
use numpy::ndarray::{ArrayD, IxDyn};
use numpy::{Element, IntoPyArray, PyArrayDyn, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::refusal::{Refusal, Result};

/// An array that becomes numpy's without a copy.
pub(crate) struct Array<T> {
    pub(crate) entries: Vec<T>,
    pub(crate) shape: Vec<usize>,
}

impl<T> Array<T> {
    pub(crate) fn table<R: IntoIterator<Item = T>>(
        rows: impl ExactSizeIterator<Item = R>,
        columns: usize,
    ) -> Self {
        Self { shape: vec![rows.len(), columns], entries: rows.flatten().collect() }
    }

    pub(crate) fn is_single(&self) -> bool {
        self.shape.len() == 1
    }
}

impl<S: Symbol + Element> Array<S> {
    /// Copies a C-contiguous array of `S` or of `i64`, with this many symbols in each `noun`.
    pub(crate) fn read(
        array: &Bound<'_, PyAny>,
        field: &Field<S>,
        (noun, length): (&str, usize),
    ) -> Result<Self> {
        let Ok(array) = array.cast::<PyArrayDyn<S>>() else {
            let array = array.cast::<PyArrayDyn<i64>>()?.try_readonly()?;
            let (numbers, shape) = (array.as_slice()?, checked(array.shape(), noun, length)?);
            return Ok(Self { entries: symbols(numbers, field, (noun, length))?, shape });
        };
        let array = array.try_readonly()?;
        let (entries, shape) = (array.as_slice()?.to_vec(), checked(array.shape(), noun, length)?);
        if field.check(&entries).is_err() {
            let numbers = Vec::from_iter(entries.iter().map(|symbol| symbol.index() as i64));
            symbols(&numbers, field, (noun, length))?;
        }
        Ok(Self { entries, shape })
    }
}

fn checked(shape: &[usize], noun: &str, length: usize) -> Result<Vec<usize>> {
    match *shape {
        [found] | [_, found] if found == length => Ok(shape.to_vec()),
        [found] | [_, found] => Err(format!("a {noun} has {length} symbols, not {found}").into()),
        _ => {
            let found = shape.len();
            Err(format!("give one {noun} or a row for each, not an array of {found} axes").into())
        }
    }
}

/// The elements with these numbers. An error names the first `noun` of this length that has no such.
pub(crate) fn symbols<S: Symbol>(
    numbers: &[i64],
    field: &Field<S>,
    (noun, length): (&str, usize),
) -> Result<Vec<S>> {
    let last = i64::from(field.order()) - 1;
    // This has no branch for each number, so it runs on vectors.
    let signs = numbers.iter().fold(0, |signs, &number| signs | number | last.wrapping_sub(number));
    if signs < 0
        && let Some(index) = numbers.iter().position(|number| !(0..=last).contains(number))
    {
        let (row, position, number) = (index / length, index % length, numbers[index]);
        return Err(Refusal(format!(
            "{noun} {row}, position {position}: {number} is not a symbol of {field}, which has 0 to {last}"
        )));
    }
    Ok(numbers.iter().map(|&number| S::from_index(number as usize)).collect())
}

impl<'py, T: Element> IntoPyObject<'py> for Array<T> {
    type Target = PyArrayDyn<T>;
    type Output = Bound<'py, PyArrayDyn<T>>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let array = ArrayD::from_shape_vec(IxDyn(&self.shape), self.entries);
        Ok(array.map_err(Refusal::from)?.into_pyarray(py))
    }
}
