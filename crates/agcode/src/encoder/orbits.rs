//! The grid of the long orbits of σ, for the information set of the residue rule.

use std::sync::Arc;

use curves::lagrange::{basis, multiply_each};
use curves::{Monomial, Point};
use gf::{Field, Symbol};
use linalg::Matrix;

use super::extension::{Component, Extensions};
use super::gate::Gate;
use super::grid::{Grid, Group};
use crate::error::Error;
use crate::geometry::{Geometry, Residues};

/// An eigenspace of σ is its first monomial times the polynomials in y^(q−1), which is constant on
/// each orbit. The grid needs a spare wire for each information position on the axis x = 0.
pub(super) fn grid<S: Symbol>(
    geometry: &Geometry<S>,
    information: &[usize],
    wire: &dyn Fn(Point<S>) -> usize,
    spare_wires: impl Iterator<Item = usize>,
) -> Result<Option<Grid<S>>, Error> {
    let Some(curve) = &geometry.norm_trace else { return Ok(None) };
    let (field, residues) = (curve.field(), Residues::new(curve, geometry.gamma));
    if information != residues.information_set(geometry) {
        return Ok(None);
    }
    let Residues { long_orbits, axis, eigenspaces, axis_dimension } = residues;
    // Each orbit ends at x = 1, where all the powers of x are 1.
    let samples = Vec::from_iter(long_orbits.iter().filter_map(|orbit| orbit.last()).chain(&axis));
    let component = |space: &Vec<Monomial>| {
        let values = |&first| samples.iter().map(move |&&point| curve.evaluate(first, point));
        Component {
            dimension: space.len(),
            scales: space.iter().take(1).flat_map(values).collect(),
        }
    };
    let group = |orbit: &Vec<Point<S>>| {
        let (wires, nodes) = orbit.iter().map(|&point| (wire(point), point.x)).unzip();
        Group { wires, nodes }
    };

    // The subcode on the axis is a Reed–Solomon code in y. Its word makes up the difference between
    // the message there and what the components give, which the spare wires collect.
    let axis_wires = Vec::from_iter(axis.iter().map(|&point| wire(point)));
    let (known, unknown) = axis_wires.split_at(axis_dimension);
    let collected = Vec::from_iter(spare_wires.take(axis_dimension));
    let subcode = Component { dimension: axis_dimension, scales: vec![S::ONE; axis.len()] };
    let nodes = Vec::from_iter(axis.iter().map(|point| point.y));
    let extension = Extensions::new(field, &nodes).of(&subcode)?;
    let of_difference = Matrix::from_fn(field, (unknown.len(), 2 * known.len()), |row, column| {
        let entry = extension.entry(row, column % known.len());
        if column < known.len() { entry } else { field.neg(entry) }
    })?;
    Ok(Some(Grid {
        groups: long_orbits.iter().map(group).collect(),
        solver,
        components: eigenspaces.iter().map(component).collect(),
        nodes: samples.iter().map(|point| field.pow(point.y, u64::from(curve.q()) - 1)).collect(),
        outside: [&collected, unknown].concat(),
        last_gate: Some(Gate {
            matrix: Arc::new(of_difference.into()),
            inputs: [known, &collected].concat(),
            outputs: unknown.to_vec(),
        }),
    }))
}

/// In closed form, as orbits are long.
///
/// The j-th point has the value Σ component(c) · ω^(j+1), with ω = ζ^c. So a polynomial P, with
/// its coefficients as the weights of the points, sums to Σ component(c) · ω · P(ω). Let Λ have the
/// free ω as its roots. Its multiples then give each point from the known points and the fixed
/// components, and its Lagrange polynomials give each free component.
fn solver<S: Symbol>(
    field: &Field<S>,
    nodes: &[S],
    free: &[usize],
    fixed: &[usize],
) -> Result<Matrix<S>, Error> {
    let omegas = |set: &[usize]| Vec::from_iter(set.iter().map(|&c| field.zeta_pow(c as u64)));
    let (roots, others, known) = (omegas(free), omegas(fixed), free.len());
    let mut shares = others.clone();
    for &root in &roots {
        for (share, &omega) in shares.iter_mut().zip(&others) {
            *share = field.mul(*share, field.sub(omega, root));
        }
    }

    // The row of the first unknown point is Λ. Each later one is x times the last, less its top.
    let locator = field.polynomial_with_roots(&roots);
    let first: Vec<S> =
        locator[..known].iter().map(|&c| field.neg(c)).chain(shares.iter().copied()).collect();
    let (mut rows, mut row) = (Vec::with_capacity(nodes.len()), first.clone());
    for _ in fixed {
        rows.push(row.clone());
        row.insert(0, S::ZERO);
        let top = row.remove(known);
        multiply_each(field, &mut row[known..], &others);
        field.add_scaled(&mut row, top, &first);
    }

    let by_power = basis(field, &roots, roots.len());
    for (index, &root) in roots.iter().enumerate() {
        let polynomial = Vec::from_iter(by_power.iter().map(|row| row[index]));
        let of_fixed = shares.iter().zip(&others).map(|(&share, &omega)| {
            let numerator = field.mul(share, polynomial[known - 1]);
            field.div(numerator, field.sub(root, omega)).unwrap_or(S::ZERO)
        });
        let mut row = Vec::from_iter(polynomial.iter().copied().chain(of_fixed));
        field.scale(&mut row, field.inv(root).unwrap_or(S::ZERO));
        rows.push(row);
    }
    Ok(Matrix::from_rows(field, &rows)?)
}
