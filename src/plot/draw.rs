//! Draws a figure on a plotters back end.

use super::figure::{Figure, Ink, Layer, Mark};
use super::frame::{CHARACTER, FONT, Frame, Span, Viewport, shortened, visible};
use super::labels;
use crate::error::{Error, Result};
use crate::math::vector::bounds;
use plotters::prelude::{Color, DrawingBackend, FontTransform, IntoFont, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Okabe and Ito's colours, which stay apart for colour-blind eyes, and lighter versions for a dark page.
const LIGHT: [u32; 8] = [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6b5b00, 0x555555];
const DARK: [u32; 8] = [0x56b4e9, 0xff8a3d, 0x2fc99b, 0xe59cc4, 0xf0e442, 0x8f9bff, 0xc9a66b, 0xbbbbbb];

/// A gel's pixels. plotters would send them one by one, so each back end places them in its own way.
pub struct Raster {
    pub corner: (i32, i32),
    pub size: (u32, u32),
    pub rgba: Vec<u8>,
}

struct Pen<'a, B> {
    backend: &'a mut B,
    view: &'a Viewport,
    font_factor: f64,
    failed: bool,
}

/// `font_factor` makes up for what the back end takes a font's size to mean.
pub fn draw<B: DrawingBackend>(
    backend: &mut B,
    figure: &Figure,
    view: &Viewport,
    font_factor: f64,
) -> Result<Option<Raster>> {
    let (frame, mut pen, mut raster) =
        (Frame::new(figure, view), Pen { backend, view, font_factor, failed: false }, None);
    let (x, whole) = (&frame.x, pen.device((view.width, view.height)));
    pen.failed = pen.backend.draw_rect((0, 0), whole, &pen.paper(), true).is_err();
    let widest = figure.x.ticks.iter().map(|tick| tick.1.chars().count()).max().unwrap_or(0);
    let x_ticks = x.ticks(&figure.x, 80.0);
    for (panel, y) in &frame.panels {
        for (value, text) in y.ticks(&panel.y, 38.0) {
            pen.path([(x.pixels.0, y.pixel(value)), (x.pixels.1, y.pixel(value))], pen.grid(), 1.0);
            pen.text(&shortened(&text, 16), (x.pixels.0 - 6.0, y.pixel(value)), HPos::Right, false);
        }
        pen.text(&panel.y.label, (11.0, 0.5 * (y.pixels.0 + y.pixels.1)), HPos::Center, true);
        pen.path([(x.pixels.0, y.pixels.0), (x.pixels.1, y.pixels.0)], pen.colour(Ink::Faint), 1.0);
        for layer in &panel.layers {
            match &layer.mark {
                Mark::Gel(shades) => raster = Some(pen.gel(layer, shades, x, y)),
                Mark::Line | Mark::Band => pen.curve(layer, x, y),
                Mark::Labels => {
                    let on_stems = panel.layers.iter().any(|other| other.mark == Mark::Stems);
                    for (text, centre) in labels::place(layer, on_stems, x, y, view.width) {
                        pen.text(&text, centre, HPos::Center, false);
                    }
                }
                _ => pen.points(layer, x, y),
            }
        }
    }
    let bottom = frame.panels.last().map_or(0.0, |panel| panel.1.pixels.0);
    let room = ((x.length() / x_ticks.len().max(1) as f64 / CHARACTER) as usize).max(5);
    for (value, text) in &x_ticks {
        pen.path([(x.pixel(*value), bottom), (x.pixel(*value), bottom + 4.0)], pen.colour(Ink::Faint), 1.0);
        pen.text(
            &shortened(text, if widest > 0 { room } else { 20 }),
            (x.pixel(*value), bottom + 14.0),
            HPos::Center,
            false,
        );
    }
    pen.text(&figure.x.label, (0.5 * (x.pixels.0 + x.pixels.1), bottom + 32.0), HPos::Center, false);
    for (layer, name, (left, middle)) in &frame.legend {
        match layer.mark {
            Mark::Dots => pen.dot((left + 7.0, *middle), layer.ink),
            _ => pen.path([(*left, *middle), (left + 14.0, *middle)], pen.colour(layer.ink), 3.0),
        }
        pen.text(name, (left + 19.0, *middle), HPos::Left, false);
    }
    if pen.failed || pen.backend.present().is_err() {
        Err(Error::Unwritable("The plot could not be drawn.".into()))
    } else {
        Ok(raster)
    }
}

