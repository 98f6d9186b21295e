//! The Python package, against the library that it calls.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::bench::figure::{Gap, duration, ratio};
use crate::bench::instruments::Instruments;
use crate::bench::peers::time_in;
use crate::page::markdown_table;
use crate::workspace::is_installed;

pub(super) fn overhead(Instruments { library, build, .. }: &Instruments) -> String {
    let report = match is_installed("python3") {
        true => report(&build.0, &build.1).map_err(|error| {
            eprintln!("failed: {error:#}");
            Gap::Failed
        }),
        false => Err(Gap::Unavailable),
    };
    let batch = |(work, name): (&str, &str)| {
        let name = format!("batch/{name} x-burst");
        let (python, rust) = (time_in(&report, &name), library.decoder(&name));
        vec![work.to_owned(), duration(python), duration(rust), ratio(python, rust)]
    };
    let single = |(work, form): (&str, &str)| {
        let python = time_in(&report, &format!("{form}/(4, 32) x-burst"));
        let rust = library.decoder("single/(4, 32) x-burst");
        let extra = python.and_then(|python| Ok(python - rust?));
        vec![work.to_owned(), duration(python), duration(rust), duration(extra) + " more"]
    };
    let batches = [("a batch, [64, 27] code", "(4, 32)"), ("a batch, [512, 229] code", "(8, 256)")];
    let singles = [("one array, [64, 27] code", "array"), ("one list, [64, 27] code", "list")];
    markdown_table(
        &["bursts on a line", "a word in Python", "in Rust", "cost"],
        &[batches.map(batch), singles.map(single)].concat(),
    )
}

/// Installs the package into a scratch folder, and runs its benchmark there.
fn report(shell: &Shell, profile: &str) -> Result<String> {
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    cmd!(shell, "python3 -m pip install --quiet --target {folder} crates/python/")
        .env("MATURIN_PEP517_ARGS", format!("--profile {profile}"))
        .run()?;
    Ok(cmd!(shell, "python3 benches/peers/package.py").env("PYTHONPATH", folder).read()?)
}
