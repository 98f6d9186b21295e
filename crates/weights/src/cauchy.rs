//! Reed–Solomon codes, whose distance no enumeration could prove.

use itertools::Itertools;
use linalg::Matrix;

use crate::window::Window;

/// Whether the check symbols form a generalised Cauchy matrix: their reciprocals are det(uᵢ, vⱼ),
/// for distinct points uᵢ and vⱼ of the projective line. By Cauchy's determinant no minor is then
/// zero, so the code meets Singleton's bound. Every window of a generalised Reed–Solomon code has
/// this form (Roth and Seroussi), if both sides have two positions or more.
pub(crate) fn is_cauchy(window: &Window) -> bool {
    let (field, rows, columns) = (&window.field, window.information.len(), window.checks.len());
    let entry = |row, column: usize| window.row(row)[column];
    let reciprocal = |row, column| field.inv(entry(row, column)).unwrap_or(0);
    rows.min(columns) >= 2
        && (0..rows).all(|row| !window.row(row)[..columns].contains(&0))
        && (0..rows).map(|row| field.div(entry(row, 0), entry(row, 1))).all_unique()
        && (0..columns).map(|column| field.div(entry(0, column), entry(1, column))).all_unique()
        && Matrix::from_fn(field, (rows, columns), reciprocal).is_ok_and(|all| all.rank() == 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_condition_is_needed() {
        let is_cauchy = |checks: &[&str]| is_cauchy(&Window::with_checks(7, checks));
        // The reciprocals of 1 2 3, 2 3 4 and 3 4 5.
        assert!(is_cauchy(&["145", "452", "523"]) && is_cauchy(&["14", "45"]));
        for (checks, fault) in [
            (&["145", "452", "524"][..], "reciprocals of rank 3"),
            (&["145", "452", "145"], "a repeated row"),
            (&["141", "454", "525"], "a repeated column"),
            (&["14", "40"], "a zero"),
            (&["145"], "one row"),
            (&["1", "4"], "one column"),
        ] {
            assert!(!is_cauchy(checks), "{fault}");
        }
    }
}
