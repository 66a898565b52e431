//! Warnings about a run as a whole.

use super::Run;
use super::calls::{RunWarning, RunWarningCode};
use super::columns::FittedTable;
use crate::features::ColumnKind;
use crate::math::stats;
use crate::model::{Model, Traits};
use crate::recordings::Measurement;
use crate::spectrum::{Points, Ppm};
use crate::wording::{counted, listed, short_name, times};

/// Fewer subjects may all be odd for reasons of their own.
const FEWEST_SUBJECTS: usize = 4;
/// A run's median shift may differ from the training's by this many of its robust deviations.
const SHIFT_DEVIATIONS: f64 = 3.0;
/// Binning the same peaks anew moves a table's columns by less than this.
const SHIFT_OF_COLUMNS: Ppm = Ppm(200.0);
/// One training spectrum in ten lies beyond the usual distance. In a run that has drifted, this share does.
const DRIFTED_SHARE: f64 = 0.6;
/// The chance that a run like the training data draws a warning about its scale, or one about its markers.
const FALSE_ALARMS: f64 = 0.01;
/// Where totals are very even, a run can leave their range without a change of scale that matters.
const LEAST_CHANGE_OF_SCALE: f64 = 1.25;

pub fn warnings(model: &Model, spectra: &[&Measurement], run: &Run, tables: &[FittedTable]) -> Vec<RunWarning> {
    let outcomes = run.subjects.iter().flat_map(|subject| &subject.outcome.spectra);
    let traits: Vec<&Traits> = outcomes.filter_map(|spectrum| spectrum.traits.as_ref()).collect();
    let is_run = run.subjects.len() >= FEWEST_SUBJECTS;
    let in_scale = in_scale(model, run).filter(|_| is_run);
    // A change of scale moves the markers and the pattern too.
    let is_on_scale = is_run && in_scale.is_none();
    let found = [
        (RunWarningCode::MassDrift, in_mass(model, run).or_else(|| in_columns(tables))),
        (RunWarningCode::ScaleDrift, in_scale),
        (RunWarningCode::MarkerDrift, in_markers(model, run).filter(|_| is_on_scale)),
        (RunWarningCode::PatternDrift, in_pattern(model, &traits).filter(|_| is_on_scale)),
        (RunWarningCode::SeenInTraining, seen_in_training(model, spectra)),
    ];
    found.into_iter().filter_map(|(code, message)| Some(RunWarning { code, message: message? })).collect()
}

/// Only spectra that the model accepts bear witness: a foreign one fails to align, or does so by chance, at any calibration.
fn in_mass(model: &Model, run: &Run) -> Option<String> {
    let usual = model.precedent.mass_shifts?;
    let called = run.subjects.iter().filter(|subject| subject.outcome.together().call.is_ok());
    let accepted = called.clone().flat_map(|subject| &subject.outcome.spectra).filter(|one| one.outcome.call.is_ok());
    let alignments: Vec<_> = accepted.filter_map(|one| one.traits.as_ref()?.alignment.as_ref()).collect();
    let shifts: Vec<f64> = alignments.iter().filter_map(|alignment| alignment.shift_ppm).collect();
    if called.count() < FEWEST_SUBJECTS {
        return None;
    }
    let half_a_peak = match &model.pipeline.columns.kind {
        ColumnKind::Points(_) if (shifts.len() as f64) < 0.5 * usual.aligned * alignments.len() as f64 => {
            let message = "Most spectra of this run look like the training data, but could not be aligned with them. \
                           Check the calibration.";
            return Some(message.into());
        }
        ColumnKind::Points(grid) => 0.5e6 * grid.to_da(Points(grid.peak_width)) / grid.axis.mz()[grid.axis.len() / 2],
        ColumnKind::Bins(bins) => bins.tolerance.0,
        ColumnKind::Named(_) => return None,
    };
    let drift = stats::median(shifts.iter().copied()) - usual.median;
    let has_drifted = shifts.len() >= FEWEST_SUBJECTS && drift.abs() > half_a_peak.max(SHIFT_DEVIATIONS * usual.spread);
    has_drifted.then(|| shifted_by(drift, "Alignment has corrected that"))
}

