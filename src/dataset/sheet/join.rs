//! Gives each spectrum the labels of the row that names it most closely.

use super::columns::SheetColumns;
use super::lookup::Index;
use crate::read::table::label;
use crate::read::{Problem, Severity, Sheet};
use crate::spectrum::Labels;
use crate::wording::{listed, quoted};
use std::collections::BTreeMap;

/// More rows than this with one fault get one message.
const MOST_REPORTED: usize = 3;

#[derive(Clone)]
struct Claim {
    line: usize,
    /// The row's first cell that names a file.
    file: String,
    closeness: usize,
    labels: Labels,
    is_disputed: bool,
    is_elsewhere: bool,
}

struct Joining<'a> {
    sheet: &'a Sheet,
    columns: &'a SheetColumns,
    index: &'a Index<'a>,
    /// One for each spectrum.
    claims: Vec<Option<Claim>>,
    /// Cells that find nothing, with their lines.
    unmatched: Vec<(usize, String)>,
    /// Other faults by their kind, each with its line.
    faults: BTreeMap<&'static str, Vec<(usize, String)>>,
}

/// Each spectrum's labels, if a row gives them.
pub fn join(sheet: &Sheet, columns: &SheetColumns, index: &Index, problems: &mut Vec<Problem>) -> Vec<Option<Labels>> {
    let claims = vec![None; index.spectra()];
    let mut joining = Joining { sheet, columns, index, claims, unmatched: Vec::new(), faults: BTreeMap::new() };
    for (line, cells) in &sheet.rows {
        joining.take_row(*line, cells);
    }
    joining.give_lone_spectra_subjects();
    if let Some(claim) = joining.claims.iter().flatten().find(|claim| claim.is_elsewhere) {
        let message = "it gives another folder than the one its spectrum lies in, so this row and any like it were \
                       matched by name alone. Check that the sheet is for these files.";
        joining.fault("elsewhere", claim.line, message.into());
    }
    let messages = columns.remark(sheet).into_iter().chain(joining.messages());
    problems.extend(messages.map(|message| Problem::new(Severity::Note, &sheet.source, message)));
    joining.claims.into_iter().map(|claim| claim.filter(|claim| !claim.is_disputed).map(|claim| claim.labels)).collect()
}

impl Joining<'_> {
    fn fault(&mut self, kind: &'static str, line: usize, message: String) {
        self.faults.entry(kind).or_default().push((line, message));
    }

    fn take_row(&mut self, line: usize, cells: &[String]) {
        let files: Vec<String> = self.columns.files.iter().filter_map(|&column| file_in(cells.get(column)?)).collect();
        if files.is_empty() || cells.len() > self.sheet.headings.len() {
            let cause = if files.is_empty() { "it names no file" } else { "it has more cells than there are headings" };
            return self.fault(cause, line, format!("{cause}, so the row is not used. Mend or remove it."));
        }
        let mut labels = self.labels_in(cells);
        let mut matches = Vec::new();
        for file in &files {
            match self.index.find(file, labels.batch.as_deref()) {
                Ok(found) if found.entries.is_empty() => self.unmatched.push((line, file.clone())),
                Ok(found) => matches.push(found),
                Err(cause) => self.fault("ambiguous", line, cause.to_string()),
            }
        }
        // Spectra that share a row are replicates.
        if matches.iter().map(|found| found.entries.len()).sum::<usize>() > 1 {
            labels.subject.get_or_insert_with(|| files[0].clone());
        }
        for found in matches {
            for &entry in &found.entries {
                let claim = Claim {
                    line,
                    file: files[0].clone(),
                    closeness: found.closeness,
                    labels: labels.clone(),
                    is_disputed: false,
                    is_elsewhere: found.is_elsewhere,
                };
                self.settle(entry, claim);
            }
        }
    }

    fn labels_in(&self, cells: &[String]) -> Labels {
        let columns = self.columns;
        let cell = |column: Option<usize>| label(cells.get(column?)?);
        let conditions =
            columns.conditions.iter().filter_map(|(name, &column)| Some((name.clone(), cell(Some(column))?)));
        let included = cell(columns.inclusion).and_then(|answer| match answer.to_lowercase().as_str() {
            "no" | "n" | "false" | "0" => Some(false),
            "keep" => Some(true),
            _ => None,
        });
        Labels {
            class: cell(columns.class),
            subject: cell(columns.subject),
            batch: cell(columns.batch),
            conditions: conditions.collect(),
            included,
        }
    }

    fn settle(&mut self, entry: usize, claim: Claim) {
        match &mut self.claims[entry] {
            Some(rival) if rival.closeness > claim.closeness => self.unmatched.push((claim.line, claim.file)),
            Some(rival) if rival.closeness == claim.closeness => {
                if rival.labels.contradicts(&claim.labels) {
                    rival.is_disputed = true;
                    let message = format!(
                        "it labels the same spectrum as line {}, but differently, so neither is used. Remove one.",
                        rival.line
                    );
                    self.fault("disputed", claim.line, message);
                }
            }
            slot => self.unmatched.extend(slot.replace(claim).map(|beaten| (beaten.line, beaten.file))),
        }
    }

    /// Where rows stand for subjects, a row with one spectrum does too. Left blank, it would draw a warning.
    fn give_lone_spectra_subjects(&mut self) {
        if self.columns.subject.is_none() && self.claims.iter().flatten().any(|claim| claim.labels.subject.is_some()) {
            for claim in self.claims.iter_mut().flatten() {
                claim.labels.subject.get_or_insert_with(|| claim.file.clone());
            }
        }
    }

    fn messages(&self) -> Vec<String> {
        let mut messages = Vec::new();
        for faults in self.faults.values() {
            if faults.len() > MOST_REPORTED {
                messages.push(format!(
                    "line {}: {} The same goes for {} more rows.",
                    faults[0].0,
                    faults[0].1,
                    faults.len() - 1
                ));
            } else {
                messages.extend(faults.iter().map(|(line, message)| format!("line {line}: {message}")));
            }
        }
        let mut unmatched = self.unmatched.clone();
        crate::math::stats::sort_by(&mut unmatched, Ord::cmp);
        unmatched.dedup();
        if unmatched.len() > MOST_REPORTED {
            let names: Vec<&String> = unmatched.iter().map(|(_, file)| file).collect();
            messages.push(format!(
                "no spectrum was read for {} rows: {}. Add the files if they are meant to take part.",
                names.len(),
                listed(&names)
            ));
        } else {
            let each = unmatched.iter().map(|(line, file)| {
                format!("line {line}: no spectrum was read for {}. Add the file, or correct the row.", quoted(file))
            });
            messages.extend(each);
        }
        messages
    }
}

/// A file may be called `NA`, so only an empty cell names none.
fn file_in(cell: &str) -> Option<String> {
    let written = cell.trim();
    if written.starts_with('\'') {
        label(written)
    } else {
        Some(written.into()).filter(|file: &String| !file.is_empty())
    }
}
