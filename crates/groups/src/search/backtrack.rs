//! The search tree. A node is a partition, and a child sets one point of a cell apart and refines.
//!
//! The first path fixes a base, and every map that is sought takes it to another path with the same
//! splits. For a group, the search goes from the last base point to the first, and looks for an
//! automorphism to each point that the group so far does not reach. For an isomorphism, it looks for
//! one such path in the tree of the other structure.

use budget::{Halt, Meter};
use linalg::{Orbits, Permutation, indicator};
use num_bigint::BigUint;

use super::found::Found;
use super::graph::Graph;
use super::refiner::{Node, Refiner, Split};
use super::structure::Structure;
use crate::error::Error;
use crate::group::{Group, unlimited};

/// The most points and blocks in all nodes of the first path, which is about a gigabyte, and the
/// most nodes, which bounds the recursion.
const MOST_STORED: usize = 1 << 26;
const MOST_LEVELS: usize = 1 << 11;

/// What a change of base is expected to cost, for each point and base point.
const STABILISER_WORK: u64 = 400;

/// What a search found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Automorphisms {
    /// A group of automorphisms.
    pub group: Group,
    /// Whether it is proved to hold them all.
    pub is_complete: bool,
}

/// What a search found, before any chain is built for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// Automorphisms.
    pub generators: Vec<Permutation>,
    /// The order of their group. It is only a lower bound if some of them do not keep the graph.
    pub order: BigUint,
    /// Whether the search ended, so that they generate every automorphism that keeps the graph.
    pub is_complete: bool,
}

/// The automorphisms of `structure`, all of which must keep `graph`. For those of the graph
/// itself, the structure is `&graph`.
pub fn automorphisms(graph: &Graph, structure: &mut dyn Structure) -> Result<Automorphisms, Error> {
    let known = Group::trivial(graph.degree());
    let found = automorphisms_within(graph, structure, &known, &mut unlimited())?;
    let group = Group::of_order(graph.degree(), &found.generators, &found.order)?;
    Ok(Automorphisms { group, is_complete: found.is_complete })
}

/// [`automorphisms`], as far as `meter` goes. The `known` ones are not searched for again, and
/// a search that is cut short may not have come to them.
pub fn automorphisms_within(
    graph: &Graph,
    structure: &mut dyn Structure,
    known: &Group,
    meter: &mut Meter,
) -> Result<Findings, Error> {
    expect_degree(graph, known)?;
    let found = Found::new(&Group::trivial(graph.degree()));
    let mut search = Search { refiner: Refiner::new(graph, structure, meter), found };
    let is_complete = match search.whole_group(known) {
        Err(Error::Halted(_) | Error::ChainLimit { .. }) => false,
        outcome => outcome.map(|()| true)?,
    };
    let Found { generators, order, .. } = search.found;
    Ok(Findings { generators, order, is_complete })
}

/// A map from `source` to `target`, a proof that there is none, or [`Error::Halted`].
///
/// Here the target's [`is_kept_by`](Structure::is_kept_by) must tell whether a permutation is such
/// a map. Each of those must take the source's graph and invariants to the target's. The `known`
/// automorphisms of the target prune the search.
pub fn isomorphism(
    (source_graph, source): (&Graph, &mut dyn Structure),
    (target_graph, target): (&Graph, &mut dyn Structure),
    known: &Group,
    meter: &mut Meter,
) -> Result<Option<Permutation>, Error> {
    expect_degree(target_graph, known)?;
    if source_graph.degree() != target_graph.degree() {
        return Ok(None);
    }
    let path = FirstPath::new(&mut Refiner::new(source_graph, source, meter))?;
    let refiner = Refiner::new(target_graph, target, meter);
    let mut search = Search { refiner, found: Found::new(known) };
    let root = search.refiner.root()?;
    search.follow(root, &path.root_splits, path.from(0), &mut Vec::new())
}

fn expect_degree(graph: &Graph, known: &Group) -> Result<(), Error> {
    let (expected, found) = (graph.degree(), known.degree());
    if expected == found { Ok(()) } else { Err(Error::Degree { index: 0, expected, found }) }
}

/// The path that always sets apart the first point of the largest cell.
struct FirstPath {
    root_splits: Vec<Split>,
    levels: Vec<Level>,
    leaf: Node,
}

/// A node of the first path, and how the path goes on from it.
struct Level {
    node: Node,
    cell: usize,
    base: usize,
    splits: Vec<Split>,
}

/// The first path from some level on.
#[derive(Clone, Copy)]
struct Path<'a> {
    levels: &'a [Level],
    leaf: &'a Node,
}

impl FirstPath {
    fn new(refiner: &mut Refiner<'_>) -> Result<Self, Error> {
        let (mut levels, mut node) = (Vec::new(), refiner.root()?);
        let most_levels = MOST_LEVELS.min(MOST_STORED / (refiner.node_size() + 1));
        let root_splits = refiner.record(&mut node)?;
        while !node.partition.is_discrete() {
            if levels.len() >= most_levels {
                return Err(Halt::OutOfWork.into());
            }
            let cell = node.partition.largest_cell();
            let base = node.partition.cell(cell)[0];
            let mut child = refiner.child(&node, base)?;
            let splits = refiner.record(&mut child)?;
            levels.push(Level { node: std::mem::replace(&mut node, child), cell, base, splits });
        }
        Ok(Self { root_splits, levels, leaf: node })
    }

