//! Which of the tables of labels that were read is the sample sheet.

use super::columns::names_any_spectrum;
use super::lookup::Index;
use crate::dataset::files::Files;
use crate::dataset::labelling::Labelling;
use crate::error::{Result, unreadable};
use crate::read::table::{Role, is_or_is_tab_of};
use crate::read::{Problem, Severity, Sheet, path};
use crate::spectrum::Origin;
use crate::wording::listed;
use std::collections::BTreeMap;

/// A sheet, and the positions of the spectra that it may label.
pub struct SheetShare<'a> {
    pub sheet: &'a Sheet,
    pub members: Vec<usize>,
}

/// Among those that the user chose, if any: one that names these spectra, is called `samples`, and has classes.
pub fn pick<'a>(files: &'a Files, labelling: &Labelling, problems: &mut Vec<Problem>) -> Result<Vec<SheetShare<'a>>> {
    let chosen = labelling.sheet.as_deref();
    let mut sheets: Vec<&Sheet> = files
        .sheets
        .iter()
        .filter(|sheet| chosen.is_none_or(|chosen| is_or_is_tab_of(&sheet.source, chosen)))
        .collect();
    let is_in_doubt =
        sheets.len() > 1 || (chosen.is_none() && !sheets.iter().all(|sheet| has_classes(sheet, labelling)));
    if is_in_doubt && !files.recordings.is_empty() {
        sheets = without_strays(sheets, files, labelling, problems);
    }
    narrow(&mut sheets, &has_usual_name);
    narrow(&mut sheets, &|sheet| has_classes(sheet, labelling));
    if sheets.len() > 1 {
        let names: Vec<&String> = sheets.iter().map(|sheet| &sheet.source).collect();
        let shares = by_folder(&sheets, files).filter(|_| sheets.iter().all(|sheet| has_usual_name(sheet)));
        return shares.ok_or_else(|| {
            unreadable!(
                "there are several sample sheets: {}. Choose one (--sheet on the command line).",
                listed(&names)
            )
        });
    }
    let members = (0..files.recordings.len()).collect();
    Ok(Vec::from_iter(sheets.first().map(|&sheet| SheetShare { sheet, members })))
}

/// Keeps those that fit, if any does.
fn narrow(sheets: &mut Vec<&Sheet>, fits: &dyn Fn(&Sheet) -> bool) {
    if sheets.iter().any(|sheet| fits(sheet)) {
        sheets.retain(|sheet| fits(sheet));
    }
}

/// A table with classes is kept where none names a spectrum, so that its faults are reported.
fn without_strays<'a>(
    sheets: Vec<&'a Sheet>,
    files: &Files,
    labelling: &Labelling,
    problems: &mut Vec<Problem>,
) -> Vec<&'a Sheet> {
    let origins: Vec<&Origin> = files.recordings.iter().map(|recording| &recording.origin).collect();
    let mut indexes = BTreeMap::new();
    let (mut kept, mut strays): (Vec<&Sheet>, Vec<&Sheet>) = sheets.into_iter().partition(|sheet| {
        let folder = path::folder(&sheet.source);
        names_any_spectrum(sheet, indexes.entry(folder).or_insert_with(|| Index::new(&origins, folder)))
    });
    if kept.is_empty() {
        (kept, strays) = strays.into_iter().partition(|sheet| has_classes(sheet, labelling));
    }
    let message = "it names none of the spectra, so it is not used as a sample sheet.";
    problems.extend(strays.iter().map(|sheet| Problem::new(Severity::Skipped, &sheet.source, message)));
    kept
}

fn has_classes(sheet: &Sheet, labelling: &Labelling) -> bool {
    match &labelling.class_column {
        Some(wanted) => sheet.headings.iter().any(|heading| heading.eq_ignore_ascii_case(wanted)),
        None => Role::Class.find(&sheet.headings).is_some(),
    }
}

fn has_usual_name(sheet: &Sheet) -> bool {
    let file = path::file_name(&sheet.source);
    path::stem(file.split(" [").next().unwrap_or(file)).eq_ignore_ascii_case("samples")
}

/// Each sheet takes the spectra in its folder, and one in no folder takes the rest. `None` if that leaves any doubt.
fn by_folder<'a>(sheets: &[&'a Sheet], files: &Files) -> Option<Vec<SheetShare<'a>>> {
    let mut shares: Vec<_> = sheets.iter().map(|&sheet| SheetShare { sheet, members: Vec::new() }).collect();
    for (index, recording) in files.recordings.iter().enumerate() {
        let source = &recording.origin.source;
        let above = (0..sheets.len()).filter(|&sheet| path::is_within(source, path::folder(&sheets[sheet].source)));
        let (in_folders, loose): (Vec<usize>, Vec<usize>) =
            above.partition(|&sheet| sheets[sheet].source.contains('/'));
        match (&in_folders[..], &loose[..]) {
            (&[owner], _) | ([], &[owner]) => shares[owner].members.push(index),
            ([], []) => {}
            _ => return None,
        }
    }
    shares.retain(|share| !share.members.is_empty());
    (!shares.is_empty()).then_some(shares)
}
