use anyhow::Result;
use clap::Args;
use gf::Symbol;
use itertools::Itertools;
use serde_json::json;

use crate::code::CodeArgs;
use crate::options::{SearchArgs, Threads};
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin};

/// Find the minimum distance of a code, and a codeword of that weight
#[derive(Args)]
#[command(after_help = "\
Cut short by --time or Ctrl-C, it prints proved bounds and the lightest word so far, and exits with 1.
A large group, given by --group, can shorten the search.

Examples:
  permdec distance --field 2 --generator samples/golay24.txt
  permdec distance --field 9 --curve y^2=x^3+x --gamma 6 --json")]
pub(crate) struct Distance {
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Distance {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::Arguments(&self.code), Some(&self.search.threads))
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        named.announce();
        let bounds = self.search.run(|budget| named.code.distance(budget))?;
        let (low, high) = (bounds.at_least(), bounds.at_most());
        let word =
            bounds.codeword().map(|word| word.iter().map(|symbol| symbol.index()).collect_vec());
        report::print(if self.search.json {
            let [d, word] = [json!(bounds.distance()), json!(word)];
            format!("{{\"d\":{d},\"at_least\":{low},\"at_most\":{high},\"codeword\":{word}}}\n")
        } else {
            let word = word.map(|word| word.iter().join(" ") + "\n").unwrap_or_default();
            match bounds.distance() {
                Some(d) => format!("d = {d}\n{word}"),
                None => format!("{low} ≤ d ≤ {high}\n{word}"),
            }
        })?;
        Ok(Ending::success_if(bounds.is_complete()))
    }
}
