use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

/// A shell at the root of the checkout.
pub(crate) fn shell() -> Result<Shell> {
    let shell = Shell::new()?;
    let manifest = std::env::var("CARGO_MANIFEST_DIR")
        .unwrap_or_else(|_| env!("CARGO_MANIFEST_DIR").to_owned());
    shell.change_dir(Path::new(&manifest).parent().context("xtask lies in the workspace")?);
    Ok(shell)
}

pub(crate) fn target_directory(shell: &Shell) -> Result<PathBuf> {
    let metadata = cmd!(shell, "cargo metadata --format-version 1 --no-deps").read()?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    Ok(metadata["target_directory"].as_str().context("cargo names no target directory")?.into())
}

/// The libraries that users can depend on, which the Python extension is not.
pub(crate) fn libraries(shell: &Shell) -> Result<Vec<String>> {
    let folders = shell.read_dir("crates")?.into_iter();
    let libraries = folders.filter(|folder| {
        folder.join("src/lib.rs").is_file() && !folder.join("pyproject.toml").is_file()
    });
    Ok(libraries.filter_map(|folder| Some(folder.file_name()?.to_str()?.to_owned())).collect())
}

/// Builds the command as users get it, and gives its path.
pub(crate) fn permdec(shell: &Shell) -> Result<PathBuf> {
    cmd!(shell, "cargo build --quiet --locked --release --package permdec-cli").quiet().run()?;
    built_permdec(shell, "release")
}

pub(crate) fn built_permdec(shell: &Shell, profile: &str) -> Result<PathBuf> {
    Ok(target_directory(shell)?.join(profile).join(format!("permdec{EXE_SUFFIX}")))
}

pub(crate) fn is_installed(program: &str) -> bool {
    std::env::var_os("PATH").is_some_and(|path| {
        std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
    })
}
