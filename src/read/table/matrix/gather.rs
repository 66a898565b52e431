//! Goes through the file and gathers the samples of a matrix.

use super::variables::Variables;
use super::view::View;
use crate::error::Result;
use crate::read::table::found::too_many_cells;
use crate::read::table::number::Notation;
use crate::read::table::reading::Use;
use crate::read::table::samples::{Sample, check_count, intensity};
use crate::read::table::series::Series;
use crate::wording::quoted;

/// So many values show whether a line is a sample.
const VALUES_TRIED: usize = 50;

pub struct Gathered {
    pub samples: Vec<Sample>,
    pub notation: Notation,
    /// The names of lines that describe the features and are no samples, such as their types or compounds.
    pub annotations: Vec<String>,
}

struct Gathering<'a> {
    view: &'a View<'a>,
    uses: &'a [Use],
    /// The variables that are no intensities, each with its heading if it is to be kept.
    labels: Vec<(usize, String)>,
    intensities: Vec<usize>,
}

pub fn gather(view: &View, variables: &Variables) -> Result<Gathered> {
    let heading = |variable: usize| {
        let only_numbers_rows = view.is_unnamed(variable) && view.series(variable).counts();
        (variable, if only_numbers_rows { String::new() } else { view.heading(variable) })
    };
    let labels = variables.others().into_iter().map(heading).collect();
    let gathering = Gathering { view, uses: &variables.uses, labels, intensities: variables.intensities() };
    if view.is_turned { gathering.columns() } else { gathering.rows() }
}

impl Gathering<'_> {
    /// `values` are some of those on the line at `place`.
    fn is_annotation(&self, place: usize, values: &Series, gathered: &Gathered) -> bool {
        let could_count = !values.is_empty() && !values.has_fractions() && values.numbers.is_sorted_by(|a, b| a < b);
        let only_counts = could_count
            && Some(place) < self.view.names_at
            && self.view.samples.iter().all(|sample| sample.place != place);
        // Orange leaves most of its third row of headings empty.
        let goes_on_heading = values.is_empty() && gathered.samples.is_empty() && !gathered.annotations.is_empty();
        values.is_text() || only_counts || goes_on_heading
    }

    fn rows(&self) -> Result<Gathered> {
        let (view, table) = (self.view, self.view.table);
        let is_sample_line = |line: usize| Some(line) != view.names_at;
        let notation =
            table.notation(&|line, column| is_sample_line(line) && self.uses.get(column) == Some(&Use::Intensity))?;
        let mut gathered = Gathered { samples: Vec::new(), notation, annotations: Vec::new() };
        table.each_row(&mut |line, cells| {
            let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
            if !is_sample_line(line) {
                return Ok(true);
            }
            if self.is_annotation(
                line,
                &Series::of(self.intensities.iter().take(VALUES_TRIED).map(|&column| cell(column))),
                &gathered,
            ) {
                gathered.annotations.push(format!("line {line}"));
                return Ok(true);
            }
            let mut sample = Sample::new(format!("row {}", gathered.samples.len() + 1), line);
            self.labels
                .iter()
                .for_each(|(column, heading)| sample.describe(self.uses[*column], heading, cell(*column)));
            let values = self.intensities.iter().map(|&column| {
                intensity(notation, cells.get(column), line, &|| {
                    format!("the value under {}", quoted(&view.heading(column)))
                })
            });
            sample.values = if cells.len() > self.uses.len() { Err(too_many_cells(line)) } else { values.collect() };
            if let Ok(values) = &mut sample.values {
                // Each row is soon copied behind an `Arc`'s counts. With room for those, it can take an earlier row's place.
                values.shrink_to(values.len() + 8);
            }
            gathered.samples.push(sample);
            check_count(gathered.samples.len()).map(|()| true)
        })?;
        Ok(gathered)
    }

    fn columns(&self) -> Result<Gathered> {
        let (view, table) = (self.view, self.view.table);
        let variable_on = |line: usize| view.places.binary_search(&line).ok();
        let holds_intensities =
            |line: usize| variable_on(line).is_some_and(|variable| self.uses[variable] == Use::Intensity);
        let tried: Vec<_> = table.surveyed().filter(|row| holds_intensities(row.line)).take(VALUES_TRIED).collect();
        let mut gathered = Gathered { samples: Vec::new(), notation: Notation::Point, annotations: Vec::new() };
        for column in (0..table.width()).filter(|&column| Some(column) != view.names_at) {
            let by_place = format!("column {}", column + 1);
            let values = Series::of(tried.iter().map(|row| row.cell(column)));
            let heading = table.block.top.cell(column);
            if values.is_empty() && table.surveyed().all(|row| row.cell(column).is_empty()) {
                continue;
            } else if self.is_annotation(column, &values, &gathered) {
                gathered.annotations.extend((!heading.is_empty()).then(|| heading.into()));
            } else {
                gathered.samples.push(Sample::new(by_place, column));
            }
        }
        let samples = &mut gathered.samples;
        check_count(samples.len())?;
        let is_sample = |column: usize| samples.binary_search_by_key(&column, |sample| sample.place).is_ok();
        let notation = table.notation(&|line, column| holds_intensities(line) && is_sample(column))?;
        table.each_row(&mut |line, cells| {
            let Some(variable) = variable_on(line) else { return Ok(true) };
            if cells.len() > table.width() {
                return Err(too_many_cells(line));
            }
            match self.labels.binary_search_by_key(&variable, |(own, _)| *own) {
                Ok(label) => {
                    for sample in samples.iter_mut() {
                        sample.describe(
                            self.uses[variable],
                            &self.labels[label].1,
                            cells.get(sample.place).unwrap_or(&""),
                        );
                    }
                }
                Err(_) => samples.iter_mut().for_each(|sample| {
                    sample.push(intensity(notation, cells.get(sample.place), line, &|| "its value".into()))
                }),
            }
            Ok(true)
        })?;
        Ok(Gathered { notation, ..gathered })
    }
}
