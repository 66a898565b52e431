//! The user's own masses: their peaks, how well they do alone, and which markers lie at them.

use super::markers::{CandidateNames, MarkerRow};
use crate::error::{Result, SettingError, StudyError};
use crate::explore::{PeakRow, Peaks};
use crate::features::Columns;
use crate::inputs::{Inputs, Prepared};
use crate::markers::{TOP, chance_of_a_hit};
use crate::math::grouping::set_of;
use crate::math::ranks::q_values;
use crate::math::stats;
use crate::method::{Method, MethodSettings, Task, masses};
use crate::read::table::ListedMass;
use crate::spectrum::MzRange;
use crate::trust::Strata;
use crate::validate::{CrossValidation, Estimate};
use crate::wording::{counted, listed};
use serde::{Deserialize, Serialize};

const MOST_NAMES: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ListedMasses {
    /// In the order of the list.
    pub masses: Vec<ListedPeak>,
    /// Of their peaks alone, on the folds of the result. `None` if none has a peak.
    pub balanced_accuracy: Option<Estimate>,
    pub summary: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ListedPeak {
    pub mz: f64,
    pub name: Option<String>,
    /// How far from it a peak was looked for, in Da.
    pub tolerance: f64,
    /// Its q is among the listed peaks only.
    pub peak: Option<PeakRow>,
    /// Why there is none.
    pub absence: Option<String>,
}

impl ListedMasses {
    /// `None` without a list.
    pub fn of(inputs: &Inputs, prepared: &Prepared, strata: &Strata, validation: &CrossValidation) -> Option<Self> {
        let settings = Some(&inputs.settings.method_settings).filter(|settings| !settings.masses.is_empty())?;
        let columns = &prepared.features.columns;
        let positions = positions(inputs, prepared);
        let peaks = peaks_at(&positions, inputs, prepared, strata);
        let range = columns.mz_range();
        let masses = settings.masses.iter().zip(positions).map(|(mass, position)| {
            let peak = peaks.iter().find(|peak| Some(peak.position) == position).cloned();
            let tolerance = masses::tolerance(columns, settings, mass.mz);
            let absence = peak.is_none().then(|| absence(mass.mz, tolerance, range));
            ListedPeak { mz: mass.mz, name: mass.name.clone(), tolerance, peak, absence }
        });
        let balanced_accuracy = match inputs.settings.method.fixed() {
            _ if peaks.is_empty() => None,
            Some(method) if method == Method::MASSES && !settings.only_confirmed => {
                Some(validation.metrics().balanced_accuracy)
            }
            _ => validation.listed_alone().map(|rival| rival.balanced_accuracy),
        };
        let mut found = Self { masses: masses.collect(), balanced_accuracy, summary: String::new() };
        found.summary = found.in_full();
        Some(found)
    }

    /// For the verdict.
    pub fn in_brief(&self) -> String {
        let found = self.masses.iter().filter(|mass| mass.peak.is_some()).count();
        let start = format!(
            "The study has a peak at {found} of the {}",
            counted(self.masses.len(), "listed mass", "listed masses")
        );
        match self.balanced_accuracy {
            Some(figure) => format!("{start}; alone, as a fixed panel, that list reached {}.", figure.in_words()),
            None => format!("{start}."),
        }
    }

    /// The places of all or, of a longer list, of the `most` with the least p.
    pub fn leading(&self, most: usize) -> Vec<usize> {
        if self.masses.len() <= most {
            return (0..self.masses.len()).collect();
        }
        let p_values =
            self.masses.iter().map(|mass| mass.peak.as_ref().and_then(|peak| peak.p).unwrap_or(f64::INFINITY));
        stats::ascending(&p_values.collect::<Vec<_>>())[..most].to_vec()
    }

    fn in_full(&self) -> String {
        let mut sentences = vec![self.in_brief()];
        if self.balanced_accuracy.is_some() {
            sentences.push(
                "That is on the same folds, and is fair only if the list was made without these subjects.".into(),
            );
        }
        let absent: Vec<String> =
            self.masses.iter().filter(|mass| mass.peak.is_none()).map(ListedPeak::title).collect();
        if !absent.is_empty() {
            sentences.push(format!("There is no peak for {}.", listed(&absent)));
        }
        sentences.join(" ")
    }
}

impl ListedPeak {
    pub fn title(&self) -> String {
        ListedMass { mz: self.mz, name: self.name.clone() }.title()
    }
}

fn positions(inputs: &Inputs, prepared: &Prepared) -> Vec<Option<usize>> {
    let classes = &inputs.dataset.cohort.classes();
    let settings = &inputs.settings.method_settings;
    let task = Task { features: &prepared.features, classes, settings, totals: &prepared.totals };
    masses::peaks_at_masses(task, &classes.rows())
}

/// A panel needs at least one peak.
pub fn check_panel(inputs: &Inputs, prepared: &Prepared, method: Option<Method>) -> Result<()> {
    if method != Some(Method::MASSES) {
        return Ok(());
    }
    match &positions(inputs, prepared)[..] {
        [] => Err(SettingError::NoMasses.into()),
        found if found.iter().all(Option::is_none) => Err(StudyError::NoListedPeak.into()),
        _ => Ok(()),
    }
}

fn peaks_at(positions: &[Option<usize>], inputs: &Inputs, prepared: &Prepared, strata: &Strata) -> Vec<PeakRow> {
    let cohort = &inputs.dataset.cohort;
    let labels: Vec<Option<usize>> = cohort.subjects.iter().map(|subject| Some(subject.class)).collect();
    let wanted = set_of(positions.iter().flatten());
    let mut peaks = Peaks::of(&prepared.features, &prepared.intensities(), cohort, &labels, strata).rows;
    peaks.retain(|peak| wanted.contains(&peak.position));
    let p_values: Vec<f64> = peaks.iter().filter_map(|peak| peak.p).collect();
    for (peak, q) in peaks.iter_mut().zip(q_values(&p_values)) {
        peak.q = Some(q);
    }
    peaks
}

fn absence(mz: f64, tolerance: f64, range: Option<MzRange>) -> String {
    match range {
        None => "the table's columns have no m/z".into(),
        Some(MzRange { low, high }) if mz < low || mz > high => {
            format!("outside the study's m/z {low:.0} to {high:.0}")
        }
        Some(_) if tolerance < 1.0 => format!("no peak within {tolerance:.3} Da"),
        Some(_) => format!("no peak within {tolerance:.1} Da"),
    }
}

/// Gives each marker the names of the listed masses at which it lies.
pub fn name_markers(markers: &mut [MarkerRow], columns: &Columns, settings: &MethodSettings) {
    let Some(range) = columns.mz_range().filter(|_| !settings.masses.is_empty()) else { return };
    let windows = settings.masses.iter().map(|mass| {
        let tolerance = masses::tolerance(columns, settings, mass.mz);
        MzRange { low: mass.mz - tolerance, high: mass.mz + tolerance }
    });
    let windows: Vec<MzRange> = windows.collect();
    for marker in markers {
        let top = marker.companions.iter().find(|companion| companion.form.as_deref() == Some(TOP));
        let Some(mz) = top.map_or(marker.mz, |top| top.mz) else { continue };
        let hits = settings.masses.iter().zip(&windows).filter(|(_, window)| (window.low..=window.high).contains(&mz));
        let mut hits: Vec<&ListedMass> = hits.map(|(mass, _)| mass).collect();
        stats::sort_by(&mut hits, |a, b| (a.mz - mz).abs().total_cmp(&(b.mz - mz).abs()));
        let names: Vec<String> = hits.into_iter().take(MOST_NAMES).map(ListedMass::title).collect();
        marker.candidates =
            (!names.is_empty()).then(|| CandidateNames { names, chance: chance_of_a_hit(mz, &windows, range) });
    }
}
