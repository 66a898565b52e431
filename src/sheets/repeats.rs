//! Keys that stand on several rows. What those rows agree on holds, and the rest is reported and never picked from.

use super::link::Link;
use crate::math::grouping::set_of;
use crate::read::table::{Role, label};
use crate::read::{Sheet, Well, WellAtEnd};
use crate::spectrum::Origin;
use crate::wording::{counted, listed, quoted};

/// Of the rows of one sample, those of this spectrum's well or replicate. All of them, if it does not tell which.
pub fn own_rows(sheet: &Sheet, rows: &[usize], origin: &Origin) -> Vec<usize> {
    if rows.len() < 2 {
        return rows.into();
    }
    let rows_where = |role: Role, fits: &dyn Fn(&str) -> bool| {
        let column = role.find(&sheet.headings)?;
        let own = rows.iter().copied().filter(|&row| sheet.rows[row].1.get(column).is_some_and(|cell| fits(cell)));
        Some(own.collect::<Vec<_>>()).filter(|own| !own.is_empty())
    };
    let at = |well: Well| rows_where(Role::Well, &|cell| Well::parse(cell) == Some(well));
    let by_name = || {
        let by_well =
            WellAtEnd::of(&origin.name).filter(|found| !found.before.is_empty()).and_then(|found| at(found.well));
        let number = replicate_number(&origin.name);
        by_well.or_else(|| rows_where(Role::Replicate, &|cell| number.is_some() && cell.trim().parse().ok() == number))
    };
    Well::of(origin).map_or_else(by_name, at).unwrap_or_else(|| rows.into())
}

/// Of `p07_2` or `p07-rep2`.
fn replicate_number(name: &str) -> Option<u32> {
    let (_, last) = name.rsplit_once(['_', '-', ' ', '.'])?;
    last.trim_start_matches(char::is_alphabetic).parse().ok()
}

/// The cell that all of the rows have. `Err` if they differ.
pub fn agreed(sheet: &Sheet, rows: &[usize], column: usize) -> Result<Option<String>, Disagreement> {
    let mut cells = rows.iter().map(|&row| label(sheet.rows[row].1.get(column)?));
    let first = cells.next().flatten();
    if cells.all(|cell| cell == first) { Ok(first) } else { Err(Disagreement) }
}

pub struct Disagreement;

/// `None` if no two rows of one key differ.
pub fn report(sheet: &Sheet, link: &Link, rows_of: &[Vec<usize>]) -> Option<String> {
    let mut disputes: Vec<&Vec<usize>> = Vec::new();
    let mut columns = Vec::new();
    for rows in set_of(rows_of.iter().filter(|rows| rows.len() > 1)) {
        let others =
            (0..sheet.headings.len()).filter(|&one| !link.keys.contains(&one) && !is_of_spot(&sheet.headings[one]));
        let differing: Vec<usize> = others.filter(|&column| agreed(sheet, rows, column).is_err()).collect();
        if !differing.is_empty() {
            disputes.push(rows);
            columns.extend(differing);
        }
    }
    let key_of = |rows: &[usize]| {
        let cells = link.keys.iter().filter_map(|&column| sheet.rows[rows[0]].1.get(column));
        cells.into_iter().find(|cell| !cell.is_empty()).cloned().unwrap_or_default()
    };
    let first = disputes.first()?;
    let lines: Vec<String> = first.iter().take(4).map(|&row| sheet.rows[row].0.to_string()).collect();
    let others: Vec<String> = disputes[1..].iter().map(|rows| key_of(rows)).collect();
    let likewise = match others.len() {
        0 => String::new(),
        count => format!(" The same goes for {}: {}.", counted(count, "other", "others"), listed(&others)),
    };
    let headings: Vec<&String> = set_of(columns).into_iter().map(|column| &sheet.headings[column]).collect();
    Some(format!(
        "{} stands twice or more, on lines {}, with other values.{likewise} Where such rows differ ({}), neither is \
         used. Keep one row for each.",
        quoted(&key_of(first)),
        lines.join(" and "),
        listed(&headings),
    ))
}

/// Replicates are meant to differ in it.
fn is_of_spot(heading: &str) -> bool {
    [Role::Well, Role::Order, Role::Replicate].iter().any(|role| role.fits(heading))
}
