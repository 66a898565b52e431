//! Where the names of a figure's series lie.

use super::figure::{Figure, Layer};
use super::viewport::{CHARACTER, Viewport, shortened};

const LINE: f64 = 17.0;
const FIRST_MIDDLE: f64 = 10.0;
/// Of the figure's height.
const GREATEST_SHARE: f64 = 0.36;

pub struct Entry<'a> {
    pub layer: &'a Layer,
    pub text: String,
    pub left: f64,
    pub middle: f64,
}

impl Entry<'_> {
    fn width(text: &str) -> f64 {
        30.0 + CHARACTER * text.chars().count() as f64
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn holds(&self, (across, down): (f64, f64)) -> bool {
        (self.left..self.left + Self::width(&self.text)).contains(&across) && (down - self.middle).abs() < 0.5 * LINE
    }
}

pub struct Legend<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The series that there was no room for.
    pub left_out: usize,
    pub bottom: f64,
}

impl<'a> Legend<'a> {
    pub fn new(figure: &'a Figure, view: &Viewport, margin: f64) -> Self {
        let mut legend = Self { entries: Vec::new(), left_out: 0, bottom: FIRST_MIDDLE };
        let mut seen = std::collections::BTreeSet::new();
        let mut left = margin;
        let mut middle = FIRST_MIDDLE;
        for layer in figure.layers().filter(|layer| layer.is_in_legend() && seen.insert(&layer.name)) {
            let text = shortened(&layer.name, 32);
            let width = Entry::width(&text);
            if left + width > view.width + 8.0 && left > margin {
                left = margin;
                middle += LINE;
            }
            if middle > GREATEST_SHARE * view.height {
                legend.left_out += 1;
                continue;
            }
            legend.entries.push(Entry { layer, text, left, middle });
            legend.bottom = middle + 16.0;
            left += width;
        }
        if legend.left_out > 0 {
            legend.bottom += LINE;
        }
        legend
    }
}
