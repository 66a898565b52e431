//! A matrix with a row for each sample.

use super::features::Family;
use super::heading::{Role, SAMPLE_LABELS, describes_samples};
use super::number::is_number;
use super::opening::Table;
use super::reading::{Layout, Use};
use super::samples::{Matrix, Sample, check_count, intensity, note_unused, too_many_cells};
use crate::error::Result;
use crate::read::Emit;
use crate::wording::quoted;

/// A sheet has no more numeric columns than this.
const MOST_IN_A_SHEET: usize = 200;

pub struct InRows<'a> {
    table: &'a Table<'a>,
    uses: Vec<Use>,
    has_masses: bool,
}

impl<'a> InRows<'a> {
    pub fn of(table: &'a Table<'a>) -> Self {
        let headings = &table.headings;
        let mut uses: Vec<Option<Use>> = headings.iter().map(|heading| table.options.use_of(heading)).collect();
        for (role, used_as) in SAMPLE_LABELS {
            let mut free = role.candidates(headings);
            free.retain(|&column| uses[column].is_none());
            // Of several outcomes the user has to choose.
            let is_open = used_as == Use::Class && free.len() > 1;
            if let Some(&column) = free.first().filter(|_| !is_open && !uses.contains(&Some(used_as))) {
                uses[column] = Some(used_as);
            }
        }
        let holds_words = !table.is_numeric(0) && !is_number(&headings[0]);
        let is_label = Role::Class.fits(&headings[0]) || table.options.is_about_samples(&headings[0]);
        let has_row_names = is_unnamed(&headings[0]) || (holds_words && !is_label);
        if has_row_names && uses[0].is_none() && !uses.contains(&Some(Use::Sample)) {
            uses[0] = Some(Use::Sample);
        }
        let candidates: Vec<usize> =
            (0..headings.len()).filter(|&column| uses[column].is_none() && could_be_intensity(table, column)).collect();
        let (intensities, has_masses) = features_among(table, candidates);
        for column in intensities {
            uses[column] = Some(Use::Intensity);
        }
        let uses = uses.iter().zip(headings).map(|(role, heading)| {
            role.unwrap_or(if super::heading::is_condition(heading) { Use::Condition } else { Use::NotUsed })
        });
        Self { table, uses: uses.collect(), has_masses }
    }

    fn intensities(&self) -> Vec<usize> {
        (0..self.uses.len()).filter(|&column| self.uses[column] == Use::Intensity).collect()
    }

    /// A table that names files, and has a few columns of numbers besides, is a sheet.
    pub fn holds_data(&self) -> bool {
        let names_files = Role::File.find(&self.table.headings).is_some();
        let fewest = if names_files && !self.has_masses { 20 } else { 2 };
        self.intensities().len() >= fewest
    }

    pub fn could_be_a_sheet(&self) -> bool {
        !self.has_masses && self.intensities().len() <= MOST_IN_A_SHEET
    }

    pub fn read(&self, emit: Emit) -> Result<()> {
        let table = self.table;
        let intensities = self.intensities();
        let others: Vec<usize> = (0..self.uses.len()).filter(|&column| self.uses[column] != Use::Intensity).collect();
        let notation =
            table.grid.notation(&|line, column| line > table.line && self.uses.get(column) == Some(&Use::Intensity))?;
        let mut samples = Vec::new();
        table.grid.rows(&mut |line, cells| {
            if line <= table.line || cells[0].starts_with("# ") || cells == table.headings {
                return Ok(true);
            }
            let mut sample = Sample::named(format!("row {}", samples.len() + 1));
            for &column in &others {
                sample.describe(self.uses[column], &table.headings[column], cells.get(column).unwrap_or(&""));
            }
            let values = intensities.iter().map(|&column| {
                intensity(notation, cells.get(column), line, &|| {
                    format!("the value under {}", quoted(&table.headings[column]))
                })
            });
            sample.values =
                if cells.len() > table.headings.len() { Err(too_many_cells(line)) } else { values.collect() };
            if let Ok(values) = &mut sample.values {
                // Each row is soon copied behind an `Arc`'s counts. With room for those, it can take an earlier row's place.
                values.shrink_to(values.len() + 8);
            }
            samples.push(sample);
            check_count(samples.len())?;
            Ok(true)
        })?;
        note_unused(table, &self.uses, emit);
        let features = intensities.iter().map(|&column| table.headings[column].clone()).collect();
        let mut reading = table.reading(&self.uses);
        reading.layout = Some(Layout::Rows);
        Matrix { features, notation, samples }.emit(reading, emit);
        Ok(())
    }
}

fn is_unnamed(heading: &str) -> bool {
    heading.is_empty() || heading.starts_with("Unnamed: ") || heading == "X"
}

fn could_be_intensity(table: &Table, column: usize) -> bool {
    let heading = &table.headings[column];
    if table.options.is_about_samples(heading) {
        return false;
    }
    if is_number(heading) {
        return true;
    }
    let is_about_sample =
        describes_samples(heading) || super::heading::is_condition(heading) || Role::Covariate.fits(heading);
    let is_empty = table.column(column).all(super::number::is_missing);
    !is_unnamed(heading) && !is_about_sample && (table.is_numeric(column) || is_empty)
}

/// Among columns that are headed by an m/z, or numbered alike, one that is headed otherwise is no intensity.
fn features_among(table: &Table, candidates: Vec<usize>) -> (Vec<usize>, bool) {
    let names: Vec<&String> = candidates.iter().map(|&column| &table.headings[column]).collect();
    let family = Family::largest(&names).filter(|family| {
        let count = family.members.len();
        if family.are_masses { count >= 2 && 4 * count >= names.len() } else { 10 * count >= 9 * names.len() }
    });
    match family {
        Some(family) => {
            (family.members.iter().map(|&place| candidates[place]).collect(), family.are_masses || family.are_counted)
        }
        None => (candidates, false),
    }
}
