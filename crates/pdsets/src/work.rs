//! What this crate's steps cost on a [`Meter`], and two more ways to ask it for work.

use agcode::LinearCode;
use budget::{Halt, Meter};
use gf::{Field, Symbol};
use groups::Group;

use crate::Error;

/// A fraction of a second: for a step that is only a convenience.
pub(crate) const GLANCE: u64 = 1 << 28;
/// A minute or two: a single step that needs more is refused, even on a budget with no limit.
pub(crate) const LONGEST_STEP: u64 = 1 << 37;

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::OutOfWork => Self::Limit { what: "the work that this takes".to_owned() },
            Halt::Interrupted => Self::Stopped,
        }
    }
}

/// Refuses at once what is expected to take more than is left. It charges nothing.
pub(crate) fn afford(meter: &Meter, work: f64) -> Result<(), Halt> {
    if meter.is_interrupted() {
        return Err(Halt::Interrupted);
    }
    if work > meter.left() as f64 { Err(Halt::OutOfWork) } else { Ok(()) }
}

/// Runs `task` on at most `work` of what is left. `None` if that was not enough.
pub(crate) fn attempt<T>(
    meter: &mut Meter,
    work: u64,
    task: impl FnOnce(&mut Meter) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    match meter.lend(work, task) {
        Err(Error::Limit { .. }) => Ok(meter.prepay(0).map(|()| None)?),
        other => other.map(Some),
    }
}

/// Building a stabiliser chain of `group` on another base: some sifts for each strong generator.
pub(crate) fn chain_work(group: &Group) -> u64 {
    (4 * group.order().bits()).saturating_mul(group.product_work(group.degree()))
}

/// Copying a matrix, and adding `terms` products to each entry.
pub(crate) fn matrix_work<S: Symbol>(
    field: &Field<S>,
    (rows, columns): (usize, usize),
    terms: usize,
) -> u64 {
    (rows as u64).saturating_mul(200 + 4 * columns as u64 + row_work(field, columns * terms))
}

/// Bringing a matrix to echelon form.
pub(crate) fn elimination_work<S: Symbol>(field: &Field<S>, rows: usize, columns: usize) -> u64 {
    matrix_work(field, (rows, columns), rows.min(columns))
}

/// Choosing an information set by elimination, on the code or on its dual.
pub(crate) fn information_set_work<S: Symbol>(code: &LinearCode<S>) -> u64 {
    let (dimension, length) = (code.dimension(), code.length());
    elimination_work(code.field(), dimension.min(length - dimension), length)
}

/// Adding a multiple of one row to another. Vector instructions are slower on symbols of two bytes,
/// and again in odd characteristic.
pub(crate) fn row_work<S: Symbol>(field: &Field<S>, length: usize) -> u64 {
    let odd = if field.characteristic() == 2 { 1 } else { 4 };
    12 + length as u64 * odd * size_of::<S>().pow(2) as u64 / 32
}
