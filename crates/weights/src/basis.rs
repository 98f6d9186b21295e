use budget::Meter;
use linalg::{Matrix, elimination_work};

use crate::error::Error;

/// A row of a window is numbered by a `u16`.
const MAX_LENGTH: usize = 1 << 16;

/// The work of putting a position in its place in a new order.
const SORTING_WORK: u64 = 64;

/// A linear code, by a matrix whose rows need not be independent.
#[derive(Clone, Copy, Debug)]
pub enum Words<'a> {
    /// The combinations of the rows.
    SpannedBy(&'a Matrix<u16>),
    /// The words that are orthogonal to the rows.
    CheckedBy(&'a Matrix<u16>),
}

impl<'a> Words<'a> {
    pub(crate) fn matrix(self) -> &'a Matrix<u16> {
        let (Self::SpannedBy(matrix) | Self::CheckedBy(matrix)) = self;
        matrix
    }

    pub(crate) fn length(self) -> Result<usize, Error> {
        let (length, limit) = (self.matrix().shape().1, MAX_LENGTH);
        if length <= limit { Ok(length) } else { Err(Error::LengthLimit { length, limit }) }
    }
}

/// A code, by a basis of itself or of its dual, on which elimination is cheaper at a high rate.
#[derive(Clone, Debug)]
pub(crate) struct Basis {
    pub(crate) matrix: Matrix<u16>,
    pub(crate) is_dual: bool,
}

impl Basis {
    /// The reduced echelon form of the matrix as it was given.
    pub(crate) fn reduced(words: Words<'_>) -> Result<Self, Error> {
        let is_dual = matches!(words, Words::CheckedBy(_));
        words.length()?;
        Ok(Self { matrix: words.matrix().echelon().matrix, is_dual })
    }

    /// The reduced echelon form of the code or of its dual, whichever has fewer rows.
    pub(crate) fn smaller(words: Words<'_>, meter: &mut Meter) -> Result<Self, Error> {
        let (rows, length) = words.matrix().shape();
        meter.charge(elimination_work(rows, length))?;
        Self::reduced(words)?.into_smaller(meter)
    }

    pub(crate) fn into_smaller(self, meter: &mut Meter) -> Result<Self, Error> {
        let (rows, length) = self.matrix.shape();
        if 2 * rows <= length {
            return Ok(self);
        }
        meter.charge(elimination_work(rows, length) + elimination_work(length - rows, length))?;
        Ok(Self { matrix: self.matrix.kernel()?.echelon().matrix, is_dual: !self.is_dual })
    }

    pub(crate) fn length(&self) -> usize {
        self.matrix.shape().1
    }

    pub(crate) fn dimension(&self) -> usize {
        let (rows, length) = self.matrix.shape();
        if self.is_dual { length - rows } else { rows }
    }

    /// The non-zero indecomposable summands of a basis in reduced echelon form, each with its
    /// positions. A code and its dual split alike.
    pub(crate) fn summands(&self) -> Result<Vec<(Vec<usize>, Self)>, Error> {
        let summand = |(positions, matrix)| (positions, Self { matrix, is_dual: self.is_dual });
        let summands = self.matrix.summands()?.into_iter().map(summand);
        Ok(summands.filter(|(_, basis)| basis.dimension() > 0).collect())
    }

    /// The work of making a window.
    pub(crate) fn window_work(&self) -> u64 {
        let (rows, length) = self.matrix.shape();
        elimination_work(rows, length) + SORTING_WORK * length as u64
    }
}

/// The word of the whole `length` that is `part` on a summand's positions, and zero elsewhere.
pub(crate) fn spread(part: &[u16], positions: &[usize], length: usize) -> Vec<u16> {
    let mut word = vec![0; length];
    positions.iter().zip(part).for_each(|(&position, &symbol)| word[position] = symbol);
    word
}
