//! Which way round a table of many samples is.

use super::features::Family;
use super::heading::{Role, describes_samples};
use super::number::{Notation, is_number};
use super::opening::Table;
use super::reading::{Layout, Use};
use crate::math::grouping::set_of;

const LABELS: [Role; 3] = [Role::Class, Role::Subject, Role::Batch];
/// An unlabelled block of numbers that is narrower than this is not asked about.
const NARROWEST_MATRIX: usize = 6;

pub enum Orientation {
    Known(Layout),
    /// It is plausible both ways.
    Unclear,
}

/// Headings that say what they are decide first, and then where the m/z values run.
pub fn orientation(table: &Table) -> Orientation {
    let headings = &table.headings;
    let corner = headings[0].as_str();
    let first_column: Vec<&str> = table.column(0).collect();
    let masses_down = is_axis(&first_column);
    let masses_across = is_axis(&headings[1..]);
    // A word that stands on many rows, such as "disease", is a class and heads nothing.
    let stands_once = |cell: &str| first_column.iter().filter(|other| **other == cell).count() == 1;
    let has_label_rows =
        table.body.iter().take(4).any(|row| is_label(table, &row.cells[0]) && stands_once(&row.cells[0]));
    let has_label_columns = headings[1..].iter().any(|heading| is_label(table, heading));
    let has_mass_column =
        headings.iter().take(if masses_across { 4 } else { usize::MAX }).any(|heading| is_mass_column(table, heading));
    // Whole numbers under "sample" are more likely names than masses.
    let has_fractions_down = masses_down && first_column.iter().any(|cell| cell.contains(['.', ',']));

    Orientation::Known(if is_in_pairs(table) {
        Layout::Pairs
    } else if has_label_rows {
        Layout::Columns
    } else if has_label_columns && !Role::Mz.fits(corner) {
        Layout::Rows
    } else if has_mass_column {
        if masses_across && !masses_down && !table.is_numeric(0) { Layout::Rows } else { Layout::Columns }
    } else if describes_samples(corner) {
        if has_fractions_down && !masses_across { Layout::Columns } else { Layout::Rows }
    } else if masses_across && (!masses_down || is_number(corner)) {
        Layout::Rows
    } else if masses_down && !masses_across && (has_fractions_down || first_column.len() >= 100) {
        Layout::Columns
    } else if is_block_of_numbers(table) {
        return Orientation::Unclear;
    } else {
        Layout::Sheet
    })
}

/// A few columns of text may stand among them.
fn is_block_of_numbers(table: &Table) -> bool {
    let columns = (1..table.headings.len()).take(50);
    let numeric = columns.clone().filter(|&column| table.is_numeric(column)).count();
    numeric + 1 >= NARROWEST_MATRIX && 4 * numeric >= 3 * columns.count()
}

fn is_label(table: &Table, heading: &str) -> bool {
    let is_chosen = matches!(table.options.use_of(heading), Some(Use::Class | Use::Subject | Use::Batch));
    is_chosen || LABELS.iter().any(|role| role.fits(heading))
}

fn is_mass_column(table: &Table, heading: &str) -> bool {
    table.options.use_of(heading) == Some(Use::Mz) || Role::Mz.fits(heading) || Role::Feature.fits(heading)
}

fn is_in_pairs(table: &Table) -> bool {
    let headings = &table.headings;
    // R and pandas number a heading that repeats.
    let is_mass = |heading: &String| Role::Mz.fits(heading.trim_end_matches(|letter: char| !letter.is_alphabetic()));
    headings.len() >= 4 && headings.iter().step_by(2).all(is_mass) && !is_mass(&headings[1])
}

/// Most of the names are m/z values: distinct, and in order unless a prefix marks them.
fn is_axis<Name: AsRef<str>>(names: &[Name]) -> bool {
    let Some(family) = Family::largest(names).filter(|family| family.are_masses) else { return false };
    let members: Vec<&str> = family.members.iter().take(200).map(|&position| names[position].as_ref()).collect();
    let is_ordered = [Notation::Point, Notation::Comma].iter().any(|notation| {
        let numbers: Option<Vec<f64>> = members.iter().map(|cell| notation.parse(cell)).collect();
        numbers.is_some_and(|numbers| numbers.is_sorted() || numbers.iter().rev().is_sorted())
    });
    let are_distinct = 10 * set_of(&members).len() >= 9 * members.len();
    members.len() >= 2
        && 2 * family.members.len() > names.len()
        && are_distinct
        && (is_ordered || !is_number(members[0]))
}
