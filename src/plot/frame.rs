//! Where a figure's parts lie in pixels. Text is never measured, so that all back ends agree.

use super::figure::{Figure, Layer, Mark, Panel, Scale, number, padded};
use super::legend::Legend;
use super::viewport::{CHARACTER, Viewport};
use crate::math::vector::bounds;
use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};
use std::ops::Range;

/// Between panels.
const GAP: f64 = 12.0;
/// The room that a name takes along the axis when it stands upright.
const UPRIGHT_WIDTH: f64 = 13.0;

/// A linear map from values to pixels.
#[derive(Clone, Copy)]
pub struct Span {
    pub values: (f64, f64),
    pub pixels: (f64, f64),
}

impl Span {
    pub fn pixel(&self, value: f64) -> f64 {
        self.pixels.0 + (value - self.values.0) / (self.values.1 - self.values.0) * (self.pixels.1 - self.pixels.0)
    }

    pub fn clamped_pixel(&self, value: f64) -> f64 {
        self.pixel(value.max(self.values.0).min(self.values.1))
    }

    pub fn value(&self, pixel: f64) -> f64 {
        Self { values: self.pixels, pixels: self.values }.pixel(pixel)
    }

    pub fn holds(&self, value: f64) -> bool {
        (self.values.0..=self.values.1).contains(&value)
    }

    pub fn length(&self) -> f64 {
        (self.pixels.1 - self.pixels.0).abs()
    }

    pub fn ticks(&self, scale: &Scale, spacing: f64) -> Vec<(f64, String)> {
        if scale.is_bare() || !scale.ticks.is_empty() {
            return self.named_ticks(scale, spacing);
        }
        let (low, high) = self.values;
        // plotters treats a span below f64::EPSILON as one point, so the span is brought near 1 first.
        let unit = libm::pow(10.0, libm::log10(high - low).floor());
        let points =
            RangedCoordf64::from(low / unit..high / unit).key_points(((self.length() / spacing) as usize).max(3));
        points.into_iter().map(|point| (point * unit, number((point * 1e6).round() / 1e6 * unit, 8))).collect()
    }

    /// Those in view that are at least `spacing` pixels apart.
    fn named_ticks(&self, scale: &Scale, spacing: f64) -> Vec<(f64, String)> {
        let mut kept: Vec<(f64, String)> = Vec::new();
        for (value, name) in scale.ticks.iter().filter(|(value, _)| self.holds(*value)) {
            if kept.last().is_none_or(|(last, _)| (self.pixel(*value) - self.pixel(*last)).abs() >= spacing) {
                kept.push((*value, name.clone()));
            }
        }
        kept
    }
}

pub struct Frame<'a> {
    pub x: Span,
    pub panels: Vec<(&'a Panel, Span)>,
    pub legend: Legend<'a>,
    pub x_ticks: Vec<(f64, String)>,
    /// The most characters of a name at the x axis, if the names stand upright for lack of room.
    pub upright_characters: Option<usize>,
    /// The most characters of a tick at a y axis.
    pub tick_characters: usize,
}

/// The points of a curve that are in view, and one more on each side.
pub fn visible(layer: &Layer, (low, high): (f64, f64)) -> Range<usize> {
    let inside = layer.x.between(low, high);
    inside.start.saturating_sub(1)..(inside.end + 1).min(layer.y.len())
}

impl<'a> Frame<'a> {
    pub fn new(figure: &'a Figure, view: &Viewport) -> Self {
        let widest = longest(figure.panels.iter().flat_map(|panel| &panel.y.ticks));
        let tick_characters = widest.min((0.3 * view.width / CHARACTER) as usize).max(7);
        let is_bare = figure.panels.iter().all(|panel| panel.y.is_bare());
        let left = if is_bare { 24.0 } else { 28.0 + CHARACTER * tick_characters as f64 };
        let x = Span { values: view.range, pixels: (left, (view.width - 24.0).max(left + 10.0)) };

        let x_ticks = x.ticks(&figure.x, if figure.x.ticks.is_empty() { 80.0 } else { UPRIGHT_WIDTH });
        let are_crowded = !figure.x.ticks.is_empty() && overlap(&x_ticks, &x);
        let upright_characters = are_crowded.then(|| longest(&x_ticks).min((0.24 * view.height / CHARACTER) as usize));
        let under_axis = match upright_characters {
            Some(characters) => 14.0 + CHARACTER * characters as f64,
            None if figure.x.is_bare() => 6.0,
            None => 24.0,
        };
        let bottom = view.height - under_axis - if figure.x.label.is_empty() { 0.0 } else { 18.0 };

        let legend = Legend::new(figure, view, left.min(76.0));
        let room = (bottom - legend.bottom - GAP * (figure.panels.len() - 1) as f64).max(20.0);
        let per_share = room / figure.panels.iter().map(|panel| panel.height).sum::<f64>();
        let mut top = legend.bottom;
        let mut panels = Vec::new();
        for panel in &figure.panels {
            let by_hand = view.heights.filter(|_| figure.panels.len() == 1);
            let values = by_hand.or(panel.y.range).unwrap_or_else(|| fitted_range(figure, panel, &x));
            panels.push((panel, Span { values, pixels: (top + panel.height * per_share, top) }));
            top += panel.height * per_share + GAP;
        }
        Self { x, panels, legend, x_ticks, upright_characters, tick_characters }
    }
}

fn longest<'a>(ticks: impl IntoIterator<Item = &'a (f64, String)>) -> usize {
    ticks.into_iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0)
}

fn overlap(ticks: &[(f64, String)], x: &Span) -> bool {
    ticks.windows(2).any(|pair| {
        let characters = pair.iter().map(|(_, text)| text.chars().count()).sum::<usize>();
        0.5 * CHARACTER * characters as f64 > x.pixel(pair[1].0) - x.pixel(pair[0].0)
    })
}

fn fitted_range(figure: &Figure, panel: &Panel, x: &Span) -> (f64, f64) {
    let mut layers: Vec<&Layer> = panel.layers.iter().collect();
    if panel.y.is_shared {
        layers = figure.panels.iter().filter(|other| other.y.is_shared).flat_map(|other| &other.layers).collect();
    }
    let has_labels = layers.iter().any(|layer| layer.mark == Mark::Labels);
    let shown = layers.into_iter().filter(|layer| !layer.is_hidden);
    let values: Vec<f64> = shown.flat_map(|layer| extremes(layer, x)).map(f64::from).collect();
    let (low, high) = padded(values.iter().copied(), 0.05);
    let (roomy_low, roomy_high) = padded(values.iter().copied(), 0.16);
    match has_labels {
        // A stem that points down has its label below it.
        true if panel.layers.iter().any(|layer| layer.mark == Mark::Stems) && low < -0.1 * high => {
            (roomy_low, roomy_high)
        }
        true => (low, roomy_high),
        false => (low, high),
    }
}

/// Values that the y axis must hold for what is in view.
fn extremes(layer: &Layer, x: &Span) -> Vec<f32> {
    let in_view = layer.x.mz().iter().zip(&layer.y).filter(|&(&at, _)| x.holds(at)).map(|(_, &value)| value);
    match layer.mark {
        Mark::Line | Mark::Band => {
            let points = visible(layer, x.values);
            let (low, high) = bounds(&layer.y[points.clone()]);
            let (_, top_of_band) = bounds(layer.upper.get(points).unwrap_or_default());
            vec![low, high, top_of_band]
        }
        Mark::Stems => in_view.chain([0.0]).collect(),
        Mark::Dots => in_view.collect(),
        _ => Vec::new(),
    }
}
