use crate::group::Group;
use crate::tree::Tree;

impl Group {
    /// About the work to draw a [`random_product`](Self::random_product), and to find this many of
    /// its images. With as many as the degree, that is a [`random`](Self::random) element.
    pub fn product_work(&self, images: usize) -> u64 {
        let factors: u64 = self.chain.trees.iter().map(Tree::mean_path).sum();
        let shuffled = if self.twins.classes().is_empty() { 0 } else { self.degree() as u64 };
        50 + 8 * shuffled + 20 * factors + (factors + 1) * images as u64
    }
}
