//! Interpolation in one variable, in time quadratic in the number of nodes.

use gf::{Field, Symbol};

/// `values[i] *= factors[i]`.
pub fn multiply_each<S: Symbol>(field: &Field<S>, values: &mut [S], factors: &[S]) {
    for (value, &factor) in values.iter_mut().zip(factors) {
        *value = field.mul(*value, factor);
    }
}

/// The last `count` coefficients of the polynomials that are 1 at one of these distinct nodes, and 0
/// at the others: a row for each power, rising, and a column for each node.
pub fn basis<S: Symbol>(field: &Field<S>, nodes: &[S], count: usize) -> Vec<Vec<S>> {
    let (product, prime) = (field.polynomial_with_roots(nodes), field.characteristic() as usize);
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
    let mut quotients = Vec::new();
    row.fill(S::ZERO);
    for &coefficient in product.iter().rev().take(count.min(nodes.len())) {
        horner(&mut row, coefficient, &weights);
        quotients.push(row.clone());
    }
    quotients.reverse();
    quotients
}
