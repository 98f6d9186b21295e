use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use serde_json::Value;
use tempfile::TempDir;
use xshell::{Shell, cmd};

use super::command::Command;
use super::library::Library;
use super::peers::Peers;

/// The three sources of figures. Each measures on demand, and nothing twice.
pub(super) struct Instruments {
    pub(super) command: Command,
    pub(super) library: Library,
    pub(super) peers: Peers,
    /// For a section that builds a program of its own: the checkout, and cargo's profile.
    pub(super) build: (Shell, String),
    _folder: TempDir,
}

impl Instruments {
    /// Builds all that is timed, with this profile of cargo's.
    pub(super) fn new(at_root: &Shell, profile: &str) -> Result<Self> {
        let (folder, in_folder) = (tempfile::tempdir()?, at_root.clone());
        let benches = at_root.current_dir().join("benches");
        in_folder.change_dir(folder.path());
        in_folder.copy_file(benches.join("codes/residue48.txt"), ".")?;
        let built = build(at_root, profile)?;
        let path =
            |name: &str| built.get(name).cloned().with_context(|| format!("{name} is not built"));
        Ok(Self {
            peers: Peers::new(&in_folder, benches.join("peers"), &path("permdec")?),
            library: Library::new(&in_folder, path("kernels")?, path("decoders")?),
            command: Command::new(in_folder, path("permdec")?),
            build: (at_root.clone(), profile.to_owned()),
            _folder: folder,
        })
    }
}

/// The programs, by name. One call of cargo builds the libraries once, where three would not.
fn build(shell: &Shell, profile: &str) -> Result<HashMap<String, PathBuf>> {
    let targets =
        "--package permdec-cli --package benches --bin permdec --bench kernels --bench decoders";
    let build = cmd!(
        shell,
        "cargo build --locked --profile {profile} --message-format json-render-diagnostics"
    );
    let program = |line: &str| {
        let message: Value = serde_json::from_str(line).ok()?;
        Some((
            message["target"]["name"].as_str()?.to_owned(),
            message["executable"].as_str()?.into(),
        ))
    };
    Ok(build.args(targets.split(' ')).read()?.lines().filter_map(program).collect())
}
