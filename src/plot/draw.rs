//! Draws a figure on a plotters back end.

use super::figure::{Figure, Layer, Mark, Panel};
use super::frame::{Frame, Span};
use super::palette::Palette;
use super::pen::Pen;
use super::raster::Raster;
use super::viewport::Viewport;
use super::{axes, curve, labels, text};
use crate::error::{Error, Result};
use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

/// More long curves than this in one panel are drawn as a raster, which is many times faster.
const MOST_DRAWN_SINGLY: usize = 12;

/// `place` puts a raster on the back end, under all that is drawn later. `font_factor` makes up for what the back end
/// takes a font's size to mean.
pub fn draw<B: DrawingBackend>(
    backend: &mut B,
    figure: &Figure,
    view: &Viewport,
    font_factor: f64,
    place: &mut dyn FnMut(&mut B, Raster) -> bool,
) -> Result<()> {
    let frame = Frame::new(figure, view);
    let palette = Palette { theme: view.theme, chosen: &figure.looks.colours };
    let mut pen = Pen { backend, view, font_factor, palette, written: Vec::new(), text_size: 1.0, failed: false };
    pen.clear();
    let mut drawn_singly = Vec::new();
    for ((panel, y), ticks) in frame.panels.iter().zip(&frame.y_ticks) {
        let shown = panel.layers.iter().filter(|layer| !layer.is_hidden);
        let is_crowded = panel.layers.iter().filter(|layer| layer.is_spectrum()).count() > MOST_DRAWN_SINGLY;
        let (crowd, single): (Vec<&Layer>, Vec<&Layer>) = shown.partition(|layer| is_crowded && layer.is_spectrum());
        let raster = match single.iter().find_map(|layer| Some((layer, layer.shades()?))) {
            Some((layer, shades)) => Some(Raster::of_shades(view, palette, layer, shades, &frame.x, y)),
            None => is_crowded.then(|| Raster::of_crowd(view, palette, &crowd, &frame.x, y)),
        };
        match raster {
            Some(raster) => pen.failed |= !place(pen.backend, raster),
            None => {
                for down in ticks.iter().map(|(value, _)| y.pixel(*value)) {
                    pen.path(&[(frame.x.pixels.0, down), (frame.x.pixels.1, down)], palette.grid(), 1.0);
                }
            }
        }
        drawn_singly.push(single);
    }
    axes::draw(&mut pen, &frame);
    for ((panel, y), layers) in frame.panels.iter().zip(drawn_singly) {
        layers.into_iter().for_each(|layer| draw_layer(&mut pen, panel, layer, &frame.x, y));
    }
    if pen.failed || pen.backend.present().is_err() {
        return Err(Error::Unwritable("The plot could not be drawn.".into()));
    }
    Ok(())
}

fn draw_layer<B: DrawingBackend>(pen: &mut Pen<B>, panel: &Panel, layer: &Layer, x: &Span, y: &Span) {
    match layer.mark {
        Mark::Gel(_) => {}
        Mark::Line | Mark::Band => curve::draw(pen, layer, x, y),
        Mark::Stems => stems(pen, layer, x, y),
        Mark::Cells => {
            for &at in layer.x.mz().iter().filter(|&&at| x.holds(at - 0.5) || x.holds(at + 0.5)) {
                let [left, right] = [at - 0.5, at + 0.5].map(|edge| x.clamped_pixel(edge));
                pen.block(
                    (left, y.pixels.1),
                    (right.max(left + 1.0 / pen.view.density), y.pixels.0),
                    pen.palette.of(layer.ink),
                );
            }
        }
        Mark::Segments => segments(pen, layer, x, y),
        Mark::Levels => {
            for down in layer.y.iter().map(|&value| y.clamped_pixel(value.into())) {
                pen.line((x.pixels.0, down), (x.pixels.1, down), layer.ink, 1.0);
            }
        }
        Mark::Labels => {
            for label in labels::place(layer, panel, x, y) {
                pen.text(&label.text, label.area.centre, HPos::Center);
            }
        }
        Mark::Rules | Mark::Dots | Mark::Rings | Mark::Spots { .. } | Mark::Text | Mark::LabelsBeside => {
            points(pen, layer, x, y)
        }
    }
}

fn points<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, x: &Span, y: &Span) {
    let cell = (x.pixel(1.0) - x.pixel(0.0)).min(y.pixel(0.0) - y.pixel(1.0));
    let texts = layer.notes.iter().filter(|_| layer.mark == Mark::Text).map(|note| &note.text);
    let size_in_cell = text::shrunk(text::widest(texts) + 1.0, x.pixel(1.0) - x.pixel(0.0));
    for (index, (&at, &value)) in layer.x.mz().iter().zip(&layer.y).enumerate().filter(|(_, (at, _))| x.holds(**at)) {
        let across = x.pixel(at);
        let point = (across, y.clamped_pixel(value.into()));
        let note = layer.notes.get(index).map_or("", |note| &note.text);
        match layer.mark {
            Mark::Rules => pen.line((across, y.pixels.0), (across, y.pixels.1), layer.ink, 1.0),
            Mark::Rings => pen.ring(point, 6.0, layer.ink),
            Mark::Spots { is_filled: true } => pen.disc(point, (0.42 * cell).min(16.0), layer.ink),
            Mark::Spots { is_filled: false } => pen.ring(point, (0.36 * cell).min(14.0), layer.ink),
            Mark::Text => pen.smaller(size_in_cell, |pen| pen.text(note, point, HPos::Center)),
            Mark::LabelsBeside => pen.text(note, (across + 5.0, point.1), HPos::Left),
            _ => pen.dot(point, layer.ink),
        }
    }
}

fn stems<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, x: &Span, y: &Span) {
    let width = if layer.y.len() > 60 { 1.0 } else { 2.0 };
    let mut last_column = None;
    let mut last_value = 0.0;
    for (&at, &value) in layer.x.mz().iter().zip(&layer.y).filter(|&(&at, _)| x.holds(at)) {
        let across = x.pixel(at);
        let column = Some((across * pen.view.density).round());
        let is_covered = column == last_column && (0.0..=1.0).contains(&(value / last_value));
        if !is_covered {
            pen.line((across, y.clamped_pixel(0.0)), (across, y.clamped_pixel(value.into())), layer.ink, width);
            last_column = column;
            last_value = value;
        }
    }
}

/// They are level or upright, so cutting them at the frame is clamping.
fn segments<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, x: &Span, y: &Span) {
    for (places, values) in layer.x.mz().chunks_exact(2).zip(layer.y.chunks_exact(2)) {
        let [from, to] = [0, 1].map(|end| (x.clamped_pixel(places[end]), y.clamped_pixel(values[end].into())));
        let is_in_view = places[0].max(places[1]) >= x.values.0 && places[0].min(places[1]) <= x.values.1;
        if is_in_view && pen.view.device(from) != pen.view.device(to) {
            pen.line(from, to, layer.ink, 1.0);
        }
    }
}
