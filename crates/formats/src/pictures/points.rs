//! The positions on the x–y grid, and an error before and after the permutation that clears it.

use curves::Point;
use gf::Symbol;
use itertools::Itertools;
use permdec::{Channel, Noise, PdSet, SymmetricCode};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::ink::{INK, Result, colour};
use crate::names::{code_name, counted, plain};

const MARGIN: i32 = 56;
const TOP: i32 = 76;
/// An axis has about the first number of pixels, or else `LEAST_CELL` for each element, up to the second.
const SIDE: (i32, i32) = (400, 2400);
const LEAST_CELL: i32 = 6;
/// The pixels that a label on an axis takes, with an exponent of up to two digits.
const LABEL_WIDTH: i32 = 24;
/// The pixels that a character of the title takes.
const TITLE_CHARACTER: i32 = 9;
const ERROR: RGBColor = RGBColor(214, 24, 38);

struct Panel {
    caption: String,
    errors: Vec<usize>,
}

/// Draws a code's points and its information set. With a PD set it shows the set's information set,
/// and an error that the seed chooses, before and after the permutation that clears it.
///
/// A position with no affine point stands beside the grid. A code with no curve has its positions in
/// rows. The title is the code's name, unless one is given.
pub fn draw_points<S: Symbol>(
    code: &SymmetricCode<S>,
    set: Option<(&PdSet<S>, u64)>,
    title: Option<&str>,
) -> Result<String> {
    let (information_set, panels) = match set {
        Some((set, seed)) => (set.information_set(), before_and_after(set, seed)?),
        None => {
            let noun = if code.curve().is_some() { "point" } else { "position" };
            let caption = format!("The {}, and the information set", counted(code.length(), noun));
            (code.information_set(), vec![Panel { caption, errors: Vec::new() }])
        }
    };
    let on_curve = code.curve().map(|curve| format!(" on {curve}")).unwrap_or_default();
    let title = title.map_or_else(|| format!("The {}{on_curve}", code_name(code)), str::to_owned);
    Picture::new(code, information_set).render(&plain(&title), &panels)
}

fn before_and_after<S: Symbol>(set: &PdSet<S>, seed: u64) -> Result<Vec<Panel>> {
    const SAMPLES: u64 = 16;
    let noise = Noise::new(set.code(), &Channel::Family(set.family().clone()), seed)?;
    let hits = |positions: &[usize]| {
        positions.iter().filter(|p| set.information_set().binary_search(p).is_ok()).count()
    };
    let sample = |index| {
        let mut word = vec![S::ZERO; set.code().length()];
        noise
            .damage(index, &mut word)
            .map(|_| word.iter().positions(|&symbol| symbol != S::ZERO).collect_vec())
    };
    let samples: Vec<Vec<usize>> = (0..SAMPLES).map(sample).try_collect()?;
    let before = samples.iter().find(|errors| hits(errors) > 0).unwrap_or(&samples[0]).clone();
    let moved =
        set.members().iter().map(|member| before.iter().map(|&p| member.image(p)).collect_vec());
    let after = moved.min_by_key(|errors| hits(errors)).unwrap_or_default();
    let caption = format!(
        "Received: {} hits {}",
        set.family(),
        counted(hits(&before), "information position")
    );
    let cleared = "Permuted: it hits none, so re-encoding repairs the word".to_owned();
    Ok(vec![Panel { caption, errors: before }, Panel { caption: cleared, errors: after }])
}

struct Picture<'a, S: Symbol> {
    code: &'a SymmetricCode<S>,
    information_set: &'a [usize],
    /// That of each position: one for each long orbit of σ, on the paper's curves.
    colours: Vec<RGBColor>,
    /// The column and the row of each position, from the lower left.
    cells: Vec<(i32, i32)>,
    /// The cells along each axis, and its pixels.
    order: i32,
    side: i32,
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

