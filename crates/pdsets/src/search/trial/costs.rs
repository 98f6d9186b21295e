//! What the steps of a trial cost, in rough machine operations. Only their proportions matter.

/// Any step, for its bookkeeping.
pub(super) const STEP: usize = 2000;

/// Joining `sets` bit sets of `words` words.
pub(super) fn unions(sets: usize, words: usize) -> usize {
    sets * (10 + words / 2)
}

/// Visiting single bits, positions or candidates.
pub(super) fn visits(count: usize) -> usize {
    4 * count
}

/// Building and hashing whole permutations.
pub(super) fn permutations(count: usize, length: usize) -> usize {
    count * (100 + 6 * length)
}

/// Setting up a trial's candidates.
pub(super) fn setup(candidates: usize) -> usize {
    400 * candidates
}

/// Some hundred exchanges, each of which goes through all of K. With few candidates there is little
/// else to vary, so then there are more.
pub(super) fn exchanges(candidates: usize, subgroup_order: usize) -> usize {
    let more = if candidates < 1000 && subgroup_order > 1 { 3_000_000 } else { 0 };
    400 * subgroup_order * subgroup_order + more
}
