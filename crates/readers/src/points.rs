use std::io::Read;

use curves::{Point, PointedCurve};
use gf::Symbol;

use crate::error::Error;
use crate::meaning::widened;
use crate::reading::Reading;
use crate::symbols::{Sink, SymbolRows};
use crate::text::rows::Rows;

/// Reads all affine points of `curve` in some order, each as a row of x and y.
pub fn read_points<S: Symbol>(
    source: impl Read + Send,
    curve: &PointedCurve<S>,
) -> Result<Reading<Vec<Point<S>>>, Error> {
    let mut rows = SymbolRows::new(Rows::open(source)?, &widened(curve.field())?, 2);
    let (mut points, mut row, mut lines) =
        (Vec::new(), Vec::new(), vec![None; curve.points().len()]);
    while let Some(place) = rows.read(&mut Sink { symbols: &mut row, erased: None }, &|| false)? {
        let point = Point { x: S::from_index(row[0].into()), y: S::from_index(row[1].into()) };
        row.clear();
        let index = curve
            .index_of(point)
            .ok_or_else(|| place.error(format!("the point {point} is not on the curve {curve}")))?;
        if let Some(line) = lines[index].replace(place.line) {
            let repeated = format!("the point {point} is repeated from line {line}");
            return Err(place.error(repeated).into());
        }
        points.push(point);
    }
    if let Some(index) = lines.iter().position(Option::is_none) {
        let missing = curve.points()[index].to_string();
        return Err(Error::MissingPoint { expected: lines.len(), found: points.len(), missing });
    }
    Ok(Reading { value: points, skipped: rows.rows.skipped, notes: rows.rows.notes })
}
