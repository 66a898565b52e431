//! The outline of a line or a band, in pixels.

use super::figure::{Layer, Mark};
use super::frame::{Span, visible};
use super::pen::{Pen, Point};
use crate::math::vector::bounds;
use plotters::prelude::DrawingBackend;

/// The least and the greatest value of a curve within one column of device pixels.
pub struct Column {
    pub index: usize,
    pub low: f32,
    pub high: f32,
}

pub fn draw<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, x: &Span, y: &Span) {
    let is_line = layer.mark == Mark::Line;
    let upper = if is_line { &layer.y } else { &layer.upper };
    let points = visible(layer, x.values);
    let opacity = if is_line { 0.9 } else { 0.18 };
    let mut lows: Vec<Point> = Vec::new();
    let mut highs: Vec<Point> = Vec::new();
    if points.len() as f64 > x.length() {
        let thickness = if is_line { 0.6 } else { 0.0 };
        for column in columns(layer, upper, x, pen.view.density) {
            let across = x.pixels.0 + column.index as f64 / pen.view.density;
            lows.push((across, y.clamped_pixel(column.low.into()) + thickness));
            highs.push((across, y.clamped_pixel(column.high.into()) - thickness));
        }
    } else {
        for point in points {
            let at = layer.x.mz()[point].clamp(x.values.0, x.values.1);
            let after = if layer.x.mz()[point] < at { point + 1 } else { point };
            lows.push((x.pixel(at), y.clamped_pixel(value_at(layer, &layer.y, at, after).into())));
            highs.push((x.pixel(at), y.clamped_pixel(value_at(layer, upper, at, after).into())));
        }
        if is_line {
            return pen.curve(&lows, layer.ink, 1.6);
        }
    }
    highs.extend(lows.into_iter().rev());
    pen.fill(&highs, layer.ink, opacity);
}

/// Each column spans all of its points, so that no peak vanishes, and reaches to where the curve enters and leaves it.
pub fn columns(layer: &Layer, upper: &[f32], x: &Span, density: f64) -> Vec<Column> {
    let places = layer.x.mz();
    let count = (x.length() * density) as usize;
    let step = (x.values.1 - x.values.0) / count.max(1) as f64;
    let mut found = Vec::with_capacity(count);
    let mut start = places.partition_point(|&place| place < x.values.0);
    for index in 0..count {
        let left = x.values.0 + step * index as f64;
        let end = start + places[start..].iter().take_while(|&&place| place < left + step).count();
        if end > 0 && start < places.len() {
            let mut low = value_at(layer, &layer.y, left, start).min(value_at(layer, &layer.y, left + step, end));
            let mut high = value_at(layer, upper, left, start).max(value_at(layer, upper, left + step, end));
            if end > start {
                let (least, greatest) = bounds(&layer.y[start..end]);
                low = low.min(least);
                high = high.max(if layer.mark == Mark::Line { greatest } else { bounds(&upper[start..end]).1 });
            }
            found.push(Column { index, low, high });
        }
        start = end;
    }
    found
}

/// On the straight line that ends at the point `after`, and level beyond the ends.
fn value_at(layer: &Layer, values: &[f32], at: f64, after: usize) -> f32 {
    let places = layer.x.mz();
    if after == 0 || after >= places.len() || places[after] <= at {
        return values[after.min(places.len() - 1)];
    }
    let share = (at - places[after - 1]) / (places[after] - places[after - 1]);
    values[after - 1] + share as f32 * (values[after] - values[after - 1])
}
