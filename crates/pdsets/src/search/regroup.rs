//! Other members with the same blocks, chosen so that they form whole cosets.
//!
//! A block fixes its member only up to the stabiliser H of the information set. If a subgroup K
//! permutes the blocks semiregularly, one member of each orbit can be replaced by its coset of K.
//! Each element of K takes the first member to a member times an element of H, so K is grown
//! greedily from such quotients.

use budget::Meter;
use groups::Group;
use itertools::Itertools;
use linalg::{Permutation, indicator};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::problem::Cover;
use super::sample::fingerprint;

/// A greedy K may be maximal without being large, so it starts afresh this often.
const STARTS: usize = 16;

/// Leaves the cover as it is if H is trivial, or if no K is found before the meter runs out.
pub(super) fn regroup(group: &Group, cover: &mut Cover, meter: &mut Meter) -> Option<()> {
    let (stabiliser, _) = group.set_stabiliser(&cover.information_set, meter).ok()?;
    let undo_first = cover.members.first().filter(|_| stabiliser.order_up_to(2) == 2)?.inverse();
    let (rng, size) = (&mut ChaCha8Rng::seed_from_u64(0), cover.size());
    let (system, mut best) = (System::new(cover), crate::Cosets::of(&cover.members).order);
    for _ in 0..STARTS {
        let (mut generators, mut order) = (Vec::new(), 1);
        for index in (0..size).sample(rng, size) {
            if best == size {
                break;
            }
            meter.charge(stabiliser.product_work(group.degree())).ok()?;
            generators.push(system.members[index].then(&stabiliser.random(rng)).then(&undo_first));
            match system.cosets(&generators, meter).filter(|cosets| cosets[0].len() > order) {
                Some(cosets) => {
                    order = cosets[0].len();
                    if order > best {
                        (cover.members, best) = (cosets.concat(), order);
                    }
                }
                None => generators.truncate(generators.len() - 1),
            }
        }
    }
    Some(())
}

/// The blocks of a cover.
struct System {
    members: Vec<Permutation>,
    is_information: Vec<bool>,
    indices: FxHashMap<u64, usize>,
}

impl System {
    fn new(Cover { information_set, members }: &Cover) -> Self {
        let is_information = indicator(members[0].length(), information_set);
        let indices =
            members.iter().map(|member| block(member, &is_information)).zip(0..).collect();
        Self { members: members.clone(), is_information, indices }
    }

    /// A coset for each orbit, if the generators permute the blocks semiregularly.
    fn cosets(
        &self,
        generators: &[Permutation],
        meter: &mut Meter,
    ) -> Option<Vec<Vec<Permutation>>> {
        let (mut chosen, mut cosets) = (FxHashMap::default(), Vec::new());
        for (first, representative) in self.members.iter().enumerate() {
            let (mut coset, mut waiting) = (Vec::new(), Vec::new());
            waiting.extend((!chosen.contains_key(&first)).then(|| representative.clone()));
            while let Some(member) = waiting.pop() {
                meter.charge(200 + 6 * member.length() as u64).ok()?;
                let index = *self.indices.get(&block(&member, &self.is_information))?;
                match chosen.insert(index, member.clone()) {
                    Some(earlier) if earlier != member => return None,
                    Some(_) => {}
                    None => {
                        waiting.extend(generators.iter().map(|generator| generator.then(&member)));
                        coset.push(member);
                    }
                }
            }
            cosets.extend((!coset.is_empty()).then_some(coset));
        }
        Some(cosets)
    }
}

fn block(member: &Permutation, is_information: &[bool]) -> u64 {
    fingerprint(member.images().positions(|image| is_information[image]).map(|p| p as u64))
}
