//! What the counts of a simulation say about the true error rate.

/// The probability that a 95% interval leaves on each side.
const TAIL: f64 = 0.025;
/// The standard normal distribution exceeds this with probability `TAIL`.
const NORMAL_QUANTILE: f64 = 1.959_963_984_540_054;
/// With this many failures and as many successes, the normal approximation is right to six digits.
const MOST_EXACT_COUNT: u64 = 1 << 24;

/// An estimate of the probability that a word fails, with a 95% interval.
///
/// | the run | estimate | interval |
/// | --- | --- | --- |
/// | sends a fixed number n of words, of which f fail | f/n | Wilson's |
/// | stops at failure N ≥ 2, which is word n | (N − 1)/(n − 1), unbiased | exact |
/// | stops at the first failure | the median of the exact interval's distribution | exact |
/// | would stop, but runs out of words first | f/n | exact (Clopper–Pearson) |
///
/// An exact interval holds the true rate in at least 95% of the runs, whatever that rate is. After
/// one failure the only unbiased estimate is 0 (or 1, if n = 1); the median is instead too high
/// about as often as it is too low.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ErrorRate {
    /// The estimate.
    pub estimate: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl ErrorRate {
    /// The rate of a run in which `failures` of `words` failed. `stop_after` is the failure at which
    /// the run was to end, if any. Failures beyond the number of words are not counted.
    pub fn new(failures: u64, words: u64, stop_after: Option<u64>) -> Self {
        let failures = failures.min(words);
        if stop_after.is_none() || failures.min(words - failures) > MOST_EXACT_COUNT {
            return Self::wilson(failures, words);
        }
        // The last word of a run that stopped was bound to fail, so it is no evidence for a high rate.
        let forced = u64::from(failures > 0 && stop_after == Some(failures));
        let (free_failures, free_words) = (failures - forced, words - forced);
        let as_bad = |rate| at_least(failures, words, rate);
        let worse = |rate| at_least(free_failures.saturating_add(1), free_words, rate);
        let estimate = if failures == words {
            words.min(1) as f64
        } else if stop_after == Some(1) && failures == 1 {
            rate_at_which(0.5, |rate| (as_bad(rate) + worse(rate)) / 2.0)
        } else {
            free_failures as f64 / free_words as f64
        };
        let low = if failures == 0 { 0.0 } else { rate_at_which(TAIL, as_bad) };
        Self { estimate, low, high: rate_at_which(1.0 - TAIL, worse) }
    }

    /// Wilson's score interval, which stays sound at rates near 0 and 1.
    fn wilson(failures: u64, words: u64) -> Self {
        let (f, n, z) = (failures as f64, words as f64, NORMAL_QUANTILE);
        let estimate = f / n.max(1.0);
        let spread = z * (f * (1.0 - estimate) + z * z / 4.0).sqrt();
        let end = |spread: f64| (f + z * z / 2.0 + spread) / (n + z * z);
        Self {
            estimate,
            low: if failures == 0 { 0.0 } else { end(-spread) },
            high: if failures == words { 1.0 } else { end(spread) },
        }
    }
}

/// The least rate at which a rising `probability` reaches `level`, or else 1.
fn rate_at_which(level: f64, probability: impl Fn(f64) -> f64) -> f64 {
    // Positive floats are ordered as their bits are, so this finds tiny rates to full precision too.
    let (mut below, mut above) = (0, 1f64.to_bits());
    while above - below > 1 {
        let middle = below.midpoint(above);
        *if probability(f64::from_bits(middle)) < level { &mut below } else { &mut above } = middle;
    }
    f64::from_bits(above)
}

