//! A matrix with a column for each sample.

use super::heading::{Role, SAMPLE_LABELS, is_condition};
use super::number::{is_comment, is_number};
use super::opening::Table;
use super::reading::{Layout, Line, Use};
use super::samples::{Matrix, Sample, check_count, intensity, note_unused, too_many_cells, total_note};
use crate::error::Result;
use crate::read::{Emit, Piece, limits};

/// Rows that describe the samples lie no further than this below the headings.
const MOST_HEADING_ROWS: usize = 50;

pub struct InColumns<'a> {
    table: &'a Table<'a>,
    uses: Vec<Use>,
    /// The column of m/z values or feature names.
    axis: usize,
}

impl<'a> InColumns<'a> {
    pub fn of(table: &'a Table<'a>) -> Self {
        let headings = &table.headings;
        let chosen = headings.iter().position(|heading| table.options.use_of(heading) == Some(Use::Mz));
        let axis = chosen.or(Role::Mz.find(headings)).or(Role::Feature.find(headings)).unwrap_or(0);
        let uses = headings.iter().enumerate().map(|(column, heading)| {
            let is_annotation =
                Role::PeakProperty.fits(heading) || Role::Feature.fits(heading) || Role::Mz.fits(heading);
            match table.options.use_of(heading) {
                _ if column == axis => Use::Mz,
                Some(role @ (Use::Intensity | Use::NotUsed)) => role,
                _ if (column < axis && (heading.is_empty() || table.counts(column)))
                    || is_annotation
                    || holds_text(table, column) =>
                {
                    Use::NotUsed
                }
                _ => Use::Intensity,
            }
        });
        Self { table, uses: uses.collect(), axis }
    }

    pub fn holds_data(&self) -> bool {
        (0..self.uses.len()).any(|column| self.uses[column] == Use::Intensity && self.table.is_numeric(column))
    }

    /// What a row says about the samples, by its first cell. `None` for a row of intensities.
    fn use_of_row(&self, first_cell: &str) -> Option<Use> {
        let by_heading = SAMPLE_LABELS.iter().find(|(role, _)| role.fits(first_cell)).map(|&(_, used_as)| used_as);
        let is_taken = |role: &Use| self.table.options.uses.values().any(|chosen| chosen == role);
        match self.table.options.use_of(first_cell) {
            Some(Use::Intensity | Use::Mz) => None,
            Some(role) => Some(role),
            None if is_condition(first_cell) => Some(Use::Condition),
            None if Role::Covariate.fits(first_cell)
                || self.table.options.is_about_samples(first_cell) && by_heading.is_none()
                || first_cell.starts_with("ATTRIBUTE_") && by_heading.is_none() =>
            {
                Some(Use::NotUsed)
            }
            None => by_heading.map(|role| if is_taken(&role) { Use::NotUsed } else { role }),
        }
    }

    pub fn read(&self, emit: Emit) -> Result<()> {
        let table = self.table;
        let columns: Vec<usize> = (0..self.uses.len()).filter(|&column| self.uses[column] == Use::Intensity).collect();
        check_count(columns.len())?;
        let mut samples: Vec<Sample> =
            columns.iter().map(|column| Sample::named(format!("column {}", column + 1))).collect();
        let mut reading = table.reading(&self.uses);
        reading.layout = Some(Layout::Columns);

        let top = table.headings.clone();
        let top_use = self.use_of_row(&top[0]).filter(|&role| role != Use::NotUsed).unwrap_or(Use::Sample);
        let mut described = vec![(table.line, top_use, &top)];
        let below = table.body.iter().take(MOST_HEADING_ROWS);
        described.extend(below.filter_map(|row| Some((row.line, self.use_of_row(&row.cells[0])?, &row.cells))));
        for &(_, role, cells) in &described {
            for (sample, &column) in samples.iter_mut().zip(&columns) {
                sample.describe(role, &cells[0], cells.get(column).map_or("", String::as_str));
            }
            let first_cells = columns.iter().take(4).filter_map(|&column| cells.get(column).cloned()).collect();
            reading.heading_rows.push(Line { heading: cells[0].clone(), role, first_cells });
        }

        let is_data = |line: usize| line > table.line && !described.iter().any(|row| row.0 == line);
        let notation =
            table.grid.notation(&|line, column| is_data(line) && self.uses.get(column) == Some(&Use::Intensity))?;
        let has_masses = table.is_numeric(self.axis);
        let mut features = Vec::new();
        table.grid.rows(&mut |line, cells| {
            if !is_data(line) || is_comment(cells[0]) {
                return Ok(true);
            }
            let name = cells.get(self.axis).copied().unwrap_or_default();
            if Role::Total.fits(name) {
                emit(Piece::Problem(total_note(table.source, name)));
                return Ok(true);
            }
            if has_masses && !is_number(name) {
                notation.required(Some(&name), line, "the m/z")?;
            }
            if cells.len() > top.len() {
                return Err(too_many_cells(line));
            }
            for (sample, &column) in samples.iter_mut().zip(&columns) {
                let Ok(values) = &mut sample.values else { continue };
                match intensity(notation, cells.get(column), line, &|| "its value".into()) {
                    Ok(value) => values.push(value),
                    Err(cause) => sample.values = Err(cause),
                }
            }
            features.push(name.to_string());
            limits::check_points(features.len())?;
            Ok(samples.iter().any(|sample| sample.values.is_ok()))
        })?;
        note_unused(table, &self.uses, emit);
        Matrix { features, notation, samples }.emit(reading, emit);
        Ok(())
    }
}

/// Such as the names of compounds. A column of nothing but missing cells is a sample that failed.
fn holds_text(table: &Table, column: usize) -> bool {
    !table.is_numeric(column) && !table.column(column).all(super::number::is_missing)
}
