//! A matrix seen with a line for each sample, whichever way round its file has it.
//!
//! All that follows is decided on a view, so a table and its transpose give one dataset. What runs across the samples,
//! be it a feature or a label, is called a variable.

use super::axis::{Strength, strength};
use crate::error::Result;
use crate::read::limits;
use crate::read::table::features::Family;
use crate::read::table::found::{Table, is_unnamed};
use crate::read::table::heading::{Role, describes_samples};
use crate::read::table::number::{is_missing, is_number};
use crate::read::table::reading::{Layout, Use};
use crate::read::table::series::{FEWEST_IN_ORDER, Series};
use crate::read::table::survey::is_surveyed;

/// The m/z values stand within this many lines of the edge, after numbers and names of peaks.
const MOST_LINES_BEFORE_NAMES: usize = 6;
/// So many variables show what a line is like.
const VARIABLES_TRIED: usize = 50;

/// A row of the file, or a column if the view is turned.
pub struct Strip {
    /// The row's line, or the column's place.
    pub place: usize,
    pub cells: Vec<String>,
}

impl Strip {
    pub fn cell(&self, variable: usize) -> &str {
        self.cells.get(variable).map_or("", String::as_str)
    }
}

pub struct View<'a> {
    pub table: &'a Table<'a>,
    pub is_turned: bool,
    /// Where each variable is in the file: its column's place, or its row's line if the view is turned.
    pub places: Vec<usize>,
    /// Of the variables. They are empty if the table has none.
    pub names: Vec<String>,
    /// The place of the strip that holds the names.
    pub names_at: Option<usize>,
    /// A heading, or the user, says that this strip holds m/z values or features.
    pub is_axis_named: bool,
    /// Those of the survey.
    pub samples: Vec<Strip>,
}

impl<'a> View<'a> {
    pub fn upright(table: &'a Table<'a>) -> Self {
        let strips = table.surveyed().map(|row| Strip { place: row.line, cells: row.cells.clone() });
        Self::of(table, false, (0..table.width()).collect(), strips.collect())
    }

    /// It has only the variables of the survey. See [`Self::completed`].
    pub fn turned(table: &'a Table<'a>) -> Self {
        let strip = |place: usize| Strip { place, cells: table.surveyed().map(|row| row.cell(place).into()).collect() };
        let strips = columns_kept(table, table.block.body.len()).into_iter().map(strip).collect();
        Self::of(table, true, table.surveyed().map(|row| row.line).collect(), strips)
    }

    /// With all its variables, for which a turned view has to go through the file.
    pub fn completed(self) -> Result<Self> {
        let table = self.table;
        if !self.is_turned || table.block.is_whole {
            return Ok(self);
        }
        let columns = columns_kept(table, table.grid.last_line());
        let mut strips: Vec<Strip> = columns.into_iter().map(|place| Strip { place, cells: Vec::new() }).collect();
        let mut lines = Vec::new();
        table.each_row(&mut |line, cells| {
            strips
                .iter_mut()
                .for_each(|strip| strip.cells.push(cells.get(strip.place).copied().unwrap_or_default().into()));
            lines.push(line);
            limits::check_points(lines.len()).map(|()| true)
        })?;
        Ok(Self::of(table, true, lines, strips))
    }

    fn of(table: &'a Table<'a>, is_turned: bool, places: Vec<usize>, mut strips: Vec<Strip>) -> Self {
        let named = named_axis(table, &strips, is_turned);
        let position = named.or_else(|| later_axis(&strips)).or_else(|| has_names(table, &strips).then_some(0));
        let name = |variable: usize| {
            let Some(position) = position else { return String::new() };
            // A label's name may stand in the first column while the m/z values stand in another.
            let written = strips[..=position].iter().rev().map(|strip| strip.cell(variable));
            let is_name = |(back, cell): &(usize, &str)| !cell.is_empty() && (*back == 0 || !is_number(cell));
            written.enumerate().find(is_name).map_or("", |(_, cell)| cell).into()
        };
        let names = (0..places.len()).map(name).collect();
        let names_at = position.map(|position| strips.remove(position).place);
        strips.retain(|strip| !(Some(strip.place) < names_at && only_counts(strip)));
        if strips.iter().any(|strip| !holds_words(strip)) {
            strips.retain(|strip| !holds_words(strip));
        }
        Self { table, is_turned, places, names, names_at, is_axis_named: named.is_some(), samples: strips }
    }

    pub fn layout(&self) -> Layout {
        if self.is_turned { Layout::Columns } else { Layout::Rows }
    }

