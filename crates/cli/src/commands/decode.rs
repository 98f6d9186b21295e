use std::fmt;
use std::sync::Mutex;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use formats::{
    Batch, DecodedWord, WordFormat, WordPrinter, code_name, counted, decoder_name, set_size,
    stage_name, status_name,
};
use gf::Symbol;
use itertools::Itertools;
use permdec::{Budget, Code, Decoder, Error, Stage, Status};

use crate::code::CodeArgs;
use crate::family::{DecoderArgs, explained};
use crate::options::Threads;
use crate::pipeline::{Job, Reads, Stream, lock};
use crate::progress;
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin};

/// Correct errors and erasures
#[derive(Args)]
#[command(after_help = "\
With neither --errors nor --pdset, it corrects any word with 2·errors + erasures < d.

Examples:
  permdec decode --q 4 --gamma 32 samples/damaged.txt
  permdec decode --q 4 --gamma 32 --errors x-burst --json samples/damaged.txt
  echo '1 ? 3 0 0 0 ? 0' | permdec decode --q 2 --gamma 5 --output message
  echo 1101001 | permdec decode --field 2 --cyclic x^3+x+1 --length 7")]
pub(crate) struct Decode {
    #[command(flatten)]
    decoder: DecoderArgs,
    /// What to write for a decoded word
    #[arg(long, default_value = "codeword")]
    output: Output,
    /// Print a JSON object for each word
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    stream: Stream,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Output {
    Codeword,
    Message,
}

impl OnCode for Decode {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (self.code.or_file(self.decoder.pdset.as_deref()), Some(&self.stream.threads))
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        let is_raw = self.stream.format == WordFormat::Raw;
        ensure!(!(is_raw && self.json), "--json cannot be used with --format raw");
        let (decoder, tally) = (&self.decoder.choose(&named)?, Mutex::new(Tally::default()));
        let budget = progress::in_stream();
        self.stream.answer(decoder.code(), Reads::ReceivedWords, &|job, printer| {
            if self.json {
                job.scratch.clone_from(&job.batch.symbols);
            }
            let (statuses, outcome) = decode(&named.code, decoder, &mut job.batch, &budget);
            self.write(decoder, job, &statuses, printer)?;
            lock(&tally).add(&statuses, &job.batch);
            outcome
        })?;
        let (tally, code, name) = (lock(&tally), decoder.code(), decoder_name(decoder));
        let set = decoder.family().map(|_| format!(" with {}", set_size(decoder.pd_set())));
        let (set, engine) = (set.unwrap_or_default(), code.field().engine());
        report::note(format_args!("{}, {name}{set}, {engine} engine\n{tally}", code_name(code)));
        Ok(Ending::success_if(tally.ambiguous + tally.uncorrectable == 0))
    }
}

/// The statuses of a batch's words, up to one that is past a limit.
fn decode<S: Symbol>(
    code: &Code<S>,
    decoder: &Decoder<S>,
    batch: &mut Batch<S>,
    budget: &Budget,
) -> (Vec<Status>, Result<()>) {
    let error = match decoder.decode_batch_within(&mut batch.symbols, &batch.erasures, budget) {
        Ok(statuses) => return (statuses, Ok(())),
        Err(error) => error,
    };
    let Error::Unsettled { before, .. } = &error else { return (Vec::new(), Err(error.into())) };
    let (statuses, number) = (before.clone(), batch.first + before.len() as u64 + 1);
    (statuses, Err(explained(&error, code).context(format!("word {number}"))))
}

impl Decode {
    fn write<S: Symbol>(
        &self,
        decoder: &Decoder<S>,
        Job { batch, scratch, answer }: &mut Job<S>,
        statuses: &[Status],
        printer: &WordPrinter<S>,
    ) -> Result<()> {
        let (code, length) = (decoder.code(), decoder.code().length());
        for (index, (word, &status)) in batch.symbols.chunks(length).zip(statuses).enumerate() {
            if self.json {
                let (received, erasures) =
                    (&scratch[index * length..][..length], batch.erasures_of(index));
                DecodedWord { received, erasures, status, word }
                    .write_json(&mut answer.out, decoder)?;
                continue;
            }
            if !matches!(status, Status::Decoded { .. }) {
                let (number, name) = (batch.first + index as u64 + 1, status_name(status));
                if self.stream.format == WordFormat::Text {
                    answer.out.extend(name.bytes().chain([b'\n']));
                    continue;
                }
                answer.notes.push(format!("word {number}: {name}"));
            }
            if self.output == Output::Message {
                let message = code.information_set().iter().map(|&position| word[position]);
                printer.word(&mut answer.out, &message.collect_vec(), &[]);
            } else {
                printer.word(&mut answer.out, word, &[]);
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Tally {
    stages: Vec<(Stage, u64)>,
    ambiguous: u64,
    uncorrectable: u64,
    errors: u64,
    erasures: u64,
}

impl Tally {
    fn add<S>(&mut self, statuses: &[Status], batch: &Batch<S>) {
        for (index, status) in statuses.iter().enumerate() {
            match *status {
                Status::Decoded { stage, errors, .. } => {
                    match self.stages.iter_mut().find(|(seen, _)| *seen == stage) {
                        Some((_, count)) => *count += 1,
                        None => self.stages.push((stage, 1)),
                    }
                    self.errors += errors as u64;
                    self.erasures += batch.erasures_of(index).len() as u64;
                }
                Status::Ambiguous => self.ambiguous += 1,
                Status::Uncorrectable => self.uncorrectable += 1,
            }
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decoded: u64 = self.stages.iter().map(|(_, count)| count).sum();
        let words = counted(decoded + self.ambiguous + self.uncorrectable, "word");
        write!(f, "decoded {decoded} of {words}")?;
        if decoded > 0 {
            let stages = self.stages.iter().sorted_by_key(|(stage, _)| *stage as usize);
            let stages = stages.map(|(stage, count)| format!("{} {count}", stage_name(*stage)));
            write!(f, " ({}): corrected {}", stages.format(", "), counted(self.errors, "error"))?;
        }
        if self.erasures > 0 {
            write!(f, " and filled {}", counted(self.erasures, "erasure"))?;
        }
        let failures = [(self.ambiguous, "ambiguous"), (self.uncorrectable, "uncorrectable")];
        let mut failures = failures.iter().filter(|(count, _)| *count > 0);
        failures.try_for_each(|(count, name)| write!(f, "; {count} {name}"))
    }
}
