//! The command, run as a user runs it.

mod files;
mod inputs;
#[cfg(unix)]
mod manual;
mod maps_and_curves;
mod naming;
#[cfg(unix)]
mod pipes;
mod results;
mod searches;
#[cfg(unix)]
mod signals;
mod simulation;
mod words;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

const PERMDEC: &str = env!("CARGO_BIN_EXE_permdec");
const GOLAY: &str = "--field 2 --generator samples/golay24.txt --group samples/m24.txt";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A scratch folder that holds the samples and the test data.
struct Desk(tempfile::TempDir);

struct Run {
    status: i32,
    bytes: Vec<u8>,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().expect("a scratch folder"));
        for (name, source) in [("samples", "samples"), ("data", "crates/cli/tests/data")] {
            std::fs::create_dir(desk.0.path().join(name)).expect("a new folder");
            for file in std::fs::read_dir(root().join(source))
                .expect("the folder")
                .flatten()
                .filter(|file| file.path().is_file())
            {
                std::fs::copy(file.path(), desk.0.path().join(name).join(file.file_name()))
                    .expect("a copy");
            }
        }
        desk
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).expect("a written file");
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).expect("a text file")
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PERMDEC);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        finish(&mut self.command(arguments), input.as_ref())
    }

    /// The output of a run that must succeed.
    fn ok(&self, arguments: &str, input: impl AsRef<[u8]>) -> String {
        let run = self.run(arguments, input);
        assert_eq!(run.status, 0, "{arguments}: {}", run.err);
        run.out
    }

    fn refuses(&self, arguments: &str, input: impl AsRef<[u8]>, cause: &str) -> Run {
        let run = self.run(arguments, input);
        assert!(
            run.status == 2 && run.err.contains(cause),
            "{arguments}: status {}: {}",
            run.status,
            run.err
        );
        run
    }
}

fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().expect("the command starts");
    let mut stdin = child.stdin.take().expect("a pipe");
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().expect("the command ends")
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run {
        status: output.status.code().unwrap_or(-1),
        out: text(&output.stdout),
        err: text(&output.stderr),
        bytes: output.stdout,
    }
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).expect("JSON")
}