    pub fn series(&self, variable: usize) -> Series<'_> {
        Series::of(self.samples.iter().map(|sample| sample.cell(variable)))
    }

    /// The corner of a table may say what the variables are, and then it names none of them.
    pub fn is_unnamed(&self, variable: usize) -> bool {
        let name = &self.names[variable];
        is_unnamed(name) || (variable <= usize::from(self.is_turned) && is_axis_heading(self.table, name))
    }

    /// Its name, or else its place.
    pub fn heading(&self, variable: usize) -> String {
        match (self.is_unnamed(variable), self.is_turned) {
            (false, _) => self.names[variable].clone(),
            (true, false) => format!("column {}", self.places[variable] + 1),
            (true, true) => format!("row {}", self.places[variable]),
        }
    }

    pub fn chosen_use(&self, variable: usize) -> Option<Use> {
        let options = self.table.options;
        let chosen = (!options.uses.is_empty())
            .then(|| options.use_of(&self.heading(variable)).or(options.use_of(&self.names[variable])));
        chosen.flatten().filter(|&role| role != Use::Mz)
    }

    pub fn axis_strength(&self) -> Strength {
        strength(&self.names, &self.samples)
    }
}

/// A survey of the columns, as there is one of the rows, and those that are headed as an axis.
fn columns_kept(table: &Table, rows: usize) -> Vec<usize> {
    let mut kept = Vec::new();
    let width = table.width();
    for column in 0..width {
        if is_surveyed(kept.len(), column + 1, width, rows) || is_axis_heading(table, table.block.top.cell(column)) {
            kept.push(column);
        }
    }
    kept
}

fn is_axis_heading(table: &Table, heading: &str) -> bool {
    table.options.use_of(heading) == Some(Use::Mz) || Role::Mz.fits(heading) || Role::Feature.fits(heading)
}

fn named_axis(table: &Table, strips: &[Strip], is_turned: bool) -> Option<usize> {
    let is_chosen = |strip: &Strip| {
        let by_place = format!("column {}", strip.place + 1);
        let is_mz = |heading: &str| table.options.use_of(heading) == Some(Use::Mz);
        is_mz(strip.cell(0)) || (is_turned && is_mz(&by_place))
    };
    let headed = |role: Role| strips.iter().position(|strip| role.fits(strip.cell(0)));
    strips.iter().position(is_chosen).or_else(|| headed(Role::Mz)).or_else(|| headed(Role::Feature))
}

/// M/z values in order, or names, that stand behind numbers or names of peaks.
fn later_axis(strips: &[Strip]) -> Option<usize> {
    let strength_at = |position: usize| strength(&strips[position].cells, &strips[position + 1..]);
    let leading = strips
        .iter()
        .take(MOST_LINES_BEFORE_NAMES)
        .take_while(|strip| only_counts(strip) || holds_words(strip))
        .count();
    let plain = (0..strips.len().min(leading + 1)).find(|&position| {
        strength_at(position) == Strength::Plain && (position == 0 || strips[position].cells.len() > FEWEST_IN_ORDER)
    });
    let is_numbered = strips.len() > 2 && only_counts(&strips[0]);
    let names_next = || holds_words(&strips[1]) || strength_at(1) > Strength::Faint || heads_others(&strips[1..], 1);
    plain.or_else(|| (is_numbered && names_next()).then_some(1))
}

fn only_counts(strip: &Strip) -> bool {
    let series = Series::of(strip.cells.iter().skip(1).map(String::as_str));
    series.counts() && series.numbers.len() == series.cells.len()
}

fn holds_words(strip: &Strip) -> bool {
    let last = strip.cells.iter().skip(1).rev().take(VARIABLES_TRIED);
    let series = Series::of(last.map(String::as_str));
    series.is_text() && (series.numbers.len() <= 1 || strip.cells.len() > VARIABLES_TRIED)
}

/// Whether the first strip names the variables, and is not just the first sample.
fn has_names(table: &Table, strips: &[Strip]) -> bool {
    let [first, others @ ..] = strips else { return false };
    let is_chosen = |name: &String| !is_number(name) && table.options.use_of(name).is_some();
    first.cell(0).is_empty()
        || Series::of(first.cells.iter().map(String::as_str)).counts()
        || first.cells.iter().take(VARIABLES_TRIED).any(is_chosen)
        || heads_others(strips, 0)
        || strength(&first.cells, others) > Strength::Faint
}

/// Whether the first strip has a word, from the variable `from` on, that is unlike what the others have there.
fn heads_others(strips: &[Strip], from: usize) -> bool {
    let [first, others @ ..] = strips else { return false };
    let is_heading = |variable: usize| {
        let (name, series) = (first.cell(variable), Series::of(others.iter().map(|strip| strip.cell(variable))));
        let is_like_its_cells = || series.cells.contains(&name) || is_of_one_family(name, &series);
        let are_cells_alike =
            || series.repeats() || series.cells.first().is_some_and(|one| is_of_one_family(one, &series));
        let is_unlike =
            || series.is_numeric() || (!is_like_its_cells() && (describes_samples(name) || are_cells_alike()));
        !is_number(name) && !is_missing(name) && is_unlike()
    };
    (from..first.cells.len().min(VARIABLES_TRIED)).chain(first.cells.len().checked_sub(1)).any(is_heading)
}

fn is_of_one_family(name: &str, series: &Series) -> bool {
    let names: Vec<&str> = series.cells.iter().copied().take(VARIABLES_TRIED).chain([name]).collect();
    Family::largest(&names).is_some_and(|family| family.members.len() == names.len())
}
