//! Each spectrum's labels and whether it takes part, from the files and the user's choices.

use super::choices::Rule;
use super::quality::{self, Flag};
use super::{Study, sheet};
use crate::error::{Result, fail, listed, quoted};
use crate::read::{Problem, Severity};
use crate::spectrum::Labels;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub labels: Labels,
    pub flags: Vec<Flag>,
    pub included: bool,
    /// False where the user cannot overrule the exclusion.
    pub can_include: bool,
}

impl Row {
    /// Why it takes no part, if it does not.
    pub fn exclusion(&self) -> Option<&str> {
        let flagged = self.flags.iter().find(|flag| flag.excludes).map(|flag| flag.message.as_str());
        (!self.included).then(|| flagged.unwrap_or("it was left out by choice."))
    }
}

#[derive(Default)]
pub struct Roster {
    pub rows: Vec<Row>,
    pub problems: Vec<Problem>,
    /// The source of the sheet in use.
    pub sheet: Option<String>,
    pub class_column: Option<String>,
    pub classes_are_folders: bool,
}

impl Roster {
    pub fn of(study: &Study) -> Self {
        let row = |entry: &super::Entry| Row { labels: entry.origin.labels.clone(), ..Row::default() };
        let mut roster = Self { rows: study.entries.iter().map(row).collect(), ..Self::default() };
        let unlisted = roster.label_from_sheets(study).unwrap_or_else(|cause| {
            let source = roster.sheet.as_ref().unwrap_or(&study.sheets[0].source);
            roster.problems.push(Problem::new(Severity::Unreadable, source, cause));
            Vec::new()
        });
        roster.label_by_hand(study);
        roster.flag(study, &unlisted);
        roster.report_lookalike_classes();
        roster
    }

    /// Returns the spectra that have no row.
    fn label_from_sheets(&mut self, study: &Study) -> Result<Vec<usize>> {
        let shares = sheet::pick(study)?;
        if shares.is_empty() {
            self.label_from_folders(study);
            return Ok(Vec::new());
        }
        let mut is_listed = vec![false; self.rows.len()];
        for (sheet, members) in &shares {
            self.sheet = Some(sheet.source.clone());
            let columns = sheet::Columns::of(sheet, study.choices.class_column.as_deref())?;
            self.class_column = columns.class.map(|column| sheet.headings[column].clone());
            let entries: Vec<_> = members.iter().map(|&i| &study.entries[i]).collect();
            for (&i, given) in members.iter().zip(sheet::join(sheet, &columns, &entries, &mut self.problems)) {
                is_listed[i] = given.is_some();
                let (own, given) = (std::mem::take(&mut self.rows[i].labels), given.unwrap_or_default());
                let class = if columns.class.is_some() { given.class } else { own.class };
                self.rows[i].labels =
                    Labels { class, subject: given.subject.or(own.subject), batch: given.batch.or(own.batch) };
            }
            if members.iter().all(|&i| self.rows[i].labels.class.is_none())
                && columns.class.is_none()
                && study.choices.class_rule.is_none()
            {
                fail!(
                    "none of its columns is called “class”. Choose the class column (--class-column on the command line)."
                );
            }
            if shares.len() > 1 {
                let message =
                    "there are several sheets of this name, and each labels only the spectra that came with it.";
                self.problems.push(Problem::new(Severity::Note, &sheet.source, message));
            }
        }
        Ok((0..is_listed.len()).filter(|&i| !is_listed[i]).collect())
    }

    /// Folders that hold one sample each, or that an instrument named, are no classes.
    fn label_from_folders(&mut self, study: &Study) {
        let (root, rule) = (study.root(), Rule::top_folder());
        let folders: Vec<_> = study.entries.iter().map(|entry| rule.label(&entry.origin.source[root..], "")).collect();
        let distinct: BTreeSet<&String> = folders.iter().flatten().collect();
        let is_generated =
            |name: &&String| name.starts_with("0_") || (name.len() == 36 && name.matches('-').count() == 4);
        self.classes_are_folders = (2..=folders.len() / 2).contains(&distinct.len())
            && !distinct.iter().any(is_generated)
            && self.rows.iter().all(|row| row.labels.class.is_none());
        if self.classes_are_folders {
            self.rows.iter_mut().zip(folders).for_each(|(row, folder)| row.labels.class = folder);
        }
    }

