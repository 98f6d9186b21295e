//! Arguments that several commands take.

use std::time::Duration;

use anyhow::{Context, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use gf::Notation;
use permdec::{Budget, Search};

use crate::progress;

pub(crate) const FAMILY: &str = "Where errors may lie: x-burst, y-burst, orbit-burst, weight:R, \
                                 burst:L or sets:FILE, or several joined by commas";
pub(crate) const PDSET: &str = "Take the code, the family and the permutations from a PD-set file";

#[derive(Args, Default)]
pub(crate) struct Threads {
    /// The number of threads, which never changes a result [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Threads {
    pub(crate) fn start(&self) -> anyhow::Result<()> {
        let threads = self.threads.map_or(0, usize::from);
        let advice = || format!("cannot start {threads} threads: give a smaller --threads");
        ensure!(fit_in_memory(threads), "{}, as they would pass the limit on memory", advice());
        // With the main thread as a worker, one thread never hands its words to another core.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
        pool.build_global().with_context(|| match threads {
            0 => "cannot start a thread for each core: give --threads".to_owned(),
            _ => advice(),
        })
    }
}

/// Threads that only just start leave no address space to work in, and a failed allocation aborts.
#[cfg(unix)]
fn fit_in_memory(threads: usize) -> bool {
    /// A stack and a block of words; and glibc's arenas, of which each core gets up to eight.
    const MIB_A_THREAD: usize = 6;
    const MIB_AN_ARENA: usize = 64;
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let need = threads * MIB_A_THREAD + threads.min(8 * cores) * MIB_AN_ARENA;
    let limit = rustix::process::getrlimit(rustix::process::Resource::As).current;
    threads <= cores || limit.is_none_or(|bytes| need as u64 <= bytes >> 20)
}

#[cfg(not(unix))]
fn fit_in_memory(_: usize) -> bool {
    true
}

#[derive(Args)]
pub(crate) struct SearchArgs {
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    /// Search for this long at most
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    #[command(flatten)]
    pub(crate) threads: Threads,
}

impl SearchArgs {
    /// Runs a search that the time, Ctrl-C or SIGTERM may cut short.
    pub(crate) fn run<T>(&self, search: impl FnOnce(&Budget) -> T) -> T {
        progress::keep_results_on_signal();
        progress::watched(|budget| search(&budget.clone().with_time(self.time)))
    }
}

#[derive(Args)]
pub(crate) struct SetSearchArgs {
    /// Without --time, a seed gives one result everywhere
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Search for this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) time: Option<Duration>,
    /// Search for this many rounds [default: 40, unless --time is given]
    #[arg(long, value_name = "N")]
    rounds: Option<usize>,
    #[command(flatten)]
    pub(crate) threads: Threads,
}

impl SetSearchArgs {
    pub(crate) fn settings(&self, default_rounds: usize) -> Search {
        let rounds = self.rounds.or(self.time.is_none().then_some(default_rounds));
        rounds.into_iter().fold(Search::new().seed(self.seed), Search::rounds)
    }
}

/// A parser for the names of a library's values.
pub(crate) fn one_of<T: Clone + Send + Sync>(
    values: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|(name, _)| name)).try_map(|given| {
        let found = values.iter().find(|(name, _)| *name == given);
        found.map(|(_, value)| value.clone()).ok_or("unknown name")
    })
}

pub(crate) fn notation() -> impl TypedValueParser<Value = Notation> {
    use Notation::{Gap, Integer, Polynomial, Power};
    one_of(&[("integer", Integer), ("power", Power), ("polynomial", Polynomial), ("gap", Gap)])
}

fn seconds(text: &str) -> anyhow::Result<Duration> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}
