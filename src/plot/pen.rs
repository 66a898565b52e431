//! Lines, dots and text on a plotters back end, placed in CSS pixels.

use super::figure::Ink;
use super::palette::Palette;
use super::viewport::{FONT, Viewport};
use plotters::prelude::{Color, DrawingBackend, FontTransform, IntoFont, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Across, and down.
pub type Point = (f64, f64);

/// After this many series, dots change their shape.
const SERIES_PER_SHAPE: usize = 8;

pub struct Pen<'a, B> {
    pub backend: &'a mut B,
    pub view: &'a Viewport,
    /// Makes up for what the back end takes a font's size to mean.
    pub font_factor: f64,
    pub failed: bool,
}

impl<B: DrawingBackend> Pen<'_, B> {
    pub fn palette(&self) -> Palette {
        Palette { is_dark: self.view.dark }
    }

    fn pixels(&self, length: f64) -> u32 {
        ((length * self.view.density).round() as u32).max(1)
    }

    pub fn clear(&mut self) {
        let corner = self.view.device((self.view.width, self.view.height));
        self.failed |= self.backend.draw_rect((0, 0), corner, &self.palette().paper().filled(), true).is_err();
    }

    pub fn path(&mut self, points: &[Point], colour: RGBColor, width: f64) {
        let mut points: Vec<_> = points.iter().map(|&point| self.view.device(point)).collect();
        points.dedup();
        self.failed |= self.backend.draw_path(points, &colour.stroke_width(self.pixels(width))).is_err();
    }

    pub fn line(&mut self, from: Point, to: Point, ink: Ink, width: f64) {
        self.path(&[from, to], self.palette().of(ink), width);
    }

    pub fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64) {
        let outline: Vec<_> = outline.iter().map(|&point| self.view.device(point)).collect();
        let style = self.palette().of(ink).mix(opacity).filled();
        self.failed |= outline.len() > 2 && self.backend.fill_polygon(outline, &style).is_err();
    }

    /// Filled, then a ring, then a square, so that many series do not differ by colour alone.
    pub fn dot(&mut self, centre: Point, ink: Ink) {
        const RADIUS: f64 = 3.3;
        let (x, y) = centre;
        match ink {
            Ink::Series(index) if index / SERIES_PER_SHAPE % 3 == 1 => self.ring(centre, RADIUS, ink),
            Ink::Series(index) if index / SERIES_PER_SHAPE % 3 == 2 => {
                let corners = [(-3.0, -3.0), (3.0, -3.0), (3.0, 3.0), (-3.0, 3.0)];
                self.fill(&corners.map(|(right, down)| (x + right, y + down)), ink, 0.85);
            }
            _ => self.disc(centre, RADIUS, ink),
        }
    }

    pub fn disc(&mut self, centre: Point, radius: f64, ink: Ink) {
        let style = self.palette().of(ink).mix(0.85).filled();
        self.failed |= self.backend.draw_circle(self.view.device(centre), self.pixels(radius), &style, true).is_err();
    }

    pub fn ring(&mut self, centre: Point, radius: f64, ink: Ink) {
        let style = self.palette().of(ink).stroke_width(self.pixels((0.3 * radius).max(1.6)));
        self.failed |= self.backend.draw_circle(self.view.device(centre), self.pixels(radius), &style, false).is_err();
    }

    pub fn text(&mut self, text: &str, at: Point, side: HPos) {
        self.write(text, at, side, FontTransform::None, self.palette().text());
    }

    pub fn faint_text(&mut self, text: &str, at: Point, side: HPos) {
        self.write(text, at, side, FontTransform::None, self.palette().of(Ink::Faint));
    }

    /// Reads upwards.
    pub fn upright_text(&mut self, text: &str, at: Point, side: HPos) {
        self.write(text, at, side, FontTransform::Rotate270, self.palette().text());
    }

    fn write(&mut self, text: &str, at: Point, side: HPos, turn: FontTransform, colour: RGBColor) {
        let font = ("sans-serif", FONT * self.font_factor * self.view.density).into_font().transform(turn);
        let style = font.color(&colour).pos(Pos::new(side, VPos::Center));
        self.failed |= self.backend.draw_text(text, &style, self.view.device(at)).is_err();
    }
}
