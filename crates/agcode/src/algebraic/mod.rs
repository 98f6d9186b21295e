//! The decoder for the codes on any curve. It tries a [`locator`] for a few errors first,
//! and then the [`voting`] of Lee, Bras-Amorós and O'Sullivan, which settles every word.

mod algebra;
mod dependence;
mod election;
mod function;
mod ideal;
mod locator;
mod polynomial_matrix;
mod ring;
mod syndrome;
mod transform;
mod voting;

use curves::Footprint;
use gf::Symbol;

use self::algebra::Algebra;
use self::election::Election;
use self::locator::{Locator, Workspace};
use crate::curve_code::CurveCode;
use crate::divisor_code::DivisorCode;
use crate::erasures::Outcome;
use crate::error::Error;
use crate::linear::LinearCode;
use crate::one_point::OnePointCode;
use linalg::batch::Pool;

/// Corrects all errors and erasures with 2·errors + erasures below the order bound. On Hermitian
/// and norm-trace curves that bound is the exact d.
#[derive(Debug)]
pub struct AlgebraicDecoder<S: Symbol = u8> {
    code: LinearCode<S>,
    reach: usize,
    algebra: Algebra<S>,
    locator: Locator<S>,
    /// Whether a word that the locator does not explain may still be within reach.
    needs_votes: bool,
    workspaces: Pool<Box<Workspace<S>>>,
    elections: Pool<Box<Election<S>>>,
}

impl<S: Symbol> AlgebraicDecoder<S> {
    /// Prepares the decoder for a code on a Hermitian or norm-trace curve.
    pub fn new(code: &OnePointCode<S>) -> Result<Self, Error> {
        Self::on_curve(code.general())
    }

    /// Prepares the decoder for a code on any curve. It builds no matrix of the code.
    pub fn on_curve(code: &CurveCode<S>) -> Result<Self, Error> {
        let (reach, rank) = (code.order_bound(), code.curve().functions().rank());
        let (radius, length) = ((reach - 1) / 2, code.length() as u64);
        // On the line a locator settles every word. It takes some t³ products, and the votes n².
        let needs_votes = rank > 1 || (radius as u64).pow(3) > length * length;
        let algebra = Algebra::one_point(&code.geometry, !needs_votes)?;
        let most_errors = if needs_votes { errors_to_locate(radius, rank) } else { radius };
        let locator = Locator::new(&algebra, &algebra.footprint, most_errors);
        let (code, (workspaces, elections)) = (LinearCode::clone(code), Default::default());
        Ok(Self { code, reach, algebra, locator, needs_votes, workspaces, elections })
    }

    /// Prepares the decoder for a code C(D, G), or for its dual.
    pub fn for_divisor(code: &DivisorCode<S>) -> Result<Self, Error> {
        let (reach, functions, algebra) =
            (code.reach(), code.curve().functions(), Algebra::of_divisor(code)?);
        let most_errors = errors_to_locate((reach - 1) / 2, functions.rank());
        let locator = Locator::new(&algebra, &Footprint::new(functions), most_errors);
        let (code, (workspaces, elections)) = (LinearCode::clone(code), Default::default());
        Ok(Self { code, reach, algebra, locator, needs_votes: true, workspaces, elections })
    }

    /// The order bound. The decoder corrects every word with 2·errors + erasures below it.
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// The codeword with 2·errors + erasures below the order bound, if there is one. With that many
    /// erasures or more, the outcome is that of [`fill_erasures`](crate::LinearCode::fill_erasures).
    ///
    /// The symbols at erased positions are ignored, but must be elements of the field.
    pub fn decode(&self, word: &[S], erasures: &[usize]) -> Result<Outcome<S>, Error> {
        if erasures.len() >= self.reach {
            return self.code.fill_erasures(word, erasures);
        }
        let mut word = word.to_vec();
        Ok(self
            .correct(&mut word, erasures)?
            .map_or(Outcome::Uncorrectable, |_| Outcome::Decoded(word)))
    }

    /// Replaces `word` by the codeword with 2·errors + erasures below the order bound, and returns
    /// the number of errors. If there is no such codeword, the word stays as it came.
    pub fn correct(&self, word: &mut [S], erasures: &[usize]) -> Result<Option<usize>, Error> {
        self.code.check_word(word, erasures)?;
        let Some(slack) = self.reach.checked_sub(erasures.len() + 1) else {
            return Ok(None);
        };
        match self.correct_by_locator(word, erasures, slack / 2)? {
            None if self.needs_votes => self.correct_by_votes(word, erasures, slack / 2),
            errors => Ok(errors),
        }
    }

    /// `None` proves nothing.
    fn correct_by_locator(
        &self,
        word: &mut [S],
        erasures: &[usize],
        radius: usize,
    ) -> Result<Option<usize>, Error> {
        self.workspaces.with(|space| {
            let is_explained =
                self.locator.explains(&self.algebra, (word, erasures), radius, space)?;
            let errors = space.corrections.iter().filter(|(p, _)| !erasures.contains(p)).count();
            if !is_explained || errors > radius {
                return Ok(None);
            }
            for &(position, amount) in &space.corrections {
                word[position] = self.code.field().add(word[position], amount);
            }
            Ok(Some(errors))
        })
    }

    /// `None` proves that no codeword is within `radius` errors.
    fn correct_by_votes(
        &self,
        word: &mut [S],
        erasures: &[usize],
        radius: usize,
    ) -> Result<Option<usize>, Error> {
        let elected = self.elections.with(|e| e.run(&self.algebra, word, erasures, radius))?;
        let Some(codeword) = elected else { return Ok(None) };
        // Beyond the radius the votes prove nothing, so the distance is counted.
        let differences = codeword.iter().zip(&*word).filter(|(a, b)| a != b).count();
        let errors = differences - erasures.iter().filter(|&&p| codeword[p] != word[p]).count();
        if errors > radius {
            return Ok(None);
        }
        word.copy_from_slice(&codeword);
        Ok(Some(errors))
    }
}

/// A locator for e errors takes some e² slice operations, and the votes some h·t. So it is tried up
/// to the full radius t where that is quicker, and otherwise only while a failure costs little.
fn errors_to_locate(radius: usize, rank: usize) -> usize {
    const ALWAYS: usize = 20;
    const BREAK_EVEN_FOR_EACH_CLASS: usize = 8;
    const SHARE_OF_RADIUS: usize = 6;
    let break_even = ALWAYS.max(BREAK_EVEN_FOR_EACH_CLASS * rank);
    if radius <= break_even { radius } else { (radius / SHARE_OF_RADIUS).clamp(ALWAYS, break_even) }
}
