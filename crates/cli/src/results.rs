//! Prints each channel's counts as soon as they are there, and plots them at the end.

use std::fs::OpenOptions;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use formats::{ChannelResult, plain, plot_error_rates};

use crate::report::{self, Ending, Stdout};

#[derive(Args)]
pub(crate) struct ResultArgs {
    /// Print a JSON object for each channel, instead of a table
    #[arg(long)]
    json: bool,
    /// Print CSV instead of a table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also plot the error rates to this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// The plot's title [default: the code]
    #[arg(long, requires = "plot")]
    title: Option<String>,
}

impl ResultArgs {
    /// `name_width` is that of the longest name of a channel.
    pub(crate) fn report(
        &self,
        name_width: usize,
        results: impl Iterator<Item = Result<ChannelResult>>,
    ) -> Result<Ending> {
        let unwritable = |path: &PathBuf| format!("cannot write {}", path.display());
        // A long run must not end on a path that could never be written.
        if let Some(path) = &self.plot {
            OpenOptions::new().append(true).create(true).open(path).context(unwritable(path))?;
        }
        let mut done: Vec<ChannelResult> = Vec::new();
        let mut is_cut_short = false;
        for result in results {
            let result = result?;
            is_cut_short |= result.cut_short;
            if result.words == 0 && result.cut_short {
                break;
            }
            if self.json {
                result.write_json(Stdout)?;
            } else if self.csv {
                result.write_csv(Stdout, done.is_empty())?;
            } else {
                report::print(table_rows(&result, done.last(), name_width))?;
            }
            done.push(result);
            if report::is_unread() && self.plot.is_none() {
                break;
            }
        }
        if let Some(path) = self.plot.as_ref().filter(|_| !done.is_empty()) {
            let mut plotted = done;
            // The cut may have fallen between two channels.
            plotted[0].cut_short |= is_cut_short;
            let svg = plot_error_rates(&plotted, self.title.as_deref())?;
            std::fs::write(path, svg).context(unwritable(path))?;
        }
        if is_cut_short {
            report::note("cut short: these are the counts so far");
        }
        Ok(Ending::success_if(!is_cut_short))
    }
}

/// A result's row, under a heading unless the last row's fits it.
fn table_rows(result: &ChannelResult, last: Option<&ChannelResult>, name_width: usize) -> String {
    let row = |name: &str,
               [words, correct, wrong, ambiguous, uncorrectable]: [String; 5],
               rate: &str| {
        let (name, width) = (plain(name), name_width.max("channel".len()));
        format!(
            "{name:width$} {words:>9} {correct:>9} {wrong:>13} {ambiguous:>10} {uncorrectable:>14}  {rate}\n"
        )
    };
    let heading = |result: &ChannelResult| {
        let names = ["words", "correct", "miscorrected", "ambiguous", "uncorrectable"];
        let rate = match result.stop_after {
            None => "error rate (95% interval)",
            Some(1) => "median error rate (exact 95% interval)",
            Some(_) => "unbiased error rate (exact 95% interval)",
        };
        let title = plain(&format!("{}, decoding {}", result.code, result.decoder));
        format!("{title}\n{}", row("channel", names.map(str::to_owned), rate))
    };
    let above = match last {
        None => heading(result),
        Some(last) if heading(last) != heading(result) => format!("\n{}", heading(result)),
        Some(_) => String::new(),
    };
    let rates = [result.error_rate, result.error_rate_low, result.error_rate_high];
    let [rate, low, high] = rates.map(|rate| match rate {
        0.0 | 1.0 => rate.to_string(),
        0.001.. => format!("{rate:.4}"),
        _ => format!("{rate:.1e}"),
    });
    let counts =
        [result.words, result.correct, result.miscorrected, result.ambiguous, result.uncorrectable];
    above
        + &row(
            &result.channel,
            counts.map(|count| count.to_string()),
            &format!(
                "{rate} ({low} to {high}){}",
                if result.cut_short { ", cut short" } else { "" }
            ),
        )
}
