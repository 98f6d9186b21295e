//! `permdec weights`, beside GUAVA.

use anyhow::Result;
use serde_json::Value;

use super::searches::{BCH_36, Code, RESIDUE, write_shuffled};
use crate::bench::command::Command;
use crate::bench::figure::{duration, or_failed, ratio};
use crate::bench::instruments::Instruments;
use crate::bench::peers::System;
use crate::page::markdown_table;

const HERMITIAN_7: Code = ("Hermitian [27, 7] over GF(9)", 9, "--q 3 --gamma 9");

pub(super) fn distributions(Instruments { command, peers, .. }: &Instruments) -> String {
    let row = |(name, field, flags): Code| {
        let code = format!("--field {field} --generator shuffled.txt");
        let arguments = format!("weights {code} --threads 1 --json");
        // GUAVA's time counts only if its numbers are ours.
        let [ours, guava] =
            match write_shuffled(command, flags).and_then(|()| counts(command, &arguments)) {
                Ok(counts) => [
                    command.answer(&arguments, "weights", &counts),
                    peers.search(System::Guava, &code, "weights", &counts.replace('"', "")),
                ],
                Err(error) => [or_failed(Err(error)); 2],
            };
        vec![name.to_owned(), duration(ours), duration(guava), ratio(guava, ours)]
    };
    markdown_table(
        &["code", "ours", "GUAVA", "our speed"],
        &[BCH_36, RESIDUE, HERMITIAN_7].map(row),
    )
}

fn counts(command: &Command, arguments: &str) -> Result<String> {
    Ok(serde_json::from_slice::<Value>(&command.output(arguments, &[])?)?["weights"].to_string())
}
