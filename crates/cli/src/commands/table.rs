use std::fs::{self, File};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use formats::{TableForm, TableWriter, Tabulated, Tabulation, parse_gammas, save_pd_set_of};
use gf::{Field, Symbol};
use itertools::Itertools;
use permdec::SymmetricCode;

use crate::code::{CodeArgs, Gamma};
use crate::family::parse_family;
use crate::options::{FAMILY, SetSearchArgs, one_of};
use crate::progress;
use crate::report::{self, Ending, Stdout};
use crate::start::{field, is_wide};

const FORMS: &[(&str, TableForm)] =
    &[("markdown", TableForm::Markdown), ("csv", TableForm::Csv), ("latex", TableForm::Latex)];

/// Tabulate codes with their groups and their smallest PD sets
#[derive(Args)]
#[command(
    mut_arg("gamma", |arg| arg.value_name("FROM..TO").help("The values of γ, such as 5..20 or 3,7,13")),
    mut_arg("time", |arg| arg.help("Search for this long in each cell")),
    mut_arg("rounds", |arg| arg.help(format!(
        "Search for this many rounds in each cell [default: {}, unless --time is given]",
        Tabulation::DEFAULT_ROUNDS
    ))),
    after_help = "\
There is a row for each distinct code, and a column for each --errors. Ctrl-C keeps the finished rows.

Examples:
  permdec table --q 2 --gamma 0..9 --errors weight:1 --errors weight:2 --to latex
  permdec table --q 3 --gamma 7,13 --errors x-burst --rounds 2 --sets sets --json"
)]
pub(crate) struct Table {
    #[arg(long, value_name = "FAMILY", help = FAMILY)]
    errors: Vec<String>,
    /// The form to write
    #[arg(long, default_value = "markdown", value_parser = one_of(FORMS))]
    to: TableForm,
    /// Print a JSON object for each row
    #[arg(long, conflicts_with = "to")]
    json: bool,
    /// Also keep each set as a PD-set file in this folder
    #[arg(long, value_name = "DIR")]
    sets: Option<PathBuf>,
    #[command(flatten)]
    search: SetSearchArgs,
    #[command(flatten)]
    code: CodeArgs<Gammas>,
}

#[derive(Clone, Default)]
struct Gammas(Vec<RangeInclusive<u64>>);

impl Gamma for Gammas {
    fn parse(text: &str) -> Result<Self> {
        Ok(Self(parse_gammas(text)?))
    }
}

impl Table {
    pub(crate) fn run(&self) -> Result<Ending> {
        self.search.threads.start()?;
        let gammas = self.code.gamma.clone().unwrap_or_default().0;
        let search = self.search.settings(Tabulation::DEFAULT_ROUNDS);
        let table = Tabulation::new(self.code.naming(None), gammas, search);
        match table.naming.modulus()? {
            modulus if is_wide(modulus.order()) => self.write(&table, &field::<u16>(&modulus)?),
            modulus => self.write(&table, &field::<u8>(&modulus)?),
        }
    }

    fn write<S: Symbol>(&self, table: &Tabulation, field: &Field<S>) -> Result<Ending> {
        if let Some(folder) = &self.sets {
            fs::create_dir_all(folder)
                .with_context(|| format!("cannot write to {}", folder.display()))?;
        }
        let mut writer =
            TableWriter::new(Stdout, if self.json { TableForm::Json } else { self.to });
        let families = |code: &SymmetricCode<S>| {
            self.errors.iter().map(|text| parse_family(text, code.length())).try_collect()
        };
        let take = |finished: Tabulated<S>| {
            self.keep_sets(&finished)?;
            report::BARS.suspend(|| writer.write(&finished.row))?;
            Ok(!report::is_unread() || self.sets.is_some())
        };
        progress::keep_results_on_signal();
        let is_whole = progress::during("", false, |budget| {
            table.run(
                (field, &self.code),
                families,
                &budget.clone().with_time(self.search.time),
                take,
            )
        });
        writer.finish()?;
        if matches!(is_whole, Ok(false)) {
            report::note("cut short: these are the finished rows");
        }
        Ok(Ending::success_if(is_whole?))
    }

    /// The files are named like `gamma13-weight2.json`.
    fn keep_sets<S: Symbol>(
        &self,
        Tabulated { row, code, reports, .. }: &Tabulated<S>,
    ) -> Result<()> {
        let Some(folder) = &self.sets else { return Ok(()) };
        let names = row
            .pd_sets
            .iter()
            .map(|cell| cell.errors.replace(':', "").replace(',', "+"))
            .collect_vec();
        for (index, (name, report)) in names.iter().zip(reports).enumerate() {
            let Ok(set) = &report.set else { continue };
            let gamma = row.gamma.map(|gamma| format!("gamma{gamma}-")).unwrap_or_default();
            let column = if names[..index].contains(name) {
                format!("-{}", index + 1)
            } else {
                String::new()
            };
            let path = folder.join(format!("{gamma}{name}{column}.json"));
            let saved = File::create(&path)
                .map_err(Into::into)
                .and_then(|file| save_pd_set_of(file, code, set));
            saved.with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }
}
