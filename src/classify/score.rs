//! The model on a separate labelled study, by subject.

use super::Run;
use crate::math::stats;
use crate::model::Model;
use crate::validate::{Call, Decided, Decision, Estimate, Judged, MOST_CLASSES_IN_DETAIL, Metrics, PredictiveValues};
use crate::wording::{counted, listed};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Score {
    /// Labelled subjects that got a call.
    pub subjects: usize,
    /// Labelled spectra that were refused.
    pub refused: usize,
    /// Of the subjects that got a call. A class in which none did counts as all wrong in the balanced accuracy.
    pub metrics: Metrics,
    /// Labelled subjects that got no call.
    #[serde(default)]
    pub refused_subjects: usize,
    /// Each class that has labelled subjects.
    #[serde(default)]
    pub by_class: Vec<ClassCount>,
    /// The balanced accuracy with refused subjects counted as wrong. `None` in a project from before version 3.
    #[serde(default)]
    pub refusals_as_wrong: Option<Estimate>,
    #[serde(default)]
    pub decided: Option<Decided>,
    #[serde(default)]
    pub predictive_values: Option<PredictiveValues>,
}

/// Both count subjects.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ClassCount {
    pub class: String,
    pub labelled: usize,
    pub refused: usize,
}

/// A subject whose class is known.
pub struct Labelled<'a> {
    pub truth: usize,
    /// `None` if it was refused.
    pub call: Option<&'a Call>,
    pub refused_spectra: usize,
}

impl Score {
    pub fn of(model: &Model, run: &Run) -> Option<Self> {
        let labelled = run.subjects.iter().filter_map(|subject| {
            Some(Labelled {
                truth: subject.known_class?,
                call: subject.outcome.together().call.as_ref().ok(),
                refused_spectra: subject.outcome.spectra.iter().filter(|one| one.outcome.call.is_err()).count(),
            })
        });
        let is_library = model.classifier.library().is_some();
        Self::of_calls(&model.classes, &model.decision, is_library, &labelled.collect::<Vec<_>>())
    }

    /// `None` unless subjects of two classes are labelled, and some subject was called.
    pub fn of_calls(names: &[String], decision: &Decision, is_library: bool, subjects: &[Labelled]) -> Option<Self> {
        let judged = subjects.iter().filter_map(|one| Some(Judged { truth: one.truth, call: one.call? }));
        let judged: Vec<Judged> = judged.collect();
        let refused_classes: Vec<usize> =
            subjects.iter().filter(|one| one.call.is_none()).map(|one| one.truth).collect();
        let classes = names.len();
        let called = stats::counts(&judged.iter().map(|one| one.truth).collect::<Vec<_>>(), classes);
        let refused = stats::counts(&refused_classes, classes);
        let by_class = (0..classes).map(|class| ClassCount {
            class: names[class].clone(),
            labelled: called[class] + refused[class],
            refused: refused[class],
        });
        let by_class: Vec<ClassCount> = by_class.filter(|class| class.labelled > 0).collect();
        if by_class.len() < 2 || judged.is_empty() {
            return None;
        }

        let mut metrics = match is_library && classes > MOST_CLASSES_IN_DETAIL {
            true => Metrics::of_accuracy(accuracy_with_wrong(&judged, &[])?),
            false => Metrics::of(std::slice::from_ref(&judged), classes, decision.positive),
        };
        let of_lost_classes: Vec<usize> = refused_classes.iter().copied().filter(|&class| called[class] == 0).collect();
        if !of_lost_classes.is_empty() {
            metrics.balanced_accuracy = accuracy_with_wrong(&judged, &of_lost_classes)?;
        }
        Some(Self {
            subjects: judged.len(),
            refused: subjects.iter().map(|one| one.refused_spectra).sum(),
            metrics,
            refused_subjects: refused_classes.len(),
            by_class,
            refusals_as_wrong: accuracy_with_wrong(&judged, &refused_classes),
            decided: decision.limits.as_ref().and_then(|limits| Decided::of(limits.max_error, &judged, classes, 1)),
            predictive_values: None,
        })
    }

    /// `None` if no subject was refused.
    pub fn refusals_in_words(&self) -> Option<String> {
        let figure = self.refusals_as_wrong.filter(|_| self.refused_subjects > 0)?;
        let lost: Vec<&String> =
            self.by_class.iter().filter(|one| one.refused == one.labelled).map(|one| &one.class).collect();
        let of_lost = if lost.is_empty() { String::new() } else { format!(", among them all of {}", listed(&lost)) };
        Some(format!(
            "{} refused{of_lost}. With those counted as wrong, the balanced accuracy is {}.",
            counted(self.refused_subjects, "labelled subject was", "labelled subjects were"),
            figure.in_words()
        ))
    }
}

/// `wrong` holds the classes of further subjects, which all count as wrong.
fn accuracy_with_wrong(judged: &[Judged], wrong: &[usize]) -> Option<Estimate> {
    let called = judged.iter().map(|one| (one.truth, one.is_right()));
    let (truth, are_right): (Vec<usize>, Vec<bool>) = called.chain(wrong.iter().map(|&class| (class, false))).unzip();
    Estimate::of_balanced_accuracy(&truth, &are_right)
}
