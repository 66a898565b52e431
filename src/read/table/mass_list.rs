//! A list of masses that the user brings, typed or as a file, with names if it has them.

use super::grid::Grid;
use super::heading::Role;
use super::number::{Notation, is_comment, is_number, label};
use super::series::Series;
use super::workbook::{self, WorkbookKind};
use crate::error::{Result, fail};
use crate::read::encoding;
use crate::wording::quoted;
use serde::{Deserialize, Serialize};
use std::io::Cursor;
use std::ops::RangeInclusive;

/// Smaller numbers count rows or belong to names, and larger ones are accession numbers.
const MASSES: RangeInclusive<f64> = 50.0..=2e6;
pub const MOST_LISTED: usize = 20_000;
const LONGEST_NAME: usize = 200;
const EXPECTED: &str = "Give one m/z on each line, with its name beside it if it has one.";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ListedMass {
    pub mz: f64,
    pub name: Option<String>,
}

impl ListedMass {
    fn new(mz: f64, name: &str) -> Self {
        let name = name.trim_matches([' ', ',', ';', ':', '=']);
        Self { mz, name: label(name).map(|name| name.chars().take(LONGEST_NAME).collect()) }
    }

    /// Its name, or else its m/z.
    pub fn title(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.mz.to_string())
    }
}

struct Line {
    number: usize,
    cells: Vec<String>,
}

/// Text, or the first tab of a workbook.
pub fn read_masses(source: &str, bytes: &[u8]) -> Result<Vec<ListedMass>> {
    let masses = if bytes.starts_with(b"PK\x03\x04") {
        let is_open_document = source.to_lowercase().ends_with(".ods");
        let kind = if is_open_document { WorkbookKind::OpenDocument } else { WorkbookKind::Excel };
        let tabs = workbook::tabs(kind, &mut Cursor::new(bytes))?;
        let Some(tab) = tabs.first() else { fail!("the workbook is empty. {EXPECTED}") };
        in_columns(&lines_of(&tab.grid)?)?
    } else if encoding::is_binary(&bytes[..bytes.len().min(1000)]) {
        fail!("it holds no text. {EXPECTED}")
    } else {
        in_text(&encoding::decode(bytes))?
    };
    match masses.len() {
        0 => fail!("it holds no m/z from {} upwards. {EXPECTED}", MASSES.start()),
        count if count > MOST_LISTED => {
            fail!("it lists {count} masses, and at most {MOST_LISTED} are taken. Shorten it.")
        }
        _ => Ok(masses),
    }
}

fn lines_of(grid: &Grid) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    grid.rows(&mut |number, cells| {
        if !is_comment(cells[0]) {
            lines.push(Line { number, cells: cells.iter().map(|&cell| cell.into()).collect() });
        }
        Ok(true)
    })?;
    Ok(lines)
}

fn mass_in(cell: &str) -> Option<f64> {
    let readings = [Notation::Point, Notation::Comma].into_iter().filter_map(|notation| notation.parse(cell));
    readings.into_iter().find(|value| MASSES.contains(value))
}

/// A comma may part columns, masses or decimals, so it is taken for a separator only where blanks make no sense of it.
fn in_text(text: &str) -> Result<Vec<ListedMass>> {
    let split_at = |separator: u8| lines_of(&Grid::Text { text, separator });
    let by_comma = split_at(b',')?;
    if by_comma.len() > 1 {
        if let Some(separator) = [b'\t', b';'].into_iter().find(|&mark| is_on_most_lines(text, mark.into())) {
            return in_columns(&split_at(separator)?);
        }
        let has_commas_in_heading =
            by_comma[0].cells.len() > 1 && !by_comma[0].cells.concat().contains(char::is_numeric);
        if has_commas_in_heading {
            return in_columns(&by_comma);
        }
    }
    as_typed(text)
}

fn is_on_most_lines(text: &str, mark: char) -> bool {
    let lines = text.split(['\n', '\r']).map(|line| line.trim_end_matches(mark)).filter(|line| !line.trim().is_empty());
    2 * lines.clone().filter(|line| line.contains(mark)).count() >= lines.count()
}

/// Titles and headings may stand above the masses. Any later line must have one.
fn in_columns(lines: &[Line]) -> Result<Vec<ListedMass>> {
    let Some(first) = lines.iter().position(|line| line.cells.iter().any(|cell| mass_in(cell).is_some())) else {
        return Ok(Vec::new());
    };
    let (above, body) = lines.split_at(first);
    let headings = above.last().map_or(&[][..], |line| &line.cells);
    let cell = |line: &Line, column: usize| line.cells.get(column).cloned().unwrap_or_default();
    let series = |column: usize| Series::of(body.iter().filter_map(|line| line.cells.get(column)).map(String::as_str));
    let width = body[0].cells.len().max(headings.len());
    let holds_masses = |column: &usize| series(*column).could_be_masses();
    let only_numbers_rows = |column: &usize| body.len() > 2 && series(*column).is_serial();
    let headed = (0..headings.len()).filter(holds_masses).find(|&column| Role::Mz.fits(&headings[column]));
    let by_values = (0..width).filter(holds_masses).min_by_key(only_numbers_rows);
    let Some(masses) = headed.or(by_values) else { return Ok(Vec::new()) };
    let headed_name = headings.iter().position(|heading| heading.eq_ignore_ascii_case("name"));
    let names = headed_name.or_else(|| (0..width).find(|&column| series(column).is_text()));
    let listed = body.iter().map(|line| match mass_in(&cell(line, masses)) {
        Some(mz) => Ok(ListedMass::new(mz, &names.map(|column| cell(line, column)).unwrap_or_default())),
        None => fail!("line {}: {} is no m/z. {EXPECTED}", line.number, quoted(&cell(line, masses))),
    });
    listed.collect()
}

