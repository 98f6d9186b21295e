//! Measured values, and the cells that show them.

/// A number, or why there is none.
pub(super) type Figure = Result<f64, Gap>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    /// The program is not installed, or the processor lacks its instructions.
    Unavailable,
    /// It was stopped after this many seconds.
    NoAnswer(u32),
    /// It crashed, or its answer was wrong.
    Failed,
}

/// Says what went wrong, so that the other rows can go on.
pub(super) fn or_failed(measured: anyhow::Result<f64>) -> Figure {
    measured.map_err(|error| {
        eprintln!("failed: {error:#}");
        Gap::Failed
    })
}

pub(super) fn quotient(numerator: Figure, denominator: Figure) -> Figure {
    Ok(numerator? / denominator?)
}

/// To about three digits.
pub(super) fn number(figure: Figure, unit: &str) -> String {
    match figure {
        Ok(value) => {
            let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
            format!("{value:.decimals$}{unit}")
        }
        Err(Gap::Unavailable) => "not available".to_owned(),
        Err(Gap::NoAnswer(seconds)) => format!("no answer in {seconds} s"),
        Err(Gap::Failed) => "failed".to_owned(),
    }
}

pub(super) fn duration(seconds: Figure) -> String {
    let (scale, unit) = match seconds {
        Ok(..1e-3) => (1e6, " µs"),
        Ok(..1.0) => (1e3, " ms"),
        _ => (1.0, " s"),
    };
    number(seconds.map(|seconds| seconds * scale), unit)
}

/// From the seconds for one product.
pub(super) fn rate(seconds: Figure) -> String {
    number(seconds.map(|seconds| 1e-9 / seconds), " GMAC/s")
}

pub(super) fn ratio(slow: Figure, fast: Figure) -> String {
    quotient(slow, fast).map_or("–".to_owned(), |value| number(Ok(value), " ×"))
}
