//! Draws all that stands around the panels.

use super::figure::{Ink, Mark};
use super::frame::{Frame, NAME_HEIGHT, TICK_GAP, TITLE_LINE, Title, name_of};
use super::legend::{KEY_BAR, Key, Legend, SIGN};
use super::pen::{Pen, Point};
use super::raster::shade_of;
use super::text::{self, FONT};
use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

pub fn draw<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame) {
    legend(pen, &frame.legend);
    titles(pen, frame);
    y_axes(pen, frame);
    x_axis(pen, frame);
}

/// Each line of a text with its place, from that of the first.
fn lines(text: &str, (across, down): Point) -> impl Iterator<Item = (&str, Point)> {
    text.lines().zip(0..).map(move |(line, number)| (line, (across, down + text::LINE * f64::from(number))))
}

fn titles<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame) {
    for Title { lines, middle } in &frame.y_titles {
        for (line, number) in lines.iter().zip(0..) {
            pen.upright_text(line, (frame.left_edge + 8.0 + TITLE_LINE * f64::from(number), *middle), HPos::Center);
        }
    }
    let (left, right) = frame.x.pixels;
    let Title { lines, middle } = &frame.x_title;
    for (number, line) in lines.iter().enumerate() {
        let down = middle + TITLE_LINE * (number as f64 - 0.5 * (lines.len() - 1) as f64);
        pen.text(line, (0.5 * (left + right), down), HPos::Center);
    }
}

fn y_axes<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame) {
    let (left, right) = frame.x.pixels;
    for ((panel, y), ticks) in frame.panels.iter().zip(&frame.y_ticks) {
        let (bottom, top) = y.pixels;
        let name = name_of(panel, &frame.x);
        for (line, at) in lines(&name, (left, top - 0.5 * NAME_HEIGHT - 2.0 - text::extra_height(&name))) {
            pen.text_in(Ink::Strong, line, at, HPos::Left);
        }
        for (value, name) in ticks {
            for (line, at) in lines(name, (left - TICK_GAP, y.pixel(*value) - 0.5 * text::extra_height(name))) {
                pen.text(line, at, HPos::Right);
            }
        }
        pen.line((left, bottom), (right, bottom), Ink::Faint, 1.0);
        if !panel.y.is_bare() {
            pen.line((left, bottom), (left, top), Ink::Faint, 1.0);
        }
    }
}

fn x_axis<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame) {
    let bottom = frame.bottom();
    for (value, name) in &frame.x_ticks {
        let across = frame.x.pixel(*value);
        pen.line((across, bottom), (across, bottom + 4.0), Ink::Faint, 1.0);
        if let Some(size) = frame.upright_size {
            let first = across - 0.5 * text::extra_height(name);
            for (line, number) in name.lines().zip(0..) {
                let end = (first + text::LINE * f64::from(number), bottom + TICK_GAP + 1.0);
                pen.smaller(size, |pen| pen.upright_text(line, end, HPos::Right));
            }
        } else {
            let half = 0.5 * text::width(name);
            let inside = across.min(pen.view.width - half).max(half);
            for (line, at) in lines(name, (inside, bottom + TICK_GAP + 1.0 + 0.5 * FONT)) {
                pen.text(line, at, HPos::Center);
            }
        }
    }
}

fn legend<B: DrawingBackend>(pen: &mut Pen<B>, legend: &Legend) {
    legend.key.iter().for_each(|own| key(pen, own));
    for entry in &legend.entries {
        let [start, centre, end] = [0.0, 9.0, 18.0].map(|along| (entry.left + along, entry.middle));
        let text = lines(&entry.text, (entry.left + SIGN, entry.middle));
        let ink = entry.layer.ink;
        match entry.layer.mark {
            _ if entry.layer.is_hidden => {
                text.for_each(|(line, at)| pen.text_in(Ink::Faint, line, at, HPos::Left));
                continue;
            }
            Mark::Dots => pen.dot(centre, ink),
            Mark::Spots { is_filled: true } | Mark::Cells => pen.disc(centre, 5.0, ink),
            Mark::Spots { is_filled: false } | Mark::Rings => pen.ring(centre, 5.0, ink),
            Mark::Line if !entry.layer.is_spectrum() => pen.curve(&[start, end], ink, 2.0),
            _ => pen.line(start, end, ink, 3.0),
        }
        text.for_each(|(line, at)| pen.text(line, at, HPos::Left));
    }
    if let Some(first) = legend.entries.first().filter(|_| legend.left_out > 0) {
        pen.text(&format!("and {} more", legend.left_out), (first.left, legend.last_middle()), HPos::Left);
    }
}

fn key<B: DrawingBackend>(pen: &mut Pen<B>, Key { key, before, bar_left, middle }: &Key) {
    let step = KEY_BAR / key.shades.len() as f64;
    let [top, bottom] = [middle - 4.5, middle + 4.5];
    for (&shade, place) in key.shades.iter().zip(0..) {
        let left = bar_left + step * f64::from(place);
        // Each reaches under the next, so that no seam shows.
        pen.block((left, top), (bar_left + KEY_BAR, bottom), shade_of(pen.palette, key.ink, shade));
    }
    let right = bar_left + KEY_BAR;
    let outline = [(*bar_left, top), (right, top), (right, bottom), (*bar_left, bottom), (*bar_left, top)];
    pen.path(&outline, pen.palette.of(Ink::Faint), 0.6);
    pen.text(before, (bar_left - 4.0, *middle), HPos::Right);
    pen.text(&key.ends[1], (right + 4.0, *middle), HPos::Left);
}
