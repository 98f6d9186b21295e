use gf::Symbol;
use permdec::{Error, Guarantee, Maps, PdSet, SetReport, SetStatus};
use serde_json::{Value, json};

use crate::names::{code_name, counted};

/// What is proved of a report's set, in a few lines. Testing its guarantee takes up to a second.
pub fn set_summary<S: Symbol>(report: &SetReport<S>) -> Result<String, Error> {
    let set = report.set.as_ref().map_err(Error::clone)?;
    let (code, family, cosets) = (set.code(), set.family(), set.cosets());
    let structure = match cosets.representatives.len() {
        _ if cosets.order == 1 => String::new(),
        _ if cosets.is_subgroup() => "the set is a subgroup\n".to_owned(),
        1 => format!("the set is a coset of a subgroup of order {}\n", cosets.order),
        count => format!(
            "the set is a union of {} of a subgroup of order {}\n",
            counted(count, "coset"),
            cosets.order
        ),
    };
    let bound = report.lower_bound.as_ref().map(|bound| {
        let optimal = match report.status() {
            SetStatus::Optimal => ", so the set is optimal for every group".to_owned(),
            SetStatus::OptimalInGroup => {
                format!(", so the set is optimal within {}", code.describe_group())
            }
            _ => String::new(),
        };
        format!("the {} lower bound is {}{optimal}\n", bound.argument, bound.size)
    });
    let guarantee = match code.guarantee(family)? {
        Guarantee::Holds if code.distance() > Some(code.distance_at_least()) => {
            "guaranteed, by the distance that was given"
        }
        Guarantee::Holds => "guaranteed: each of its errors decodes to the word that was sent",
        Guarantee::Fails => "covered but not guaranteed: some words will be ambiguous",
        Guarantee::Unknown => "covered; whether it is guaranteed is not known",
    };
    Ok(format!(
        "proved: a PD set of {} for {family} on the {}\n{structure}{}the family is {guarantee}",
        set_size(set),
        code_name(code),
        bound.unwrap_or_default()
    ))
}

/// The object of `permdec check --json`, for a report that has a set.
pub fn set_json<S: Symbol>(report: &SetReport<S>) -> Result<Value, Error> {
    let set = report.set.as_ref().map_err(Error::clone)?;
    let cosets = set.cosets();
    Ok(json!({
        "proved": true,
        "status": report.status().name(),
        "size": report.size(),
        "lower_bound": report.lower_bound.as_ref().map(|bound| bound.size.to_string()),
        "guaranteed": verdict(set.code().guarantee(set.family())?),
        "subgroup_order": cosets.order.to_string(),
        "cosets": cosets.representatives.len(),
    }))
}

/// Whether a family is guaranteed, if that is known.
pub(super) fn verdict(guarantee: Guarantee) -> Option<bool> {
    (guarantee != Guarantee::Unknown).then_some(guarantee == Guarantee::Holds)
}

/// "6 permutations", or "84 semilinear maps".
pub fn set_size<S: Symbol>(set: &PdSet<S>) -> String {
    match set.automorphisms().map(|member| member.maps()).max().unwrap_or_default() {
        Maps::Permutation => counted(set.members().len(), "permutation"),
        maps => counted(set.members().len(), &format!("{maps} map")),
    }
}
