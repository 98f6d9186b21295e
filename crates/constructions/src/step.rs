use std::fmt;
use std::str::FromStr;

use gf::{Field, Symbol};
use itertools::Itertools;
use linalg::{Matrix, complement};

use crate::embedding::{numbers_of, subfield_elements};
use crate::error::{Error, MAX_LENGTH, check_shape};

/// A way from one code to another. It is written and parsed as `dual` or `puncture:0..3,7`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The dual.
    Dual,
    /// Without these positions.
    Puncture(Vec<usize>),
    /// The words that are zero at these positions, without them.
    Shorten(Vec<usize>),
    /// With a last symbol that makes the sum zero.
    Extend,
    /// The words over the subfield of this order, in its own Conway numbering.
    Subfield(u32),
    /// The traces of the words, down to the subfield of this order.
    Trace(u32),
}

impl Step {
    /// Rows that span the new code, from rows that span the old one.
    pub fn apply<S: Symbol>(&self, generator: &Matrix<S>) -> Result<Matrix<S>, Error> {
        let (field, (rows, length)) = (generator.field(), generator.shape());
        Ok(match self {
            Self::Dual => dual(generator)?,
            Self::Puncture(positions) => generator.select_columns(&kept(length, positions)?)?,
            Self::Shorten(positions) => {
                let kept = kept(length, positions)?;
                let echelon = generator.echelon_preferring(positions)?;
                let rows = echelon.matrix.rows().zip(&echelon.pivots);
                let rows =
                    rows.filter(|(_, pivot)| kept.binary_search(pivot).is_ok()).collect_vec();
                Matrix::from_fn(field, (rows.len(), kept.len()), |row, at| rows[row].0[kept[at]])?
            }
            Self::Extend => {
                check_shape(rows, length + 1)?;
                let old = generator.rows().collect_vec();
                let last = |row: &[S]| row.iter().fold(S::ZERO, |sum, &a| field.sub(sum, a));
                let entry =
                    |row: usize, at| old[row].get(at).copied().unwrap_or_else(|| last(old[row]));
                Matrix::from_fn(field, (rows, length + 1), entry)?
            }
            // Delsarte's theorem: the dual of a subfield subcode is the trace of the dual.
            Self::Subfield(order) => dual(&trace(&dual(generator)?, *order)?)?,
            Self::Trace(order) => trace(generator, *order)?,
        })
    }

    /// The positions that go.
    pub fn removed(&self) -> &[usize] {
        match self {
            Self::Puncture(positions) | Self::Shorten(positions) => positions,
            _ => &[],
        }
    }

    /// The step that does the same to the dual code, if there is one.
    pub fn on_dual(&self) -> Option<Self> {
        Some(match self.clone() {
            Self::Dual => Self::Dual,
            Self::Puncture(positions) => Self::Shorten(positions),
            Self::Shorten(positions) => Self::Puncture(positions),
            Self::Extend => return None,
            Self::Subfield(order) => Self::Trace(order),
            Self::Trace(order) => Self::Subfield(order),
        })
    }
}

fn kept(length: usize, removed: &[usize]) -> Result<Vec<usize>, Error> {
    Some(complement(length, removed)?).filter(|kept| !kept.is_empty()).ok_or(Error::NoPositions)
}

fn dual<S: Symbol>(generator: &Matrix<S>) -> Result<Matrix<S>, Error> {
    let (rows, length) = generator.shape();
    check_shape(length.saturating_sub(rows), length)?;
    Ok(generator.kernel()?)
}

/// The multiples of the rows by a basis 1, ζ, ζ², … of the extension span the code over the subfield.
fn trace<S: Symbol>(generator: &Matrix<S>, order: u32) -> Result<Matrix<S>, Error> {
    let (field, (rows, length)) = (generator.field(), generator.shape());
    let subfield = field.subfield(order)?;
    let degree = subfield.extension_degree() as usize;
    check_shape(rows * degree, length)?;
    let numbers: Vec<S> = numbers_of(&subfield_elements(field, order)?, field);
    let traces = field.elements().map(|a| numbers[subfield.trace(a).index()]).collect_vec();
    let basis = (0..degree).map(|power| field.zeta_pow(power as u64)).collect_vec();
    let entry = |row: usize, at: usize| {
        let symbol = generator.as_slice()[row / degree * length + at];
        traces[field.mul(basis[row % degree], symbol).index()]
    };
    let small = Field::new(order)?.with_engine(field.engine())?;
    Ok(Matrix::from_fn(&small, (rows * degree, length), entry)?.echelon().matrix)
}

impl FromStr for Step {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let unknown = || Error::UnknownStep { text: text.to_owned() };
        let order = |text: &str| text.trim().parse().map_err(|_| unknown());
        Ok(match text.trim().split_once(':') {
            None if text.trim() == "dual" => Self::Dual,
            None if text.trim() == "extend" => Self::Extend,
            Some(("puncture", list)) => Self::Puncture(positions(list)?),
            Some(("shorten", list)) => Self::Shorten(positions(list)?),
            Some(("subfield", text)) => Self::Subfield(order(text)?),
            Some(("trace", text)) => Self::Trace(order(text)?),
            _ => return Err(unknown()),
        })
    }
}

/// Positions between commas, with ranges that include both ends.
fn positions(list: &str) -> Result<Vec<usize>, Error> {
    let range = |text: &str| {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        match (first.trim().parse(), last.trim().parse()) {
            (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
            _ => Err(Error::Positions { text: text.trim().to_owned() }),
        }
    };
    // A longer list repeats a position or leaves the code, and is refused for that.
    list.split(',').map(range).flatten_ok().take(MAX_LENGTH + 1).collect()
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let runs = self.removed().chunk_by(|a, b| a.checked_add(1) == Some(*b));
        let runs = runs.map(|run| match run {
            [first, _, .., last] => format!("{first}..{last}"),
            _ => run.iter().join(","),
        });
        match self {
            Self::Dual => f.write_str("dual"),
            Self::Puncture(_) => write!(f, "puncture:{}", runs.format(",")),
            Self::Shorten(_) => write!(f, "shorten:{}", runs.format(",")),
            Self::Extend => f.write_str("extend"),
            Self::Subfield(order) => write!(f, "subfield:{order}"),
            Self::Trace(order) => write!(f, "trace:{order}"),
        }
    }
}