fn rgb(code: u32) -> RGBColor {
    let [_, red, green, blue] = code.to_be_bytes();
    RGBColor(red, green, blue)
}

impl<B: DrawingBackend> Pen<'_, B> {
    fn themed(&self, light: u32, dark: u32) -> RGBColor {
        rgb(if self.view.dark { dark } else { light })
    }

    fn paper(&self) -> plotters::style::ShapeStyle {
        self.themed(0xffffff, 0x1a2027).filled()
    }

    fn grid(&self) -> RGBColor {
        self.themed(0xeceff2, 0x2a323b)
    }

    fn colour(&self, ink: Ink) -> RGBColor {
        match ink {
            Ink::Series(index) => self.themed(LIGHT[index % LIGHT.len()], DARK[index % DARK.len()]),
            Ink::Strong => self.themed(0x1c2733, 0xe6ebf0),
            Ink::Faint => self.themed(0xa3adb8, 0x6c7885),
        }
    }

    fn device(&self, (x, y): (f64, f64)) -> (i32, i32) {
        ((x * self.view.density).round() as i32, (y * self.view.density).round() as i32)
    }

    fn path(&mut self, points: impl IntoIterator<Item = (f64, f64)>, colour: RGBColor, width: f64) {
        let mut points: Vec<_> = points.into_iter().map(|point| self.device(point)).collect();
        points.dedup();
        let style = colour.stroke_width(((width * self.view.density).round() as u32).max(1));
        self.failed |= self.backend.draw_path(points, &style).is_err();
    }

    /// When the colours run out, they come round again as rings, and then as squares.
    fn dot(&mut self, centre: (f64, f64), ink: Ink) {
        let (colour, (x, y)) = (self.colour(ink).mix(0.85), self.device(centre));
        let [radius, edge] = [3.3, 1.6].map(|size| (size * self.view.density).round() as u32);
        let round = if let Ink::Series(index) = ink { index / LIGHT.len() % 3 } else { 0 };
        let half = radius as i32;
        let outcome = match round {
            0 => self.backend.draw_circle((x, y), radius, &colour.filled(), true),
            1 => self.backend.draw_circle((x, y), radius, &colour.stroke_width(edge), false),
            _ => self.backend.draw_rect((x - half, y - half), (x + half, y + half), &colour.filled(), true),
        };
        self.failed |= outcome.is_err();
    }

    fn text(&mut self, text: &str, at: (f64, f64), side: HPos, upright: bool) {
        let font = ("sans-serif", FONT * self.font_factor * self.view.density).into_font();
        let font = font.transform(if upright { FontTransform::Rotate270 } else { FontTransform::None });
        let style = font.color(&self.themed(0x3c4a58, 0xc3ccd6)).pos(Pos::new(side, VPos::Center));
        self.failed |= self.backend.draw_text(text, &style, self.device(at)).is_err();
    }

    /// Where points outnumber pixels, each column spans the least and the greatest of its points, so no peak vanishes.
    fn curve(&mut self, layer: &Layer, x: &Span, y: &Span) {
        let (points, xs, colour) = (visible(layer, x.values), layer.x.mz(), self.colour(layer.ink));
        let upper = if layer.mark == Mark::Band { &layer.upper } else { &layer.y };
        let height = |value: f64| y.pixel(value.clamp(y.values.0, y.values.1));
        let (mut lows, mut highs) = (Vec::new(), Vec::new());
        let is_dense = points.len() as f64 > x.length();
        if is_dense {
            let (step, thickness) = (1.0 / self.view.density, if layer.mark == Mark::Line { 0.6 } else { 0.0 });
            for column in (0..(x.length() / step) as usize).map(|i| x.pixels.0 + i as f64 * step) {
                let inside = layer.x.between(x.value(column), x.value(column + step));
                // The point before joins the column to its neighbour.
                let joined = inside.start.saturating_sub(1)..inside.end.max(inside.start + 1);
                if inside.end > 0 && joined.end <= xs.len() {
                    lows.push((column, height(bounds(&layer.y[joined.clone()]).0.into()) + thickness));
                    highs.push((column, height(bounds(&upper[joined]).1.into()) - thickness));
                }
            }
        } else {
            let cut = |values: &[f32], i: usize| {
                let (at, inward) =
                    (xs[i].clamp(x.values.0, x.values.1), if xs[i] < x.values.0 { i + 1 } else { i.saturating_sub(1) });
                let share =
                    xs.get(inward).filter(|&&other| other != xs[i]).map_or(0.0, |other| (at - xs[i]) / (other - xs[i]));
                let value =
                    f64::from(values[i]) + share * f64::from(values.get(inward).unwrap_or(&values[i]) - values[i]);
                (x.pixel(at), height(value))
            };
            (lows, highs) = points.map(|i| (cut(&layer.y, i), cut(upper, i))).unzip();
        }
        if layer.mark == Mark::Line && !is_dense {
            return self.path(lows, colour, 1.6);
        }
        let outline: Vec<_> = highs.into_iter().chain(lows.into_iter().rev()).map(|point| self.device(point)).collect();
        let style = colour.mix(if layer.mark == Mark::Band { 0.18 } else { 0.9 }).filled();
        self.failed |= outline.len() > 2 && self.backend.fill_polygon(outline, &style).is_err();
    }

    fn points(&mut self, layer: &Layer, x: &Span, y: &Span) {
        let colour = self.colour(layer.ink);
        let mut last_stem = ((0, 0), 0.0);
        for (&at, &value) in layer.x.mz().iter().zip(&layer.y).filter(|point| x.holds(*point.0)) {
            let point = (x.pixel(at), y.pixel(f64::from(value).clamp(y.values.0, y.values.1)));
            match layer.mark {
                Mark::Rules => self.path([(point.0, y.pixels.0), (point.0, y.pixels.1)], colour, 1.0),
                // A stem that a taller one in the same column covers is not drawn.
                Mark::Stems
                    if self.device(point).0 == last_stem.0.0 && (0.0..=1.0).contains(&(value / last_stem.1)) => {}
                Mark::Stems => {
                    let width = if layer.y.len() > 60 { 1.0 } else { 2.0 };
                    self.path([(point.0, y.pixel(0f64.clamp(y.values.0, y.values.1))), point], colour, width);
                    last_stem = (self.device(point), value);
                }
                _ => self.dot(point, layer.ink),
            }
        }
    }

    /// Each pixel takes the darkest of the cells that it covers.
    fn gel(&self, layer: &Layer, shades: &[u8], x: &Span, y: &Span) -> Raster {
        let (corner, far) = (self.device((x.pixels.0, y.pixels.1)), self.device((x.pixels.1, y.pixels.0)));
        let (width, height) = ((far.0 - corner.0).max(1) as usize, (far.1 - corner.1).max(1) as usize);
        let (rows, bins) = (layer.notes.len(), layer.x.len() - 1);
        let bin_at = |column: usize| {
            let value = x.value(x.pixels.0 + column as f64 / self.view.density);
            layer.x.between(value, value).end.clamp(1, bins) - 1
        };
        let starts: Vec<usize> = (0..=width).map(bin_at).collect();
        let (paper, ink) = (self.paper().color, self.colour(Ink::Strong));
        let blend = |shade: u8, from: u8, to: u8| {
            ((u32::from(from) * u32::from(255 - shade) + u32::from(to) * u32::from(shade)) / 255) as u8
        };
        let colours: Vec<[u8; 4]> = (0..=255)
            .map(|s| [blend(s, paper.0, ink.0), blend(s, paper.1, ink.1), blend(s, paper.2, ink.2), 255])
            .collect();
        let (mut rgba, mut line, mut drawn) = (Vec::with_capacity(4 * width * height), Vec::new(), None);
        for first in (0..height).map(|down| down * rows / height) {
            if drawn.replace(first) != Some(first) {
                let mut merged = vec![0u8; bins];
                for row in shades.chunks_exact(bins).skip(first).take(rows.div_ceil(height)) {
                    merged.iter_mut().zip(row).for_each(|(darkest, &shade)| *darkest = shade.max(*darkest));
                }
                let darkest =
                    |pair: &[usize]| merged[pair[0]..pair[1].max(pair[0] + 1)].iter().copied().max().unwrap_or(0);
                line = starts.windows(2).map(|pair| colours[usize::from(darkest(pair))]).collect();
            }
            rgba.extend_from_slice(line.as_flattened());
        }
        Raster { corner, size: (width as u32, height as u32), rgba }
    }
}