    fn label_by_hand(&mut self, study: &Study) {
        let (choices, root) = (&study.choices, study.root());
        for (entry, Row { labels, .. }) in study.entries.iter().zip(&mut self.rows) {
            let edit = choices.edits.get(&entry.key()).cloned().unwrap_or_default();
            for (label, rule, typed) in [
                (&mut labels.class, &choices.class_rule, edit.class),
                (&mut labels.subject, &choices.subject_rule, edit.subject),
                (&mut labels.batch, &choices.batch_rule, edit.batch),
            ] {
                if let Some(typed) = typed {
                    *label = Some(typed.trim().to_string()).filter(|text| !text.is_empty());
                } else if let Some(rule) = rule {
                    *label = rule.label(&entry.origin.source[root..], &entry.origin.name);
                }
            }
        }
    }

    fn flag(&mut self, study: &Study, unlisted: &[usize]) {
        let choices = &study.choices;
        let wish = |i: usize| choices.edits.get(&study.entries[i].key()).and_then(|edit| edit.included);
        let has_classes = self.rows.iter().any(|row| row.labels.class.is_some());
        let mut compared = Vec::new();
        for (i, (entry, row)) in study.entries.iter().zip(&mut self.rows).enumerate() {
            row.flags.extend(quality::defect(entry, choices.assume_profile));
            let is_sound = row.flags.is_empty();
            row.flags.extend(match &row.labels.class {
                None if unlisted.binary_search(&i).is_ok() => {
                    Some(Flag::excluding("unlabelled", "it has no row in the sample sheet. Add one to use it."))
                }
                None => Some(Flag::excluding("unlabelled", "it has no class. Give it one to use it.")),
                Some(class) if choices.left_out_classes.contains(class) => {
                    Some(Flag::excluding("class-left-out", "its class is left out."))
                }
                Some(_) => None,
            });
            row.can_include = row.flags.is_empty();
            if row.can_include || (is_sound && !has_classes) {
                compared.push(i);
            }
        }
        quality::compare(study, &compared, &mut self.rows);
        for (i, row) in self.rows.iter_mut().enumerate() {
            row.can_include &= row.flags.iter().all(|flag| flag.code != "other-kind");
            row.included = row.can_include && wish(i).unwrap_or(row.flags.iter().all(|flag| !flag.excludes));
        }
        self.exclude_subjects_with_two_classes();
    }

    fn exclude_subjects_with_two_classes(&mut self) {
        let mut classes = BTreeMap::<String, BTreeSet<String>>::new();
        for Row { labels, .. } in self.rows.iter().filter(|row| row.included) {
            if let Some(subject) = &labels.subject {
                classes.entry(subject.clone()).or_default().extend(labels.class.clone());
            }
        }
        for row in self.rows.iter_mut().filter(|row| row.included) {
            if let Some((subject, found)) = row
                .labels
                .subject
                .as_ref()
                .and_then(|subject| classes.get_key_value(subject))
                .filter(|found| found.1.len() > 1)
            {
                let names = listed(&found.iter().collect::<Vec<_>>());
                let message = format!(
                    "its subject {} has more than one class: {names}. Correct the labels, or give different subjects different names.",
                    quoted(subject)
                );
                row.flags.push(Flag::excluding("two-classes", message));
                (row.included, row.can_include) = (false, false);
            }
        }
    }

    fn report_lookalike_classes(&mut self) {
        let mut spellings = BTreeMap::<String, BTreeSet<&String>>::new();
        for class in self.rows.iter().filter_map(|row| row.labels.class.as_ref()) {
            spellings.entry(class.to_lowercase()).or_default().insert(class);
        }
        for names in spellings.into_values().filter(|names| names.len() > 1) {
            let message = format!(
                "the classes {} differ only in case, and count as different. Spell them alike if they are one.",
                listed(&names.into_iter().collect::<Vec<_>>())
            );
            self.problems.push(Problem::new(Severity::Note, self.sheet.as_deref().unwrap_or("labels"), message));
        }
    }
}
