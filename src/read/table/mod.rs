//! Delimited text and workbooks. Each table gets one layout, and each of its columns one use.

mod block;
mod choice;
mod features;
mod found;
mod grid;
mod heading;
mod mass_list;
mod matrix;
mod merges;
mod number;
mod own_results;
mod plate_map;
mod points;
mod reading;
mod samples;
mod separator;
mod series;
mod sheet;
mod survey;
mod totals;
mod workbook;

use super::{Emit, Piece, Problem, Seekable, Severity, path};
use crate::error::{Result, fail};
use crate::spectrum::{Format, Kind};
use block::Block;
use choice::NO_TABLE;
use found::Table;
use grid::Grid;
pub use heading::{Role, condition_name, describes_samples, is_condition};
pub use mass_list::{ListedMass, MOST_LISTED, read_masses};
pub use number::{Notation, is_comment, is_number, label};
pub use points::has_many_repeats;
#[cfg(not(target_arch = "wasm32"))]
pub use reading::Missing;
pub use reading::{Layout, TableOptions, TableReading, Use, is_or_is_tab_of};
use survey::{Row, Survey};
pub use workbook::WorkbookKind;

/// In cells. A longer line that stands alone is a spectrum without its line ends.
const LONGEST_LONE_HEADING: usize = 20;

pub(super) fn is_plain_header(line: &str) -> bool {
    let words: Vec<&str> = line.split(['\t', ',', ';', ' ']).filter(|word| !word.trim().is_empty()).collect();
    matches!(words[..], [mz, intensity] if Role::Mz.fits(mz) && Role::Intensity.fits(intensity))
}

pub(super) fn read_text(source: &str, text: &str, options: &TableOptions, emit: Emit) -> Result<()> {
    read(source, Format::Text, &Grid::of_text(text), &options.for_table(source), emit)
}

pub(super) fn read_workbook(
    source: &str,
    kind: WorkbookKind,
    file: &mut dyn Seekable,
    options: &TableOptions,
    emit: Emit,
) -> Result<()> {
    let tabs = workbook::tabs(kind, file)?;
    if tabs.is_empty() {
        fail!("the workbook is empty. Fill it in and save it again.");
    }
    for tab in &tabs {
        let name = tab.name.replace('/', " ");
        let is_one_of_many = tabs.len() > 1;
        let own_source = if is_one_of_many { format!("{source} [{name}]") } else { source.into() };
        let own_options = options.for_table(&own_source);
        if own_options.table.is_none() && tab.explains_another_of(&tabs) {
            let message = "it explains the columns of another tab, and labels nothing itself.";
            emit(Piece::Problem(Problem::new(Severity::Skipped, &own_source, message)));
            continue;
        }
        let outcome = read(&own_source, Format::Xlsx, &tab.grid, &own_options, &mut |mut piece| {
            piece.each_spectrum(&mut |spectrum| {
                let origin = &mut spectrum.origin;
                if origin.format == Format::Xlsx {
                    origin.aliases.push(format!("{}/{name}", path::file_name(source)));
                    if is_one_of_many && origin.kind != Kind::Profile {
                        origin.name.clone_from(&name);
                    }
                }
            });
            emit(piece);
        });
        if let Err(cause) = outcome {
            emit(Piece::Problem(Problem::new(Severity::Unreadable, &own_source, cause)));
        }
    }
    Ok(())
}

fn read(source: &str, format: Format, grid: &Grid, options: &TableOptions, emit: Emit) -> Result<()> {
    let survey = Survey::of(grid)?;
    let is_called_data = options.table.is_some() && options.layout.is_some_and(|layout| layout != Layout::Sheet);
    let maps = if is_called_data { Vec::new() } else { plate_map::plate_maps(source, &survey) };
    if !maps.is_empty() {
        for map in maps {
            let message =
                format!("it is a plate map, and is read as giving each well its {}.", map.headings[1..].join(" and "));
            emit(Piece::Problem(Problem::new(Severity::Note, &map.source, message)));
            emit(Piece::Sheet(map));
        }
        return Ok(());
    }
    let Some(block) = Block::find(&survey, grid) else { return no_table(source, &survey.rows, emit) };
    drop(survey);
    if options.layout.is_none() && own_results::is_result(&block.top.cells) {
        emit(Piece::Problem(Problem::new(Severity::Skipped, source, own_results::ADVICE)));
        return Ok(());
    }
    choice::read(&Table { source, format, grid, options, block }, emit)
}

fn no_table(source: &str, rows: &[Row], emit: Emit) -> Result<()> {
    if rows.len() == 1 && rows[0].cells.len() > LONGEST_LONE_HEADING {
        fail!("all its values are on one line. Export it with a line for each pair of m/z and intensity.");
    }
    if rows.len() > 1 && rows.iter().all(|row| row.cells.len() == 1 && row.cells[0].contains([',', ';', '\t'])) {
        fail!(
            "each row is one cell with commas or semicolons inside it. Split the text into columns, or save it as CSV."
        );
    }
    let has_numbers = rows.iter().any(|row| is_number(&row.cells[0]));
    emit(Piece::Problem(Problem::new(
        if has_numbers { Severity::Unreadable } else { Severity::Skipped },
        source,
        NO_TABLE,
    )));
    Ok(())
}
