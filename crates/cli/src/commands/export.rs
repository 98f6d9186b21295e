use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use formats::{Form, Language, Table};
use gf::{Notation, Symbol};
use permdec::Maps;

use crate::code::CodeArgs;
use crate::options::{PDSET, Threads, notation, one_of};
use crate::progress;
use crate::report::{Ending, Stdout, note};
use crate::start::{Named, OnCode, Origin};

const TABLES: &[(&str, Table)] = &[
    ("generator", Table::Generator),
    ("parity", Table::Parity),
    ("points", Table::Points),
    ("group", Table::Group),
    ("pdset", Table::PdSet),
    ("multipliers", Table::Multipliers),
    ("frobenius", Table::Frobenius),
    ("maps", Table::Maps),
    ("information-set", Table::InformationSet),
];
const TARGETS: &[(&str, Target)] = &[
    ("json", Target::Table(Form::Json)),
    ("csv", Target::Table(Form::Csv)),
    ("text", Target::Table(Form::Text)),
    ("latex", Target::Table(Form::Latex)),
    ("gap", Target::Script(Language::Gap)),
    ("sage", Target::Script(Language::Sage)),
    ("magma", Target::Script(Language::Magma)),
];

/// Write a code, its group or a PD set for another program or for a paper
#[derive(Args)]
#[command(after_help = "\
Examples:
  permdec export --q 2 --gamma 3 --what generator --to csv
  permdec export --q 3 --gamma 13 --to gap > code.g
  permdec export --q 3 --gamma 13 --what maps --to latex --notation power
  permdec pdset --q 3 --gamma 13 --errors x-burst --paper | permdec export --pdset - --to sage > set.sage")]
pub(crate) struct Export {
    /// What to write: the generator matrix in reduced echelon form, a parity-check matrix, the point
    /// at each position, the permutations of the group's generators or of the PD set, or under --maps
    /// their multipliers or their powers of Frobenius, the same maps as substitutions, or the information set
    /// [default: for gap, sage and magma all but the parity check, and otherwise the PD set]
    #[arg(long, value_parser = one_of(TABLES))]
    what: Option<Table>,
    /// The form to write. The Magma form is untried
    #[arg(long, value_parser = one_of(TARGETS))]
    to: Target,
    #[arg(long, value_name = "FILE", conflicts_with = "code", help = PDSET)]
    pdset: Option<PathBuf>,
    /// How to write symbols in csv, text and latex, and the maps and information set in json
    #[arg(long, default_value = "integer", value_parser = notation())]
    notation: Notation,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Table(Form),
    Script(Language),
}

impl OnCode for Export {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (self.code.or_file(self.pdset.as_deref()), None)
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        let known = named.code.known();
        let has_points = known.curve().is_some_and(|curve| curve.field() == known.field());
        let tables = self.tables(has_points, named.set.is_some())?;
        let has_notation = match self.to {
            Target::Table(Form::Json) => matches!(tables[0], Table::Maps | Table::InformationSet),
            to => matches!(to, Target::Table(_)),
        };
        ensure!(
            has_notation || self.notation == Notation::Integer,
            "--notation is only for --to csv, text and latex, and for maps and an information set in json"
        );
        let needs_group = |table: &Table| match table {
            Table::Multipliers | Table::Frobenius | Table::Maps => named.set.is_none(),
            _ => *table == Table::Group,
        };
        let code = match tables.iter().any(needs_group) {
            true => progress::watched(|budget| named.code.with_group_in_use(budget)),
            false => known,
        };
        let is_permutations_alone = !matches!(self.to, Target::Script(_))
            && matches!(tables[0], Table::Group | Table::PdSet);
        if is_permutations_alone && code.maps() != Maps::Permutation {
            note(
                "these are the permutations alone: --what multipliers and --what frobenius give the rest",
            );
        } else if tables[0] == Table::Maps && code.maps() != Maps::Permutation {
            note("these maps may also multiply the symbols: --what multipliers gives the factors");
        }
        let export = formats::Export::new(&code, named.set.as_ref());
        match self.to {
            Target::Table(form) => export.write(Stdout, tables[0], form, self.notation)?,
            Target::Script(language) => export.write_script(Stdout, language, &tables)?,
        }
        Ok(Ending::Success)
    }
}

impl Export {
    fn tables(&self, has_curve: bool, has_set: bool) -> Result<Vec<Table>> {
        ensure!(has_set || self.what != Some(Table::PdSet), "--what pdset needs --pdset FILE");
        let set = has_set.then_some(Table::PdSet);
        if self.what.is_some() || !matches!(self.to, Target::Script(_)) {
            let is_for_readers = matches!(self.to, Target::Table(Form::Text | Form::Latex));
            let table = self.what.or(set.map(|set| if is_for_readers { Table::Maps } else { set }));
            return Ok(vec![
                table.context("json, csv, text and latex hold one table: choose it with --what")?,
            ]);
        }
        let (points, group) =
            (has_curve.then_some(Table::Points), (has_curve || !has_set).then_some(Table::Group));
        Ok([Some(Table::Generator), points, group, set].into_iter().flatten().collect())
    }
}
