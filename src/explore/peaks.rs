//! All peaks of a study: how often each occurs and, where there are classes, how they differ there.

use super::comparison::RankTest;
use crate::dataset::Cohort;
use crate::features::Features;
use crate::markers::{Contrast, FoldChange};
use crate::math::matched_ranks::Tested;
use crate::math::ranks::{RankSums, q_values};
use crate::math::stats;
use crate::method::{Marker, PeakRule, all_peaks};
use crate::prepare::Intensities;
use crate::spectrum::{Matrix, PeakWidths};
use crate::trust::Strata;
use serde::{Deserialize, Serialize};

/// A subject has a peak where its profile rises by this many deviations of its noise.
const LEAST_RISE: f64 = 3.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PeakRow {
    pub mz: Option<f64>,
    pub name: String,
    pub position: usize,
    /// The share of the subjects that have it.
    pub frequency: f64,
    pub mean: f64,
    /// In the order of the classes.
    pub class_means: Vec<f64>,
    /// The class that ranks highest in the test. Fold change and AUC compare it with the rest.
    pub higher_in: Option<String>,
    pub fold_change: Option<f64>,
    pub auc: Option<f64>,
    /// The same in the direction of the markers.
    pub contrast: Option<Contrast>,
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
    pub fn of(
        features: &Features,
        intensities: &Intensities,
        cohort: &Cohort,
        labels: &[Option<usize>],
        strata: &Strata,
    ) -> Self {
        let class_names = &cohort.class_names;
        let labelled = labels.iter().zip(&strata.of).filter_map(|(&class, &stratum)| Some((class?, stratum)));
        let (classes, stratum_of): (Vec<usize>, Vec<usize>) = labelled.unzip();
        let test = RankTest::for_design(&classes, class_names.len(), &stratum_of, cohort.is_paired());
        let labelled: Vec<usize> = (0..labels.len()).filter(|&row| labels[row].is_some()).collect();
        let pairing = cohort.classes();
        let subjects = labelled.iter().map(|&row| pairing.subject_of(row)).collect();
        let comparing = Comparing { cohort, rows: labelled, classes, subjects, test };
        let markers = all_peaks(features);
        let everyone: Vec<usize> = (0..features.values.rows().len()).collect();
        let heights = features.heights(&everyone, &markers.iter().map(Marker::window).collect::<Vec<_>>());
        let mut rows = Vec::new();
        for (peak, (marker, frequency)) in markers.iter().zip(frequencies(features, &markers)).enumerate() {
            let values: Vec<f64> = heights.rows().map(|row| row[peak].into()).collect();
            let mut row = PeakRow {
                mz: features.columns.mz_at(marker.position),
                name: features.columns.label_at(marker.position),
                position: marker.position,
                frequency,
                mean: stats::mean(&values),
                class_means: Vec::new(),
                higher_in: None,
                fold_change: None,
                auc: None,
                contrast: None,
                p: None,
                q: None,
            };
            comparing.fill_in(&mut row, &values, intensities.of(&values, marker.position));
            rows.push(row);
        }
        let p_values: Vec<f64> = rows.iter().filter_map(|row| row.p).collect();
        for (row, q) in rows.iter_mut().zip(q_values(&p_values)) {
            row.q = Some(q);
        }
        let places = markers.iter().map(|marker| features.columns.places().mz()[marker.position]).collect();
        Self { places, heights, rows, test: comparing.test.in_words(strata.within.as_deref().unwrap_or_default()) }
    }
}

/// The rows that have a class, and how they are compared.
struct Comparing<'a> {
    cohort: &'a Cohort,
    rows: Vec<usize>,
    /// These two have a number for each of the rows.
    classes: Vec<usize>,
    subjects: Vec<usize>,
    test: RankTest,
}

impl Comparing<'_> {
    fn fill_in(&self, peak: &mut PeakRow, heights: &[f64], intensities: Option<Vec<f64>>) {
        let Self { cohort, classes, .. } = self;
        let labelled = |values: &[f64]| self.rows.iter().map(|&row| values[row]).collect::<Vec<f64>>();
        let heights = labelled(heights);
        let names = &cohort.class_names;
        let mut sums = vec![0.0; names.len()];
        for (height, &class) in heights.iter().zip(classes) {
            sums[class] += height;
        }
        peak.class_means =
            sums.iter().zip(stats::counts(classes, names.len())).map(|(sum, size)| sum / size as f64).collect();
        if names.len() < 2 {
            return;
        }
        let ranks = RankSums::of(&heights, classes, names.len());
        let Tested { p_value, highest } = self.test.of(&heights, classes, names.len(), &ranks);
        let intensities = intensities.map(|all| labelled(&all));
        let fold_change = |class: usize| {
            let in_class: Vec<bool> = classes.iter().map(|&own| own == class).collect();
            FoldChange::of(intensities.as_ref()?, &in_class, &self.subjects)
        };
        let shown = if names.len() == 2 { cohort.positive } else { highest };
        peak.higher_in = Some(names[highest].clone());
        peak.fold_change = fold_change(highest).map(|ratio| ratio.value);
        peak.auc = Some(ranks.auc(highest));
        peak.contrast =
            Some(Contrast::new(&names[shown], names, fold_change(shown), ranks.auc(shown), shown == highest));
        peak.p = Some(p_value);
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
