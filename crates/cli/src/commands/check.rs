use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use formats::{PdSetFileError, set_json, set_summary};
use gf::Symbol;
use permdec::{Error, SetReport};
use serde_json::json;

use crate::options::Threads;
use crate::progress;
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin, read_pd_set, run_on_file};

/// Prove a PD-set file right, or print what refutes it
#[derive(Args)]
#[command(after_help = "\
Example:
  permdec pdset --q 4 --gamma 32 --errors y-burst --paper | permdec check -")]
pub(crate) struct Check {
    /// The PD-set file, or - for standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Check {
    /// To every other command, a file that is refuted is bad input.
    pub(crate) fn verdict(&self) -> Result<Ending> {
        Threads::default().start()?;
        let (file, name) = read_pd_set(&self.file)?;
        run_on_file(self, &file, &name).or_else(|error| match error.downcast_ref() {
            Some(PdSetFileError::Proof(Error::Refuted(witness))) => {
                let object = json!({
                    "proved": false, "size": file.size(), "lower_bound": null, "guaranteed": null,
                    "refutation": witness.to_string(),
                });
                report::print(if self.json {
                    format!("{object}\n")
                } else {
                    format!("refuted: {witness}\n")
                })?;
                Ok(Ending::Failure)
            }
            _ => Err(error),
        })
    }
}

impl OnCode for Check {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::PdSetFile(&self.file), None)
    }

    fn run<S: Symbol>(&self, Named { set, .. }: Named<S>) -> Result<Ending> {
        let report = SetReport::of(set.context("the file holds no set")?)?;
        let text = progress::during("testing the guarantee", true, |_| match self.json {
            true => set_json(&report).map(|object| object.to_string()),
            false => set_summary(&report),
        });
        report::print(text? + "\n")?;
        Ok(Ending::Success)
    }
}
