//! Lines, dots and text on a plotters back end, placed in CSS pixels.

use super::figure::Ink;
use super::palette::Palette;
use super::text::{self, Area, FONT};
use super::viewport::Viewport;
use plotters::element::{DashedPathElement, Drawable};
use plotters::prelude::{Color, DrawingBackend, FontTransform, IntoFont, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Across, and down.
pub type Point = (f64, f64);

/// The lengths of a dash and of the blank after it, for the second and the third style.
const DASHES: [(f64, f64); 2] = [(6.0, 3.0), (2.0, 2.5)];

pub struct Pen<'a, B> {
    pub backend: &'a mut B,
    pub view: &'a Viewport,
    /// Makes up for what the back end takes a font's size to mean.
    pub font_factor: f64,
    pub palette: Palette<'a>,
    /// No text is written over these.
    pub written: Vec<Area>,
    /// Of the text that comes next, as a share of the usual.
    pub text_size: f64,
    pub failed: bool,
}

impl<B: DrawingBackend> Pen<'_, B> {
    fn pixels(&self, length: f64) -> u32 {
        ((length * self.view.density).round() as u32).max(1)
    }

    pub fn clear(&mut self) {
        self.block((0.0, 0.0), (self.view.width, self.view.height), self.palette.paper());
    }

    pub fn path(&mut self, points: &[Point], colour: RGBColor, width: f64) {
        let mut points: Vec<_> = points.iter().map(|&point| self.view.device(point)).collect();
        points.dedup();
        self.failed |= self.backend.draw_path(points, &colour.stroke_width(self.pixels(width))).is_err();
    }

    /// A series' line, in its dashes.
    pub fn curve(&mut self, points: &[Point], ink: Ink, width: f64) {
        let colour = self.palette.of(ink);
        let Some(&(dash, blank)) = DASHES.get(self.palette.style(ink).wrapping_sub(1)) else {
            return self.path(points, colour, width);
        };
        let mut points: Vec<_> = points.iter().map(|&point| self.view.device(point)).collect();
        points.dedup();
        let style = colour.stroke_width(self.pixels(width));
        let dashed = DashedPathElement::new(points.clone(), self.pixels(dash), self.pixels(blank), style);
        self.failed |= dashed.draw(points.into_iter(), self.backend, self.view.size()).is_err();
    }

    pub fn block(&mut self, one: Point, other: Point, colour: RGBColor) {
        let [one, other] = [one, other].map(|corner| self.view.device(corner));
        self.failed |= self.backend.draw_rect(one, other, &colour.filled(), true).is_err();
    }

    pub fn line(&mut self, from: Point, to: Point, ink: Ink, width: f64) {
        self.path(&[from, to], self.palette.of(ink), width);
    }

    pub fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64) {
        let outline: Vec<_> = outline.iter().map(|&point| self.view.device(point)).collect();
        let style = self.palette.of(ink).mix(opacity).filled();
        self.failed |= outline.len() > 2 && self.backend.fill_polygon(outline, &style).is_err();
    }

    /// Filled, a ring or a square, by its style.
    pub fn dot(&mut self, centre: Point, ink: Ink) {
        const RADIUS: f64 = 3.3;
        let (x, y) = centre;
        match self.palette.style(ink) {
            1 => self.ring(centre, RADIUS, ink),
            2 => {
                let corners = [(-3.0, -3.0), (3.0, -3.0), (3.0, 3.0), (-3.0, 3.0)];
                self.fill(&corners.map(|(right, down)| (x + right, y + down)), ink, 0.85);
            }
            _ => self.disc(centre, RADIUS, ink),
        }
    }

    pub fn disc(&mut self, centre: Point, radius: f64, ink: Ink) {
        let style = self.palette.of(ink).mix(0.85).filled();
        self.failed |= self.backend.draw_circle(self.view.device(centre), self.pixels(radius), &style, true).is_err();
    }

    pub fn ring(&mut self, centre: Point, radius: f64, ink: Ink) {
        let style = self.palette.of(ink).stroke_width(self.pixels((0.3 * radius).max(1.3)));
        self.failed |= self.backend.draw_circle(self.view.device(centre), self.pixels(radius), &style, false).is_err();
    }

    /// Writes at this share of the usual size.
    pub fn smaller(&mut self, size: f64, write: impl FnOnce(&mut Self)) {
        self.text_size = size;
        write(self);
        self.text_size = 1.0;
    }

    pub fn text(&mut self, text: &str, at: Point, side: HPos) {
        self.write(text, at, side, FontTransform::None, self.palette.text());
    }

    pub fn text_in(&mut self, ink: Ink, text: &str, at: Point, side: HPos) {
        self.write(text, at, side, FontTransform::None, self.palette.of(ink));
    }

    /// Reads upwards.
    pub fn upright_text(&mut self, text: &str, at: Point, side: HPos) {
        self.write(text, at, side, FontTransform::Rotate270, self.palette.text());
    }

    /// Text that has no room is left out, so what matters most is written first.
    fn write(&mut self, text: &str, at: Point, side: HPos, turn: FontTransform, colour: RGBColor) {
        let area = area_of(text, self.text_size, at, side, !matches!(turn, FontTransform::None));
        let has_room =
            area.lies_within(self.view.width, self.view.height) && !self.written.iter().any(|other| area.meets(other));
        if text.is_empty() || !has_room {
            return;
        }
        self.written.push(area);
        let font =
            ("sans-serif", FONT * self.text_size * self.font_factor * self.view.density).into_font().transform(turn);
        let style = font.color(&colour).pos(Pos::new(side, VPos::Center));
        self.failed |= self.backend.draw_text(text, &style, self.view.device(at)).is_err();
    }
}

fn area_of(text: &str, size: f64, (across, down): Point, side: HPos, is_upright: bool) -> Area {
    let level = Area { centre: (across, down), width: size * text::width(text), height: size * FONT };
    let onward = 0.5
        * level.width
        * match side {
            HPos::Left => 1.0,
            HPos::Center => 0.0,
            HPos::Right => -1.0,
        };
    match is_upright {
        true => Area { centre: (across, down - onward), width: level.height, height: level.width },
        false => Area { centre: (across + onward, down), ..level },
    }
}
