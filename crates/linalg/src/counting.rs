/// The number of ways to choose `k` of `n`, as a float: for estimates of work, never for proofs.
/// It is exact while k times the result is below 2⁵³, and rounds alike on every machine.
pub fn binomial(n: usize, k: usize) -> f64 {
    let Some(rest) = n.checked_sub(k) else { return 0.0 };
    (0..k.min(rest)).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}
