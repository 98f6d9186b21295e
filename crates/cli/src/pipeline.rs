//! A stream of words through all threads, in order and in bounded memory.
//!
//! Each thread cuts the next block from the input, then parses and answers it while others do the
//! same. Whichever finds the oldest unwritten answer ready writes it.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Barrier, Condvar, Mutex, MutexGuard, PoisonError};

use agcode::LinearCode;
use anyhow::{Context, Result};
use clap::Args;
use formats::{Batch, Block, WordFormat, WordPrinter, WordReader};
use gf::{Notation, Symbol};

use crate::input::Input;
use crate::options::{Threads, notation, one_of};
use crate::report;

/// A block holds this many symbols, which stay in the cache, or else `WORDS_A_BLOCK`.
const SYMBOLS_A_BLOCK: usize = 1 << 17;
/// The kernels run on many words at once: on the first number if memory allows, else on the second.
const WORDS_A_BLOCK: (usize, usize) = (256, 64);
/// Memory allows this many symbols in a block, and in the blocks of all threads.
const MOST_SYMBOLS: (usize, usize) = (1 << 21, 1 << 24);
/// How far reading may run ahead of writing, in blocks for each thread.
const BLOCKS_AHEAD: usize = 3;

#[derive(Args)]
pub(crate) struct Stream {
    /// The input, one word a line [default: standard input]
    file: Option<PathBuf>,
    /// The form of both input and output. Text has symbols in any notation, and ? for an erasure.
    /// Raw has one byte a symbol (two, low first, above order 256), with no separators
    #[arg(long, default_value = "text",
          value_parser = one_of(&[("text", WordFormat::Text), ("raw", WordFormat::Raw)]))]
    pub(crate) format: WordFormat,
    /// How to write symbols in text
    #[arg(long, default_value = "integer", value_parser = notation())]
    notation: Notation,
    #[command(flatten)]
    pub(crate) threads: Threads,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reads {
    Messages,
    ReceivedWords,
}

/// A batch to answer. Each thread keeps one, and with it the memory.
#[derive(Default)]
pub(crate) struct Job<S> {
    pub(crate) batch: Batch<S>,
    pub(crate) scratch: Vec<S>,
    pub(crate) answer: Answer,
}

#[derive(Default)]
pub(crate) struct Answer {
    pub(crate) out: Vec<u8>,
    pub(crate) notes: Vec<String>,
    /// What ends the run, once the words before it are written.
    refusal: Option<anyhow::Error>,
}

type Work<'a, S> = dyn Fn(&mut Job<S>, &WordPrinter<S>) -> Result<()> + Sync + 'a;

impl Stream {
    /// Lets `work` answer each batch of the input, and writes the answers.
    pub(crate) fn answer<S: Symbol>(
        &self,
        code: &LinearCode<S>,
        reads: Reads,
        work: &Work<'_, S>,
    ) -> Result<()> {
        let printer = WordPrinter::new(code.field(), self.format, self.notation)?;
        let Input { name, bytes, watch } = Input::open(self.file.as_deref())?;
        let width = if reads == Reads::Messages { code.dimension() } else { code.length() };
        let reader = WordReader::new(bytes, code.field(), width, self.format);
        let reader = reader.with_context(|| format!("cannot read {name}"))?;
        let reader = if reads == Reads::Messages { reader } else { reader.with_erasures() };

        let threads = rayon::current_num_threads();
        let most_words = words_a_block(code.length(), threads);
        let cutter = Mutex::new(Cutter { reader, blocks: 0, has_more: true, was_idle: false });
        let next = |block: &mut Block<S>, outbox: &Outbox| {
            let mut cutter = lock(&cutter);
            // A read after an idle spell may block, and must not hold up the end of the run.
            let ahead = if cutter.was_idle { 0 } else { BLOCKS_AHEAD * threads };
            (cutter.has_more && outbox.wait_for(cutter.blocks.saturating_sub(ahead as u64)))
                .then(|| cutter.cut(block, most_words, &|| watch.is_idle()))
        };
        let (outbox, all_started) = (Outbox::default(), Barrier::new(threads));
        rayon::broadcast(|_| {
            // Or a thread might start this loop from within a task that it took from another's batch.
            all_started.wait();
            let (mut block, mut job, _guard) =
                (Block::default(), Job::default(), EndOnPanic(&outbox));
            while let Some(number) = next(&mut block, &outbox) {
                let parsed = block.parse(&mut job.batch).map_err(anyhow::Error::from);
                job.answer.notes.extend(
                    job.batch
                        .remarks()
                        .iter()
                        .map(|line| formats::plain(&format!("{name}: {line}"))),
                );
                job.answer.refusal =
                    work(&mut job, &printer).and(parsed).with_context(|| name.clone()).err();
                job.answer = outbox.post(number, std::mem::take(&mut job.answer));
            }
        });
        lock(&outbox.state).ending.take().unwrap_or(Ok(()))
    }
}

