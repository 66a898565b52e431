//! What there is to say about each marker.

use super::Prepared;
use crate::math::stats;
use crate::method::Classifier;

use crate::validate::{Summary, metrics};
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
    pub fold_change: Option<f64>,
    pub auc: f64,
    /// The share of validation folds that chose this peak.
    pub selected: Option<f64>,
    /// How it may be the same molecule as another marker.
    pub related: Option<String>,
}

const PROTON: f64 = 1.007_28;
/// What each adds to [M+H]⁺.
const ADDUCTS: [(&str, f64); 6] = [
    ("oxidised form", 15.995),
    ("sodium adduct", 21.982),
    ("potassium adduct", 37.956),
    ("CHCA matrix adduct", 189.043),
    ("sinapinic acid adduct (less water)", 206.058),
    ("sinapinic acid adduct", 224.068),
];
/// Among more markers than this, such differences turn up by chance.
const MOST_TO_RELATE: usize = 50;

pub fn describe(prepared: &Prepared, classifier: &Classifier, summary: Option<&Summary>) -> Vec<MarkerRow> {
    let (grid, classes) = (&prepared.table.grid, &prepared.classes);
    let candidates = if classes.count == 2 { classes.positive..classes.positive + 1 } else { 0..classes.count };
    let compared: Vec<_> =
        candidates.map(|class| (class, classes.targets(&classes.rows(), class), classifier.weights(class))).collect();
    let reach = if grid.axis.is_table() { 0 } else { grid.points(0.5) };
    let row = |(index, marker): (usize, &crate::method::Marker)| {
        let values: Vec<f64> = prepared.table.x.rows().map(|row| classifier.level(marker, row)).collect();
        let areas: Vec<f64> = compared.iter().map(|(_, targets, _)| metrics::auc(&values, targets)).collect();
        let best = stats::argmax(&areas.iter().map(|area| (area - 0.5).abs()).collect::<Vec<_>>());
        let (class, targets, weights) = &compared[best];
        MarkerRow {
            mz: grid.axis.mz_at(marker.position),
            name: grid.axis.label_at(marker.position),
            position: marker.position,
            class: prepared.cohort.classes[*class].clone(),
            weight: weights.as_ref().map(|weights| weights[index]),
            fold_change: fold_change(prepared, &values, targets),
            auc: areas[best],
            selected: summary.map(|summary| summary.selection_rate(marker.position, reach)),
            related: (!grid.axis.is_table() && classifier.markers.len() <= MOST_TO_RELATE)
                .then(|| relation(prepared, classifier, marker.position))
                .flatten(),
        }
    };
    let rows: Vec<MarkerRow> = classifier.markers.iter().enumerate().map(row).collect();
    let strengths: Vec<f64> = rows.iter().map(|row| row.weight.unwrap_or(row.auc - 0.5).abs()).collect();
    stats::descending(&strengths).into_iter().map(|i| rows[i].clone()).collect()
}

/// The ratio of the mean prepared intensities. Undoing a root would overstate it where the baseline was high.
fn fold_change(prepared: &Prepared, values: &[f64], targets: &[bool]) -> Option<f64> {
    let mean = |wanted: bool| {
        stats::mean(
            &values.iter().zip(targets).filter(|pair| *pair.1 == wanted).map(|pair| *pair.0).collect::<Vec<_>>(),
        )
    };
    let ratio = mean(true) / mean(false);
    (mean(true) > 0.0 && mean(false) > 0.0 && ratio.is_finite() && !prepared.table.grid.zero_centred).then_some(ratio)
}

fn relation(prepared: &Prepared, classifier: &Classifier, position: usize) -> Option<String> {
    let grid = &prepared.table.grid;
    let mz = grid.axis.mz()[position];
    let width = grid.axis.interpolate(position as f64 + grid.peak_width) - mz;
    classifier.positions().into_iter().filter(|&other| other != position).find_map(|other| {
        let form = form_of(mz, grid.axis.mz()[other], width)?;
        Some(format!("may be the {form} of {}", grid.axis.label_at(other)))
    })
}

/// `width` is the peak width at `mz`.
fn form_of(mz: f64, parent: f64, width: f64) -> Option<&'static str> {
    let charged = [("doubly charged ion", 2.0), ("triply charged ion", 3.0)]
        .map(|(name, charge)| (name, (parent - PROTON) / charge + PROTON, 0.5 * width));
    let adducts = ADDUCTS.map(|(name, added)| (name, parent + added, (0.3 * width).min(3.0)));
    charged
        .into_iter()
        .chain(adducts)
        .find(|(_, expected, tolerance)| (mz - expected).abs() <= *tolerance)
        .map(|form| form.0)
}

#[cfg(test)]
mod tests {
    use super::form_of;

    #[test]
    fn recognises_charge_states_and_adducts() {
        assert_eq!(form_of(3883.4, 7765.2, 6.0), Some("doubly charged ion"));
        assert_eq!(form_of(1488.1, 1466.0, 2.0), Some("sodium adduct"));
        assert_eq!(form_of(1493.0, 1466.0, 2.0), None);
    }
}
