//! Where a figure's parts lie in pixels. Text is never measured, so that all back ends agree.

use super::figure::{Figure, Layer, Mark, Panel, Scale, number, padded};
use crate::math::vector::bounds;
use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};
use std::ops::Range;

pub const FONT: f64 = 12.0;
/// A generous mean width of a character.
pub const CHARACTER: f64 = 6.8;
const LINE: f64 = 18.0;

/// Sizes are in CSS pixels.
#[derive(Clone, Copy)]
pub struct Viewport {
    pub width: f64,
    pub height: f64,
    /// Device pixels for each CSS pixel.
    pub density: f64,
    pub dark: bool,
    /// The x range in view.
    pub range: (f64, f64),
}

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
        if !scale.ticks.is_empty() {
            return scale.ticks.iter().filter(|tick| self.holds(tick.0)).cloned().collect();
        }
        let (low, high) = self.values;
        // plotters treats a span below f64::EPSILON as one point, so the span is brought near 1 first.
        let unit = libm::pow(10.0, libm::log10(high - low).floor());
        let points =
            RangedCoordf64::from(low / unit..high / unit).key_points(((self.length() / spacing) as usize).max(3));
        points.into_iter().map(|point| (point * unit, number((point * 1e6).round() / 1e6 * unit, 8))).collect()
    }
}

pub struct Frame<'a> {
    pub x: Span,
    pub panels: Vec<(&'a Panel, Span)>,
    pub legend: Vec<(&'a Layer, String, (f64, f64))>,
}

pub fn shortened(text: &str, characters: usize) -> String {
    let mut shown: String = text.chars().take(characters).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().count() > characters {
        shown.pop();
        shown.push('…');
    }
    shown
}

/// The points of a curve that are in view, and one more on each side.
pub fn visible(layer: &Layer, (low, high): (f64, f64)) -> Range<usize> {
    let inside = layer.x.between(low, high);
    inside.start.saturating_sub(1)..(inside.end + 1).min(layer.y.len())
}

impl<'a> Frame<'a> {
    pub fn new(figure: &'a Figure, view: &Viewport) -> Self {
        let longest_tick =
            figure.panels.iter().flat_map(|panel| &panel.y.ticks).map(|tick| tick.1.chars().count()).max();
        let left = 28.0 + CHARACTER * longest_tick.unwrap_or(0).clamp(7, 16) as f64;
        let x = Span { values: view.range, pixels: (left, (view.width - 24.0).max(left + 10.0)) };

        let (mut legend, mut pen) = (Vec::<(&Layer, String, (f64, f64))>::new(), (left, 10.0));
        for layer in figure.layers().filter(|layer| !layer.name.is_empty() && !matches!(layer.mark, Mark::Gel(_))) {
            let (name, is_new) = (shortened(&layer.name, 32), legend.iter().all(|known| known.0.name != layer.name));
            let width = 32.0 + CHARACTER * name.chars().count() as f64;
            if is_new && pen.0 + width > view.width + 8.0 && pen.0 > left {
                pen = (left, pen.1 + LINE);
            }
            if is_new && pen.1 < 4.0 * LINE {
                legend.push((layer, name, pen));
                pen.0 += width;
            }
        }

        const GAP: f64 = 14.0;
        let mut top = legend.last().map_or(10.0, |last| last.2.1 + 16.0);
        let room = (view.height - top - 42.0 - GAP * (figure.panels.len() - 1) as f64).max(20.0);
        let per_share = room / figure.panels.iter().map(|panel| panel.height).sum::<f64>();
        let place = |panel: &'a Panel| {
            let pixels = (top + panel.height * per_share, top);
            top = pixels.0 + GAP;
            (panel, Span { values: panel.y.range.unwrap_or_else(|| fitted_range(panel, &x)), pixels })
        };
        Self { x, panels: figure.panels.iter().map(place).collect(), legend }
    }
}

fn fitted_range(panel: &Panel, x: &Span) -> (f64, f64) {
    let extremes = |layer: &Layer| -> Vec<f32> {
        let in_view = layer.x.mz().iter().zip(&layer.y).filter(|point| x.holds(*point.0)).map(|point| *point.1);
        match layer.mark {
            Mark::Line | Mark::Band => {
                let points = visible(layer, x.values);
                let ((low, high), upper) =
                    (bounds(&layer.y[points.clone()]), bounds(layer.upper.get(points).unwrap_or_default()));
                vec![low, high, upper.1]
            }
            Mark::Stems => in_view.chain([0.0]).collect(),
            Mark::Dots => in_view.collect(),
            _ => Vec::new(),
        }
    };
    let has_labels = panel.layers.iter().any(|layer| layer.mark == Mark::Labels);
    padded(panel.layers.iter().flat_map(extremes).map(f64::from), if has_labels { 0.16 } else { 0.05 })
}
