//! Where a figure's parts lie in pixels.

use super::figure::{Figure, Layer, Mark, Panel, padded};
use super::legend::Legend;
use super::palette::Theme;
use super::text::{self, FONT};
use super::ticks::{self, Tick};
use super::viewport::Viewport;
use crate::math::vector::bounds;
use std::ops::Range;

/// Between panels, and what a panel's name adds to that.
const GAP: f64 = 13.0;
pub const NAME_HEIGHT: f64 = 12.0;
/// Of a line of an axis's title.
pub const TITLE_LINE: f64 = 14.0;
/// Between an axis and its ticks' text.
pub const TICK_GAP: f64 = 6.0;
/// Of the figure, for the names at an axis.
const NAMES_SHARE: f64 = 0.32;
const RIGHT_MARGIN: f64 = 20.0;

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
}

/// It stands beside all the panels in a row that have it.
pub struct Title {
    pub lines: Vec<String>,
    pub middle: f64,
}

pub struct Frame<'a> {
    pub x: Span,
    pub panels: Vec<(&'a Panel, Span)>,
    pub legend: Legend<'a>,
    /// Where the titles of the y axes start.
    pub left_edge: f64,
    pub y_titles: Vec<Title>,
    /// For each panel.
    pub y_ticks: Vec<Vec<Tick>>,
    pub x_ticks: Vec<Tick>,
    /// If they stand upright, their size as a share of the usual.
    pub upright_size: Option<f64>,
    pub x_title: Title,
}

/// The points of a curve that are in view, and one more on each side.
pub fn visible(layer: &Layer, (low, high): (f64, f64)) -> Range<usize> {
    let inside = layer.x.between(low, high);
    inside.start.saturating_sub(1)..(inside.end + 1).min(layer.y.len())
}

/// What suits it at this width.
pub fn natural_height(figure: &Figure, width: f64) -> f64 {
    const LARGEST_SQUARE: f64 = 380.0;
    let tall =
        Viewport { width, height: 1000.0, density: 1.0, theme: Theme::Light, range: figure.range(), heights: None };
    let frame = Frame::new(figure, &tall);
    let margins = frame.legend.bottom + (frame.x_title.middle + TITLE_LINE - frame.bottom());
    let panels = match figure.height {
        _ if figure.is_square => frame.x.length().min(LARGEST_SQUARE),
        // That allows for one line of legend, and for the x axis.
        Some(height) => height - 60.0,
        None => (0.55 * width).min(260.0) + 70.0 * (figure.panels.len().max(1) - 1) as f64,
    };
    margins + panels
}

impl<'a> Frame<'a> {
    /// The margins depend on the text in them, and the text on the room that the margins leave. A first try tells.
    pub fn new(figure: &'a Figure, view: &Viewport) -> Self {
        let values: Vec<(f64, f64)> = figure.panels.iter().map(|panel| y_range(figure, panel, view)).collect();
        let first_try = Self::with_margin(figure, view, &values, 70.0);
        Self::with_margin(figure, view, &values, first_try.needed_margin())
    }

    fn needed_margin(&self) -> f64 {
        let title_lines = self.y_titles.iter().map(|title| title.lines.len()).max().unwrap_or(0);
        let widest = text::widest(self.y_ticks.iter().flatten().map(|(_, name)| name));
        // Plots that zoom together should not shift with each digit.
        let ticks = if widest == 0.0 { 0.0 } else { widest.max(text::width("0.25")) + TICK_GAP };
        (TITLE_LINE * title_lines as f64 + ticks + 6.0).max(RIGHT_MARGIN)
    }

