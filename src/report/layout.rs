//! A layout as the later study's sample sheet, and as a bench sheet that names no class.

use super::blocks::document;
use super::tables::Csv;
use crate::error::{PlanError, Result};
use crate::math::grouping::{groups_by, map_of};
use crate::plan::Layout;
use crate::read::Well;
use maud::{Markup, html};

/// On a plate with more, the names have no room in a map.
const MOST_COLUMNS_IN_MAP: u8 = 24;

pub fn sheet(layout: &Layout, mut csv: Csv) -> Result<()> {
    let sheet = &layout.roster.sheet;
    csv.row(&sheet.headings)?;
    for (_, cells) in &sheet.rows {
        csv.row((0..sheet.headings.len()).map(|column| cells.get(column).map_or("", String::as_str)))?;
    }
    csv.finish()
}

pub fn bench_sheet(layout: &Layout) -> Result<String> {
    let names = layout.bench_names().ok_or(PlanError::NothingForBench)?;
    let content = html! {
        @if let Some(seed) = layout.seed {
            p.lead {
                "Dealt by Peakprint " (env!("CARGO_PKG_VERSION")) " with the seed " (seed) ". Measure each plate row by row, from A1. "
                "Save its spectra in a folder with the plate's name, and name each by its spot."
            }
        }
        @for (plate, title) in layout.plates.iter().enumerate() {
            @let own = layout.spots.iter().zip(&names).filter(|(spot, _)| spot.plate == plate);
            @let spots: Vec<(Well, &str)> = own.filter_map(|(spot, name)| Some((spot.well?, *name))).collect();
            section.bench {
                h2 { (title) }
                p { "Target: ____________  Date: ____________  Spotted by: ____________" }
                @if layout.format.columns <= MOST_COLUMNS_IN_MAP { (map(layout, &spots)) }
                (list(&spots))
            }
        }
    };
    Ok(document("Bench sheet", content))
}

fn map(layout: &Layout, spots: &[(Well, &str)]) -> Markup {
    let names = map_of(spots.iter().copied());
    let wells: Vec<Well> = layout.format.wells().collect();
    html! {
        table.map data-columns=(layout.format.columns) {
            tr { th {} @for column in 1..=layout.format.columns { th { (column) } } }
            @for row in wells.chunks(layout.format.columns.into()) {
                tr {
                    th { (Well::row_name(row[0].row)) }
                    @for well in row {
                        td { @if layout.masked.contains(well) { "×" } @else { (names.get(well).unwrap_or(&"")) } }
                    }
                }
            }
        }
    }
}

/// Tube by tube, to tick off.
fn list(spots: &[(Well, &str)]) -> Markup {
    html! {
        ul.tubes {
            @for own in groups_by(spots.iter().map(|&(well, name)| (name, (well, name)))) {
                li { b { (own[0].1) } " " (own.iter().map(|(well, _)| well.to_string()).collect::<Vec<_>>().join(", ")) }
            }
        }
    }
}
