use anyhow::Result;
use clap::Args;
use formats::{save_pd_set_of, set_summary, write_set_report};
use gf::Symbol;
use permdec::{Error, Search, SetReport, SetStatus};

use crate::code::CodeArgs;
use crate::family::{explained, parse_family};
use crate::options::{FAMILY, SetSearchArgs, Threads};
use crate::progress;
use crate::report::{self, Ending, Stdout};
use crate::start::{Named, OnCode, Origin};

/// Print the smallest PD set that a search finds, or the paper's
#[derive(Args)]
#[command(after_help = "\
Ctrl-C ends the search and prints the best set so far. --time is for the whole command: a search for
the group takes up to half of it, and only the final proof comes on top.

Examples:
  permdec pdset --q 3 --gamma 13 --errors weight:2 --time 1 > small.json
  permdec pdset --q 3 --gamma 13 --errors weight:2 --paper > paper.json")]
pub(crate) struct Pdset {
    #[arg(long, value_name = "FAMILY", help = FAMILY)]
    errors: String,
    /// Print the paper's set instead of searching
    #[arg(long, conflicts_with_all = ["time", "rounds"])]
    paper: bool,
    /// Add the status, the size and the lower bound to the file, and print them even with no set
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SetSearchArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Pdset {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::Arguments(&self.code), Some(&self.search.threads))
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        let (code, family) = (&named.code, parse_family(&self.errors, named.code.length())?);
        let report = if self.paper {
            progress::watched(|budget| SetReport::of(code.paper_set(&family, budget)?))?
        } else {
            progress::keep_results_on_signal();
            let search = self.search.settings(Search::DEFAULT_ROUNDS);
            progress::watched(|budget| {
                code.search(&family, &search, &budget.clone().with_time(self.search.time))
            })?
        };
        match (&report.set, self.json) {
            (_, true) => write_set_report(Stdout, code, &report)?,
            (Ok(set), false) => save_pd_set_of(Stdout, code, set)?,
            (Err(_), false) => {}
        }
        let Err(error) = &report.set else {
            report::note(progress::during("testing the guarantee", true, |_| {
                set_summary(&report)
            })?);
            return Ok(Ending::Success);
        };
        named.announce();
        if report.status() != SetStatus::NotFound || matches!(error, Error::Limit { .. }) {
            return Err(explained(error, code));
        }
        report::note(explained(error, code));
        Ok(Ending::Failure)
    }
}
