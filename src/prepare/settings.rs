//! What the user asks of the preparation, before anything is fitted.

use super::technique::{Stage, Technique};
use crate::error::SettingError;
use crate::features::Columns;
use crate::spectrum::{Points, Ppm};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Preset {
    Default,
    Auto,
    None,
    /// A recipe from a file, replayed as it stands.
    Recipe,
}

/// Whatever is `None` follows from the preset and the data. Widths are in Da at the middle of the axis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct PreparationSettings {
    pub preset: Preset,
    pub variance: Option<Technique>,
    pub baseline: Option<Technique>,
    pub normalise: Option<Technique>,
    pub smooth: Option<Technique>,
    pub align: Option<Technique>,
    pub min_mz: Option<f64>,
    pub max_mz: Option<f64>,
    /// The spacing of an even axis to resample onto.
    pub step_da: Option<f64>,
    pub baseline_da: Option<f64>,
    pub smooth_da: Option<f64>,
    #[serde(rename = "max_shift_ppm")]
    pub max_shift: Ppm,
    pub reference_masses: Vec<f64>,
    /// The weight of the global score in automatic choice.
    pub omega: f64,
}

impl Default for PreparationSettings {
    fn default() -> Self {
        Self {
            preset: Preset::Default,
            variance: None,
            baseline: None,
            normalise: None,
            smooth: None,
            align: None,
            min_mz: None,
            max_mz: None,
            step_da: None,
            baseline_da: None,
            smooth_da: None,
            max_shift: Ppm(5000.0),
            reference_masses: Vec::new(),
            omega: 0.5,
        }
    }
}

impl PreparationSettings {
    pub fn by_hand(&self, stage: Stage) -> Option<Technique> {
        [self.variance, self.baseline, self.normalise, self.smooth, self.align][stage as usize]
    }

    /// `None` where automatic choice decides.
    pub fn technique(&self, stage: Stage, columns: &Columns) -> Option<Technique> {
        let is_profile = columns.grid().is_some();
        if stage.needs_axis() && !is_profile {
            return Some(Technique::None);
        }
        self.by_hand(stage).or(match self.preset {
            _ if !stage.suits(columns) => Some(Technique::None),
            Preset::Auto => None,
            Preset::Default if is_profile || columns.bins().is_some() => Some(stage.default_technique()),
            _ => Some(Technique::None),
        })
    }

    pub fn is_automatic(&self, columns: &Columns) -> bool {
        Stage::ALL.into_iter().any(|stage| self.technique(stage, columns).is_none())
    }

    pub fn is_fitted_per_fold(&self, columns: &Columns) -> bool {
        let mut techniques = Stage::ALL.into_iter().map(|stage| self.technique(stage, columns));
        let learns = techniques.any(|technique| technique.is_none_or(Technique::is_fitted_per_fold));
        self.preset != Preset::Recipe && (learns || columns.bins().is_some())
    }

    /// Of the baseline, or else of the smoothing.
    pub fn window(&self, stage: Stage, columns: &Columns) -> Points {
        let is_baseline = stage == Stage::Baseline;
        let given_da = if is_baseline { self.baseline_da } else { self.smooth_da };
        let default_peak_widths = if is_baseline { 14.0 } else { 0.5 };
        let fewest_points = if is_baseline { 3.0 } else { 1.5 };
        let points = match given_da {
            Some(da) => da / columns.places().middle_step(),
            None => default_peak_widths * columns.peak_width(),
        };
        Points(points.min(columns.len() as f64).max(fewest_points))
    }

    /// How many of the first stages come out the same under both. `None` if even the sample to fit on differs.
    pub fn stages_in_common(&self, other: &Self, columns: &Columns) -> Option<usize> {
        let has_same_sample = self.preset == other.preset
            && self.min_mz == other.min_mz
            && self.max_mz == other.max_mz
            && self.step_da == other.step_da
            && self.is_automatic(columns) == other.is_automatic(columns);
        let same_stages = Stage::ALL.into_iter().take_while(|&stage| self.has_same_stage(other, stage, columns));
        has_same_sample.then(|| same_stages.count())
    }

    fn has_same_stage(&self, other: &Self, stage: Stage, columns: &Columns) -> bool {
        let technique = self.technique(stage, columns);
        let has_same_extent = match stage {
            Stage::Baseline | Stage::Smooth => self.window(stage, columns) == other.window(stage, columns),
            Stage::Align => self.max_shift == other.max_shift && self.reference_masses == other.reference_masses,
            Stage::Variance | Stage::Normalise => true,
        };
        technique == other.technique(stage, columns)
            && (technique.is_some() || self.omega == other.omega)
            && has_same_extent
    }

    /// With everything that follows from the data alone spelt out.
    pub fn resolved(&self, columns: &Columns) -> Self {
        if self.preset == Preset::Recipe {
            return Self { preset: Preset::Recipe, ..Self::default() };
        }
        let grid = columns.grid();
        Self {
            variance: self.technique(Stage::Variance, columns),
            baseline: self.technique(Stage::Baseline, columns),
            normalise: self.technique(Stage::Normalise, columns),
            smooth: self.technique(Stage::Smooth, columns),
            align: self.technique(Stage::Align, columns),
            min_mz: grid.map(|grid| grid.axis.range().low).or(self.min_mz),
            max_mz: grid.map(|grid| grid.axis.range().high).or(self.max_mz),
            baseline_da: grid.map(|grid| grid.to_da(self.window(Stage::Baseline, columns))),
            smooth_da: grid.map(|grid| grid.to_da(self.window(Stage::Smooth, columns))),
            ..self.clone()
        }
    }

    pub fn check(&self) -> Result<(), SettingError> {
        for stage in Stage::ALL {
            if let Some(wrong) = self.by_hand(stage).filter(|technique| !stage.techniques().contains(technique)) {
                return Err(SettingError::ForeignTechnique {
                    stage: stage.title().into(),
                    technique: wrong.title().into(),
                });
            }
        }
        let widths = [self.step_da, self.baseline_da, self.smooth_da].into_iter().flatten();
        for size in widths.chain(self.reference_masses.iter().copied()) {
            SettingError::check_positive("Widths, the axis step and reference masses", size)?;
        }
        let are_numbers = [self.min_mz, self.max_mz].into_iter().flatten().all(f64::is_finite);
        if !are_numbers || self.min_mz.zip(self.max_mz).is_some_and(|(low, high)| low >= high) {
            return Err(SettingError::EmptyRange);
        }
        SettingError::check_range("ω", self.omega, 0.0, 1.0)?;
        let Ppm(max_shift) = self.max_shift;
        SettingError::check_range("The largest shift, in ppm,", max_shift, 1.0, 50_000.0)?;
        if self.align == Some(Technique::Calibrate) && self.reference_masses.is_empty() {
            return Err(SettingError::NoReferenceMasses);
        }
        Ok(())
    }
}
