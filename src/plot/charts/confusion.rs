//! What each class was called, as a heat map.

use super::heat_map::HeatMap;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale, number};
use crate::style::Looks;
use crate::validate::Confusion;

/// With more classes, the cells have no room for their numbers.
const MOST_WITH_NUMBERS: usize = 24;
/// Numbers stay readable on a shade up to this.
const DEEPEST_SHADE: f32 = 0.55;

pub fn matrix(classes: &[String], confusion: &Confusion, looks: &Looks) -> Figure {
    let order = looks.order_of(classes);
    let classes = looks.in_order(classes);
    let count = classes.len();
    let mut map =
        HeatMap { quantity: "share of the row", rows: classes.iter().map(Note::plain).collect(), values: Vec::new() };
    let mut places = Vec::new();
    let mut numbers = Vec::new();
    for (truth, &class) in order.iter().enumerate() {
        let counts: Vec<f64> = order.iter().map(|&called| confusion.counts[class][called]).collect();
        let size = confusion.size(class).max(1e-9);
        map.values.extend(counts.iter().map(|subjects| (subjects / size) as f32));
        for (called, subjects) in counts.iter().enumerate() {
            if count <= MOST_WITH_NUMBERS && subjects.round() > 0.0 {
                places.push((called as f64, (count - 1 - truth) as f64));
                numbers.push(Note::plain(number(subjects.round(), 6)));
            }
        }
    }
    let caption = "Subjects by their true class and the class called while they were held out, rounded.";
    let figure = Figure::new("Confusion matrix", caption, Scale::cells("predicted class", classes.iter().cloned()));
    let figure = Figure { height: Some(map.height()), ..figure };
    let y = map.row_scale("true class");
    let (cells, key) = map.layer(count, [0.0, 1.0], &|share| DEEPEST_SHADE * share.sqrt());
    figure.keyed(key).panel(y, 1.0, vec![cells, Layer::of(Mark::Text, Ink::Strong, "", places).noted(numbers)])
}
