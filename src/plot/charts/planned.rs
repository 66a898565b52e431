//! One plate of a layout.

use super::layers::{Dot, dots};
use crate::math::grouping::{map_of, set_of};
use crate::plan::{Layout, Reserved};
use crate::plot::figure::{Figure, Ink, Mark, Note, Scale};
use crate::read::Well;
use crate::style::Looks;

/// In CSS pixels.
const HEIGHT_OF_ROW: f64 = 44.0;
const GREATEST_HEIGHT: f64 = 520.0;

/// Coloured by the classes, or by one of the balanced columns. A spot's id is its place on the plate, row by row.
pub fn plate(layout: &Layout, plate: usize, column: Option<&str>, looks: &Looks) -> Option<Figure> {
    let title = layout.plates.get(plate).filter(|_| layout.well_column.is_some())?;
    let groupings = layout.groupings();
    let grouping = groupings.iter().find(|one| Some(one.column.as_str()) == column).or(groupings.first());
    let names = layout.bench_names();
    let format = layout.format;
    let own = layout.spots.iter().enumerate().filter(|(_, spot)| spot.plate == plate);
    let rows = map_of(own.filter_map(|(row, spot)| Some((Well { chip: 0, ..spot.well? }, row))));

    let mut samples = Vec::new();
    let mut others = Vec::new();
    let mut signs = Vec::new();
    for (place, well) in format.wells().enumerate() {
        let dot = |group: usize, text: String| Dot {
            group,
            x: f64::from(well.column - 1),
            y: f64::from(format.rows - 1 - well.row),
            note: Note::new(text, place),
        };
        let row = rows.get(&well).copied();
        match row.map(|row| (row, layout.spots[row].reserved)) {
            Some((row, None)) => {
                let name = names.as_ref().map_or("a sample", |names| names[row]);
                samples.push(dot(grouping.map_or(0, |grouping| grouping.of[row]), format!("{well}: {name}")));
            }
            Some((_, Some(kind))) => {
                others.push(dot(0, format!("{well}: {}", kind.name())));
                signs.push(dot(0, initial(kind)));
            }
            None if layout.masked.contains(&well) => signs.push(dot(0, "×".into())),
            None => others.push(dot(0, format!("{well}: empty"))),
        }
    }
    let mut layers = vec![dots(Mark::Spots { is_filled: false }, Ink::Faint, "", others.iter())];
    for group in set_of(samples.iter().map(|dot| dot.group)) {
        let name = grouping.map_or("samples", |grouping| &grouping.names[group]);
        let members = samples.iter().filter(|dot| dot.group == group);
        layers.push(dots(Mark::Spots { is_filled: true }, Ink::Series(group), name, members));
    }
    layers.push(dots(Mark::Text, Ink::Strong, "", signs.iter()));

    let caption = "C is a calibrant, P a pooled control, B a blank and × a masked spot.";
    let x = Scale::named("", (1..=format.columns).map(|column| column.to_string()));
    let y = Scale::named("", (0..format.rows).rev().map(Well::row_name));
    let height = Some((HEIGHT_OF_ROW * f64::from(format.rows + 2)).min(GREATEST_HEIGHT));
    let figure =
        Figure { height, ..Figure::new(&format!("Layout of {title}"), if signs.is_empty() { "" } else { caption }, x) };
    let hint = if layout.seed.is_some() { "Click a spot to mask it on all plates, or to free it." } else { "" };
    Some(figure.hinting(hint).of_classes(grouping.map_or(&[], |grouping| &grouping.names), looks).panel(y, 1.0, layers))
}

fn initial(kind: Reserved) -> String {
    kind.name()[..1].to_uppercase()
}
