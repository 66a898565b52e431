//! Many samples in one table, as its rows or as its columns.

use super::grid::Grid;
use super::heading::{Role, describes_samples};
use super::number::{Notation, is_comment, is_missing, is_number, label};
use crate::error::{Error, Result, fail, unreadable};
use crate::read::shape::{self, Ordered};
use crate::read::{Emit, Piece, Problem, Severity, limits};
use crate::spectrum::{ColumnNames, Format, Labels, Origin, Spectrum};
use crate::wording::{listed, quoted};
use std::collections::BTreeMap;

const LABELS: [Role; 3] = [Role::Class, Role::Subject, Role::Batch];
/// Fewer numeric columns than this are taken for a sheet's extras, such as age and weight.
const FEWEST_FEATURES: usize = 5;

pub struct Table<'a> {
    pub source: &'a str,
    pub grid: &'a Grid<'a>,
    /// The line of the headings.
    pub line: usize,
    pub headings: &'a [String],
}

pub enum Layout {
    SamplesInRows { headings: Vec<String>, name: Option<usize>, labels: [Option<usize>; 3], features: Vec<usize> },
    SamplesInColumns { names: Vec<String> },
}

struct Sample {
    name: String,
    labels: [Option<String>; 3],
    values: Result<Vec<f32>>,
}

/// What a table's values stand at.
enum Positions {
    Profile(Ordered),
    Named(ColumnNames),
}

impl Positions {
    fn spectrum(&self, origin: Origin, values: Vec<f32>) -> Result<Spectrum> {
        match self {
            Self::Profile(axis) => axis.spectrum(origin, None, values),
            Self::Named(columns) => shape::table_row(origin, columns, values),
        }
    }
}

fn is_ordered_numbers<'a>(cells: impl Iterator<Item = &'a String> + Clone) -> bool {
    [Notation::Point, Notation::Comma].iter().any(|notation| {
        let numbers: Option<Vec<f64>> = cells.clone().take(200).map(|cell| notation.parse(cell)).collect();
        numbers.is_some_and(|numbers| numbers.len() >= 2 && (numbers.is_sorted() || numbers.iter().rev().is_sorted()))
    })
}

