//! The programs in benches/peers. Each checks its own answers, and prints lines of a name, a tab
//! and seconds.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use xshell::{Cmd, Shell, cmd};

use super::figure::{Figure, Gap};
use crate::workspace::is_installed;

/// Seconds that a peer gets, with its start-up: for a group or a distance, and for anything else.
pub(super) const SEARCH_LIMIT: u32 = 15;
const LIMIT: u32 = 75;
/// The exit status of `timeout` when the time is up.
const TIMED_OUT: i32 = 124;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Peer {
    Limit,
    Isal,
    M4rie,
    Flint,
    Singular,
    Guava,
    Galois,
    GuavaBch,
    GaloisBch,
    /// SageMath's decoder, with the arguments of `ag_code.sage`.
    Sage(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum System {
    Sage,
    Guava,
}

/// What a program printed.
type Report = Result<String, Gap>;

pub(super) struct Peers {
    shell: Shell,
    sources: PathBuf,
    permdec: PathBuf,
    reports: RefCell<HashMap<Peer, Report>>,
}

impl Peers {
    pub(super) fn new(shell: &Shell, sources: PathBuf, permdec: &Path) -> Self {
        let shell = shell.clone();
        shell.set_var("OMP_NUM_THREADS", "1");
        shell.set_var("NUMBA_NUM_THREADS", "1");
        Self { shell, sources, permdec: permdec.to_owned(), reports: RefCell::default() }
    }

    /// The time that `peer` prints under this name.
    pub(super) fn time(&self, peer: Peer, name: &str) -> Figure {
        let mut reports = self.reports.borrow_mut();
        time_in(reports.entry(peer).or_insert_with(|| self.report(peer)), name)
    }

    /// The time in which a system finds that the `quantity` of a code is `expected`.
    pub(super) fn search(
        &self,
        system: System,
        code: &str,
        quantity: &str,
        expected: &str,
    ) -> Figure {
        let (shell, sources) = (&self.shell, &self.sources);
        let command = match system {
            System::Sage => {
                self.save("exported.py", &format!("export {code} --what generator --to sage"))?;
                self.sage("search.sage", SEARCH_LIMIT)?.args([quantity, expected])
            }
            System::Guava => {
                self.save("code.g", &format!("export {code} --what generator --to gap"))?;
                let question = format!("quantity := \"{quantity}\";; expected := {expected};;");
                shell.write_file("question.g", question).map_err(|_| Gap::Failed)?;
                self.guava(SEARCH_LIMIT)?
                    .args(["code.g", "question.g"])
                    .arg(sources.join("search.g"))
            }
        };
        time_in(&run(command, SEARCH_LIMIT), quantity)
    }

    fn report(&self, peer: Peer) -> Report {
        let (shell, sources) = (&self.shell, &self.sources);
        let command = match peer {
            Peer::Limit => {
                let command = self.compiled("limit", &[])?;
                require(works(cmd!(shell, "./limit")))?;
                command
            }
            Peer::Isal => self.compiled("isal", &["-lisal"])?,
            Peer::M4rie => self.compiled("m4rie", &["-lm4rie", "-lm4ri", "-lm"])?,
            Peer::Flint => self.compiled("flint", &["-lflint", "-lgmp"])?,
            Peer::Sage(arguments) => self.sage("ag_code.sage", LIMIT)?.args(arguments.split(' ')),
            Peer::Singular => {
                require(is_installed("Singular"))?;
                self.within(LIMIT).args(["Singular", "-q"]).arg(sources.join("ag_code.sing"))
            }
            Peer::Guava => {
                self.save("code.g", "export --q 3 --gamma 13 --to gap")?;
                self.guava(LIMIT)?.arg("code.g").arg(sources.join("permutation.g"))
            }
            Peer::GuavaBch => self.guava(LIMIT)?.arg(sources.join("bch.g")),
            Peer::GaloisBch => {
                require(works(cmd!(shell, "python3 -c 'import galois'")))?;
                self.within(LIMIT).arg("python3").arg(sources.join("bch.py"))
            }
            Peer::Galois => {
                require(works(cmd!(shell, "python3 -c 'import galois'")))?;
                let files = ["generator.json", "points.json", "set.json"];
                self.save(files[0], "export --q 8 --gamma 256 --to json --what generator")?;
                self.save(files[1], "export --q 8 --gamma 256 --to json --what points")?;
                self.save(files[2], "pdset --q 8 --gamma 256 --errors x-burst --paper")?;
                self.within(LIMIT).arg("python3").arg(sources.join("procedure.py")).args(files)
            }
        };
        run(command, LIMIT)
    }

    fn within(&self, seconds: u32) -> Cmd<'_> {
        self.shell.cmd("timeout").args(["--kill-after", "5"]).arg(seconds.to_string())
    }

    fn compiled(&self, name: &str, libraries: &[&str]) -> Result<Cmd<'_>, Gap> {
        let source = self.sources.join(format!("{name}.c"));
        require(works(cmd!(self.shell, "cc -O2 {source} -o {name} {libraries...}")))?;
        Ok(self.within(LIMIT).arg(format!("./{name}")))
    }

    fn sage(&self, script: &str, seconds: u32) -> Result<Cmd<'_>, Gap> {
        require(is_installed("sage"))?;
        // SageMath writes a file beside the script.
        self.shell.copy_file(self.sources.join(script), script).map_err(|_| Gap::Failed)?;
        Ok(self.within(seconds).args(["sage", script]))
    }

    fn guava(&self, seconds: u32) -> Result<Cmd<'_>, Gap> {
        let probe = cmd!(self.shell, "gap -q -b").stdin("QuitGap(LoadPackage(\"guava\") = true);");
        require(works(probe))?;
        Ok(self.within(seconds).args(["gap", "-q", "-b", "--quitonbreak"]))
    }

    /// Writes what our command prints to a file.
    fn save(&self, file: &str, arguments: &str) -> Result<(), Gap> {
        let output = self.shell.cmd(&self.permdec).args(arguments.split(' ')).output();
        output.and_then(|output| self.shell.write_file(file, output.stdout)).map_err(|error| {
            eprintln!("failed: {error}");
            Gap::Failed
        })
    }
}

fn works(command: Cmd<'_>) -> bool {
    command.quiet().ignore_stdout().ignore_stderr().run().is_ok()
}

fn require(is_available: bool) -> Result<(), Gap> {
    if is_available { Ok(()) } else { Err(Gap::Unavailable) }
}

fn run(command: Cmd<'_>, limit: u32) -> Report {
    let command = command.stdin("").ignore_status();
    let output = command.output().map_err(|_| Gap::Unavailable)?;
    match output.status.code() {
        Some(0) => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        // A program that ignores the first signal is killed, and `timeout` with it.
        Some(TIMED_OUT) | None => Err(Gap::NoAnswer(limit)),
        Some(_) => {
            eprintln!("failed: {command}\n{}", String::from_utf8_lossy(&output.stderr));
            Err(Gap::Failed)
        }
    }
}

pub(super) fn time_in(report: &Report, name: &str) -> Figure {
    let mut pairs = report.as_ref().map_err(|gap| *gap)?.lines().filter_map(|l| l.split_once('\t'));
    let seconds = pairs.find(|(key, _)| *key == name).map(|(_, seconds)| seconds.trim());
    seconds.and_then(|seconds| seconds.parse().ok()).ok_or(Gap::Failed)
}
