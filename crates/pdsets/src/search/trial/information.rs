//! A trial's information set, and the choice of two positions to exchange in it.

use itertools::Itertools;
use linalg::indicator;

use super::candidates::Candidates;
use super::costs;
use super::rows::Rows;
use crate::proof::bits::bits;
use crate::search::columns::Tableau;

/// A position that entered or left is tabu for this many steps.
const TABU_STEPS: u64 = 2;

pub(super) struct Information {
    pub(super) positions: Vec<usize>,
    pub(super) holds: Vec<bool>,
    /// `None` if the set stays as it is.
    tableau: Option<Box<dyn Tableau>>,
    /// The step at which each position last came or went.
    moved: Vec<u64>,
}

impl Information {
    pub(super) fn new(
        positions: Vec<usize>,
        length: usize,
        tableau: Option<Box<dyn Tableau>>,
    ) -> Self {
        Self { holds: indicator(length, &positions), positions, tableau, moved: vec![0; length] }
    }

    pub(super) fn stays(&self) -> bool {
        self.tableau.is_none()
    }

    /// Takes out the one position that keeps a member from covering `row`, if another can enter at
    /// no greater loss. Returns those two, and the work done.
    pub(super) fn exchange_for(
        &mut self,
        row: usize,
        rows: &Rows,
        candidates: &Candidates,
        step: u64,
    ) -> (Option<[usize; 2]>, u64) {
        let (stakes, obstacles, work) = self.stakes(row, rows, candidates);
        let is_free = |&position: &usize| self.moved[position] + TABU_STEPS < step;
        let choose = || {
            let (tableau, leaving) =
                (self.tableau.as_ref()?, obstacles.into_iter().filter(is_free));
            let leaving = leaving.max_by_key(|&position| stakes[position])?;
            let options =
                (0..self.holds.len()).filter(|p| tableau.allows(leaving, *p) && is_free(p));
            let entering =
                options.min_by_key(|&position| (stakes[position], self.moved[position]))?;
            (stakes[entering] <= stakes[leaving]).then_some([leaving, entering])
        };
        let pair = choose();
        if let (Some([leaving, entering]), Some(tableau)) = (pair, &mut self.tableau) {
            tableau.exchange(leaving, entering);
            self.positions.retain(|&position| position != leaving);
            self.positions.push(entering);
            (self.holds[leaving], self.holds[entering]) = (false, true);
            (self.moved[leaving], self.moved[entering]) = (step, step);
        }
        (pair, work)
    }

    /// For each information position, the weight that is gained if it leaves, and for each other,
    /// the weight that is lost if it enters. Then the positions whose leaving would cover `row`.
    fn stakes(
        &self,
        row: usize,
        rows: &Rows,
        candidates: &Candidates,
    ) -> (Vec<u64>, Vec<usize>, u64) {
        let blocks =
            rows.slots.iter().flat_map(|slot| candidates.blocks(slot.candidate, &self.positions));
        let meetings = blocks.map(|block| rows.meeting(block)).collect_vec();
        let (mut covered, mut alone) = (vec![0; rows.words()], vec![u64::MAX; rows.words()]);
        for [met, _] in &meetings {
            for ((covered, alone), met) in covered.iter_mut().zip(&mut alone).zip(met) {
                *alone &= !(*covered & !met);
                *covered |= !met;
            }
        }
        rows.trim(&mut alone);

        let (mut stakes, mut obstacles, mut visits) = (vec![0; self.holds.len()], Vec::new(), 0);
        for (slot, meetings) in rows.slots.iter().zip(meetings.chunks(candidates.subgroup.len())) {
            let member = candidates.list[slot.candidate].placement.inverse();
            for (by, [met, twice]) in candidates.subgroup.iter().zip(meetings) {
                let undo = by.inverse();
                for word in 0..rows.words() {
                    let (needs_it, nearly) =
                        (alone[word] & !met[word], rows.uncovered[word] & !twice[word]);
                    for other in bits(needs_it | nearly).map(|bit| 64 * word + bit) {
                        let is_nearly = nearly >> (other % 64) & 1 == 1;
                        let images =
                            rows.supports[other].iter().map(|&p| member.image(undo.image(p)));
                        for image in images.filter(|&image| self.holds[image] == is_nearly) {
                            stakes[image] += rows.weights[other];
                            obstacles.extend((other == row).then_some(image));
                        }
                        visits += rows.supports[other].len();
                    }
                }
            }
        }
        let joined = costs::unions(meetings.len() * self.positions.len(), 2 * rows.words());
        (stakes, obstacles, joined + costs::visits(visits + meetings.len() * self.holds.len()))
    }
}
