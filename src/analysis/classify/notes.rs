//! Notes on how a run's labels and columns fit the model.

use crate::dataset::{Dataset, Measurement};
use crate::features::ColumnKind;
use crate::math::grouping::set_of;
use crate::model::Model;
use crate::prepare::MATCHING_PPM;
use crate::read::{Problem, Severity};
use crate::spectrum::Signal;
use crate::wording::listed;

/// Says so if the labels that came with the spectra are not just the model's classes.
pub fn on_labels(model: &Model, dataset: &Dataset, spectra: &[&Measurement]) -> Option<Problem> {
    let given = set_of(spectra.iter().filter_map(|one| one.labels.class.as_ref()));
    let (known, unknown): (Vec<&String>, Vec<&String>) = given.iter().partition(|class| model.classes.contains(class));
    let source = &dataset.label_source;
    if given.is_empty() || (known.is_empty() && source.classes_are_folders) {
        None
    } else if !unknown.is_empty() {
        Some(source.note(format!(
            "spectra labelled {} are not scored, since the model's classes are {}. Spell them alike if they are the same.",
            listed(&unknown),
            listed(&model.classes)
        )))
    } else if known.len() < model.classes.len() {
        Some(source.note(format!(
            "the labels cover only {}. A score needs two classes, and says nothing of any that is absent.",
            listed(&known)
        )))
    } else {
        None
    }
}

pub fn on_columns(model: &Model, first: &Measurement) -> Option<Problem> {
    let ColumnKind::Named(wanted) = &model.pipeline.columns.kind else { return None };
    let Signal::TableRow(row) = first.signal() else { return None };
    let present = set_of(row.columns.names().iter());
    let moved = wanted.names().iter().filter(|name| !present.contains(name)).count();
    let message = format!(
        "{moved} of the model's columns are not there by name, and were matched by m/z within {MATCHING_PPM} ppm."
    );
    (moved > 0).then(|| Problem::new(Severity::Note, &first.origin().source, message))
}
