//! Times of the `permdec` command, start-up included, from a file to the null device.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Result, ensure};
use xshell::{Cmd, Shell};

use super::figure::{Figure, Gap, or_failed};
use super::job::Job;
use crate::workspace::is_installed;

/// The input is one checked batch of about this many symbols, repeated.
const BATCH_SYMBOLS: usize = 1 << 22;
/// Runs are repeated until they have lasted this long together. A shared machine has slow spells of
/// a second or two.
const SAMPLE_SECONDS: f64 = 4.0;
const MOST_RUNS: usize = 40;
/// A first run that takes longer counts as a failure.
const LIMIT_SECONDS: &str = "60";

/// What shares the words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Workers {
    OneThread,
    TwoThreads,
    TwoProcesses,
}

pub(super) struct Command {
    shell: Shell,
    permdec: PathBuf,
    known: RefCell<HashMap<(Job, Workers), Figure>>,
}

impl Command {
    pub(super) fn new(shell: Shell, permdec: PathBuf) -> Self {
        Self { shell, permdec, known: RefCell::default() }
    }

    /// Seconds for one word of a long stream, on one thread.
    pub(super) fn per_word(&self, job: &Job) -> Figure {
        self.per_word_on(job, Workers::OneThread)
    }

    pub(super) fn per_word_on(&self, job: &Job, workers: Workers) -> Figure {
        let measure = || {
            let (processes, threads) = match workers {
                Workers::OneThread => (1, 1),
                Workers::TwoThreads => (1, 2),
                Workers::TwoProcesses => (2, 1),
            };
            let words = BATCH_SYMBOLS.div_ceil(job.code.length);
            let repeats = if job.code.has_byte_symbols() { 16 } else { 4 };
            let arguments = self.stage(job, words, repeats / processes)?;
            let seconds = self.least(&format!("{arguments} --threads {threads}"), processes)?;
            Ok(seconds / (words * repeats) as f64)
        };
        let mut known = self.known.borrow_mut();
        *known.entry((job.clone(), workers)).or_insert_with(|| or_failed(measure()))
    }

    /// The same where a word takes so long that a few are enough. Start-up is taken off.
    pub(super) fn per_slow_word(&self, job: &Job) -> Figure {
        const WORDS: usize = 4;
        let arguments = self.stage(job, WORDS + 1, 1);
        let seconds = arguments.and_then(|all| self.least(&format!("{all} --threads 1"), 1));
        Ok((or_failed(seconds)? - self.start_up(job)?) / WORDS as f64)
    }

    /// Seconds for a stream of one word, on one thread.
    pub(super) fn start_up(&self, job: &Job) -> Figure {
        let arguments = self.stage(job, 1, 1);
        or_failed(
            arguments.and_then(|arguments| self.least(&format!("{arguments} --threads 1"), 1)),
        )
    }

    /// The most memory in use, in MiB, for a stream of this many words. It needs GNU time.
    pub(super) fn memory(&self, job: &Job, words: usize) -> Figure {
        if !is_installed("time") {
            return Err(Gap::Unavailable);
        }
        let measure = || {
            let arguments = format!("{} --threads 1", self.stage(job, words, 1)?);
            let time = self.shell.cmd("time").args(["-f", "%M", "-o", "peak"]).arg(&self.permdec);
            time.args(arguments.split_whitespace()).output()?;
            Ok(self.shell.read_file("peak")?.trim().parse::<f64>()? / 1024.0)
        };
        or_failed(measure())
    }

    /// Seconds for a command that prints a JSON object with this value under `key`.
    pub(super) fn answer(&self, arguments: &str, key: &str, expected: &str) -> Figure {
        let measure = || {
            let answer: serde_json::Value = serde_json::from_slice(&self.output(arguments, &[])?)?;
            let found = answer[key].to_string();
            ensure!(found.trim_matches('"') == expected, "{arguments}: {key} is {found}");
            self.least(arguments, 1)
        };
        or_failed(measure())
    }

    /// The JSON object of a search that its `--time` may cut short, and that then exits with 1.
    pub(super) fn partial_answer(&self, arguments: &str) -> Result<serde_json::Value> {
        let command = self.shell.cmd(&self.permdec).args(arguments.split_whitespace());
        Ok(serde_json::from_slice(&command.ignore_status().output()?.stdout)?)
    }

    /// What the command prints, given this input.
    pub(super) fn output(&self, arguments: &str, input: &[u8]) -> Result<Vec<u8>> {
        let command = self.shell.cmd("timeout").arg(LIMIT_SECONDS).arg(&self.permdec);
        let command = command.args(arguments.split_whitespace()).stdin(input).ignore_status();
        let output = command.output()?;
        let summary = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "permdec {arguments}: {}\n{summary}", output.status);
        Ok(output.stdout)
    }

    pub(super) fn write_file(&self, name: &str, contents: &[u8]) -> Result<()> {
        Ok(self.shell.write_file(name, contents)?)
    }

    /// Checks the job on a batch of words, writes its input, and gives its arguments.
    fn stage(&self, job: &Job, words: usize, repeats: usize) -> Result<String> {
        if let Some(search) = job.search() {
            self.write_file(Job::SET_FILE, &self.output(&search, &[])?)?;
        }
        let input = job.checked_input(words, |arguments, input| self.output(arguments, input))?;
        self.write_file("input", &input.repeat(repeats))?;
        Ok(format!("{} input", job.arguments()))
    }

    /// The least time in which this many processes, started together, all end.
    fn least(&self, arguments: &str, processes: usize) -> Result<f64> {
        let start = || {
            let command: Cmd<'_> = self.shell.cmd(&self.permdec).args(arguments.split_whitespace());
            std::process::Command::from(command).stdout(Stdio::null()).stderr(Stdio::null()).spawn()
        };
        let mut times = Vec::new();
        while times.len() < MOST_RUNS && times.iter().sum::<f64>() < SAMPLE_SECONDS {
            let before = Instant::now();
            for child in (0..processes).map(|_| start()).collect::<Vec<_>>() {
                ensure!(child?.wait()?.success(), "permdec {arguments} fails");
            }
            times.push(before.elapsed().as_secs_f64());
        }
        Ok(times.into_iter().fold(f64::MAX, f64::min))
    }
}
