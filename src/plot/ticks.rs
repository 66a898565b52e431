//! The ticks of an axis that have room.

use super::figure::{Scale, number, with_exponent};
use super::frame::Span;
use super::text::{self, FONT};
use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};

pub type Tick = (f64, String);

/// Between two ticks that stand side by side.
const BLANK: f64 = 6.0;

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
    // Of a run of numbers, such as a plate's columns, every other one is enough.
    let are_numbers = scale.ticks.is_empty() || all.iter().all(|(_, name)| name.len() < 3);
    if level.len() == count || are_numbers {
        return (level, None);
    }
    let gaps = all.windows(2).map(|pair| (span.pixel(pair[1].0) - span.pixel(pair[0].0)).abs());
    let size = text::shrunk(FONT, gaps.fold(f64::INFINITY, f64::min) - 0.01);
    (apart(span, all, &|_| size * FONT), Some(size))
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
