//! `permdec group`, `permdec equivalent` and `permdec distance`, beside SageMath and GUAVA.

use anyhow::{Context, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::bench::command::Command;
use crate::bench::figure::{Figure, Gap, duration, or_failed, ratio};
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
const REED_MULLER: Code = ("RM(3, 7)", 2, "--code rm:3,7");
const BCH_92: Code = ("BCH [127, 92]", 2, "--code bch:127,11");
const HAMMING_SUM: Code = ("30 copies of Hamming [7, 4]", 2, "--field 2 --generator sum.txt");

/// The command, the key of its answer, the code, and the right answer.
const CASES: [(&str, &str, Code, &str); 11] = [
    ("group", "order", BCH_24, "362880"),
    ("group", "order", RESIDUE, "51888"),
    ("group", "order", NORM_TRACE, "224"),
    ("group", "order", HERMITIAN_5, "216"),
    ("group", "order", HERMITIAN_11, "216"),
    ("equivalent", "equivalent", BCH_24, "true"),
    ("equivalent", "equivalent", RESIDUE, "true"),
    ("equivalent", "equivalent", HERMITIAN_11, "true"),
    ("distance", "d", BCH_36, "11"),
    ("distance", "d", RESIDUE, "12"),
    ("distance", "d", HERMITIAN_11, "14"),
];

/// A code, whether its columns are shuffled, any limit in seconds on its search, and the order to
/// find as powers of factors.
type Reach = (Code, bool, Option<u32>, &'static [(u32, u32)]);

const AFFINE_7: &[(u32, u32)] = &[(2, 28), (127, 1), (63, 1), (31, 1), (15, 1), (7, 1), (3, 1)];
/// 168³⁰ · 30!
const WREATH_30: &[(u32, u32)] =
    &[(168, 30), (2, 26), (3, 14), (5, 7), (7, 4), (11 * 13, 2), (17 * 19 * 23 * 29, 1)];

const REACHES: [Reach; 7] = [
    (REED_MULLER, true, None, AFFINE_7),
    (BCH_92, true, None, &[(889, 1)]),
    (HAMMING_SUM, true, None, WREATH_30),
    (("BCH [127, 64]", 2, "--code bch:127,21"), true, Some(30), &[(889, 1)]),
    (("QR [103, 52]", 2, "--code qr:103"), true, Some(30), &[(5253, 1)]),
    (("BCH [511, 475]", 2, "--code bch:511,9"), false, Some(1), &[(4599, 1)]),
    (("QR [167, 84]", 2, "--code qr:167"), false, Some(1), &[(13_861, 1)]),
];

pub(super) fn groups_and_distances(Instruments { command, peers, .. }: &Instruments) -> String {
    let row = |(quantity, key, (name, field, flags), expected): (&str, &str, Code, &str)| {
        let code = format!("--field {field} --generator shuffled.txt");
        let other = if quantity == "equivalent" { "--other reversed.txt" } else { "" };
        let [ours, sage, guava] = match write_shuffled(command, flags) {
            Ok(()) => [
                command.answer(
                    &format!("{quantity} {code} {other} --threads 1 --json"),
                    key,
                    expected,
                ),
                peers.search(System::Sage, &code, quantity, expected),
                peers.search(System::Guava, &code, quantity, expected),
            ],
            Err(error) => [or_failed(Err(error)); 3],
        };
        let work = [format!("`{quantity}`, {name}"), expected.to_owned()];
        [&work[..], &[ours, sage, guava].map(duration), &[against_faster(ours, [sage, guava])]]
            .concat()
    };
    let header = ["work", "answer", "ours", "SageMath", "GUAVA", "our speed"];
    let reaches = REACHES.map(|reach| reach_row(command, reach));
    let reach_header = ["bare matrix", "columns", "order found", "proved whole", "time"];
    [markdown_table(&header, &CASES.map(row)), markdown_table(&reach_header, &reaches)].join("\n")
}

/// What `group` finds in a given time, or else how long it takes.
fn reach_row(command: &Command, reach: Reach) -> Vec<String> {
    let ((name, field, flags), is_shuffled, seconds, factors) = reach;
    let expected: BigUint =
        factors.iter().map(|&(base, power)| BigUint::from(base).pow(power)).product();
    let file = if is_shuffled { "shuffled.txt" } else { "natural.txt" };
    let arguments = format!("group --field {field} --generator {file} --threads 1 --json");
    let limit = seconds.map(|seconds| format!("--time {seconds}")).unwrap_or_default();
    let search = || {
        write_hamming_sum(command)?;
        write_shuffled(command, flags)?;
        command.partial_answer(&format!("{arguments} {limit}"))
    };
    let answer = search().inspect_err(|error| eprintln!("failed: {error:#}")).unwrap_or_default();
    let order = answer["order"].as_str().filter(|order| *order == expected.to_string());
    let is_whole = answer["complete"] == true;
    let shown = |order: &str| match order.len() {
        ..=20 => order.to_owned(),
        digits => format!("{digits} digits"),
    };
    vec![
        name.to_owned(),
        if is_shuffled { "shuffled" } else { "cyclic" }.to_owned(),
        order.map_or("failed".to_owned(), shown),
        if is_whole { "yes" } else { "no" }.to_owned(),
        match seconds {
            None => duration(command.answer(&arguments, "order", &expected.to_string())),
            Some(seconds) => format!("at most {seconds} s"),
        },
    ]
}

/// Each Hamming code is spanned by the shifts of 1 + x + x³.
fn write_hamming_sum(command: &Command) -> Result<()> {
    let row = |index: usize| {
        let start = index / 4 * 7 + index % 4;
        (0..30 * 7)
            .map(|column| u8::from([start, start + 1, start + 3].contains(&column)))
            .join(" ")
    };
    command.write_file("sum.txt", (0..30 * 4).map(row).join("\n").as_bytes())
}

/// Writes the generator with its columns in their own order, shuffled, and shuffled and then reversed.
pub(super) fn write_shuffled(command: &Command, flags: &str) -> Result<()> {
    let export = command.output(&format!("export {flags} --what generator --to json"), &[])?;
    let rows: Vec<Vec<u16>> = serde_json::from_slice(&export)?;
    let mut columns = (0..rows.first().context("the code is zero")?.len()).collect_vec();
    let write = |name: &str, columns: &[usize]| {
        let mut lines = rows.iter().map(|row| columns.iter().map(|&column| row[column]).join(" "));
        command.write_file(name, lines.join("\n").as_bytes())
    };
    write("natural.txt", &columns)?;
    columns.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
    write("shuffled.txt", &columns)?;
    columns.reverse();
    write("reversed.txt", &columns)
}

fn against_faster(ours: Figure, peers: [Figure; 2]) -> String {
    /// No less than either system takes to start, on a machine that is not busy.
    const START_UP_SECONDS: u32 = 5;
    match peers.into_iter().flatten().reduce(f64::min) {
        Some(seconds) => ratio(Ok(seconds), ours),
        None if ours.is_ok() && peers.contains(&Err(Gap::NoAnswer(SEARCH_LIMIT))) => {
            format!("over {}", ratio(Ok((SEARCH_LIMIT - START_UP_SECONDS).into()), ours))
        }
        None => "–".to_owned(),
    }
}