impl Table<'_> {
    /// `None` if the table is no matrix. `body` is its first rows.
    pub fn layout(&self, body: &[&[String]]) -> Result<Option<Layout>> {
        let mut headings = self.headings.to_vec();
        if !body.is_empty()
            && body.iter().all(|row| row.len() == headings.len() + 1)
            && (headings.len() > 20 || !is_number(&body[0][0]))
        {
            // R's write.table leaves the column of row names without a heading.
            headings.insert(0, String::new());
        }
        let is_numeric = |column: usize| {
            let cells = || {
                body.iter()
                    .filter(|row| !describes_samples(&row[0]))
                    .filter_map(|row| row.get(column))
                    .filter(|cell| !is_missing(cell))
                    .take(8)
            };
            cells().filter(|cell| is_number(cell)).count() * 2 > cells().count()
        };
        let corner = headings[0].as_str();
        let has_label_rows = body.iter().take(4).any(|row| LABELS.iter().any(|role| role.fits(&row[0])));
        let has_label_columns =
            headings.iter().any(|heading| !is_number(heading) && LABELS.iter().any(|role| role.fits(heading)));
        let axis_down = is_ordered_numbers(body.iter().map(|row| &row[0]));
        let axis_across = is_ordered_numbers(headings[1..].iter());
        let in_columns = if has_label_columns && !has_label_rows {
            false
        } else if has_label_rows || Role::Mz.fits(corner) || Role::Feature.fits(corner) {
            true
        } else if describes_samples(corner) {
            false
        } else if axis_down != axis_across {
            axis_down
        } else if headings.len() > FEWEST_FEATURES && (1..headings.len()).take(50).all(is_numeric) {
            fail!(
                "it is unclear whether the samples are its rows or its columns. Head the first column “sample” if they are rows, or “m/z” or “feature” if they are columns."
            );
        } else {
            return Ok(None);
        };
        if in_columns {
            let is_data = (1..headings.len()).take(50).any(is_numeric);
            return Ok(is_data.then(|| Layout::SamplesInColumns { names: headings[1..].to_vec() }));
        }

        let texts: Vec<&str> = headings.iter().map(|heading| if is_number(heading) { "" } else { heading }).collect();
        let is_row_number = |column: usize| headings[column].is_empty() || headings[column].starts_with("Unnamed: ");
        let name = Role::File
            .find(&texts)
            .or(Role::Sample.find(&texts))
            .or_else(|| (is_row_number(0) || !is_numeric(0) && !describes_samples(corner)).then_some(0));
        let is_feature = |&column: &usize| {
            Some(column) != name
                && !is_row_number(column)
                && (is_number(&headings[column]) || !describes_samples(&headings[column]) && is_numeric(column))
        };
        let mut features: Vec<usize> = (0..headings.len()).filter(is_feature).collect();
        let masses = features.iter().filter(|&&column| is_number(&headings[column])).count();
        if masses * 10 >= features.len() * 9 {
            // Among columns headed by an m/z, one headed "age" is no intensity.
            features.retain(|&column| is_number(&headings[column]));
        }
        if features.len() < if masses == features.len() { 2 } else { FEWEST_FEATURES } {
            return Ok(None);
        }
        let classes = Role::Class.candidates(&texts);
        if classes.len() > 1 && features.len() > 200 {
            let names: Vec<&str> = classes.iter().map(|&column| texts[column]).collect();
            fail!(
                "the class could be in any of the columns {}. Head the right one “class”, and only that one.",
                listed(&names)
            );
        }
        let labels = LABELS.map(|role| role.find(&texts));
        Ok(Some(Layout::SamplesInRows { name, labels, features, headings }))
    }

    pub fn could_be_a_sheet(&self, layout: &Layout) -> bool {
        matches!(layout, Layout::SamplesInRows { features, headings, .. } if features.len() <= 200 && !is_number(&headings[features[0]]))
    }

    pub fn read(&self, layout: &Layout, emit: Emit) -> Result<()> {
        let (positions, samples) = match layout {
            Layout::SamplesInRows { headings, name, labels, features } => {
                let is_passed_over = |&column: &usize| {
                    Some(column) != *name
                        && features.binary_search(&column).is_err()
                        && !headings[column].is_empty()
                        && !describes_samples(&headings[column])
                };
                let others: Vec<&str> =
                    (0..headings.len()).filter(is_passed_over).map(|column| headings[column].as_str()).collect();
                if !others.is_empty() {
                    let message = format!(
                        "these columns are not used as intensities: {}. If one should be, head it like the others and fill it with numbers.",
                        listed(&others)
                    );
                    emit(Piece::Problem(Problem::new(Severity::Note, self.source, message)));
                }
                self.rows(headings, *name, labels, features)?
            }
            Layout::SamplesInColumns { names } => self.columns(names)?,
        };
        let mut uses = BTreeMap::<String, usize>::new();
        samples.iter().for_each(|sample| *uses.entry(sample.name.clone()).or_default() += 1);
        let names_are_subjects = uses.len() < samples.len() && samples.iter().all(|sample| sample.labels[1].is_none());
        for (index, Sample { name, labels: [class, subject, batch], values }) in samples.into_iter().enumerate() {
            // A name that stands twice is one subject, measured twice.
            let subject = subject.or_else(|| (names_are_subjects || uses[&name] > 1).then(|| name.clone()));
            let origin = Origin {
                name: name.clone(),
                index,
                labels: Labels { class, subject, batch, ..Labels::default() },
                ..shape::origin(self.source, Format::Matrix)
            };
            emit(match values.and_then(|values| positions.spectrum(origin, values)) {
                Ok(spectrum) => Piece::Spectrum(spectrum.into()),
                Err(cause) => Piece::Problem(Problem::of_sample(self.source, &name, cause)),
            });
        }
        Ok(())
    }

    fn rows(
        &self,
        headings: &[String],
        name: Option<usize>,
        labels: &[Option<usize>; 3],
        features: &[usize],
    ) -> Result<(Positions, Vec<Sample>)> {
        let is_feature = |column: usize| features.binary_search(&column).is_ok();
        let notation = self.grid.notation(&|line, column| line > self.line && is_feature(column))?;
        let mut samples = Vec::new();
        self.grid.rows(&mut |line, cells| {
            if line <= self.line || cells[0].starts_with("# ") || cells == headings {
                return Ok(true);
            }
            let cell = |column: Option<usize>| label(cells.get(column?)?);
            let value = |&column: &usize| match cells.get(column).and_then(|cell| notation.parse(cell)) {
                Some(value) => Ok(value as f32),
                None => notation
                    .required(cells.get(column), line, &format!("the value under {}", quoted(&headings[column])))
                    .map(|value| value as f32),
            };
            let values = if cells.len() > headings.len() {
                Err(too_many_cells(line))
            } else {
                features.iter().map(value).collect()
            };
            let values = values.map(|values: Vec<f32>| values.into_boxed_slice().into_vec());
            samples.push(Sample {
                name: cell(name).unwrap_or_else(|| format!("row {}", samples.len() + 1)),
                labels: labels.map(cell),
                values,
            });
            check_samples(samples.len())?;
            Ok(true)
        })?;
        Ok((positions_of(features.iter().map(|&column| headings[column].clone()).collect(), notation), samples))
    }

    fn columns(&self, names: &[String]) -> Result<(Positions, Vec<Sample>)> {
        check_samples(names.len())?;
        let mut label_lines = Vec::new();
        self.grid.rows(&mut |line, cells| {
            let role = LABELS.iter().position(|role| role.fits(cells[0])).filter(|_| line > self.line);
            label_lines.extend(role.map(|role| (line, role)));
            Ok(line < self.line + 50)
        })?;
        let role_of = |line: usize| label_lines.iter().find(|found| found.0 == line).map(|found| found.1);
        let notation = self.grid.notation(&|line, column| line > self.line && column > 0 && role_of(line).is_none())?;
        let sample = |name: &String| Sample { name: name.clone(), labels: Default::default(), values: Ok(Vec::new()) };
        let (mut samples, mut positions): (Vec<Sample>, _) = (names.iter().map(sample).collect(), Vec::new());
        self.grid.rows(&mut |line, cells| {
            if line <= self.line || is_comment(cells[0]) {
                return Ok(true);
            }
            if cells.len() > names.len() + 1 {
                return Err(too_many_cells(line));
            }
            let role = role_of(line);
            for (column, sample) in (1..).zip(&mut samples) {
                if let Some(role) = role {
                    sample.labels[role] = cells.get(column).and_then(|cell| label(cell));
                } else if let Ok(values) = &mut sample.values {
                    match notation.required(cells.get(column), line, "its value") {
                        Ok(value) => values.push(value as f32),
                        Err(cause) => sample.values = Err(cause),
                    }
                }
            }
            positions.extend(role.is_none().then(|| cells[0].to_string()));
            limits::check_points(positions.len())?;
            Ok(samples.iter().any(|sample| sample.values.is_ok()))
        })?;
        Ok((positions_of(positions, notation), samples))
    }
}

