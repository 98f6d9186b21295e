use gf::Symbol;
use permdec::{Family, GroupOrigin, SetReport, SetStatus, SymmetricCode};
use serde::{Serialize, Serializer};

/// One code of a table. It serialises as a line of `permdec table --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct TableRow {
    /// The least γ of the sweep that gives this code.
    pub gamma: Option<u64>,
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The distance, if it is proved or was given.
    pub d: Option<usize>,
    /// A proved bound on it.
    pub d_at_least: usize,
    /// Which group the sets come from: `curve`, `known`, `inherited`, `given`, `partial` or `whole`.
    pub group: &'static str,
    /// That group's order, in decimal.
    pub group_order: String,
    /// Whether it is proved to be the code's whole group.
    pub group_complete: bool,
    /// The order of the group that the code came with, before any search.
    pub known_group_order: String,
    /// A cell for each family.
    pub pd_sets: Vec<TableCell>,
}

/// What a search found for one family.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct TableCell {
    /// The family.
    pub errors: String,
    /// What is proved.
    #[serde(serialize_with = "by_name")]
    pub status: SetStatus,
    /// The size of the smallest set that was found.
    pub size: Option<usize>,
    /// No set is smaller, in decimal. With `optimal-in-group`, that holds within the group.
    pub lower_bound: Option<String>,
}

fn by_name<T: Serializer>(status: &SetStatus, serializer: T) -> Result<T::Ok, T::Error> {
    serializer.serialize_str(status.name())
}

impl TableRow {
    /// `before` and `code` are the code before and after the searches.
    pub(super) fn new<S: Symbol>(
        gamma: Option<u64>,
        (before, code): (&SymmetricCode<S>, &SymmetricCode<S>),
        families: &[Family],
        reports: &[SetReport<S>],
    ) -> Self {
        let cell = |(family, report): (&Family, &SetReport<S>)| TableCell {
            errors: family.to_string(),
            status: report.status(),
            size: report.size(),
            lower_bound: report.lower_bound.as_ref().map(|bound| bound.size.to_string()),
        };
        Self {
            gamma,
            n: code.length(),
            k: code.dimension(),
            d: code.distance(),
            d_at_least: code.distance_at_least(),
            group: match code.group_origin() {
                GroupOrigin::Curve => "curve",
                GroupOrigin::Known => "known",
                GroupOrigin::Inherited => "inherited",
                GroupOrigin::Given => "given",
                GroupOrigin::Whole => "whole",
                _ => "partial",
            },
            group_order: code.group_order().to_string(),
            group_complete: code.is_group_whole(),
            known_group_order: before.group_order().to_string(),
            pd_sets: families.iter().zip(reports).map(cell).collect(),
        }
    }
}
