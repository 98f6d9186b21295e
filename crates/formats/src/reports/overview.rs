use std::fmt::{self, Write};

use gf::Symbol;
use itertools::Itertools;
use permdec::{
    Code, Coverage, Error, Guarantee, Overview, PdSet, SetStatus, Source, SymmetricCode,
};
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::set::{set_size, verdict};
use crate::names::{code_name, counted};

/// The page of `permdec info`, with a line for the PD set if there is one.
pub fn overview_text<S: Symbol>(
    code: &Code<S>,
    overview: &Overview<S>,
    set: Option<&PdSet<S>>,
) -> String {
    // Writing to a string cannot fail.
    [heading(code, overview, set), families(overview)].into_iter().flatten().collect()
}

/// d if it is proved or given, and otherwise the proved bound.
fn distance<S: Symbol>(code: &SymmetricCode<S>) -> usize {
    code.distance().unwrap_or(code.distance_at_least())
}

/// The kind of code that the steps start from, and its parameters.
fn origin<S: Symbol>(source: &Source<S>) -> (&'static str, String) {
    let paper = source.curve().and_then(|(curve, _)| curve.norm_trace());
    let kind = paper.map(|curve| if curve.is_hermitian() { "Hermitian" } else { "Norm-trace" });
    let q_and_s =
        paper.map(|curve| format!("q = {}, s = {}, ", curve.q(), curve.s())).unwrap_or_default();
    match source {
        Source::OnePoint { gamma, .. } => {
            (kind.unwrap_or("One-point"), format!(", with {q_and_s}γ = {gamma}"))
        }
        Source::Divisor { divisor, .. } => {
            let term = |(point, times): &(Option<_>, i64)| {
                format!("{times}·{}", point.as_ref().map_or("P∞".to_owned(), ToString::to_string))
            };
            let divisor = divisor.iter().map(term).join(" + ").replace("+ -", "− ");
            (kind.unwrap_or("Algebraic geometry"), format!(", with {q_and_s}G = {divisor}"))
        }
        Source::Named { name, .. } => ("Linear", format!(", {name}")),
        Source::Cyclic { .. } => ("Cyclic", String::new()),
        _ => ("Linear", String::new()),
    }
}

fn hull(dimension: Option<usize>, (n, k): (usize, usize), dual: &str) -> Option<String> {
    let dimension = dimension?;
    let meaning = match (dimension == k, dimension == n - k) {
        (true, true) => format!(": it is {dual}self-dual"),
        (true, false) => format!(": it is {dual}self-orthogonal"),
        (false, true) => format!(": it contains its {dual}dual"),
        _ if dimension == 0 => format!(": it is {dual}LCD"),
        _ => String::new(),
    };
    Some(format!("{dual}dimension {dimension}{meaning}"))
}

/// The code, and what it corrects with no family.
fn heading<S: Symbol>(
    named: &Code<S>,
    overview: &Overview<S>,
    set: Option<&PdSet<S>>,
) -> Result<String, fmt::Error> {
    let (code, steps, (kind, parameters)) = (&overview.code, named.steps(), origin(named.source()));
    let (field, name, mut out) = (code.field(), code_name(code), String::new());
    if steps.is_empty() {
        writeln!(out, "{kind} {name}{parameters}")?;
    } else {
        writeln!(out, "Linear {name}\n  from     {kind} code{parameters}")?;
        writeln!(out, "  then     {}", steps.iter().join(", then "))?;
    }
    if let Some((curve, order)) = named.source().curve() {
        writeln!(out, "  curve    {}, of genus {}", curve.pointed(), curve.pointed().genus())?;
        writeln!(out, "  order    {}", order.name().unwrap_or("as given"))?;
    }
    let conway = if field.is_conway() { " (Conway)" } else { "" };
    writeln!(out, "  modulus  {}{conway}\n  group    {}", field.modulus(), code.describe_group())?;
    let shape = (code.length(), code.dimension());
    let hulls =
        [hull(overview.hull, shape, ""), hull(overview.hermitian_hull, shape, "Hermitian ")];
    if overview.hull.is_some() {
        writeln!(out, "  hull     {}", hulls.iter().flatten().join("; "))?;
    }
    if let Some(set) = set {
        writeln!(out, "  PD set   {} for {}, proved", set_size(set), set.family())?;
    }
    writeln!(out, "  engine   {}\n", field.engine())?;
    let (t, d) = (counted(code.radius().unwrap_or(0), "error"), distance(code));
    let limit = match code.distance() {
        Some(_) if d > code.distance_at_least() => format!("d = {d}, as was given"),
        Some(_) => format!("d = {d}"),
        None if code.curve_code().is_some() => format!("{d}, the order bound on d"),
        None => format!("{d}, a proved bound on d"),
    };
    writeln!(out, "It corrects any t = {t}, or any mix with 2·errors + erasures < {limit}.")?;
    Ok(out)
}

