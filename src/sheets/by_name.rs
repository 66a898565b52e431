//! Gives each spectrum the rows that name it most closely.

use super::columns::{holds_wells, is_plain_key};
use super::file_columns::{self, FileColumns};
use super::link::{Link, key_in};
use super::lookup::{Index, Match, Whereabouts};
use super::plates::Plates;
use crate::labelling::Labelling;
use crate::math::grouping::set_of;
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
    is_by_well: bool,
    plates: &'a Plates,
    index: &'a Index<'a>,
    /// One for each spectrum.
    claims: Vec<Claim>,
    /// Cells that find nothing, with their rows.
    unmatched: Vec<(usize, String)>,
    /// Other faults by their kind, each with its row.
    faults: BTreeMap<&'static str, Vec<(usize, String)>>,
}

pub fn link(sheet: &Sheet, labelling: &Labelling, index: &Index) -> Link {
    let plates = &Plates::of(sheet, labelling, index.origins);
    let FileColumns { keys, names_outright, names_any } = match file_columns::find(sheet, labelling, index, plates) {
        Ok(found) => found,
        Err(cause) => {
            let problems = vec![Problem::new(Severity::Unreadable, &sheet.source, cause)];
            return Link { problems, ..Link::default() };
        }
    };
    let mut joining = Joining {
        sheet,
        keys: &keys,
        is_by_well: keys.iter().all(|&column| holds_wells(sheet, column)),
        plates,
        index,
        claims: vec![Claim::default(); index.spectra()],
        unmatched: Vec::new(),
        faults: BTreeMap::new(),
    };
    (0..sheet.rows.len()).for_each(|row| joining.take_row(row));
    if let Some(claim) = joining.claims.iter().find(|claim| claim.is_elsewhere) {
        let message = "it gives another folder than the one its spectrum lies in, so this row and any like it were \
                       matched by name alone. Check that the sheet is for these files.";
        joining.fault("elsewhere", claim.rows[0].0, message.into());
    }
    let is_plain = matches!(keys[..], [only] if is_plain_key(&sheet.headings[only]));
    let remark = (!is_plain).then(|| matched_by(sheet, &keys));
    let messages: Vec<String> = remark.into_iter().chain(joining.messages()).collect();
    let rows_of = joining.claims.iter().map(|claim| claim.rows.iter().map(|&(row, _)| row).collect()).collect();

    let mut link = Link { keys, rows_of, names_outright, names_any, ..Link::default() };
    // A few numbers of any table can be the names of files.
    let rows_found = set_of(link.rows_of.iter().flatten()).len();
    let matches_widely = 2 * rows_found >= sheet.rows.len() || 2 * link.spectra() >= index.spectra();
    link.fits_study = names_any && (is_plain || matches_widely || labelling.file_column.is_some());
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

    fn take_row(&mut self, row: usize) {
        let cells = &self.sheet.rows[row].1;
        let files: Vec<String> = self.keys.iter().filter_map(|&column| key_in(cells.get(column)?)).collect();
        if files.is_empty() || cells.len() > self.sheet.headings.len() {
            let cause = if files.is_empty() { "it names no file" } else { "it has more cells than there are headings" };
            return self.fault(cause, row, format!("{cause}, so the row is not used. Mend or remove it."));
        }
        let plate = self.plates.of_row(cells);
        let whereabouts =
            Whereabouts { plate: plate.as_deref().map(|own| (self.plates, own)), is_well: self.is_by_well };
        for file in &files {
            match self.index.find(file, whereabouts) {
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
            messages.push(format!(
                "no spectrum was read for {} rows: {}. Add the files if they are meant to take part.",
                names.len(),
                listed(&names)
            ));
        } else {
            messages.extend(unmatched.iter().map(|(row, file)| {
                let file = quoted(file);
                format!("line {}: no spectrum was read for {file}. Add the file, or correct the row.", line(*row))
            }));
        }
        messages
    }
}
