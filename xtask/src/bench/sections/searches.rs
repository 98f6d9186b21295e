//! `permdec group` and `permdec distance`, beside SageMath and GUAVA.

use anyhow::{Context, Result};
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::bench::command::Command;
use crate::bench::figure::{Figure, Gap, duration, or_failed, quotient, ratio, target};
use crate::bench::instruments::Instruments;
use crate::bench::peers::{SEARCH_LIMIT, System};
use crate::page::markdown_table;

/// A name, the order of the field, and the flags that give the code.
pub(super) type Code = (&'static str, u32, &'static str);

const BCH_24: Code = (
    "BCH [63, 24]",
    2,
    "--field 2 --length 63 \
     --cyclic x^39+x^38+x^37+x^35+x^34+x^30+x^29+x^28+x^25+x^23+x^15+x^12+x^10+x^8+x^5+x+1",
);
pub(super) const BCH_36: Code = (
    "BCH [63, 36]",
    2,
    "--field 2 --length 63 \
     --cyclic x^27+x^26+x^25+x^24+x^23+x^20+x^19+x^15+x^11+x^9+x^8+x^7+x^6+x^5+x^3+x+1",
);
pub(super) const RESIDUE: Code =
    ("residue code [48, 24]", 2, "--field 2 --generator residue48.txt");
const HERMITIAN_5: Code = ("Hermitian [27, 5] over GF(9)", 9, "--q 3 --gamma 7");
const HERMITIAN_11: Code = ("Hermitian [27, 11] over GF(9)", 9, "--q 3 --gamma 13");
const NORM_TRACE: Code = ("norm-trace [32, 4] over GF(8)", 8, "--q 2 --s 3 --gamma 8");

/// The command, the key of its answer, the code, and the right answer.
const CASES: [(&str, &str, Code, &str); 8] = [
    ("group", "order", BCH_24, "362880"),
    ("group", "order", RESIDUE, "51888"),
    ("group", "order", NORM_TRACE, "224"),
    ("group", "order", HERMITIAN_5, "216"),
    ("group", "order", HERMITIAN_11, "216"),
    ("distance", "d", BCH_36, "11"),
    ("distance", "d", RESIDUE, "12"),
    ("distance", "d", HERMITIAN_11, "14"),
];

/// The gain to reach wherever the faster peer needs more than a second.
const TARGET: f64 = 10.0;

pub(super) fn groups_and_distances(Instruments { command, peers, .. }: &Instruments) -> String {
    let row = |(quantity, key, (name, field, flags), expected): (&str, &str, Code, &str)| {
        let code = format!("--field {field} --generator shuffled.txt");
        let [ours, sage, guava] = match write_shuffled(command, flags) {
            Ok(()) => [
                command.answer(&format!("{quantity} {code} --threads 1 --json"), key, expected),
                peers.search(System::Sage, &code, quantity, expected),
                peers.search(System::Guava, &code, quantity, expected),
            ],
            Err(error) => [or_failed(Err(error)); 3],
        };
        let work = [format!("`{quantity}`, {name}"), expected.to_owned()];
        [&work[..], &[ours, sage, guava].map(duration), &against_faster(ours, [sage, guava])]
            .concat()
    };
    let header = ["work", "answer", "ours", "SageMath", "GUAVA", "our speed", "target"];
    markdown_table(&header, &CASES.map(row))
}

pub(super) fn write_shuffled(command: &Command, flags: &str) -> Result<()> {
    let export = command.output(&format!("export {flags} --what generator --to json"), &[])?;
    let rows: Vec<Vec<u16>> = serde_json::from_slice(&export)?;
    let mut columns = (0..rows.first().context("the code is zero")?.len()).collect_vec();
    columns.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
    let mut lines = rows.iter().map(|row| columns.iter().map(|&column| row[column]).join(" "));
    command.write_file("shuffled.txt", lines.join("\n").as_bytes())
}

/// The cells for our speed and for the target.
fn against_faster(ours: Figure, peers: [Figure; 2]) -> [String; 2] {
    /// No less than either system takes to start, on a machine that is not busy.
    const START_UP_SECONDS: u32 = 5;
    let verdict =
        |theirs| target(&format!("{TARGET} ×"), quotient(theirs, ours).map(|g| g >= TARGET));
    match peers.into_iter().flatten().reduce(f64::min) {
        Some(seconds) if seconds <= 1.0 => [ratio(Ok(seconds), ours), "none".to_owned()],
        Some(seconds) => [ratio(Ok(seconds), ours), verdict(Ok(seconds))],
        None if ours.is_ok() && peers.contains(&Err(Gap::NoAnswer(SEARCH_LIMIT))) => {
            let at_least = Ok((SEARCH_LIMIT - START_UP_SECONDS).into());
            [format!("over {}", ratio(at_least, ours)), verdict(at_least)]
        }
        None => ["–".to_owned(), verdict(peers[0])],
    }
}
