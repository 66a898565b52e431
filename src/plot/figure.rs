//! What a plot shows, apart from its size and colours.

use crate::features::Columns;
use crate::spectrum::{Axis, MzRange, wire};
use crate::style::Looks;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    /// An index into the palette.
    Series(usize),
    /// Of heat maps.
    Shade,
    Strong,
    Faint,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    Line,
    /// From `y` to `upper`.
    Band,
    /// From zero to `y`.
    Stems,
    Dots,
    /// Around dots that are singled out.
    Rings,
    /// As large as a unit of both axes allows.
    Spots {
        is_filled: bool,
    },
    /// Upright bars, a unit wide, through the whole panel.
    Cells,
    /// Each point's note, at it.
    Text,
    /// Level or upright lines, each between two points.
    Segments,
    /// Level lines through the whole panel.
    Levels,
    /// Each point's note, above it.
    Labels,
    /// Each point's note, to its right.
    LabelsBeside,
    /// Vertical lines through the whole panel.
    Rules,
    /// One row of shades for each note, between the edges in `x`. A heat map keeps its values in `upper`.
    Gel(#[serde(with = "wire::bulk")] Vec<u8>),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Layer {
    pub mark: Mark,
    pub ink: Ink,
    /// Layers with a name are in the legend and in the table.
    pub name: String,
    /// Rising for lines and bands.
    pub x: Axis,
    #[serde(with = "wire::bulk")]
    pub y: Vec<f32>,
    #[serde(with = "wire::bulk")]
    pub upper: Vec<f32>,
    pub notes: Vec<Note>,
    /// By a click on the legend.
    pub is_hidden: bool,
}

/// What a point is, and what a click on it selects.
#[derive(Clone, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    pub id: Option<usize>,
}

impl Note {
    pub fn new(text: impl Into<String>, id: usize) -> Self {
        Self { text: text.into(), id: Some(id) }
    }

    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), id: None }
    }
}

impl Layer {
    pub fn on(mark: Mark, ink: Ink, name: &str, x: &Axis, y: Vec<f32>) -> Self {
        Self { mark, ink, name: name.into(), x: x.clone(), y, upper: Vec::new(), notes: Vec::new(), is_hidden: false }
    }

    pub fn of(mark: Mark, ink: Ink, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let (x, y): (Vec<f64>, Vec<f32>) = points.into_iter().map(|(x, y)| (x, y as f32)).unzip();
        Self::on(mark, ink, name, &Axis::new(x), y)
    }

    pub fn noted(self, notes: impl IntoIterator<Item = Note>) -> Self {
        Self { notes: notes.into_iter().collect(), ..self }
    }

    pub fn shades(&self) -> Option<&[u8]> {
        if let Mark::Gel(shades) = &self.mark { Some(shades) } else { None }
    }

    pub fn is_in_legend(&self) -> bool {
        !self.name.is_empty() && self.shades().is_none()
    }

    /// A long line, or many stems.
    pub fn is_spectrum(&self) -> bool {
        matches!(self.mark, Mark::Line | Mark::Stems) && self.y.len() > 200
    }

