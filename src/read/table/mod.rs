//! Delimited text and workbooks: a spectrum in two columns, a matrix of many, or a sample sheet.

mod grid;
mod heading;
mod matrix;
mod number;
mod separator;

use super::shape::{self, Ordered};
use super::{Emit, Piece, Problem, Seekable, Severity, Sheet, limits};
use crate::error::{Result, fail};
use crate::spectrum::Format;
use crate::wording::quoted;
use grid::Grid;
pub use heading::Role;
use number::is_number;
pub use number::{is_comment, label};

pub(super) fn is_plain_header(line: &str) -> bool {
    let words: Vec<&str> = line.split(['\t', ',', ';', ' ']).filter(|word| !word.trim().is_empty()).collect();
    matches!(words[..], [mz, intensity] if Role::Mz.fits(mz) && Role::Intensity.fits(intensity))
}

pub(super) fn read_text(source: &str, text: &str, emit: Emit) -> Result<()> {
    read(source, Format::Text, &Grid::of_text(text), emit)
}

pub(super) fn read_workbook(source: &str, file: &mut dyn Seekable, emit: Emit) -> Result<()> {
    let grids = Grid::of_workbook(file)?;
    if grids.is_empty() {
        fail!("the workbook is empty. Fill it in and save it again.");
    }
    for (name, grid) in &grids {
        let source = if grids.len() == 1 { source.into() } else { format!("{source} [{}]", name.replace('/', " ")) };
        if let Err(cause) = read(&source, Format::Xlsx, grid, emit) {
            emit(Piece::Problem(Problem::new(Severity::Unreadable, &source, cause)));
        }
    }
    Ok(())
}

type Row = (usize, Vec<String>);

/// The first rows of a table, enough to tell what it is.
struct Opening {
    rows: Vec<Row>,
    /// The number of cells in the rows of the table itself, as against titles.
    width: usize,
}

impl Opening {
    fn of(grid: &Grid) -> Result<Self> {
        let (mut rows, mut held): (Vec<Row>, usize) = (Vec::new(), 0);
        grid.rows(&mut |line, cells| {
            if !is_comment(cells[0]) {
                rows.push((line, cells.iter().map(|&cell| cell.into()).collect()));
                held += cells.len();
            }
            Ok(rows.len() < 200 && (held < 200_000 || rows.len() < 8))
        })?;
        let widths = rows[rows.len() / 2..].iter().map(|row| row.1.len() as f64);
        Ok(Self { width: crate::math::stats::median(widths).ceil() as usize, rows })
    }

    /// True if the later rows are numbers throughout.
    fn is_numeric(&self) -> bool {
        let later = &self.rows[self.rows.len() / 2..];
        later.iter().filter(|row| is_numeric(&row.1)).count() * 2 > later.len()
    }

    /// The row of headings: the best of the first rows that are about as wide as the table.
    fn headings(&self) -> Option<&Row> {
        let wide = || self.rows.iter().take(50).filter(|row| row.1.len() >= 2 && row.1.len() * 4 + 4 >= self.width * 3);
        let is_named = |row: &&Row| {
            let known = row.1.iter().take(50).filter(|cell| heading::describes_samples(cell)).count();
            known >= 2
                || (known == 1 && !Role::Class.fits(&row.1[0]) && row.1.len() >= self.width)
                || Role::Mz.fits(&row.1[0])
                || Role::Feature.fits(&row.1[0])
        };
        let is_wide_matrix = self.width > 20;
        wide().find(|row| is_wide_matrix || is_named(row)).or_else(|| wide().find(|row| row.1.len() + 1 >= self.width))
    }
}

fn is_numeric(cells: &[String]) -> bool {
    cells.len() >= 2 && cells.iter().take(50).skip_while(|cell| cell.is_empty()).all(|cell| is_number(cell))
}

