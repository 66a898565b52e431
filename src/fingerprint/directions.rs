//! Whether each marker points the same way in each batch.

use super::markers::MarkerRow;
use crate::dataset::Cohort;
use crate::features::Features;
use crate::method::Classifier;
use crate::trust::Factor;
use crate::validate::roc::auc;
use serde::{Deserialize, Serialize};

const MOST_MARKERS: usize = 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MarkerDirection {
    pub name: String,
    pub class: String,
    /// Of the class against the rest, over all subjects. Above ½, the marker is higher in the class.
    pub auc: f64,
    /// The same within each batch, unless it lacks the class or all others.
    pub auc_by_batch: Vec<Option<f64>>,
    /// The batches in which it points the other way.
    pub reversed_in: usize,
}

/// For the strongest of `rows`.
pub fn directions(
    rows: &[MarkerRow],
    cohort: &Cohort,
    features: &Features,
    classifier: &Classifier,
    batches: &Factor,
) -> Vec<MarkerDirection> {
    let members = batches.members();
    let directions = rows.iter().take(MOST_MARKERS).filter_map(|row| {
        let marker = classifier.markers.iter().find(|marker| marker.position == row.position)?;
        let values: Vec<f64> = features.values.rows().map(|all| classifier.reading.intensity(marker, all)).collect();
        let in_class: Vec<bool> =
            cohort.subjects.iter().map(|one| cohort.class_names[one.class] == row.class).collect();
        let auc_by_batch: Vec<Option<f64>> =
            members.iter().map(|batch| auc_within(batch, &values, &in_class)).collect();
        let reversed_in = auc_by_batch.iter().flatten().filter(|&&own| (own - 0.5) * (row.auc - 0.5) < 0.0).count();
        Some(MarkerDirection {
            name: row.name.clone(),
            class: row.class.clone(),
            auc: row.auc,
            auc_by_batch,
            reversed_in,
        })
    });
    directions.collect()
}

fn auc_within(members: &[usize], values: &[f64], in_class: &[bool]) -> Option<f64> {
    let values: Vec<f64> = members.iter().map(|&row| values[row]).collect();
    let targets: Vec<bool> = members.iter().map(|&row| in_class[row]).collect();
    (targets.contains(&true) && targets.contains(&false)).then(|| auc(&values, &targets))
}
