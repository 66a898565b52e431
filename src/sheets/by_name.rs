//! Gives each spectrum the rows that name it most closely.

use super::columns::{chosen, class_columns, is_plain_key};
use super::file_columns::{self, Finder};
use super::link::{Link, key_in};
use super::lookup::{Index, Match};
use super::rival_keys;
use crate::error::Result;
use crate::labelling::Labelling;
use crate::math::grouping::set_of;
use crate::read::table::{Role, label};
use crate::read::{Problem, Severity, Sheet};
use crate::wording::{listed, quoted};
use std::collections::BTreeMap;

/// More rows than this with one fault get one message.
const MOST_REPORTED: usize = 3;

#[derive(Clone, Default)]
struct Claim {
    /// Each with its first cell that names a file.
    rows: Vec<(usize, String)>,
    closeness: usize,
    is_elsewhere: bool,
}

struct Joining<'a> {
    sheet: &'a Sheet,
    keys: &'a [usize],
    class_column: Option<usize>,
    /// One for each spectrum.
    claims: Vec<Claim>,
    /// Cells that find nothing, with their rows.
    unmatched: Vec<(usize, String)>,
    /// Other faults by their kind, each with its row.
    faults: BTreeMap<&'static str, Vec<(usize, String)>>,
}

pub fn link(sheet: &Sheet, labelling: &Labelling, index: &Index) -> Link {
    let finder = Finder::new(sheet, labelling, index);
    let found = finder.reaches(labelling);
    let Some(likeliest) = file_columns::likeliest(sheet, &found) else { return with_no_match(&finder, labelling) };
    let rivals: Vec<usize> = found.iter().filter(|one| one.could_rival(likeliest)).map(|one| one.column).collect();
    let meant = match chosen(sheet, &labelling.file_column) {
        Some(column) => Ok(column),
        None => rival_keys::settle(&finder, likeliest.column, &rivals),
    };
    let best = match meant {
        Ok(column) => found.iter().find(|reach| reach.column == column).unwrap_or(likeliest),
        Err(open) => return left_to_the_user(sheet, &open),
    };
    let mut link = by_keys(&finder, labelling, file_columns::with_replicate_columns(sheet, best, &found));
    link.names_outright = best.names_outright();
    link.names_any = true;
    // A few numbers of any table can be the names of files.
    let rows_found = set_of(link.rows_of.iter().flatten()).len();
    let matches_widely = 2 * rows_found >= sheet.rows.len() || 2 * link.spectra() >= index.spectra();
    link.fits_study = has_plain_key(sheet, &link.keys) || matches_widely || labelling.file_column.is_some();
    link
}

/// By the column that its heading suggests, so that the rows are reported.
fn with_no_match(finder: &Finder, labelling: &Labelling) -> Link {
    let Sheet { headings, source, .. } = finder.sheet;
    let by_heading = [Role::File, Role::Sample, Role::Subject, Role::Well].iter().find_map(|role| role.find(headings));
    if let Some(column) = chosen(finder.sheet, &labelling.file_column).or(by_heading) {
        return by_keys(finder, labelling, vec![column]);
    }
    let message = format!(
        "none of its columns ({}) names a spectrum that was read. Check that the sheet is for these files.",
        listed(headings)
    );
    Link { problems: vec![Problem::new(Severity::Unreadable, source, message)], ..Link::default() }
}

/// It is for this study, and labels nothing yet.
fn left_to_the_user(sheet: &Sheet, columns: &[usize]) -> Link {
    let open_keys: Vec<String> = columns.iter().map(|&column| sheet.headings[column].clone()).collect();
    let doubt = match &open_keys[..] {
        [only] => format!("the spectra's numbers fit {}, as the samples' own numbers might by chance", quoted(only)),
        several => format!("the spectra's names fit each of {}, which give them other rows", listed(several)),
    };
    let message = format!("{doubt}. Choose the column that names the spectra (--file-column on the command line).");
    let problems = vec![Problem::new(Severity::Unreadable, &sheet.source, message)];
    Link { problems, open_keys, names_outright: true, names_any: true, fits_study: true, ..Link::default() }
}

fn has_plain_key(sheet: &Sheet, keys: &[usize]) -> bool {
    matches!(keys, [only] if is_plain_key(&sheet.headings[*only]))
}

