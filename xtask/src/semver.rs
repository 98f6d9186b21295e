//! `cargo xtask semver`: no library breaks a program that was written against the last release.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::workspace;

const LAST_RELEASE: &str = "eca148f";

pub(crate) fn run(shell: &Shell) -> Result<()> {
    if cmd!(shell, "cargo semver-checks --version").ignore_stderr().read().is_err() {
        println!("cargo-semver-checks is not installed, so the API is not checked");
        println!("to get it: cargo install --locked cargo-semver-checks");
        return Ok(());
    }
    let was_released = |library: &String| {
        let manifest = format!("{LAST_RELEASE}:crates/{library}/Cargo.toml");
        cmd!(shell, "git cat-file -e {manifest}").ignore_stderr().read().is_ok()
    };
    // A shallow clone lacks the release, and then no library would seem to have been in it.
    cmd!(shell, "git cat-file -e {LAST_RELEASE}").read()?;
    let released = workspace::libraries(shell)?.into_iter().filter(was_released);
    let packages = released.map(|library| format!("--package={library}"));
    let check =
        cmd!(shell, "cargo semver-checks --baseline-rev {LAST_RELEASE} --release-type minor");
    Ok(check.args(packages).run()?)
}
