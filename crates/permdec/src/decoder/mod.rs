//! The decoders, for single words and for batches.

mod choice;
mod fallback;
mod filters;
mod findings;
mod inherited;
mod nearby;
mod probes;
pub(crate) mod procedure;
mod pullback;
mod reserve;
mod stages;
mod trap;

use std::sync::LazyLock;

use agcode::{DistanceSearch, OnePointCode, Outcome};
use budget::{Budget, Meter, QUICK_WORK};
use gf::Symbol;

use self::fallback::{algebraic_stages, matrix_stages};
use self::inherited::Algebraic;
use self::reserve::Reserve;
use self::stages::Stages;
use self::trap::Trap;
use crate::code::lineage::Lineage;
use crate::{Error, Family, PdSet, Status, SymmetricCode};

static UNLIMITED: LazyLock<Meter> = LazyLock::new(|| Budget::default().start());

/// Counts the codewords that explain a received word, and returns the one if there is just one.
///
/// The symbols at erased positions are ignored, but must be elements of the field.
#[derive(Debug)]
pub struct Decoder<S: Symbol = u8> {
    stages: Stages<S>,
    reserve: Option<Box<Reserve<S>>>,
}

impl<S: Symbol> Decoder<S> {
    /// Permutation decoding: a codeword explains a word if their differences and the erasures lie
    /// together within one support of the set's family.
    pub fn new(set: &PdSet<S>) -> Result<Self, Error> {
        Ok(Self { stages: Stages { trap: Trap::for_family(set)?, fallback: None }, reserve: None })
    }

    /// Decoding with no family: a codeword explains a word if 2·errors + erasures < d, or if it
    /// agrees with the word at every position that is not erased.
    ///
    /// A PD set corrects what it can. On a curve, d is the order bound, and the algebraic decoder
    /// takes the rest. On any other code linear algebra does, whatever the group. There a word fails
    /// with [`Error::Unsettled`] if it takes too long, or if its outcome hangs on a d that is
    /// neither known nor given.
    ///
    /// A d that was only given sets the radius, but is not relied on: beyond the proved bound, the
    /// decoder counts all codewords within the radius. So record a
    /// [`DistanceSearch`] first. Where none is recorded, a quick one runs.
    /// [`Code::decoder`](crate::Code::decoder) does all that, and knows more algebraic decoders.
    pub fn without_family(code: &SymmetricCode<S>) -> Result<Self, Error> {
        let budget = &Budget::default();
        let stages = match code.curve_code() {
            Some(mother) => algebraic_stages(
                code,
                Algebraic::new(code, &Lineage::of_one_point(mother))?,
                budget,
            )?,
            None if code.distance_at_least() > 1 => matrix_stages(code, false, budget)?,
            None => {
                let search = DistanceSearch::new().symmetries(code.group_generators());
                let bounds = search.budget(Budget::steps(QUICK_WORK)).run(code, |_| ())?;
                matrix_stages(&code.clone().with_distance_bounds(&bounds)?, false, budget)?
            }
        };
        Ok(Self { stages: stages.into(), reserve: None })
    }

    /// [`without_family`](Self::without_family), on a Hermitian or norm-trace code.
    #[deprecated = "use `Code::decoder`"]
    pub fn up_to_distance(one_point: &OnePointCode<S>) -> Result<Self, Error> {
        Self::without_family(&SymmetricCode::on_curve(one_point.general())?)
    }

    /// The code, with what the decoder has found of it so far.
    pub fn code(&self) -> &SymmetricCode<S> {
        self.reserve.as_deref().and_then(Reserve::known).unwrap_or(self.pd_set().code())
    }

    /// The family that it corrects, unless it decodes up to the distance.
    pub fn family(&self) -> Option<&Family> {
        self.stages.fallback.is_none().then(|| self.pd_set().family())
    }

    /// The PD set in use. With no family, its own may be as small as `weight:0`.
    pub fn pd_set(&self) -> &PdSet<S> {
        self.stages.trap.set()
    }

    /// Decodes one word. For many, [`decode_batch`](Self::decode_batch) is faster.
    pub fn decode(&self, word: &[S], erasures: &[usize]) -> Result<Outcome<S>, Error> {
        self.code().check_word(word, erasures)?;
        match (self.stages.decode(word, erasures, &UNLIMITED)?, &self.reserve) {
            (Outcome::Uncorrectable, Some(reserve)) => {
                match reserve.stages_for(erasures, &UNLIMITED)? {
                    Some(stages) => stages.decode(word, erasures, &UNLIMITED),
                    None => Ok(Outcome::Uncorrectable),
                }
            }
            (outcome, _) => Ok(outcome),
        }
    }

    /// Corrects, in place and on all of rayon's threads, words that lie end to end. A word that is
    /// not decoded stays as it came. `erasures` has a list for each word, or is empty.
    ///
    /// After an [`Error::Unsettled`], the words before the one that it names have been corrected.
    pub fn decode_batch(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
    ) -> Result<Vec<Status>, Error> {
        self.decode_batch_within(words, erasures, &Budget::default())
    }

    /// The same on a budget, whose counted work is for each word. If the time or the flag cuts it
    /// short, the error is an [`Error::Unsettled`].
    pub fn decode_batch_within(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
        budget: &Budget,
    ) -> Result<Vec<Status>, Error> {
        let mut statuses = vec![Status::Uncorrectable; self.count_words(words, erasures)?];
        let meter = &budget.start();
        let mut failure = self.stages.correct(words, erasures, &mut statuses, meter).err();
        if let Some(reserve) = &self.reserve {
            let done = failure.as_ref().map_or(statuses.len(), |&(word, _)| word);
            failure =
                reserve.correct(words, erasures, &mut statuses[..done], meter).err().or(failure);
        }
        match failure {
            None => Ok(statuses),
            Some((word, Error::Unsettled { doubt, .. })) => {
                statuses.truncate(word);
                Err(Error::Unsettled { doubt, before: statuses })
            }
            Some((_, error)) => Err(error),
        }
    }

    /// The number of words in a batch, if it is well formed.
    fn count_words(&self, words: &[S], erasures: &[Vec<usize>]) -> Result<usize, agcode::Error> {
        let length = self.code().length();
        let count = words.len() / length;
        if !words.len().is_multiple_of(length) {
            return Err(agcode::Error::Batch { length, found: words.len() });
        }
        if !erasures.is_empty() && erasures.len() != count {
            let what = "lists of erasures";
            return Err(agcode::Error::Length { what, expected: count, found: erasures.len() });
        }
        self.code().field().check(words)?;
        for list in erasures.iter().filter(|list| !list.is_empty()) {
            linalg::complement(length, list)?;
        }
        Ok(count)
    }
}
