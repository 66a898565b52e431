//! Labels spectra from a sample sheet.

use super::files::Files;
use super::lookup::{Index, Match};
use crate::error::{Result, fail, unreadable};
use crate::read::table::{Role, label};
use crate::read::{Problem, Severity, Sheet, path};
use crate::spectrum::{Labels, Origin, WELL};
use crate::wording::{listed, quoted};
use std::collections::BTreeMap;

/// A sheet, and the positions of the spectra that it may label.
pub struct SheetShare<'a> {
    pub sheet: &'a Sheet,
    pub members: Vec<usize>,
}

/// The sheet that the user chose, or else those called `samples`, or else the only one.
pub fn pick<'a>(files: &'a Files, chosen: Option<&str>) -> Result<Vec<SheetShare<'a>>> {
    let sheets = &files.sheets;
    let usual: Vec<&Sheet> = sheets.iter().filter(|sheet| has_usual_name(sheet)).collect();
    let only = match chosen {
        Some(chosen) => sheets.iter().find(|sheet| sheet.source == chosen),
        None if usual.len() == 1 => Some(usual[0]),
        None if sheets.len() <= 1 => sheets.first(),
        None => {
            let names: Vec<&String> = sheets.iter().map(|sheet| &sheet.source).collect();
            return by_folder(&usual, files).ok_or_else(|| {
                unreadable!(
                    "there are several sample sheets: {}. Choose one (--sheet on the command line).",
                    listed(&names)
                )
            });
        }
    };
    let members = (0..files.recordings.len()).collect();
    Ok(Vec::from_iter(only.map(|sheet| SheetShare { sheet, members })))
}