fn too_many_cells(line: usize) -> Error {
    unreadable!("line {line} has more cells than there are headings. Look for a stray separator or decimal comma.")
}

fn check_samples(count: usize) -> Result<()> {
    if count > limits::SPECTRA {
        fail!("it has more than {} samples, which is the limit. Keep fewer.", limits::SPECTRA);
    }
    Ok(())
}

/// An axis if the names are the m/z values of a profile. Picked peaks and other features have no neighbours.
fn positions_of(names: Vec<String>, of_values: Notation) -> Positions {
    // Headings are text to a spreadsheet, so they may keep their points while the values get commas.
    let has = |mark: char| names.iter().any(|name| name.contains(mark));
    let notations = match (has(','), has('.')) {
        (true, true) => [of_values, Notation::Comma],
        (true, false) => [Notation::Comma, Notation::Point],
        _ => [Notation::Point; 2],
    };
    let numbers = notations
        .iter()
        .find_map(|notation| names.iter().map(|name| notation.parse(name)).collect::<Option<Vec<f64>>>());
    let Some(numbers) = numbers else { return Positions::Named(ColumnNames::new(names)) };
    let as_names = numbers.iter().map(f64::to_string);
    match Ordered::new(numbers.clone()) {
        Ok(axis) if !axis.looks_centroided() => Positions::Profile(axis),
        _ => Positions::Named(ColumnNames::new(as_names.collect())),
    }
}
