//! Figures of merit over subjects, with 95% intervals.

use super::Call;
use crate::math::stats;
use serde::{Deserialize, Serialize};

const Z: f64 = 1.959_964;
/// ROC curves are averaged at this many even steps of the false positive rate.
pub const ROC_STEPS: usize = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// Wilson's interval for a share of `count` subjects.
    pub fn of_share(value: f64, count: f64) -> Self {
        Self::by_score(value, &|share| share * (1.0 - share) / count)
    }

    /// Newcombe's interval (2006, method 5), on the variance of Hanley and McNeil.
    pub fn of_auc(value: f64, positives: f64, negatives: f64) -> Self {
        let others = 0.5 * (positives + negatives) - 1.0;
        Self::by_score(value, &|a| {
            a * (1.0 - a) * (1.0 + others * ((1.0 - a) / (2.0 - a) + a / (1.0 + a))) / (positives * negatives)
        })
    }

    /// The true values from which `value` is no more than Z of their own standard errors away.
    fn by_score(value: f64, variance: &dyn Fn(f64) -> f64) -> Self {
        let low = stats::bisect(0.0, value, |truth| truth + Z * variance(truth).sqrt() - value);
        Self { value, low, high: stats::bisect(value, 1.0, |truth| truth - Z * variance(truth).sqrt() - value) }
    }

    /// A fold trains on fewer subjects than the final model, which may so do better. The upper limit allows for an
    /// error that falls as 1/n. The value and the lower limit stay as they were measured.
    pub fn of_final_model(self, folds: usize) -> Self {
        Self { high: self.high + (1.0 - self.high) / folds as f64, ..self }
    }

    /// The mean of independent estimates, by the method of variance estimates recovery (Zou and Donner 2008).
    pub fn mean(parts: &[Self]) -> Self {
        let count = parts.len().max(1) as f64;
        let reach = |side: fn(&Self) -> f64| {
            parts.iter().map(|part| (side(part) - part.value).powi(2)).sum::<f64>().sqrt() / count
        };
        let value = parts.iter().map(|part| part.value).sum::<f64>() / count;
        Self { value, low: value - reach(|part| part.low), high: value + reach(|part| part.high) }
    }
}

/// Counts of subjects by true class, then by called class. Over repeats, the mean counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Confusion(pub Vec<Vec<f64>>);

impl Confusion {
    pub fn of(classes: usize, repeats: usize, truth_and_call: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut counts = vec![vec![0.0; classes]; classes];
        truth_and_call.into_iter().for_each(|(truth, called)| counts[truth][called] += 1.0);
        counts.iter_mut().flatten().for_each(|count| *count /= repeats as f64);
        Self(counts)
    }

    fn size(&self, class: usize) -> f64 {
        self.0[class].iter().sum()
    }

    /// Each present class's share of right calls, and its size.
    fn recalls(&self) -> impl Iterator<Item = (f64, f64)> {
        (0..self.0.len())
            .filter(|&class| self.size(class) > 0.0)
            .map(|class| (self.0[class][class] / self.size(class), self.size(class)))
    }

    pub fn balanced_accuracy(&self) -> f64 {
        stats::mean(&self.recalls().map(|recall| recall.0).collect::<Vec<_>>())
    }

    pub fn standard_error(&self) -> f64 {
        self.recalls().map(|(share, size)| share * (1.0 - share) / size).sum::<f64>().sqrt()
            / self.recalls().count().max(1) as f64
    }

    pub fn estimate(&self) -> Estimate {
        Estimate::mean(&self.recalls().map(|(share, size)| Estimate::of_share(share, size)).collect::<Vec<_>>())
    }

    /// The shares of the positive class that were missed, and of the others that were called positive.
    pub fn false_rates(&self, positive: usize) -> (f64, f64) {
        let false_alarms: f64 =
            (0..self.0.len()).filter(|&class| class != positive).map(|class| self.0[class][positive]).sum();
        (
            1.0 - self.0[positive][positive] / self.size(positive).max(1e-9),
            false_alarms / self.others(positive).max(1e-9),
        )
    }

