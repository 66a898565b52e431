//! A table of values as shades.

use crate::plot::figure::{Ink, Layer, Mark, Note, Scale, ShadeKey};
use crate::spectrum::Axis;

/// The pixels that a named row needs.
const ROW_HEIGHT: f64 = 15.0;

pub struct HeatMap {
    /// What a cell's value is.
    pub quantity: &'static str,
    /// From the top down.
    pub rows: Vec<Note>,
    /// Row by row.
    pub values: Vec<f32>,
}

impl HeatMap {
    pub fn row_scale(&self, label: &str) -> Scale {
        Scale::cells(label, self.rows.iter().rev().map(|row| row.text.clone()))
    }

    /// With room for each row's name, as far as a page allows.
    pub fn height(&self) -> f64 {
        (90.0 + ROW_HEIGHT * self.rows.len() as f64).clamp(260.0, 760.0)
    }

    /// Its columns lie at 0, 1, 2, … and fill `width` places. `shade` takes a value between the `ends` to 0..1.
    pub fn layer(self, width: usize, ends: [f32; 2], shade: &dyn Fn(f32) -> f32) -> (Layer, ShadeKey) {
        let key = ShadeKey::new(self.quantity, ends, Ink::Shade, shade);
        let columns = self.values.len() / self.rows.len();
        let edges = (0..=columns).map(|edge| (edge * width) as f64 / columns as f64 - 0.5);
        let shades = self.values.iter().map(|&value| (255.0 * shade(value)) as u8).collect();
        let layer = Layer::on(Mark::Gel(shades), Ink::Shade, self.quantity, &Axis::new(edges.collect()), Vec::new());
        (Layer { upper: self.values, ..layer }.noted(self.rows), key)
    }
}

/// Each value as its place from the least to the greatest, from 0 to 1.
pub fn stretched(mut values: Vec<f32>) -> Vec<f32> {
    let (low, high) = crate::math::vector::bounds(&values);
    for value in &mut values {
        *value = (*value - low) / (high - low).max(1e-30);
    }
    values
}
