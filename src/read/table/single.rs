//! A table that is one spectrum or one peak list.

use super::grid::Grid;
use super::heading::{Role, describes_samples};
use super::number::{Notation, is_comment, is_missing, is_number};
use super::opening::{Opening, Row, is_counting};
use super::reading::{Layout, TableOptions, Use};
use crate::error::{Result, fail};
use crate::read::limits;
use crate::read::shape::Ordered;
use crate::spectrum::{Kind, Origin, Spectrum};
use crate::wording::quoted;

/// A wider table is a matrix.
const MOST_COLUMNS: usize = 24;
/// DRIAMS cuts m/z 2,000 to 20,000 into this many bins of 3 Da.
const DRIAMS_BINS: usize = 6000;

#[derive(Clone, Copy)]
pub struct Single {
    first_line: usize,
    mz: usize,
    intensity: usize,
    width: usize,
    /// Its headings name properties that only picked peaks have.
    is_peak_list: bool,
    /// The heading says that the first column numbers bins.
    is_binned: bool,
    /// It has more than two columns and no headings.
    is_guessed: bool,
}

impl Single {
    /// Where m/z and intensity are, if the table is a single spectrum.
    pub fn find(opening: &Opening, options: &TableOptions) -> Result<Option<Self>> {
        let mut rows = opening.rows.iter().filter(|row| row.cells.len() <= MOST_COLUMNS);
        match rows.find_map(|row| Self::under_headings(opening, row, options)) {
            Some(found) => Ok(Some(found)),
            None => Self::without_headings(opening, options.layout == Some(Layout::Spectrum)),
        }
    }

    fn at(first_line: usize, mz: usize, intensity: usize, width: usize) -> Self {
        Self { first_line, mz, intensity, width, is_peak_list: false, is_binned: false, is_guessed: false }
    }

    fn under_headings(opening: &Opening, Row { line, cells }: &Row, options: &TableOptions) -> Option<Self> {
        let (mz, intensity) = headed_columns(cells, options)?;
        if cells.len() > opening.width + 2 && opening.width >= 2 {
            return None;
        }
        let below = opening.rows.iter().filter(|row| row.line > *line);
        // R's write.table leaves the column of row names without a heading.
        let shift = usize::from(
            opening.width == cells.len() + 1 && is_counting(below.clone().map(|row| row.cells[0].as_str())),
        );
        let holds_units =
            |row: &&Row| row.cells.iter().all(|cell| !cell.contains(|c: char| c.is_ascii_digit()) && !is_missing(cell));
        let first_line = below.clone().next().filter(holds_units).map_or(*line, |row| row.line) + 1;
        Some(Self {
            is_peak_list: cells.iter().any(|heading| Role::OfPickedPeak.fits(heading)),
            is_binned: Role::BinNumber.fits(&cells[mz]),
            ..Self::at(first_line, mz + shift, intensity + shift, cells.len() + shift)
        })
    }

    fn without_headings(opening: &Opening, is_asked_for: bool) -> Result<Option<Self>> {
        let rows = &opening.rows;
        let is_sheet =
            rows.iter().any(|row| row.cells.iter().take(20).filter(|cell| describes_samples(cell)).count() >= 2);
        let first = rows.iter().position(starts_the_numbers).filter(|_| opening.is_numeric() && !is_sheet);
        let Some(mut first) = first else { return Ok(None) };
        let has_text_above = first > 0;
        if is_numbered_by_pandas(&rows[first..]) {
            first += 1;
        }
        let data = &rows[first..];
        let indent = data[0].cells.iter().take_while(|cell| cell.is_empty()).count();
        let column = |column: usize| data.iter().filter_map(move |row| Some(row.cells.get(column)?.as_str()));
        let plain = Self::at(data[0].line, indent, indent + 1, opening.width);
        if opening.width == indent + 2 || is_asked_for {
            return Ok(Some(plain));
        }
        let has_headings = has_text_above
            && rows[first - 1].cells.len() + 1 >= opening.width
            && !is_numbered_by_pandas(&rows[first - 1..]);
        let top_is_axis =
            opening.width > 6 && numbers(data[0].cells.iter().map(String::as_str)).is_some_and(|top| top.is_sorted());
        if has_headings || indent > 0 || top_is_axis {
            return Ok(None);
        }
        let skipped = usize::from(is_counting(column(0)));
        let guessed = Self { is_guessed: true, ..Self::at(data[0].line, skipped, skipped + 1, opening.width) };
        let has_fractions = column(skipped).any(|cell| cell.contains(['.', ',']));
        let axis = numbers(column(skipped)).and_then(|mz| Ordered::new(mz).ok()).filter(|_| has_fractions);
        let next_rises_too = numbers(column(skipped + 1)).is_some_and(|values| values.is_sorted());
        let has_two_columns = opening.width == skipped + 2;
        if axis.is_some_and(|axis| has_two_columns || axis.is_uneven()) && !next_rises_too && opening.width <= 8 {
            return Ok(Some(guessed));
        }
        fail!(
            "it has {} columns of numbers and no headings, so their meaning is unknown (or commas are both separator and \
             decimal mark). Add a row of headings, or say that m/z and intensity come first (--layout spectrum on the command line).",
            opening.width
        );
    }

