//! Finds the spectrum that each row of a sample sheet means.

use super::{Choices, Entry};
use crate::error::{Result, fail, listed, quoted};
use crate::read::table::{Role, label};
use crate::read::{Problem, Severity, Sheet, path, sample_folder};
use crate::spectrum::Labels;
use std::collections::BTreeMap;

/// The sheet that the user chose, or else the one called `samples`, or else the only one.
pub fn pick<'a>(sheets: &'a [Sheet], choices: &Choices) -> Result<Option<&'a Sheet>> {
    if let Some(chosen) = &choices.sheet {
        return Ok(sheets.iter().find(|sheet| sheet.source == *chosen));
    }
    let is_usual = |sheet: &&Sheet| path::stem(path::file_name(&sheet.source)).eq_ignore_ascii_case("samples");
    match (&sheets.iter().filter(is_usual).collect::<Vec<_>>()[..], sheets) {
        (&[sheet], _) | (_, [sheet]) => Ok(Some(sheet)),
        (_, []) => Ok(None),
        _ => {
            let names: Vec<_> = sheets.iter().map(|sheet| path::file_name(&sheet.source)).collect();
            fail!("there are several sample sheets: {}. Choose one (--sheet on the command line).", listed(&names))
        }
    }
}

pub struct Columns {
    file: usize,
    pub class: Option<usize>,
    subject: Option<usize>,
    batch: Option<usize>,
}

impl Columns {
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
        Ok(Self { file, class, subject: apart(subject), batch: apart(renamed(Role::Batch, "batch")?) })
    }
}

/// A way to refer to a spectrum. Spectra with the same `thing` are one file, folder or sample.
struct Handle {
    entry: usize,
    thing: String,
    /// It spells out the whole path within the study, so a longer path that ends in it means the same.
    is_whole: bool,
}

/// Every ending of every path and name that the spectra go by.
struct Index(BTreeMap<String, Vec<Handle>>);

impl Index {
    fn new(entries: &[Entry], root: usize) -> Self {
        let mut index = Self(BTreeMap::new());
        for (entry, Entry { origin, .. }) in entries.iter().enumerate() {
            let source = origin.source.as_str();
            let mut add = |text: &str, thing: &str, outside: usize| {
                let parts: Vec<&str> = path::parts(text).collect();
                for start in 0..parts.len() {
                    let ending = parts[start..].join("/");
                    for key in [fold_case(&ending), ending] {
                        index.0.entry(key).or_default().push(Handle {
                            entry,
                            thing: thing.into(),
                            is_whole: start <= outside,
                        });
                    }
                }
            };
            let outside = path::parts(&source[..root]).count();
            let is_sample_name = origin.format == "matrix" || (origin.format == "bruker" && !origin.aliases.is_empty());
            if origin.format != "matrix" {
                add(source, source, outside);
                add(&without_extension(source), source, outside);
            }
            if origin.format == "bruker" {
                let folders = std::iter::successors(Some(path::folder(source)), |folder| Some(path::folder(folder)));
                let in_sample = |folder: &&str| !folder.is_empty() && folder.len() >= sample_folder(source).len();
                folders.take_while(in_sample).for_each(|folder| add(folder, folder, outside));
            }
            if origin.format != "bruker" || is_sample_name {
                let is_file_name = origin.name == path::stem(path::file_name(source));
                for name in origin.aliases.iter().chain((is_sample_name || !is_file_name).then_some(&origin.name)) {
                    add(name, if is_sample_name { name } else { source }, 0);
                }
            }
        }
        index
    }

    /// The spectra that a cell means, and how closely it matched.
    fn find(&self, cell: &str, sheet_folder: &str) -> Result<Option<(Vec<usize>, usize)>> {
        let mut beside_sheet: Vec<&str> = path::parts(sheet_folder).collect();
        for part in path::parts(cell) {
            if part == ".." {
                beside_sheet.pop();
            } else {
                beside_sheet.push(part);
            }
        }
        let parts: Vec<&str> = path::parts(cell).filter(|part| *part != "..").collect();
        let endings = (0..parts.len()).map(|start| (&parts[start..], start > 0));
        for (ending, is_cut) in [(&beside_sheet[..], false)].into_iter().chain(endings) {
            let (exact, bare) = (ending.join("/"), without_extension(&ending.join("/")));
            for (looseness, key) in
                [exact.clone(), fold_case(&exact), bare.clone(), fold_case(&bare)].iter().enumerate()
            {
                let handles: Vec<_> =
                    self.0.get(key).into_iter().flatten().filter(|handle| handle.is_whole || !is_cut).collect();
                let mut found: Vec<usize> = handles.iter().map(|handle| handle.entry).collect();
                found.dedup();
                if found.len() > 1 && handles.iter().any(|handle| handle.thing != handles[0].thing) {
                    fail!("{} fits {} spectra. Give its path from the sheet's folder.", quoted(cell), found.len());
                }
                if !found.is_empty() {
                    return Ok(Some((found, 4 * ending.len() + 3 - looseness)));
                }
            }
        }
        Ok(None)
    }
}

/// Marked, so that it is never taken for an exact spelling.
fn fold_case(text: &str) -> String {
    format!("\0{}", text.to_lowercase())
}

fn without_extension(text: &str) -> String {
    let name = path::file_name(text);
    format!("{}{}", &text[..text.len() - name.len()], path::stem(name))
}

#[derive(Clone)]
struct Claim {
    line: usize,
    closeness: usize,
    labels: Labels,
    is_disputed: bool,
}

/// Each spectrum's labels, if a row gives them.
pub fn join(
    sheet: &Sheet,
    columns: &Columns,
    entries: &[Entry],
    root: usize,
    problems: &mut Vec<Problem>,
) -> Vec<Option<Labels>> {
    let mut report = |line: usize, message: String| {
        problems.push(Problem::new(Severity::Note, &sheet.source, format!("line {line}: {message}")))
    };
    let index = Index::new(entries, root);
    let mut claims: Vec<Option<Claim>> = vec![None; entries.len()];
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
        let (found, closeness) = match index.find(&file, path::folder(&sheet.source)) {
            Ok(found) => found.unwrap_or_default(),
            Err(cause) => {
                report(*line, cause.0);
                continue;
            }
        };
        // Spectra that share a row are replicates.
        let subject = cell(columns.subject).or_else(|| (found.len() > 1).then(|| file.clone()));
        let labels = Labels { class: cell(columns.class), subject, batch: cell(columns.batch) };
        sought.insert(*line, file);
        for entry in found {
            match &mut claims[entry] {
                Some(rival) if rival.closeness > closeness => {}
                Some(rival) if rival.closeness == closeness => {
                    sought.remove(line);
                    if rival.labels != labels {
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
                claim => *claim = Some(Claim { line: *line, closeness, labels: labels.clone(), is_disputed: false }),
            }
        }
    }
    claims.iter().flatten().for_each(|claim| drop(sought.remove(&claim.line)));
    for (line, file) in sought {
        report(line, format!("no spectrum was read for {}. Add the file, or correct the row.", quoted(&file)));
    }
    claims.into_iter().map(|claim| claim.filter(|claim| !claim.is_disputed).map(|claim| claim.labels)).collect()
}