    /// The same points under another mark, outside the legend.
    pub fn again_as(&self, mark: Mark) -> Self {
        Self { mark, name: String::new(), ..self.clone() }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Scale {
    pub label: String,
    /// Without one, x spans the data and y spans what is in view.
    pub range: Option<(f64, f64)>,
    /// Stand in for numbers.
    pub ticks: Vec<(f64, String)>,
    /// Name stretches of the axis where not all ticks have room. The most important comes first.
    pub groups: Vec<(f64, String)>,
    pub hides_numbers: bool,
    /// The panels that say so span the same values.
    pub is_shared: bool,
}

impl Scale {
    pub fn free(label: &str) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub fn fixed(label: &str, low: f64, high: f64) -> Self {
        Self { range: Some((low, high)), ..Self::free(label) }
    }

    /// From 0 to 1, with room for marks at both ends.
    pub fn share(label: &str) -> Self {
        Self::fixed(label, -0.02, 1.02)
    }

    /// Names at 0, 1, 2, …
    pub fn named(label: &str, names: impl IntoIterator<Item = String>) -> Self {
        let ticks: Vec<_> = names.into_iter().enumerate().map(|(i, name)| (i as f64, tidy(&name))).collect();
        Self { range: Some((-0.6, ticks.len() as f64 - 0.4)), ticks, ..Self::free(label) }
    }

    /// The same, for cells that fill the axis.
    pub fn cells(label: &str, names: impl IntoIterator<Item = String>) -> Self {
        let scale = Self::named(label, names);
        Self { range: Some((-0.5, scale.ticks.len() as f64 - 0.5)), ..scale }
    }

    /// For places that mean nothing as numbers.
    pub fn bare(low: f64, high: f64) -> Self {
        Self { hides_numbers: true, ..Self::fixed("", low, high) }
    }

    pub fn is_bare(&self) -> bool {
        self.hides_numbers && self.ticks.is_empty()
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn spelt(&self, value: f64, digits: usize) -> String {
        let named = self.ticks.iter().find(|tick| (tick.0 - value).abs() <= 0.5);
        named.map_or_else(|| number(value, digits), |tick| tick.1.clone())
    }

    pub fn spanning(label: &str, axis: &Axis) -> Self {
        let MzRange { low, high } = axis.range();
        Self::fixed(label, low, high)
    }

    /// With room for stems at both ends.
    pub fn around(is_along_mz: bool, places: impl Iterator<Item = f64>) -> Self {
        let (low, high) = padded(places, 0.01);
        Self::fixed(if is_along_mz { "m/z" } else { "column" }, low, high)
    }

    pub fn along(columns: &Columns) -> Self {
        match columns.grid() {
            Some(grid) => Self::spanning("m/z", &grid.axis),
            None => Self::around(columns.is_along_mz(), columns.drawn_at().mz().iter().copied()),
        }
    }
}

/// What the shades of a gel or a heat map stand for.
#[derive(Clone, Serialize, Deserialize)]
pub struct ShadeKey {
    pub quantity: String,
    pub ends: [String; 2],
    pub ink: Ink,
    /// At even steps from one end to the other.
    pub shades: Vec<u8>,
}

impl ShadeKey {
    /// `shade` takes a value to 0..1.
    pub fn new(quantity: &str, [low, high]: [f32; 2], ink: Ink, shade: &dyn Fn(f32) -> f32) -> Self {
        const STEPS: u8 = 23;
        let values = (0..=STEPS).map(|step| low + (high - low) * f32::from(step) / f32::from(STEPS));
        let shades = values.map(|value| (255.0 * shade(value)) as u8).collect();
        Self { quantity: quantity.into(), ends: [low, high].map(|end| number(end.into(), 3)), ink, shades }
    }
}

/// What the user has chosen for the series that stand for classes.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct ClassLooks {
    pub colours: Vec<Option<u32>>,
    /// In the legend.
    pub places: Vec<usize>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Panel {
    /// It stands above the panel.
    pub name: String,
    pub y: Scale,
    /// Relative to the other panels.
    pub height: f64,
    pub layers: Vec<Layer>,
}

/// Panels above one another on one x axis.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Figure {
    pub title: String,
    /// How to read it.
    pub caption: String,
    /// What can be done with it on a screen.
    pub hint: String,
    /// Its n and its method.
    pub basis: String,
    pub x: Scale,
    /// The stretch of the x axis to open on, if not all of it.
    pub focus: Option<(f64, f64)>,
    pub panels: Vec<Panel>,
    /// In CSS pixels, where the content needs a certain height.
    pub height: Option<f64>,
    pub is_square: bool,
    pub key: Option<ShadeKey>,
    pub looks: ClassLooks,
}

impl Figure {
    pub fn new(title: &str, caption: &str, x: Scale) -> Self {
        Self { title: title.into(), caption: caption.into(), x, ..Self::default() }
    }

    pub fn panel(self, y: Scale, height: f64, layers: Vec<Layer>) -> Self {
        self.named_panel("", y, height, layers)
    }

    pub fn named_panel(mut self, name: &str, y: Scale, height: f64, layers: Vec<Layer>) -> Self {
        self.panels.push(Panel { name: name.into(), y, height, layers });
        self
    }

    /// The caption goes before any that it has.
    pub fn titled(self, title: &str, caption: &str) -> Self {
        Self { title: title.into(), caption: format!("{caption}{}", self.caption), ..self }
    }

    pub fn hinting(self, hint: &str) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub fn square(self) -> Self {
        Self { is_square: true, ..self }
    }

    pub fn keyed(self, key: ShadeKey) -> Self {
        Self { key: Some(key), ..self }
    }

    /// Says that its series are these classes, in their order.
    pub fn of_classes(self, classes: &[String], looks: &Looks) -> Self {
        let colours = classes.iter().map(|class| looks.colours.get(class).copied()).collect();
        Self { looks: ClassLooks { colours, places: looks.places_of(classes) }, ..self }
    }

    /// For a paper.
    pub fn full_caption(&self) -> String {
        let title = format!("{}.", self.title);
        let parts = [title.as_str(), &self.caption, &self.basis];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    }

    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.panels.iter().flat_map(|panel| &panel.layers)
    }

    pub fn range(&self) -> (f64, f64) {
        let given = self.x.range.filter(|range| range.0 < range.1);
        given.unwrap_or_else(|| padded(self.layers().flat_map(|layer| layer.x.mz()).copied(), 0.05))
    }
}

/// The span of the values with a margin, never empty.
pub fn padded(values: impl Iterator<Item = f64>, margin: f64) -> (f64, f64) {
    let mut low = f64::MAX;
    let mut high = f64::MIN;
    for value in values.filter(|value| value.is_finite()) {
        low = low.min(value);
        high = high.max(value);
    }
    match high - low {
        span if span > 1e-6 * high.abs() => (low - margin * span, high + margin * span),
        _ if low > high => (0.0, 1.0),
        _ => (low - (0.1 * low.abs()).max(0.5), high + (0.1 * low.abs()).max(0.5)),
    }
}

/// To about `digits` significant digits, without trailing zeros.
pub fn number(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return "0".into();
    }
    let magnitude = libm::log10(value.abs()).floor() as i32;
    if (-4..6).contains(&magnitude) {
        return trimmed(&format!("{value:.*}", (digits as i32 - 1 - magnitude).max(0) as usize));
    }
    with_exponent(value, digits.min(4))
}

fn trimmed(text: &str) -> String {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_string()
}

pub fn with_exponent(value: f64, digits: usize) -> String {
    let text = format!("{value:.*e}", digits - 1);
    text.split_once('e').map_or(text.clone(), |(mantissa, exponent)| format!("{}e{exponent}", trimmed(mantissa)))
}

/// A name as it is, unless it is a number with more decimals than were meant, such as 18.200001.
pub fn tidy(name: &str) -> String {
    const MOST_DECIMALS: usize = 4;
    let is_long = name.split_once('.').is_some_and(|(_, decimals)| decimals.len() > MOST_DECIMALS);
    name.parse().ok().filter(|_| is_long).map_or(name.into(), |value| number(value, 6))
}