    /// What the user should know about this reading.
    pub fn remark(&self) -> Option<String> {
        if self.is_binned {
            return Some("it holds DRIAMS bins, which are placed at m/z 2000 + 3 × their number.".into());
        }
        self.is_guessed.then(|| {
            format!(
                "it has no headings, so column {} is read as m/z and column {} as intensity. Add headings if that is wrong.",
                self.mz + 1,
                self.intensity + 1
            )
        })
    }

    pub fn read(&self, origin: Origin, grid: &Grid) -> Result<Spectrum> {
        let notation =
            grid.notation(&|line, column| line >= self.first_line && (column == self.mz || column == self.intensity))?;
        let mut mz = Vec::new();
        let mut values = Vec::new();
        grid.rows(&mut |line, cells| {
            if line >= self.first_line && !is_comment(cells[0]) {
                if let Some(extra) = cells.get(self.width) {
                    fail!(
                        "line {line}: {} is one value too many. If commas are both separator and decimal mark, save \
                         the file with semicolons or tabs.",
                        quoted(extra)
                    );
                }
                mz.push(notation.required(cells.get(self.mz), line, "the m/z")?);
                values.push(notation.required(cells.get(self.intensity), line, "the intensity")? as f32);
                limits::check_points(mz.len())?;
            }
            Ok(true)
        })?;
        if self.is_binned {
            mz = driams_masses(&mz)?;
        }
        if self.is_peak_list {
            // A list may be sorted by intensity.
            let order = crate::math::stats::ascending(&mz);
            (mz, values) = order.iter().map(|&peak| (mz[peak], values[peak])).unzip();
            if mz.is_empty() {
                fail!(
                    "it is a peak list with no peaks. Measure the sample again, or pick peaks with a lower threshold."
                );
            }
        } else if mz.len() == 1 {
            fail!("it has only one row of numbers, which is too few points for a spectrum. Export the whole spectrum.");
        }
        let axis = Ordered::new(mz)?;
        // A profile may carry a column of signal to noise too.
        let is_list = self.is_peak_list && (axis.is_uneven() || axis.axis.len() < 200);
        axis.spectrum(origin, is_list.then_some(Kind::Centroid), values)
    }
}

/// The columns of m/z and of intensity, if the headings name one of each.
pub fn headed_columns(headings: &[String], options: &TableOptions) -> Option<(usize, usize)> {
    let chosen = |role: Use| headings.iter().position(|heading| options.use_of(heading) == Some(role));
    let mz = match Role::Mz.candidates(headings)[..] {
        [only] => Some(only),
        [] if headings.len() == 2 => Role::BinNumber.find(headings),
        _ => None,
    };
    let mz = chosen(Use::Mz).or(mz)?;
    if options.layout == Some(Layout::Spectrum) && chosen(Use::Intensity).is_some() {
        return Some((mz, chosen(Use::Intensity)?));
    }
    let mut intensities = Role::Intensity.candidates(headings);
    if intensities.len() > 1 {
        intensities.retain(|&column| !headings[column].contains(['%', '％']));
    }
    let is_about_one_spectrum = |(column, heading): (usize, &String)| {
        column == mz
            || heading.is_empty()
            || Role::PeakProperty.fits(heading)
            || Role::StandInForIntensity.fits(heading)
    };
    match intensities[..] {
        [only] => Some((mz, only)),
        [] if headings.iter().enumerate().all(is_about_one_spectrum) => {
            Some((mz, Role::StandInForIntensity.find(headings)?))
        }
        [] if Role::BinNumber.fits(&headings[mz]) => Some((mz, 1 - mz.min(1))),
        _ => None,
    }
}

fn starts_the_numbers(Row { cells, .. }: &Row) -> bool {
    match &cells[..] {
        // A row that lacks its m/z or its intensity is spoilt data, to be reported, and no title.
        [only] => is_number(only) && only.contains('.'),
        [mz, value] if is_missing(mz) && is_number(value) => true,
        _ => {
            cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_number(cell))
                && cells[1..].iter().all(|cell| is_number(cell) || is_missing(cell))
        }
    }
}

/// Columns with no names are headed 0, 1, …, and the next row is nothing like that.
fn is_numbered_by_pandas(rows: &[Row]) -> bool {
    let [top, next, ..] = rows else { return false };
    let indent = usize::from(top.cells[0].is_empty());
    let is_far = next
        .cells
        .get(indent)
        .and_then(|cell| numbers([cell.as_str()].into_iter()))
        .is_some_and(|first| first[0] > 10.0);
    top.cells.get(indent).is_some_and(|cell| cell == "0")
        && is_counting(top.cells[indent..].iter().map(String::as_str))
        && is_far
}

fn numbers<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Option<Vec<f64>> {
    [Notation::Point, Notation::Comma]
        .iter()
        .find_map(|notation| cells.clone().map(|cell| notation.parse(cell)).collect())
}

fn driams_masses(bins: &[f64]) -> Result<Vec<f64>> {
    if bins.len() != DRIAMS_BINS || bins[0] != 0.0 {
        fail!(
            "its first column numbers bins, and those are no m/z. Add the spectra that the bins were made from (in \
             DRIAMS, the folder “raw”), or put each bin's m/z in that column."
        );
    }
    Ok(bins.iter().map(|bin| 2000.0 + 3.0 * bin).collect())
}
