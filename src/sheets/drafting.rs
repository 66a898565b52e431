//! Turns the columns of a linked sheet into columns of the table of samples.

use super::choice::Candidate;
use super::link::key_in;
use super::{columns, repeats};
use crate::labelling::{Draft, Labelling, Meaning};
use crate::read::table::Role;
use crate::read::{Problem, Severity};
use crate::recordings::Files;
use crate::samples::ColumnSource;

impl Candidate<'_> {
    pub fn add_columns(
        &self,
        files: &Files,
        labelling: &Labelling,
        drafts: &mut Vec<Draft>,
        problems: &mut Vec<Problem>,
    ) {
        let Self { sheet, link, .. } = self;
        problems.extend(link.problems.iter().cloned());
        let own_rows = link.rows_of.iter().zip(&files.recordings);
        let own_rows: Vec<_> = own_rows.map(|(rows, one)| repeats::own_rows(sheet, rows, &one.origin)).collect();
        let repeated = repeats::report(sheet, link, &own_rows);
        problems.extend(repeated.map(|message| Problem::new(Severity::Note, &sheet.source, message)));
        let mut meanings = columns::meanings(sheet, labelling, &link.keys);
        let rows_of = self.undisputed_rows(&own_rows, &meanings);
        let mut by_shared_row = self.subjects_by_shared_row(&rows_of, files);
        if !meanings.contains(&Some(Meaning::Subject)) && by_shared_row.iter().any(Option::is_some) {
            // Where rows stand for subjects, a row with one spectrum does too. Left blank, it would draw a warning.
            meanings[link.keys[0]] = Some(Meaning::Subject);
            by_shared_row = rows_of.iter().map(|rows| self.key_of(*rows.first()?)).collect();
        }
        let numbers_replicates = Role::Replicate.find(&sheet.headings).is_some() && link.through.is_none();
        if numbers_replicates && labelling.subject_rule.is_none() && !meanings.contains(&Some(Meaning::Subject)) {
            let message = "it numbers replicates, but no column says whose they are. Choose the subject column (--subject-column on the command line).";
            problems.push(Problem::new(Severity::Note, &sheet.source, message));
        }

        for (column, meaning) in meanings.into_iter().enumerate() {
            // It repeats the column that it was found in, and is needed only if the user has named it.
            let is_key = link.through.is_some() && link.keys == [column];
            if is_key && columns::chosen(sheet, &labelling.subject_column) != Some(column) {
                continue;
            }
            let cells = rows_of.iter().zip(&files.recordings).enumerate().map(|(spectrum, (rows, recording))| {
                let own = &recording.origin.labels;
                let otherwise = match meaning {
                    Some(Meaning::Subject) => by_shared_row[spectrum].as_ref().or(own.subject.as_ref()),
                    Some(Meaning::Batch) => own.batch.as_ref(),
                    _ => None,
                };
                repeats::agreed(sheet, rows, column).ok().flatten().or(otherwise.cloned())
            });
            let heading = match sheet.headings[column].as_str() {
                "" => format!("column {}", column + 1),
                heading => heading.into(),
            };
            let draft = Draft {
                standing: self.standing,
                meaning,
                has_row: rows_of.iter().map(|rows| !rows.is_empty()).collect(),
                joined_through: link.through.clone(),
                ..Draft::new(ColumnSource::Sheet(sheet.source.clone()), &heading, cells.collect())
            };
            draft.add_to(drafts);
        }
    }

    /// A spectrum that is named twice, with other labels, has no row. It must not count as a subject of its own.
    fn undisputed_rows<'r>(&self, rows_of: &'r [Vec<usize>], meanings: &[Option<Meaning>]) -> Vec<&'r [usize]> {
        let is_label = |column: &usize| {
            let is_key = self.link.keys.contains(column);
            !is_key && matches!(meanings[*column], Some(Meaning::Class | Meaning::Subject | Meaning::Batch))
        };
        let labels: Vec<usize> = (0..meanings.len()).filter(is_label).collect();
        let is_disputed = |rows: &[usize]| {
            self.link.through.is_none()
                && labels.iter().any(|&column| repeats::agreed(self.sheet, rows, column).is_err())
        };
        rows_of.iter().map(|rows| if is_disputed(rows) { &[] } else { &rows[..] }).collect()
    }

    /// Spectra that one key names are replicates. A further sheet may have a row for each plate, and says no such thing.
    fn subjects_by_shared_row(&self, rows_of: &[&[usize]], files: &Files) -> Vec<Option<String>> {
        let mut spectra_by_row = vec![0; self.sheet.rows.len()];
        // Replicates that each have a row of their own still share the first row with their key.
        let all_with_key = rows_of.iter().zip(&self.link.rows_of);
        let first_rows: Vec<Option<&usize>> =
            all_with_key.map(|(own, with_key)| with_key.first().filter(|_| !own.is_empty())).collect();
        for &&row in first_rows.iter().flatten() {
            spectra_by_row[row] += 1;
        }
        let is_by_plate = self.link.keys.iter().any(|&key| Role::Batch.fits(&self.sheet.headings[key]));
        let lists_samples = self.has_classes || files.sheets.len() == 1 || !is_by_plate;
        let is_shared = |row: &&usize| lists_samples && self.link.through.is_none() && spectra_by_row[**row] > 1;
        first_rows.into_iter().map(|row| self.key_of(*row.filter(is_shared)?)).collect()
    }

    fn key_of(&self, row: usize) -> Option<String> {
        self.link.keys.iter().find_map(|&column| key_in(self.sheet.rows[row].1.get(column)?))
    }
}
