//! The elements of a chain, one at a time.

use linalg::Permutation;

use crate::chain::Chain;

/// An element of a group, as a few factors that are not yet multiplied.
#[derive(Clone, Debug)]
pub struct Product<'a> {
    pub(crate) degree: usize,
    /// A permutation of twins, which comes before the other factors.
    pub(crate) first: Option<Permutation>,
    pub(crate) factors: Vec<&'a Permutation>,
}

impl Product<'_> {
    /// Where `point` moves. It costs one look-up for each factor.
    #[inline]
    pub fn image(&self, point: usize) -> usize {
        let point = self.first.as_ref().map_or(point, |first| first.image(point));
        self.factors.iter().fold(point, |point, factor| factor.image(point))
    }

    /// Multiplies the factors.
    pub fn to_permutation(&self) -> Permutation {
        let mut product = self.first.clone().unwrap_or_else(|| Permutation::identity(self.degree));
        self.factors.iter().for_each(|factor| product.follow_with(factor));
        product
    }
}

/// All products of one transversal element from each level. Each Schreier tree is walked in
/// preorder, the first fastest, so the next element is one label times a product already at hand.
pub(crate) struct Elements<'a> {
    chain: &'a Chain,
    places: Vec<usize>,
    /// The products along the current paths, from the last tree's base to the first tree's node.
    partial: Vec<Permutation>,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(chain: &'a Chain) -> Self {
        let partial = vec![Permutation::identity(chain.degree)];
        Self { chain, places: vec![0; chain.trees.len()], partial }
    }

    fn advance(&mut self) {
        for (tree, place) in self.chain.trees.iter().zip(&mut self.places) {
            let at_base = self.partial.len() - tree.nodes()[*place].depth;
            *place = (*place + 1) % tree.nodes().len();
            let node = tree.nodes()[*place];
            self.partial.truncate(at_base + node.depth.saturating_sub(1));
            if *place > 0 {
                let product = self.partial.last().map(|parent| tree.label(node).then(parent));
                return self.partial.extend(product);
            }
        }
        self.partial.clear();
    }
}

impl Iterator for Elements<'_> {
    type Item = Permutation;

    fn next(&mut self) -> Option<Permutation> {
        let element = self.partial.last()?.clone();
        self.advance();
        Some(element)
    }
}
