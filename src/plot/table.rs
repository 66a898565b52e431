//! A figure in words and numbers, for those who cannot see it or want its values.

use super::figure::{Figure, Layer, Mark, Panel, number};
use super::frame::natural_height;
use crate::math::{peaks, stats};
use serde::Serialize;

/// Of a longer series, the table holds the highest peaks.
const MOST_ROWS: usize = 200;
const MOST_CELLS: usize = 2000;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Outline {
    title: String,
    caption: String,
    hint: String,
    full_caption: String,
    /// The whole x axis.
    pub range: (f64, f64),
    focus: Option<(f64, f64)>,
    panels: usize,
    height: Option<f64>,
}

/// Of a plot on a screen, for the room that its legend and upright names will take.
const USUAL_WIDTH: f64 = 700.0;

impl Figure {
    pub fn outline(&self) -> Outline {
        Outline {
            title: self.title.clone(),
            caption: self.caption.clone(),
            hint: self.hint.clone(),
            full_caption: self.full_caption(),
            range: self.range(),
            focus: self.focus,
            panels: self.panels.len(),
            height: self.height.map(|height| height.max(natural_height(self, USUAL_WIDTH))),
        }
    }

    /// The first row holds the headings.
    pub fn table(&self) -> Vec<[String; 4]> {
        let place = if self.x.label.is_empty() { "Place" } else { &self.x.label };
        let mut rows = vec![["Series", "Item", place, "Value"].map(String::from)];
        for panel in &self.panels {
            for layer in &panel.layers {
                match layer.mark {
                    Mark::Segments | Mark::Levels | Mark::Text | Mark::LabelsBeside | Mark::Rings => {}
                    Mark::Gel(_) if !layer.upper.is_empty() => rows.extend(self.cell_rows(layer)),
                    _ if layer.name.is_empty() && (layer.notes.is_empty() || layer.mark == Mark::Labels) => {}
                    _ => rows.extend(self.point_rows(panel, layer)),
                }
            }
        }
        rows
    }

    fn cell_rows(&self, layer: &Layer) -> Vec<[String; 4]> {
        let edges = layer.x.mz();
        let bins = edges.len() - 1;
        let rows = stats::spread_over(layer.upper.len(), MOST_CELLS).map(|cell| {
            let place = self.x.spelt(0.5 * (edges[cell % bins] + edges[cell % bins + 1]), 6);
            [layer.name.clone(), layer.notes[cell / bins].text.clone(), place, number(layer.upper[cell].into(), 3)]
        });
        rows.collect()
    }

    fn point_rows(&self, panel: &Panel, layer: &Layer) -> Vec<[String; 4]> {
        let names = [layer.name.as_str(), &panel.y.label];
        let series = names.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ");
        let lists_peaks = layer.mark == Mark::Line && layer.y.len() > MOST_ROWS;
        let points = match lists_peaks {
            true => peaks::strongest(&layer.y, layer.y.len() / 1000, 25, 0.0),
            false => stats::spread_over(layer.y.len(), MOST_ROWS).collect(),
        };
        let rows = points.into_iter().map(|point| {
            let item = layer.notes.get(point).map_or(if lists_peaks { "peak" } else { "" }, |note| &note.text).into();
            let value = f64::from(layer.y[point]);
            match layer.mark {
                // A gel's `y` holds where each row is darkest.
                Mark::Gel(_) => [series.clone(), item, number(value, 5), "strongest band".into()],
                Mark::Rules => [layer.name.clone(), item, number(layer.x.mz()[point], 6), String::new()],
                _ => [series.clone(), item, self.x.spelt(layer.x.mz()[point], 6), panel.y.spelt(value, 3)],
            }
        });
        rows.collect()
    }
}
