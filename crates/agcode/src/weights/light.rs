use budget::Meter;
use linalg::Matrix;
use weights::Words;

use crate::error::Error;

/// Lists a code's *minimal* words, one weight at a time: those whose supports hold no smaller
/// support. It is [`weights::LightWords`] with this crate's errors.
#[derive(Debug)]
pub struct LightWords(weights::LightWords);

impl LightWords {
    /// The words that are combinations of the rows of `matrix`.
    pub fn spanned_by(matrix: &Matrix<u16>) -> Result<Self, Error> {
        Ok(Self(weights::LightWords::new(Words::SpannedBy(matrix))?))
    }

    /// The words that are orthogonal to the rows of `matrix`.
    pub fn checked_by(matrix: &Matrix<u16>) -> Result<Self, Error> {
        Ok(Self(weights::LightWords::new(Words::CheckedBy(matrix))?))
    }

    /// See [`weights::LightWords::next_weight`].
    pub fn next_weight(
        &mut self,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<u16>>>, Error> {
        Ok(self.0.next_weight(most, meter)?)
    }
}
