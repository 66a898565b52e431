//! CSV files.

use super::names::{Names, Of};
use crate::analysis::{Classified, Evaluation, Fingerprint, Prepared, Session};
use crate::error::{Result, error};
use crate::study::{Cohort, Study};
use std::io::Write;

pub struct Csv<'a>(csv::Writer<&'a mut dyn Write>);

impl<'a> Csv<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self(csv::Writer::from_writer(out))
    }

    /// An apostrophe keeps a spreadsheet from running a cell as a formula. The readers here take it off again.
    pub fn row<T: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = T>) -> Result<()> {
        for cell in cells {
            let cell = cell.as_ref();
            let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
            let written = if is_formula {
                self.0.write_field(format!("'{}", cell.trim_start()))
            } else {
                self.0.write_field(cell)
            };
            written.map_err(|cause| error!("{cause}"))?;
        }
        self.0.write_record(None::<&[u8]>).map_err(|cause| error!("{cause}"))
    }

    pub fn finish(mut self) -> Result<()> {
        self.0.flush().map_err(|cause| error!("{cause}"))
    }
}

fn optional(value: Option<f64>) -> String {
    value.map_or(String::new(), |value| value.to_string())
}

fn texts<const N: usize>(words: [&str; N]) -> impl Iterator<Item = String> {
    words.map(String::from).into_iter()
}

pub fn markers(evaluation: &Evaluation, mut csv: Csv) -> Result<()> {
    csv.row(["marker", "mz", "class", "weight", "fold_change", "auc", "selected", "related"])?;
    for marker in &evaluation.markers {
        let figures = [marker.weight, marker.fold_change, Some(marker.auc), marker.selected].map(optional);
        csv.row(
            texts([&marker.name, &optional(marker.mz), &marker.class])
                .chain(figures)
                .chain([marker.related.clone().unwrap_or_default()]),
        )?;
    }
    csv.finish()
}

pub fn features(found: &Fingerprint, names: Names, mut csv: Csv) -> Result<()> {
    let (cohort, table) = (&found.prepared.cohort, &found.prepared.table);
    // The prefix keeps the few markers from being read back as a profile spectrum.
    let prefix = if table.grid.axis.is_table() { "" } else { "mz_" };
    let headings = found
        .classifier
        .positions()
        .into_iter()
        .map(|position| format!("{prefix}{}", table.grid.axis.label_at(position)));
    csv.row(texts(["sample", "class", "batch"]).chain(headings))?;
    for (i, subject) in cohort.subjects.iter().enumerate() {
        let labels = [
            names.show(Of::Subject, i, &subject.name),
            cohort.classes[subject.class].clone(),
            subject.batch.clone().unwrap_or_default(),
        ];
        csv.row(
            labels
                .into_iter()
                .chain(found.classifier.features(table.x.row(i)).iter().map(|&value| (value as f32).to_string())),
        )?;
    }
    csv.finish()
}

/// A matrix table that can be read back.
pub fn prepared(session: &Session, prepared: &Prepared, names: Names, mut csv: Csv) -> Result<()> {
    let (cohort, axis) = (&prepared.cohort, &prepared.recipe.grid.axis);
    let columns = axis.names().map_or_else(|| axis.mz().iter().map(f64::to_string).collect(), <[String]>::to_vec);
    csv.row(texts(["sample", "class", "subject", "batch"]).chain(columns))?;
    for (i, subject) in cohort.subjects.iter().enumerate() {
        (session.pool.progress)("Writing spectra", i + 1, cohort.subjects.len());
        for &index in &subject.spectra {
            let entry = &session.study.entries[index];
            let (name, of_subject) =
                (names.show(Of::Spectrum, index, &entry.origin.name), names.show(Of::Subject, i, &subject.name));
            let labels =
                texts([&name, &cohort.classes[subject.class], &of_subject, subject.batch.as_deref().unwrap_or("")]);
            csv.row(labels.chain(prepared.recipe.apply(&entry.trace)?.0.iter().map(f32::to_string)))?;
        }
    }
    csv.finish()
}

pub fn predictions(classified: &Classified, names: Names, mut csv: Csv) -> Result<()> {
    let by_class = classified.classes.iter().map(|class| format!("probability of {class}"));
    csv.row(texts(["name", "file", "class", "probability", "known_class", "refused"]).chain(by_class))?;
    let root =
        crate::read::path::common_root(classified.predictions.iter().map(|prediction| prediction.source.as_str()));
    for (i, call) in classified.predictions.iter().enumerate() {
        let [name, file] = [&call.name, &call.source[root..]].map(|name| names.show(Of::NewSpectrum, i, name));
        let [class, known, refused] =
            [&call.class, &call.known_class, &call.refused].map(|text| text.clone().unwrap_or_default());
        let chances = (0..classified.classes.len()).map(|class| optional(call.probabilities.get(class).copied()));
        csv.row(
            [name, file, class, optional(call.probability), known, names.reason(&refused)].into_iter().chain(chances),
        )?;
    }
    csv.finish()
}

pub fn sheet(study: &Study, mut csv: Csv) -> Result<()> {
    csv.row(["file", "class", "subject", "batch"])?;
    let (root, entries) = (study.root(), &study.entries);
    for (i, (entry, row)) in entries.iter().zip(&study.roster.rows).enumerate() {
        let shares_file = |other: usize| {
            other != i && entries.get(other).is_some_and(|other| other.origin.source == entry.origin.source)
        };
        let by_name = entry.origin.format == "matrix" || shares_file(i + 1) || shares_file(i.saturating_sub(1));
        let [class, subject, batch] =
            [&row.labels.class, &row.labels.subject, &row.labels.batch].map(|label| label.as_deref().unwrap_or(""));
        csv.row([if by_name { &entry.origin.name } else { &entry.origin.source[root..] }, class, subject, batch])?;
    }
    csv.finish()
}

pub fn codes(session: &mut Session, mut csv: Csv) -> Result<()> {
    let (checksums, study) = (session.checksums(), &session.study);
    let lists: [(Of, Vec<String>); 4] = [
        (Of::Subject, Cohort::of(study).subjects.into_iter().map(|subject| subject.name).collect()),
        (Of::Spectrum, study.entries.iter().map(|entry| entry.origin.name.clone()).collect()),
        (Of::NewSpectrum, session.classified.predictions.iter().map(|call| call.name.clone()).collect()),
        (Of::File, checksums.into_iter().map(|checksum| checksum.file).collect()),
    ];
    csv.row(["code", "name"])?;
    for (of, list) in lists {
        list.iter()
            .enumerate()
            .try_for_each(|(i, name)| csv.row([&Names { with_codes: true }.show(of, i, name), name]))?;
    }
    csv.finish()
}