fn words_a_block(length: usize, threads: usize) -> usize {
    let (best, least) = WORDS_A_BLOCK;
    let wanted = (SYMBOLS_A_BLOCK / length).max(1).next_multiple_of(best);
    let allowed = MOST_SYMBOLS.0.min(MOST_SYMBOLS.1 / threads);
    wanted.min((allowed / length).max(1).next_multiple_of(least))
}

struct Cutter<S> {
    reader: WordReader<'static, S>,
    blocks: u64,
    has_more: bool,
    was_idle: bool,
}

impl<S: Symbol> Cutter<S> {
    /// Fills the next block, and returns its number.
    fn cut(&mut self, block: &mut Block<S>, most_words: usize, is_idle: &dyn Fn() -> bool) -> u64 {
        let was_idle = Cell::new(false);
        self.has_more = self.reader.cut(block, most_words, || {
            was_idle.set(is_idle());
            was_idle.get()
        });
        (self.was_idle, self.blocks) = (was_idle.get(), self.blocks + 1);
        self.blocks - 1
    }
}

/// Takes answers in any order, and writes them by their numbers.
#[derive(Default)]
struct Outbox {
    state: Mutex<Waiting>,
    changed: Condvar,
}

#[derive(Default)]
struct Waiting {
    written: u64,
    ready: BTreeMap<u64, Answer>,
    spare: Vec<Answer>,
    /// Set by a refusal or a closed pipe.
    ending: Option<Result<()>>,
}

impl Outbox {
    /// Waits until this many answers are written, and says whether the run goes on.
    fn wait_for(&self, written: u64) -> bool {
        let is_early = |state: &mut Waiting| state.written < written && state.ending.is_none();
        self.changed
            .wait_while(lock(&self.state), is_early)
            .is_ok_and(|state| state.ending.is_none())
    }

    /// Returns an empty answer in exchange.
    fn post(&self, number: u64, answer: Answer) -> Answer {
        let mut state = lock(&self.state);
        state.ready.insert(number, answer);
        while let (None, oldest) = (&state.ending, state.written)
            && let Some(mut answer) = state.ready.remove(&oldest)
        {
            drop(state);
            answer.notes.drain(..).for_each(report::note);
            let printed = report::print(&answer.out).context("cannot write the output");
            let outcome = printed.and(answer.refusal.take().map_or(Ok(()), Err));
            answer.out.clear();
            state = lock(&self.state);
            if outcome.is_err() || report::is_unread() {
                state.ending = Some(outcome);
            }
            state.written += 1;
            state.spare.push(answer);
            self.changed.notify_all();
        }
        state.spare.pop().unwrap_or_default()
    }
}

/// Keeps the other threads from waiting for an answer that will never come.
struct EndOnPanic<'a>(&'a Outbox);

impl Drop for EndOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            lock(&self.0.state).ending = Some(Ok(()));
            self.0.changed.notify_all();
        }
    }
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