fn as_typed(text: &str) -> Result<Vec<ListedMass>> {
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..);
    let lines =
        lines.filter(|(line, _)| !is_comment(line)).map(|(line, number)| Line { number, cells: words_of(line) });
    let lines: Vec<Line> = lines.filter(|line| !line.cells.is_empty()).collect();
    let masses_on = |line: &Line| line.cells.iter().filter(|word| mass_in(word).is_some()).count();
    let body = &lines[lines.iter().position(|line| masses_on(line) > 0).unwrap_or(0)..];
    // Where every line has as many numbers, the first is the m/z and the others describe it.
    let is_table = body.len() > 2 && body.iter().all(|line| masses_on(line) == masses_on(&body[0]));
    let mut listed = Vec::new();
    for line in body {
        if masses_on(line) == 0 {
            fail!("line {}: {} holds no m/z. {EXPECTED}", line.number, quoted(&line.cells.join(" ")));
        }
        listed.extend(named_masses(&line.cells).into_iter().take(if is_table { 1 } else { usize::MAX }));
    }
    Ok(listed)
}

fn words_of(line: &str) -> Vec<String> {
    let mut words = Vec::new();
    for word in line.split([' ', '\t', ';', ':', '=', '\u{a0}']).map(|word| word.trim_matches([',', '"', '\u{feff}'])) {
        let parts: Vec<&str> = word.split(',').map(|part| part.trim_matches('"')).collect();
        // Few give four decimals, and many type two masses without a blank.
        let are_two_masses =
            matches!(parts[..], [first, second] if mass_in(first).is_some() && mass_in(second) >= Some(1000.0));
        let holds_a_mass = parts.iter().any(|part| mass_in(part).is_some());
        if are_two_masses || (holds_a_mass && mass_in(word).is_none()) {
            words.extend(parts.into_iter().map(String::from));
        } else {
            words.push(word.to_string());
        }
    }
    words.retain(|word| !word.is_empty() && !["Da", "m/z"].contains(&word.as_str()));
    words
}

/// Names follow their masses, unless the line starts with one.
fn named_masses(words: &[String]) -> Vec<ListedMass> {
    let masses = words.iter().filter_map(|word| mass_in(word));
    let between: Vec<&[String]> = words.split(|word| mass_in(word).is_some()).collect();
    let is_name = |words: &[String]| words.iter().any(|word| !is_number(word));
    let names = between.iter().skip(usize::from(!is_name(between[0])));
    let listed = masses
        .zip(names)
        .map(|(mz, name)| ListedMass::new(mz, &if is_name(name) { name.join(" ") } else { String::new() }));
    listed.collect()
}

#[cfg(test)]
mod tests {
    use super::read_masses;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn read(text: &str) -> Vec<(f64, String)> {
        let masses = read_masses("list", text.as_bytes()).unwrap_or_else(|cause| panic!("{text}: {cause}"));
        masses.into_iter().map(|mass| (mass.mz, mass.name.unwrap_or_default())).collect()
    }

    #[test]
    fn a_named_list_is_the_same_however_it_is_written() {
        for text in [
            "m/z,name\n2415.5,PSM-mec\n3007,delta toxin\n",
            "name,m/z\r\nPSM-mec,2415.5\r\n\"delta toxin\",3007",
            "Nr;Protein;Masse\n1;PSM-mec;2415,5\n2;delta toxin;3007\n",
            "My panel\n\nid\tmz\tgene\tname\n101\t2415.5\tx\tPSM-mec\n230\t3007\ty\tdelta toxin",
            "2415.5 PSM-mec\n# from a paper\n3007 delta toxin",
            "2415,5 PSM-mec\n3,007 delta toxin",
            "2415.5,PSM-mec\n3007,delta toxin",
            "PSM-mec: 2415.5 Da\ndelta toxin: m/z 3007",
            "2415.5 PSM-mec, 3007 delta toxin",
            "\u{feff}PSM-mec 2415.5; delta toxin 3007",
        ] {
            assert_eq!(read(text), [(2415.5, "PSM-mec".into()), (3007.0, "delta toxin".into())], "{text}");
        }
    }

    #[test]
    fn a_bare_list_is_the_same_however_it_is_written() {
        for text in [
            "2415,3007,4590.5",
            "2415, 3007\n4590.5",
            "2415,3007 4590,5",
            "m/z\n2415\n3007\n4590,5\n",
            "2415;3007;4590.5",
            "2415 900\n3007 120\n4590.5 77",
            "1,2415\n2,3007\n3,4590.5",
        ] {
            assert_eq!(read(text), [2415.0, 3007.0, 4590.5].map(|mz| (mz, String::new())), "{text}");
        }
    }

    #[test]
    fn a_line_without_a_mass_is_named() {
        for text in ["m/z,name\n2415,a\n3OO7,b\n4590,c", "\n2415 a\n3OO7 b"] {
            assert!(read_masses("list", text.as_bytes()).unwrap_err().to_string().contains("line 3"), "{text}");
        }
        assert!(read_masses("list", b"").is_err());
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_text_gives_masses_or_an_error(text in "([0-9]{1,5}|[,;.\t\n\r \"#:é-]|m/z|name){0,20}") {
            let masses = read_masses("list", text.as_bytes()).unwrap_or_default();
            prop_assert!(masses.iter().all(|mass| super::MASSES.contains(&mass.mz)));
        }
    }
}
