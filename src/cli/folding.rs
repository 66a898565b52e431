//! Prints messages that repeat as one, with a count and a few examples.

use super::terminal::aside;
use crate::wording::listed;
use std::collections::BTreeMap;

/// Up to this many that are alike are printed one by one.
const MOST_REPEATS: usize = 3;

pub struct Remark {
    /// Such as "left out".
    pub label: String,
    /// The file or sample that it is about.
    pub place: String,
    pub message: String,
}

pub fn print_folded(remarks: Vec<Remark>) {
    let mut positions = BTreeMap::new();
    let mut groups: Vec<Vec<Remark>> = Vec::new();
    for remark in remarks {
        let position = *positions.entry((remark.label.clone(), outline(&remark.message))).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(remark);
    }
    for group in groups {
        let shown = if group.len() > MOST_REPEATS { 1 } else { group.len() };
        for Remark { label, place, message } in &group[..shown] {
            aside(&format!("{label}: {place}: {message}"));
        }
        if shown < group.len() {
            let mut others: Vec<&str> =
                group[shown..].iter().map(|remark| crate::read::path::file_name(&remark.place)).collect();
            others.dedup();
            aside(&format!("  and {} more like it, in {}.", group.len() - shown, listed(&others)));
        }
    }
}

/// The message without its numbers and quotations.
fn outline(message: &str) -> String {
    let outside_quotes = message.split(['“', '”']).step_by(2);
    outside_quotes.flat_map(str::chars).filter(|letter| letter.is_alphabetic()).collect()
}
