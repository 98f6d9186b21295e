use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use gf::Symbol;
use itertools::Itertools;
use permdec::{Code, Family, PdSet, SetReport, Supports};
use serde_json::json;

use super::construction::Construction;
use super::description::Description;
use super::error::{FORMAT, PdSetFileError};

/// Writes a file that stands alone, in the earliest format version that can hold the set.
///
/// A code that is not a one-point code is written as a bare matrix, and its lines as plain sets.
/// [`save_pd_set_of`] keeps all that is known of it.
pub fn save_pd_set<S: Symbol>(out: impl Write, set: &PdSet<S>) -> Result<(), PdSetFileError> {
    write(out, set, None, "")
}

/// The same for a set of this code, with the way that the code was made.
pub fn save_pd_set_of<S: Symbol>(
    out: impl Write,
    code: &Code<S>,
    set: &PdSet<S>,
) -> Result<(), PdSetFileError> {
    write(out, set, Construction::of(code)?, "")
}

/// Writes one JSON object with `status`, `size` and `lower_bound`, and with a set the keys of its file.
pub fn write_set_report<S: Symbol>(
    mut out: impl Write,
    code: &Code<S>,
    report: &SetReport<S>,
) -> Result<(), PdSetFileError> {
    let bound = json!(report.lower_bound.as_ref().map(|bound| bound.size.to_string()));
    let (status, size) = (report.status().name(), json!(report.size()));
    let keys =
        format!("  \"status\": \"{status}\",\n  \"size\": {size},\n  \"lower_bound\": {bound}");
    match &report.set {
        Ok(set) => write(out, set, Construction::of(code)?, &(keys + ",\n")),
        Err(_) => Ok(writeln!(out, "{{\n{keys}\n}}")?),
    }
}

fn write<S: Symbol>(
    out: impl Write,
    set: &PdSet<S>,
    construction: Option<Construction>,
    first_keys: &str,
) -> Result<(), PdSetFileError> {
    let (code, mut parts) = (set.code(), set.family().parts().into_iter().cloned().collect_vec());
    let is_lines = |part: &Family| matches!(part, Family::XBurst | Family::YBurst);
    // A reader of version 2 takes such a code as its matrix, which has no lines.
    let needs_points = code.curve_code().is_none() && parts.iter().any(is_lines);
    if needs_points && construction.is_none() {
        for part in parts.iter_mut().filter(|part| is_lines(part)) {
            let lines = Supports::new(code, part)?;
            *part = Family::Sets(lines.listed().map(|line| line.positions().collect()).collect());
        }
    }
    let errors = parts.iter().map(ToString::to_string).unique().join(",");
    if Family::parse_with(&errors, |_| Ok::<_, permdec::Error>(Some(Vec::new()))).is_err() {
        return Err(PdSetFileError::Unnamed { what: format!("the family {errors}") });
    }
    let supports = parts.iter().flat_map(|part| match part {
        Family::Sets(sets) => sets.as_slice(),
        _ => &[],
    });
    let names_curve = code.curve_code().is_some() && code.one_point().is_none();
    let version = match construction {
        Some(_) if needs_points => 3,
        _ if names_curve || !set.is_plain() => 2,
        _ => 1,
    };

    let mut out = BufWriter::new(out);
    writeln!(out, "{{\n{first_keys}  \"format\": \"{FORMAT}\",\n  \"version\": {version},")?;
    if let Some(construction) = construction {
        writeln!(out, "  \"construction\": {},", to_json(&construction)?)?;
    }
    writeln!(out, "  \"code\": {},", to_json(&Description::of(code)?)?)?;
    writeln!(out, "  \"errors\": \"{errors}\",")?;
    if supports.clone().next().is_some() {
        writeln!(out, "  \"supports\": [{}],", supports.map(list).format(","))?;
    }
    writeln!(out, "  \"information_set\": {},", list(set.information_set()))?;
    write_rows(&mut out, "permutations", set.members().iter().map(|member| list(member.images())))?;
    if !set.is_plain() {
        let powers = list(set.automorphisms().map(|member| member.frobenius()));
        writeln!(out, ",\n  \"frobenius\": {powers},")?;
        write_rows(
            &mut out,
            "multipliers",
            set.automorphisms().map(|member| list(member.multipliers())),
        )?;
    }
    writeln!(out, "\n}}")?;
    Ok(out.flush()?)
}

fn to_json(value: &impl serde::Serialize) -> io::Result<String> {
    Ok(serde_json::to_string(value)?)
}

fn list(items: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", items.into_iter().format(","))
}

fn write_rows(
    out: &mut impl Write,
    key: &str,
    rows: impl Iterator<Item = String>,
) -> io::Result<()> {
    write!(out, "  \"{key}\": [\n    {}\n  ]", rows.format(",\n    "))
}
