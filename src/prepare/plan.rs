//! What the user asks of the preparation, before anything is fitted.

use super::{Grid, Stage, Technique};
use crate::error::{Result, fail};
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
pub struct Plan {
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
    pub max_shift_ppm: f64,
    pub reference_masses: Vec<f64>,
    /// The weight of the global score in automatic choice.
    pub omega: f64,
}

impl Default for Plan {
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
            max_shift_ppm: 5000.0,
            reference_masses: Vec::new(),
            omega: 0.5,
        }
    }
}

impl Plan {
    pub fn by_hand(&self, stage: Stage) -> Option<Technique> {
        [self.variance, self.baseline, self.normalise, self.smooth, self.align][stage as usize]
    }

    /// `None` where automatic choice decides.
    pub fn technique(&self, stage: Stage, grid: &Grid) -> Option<Technique> {
        if grid.axis.is_table() && stage.needs_axis() {
            return Some(Technique::None);
        }
        self.by_hand(stage).or(match self.preset {
            _ if grid.skips(stage) => Some(Technique::None),
            Preset::Auto => None,
            Preset::Default if !grid.axis.is_table() => Some(stage.techniques()[1]),
            _ => Some(Technique::None),
        })
    }

    pub fn is_automatic(&self, grid: &Grid) -> bool {
        Stage::ALL.into_iter().any(|stage| self.technique(stage, grid).is_none())
    }

    pub fn is_fitted_per_fold(&self, grid: &Grid) -> bool {
        let learns = |stage| self.technique(stage, grid).is_none_or(Technique::is_fitted_per_fold);
        self.preset != Preset::Recipe && Stage::ALL.into_iter().any(learns)
    }

    /// In points.
    pub fn width(&self, stage: Stage, grid: &Grid) -> f64 {
        let (given, in_peak_widths, least) =
            if stage == Stage::Baseline { (self.baseline_da, 14.0, 3.0) } else { (self.smooth_da, 0.5, 1.5) };
        let points = given.map_or(in_peak_widths * grid.peak_width, |da| da / grid.axis.middle_step());
        points.min(grid.axis.len() as f64).max(least)
    }

    pub fn has_same_axis(&self, other: &Self) -> bool {
        let axis = |plan: &Self| (plan.preset, plan.min_mz, plan.max_mz, plan.step_da);
        axis(self) == axis(other)
    }

    /// How many of the first stages come out the same under both plans, on the same axis.
    pub fn stages_in_common(&self, other: &Self, grid: &Grid) -> usize {
        let inputs = |plan: &Self, stage| {
            let size = match stage {
                Stage::Baseline | Stage::Smooth => vec![plan.width(stage, grid)],
                Stage::Align => [&[plan.max_shift_ppm], &plan.reference_masses[..]].concat(),
                _ => Vec::new(),
            };
            (plan.technique(stage, grid).ok_or(plan.omega), size)
        };
        Stage::ALL.into_iter().take_while(|&stage| inputs(self, stage) == inputs(other, stage)).count()
    }

    /// With everything that follows from the data alone spelt out.
    pub fn resolved(&self, grid: &Grid) -> Self {
        if self.preset == Preset::Recipe {
            return Self { preset: Preset::Recipe, ..Self::default() };
        }
        let [variance, baseline, normalise, smooth, align] = Stage::ALL.map(|stage| self.technique(stage, grid));
        let range = grid.axis.range().filter(|_| !grid.axis.is_table());
        let [baseline_da, smooth_da] = [Stage::Baseline, Stage::Smooth]
            .map(|stage| range.map(|_| self.width(stage, grid) * grid.axis.middle_step()));
        let (min_mz, max_mz) = range.unzip();
        Self { variance, baseline, normalise, smooth, align, min_mz, max_mz, baseline_da, smooth_da, ..self.clone() }
    }

    pub fn check(&self) -> Result<()> {
        for stage in Stage::ALL {
            if let Some(wrong) = self.by_hand(stage).filter(|technique| !stage.techniques().contains(technique)) {
                fail!("The stage “{}” has no technique “{}”. Choose one of its own.", stage.title(), wrong.title());
            }
        }
        let mut sizes =
            [self.step_da, self.baseline_da, self.smooth_da].into_iter().flatten().chain(self.reference_masses.clone());
        if !sizes.all(|size| size > 0.0 && size.is_finite()) {
            fail!("Widths, the axis step and reference masses must be above zero.");
        }
        if ![self.min_mz, self.max_mz].into_iter().flatten().all(f64::is_finite)
            || self.min_mz.zip(self.max_mz).is_some_and(|(low, high)| low >= high)
        {
            fail!("The lowest m/z must be a number below the highest.");
        }
        if !(0.0..=1.0).contains(&self.omega) {
            fail!("ω must be from 0 to 1.");
        }
        if !(1.0..=50_000.0).contains(&self.max_shift_ppm) {
            fail!("The largest shift must be from 1 to 50,000 ppm.");
        }
        if self.align == Some(Technique::Calibrate) && self.reference_masses.is_empty() {
            fail!("Calibration needs reference masses. Give at least one, or choose another alignment.");
        }
        Ok(())
    }
}
