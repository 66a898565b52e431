//! The result in two or three plain sentences.

use super::Evaluation;
use crate::error::counted;
use crate::method::Method;
use crate::validate::metrics::Estimate;

/// A shortfall in balanced accuracy that is beyond the noise of a typical study.
const NEAR: f64 = 0.04;

/// Halves round up, as they do in the page's own figures. `{:.0}` would round them to even.
pub fn percent(share: f64) -> String {
    format!("{}%", (100.0 * share).round())
}

pub fn with_interval(estimate: &Estimate) -> String {
    let [value, low, high] = [estimate.value, estimate.low, estimate.high].map(percent);
    format!("{value} (95% interval {}–{high})", low.trim_end_matches('%'))
}

pub fn verdict(evaluation: &Evaluation) -> String {
    let count = evaluation.markers.len();
    let subject = if evaluation.method.is_sparse() {
        format!("A fingerprint of {}", counted(count, "marker", "markers"))
    } else {
        format!("A model on {count} peaks")
    };
    let figure = format!(
        "{subject} was found; on subjects it had not seen, this procedure reached a balanced accuracy of {}, where guessing gives {}.",
        with_interval(&evaluation.metrics.balanced_accuracy),
        percent(1.0 / evaluation.classes.len() as f64)
    );
    let trust = match evaluation.warnings.first().map(|warning| warning.code.as_str()) {
        Some("not-better-than-chance") => "Do not rely on it: it cannot be told from chance.",
        Some("ungrouped-replicates") => {
            "Do not rely on it yet: replicates seem to count as separate subjects, which flatters the figure."
        }
        Some("confounded") => {
            "Treat it with caution: the classes were measured apart, so part of it may come from the measuring."
        }
        Some("recipe-saw-labels") => {
            "Treat it with caution: the preparation may have been chosen on these same subjects."
        }
        Some("too-few-subjects") => "Treat it as a first hint only: there are too few subjects to be sure.",
        _ => "That is better than chance, but it still needs confirming on an independent study.",
    };
    [Some(figure), Some(trust.into()), against_yardstick(evaluation)]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}

fn against_yardstick(evaluation: &Evaluation) -> Option<String> {
    let (dense, own) = (evaluation.yardstick.value, evaluation.balanced_accuracy);
    let ladder = evaluation.curve.iter().filter(|point| point.setting.markers.is_some());
    let best_short = ladder.map(|point| point.balanced_accuracy.value).max_by(f64::total_cmp);
    let is_spread = evaluation.yardstick.low > 1.0 / evaluation.classes.len() as f64
        && best_short.is_some_and(|best| best < dense - NEAR);
    let opening = format!("A ridge model on all peaks reaches {}", percent(dense));
    Some(match evaluation.method {
        _ if is_spread => {
            format!(
                "{opening}, and no short fingerprint by this method comes near it: the signal may be spread over many peaks."
            )
        }
        Method::Dense => return None,
        _ if own < dense - NEAR && best_short.is_some_and(|best| best >= dense - NEAR) => {
            format!("{opening}; another number of markers may come closer.")
        }
        _ if own < dense - NEAR => format!("{opening}, so this method misses part of the signal."),
        _ => format!("{opening}, so little or nothing is lost against it."),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_round_up() {
        assert_eq!(with_interval(&Estimate { value: 0.845, low: 0.625, high: 0.914 }), "85% (95% interval 63–91%)");
    }
}
