//! The crate `weights` on a [`LinearCode`](crate::LinearCode), which adds what the code knows.

mod distance;
mod distribution;
mod light;

pub use budget::{Budget, Meter, QUICK_WORK};
pub use distance::{DistanceBounds, DistanceSearch};
pub use light::LightWords;
pub use weights::{DistanceProgress, Error as WeightsError};

use gf::Symbol;
use linalg::{Matrix, elimination_work};
use weights::Words;

use crate::error::Error;
use crate::linear::LinearCode;
use crate::source::Source;

impl<S: Symbol> LinearCode<S> {
    /// The work of [`with_words`](Self::with_words) itself. A dense generator is read whole on the
    /// way to its parity checks.
    fn words_work(&self) -> u64 {
        let (length, dimension) = (self.length(), self.dimension());
        let entries =
            if matches!(self.source, Source::Generator(_)) { dimension * length } else { 0 };
        elimination_work(dimension.min(length - dimension), length) + entries as u64
    }

    /// Runs `task` on the smaller of the code's two matrices.
    fn with_words<T>(
        &self,
        task: impl FnOnce(Words<'_>) -> Result<T, WeightsError>,
    ) -> Result<T, Error> {
        let matrix: Matrix<u16> = self.smaller_basis()?.widened()?;
        let words = if self.is_high_rate() { Words::CheckedBy } else { Words::SpannedBy };
        Ok(task(words(&matrix))?)
    }
}

impl From<WeightsError> for Error {
    fn from(error: WeightsError) -> Self {
        match error {
            WeightsError::Matrix(error) => Self::Matrix(error),
            WeightsError::LengthLimit { length, limit } => Self::LengthLimit { length, limit },
            WeightsError::NotSymmetry { index } => Self::NotSymmetry { index },
            error => Self::Weights(error),
        }
    }
}
