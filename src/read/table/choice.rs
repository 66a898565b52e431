//! Which layout a table has. A reading that is in doubt draws a question, or waits to see what other files come.

use super::found::Table;
use super::heading::{Role, describes_samples};
use super::matrix::{self, MOST_IN_A_SHEET, Plan, Strength, View};
use super::number::is_number;
use super::points::{Columns, Found, Verdict};
use super::reading::Layout;
use super::series::Series;
use super::sheet::sheet;
use crate::error::{Result, fail};
use crate::read::{Emit, Piece, Problem, Severity, SpectrumOrTable};

/// An unlabelled block of numbers that is narrower than this is not asked about.
const NARROWEST_MATRIX: usize = 6;
const COLUMNS_TRIED: usize = 50;
pub const NO_TABLE: &str = "it is neither a spectrum nor a table. A spectrum needs two columns, m/z and intensity.";

pub fn read(table: &Table, emit: Emit) -> Result<()> {
    let columns = Columns::of(table);
    match table.options.layout.filter(|&layout| is_meant_for(layout, &columns)) {
        Some(layout) => read_as(layout, &columns, emit),
        None => read_by_values(&columns, emit),
    }
}

/// A layout that is asked of all tables is not meant for the plain spectra among them, nor for their sheet.
fn is_meant_for(layout: Layout, columns: &Columns) -> bool {
    let table = columns.table;
    if table.options.table.is_some() || layout == Layout::Sheet {
        return true;
    }
    let is_plain_spectrum = columns.width() == 2 && layout != Layout::Spectrum;
    let is_sheet = match layout {
        _ if Found::in_table(columns).is_some() => false,
        _ if numeric_columns(table) == 0 => true,
        Layout::Spectrum | Layout::Long => is_headed_as_sheet(table) && columns.has_row_names(),
        _ => numeric_columns(table) == 1 || (is_headed_as_sheet(table) && is_a_plain_sheet(table)),
    };
    !is_plain_spectrum && !is_sheet
}

/// It names a sample on each row and gives it a class, so a column headed "mass" is that of the patients.
fn lists_labelled_samples(columns: &Columns) -> bool {
    let is_class = |(column, series): (usize, &Series)| columns.is_headed(column, Role::Class) && series.repeats();
    let starts_with_names = columns.width() > 0 && columns.names_each_row(0) && describes_samples(&columns.headings[0]);
    starts_with_names && columns.series.iter().enumerate().any(is_class)
}

fn is_headed_as_sheet(table: &Table) -> bool {
    table.block.top.filled().take(COLUMNS_TRIED).any(describes_samples)
}

fn is_a_plain_sheet(table: &Table) -> bool {
    let (upright, turned) = (View::upright(table), View::turned(table));
    let is_upright = matrix::choose(&upright, &turned).is_some_and(|view| !view.is_turned);
    is_upright && Plan::of(upright).is_ok_and(|plan| !plan.holds_data())
}

fn numeric_columns(table: &Table) -> usize {
    let is_numeric = |column: &usize| Series::of(table.block.body.iter().map(|row| row.cell(*column))).is_numeric();
    (0..table.width().min(COLUMNS_TRIED)).filter(is_numeric).count()
}

fn read_as(layout: Layout, columns: &Columns, emit: Emit) -> Result<()> {
    let table = columns.table;
    offering_choice(table, layout, emit, |emit| match layout {
        Layout::Spectrum => Found::at_any_rate(columns)?.read_as_one(emit),
        Layout::Long => Found::at_any_rate(columns)?.read_as_long(emit),
        Layout::Pairs => columns.read_pairs(emit),
        Layout::Rows => read_matrix(View::upright(table), emit),
        Layout::Columns => read_matrix(View::turned(table), emit),
        Layout::Sheet => read_sheet(table, emit),
    })
}

/// If the reading fails, the user still sees the table, and can give it another layout or its columns other uses.
fn offering_choice(table: &Table, layout: Layout, emit: Emit, read: impl FnOnce(Emit) -> Result<()>) -> Result<()> {
    let outcome = read(emit);
    let has_choices = table.width() > 2 || table.options.table.is_some();
    if outcome.is_err() && layout != Layout::Sheet && has_choices {
        emit(Piece::Reading(table.unread(Some(layout)).into()));
    }
    outcome
}

fn read_by_values(columns: &Columns, emit: Emit) -> Result<()> {
    let table = columns.table;
    if lists_labelled_samples(columns) {
        return read_as(Layout::Rows, columns, emit);
    }
    if columns.are_pairs() {
        return read_as(Layout::Pairs, columns, emit);
    }
    let Some(found) = Found::in_table(columns) else { return read_matrix_or_sheet(table, emit) };
    match found.could_be_a_sheet() && table.options.table.is_none() {
        true => sheet_or(table, emit, &|emit| read_points(columns, &found, emit)),
        false => read_points(columns, &found, emit),
    }
}

