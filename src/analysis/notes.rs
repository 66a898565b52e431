//! What was done that the user did not ask for in so many words.

use crate::features::{Columns, Grid};
use crate::inputs::Inputs;
use crate::math::grouping::set_of;
use crate::method::{MethodSetting, scale_space};
use crate::recordings::{FlagCode, describe_mix};
use crate::spectrum::MzRange;
use crate::wording::{counted, listed};

pub fn notes(inputs: &Inputs, columns: &Columns) -> Vec<String> {
    let Inputs { dataset, settings, .. } = inputs;
    let mut notes: Vec<String> = Vec::new();
    let filtered = dataset.measurements.iter().filter(|one| one.has_flag(FlagCode::FilteredOut)).count();
    if filtered > 0 {
        notes.push(format!("{} not pass the filter.", counted(filtered, "spectrum does", "spectra do")));
    }
    let left_out = dataset.measurements.iter().filter(|one| !one.included && !one.is_set_aside()).count();
    if left_out > 0 {
        notes.push(format!("{} left out.", counted(left_out, "spectrum is", "spectra are")));
    }
    let lone = dataset.measurements.iter().filter(|measurement| measurement.has_flag(FlagCode::LoneSubject));
    let lone_classes = set_of(lone.filter_map(|measurement| measurement.labels.class.as_ref()));
    if !lone_classes.is_empty() {
        notes.push(format!("Set aside for having only one subject: {}.", listed(&Vec::from_iter(lone_classes))));
    }
    notes.extend(describe_mix(&dataset.kinds));
    let analysed = dataset.kinds.iter().find(|kind| kind.is_analysed);
    if let Some(other) =
        analysed.filter(|analysed| dataset.labelling.kind.is_some_and(|wanted| wanted != analysed.kind))
    {
        notes.push(format!(
            "The spectra cannot be read as the kind that was asked for, so they are analysed as {}.",
            other.title
        ));
    }
    notes.extend(dataset.files.readings.iter().filter_map(|reading| reading.loss.clone()));
    if dataset.label_source.classes_are_folders {
        notes.push("The classes are the names of the top folders.".into());
    }
    if dataset.cohort.subjects.iter().all(|subject| subject.measurements.len() == 1) && !dataset.cohort.is_paired() {
        notes.push(
            "Each spectrum counts as a subject of its own. If some are replicates, the figures are optimistic.".into(),
        );
    }
    if dataset.cohort.is_paired() {
        notes.push(
            "Some subjects have samples in more than one class. Each stays whole in one fold and is shuffled within \
             itself, and the figures count it once for each class."
                .into(),
        );
    }
    match columns.grid() {
        Some(grid) => notes.extend(on_profiles(inputs, grid, columns.zero_centred)),
        None if columns.bins().is_some() => notes
            .push("Peak lists need no baseline or smoothing. Their bins are fitted anew in each training fold.".into()),
        None => notes.push(
            "The table has no m/z axis, so baseline, smoothing, alignment and the components step are skipped.".into(),
        ),
    }
    if columns.grid().is_none() && settings.method.fixed().is_some_and(|method| method.is(&scale_space::METHOD)) {
        notes.push(
            "Scale space needs profiles to find its features. On these peaks only its PCA and SVM were run.".into(),
        );
    }
    if settings.method_settings.markers.is_some() && !settings.method.uses(MethodSetting::Markers) {
        notes.push("This method uses all peaks, so the number of markers has no effect.".into());
    }
    notes
}

fn on_profiles(inputs: &Inputs, grid: &Grid, zero_centred: bool) -> Vec<String> {
    let MzRange { low, high } = grid.axis.range();
    let all_start_lower = inputs.dataset.included().all(|one| one.signal().places().range().low < low - 1.0);
    let is_cut_unasked = all_start_lower && inputs.settings.preparation.min_mz.is_none();
    let reason = if is_cut_unasked { " Lower m/z is left out as matrix noise." } else { "" };
    let mut notes = vec![format!("The analysis covers m/z {low:.0} to {high:.0}.{reason}")];
    if zero_centred {
        notes.push(
            "The data are centred on zero, so the root, baseline, normalising and alignment are skipped by default."
                .into(),
        );
    }
    notes
}