fn read(source: &str, format: Format, grid: &Grid, emit: Emit) -> Result<()> {
    let opening = Opening::of(grid)?;
    if let Some(columns) = spectrum_columns(&opening)? {
        emit(Piece::Spectrum(two_columns(source, format, grid, columns)?.into()));
        return Ok(());
    }
    let Some((line, headings)) = opening.headings() else {
        let message = "it is neither a spectrum nor a table. A spectrum needs two columns, m/z and intensity.";
        let has_numbers = opening.rows.iter().any(|row| is_number(&row.1[0]));
        emit(Piece::Problem(Problem::new(
            if has_numbers { Severity::Unreadable } else { Severity::Skipped },
            source,
            message,
        )));
        return Ok(());
    };
    let body: Vec<&[String]> = opening.rows.iter().filter(|row| row.0 > *line).map(|row| row.1.as_slice()).collect();
    let table = matrix::Table { source, grid, line: *line, headings };
    match table.layout(&body)? {
        Some(layout) if table.could_be_a_sheet(&layout) => {
            let mut rows = Vec::new();
            table.read(&layout, &mut |piece| rows.push(piece))?;
            emit(Piece::SheetOrTable(sheet(source, grid, *line, headings)?, rows));
        }
        Some(layout) => table.read(&layout, emit)?,
        None if headings.iter().any(|cell| heading::describes_samples(cell)) => {
            emit(Piece::Sheet(sheet(source, grid, *line, headings)?))
        }
        None => {
            let message = "it is not a spectrum, and as a sample sheet it lacks headings. A sheet's first row names its columns: file, class, and optionally subject and batch.";
            emit(Piece::Problem(Problem::new(Severity::Skipped, source, message)));
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Columns {
    first_line: usize,
    mz: usize,
    intensity: usize,
    width: usize,
}

/// Where m/z and intensity are, if the table is a single spectrum.
fn spectrum_columns(opening: &Opening) -> Result<Option<Columns>> {
    let rows = &opening.rows;
    let headed = rows.iter().filter(|row| row.1.len() <= 20).find_map(|(line, cells)| {
        match (&Role::Mz.candidates(cells)[..], &Role::Intensity.candidates(cells)[..]) {
            (&[mz], &[intensity]) if cells.len() <= opening.width || opening.width < 2 => {
                Some((line + 1, mz, intensity, cells.len()))
            }
            _ => None,
        }
    });
    if let Some((first_line, mz, intensity, width)) = headed {
        // R's write.table leaves the column of row names without a heading.
        let counts_rows = || {
            rows.iter().filter(|row| row.0 >= first_line).zip(1..).all(|(row, number)| row.1[0] == number.to_string())
        };
        let shift = usize::from(opening.width == width + 1 && counts_rows());
        // A row of units may follow the headings.
        let units = rows.iter().find(|row| row.0 >= first_line).filter(|row| {
            row.1.iter().all(|cell| !cell.contains(|c: char| c.is_ascii_digit()) && !number::is_missing(cell))
        });
        let first_line = units.map_or(first_line, |row| row.0 + 1);
        return Ok(Some(Columns { first_line, mz: mz + shift, intensity: intensity + shift, width: width + shift }));
    }
    let is_sheet =
        rows.iter().any(|row| row.1.iter().take(20).filter(|cell| heading::describes_samples(cell)).count() >= 2);
    // A row that lacks its m/z is spoilt data, to be reported, and no title.
    let lacks_mz = |cells: &[String]| matches!(cells, [mz, value] if number::is_missing(mz) && is_number(value));
    let starts_with_number =
        |row: &&Row| lacks_mz(&row.1) || row.1.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_number(cell));
    let first = rows.iter().filter(starts_with_number).find(|row| {
        row.1.len() == 1 && row.1[0].contains('.')
            || row.1.iter().skip(1).all(|cell| is_number(cell) || number::is_missing(cell)) && row.1.len() > 1
    });
    let (true, false, Some((first_line, cells))) = (opening.is_numeric(), is_sheet, first) else { return Ok(None) };
    let indent = cells.iter().take_while(|cell| cell.is_empty()).count();
    if opening.width == indent + 2 {
        return Ok(Some(Columns { first_line: *first_line, mz: indent, intensity: indent + 1, width: opening.width }));
    }
    if rows[0].0 == *first_line && indent == 0 {
        fail!(
            "it has {} columns of numbers and no headings, so their meaning is unknown (or commas are both separator and decimal mark). \
             Add a row of headings, or keep only m/z and intensity.",
            opening.width
        );
    }
    Ok(None)
}

fn two_columns(source: &str, format: Format, grid: &Grid, columns: Columns) -> Result<crate::spectrum::Spectrum> {
    let notation = grid.notation(&|line, column| {
        line >= columns.first_line && (column == columns.mz || column == columns.intensity)
    })?;
    let (mut mz, mut values) = (Vec::new(), Vec::new());
    grid.rows(&mut |line, cells| {
        if line >= columns.first_line && !is_comment(cells[0]) {
            if let Some(extra) = cells.get(columns.width) {
                fail!("line {line}: {} is one value too many. If commas are both separator and decimal mark, save the file with semicolons or tabs.", quoted(extra));
            }
            mz.push(notation.required(cells.get(columns.mz), line, "the m/z")?);
            values.push(notation.required(cells.get(columns.intensity), line, "the intensity")? as f32);
            limits::check_points(mz.len())?;
        }
        Ok(true)
    })?;
    Ordered::new(mz)?.spectrum(shape::origin(source, format), None, values)
}

fn sheet(source: &str, grid: &Grid, heading_line: usize, headings: &[String]) -> Result<Sheet> {
    let (mut rows, mut held) = (Vec::new(), 0);
    grid.rows(&mut |line, cells| {
        held += cells.len();
        if held > limits::SHEET_CELLS || rows.len() > limits::SPECTRA {
            fail!("it is too large for a sample sheet. Keep one row for each spectrum, and only the columns that label them.");
        }
        // A name may start with #, so only "# " marks a comment here.
        if line > heading_line && !cells[0].starts_with("# ") && cells != headings {
            rows.push((line, cells.iter().map(|&cell| cell.into()).collect()));
        }
        Ok(true)
    })?;
    Ok(Sheet { source: source.into(), headings: headings.to_vec(), rows })
}
