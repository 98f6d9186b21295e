//! The algebraic decoder of a code's mother, on the code's own words.
//!
//! The mother only proposes a message. That is encoded in the code itself, and the codeword counts if
//! it lies within the reach, so no outcome but `uncorrectable` rests on the lineage.

use agcode::{AlgebraicDecoder, CurveCode, LinearCode, PointOrder};
use curves::PointedCurve;
use gf::{Field, Modulus, Symbol};

use crate::Error;
use crate::code::lineage::{Lineage, Mother};

#[derive(Debug)]
pub(super) struct Algebraic<S: Symbol> {
    code: LinearCode<S>,
    engine: Proposer<S>,
    /// It corrects all words with 2·errors + erasures below this.
    pub(super) reach: usize,
    /// Whether the reach is one more than the mother's, at the price of guessing an erased bit.
    guesses: bool,
}

#[derive(Debug)]
enum Proposer<S: Symbol> {
    Own(AlgebraicDecoder<S>),
    OnCurve(Embedded<S>),
    OnShortLine(Embedded<u8>),
    OnLongLine(Embedded<u16>),
}

/// A [`Lineage`] in the mother's own symbols.
#[derive(Debug)]
struct Embedded<T: Symbol> {
    decoder: AlgebraicDecoder<T>,
    field: Field<T>,
    length: usize,
    /// The mother's position, the multiplier, and its inverse.
    places: Vec<(usize, T, T)>,
    punctured: Vec<usize>,
    symbols: Vec<T>,
    /// The inverse of `symbols`. Any other element gives 0, and so a codeword that is too far.
    numbers: Vec<u16>,
}

impl<S: Symbol> Algebraic<S> {
    pub(super) fn new(code: &LinearCode<S>, lineage: &Lineage<S>) -> Result<Self, Error> {
        let on_curve = |decoder, mother: &LinearCode<S>| match lineage.is_mother {
            true => Proposer::Own(decoder),
            false => Proposer::OnCurve(Embedded::new(decoder, mother, lineage)),
        };
        let engine = match &lineage.mother {
            Mother::OnePoint(mother) => on_curve(AlgebraicDecoder::on_curve(mother)?, mother),
            Mother::Divisor(mother) => on_curve(AlgebraicDecoder::for_divisor(mother)?, mother),
            Mother::Line { modulus, distance } if modulus.order() <= 1 << u8::BITS => {
                Proposer::OnShortLine(Embedded::on_line(modulus, *distance, code, lineage)?)
            }
            Mother::Line { modulus, distance } => {
                Proposer::OnLongLine(Embedded::on_line(modulus, *distance, code, lineage)?)
            }
        };
        // With an odd reach r, a word with 2·errors + erasures = r has an erasure to guess.
        let guesses = code.field().order() == 2
            && !lineage.is_mother
            && !lineage.reach.is_multiple_of(2)
            && code.distance_at_least() > lineage.reach;
        Ok(Self {
            code: code.clone(),
            engine,
            reach: lineage.reach + usize::from(guesses),
            guesses,
        })
    }

    pub(super) fn code(&self) -> &LinearCode<S> {
        &self.code
    }

    /// Replaces the word by the codeword within the reach, if any, and returns the number of errors.
    pub(super) fn correct(
        &self,
        word: &mut [S],
        erasures: &[usize],
    ) -> Result<Option<usize>, Error> {
        match &self.engine {
            Proposer::Own(decoder) => Ok(decoder.correct(word, erasures)?),
            Proposer::OnCurve(mother) => self.correct_by(mother, word, erasures),
            Proposer::OnShortLine(mother) => self.correct_by(mother, word, erasures),
            Proposer::OnLongLine(mother) => self.correct_by(mother, word, erasures),
        }
    }

