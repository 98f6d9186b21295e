//! All codewords near a word, for any linear code, by linear algebra alone.
//!
//! An information set that holds no error or erasure gives the codeword. A random walk through
//! information sets usually meets one soon, but proves nothing if it does not. So the proof cuts the
//! positions into blocks: r errors lie within r of them, and the others should hold an information
//! set. Where they do not, it cuts those r blocks again.

use std::sync::OnceLock;

use agcode::{LinearCode, Outcome};
use budget::{Halt, Meter};
use gf::Symbol;
use itertools::Itertools;
use linalg::{Tableau, binomial};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::{Doubt, Error};

/// The counted work for one word: a few seconds.
const WORK_LIMIT: u64 = 1 << 34;

/// Searches a code around words.
#[derive(Debug)]
pub(super) struct NearbyDecoder<S: Symbol> {
    code: LinearCode<S>,
    tableau: OnceLock<Result<Tableau<S>, Error>>,
}

impl<S: Symbol> NearbyDecoder<S> {
    pub(super) fn new(code: &LinearCode<S>) -> Self {
        Self { code: code.clone(), tableau: OnceLock::new() }
    }

    /// The codewords with 2·errors + erasures < `distance`, or with no errors. They can be several
    /// only if the true d is smaller, or if the erasures reach it.
    pub(super) fn decode(
        &self,
        word: &[S],
        erasures: &[usize],
        distance: usize,
        meter: &Meter,
    ) -> Result<Outcome<S>, Error> {
        let code = &self.code;
        let Some(radius) = radius(distance, erasures).filter(|&radius| radius > 0) else {
            return Ok(code.fill_erasures(word, erasures)?);
        };
        let tableau =
            self.tableau.get_or_init(|| Ok(Tableau::new(&code.generator()?.echelon())?)).as_ref();
        let reencoded = code.encoder()?.encode(&code.encoder()?.message(word)?)?;
        let mut search = NearbySearch {
            code,
            word,
            erasures,
            radius,
            tableau: tableau.map_err(Error::clone)?.for_word(word, &reencoded),
            is_unknown: vec![false; word.len()],
            found: None,
            meter: meter.rest().at_most(WORK_LIMIT).start(),
        };
        match search.run() {
            Ok(()) => Ok(search.found.map_or(Outcome::Uncorrectable, Outcome::Decoded)),
            Err(Stop::Settled(outcome)) => Ok(outcome),
            Err(Stop::Failed(error)) => Err(error),
        }
    }
}

/// The most errors with 2·errors + erasures < `distance`.
pub(super) fn radius(distance: usize, erasures: &[usize]) -> Option<usize> {
    distance.checked_sub(erasures.len() + 1).map(|slack| slack / 2)
}

/// Why a search ended before it had seen every case.
enum Stop<S> {
    Settled(Outcome<S>),
    Failed(Error),
}

struct NearbySearch<'a, S: Symbol> {
    code: &'a LinearCode<S>,
    word: &'a [S],
    erasures: &'a [usize],
    radius: usize,
    tableau: Tableau<S>,
    /// The positions that may be wrong in the case at hand. The others are trusted.
    is_unknown: Vec<bool>,
    /// A codeword within the radius, which is not proved to be the only one.
    found: Option<Vec<S>>,
    meter: Meter,
}

