//! The claims, a file for each stretch of the paper.

mod embedding;
mod examples;
mod groups;
mod hermitian_sets;
mod norm_trace;
mod preliminaries;
pub(crate) mod systematic;
pub(crate) mod whole_groups;

use itertools::Itertools;

use crate::claim::Claim;

/// Every claim, in the order of the paper's sections.
pub fn claims() -> Vec<Claim> {
    let lists = [
        preliminaries::claims,
        embedding::claims,
        whole_groups::claims,
        groups::claims,
        systematic::claims,
        hermitian_sets::claims,
        norm_trace::claims,
        examples::claims,
    ];
    lists
        .iter()
        .flat_map(|list| list())
        .sorted_by_key(|claim| {
            ORDER.iter().position(|label| *label == claim.label()).unwrap_or(usize::MAX)
        })
        .collect()
}

/// A claim with a label that is not here comes last.
#[rustfmt::skip]
const ORDER: [&str; 30] = [
    "Section 1", "Lemma 2.2", "Section 2.2", "Section 2.3", "Equation (2.2)", "Lemma 2.4", "Lemma 2.5", "Lemma 2.6",
    "Lemma 3.1", "Equation (3.1)", "Equation (3.2)", "Proposition 3.2", "Example 3.3", "Example 3.4",
    "Theorem 3.5", "Example 3.6", "Theorem 3.7", "Example 3.8", "Example 3.9", "Proposition 3.10", "Table 1",
    "Section 4.1", "Remark 4.1", "Proposition 4.2", "Equation (4.1)", "Example 4.3",
    "Section 4.3", "Example 4.4", "Proposition 4.5", "Example 4.6",
];
