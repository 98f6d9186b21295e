//! An invariant that sees two points further than refinement. In a t-design every t points lie in
//! equally many blocks, so refinement alone learns nothing until t points are fixed.

use super::graph::Graph;
use super::hash::mix;
use super::partition::Partition;

/// The work on a triple beside its count, and the most work for each edge of the graph: that of
/// a few refinements, so that a try that splits nothing does little harm.
const TRIPLE_WORK: u64 = 6;
const MOST_WORK_PER_EDGE: u64 = 16;

/// For each point, a hash of how many blocks hold it, two more points, and all fixed points.
/// There is none if that would cost much more than refinement.
pub(super) fn triple_keys(
    graph: &Graph,
    partition: &Partition,
    work: &mut u64,
) -> Option<Vec<u64>> {
    let (cells, fixed) = (partition.cells(), partition.fixed());
    let free = (graph.degree() - fixed.len()) as u64;
    let triples = free.saturating_pow(3) / 6;
    let most_work = MOST_WORK_PER_EDGE * graph.edge_count() as u64;
    if triples > most_work / TRIPLE_WORK {
        return None;
    }
    let mut held = vec![0; graph.block_count()];
    fixed.iter().flat_map(|&point| graph.blocks_of(point)).for_each(|block| held[block] += 1);
    let blocks = Vec::from_iter((0..held.len()).filter(|&block| held[block] >= fixed.len()));
    let width = blocks.len().div_ceil(64);
    let cost = triples.saturating_mul(TRIPLE_WORK + width as u64);
    if width == 0 || cost > most_work {
        return None;
    }
    *work += cost + held.len() as u64;

    let mut rows = vec![vec![0_u64; width]; cells.len()];
    for (bit, &block) in blocks.iter().enumerate() {
        graph.points_of(block).for_each(|point| rows[point][bit / 64] |= 1 << (bit % 64));
    }
    let points = Vec::from_iter((0..cells.len()).filter(|point| !fixed.contains(point)));
    let (mut keys, mut shared) = (vec![0_u64; cells.len()], vec![0; width]);
    for (first, &a) in points.iter().enumerate() {
        for (second, &b) in points[..first].iter().enumerate() {
            (0..width).for_each(|word| shared[word] = rows[a][word] & rows[b][word]);
            let mut pair = 0_u64;
            for &c in &points[..second] {
                let count: u32 =
                    shared.iter().zip(&rows[c]).map(|(x, y)| (x & y).count_ones()).sum();
                let hash = mix(0, count.into());
                keys[c] = keys[c].wrapping_add(hash);
                pair = pair.wrapping_add(hash);
            }
            (keys[a], keys[b]) = (keys[a].wrapping_add(pair), keys[b].wrapping_add(pair));
        }
    }
    Some(keys)
}
