//! What lies under the pointer, and what a click or a drag does to a figure.

use super::figure::{Figure, Ink, Layer, Mark, Panel, number};
use super::frame::{Frame, Span, visible};
use super::pen::Point;
use super::viewport::Viewport;
use serde::Serialize;

/// Pixels.
const REACH: f64 = 14.0;
const MOST_CURVES_READ: usize = 10;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Readout {
    pub lines: Vec<String>,
    /// What a click selects.
    pub id: Option<usize>,
}

impl Figure {
    /// The values at a pixel. The y value is that of the first panel.
    pub fn values_at(&self, view: &Viewport, (across, down): Point) -> [f64; 2] {
        let frame = Frame::new(self, view);
        [frame.x.value(across), frame.panels.first().map_or(0.0, |(_, y)| y.value(down))]
    }

    /// Hides or shows the series whose name in the legend is there, with all else of its colour that has no name.
    pub fn toggle_at(&mut self, view: &Viewport, pointer: Point) -> bool {
        let frame = Frame::new(self, view);
        let Some(entry) = frame.legend.entries.iter().find(|entry| entry.holds(pointer)) else { return false };
        let Layer { name, ink, is_hidden, .. } = entry.layer.clone();
        for layer in self.panels.iter_mut().flat_map(|panel| &mut panel.layers) {
            let is_companion = layer.name.is_empty() && layer.ink == ink && matches!(ink, Ink::Series(_));
            if layer.name == name || is_companion {
                layer.is_hidden = !is_hidden;
            }
        }
        true
    }

    /// Of the dots in the box between two corners.
    pub fn ids_within(&self, view: &Viewport, one: Point, other: Point) -> Vec<usize> {
        let frame = Frame::new(self, view);
        let across = one.0.min(other.0)..=one.0.max(other.0);
        let down = one.1.min(other.1)..=one.1.max(other.1);
        let mut ids = Vec::new();
        for (panel, y) in &frame.panels {
            for layer in panel.layers.iter().filter(|layer| layer.mark == Mark::Dots && !layer.is_hidden) {
                for (index, note) in layer.notes.iter().enumerate() {
                    let (left, top) = pixel_of(layer, index, &frame.x, y);
                    ids.extend(note.id.filter(|_| across.contains(&left) && down.contains(&top)));
                }
            }
        }
        ids
    }

    pub fn readout(&self, view: &Viewport, pointer: Point) -> Option<Readout> {
        let frame = Frame::new(self, view);
        if let Some(entry) = frame.legend.entries.iter().find(|entry| entry.holds(pointer)) {
            let verb = if entry.layer.is_hidden { "show" } else { "hide" };
            return Some(Readout { lines: vec![entry.layer.name.clone(), format!("Click to {verb}")], id: None });
        }
        let (panel, y) = frame.panels.iter().find(|(_, y)| (y.pixels.1..=y.pixels.0).contains(&pointer.1))?;
        let at = Some(frame.x.value(pointer.0)).filter(|&at| frame.x.holds(at))?;
        match panel.layers.iter().find(|layer| layer.shades().is_some()) {
            Some(gel) => self.read_cell(gel, at, (pointer.1 - y.pixels.1) / y.length()),
            None => self.read_point(panel, &frame.x, y, pointer).or_else(|| Some(self.read_curves(panel, at))),
        }
    }

    fn place(&self, at: f64) -> String {
        format!("{} {}", self.x.label, self.x.spelt(at, 6))
    }

    fn read_cell(&self, gel: &Layer, at: f64, share_down: f64) -> Option<Readout> {
        let row = (share_down * gel.notes.len() as f64) as usize;
        let note = gel.notes.get(row)?;
        let bins = gel.x.len() - 1;
        let cell = gel.upper.get(row * bins + gel.x.between(at, at).end.clamp(1, bins) - 1);
        let mut lines = vec![note.text.clone(), self.place(at)];
        lines.extend(cell.map(|&value| format!("{} {}", gel.name, number(value.into(), 3))));
        Some(Readout { lines, id: note.id })
    }

    fn read_point(&self, panel: &Panel, x: &Span, y: &Span, pointer: Point) -> Option<Readout> {
        let mut nearest = None;
        let mut least_distance = f64::MAX;
        for layer in panel.layers.iter().filter(|layer| !layer.is_hidden) {
            // A spot of a plate fills its cell.
            let reach =
                if matches!(layer.mark, Mark::Spots { .. }) { 0.7 * (x.pixel(1.0) - x.pixel(0.0)) } else { 0.0 };
            for index in 0..layer.notes.len() {
                let (across, down) = pixel_of(layer, index, x, y);
                let distance = libm::hypot(across - pointer.0, down - pointer.1);
                if distance < least_distance.min(REACH.max(reach)) {
                    least_distance = distance;
                    nearest = Some((layer, index));
                }
            }
        }
        let (layer, index) = nearest?;
        let note = &layer.notes[index];
        let mut lines = vec![note.text.clone()];
        if !self.x.is_bare() {
            lines.push(self.place(layer.x.mz()[index]));
        }
        if !panel.y.is_bare() {
            lines.push(format!("{} {}", panel.y.label, panel.y.spelt(layer.y[index].into(), 3)));
        }
        Some(Readout { lines, id: note.id })
    }

    fn read_curves(&self, panel: &Panel, at: f64) -> Readout {
        let curves = panel.layers.iter().filter(|layer| layer.mark == Mark::Line && layer.is_in_legend());
        let curves: Vec<&Layer> = curves.filter(|layer| !layer.is_hidden).collect();
        let mut lines = vec![self.place(at)];
        for layer in curves.iter().filter(|_| curves.len() <= MOST_CURVES_READ) {
            let places = layer.x.mz();
            let around = visible(layer, (at, at));
            let nearest = around.min_by(|&a, &b| (places[a] - at).abs().total_cmp(&(places[b] - at).abs()));
            lines.extend(nearest.map(|point| format!("{}: {}", layer.name, number(layer.y[point].into(), 3))));
        }
        Readout { lines, id: None }
    }
}

fn pixel_of(layer: &Layer, index: usize, x: &Span, y: &Span) -> Point {
    (x.pixel(layer.x.mz()[index]), y.pixel(layer.y[index].into()))
}
