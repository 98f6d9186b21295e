//! One table as JSON, CSV, text or LaTeX.

use std::io::{self, BufWriter, Write};

use gf::{Field, Notation, Symbol};
use itertools::Itertools;
use permdec::{PdSet, SymmetricCode};

use super::maps::{COLUMNS, MapWriter, Member, WrittenMap};
use super::style::{Style, names};
use super::tables::{Cells, ExportError, Table, maps};

/// A code with its group, and perhaps a PD set, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct Export<'a, S: Symbol = u8> {
    pub(super) code: &'a SymmetricCode<S>,
    pub(super) set: Option<&'a PdSet<S>>,
}

/// A way to write one [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// An array of rows, or of objects for maps and for an information set.
    Json,
    /// A row a line, with commas. Maps and an information set have a header.
    Csv,
    /// A row or a map a line.
    Text,
    /// A fragment that needs no package.
    Latex,
}

impl<'a, S: Symbol> Export<'a, S> {
    /// `set` is a PD set of the code, for [`Table::PdSet`].
    pub fn new(code: &'a SymmetricCode<S>, set: Option<&'a PdSet<S>>) -> Self {
        Self { code, set }
    }

    /// Writes one table. In JSON, a symbol in another notation than its number is a string.
    pub fn write(
        &self,
        out: impl Write,
        table: Table,
        form: Form,
        notation: Notation,
    ) -> Result<(), ExportError> {
        let mut out = BufWriter::new(out);
        let style = if form == Form::Latex { Style::Latex } else { Style::Text };
        let mut names = names(self.field_of(table), notation, style)?;
        if form == Form::Json && notation != Notation::Integer {
            names.iter_mut().for_each(|name| *name = format!("\"{name}\""));
        }
        match table {
            Table::Maps => self.write_maps(
                &mut out,
                form,
                &MapWriter::new(self.code, style, notation)?,
                style,
            )?,
            Table::InformationSet => writeln!(out, "{}", self.information_table(form, &names)?)?,
            _ => write_cells(&mut out, &Cells::new(table, self.code, self.set)?, form, &names)?,
        }
        Ok(out.flush()?)
    }

    /// The members of the PD set, or else the generators of the group, as maps of the curve. One
    /// that does not come from the curve, or that moves P∞, is `None`.
    pub fn maps(&self, notation: Notation) -> Result<Vec<Option<WrittenMap>>, ExportError> {
        let writer = MapWriter::new(self.code, Style::Text, notation)?;
        Ok(self.members()?.iter().map(|member| writer.written(member)).collect())
    }

    /// Writes one table as an array of rows.
    #[deprecated(note = "use `write` with `Form::Json`")]
    pub fn write_json(&self, out: impl Write, table: Table) -> Result<(), ExportError> {
        self.write(out, table, Form::Json, Notation::Integer)
    }

    /// Writes one table, a row a line.
    #[deprecated(note = "use `write` with `Form::Csv`")]
    pub fn write_csv(
        &self,
        out: impl Write,
        table: Table,
        notation: Notation,
    ) -> Result<(), ExportError> {
        self.write(out, table, Form::Csv, notation)
    }

    fn write_maps(
        &self,
        out: &mut dyn Write,
        form: Form,
        writer: &MapWriter<S>,
        style: Style,
    ) -> Result<(), ExportError> {
        let members = self.members()?;
        match form {
            Form::Json => {
                let objects =
                    members.iter().map(|member| serde_json::to_string(&writer.written(member)));
                let objects: Vec<String> = objects.try_collect().map_err(io::Error::from)?;
                writeln!(out, "{}", bracketed(objects.into_iter()))?;
            }
            Form::Csv => {
                // No cell holds a quote, and only cycles hold commas.
                let quoted =
                    |cell: String| if cell.contains(',') { format!("\"{cell}\"") } else { cell };
                writeln!(out, "{}", COLUMNS.join(","))?;
                for member in &members {
                    writeln!(out, "{}", writer.record(member).map(quoted).join(","))?;
                }
            }
            Form::Text | Form::Latex => {
                writeln!(out, "{}", style.paragraph(&writer.lines(&members, self.set)))?;
            }
        }
        Ok(())
    }

