//! Scores the final model, once, on the rows that were kept out of everything.

use super::{Run, Score, call_subjects};
use crate::dataset::{Dataset, Purpose};
use crate::error::Result;
use crate::inputs::Inputs;
use crate::math::grouping::set_of;
use crate::model::Model;
use crate::pool::Pool;
use crate::recordings::{FlagCode, Measurement};
use crate::wording::{counted, listed};
use std::sync::Arc;

#[derive(Default)]
pub struct LastTest {
    pub score: Option<Score>,
    /// It has labelled subjects, and the model called none of them.
    pub is_wholly_refused: bool,
    /// What was kept out, and whatever could not be scored.
    pub notes: Vec<String>,
}

pub async fn take(pool: &Pool, inputs: &Inputs, model: &Model) -> Result<LastTest> {
    let study = &inputs.dataset;
    let Some(kept) = study.for_last_test() else { return Ok(LastTest::default()) };
    let mut notes = vec![format!(
        "{} kept for the last test, and took no part in preparing, choosing or validating.",
        counted(kept.cohort.distinct_subjects(), "subject was", "subjects were")
    )];
    notes.extend(straddling(study, &kept));
    let unknown: Vec<&String> = kept.cohort.class_names.iter().filter(|class| !model.classes.contains(class)).collect();
    if !unknown.is_empty() {
        notes.push(format!(
            "Only the last test has {}, which the model cannot know and is not scored on.",
            listed(&unknown)
        ));
    }
    let copies = copies_of_training(study, &kept);
    let mut labelling = kept.labelling.clone();
    for copy in &copies {
        labelling.edits.entry(copy.origin().key()).or_default().included = Some(false);
    }
    if !copies.is_empty() {
        notes.push(format!(
            "{} of a training spectrum, and so not scored.",
            counted(copies.len(), "spectrum of the last test is a copy", "spectra of the last test are each a copy")
        ));
    }
    let scored =
        if copies.is_empty() { kept } else { Arc::new(study.relabelled(labelling)).for_purpose(Purpose::LastTest) };
    let run = call_subjects(pool, model, &scored).await?;
    let mut score = Score::of(model, &run);
    if let Some(score) = &mut score {
        score.predictive_values = score.metrics.predictive_values(inputs.settings.validation.prevalence);
    }
    let outcomes = rights_and_wrongs(&run);
    let called = outcomes.iter().flatten().count();
    if score.is_none() && called > 0 {
        let right = outcomes.iter().filter(|&&outcome| outcome == Some(true)).count();
        notes.push(format!(
            "The last test has only one class. {right} of its {} were called rightly.",
            counted(outcomes.len(), "subject", "subjects")
        ));
    }
    notes.extend(score.as_ref().and_then(Score::refusals_in_words).map(|words| format!("In the last test, {words}")));
    Ok(LastTest { score, is_wholly_refused: called == 0 && !outcomes.is_empty(), notes })
}

/// For each subject of a known class, whether its call is right. `None` if it was refused.
fn rights_and_wrongs(run: &Run) -> Vec<Option<bool>> {
    let labelled = run.subjects.iter().filter_map(|subject| Some((subject.known_class?, subject.outcome.together())));
    labelled.map(|(truth, outcome)| outcome.call.as_ref().ok().map(|call| call.class == truth)).collect()
}

fn copies_of_training<'a>(study: &Dataset, kept: &'a Dataset) -> Vec<&'a Measurement> {
    let hash = |one: &Measurement| one.recording.summary.can_be_told_apart().then_some(one.recording.summary.hash);
    let trained_on = set_of(study.included().filter_map(hash));
    kept.included().filter(|one| hash(one).is_some_and(|hash| trained_on.contains(&hash))).collect()
}

fn straddling(study: &Dataset, kept: &Dataset) -> Option<String> {
    let tested = set_of(kept.included().filter_map(|one| one.labels.subject.as_ref()));
    let elsewhere = study.measurements.iter().filter(|one| one.has_flag(FlagCode::SubjectInLastTest));
    let subjects = set_of(elsewhere.filter_map(|one| one.labels.subject.as_ref().filter(|name| tested.contains(name))));
    (!subjects.is_empty()).then(|| {
        format!("{} other spectra too, which are left out.", counted(subjects.len(), "of them has", "of them have"))
    })
}
