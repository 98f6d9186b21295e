use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use formats::{PdSetFileError, code_name, counted};
use gf::Symbol;
use permdec::{Budget, Error, Guarantee, PdSet, SetReport, SetStatus};
use serde_json::json;

use crate::options::Threads;
use crate::progress;
use crate::report::{self, Ending, set_size};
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
        let set = set.context("the file holds no set")?;
        let report = SetReport::of(set.clone())?;
        if !self.json {
            report::print(summary(&set, &report)? + "\n")?;
            return Ok(Ending::Success);
        }
        let (guarantee, cosets) = (guarantee(&set)?, set.cosets());
        let object = json!({
            "proved": true,
            "status": report.status().name(),
            "size": report.size(),
            "lower_bound": report.lower_bound.map(|bound| bound.size.to_string()),
            "guaranteed": report::verdict(guarantee),
            "subgroup_order": cosets.order.to_string(),
            "cosets": cosets.representatives.len(),
        });
        report::print(format!("{object}\n"))?;
        Ok(Ending::Success)
    }
}

/// It is short, and follows a search that a signal may have ended, so it has no flag.
fn guarantee<S: Symbol>(set: &PdSet<S>) -> Result<Guarantee, Error> {
    let test = |_: &Budget| set.code().guarantee(set.family());
    progress::during("testing the guarantee", true, test)
}

pub(crate) fn summary<S: Symbol>(set: &PdSet<S>, report: &SetReport<S>) -> Result<String> {
    let (code, family, cosets) = (set.code(), set.family(), set.cosets());
    let structure = match cosets.representatives.len() {
        _ if cosets.order == 1 => String::new(),
        _ if cosets.is_subgroup() => "the set is a subgroup\n".to_owned(),
        1 => format!("the set is a coset of a subgroup of order {}\n", cosets.order),
        count => format!(
            "the set is a union of {} of a subgroup of order {}\n",
            counted(count, "coset"),
            cosets.order
        ),
    };
    let bound = report.lower_bound.as_ref().map(|bound| {
        let optimal = match report.status() {
            SetStatus::Optimal => ", so the set is optimal for every group".to_owned(),
            SetStatus::OptimalInGroup => {
                format!(", so the set is optimal within {}", code.describe_group())
            }
            _ => String::new(),
        };
        format!("the {} lower bound is {}{optimal}\n", bound.argument, bound.size)
    });
    let guarantee = match guarantee(set)? {
        Guarantee::Holds if code.distance() > Some(code.distance_at_least()) => {
            "guaranteed, by the distance that was given"
        }
        Guarantee::Holds => "guaranteed: each of its errors decodes to the word that was sent",
        Guarantee::Fails => "covered but not guaranteed: some words will be ambiguous",
        Guarantee::Unknown => "covered; whether it is guaranteed is not known",
    };
    Ok(format!(
        "proved: a PD set of {} for {family} on the {}\n{structure}{}the family is {guarantee}",
        set_size(set),
        code_name(code),
        bound.unwrap_or_default()
    ))
}
