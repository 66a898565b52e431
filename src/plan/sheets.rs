//! The one sheet that a plan starts from: read from a file, or made of counts.

use super::layout::MOST_SPOTS;
use crate::error::{Error, PlanError, Result};
use crate::math::grouping::set_of;
use crate::math::stats;
use crate::pool::{Pool, Upload};
use crate::read::table::{Layout, Role, TableOptions, label};
use crate::read::{self, Severity, Sheet, Well};
use crate::sheets::label_columns;
use crate::wording::listed;

#[derive(Clone)]
pub struct Subjects {
    pub sheet: Sheet,
    /// On how it was read.
    pub notes: Vec<String>,
}

impl Subjects {
    /// Tabs, maps or files with the same headings are taken together.
    pub async fn read(pool: &Pool, uploads: &[Upload]) -> Result<Self> {
        let as_sheets = TableOptions { layout: Some(Layout::Sheet), ..TableOptions::default() };
        let input = read::assemble(pool.read(uploads, &as_sheets, Pool::MEMORY).await?, true);
        if let Some(problem) = input.problems.iter().find(|problem| problem.severity == Severity::Unreadable) {
            return Err(Error::Unreadable(problem.message.clone()).in_file(&problem.source));
        }
        let merits = input.sheets.iter().map(|sheet| (!label_columns(sheet).classes.is_empty(), sheet.rows.len()));
        let best = input.sheets.get(stats::argmax(&merits.collect::<Vec<_>>())).filter(|sheet| !sheet.rows.is_empty());
        let Some(best) = best else {
            return Err(
                Error::from(PlanError::NoSheet).in_file(&uploads.first().map(Upload::source).unwrap_or_default())
            );
        };
        let (alike, others): (Vec<&Sheet>, Vec<&Sheet>) =
            input.sheets.iter().partition(|sheet| sheet.headings == best.headings);
        let names = |sheets: &[&Sheet]| listed(&sheets.iter().map(|sheet| name_of(sheet)).collect::<Vec<_>>());
        let mut notes = Vec::new();
        if alike.len() > 1 {
            notes.push(format!("The rows of {} are taken together.", names(&alike)));
        }
        if !others.is_empty() {
            notes.push(format!("Only {} is read, and not {}.", names(&alike), names(&others)));
        }
        Ok(Self { sheet: with_wells(joined(&alike)), notes })
    }

    /// From `case=40, control=40`. Each subject is named by its class and a number.
    pub fn counted(counts: &str) -> Result<Self> {
        let mut classes: Vec<(String, usize)> = Vec::new();
        for part in counts.split([',', ';', '\n']).map(str::trim).filter(|part| !part.is_empty()) {
            let is_new = |(class, _): &(String, usize)| classes.iter().all(|(known, _)| known != class);
            classes.push(count(part).filter(is_new).ok_or_else(|| PlanError::MalformedCount { text: part.into() })?);
        }
        match classes.iter().fold(0_usize, |sum, (_, count)| sum.saturating_add(*count)) {
            0 => return Err(PlanError::NoSamples.into()),
            spots if spots > MOST_SPOTS => return Err(PlanError::TooLarge { spots, most: MOST_SPOTS }.into()),
            _ => {}
        }
        let rows = classes.iter().flat_map(|(class, count)| {
            let width = count.to_string().len();
            (1..=*count).map(move |number| vec![format!("{class}-{number:0width$}"), class.clone()])
        });
        let headings = vec!["subject".into(), "class".into()];
        Ok(Self {
            sheet: Sheet { source: "The counts".into(), headings, rows: (2..).zip(rows).collect() },
            notes: Vec::new(),
        })
    }

    /// It gives spots, and so may be a layout already.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn has_wells(&self) -> bool {
        Role::Well.find(&self.sheet.headings).is_some()
    }
}

/// `case=40`, `case: 40` or `40 cases`.
fn count(text: &str) -> Option<(String, usize)> {
    let number_last =
        || text.rsplit_once(['=', ':', ' ']).and_then(|(class, number)| Some((class, number.parse().ok()?)));
    let number_first = || text.split_once(' ').and_then(|(number, class)| Some((class, number.parse().ok()?)));
    let (class, count) = number_last().or_else(number_first)?;
    Some((label(class.trim_end_matches(['=', ':', ' ']).trim())?, count)).filter(|_| count > 0)
}

/// Its tab's, or else its file's.
fn name_of(sheet: &Sheet) -> &str {
    let tab = sheet.source.strip_suffix(']').and_then(|start| start.rsplit_once(" ["));
    tab.map_or(sheet.name_without_tab(), |(_, tab)| tab)
}

/// A column of wells is made of one of rows and one of columns.
fn with_wells(mut sheet: Sheet) -> Sheet {
    let headed =
        |words: &[&str]| sheet.headings.iter().position(|heading| words.contains(&heading.to_lowercase().as_str()));
    let Some((row, column)) = headed(&["row"]).zip(headed(&["column", "col"])) else { return sheet };
    let wells = sheet.rows.iter().map(|(_, cells)| Well::parse(&format!("{}{}", cells.get(row)?, cells.get(column)?)));
    if let Some(wells) = wells.collect::<Option<Vec<Well>>>().filter(|_| Role::Well.find(&sheet.headings).is_none()) {
        sheet.headings[row] = "well".into();
        sheet.headings.remove(column);
        for ((_, cells), well) in sheet.rows.iter_mut().zip(wells) {
            cells[row] = well.to_string();
            cells.remove(column);
        }
    }
    sheet
}

/// Where each gives wells and none its plate, each is a plate.
fn joined(sheets: &[&Sheet]) -> Sheet {
    let headings = &sheets[0].headings;
    let are_plates = sheets.len() > 1 && Role::Well.find(headings).is_some() && Role::Plate.find(headings).is_none();
    let are_named_apart = set_of(sheets.iter().map(|sheet| name_of(sheet))).len() == sheets.len();
    let mut rows = Vec::new();
    for sheet in sheets {
        let plate = if are_named_apart { name_of(sheet) } else { &sheet.source };
        let start = Vec::from_iter(are_plates.then(|| plate.to_string()));
        rows.extend(sheet.rows.iter().map(|(line, cells)| (*line, [&start[..], cells].concat())));
    }
    let headings = are_plates.then(|| "plate".into()).into_iter().chain(headings.iter().cloned()).collect();
    Sheet { source: sheets[0].source.clone(), headings, rows }
}