fn by_keys(finder: &Finder, labelling: &Labelling, keys: Vec<usize>) -> Link {
    let sheet = finder.sheet;
    let mut joining = Joining {
        sheet,
        keys: &keys,
        class_column: class_columns(sheet, labelling).first().copied(),
        claims: vec![Claim::default(); finder.index.spectra()],
        unmatched: Vec::new(),
        faults: BTreeMap::new(),
    };
    let lookups: Vec<_> = keys.iter().map(|&column| finder.in_column(column)).collect();
    for row in 0..sheet.rows.len() {
        joining.take_row(row, lookups.iter().filter_map(|find| find(row)).collect());
    }
    if let Some(claim) = joining.claims.iter().find(|claim| claim.is_elsewhere) {
        let message = "it gives another folder than the one its spectrum lies in, so this row and any like it were \
                       matched by name alone. Check that the sheet is for these files.";
        joining.fault("elsewhere", claim.rows[0].0, message.into());
    }
    let remark = (!has_plain_key(sheet, &keys)).then(|| matched_by(sheet, &keys));
    let messages: Vec<String> = remark.into_iter().chain(joining.messages()).collect();
    let rows_of = joining.claims.iter().map(|claim| claim.rows.iter().map(|&(row, _)| row).collect()).collect();

    let mut link = Link { keys, rows_of, ..Link::default() };
    messages.into_iter().for_each(|message| link.note(sheet, message));
    link
}

/// For where the headings alone did not tell which column names the spectra.
fn matched_by(sheet: &Sheet, keys: &[usize]) -> String {
    let names: Vec<&String> = keys.iter().map(|&column| &sheet.headings[column]).collect();
    match names[..] {
        [only] if only.is_empty() => "its rows are matched to the spectra by the column with no heading.".into(),
        _ => format!("its rows are matched to the spectra by {}.", listed(&names)),
    }
}

impl Joining<'_> {
    fn fault(&mut self, kind: &'static str, row: usize, message: String) {
        self.faults.entry(kind).or_default().push((row, message));
    }

    /// `found` has one for each of its keys that is filled in.
    fn take_row(&mut self, row: usize, found: Vec<Result<Match>>) {
        let cells = &self.sheet.rows[row].1;
        let files: Vec<String> = self.keys.iter().filter_map(|&column| key_in(cells.get(column)?)).collect();
        let has_no_class =
            self.class_column.is_some_and(|column| cells.get(column).and_then(|cell| label(cell)).is_none());
        if files.is_empty() && has_no_class {
            // Such as a layout's row for a calibrant.
            return;
        }
        if files.is_empty() || cells.len() > self.sheet.headings.len() {
            let cause = if files.is_empty() { "it names no file" } else { "it has more cells than there are headings" };
            return self.fault(cause, row, format!("{cause}, so the row is not used. Mend or remove it."));
        }
        for (file, found) in files.iter().zip(found) {
            match found {
                Ok(found) if found.entries.is_empty() => self.unmatched.push((row, file.clone())),
                Ok(found) => self.claim(&found, row, &files[0]),
                Err(cause) => self.fault("ambiguous", row, cause.to_string()),
            }
        }
    }

    fn claim(&mut self, found: &Match, row: usize, file: &str) {
        for &entry in &found.entries {
            let claim = &mut self.claims[entry];
            if claim.rows.is_empty() || claim.closeness < found.closeness {
                self.unmatched.append(&mut claim.rows);
                claim.closeness = found.closeness;
                claim.is_elsewhere = found.is_elsewhere;
            }
            let list = if claim.closeness == found.closeness { &mut claim.rows } else { &mut self.unmatched };
            list.push((row, file.into()));
        }
    }

    fn messages(&self) -> Vec<String> {
        let line = |row: usize| self.sheet.rows[row].0;
        let mut messages = Vec::new();
        for faults in self.faults.values() {
            if faults.len() > MOST_REPORTED {
                let (row, message) = &faults[0];
                let others = faults.len() - 1;
                messages.push(format!("line {}: {message} The same goes for {others} more rows.", line(*row)));
            } else {
                messages.extend(faults.iter().map(|(row, message)| format!("line {}: {message}", line(*row))));
            }
        }
        let unmatched = set_of(&self.unmatched);
        if unmatched.len() > MOST_REPORTED {
            let names: Vec<&String> = unmatched.iter().map(|(_, file)| file).collect();
            let advice = match self.claims.iter().all(|claim| claim.rows.is_empty()) {
                true => "Add the files, or name them exactly as a column of the sheet does",
                false => "Add the files if they are meant to take part",
            };
            messages.push(format!("no spectrum was read for {} rows: {}. {advice}.", names.len(), listed(&names)));
        } else {
            messages.extend(unmatched.iter().map(|(row, file)| {
                let file = quoted(file);
                format!("line {}: no spectrum was read for {file}. Add the file, or correct the row.", line(*row))
            }));
        }
        messages
    }
}