impl<'a, S: Symbol> Picture<'a, S> {
    fn new(code: &'a SymmetricCode<S>, information_set: &'a [usize]) -> Self {
        let (length, points) = (code.length(), code.points().unwrap_or_default());
        let orbits = code.norm_trace_curve().map(|curve| curve.sigma_orbits()).unwrap_or_default();
        let long = orbits.iter().enumerate().filter(|(_, orbit)| orbit[0].x != S::ZERO);
        let long =
            long.flat_map(|(index, orbit)| orbit.iter().map(move |&point| (Some(point), index)));
        let orbit_of: std::collections::HashMap<Option<Point<S>>, usize> = long.collect();
        let colour_at =
            |at| points.get(at).and_then(|point| orbit_of.get(point)).map_or(INK, |&i| colour(i));
        let (order, cells) = match code.curve().map(|curve| curve.field()) {
            // Each axis runs through 0, ζ, ζ², …, 1.
            Some(field) => {
                let (order, mut beside) = (field.order() as i32, 0..);
                let step = |a| field.log(a).unwrap_or(0) as i32;
                let cell = |point: &Option<Point<S>>| match point {
                    Some(point) => (step(point.x), step(point.y)),
                    None => (order, order - 1 - beside.next().unwrap_or(0) % order),
                };
                (order, points.iter().map(cell).collect())
            }
            None => {
                let order = (length - 1).isqrt() as i32 + 1;
                (order, (0..length as i32).map(|at| (at % order, order - 1 - at / order)).collect())
            }
        };
        let side = (order * (SIDE.0 / order).max(LEAST_CELL)).min(SIDE.1);
        Self {
            code,
            information_set,
            colours: (0..length).map(colour_at).collect(),
            cells,
            order,
            side,
        }
    }

    fn render(&self, title: &str, panels: &[Panel]) -> Result<String> {
        let side = self.side;
        let (width, height) = (
            (panels.len() as i32 * (side + MARGIN + 24))
                .max(560)
                .max(TITLE_CHARACTER * title.chars().count().min(200) as i32),
            TOP + side + 96,
        );
        let mut svg = String::new();
        {
            let area = SVGBackend::with_string(&mut svg, (width as u32, height as u32))
                .into_drawing_area();
            area.fill(&WHITE)?;
            label(&area, title, (width / 2, 24), 20, HPos::Center)?;
            for (index, panel) in (0..).zip(panels) {
                let left = (width - panels.len() as i32 * (side + MARGIN + 24)) / 2
                    + MARGIN
                    + index * (side + MARGIN + 24);
                self.panel(&area, left, panel)?;
            }
            legend(
                &area,
                (width / 2, height - 22),
                self.colours.iter().any(|&colour| colour != INK),
                panels.len() > 1,
            )?;
            area.present()?;
        }
        Ok(svg)
    }

