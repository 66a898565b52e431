//! A list of masses as a table.

use super::{EXPECTED, Line, ListedMass, mass_in};
use crate::error::{Result, fail};
use crate::read::table::heading::Role;
use crate::read::table::series::Series;
use crate::wording::quoted;

/// A heading with one of these in it may be that of the m/z. It only chooses among columns whose values fit.
const HINTS: [&str; 6] = ["m/z", "mass", "mw", "weight", "m+h", "(da)"];

impl Line {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn masses(&self) -> impl Iterator<Item = f64> {
        self.cells.iter().filter_map(|cell| mass_in(cell))
    }
}

/// Its titles and headings, and the lines from the first mass on.
fn head_and_body(lines: &[Line]) -> (&[Line], &[Line]) {
    lines.split_at(lines.iter().position(|line| line.masses().next().is_some()).unwrap_or(lines.len()))
}

/// It has a row of headings, or the same two numbers or more beside a name on every line.
pub fn is_table(lines: &[Line]) -> bool {
    let (head, body) = head_and_body(lines);
    let Some(first) = body.first() else { return false };
    let is_headed = head.last().is_some_and(|headings| headings.cells.len() > 1);
    let is_like_first = |line: &Line| line.masses().count() > 1 && line.cells.len() == first.cells.len();
    is_headed || (body.len() > 1 && body.iter().all(is_like_first) && first.masses().count() < first.cells.len())
}

pub fn read(lines: &[Line]) -> Result<Vec<ListedMass>> {
    let (head, body) = head_and_body(lines);
    match body {
        [] => Ok(Vec::new()),
        [only] if only.masses().count() > 1 && only.masses().count() + 1 >= only.cells.len() && !names_one(head) => {
            Ok(across(only, head.last()))
        }
        _ => down(head, body),
    }
}

fn names_one(head: &[Line]) -> bool {
    head.last().is_some_and(|headings| headings.cells.iter().any(|heading| Role::Mz.fits(heading)))
}

/// One row of masses, under their names if it has any.
fn across(masses: &Line, names: Option<&Line>) -> Vec<ListedMass> {
    let names = names.filter(|names| names.cells.len() > 1);
    let listed = masses.cells.iter().enumerate().filter_map(|(column, cell)| {
        Some(ListedMass::new(mass_in(cell)?, names.map_or("", |names| names.cell(column))))
    });
    listed.collect()
}

fn down(head: &[Line], body: &[Line]) -> Result<Vec<ListedMass>> {
    let headings = head.last().map_or(&[][..], |line| &line.cells);
    let width = body[0].cells.len().max(headings.len());
    let masses = column_of_masses(headings, body, width)?;
    let is_text = |&column: &usize| column != masses && Series::of(body.iter().map(|line| line.cell(column))).is_text();
    let headed_name = headings.iter().position(|heading| heading.to_lowercase().contains("name")).filter(is_text);
    let names = headed_name.or_else(|| (0..width).find(is_text));
    // A spoilt first mass must not pass for a heading.
    let spoilt =
        head.iter().filter(|line| line.cell(masses).trim_start_matches(['~', '<', '>']).starts_with(char::is_numeric));
    let listed = spoilt.chain(body).map(|line| match mass_in(line.cell(masses)) {
        Some(mz) => Ok(ListedMass::new(mz, names.map_or("", |column| line.cell(column)))),
        None => fail!("line {}: {} is no m/z. {EXPECTED}", line.number, quoted(line.cell(masses))),
    });
    listed.collect()
}

fn column_of_masses(headings: &[String], body: &[Line], width: usize) -> Result<usize> {
    let could_be =
        |&column: &usize| 2 * body.iter().filter_map(|line| mass_in(line.cell(column))).count() >= body.len();
    let possible: Vec<usize> = (0..width).filter(could_be).collect();
    let is_named = |heading: &String| Role::Mz.fits(heading);
    let has_hint = |heading: &String| HINTS.iter().any(|hint| heading.to_lowercase().contains(hint));
    let headed = |fits: &dyn Fn(&String) -> bool| {
        possible.iter().copied().filter(|&column| headings.get(column).is_some_and(fits)).collect::<Vec<usize>>()
    };
    match [headed(&is_named), headed(&has_hint), possible.clone()].iter().find(|columns| columns.len() == 1) {
        Some(only) => Ok(only[0]),
        None => fail!("it is unclear which column holds the masses. Give that column, and no other, the heading m/z."),
    }
}
