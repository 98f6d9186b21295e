//! The matrices that extend a word of a generalised Reed–Solomon code from its first few nodes.

use gf::{Field, Symbol};
use linalg::Matrix;
use linalg::ndarray::Array2;

use super::gate::{GateMatrix, LEAST_LARGE_SIDE};
use crate::error::Error;

/// At node j it is scale(j) · f(node(j)), for one polynomial f.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Component<S> {
    /// The number of coefficients of f, and so of *free* nodes.
    pub(super) dimension: usize,
    pub(super) scales: Vec<S>,
}

/// Lagrange's formula in barycentric form. Components on the same nodes share its differences
/// while they come by rising dimension.
pub(super) struct Extensions<'a, S: Symbol> {
    field: &'a Field<S>,
    nodes: &'a [S],
    dimension: usize,
    /// For each node, the product of its differences from the free nodes other than itself.
    products: Vec<S>,
    /// For each node that is not free, the reciprocals of those differences.
    reciprocals: Vec<Vec<S>>,
}

impl<'a, S: Symbol> Extensions<'a, S> {
    pub(super) fn new(field: &'a Field<S>, nodes: &'a [S]) -> Self {
        let (products, reciprocals) = (vec![S::ONE; nodes.len()], vec![Vec::new(); nodes.len()]);
        Self { field, nodes, dimension: 0, products, reciprocals }
    }

    /// The matrix from the free values to the others.
    pub(super) fn of(&mut self, component: &Component<S>) -> Result<GateMatrix<S>, Error> {
        let (field, free) = (self.field, component.dimension);
        Error::check_dense(self.nodes.len() - free, free)?;
        self.free_up_to(free);
        let weight = |node: usize| field.mul(component.scales[node], self.products[node]);
        let inverses = Vec::from_iter((0..free).map(|i| field.inv(weight(i)).unwrap_or(S::ZERO)));
        let others = &self.reciprocals[free..];
        if free.min(others.len()) >= LEAST_LARGE_SIDE {
            // Built in place, as the gaps that large copies leave would take as much memory again.
            let weights = Vec::from_iter((free..self.nodes.len()).map(weight));
            let mut transposed = Array2::from_elem((free, others.len()), S::ZERO);
            for (i, row) in
                transposed.rows_mut().into_iter().filter_map(|row| row.into_slice()).enumerate()
            {
                let factors = others.iter().zip(&weights);
                row.iter_mut()
                    .zip(factors)
                    .for_each(|(entry, (a, &b))| *entry = field.mul(a[i], b));
                field.scale(row, inverses[i]);
            }
            return Ok(GateMatrix::Transposed(Matrix::new(field, transposed)?));
        }
        let mut matrix = Array2::from_elem((self.nodes.len() - free, free), S::ZERO);
        let rows = matrix.rows_mut().into_iter().filter_map(|row| row.into_slice());
        for (row, node) in rows.zip(free..) {
            let factors = self.reciprocals[node].iter().zip(&inverses);
            row.iter_mut().zip(factors).for_each(|(entry, (&a, &b))| *entry = field.mul(a, b));
            field.scale(row, weight(node));
        }
        Ok(Matrix::new(field, matrix)?.into())
    }

    fn free_up_to(&mut self, dimension: usize) {
        if dimension < self.dimension {
            *self = Self::new(self.field, self.nodes);
        }
        let field = self.field;
        for &root in &self.nodes[self.dimension..dimension] {
            let gaps = self.nodes.iter().map(|&node| field.sub(node, root)).enumerate();
            for (node, gap) in gaps.filter(|&(_, gap)| gap != S::ZERO) {
                self.products[node] = field.mul(self.products[node], gap);
                if node >= dimension {
                    self.reciprocals[node].extend(field.inv(gap));
                }
            }
        }
        self.dimension = dimension;
    }
}