    fn others(&self, positive: usize) -> f64 {
        (0..self.0.len()).filter(|&class| class != positive).map(|class| self.size(class)).sum()
    }
}

/// The corners of the ROC curve, as false and true positive rates. Ties give a slope.
fn roc_corners(scores: &[f64], targets: &[bool]) -> Vec<(f64, f64)> {
    let positives = targets.iter().filter(|&&target| target).count();
    let (mut alarms, mut hits, mut corners) = (0, 0, vec![(0.0, 0.0)]);
    for tied in stats::descending(scores).chunk_by(|&a, &b| scores[a] == scores[b]) {
        tied.iter().for_each(|&i| if targets[i] { hits += 1 } else { alarms += 1 });
        corners.push((
            f64::from(alarms) / (targets.len() - positives).max(1) as f64,
            f64::from(hits) / positives.max(1) as f64,
        ));
    }
    corners
}

pub fn auc(scores: &[f64], targets: &[bool]) -> f64 {
    roc_corners(scores, targets)
        .windows(2)
        .map(|pair| (pair[1].0 - pair[0].0) * 0.5 * (pair[0].1 + pair[1].1))
        .sum::<f64>()
        .min(1.0)
}

fn roc(scores: &[f64], targets: &[bool]) -> Vec<f64> {
    let (alarms, hits): (Vec<f64>, Vec<f64>) = roc_corners(scores, targets).into_iter().unzip();
    (0..=ROC_STEPS).map(|step| stats::interpolate(&alarms, &hits, step as f64 / ROC_STEPS as f64 + 1e-12)).collect()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Metrics {
    pub balanced_accuracy: Estimate,
    /// Of the positive class against the rest, if both are present.
    pub sensitivity: Option<Estimate>,
    pub specificity: Option<Estimate>,
    /// The mean over classes, each against the rest.
    pub auc: Option<Estimate>,
    pub confusion: Confusion,
    /// For each class, the true positive rates, averaged vertically over the repeats.
    pub roc: Vec<Vec<f64>>,
}

impl Metrics {
    /// Each repeat holds the true class and the call of every subject. Repeats steady a value, but do not narrow its interval.
    pub fn of(repeats: &[Vec<(usize, &Call)>], classes: usize, positive: usize) -> Self {
        let confusion =
            Confusion::of(classes, repeats.len(), repeats.iter().flatten().map(|(truth, call)| (*truth, call.class)));
        let (mut rocs, mut areas) = (vec![vec![0.0; ROC_STEPS + 1]; classes], Vec::new());
        for (class, mean_roc) in rocs.iter_mut().enumerate() {
            let mut area = 0.0;
            for repeat in repeats {
                let (scores, targets): (Vec<f64>, Vec<bool>) =
                    repeat.iter().map(|(truth, call)| (call.log_odds[class], *truth == class)).unzip();
                area += auc(&scores, &targets);
                crate::math::vector::add_scaled(mean_roc, 1.0 / repeats.len() as f64, &roc(&scores, &targets));
            }
            if confusion.size(class) > 0.0 && confusion.others(class) > 0.0 {
                areas.push(Estimate::of_auc(
                    area / repeats.len() as f64,
                    confusion.size(class),
                    confusion.others(class),
                ));
            }
        }
        // The classes' areas rest on the same subjects, so their limits are averaged, and not combined as independent.
        let mean = |part: fn(&Estimate) -> f64| stats::mean(&areas.iter().map(part).collect::<Vec<_>>());
        let (missed, false_alarms) = confusion.false_rates(positive);
        let share = |value: f64, count: f64| (count > 0.0).then(|| Estimate::of_share(value.clamp(0.0, 1.0), count));
        Self {
            balanced_accuracy: confusion.estimate(),
            sensitivity: share(1.0 - missed, confusion.size(positive)),
            specificity: share(1.0 - false_alarms, confusion.others(positive)),
            auc: (!areas.is_empty()).then(|| Estimate {
                value: mean(|area| area.value),
                low: mean(|area| area.low),
                high: mean(|area| area.high),
            }),
            confusion,
            roc: rocs,
        }
    }
}
