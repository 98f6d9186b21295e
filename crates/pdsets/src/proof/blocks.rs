//! What is left of a set of permutations once only coverage matters.
//!
//! A member's *block* is the positions that it moves into the information set. A support escapes
//! just if it meets every block.

use itertools::Itertools;
use linalg::{Orbits, Permutation};
use rustc_hash::FxHashSet;

use super::bits::{BitRows, ones};

/// Groups of positions that a support meets as one: single positions, or whole lines.
pub(crate) struct Places {
    /// The place of each position that supports may hold.
    of_position: Vec<Option<usize>>,
    /// The first position of each place.
    pub(crate) leaders: Vec<usize>,
}

impl Places {
    /// Positions with the same key share a place.
    pub(crate) fn by_key(keys: impl Iterator<Item = Option<usize>>) -> Self {
        let (mut leaders, mut place_of_key) = (Vec::new(), Vec::new());
        let place = |(position, key): (usize, Option<usize>)| {
            place_of_key.resize(place_of_key.len().max(key? + 1), None);
            Some(*place_of_key[key?].get_or_insert_with(|| {
                leaders.push(position);
                leaders.len() - 1
            }))
        };
        Self { of_position: keys.enumerate().map(place).collect(), leaders }
    }

    pub(crate) fn count(&self) -> usize {
        self.leaders.len()
    }

    pub(crate) fn of(&self, position: usize) -> Option<usize> {
        self.of_position[position]
    }

    /// The places that these positions touch, in rising order.
    pub(crate) fn touched_by(&self, positions: &[usize]) -> Vec<usize> {
        positions.iter().filter_map(|&p| self.of(p)).sorted_unstable().dedup().collect()
    }

    /// What a map of the positions does to the leaders' places, if that is a permutation.
    pub(crate) fn induced(&self, map: impl Fn(usize) -> usize) -> Option<Permutation> {
        let images = self.leaders.iter().map(|&leader| self.of(map(leader)));
        Permutation::new(images.collect::<Option<Vec<usize>>>()?).ok()
    }
}

/// Blocks as sets of places, both ways round.
pub(crate) struct Blocks {
    pub(super) count: usize,
    pub(super) place_count: usize,
    /// For each block, its places.
    pub(super) places: BitRows,
    /// For each place, the blocks that hold it.
    pub(super) through: BitRows,
}

impl Blocks {
    /// A place lies in a member's block as soon as one of its positions does.
    pub(crate) fn of(members: &[Permutation], is_information: &[bool], places: &Places) -> Self {
        let blocks = members.iter().map(|member| {
            let pairs = member.images().zip(&places.of_position);
            pairs.filter(|&(image, _)| is_information[image]).filter_map(|(_, &place)| place)
        });
        Self::new(places.count(), blocks)
    }

    fn new(
        place_count: usize,
        blocks: impl ExactSizeIterator<Item = impl Iterator<Item = usize>>,
    ) -> Self {
        let count = blocks.len();
        let (mut places, mut through) =
            (BitRows::new(count, place_count), BitRows::new(place_count, count));
        for (index, block) in blocks.enumerate() {
            for place in block {
                places.set(index, place, true);
                through.set(place, index, true);
            }
        }
        Self { count, place_count, places, through }
    }

    fn block(&self, index: usize) -> impl Iterator<Item = usize> {
        ones(self.places.row(index))
    }

    /// The finest split into parts that share no place.
    pub(super) fn components(&self) -> Vec<Self> {
        let mut is_seen = (vec![false; self.count], vec![false; self.place_count]);
        let component = |first: usize| {
            let (mut waiting, mut found) = (vec![first], Vec::new());
            while let Some(index) = waiting.pop() {
                if !std::mem::replace(&mut is_seen.0[index], true) {
                    found.push(index);
                    let is_new = |place: &usize| !std::mem::replace(&mut is_seen.1[*place], true);
                    let new_places = self.block(index).filter(is_new);
                    waiting.extend(new_places.flat_map(|place| ones(self.through.row(place))));
                }
            }
            let blocks = found.iter().map(|&index| self.block(index));
            (!found.is_empty()).then(|| Self::new(self.place_count, blocks))
        };
        (0..self.count).filter_map(component).collect()
    }

    /// For each place, the least one in its orbit under some maps that are checked to permute the
    /// blocks. If the members are a union of cosets of K, their quotients reach K.
    pub(super) fn orbits(&self, members: &[Permutation], places: &Places) -> Vec<usize> {
        let known: FxHashSet<&[u64]> =
            (0..self.count).map(|index| self.places.row(index)).collect();
        let keeps = |map: &Permutation, index: usize| {
            let mut image = BitRows::new(1, self.place_count);
            self.block(index).for_each(|place| image.set(0, map.image(place), true));
            known.contains(image.row(0))
        };
        let mut orbits = (0..self.place_count).collect_vec();
        let Some((first, others)) = members.split_first() else { return orbits };
        let undo_first = first.inverse();
        for member in others {
            if let Some(map) = places.induced(|p| undo_first.image(member.image(p)))
                && map.images().zip(&orbits).any(|(image, &orbit)| orbits[image] != orbit)
                && (0..self.count).rev().all(|index| keeps(&map, index))
            {
                orbits = join(&orbits, &map);
            }
        }
        orbits
    }
}

/// The finest partition above `part_of` whose parts `element` keeps. A part is named by its least
/// position.
pub(crate) fn join(part_of: &[usize], element: &Permutation) -> Vec<usize> {
    let mut orbits = Orbits::of(part_of.len(), [element]);
    part_of.iter().enumerate().for_each(|(position, &part)| orbits.join(position, part));
    let mut least = vec![None; part_of.len()];
    let name = |position: usize| *least[orbits.root(position)].get_or_insert(position);
    (0..part_of.len()).map(name).collect()
}