    fn correct_by<T: Symbol>(
        &self,
        mother: &Embedded<T>,
        word: &mut [S],
        erasures: &[usize],
    ) -> Result<Option<usize>, Error> {
        let propose =
            |word: &[S], erasures| mother.message(word, erasures, self.code.information_set());
        if let Some(errors) = self.accept(propose(word, erasures)?, word, erasures)? {
            return Ok(Some(errors));
        }
        if let Some((&guessed, others)) = erasures.split_first().filter(|_| self.guesses) {
            for bit in [S::ZERO, S::ONE] {
                let mut guess = word.to_vec();
                guess[guessed] = bit;
                if let Some(errors) = self.accept(propose(&guess, others)?, word, erasures)? {
                    return Ok(Some(errors));
                }
            }
        }
        Ok(None)
    }

    fn accept(
        &self,
        message: Option<Vec<S>>,
        word: &mut [S],
        erasures: &[usize],
    ) -> Result<Option<usize>, Error> {
        let Some(message) = message else { return Ok(None) };
        let codeword = self.code.encoder()?.encode(&message)?;
        let errors = errors_between(&codeword, word, erasures);
        let is_near = 2 * errors + erasures.len() < self.reach;
        if is_near {
            word.copy_from_slice(&codeword);
        }
        Ok(is_near.then_some(errors))
    }
}

/// The positions at which two words differ, apart from erased ones.
pub(super) fn errors_between<S: Symbol>(first: &[S], second: &[S], erasures: &[usize]) -> usize {
    let differences: u32 = first.iter().zip(second).map(|(a, b)| u32::from(a != b)).sum();
    differences as usize - erasures.iter().filter(|&&at| first[at] != second[at]).count()
}

impl<T: Symbol> Embedded<T> {
    fn on_line<S: Symbol>(
        modulus: &Modulus,
        distance: usize,
        code: &LinearCode<S>,
        lineage: &Lineage<S>,
    ) -> Result<Self, Error> {
        let field = Field::with_modulus(modulus)?.with_engine(code.field().engine())?;
        let gamma = u64::from(field.order()) - distance as u64;
        let mother = CurveCode::new(&PointedCurve::line(&field)?, gamma, &PointOrder::Sorted)?;
        Ok(Self::new(AlgebraicDecoder::on_curve(&mother)?, &mother, lineage))
    }

    fn new<S: Symbol>(
        decoder: AlgebraicDecoder<T>,
        mother: &LinearCode<T>,
        lineage: &Lineage<S>,
    ) -> Self {
        let (field, element) =
            (mother.field().clone(), |number: u32| T::from_index(number as usize));
        let place = |&(at, multiplier): &(usize, u32)| {
            (at, element(multiplier), field.inv(element(multiplier)).unwrap_or(T::ONE))
        };
        let mut numbers = vec![0; field.order() as usize];
        for (number, &symbol) in lineage.symbols.iter().enumerate() {
            numbers[symbol as usize] = number as u16;
        }
        Self {
            places: lineage.places.iter().map(place).collect(),
            symbols: lineage.symbols.iter().copied().map(element).collect(),
            punctured: lineage.punctured.clone(),
            length: mother.length(),
            decoder,
            field,
            numbers,
        }
    }

    /// The message of the mother's nearest codeword. Positions that `extend` added depend on the
    /// earlier ones, so none is an information position.
    fn message<S: Symbol>(
        &self,
        word: &[S],
        erasures: &[usize],
        information_set: &[usize],
    ) -> Result<Option<Vec<S>>, Error> {
        let mut embedded = vec![T::ZERO; self.length];
        for (&(at, multiplier, _), symbol) in self.places.iter().zip(word) {
            embedded[at] = self.field.mul(multiplier, self.symbols[symbol.index()]);
        }
        let erased = erasures.iter().filter_map(|&position| Some(self.places.get(position)?.0));
        let erased = Vec::from_iter(erased.chain(self.punctured.iter().copied()));
        if self.decoder.correct(&mut embedded, &erased)?.is_none() {
            return Ok(None);
        }
        let symbol = |&position: &usize| {
            let &(at, _, inverse) = self.places.get(position)?;
            Some(S::from_index(self.numbers[self.field.mul(inverse, embedded[at]).index()].into()))
        };
        Ok(information_set.iter().map(symbol).collect())
    }
}
