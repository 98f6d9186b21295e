use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;

use super::channel_result::{ChannelResult, ResultError};

/// The most missing shards that a message names.
const MOST_NAMED: usize = 20;

/// Results gathered from several texts, to be joined. Runs that are already whole pass through.
#[derive(Clone, Debug, Default)]
pub struct Shards {
    lines: Vec<(Origin, ChannelResult)>,
}

/// Where a result was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The name of the text.
    pub name: String,
    /// The line, from 1.
    pub line: usize,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: line {}", self.name, self.line)
    }
}

/// Why results cannot be joined.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum MergeError {
    #[error("{name} is empty, so its shard is missing")]
    Empty { name: String },
    #[error("{at}: {cause}")]
    Line { at: Origin, cause: ResultError },
    #[error("{at}: shard {index}/{count} is mismatched: it differs from {first} in its {what}")]
    Mismatched { at: Origin, index: u64, count: u64, first: Origin, what: &'static str },
    #[error("{at}: shard {index}/{count} of {channel} is repeated from {first}")]
    Repeated { at: Origin, index: u64, count: u64, channel: String, first: Origin },
    #[error("{channel} is missing shard {}", indices.iter().map(|i| format!("{i}/{count}")).join(", "))]
    Missing { channel: String, indices: Vec<u64>, count: u64 },
    #[error(
        "every shard was cut short: {found} of {expected} channels are there, and the rest are missing"
    )]
    CutShort { expected: usize, found: usize },
}

impl Shards {
    /// Adds the JSON lines of a text. Messages call it `name`.
    pub fn add(&mut self, name: &str, text: &str) -> Result<(), MergeError> {
        if text.trim().is_empty() {
            return Err(MergeError::Empty { name: name.to_owned() });
        }
        for (text, line) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(1..) {
            let at = Origin { name: name.to_owned(), line };
            match text.parse() {
                Ok(result) => self.lines.push((at, result)),
                Err(_) if text.trim().is_empty() => {}
                Err(cause) => return Err(MergeError::Line { at, cause }),
            }
        }
        Ok(())
    }

    /// One whole result for each channel of each run, in the order of their first lines.
    pub fn merge(&self) -> Result<Vec<ChannelResult>, MergeError> {
        let sharded = self.lines.iter().find(|(_, result)| result.shards > 1);
        if let Some(first) = sharded {
            self.lines.iter().try_for_each(|line| check_same_run(first, line))?;
        }
        let key = |r: &ChannelResult| {
            let names = (r.run.clone(), r.streams.clone(), r.channel.clone());
            (names, r.seed, r.words_asked, r.stop_after)
        };
        let mut groups = self.lines.iter().into_group_map_by(|(_, result)| key(result));
        let groups = self.lines.iter().filter_map(|(_, result)| groups.remove(&key(result)));
        let merged: Vec<_> = groups.map(|shards| join(&shards)).try_collect()?;
        match sharded {
            Some((_, first)) if first.channels != merged.len() => {
                Err(MergeError::CutShort { expected: first.channels, found: merged.len() })
            }
            _ => Ok(merged),
        }
    }
}

fn check_same_run(
    (first_at, first): &(Origin, ChannelResult),
    (at, other): &(Origin, ChannelResult),
) -> Result<(), MergeError> {
    let differences = [
        (other.shards != first.shards, "number of shards"),
        (other.seed != first.seed, "seed"),
        (other.words_asked != first.words_asked, "--words"),
        (
            other.run != first.run && other.streams.is_some() == first.streams.is_some(),
            "code, decoder or channels",
        ),
        (other.streams != first.streams, "random streams, so another build of permdec ran it"),
    ];
    let Some((_, what)) = differences.into_iter().find(|(differs, _)| *differs) else {
        return Ok(());
    };
    let (index, count) = (other.shard, other.shards);
    Err(MergeError::Mismatched { at: at.clone(), index, count, first: first_at.clone(), what })
}

fn join(shards: &[&(Origin, ChannelResult)]) -> Result<ChannelResult, MergeError> {
    let (mut total, mut seen) = (shards[0].1.clone(), BTreeMap::new());
    let (channel, count) = (total.channel.clone(), total.shards);
    for (at, ChannelResult { shard: index, .. }) in shards {
        if let Some(first) = seen.insert(*index, at) {
            let (at, first) = (at.clone(), first.clone());
            return Err(MergeError::Repeated { at, index: *index, count, channel, first });
        }
    }
    let indices = (0..count).filter(|i| !seen.contains_key(i)).take(MOST_NAMED).collect_vec();
    if !indices.is_empty() {
        return Err(MergeError::Missing { channel, indices, count });
    }
    for (_, shard) in &shards[1..] {
        total.cut_short |= shard.cut_short;
        total.words += shard.words;
        total.correct += shard.correct;
        total.miscorrected += shard.miscorrected;
        total.ambiguous += shard.ambiguous;
        total.uncorrectable += shard.uncorrectable;
    }
    (total.shard, total.shards) = (0, 1);
    total.estimate();
    Ok(total)
}
