use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use formats::{overview_json, overview_text};
use gf::Symbol;

use crate::code::CodeArgs;
use crate::options::{PDSET, Threads};
use crate::progress;
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin};

/// Describe a code, and what it is guaranteed to correct
#[derive(Args)]
#[command(after_help = "\
Examples:
  permdec info --q 4 --gamma 32 --order column
  permdec info --field 64 --curve y^2+y=x^9 --gamma 67
  permdec info --q 4 --divisor '20*inf + 12*(0,0)'
  permdec info --code bch:127,21 --then extend
  permdec info --field 2 --generator samples/golay23.txt
  permdec info --q 3 --s 3 --gamma 120 --json")]
pub(crate) struct Info {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[arg(long, value_name = "FILE", conflicts_with = "code", help = PDSET)]
    pdset: Option<PathBuf>,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Info {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (self.code.or_file(self.pdset.as_deref()), None)
    }

    fn run<S: Symbol>(&self, Named { code, set, .. }: Named<S>) -> Result<Ending> {
        let overview = progress::watched(|budget| code.overview(budget))?;
        report::print(match self.json {
            true => overview_json(&overview, set.as_ref())? + "\n",
            false => overview_text(&code, &overview, set.as_ref()),
        })?;
        Ok(Ending::Success)
    }
}
