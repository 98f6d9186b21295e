//! Shallow Schreier trees, which store a basic orbit and its transversal in linear space.

use linalg::Permutation;

/// A tree may always be this deep. A further label would save a product or two in each sift, and
/// cost two stored permutations.
const FREE_DEPTH: usize = 4;

/// Marks a point outside the orbit.
const OUTSIDE: u32 = u32::MAX;

/// A point of the orbit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) point: usize,
    pub(crate) depth: usize,
    /// The label that moves the point to its parent.
    label: usize,
}

/// The orbit of a base point. The labels on the path from a point to the root multiply to an
/// element that takes the point to the base point. These *representatives* are the inverses of the
/// usual transversal, so a sift needs no inversion.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// Each is followed by its inverse.
    labels: Vec<Permutation>,
    /// In preorder, so the base point is first.
    nodes: Vec<Node>,
    /// Where each point is among the nodes.
    places: Vec<u32>,
    /// The representative of each node, if they are stored.
    table: Vec<Permutation>,
    /// Of the nodes, rounded up.
    mean_depth: u64,
}

impl Tree {
    pub(crate) fn new(degree: usize, base: usize) -> Self {
        let mut places = vec![OUTSIDE; degree];
        places[base] = 0;
        let nodes = vec![Node { point: base, depth: 0, label: 0 }];
        Self { labels: Vec::new(), nodes, places, table: Vec::new(), mean_depth: 0 }
    }

    pub(crate) fn base(&self) -> usize {
        self.nodes[0].point
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The place of `point` among the nodes, if it is in the orbit.
    pub(crate) fn place(&self, point: usize) -> Option<usize> {
        self.places.get(point).filter(|&&place| place != OUTSIDE).map(|&place| place as usize)
    }

    /// Whether `element` takes the orbit to itself.
    pub(crate) fn is_kept_by(&self, element: &Permutation) -> bool {
        self.nodes.iter().all(|node| self.place(element.image(node.point)).is_some())
    }

    /// The strong generators of this level: the labels, without their inverses.
    pub(crate) fn generators(&self) -> impl Iterator<Item = &Permutation> {
        self.labels.iter().step_by(2)
    }

    /// The permutation that moves `node` to its parent.
    pub(crate) fn label(&self, node: Node) -> &Permutation {
        &self.labels[node.label]
    }

    /// The factors of the representative of the node at `place`.
    pub(crate) fn path(&self, mut place: usize) -> impl Iterator<Item = &Permutation> {
        std::iter::from_fn(move || {
            let node = Some(self.nodes[place]).filter(|node| node.depth > 0)?;
            let factor = self.table.get(place).unwrap_or_else(|| self.label(node));
            place = self.places[factor.image(node.point)] as usize;
            Some(factor)
        })
    }

    /// The representative of the node at `place`.
    pub(crate) fn representative(&self, place: usize) -> Permutation {
        let mut product = Permutation::identity(self.places.len());
        self.path(place).for_each(|factor| product.follow_with(factor));
        product
    }

    /// One step of a sift: makes `element` fix the base point, if it takes that into the orbit.
    pub(crate) fn sift(&self, element: &mut Permutation) -> bool {
        let Some(place) = self.place(element.image(self.base())) else { return false };
        self.path(place).for_each(|factor| element.follow_with(factor));
        true
    }

    /// The mean number of factors in a representative, rounded up.
    pub(crate) fn mean_path(&self) -> u64 {
        if self.table.is_empty() { self.mean_depth } else { 1 }
    }

    pub(crate) fn stored_images(&self) -> usize {
        (1 + self.labels.len() + self.table.len()) * self.places.len()
    }

    /// Closes the orbit under one more generator. Whenever the tree grows deeper than it has
    /// labels, the representative of a deepest point becomes a label too. This is Babai's doubling
    /// of a cube, which keeps the depth logarithmic.
    pub(crate) fn extend(&mut self, generator: Permutation) {
        self.table.clear();
        let mut next = Some(generator);
        while let Some(label) = next {
            let inverse = label.inverse();
            self.labels.extend([label, inverse]);
            next = self.grow().map(|place| self.representative(place));
        }
        self.sort_in_preorder();
        let depths: u64 = self.nodes.iter().map(|node| node.depth as u64).sum();
        self.mean_depth = depths.div_ceil(self.nodes.len() as u64);
    }

    /// Stores every representative, so that each is one factor.
    pub(crate) fn tabulate(&mut self) {
        let mut table = vec![Permutation::identity(self.places.len())];
        for &node in &self.nodes[1..] {
            let label = self.label(node);
            table.push(label.then(&table[self.places[label.image(node.point)] as usize]));
        }
        self.table = table;
    }

    /// Searches breadth first. It stops at a node that is too deep, and gives its place.
    fn grow(&mut self) -> Option<usize> {
        self.nodes.drain(1..).for_each(|node| self.places[node.point] = OUTSIDE);
        let mut place = 0;
        while let Some(&parent) = self.nodes.get(place) {
            if parent.depth > self.labels.len().max(FREE_DEPTH) {
                return Some(place);
            }
            for (index, label) in self.labels.iter().enumerate() {
                let point = label.image(parent.point);
                if self.places[point] == OUTSIDE {
                    self.places[point] = self.nodes.len() as u32;
                    self.nodes.push(Node { point, depth: parent.depth + 1, label: index ^ 1 });
                }
            }
            place += 1;
        }
        None
    }

    fn sort_in_preorder(&mut self) {
        let parent = |node: Node| self.places[self.label(node).image(node.point)] as usize;
        let parents: Vec<usize> = self.nodes[1..].iter().map(|&node| parent(node)).collect();
        let mut sizes = vec![1; self.nodes.len()];
        for (child, &parent) in parents.iter().enumerate().rev() {
            sizes[parent] += sizes[child + 1];
        }
        // Each subtree takes the next free run of places within its parent's.
        let (mut free, mut sorted) = (vec![1; self.nodes.len()], self.nodes.clone());
        for (child, &parent) in (1..).zip(&parents) {
            let place = free[parent];
            free[parent] += sizes[child];
            free[child] = place + 1;
            sorted[place] = self.nodes[child];
            self.places[sorted[place].point] = place as u32;
        }
        self.nodes = sorted;
    }
}
