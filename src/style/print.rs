//! A figure's size on paper.

use crate::error::SettingError;
use serde::Deserialize;
use std::ops::RangeInclusive;

/// The height of a line of text, in the pixels of a drawing.
pub const FONT: f64 = 12.0;
pub const MM_IN_INCH: f64 = 25.4;
const POINTS_IN_INCH: f64 = 72.0;
pub const SIDES_MM: RangeInclusive<f64> = 30.0..=400.0;
const FONTS_PT: RangeInclusive<f64> = 5.0..=32.0;
const RESOLUTIONS: RangeInclusive<f64> = 72.0..=600.0;
/// In lines of text. Axes and their titles leave nothing of a smaller figure.
const LEAST_SIDE: f64 = 12.0;

#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Print {
    pub width_mm: f64,
    /// Without one, each figure has the height that suits it.
    pub height_mm: Option<f64>,
    pub font_pt: f64,
    pub dpi: f64,
    pub is_grey: bool,
}

impl Default for Print {
    /// Across both columns of a journal's page.
    fn default() -> Self {
        Self { width_mm: 170.0, height_mm: None, font_pt: 8.0, dpi: 300.0, is_grey: false }
    }
}

impl Print {
    pub fn check(&self) -> Result<(), SettingError> {
        let least = SIDES_MM.start().max((LEAST_SIDE * FONT * self.mm_per_pixel()).ceil());
        let sides = least..=*SIDES_MM.end();
        let limits = [
            ("font size", Some(self.font_pt), FONTS_PT, "pt"),
            ("width, at this font size,", Some(self.width_mm), sides.clone(), "mm"),
            ("height, at this font size,", self.height_mm, sides, "mm"),
            ("resolution", Some(self.dpi), RESOLUTIONS, "dpi"),
        ];
        for (what, value, range, unit) in limits {
            if value.is_some_and(|value| !range.contains(&value)) {
                let range = format!("{} to {} {unit}", range.start(), range.end());
                return Err(SettingError::FigureSize { what: what.into(), range });
            }
        }
        Ok(())
    }

    /// Text has one size in a drawing, so the font's size scales all of it.
    pub fn mm_per_pixel(&self) -> f64 {
        self.font_pt / POINTS_IN_INCH * MM_IN_INCH / FONT
    }

    /// In the pixels of the drawing.
    pub fn width(&self) -> f64 {
        self.width_mm / self.mm_per_pixel()
    }
}