fn families<S: Symbol>(overview: &Overview<S>) -> Result<String, fmt::Error> {
    let mut out = "By permutation decoding, with --errors:\n\n".to_owned();
    writeln!(out, "  {:12} {:>7}  {:26} guaranteed", "family", "support", "covered")?;
    for Coverage { family, largest_support: size, report, guarantee, .. } in &overview.families {
        let covered = match (&report.set, report.status()) {
            (Ok(set), _) => &format!("yes, by {}", set_size(set)),
            (_, SetStatus::None) => "no, not in any group",
            (_, SetStatus::NoneInGroup) => "no, not in this group",
            (Err(Error::Limit { .. }), _) => "not known; try pdset",
            _ => "no set is known",
        };
        let guaranteed = match guarantee {
            Guarantee::Holds if 2 * size < distance(&overview.code) => {
                &format!("yes, as 2·{size} < d")
            }
            Guarantee::Holds => "yes, as any two supports have independent columns",
            Guarantee::Fails => "no: a codeword lies within two supports",
            Guarantee::Unknown => "not known: too many pairs of supports",
        };
        writeln!(out, "  {:12} {size:7}  {covered:26} {guaranteed}", family.to_string())?;
    }
    let guaranteed = match &overview.guaranteed_burst {
        Some(bounds) if bounds.start() == bounds.end() => format!("up to L = {}", bounds.start()),
        Some(bounds) => format!("up to L = {} at least, {} at most", bounds.start(), bounds.end()),
        None => "not known".to_owned(),
    };
    let covered = format!("up to L = {}", overview.covered_burst);
    writeln!(out, "  {:12} {:>7}  {covered:26} {guaranteed}\n", "burst:L", "L")?;
    writeln!(out, "Covered: a proved PD set finds each error of the family.")?;
    writeln!(out, "Guaranteed: no other codeword fits as well, so no word is ambiguous.")?;
    Ok(out)
}

#[derive(Serialize)]
struct FamilyObject {
    family: String,
    largest_support: usize,
    covered: bool,
    /// Null if it is not known.
    guaranteed: Option<bool>,
}

#[derive(Serialize)]
struct InfoObject<'a> {
    n: usize,
    k: usize,
    d: Option<usize>,
    d_at_least: usize,
    t: usize,
    genus: Option<usize>,
    field_order: u32,
    modulus: &'a [u32],
    /// A JSON number of any size.
    group_order: Box<RawValue>,
    group_complete: bool,
    /// Null if it takes too long.
    hull_dimension: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hermitian_hull_dimension: Option<Option<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pd_set: Option<Value>,
    families: Vec<FamilyObject>,
    longest_covered_burst: usize,
    /// What is proved. The true figure lies between this and `…_at_most`.
    longest_guaranteed_burst: Option<usize>,
    longest_guaranteed_burst_at_most: Option<usize>,
    information_set: &'a [usize],
    points: Option<Vec<Option<[u32; 2]>>>,
}

/// The object of `permdec info --json`.
pub fn overview_json<S: Symbol>(
    overview: &Overview<S>,
    set: Option<&PdSet<S>>,
) -> std::io::Result<String> {
    let (code, bursts) = (&overview.code, overview.guaranteed_burst.as_ref());
    let family = |row: &Coverage<S>| FamilyObject {
        family: row.family.to_string(),
        largest_support: row.largest_support,
        covered: row.report.set.is_ok(),
        guaranteed: verdict(row.guarantee),
    };
    let set = set.map(|set| {
        let (errors, size) = (set.family().to_string(), set.members().len());
        json!({ "errors": errors, "size": size, "information_set": set.information_set() })
    });
    let object = InfoObject {
        n: code.length(),
        k: code.dimension(),
        d: code.distance(),
        d_at_least: code.distance_at_least(),
        t: code.radius().unwrap_or(0),
        genus: code.curve().map(|curve| curve.genus()),
        field_order: code.field().order(),
        modulus: code.field().modulus().coefficients(),
        group_order: RawValue::from_string(code.group_order().to_string())?,
        group_complete: code.is_group_whole(),
        hull_dimension: overview.hull,
        hermitian_hull_dimension: code
            .field()
            .degree()
            .is_multiple_of(2)
            .then_some(overview.hermitian_hull),
        pd_set: set,
        families: overview.families.iter().map(family).collect(),
        longest_covered_burst: overview.covered_burst,
        longest_guaranteed_burst: bursts.map(|bounds| *bounds.start()),
        longest_guaranteed_burst_at_most: bursts.map(|bounds| *bounds.end()),
        information_set: code.information_set(),
        points: code.points().map(|points| {
            points.iter().map(|point| point.map(|at| [at.x.into(), at.y.into()])).collect()
        }),
    };
    Ok(serde_json::to_string(&object)?)
}
