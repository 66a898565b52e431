//! Figures of merit over subjects, with 95% intervals.

use super::confusion::Confusion;
use super::decision::Call;
use super::predictive::{Detection, PredictiveValues};
use super::roc::{self, Roc};
use crate::math::estimate::Estimate;
use crate::math::vector::add_scaled;
use serde::{Deserialize, Serialize};

/// A library with more classes gets no figures for each class or pair of classes.
pub const MOST_CLASSES_IN_DETAIL: usize = 200;

/// A call beside the truth.
#[derive(Clone, Copy)]
pub struct Judged<'a> {
    pub truth: usize,
    pub call: &'a Call,
}

impl Judged<'_> {
    pub fn is_right(&self) -> bool {
        self.truth == self.call.class
    }

    pub fn confusion<'a>(
        judged: impl IntoIterator<Item = &'a Judged<'a>>,
        classes: usize,
        repeats: usize,
    ) -> Confusion {
        Confusion::of(classes, repeats, judged.into_iter().map(|one| (one.truth, one.call.class)))
    }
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
    /// `None` for a library of very many classes, which then has none of what follows.
    #[serde(with = "super::confusion::or_empty")]
    #[cfg_attr(test, ts(as = "Confusion"))]
    pub confusion: Option<Confusion>,
    /// For each class, the true positive rates, averaged vertically over the repeats.
    pub roc: Vec<Vec<f64>>,
    #[serde(default)]
    pub by_class: Vec<ClassMetrics>,
    /// Of the positive class against the rest, if both are present.
    #[serde(default)]
    pub precision_recall: Option<PrecisionRecall>,
}

/// Unlike the other figures, it depends on how common the class is among these subjects.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PrecisionRecall {
    /// The average precision, with Wilson's interval on the subjects of the class.
    pub area: Estimate,
    /// The class's share of the subjects, which is what guessing gives.
    pub baseline: f64,
    /// At even steps of the recall, averaged over the repeats.
    pub precision: Vec<f64>,
}

impl PrecisionRecall {
    fn of(repeats: &[Vec<Judged>], class: usize, confusion: &Confusion) -> Option<Self> {
        let members = confusion.size(class);
        let others = confusion.size_of_others(class);
        let weight = 1.0 / repeats.len() as f64;
        let mut area = 0.0;
        let mut precision = vec![0.0; roc::STEPS + 1];
        for repeat in repeats {
            let curve = roc_of_class(repeat, class);
            area += weight * curve.average_precision();
            add_scaled(&mut precision, weight, &curve.precision_at_steps());
        }
        let area = share_of(area, members).filter(|_| others > 0.0)?;
        Some(Self { area, baseline: members / (members + others), precision })
    }
}

/// One class against the rest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ClassMetrics {
    pub sensitivity: Option<Estimate>,
    pub specificity: Option<Estimate>,
    pub auc: Option<Estimate>,
}

impl Metrics {
    /// With no other figure.
    pub fn of_accuracy(balanced_accuracy: Estimate) -> Self {
        Self {
            balanced_accuracy,
            sensitivity: None,
            specificity: None,
            auc: None,
            confusion: None,
            roc: Vec::new(),
            by_class: Vec::new(),
            precision_recall: None,
        }
    }

    pub fn detection(&self) -> Option<Detection> {
        Some(Detection { sensitivity: self.sensitivity?, specificity: self.specificity? })
    }

    pub fn predictive_values(&self, prevalence: Option<f64>) -> Option<PredictiveValues> {
        Some(self.detection()?.at(prevalence?))
    }

    /// The balanced accuracy over some of the classes.
    pub fn among(&self, is_wanted: &dyn Fn(usize) -> bool) -> Estimate {
        let Some(mut confusion) = self.confusion.clone() else { return self.balanced_accuracy };
        for (_, counts) in confusion.counts.iter_mut().enumerate().filter(|&(class, _)| !is_wanted(class)) {
            counts.fill(0.0);
        }
        confusion.estimate()
    }

    /// Each repeat holds every subject. Repeats steady a value, but do not narrow its interval.
    pub fn of(repeats: &[Vec<Judged>], classes: usize, positive: usize) -> Self {
        let confusion = Judged::confusion(repeats.iter().flatten(), classes, repeats.len());
        let mut mean_curves = vec![vec![0.0; roc::STEPS + 1]; classes];
        let mut by_class = Vec::new();
        for (class, mean_curve) in mean_curves.iter_mut().enumerate() {
            let mut area = 0.0;
            for repeat in repeats {
                let curve = roc_of_class(repeat, class);
                area += curve.area();
                add_scaled(mean_curve, 1.0 / repeats.len() as f64, &curve.at_steps());
            }
            let members = confusion.size(class);
            let others = confusion.size_of_others(class);
            let has_both = members > 0.0 && others > 0.0;
            by_class.push(ClassMetrics {
                sensitivity: share_of(confusion.recall(class), members),
                specificity: share_of(1.0 - confusion.false_positive_rate(class), others),
                auc: has_both.then(|| Estimate::of_auc(area / repeats.len() as f64, members, others)),
            });
        }
        let areas: Vec<Estimate> = by_class.iter().filter_map(|class| class.auc).collect();
        Self {
            balanced_accuracy: confusion.estimate(),
            sensitivity: by_class[positive].sensitivity,
            specificity: by_class[positive].specificity,
            auc: Estimate::mean_of_dependent(&areas),
            precision_recall: PrecisionRecall::of(repeats, positive, &confusion),
            confusion: Some(confusion),
            roc: mean_curves,
            by_class,
        }
    }
}

fn roc_of_class(judged: &[Judged], class: usize) -> Roc {
    let scores: Vec<f64> = judged.iter().map(|one| one.call.log_odds[class]).collect();
    let targets: Vec<bool> = judged.iter().map(|one| one.truth == class).collect();
    Roc::of(&scores, &targets)
}

fn share_of(value: f64, count: f64) -> Option<Estimate> {
    (count > 0.0).then(|| Estimate::of_share(value.clamp(0.0, 1.0), count))
}
