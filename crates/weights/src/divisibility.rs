//! The weights that a code's inner products rule out.

use linalg::Matrix;

use crate::window::{Window, weight};

/// Every weight is a multiple of `divisor`, or with `or_one_less` may be one short of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisibility {
    divisor: usize,
    or_one_less: bool,
}

impl Divisibility {
    /// Binary codes may be even, doubly even, or doubly even once a parity bit is added. Weights
    /// are multiples of 3 in a self-orthogonal ternary code, and even in a Hermitian one over GF(4).
    pub(crate) fn of(window: &Window) -> Self {
        let (field, rows) = (&window.field, 0..window.information.len());
        let weights: Vec<usize> = rows.map(|row| 1 + weight(window.row(row))).collect();
        let all = |divisor, or_one_less| {
            let rule = Self { divisor, or_one_less };
            Some(rule).filter(|rule| weights.iter().all(|&weight| rule.allows(weight)))
        };
        let is_orthogonal = |rule: &Self| {
            let parity_bit = |row: usize| u16::from(rule.or_one_less && weights[row] % 2 == 1);
            has_orthogonal_rows(window, parity_bit)
        };
        let rule = match field.order() {
            2 => all(4, false).or(all(4, true)).filter(is_orthogonal).or(all(2, false)),
            3 => all(3, false).filter(is_orthogonal),
            4 => all(2, false).filter(is_orthogonal),
            _ => None,
        };
        rule.unwrap_or(Self { divisor: 1, or_one_less: false })
    }

    /// The least possible weight from `weight` on.
    pub(crate) fn round_up(self, weight: usize) -> usize {
        (weight..).find(|&weight| self.allows(weight)).unwrap_or(weight)
    }

    /// The greatest possible weight up to `weight`.
    pub(crate) fn round_down(self, weight: usize) -> usize {
        (0..=weight).rfind(|&weight| self.allows(weight)).unwrap_or(0)
    }

    fn allows(self, weight: usize) -> bool {
        weight.is_multiple_of(self.divisor)
            || self.or_one_less && (weight + 1).is_multiple_of(self.divisor)
    }
}

/// Whether any two rows are orthogonal, once each has a symbol more. Over GF(4) the product is
/// the Hermitian one.
fn has_orthogonal_rows(window: &Window, last_symbol: impl Fn(usize) -> u16) -> bool {
    let (rows, checks) = (window.information.len(), window.checks.len());
    // The rows of a self-orthogonal code are independent on the checks too.
    if rows > checks + 1 {
        return false;
    }
    let entry =
        |row, column| if column < checks { window.row(row)[column] } else { last_symbol(row) };
    let products = Matrix::from_fn(&window.field, (rows, checks + 1), entry)
        .and_then(|matrix| matrix.product(&matrix.transposed().conjugated(1)));
    products.is_ok_and(|products| {
        products.rows().enumerate().all(|(index, row)| weight(&row[..index]) == 0)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The possible weights from 1 to 8, as rounding in either direction tells them.
    fn possible(order: u32, checks: &[&str]) -> Vec<usize> {
        let rule = Divisibility::of(&Window::with_checks(order, checks));
        let fixed = Vec::from_iter((1..=8).filter(|&weight| rule.round_up(weight) == weight));
        for weight in 1..=6 {
            assert_eq!(Some(&rule.round_up(weight)), fixed.iter().find(|&&one| one >= weight));
            let below = fixed.iter().rfind(|&&one| one <= weight);
            assert_eq!(rule.round_down(weight), below.copied().unwrap_or(0));
        }
        fixed
    }

    #[test]
    fn the_classical_codes_have_their_divisors() {
        assert_eq!(possible(2, &["0111", "1011", "1101", "1110"]), [4, 8]);
        assert_eq!(possible(2, &["011", "101", "110", "111"]), [3, 4, 7, 8]);
        assert_eq!(possible(2, &["1", "1", "1"]), [2, 4, 6, 8]);
        assert_eq!(possible(3, &["11", "12"]), [3, 6]);
        assert_eq!(possible(4, &["122", "212", "221"]), [2, 4, 6, 8]);
    }

    #[test]
    fn the_weights_of_the_rows_alone_prove_only_evenness() {
        assert_eq!(possible(2, &["11100", "00111"]), [2, 4, 6, 8]);
        let any = Vec::from_iter(1..=8);
        for (order, checks) in [
            (2, ["1100", "0011"]),
            (2, ["1110", "0011"]),
            (2, ["11111100", "00000011"]),
            (2, ["1000", "0110"]),
            (3, ["1100", "1100"]),
            (3, ["1000", "0100"]),
            (4, ["1000", "1000"]),
            (4, ["1100", "0011"]),
            (5, ["1000", "0100"]),
        ] {
            assert_eq!(possible(order, &checks), any, "{checks:?} over GF({order})");
        }
    }
}
