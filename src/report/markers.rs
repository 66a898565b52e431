//! The tables of markers and of listed masses: for the eye, and as CSV.

use super::blocks::table;
use super::tables::{Csv, optional};
use crate::analysis::Evaluation;
use crate::error::{Result, SettingError};
use crate::fingerprint::{ListedMasses, ListedPeak, MarkerRow};
use crate::markers::Contrast;
use crate::plot::number;
use crate::wording::{percent, short_name};
use maud::{Markup, html};

const MOST_SHOWN: usize = 30;

/// The report and the command line show the same cells.
pub struct Shown<const COLUMNS: usize> {
    pub headings: [String; COLUMNS],
    pub rows: Vec<[String; COLUMNS]>,
}

impl<const COLUMNS: usize> Shown<COLUMNS> {
    fn html(&self) -> Markup {
        html! { div.markers { (table(&self.headings.each_ref().map(String::as_str), &self.rows)) } }
    }
}

/// All that are confirmed, and the strongest of the others.
pub fn shown_markers(evaluation: &Evaluation) -> Shown<9> {
    let Evaluation { markers, classes, positive, .. } = evaluation;
    let strength = if markers.iter().all(|marker| marker.weight.is_some()) { "Weight" } else { "Importance" };
    let [class, fold_change, auc] = Contrast::headings(classes, positive);
    let confirmed = evaluation.confirmation.as_ref().map_or(0, |confirmation| confirmation.confirmed);
    let row = |marker: &MarkerRow| {
        let [class, fold_change, auc] = marker.contrast(classes).cells(classes.len());
        [
            marker.label(),
            marker.status().into(),
            marker.p.map(|p| number(p, 2)).unwrap_or_default(),
            class,
            fold_change,
            auc,
            marker.weight.or(marker.importance).map(|weight| number(weight, 2)).unwrap_or_default(),
            marker.selected.map(percent).unwrap_or_default(),
            marker.remarks().join("; "),
        ]
    };
    Shown {
        headings: ["Marker", "Status", "p", &class, &fold_change, &auc, strength, "Chosen", "Remarks"]
            .map(String::from),
        rows: markers.iter().take(MOST_SHOWN.max(confirmed)).map(row).collect(),
    }
}

/// A long list is cut to the peaks that differ most.
pub fn shown_masses(evaluation: &Evaluation, listed: &ListedMasses) -> Shown<8> {
    let classes = &evaluation.classes;
    let [class, fold_change, auc] = Contrast::headings(classes, &evaluation.positive);
    let row = |mass: &ListedPeak| {
        let peak = mass.peak.as_ref();
        let contrast = peak.and_then(|peak| peak.contrast.as_ref());
        let [class, fold_change, auc] = contrast.map(|contrast| contrast.cells(classes.len())).unwrap_or_default();
        [
            mass.mz.to_string(),
            mass.name.clone().unwrap_or_default(),
            peak.map(|peak| short_name(&peak.name)).or(mass.absence.clone()).unwrap_or_default(),
            peak.map(|peak| percent(peak.frequency)).unwrap_or_default(),
            class,
            fold_change,
            auc,
            peak.and_then(|peak| peak.q).map(|q| number(q, 2)).unwrap_or_default(),
        ]
    };
    Shown {
        headings: ["Listed m/z", "Name", "Peak", "Occurs in", &class, &fold_change, &auc, "q"].map(String::from),
        rows: listed.leading(MOST_SHOWN).into_iter().map(|place| row(&listed.masses[place])).collect(),
    }
}

pub fn section(evaluation: &Evaluation) -> Markup {
    let shown = shown_markers(evaluation);
    let count = evaluation.markers.len();
    html! {
        h2 { "Markers" }
        @if let Some(confirmation) = &evaluation.confirmation { p { (confirmation.summary) } }
        p {
            "Fitted on all subjects by the method “" (evaluation.method.title) "”. "
            "A marker's own AUC and fold change come from the subjects that chose it, and so are optimistic. "
            @if evaluation.gist.is_some() {
                "Fold changes are ratios of mean intensities, with 95% intervals. ± says how far from its m/z a peak lay in "
                "most spectra, and leaves out any error of calibration that they share. “Chosen” is the share of folds "
                "that took the peak, or one that it goes with."
            }
            @if count > shown.rows.len() { " The first " (shown.rows.len()) " of " (count) " are listed." }
        }
        (shown.html())
    }
}

