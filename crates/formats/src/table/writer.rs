use std::collections::BTreeSet;
use std::io::{self, Write};

use itertools::Itertools;
use permdec::SetStatus;

use super::row::{TableCell, TableRow};

/// How a table is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableForm {
    /// Markdown, with a legend below.
    #[default]
    Markdown,
    /// Comma-separated values, with a size, a status and a lower bound for each family.
    Csv,
    /// A LaTeX `tabular` that needs no package, with a legend below.
    Latex,
    /// A JSON object on each line.
    Json,
}

/// A mark in Markdown and in LaTeX, and what it means.
type Mark = (&'static str, &'static str, &'static str);

fn mark(status: SetStatus) -> Mark {
    match status {
        SetStatus::Optimal => ("\\*", "$^*$", "no group has a smaller set"),
        SetStatus::OptimalInGroup => ("†", "$^\\dagger$", "the row's group has no smaller set"),
        SetStatus::Found => ("", "", ""),
        SetStatus::None => ("none", "none", "no group has a set"),
        SetStatus::NoneInGroup => ("none†", "none$^\\dagger$", "the row's group has no set"),
        _ => ("?", "?", "no set was found, though one may exist"),
    }
}

const BOUND: Mark = ("≥", "$\\geq$", "only this bound on the distance is proved");

const GAIN: Mark =
    ("(from N)", "(from $N$)", "the group that the code came with has only this order");

/// Whether a search found more than a group that was already known.
fn has_gain(row: &TableRow) -> bool {
    ![&row.group_order, "1"].contains(&&*row.known_group_order)
}

fn group_mark(group: &'static str) -> Mark {
    let meaning = match group {
        "curve" => "the curve's automorphisms that fix the point at infinity and keep the divisor",
        "known" => "the group that comes with the code's construction",
        "inherited" => "what the steps kept of the parent code's group",
        "given" => "the group that was given",
        "whole" => "the code's whole group",
        _ => "a subgroup, from a search for the whole group that was cut short",
    };
    (group, group, meaning)
}

/// Writes each row as soon as it is there, and a legend of the marks that were used.
#[derive(Debug)]
pub struct TableWriter<W> {
    out: W,
    form: TableForm,
    has_rows: bool,
    marks: BTreeSet<(bool, Mark)>,
}

impl<W: Write> TableWriter<W> {
    /// Nothing is written before the first row.
    pub fn new(out: W, form: TableForm) -> Self {
        Self { out, form, has_rows: false, marks: BTreeSet::new() }
    }

    /// Writes a row, and above the first the heading.
    pub fn write(&mut self, row: &TableRow) -> io::Result<()> {
        let is_first = !std::mem::replace(&mut self.has_rows, true);
        self.marks.extend(row.pd_sets.iter().map(|cell| (false, mark(cell.status))));
        self.marks.extend(
            [(true, group_mark(row.group))]
                .into_iter()
                .chain(row.d.is_none().then_some((false, BOUND))),
        );
        self.marks.extend(has_gain(row).then_some((false, GAIN)));
        let is_latex = self.form == TableForm::Latex;
        let (heading, cells) = (heading(row, is_latex), cells(row, is_latex));
        match self.form {
            TableForm::Json => writeln!(self.out, "{}", serde_json::to_string(row)?),
            TableForm::Csv => write_csv(&mut self.out, row, is_first),
            TableForm::Markdown => {
                if is_first {
                    writeln!(
                        self.out,
                        "| {} |\n|{}",
                        heading.join(" | "),
                        " --- |".repeat(heading.len())
                    )?;
                }
                writeln!(self.out, "| {} |", cells.join(" | "))
            }
            TableForm::Latex => {
                if is_first {
                    let (gamma, families) =
                        (row.gamma.map_or("", |_| "r"), "c".repeat(row.pd_sets.len()));
                    writeln!(self.out, "\\begin{{tabular}}{{{gamma}llr{families}}}\n\\hline")?;
                    writeln!(self.out, "{} \\\\\n\\hline", heading.join(" & "))?;
                }
                writeln!(self.out, "{} \\\\", cells.join(" & "))
            }
        }
    }

    /// Closes the table, and writes the legend.
    pub fn finish(mut self) -> io::Result<()> {
        let is_latex = self.form == TableForm::Latex;
        if !self.has_rows || !(is_latex || self.form == TableForm::Markdown) {
            return Ok(());
        }
        let (groups, marks): (Vec<_>, Vec<_>) =
            self.marks.iter().partition(|(is_group, _)| *is_group);
        let explained = |marks: &[&(bool, Mark)]| {
            let marks = marks.iter().map(|(_, mark)| mark).filter(|mark| !mark.0.is_empty());
            marks
                .map(|&(plain, latex, meaning)| {
                    format!("{}: {meaning}.", if is_latex { latex } else { plain })
                })
                .collect_vec()
        };
        let first =
            "Under a family stands the size of the smallest PD set found in the row's group.";
        let legend = [vec![first.to_owned()], explained(&marks), explained(&groups)].concat();
        match is_latex {
            true => writeln!(
                self.out,
                "\\hline\n\\end{{tabular}}\n\n\\smallskip{{\\footnotesize\\noindent\n{}\\par}}",
                legend.join("\n")
            ),
            false => writeln!(self.out, "\n{}\n\n- {}", legend[0], legend[1..].join("\n- ")),
        }
    }
}

fn heading(row: &TableRow, is_latex: bool) -> Vec<String> {
    let (gamma, parameters) =
        if is_latex { ("$\\gamma$", "$[n, k, d]$") } else { ("γ", "[n, k, d]") };
    let fixed = row.gamma.map(|_| gamma).into_iter().chain([parameters, "group", "order"]);
    fixed.map(str::to_owned).chain(row.pd_sets.iter().map(|cell| cell.errors.clone())).collect()
}

fn cells(row: &TableRow, is_latex: bool) -> Vec<String> {
    /// A longer order is given by two digits, rounded down, and a power of ten.
    const MOST_DIGITS: usize = 12;
    let (at_least, times, math) =
        if is_latex { ("{\\geq}", "\\ldots \\cdot", "$") } else { ("≥ ", "… ×", "") };
    let distance = row.d.map_or_else(|| format!("{at_least}{}", row.d_at_least), |d| d.to_string());
    let abridged = |digits: &String| match digits.len() - 1 {
        ..MOST_DIGITS => digits.clone(),
        power => {
            let power = if is_latex { format!("{{{power}}}") } else { power.to_string() };
            format!("{math}{}.{}{times} 10^{power}{math}", &digits[..1], &digits[1..2])
        }
    };
    let gain = has_gain(row).then(|| format!(" (from {})", abridged(&row.known_group_order)));
    let order = abridged(&row.group_order) + &gain.unwrap_or_default();
    let cell = |cell: &TableCell| {
        let (plain, latex, _) = mark(cell.status);
        cell.size.iter().join("") + if is_latex { latex } else { plain }
    };
    let fixed =
        [format!("{math}[{}, {}, {distance}]{math}", row.n, row.k), row.group.to_owned(), order];
    row.gamma.iter().map(u64::to_string).chain(fixed).chain(row.pd_sets.iter().map(cell)).collect()
}

fn write_csv(out: impl Write, row: &TableRow, with_header: bool) -> io::Result<()> {
    let mut columns = Vec::from_iter(
        [
            ("gamma", row.gamma.iter().join("")),
            ("n", row.n.to_string()),
            ("k", row.k.to_string()),
            ("d", row.d.iter().join("")),
            ("d_at_least", row.d_at_least.to_string()),
            ("group", row.group.to_owned()),
            ("group_order", row.group_order.clone()),
            ("group_complete", row.group_complete.to_string()),
        ]
        .map(|(name, value)| (name.to_owned(), value)),
    );
    for TableCell { errors, status, size, lower_bound } in &row.pd_sets {
        columns.push((format!("{errors} size"), size.iter().join("")));
        columns.push((format!("{errors} status"), status.name().to_owned()));
        columns.push((format!("{errors} lower_bound"), lower_bound.iter().join("")));
    }
    let mut writer = csv::Writer::from_writer(out);
    if with_header {
        writer.write_record(columns.iter().map(|(name, _)| name))?;
    }
    writer.write_record(columns.iter().map(|(_, value)| value))?;
    writer.flush()
}
