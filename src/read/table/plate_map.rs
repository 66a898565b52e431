//! Plate maps: grids under the numbers of columns and beside the letters of rows, wherever they lie.

use super::heading::Role;
use super::number::{is_missing, label};
use super::series::Series;
use super::survey::{Row, Survey};
use crate::read::{Sheet, Well};
use std::ops::Range;

/// A value that fills more spots than this, on average, is a class and not a sample.
const MOST_REPLICATES: usize = 4;
/// A sheet has a number above some letters now and then. Fewer numbers than this need a bare margin to make a map.
const FEWEST_PLAIN_COLUMNS: usize = 3;
/// Several plates of 48 columns side by side, with their margins.
const WIDEST: usize = 400;

struct Map<'a> {
    /// What stands in its corner, or else right above it.
    title: &'a str,
    /// Each with its line.
    spots: Vec<(usize, Well, &'a str)>,
}

/// How the two edges of a grid are labelled.
#[derive(Clone, Copy)]
struct Edges {
    across: fn(&str) -> Option<u8>,
    down: fn(&str) -> Option<u8>,
    is_turned: bool,
}

const UPRIGHT: Edges = Edges { across: Well::parse_column, down: Well::parse_row, is_turned: false };
const TURNED: Edges = Edges { across: Well::parse_row, down: Well::parse_column, is_turned: true };

/// A sheet for each map, with a row for each well. Several go by their titles, as a workbook's tabs do.
pub fn plate_maps(source: &str, survey: &Survey) -> Vec<Sheet> {
    if !survey.is_whole || survey.rows.iter().any(|row| row.cells.len() > WIDEST) {
        return Vec::new();
    }
    let maps = Some(maps_in(&survey.rows, UPRIGHT)).filter(|maps| !maps.is_empty());
    let maps = maps.unwrap_or_else(|| maps_in(&survey.rows, TURNED));
    let has_titles = Series::of(maps.iter().map(|map| map.title)).distinct() == maps.len();
    let sheets = maps.iter().zip(1..).map(|(map, number)| match maps.len() {
        1 => map.sheet(source.into()),
        _ if has_titles => map.sheet(format!("{source} [{}]", map.title.replace('/', " "))),
        _ => map.sheet(format!("{source} [map {number}]")),
    });
    sheets.collect()
}

fn maps_in(rows: &[Row], edges: Edges) -> Vec<Map<'_>> {
    let starts = (0..rows.len()).flat_map(|top| runs_in(&rows[top], edges).into_iter().map(move |run| (top, run)));
    let mut maps: Vec<Map> = Vec::new();
    let mut taken: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    for (top, columns) in starts {
        // Subjects may be numbered along a row of the map.
        let is_inside = taken.iter().any(|(own_rows, own)| own_rows.contains(&top) && own.contains(&columns.start));
        if let Some((map, end)) = map_at(rows, top, columns.clone(), edges).filter(|_| !is_inside) {
            maps.push(map);
            taken.push((top..end, columns));
        }
    }
    maps
}

/// Stretches of cells that count up, with a cell to their left for the corner.
fn runs_in(row: &Row, edges: Edges) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let position = |column: usize| (edges.across)(row.cell(column));
    for column in (1..row.cells.len()).filter(|&column| position(column).is_some()) {
        match runs.last_mut() {
            Some(run) if run.end == column && position(column - 1) < position(column) => run.end += 1,
            _ => runs.push(column..column + 1),
        }
    }
    runs
}

/// With the place of the first row below it.
fn map_at(rows: &[Row], top: usize, columns: Range<usize>, edges: Edges) -> Option<(Map<'_>, usize)> {
    let margin = columns.start - 1;
    let corner = rows[top].cell(margin);
    let mut spots = Vec::new();
    let (mut end, mut last_down) = (top + 1, None);
    while let Some(down) =
        rows.get(end).and_then(|row| (edges.down)(row.cell(margin))).filter(|&down| Some(down) > last_down)
    {
        for column in columns.clone().filter(|&column| !is_missing(rows[end].cell(column))) {
            let across = (edges.across)(rows[top].cell(column))?;
            let (row, number) = if edges.is_turned { (across, down) } else { (down, across) };
            spots.push((rows[end].line, Well { chip: 0, row, column: number }, rows[end].cell(column)));
        }
        (end, last_down) = (end + 1, Some(down));
    }
    let has_bare_margin = corner.is_empty() && rows[top..end].iter().all(|row| row.indent() >= margin);
    let is_wide = columns.len() >= FEWEST_PLAIN_COLUMNS && !edges.is_turned;
    let is_framed = (edges.down)(corner).is_none() && (has_bare_margin || is_wide);
    // A table of intensities may have lettered samples and numbered peaks.
    let values = Series::of(spots.iter().map(|&(_, _, cell)| cell));
    let is_measured = values.has_fractions() && !values.repeats() || (edges.is_turned && values.is_numeric());
    let above = rows[..top].last().filter(|row| row.filled().count() == 1).and_then(|row| row.filled().next());
    let title = Some(corner).filter(|corner| !corner.is_empty()).or(above).unwrap_or_default();
    (is_framed && spots.len() >= 2 && !is_measured).then_some((Map { title, spots }, end))
}

impl Map<'_> {
    fn sheet(&self, source: String) -> Sheet {
        let rows = self.spots.iter().map(|&(line, well, cell)| (line, vec![well.to_string(), cell.into()]));
        Sheet { source, headings: vec!["well".into(), self.meaning().into()], rows: rows.collect() }
    }

    fn meaning(&self) -> &'static str {
        let title = label(self.title).unwrap_or_default();
        let values = Series::of(self.spots.iter().map(|&(_, _, cell)| cell));
        let are_groups = values.cells.len() > MOST_REPLICATES * values.distinct() || values.is_grouping();
        let is_of_classes = Role::Class.fits(&title) || (are_groups && !Role::Subject.fits(&title));
        if is_of_classes { "class" } else { "subject" }
    }
}