fn has_usual_name(sheet: &Sheet) -> bool {
    path::stem(path::file_name(&sheet.source)).eq_ignore_ascii_case("samples")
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

pub struct SheetColumns {
    file: usize,
    pub class: Option<usize>,
    subject: Option<usize>,
    batch: Option<usize>,
    /// Further facts about measuring, by the name that each goes under.
    conditions: BTreeMap<String, usize>,
}

impl SheetColumns {
    pub fn of(sheet: &Sheet, class_column: Option<&str>) -> Result<Self> {
        let headings = &sheet.headings;
        let only = |role: Role, what: &str, way_out: &str| match role.candidates(headings)[..] {
            [] => Ok(None),
            [column] => Ok(Some(column)),
            ref several => {
                let names: Vec<_> = several.iter().map(|&column| &headings[column]).collect();
                fail!("the columns {} could each hold the {what}. {way_out}", listed(&names))
            }
        };
        let renamed = |role, what| only(role, what, &format!("Name the right one “{what}”."));
        let class = match class_column {
            Some(wanted) => match headings.iter().position(|heading| heading.eq_ignore_ascii_case(wanted)) {
                None => fail!("it has no column {}. Choose one of {}.", quoted(wanted), listed(headings)),
                found => found,
            },
            None => only(Role::Class, "class", "Choose the class column (--class-column on the command line).")?,
        };
        let (file, subject) = match (renamed(Role::File, "file")?, renamed(Role::Subject, "subject")?) {
            (Some(file), subject) => (file, subject.or(Role::Sample.find(headings))),
            (None, subject) => match renamed(Role::Sample, "file")?.or(subject) {
                Some(file) => (file, subject),
                None => fail!("no column says which spectrum a row means. Name that column “file”."),
            },
        };
        let apart = |column: Option<usize>| column.filter(|&column| Some(column) != class);
        // Every such column is tested against the classes, so it matters little which one is called the batch.
        let batch = apart(Role::Batch.find(headings));
        let conditions = condition_columns(headings, &[Some(file), class, subject, batch]);
        Ok(Self { file, class, subject: apart(subject), batch, conditions })
    }
}

fn condition_columns(headings: &[String], taken: &[Option<usize>]) -> BTreeMap<String, usize> {
    let mut found = BTreeMap::new();
    for (column, heading) in headings.iter().enumerate().filter(|(column, _)| !taken.contains(&Some(*column))) {
        if Role::Well.fits(heading) {
            found.insert(WELL.into(), column);
        } else if Role::Batch.fits(heading) || Role::Condition.fits(heading) {
            found.insert(heading.clone(), column);
        }
    }
    found
}

#[derive(Clone)]
struct Claim {
    line: usize,
    closeness: usize,
    labels: Labels,
    is_disputed: bool,
    is_elsewhere: bool,
}

/// Each spectrum's labels, if a row gives them.
pub fn join(
    sheet: &Sheet,
    columns: &SheetColumns,
    origins: &[&Origin],
    problems: &mut Vec<Problem>,
) -> Vec<Option<Labels>> {
    let mut report = |line: usize, message: String| {
        problems.push(Problem::new(Severity::Note, &sheet.source, format!("line {line}: {message}")))
    };
    let index = Index::new(origins, path::folder(&sheet.source));
    let mut claims: Vec<Option<Claim>> = vec![None; origins.len()];
    let mut sought = BTreeMap::new();
    for (line, cells) in &sheet.rows {
        let cell = |column: Option<usize>| label(cells.get(column?)?);
        let written = cells.get(columns.file).map_or("", |file| file.trim());
        let file = if written.starts_with('\'') { label(written).unwrap_or_default() } else { written.into() };
        if file.is_empty() || cells.len() > sheet.headings.len() {
            let cause = if file.is_empty() { "it names no file" } else { "it has more cells than there are headings" };
            report(*line, format!("{cause}, so the row is not used. Mend or remove it."));
            continue;
        }
        let Match { entries: found, closeness, is_elsewhere } = match index.find(&file) {
            Ok(found) => found,
            Err(cause) => {
                report(*line, cause.to_string());
                continue;
            }
        };
        // Spectra that share a row are replicates.
        let subject = cell(columns.subject).or_else(|| (found.len() > 1).then(|| file.clone()));
        let conditions = columns.conditions.iter();
        let conditions = conditions.filter_map(|(name, &column)| Some((name.clone(), cell(Some(column))?))).collect();
        let labels = Labels { class: cell(columns.class), subject, batch: cell(columns.batch), conditions };
        sought.insert(*line, file);
        for entry in found {
            match &mut claims[entry] {
                Some(rival) if rival.closeness > closeness => {}
                Some(rival) if rival.closeness == closeness => {
                    sought.remove(line);
                    if rival.labels.contradicts(&labels) {
                        rival.is_disputed = true;
                        report(
                            *line,
                            format!(
                                "it labels the same spectrum as line {}, but differently, so neither is used. Remove one.",
                                rival.line
                            ),
                        );
                    }
                }
                claim => {
                    *claim =
                        Some(Claim { line: *line, closeness, labels: labels.clone(), is_disputed: false, is_elsewhere })
                }
            }
        }
    }
    // Where rows stand for subjects, a row with one spectrum does too. Left blank, it would draw a warning.
    if columns.subject.is_none() && claims.iter().flatten().any(|claim| claim.labels.subject.is_some()) {
        for claim in claims.iter_mut().flatten().filter(|claim| claim.labels.subject.is_none()) {
            claim.labels.subject = sought.get(&claim.line).cloned();
        }
    }
    if let Some(claim) = claims.iter().flatten().find(|claim| claim.is_elsewhere) {
        let message = "it gives another folder than the one its spectrum lies in, so this row and any like it were matched by name alone. Check that the sheet is for these files.";
        report(claim.line, message.into());
    }
    claims.iter().flatten().for_each(|claim| drop(sought.remove(&claim.line)));
    for (line, file) in sought {
        report(line, format!("no spectrum was read for {}. Add the file, or correct the row.", quoted(&file)));
    }
    claims.into_iter().map(|claim| claim.filter(|claim| !claim.is_disputed).map(|claim| claim.labels)).collect()
}
