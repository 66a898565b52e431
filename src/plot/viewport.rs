//! The surface that a figure is drawn on, and the room that text takes there.

pub const FONT: f64 = 12.0;
/// A generous mean width of a character.
pub const CHARACTER: f64 = 7.4;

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
    /// The y range of a lone panel, where it does not follow the data.
    pub heights: Option<(f64, f64)>,
}

impl Viewport {
    pub fn device(&self, (across, down): (f64, f64)) -> (i32, i32) {
        ((across * self.density).round() as i32, (down * self.density).round() as i32)
    }
}

pub fn shortened(text: &str, characters: usize) -> String {
    let mut shown: String = text.chars().take(characters).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().count() > characters {
        shown.pop();
        shown.push('…');
    }
    shown
}
