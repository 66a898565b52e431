//! Draws a figure on a plotters back end.

use super::figure::{Figure, Ink, Layer, Mark, Panel};
use super::frame::{Frame, Span};
use super::legend::Legend;
use super::pen::Pen;
use super::raster::Raster;
use super::viewport::{CHARACTER, Viewport, shortened};
use super::{curve, labels};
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
    let mut pen = Pen { backend, view, font_factor, failed: false };
    pen.clear();
    for (panel, y) in &frame.panels {
        let shown = panel.layers.iter().filter(|layer| !layer.is_hidden);
        let is_crowded = panel.layers.iter().filter(|layer| layer.is_spectrum()).count() > MOST_DRAWN_SINGLY;
        let (crowd, single): (Vec<&Layer>, Vec<&Layer>) = shown.partition(|layer| is_crowded && layer.is_spectrum());
        let raster = match single.iter().find_map(|layer| Some((layer, layer.shades()?))) {
            Some((layer, shades)) => Some(Raster::of_shades(view, layer, shades, &frame.x, y)),
            None => is_crowded.then(|| Raster::of_crowd(view, &crowd, &frame.x, y)),
        };
        let has_grid = raster.is_none();
        pen.failed |= raster.is_some_and(|raster| !place(pen.backend, raster));
        y_axis(&mut pen, &frame, panel, y, has_grid);
        for layer in single {
            draw_layer(&mut pen, panel, layer, &frame.x, y);
        }
    }
    x_axis(&mut pen, figure, &frame);
    legend(&mut pen, &frame.legend);
    if pen.failed || pen.backend.present().is_err() {
        return Err(Error::Unwritable("The plot could not be drawn.".into()));
    }
    Ok(())
}

fn y_axis<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame, panel: &Panel, y: &Span, has_grid: bool) {
    let (left, right) = frame.x.pixels;
    let (bottom, top) = y.pixels;
    let spacing = if panel.y.ticks.is_empty() { 38.0 } else { 12.0 };
    for (value, text) in y.ticks(&panel.y, spacing) {
        let down = y.pixel(value);
        if has_grid {
            pen.path(&[(left, down), (right, down)], pen.palette().grid(), 1.0);
        }
        pen.text(&shortened(&text, frame.tick_characters), (left - 6.0, down), HPos::Right);
    }
    let room = ((y.length() + 12.0) / (0.85 * CHARACTER)) as usize;
    pen.upright_text(&shortened(&panel.y.label, room), (11.0, 0.5 * (bottom + top)), HPos::Center);
    pen.line((left, bottom), (right, bottom), Ink::Faint, 1.0);
}

fn x_axis<B: DrawingBackend>(pen: &mut Pen<B>, figure: &Figure, frame: &Frame) {
    let bottom = frame.panels.last().map_or(0.0, |(_, y)| y.pixels.0);
    for (value, text) in &frame.x_ticks {
        let across = frame.x.pixel(*value);
        pen.line((across, bottom), (across, bottom + 4.0), Ink::Faint, 1.0);
        match frame.upright_characters {
            Some(most) => pen.upright_text(&shortened(text, most), (across, bottom + 7.0), HPos::Right),
            None => pen.text(text, (across, bottom + 14.0), HPos::Center),
        }
    }
    let (left, right) = frame.x.pixels;
    pen.text(&figure.x.label, (0.5 * (left + right), pen.view.height - 10.0), HPos::Center);
}

fn legend<B: DrawingBackend>(pen: &mut Pen<B>, legend: &Legend) {
    for entry in &legend.entries {
        let centre = (entry.left + 7.0, entry.middle);
        let start_of_text = (entry.left + 19.0, entry.middle);
        let ink = entry.layer.ink;
        match entry.layer.mark {
            _ if entry.layer.is_hidden => {
                pen.faint_text(&entry.text, start_of_text, HPos::Left);
                continue;
            }
            Mark::Dots => pen.dot(centre, ink),
            Mark::Spots { is_filled: true } => pen.disc(centre, 5.0, ink),
            Mark::Spots { is_filled: false } | Mark::Rings => pen.ring(centre, 5.0, ink),
            _ => pen.line((entry.left, entry.middle), (entry.left + 14.0, entry.middle), ink, 3.0),
        }
        pen.text(&entry.text, start_of_text, HPos::Left);
    }
    if let Some(first) = legend.entries.first().filter(|_| legend.left_out > 0) {
        pen.text(&format!("and {} more", legend.left_out), (first.left, legend.bottom - 16.0), HPos::Left);
    }
}

fn draw_layer<B: DrawingBackend>(pen: &mut Pen<B>, panel: &Panel, layer: &Layer, x: &Span, y: &Span) {
    match layer.mark {
        Mark::Gel(_) => {}
        Mark::Line | Mark::Band => curve::draw(pen, layer, x, y),
        Mark::Stems => stems(pen, layer, x, y),
        Mark::Segments => segments(pen, layer, x, y),
        Mark::Levels => {
            for down in layer.y.iter().map(|&value| y.clamped_pixel(value.into())) {
                pen.line((x.pixels.0, down), (x.pixels.1, down), layer.ink, 1.0);
            }
        }
        Mark::Labels => {
            let on_stems = panel.layers.iter().any(|other| other.mark == Mark::Stems);
            for label in labels::place(layer, on_stems, x, y) {
                pen.text(&label.text, label.centre, HPos::Center);
            }
        }
        Mark::Rules | Mark::Dots | Mark::Rings | Mark::Spots { .. } | Mark::Text => points(pen, layer, x, y),
    }
}

fn points<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, x: &Span, y: &Span) {
    let cell = (x.pixel(1.0) - x.pixel(0.0)).min(y.pixel(0.0) - y.pixel(1.0));
    for (index, (&at, &value)) in layer.x.mz().iter().zip(&layer.y).enumerate().filter(|(_, (at, _))| x.holds(**at)) {
        let across = x.pixel(at);
        let point = (across, y.clamped_pixel(value.into()));
        match layer.mark {
            Mark::Rules => pen.line((across, y.pixels.0), (across, y.pixels.1), layer.ink, 1.0),
            Mark::Rings => pen.ring(point, 6.0, layer.ink),
            Mark::Spots { is_filled: true } => pen.disc(point, (0.42 * cell).min(16.0), layer.ink),
            Mark::Spots { is_filled: false } => pen.ring(point, (0.36 * cell).min(14.0), layer.ink),
            Mark::Text => pen.text(layer.notes.get(index).map_or("", |note| &note.text), point, HPos::Center),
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
