//! CSV files.

use super::names::{Names, Of};
use crate::dataset::Dataset;
use crate::error::{Error, Result};
use crate::fingerprint::Fingerprint;
use crate::pool::Pool;
use crate::project::Project;
use crate::read::{path, table::Role};
use crate::recordings::FlagCode;
use crate::samples::{ClassMaking, Column, ColumnSource};
use crate::spectrum::Format;
use std::io::Write;

/// A library may have more classes than a spreadsheet has columns.
const MOST_CLASS_COLUMNS: usize = 1000;

const SHEET_HEADINGS: [&str; 5] = ["file", "class", "subject", "batch", "use"];

pub struct Csv<'a> {
    writer: csv::Writer<&'a mut dyn Write>,
}

impl<'a> Csv<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { writer: csv::Writer::from_writer(out) }
    }

    /// Adds to the row at hand. An apostrophe keeps a spreadsheet from running a cell as a formula; the readers here
    /// take it off again.
    pub fn cells<T: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = T>) -> Result<()> {
        for cell in cells {
            let cell = cell.as_ref();
            let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
            let written = if is_formula {
                self.writer.write_field(format!("'{}", cell.trim_start()))
            } else {
                self.writer.write_field(cell)
            };
            written.map_err(Error::unwritable)?;
        }
        Ok(())
    }

    /// Adds the cells, and ends the row.
    pub fn row<T: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = T>) -> Result<()> {
        self.cells(cells)?;
        self.writer.write_record(None::<&[u8]>).map_err(Error::unwritable)
    }

    pub fn finish(mut self) -> Result<()> {
        self.writer.flush().map_err(Error::unwritable)
    }
}

