use gf::Symbol;
use rand::prelude::*;
use rayon::prelude::*;

use crate::{Budget, Decoder, Error, Noise, Status};

/// What became of one word that was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It was decoded to itself.
    Correct,
    /// It was decoded to another codeword: a failure that the receiver cannot see.
    Miscorrected,
    /// Several codewords explained it.
    Ambiguous,
    /// None did.
    Uncorrectable,
}

impl<S: Symbol> Noise<S> {
    /// Sends a random codeword for each index through the channel and the decoder, on all of rayon's
    /// threads. Each verdict depends on the seed and its index alone. The decoder must be for the
    /// same code, though its group may differ.
    pub fn simulate(&self, decoder: &Decoder<S>, indices: &[u64]) -> Result<Vec<Verdict>, Error> {
        let (verdicts, failure) = self.verdicts(decoder, indices, &Budget::default());
        failure.map_or(Ok(verdicts), Err)
    }

    /// The verdicts up to the first word that is left undone, and why it was.
    pub(super) fn verdicts(
        &self,
        decoder: &Decoder<S>,
        indices: &[u64],
        budget: &Budget,
    ) -> (Vec<Verdict>, Option<Error>) {
        if self.code().has_same_words(decoder.code()) != Ok(true) {
            return (Vec::new(), Some(Error::OtherCode));
        }
        let (meter, mut verdicts) = (budget.start(), Vec::with_capacity(indices.len()));
        let task = |indices| {
            let mut verdicts = Vec::new();
            let failure = self.simulate_task(decoder, indices, &meter.rest(), &mut verdicts).err();
            (verdicts, failure)
        };
        for (part, failure) in indices.par_chunks(256).map(task).collect::<Vec<_>>() {
            verdicts.extend(part);
            if failure.is_some() {
                return (verdicts, failure);
            }
        }
        (verdicts, None)
    }

    /// A hash of all that is drawn for the first few words, and of where each stream stands then.
    /// Another build may draw otherwise from the same seed, and this shows it.
    pub fn digest(&self) -> u64 {
        const WORDS: u64 = 8;
        /// Odd, with no pattern in its bits: 2⁶⁴ over the golden ratio.
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let draws = (0..WORDS).flat_map(|index| {
            let (mut rng, mut symbols) = (self.stream(index), Vec::new());
            self.draw_message(&mut rng, &mut symbols);
            let mut error = vec![S::ZERO; self.code().length()];
            let erasures = self.damage_with(&mut rng, &mut error);
            let numbers = symbols.into_iter().chain(error).map(S::index).chain(erasures);
            numbers.map(|number| number as u64).chain([rng.next_u64()])
        });
        draws.fold(0, |hash, draw| (hash.rotate_left(5) ^ draw).wrapping_mul(MIXER))
    }

    fn draw_message(&self, rng: &mut impl Rng, messages: &mut Vec<S>) {
        let symbol = |_| S::from_index(rng.random_range(0..self.code().field().order()) as usize);
        messages.extend((0..self.code().dimension()).map(symbol));
    }

    fn simulate_task(
        &self,
        decoder: &Decoder<S>,
        indices: &[u64],
        budget: &Budget,
        verdicts: &mut Vec<Verdict>,
    ) -> Result<(), Error> {
        let (code, length) = (self.code(), self.code().length());
        let mut streams: Vec<_> = indices.iter().map(|&index| self.stream(index)).collect();
        let mut messages = Vec::new();
        streams.iter_mut().for_each(|rng| self.draw_message(rng, &mut messages));
        let mut sent = vec![S::ZERO; indices.len() * length];
        code.encoder()?.encode_batch(&messages, &mut sent)?;
        let mut words = sent.clone();
        let damage = |(word, rng)| self.damage_with(rng, word);
        let erasures: Vec<_> = words.chunks_mut(length).zip(&mut streams).map(damage).collect();
        let outcome = decoder.decode_batch_within(&mut words, &erasures, budget);
        let statuses = match &outcome {
            Ok(statuses) | Err(Error::Unsettled { before: statuses, .. }) => &statuses[..],
            Err(_) => &[],
        };
        let verdict = |(status, (word, sent)): (Status, (&[S], &[S]))| match status {
            Status::Decoded { .. } if word == sent => Verdict::Correct,
            Status::Decoded { .. } => Verdict::Miscorrected,
            Status::Ambiguous => Verdict::Ambiguous,
            Status::Uncorrectable => Verdict::Uncorrectable,
        };
        let pairs = words.chunks(length).zip(sent.chunks(length));
        verdicts.extend(statuses.iter().copied().zip(pairs).map(verdict));
        outcome.map(drop)
    }
}
