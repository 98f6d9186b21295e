use std::io::{self, Write};
use std::str::FromStr;

use gf::Symbol;
use itertools::Itertools;
use permdec::{Budget, Decoder, ErrorRate, Family, Noise, SymmetricCode, Verdict};
use serde::{Deserialize, Serialize};

use crate::names::{code_name, decoder_name};
use crate::pd_set_file::{PdSetFileError, describe};
use crate::sweep::SweepStep;

/// What one run counted on one channel: a line of JSON, or a row of CSV.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ChannelResult {
    /// The channel's name.
    pub channel: String,
    /// The words that were sent. The next four fields add up to it.
    pub words: u64,
    /// Those that were decoded to themselves.
    pub correct: u64,
    /// Those that were decoded to another codeword.
    pub miscorrected: u64,
    /// Those that several codewords explained.
    pub ambiguous: u64,
    /// Those that none did.
    pub uncorrectable: u64,
    /// The [`ErrorRate`] of words that did not come back right, as [`Self::estimate`] last set it.
    pub error_rate: f64,
    /// The lower end of its 95% interval.
    pub error_rate_low: f64,
    /// The upper end.
    pub error_rate_high: f64,
    /// The code's name.
    pub code: String,
    /// What the decoder corrects.
    pub decoder: String,
    /// A name for the run's curves in a plot.
    pub label: Option<String>,
    /// The channel's name, with `*` for the number that is swept.
    pub sweep: String,
    /// That number.
    pub parameter: Option<f64>,
    /// The seed.
    pub seed: u64,
    /// The index of the [`Shard`].
    pub shard: u64,
    /// The number of shards.
    pub shards: u64,
    /// The words to send over all shards.
    pub words_asked: u64,
    /// How many channels the run had, so that a shard that was cut short shows.
    pub channels: usize,
    /// A fingerprint of the code, the decoder and the channels.
    pub run: String,
    /// The failure at which the channel was to stop.
    pub stop_after: Option<u64>,
    /// A fingerprint of what the seed draws in the build that ran. The first release has none.
    pub streams: Option<String>,
    /// Whether the run was interrupted, so that these are the counts of its first words.
    #[serde(default)]
    pub cut_short: bool,
}

/// Why a text is not a [`ChannelResult`] or a [`Shard`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum ResultError {
    #[error("not a line of `permdec simulate --json`: {cause}")]
    Malformed { column: usize, cause: String },
    #[error("the counts do not add up to the words")]
    Counts,
    #[error("expected I/N, such as 0/8")]
    ShardSyntax,
    #[error("there is no shard {index}/{count}: I counts from 0, and must be below N")]
    NoSuchShard { index: u64, count: u64 },
    #[error("shard {index}/{count} is mismatched: it has {found} words, not {expected}")]
    Share { index: u64, count: u64, expected: u64, found: u64 },
}

impl ChannelResult {
    /// An empty result that names the code, and has the fingerprints by which the shards of a run
    /// know each other. `family` is the decoder's, if it has one.
    pub fn for_run<S: Symbol>(
        code: &SymmetricCode<S>,
        family: Option<&Family>,
        steps: &[SweepStep],
        seed: u64,
    ) -> Result<Self, PdSetFileError> {
        let channels = steps.iter().map(|step| &step.channel).collect_vec();
        let digests = channels
            .iter()
            .map(|channel| Noise::new(code, channel, seed).map(|noise| noise.digest()));
        let digests: Vec<u64> = digests.try_collect()?;
        let run = format!("{} {family:?} {channels:?}", describe(code)?);
        Ok(Self {
            code: code_name(code),
            seed,
            shards: 1,
            channels: steps.len(),
            run: fingerprint(&run),
            streams: Some(fingerprint(&digests.iter().join(" "))),
            ..Self::default()
        })
    }

