//! The result in two or three plain sentences.

use super::evaluation::Evaluation;
use crate::method::Method;
use crate::warning::WarningCode;
use crate::wording::{counted, percent};

/// A shortfall in balanced accuracy that is beyond the noise of a typical study.
const NEAR: f64 = 0.04;

pub fn verdict(evaluation: &Evaluation) -> String {
    let mut sentences = vec![figure(evaluation), advice(evaluation).into()];
    sentences.extend(against_yardstick(evaluation));
    sentences.join(" ")
}

fn figure(evaluation: &Evaluation) -> String {
    let count = evaluation.markers.len();
    let found = if evaluation.method.is_sparse {
        format!("A fingerprint of {}", counted(count, "marker", "markers"))
    } else {
        format!("A model on {count} peaks")
    };
    format!(
        "{found} was found; on subjects it had not seen, this procedure reached a balanced accuracy of {}, \
         where guessing gives {}.",
        evaluation.metrics.balanced_accuracy.in_words(),
        percent(evaluation.chance())
    )
}

fn advice(evaluation: &Evaluation) -> &'static str {
    match evaluation.warnings.first().map(|warning| warning.code) {
        Some(WarningCode::NotBetterThanChance) => "Do not rely on it: it cannot be told from chance.",
        Some(WarningCode::UngroupedReplicates) => {
            "Do not rely on it yet: replicates seem to count as separate subjects, which flatters the figure."
        }
        Some(WarningCode::Confounded) => {
            "Treat it with caution: the classes were measured apart, so part of it may come from the measuring."
        }
        Some(WarningCode::RecipeSawLabels) => {
            "Treat it with caution: the preparation may have been chosen on these same subjects."
        }
        Some(WarningCode::TooFewSubjects) => "Treat it as a first hint only: there are too few subjects to be sure.",
        _ => "That is better than chance, but it still needs confirming on an independent study.",
    }
}

fn against_yardstick(evaluation: &Evaluation) -> Option<String> {
    let yardstick = evaluation.yardstick;
    let near_enough = yardstick.value - NEAR;
    let short_lists = evaluation.curve.iter().filter(|point| point.hyperparameters.markers.is_some());
    let best_short_list = short_lists.map(|point| point.balanced_accuracy.value).max_by(f64::total_cmp);
    let is_spread = yardstick.low > evaluation.chance() && best_short_list.is_some_and(|best| best < near_enough);
    let ending = if is_spread {
        ", and no short fingerprint by this method comes near it: the signal may be spread over many peaks."
    } else if evaluation.method == Method::YARDSTICK {
        return None;
    } else if evaluation.balanced_accuracy >= near_enough {
        ", so little or nothing is lost against it."
    } else if best_short_list.is_some_and(|best| best >= near_enough) {
        "; another number of markers may come closer."
    } else {
        ", so this method misses part of the signal."
    };
    Some(format!("A ridge model on all peaks reaches {}{ending}", percent(yardstick.value)))
}
