use agcode::WeightsError;
use anyhow::{Result, anyhow};
use clap::Args;
use gf::Symbol;
use itertools::Itertools;
use permdec::Error;
use serde_json::json;

use crate::code::CodeArgs;
use crate::options::{SearchArgs, Threads};
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin};

/// Count the codewords of each weight
#[derive(Args)]
#[command(after_help = "\
It prints a weight and its count on each line, and leaves out the weights that no word has.

Examples:
  permdec weights --code golay:24
  permdec weights --code bch:127,9 --up-to 9 --json")]
pub(crate) struct Weights {
    /// Count only the words up to this weight, which larger codes allow
    #[arg(long, value_name = "W")]
    up_to: Option<usize>,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Weights {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::Arguments(&self.code), Some(&self.search.threads))
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        named.announce();
        let counts = match self.search.run(|budget| named.code.weights(self.up_to, budget)) {
            Ok(counts) => counts.iter().map(ToString::to_string).collect_vec(),
            Err(Error::Code(agcode::Error::Weights(WeightsError::Halted(halt)))) => {
                report::note(format_args!(
                    "{halt}, and a part of a count proves nothing; --up-to W asks for less"
                ));
                return Ok(Ending::Failure);
            }
            Err(error) => return Err(anyhow!(named.code.explain(&error))),
        };
        let lines = counts.iter().enumerate().filter(|(_, count)| *count != "0");
        report::print(match self.search.json {
            true => format!("{}\n", json!({ "weights": counts })),
            false => lines.map(|(weight, count)| format!("{weight} {count}\n")).join(""),
        })?;
        Ok(Ending::Success)
    }
}
