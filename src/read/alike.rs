//! What shows only when files are seen together: many with the same columns are one spectrum each.

use super::table::{Layout, TableReading};
use super::{Input, Piece, Problem, Severity, Sheet, SpectrumOrTable};
use crate::spectrum::Spectrum;
use crate::wording::{counted, listed};
use std::collections::{BTreeMap, BTreeSet};

/// Two tables may hold the same samples, as two ranges of m/z or two days do. This many seldom do.
const MANY: usize = 3;
/// So many sheets with the same columns, and nothing to label, are spectra that were not understood.
const MANY_SHEETS: usize = 5;

/// The pieces of the reading that holds for each.
pub fn settle(doubtful: Vec<SpectrumOrTable>) -> Vec<Piece> {
    let mut counts = BTreeMap::<Vec<String>, usize>::new();
    doubtful.iter().for_each(|table| *counts.entry(table.headings.clone()).or_default() += 1);
    let pieces = doubtful.into_iter().flat_map(|mut table| {
        if counts[&table.headings] >= if table.is_unclear { 2 } else { MANY } {
            return table.as_spectrum;
        }
        let names: Vec<&String> = table.as_table.iter().filter_map(|piece| Some(&spectrum_in(piece)?.origin.name)).collect();
        if !names.is_empty() {
            let message = format!(
                "its columns {} are read as samples. If they describe one spectrum, say so (--layout spectrum on the command line).",
                listed(&names)
            );
            table.as_table.push(Piece::Problem(Problem::new(Severity::Note, &table.source, message)));
        }
        table.as_table
    });
    pieces.collect()
}

fn spectrum_in(piece: &Piece) -> Option<&Spectrum> {
    if let Piece::Spectrum(spectrum) = piece { Some(spectrum) } else { None }
}

/// Files that were read in the same way, and may all need another, show as one, so that they are changed as one.
pub fn merge_readings(input: &mut Input) {
    let mut merged: Vec<TableReading> = Vec::new();
    let mut leaders = BTreeMap::<Vec<String>, usize>::new();
    input.readings.sort_by(|a, b| a.source.cmp(&b.source));
    for reading in std::mem::take(&mut input.readings) {
        let columns = reading.columns.iter().map(|line| format!("{} {:?}", line.heading, line.role));
        let signature: Vec<String> = columns.chain([format!("{:?}", reading.layout)]).collect();
        let is_mergeable = matches!(reading.layout, None | Some(Layout::Spectrum)) || reading.options.table.is_some();
        match leaders.get(&signature).filter(|_| is_mergeable) {
            Some(&leader) => {
                merged[leader].samples += reading.samples;
                merged[leader].options.alike.push(reading.source);
            }
            None => {
                leaders.insert(signature, merged.len());
                merged.push(reading);
            }
        }
    }
    for reading in merged.iter().filter(|reading| !reading.options.alike.is_empty()) {
        merge_notes(reading, &mut input.problems);
    }
    input.readings = merged;
}

fn merge_notes(reading: &TableReading, problems: &mut Vec<Problem>) {
    let is_leaders_note = |problem: &Problem| problem.source == reading.source && problem.severity == Severity::Note;
    let said: Vec<String> =
        problems.iter().filter(|problem| is_leaders_note(problem)).map(|problem| problem.message.clone()).collect();
    let alike: BTreeSet<&String> = reading.options.alike.iter().collect();
    for message in said {
        let before = problems.len();
        problems.retain(|problem| problem.message != message || !alike.contains(&problem.source));
        let others = before - problems.len();
        if let Some(note) =
            problems.iter_mut().find(|problem| is_leaders_note(problem) && problem.message == message && others > 0)
        {
            note.message += &format!(" The same holds for {}.", counted(others, "other file", "other files"));
        }
    }
}

/// Samples that are named alike in file after file are rather headings.
pub fn note_recurring_names(input: &mut Input) {
    let mut files_by_names = BTreeMap::<Vec<&str>, Vec<&str>>::new();
    for reading in input.readings.iter().filter(|reading| reading.layout == Some(Layout::Columns)) {
        let has_labels = reading.heading_rows.len() > 1;
        // Those of a wide table are not all listed. They are spots or patients.
        if !has_labels && reading.samples < reading.columns.len() {
            let names = reading.columns.iter().map(|line| line.heading.as_str()).collect();
            files_by_names.entry(names).or_default().push(&reading.source);
        }
    }
    for sources in files_by_names.into_values().filter(|sources| sources.len() >= MANY) {
        let message = format!(
            "{} files have these same columns, and each column is read as a sample of its own. If a file is one \
             spectrum, say so (--layout spectrum on the command line). If its columns are replicates, make the files the subjects.",
            sources.len()
        );
        input.problems.push(Problem::new(Severity::Note, sources[0], message));
    }
}

/// Many files with the same columns and no spectra to label are no sample sheets.
pub fn refuse_many_sheets(input: &mut Input) {
    let mut counts = BTreeMap::<Vec<String>, usize>::new();
    let has_numbers = |sheet: &&Sheet| {
        sheet
            .rows
            .last()
            .is_some_and(|(_, cells)| cells.iter().filter(|cell| super::table::is_number(cell)).count() >= 2)
    };
    input.sheets.iter().filter(has_numbers).for_each(|sheet| *counts.entry(sheet.headings.clone()).or_default() += 1);
    let count_of = |sheet: &Sheet| counts.get(&sheet.headings).copied().unwrap_or(0);
    for sheet in input.sheets.extract_if(.., |sheet| count_of(sheet) >= MANY_SHEETS) {
        let message = format!(
            "it is one of {} files with the same columns, but none of those looks like m/z. If each is a spectrum, \
             say so and name its columns (--layout spectrum --column NAME=mz --column NAME=intensity on the command \
             line). If they are sample sheets, add them with their spectra.",
            count_of(&sheet)
        );
        input.readings.push(TableReading::unanswered(&sheet));
        input.problems.push(Problem::new(Severity::Unreadable, &sheet.source, message));
    }
}
