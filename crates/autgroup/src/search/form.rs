//! Invariants from the inner product, with a coefficient for each cell.
//!
//! The words that are orthogonal to the whole code form its *hull*. Where the hull vanishes, the
//! orthogonal projection on the code is well defined, and its entries are invariants. Elsewhere
//! the hull's own columns are, as in Sendrier's support splitting. This serves the codes that have
//! no light words within reach and no algebraic structure either.

use gf::Field;
use groups::search::mix;
use linalg::Matrix;

use super::space::{Freedom, is_zero, matrix_of, parallel_keys};
use crate::error::Error;

/// Up to this ratio of length to dimension, the whole projection costs about as much as an elimination.
const MOST_LENGTH_PER_ROW: usize = 4;

/// The f for which the maps keep Σ xᵢyᵢ^(p^f) at this charge: the Euclidean or the Hermitian form.
pub(super) fn kept_form(field: &Field<u16>, charge: u32, freedom: Freedom) -> Option<u32> {
    let hermitian = field.degree().is_multiple_of(2).then_some(field.degree() / 2);
    let is_kept =
        |&f: &u32| (charge * (1 + field.characteristic().pow(f))).is_multiple_of(freedom.roots);
    [Some(0), hermitian].into_iter().flatten().find(is_kept)
}

/// A key for each point. The `attempt` chooses the coefficients, which at first are all 1.
pub(super) fn form_keys(
    basis: &Matrix<u16>,
    charge: u32,
    freedom: Freedom,
    attempt: usize,
    cells: &[usize],
) -> Result<Option<Vec<u64>>, Error> {
    let (field, (rows, length)) = (basis.field(), basis.shape());
    let Some(frobenius) = kept_form(field, charge, freedom) else { return Ok(None) };
    let salt = mix(attempt as u64, cells.iter().copied().max().unwrap_or(0) as u64);
    // The prime field is the part that every conjugation fixes.
    let drawn = |salt, point: usize| {
        (mix(salt, cells[point] as u64) % u64::from(field.characteristic())) as u16
    };
    let coefficient = |point| if attempt == 0 { 1 } else { drawn(salt, point) };
    let conjugates = basis.transposed().conjugated(frobenius);
    let weighted = |point, row| field.mul(coefficient(point), conjugates.array()[(point, row)]);
    let gram = basis.product(&Matrix::from_fn(field, (length, rows), weighted)?)?;

    // Reducing [gram | basis] solves gram · x = column for every column, and leaves the hull below.
    let entries = gram.rows().zip(basis.rows()).flat_map(|(left, right)| left.iter().chain(right));
    let form = matrix_of(field, rows + length, entries.copied().collect())?.echelon();
    let pivots = &form.pivots[..form.pivots.partition_point(|&pivot| pivot < rows)];
    let columns = form.matrix.transposed();
    let (solutions, hull): (Vec<_>, Vec<_>) =
        columns.rows().skip(rows).map(|column| column.split_at(pivots.len())).unzip();

    // With no multipliers, a weighted sum of the columns is an invariant vector too.
    let mut sum = vec![0; rows];
    for (point, column) in conjugates.rows().enumerate() {
        if charge == 0 && is_zero(hull[point]) {
            field.add_scaled(&mut sum, drawn(!salt, point), column);
        }
    }
    let mut keys = parallel_keys(field, hull.iter().copied(), cells);
    for (point, column) in conjugates.rows().enumerate().filter(|(point, _)| is_zero(hull[*point]))
    {
        let [own, summed] = [column, &sum].map(|vector| {
            let terms = pivots.iter().zip(solutions[point]).map(|(&i, &x)| field.mul(vector[i], x));
            u64::from(freedom.class(field, terms.fold(0, |sum, term| field.add(sum, term))))
        });
        keys[point] = mix(own, summed);
    }

    // In an even binary code those keys are all 0, but the zeros of the projection still make a graph.
    if length <= MOST_LENGTH_PER_ROW * rows && !pivots.is_empty() {
        let solutions = matrix_of(field, pivots.len(), solutions.concat())?;
        let projection = solutions.product(&conjugates.select_columns(pivots)?.transposed())?;
        let name =
            |point: usize| if is_zero(hull[point]) { mix(3, cells[point] as u64) } else { 0 };
        let names = Vec::from_iter((0..length).map(name));
        for (point, row) in projection.rows().enumerate().filter(|(point, _)| is_zero(hull[*point]))
        {
            let neighbours =
                row.iter().zip(&names).map(|(&entry, &name)| if entry == 0 { 0 } else { name });
            keys[point] = mix(keys[point], neighbours.fold(0, u64::wrapping_add));
        }
    }
    Ok(Some(keys))
}
