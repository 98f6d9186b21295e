use agdecoder::Decoder;
use gf::Symbol;

use crate::curve_code::CurveCode;
use crate::divisor_code::DivisorCode;
use crate::erasures::Outcome;
use crate::error::Error;
use crate::linear::LinearCode;
use crate::one_point::OnePointCode;

/// Corrects all errors and erasures with 2·errors + erasures below the order bound. For one-point
/// codes on Hermitian and norm-trace curves that bound is the exact d.
#[derive(Debug)]
pub struct AlgebraicDecoder<S: Symbol = u8> {
    code: LinearCode<S>,
    decoder: Decoder<S>,
}

impl<S: Symbol> AlgebraicDecoder<S> {
    /// Prepares the decoder for a code on a Hermitian or norm-trace curve.
    pub fn new(code: &OnePointCode<S>) -> Result<Self, Error> {
        Self::on_curve(code.general())
    }

    /// Prepares the decoder for a code on any curve. It builds no matrix of the code.
    pub fn on_curve(code: &CurveCode<S>) -> Result<Self, Error> {
        let decoder = Decoder::one_point(code.curve(), code.gamma(), &code.geometry.indices)?;
        Ok(Self { code: LinearCode::clone(code), decoder })
    }

    /// Prepares the decoder for a code C(D, G), or for its dual.
    pub fn for_divisor(code: &DivisorCode<S>) -> Result<Self, Error> {
        let decoder = Decoder::new(&code.space, code.indices())?;
        Ok(Self { code: LinearCode::clone(code), decoder })
    }

    /// The order bound. The decoder corrects every word with 2·errors + erasures below it.
    pub fn reach(&self) -> usize {
        self.decoder.reach()
    }

    /// The codeword with 2·errors + erasures below the order bound, if there is one. With that many
    /// erasures or more, the outcome is that of [`fill_erasures`](crate::LinearCode::fill_erasures).
    ///
    /// The symbols at erased positions are ignored, but must be elements of the field.
    pub fn decode(&self, word: &[S], erasures: &[usize]) -> Result<Outcome<S>, Error> {
        if erasures.len() >= self.reach() {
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
        Ok(self.decoder.correct(word, erasures)?)
    }
}
