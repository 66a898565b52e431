//! Plate maps: grids under the numbers of columns and beside the letters of rows, wherever they lie.

use super::features::Family;
use super::heading::Role;
use super::number::{is_missing, label};
use super::series::Series;
use super::survey::{Row, Survey};
use crate::read::{Sheet, Well};
use std::ops::Range;

/// A value that fills more spots than this, on average, is a class and not a sample.
const MOST_REPLICATES: usize = 4;
/// More names than this that are numbered alike, such as P01, are subjects.
const MOST_NUMBERED_CLASSES: usize = 3;
/// A sheet has a number above some letters now and then. Fewer numbers than this need a bare margin to make a map.
const FEWEST_PLAIN_COLUMNS: usize = 3;
/// Several plates of 48 columns side by side, with their margins.
const WIDEST: usize = 400;

struct Map<'a> {
    /// What stands in its corner, or else right above it.
    title: &'a str,
    spots: Vec<Spot<'a>>,
}

struct Spot<'a> {
    line: usize,
    well: Well,
    /// The second is on a line of its own below the first, where a map has those.
    cells: [&'a str; 2],
}

/// How the two edges of a grid are labelled.
#[derive(Clone, Copy)]
struct Edges {
    across: fn(&str) -> Option<u8>,
    down: fn(&str) -> Option<u8>,
    is_turned: bool,
}

const UPRIGHT: Edges = Edges { across: number_of_column, down: Well::parse_row, is_turned: false };
const TURNED: Edges = Edges { across: Well::parse_row, down: number_of_column, is_turned: true };

/// Or as pandas writes it, with a decimal.
fn number_of_column(cell: &str) -> Option<u8> {
    Well::parse_column(cell.strip_suffix(".0").unwrap_or(cell))
}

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
        let is_second_line = |row: &&Row| {
            row.line == rows[end].line + 1
                && (columns.start..columns.end).contains(&row.indent())
                && runs_in(row, edges) != [columns.clone()]
        };
        let second_line = rows.get(end + 1).filter(is_second_line);
        for column in columns.clone().filter(|&column| !is_missing(rows[end].cell(column))) {
            let across = (edges.across)(rows[top].cell(column))?;
            let (row, number) = if edges.is_turned { (across, down) } else { (down, across) };
            let cells = [rows[end].cell(column), second_line.map_or("", |row| row.cell(column))];
            spots.push(Spot { line: rows[end].line, well: Well { chip: 0, row, column: number }, cells });
        }
        (end, last_down) = (end + 1 + usize::from(second_line.is_some()), Some(down));
    }
    let has_bare_margin = corner.is_empty() && rows[top..end].iter().all(|row| row.indent() >= margin);
    let is_wide = columns.len() >= FEWEST_PLAIN_COLUMNS && !edges.is_turned;
    let is_framed = (edges.down)(corner).is_none() && (has_bare_margin || is_wide);
    // A table of intensities may have lettered samples and numbered peaks.
    let values = Series::of(spots.iter().map(|spot| spot.cells[0]));
    let is_measured = values.has_fractions() && !values.repeats() || (edges.is_turned && values.is_numeric());
    let above = rows[..top].last().filter(|row| row.filled().count() == 1).and_then(|row| row.filled().next());
    let title = Some(corner).filter(|corner| !corner.is_empty()).or(above).unwrap_or_default();
    (is_framed && spots.len() >= 2 && !is_measured).then_some((Map { title, spots }, end))
}

impl Map<'_> {
    fn sheet(&self, source: String) -> Sheet {
        let has_second_lines =
            2 * self.spots.iter().filter(|spot| !spot.cells[1].is_empty()).count() > self.spots.len();
        let mut headings = vec!["well", self.meaning(0)];
        if has_second_lines {
            headings.push(if self.meaning(1) == self.meaning(0) { "second line" } else { self.meaning(1) });
        }
        let row = |Spot { line, well, cells }: &Spot| {
            let labels = cells[..headings.len() - 1].iter().map(ToString::to_string);
            (*line, [well.to_string()].into_iter().chain(labels).collect())
        };
        Sheet {
            source,
            rows: self.spots.iter().map(row).collect(),
            headings: headings.into_iter().map(String::from).collect(),
        }
    }

    fn meaning(&self, layer: usize) -> &'static str {
        let title = label(self.title).unwrap_or_default();
        let values = Series::of(self.spots.iter().map(|spot| spot.cells[layer]));
        let is_whole_family = |family: Family| !family.is_plain && family.members.len() == values.cells.len();
        let are_numbered =
            values.distinct() > MOST_NUMBERED_CLASSES && Family::largest(&values.cells).is_some_and(is_whole_family);
        let are_groups = values.cells.len() > MOST_REPLICATES * values.distinct() || values.is_grouping();
        let is_of_classes = Role::Class.fits(&title) || (are_groups && !are_numbered && !Role::Subject.fits(&title));
        if is_of_classes { "class" } else { "subject" }
    }
}
