//! Error-rate curves on a logarithmic scale: a panel for each sweep, and a curve for each run.

use itertools::Itertools;
use plotters::coord::Shift;
use plotters::prelude::*;

use super::ink::{INK, PictureError, Result, colour};
use crate::names::plain;
use crate::results::ChannelResult;

/// The plot of some results. The title is the code's name, unless one is given.
pub fn plot_error_rates(results: &[ChannelResult], title: Option<&str>) -> Result<String> {
    if results.is_empty() {
        return Err(PictureError::Empty);
    }
    let sweeps = results.iter().map(|result| &result.sweep).unique().collect_vec();
    let codes = results.iter().map(|result| &result.code).unique().collect_vec();
    let curve_name = |result: &ChannelResult| match &result.label {
        Some(label) => plain(label),
        None if codes.len() > 1 => plain(&format!("{}, decoding {}", result.code, result.decoder)),
        None => plain(&format!("decoding {}", result.decoder)),
    };
    let curves = results.iter().map(curve_name).unique().collect_vec();
    let title = title.map_or_else(
        || {
            codes
                .iter()
                .exactly_one()
                .map_or("Error rates".to_owned(), |code| format!("The {code}"))
        },
        str::to_owned,
    );
    let title = if results.iter().any(|r| r.cut_short) { title + " (cut short)" } else { title };
    let floor = results
        .iter()
        .map(|r| if r.error_rate > 0.0 { r.error_rate_low } else { r.error_rate_high })
        .fold(0.1, f64::min);

    let columns = sweeps.len().clamp(1, 3);
    let (rows, mut svg) = (sweeps.len().div_ceil(columns), String::new());
    {
        let (width, height) = ((520 * columns).max(640) as u32, 380 * rows as u32);
        let legend_height = 22 * (curves.len() as u32 + 1) + 12;
        let area = SVGBackend::with_string(&mut svg, (width, 40 + height + legend_height))
            .into_drawing_area();
        area.fill(&WHITE)?;
        let (panels, legend) = area
            .titled(&plain(&title), TextStyle::from(("sans-serif", 22)).color(&INK))?
            .split_vertically(height);
        for (sweep, panel) in sweeps.iter().zip(panels.split_evenly((rows, columns))) {
            let on_curve = |name: &String| {
                results.iter().filter(|r| r.sweep == **sweep && curve_name(r) == *name).collect()
            };
            draw_panel(&panel, sweep, floor / 2.0, &curves.iter().map(on_curve).collect_vec())?;
        }
        let font = TextStyle::from(("sans-serif", 16)).color(&INK);
        for (index, name) in curves.iter().enumerate() {
            let y = 12 + 22 * index as i32;
            legend.draw(&PathElement::new([(80, y), (108, y)], colour(index).stroke_width(3)))?;
            legend.draw_text(name, &font, (118, y - 6))?;
        }
        let note = "Bars: 95% intervals. Hollow: no failure was seen, so an upper bound.";
        legend.draw_text(note, &font, (80, 6 + 22 * curves.len() as i32))?;
        area.present()?;
    }
    Ok(svg)
}

fn draw_panel(
    area: &DrawingArea<SVGBackend<'_>, Shift>,
    sweep: &str,
    floor: f64,
    curves: &[Vec<&ChannelResult>],
) -> Result<()> {
    let x = |result: &ChannelResult| result.parameter.unwrap_or(0.0);
    let (low, high) = curves
        .iter()
        .flatten()
        .map(|result| x(result))
        .minmax()
        .into_option()
        .unwrap_or((0.0, 0.0));
    let margin = if high > low { (high - low) / 25.0 } else { low.abs().max(0.1) / 2.0 };
    let mut chart = ChartBuilder::on(area)
        .margin(14)
        .x_label_area_size(48)
        .y_label_area_size(66)
        .build_cartesian_2d(low - margin..high + margin, (floor..1.5).log_scale())?;
    let axis = match sweep.split_once('*') {
        Some((before, after)) => {
            let letter = [("burst:", 'L'), ("weight:", 'R')]
                .iter()
                .find(|(end, _)| before.ends_with(end))
                .map_or('P', |found| found.1);
            format!("{letter} in the channel {before}{letter}{after}")
        }
        None => format!("the channel {sweep}"),
    };
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(RGBColor(228, 228, 232))
        .label_style(("sans-serif", 15, &INK))
        .axis_desc_style(("sans-serif", 17, &INK))
        .x_labels(if sweep.contains('*') { 8 } else { 0 })
        .x_label_formatter(&|value| {
            format!("{value:.8}").trim_end_matches('0').trim_end_matches('.').to_owned()
        })
        .y_label_formatter(&|rate| {
            if *rate >= 0.001 {
                format!("{rate:.3}").trim_end_matches('0').trim_end_matches('.').to_owned()
            } else {
                format!("{rate:.0e}")
            }
        })
        .x_desc(plain(&axis))
        .y_desc("word error rate")
        .draw()?;
    for (index, results) in curves.iter().enumerate() {
        let (colour, results) =
            (colour(index), results.iter().sorted_by(|a, b| x(a).total_cmp(&x(b))).collect_vec());
        let point = |r: &ChannelResult| {
            (x(r), if r.error_rate > 0.0 { r.error_rate } else { r.error_rate_high })
        };
        chart.draw_series(LineSeries::new(
            results.iter().map(|r| point(r)),
            colour.stroke_width(2),
        ))?;
        for result in results {
            let (area, is_seen) = (chart.plotting_area(), result.error_rate > 0.0);
            if is_seen {
                let bar = [(x(result), result.error_rate_low), (x(result), result.error_rate_high)];
                area.draw(&PathElement::new(bar, colour.stroke_width(2)))?;
            }
            // Later curves get smaller marks, so that equal values both show.
            let radius = 5 - index.min(2) as i32;
            area.draw(&Circle::new(
                point(result),
                radius,
                if is_seen { colour.filled() } else { WHITE.filled() },
            ))?;
            area.draw(&Circle::new(point(result), radius, colour.stroke_width(2)))?;
        }
    }
    Ok(())
}
