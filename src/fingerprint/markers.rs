//! What there is to say about each marker.

use super::marker_checks::{Check, apply_checks};
use crate::dataset::Cohort;
use crate::inputs::Prepared;
use crate::markers::{Companion, Contrast, FoldChange, MAX_ERROR, precision};
use crate::math::stats;
use crate::method::{Classifier, Marker};
use crate::prepare::Intensities;
use crate::validate::CrossValidation;
use crate::validate::roc::auc;
use crate::wording::{percent, short_name};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MarkerRow {
    /// `None` for a table's column whose name is no number.
    pub mz: Option<f64>,
    /// In Da: how far from `mz` the peak lay in about 95% of the spectra. A table does not show it.
    #[serde(default)]
    pub mz_precision: Option<f64>,
    pub name: String,
    pub position: usize,
    /// `None` where markers are not tested: without a short list, and in a project from before version 3.
    #[serde(default)]
    pub confirmed: Option<bool>,
    /// Corrected for the search among all peaks.
    #[serde(default)]
    pub p: Option<f64>,
    /// The same by itself, whether or not it adds to the other markers.
    #[serde(default)]
    pub p_alone: Option<f64>,
    /// Where its difference was lost, if that kept it from being confirmed. It completes "not clear …".
    #[serde(default)]
    pub not_clear: Option<String>,
    /// The class that the figures below compare with the rest: the positive one of two, or else the one that the
    /// marker sets apart best.
    pub class: String,
    pub weight: Option<f64>,
    /// Its share of what the trees gain from their cuts.
    #[serde(default)]
    pub importance: Option<f64>,
    /// On the scale of intensities.
    pub fold_change: Option<f64>,
    #[serde(default)]
    pub fold_change_interval: Option<[f64; 2]>,
    pub auc: f64,
    /// The share of validation folds that chose this peak, or one of its companions.
    pub selected: Option<f64>,
    #[serde(default)]
    pub companions: Vec<Companion>,
    /// How it may be the same molecule as one of those.
    pub related: Option<String>,
    /// The marker that it only serves to correct.
    #[serde(default)]
    pub corrects: Option<String>,
    /// The user's masses at which it lies.
    #[serde(default)]
    pub candidates: Option<CandidateNames>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CandidateNames {
    /// The nearest first.
    pub names: Vec<String>,
    /// That any peak hereabouts lies at some mass of the list.
    pub chance: f64,
}

impl MarkerRow {
    pub fn contrast(&self, classes: &[String]) -> Contrast {
        let fold_change = self.fold_change.map(|value| FoldChange { value, interval: self.fold_change_interval });
        Contrast::new(&self.class, classes, fold_change, self.auc, self.auc >= 0.5)
    }

    /// Its weight or, where the classifier has none, its importance or how far its AUC is from ½.
    pub fn strength(&self) -> f64 {
        let lean = self.auc - 0.5;
        self.weight.or(self.importance.map(|importance| importance.copysign(lean))).unwrap_or(lean)
    }

    /// Such as "2415.3 ± 1.2".
    pub fn label(&self) -> String {
        match self.mz_precision {
            Some(precision @ 0.095..) => format!("{} ± {precision:.1}", short_name(&self.name)),
            Some(precision) => format!("{} ± {:.2}", short_name(&self.name), precision.max(0.01)),
            None => short_name(&self.name),
        }
    }

    pub fn status(&self) -> &'static str {
        self.confirmed.map_or("", |is_confirmed| if is_confirmed { "confirmed" } else { "supporting" })
    }

    pub fn companions_in_words(&self) -> String {
        let named = self.companions.iter().map(|companion| match &companion.form {
            Some(form) => format!("{} (may be its {form})", short_name(&companion.name)),
            None => short_name(&companion.name),
        });
        named.collect::<Vec<_>>().join(", ")
    }

    pub fn remarks(&self) -> Vec<String> {
        let candidates = self.candidates.as_ref().map(|CandidateNames { names, chance }| {
            let chance = if *chance < 0.01 { "under 1%".into() } else { percent(*chance) };
            let verb =
                if names.iter().all(|name| name.parse::<f64>().is_ok()) { "lies at the listed" } else { "may be" };
            format!("{verb} {} (chance of such a hit by luck: {chance})", names.join(" or "))
        });
        let corrects = self.corrects.as_ref().map(|other| format!("only serves to correct {}", short_name(other)));
        let companions = (!self.companions.is_empty()).then(|| format!("goes with {}", self.companions_in_words()));
        let is_spare = self.confirmed == Some(false) && self.p_alone.is_some_and(|p| p <= MAX_ERROR);
        let standing = match &self.not_clear {
            Some(place) => Some(format!("not clear {place}")),
            None => is_spare.then(|| "differs by itself, but adds little to stronger markers".into()),
        };
        [candidates, standing, corrects, self.related.clone(), companions].into_iter().flatten().collect()
    }
}