    fn panel(&self, area: &Area<'_>, left: i32, panel: &Panel) -> Result<()> {
        let (order, side, has_curve) = (self.order, self.side, self.code.curve().is_some());
        let (bottom, faint) = (TOP + side, RGBColor(232, 232, 236));
        let offset = |step: i32| (2 * step + 1) * side / (2 * order);
        let (x_at, y_at) = (|step| left + offset(step), |step| bottom - offset(step));
        let steps_in = |pixels: i32| (pixels * order + side - 1) / side;
        let per_line = steps_in(LEAST_CELL);
        let per_label = steps_in(if order > 100 { 2 * LABEL_WIDTH } else { LABEL_WIDTH });
        label(area, &panel.caption, (left + side / 2, TOP - 18), 17, HPos::Center)?;
        for step in (0..order).step_by(per_line as usize) {
            area.draw(&PathElement::new([(x_at(step), TOP), (x_at(step), bottom)], faint))?;
            area.draw(&PathElement::new([(left, y_at(step)), (left + side, y_at(step))], faint))?;
        }
        for step in (0..order).step_by(per_label as usize) {
            let [across, up] = match has_curve {
                true => [step; 2].map(|step| power_name(step, order)),
                false => [format!("+{step}"), ((order - 1 - step) * order).to_string()],
            };
            label(area, &across, (x_at(step), bottom + 14), 14, HPos::Center)?;
            label(area, &up, (left - 6, y_at(step)), 14, HPos::Right)?;
        }
        let (across, up) = if has_curve { ("x", "y") } else { ("position", "") };
        label(area, across, (left + side / 2, bottom + 38), 17, HPos::Center)?;
        label(area, up, (left - 44, TOP + side / 2), 17, HPos::Center)?;

        let centre = |position: usize| match self.cells[position] {
            (column, row) if column == order => (left + side + 8, y_at(row)),
            (column, row) => (x_at(column), y_at(row)),
        };
        if self.cells.iter().any(|&(column, _)| column == order) {
            label(area, "∞", (left + side + 8, TOP - 8), 14, HPos::Center)?;
        }
        // Few points in a large field get larger dots than their cells.
        let room = (side / order).max(side / 4 / (self.code.length().isqrt() as i32).max(1));
        let radius = (room * 7 / 25).clamp(2, 12);
        for (position, &colour) in self.colours.iter().enumerate() {
            let is_information = self.information_set.binary_search(&position).is_ok();
            dot(area, centre(position), radius, colour, is_information)?;
        }
        panel.errors.iter().try_for_each(|&position| error_mark(area, centre(position), radius))
    }
}

fn power_name(exponent: i32, order: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match exponent {
        0 => "0".to_owned(),
        _ if exponent == order - 1 => "1".to_owned(),
        1 => "ζ".to_owned(),
        _ => ['ζ']
            .into_iter()
            .chain(exponent.to_string().bytes().map(|digit| RAISED[usize::from(digit - b'0')]))
            .collect(),
    }
}

fn legend(
    area: &Area<'_>,
    (middle, y): (i32, i32),
    has_orbits: bool,
    has_errors: bool,
) -> Result<()> {
    let width = 322 + if has_orbits { 244 } else { 0 };
    let x = middle - width / 2 - if has_errors { 27 } else { -23 };
    dot(area, (x, y), 7, INK, true)?;
    label(area, "information position", (x + 14, y), 16, HPos::Left)?;
    dot(area, (x + 180, y), 7, INK, false)?;
    label(area, "check position", (x + 194, y), 16, HPos::Left)?;
    if has_orbits {
        dot(area, (x + 322, y), 7, colour(0), true)?;
        dot(area, (x + 340, y), 7, colour(1), true)?;
        label(area, "a colour for each long orbit", (x + 354, y), 16, HPos::Left)?;
    }
    if has_errors {
        error_mark(area, (x + width, y), 7)?;
        label(area, "error", (x + width + 18, y), 16, HPos::Left)?;
    }
    Ok(())
}

fn dot(
    area: &Area<'_>,
    centre: (i32, i32),
    radius: i32,
    colour: RGBColor,
    is_filled: bool,
) -> Result<()> {
    area.draw(&Circle::new(
        centre,
        radius,
        if is_filled { colour.filled() } else { WHITE.filled() },
    ))?;
    Ok(area.draw(&Circle::new(
        centre,
        radius,
        colour.stroke_width(if radius > 4 { 2 } else { 1 }),
    ))?)
}

fn error_mark(area: &Area<'_>, (x, y): (i32, i32), radius: i32) -> Result<()> {
    let reach = radius + radius / 2 + 1;
    Ok(area.draw(&Rectangle::new(
        [(x - reach, y - reach), (x + reach, y + reach)],
        ERROR.stroke_width(2 + u32::from(radius > 4)),
    ))?)
}

fn label(area: &Area<'_>, text: &str, at: (i32, i32), size: u32, side: HPos) -> Result<()> {
    let style = ("sans-serif", size).into_font().color(&INK).pos(Pos::new(side, VPos::Center));
    Ok(area.draw_text(text, &style, at)?)
}
