//! How long a code can be if it has a PD set of few members, after Mills and Todorov. In this file a
//! member stands for the c positions that it moves to check positions: a set of a covering design.
//!
//! The test below derives every entry by an exact search, so nothing here is taken on trust.

/// (r, m, a, b): if m members of c positions cover all r-sets of v positions, then v/c ≤ a/b.
const RATIOS: [(usize, usize, u64, u64); 9] = [
    (2, 3, 3, 2),
    (2, 4, 5, 3),
    (2, 5, 9, 5),
    (2, 6, 2, 1),
    (2, 7, 7, 3),
    (3, 4, 4, 3),
    (3, 5, 7, 5),
    (3, 6, 3, 2),
    (3, 7, 17, 11),
];

/// A lower bound on the covering number C(v, c, r).
pub(super) fn least_members(v: usize, c: usize, r: usize) -> usize {
    let ruled_out = RATIOS.iter().filter(|&&(s, _, a, b)| s == r && v as u64 * b > c as u64 * a);
    ruled_out.map(|&(_, members, ..)| members + 1).max().unwrap_or(1)
}

/// The *type* of a position is the set of members that hold it, and any r types share a member. Give
/// the members weights with sum w. The types of all positions weigh c·w together, so if v/c > a/b,
/// one is *light*: it weighs less than w·b/a. A ratio is proved once no types that share members in
/// this way can include a light one for every weighting.
#[cfg(test)]
mod tests {
    use itertools::{Itertools, repeat_n};

    use super::RATIOS;

    /// A bit for each type, which is itself a bit for each of up to seven members.
    type Types = u128;

    fn types(keeps: impl Fn(u32) -> bool) -> Types {
        (0..Types::BITS).filter(|&kind| keeps(kind)).map(|kind| 1 << kind).sum()
    }

    fn is_proved(r: usize, members: usize, a: u64, b: u64) -> bool {
        let light = |weights: Vec<u64>| {
            let weight =
                |kind: u32| (0..members).map(|i| weights[i] * u64::from(kind >> i & 1)).sum();
            let total: u64 = weight(u32::MAX);
            (total > 0).then(|| types(|kind| a * weight(kind) < b * total))
        };
        let weightings = repeat_n(0..=4, members).multi_cartesian_product().filter_map(light);
        is_hopeless(
            r,
            &[],
            types(|kind| (1..1 << members).contains(&kind)),
            &weightings.collect_vec(),
        )
    }

    /// Whether no `open` types, beside the `chosen` ones, include one of each of `wanted`.
    fn is_hopeless(r: usize, chosen: &[u32], mut open: Types, wanted: &[Types]) -> bool {
        let Some(&fewest) = wanted.iter().min_by_key(|&light| (light & open).count_ones()) else {
            return false;
        };
        while let Some(kind) = (fewest & open).checked_ilog2() {
            let others = chosen.iter().combinations((r - 2).min(chosen.len()));
            let shared = others.map(|others| others.into_iter().fold(kind, |a, b| a & b));
            let left = shared.fold(open, |left, shared| left & types(|next| next & shared != 0));
            let unmet = wanted.iter().copied().filter(|light| light >> kind & 1 == 0).collect_vec();
            if !is_hopeless(r, &[chosen, &[kind]].concat(), left, &unmet) {
                return false;
            }
            // A type shares all that its subsets do, so it could have joined any of them.
            open &= types(|next| next & !kind != 0);
        }
        true
    }

    #[test]
    fn every_ratio_is_proved_and_no_smaller_one() {
        for (r, members, a, b) in RATIOS {
            assert!(is_proved(r, members, a, b), "{r} {members}");
            assert!(!is_proved(r, members, 100 * a - 1, 100 * b), "{r} {members}");
        }
    }
}