pub fn optional(value: Option<f64>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn or_blank(text: &Option<String>) -> &str {
    text.as_deref().unwrap_or_default()
}

pub fn features(found: &Fingerprint, names: Names, mut csv: Csv) -> Result<()> {
    let dataset = &found.dataset;
    let features = &found.prepared.features;
    // The prefix keeps the few markers from being read back as a profile spectrum.
    let prefix = if features.columns.grid().is_some() { "mz_" } else { "" };
    csv.cells(["sample", "class", "batch"])?;
    csv.row(
        found.classifier.positions().iter().map(|&column| format!("{prefix}{}", features.columns.label_at(column))),
    )?;
    for (row, subject) in dataset.cohort.subjects.iter().enumerate() {
        csv.cells([&names.show(Of::Subject, row, &subject.name), &dataset.cohort.class_names[subject.class]])?;
        csv.cells([dataset.batch_of(subject).unwrap_or_default()])?;
        csv.row(found.classifier.read(features.row(row)).iter().map(|&value| (value as f32).to_string()))?;
    }
    csv.finish()
}

/// A matrix table that can be read back.
pub async fn prepared(pool: &Pool, found: &Fingerprint, names: Names, mut csv: Csv<'_>) -> Result<()> {
    let cohort = &found.dataset.cohort;
    let pipeline = &found.prepared.pipeline;
    csv.cells(["sample", "class", "subject", "batch"])?;
    csv.row(pipeline.columns.headings())?;
    for (row, subject) in cohort.subjects.iter().enumerate() {
        for &index in &subject.measurements {
            pool.step("Writing spectra", row + 1, cohort.subjects.len()).await?;
            let measurement = &found.dataset.measurements[index];
            csv.cells([&names.show(Of::Spectrum, index, measurement.name()), &cohort.class_names[subject.class]])?;
            csv.cells([&names.show(Of::Subject, row, &subject.name), or_blank(&measurement.labels.batch)])?;
            csv.row(pipeline.apply(measurement.signal())?.row.iter().map(f32::to_string))?;
        }
    }
    csv.finish()
}

/// All plates, one below the other. A last column marks the calls of an earlier model, if there are any.
pub fn predictions(project: &Project, names: Names, mut csv: Csv) -> Result<()> {
    let plates = &project.plates;
    let mut classes: Vec<&String> = Vec::new();
    let with_probabilities = plates.iter().filter(|plate| plate.classification.classes.len() <= MOST_CLASS_COLUMNS);
    for class in with_probabilities.flat_map(|plate| &plate.classification.classes) {
        if !classes.contains(&class) {
            classes.push(class);
        }
    }
    let has_earlier = plates.iter().any(|plate| !project.is_by_current_model(plate));
    csv.cells(["name", "file", "class", "probability", "known_class", "refused"])?;
    csv.cells(classes.iter().map(|class| format!("probability of {class}")))?;
    csv.row(has_earlier.then_some("model"))?;

    let calls = plates.iter().flat_map(|plate| plate.classification.predictions.iter().map(move |call| (plate, call)));
    let root = path::common_root(calls.clone().map(|(_, call)| call.source.as_str()));
    for (index, (plate, call)) in calls.enumerate() {
        csv.cells([&call.name, &call.source[root..]].map(|name| names.show(Of::NewSpectrum, index, name)))?;
        csv.cells([
            or_blank(&call.answer.class),
            &optional(call.answer.probability),
            or_blank(&call.answer.known_class),
        ])?;
        csv.cells([names.reason(or_blank(&call.answer.refused))])?;
        for class in &classes {
            let place = plate.classification.classes.iter().position(|own| own == *class);
            csv.cells([optional(place.and_then(|place| call.answer.probabilities.get(place).copied()))])?;
        }
        csv.row(has_earlier.then_some(if project.is_by_current_model(plate) { "current" } else { "earlier" }))?;
    }
    csv.finish()
}

pub fn sheet(dataset: &Dataset, mut csv: Csv) -> Result<()> {
    let further = further_columns(dataset);
    csv.cells(SHEET_HEADINGS)?;
    csv.row(further.iter().map(|column| &column.name))?;
    let mut rows = 0..;
    let root = dataset.files.root().len();
    for same_file in dataset.measurements.chunk_by(|a, b| a.origin().source == b.origin().source) {
        for (measurement, row) in same_file.iter().zip(&mut rows) {
            let origin = measurement.origin();
            let labels = &measurement.labels;
            let goes_by_name = origin.format == Format::Matrix || same_file.len() > 1;
            let file = if goes_by_name { &origin.name } else { &origin.source[root..] };
            let wish = match dataset.labelling.wish_for(origin).or(labels.included) {
                _ if measurement.has_flag(FlagCode::ClassLeftOut) => "no",
                Some(false) => "no",
                Some(true) => "keep",
                None => "",
            };
            csv.cells([file, or_blank(&labels.class), or_blank(&labels.subject), or_blank(&labels.batch), wish])?;
            csv.row(further.iter().map(|column| column.text(row).unwrap_or_default()))?;
        }
    }
    csv.finish()
}

/// All that a sheet, a table or the user gave, and that the first columns do not hold as it is.
fn further_columns(dataset: &Dataset) -> Vec<&Column> {
    let roles = &dataset.label_source.roles;
    let is_class_as_written = dataset.labelling.question.classes == ClassMaking::default();
    let written = [roles.class.filter(|_| is_class_as_written), roles.subject, roles.batch, roles.inclusion];
    let columns = dataset.samples.columns.iter().enumerate().filter(|&(place, column)| {
        let is_given = column.is_from_sheet_or_table() || column.sources == [ColumnSource::Typed];
        let is_taken =
            SHEET_HEADINGS.contains(&column.name.to_lowercase().as_str()) || Role::File.fits(&column.heading);
        is_given && !is_taken && !written.contains(&Some(place))
    });
    columns.map(|(_, column)| column).collect()
}

/// The codes of the result's files, which count the spectra as they stood for the analysis.
pub async fn codes(pool: &Pool, project: &Project, mut csv: Csv<'_>) -> Result<()> {
    let dataset = project.as_analysed().inputs.dataset;
    let checksums = dataset.files.checksums(pool).await?;
    let calls = project.plates.iter().flat_map(|plate| &plate.classification.predictions);
    let last_run = project.plates.last().into_iter().flat_map(|plate| &plate.classification.subjects);
    let lists: [(Of, Vec<&str>); 5] = [
        (Of::Subject, dataset.cohort.subjects.iter().map(|subject| subject.name.as_str()).collect()),
        (Of::Spectrum, dataset.measurements.iter().map(|measurement| measurement.name()).collect()),
        (Of::NewSpectrum, calls.map(|call| call.name.as_str()).collect()),
        (Of::File, checksums.iter().map(|checksum| checksum.file.as_str()).collect()),
        (Of::NewSubject, last_run.map(|subject| subject.subject.as_str()).collect()),
    ];
    csv.row(["code", "name"])?;
    for (of, names) in lists {
        for (index, name) in names.into_iter().enumerate() {
            csv.row([&Names { with_codes: true }.show(of, index, name), name])?;
        }
    }
    csv.finish()
}
