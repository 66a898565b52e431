//! How many of the markers are confirmed, and what that is worth in this study.

use super::evaluation::Evaluation;
use crate::fingerprint::MarkerRow;
use crate::markers::MAX_ERROR;
use crate::validate::{CrossValidation, Rival};
use crate::warning::WarningCode;
use crate::wording::{counted, percent};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Confirmation {
    pub confirmed: usize,
    pub supporting: usize,
    /// The chance that any confirmed marker is false is at most this.
    pub max_error: f64,
    /// What the classes were compared within, if anything.
    pub within: Option<String>,
    /// The samples that could be compared so, and those that had no other class beside them.
    pub compared: usize,
    pub left_out: usize,
    /// Why none could be confirmed, whatever the spectra hold. It completes "since …".
    pub obstacle: Option<String>,
    /// The markers that each training set confirms, with no others. A fold that confirms none guesses.
    pub alone: Option<Rival>,
    /// All of it in words.
    pub summary: String,
}

impl Confirmation {
    /// `None` unless the markers were tested. The summary waits for the warnings.
    pub(super) fn of(markers: &[MarkerRow], validation: &CrossValidation, within: Option<String>) -> Option<Self> {
        markers.first()?.confirmed?;
        let confirmed = markers.iter().filter(|marker| marker.confirmed == Some(true)).count();
        let experiment = validation.experiment;
        let compared = experiment.comparable_rows();
        let obstacle = within.as_ref().filter(|_| compared == 0).map(|within| format!("{within} holds one class only"));
        Some(Self {
            confirmed,
            supporting: markers.len() - confirmed,
            max_error: MAX_ERROR,
            alone: validation.confirmed_alone().filter(|_| obstacle.is_none()),
            within,
            compared,
            left_out: experiment.classes.of.len() - compared,
            obstacle,
            summary: String::new(),
        })
    }

    /// For the verdict.
    pub fn in_brief(&self) -> String {
        let all = counted(self.confirmed + self.supporting, "marker", "markers");
        let limit = percent(self.max_error);
        match (&self.obstacle, self.confirmed, self.supporting) {
            (Some(obstacle), ..) => format!("No marker can be confirmed, since {obstacle}."),
            (None, 0, 1) => "The one marker is not confirmed: it is not sure to be more than noise.".into(),
            (None, 0, _) => format!("None of the {all} is confirmed: no single one is sure to be more than noise."),
            (None, 1, 0) => format!("The one marker is confirmed: the chance that it is false is at most {limit}."),
            (None, 1, _) => format!("One of the {all} is confirmed: the chance that it is false is at most {limit}."),
            (None, _, 0) => format!("All {all} are confirmed: the chance that any is false is at most {limit}."),
            (None, count, _) => {
                format!("{count} of the {all} are confirmed: the chance that any of those is false is at most {limit}.")
            }
        }
    }

    pub fn alone_in_words(&self) -> Option<String> {
        let alone = self.alone.filter(|_| self.confirmed > 0)?;
        Some(format!(
            "The confirmed ones alone, chosen again in each fold, reached {}.",
            alone.balanced_accuracy.in_words()
        ))
    }

    fn in_full(&self, caveat: Option<String>) -> String {
        let mut sentences = vec![self.in_brief()];
        sentences.extend(caveat);
        if self.obstacle.is_none() {
            let within = self.within.as_ref().map(|within| format!(" within {within}")).unwrap_or_default();
            sentences.push(format!("To be confirmed, a marker must add more than the best of all peaks does once the classes are shuffled{within}."));
        }
        if self.obstacle.is_none() && self.left_out > 0 {
            let all = self.compared + self.left_out;
            sentences.push(format!(
                "Only {} of the {all} samples have another class beside them there, and count for this.",
                self.compared
            ));
        }
        if self.supporting > 0 {
            sentences.push("A supporting marker stays in the model, but may well be noise.".into());
        }
        sentences.extend(self.alone_in_words());
        sentences.join(" ")
    }
}

/// Shuffles only tell a difference from luck, and not what it comes from.
pub fn caveat(evaluation: &Evaluation) -> Option<String> {
    evaluation
        .confirmation
        .as_ref()
        .filter(|one| one.confirmed > 0 && evaluation.has_warning(WarningCode::Confounded))?;
    Some(format!("A confirmed marker may still show the {} and not the class.", evaluation.conditions.first()?.name))
}

/// Once the warnings are known. Replicates that count as subjects would get noise confirmed, so then nothing is.
pub fn settle(evaluation: &mut Evaluation) {
    let has_replicates = evaluation.has_warning(WarningCode::UngroupedReplicates);
    if let Some(confirmation) = evaluation.confirmation.as_mut().filter(|_| has_replicates) {
        confirmation.obstacle = Some("replicates seem to count as separate subjects".into());
        confirmation.supporting += std::mem::take(&mut confirmation.confirmed);
        confirmation.alone = None;
        for marker in &mut evaluation.markers {
            marker.confirmed = Some(false);
            marker.p = None;
            marker.p_alone = None;
        }
    }
    let caveat = caveat(evaluation);
    if let Some(confirmation) = &mut evaluation.confirmation {
        confirmation.summary = confirmation.in_full(caveat);
    }
}