    fn with_margin(figure: &'a Figure, view: &Viewport, values: &[(f64, f64)], left: f64) -> Self {
        let mut x = Span { values: view.range, pixels: (left, (view.width - RIGHT_MARGIN).max(left + 10.0)) };
        let legend = Legend::new(figure, view, if view.width < 500.0 { 6.0 } else { left.min(76.0) });
        let title_lines = text::wrapped(&figure.x.label, x.length());
        let title_height = TITLE_LINE * title_lines.len() as f64;
        let under_axis = |x: &Span| match x_ticks(figure, view, x) {
            (ticks, _) if ticks.is_empty() => TICK_GAP,
            (ticks, Some(size)) => TICK_GAP + size * text::widest(ticks.iter().map(|(_, name)| name)) + 5.0,
            (ticks, None) => {
                TICK_GAP + FONT + 5.0 + ticks.iter().map(|(_, name)| text::extra_height(name)).fold(0.0, f64::max)
            }
        };
        let mut bottom = view.height - under_axis(&x) - title_height - 2.0;
        let mut left_edge = 0.0;
        if figure.is_square {
            let side = x.length().min(bottom - legend.bottom).max(20.0);
            left_edge = 0.5 * (x.length() - side);
            x.pixels = (left + left_edge, left + left_edge + side);
            bottom = legend.bottom + side;
        }
        let panels = stack(&figure.panels, values, &x, legend.bottom..bottom);
        let y_ticks =
            panels.iter().map(|(panel, y)| ticks::narrowed(y, ticks::stacked(y, &panel.y), NAMES_SHARE * view.width));
        let x_title = Title { middle: bottom + under_axis(&x) + 0.5 * title_height, lines: title_lines };
        let (x_ticks, upright_size) = x_ticks(figure, view, &x);
        let y_ticks = y_ticks.collect();
        Self { y_titles: y_titles(&panels), x, panels, legend, left_edge, y_ticks, x_ticks, upright_size, x_title }
    }

    /// Of the last panel.
    pub fn bottom(&self) -> f64 {
        self.panels.last().map_or(0.0, |(_, y)| y.pixels.0)
    }
}

fn x_ticks(figure: &Figure, view: &Viewport, x: &Span) -> (Vec<Tick>, Option<f64>) {
    const LONGEST_UPRIGHT: f64 = 150.0;
    let (ticks, upright_size) = ticks::side_by_side(x, &figure.x);
    let Some(size) = upright_size else {
        return (ticks.into_iter().map(|(value, name)| (value, text::fitted(&name, x.length()))).collect(), None);
    };
    match ticks::in_level_lines(x, &figure.x) {
        Some(level) => (level, None),
        None => (ticks::narrowed(x, ticks, (NAMES_SHARE * view.height).min(LONGEST_UPRIGHT) / size), upright_size),
    }
}

/// It stands above the panel.
pub fn name_of(panel: &Panel, x: &Span) -> String {
    const MOST_LINES: usize = 3;
    text::in_lines(&panel.name, x.length(), MOST_LINES).unwrap_or_else(|| text::fitted(&panel.name, x.length()))
}

fn stack<'a>(panels: &'a [Panel], values: &[(f64, f64)], x: &Span, pixels: Range<f64>) -> Vec<(&'a Panel, Span)> {
    let above =
        |panel: &Panel| if panel.name.is_empty() { 0.0 } else { NAME_HEIGHT + text::extra_height(&name_of(panel, x)) };
    let between = panels.iter().map(|panel| above(panel) + GAP).sum::<f64>() - GAP;
    let per_share =
        (pixels.end - pixels.start - between).max(20.0) / panels.iter().map(|panel| panel.height).sum::<f64>();
    let mut top = pixels.start;
    let mut stacked = Vec::new();
    for (panel, &values) in panels.iter().zip(values) {
        top += above(panel);
        stacked.push((panel, Span { values, pixels: (top + panel.height * per_share, top) }));
        top += panel.height * per_share + GAP;
    }
    stacked
}

fn y_titles(panels: &[(&Panel, Span)]) -> Vec<Title> {
    let titles = panels.chunk_by(|(a, _), (b, _)| a.y.label == b.y.label).map(|alike| {
        let top = alike[0].1.pixels.1;
        let bottom = alike[alike.len() - 1].1.pixels.0;
        Title { lines: text::wrapped(&alike[0].0.y.label, bottom - top + GAP - 2.0), middle: 0.5 * (top + bottom) }
    });
    titles.collect()
}

fn y_range(figure: &Figure, panel: &Panel, view: &Viewport) -> (f64, f64) {
    let by_hand = view.heights.filter(|_| figure.panels.len() == 1);
    let x = Span { values: view.range, pixels: (0.0, 1.0) };
    by_hand.or(panel.y.range).unwrap_or_else(|| fitted_range(figure, panel, &x))
}

fn fitted_range(figure: &Figure, panel: &Panel, x: &Span) -> (f64, f64) {
    let mut layers: Vec<&Layer> = panel.layers.iter().collect();
    if panel.y.is_shared {
        layers = figure.panels.iter().filter(|other| other.y.is_shared).flat_map(|other| &other.layers).collect();
    }
    let has_labels = layers.iter().any(|layer| layer.mark == Mark::Labels);
    // Of spectra on one scale, a wide band at one peak would flatten all means.
    let shown = layers.into_iter().filter(|layer| !(layer.is_hidden || panel.y.is_shared && layer.mark == Mark::Band));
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
