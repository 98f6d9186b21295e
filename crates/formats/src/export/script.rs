//! A script that defines the tables in GAP, SageMath or Magma.

use std::io::Write;

use gf::{Notation, Symbol};
use itertools::Itertools;
use permdec::{Maps, PdSet};

use super::dialect::Language;
use super::style::{Style, names};
use super::tables::{Cells, ExportError, Table};
use super::writer::{Export, bracketed};
use crate::names::code_name;

impl<'a, S: Symbol> Export<'a, S> {
    /// Writes a script that defines the field `F`, and a variable for each table. Maps that are more
    /// than permutations bring their multipliers, their powers of Frobenius and `apply_map`.
    pub fn write_script(
        &self,
        mut out: impl Write,
        language: Language,
        tables: &[Table],
    ) -> Result<(), ExportError> {
        let (dialect, names) =
            (language.dialect(), names(self.code.field(), Notation::Integer, Style::Text)?);
        if tables.contains(&Table::Points) && self.field_of(Table::Points) != self.code.field() {
            return Err(ExportError::NotInScript {
                what: "points over a larger field than its own",
            });
        }
        let with_rows = tables.iter().filter(|&&table| table != Table::InformationSet);
        let variables = with_rows.flat_map(|&table| self.variables(table));
        let with_cells = |(name, table, set)| {
            Cells::new(table, self.code, set).map(|cells| (name, table, cells))
        };
        let variables: Vec<_> = variables.map(with_cells).try_collect()?;
        let (comment, first) = (dialect.comment, dialect.first_position);
        writeln!(out, "{comment} A {}. Positions count from {first}.", code_name(self.code))?;
        writeln!(out, "{}", self.fill(dialect.field))?;
        if variables.iter().any(|(_, table, _)| *table == Table::Frobenius) {
            writeln!(out, "{}", self.fill(dialect.apply_map))?;
        }
        let mut assign = |name: &str, value: &str| {
            writeln!(out, "{}", dialect.assignment.replace("@NAME", name).replace("@VALUE", value))
        };
        for (name, table, cells) in &variables {
            let template = match table {
                Table::Generator | Table::Parity | Table::Multipliers => dialect.matrix,
                Table::Points => dialect.points,
                Table::Group | Table::PdSet => dialect.permutations,
                _ => {
                    assign(name, &format!("[{}]", cells.rows(&names, first, ",").format(",")))?;
                    continue;
                }
            };
            let rows = cells.rows(&names, first, ",");
            let value = self.fill(template).replace("@COUNT", &rows.len().to_string());
            assign(name, &value.replace("@ROWS", &bracketed(rows.map(|row| format!("[{row}]")))))?;
            if *table == Table::Group {
                assign("group", dialect.group)?;
            }
        }
        if tables.iter().any(|table| matches!(table, Table::PdSet | Table::InformationSet)) {
            let positions = self.information_set()?.iter().map(|position| position + first);
            assign("information_set", &format!("[{}]", positions.format(",")))?;
        }
        Ok(())
    }

    /// The variables for a table in a script, each with the PD set that it speaks of.
    fn variables(&self, table: Table) -> Vec<(&'static str, Table, Option<&'a PdSet<S>>)> {
        let set = self.set.filter(|_| table != Table::Group);
        let [multipliers, frobenius] = match set {
            Some(_) => ["multipliers", "frobenius"],
            None => ["group_multipliers", "group_frobenius"],
        };
        let (name, is_plain) = match table {
            Table::Generator => ("generator", true),
            Table::Parity => ("parity", true),
            Table::Points => ("points", true),
            Table::Group => ("generators", self.code.maps() == Maps::Permutation),
            Table::PdSet => ("pdset", set.is_none_or(PdSet::is_plain)),
            Table::Multipliers => (multipliers, true),
            Table::Frobenius | Table::Maps | Table::InformationSet => (frobenius, true),
        };
        let rest = [(multipliers, Table::Multipliers, set), (frobenius, Table::Frobenius, set)];
        [(name, table, set)].into_iter().chain(rest.into_iter().filter(|_| !is_plain)).collect()
    }

    fn fill(&self, template: &str) -> String {
        let field = self.code.field();
        (template.replace("@ORDER", &field.order().to_string()))
            .replace("@PRIME", &field.characteristic().to_string())
            .replace("@DEGREE", &field.degree().to_string())
            .replace("@MODULUS", &format!("{:?}", field.modulus().coefficients()))
            .replace("@LENGTH", &self.code.length().to_string())
    }
}
