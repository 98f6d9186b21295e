//! What the steps of a trial cost, in the units of a budget. They share out a round's work.

/// Any step, for its bookkeeping.
pub(super) const STEP: u64 = 2000;

/// Joining `sets` bit sets of `words` words.
pub(super) fn unions(sets: usize, words: usize) -> u64 {
    (sets * (10 + words / 2)) as u64
}

/// Visiting single bits, positions or candidates.
pub(super) fn visits(count: usize) -> u64 {
    4 * count as u64
}

/// Building and hashing whole permutations.
pub(super) fn permutations(count: usize, length: usize) -> u64 {
    (count * (100 + 6 * length)) as u64
}

/// Setting up a trial's candidates.
pub(super) fn setup(candidates: usize) -> u64 {
    400 * candidates as u64
}

/// Some hundred exchanges, each of which goes through all of K. With few candidates there is little
/// else to vary, so then there are more.
pub(super) fn exchanges(candidates: usize, subgroup_order: usize) -> u64 {
    let more = if candidates < 1000 && subgroup_order > 1 { 3_000_000 } else { 0 };
    400 * (subgroup_order as u64).pow(2) + more
}