/// One class against the rest.
struct Side {
    class: usize,
    targets: Vec<bool>,
    weights: Option<Vec<f64>>,
}

/// The strongest first. A library reads the whole spectrum, and has none.
pub fn describe(cohort: &Cohort, prepared: &Prepared, classifier: &Classifier) -> Vec<MarkerRow> {
    in_order(rows(cohort, prepared, &prepared.intensities(), classifier))
}

/// The same for the final fit of a validation, with the confirmed ones first.
pub fn describe_validated(
    cohort: &Cohort,
    prepared: &Prepared,
    validation: &CrossValidation,
    checks: &[Check],
) -> Vec<MarkerRow> {
    let fit = &validation.final_fit;
    let intensities = prepared.intensities();
    let mut rows = rows(cohort, prepared, &intensities, &fit.classifier);
    for (row, assessment) in rows.iter_mut().zip(&fit.assessments) {
        row.confirmed = Some(assessment.is_confirmed());
        row.p = Some(assessment.p);
        row.p_alone = Some(assessment.p_alone);
        row.corrects.clone_from(&assessment.corrects);
        row.companions.clone_from(&assessment.companions);
        row.related.clone_from(&assessment.related);
    }
    for (row, marker) in rows.iter_mut().zip(&fit.classifier.markers) {
        if row.p_alone.is_some_and(|p| p <= MAX_ERROR) {
            let heights = heights(prepared, &fit.classifier, marker);
            apply_checks(row, &intensities.of(&heights, marker.position).unwrap_or(heights), cohort, checks);
        }
        let peaks: Vec<usize> =
            row.companions.iter().map(|companion| companion.position).chain([row.position]).collect();
        row.selected = Some(validation.selection_rate(&peaks));
    }
    in_order(rows)
}

fn in_order(mut rows: Vec<MarkerRow>) -> Vec<MarkerRow> {
    stats::sort_by(&mut rows, |a, b| {
        b.confirmed.cmp(&a.confirmed).then(b.strength().abs().total_cmp(&a.strength().abs()))
    });
    rows
}

fn heights(prepared: &Prepared, classifier: &Classifier, marker: &Marker) -> Vec<f64> {
    prepared.features.values.rows().map(|row| classifier.reading.intensity(marker, row)).collect()
}

fn rows(cohort: &Cohort, prepared: &Prepared, intensities: &Intensities, classifier: &Classifier) -> Vec<MarkerRow> {
    if classifier.library().is_some() {
        return Vec::new();
    }
    let features = &prepared.features;
    let shift_ppm = prepared.deviation_of_shifts();
    let sides = sides(cohort, classifier);
    let classes = cohort.classes();
    let subjects: Vec<usize> = classes.rows().into_iter().map(|row| classes.subject_of(row)).collect();
    let mut rows = Vec::new();
    for (index, marker) in classifier.markers.iter().enumerate() {
        let position = marker.position;
        let heights = heights(prepared, classifier, marker);
        let areas: Vec<f64> = sides.iter().map(|side| auc(&heights, &side.targets)).collect();
        let best = stats::argmax(&areas.iter().map(|area| (area - 0.5).abs()).collect::<Vec<_>>());
        let side = &sides[best];
        let fold_change =
            intensities.of(&heights, position).and_then(|own| FoldChange::of(&own, &side.targets, &subjects));
        rows.push(MarkerRow {
            mz: features.columns.mz_at(position),
            mz_precision: precision(features, position, &heights, shift_ppm),
            name: features.columns.label_at(position),
            position,
            class: cohort.class_names[side.class].clone(),
            weight: side.weights.as_ref().map(|weights| weights[index]),
            importance: classifier.forest.as_ref().map(|forest| forest.importances[index]),
            fold_change: fold_change.map(|ratio| ratio.value),
            fold_change_interval: fold_change.and_then(|ratio| ratio.interval),
            auc: areas[best],
            ..MarkerRow::default()
        });
    }
    rows
}

fn sides(cohort: &Cohort, classifier: &Classifier) -> Vec<Side> {
    let classes = cohort.classes();
    let compared = (0..classes.count).filter(|&class| classes.count > 2 || class == classes.positive);
    let sides = compared.map(|class| Side {
        class,
        targets: classes.targets(&classes.rows(), class),
        weights: classifier.weights(class),
    });
    sides.collect()
}
