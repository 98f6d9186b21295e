//! The `permdec` command: arguments, files, reports and plots. The mathematics and the grammars are
//! in the libraries.

mod code;
mod commands;
mod family;
mod input;
mod options;
mod pipeline;
mod progress;
mod report;
mod results;
mod start;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::commands::{
    check, corrupt, decode, distance, draw, encode, equivalent, export, group, info, merge, pdset,
    simulate, table, weights,
};
use crate::report::Ending;

/// Permutation decoding of algebraic geometry codes and other linear codes.
#[derive(Parser)]
#[command(
    name = "permdec",
    version,
    after_help = "\
Examples:
  permdec info --q 4 --gamma 32
  permdec decode --q 4 --gamma 32 --errors x-burst samples/damaged.txt

Exit status: 0 all is well; 1 a word was not decoded, a search found nothing or was cut short, a \
file was refuted, or codes are not equivalent; 2 a refusal.
PERMDEC_ENGINE=portable|avx2|avx512 overrides the choice of kernels."
)]
enum Command {
    Info(info::Info),
    Encode(encode::Encode),
    Corrupt(corrupt::Corrupt),
    Decode(decode::Decode),
    Pdset(pdset::Pdset),
    Check(check::Check),
    Group(group::Group),
    Equivalent(equivalent::Equivalent),
    Distance(distance::Distance),
    Weights(weights::Weights),
    Table(table::Table),
    Export(export::Export),
    Simulate(simulate::Simulate),
    Merge(merge::Merge),
    Draw(draw::Draw),
    /// Print completions for a shell
    #[command(after_help = "Example:\n  permdec completions bash > permdec.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn run(command: &Command) -> Result<Ending> {
    match command {
        Command::Info(args) => start::run(args),
        Command::Encode(args) => start::run(args),
        Command::Corrupt(args) => start::run(args),
        Command::Decode(args) => start::run(args),
        Command::Pdset(args) => start::run(args),
        Command::Check(args) => args.verdict(),
        Command::Group(args) => start::run(args),
        Command::Equivalent(args) => start::run(args),
        Command::Distance(args) => start::run(args),
        Command::Weights(args) => start::run(args),
        Command::Table(args) => args.run(),
        Command::Export(args) => start::run(args),
        Command::Simulate(args) => start::run(args),
        Command::Merge(args) => args.run(),
        Command::Draw(args) => start::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Command::command(), "permdec", &mut script);
            report::print(script)?;
            Ok(Ending::Success)
        }
    }
}

fn main() -> ExitCode {
    match run(&Command::parse()) {
        Ok(Ending::Success) => ExitCode::SUCCESS,
        Ok(Ending::Failure) => ExitCode::from(1),
        Err(error) => {
            report::error(&error);
            ExitCode::from(2)
        }
    }
}