fn in_columns(tables: &[FittedTable]) -> Option<String> {
    let moved =
        tables.iter().map(|table| &table.found).filter(|found| 2 * found.shifts_ppm.len() > found.columns.len());
    let mut drifts = moved.map(|found| stats::median(found.shifts_ppm.iter().copied()));
    let drift = drifts.find(|drift| drift.abs() > SHIFT_OF_COLUMNS.0)?;
    Some(shifted_by(drift, "The columns were matched with that in mind"))
}

fn shifted_by(drift_ppm: f64, remedy: &str) -> String {
    let side = if drift_ppm > 0.0 { "above" } else { "below" };
    format!(
        "This run's masses lie {:.0} ppm {side} those of the training data. {remedy}, but the instrument should be \
         calibrated.",
        drift_ppm.abs()
    )
}

fn in_scale(model: &Model, run: &Run) -> Option<String> {
    let usual = model.usual_level()?;
    let firsts =
        run.subjects.iter().filter_map(|subject| subject.outcome.spectra.iter().find_map(|one| one.traits.as_ref()));
    let levels: Vec<f64> = firsts.map(|traits| traits.level).filter(|&level| level > 0.0).collect();
    let ratios = levels.iter().map(|&level| usual.ratio_beyond(level));
    // The quartile that is nearer to the usual range, so that it is true of most of the run.
    let ratio = 1.0_f64.max(stats::quantile(ratios.clone(), 0.25)).min(stats::quantile(ratios, 0.75));
    let is_slight = (1.0 / LEAST_CHANGE_OF_SCALE..=LEAST_CHANGE_OF_SCALE).contains(&ratio);
    (!levels.is_empty() && !is_slight && usual.is_left_by(&levels, FALSE_ALARMS)).then(|| {
        format!(
            "In most of this run the intensities are at least {} than is usual in the training data, so its calls cannot be relied on. Export \
             it as the training data were, or train with a normalisation.",
            times(ratio)
        )
    })
}

fn in_markers(model: &Model, run: &Run) -> Option<String> {
    let watched = &model.precedent.watched;
    let mut moved = Vec::new();
    for (place, one) in watched.iter().enumerate() {
        let values = run.subjects.iter().filter_map(|subject| subject.outcome.together().watched.get(place).copied());
        if one.usual.is_left_by(&values.collect::<Vec<_>>(), FALSE_ALARMS / watched.len() as f64) {
            moved.push(short_name(&model.pipeline.columns.label_at(model.classifier.markers[one.marker].position)));
        }
    }
    (!moved.is_empty()).then(|| {
        format!(
            "In much of this run, {} beyond the range of every class in training: {}. That can push all calls one way. \
             Check how the run was measured and exported, and measure known samples beside it.",
            counted(moved.len(), "marker lies", "markers lie"),
            listed(&moved)
        )
    })
}

fn in_pattern(model: &Model, traits: &[&Traits]) -> Option<String> {
    let usual = model.precedent.usual_distance?;
    let distances = traits.iter().filter_map(|one| one.distance);
    let count = distances.clone().count();
    let beyond = distances.filter(|&distance| distance > usual).count();
    (beyond as f64 > DRIFTED_SHARE * count as f64).then(|| {
        format!(
            "The peak pattern has drifted: {beyond} of {count} spectra are less like their nearest class than nine in \
             ten training spectra were. The calls may be less reliable than the model's figure. Check the preparation \
             of the samples, and measure known ones beside them."
        )
    })
}

fn seen_in_training(model: &Model, spectra: &[&Measurement]) -> Option<String> {
    let seen = spectra.iter().filter(|spectrum| model.precedent.has_seen(spectrum)).count();
    (seen > 0).then(|| {
        let count = counted(seen, "of these spectra", "of these spectra");
        format!("The model was trained on {count}. Their calls, and any score, are better than new ones would be.")
    })
}
