//! What is to be said of each subject's call.

use super::calls::Prediction;
use crate::model::{Model, SpectrumOutcome, SubjectOutcome, Traits};
use crate::recordings::Measurement;
use crate::validate::Call;
use crate::wording::{counted, listed, percent, percent_in_full, quoted, times};

/// Where no error is stated. A call under this probability is wrong more than one time in four.
const SURE_ENOUGH: f64 = 0.75;
/// A subject's spectra may lie this many times as far from their class as is usual in training.
const UNUSUAL_DISTANCE: f64 = 1.5;
/// Its intensities may lie this many times beyond the usual range.
const UNUSUAL_LEVEL: f64 = 3.0;

pub fn agreeing(outcome: &SubjectOutcome) -> usize {
    let Ok(together) = &outcome.together().call else { return 0 };
    let in_mean = outcome.spectra.iter().filter(|spectrum| spectrum.is_in_mean);
    in_mean.filter(|one| one.outcome.call.as_ref().is_ok_and(|call| call.class == together.class)).count()
}

pub fn doubts(model: &Model, outcome: &SubjectOutcome) -> Vec<String> {
    let Ok(call) = &outcome.together().call else { return Vec::new() };
    let in_mean = outcome.spectra.iter().filter(|spectrum| spectrum.is_in_mean);
    let traits: Vec<&Traits> = in_mean.filter_map(|spectrum| spectrum.traits.as_ref()).collect();
    let found = [
        too_unsure(model, call),
        disagreement(model, call, outcome),
        unusual_pattern(model, &traits),
        unusual_level(model, &traits),
        not_aligned(model, &traits),
    ];
    found.into_iter().flatten().collect()
}

fn too_unsure(model: &Model, call: &Call) -> Option<String> {
    let Some(limits) = &model.decision.limits else {
        let probability = call.probability(call.class);
        return (probability < SURE_ENOUGH).then(|| format!("its probability is only {}", percent(probability)));
    };
    let rivals = limits.not_ruled_out(&call.log_odds).filter(|&class| class != call.class);
    let rivals: Vec<&String> = rivals.map(|class| &model.classes[class]).collect();
    call.is_undecided.then(|| {
        format!("{} cannot be ruled out at an error of {}", listed(&rivals), percent_in_full(limits.max_error))
    })
}

/// A spectrum that was left out of the mean for being unlike the others counts too: it may be another patient's.
fn disagreement(model: &Model, call: &Call, outcome: &SubjectOutcome) -> Option<String> {
    let used = outcome.spectra.iter().filter(|spectrum| spectrum.is_in_mean).count();
    let own_calls = outcome.spectra.iter().flat_map(|SpectrumOutcome { outcome, .. }| &outcome.call);
    let mut dissents = own_calls.filter(|own| own.class != call.class);
    match dissents.find(|own| own.probability(own.class) >= SURE_ENOUGH) {
        Some(own) => Some(format!(
            "one of its spectra alone is {}, with a probability of {}",
            quoted(&model.classes[own.class]),
            percent(own.probability(own.class).min(0.99))
        )),
        None if 3 * agreeing(outcome) < 2 * used => {
            Some(format!("only {} of its {used} spectra agree", agreeing(outcome)))
        }
        None => None,
    }
}

fn unusual_pattern(model: &Model, traits: &[&Traits]) -> Option<String> {
    let nearest = traits.iter().filter_map(|one| one.distance).reduce(f64::min)?;
    (nearest > UNUSUAL_DISTANCE * model.precedent.usual_distance?)
        .then(|| "its peaks are less like any class than the training spectra were".into())
}

fn unusual_level(model: &Model, traits: &[&Traits]) -> Option<String> {
    let level = traits.iter().map(|one| one.level).sum::<f64>() / traits.len() as f64;
    let ratio = model.usual_level()?.ratio_beyond(level);
    let is_usual = (1.0 / UNUSUAL_LEVEL..=UNUSUAL_LEVEL).contains(&ratio);
    (!is_usual).then(|| format!("its intensities are {} than is usual in training", times(ratio)))
}

/// That only says something where most training spectra could be.
fn not_aligned(model: &Model, traits: &[&Traits]) -> Option<String> {
    let is_expected = model.precedent.mass_shifts?.aligned > 0.5;
    let has_failed = traits.iter().all(|one| one.alignment.as_ref().is_some_and(|found| found.shift_ppm.is_none()));
    (is_expected && has_failed).then(|| "its peaks could not be aligned with those of the training data".into())
}

pub fn notes(model: &Model, spectra: &[&Measurement], predictions: &[&Prediction], used: usize) -> Vec<String> {
    let mut notes = Vec::new();
    for prediction in predictions.iter().filter(|prediction| prediction.is_left_out && used > 0) {
        let reason = if prediction.answer.refused.is_some() { "was refused" } else { "is unlike the others" };
        notes.push(format!("{} {reason}, and is not in the mean", quoted(&prediction.name)));
    }
    let usual = model.precedent.replicates;
    if (1..usual).contains(&used) {
        notes.push(format!("{}, where training had {usual}", counted(used, "spectrum", "spectra")));
    }
    if spectra.iter().any(|spectrum| model.precedent.has_seen(spectrum)) {
        notes.push("the model was trained on it".into());
    }
    notes
}
