use linalg::Permutation;

use super::hash::mix;
use super::partition::{Move, Partition};
use crate::error::Error;

/// The incidence graph of points and blocks, as of a design. Both have colours, and the incidences
/// have labels. An ordinary graph has a block for each of its edges, and a code has the supports of
/// some words.
#[derive(Clone, Debug)]
pub struct Graph {
    point_colours: Vec<u64>,
    block_colours: Vec<u64>,
    /// The edges of each point.
    stars: Vec<Vec<Edge>>,
    /// The edges of all blocks, and where those of each begin.
    members: Vec<Edge>,
    starts: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    end: u32,
    label: u32,
}

impl Edge {
    /// A hash, combined with this edge's label. It is linear, so a view can change by a difference.
    fn carry(self, hash: u64) -> u64 {
        hash.wrapping_mul(2 * u64::from(self.label) + 1)
    }
}

/// The *view* of a block is a hash of the cells of its points, and that of a point is a hash of the
/// views of its blocks. A partition that the points' views do not split is equitable.
#[derive(Clone, Debug)]
pub(super) struct Views {
    blocks: Vec<u64>,
    pub(super) points: Vec<u64>,
}

/// The blocks whose views are changing, and by how much. It is all zero between uses.
pub(super) struct Changes {
    amounts: Vec<u64>,
    blocks: Vec<usize>,
}

impl Graph {
    /// Points of these colours, and no blocks.
    pub fn new(point_colours: Vec<u64>) -> Self {
        let stars = vec![Vec::new(); point_colours.len()];
        Self {
            point_colours,
            block_colours: Vec::new(),
            stars,
            members: Vec::new(),
            starts: vec![0],
        }
    }

    /// Adds a block with these pairs of a point and a label.
    pub fn add_block(&mut self, colour: u64, members: &[(usize, u16)]) -> Result<(), Error> {
        let (length, block) = (self.degree(), self.block_colours.len() as u32);
        if let Some(&(position, _)) = members.iter().find(|member| member.0 >= length) {
            return Err(linalg::Error::OutOfRange { position, length }.into());
        }
        for &(point, label) in members {
            // Small labels would let different sums of them agree.
            let label = mix(0, label.into()) as u32 & !0xffff | u32::from(label);
            self.stars[point].push(Edge { end: block, label });
            self.members.push(Edge { end: point as u32, label });
        }
        self.block_colours.push(colour);
        self.starts.push(self.members.len());
        Ok(())
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.point_colours.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.members.len()
    }

    /// Whether `permutation` keeps the points' colours, and takes the blocks to the blocks.
    pub fn is_automorphism(&self, permutation: &Permutation) -> bool {
        let blocks = |map: &Permutation| {
            let image = |(block, &colour): (usize, &u64)| {
                let edges = self.block(block).iter();
                let mut edges = Vec::from_iter(edges.map(|e| (map.image(e.end as usize), e.label)));
                edges.sort_unstable();
                (colour, edges)
            };
            let mut blocks = Vec::from_iter(self.block_colours.iter().enumerate().map(image));
            blocks.sort_unstable();
            blocks
        };
        permutation.apply(&self.point_colours).is_ok_and(|moved| moved == self.point_colours)
            && blocks(permutation) == blocks(&Permutation::identity(self.degree()))
    }

    pub(super) fn block_count(&self) -> usize {
        self.block_colours.len()
    }

    pub(super) fn blocks_of(&self, point: usize) -> impl Iterator<Item = usize> {
        self.stars[point].iter().map(|edge| edge.end as usize)
    }

    pub(super) fn points_of(&self, block: usize) -> impl Iterator<Item = usize> {
        self.block(block).iter().map(|edge| edge.end as usize)
    }

    pub(super) fn no_changes(&self) -> Changes {
        Changes { amounts: vec![0; self.block_count()], blocks: Vec::new() }
    }

    /// The views while all points are in cell 0.
    pub(super) fn first_views(&self) -> Views {
        let mut points = Vec::from_iter(self.point_colours.iter().map(|&colour| mix(colour, 0)));
        let view = |(block, &colour): (usize, &u64)| {
            let edges = self.block(block).iter().map(|edge| edge.carry(cell_hash(0)));
            let view = edges.fold(mix(colour, 1), u64::wrapping_add);
            self.show(block, mix(0, view), &mut points);
            view
        };
        Views { blocks: self.block_colours.iter().enumerate().map(view).collect(), points }
    }

    /// Brings `views` up to date with `moves`. Returns the number of edges that it went along.
    pub(super) fn update(
        &self,
        views: &mut Views,
        partition: &Partition,
        moves: &[Move],
        changes: &mut Changes,
    ) -> usize {
        let mut edges = 0;
        for &Move { point, from } in moves {
            let change = cell_hash(partition.cells()[point]).wrapping_sub(cell_hash(from));
            for &edge in &self.stars[point] {
                let amount = &mut changes.amounts[edge.end as usize];
                if *amount == 0 {
                    changes.blocks.push(edge.end as usize);
                }
                *amount = amount.wrapping_add(edge.carry(change));
            }
            edges += self.stars[point].len();
        }
        for block in changes.blocks.drain(..) {
            let before = views.blocks[block];
            let after = before.wrapping_add(std::mem::take(&mut changes.amounts[block]));
            views.blocks[block] = after;
            self.show(block, mix(0, after).wrapping_sub(mix(0, before)), &mut views.points);
            edges += self.block(block).len();
        }
        edges
    }

    fn show(&self, block: usize, hash: u64, point_views: &mut [u64]) {
        for &edge in self.block(block) {
            let view = &mut point_views[edge.end as usize];
            *view = view.wrapping_add(edge.carry(hash));
        }
    }

    fn block(&self, block: usize) -> &[Edge] {
        &self.members[self.starts[block]..self.starts[block + 1]]
    }
}

fn cell_hash(cell: usize) -> u64 {
    mix(1, cell as u64)
}
