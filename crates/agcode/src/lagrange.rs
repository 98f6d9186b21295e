//! Interpolation in one variable, in time quadratic in the number of nodes.

use curves::with_roots;
use gf::{Field, Symbol};
use linalg::Matrix;

use crate::error::Error;

/// `values[i] *= factors[i]`.
pub(crate) fn multiply_each<S: Symbol>(field: &Field<S>, values: &mut [S], factors: &[S]) {
    for (value, &factor) in values.iter_mut().zip(factors) {
        *value = field.mul(*value, factor);
    }
}

/// Row e holds the e-th powers of the nodes, for each e below `count`.
pub(crate) fn powers<S: Symbol>(field: &Field<S>, nodes: &[S], count: usize) -> Vec<S> {
    let (mut rows, mut row) = (Vec::with_capacity(count * nodes.len()), vec![S::ONE; nodes.len()]);
    for _ in 0..count {
        rows.extend_from_slice(&row);
        multiply_each(field, &mut row, nodes);
    }
    rows
}

/// Row i holds the last `width` coefficients of the polynomial that is 1 at node i, and 0 at the
/// others. The nodes must be distinct.
pub(crate) fn lagrange_basis<S: Symbol>(
    field: &Field<S>,
    nodes: &[S],
    width: usize,
) -> Result<Matrix<S>, Error> {
    Error::check_dense(nodes.len(), width)?;
    let (product, prime) = (with_roots(field, nodes), field.characteristic() as usize);
    let horner = |row: &mut [S], coefficient: S, weights: &[S]| {
        multiply_each(field, row, nodes);
        field.add_scaled(row, coefficient, weights);
    };
    // If the nodes are the whole field, the product's derivative is constant.
    let derivative =
        (1..product.len()).rev().map(|e| field.mul(S::from_index(e % prime), product[e]));
    let (mut row, ones) = (vec![S::ZERO; nodes.len()], vec![S::ONE; nodes.len()]);
    derivative.skip_while(|&c| c == S::ZERO).for_each(|c| horner(&mut row, c, &ones));
    let weights = Vec::from_iter(row.iter().map(|&slope| field.inv(slope).unwrap_or(S::ZERO)));

    // Synthetic division of the product by x − node, for all nodes at once.
    let mut quotients = Vec::with_capacity(width);
    row.fill(S::ZERO);
    for &coefficient in product.iter().rev().take(width) {
        horner(&mut row, coefficient, &weights);
        quotients.push(row.clone());
    }
    quotients.reverse();
    Ok(Matrix::from_rows(field, &quotients)?.transposed())
}
