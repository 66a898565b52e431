//! Which of a sheet's plates each spectrum lies on, by its folders and its name. Wells repeat from plate to plate.

use super::columns::batch_column;
use super::lookup::loosely;
use crate::labelling::Labelling;
use crate::math::grouping::set_of;
use crate::read::table::{Role, label};
use crate::read::{Sheet, WellAtEnd, path, sample_folder};
use crate::spectrum::{Format, Origin};
use std::collections::{BTreeMap, BTreeSet};

/// What may stand before a plate's number. `day 2` and `run 2` need not be plate 2.
const WORDS_FOR_PLATE: [&str; 4] = ["plate", "p", "pl", "target"];

#[derive(Default)]
pub struct Plates {
    /// The sheet's.
    column: Option<usize>,
    /// For each spectrum, the values of that column which its path names.
    named_by: Vec<BTreeSet<String>>,
}

impl Plates {
    /// By the column of plates, or else that of batches, whichever the paths name.
    pub fn of(sheet: &Sheet, labelling: &Labelling, origins: &[&Origin]) -> Self {
        let columns = Role::Plate.find(&sheet.headings).into_iter().chain(batch_column(sheet, labelling));
        let mut tried = columns.map(|column| Self::by_column(sheet, column, origins));
        tried.find(|plates| plates.named_by.iter().any(|named| !named.is_empty())).unwrap_or_default()
    }

    fn by_column(sheet: &Sheet, column: usize, origins: &[&Origin]) -> Self {
        let values = set_of(sheet.rows.iter().filter_map(|(_, cells)| label(cells.get(column)?)));
        let mut by_key = BTreeMap::<String, BTreeSet<&String>>::new();
        for value in &values {
            for key in number_after_word(value).into_iter().chain([loosely(value)]) {
                by_key.entry(key).or_default().insert(value);
            }
        }
        let named_by = origins.iter().map(|origin| named_plates(&places(origin), &by_key));
        Self { column: Some(column), named_by: named_by.collect() }
    }

    pub fn of_row(&self, cells: &[String]) -> Option<String> {
        label(cells.get(self.column?)?)
    }

    pub fn holds(&self, plate: &str, spectrum: usize) -> bool {
        self.named_by.get(spectrum).is_some_and(|named| named.contains(plate))
    }

    pub fn lies_on_another(&self, plate: &str, spectrum: usize) -> bool {
        self.named_by.get(spectrum).is_some_and(|named| !named.is_empty() && !named.contains(plate))
    }
}

/// `by_key` has each plate under its name and its number. In `plate2/1/A5.txt` the bare 1 is something else, so the
/// plainer signs go first.
fn named_plates(places: &[&str], by_key: &BTreeMap<String, BTreeSet<&String>>) -> BTreeSet<String> {
    let signs: [fn(&str) -> Option<String>; 3] = [as_name, number_after_word, |place| Some(loosely(place))];
    for sign in signs {
        let plates = set_of(places.iter().filter_map(|place| by_key.get(&sign(place)?)).flatten());
        if !plates.is_empty() {
            return set_of(plates.into_iter().map(|&plate| plate.clone()));
        }
    }
    BTreeSet::new()
}

fn as_name(place: &str) -> Option<String> {
    place.contains(char::is_alphabetic).then(|| loosely(place))
}

/// Its folders, and its name up to any well. Below a Bruker sample's folder, the numbers are those of runs.
fn places(origin: &Origin) -> Vec<&str> {
    let source = if origin.format == Format::Bruker { sample_folder(&origin.source) } else { &origin.source };
    let without_tab = path::parts(source).map(|part| part.split(" [").next().unwrap_or(part));
    let mut places: Vec<&str> = without_tab.map(path::stem).collect();
    if let Some(found) = WellAtEnd::of(&origin.name) {
        places.pop_if(|file| *file == origin.name);
        places.extend(Some(found.before).filter(|before| !before.is_empty()));
    }
    places
}

/// Of `Plate 02`, `P2` or `2026-03-01_plate2`.
fn number_after_word(text: &str) -> Option<String> {
    let letters: Vec<char> = text.to_lowercase().chars().collect();
    let runs = letters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic() && a.is_numeric() == b.is_numeric());
    let words: Vec<String> = runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect();
    let is_meant =
        |pair: &&[String]| WORDS_FOR_PLATE.contains(&pair[0].as_str()) && pair[1].starts_with(char::is_numeric);
    words.windows(2).find(is_meant).map(|pair| loosely(&pair[1]))
}
