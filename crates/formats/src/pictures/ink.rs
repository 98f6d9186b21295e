//! What the pictures share.

use std::io;

use plotters::prelude::*;

pub(super) const INK: RGBColor = RGBColor(51, 51, 60);

/// Why there is no picture.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum PictureError {
    #[error("there is nothing to draw")]
    Empty,
    #[error(transparent)]
    Code(#[from] permdec::Error),
    #[error(transparent)]
    Drawing(io::Error),
}

impl From<DrawingAreaErrorKind<io::Error>> for PictureError {
    fn from(error: DrawingAreaErrorKind<io::Error>) -> Self {
        Self::Drawing(io::Error::other(error))
    }
}

pub(super) type Result<T> = std::result::Result<T, PictureError>;

/// Okabe and Ito's colours, which readers with colour blindness can tell apart, and then more hues.
pub(super) fn colour(index: usize) -> RGBColor {
    const FIRST: [(u8, u8, u8); 5] =
        [(0, 114, 178), (230, 159, 0), (0, 158, 115), (204, 121, 167), (86, 180, 233)];
    let hue = || HSLColor((index as f64 * 0.618).fract(), 0.55, 0.45).rgb();
    let (red, green, blue) = FIRST.get(index).copied().unwrap_or_else(hue);
    RGBColor(red, green, blue)
}
