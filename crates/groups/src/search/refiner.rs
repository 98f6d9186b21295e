//! Refinement. The first path records its splits, and every other node must repeat them.

use budget::{Halt, Meter};
use num_bigint::BigUint;

use super::graph::{Changes, Graph, Views};
use super::partition::{Move, Partition};
use super::structure::Structure;
use super::triples::triple_keys;
use crate::error::Error;

/// The measured work of going along an edge, of sorting a point by its key, and of copying
/// a block's view.
const EDGE_WORK: u64 = 2;
const POINT_WORK: u64 = 20;
const COPY_WORK: u64 = 1;

/// A node of the search tree.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) partition: Partition,
    views: Views,
}

/// What a split goes by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Keys {
    Views,
    Invariants(usize),
    Triples,
}

/// One split of all cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Split {
    keys: Keys,
    /// A hash of the keys and the sizes of the parts.
    trace: u64,
    cells: usize,
}

pub(super) struct Refiner<'a> {
    graph: &'a Graph,
    pub(super) structure: &'a mut dyn Structure,
    pub(super) meter: &'a mut Meter,
    /// That of the group so far, which the structure is told.
    pub(super) order: BigUint,
    changes: Changes,
    /// The points that have changed cells since the views were last updated.
    moves: Vec<Move>,
}

impl<'a> Refiner<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        structure: &'a mut dyn Structure,
        meter: &'a mut Meter,
    ) -> Self {
        let (order, changes) = (1_u8.into(), graph.no_changes());
        Self { graph, structure, meter, order, changes, moves: Vec::new() }
    }

    /// The points and blocks, for each of which a node stores something.
    pub(super) fn node_size(&self) -> usize {
        self.graph.degree() + self.graph.block_count()
    }

    /// The unrefined root.
    pub(super) fn root(&mut self) -> Result<Node, Error> {
        self.pay(2 * EDGE_WORK * self.graph.edge_count() as u64)?;
        Ok(Node { partition: Partition::new(self.graph.degree()), views: self.graph.first_views() })
    }

    /// The unrefined child in which `point` is alone.
    pub(super) fn child(&mut self, parent: &Node, point: usize) -> Result<Node, Error> {
        self.pay(COPY_WORK * self.graph.block_count() as u64)?;
        self.pay_for_points()?;
        let mut child = parent.clone();
        self.moves.clear();
        child.partition.split(|other| u64::from(other != point), &mut self.moves);
        Ok(child)
    }

    /// Refines as far as it can, and returns the splits that it made. The dearer keys are tried
    /// only where the graph splits nothing.
    pub(super) fn record(&mut self, node: &mut Node) -> Result<Vec<Split>, Error> {
        let mut splits = Vec::new();
        'refining: while !node.partition.is_discrete() {
            let invariants = (0..self.structure.invariant_kinds()).map(Keys::Invariants);
            for keys in [Keys::Views].into_iter().chain(invariants).chain([Keys::Triples]) {
                let split = self.split(node, keys)?;
                splits.extend(split.filter(|_| keys == Keys::Views || !self.moves.is_empty()));
                if !self.moves.is_empty() {
                    continue 'refining;
                }
            }
            break;
        }
        Ok(splits)
    }

    /// Whether `node` goes through the same splits.
    pub(super) fn replay(&mut self, node: &mut Node, splits: &[Split]) -> Result<bool, Error> {
        for &split in splits {
            if self.split(node, split.keys)? != Some(split) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Pays for one pass over the points.
    pub(super) fn pay_for_points(&mut self) -> Result<(), Error> {
        self.pay(POINT_WORK * self.graph.degree() as u64)
    }

    /// Pays for `work`, and for what the structure has done meanwhile.
    fn pay(&mut self, work: u64) -> Result<(), Error> {
        let work = work.saturating_add(self.structure.take_work());
        self.meter.charge(work)?;
        let may_go_on = self.structure.may_go_on(work, &self.order) && !self.meter.is_cancelled();
        if may_go_on { Ok(()) } else { Err(Halt::Interrupted.into()) }
    }

    /// There is no split if these keys do not apply.
    fn split(&mut self, node: &mut Node, keys: Keys) -> Result<Option<Split>, Error> {
        let Node { partition, views } = node;
        let edges = self.graph.update(views, partition, &self.moves, &mut self.changes);
        let mut work = EDGE_WORK * edges as u64 + POINT_WORK * self.graph.degree() as u64;
        self.moves.clear();
        let computed = match keys {
            Keys::Views => None,
            Keys::Invariants(kind) => self.structure.invariants(kind, partition),
            Keys::Triples => triple_keys(self.graph, partition, &mut work),
        };
        self.pay(work)?;
        let values = if keys == Keys::Views { Some(&views.points) } else { computed.as_ref() };
        Ok(values.map(|values| {
            let key = |point: usize| values.get(point).copied().unwrap_or(0);
            let trace = partition.split(key, &mut self.moves);
            Split { keys, trace, cells: partition.cell_count() }
        }))
    }
}
