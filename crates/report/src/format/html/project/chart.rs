//! Each model's compliance over the deliveries, as a line with its name at the end.

use std::io::{self, Write};

use super::share::Share;
use super::{Discipline, short_name};
use crate::text::{markup, shortened};

const WIDTH: f64 = 540.0;
const HEIGHT: f64 = 250.0;
const LEFT: f64 = 52.0;
const TOP: f64 = 14.0;
const BOTTOM: f64 = 220.0;
const LINE_HEIGHT: f64 = 15.0;
const LETTER_WIDTH: f64 = 8.0;
const MAX_LETTERS: usize = 13;
/// With more models, one line stands for them all.
const MAX_LINES: usize = 8;
/// So many deliveries are named under the axis.
const MAX_LABELS: usize = 5;
/// They differ for readers who cannot tell red from green.
const COLOURS: [&str; MAX_LINES] =
    ["#0b62b0", "#c75400", "#00795a", "#a2418a", "#5b6776", "#8a6d00", "#3f3aa8", "#1b2430"];

struct Line<'a> {
    name: &'a str,
    /// For each delivery.
    shares: Vec<Share>,
}

pub(super) fn write(disciplines: &[Discipline], labels: &[String], out: &mut impl Write) -> io::Result<()> {
    let lines = lines(disciplines, labels.len());
    let values = lines.iter().flat_map(|line| &line.shares).filter_map(|share| share.value());
    let Some(least) = values.reduce(f64::min).filter(|_| labels.len() > 1) else { return Ok(()) };
    // The finest round step with which five intervals reach from 100 down to the least value.
    let step =
        [0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0].into_iter().find(|step| 100.0 - 5.0 * step <= least).unwrap_or(20.0);
    let intervals = ((100.0 - least) / step).ceil().max(2.0);
    let y = |value: f64| TOP + (100.0 - value) / (intervals * step) * (BOTTOM - TOP);
    let letters = lines.iter().map(|line| line.name.chars().count()).max().unwrap_or(0).min(MAX_LETTERS);
    let right = WIDTH - LETTER_WIDTH * (letters + "  99.9%".len()) as f64;
    let x = |index: usize| LEFT + 14.0 + (right - LEFT - 14.0) * index as f64 / (labels.len() - 1) as f64;

    writeln!(
        out,
        r#"<div><h2>Trend</h2><div class="card trend"><svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{}">"#,
        markup(&in_words(&lines))
    )?;
    for tick in (0..=intervals as usize).map(|index| 100.0 - index as f64 * step) {
        let (y, decimals) = (y(tick), usize::from(step < 1.0));
        write!(out, r#"<path class="grid" d="M{LEFT} {y:.1}H{right}"/>"#)?;
        writeln!(out, r#"<text x="{}" y="{y:.1}" text-anchor="end">{tick:.decimals$}%</text>"#, LEFT - 6.0)?;
    }
    for (index, label) in labels.iter().enumerate().rev().step_by(labels.len().div_ceil(MAX_LABELS)) {
        let label = markup(&shortened(label, 14));
        writeln!(out, r#"<text x="{:.1}" y="{}" text-anchor="middle">{label}</text>"#, x(index), BOTTOM + 19.0)?;
    }
    let last = |line: &Line| line.shares.iter().rev().find_map(|share| share.value()).unwrap_or(100.0);
    let heights = spread(lines.iter().map(|line| y(last(line))).collect());
    for ((line, colour), height) in lines.iter().zip(COLOURS).zip(heights) {
        let known = || line.shares.iter().enumerate().filter_map(|(index, it)| Some((index, it, y(it.value()?))));
        write!(out, r#"<g class="line" style="color:{colour}">"#)?;
        for ((from, _, from_y), (to, _, to_y)) in known().zip(known().skip(1)) {
            let gap = if to > from + 1 { r#" class="gap""# } else { "" };
            write!(out, r#"<path{gap} d="M{:.1} {from_y:.1}L{:.1} {to_y:.1}"/>"#, x(from), x(to))?;
        }
        for (index, share, y) in known() {
            let title = markup(&format!("{}, {}: {}", line.name, labels[index], share.percent()));
            write!(out, r#"<circle cx="{:.1}" cy="{y:.1}" r="4"><title>{title}</title></circle>"#, x(index))?;
        }
        let (today, name) = (line.shares[labels.len() - 1].percent(), markup(&shortened(line.name, MAX_LETTERS)));
        writeln!(out, r#"<text x="{}" y="{height:.1}">{name} {today}</text></g>"#, right + 12.0)?;
    }
    let mut caption = "Checks passed. Every delivery is checked with today's rules.".to_owned();
    for file in disciplines.iter().map(|discipline| discipline.file) {
        for (path, error) in file.earlier.iter().filter_map(|it| Some((&it.path, it.error.as_ref()?))) {
            caption += &format!(" {} in {path}: {error}.", short_name(file));
        }
    }
    writeln!(out, r#"</svg><p class="muted small">{}</p></div></div>"#, markup(&caption))
}

fn lines<'a>(disciplines: &'a [Discipline], count: usize) -> Vec<Line<'a>> {
    let line = |name, disciplines: &[Discipline]| {
        let share = |index: usize| Share::of(disciplines.iter().flat_map(|it| &it.deliveries[index]), |_| true);
        Line { name, shares: (0..count).map(share).collect() }
    };
    if disciplines.len() > MAX_LINES {
        return vec![line("All models", disciplines)];
    }
    let lines = disciplines.iter().map(|it| line(short_name(it.file), std::slice::from_ref(it)));
    lines.filter(|line| line.shares.iter().any(|share| share.checked > 0)).collect()
}

/// Moves the heights of the lines' names apart, so that none covers another.
fn spread(mut heights: Vec<f64>) -> Vec<f64> {
    let mut order: Vec<_> = (0..heights.len()).collect();
    order.sort_by(|a, b| heights[*a].total_cmp(&heights[*b]));
    let mut limit = TOP;
    for &index in &order {
        heights[index] = heights[index].max(limit);
        limit = heights[index] + LINE_HEIGHT;
    }
    limit = BOTTOM;
    for &index in order.iter().rev() {
        heights[index] = heights[index].min(limit);
        limit = heights[index] - LINE_HEIGHT;
    }
    heights
}

/// For those who do not see the chart.
fn in_words(lines: &[Line]) -> String {
    let words = |line: &Line| {
        format!("{} {}", line.name, line.shares.iter().map(|share| share.percent()).collect::<Vec<_>>().join(", "))
    };
    format!("Compliance over the deliveries: {}", lines.iter().map(words).collect::<Vec<_>>().join("; "))
}