    /// A copy of this empty result, with the counts of its shard's words through one channel.
    pub fn measure<S: Symbol>(
        &self,
        decoder: &Decoder<S>,
        step: &SweepStep,
        budget: &Budget,
    ) -> Result<Self, permdec::Error> {
        let (channel, sweep, parameter) = (step.name.clone(), step.sweep.clone(), step.parameter);
        let mut result = Self { channel, sweep, parameter, ..self.clone() };
        let shards = usize::try_from(self.shards.max(1)).unwrap_or(usize::MAX);
        let indices = (self.shard..self.words_asked).step_by(shards);
        let noise = Noise::new(decoder.code(), &step.channel, self.seed)?;
        result.cut_short =
            !noise.run(decoder, indices, self.stop_after, budget, |v| result.count(v))?;
        result.decoder = decoder_name(decoder);
        result.estimate();
        Ok(result)
    }

    /// Counts one more word.
    pub fn count(&mut self, verdict: Verdict) {
        self.words += 1;
        *match verdict {
            Verdict::Correct => &mut self.correct,
            Verdict::Miscorrected => &mut self.miscorrected,
            Verdict::Ambiguous => &mut self.ambiguous,
            Verdict::Uncorrectable => &mut self.uncorrectable,
        } += 1;
    }

    /// The words that did not come back right.
    pub fn failures(&self) -> u64 {
        self.words.saturating_sub(self.correct)
    }

    /// Sets the error rate and its interval from the counts.
    pub fn estimate(&mut self) {
        let rate = ErrorRate::new(self.failures(), self.words, self.stop_after);
        (self.error_rate, self.error_rate_low) = (rate.estimate, rate.low);
        self.error_rate_high = rate.high;
    }

    /// Writes a line of JSON, which [`str::parse`] reads.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "{}", serde_json::to_string(self)?)
    }

    /// Writes a row of CSV, in which no text can act as a spreadsheet's formula.
    pub fn write_csv(&self, out: impl Write, with_header: bool) -> io::Result<()> {
        let mut row = self.clone();
        let Self { channel, code, decoder, sweep, run, label, streams, .. } = &mut row;
        for text in [channel, code, decoder, sweep, run].into_iter().chain(label).chain(streams) {
            *text = text.replace(char::is_control, " ");
            if text.trim_start().starts_with(['=', '+', '-', '@']) {
                text.insert(0, '\'');
            }
        }
        let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(out);
        writer.serialize(row)?;
        writer.flush()
    }
}

/// Reads a line of JSON from any release, and checks its counts.
impl FromStr for ChannelResult {
    type Err = ResultError;

    fn from_str(line: &str) -> Result<Self, ResultError> {
        let mut result: Self = serde_json::from_str(line).map_err(|error| {
            ResultError::Malformed { column: error.column(), cause: error.to_string() }
        })?;
        let counts = [result.correct, result.miscorrected, result.ambiguous, result.uncorrectable];
        if counts.into_iter().try_fold(0, u64::checked_add) != Some(result.words) {
            return Err(ResultError::Counts);
        }
        let (index, count, found) = (result.shard, result.shards, result.words);
        let expected = Shard::new(index, count)?.share(result.words_asked);
        if found < expected && result.cut_short {
            return Ok(result);
        } else if found < expected && count == 1 {
            // The first release did not write at which failure a run stopped.
            result.stop_after.get_or_insert(found - result.correct);
        } else if found != expected {
            return Err(ResultError::Share { index, count, expected, found });
        }
        Ok(result)
    }
}

/// The words i with i mod N = I, written `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Shard I of N, where I counts from 0.
    pub fn new(index: u64, count: u64) -> Result<Self, ResultError> {
        if index >= count {
            return Err(ResultError::NoSuchShard { index, count });
        }
        Ok(Self { index, count })
    }

    /// I.
    pub fn index(self) -> u64 {
        self.index
    }

    /// N.
    pub fn count(self) -> u64 {
        self.count
    }

    /// How many of the first `words` words it holds.
    pub fn share(self, words: u64) -> u64 {
        words.saturating_sub(self.index).div_ceil(self.count)
    }
}

impl FromStr for Shard {
    type Err = ResultError;

    fn from_str(text: &str) -> Result<Self, ResultError> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) => Self::new(index, count),
            _ => Err(ResultError::ShardSyntax),
        }
    }
}

/// A short hash that is the same in every build, unlike the standard library's. It is FNV-1a.
fn fingerprint(text: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}
