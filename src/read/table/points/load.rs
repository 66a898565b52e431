//! All rows of a table of points, held compactly.

use super::columns::Columns;
use crate::error::{Result, fail};
use crate::read::limits;
use crate::read::table::number::{Notation, is_missing, is_word};
use crate::spectrum::NumberedName;
use std::collections::HashMap;

pub struct Points {
    pub mz_column: usize,
    pub mz: Vec<f64>,
    /// Where features have names in place of m/z values. `mz` then has their codes.
    pub features: Option<LabelColumn>,
    /// NaN where a cell is missing.
    pub values: Vec<f32>,
    /// The first line with such a cell.
    pub first_gap: Option<usize>,
    /// The word that a last row has in place of an m/z.
    pub total: Option<String>,
    pub labels: Vec<LabelColumn>,
}

/// A column of words or whole numbers, which may tell the spectra apart.
pub struct LabelColumn {
    pub column: usize,
    /// For each point, a place among the names.
    pub codes: Vec<u32>,
    pub names: Vec<String>,
    places: HashMap<String, u32>,
}

impl LabelColumn {
    /// Gives its code.
    fn push(&mut self, cell: &str) -> u32 {
        let cell = if is_missing(cell) { "" } else { cell };
        let code = self.places.get(cell).copied().unwrap_or_else(|| {
            let code = self.names.len() as u32;
            self.places.insert(cell.into(), code);
            self.names.push(cell.into());
            code
        });
        self.codes.push(code);
        code
    }

    /// A pivot table gives a name only on the row where its m/z values start.
    fn fill_down(&mut self, mz: &[f64]) {
        let Some(&blank) = self.places.get("") else { return };
        let starts_anew = |point: usize| point == 0 || mz[point] < mz[point - 1];
        let named: Vec<usize> = (0..mz.len()).filter(|&point| self.codes[point] != blank).collect();
        if named.len() < 2 || named[0] != 0 || 2 * named.len() > mz.len() || !named.into_iter().all(starts_anew) {
            return;
        }
        for point in 1..mz.len() {
            if self.codes[point] == blank {
                self.codes[point] = self.codes[point - 1];
            }
        }
    }

    pub fn has_blanks(&self) -> bool {
        self.places.get("").is_some_and(|blank| self.codes.contains(blank))
    }

    pub fn name_at(&self, point: usize) -> &str {
        &self.names[self.codes[point] as usize]
    }
}

impl Points {
    pub fn load(columns: &Columns, mz: usize, intensity: usize) -> Result<Self> {
        let has_words = columns.series[mz].is_text();
        let has_prefixes = columns.names_masses(mz);
        let is_read = |column: usize| column == intensity || (column == mz && !has_words);
        let notation = columns.table.notation(&|line, column| columns.holds_values(line) && is_read(column))?;
        let could_label = |column: &usize| {
            let series = &columns.series[*column];
            let is_measured = series.has_fractions() && !series.repeats() && columns.chosen_use(*column).is_none();
            ![mz, intensity].contains(column) && !is_measured && !series.is_empty()
        };
        let label = |column| LabelColumn { column, codes: Vec::new(), names: Vec::new(), places: HashMap::new() };
        let labels = (0..columns.series.len()).filter(could_label).map(label).collect();
        let mut points = Self {
            mz_column: mz,
            mz: Vec::new(),
            features: (has_words && !has_prefixes).then(|| label(mz)),
            values: Vec::new(),
            first_gap: None,
            total: None,
            labels,
        };
        let last_line = columns.rows.last().map(|row| row.line);
        columns.each_row(&mut |line, cells| {
            let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
            if !has_words && Some(line) == last_line && is_word(cell(mz)) {
                points.total = Some(cell(mz).into());
                return Ok(true);
            }
            points.mz.push(match &mut points.features {
                Some(features) => features.push(cell(mz)).into(),
                None if has_prefixes => mass_in(cell(mz), line)?,
                None => notation.required(cells.get(mz), line, "the m/z")?,
            });
            if is_missing(cell(intensity)) {
                points.first_gap.get_or_insert(line);
                points.values.push(f32::NAN);
            } else {
                points.values.push(notation.required(cells.get(intensity), line, "the intensity")? as f32);
            }
            points.labels.iter_mut().for_each(|label| _ = label.push(cell(label.column)));
            if points.labels.is_empty() {
                limits::check_points(points.mz.len())?;
            }
            Ok(true)
        })?;
        points.labels.iter_mut().for_each(|label| label.fill_down(&points.mz));
        Ok(points)
    }

    pub fn refuse_gaps(&self) -> Result<()> {
        self.first_gap.map_or(Ok(()), |line| Notation::Point.required(None, line, "the intensity").map(drop))
    }
}

fn mass_in(name: &str, line: usize) -> Result<f64> {
    let number = NumberedName::of(name).and_then(|name| name.number.replace(',', ".").parse().ok());
    let Some(mass) = number else { fail!("line {line} names no m/z. Correct it or remove the row.") };
    Ok(mass)
}
