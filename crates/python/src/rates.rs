//! The results of simulations, as lines of JSON.

use formats::{ChannelResult, Shards, plot_error_rates};
use pyo3::prelude::*;

use crate::refusal::Result;

pub(crate) fn json_lines(results: &[ChannelResult]) -> Result<String> {
    let mut text = Vec::new();
    results.iter().try_for_each(|result| result.write_json(&mut text))?;
    Ok(String::from_utf8(text)?)
}

/// Joins the shards in these texts.
#[pyfunction]
pub(crate) fn merge(texts: Vec<String>) -> Result<String> {
    let mut shards = Shards::default();
    for (text, index) in texts.into_iter().zip(0..) {
        shards.add(&format!("part {index}"), &text)?;
    }
    json_lines(&shards.merge()?)
}

/// The plot, as SVG.
#[pyfunction]
pub(crate) fn plot(text: &str, title: Option<&str>) -> Result<String> {
    let results: std::result::Result<Vec<ChannelResult>, _> =
        text.lines().map(str::parse).collect();
    Ok(plot_error_rates(&results?, title)?)
}
