//! Lists and numbers of any size, in a few dozen characters.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigUint;

/// Sorted positions, with long runs abridged, and cut off with their count if they are still many.
pub(crate) struct AbridgedList<'a>(pub(crate) &'a [usize]);

impl fmt::Display for AbridgedList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_RUN: usize = 8;
        const MOST_ITEMS: usize = 24;
        let runs = self.0.chunk_by(|a, b| a.checked_add(1) == Some(*b));
        let mut items = runs.flat_map(|run| match run {
            [first, .., last] if run.len() > LONGEST_RUN => vec![format!("{first}, …, {last}")],
            _ => run.iter().map(usize::to_string).collect(),
        });
        write!(f, "[{}", items.by_ref().take(MOST_ITEMS).format(", "))?;
        match items.next() {
            Some(_) => write!(f, ", …] ({} positions)", self.0.len()),
            None => f.write_str("]"),
        }
    }
}

/// A number in full, or its leading digits and its exponent if it is long.
pub(crate) struct AbridgedNumber<'a>(pub(crate) &'a BigUint);

impl fmt::Display for AbridgedNumber<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_DIGITS: usize = 30;
        let digits = self.0.to_string();
        if digits.len() <= MOST_DIGITS {
            return f.write_str(&digits);
        }
        write!(f, "{}.{}…e{}", &digits[..1], &digits[1..4], digits.len() - 1)
    }
}
