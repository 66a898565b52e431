//! Where the names of a figure's series lie, and the key to its shades.

use super::figure::{Figure, Ink, Layer, ShadeKey};
use super::text;
use super::viewport::Viewport;
use crate::math::stats;

const LINE: f64 = 16.0;
const FIRST_MIDDLE: f64 = 9.0;
/// Of the figure's height.
const GREATEST_SHARE: f64 = 0.45;
/// From an entry's sign to its text, and after the text.
pub const SIGN: f64 = 22.0;
const AFTER_TEXT: f64 = 12.0;
pub const KEY_BAR: f64 = 72.0;

pub struct Entry<'a> {
    pub layer: &'a Layer,
    pub text: String,
    pub left: f64,
    pub middle: f64,
}

impl Entry<'_> {
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn holds(&self, (across, down): (f64, f64)) -> bool {
        let right = self.left + SIGN + text::width(&self.text);
        (self.left..right).contains(&across) && (down - self.middle).abs() < 0.5 * LINE
    }
}

/// On one line: the quantity and the low end, the bar, and the high end.
pub struct Key<'a> {
    pub key: &'a ShadeKey,
    pub before: String,
    pub bar_left: f64,
    pub middle: f64,
}

pub struct Legend<'a> {
    pub key: Option<Key<'a>>,
    pub entries: Vec<Entry<'a>>,
    /// The series that there was no room for.
    pub left_out: usize,
    pub bottom: f64,
}

impl<'a> Legend<'a> {
    pub fn new(figure: &'a Figure, view: &Viewport, margin: f64) -> Self {
        let key = figure.key.as_ref().map(|key| Key::new(key, view.width));
        let mut middle = FIRST_MIDDLE + if key.is_some() { LINE } else { 0.0 };
        let mut legend = Self { key, entries: Vec::new(), left_out: 0, bottom: middle };
        let mut left = margin;
        for layer in listed(figure) {
            let text = text::wrapped(&layer.name, view.width - margin - SIGN).join("\n");
            let width = SIGN + text::width(&text);
            if left + width > view.width && left > margin {
                left = margin;
                middle = legend.bottom;
            }
            if middle > GREATEST_SHARE * view.height {
                legend.left_out += 1;
                continue;
            }
            legend.bottom = legend.bottom.max(middle + LINE + text::extra_height(&text));
            legend.entries.push(Entry { layer, text, left, middle });
            left += width + AFTER_TEXT;
        }
        if legend.left_out > 0 {
            legend.bottom += LINE;
        }
        legend
    }

    /// Of the line that counts those that are left out.
    pub fn last_middle(&self) -> f64 {
        self.bottom - LINE
    }
}

impl<'a> Key<'a> {
    /// At the right, where it is not taken for the title of an axis.
    fn new(key: &'a ShadeKey, width: f64) -> Self {
        let [low, high] = &key.ends;
        let bar_left = width - 12.0 - text::width(high) - KEY_BAR;
        Self {
            key,
            before: text::fitted(&format!("{}: {low}", key.quantity), bar_left - 6.0),
            bar_left,
            middle: FIRST_MIDDLE,
        }
    }
}

/// Each name once, with the classes in their chosen order. One that names a panel needs no entry.
fn listed(figure: &Figure) -> Vec<&Layer> {
    let mut seen = crate::math::grouping::set_of(figure.panels.iter().map(|panel| &panel.name));
    let mut layers: Vec<&Layer> =
        figure.layers().filter(|layer| layer.is_in_legend() && seen.insert(&layer.name)).collect();
    let place = |layer: &Layer| match layer.ink {
        Ink::Series(index) => figure.looks.places.get(index).copied(),
        _ => None,
    };
    stats::sort_by(&mut layers, |a, b| place(a).unwrap_or(usize::MAX).cmp(&place(b).unwrap_or(usize::MAX)));
    layers
}