fn read_points(columns: &Columns, found: &Found, emit: Emit) -> Result<()> {
    let table = columns.table;
    let verdict = found.verdict();
    if verdict == Verdict::OneSpectrum {
        table.mention_notes_below(emit);
        return offering_choice(table, Layout::Spectrum, emit, |emit| found.read(emit));
    }
    if found.read_if_long(emit)? {
        table.mention_notes_below(emit);
        return Ok(());
    }
    if verdict == Verdict::Samples {
        return read_matrix_or_sheet(table, emit);
    }
    let is_unclear = verdict == Verdict::Unclear;
    let as_table =
        |emit: Emit| if is_unclear { ask_if_one_spectrum(table, emit) } else { read_matrix_or_sheet(table, emit) };
    emit(Piece::SpectrumOrTable(Box::new(SpectrumOrTable {
        source: table.source.into(),
        headings: columns.headings.clone(),
        is_unclear,
        as_spectrum: pieces_of(table, &|emit| {
            offering_choice(table, Layout::Spectrum, emit, |emit| found.read_as_one(emit))
        }),
        as_table: pieces_of(table, &as_table),
    })));
    Ok(())
}

fn pieces_of(table: &Table, read: &dyn Fn(Emit) -> Result<()>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    if let Err(cause) = read(&mut |piece| pieces.push(piece)) {
        pieces.push(Piece::Problem(Problem::new(Severity::Unreadable, table.source, cause)));
    }
    pieces
}

fn read_matrix_or_sheet(table: &Table, emit: Emit) -> Result<()> {
    if table.block.body.is_empty() {
        return super::no_table(table.source, std::slice::from_ref(&table.block.top), emit);
    }
    let (upright, turned) = (View::upright(table), View::turned(table));
    let (layout, view) = match matrix::choose(&upright, &turned).map(View::layout) {
        Some(Layout::Rows) => (Layout::Rows, upright),
        Some(layout) => (layout, turned),
        None => return read_undecided(&upright, &turned, emit),
    };
    offering_choice(table, layout, emit, |emit| read_matrix(view, emit))
}

/// Neither way round leads. A block of numbers draws a question, and anything else is a sheet.
fn read_undecided(upright: &View, turned: &View, emit: Emit) -> Result<()> {
    let table = upright.table;
    let numeric = numeric_columns(table);
    let is_block_of_numbers =
        numeric + 1 >= NARROWEST_MATRIX && 4 * (numeric + 1) >= 3 * table.width().min(COLUMNS_TRIED);
    let has_axis = upright.axis_strength() > Strength::None || turned.axis_strength() > Strength::None;
    let is_headed = table.block.top.filled().any(|cell| !is_number(cell));
    let could_be_data = is_block_of_numbers || (numeric >= 2 && (has_axis || !is_headed));
    let could_be_a_sheet = is_headed && table.width() <= MOST_IN_A_SHEET && upright.axis_strength() < Strength::Likely;
    match (could_be_data, could_be_a_sheet) {
        (false, _) => read_sheet(table, emit),
        (true, true) => sheet_or(table, emit, &|emit| ask_which_way_round(table, emit)),
        (true, false) => ask_which_way_round(table, emit),
    }
}

fn read_matrix(view: View, emit: Emit) -> Result<()> {
    let table = view.table;
    let plan = Plan::of(view)?;
    let read = |emit: Emit| {
        table.mention_notes_below(emit);
        table.mention_row_above(emit);
        plan.read(emit)
    };
    match plan.holds_data() {
        true if plan.could_be_a_sheet() && table.options.table.is_none() => sheet_or(table, emit, &read),
        true => read(emit),
        false => read_sheet(table, emit),
    }
}

/// It is a sheet if other files bring spectra.
fn sheet_or(table: &Table, emit: Emit, otherwise: &dyn Fn(Emit) -> Result<()>) -> Result<()> {
    match sheet(table) {
        Ok(sheet) => emit(Piece::SheetOrTable(sheet, pieces_of(table, otherwise))),
        Err(_) => otherwise(emit)?,
    }
    Ok(())
}

fn read_sheet(table: &Table, emit: Emit) -> Result<()> {
    let is_prose = table.grid.is_separated_by_blanks() && !is_headed_as_sheet(table);
    emit(match is_prose {
        true => Piece::Problem(Problem::new(Severity::Skipped, table.source, NO_TABLE)),
        false => Piece::Sheet(sheet(table)?),
    });
    Ok(())
}

fn ask_which_way_round(table: &Table, emit: Emit) -> Result<()> {
    emit(Piece::Reading(table.unread(None).into()));
    fail!(
        "it is unclear whether the samples are its rows or its columns. Say which (--layout rows or --layout columns \
         on the command line)."
    )
}

fn ask_if_one_spectrum(table: &Table, emit: Emit) -> Result<()> {
    emit(Piece::Reading(table.unread(None).into()));
    fail!(
        "it is unclear whether its {} columns describe one spectrum or are several samples. Say which (--layout \
         spectrum or --layout columns on the command line). If commas are both separator and decimal mark, save it \
         with semicolons or tabs.",
        table.width()
    )
}
