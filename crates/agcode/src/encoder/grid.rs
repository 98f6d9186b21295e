//! Encoding circuits from the structure of the curve.
//!
//! The points fall into *groups* of one size: lines x = a, or long orbits of σ. On each group a
//! small transform takes a codeword to its *components*: the coefficients of 1, y, y², …, or the
//! Fourier coefficients along the orbit. Across the groups, each component is a word of a
//! generalised Reed–Solomon code, so it is free in the first few groups and then determined.
//! If each group has as many information positions as free components, we can go group by group:
//! solve for the rest of the group, and extend each component that has just become determined.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::sync::Arc;

use gf::{Field, Symbol};
use linalg::Matrix;

use super::extension::{Component, Extensions};
use super::gate::{Gate, GateMatrix};
use crate::error::Error;

/// From a group's nodes, and its free and fixed components: the matrix that takes the known points
/// and the fixed components to the other points and the free components.
pub(super) type Solver<S> = fn(&Field<S>, &[S], &[usize], &[usize]) -> Result<Matrix<S>, Error>;

pub(super) struct Grid<S: Symbol> {
    pub(super) groups: Vec<Group<S>>,
    pub(super) solver: Solver<S>,
    pub(super) components: Vec<Component<S>>,
    /// The node of each group, and then of each point outside, in the Reed–Solomon codes.
    pub(super) nodes: Vec<S>,
    /// The wires for points that are in no group. Each component adds its share to them.
    pub(super) outside: Vec<usize>,
    /// What remains to do once those wires are complete.
    pub(super) last_gate: Option<Gate<S>>,
}

/// The value on wire i is Σ component(c) · node(i)^c. The information positions come first.
pub(super) struct Group<S> {
    pub(super) wires: Vec<usize>,
    pub(super) nodes: Vec<S>,
}

impl<S: Symbol> Grid<S> {
    /// The products in the field for one word.
    pub(super) fn products(&self) -> u64 {
        let extension =
            |c: &Component<S>| c.dimension as u64 * (self.nodes.len() - c.dimension) as u64;
        let transforms = self.groups.len() as u64 * (self.components.len() as u64).pow(2);
        transforms + self.components.iter().map(extension).sum::<u64>()
    }

    /// The gates. They keep the components on the wires from `first_spare_wire` on.
    pub(super) fn gates(
        self,
        field: &Field<S>,
        first_spare_wire: usize,
    ) -> Result<Vec<Gate<S>>, Error> {
        let (size, group_count) = (self.components.len(), self.groups.len());
        let wire =
            |group: usize, component: usize| first_spare_wire + component * group_count + group;
        let (mut solvers, mut extensions, mut gates) = (HashMap::new(), HashMap::new(), Vec::new());
        let mut lagrange = Extensions::new(field, &self.nodes);
        for (index, group) in self.groups.iter().enumerate() {
            let (free, fixed): (Vec<usize>, Vec<usize>) =
                (0..size).partition(|&c| self.components[c].dimension > index);
            let matrix = shared(&mut solvers, (free.len(), &group.nodes), || {
                (self.solver)(field, &group.nodes, &free, &fixed).map(GateMatrix::from)
            })?;
            let (known, unknown) = group.wires.split_at(free.len());
            let with_components = |points: &[usize], components: &[usize]| {
                points.iter().copied().chain(components.iter().map(|&c| wire(index, c))).collect()
            };
            let (inputs, outputs) =
                (with_components(known, &fixed), with_components(unknown, &free));
            gates.push(Gate { matrix, inputs, outputs });

            for &c in free.iter().filter(|&&c| self.components[c].dimension == index + 1) {
                let component = &self.components[c];
                let later = (index + 1..group_count).map(|group| wire(group, c));
                gates.push(Gate {
                    matrix: shared(&mut extensions, component, || lagrange.of(component))?,
                    inputs: (0..=index).map(|group| wire(group, c)).collect(),
                    outputs: later.chain(self.outside.iter().copied()).collect(),
                });
            }
        }
        gates.extend(self.last_gate);
        Ok(gates)
    }
}

/// The matrix for `key`, which is built only once.
fn shared<K: Eq + Hash, S: Symbol>(
    built: &mut HashMap<K, Arc<GateMatrix<S>>>,
    key: K,
    build: impl FnOnce() -> Result<GateMatrix<S>, Error>,
) -> Result<Arc<GateMatrix<S>>, Error> {
    Ok(Arc::clone(match built.entry(key) {
        Entry::Occupied(entry) => entry.into_mut(),
        Entry::Vacant(entry) => entry.insert(Arc::new(build()?)),
    }))
}