/// The probability that at least `failures` of `words` fail, for a rate strictly between 0 and 1.
fn at_least(failures: u64, words: u64, rate: f64) -> f64 {
    /// Terms of the binomial distribution are summed to this many deviations from its mode.
    const DEVIATIONS: f64 = 12.0;
    let mean = words as f64 * rate;
    let reach = (DEVIATIONS * (1.0 + (mean * (1.0 - rate)).sqrt())) as u64;
    let mode = (mean as u64).min(words);
    if failures.abs_diff(mode) > reach {
        return f64::from(failures < mode);
    }
    // Terms are taken relative to that of the mode, so no factorial is needed and none overflows.
    let next_ratio = |count: u64| (words - count) as f64 / (count + 1) as f64 * rate / (1.0 - rate);
    let (mut fewer, mut enough) = (0.0, 0.0);
    let mut add = |count: u64, term: f64| {
        *if count < failures { &mut fewer } else { &mut enough } += term;
        term
    };
    add(mode, 1.0);
    (mode..mode.saturating_add(reach).min(words))
        .fold(1.0, |term, count| add(count + 1, term * next_ratio(count)));
    (mode.saturating_sub(reach)..mode)
        .rfold(1.0, |term, count| add(count, term / next_ratio(count)));
    enough / (fewer + enough)
}

#[cfg(test)]
mod tests {
    use super::ErrorRate;

    const WORDS: u64 = 400;
    const RATES: [f64; 9] = [0.0004, 0.003, 0.011, 0.02, 0.07, 0.2, 0.5, 0.83, 0.99];

    /// Every way for a run to end, with the number of sequences of words that end so.
    fn endings(stop_after: u64) -> Vec<(u64, u64, f64, ErrorRate)> {
        let choose = |n: u64, k: u64| linalg::binomial(n as usize, k as usize);
        let stopped = (stop_after..=WORDS).map(|n| (stop_after, n, choose(n - 1, stop_after - 1)));
        let spent = (0..stop_after).map(|f| (f, WORDS, choose(WORDS, f)));
        let rated = |(f, n, ways)| (f, n, ways, ErrorRate::new(f, n, Some(stop_after)));
        stopped.chain(spent).map(rated).collect()
    }

    fn mean(endings: &[(u64, u64, f64, ErrorRate)], p: f64, of: impl Fn(ErrorRate) -> f64) -> f64 {
        let term = |&(f, n, ways, rate): &(u64, u64, f64, ErrorRate)| {
            ways * p.powi(f as i32) * (1.0 - p).powi((n - f) as i32) * of(rate)
        };
        endings.iter().map(term).sum()
    }

    #[test]
    fn a_stopped_run_misses_on_either_side_at_most_once_in_forty_and_has_no_bias() {
        for stop_after in [1, 2, 3, 10] {
            let endings = endings(stop_after);
            assert!(
                endings.iter().all(|(.., rate)| (rate.low..=rate.high).contains(&rate.estimate))
            );
            for p in RATES {
                assert!((mean(&endings, p, |_| 1.0) - 1.0).abs() < 1e-9);
                assert!(mean(&endings, p, |rate| f64::from(rate.low > p)) <= 0.025);
                assert!(mean(&endings, p, |rate| f64::from(rate.high < p)) <= 0.025);
                let bias = mean(&endings, p, |rate| rate.estimate) / p - 1.0;
                assert!(stop_after == 1 || bias.abs() < 1e-9, "{stop_after} {p} {bias}");
            }
            let coverage =
                mean(&endings, 0.02, |rate| f64::from((rate.low..=rate.high).contains(&0.02)));
            assert!(coverage < 0.98, "the interval is needlessly wide: {coverage}");
        }
    }

    #[test]
    fn the_estimate_after_one_failure_is_as_often_high_as_low() {
        for p in [0.003, 0.011, 0.02, 0.07] {
            let too_high = mean(&endings(1), p, |rate| f64::from(rate.estimate > p));
            assert!((too_high - 0.5).abs() < p, "{p} {too_high}");
        }
    }

    #[test]
    fn known_intervals_and_extreme_counts() {
        let is_near = |found: f64, expected: f64| (found / expected - 1.0).abs() < 1e-6;
        assert!(is_near(ErrorRate::new(10, 10, None).low, 0.722_467));
        let rare = ErrorRate::new(1, 1_000_000_000_000, Some(1));
        assert!(is_near(rare.low, -0.975f64.ln() / 1e12) && is_near(rare.high, 40f64.ln() / 1e12));
        for (failures, words) in [(0, 0), (u64::MAX, u64::MAX), (u64::MAX / 2, u64::MAX), (5, 3)] {
            let rate = ErrorRate::new(failures, words, Some(failures));
            assert!(0.0 <= rate.low && rate.low <= rate.high && rate.high <= 1.0);
        }
    }
}
