//! Delimited text and workbooks. Each table gets one layout, and each of its columns one use.

mod features;
mod grid;
mod heading;
mod in_columns;
mod in_rows;
mod number;
mod opening;
mod orientation;
mod own_results;
mod reading;
mod samples;
mod separator;
mod several;
mod sheet;
mod single;
mod workbook;

use super::{Emit, Piece, Problem, Seekable, Severity, path, shape};
use crate::error::{Result, fail};
use crate::spectrum::{Format, Kind};
use grid::Grid;
pub use heading::{Role, condition_name, describes_samples, is_condition};
use in_columns::InColumns;
use in_rows::InRows;
use number::is_number;
pub use number::{Notation, is_comment, label};
use opening::{Opening, Table};
use orientation::{Orientation, orientation};
#[cfg(not(target_arch = "wasm32"))]
pub use reading::Missing;
pub use reading::{Layout, TableOptions, TableReading, Use, is_or_is_tab_of};
use single::Single;
pub use workbook::WorkbookKind;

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
        let outcome = read(&own_source, Format::Xlsx, &tab.grid, &options.for_table(&own_source), &mut |mut piece| {
            if let Piece::Spectrum(spectrum) = &mut piece
                && spectrum.origin.format == Format::Xlsx
            {
                let origin = &mut spectrum.origin;
                origin.aliases.push(format!("{}/{name}", path::file_name(source)));
                if is_one_of_many && origin.kind != Kind::Profile {
                    origin.name.clone_from(&name);
                }
            }
            emit(piece);
        });
        if let Err(cause) = outcome {
            emit(Piece::Problem(Problem::new(Severity::Unreadable, &own_source, cause)));
        }
    }
    Ok(())
}

fn read(source: &str, format: Format, grid: &Grid, options: &TableOptions, emit: Emit) -> Result<()> {
    let opening = Opening::of(grid)?;
    if let Some(map) = sheet::plate_map(source, &opening) {
        let message = format!("it is a plate map, and is read as giving each well its {}.", map.headings[1]);
        emit(Piece::Problem(Problem::new(Severity::Note, source, message)));
        emit(Piece::Sheet(map));
        return Ok(());
    }
    let table = opening.headings().map(|top| Table::new(source, grid, options, &opening, top));
    if options.layout.is_none() && table.as_ref().is_some_and(|table| own_results::is_result(&table.headings)) {
        emit(Piece::Problem(Problem::new(Severity::Skipped, source, own_results::ADVICE)));
        return Ok(());
    }
    let is_long = options.layout.is_none() && table.as_ref().and_then(several::long_uses).is_some();
    // A layout that is asked of all tables is not meant for the plain spectra among them.
    let is_plain = opening.width <= 2 && options.table.is_none() && options.layout != Some(Layout::Sheet);
    let may_be_single = !is_long && (is_plain || options.layout.is_none_or(|layout| layout == Layout::Spectrum));
    if may_be_single && let Some(single) = Single::find(&opening, options)? {
        emit(Piece::Spectrum(single.read(shape::origin(source, format), grid)?.into()));
        if let Some(remark) = single.remark() {
            emit(Piece::Problem(Problem::new(Severity::Note, source, remark)));
        }
        return Ok(());
    }
    let Some(table) = table.filter(|table| !table.body.is_empty()) else { return no_table(source, &opening, emit) };
    let layout = match (options.layout, orientation(&table)) {
        _ if is_long => Layout::Long,
        (_, Orientation::Known(found)) if options.table.is_none() && is_a_plain_sheet(&table, found) => Layout::Sheet,
        (Some(layout), _) | (None, Orientation::Known(layout)) => layout,
        (None, Orientation::Unclear) => {
            emit(Piece::Reading(table.reading(&vec![Use::Intensity; table.headings.len()]).into()));
            fail!(
                "it is unclear whether the samples are its rows or its columns. Say which (--layout rows or --layout \
                 columns on the command line), or head the first column “sample” or “m/z”."
            );
        }
    };
    read_as(layout, &table, emit).inspect_err(|_| {
        if layout != Layout::Sheet {
            // The user can then give the columns other roles.
            let uses = vec![Use::NotUsed; table.headings.len()];
            emit(Piece::Reading(TableReading { layout: Some(layout), ..table.reading(&uses) }.into()));
        }
    })
}

/// A layout that is asked of all tables is not meant for their sheet either.
fn is_a_plain_sheet(table: &Table, found: Layout) -> bool {
    match found {
        Layout::Sheet => (0..table.headings.len()).filter(|&column| table.is_numeric(column)).count() < 2,
        Layout::Rows => !InRows::of(table).holds_data(),
        _ => false,
    }
}

fn read_as(layout: Layout, table: &Table, emit: Emit) -> Result<()> {
    match layout {
        Layout::Pairs => return several::read_pairs(table, emit),
        Layout::Long => return several::read_long(table, emit),
        Layout::Spectrum => fail!("its columns of m/z and intensity were not found. Head them “m/z” and “intensity”."),
        Layout::Columns => {
            let matrix = InColumns::of(table);
            if matrix.holds_data() {
                return matrix.read(emit);
            }
        }
        Layout::Rows => {
            let matrix = InRows::of(table);
            let is_asked_for = table.options.table.is_some();
            if matrix.holds_data() && matrix.could_be_a_sheet() && !is_asked_for {
                let mut rows = Vec::new();
                if let Err(cause) = matrix.read(&mut |piece| rows.push(piece)) {
                    rows.push(Piece::Problem(Problem::new(Severity::Unreadable, table.source, cause)));
                }
                emit(Piece::SheetOrTable(sheet::sheet(table)?, rows));
                return Ok(());
            } else if matrix.holds_data() {
                return matrix.read(emit);
            }
        }
        Layout::Sheet => {}
    }
    let is_prose = matches!(table.grid, Grid::Text { separator: b' ', .. })
        && !table.headings.iter().any(|cell| heading::describes_samples(cell));
    emit(match is_prose {
        true => Piece::Problem(Problem::new(Severity::Skipped, table.source, NO_TABLE)),
        false => Piece::Sheet(sheet::sheet(table)?),
    });
    Ok(())
}

const NO_TABLE: &str = "it is neither a spectrum nor a table. A spectrum needs two columns, m/z and intensity.";

fn no_table(source: &str, opening: &Opening, emit: Emit) -> Result<()> {
    let rows = &opening.rows;
    if rows.len() == 1 && rows[0].cells.len() > 20 {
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
