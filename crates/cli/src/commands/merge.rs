use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use formats::Shards;

use crate::input::Input;
use crate::report::Ending;
use crate::results::ResultArgs;

/// Join the shards of a simulation, or put several simulations in one plot
#[derive(Args)]
#[command(after_help = "\
Example:
  for i in 0 1; do permdec simulate --q 3 --gamma 13 --channel symmetric:0.2 --words 1000 --shard $i/2 --json > shard$i.jsonl; done
  permdec merge shard0.jsonl shard1.jsonl")]
pub(crate) struct Merge {
    /// Outputs of `permdec simulate --json`, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    results: ResultArgs,
}

impl Merge {
    pub(crate) fn run(&self) -> Result<Ending> {
        let mut shards = Shards::default();
        for path in &self.files {
            let Input { name, bytes, .. } = Input::whole(path)?;
            let text = formats::read_text(bytes).with_context(|| format!("cannot read {name}"))?;
            shards.add(&name, &text)?;
        }
        let merged = shards.merge()?;
        let name_width =
            merged.iter().map(|result| result.channel.chars().count()).fold(0, usize::max);
        self.results.report(name_width, merged.into_iter().map(Ok))
    }
}
