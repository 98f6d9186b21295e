//! A set of permutations as a union of cosets, which is how a paper would state it.

use gf::Symbol;
use itertools::Itertools;
use linalg::{Orbits, Permutation};
use rustc_hash::FxHashMap;

use crate::PdSet;

/// The members of a set as whole cosets of a subgroup K: each is one product of an element of K
/// and a representative. It speaks only of how the members move the positions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cosets {
    /// The order of K. It is 1 if the set is no union of cosets of a larger subgroup.
    pub order: usize,
    /// At most log₂ |K| permutations that generate K.
    pub generators: Vec<Permutation>,
    /// One member of each coset. If the identity is a member, it is the first.
    pub representatives: Vec<Permutation>,
    /// On which side K stands.
    pub side: Side,
}

/// Which factor of a member acts first, for an element k of the subgroup and a representative r.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The members are `k.then(r)`: as functions r ∘ k, and in GAP `k * r`.
    SubgroupFirst,
    /// The members are `r.then(k)`: as functions k ∘ r, and in GAP `r * k`.
    SubgroupLast,
}

impl<S: Symbol> PdSet<S> {
    /// The largest subgroup of which the set is a union of cosets, on either side. At a tie, the
    /// subgroup acts first.
    pub fn cosets(&self) -> Cosets {
        Cosets::of(self.members())
    }
}

impl Cosets {
    /// Whether the set is K itself.
    pub fn is_subgroup(&self) -> bool {
        matches!(&self.representatives[..], [only] if only.is_identity())
    }

    pub(crate) fn of(members: &[Permutation]) -> Self {
        let members = members.iter().sorted_by_key(|member| !member.is_identity()).collect_vec();
        let first = Self::with_subgroup_first(&members);
        if first.representatives.len() <= 1 {
            return first;
        }
        // Inverting the members swaps the sides.
        let inverses = members.iter().map(|member| member.inverse()).collect_vec();
        let last = Self::with_subgroup_first(&inverses.iter().collect_vec());
        let representatives = last.representatives.iter().map(Permutation::inverse).collect();
        let last = Self { representatives, side: Side::SubgroupLast, ..last };
        if last.order > first.order { last } else { first }
    }

    /// K is the stabiliser of the set under multiplication. Each of its elements takes the first
    /// member to some member, so there is one candidate for each.
    fn with_subgroup_first(members: &[&Permutation]) -> Self {
        let mut indices = FxHashMap::<&Permutation, usize>::default();
        let is_new = |&member: &_| {
            let next = indices.len();
            *indices.entry(member).or_insert(next) == next
        };
        let members = members.iter().copied().filter(is_new).collect_vec();
        let undo_first = members.first().map(|first| first.inverse());
        let candidate =
            |index: usize| undo_first.iter().fold(members[index].clone(), |m, u| m.then(u));
        let (mut cosets, mut generators) = (Orbits::of(members.len(), []), Vec::new());
        let mut open = (1..members.len()).rev().collect_vec();
        while let Some(index) = open.pop() {
            let element = candidate(index);
            let image = |&member| indices.get(&element.then(member)).copied().ok_or(member);
            match members.iter().map(image).collect::<Result<Vec<usize>, &Permutation>>() {
                Ok(images) => {
                    images.into_iter().enumerate().for_each(|(at, image)| cosets.join(at, image));
                    open.retain(|&other| cosets.root(other) != cosets.root(0));
                    generators.push(element);
                }
                // K keeps both the set and its complement. As a rule that rules out most others too.
                Err(member) => {
                    let outsider = element.then(member);
                    open.retain(|&other| {
                        let other = candidate(other);
                        indices.contains_key(&other.then(member))
                            && !indices.contains_key(&other.inverse().then(&outsider))
                    });
                }
            }
        }
        let firsts = (0..members.len()).unique_by(|&index| cosets.root(index));
        let representatives = firsts.map(|index| members[index].clone()).collect_vec();
        let order = members.len().checked_div(representatives.len()).unwrap_or(1);
        Self { order, generators, representatives, side: Side::SubgroupFirst }
    }
}
