//! The surface that a figure is drawn on.

use super::palette::Theme;

/// Sizes are in CSS pixels.
#[derive(Clone, Copy)]
pub struct Viewport {
    pub width: f64,
    pub height: f64,
    /// Device pixels for each CSS pixel.
    pub density: f64,
    pub theme: Theme,
    /// The x range in view.
    pub range: (f64, f64),
    /// The y range of a lone panel, where it does not follow the data.
    pub heights: Option<(f64, f64)>,
}

impl Viewport {
    pub fn device(&self, (across, down): (f64, f64)) -> (i32, i32) {
        ((across * self.density).round() as i32, (down * self.density).round() as i32)
    }

    /// In device pixels.
    pub fn size(&self) -> (u32, u32) {
        let (across, down) = self.device((self.width, self.height));
        (across as u32, down as u32)
    }
}
