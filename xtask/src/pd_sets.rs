//! `cargo xtask pd-sets`: the table of the best sets, from the very commands that it shows.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::{Shell, cmd};

use crate::page::{self, markdown_table};
use crate::printed::{NOTHING, parameters, set_size, star};

/// A weight r, with a seed and a count of rounds that reach the best size that is known.
type Search = (u64, u64, usize);

const PAPERS_CODES: [(&str, &[Search]); 9] = [
    ("--q 3 --gamma 9", &[(2, 0, 1), (3, 0, 2), (4, 0, 4), (5, 0, 5), (8, 0, 1)]),
    ("--q 3 --gamma 13", &[(2, 0, 4), (3, 0, 4), (4, 0, 6), (5, 0, 12), (6, 1, 7)]),
    ("--q 4 --gamma 11", &[(8, 0, 1)]),
    ("--q 4 --gamma 32", &[(2, 0, 1), (3, 1, 1), (4, 1, 12), (5, 7, 12), (6, 0, 1)]),
    ("--q 4 --gamma 41", &[(2, 0, 4), (3, 0, 16)]),
    ("--q 5 --gamma 60", &[(2, 0, 1), (3, 0, 5), (4, 0, 5)]),
    ("--q 2 --s 3 --gamma 16", &[(2, 0, 2), (3, 0, 1), (4, 8, 2)]),
    ("--q 2 --s 3 --gamma 16 --maps semilinear", &[(6, 0, 11)]),
    ("--q 2 --s 3 --gamma 20 --maps semilinear", &[(5, 0, 1)]),
];

/// A code's name and flags, a search, and the published size with its authors.
const OTHER_CODES: [(&str, &str, Search, &str); 14] = [
    ("Golay", "--field 2 --generator samples/golay23.txt", (3, 0, 9), "15, Gordon"),
    ("Golay", "--field 2 --generator samples/golay24.txt", (3, 2, 4), "14, Gordon; Wolfmann"),
    ("RM(1, 6)", "--field 2 --generator samples/rm1_6.txt", (8, 0, 1), "9, Barrolleta, Villanueva"),
    ("RM(1, 7)", RM_1_7, (11, 0, 1), "12, Barrolleta, Villanueva"),
    ("RM(1, 7)", RM_1_7, (15, 0, 1), "16, Barrolleta, Villanueva"),
    ("simplex", BINARY_SIMPLEX, (30, 0, 1), "31, Fish, Key, Mwambene"),
    ("simplex", TERNARY_SIMPLEX, (9, 0, 1), "10, Fish, Key, Mwambene"),
    ("triangular graph", TRIANGULAR, (9, 1, 1), "21, Key, Moori, Rodrigues"),
    ("lattice graph", LATTICE, (8, 2, 1), "100, Key, Seneviratne"),
    ("Paley graph", "--field 2 --generator samples/paley41.txt", (2, 0, 18), NOTHING),
    ("BCH", "--field 2 --generator samples/bch63.txt", (5, 1, 5), NOTHING),
    ("BCH", "--field 2 --generator samples/bch63.txt", (7, 1, 1), NOTHING),
    ("cubics", "--field 9 --generator samples/cubics28.txt --maps monomial", (7, 4, 3), NOTHING),
    ("y² + y = x⁹", SEPARATED, (2, 0, 4), "128, the follow-up on separated polynomials"),
];

const RM_1_7: &str = "--field 2 --generator samples/rm1_7.txt";
const BINARY_SIMPLEX: &str = "--field 2 --generator samples/simplex255.txt";
const TERNARY_SIMPLEX: &str = "--field 3 --generator samples/simplex40.txt --maps monomial";
const TRIANGULAR: &str = "--field 2 --generator samples/triangular21.txt";
const LATTICE: &str = "--field 2 --generator samples/lattice10.txt --group samples/s10_wr_s2.txt";
const SEPARATED: &str = "--field 64 --curve y^2+y=x^9 --gamma 67";

pub(crate) fn run(shell: &Shell, permdec: &Path, check: bool) -> Result<()> {
    let command = Command { shell, permdec };
    let mut rows = Vec::new();
    for (code, searches) in PAPERS_CODES {
        for &search in searches {
            let paper =
                command.run(&format!("pdset {code} --errors weight:{} --paper", search.0))?;
            let published =
                set_size(&paper.0).map_or(NOTHING.into(), |n| format!("{n}, the paper"));
            rows.push(command.row("", code, search, &published)?);
        }
    }
    for (name, code, search, published) in OTHER_CODES {
        rows.push(command.row(name, code, search, published)?);
    }
    let table = markdown_table(&["code", "r", "lower bound", "published", "ours", "flags"], &rows);
    page::update(shell, "docs/pd-sets.md", "pd-sets", &table, check)
}

struct Command<'a> {
    shell: &'a Shell,
    permdec: &'a Path,
}

impl Command<'_> {
    fn row(&self, name: &str, code: &str, search: Search, published: &str) -> Result<Vec<String>> {
        let (r, seed, rounds) = search;
        let info: Value = serde_json::from_slice(&self.run(&format!("info --json {code}"))?.0)?;
        let flags = format!("{code} --seed {seed} --rounds {rounds}");
        let (file, summary) = self.run(&format!("pdset --errors weight:{r} {flags}"))?;
        let failed = || format!("the search with {flags} failed: {summary}");
        let (_, bound) = summary.split_once("lower bound is ").with_context(failed)?;
        Ok(vec![
            format!("{name} {}", parameters(&info)).trim_start().to_owned(),
            if info["t"] == r { format!("{r} = t") } else { r.to_string() },
            bound.chars().take_while(char::is_ascii_digit).collect(),
            published.to_owned(),
            format!("**{}**{}", set_size(&file).with_context(failed)?, star(&summary)),
            format!("`{flags}`"),
        ])
    }

    /// Standard output and standard error.
    fn run(&self, arguments: &str) -> Result<(Vec<u8>, String)> {
        let Self { shell, permdec } = self;
        let output =
            cmd!(shell, "{permdec}").args(arguments.split(' ')).ignore_status().output()?;
        Ok((output.stdout, String::from_utf8(output.stderr)?))
    }
}
