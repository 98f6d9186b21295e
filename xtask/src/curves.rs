//! `cargo xtask curves`: the table of groups and PD sets of codes on curves, from `permdec table`.

use std::path::Path;

use anyhow::{Context, Result};
use itertools::Itertools;
use xshell::{Shell, cmd};

use crate::page;

/// The flags of each curve, and of its codes.
const CODES: [(&str, &str); 20] = [
    ("--field 9 --curve y^2=x^3+x", "--gamma 3,6"),
    ("--field 16 --curve y^2+y=x^3+z^3", "--gamma 4,12"),
    ("--field 25 --curve y^3=x^4+1", "--gamma 4,8,12"),
    ("--field 16 --curve y^2+y=x^5", "--gamma 4,8,17"),
    ("--field 25 --curve y^5+y=x^3", "--gamma 5,10,30"),
    ("--field 49 --curve y^2=x^7-x", "--gamma 7,40"),
    ("--field 64 --curve y^2+y=x^9", "--gamma 9,67"),
    ("--field 27 --curve y^2=x^3-x+1", "--gamma 4,18"),
    ("--field 16 --curve y^8+y^4+y^2+y=x^5", "--gamma 5,10,24"),
    ("--field 8 --curve suzuki", "--gamma 8,13,50"),
    ("--q 3", "--gamma 3,7,13"),
    ("--q 4", "--gamma 5,32"),
    ("--q 2 --s 3", "--gamma 4,8,16"),
    ("--q 2 --s 4", "--gamma 16,64"),
    ("--q 3 --divisor 7*inf+4*(0,0)", ""),
    ("--q 3 --divisor 5*inf+5*(0,0)", ""),
    ("--q 4 --divisor 20*inf+12*(0,0)", ""),
    ("--q 3 --then subfield:3", "--gamma 18,24"),
    ("--q 4 --then subfield:2", "--gamma 32,48,56"),
    ("--q 4 --then subfield:4", "--gamma 48"),
];

const COLUMNS: &str = "--whole-group --rounds 24 \
                       --errors x-burst --errors y-burst --errors weight:2 --errors weight:3";

/// The command's tables as one, with the flags in a first column, and their legends joined.
pub(crate) fn run(shell: &Shell, permdec: &Path, check: bool) -> Result<()> {
    let (mut lines, mut legend) = (Vec::new(), Vec::new());
    for (curve, gammas) in CODES {
        let flags = [curve, gammas, COLUMNS].into_iter().flat_map(str::split_whitespace);
        let printed = cmd!(shell, "{permdec} table {flags...}").read()?;
        let (table, notes) = printed.split_once("\n\n").context("a table has a legend")?;
        let (first, no_gamma) =
            (["| code ", "| --- "].map(str::to_owned), if gammas.is_empty() { "| – " } else { "" });
        let names = first
            .into_iter()
            .chain([format!("| `{curve}` ")])
            .pad_using(usize::MAX, |_| "|  ".to_owned());
        let rows = table.lines().zip(names).map(|(row, name)| format!("{name}{no_gamma}{row}"));
        lines.extend(rows.skip(if lines.is_empty() { 0 } else { 2 }).collect_vec());
        legend.extend(notes.lines().map(str::to_owned));
    }
    let text = format!("{}\n\n{}\n", lines.join("\n"), legend.iter().unique().format("\n"));
    page::update(shell, "docs/curves.md", "curves", &text, check)
}
