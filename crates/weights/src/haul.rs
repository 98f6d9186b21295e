use std::collections::BTreeSet;

use gf::Field;

use crate::window::{normalise, weight};

/// Where a step puts the words that it finds.
pub(crate) trait Sink: Send + Sync {
    /// The greatest weight that is still of interest.
    fn heaviest(&self) -> usize;

    /// Whether a word of this weight is worth writing out.
    fn wants(&self, weight: usize) -> bool;

    fn offer(&mut self, field: &Field<u16>, word: Vec<u16>);

    /// One that wants the same and has nothing yet, for another thread.
    fn fork(&self) -> Self;

    fn merge(&mut self, field: &Field<u16>, fork: Self);
}

/// The lightest words so far among those above some weight, each scaled to start with 1.
#[derive(Clone, Debug)]
pub(crate) struct Haul {
    /// Words up to this weight are passed over.
    above: usize,
    /// With more words than this, only a lighter one is still of interest.
    room: usize,
    /// The weight of the words, or a bound on it while there are none.
    pub(crate) weight: usize,
    pub(crate) words: BTreeSet<Vec<u16>>,
    is_full: bool,
}

impl Haul {
    pub(crate) fn new(above: usize, at_most: usize, room: usize) -> Self {
        Self { above, room, weight: at_most, words: BTreeSet::new(), is_full: false }
    }

    /// Forgets its words if they are heavier than `weight`, which is met elsewhere, and then wants
    /// only lighter ones.
    pub(crate) fn undercut(&mut self, weight: usize) {
        if weight <= self.heaviest() {
            (self.weight, self.is_full) = (weight, true);
            self.words.clear();
        }
    }

    /// Whether words of its weight were turned away for lack of room.
    pub(crate) fn is_full(&self) -> bool {
        self.is_full
    }
}

impl Sink for Haul {
    fn heaviest(&self) -> usize {
        self.weight - usize::from(self.is_full)
    }

    fn wants(&self, weight: usize) -> bool {
        self.above < weight && weight <= self.heaviest()
    }

    fn offer(&mut self, field: &Field<u16>, mut word: Vec<u16>) {
        let weight = weight(&word);
        if !self.wants(weight) {
            return;
        }
        if weight < self.weight {
            self.weight = weight;
            self.words.clear();
        }
        normalise(field, &mut word);
        self.words.insert(word);
        self.is_full = self.words.len() > self.room;
    }

    fn fork(&self) -> Self {
        Self { words: BTreeSet::new(), ..*self }
    }

    fn merge(&mut self, field: &Field<u16>, fork: Self) {
        fork.words.into_iter().for_each(|word| self.offer(field, word));
    }
}
