use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use formats::{ExportRequest, Table, Target};
use gf::{Notation, Symbol};

use crate::code::CodeArgs;
use crate::options::{PDSET, Threads, notation, one_of};
use crate::progress;
use crate::report::{Ending, Stdout, note};
use crate::start::{Named, OnCode, Origin};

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
    #[arg(long, value_parser = one_of(Table::NAMES))]
    what: Option<Table>,
    /// The form to write. The Magma form is untried
    #[arg(long, value_parser = one_of(Target::NAMES))]
    to: Target,
    #[arg(long, value_name = "FILE", conflicts_with = "code", help = PDSET)]
    pdset: Option<PathBuf>,
    /// How to write symbols in csv, text and latex, and the maps and information set in json
    #[arg(long, default_value = "integer", value_parser = notation())]
    notation: Notation,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Export {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (self.code.or_file(self.pdset.as_deref()), None)
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        let (code, set) = (&named.code, named.set.as_ref());
        let request = progress::watched(|budget| {
            ExportRequest::new(code, set, self.what, self.to, self.notation, budget)
        })?;
        request.note().into_iter().for_each(note);
        request.write(Stdout)?;
        Ok(Ending::Success)
    }
}
