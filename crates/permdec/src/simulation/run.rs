//! Many words through one channel, in rounds between which the run can stop.

use gf::Symbol;
use itertools::Itertools;

use crate::{Budget, Decoder, Doubt, Error, Noise, Verdict};

/// In a round, each thread sends this many symbols, or else this many words.
const TASK_SYMBOLS: usize = 1 << 19;
const TASK_WORDS: usize = 256;

impl<S: Symbol> Noise<S> {
    /// Sends the words with these indices, and gives each verdict to `count` in their order. It stops
    /// after `most_failures` words that did not come back right.
    ///
    /// Returns `false` if the budget cut it short. The words that were counted are then the first ones.
    pub fn run(
        &self,
        decoder: &Decoder<S>,
        indices: impl Iterator<Item = u64>,
        most_failures: Option<u64>,
        budget: &Budget,
        mut count: impl FnMut(Verdict),
    ) -> Result<bool, Error> {
        let (meter, total) = (budget.start(), indices.size_hint().0.max(1) as f64);
        let (mut sent, mut failed) = (0_u64, 0_u64);
        let task = (TASK_SYMBOLS / self.code().length()).next_multiple_of(TASK_WORDS);
        for indices in &indices.chunks(task * rayon::current_num_threads()) {
            let (verdicts, failure) = self.verdicts(decoder, &indices.collect_vec(), &meter.rest());
            for verdict in verdicts {
                count(verdict);
                (sent, failed) = (sent + 1, failed + u64::from(verdict != Verdict::Correct));
                if Some(failed) == most_failures {
                    return Ok(true);
                }
            }
            match failure {
                None => {}
                Some(Error::Unsettled { doubt: Doubt::Interrupted, .. }) => return Ok(false),
                Some(error) => return Err(error),
            }
            let percent = 100.0 * sent as f64 / total;
            meter.progress(format_args!("{sent} words, {failed} failed, {percent:.0}% done"));
        }
        Ok(true)
    }
}
