use anyhow::{Context, Result};
use clap::{Args, value_parser};
use formats::{ChannelResult, Shard, SweepStep, parse_sweep};
use gf::Symbol;
use itertools::Itertools;
use permdec::{Noise, SymmetricCode};

use crate::code::CodeArgs;
use crate::family::{DecoderArgs, explained, read_family};
use crate::options::Threads;
use crate::progress;
use crate::report::Ending;
use crate::results::ResultArgs;
use crate::start::{Named, OnCode, Origin};

/// Measure error rates on a channel
#[derive(Args)]
#[command(after_help = "\
Channels:
  FAMILY                          errors that fill one random support
  symmetric:P                     an error at each position with probability P
  erasure:P                       an erasure at each position with probability P
  gilbert-elliott:B:G[:EG:EB]     bursts: to the bad state with probability B, back with G;
                                  errors with probability EG (0) when good, EB (1) when bad
  A+B                             A, then B
One number may be a sweep: FROM..TO, or FROM..TO/STEP.
With neither --errors nor --pdset, it decodes up to the distance.
Ctrl-C keeps the counts so far and the plot, marked as cut short.

Examples:
  permdec simulate --q 3 --gamma 13 --channel symmetric:0.1..0.3/0.05 --words 2000 --plot rates.svg
  permdec simulate --q 4 --gamma 32 --order column --channel burst:24 --errors burst:24 --words 2000")]
pub(crate) struct Simulate {
    /// The channel; give it several times for several
    #[arg(long, required = true)]
    channel: Vec<String>,
    #[command(flatten)]
    decoder: DecoderArgs,
    /// The words to send through each channel, over all shards
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    words: u64,
    /// Word i depends on the seed and i alone
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Stop a channel once this many words have not come back right. The interval is then exact,
    /// and the rate is unbiased from N = 2
    #[arg(long, value_name = "N", conflicts_with = "shard", value_parser = value_parser!(u64).range(1..))]
    stop_after: Option<u64>,
    /// Send only the words i with i mod N = I, for `permdec merge` to join; I counts from 0
    #[arg(long, value_name = "I/N", default_value = "0/1")]
    shard: Shard,
    /// A name for this run's curves in a plot
    #[arg(long)]
    label: Option<String>,
    #[command(flatten)]
    results: ResultArgs,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Simulate {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (self.code.or_file(self.decoder.pdset.as_deref()), Some(&self.threads))
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        let sweeps = self.channel.iter().map(|text| {
            self.sweep(text, &named.code.known()).with_context(|| format!("--channel {text}"))
        });
        let steps: Vec<SweepStep> = sweeps.flatten_ok().try_collect()?;
        let steps = steps.into_iter().unique_by(|step| step.name.clone()).collect_vec();
        let decoder = self.decoder.choose(&named)?;
        let mut blank =
            ChannelResult::for_run(decoder.code(), decoder.family(), &steps, self.seed)?;
        blank.label.clone_from(&self.label);
        (blank.shard, blank.shards) = (self.shard.index(), self.shard.count());
        (blank.words_asked, blank.stop_after) = (self.words, self.stop_after);
        progress::keep_results_on_signal();
        let results = steps.iter().map(|step| {
            let measure = |budget: &_| blank.measure(&decoder, step, budget);
            let result = progress::during(&format!("{}: ", step.name), true, measure);
            result.map_err(|error| explained(&error, &named.code))
        });
        let name_width = steps.iter().map(|step| step.name.chars().count()).fold(0, usize::max);
        self.results.report(name_width, results)
    }
}

impl Simulate {
    fn sweep<S: Symbol>(&self, text: &str, code: &SymmetricCode<S>) -> Result<Vec<SweepStep>> {
        let steps = parse_sweep(text, |family| read_family(family, code))?;
        steps.iter().try_for_each(|step| Noise::new(code, &step.channel, self.seed).map(drop))?;
        Ok(steps)
    }
}
