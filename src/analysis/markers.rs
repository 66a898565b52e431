//! What there is to say about each marker.

use super::related::relation;
use crate::dataset::Cohort;
use crate::features::Features;
use crate::math::stats;
use crate::method::Classifier;
use crate::validate::{CrossValidation, roc::auc};
use crate::wording::short_name;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MarkerRow {
    /// `None` for a table's column whose name is no number.
    pub mz: Option<f64>,
    pub name: String,
    pub position: usize,
    /// The class that the figures below compare with the rest: the positive one of two, or else the one that the
    /// marker sets apart best.
    pub class: String,
    pub weight: Option<f64>,
    /// Its share of what the trees gain from their cuts.
    #[serde(default)]
    pub importance: Option<f64>,
    pub fold_change: Option<f64>,
    pub auc: f64,
    /// The share of validation folds that chose this peak.
    pub selected: Option<f64>,
    /// How it may be the same molecule as another marker.
    pub related: Option<String>,
}

/// A marker's figures, turned so that they speak of where it is higher.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Leaning {
    pub label: String,
    pub higher_in: String,
    pub fold_change: Option<f64>,
    /// At least ½.
    pub auc: f64,
}

impl MarkerRow {
    pub fn leaning(&self, classes: &[String]) -> Leaning {
        let label = short_name(&self.name);
        if self.auc >= 0.5 {
            return Leaning { label, higher_in: self.class.clone(), fold_change: self.fold_change, auc: self.auc };
        }
        let higher_in = match classes {
            [first, second] => if *first == self.class { second } else { first }.clone(),
            _ => format!("all but {}", self.class),
        };
        Leaning { label, higher_in, fold_change: self.fold_change.map(f64::recip), auc: 1.0 - self.auc }
    }

    /// Its weight or, where the classifier has none, its importance or how far its AUC is from ½.
    pub fn strength(&self) -> f64 {
        let lean = self.auc - 0.5;
        self.weight.or(self.importance.map(|importance| importance.copysign(lean))).unwrap_or(lean)
    }
}

/// One class against the rest.
struct Contrast {
    class: usize,
    targets: Vec<bool>,
    weights: Option<Vec<f64>>,
}

/// The strongest first. A library reads the whole spectrum, and has none.
pub fn describe(
    cohort: &Cohort,
    features: &Features,
    classifier: &Classifier,
    validation: Option<&CrossValidation>,
) -> Vec<MarkerRow> {
    if classifier.library().is_some() {
        return Vec::new();
    }
    let columns = &features.columns;
    let contrasts = contrasts(cohort, classifier);
    let positions = classifier.positions();
    let mut rows = Vec::new();
    for (index, marker) in classifier.markers.iter().enumerate() {
        let values: Vec<f64> = features.values.rows().map(|row| classifier.reading.intensity(marker, row)).collect();
        let areas: Vec<f64> = contrasts.iter().map(|contrast| auc(&values, &contrast.targets)).collect();
        let best = stats::argmax(&areas.iter().map(|area| (area - 0.5).abs()).collect::<Vec<_>>());
        let contrast = &contrasts[best];
        rows.push(MarkerRow {
            mz: columns.mz_at(marker.position),
            name: columns.label_at(marker.position),
            position: marker.position,
            class: cohort.class_names[contrast.class].clone(),
            weight: contrast.weights.as_ref().map(|weights| weights[index]),
            importance: classifier.forest.as_ref().map(|forest| forest.importances[index]),
            fold_change: fold_change(&values, &contrast.targets).filter(|_| !columns.zero_centred),
            auc: areas[best],
            selected: validation.map(|validation| validation.selection_rate(marker.position)),
            related: columns.grid().and_then(|grid| relation(grid, &positions, marker.position)),
        });
    }
    let strengths: Vec<f64> = rows.iter().map(|row| row.strength().abs()).collect();
    stats::descending(&strengths).into_iter().map(|index| rows[index].clone()).collect()
}

fn contrasts(cohort: &Cohort, classifier: &Classifier) -> Vec<Contrast> {
    let classes = cohort.classes();
    let compared = (0..classes.count).filter(|&class| classes.count > 2 || class == classes.positive);
    let contrasts = compared.map(|class| Contrast {
        class,
        targets: classes.targets(&classes.rows(), class),
        weights: classifier.weights(class),
    });
    contrasts.collect()
}

/// The ratio of the mean prepared intensities. Undoing a root would overstate it where the baseline was high.
fn fold_change(values: &[f64], targets: &[bool]) -> Option<f64> {
    let in_class = mean_where(values, targets, true);
    let in_rest = mean_where(values, targets, false);
    let ratio = in_class / in_rest;
    (in_class > 0.0 && in_rest > 0.0 && ratio.is_finite()).then_some(ratio)
}

fn mean_where(values: &[f64], targets: &[bool], wanted: bool) -> f64 {
    let chosen = values.iter().zip(targets).filter(|&(_, &target)| target == wanted);
    stats::mean(&chosen.map(|(&value, _)| value).collect::<Vec<_>>())
}
