//! A list of masses as people type it: numbers alone, or each with a name before or after it.

use super::{EXPECTED, ListedMass, mass_in};
use crate::error::{Result, fail};
use crate::read::table::number::{is_comment, is_number};
use crate::wording::quoted;

struct Typed<'a> {
    number: usize,
    text: &'a str,
}

pub fn read(text: &str) -> Result<Vec<ListedMass>> {
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..);
    let lines = lines.map(|(text, number)| Typed { number, text: text.trim_matches([' ', '\t', '\u{feff}']) });
    let lines = lines.filter(|line| !line.text.is_empty() && !is_comment(line.text));
    let lines: Vec<Typed> = lines.skip_while(|line| !line.text.contains(char::is_numeric)).collect();
    let is_bare = |line: &Typed| words_of(line.text).iter().all(|word| mass_in(word).is_some());
    if lines.iter().all(is_bare) {
        return bare(&lines);
    }
    let mut listed = Vec::new();
    for line in &lines {
        for entry in entries_of(line.text) {
            match named(entry) {
                Some(mass) => listed.push(mass),
                None => fail!("line {}: {} holds no clear m/z. {EXPECTED}", line.number, quoted(entry)),
            }
        }
    }
    Ok(listed)
}

/// Rows of equal length that do not rise throughout may be masses with their intensities.
fn bare(lines: &[Typed]) -> Result<Vec<ListedMass>> {
    let masses_in = |text: &str| words_of(text).into_iter().filter_map(mass_in).collect::<Vec<f64>>();
    let mut rows: Vec<Vec<f64>> = lines.iter().map(|line| masses_in(line.text)).collect();
    // Commas without blanks part masses if that gives a rising list. Decimals would not rise from line to line.
    let text: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let text = text.join(" ").replace(',', " ");
    let apart = masses_in(&text);
    if apart.len() == words_of(&text).len() && apart.is_sorted() {
        rows = vec![apart];
    }
    let masses = rows.concat();
    let is_table = rows.len() > 1 && rows.iter().all(|row| row.len() > 1 && row.len() == rows[0].len());
    if is_table && !masses.is_sorted() {
        fail!("each line has {} numbers, and it is unclear whether all are masses. {EXPECTED}", rows[0].len());
    }
    Ok(masses.into_iter().map(|mz| ListedMass::new(mz, "")).collect())
}

/// A comma parts words, unless it stands within a mass.
fn words_of(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for word in text.split([' ', '\t', ';', ':', '=', '\u{a0}']).map(|word| word.trim_matches([',', '"'])) {
        if mass_in(word).is_none() && word.split(',').any(|part| mass_in(part).is_some()) {
            words.extend(word.split(',').map(|part| part.trim_matches('"')));
        } else {
            words.push(word);
        }
    }
    words.retain(|word| !["", "Da", "m/z"].contains(&word.trim_matches(['(', ')', '[', ']'])));
    words
}

/// A line holds several if all start with their mass, or all end with it.
fn entries_of(line: &str) -> Vec<&str> {
    let parts: Vec<&str> =
        line.split(';').flat_map(|part| part.split(", ")).filter(|part| !part.trim().is_empty()).collect();
    let starts = |part: &&str| words_of(part).first().is_some_and(|word| mass_in(word).is_some());
    let ends = |part: &&str| words_of(part).last().is_some_and(|word| mass_in(word).is_some());
    if parts.iter().all(starts) || parts.iter().all(ends) { parts } else { vec![line] }
}

/// The mass is the first word, or else the last, or else the only one that could be.
fn named(entry: &str) -> Option<ListedMass> {
    let mut words = words_of(entry);
    let possible: Vec<usize> = (0..words.len()).filter(|&place| mass_in(words[place]).is_some()).collect();
    let place = match possible[..] {
        _ if possible.len() > 1 && possible.len() == words.len() => return None,
        [only] | [only @ 0, ..] => only,
        [.., last] if last + 1 == words.len() => last,
        _ => return None,
    };
    // "11 683" may be one number, and a tolerance or a range is no mass.
    let before = place.checked_sub(1).map_or("", |before| words[before]);
    let is_in_thousands = before.len() <= 2 && is_number(before) && words[place].split(['.', ',']).next()?.len() == 3;
    let has_other_unit = words.get(place + 1).is_some_and(|unit| ["ppm", "kDa", "-", "–", "to"].contains(unit));
    if is_in_thousands || has_other_unit {
        return None;
    }
    let mz = mass_in(words.remove(place))?;
    let is_name = words.iter().any(|word| word.contains(char::is_alphabetic));
    Some(ListedMass::new(mz, &if is_name { words.join(" ") } else { String::new() }))
}
