//! Each spectrum's class, subject and batch: from its file, then a sheet or its folder, then the user's rules and edits.

use super::files::Files;
use super::labelling::Labelling;
use super::rule::Rule;
use super::sheet::{self, Index, SheetColumns, SheetShare};
use crate::error::{Result, fail};
use crate::math::grouping::set_of;
use crate::read::table::Role;
use crate::read::{Problem, Severity, path};
use crate::spectrum::{Labels, Origin};
use crate::wording::{counted, listed};
use std::collections::{BTreeMap, BTreeSet};

/// Where the labels came from, and what went wrong in finding them.
#[derive(Clone, Default)]
pub struct LabelSource {
    /// The path of the sheet in use.
    pub sheet: Option<String>,
    pub class_column: Option<String>,
    pub classes_are_folders: bool,
    pub problems: Vec<Problem>,
}

impl LabelSource {
    /// A note about the labels as a whole.
    pub fn note(&self, message: String) -> Problem {
        Problem::new(Severity::Note, self.sheet.as_deref().unwrap_or("labels"), message)
    }
}

pub struct Assigned {
    /// For each recording.
    pub labels: Vec<Labels>,
    /// For each recording: a sheet is in use, and has no row for it.
    pub lacks_row: Vec<bool>,
    pub source: LabelSource,
}

pub fn assign(files: &Files, labelling: &Labelling) -> Assigned {
    let mut assigned = Assigned {
        labels: files.recordings.iter().map(|recording| recording.origin.labels.clone()).collect(),
        lacks_row: vec![false; files.recordings.len()],
        source: LabelSource::default(),
    };
    if let Err(cause) = assigned.take_from_sheets_or_folders(files, labelling) {
        let sheet = assigned.source.sheet.as_ref().unwrap_or(&files.sheets[0].source);
        assigned.source.problems.push(Problem::new(Severity::Unreadable, sheet, cause));
        assigned.lacks_row.fill(false);
    }
    assigned.drop_dashes();
    let root = files.root().len();
    for (recording, labels) in files.recordings.iter().zip(&mut assigned.labels) {
        apply_rules_and_edits(labels, &recording.origin, root, labelling);
    }
    assigned.note_lookalike_classes();
    assigned
}

impl Assigned {
    fn take_from_sheets_or_folders(&mut self, files: &Files, labelling: &Labelling) -> Result<()> {
        let shares = sheet::pick(files, labelling, &mut self.source.problems)?;
        if shares.is_empty() {
            self.take_from_folders(files);
            return Ok(());
        }
        self.lacks_row.fill(true);
        for share in &shares {
            self.take_from_sheet(files, share, labelling)?;
            if shares.len() > 1 {
                let message =
                    "there are several sheets of this name, and each labels only the spectra that came with it.";
                self.source.problems.push(Problem::new(Severity::Note, &share.sheet.source, message));
            }
        }
        if self.labels.iter().all(|labels| labels.class.is_none()) && self.source.class_column.is_none() {
            // A sheet without classes may still give the subjects.
            self.take_from_folders(files);
            self.lacks_row.fill(false);
            if !self.source.classes_are_folders && labelling.class_rule.is_none() {
                fail!(
                    "none of its columns is called “class”. Choose the class column among {} (--class-column on the command line).",
                    listed(&shares[0].sheet.headings)
                );
            }
        }
        Ok(())
    }

