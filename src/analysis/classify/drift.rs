//! Warnings about a run as a whole.

use super::calls::{RunWarning, RunWarningCode};
use crate::dataset::Measurement;
use crate::math::stats;
use crate::model::{Model, SpectrumOutcome, SubjectOutcome};
use crate::spectrum::Points;
use crate::wording::counted;

/// Fewer subjects may all be odd for reasons of their own.
const FEWEST_SUBJECTS: usize = 4;
/// A run's median shift may differ from the training's by this many of its robust deviations, or half a peak width.
const SHIFT_DEVIATIONS: f64 = 3.0;
/// One training spectrum in ten lies beyond the usual distance. In a run that has drifted, this share does.
const DRIFTED_SHARE: f64 = 0.6;

pub fn warnings(model: &Model, spectra: &[&Measurement], subjects: &[SubjectOutcome]) -> Vec<RunWarning> {
    let outcomes: Vec<&SpectrumOutcome> = subjects.iter().flat_map(|subject| &subject.spectra).collect();
    let is_run = subjects.len() >= FEWEST_SUBJECTS;
    let found = [
        (RunWarningCode::MassDrift, in_mass(model, &outcomes).filter(|_| is_run)),
        (RunWarningCode::PatternDrift, in_pattern(model, &outcomes).filter(|_| is_run)),
        (RunWarningCode::SeenInTraining, seen_in_training(model, spectra)),
    ];
    found.into_iter().filter_map(|(code, message)| Some(RunWarning { code, message: message? })).collect()
}

fn in_mass(model: &Model, outcomes: &[&SpectrumOutcome]) -> Option<String> {
    let usual = model.precedent.mass_shifts?;
    let grid = model.pipeline.columns.grid()?;
    let alignments = outcomes.iter().filter_map(|outcome| outcome.alignment.as_ref());
    let shifts: Vec<f64> = alignments.clone().filter_map(|alignment| alignment.shift_ppm).collect();
    if (shifts.len() as f64) < 0.5 * usual.aligned * alignments.count() as f64 {
        let advice = "Check the calibration, and that these are the same kind of sample.";
        return Some(format!("Most spectra of this run could not be aligned with the training data. {advice}"));
    }
    let peak_width_ppm = 1e6 * grid.to_da(Points(grid.peak_width)) / grid.axis.mz()[grid.axis.len() / 2];
    let drift = stats::median(shifts.iter().copied()) - usual.median;
    (!shifts.is_empty() && drift.abs() > (SHIFT_DEVIATIONS * usual.spread).max(0.5 * peak_width_ppm)).then(|| {
        let side = if drift > 0.0 { "above" } else { "below" };
        format!(
            "This run's masses lie {:.0} ppm {side} those of the training data. Alignment has corrected that, but the \
             instrument should be calibrated.",
            drift.abs()
        )
    })
}

fn in_pattern(model: &Model, outcomes: &[&SpectrumOutcome]) -> Option<String> {
    let usual = model.precedent.usual_distance?;
    let distances = outcomes.iter().filter_map(|outcome| outcome.distance);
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
