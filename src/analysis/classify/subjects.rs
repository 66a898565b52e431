//! Which of a run's spectra belong together, and what is to be said of each subject's call.

use super::calls::Prediction;
use crate::dataset::{Dataset, FlagCode, Labelling, Measurement};
use crate::math::grouping::groups_by;
use crate::model::{Model, SubjectOutcome};
use crate::wording::{counted, percent, quoted};

/// A call under this probability is wrong more than one time in four.
const SURE_ENOUGH: f64 = 0.75;
/// A subject's spectra may lie this many times as far from their class as is usual in training.
const UNUSUAL: f64 = 1.5;

/// The run under the model's rule for subjects, unless it has its own or the rule makes groups that training never had.
pub fn regrouped(model: &Model, dataset: &Dataset) -> Option<Dataset> {
    let precedent = &model.precedent;
    let rule = precedent.subject_rule.clone()?;
    if dataset.labelling.subject_rule.is_some() || dataset.measurements.iter().any(|one| one.labels.subject.is_some()) {
        return None;
    }
    let regrouped = dataset.relabelled(Labelling { subject_rule: Some(rule), ..dataset.labelling.clone() });
    let largest = groups(&regrouped).iter().map(Vec::len).max()?;
    (2..=precedent.most_replicates + 1).contains(&largest).then_some(regrouped)
}

/// The positions of each subject's spectra, without those that the user has left out.
pub fn groups(dataset: &Dataset) -> Vec<Vec<usize>> {
    let wanted = dataset.measurements.iter().enumerate().filter(|(_, one)| {
        let wish = dataset.labelling.wish_for(one.origin()).or(one.labels.included);
        wish.unwrap_or(!one.has_flag(FlagCode::ClassLeftOut))
    });
    groups_by(wanted.map(|(index, one)| ((&one.labels.class, one.subject_key()), index)))
}

pub fn agreeing(outcome: &SubjectOutcome) -> usize {
    let Ok(together) = &outcome.together().call else { return 0 };
    let in_mean = outcome.spectra.iter().filter(|spectrum| spectrum.is_in_mean);
    in_mean.filter(|one| one.outcome.call.as_ref().is_ok_and(|call| call.class == together.class)).count()
}

pub fn doubts(model: &Model, outcome: &SubjectOutcome) -> Vec<String> {
    let Ok(call) = &outcome.together().call else { return Vec::new() };
    let mut doubts = Vec::new();
    let probability = call.probability(call.class);
    if probability < SURE_ENOUGH {
        doubts.push(format!("its probability is only {}", percent(probability)));
    }
    let in_mean = outcome.spectra.iter().filter(|spectrum| spectrum.is_in_mean);
    let used = in_mean.clone().count();
    if 3 * agreeing(outcome) < 2 * used {
        doubts.push(format!("only {} of its {used} spectra agree", agreeing(outcome)));
    }
    let nearest = in_mean.filter_map(|spectrum| spectrum.distance).reduce(f64::min);
    if nearest.zip(model.precedent.usual_distance).is_some_and(|(nearest, usual)| nearest > UNUSUAL * usual) {
        doubts.push("its peaks are less like any class than the training spectra were".into());
    }
    doubts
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
