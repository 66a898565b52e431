//! The ticks of an axis that have room.

use super::figure::{Scale, number, with_exponent};
use super::frame::Span;
use super::text::{self, FONT};
use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};

pub type Tick = (f64, String);

/// Between two ticks that stand side by side.
const BLANK: f64 = 6.0;
const MOST_LINES: usize = 5;

/// For a y axis.
pub fn stacked(span: &Span, scale: &Scale) -> Vec<Tick> {
    const SPACING: f64 = 38.0;
    apart(span, candidates(span, scale, SPACING), &|_| FONT)
}

/// For an x axis, with the size of their text as a share of the usual if they must stand upright.
pub fn side_by_side(span: &Span, scale: &Scale) -> (Vec<Tick>, Option<f64>) {
    const SPACING: f64 = 64.0;
    let all = candidates(span, scale, SPACING);
    let count = all.len();
    let level = apart(span, all.clone(), &|name| text::width(name) + BLANK);
    if level.len() == count || scale.ticks.is_empty() || are_numbers(&all) {
        return (level, None);
    }
    let gaps = all.windows(2).map(|pair| (span.pixel(pair[1].0) - span.pixel(pair[0].0)).abs());
    let size = text::shrunk(FONT, gaps.fold(f64::INFINITY, f64::min) - 0.01);
    (apart(span, all, &|_| size * FONT), Some(size))
}

/// Of a run of numbers, such as a plate's columns, every other one is enough.
pub fn are_numbers(ticks: &[Tick]) -> bool {
    ticks.iter().all(|(_, name)| name.len() < 3)
}

/// Names for an x axis, level and on several lines, if all fit so.
pub fn in_level_lines(span: &Span, scale: &Scale) -> Option<Vec<Tick>> {
    let all = candidates(span, scale, f64::INFINITY);
    let room = room_of_each(span, &all) - BLANK;
    all.into_iter().map(|(value, name)| Some((value, text::in_lines(&name, room, MOST_LINES)?))).collect()
}

/// Names that run across their axis, on several lines where the ticks are far enough apart, and else cut.
pub fn narrowed(span: &Span, ticks: Vec<Tick>, width: f64) -> Vec<Tick> {
    let lines = ((room_of_each(span, &ticks) / text::LINE) as usize).min(MOST_LINES);
    let narrow = |name: &str| text::in_lines(name, width, lines).unwrap_or_else(|| text::fitted(name, width));
    ticks.into_iter().map(|(value, name)| (value, narrow(&name))).collect()
}

/// What every tick can take without meeting another, or an end of the axis.
fn room_of_each(span: &Span, ticks: &[Tick]) -> f64 {
    let mut places: Vec<f64> = ticks.iter().map(|(value, _)| span.pixel(*value)).collect();
    crate::math::stats::sort_by(&mut places, f64::total_cmp);
    let between = places.windows(2).map(|pair| pair[1] - pair[0]);
    let to_ends = places.iter().flat_map(|at| [span.pixels.0, span.pixels.1].map(|end| 2.0 * (at - end).abs()));
    between.chain(to_ends).fold(f64::INFINITY, f64::min)
}

fn candidates(span: &Span, scale: &Scale, spacing: f64) -> Vec<Tick> {
    if !scale.is_bare() && scale.ticks.is_empty() {
        return round_numbers(span, spacing);
    }
    let in_view = |ticks: &[Tick]| Vec::from_iter(ticks.iter().filter(|(value, _)| span.holds(*value)).cloned());
    let names = in_view(&scale.ticks);
    let have_room = FONT * names.len() as f64 <= span.length();
    if have_room || scale.groups.is_empty() { names } else { in_view(&scale.groups) }
}

fn round_numbers(span: &Span, spacing: f64) -> Vec<Tick> {
    let (low, high) = span.values;
    // plotters treats a span below f64::EPSILON as one point, so the span is brought near 1 first.
    let unit = libm::pow(10.0, libm::log10(high - low).floor());
    let with_at_most = |count: usize| RangedCoordf64::from(low / unit..high / unit).key_points(count);
    let wanted = ((span.length() / spacing) as usize).max(3);
    // One number alone gives no scale.
    let points =
        Some(with_at_most(wanted)).filter(|points| points.len() > 1).unwrap_or_else(|| with_at_most(wanted + 3));
    let values: Vec<f64> = points.into_iter().map(|point| (point * 1e6).round() / 1e6 * unit).collect();
    // Numbers that need an exponent give one to all.
    let have_exponents = values.iter().any(|&value| number(value, 8).contains('e'));
    let spelt = |value: f64| if have_exponents && value != 0.0 { with_exponent(value, 4) } else { number(value, 8) };
    values.into_iter().map(|value| (value, spelt(value))).collect()
}

/// Earlier ones have the first pick.
fn apart(span: &Span, ticks: Vec<Tick>, room_of: &dyn Fn(&str) -> f64) -> Vec<Tick> {
    let mut kept = Vec::new();
    let mut taken: Vec<(f64, f64)> = Vec::new();
    for (value, name) in ticks {
        let (at, reach) = (span.pixel(value), 0.5 * room_of(&name));
        if taken.iter().rev().all(|(other, other_reach)| (at - other).abs() >= reach + other_reach) {
            taken.push((at, reach));
            kept.push((value, name));
        }
    }
    kept
}