impl<S: Symbol> NearbySearch<'_, S> {
    fn run(&mut self) -> Result<(), Stop<S>> {
        self.mark(self.erasures, true);
        if !self.rest_on_trusted()?.is_empty() {
            return Err(self.fill_unknown());
        }
        let readable = self.is_unknown.iter().positions(|&is_erased| !is_erased).collect_vec();
        let blocks = block_count(readable.len(), self.code.dimension(), self.radius);
        let cases = binomial(blocks, self.radius) as u64;
        self.walk(cases)?;
        if cases.saturating_mul(self.tableau.exchange_cost()) > self.meter.left() {
            return Err(self.halted(Halt::OutOfWork));
        }
        self.explore(&readable, self.radius)
    }

    /// Tries a random exchange in each step. As many steps as the proof has cases at most double
    /// its cost.
    fn walk(&mut self, steps: u64) -> Result<(), Stop<S>> {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let (rows, columns) = (self.tableau.checks().len(), self.tableau.information().len());
        for _ in 0..steps {
            self.examine()?;
            if self.found.is_some() || columns == 0 {
                break;
            }
            let (start, column) = (rng.random_range(0..rows), rng.random_range(0..columns));
            self.replace(column, (start..rows).chain(0..start))?;
        }
        Ok(())
    }

    /// Finds every codeword that differs from the word in at most `errors` of the `suspects`, and
    /// otherwise only at unknown positions.
    fn explore(&mut self, suspects: &[usize], errors: usize) -> Result<(), Stop<S>> {
        self.mark(suspects, true);
        let free = self.rest_on_trusted()?;
        if free.is_empty() {
            self.mark(suspects, false);
            return self.examine();
        }
        if let Some((wrong, open)) = self.deduce(suspects, &free)
            && let Some(errors) = errors.checked_sub(wrong.len())
        {
            self.mark(suspects, false);
            self.mark(&wrong, true);
            self.split(&open, free.len(), errors)?;
        }
        self.mark(suspects, false);
        Ok(())
    }

    /// Explores each choice of `errors` blocks of `open`, which must supply `missing` more
    /// information positions.
    fn split(&mut self, open: &[usize], missing: usize, errors: usize) -> Result<(), Stop<S>> {
        if open.len() <= errors {
            self.mark(open, true);
            return Err(self.fill_unknown());
        }
        let count = block_count(open.len(), missing, errors);
        let start = |block: usize| (block as u64 * open.len() as u64 / count as u64) as usize;
        let blocks = (0..count).map(|block| &open[start(block)..start(block + 1)]);
        blocks.combinations(errors).try_for_each(|chosen| self.explore(&chosen.concat(), errors))
    }

    /// Sorts out the suspects, when the trusted positions leave the columns `free` undetermined:
    /// those that must be wrong, and those that depend on a free column. `None` if the trusted
    /// positions contradict each other.
    fn deduce(&self, suspects: &[usize], free: &[usize]) -> Option<(Vec<usize>, Vec<usize>)> {
        let tableau = &self.tableau;
        let (mut is_open, mut is_wrong) = (self.is_unknown.clone(), vec![false; self.word.len()]);
        for (row, (&position, &error)) in
            tableau.checks().iter().zip(tableau.syndrome()).enumerate()
        {
            if !self.is_unknown[position] && error != S::ZERO {
                return None;
            }
            is_open[position] = free.iter().any(|&column| tableau.links(row, column));
            is_wrong[position] = !is_open[position] && error != S::ZERO;
        }
        let among_suspects =
            |flags: &[bool]| suspects.iter().copied().filter(|&p| flags[p]).collect();
        Some((among_suspects(&is_wrong), among_suspects(&is_open)))
    }

    /// Moves unknown positions out of the information set. Returns the columns that keep one, on
    /// which no trusted position depends.
    fn rest_on_trusted(&mut self) -> Result<Vec<usize>, Stop<S>> {
        self.spend(4 * self.word.len() as u64)?;
        let (rows, mut free) = (self.tableau.checks().len(), Vec::new());
        for column in 0..self.tableau.information().len() {
            if self.is_unknown[self.tableau.information()[column]]
                && !self.replace(column, 0..rows)?
            {
                free.push(column);
            }
        }
        Ok(free)
    }

    /// Exchanges an information position for the first trusted one of `rows` that can take its place.
    fn replace(
        &mut self,
        column: usize,
        mut rows: impl Iterator<Item = usize>,
    ) -> Result<bool, Stop<S>> {
        self.spend(self.tableau.exchange_cost())?;
        let tableau = &mut self.tableau;
        let row =
            rows.find(|&row| !self.is_unknown[tableau.checks()[row]] && tableau.links(row, column));
        Ok(row.map(|row| tableau.exchange(row, column)).is_some())
    }

    /// Counts the codeword of the present information set, if it lies within the radius.
    fn examine(&mut self) -> Result<(), Stop<S>> {
        let differences = self.tableau.syndrome().iter().filter(|&&error| error != S::ZERO).count();
        if differences > self.radius + self.erasures.len() {
            return Ok(());
        }
        let codeword = self.tableau.codeword(self.word);
        let filled = self.erasures.iter().filter(|&&p| codeword[p] != self.word[p]).count();
        let errors = differences - filled;
        let proved_radius = radius(self.code.distance_at_least(), self.erasures);
        match self.found.take() {
            earlier if errors > self.radius => self.found = earlier,
            Some(earlier) if earlier != codeword => {
                return Err(Stop::Settled(Outcome::Ambiguous(vec![earlier, codeword])));
            }
            _ if Some(errors) <= proved_radius => {
                return Err(Stop::Settled(Outcome::Decoded(codeword)));
            }
            _ => self.found = Some(codeword),
        }
        Ok(())
    }

    /// The outcome once a codeword has turned up within the unknown positions, which refutes the
    /// distance that was given.
    fn fill_unknown(&self) -> Stop<S> {
        let unknown = self.is_unknown.iter().positions(|&is_unknown| is_unknown).collect_vec();
        let outcome = self.code.fill_erasures(self.word, &unknown);
        outcome.map_or_else(|error| Stop::Failed(error.into()), Stop::Settled)
    }

    fn mark(&mut self, positions: &[usize], is_unknown: bool) {
        positions.iter().for_each(|&position| self.is_unknown[position] = is_unknown);
    }

    fn spend(&mut self, work: u64) -> Result<(), Stop<S>> {
        self.meter.charge(work).map_err(|halt| self.halted(halt))
    }

    fn halted(&self, halt: Halt) -> Stop<S> {
        let doubt = match halt {
            Halt::OutOfWork => Doubt::Search { radius: self.radius },
            Halt::Interrupted => Doubt::Interrupted,
        };
        Stop::Failed(Error::Unsettled { doubt, before: Vec::new() })
    }
}