pub fn listed_section(evaluation: &Evaluation) -> Markup {
    let Some(listed) = &evaluation.listed else { return html! {} };
    html! {
        h2 { "The listed masses" }
        p {
            (listed.summary) " q is the false discovery rate among the listed peaks."
            @if listed.masses.len() > MOST_SHOWN { " The " (MOST_SHOWN) " with the least q are shown." }
        }
        (shown_masses(evaluation, listed).html())
    }
}

pub fn markers_csv(markers: &[MarkerRow], classes: &[String], mut csv: Csv) -> Result<()> {
    csv.cells(["marker", "mz", "class", "weight", "fold_change", "auc", "selected", "related", "importance"])?;
    csv.cells(["against", "fold_change_low", "fold_change_high", "confirmed", "p", "mz_precision"])?;
    csv.row(["p_alone", "not_clear", "companions", "corrects", "candidates", "chance_of_a_hit"])?;
    for marker in markers {
        csv.cells([&marker.name, &optional(marker.mz), &marker.class])?;
        csv.cells([marker.weight, marker.fold_change, Some(marker.auc), marker.selected].map(optional))?;
        csv.cells([marker.related.clone().unwrap_or_default(), optional(marker.importance)])?;
        csv.cells([Contrast::others_than(&marker.class, classes)])?;
        csv.cells(limits(marker.fold_change_interval))?;
        csv.cells([marker.confirmed.map(|is_confirmed| is_confirmed.to_string()).unwrap_or_default()])?;
        csv.cells([marker.p, marker.mz_precision, marker.p_alone].map(optional))?;
        csv.cells([marker.not_clear.clone().unwrap_or_default()])?;
        csv.cells([marker.companions_in_words(), marker.corrects.clone().unwrap_or_default()])?;
        let candidates = marker.candidates.as_ref();
        csv.cells([candidates.map(|found| found.names.join("; ")).unwrap_or_default()])?;
        csv.row([optional(candidates.map(|found| found.chance))])?;
    }
    csv.finish()
}

pub fn masses_csv(evaluation: &Evaluation, mut csv: Csv) -> Result<()> {
    let listed = evaluation.listed.as_ref().ok_or(SettingError::NoMasses)?;
    csv.cells(["listed_mz", "name", "peak", "absence", "frequency", "p", "q"])?;
    csv.row(CONTRAST_HEADINGS)?;
    for mass in &listed.masses {
        let peak = mass.peak.as_ref();
        csv.cells([mass.mz.to_string(), mass.name.clone().unwrap_or_default()])?;
        csv.cells([peak.map(|peak| peak.name.clone()), mass.absence.clone()].map(Option::unwrap_or_default))?;
        csv.cells(
            [peak.map(|peak| peak.frequency), peak.and_then(|peak| peak.p), peak.and_then(|peak| peak.q)].map(optional),
        )?;
        csv.row(contrast_cells(peak.and_then(|peak| peak.contrast.as_ref())))?;
    }
    csv.finish()
}

pub const CONTRAST_HEADINGS: [&str; 6] =
    ["class", "against", "class_fold_change", "class_fold_change_low", "class_fold_change_high", "class_auc"];

pub fn contrast_cells(contrast: Option<&Contrast>) -> [String; 6] {
    let Some(Contrast { class, against, fold_change, auc, .. }) = contrast else { return Default::default() };
    let [low, high] = limits(fold_change.and_then(|ratio| ratio.interval));
    [class.clone(), against.clone(), optional(fold_change.map(|ratio| ratio.value)), low, high, auc.to_string()]
}

fn limits(interval: Option<[f64; 2]>) -> [String; 2] {
    interval.map(|limits| limits.map(|limit| limit.to_string())).unwrap_or_default()
}