    fn information_table(&self, form: Form, names: &[String]) -> Result<String, ExportError> {
        let points = self.code.points();
        let rows = self.information_set()?.iter().map(|&i| {
            let point =
                points.map(|points| points[i].map(|p| (&names[p.x.index()], &names[p.y.index()])));
            match (form, point) {
                (Form::Json, None) => format!(r#"{{"position":{i}}}"#),
                (Form::Json, Some(None)) => format!(r#"{{"position":{i},"point":null}}"#),
                (Form::Json, Some(Some((x, y)))) => {
                    format!(r#"{{"position":{i},"point":[{x},{y}]}}"#)
                }
                (_, None) => i.to_string(),
                (Form::Csv, Some(None)) => format!("{i},inf,inf"),
                (Form::Csv, Some(Some((x, y)))) => format!("{i},{x},{y}"),
                (Form::Text, Some(None)) => format!("{i}: inf"),
                (Form::Text, Some(Some((x, y)))) => format!("{i}: ({x}, {y})"),
                (Form::Latex, Some(None)) => format!(r"\mbox{{$P_{{{i}}} = P_\infty$}}"),
                (Form::Latex, Some(Some((x, y)))) => format!(r"\mbox{{$P_{{{i}}} = ({x}, {y})$}}"),
            }
        });
        let rows = rows.collect_vec();
        Ok(match (form, points) {
            (Form::Json, _) => bracketed(rows.into_iter()),
            (Form::Csv, _) => {
                format!("position{}\n{}", points.map_or("", |_| ",x,y"), rows.join("\n"))
            }
            (Form::Text, _) => rows.join("\n"),
            (Form::Latex, None) => {
                Style::Latex.paragraph(&[format!(r"$\{{{}\}}$", rows.join(r",\allowbreak "))])
            }
            (Form::Latex, Some(_)) => Style::Latex.paragraph(&[rows.join(",\n")]),
        })
    }

    pub(super) fn information_set(&self) -> Result<&'a [usize], ExportError> {
        Ok(match self.set {
            Some(set) => set.information_set(),
            None => self.code.encoder()?.information_set(),
        })
    }

    fn members(&self) -> Result<Vec<Member>, ExportError> {
        let maps = maps(self.code, self.set)?;
        Ok(maps.iter().map(|map| (map.permutation().clone(), map.frobenius())).collect())
    }

    /// The points of a subfield subcode lie over a larger field than its words.
    pub(super) fn field_of(&self, table: Table) -> &'a Field<S> {
        let curve = self
            .code
            .curve()
            .filter(|_| matches!(table, Table::Points | Table::InformationSet | Table::Maps));
        curve.map_or(self.code.field(), |curve| curve.field())
    }
}

fn write_cells<S: Symbol>(
    out: &mut dyn Write,
    cells: &Cells<S>,
    form: Form,
    names: &[String],
) -> io::Result<()> {
    let (between, infinity) = match form {
        Form::Json => (",", "null"),
        Form::Csv => (",", "inf,inf"),
        Form::Text => (" ", "inf"),
        Form::Latex => (" & ", r"\multicolumn{2}{c}{P_\infty}"),
    };
    let mut rows = cells.rows(names, 0, between).map(|row| match form {
        _ if row.is_empty() => infinity.to_owned(),
        Form::Json => format!("[{row}]"),
        _ => row,
    });
    match form {
        Form::Json => writeln!(out, "{}", bracketed(rows)),
        Form::Csv | Form::Text => rows.try_for_each(|row| writeln!(out, "{row}")),
        Form::Latex => {
            let body = rows.join(" \\\\\n");
            let columns = body.lines().map(|row| row.matches('&').count() + 1).max().unwrap_or(1);
            writeln!(
                out,
                "\\[\\left(\\begin{{array}}{{*{{{columns}}}{{c}}}}\n{body}\n\\end{{array}}\\right)\\]"
            )
        }
    }
}

/// A list, an item a line, which JSON and all three languages read.
pub(super) fn bracketed(items: impl Iterator<Item = String>) -> String {
    format!("[{}\n]", items.format_with(",", |item, f| f(&format_args!("\n  {item}"))))
}