/// So many blocks that any `errors` of them leave about `missing` of the positions.
fn block_count(positions: usize, missing: usize, errors: usize) -> usize {
    let spare = positions.saturating_sub(missing).max(1) as u64;
    let blocks = (errors as u64 * positions as u64).div_ceil(spare).min(positions as u64);
    (blocks as usize).max(errors + 1)
}

#[cfg(test)]
mod tests {
    use gf::Field;
    use itertools::repeat_n;
    use linalg::Matrix;

    use super::*;

    /// Nothing is proved of these codes, so each search must see every case.
    #[test]
    fn any_distance_right_or_wrong_gives_the_count_of_codewords() -> Result<(), Error> {
        let (rng, mut seen) = (&mut ChaCha8Rng::seed_from_u64(0), [0; 3]);
        for (order, dimension) in [(2, 7), (3, 4), (4, 3), (2, 3)].into_iter().cycle().take(120) {
            let (field, length) = (Field::<u8>::new(order)?, rng.random_range(dimension..22));
            let mut random_word =
                || (0..length).map(|_| rng.random_range(0..order as u8)).collect();
            let rows: Vec<Vec<u8>> = (0..dimension).map(|_| random_word()).collect();
            let words: Vec<Vec<u8>> = (0..12).map(|_| random_word()).collect();
            let code = LinearCode::new(&Matrix::from_rows(&field, &rows)?)?;
            let (encoder, decoder) = (code.encoder()?, NearbyDecoder::new(&code));
            let messages = repeat_n(field.elements(), code.dimension()).multi_cartesian_product();
            let codewords: Vec<_> =
                messages.map(|message| encoder.encode(&message)).try_collect()?;
            for (word, erased) in words.iter().zip([0, 0, 1, 3].into_iter().cycle()) {
                let (distance, erasures) =
                    (rng.random_range(1..=length), (0..length).sample(rng, erased));
                let explains = |codeword: &&Vec<u8>| {
                    let is_wrong = |p: &usize| word[*p] != codeword[*p] && !erasures.contains(p);
                    (0..length).filter(is_wrong).count() <= radius(distance, &erasures).unwrap_or(0)
                };
                let expected = codewords.iter().filter(explains).collect_vec();
                match decoder.decode(
                    word,
                    &erasures,
                    distance,
                    &crate::Budget::default().start(),
                )? {
                    // A codeword is its own answer, whatever the true distance is.
                    Outcome::Decoded(only) => assert!(expected == [&only] || only == *word),
                    Outcome::Ambiguous(two) => {
                        assert!(two[0] != two[1] && two.iter().all(|one| expected.contains(&one)));
                    }
                    Outcome::Uncorrectable => assert!(
                        expected.is_empty() || {
                            // A codeword within the erasures shows that they reach the true distance.
                            code.information_set_avoiding(&erasures)?.is_none()
                        }
                    ),
                }
                seen[expected.len().min(2)] += 1;
            }
        }
        assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
        Ok(())
    }
}
