//! An export as a user asks for it, with the choices that are then left.

use std::io::Write;

use gf::{Notation, Symbol};
use permdec::{Budget, Code, Maps, PdSet, SymmetricCode};

use super::dialect::Language;
use super::tables::{ExportError, Table};
use super::writer::{Export, Form};

/// What an export is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// One table.
    Table(Form),
    /// A script that may define several.
    Script(Language),
}

impl Target {
    /// Each by the name that `--to` takes.
    pub const NAMES: &[(&str, Self)] = &[
        ("json", Self::Table(Form::Json)),
        ("csv", Self::Table(Form::Csv)),
        ("text", Self::Table(Form::Text)),
        ("latex", Self::Table(Form::Latex)),
        ("gap", Self::Script(Language::Gap)),
        ("sage", Self::Script(Language::Sage)),
        ("magma", Self::Script(Language::Magma)),
    ];
}

impl Table {
    /// Each by the name that `--what` takes.
    pub const NAMES: &[(&str, Self)] = &[
        ("generator", Self::Generator),
        ("parity", Self::Parity),
        ("points", Self::Points),
        ("group", Self::Group),
        ("pdset", Self::PdSet),
        ("multipliers", Self::Multipliers),
        ("frobenius", Self::Frobenius),
        ("maps", Self::Maps),
        ("information-set", Self::InformationSet),
    ];
}

/// The export of a [`Code`], with its tables chosen and its group found as the command does it.
#[derive(Clone, Debug)]
pub struct ExportRequest<'a, S: Symbol = u8> {
    code: SymmetricCode<S>,
    set: Option<&'a PdSet<S>>,
    /// There is at least one.
    tables: Vec<Table>,
    to: Target,
    notation: Notation,
}

impl<'a, S: Symbol> ExportRequest<'a, S> {
    /// With no `what`, a script holds all but the parity check, and any other form the PD set.
    /// The `budget` is spent only if a table needs the group.
    pub fn new(
        code: &Code<S>,
        set: Option<&'a PdSet<S>>,
        what: Option<Table>,
        to: Target,
        notation: Notation,
        budget: &Budget,
    ) -> Result<Self, ExportError> {
        let known = code.known();
        let tables = match (what, to, set) {
            (Some(Table::PdSet), _, None) => {
                return Err(ExportError::Request("--what pdset needs --pdset FILE"));
            }
            (Some(table), ..) => vec![table],
            (_, Target::Table(Form::Text | Form::Latex), Some(_)) => vec![Table::Maps],
            (_, Target::Table(_), Some(_)) => vec![Table::PdSet],
            (_, Target::Table(_), None) => {
                return Err(ExportError::Request(
                    "json, csv, text and latex hold one table: choose it with --what",
                ));
            }
            (_, Target::Script(_), _) => {
                let has_points = known.curve().is_some_and(|curve| curve.field() == known.field());
                let group = (has_points || set.is_none()).then_some(Table::Group);
                let tables = [
                    Some(Table::Generator),
                    has_points.then_some(Table::Points),
                    group,
                    set.map(|_| Table::PdSet),
                ];
                tables.into_iter().flatten().collect()
            }
        };
        let has_notation = match to {
            Target::Table(Form::Json) => matches!(tables[0], Table::Maps | Table::InformationSet),
            to => matches!(to, Target::Table(_)),
        };
        if !has_notation && notation != Notation::Integer {
            return Err(ExportError::Request(
                "--notation is only for --to csv, text and latex, and for maps and an information set in json",
            ));
        }
        let needs_group = |table: &Table| match table {
            Table::Multipliers | Table::Frobenius | Table::Maps => set.is_none(),
            _ => *table == Table::Group,
        };
        let code =
            if tables.iter().any(needs_group) { code.with_group_in_use(budget) } else { known };
        Ok(Self { code, set, tables, to, notation })
    }

    /// What the user should know, where the table holds only a part of each map.
    pub fn note(&self) -> Option<&'static str> {
        match (self.to, self.tables[0]) {
            _ if self.code.maps() == Maps::Permutation => None,
            (Target::Table(_), Table::Group | Table::PdSet) => Some(
                "these are the permutations alone: --what multipliers and --what frobenius give the rest",
            ),
            (Target::Table(_), Table::Maps) => Some(
                "these maps may also multiply the symbols: --what multipliers gives the factors",
            ),
            _ => None,
        }
    }

    /// Writes the export.
    pub fn write(&self, out: impl Write) -> Result<(), ExportError> {
        let export = Export::new(&self.code, self.set);
        match self.to {
            Target::Table(form) => export.write(out, self.tables[0], form, self.notation),
            Target::Script(language) => export.write_script(out, language, &self.tables),
        }
    }
}