    fn take_from_sheet(&mut self, files: &Files, share: &SheetShare, labelling: &Labelling) -> Result<()> {
        let SheetShare { sheet, members } = share;
        self.source.sheet = Some(sheet.source.clone());
        let origins: Vec<&Origin> = members.iter().map(|&index| &files.recordings[index].origin).collect();
        let index = Index::new(&origins, path::folder(&sheet.source));
        let columns = SheetColumns::of(sheet, labelling, &index)?;
        self.source.class_column = columns.class.map(|column| sheet.headings[column].clone());
        let rows = sheet::join(sheet, &columns, &index, &mut self.source.problems);
        let has_replicates = Role::Replicate.find(&sheet.headings).is_some();
        if has_replicates && labelling.subject_rule.is_none() && rows.iter().flatten().all(|row| row.subject.is_none())
        {
            let message = "it numbers replicates, but no column says whose they are. Choose the subject column (--subject-column on the command line).";
            self.source.problems.push(Problem::new(Severity::Note, &sheet.source, message));
        }
        for (&index, row) in members.iter().zip(rows) {
            self.lacks_row[index] = row.is_none();
            let given = row.unwrap_or_default();
            let own = std::mem::take(&mut self.labels[index]);
            self.labels[index] = Labels {
                class: if columns.class.is_some() { given.class } else { own.class },
                subject: given.subject.or(own.subject),
                batch: given.batch.or(own.batch),
                conditions: own.conditions.into_iter().chain(given.conditions).collect(),
                included: given.included,
            };
        }
        Ok(())
    }

    /// Folders that hold one sample each, or that an instrument named, are no classes.
    fn take_from_folders(&mut self, files: &Files) {
        let root = files.root().len();
        let rule = Rule::top_folder();
        let folders: Vec<Option<String>> =
            files.recordings.iter().map(|recording| rule.label(&recording.origin.source[root..], "")).collect();
        let distinct = set_of(folders.iter().flatten());
        self.source.classes_are_folders = (2..=folders.len() / 2).contains(&distinct.len())
            && !distinct.iter().any(|folder| path::is_named_by_instrument(folder))
            && self.labels.iter().all(|labels| labels.class.is_none());
        if self.source.classes_are_folders {
            for (labels, folder) in self.labels.iter_mut().zip(folders) {
                labels.class = folder;
            }
        }
    }

    /// A dash means "not tested", unless it stands against a plus or is all that one class could be compared with.
    fn drop_dashes(&mut self) {
        let is_dash = |text: &str| ["-", "–", "—"].contains(&text);
        let classes = set_of(self.labels.iter().filter_map(|labels| labels.class.clone()));
        let is_class = classes.iter().any(|class| class.contains('+')) || classes.len() == 2;
        let mut dropped = 0;
        for labels in &mut self.labels {
            labels.subject.take_if(|subject| is_dash(subject));
            dropped += usize::from(labels.class.take_if(|class| is_dash(class) && !is_class).is_some());
        }
        if dropped > 0 {
            let note = self
                .source
                .note(format!("a dash is taken as no class, for {}.", counted(dropped, "spectrum", "spectra")));
            self.source.problems.push(note);
        } else if classes.iter().any(|class| is_dash(class)) && !classes.iter().any(|class| class.contains('+')) {
            let note = self.source.note(
                "a dash counts as a class, since there is only one other. Leave it out if it means “not tested”."
                    .into(),
            );
            self.source.problems.push(note);
        }
    }

    fn note_lookalike_classes(&mut self) {
        let mut spellings = BTreeMap::<String, BTreeSet<&String>>::new();
        for class in self.labels.iter().filter_map(|labels| labels.class.as_ref()) {
            spellings.entry(class.to_lowercase()).or_default().insert(class);
        }
        for names in spellings.into_values().filter(|names| names.len() > 1) {
            let note = self.source.note(format!(
                "the classes {} differ only in case, and count as different. Spell them alike if they are one.",
                listed(&Vec::from_iter(names))
            ));
            self.source.problems.push(note);
        }
    }
}

/// `root` is the length of the folders that all spectra lie in.
fn apply_rules_and_edits(labels: &mut Labels, origin: &Origin, root: usize, labelling: &Labelling) {
    let edit = labelling.edits.get(&origin.key()).cloned().unwrap_or_default();
    for (label, rule, typed) in [
        (&mut labels.class, &labelling.class_rule, edit.class),
        (&mut labels.subject, &labelling.subject_rule, edit.subject),
        (&mut labels.batch, &labelling.batch_rule, edit.batch),
    ] {
        if let Some(typed) = typed {
            *label = Some(typed.trim().to_string()).filter(|text| !text.is_empty());
        } else if let Some(rule) = rule {
            *label = rule.label(&origin.source[root..], &origin.name);
        }
    }
}
