//! All peaks of a study: how often each occurs and, where there are classes, how they differ there.

use super::comparison::RankTest;
use crate::dataset::Cohort;
use crate::features::Features;
use crate::math::matched_ranks::Tested;
use crate::math::ranks::{RankSums, q_values};
use crate::math::stats;
use crate::method::{Marker, PeakRule, all_peaks};
use crate::spectrum::{Matrix, PeakWidths};
use crate::trust::Strata;
use serde::Serialize;

/// A subject has a peak where its profile rises by this many deviations of its noise.
const LEAST_RISE: f64 = 3.0;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PeakRow {
    pub mz: Option<f64>,
    pub name: String,
    /// The share of the subjects that have it.
    pub frequency: f64,
    pub mean: f64,
    /// In the order of the classes.
    pub class_means: Vec<f64>,
    /// The class that ranks highest in the test. Fold change and AUC compare it with the rest.
    pub higher_in: Option<String>,
    pub fold_change: Option<f64>,
    pub auc: Option<f64>,
    pub p: Option<f64>,
    pub q: Option<f64>,
}

pub struct Peaks {
    /// Where each is drawn: at its m/z, or at its column's number.
    pub places: Vec<f64>,
    /// One row for each subject.
    pub heights: Matrix,
    pub rows: Vec<PeakRow>,
    /// Which test gave p, as a sentence.
    pub test: String,
}

impl Peaks {
    /// `labels` holds each subject's class, if it has one.
    pub fn of(features: &Features, cohort: &Cohort, labels: &[Option<usize>], strata: &Strata) -> Self {
        let class_names = &cohort.class_names;
        let labelled = labels.iter().zip(&strata.of).filter_map(|(&class, &stratum)| Some((class?, stratum)));
        let (classes, stratum_of): (Vec<usize>, Vec<usize>) = labelled.unzip();
        let test = RankTest::for_design(&classes, class_names.len(), &stratum_of, cohort.is_paired());
        let markers = all_peaks(features);
        let rows = features.values.rows();
        let heights = rows.map(|row| markers.iter().map(|marker| marker.mean(row) as f32).collect::<Vec<_>>());
        let heights = Matrix::from_rows(markers.len(), heights);
        let mut rows = Vec::new();
        for (peak, (marker, frequency)) in markers.iter().zip(frequencies(features, &markers)).enumerate() {
            let values: Vec<f64> = heights.rows().map(|row| row[peak].into()).collect();
            let mut row = PeakRow {
                mz: features.columns.mz_at(marker.position),
                name: features.columns.label_at(marker.position),
                frequency,
                mean: stats::mean(&values),
                class_means: Vec::new(),
                higher_in: None,
                fold_change: None,
                auc: None,
                p: None,
                q: None,
            };
            row.compare_classes(&values, class_names, labels, &test);
            row.fold_change = row.fold_change.filter(|_| !features.columns.zero_centred);
            rows.push(row);
        }
        let p_values: Vec<f64> = rows.iter().filter_map(|row| row.p).collect();
        for (row, q) in rows.iter_mut().zip(q_values(&p_values)) {
            row.q = Some(q);
        }
        let places = markers.iter().map(|marker| features.columns.places().mz()[marker.position]).collect();
        Self { places, heights, rows, test: test.in_words(strata.within.as_deref().unwrap_or_default()) }
    }
}

impl PeakRow {
    fn compare_classes(&mut self, values: &[f64], class_names: &[String], labels: &[Option<usize>], test: &RankTest) {
        let labelled = values.iter().zip(labels).filter_map(|(&value, &class)| Some((value, class?)));
        let (values, classes): (Vec<f64>, Vec<usize>) = labelled.unzip();
        let count = class_names.len();
        let sizes = stats::counts(&classes, count);
        let mut sums = vec![0.0; count];
        for (value, &class) in values.iter().zip(&classes) {
            sums[class] += value;
        }
        self.class_means = sums.iter().zip(&sizes).map(|(sum, &size)| sum / size as f64).collect();
        if count < 2 {
            return;
        }
        let ranks = RankSums::of(&values, &classes, count);
        let Tested { p_value, highest } = test.of(&values, &classes, count, &ranks);
        let in_rest = (sums.iter().sum::<f64>() - sums[highest]) / (values.len() - sizes[highest]) as f64;
        let in_class = self.class_means[highest];
        self.higher_in = Some(class_names[highest].clone());
        self.fold_change = (in_class > 0.0 && in_rest > 1e-12 * in_class).then(|| in_class / in_rest);
        self.auc = Some(ranks.auc(highest));
        self.p = Some(p_value);
    }
}

/// In a table or a list, a peak is there if it is not zero.
fn frequencies(features: &Features, markers: &[Marker]) -> Vec<f64> {
    let mut counts = vec![0.0; markers.len()];
    let reach = features.columns.same_peak_reach();
    let rule = features.columns.grid().map(|grid| {
        let width = grid.points(PeakWidths(1.0));
        PeakRule { neighbours: width, signal_to_noise: LEAST_RISE, peak_width: width as u32 }
    });
    for row in features.values.rows() {
        let apexes = rule.as_ref().map(|rule| rule.peaks(row));
        for (count, &Marker { position, .. }) in counts.iter_mut().zip(markers) {
            let near = Marker { position, from: position.saturating_sub(reach), to: position + reach };
            *count += f64::from(apexes.as_ref().map_or(row[position] != 0.0, |apexes| near.holds_peak(apexes)));
        }
    }
    counts.iter().map(|count| count / features.values.rows().len() as f64).collect()
}
