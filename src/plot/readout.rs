//! A figure's values as text: under the pointer, and as a table.

use super::figure::{Figure, Layer, Mark, Scale, number};
use super::frame::{Frame, Viewport};
use crate::math::{peaks, stats};
use serde::Serialize;

/// Of a longer series, the table holds the highest peaks.
const MOST_ROWS: usize = 200;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Readout {
    pub lines: Vec<String>,
    /// What a click selects.
    pub id: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Outline {
    title: String,
    caption: String,
    /// The whole x axis.
    range: (f64, f64),
    panels: usize,
}

fn spelt(scale: &Scale, value: f64, digits: usize) -> String {
    let named = scale.ticks.iter().find(|tick| (tick.0 - value).abs() < 0.45);
    named.map_or_else(|| number(value, digits), |tick| tick.1.clone())
}

impl Figure {
    pub fn outline(&self) -> Outline {
        Outline {
            title: self.title.clone(),
            caption: self.caption.clone(),
            range: self.range(),
            panels: self.panels.len(),
        }
    }

    pub fn value_at(&self, view: &Viewport, pixel: f64) -> f64 {
        Frame::new(self, view).x.value(pixel)
    }

    pub fn readout(&self, view: &Viewport, pointer: (f64, f64)) -> Option<Readout> {
        let frame = Frame::new(self, view);
        let (panel, y) = frame.panels.iter().find(|(_, y)| (y.pixels.1..=y.pixels.0).contains(&pointer.1))?;
        let at = Some(frame.x.value(pointer.0)).filter(|&at| frame.x.holds(at))?;
        let place = |at: f64| format!("{} {}", self.x.label, spelt(&self.x, at, 6));
        if let Some(gel) = panel.layers.iter().find(|layer| matches!(layer.mark, Mark::Gel(_))) {
            let note = gel.notes.get(((pointer.1 - y.pixels.1) / y.length() * gel.notes.len() as f64) as usize)?;
            return Some(Readout { lines: vec![note.text.clone(), place(at)], id: Some(note.id) });
        }
        let distance = |&(layer, i): &(&Layer, usize)| {
            libm::hypot(frame.x.pixel(layer.x.mz()[i]) - pointer.0, y.pixel(layer.y[i].into()) - pointer.1)
        };
        let noted = panel.layers.iter().flat_map(|layer| (0..layer.notes.len()).map(move |i| (layer, i)));
        if let Some((layer, i)) =
            noted.min_by(|a, b| distance(a).total_cmp(&distance(b))).filter(|nearest| distance(nearest) < 14.0)
        {
            let value = format!("{} {}", panel.y.label, spelt(&panel.y, layer.y[i].into(), 3));
            return Some(Readout {
                lines: vec![layer.notes[i].text.clone(), place(layer.x.mz()[i]), value],
                id: Some(layer.notes[i].id),
            });
        }
        let value_here = |layer: &Layer| {
            let around = super::frame::visible(layer, (at, at));
            let nearest =
                around.min_by(|&a, &b| (layer.x.mz()[a] - at).abs().total_cmp(&(layer.x.mz()[b] - at).abs()))?;
            Some(format!("{}: {}", layer.name, number(layer.y[nearest].into(), 3)))
        };
        let curves = panel.layers.iter().filter(|layer| layer.mark == Mark::Line && !layer.name.is_empty());
        Some(Readout { lines: [place(at)].into_iter().chain(curves.filter_map(value_here)).collect(), id: None })
    }

    /// The first row holds the headings.
    pub fn table(&self) -> Vec<[String; 4]> {
        let mut rows = vec![["Series", "Item", &self.x.label, "Value"].map(String::from)];
        for (panel, layer) in self.panels.iter().flat_map(|panel| panel.layers.iter().map(move |layer| (panel, layer)))
        {
            let series = [layer.name.as_str(), &panel.y.label]
                .into_iter()
                .filter(|part| !part.is_empty())
                .collect::<Vec<_>>()
                .join(": ");
            let points = match layer.mark {
                _ if layer.name.is_empty() && (layer.notes.is_empty() || layer.mark == Mark::Labels) => Vec::new(),
                Mark::Line if layer.y.len() > MOST_ROWS => peaks::strongest(&layer.y, layer.y.len() / 1000, 25, 0.0),
                _ => stats::spread_over(layer.y.len(), MOST_ROWS).collect(),
            };
            for i in points {
                let note =
                    layer.notes.get(i).map_or(
                        if layer.mark == Mark::Line && layer.y.len() > MOST_ROWS { "peak" } else { "" },
                        |note| &note.text,
                    );
                rows.push(match layer.mark {
                    // A gel's `y` holds where each row is darkest.
                    Mark::Gel(_) => {
                        [series.clone(), note.into(), number(layer.y[i].into(), 5), "strongest band".into()]
                    }
                    Mark::Rules => [layer.name.clone(), note.into(), number(layer.x.mz()[i], 6), String::new()],
                    _ => [
                        series.clone(),
                        note.into(),
                        spelt(&self.x, layer.x.mz()[i], 6),
                        spelt(&panel.y, layer.y[i].into(), 3),
                    ],
                });
            }
        }
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::figure::{Ink, Note};

    #[test]
    fn pointer_and_table_give_the_plotted_values() {
        let dots = Layer::of(Mark::Dots, Ink::Strong, "cases", [(2.0, 0.25), (8.0, 0.75)])
            .noted([Note::new("a", 7), Note::new("b", 9)]);
        let figure = Figure::new("", "", Scale::fixed("x", 0.0, 10.0)).panel(Scale::share("y"), 1.0, vec![dots]);
        let view = Viewport { width: 600.0, height: 300.0, density: 1.0, dark: false, range: figure.range() };
        let frame = Frame::new(&figure, &view);
        let found = figure.readout(&view, (frame.x.pixel(8.0) + 3.0, frame.panels[0].1.pixel(0.75))).unwrap();
        assert_eq!((found.lines.join("|").as_str(), found.id), ("b|x 8|y 0.75", Some(9)));
        assert_eq!((figure.outline().range, figure.value_at(&view, frame.x.pixels.1)), ((0.0, 10.0), 10.0));
        assert_eq!(figure.table()[1], ["cases: y", "a", "2", "0.25"]);
    }

    #[test]
    fn a_peak_of_one_point_reaches_the_top_of_a_dense_line() {
        let spike =
            Layer::of(Mark::Line, Ink::Series(0), "", (0..100_000).map(|i| (f64::from(i), f64::from(i == 54_321))));
        let figure = Figure::new("", "", Scale::free("x")).panel(Scale::fixed("y", 0.0, 1.0), 1.0, vec![spike]);
        let svg = crate::plot::svg(&figure, None).unwrap();
        let outline =
            svg.split("<polygon").nth(1).unwrap().split("points=\"").nth(1).unwrap().split('"').next().unwrap();
        let top =
            outline.split_whitespace().map(|point| point.split(',').nth(1).unwrap().parse::<i32>().unwrap()).min();
        assert!(top.unwrap() <= 20, "{top:?}");
    }
}