    fn from(&self, depth: usize) -> Path<'_> {
        Path { levels: &self.levels[depth..], leaf: &self.leaf }
    }
}

struct Search<'a> {
    refiner: Refiner<'a>,
    found: Found,
}

impl Search<'_> {
    fn whole_group(&mut self, known: &Group) -> Result<(), Error> {
        let path = FirstPath::new(&mut self.refiner)?;
        let mut base = Vec::from_iter(path.levels.iter().map(|level| level.base));
        let known = known.rebased(&base, self.refiner.meter)?;
        // Only the identity keeps a discrete partition.
        if known.basic_orbit(base.len()).len() > 1 {
            return Err(Error::NotInvariant);
        }
        for (depth, level) in path.levels.iter().enumerate().rev() {
            let stabiliser_order = self.found.order.clone();
            for point in known.basic_orbit(depth) {
                if self.found.orbits.root(point) != self.found.orbits.root(level.base) {
                    self.refiner.meter.charge(known.chain.sift_work())?;
                    base[depth] = point;
                    let cells = level.node.partition.cells();
                    let keeps_cells =
                        |one: &Permutation| one.apply(cells).is_ok_and(|new| new == cells);
                    let generator = known.mapping(&base[..=depth]).filter(keeps_cells);
                    self.add(generator.ok_or(Error::NotInvariant)?, level.base, &stabiliser_order)?;
                }
            }
            self.complete_orbit(path.from(depth), &stabiliser_order)?;
        }
        Ok(())
    }

    /// Finds the whole orbit of the path's first base point, whose stabiliser is all found.
    fn complete_orbit(&mut self, path: Path<'_>, stabiliser_order: &BigUint) -> Result<(), Error> {
        let Level { node, cell, base, .. } = &path.levels[0];
        let (degree, mut settled) = (node.partition.cells().len(), vec![*base]);
        let mut is_settled = roots(degree, &self.found.orbits, &settled);
        for &point in node.partition.cell(*cell) {
            if is_settled[self.found.orbits.root(point)] {
                continue;
            }
            match self.try_child(path, node, &mut vec![point])? {
                Some(generator) => self.add(generator, *base, stabiliser_order)?,
                None => settled.push(point),
            }
            is_settled = roots(degree, &self.found.orbits, &settled);
        }
        Ok(())
    }

    fn add(&mut self, generator: Permutation, base: usize, below: &BigUint) -> Result<(), Error> {
        self.found.add(generator, base, below);
        self.refiner.order = self.found.order.clone();
        self.refiner.pay_for_points()
    }

    /// A map that takes the path to one through `parent` and the last of `chosen`.
    fn try_child(
        &mut self,
        path: Path<'_>,
        parent: &Node,
        chosen: &mut Vec<usize>,
    ) -> Result<Option<Permutation>, Error> {
        let node = self.refiner.child(parent, chosen[chosen.len() - 1])?;
        self.follow(
            node,
            &path.levels[0].splits,
            Path { levels: &path.levels[1..], ..path },
            chosen,
        )
    }

    /// A map that takes `path` to one from `node`, if that refines by the same `splits`.
    fn follow(
        &mut self,
        mut node: Node,
        splits: &[Split],
        path: Path<'_>,
        chosen: &mut Vec<usize>,
    ) -> Result<Option<Permutation>, Error> {
        if !self.refiner.replay(&mut node, splits)? {
            return Ok(None);
        }
        if !path.levels.is_empty() {
            return self.try_children(path, &node, chosen);
        }
        let map = path.leaf.partition.map_to(&node.partition);
        Ok(map.filter(|map| self.refiner.structure.is_kept_by(map)))
    }

    /// Children in one orbit of the stabiliser of `chosen`, in the group so far, fail alike. Those
    /// orbits take a change of base, so they are computed once the failures have cost as much.
    fn try_children(
        &mut self,
        path: Path<'_>,
        node: &Node,
        chosen: &mut Vec<usize>,
    ) -> Result<Option<Permutation>, Error> {
        let degree = node.partition.cells().len();
        let expected = STABILISER_WORK * (degree * (path.levels.len() + chosen.len())) as u64;
        let worth_pruning = self.refiner.meter.spent().saturating_add(expected);
        let (mut refuted, mut pruning) = (Vec::new(), None::<(Orbits, Vec<bool>)>);
        for &point in node.partition.cell(path.levels[0].cell) {
            if let Some((orbits, is_refuted)) = &mut pruning
                && std::mem::replace(&mut is_refuted[orbits.root(point)], true)
            {
                continue;
            }
            chosen.push(point);
            if let Some(map) = self.try_child(path, node, chosen)? {
                return Ok(Some(map));
            }
            chosen.pop();
            refuted.push(point);
            if pruning.is_none() && self.refiner.meter.spent() > worth_pruning {
                let orbits = self.found.stabiliser_orbits(chosen, self.refiner.meter)?;
                let is_refuted = roots(degree, &orbits, &refuted);
                pruning = Some((orbits, is_refuted));
            }
        }
        Ok(None)
    }
}

/// Which points stand for the orbit of one of `points`.
fn roots(degree: usize, orbits: &Orbits, points: &[usize]) -> Vec<bool> {
    indicator(degree, &Vec::from_iter(points.iter().map(|&point| orbits.root(point))))
}
