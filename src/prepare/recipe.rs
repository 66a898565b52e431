//! A fitted preparation, which can be replayed on one spectrum at a time.

use super::{Alignment, Grid, Plan, Stage, Technique, align, baseline, normalise, smooth, variance};
use crate::error::{Result, fail};
use crate::math::vector;
use crate::spectrum::Trace;
use serde::{Deserialize, Serialize};

/// What a step has learnt from the training spectra.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reference {
    None,
    Scale(f64),
    /// Rising intensities, and what each becomes.
    Curve(Vec<f64>, Vec<f64>),
    /// One value for each point, averaged over spectra.
    Profile(Vec<f32>),
    /// Rising m/z.
    Masses(Vec<f64>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub stage: Stage,
    pub technique: Technique,
    /// In points for a baseline or smoothing; the largest shift in ppm for an alignment.
    pub width: f64,
    pub reference: Reference,
}

impl Step {
    pub fn fit(stage: Stage, technique: Technique, plan: &Plan, grid: &Grid, sample: &[&[f32]]) -> Self {
        let (width, reference) = match stage {
            Stage::Variance => (0.0, variance::fit(technique, sample)),
            Stage::Normalise => (0.0, normalise::fit(technique, grid, sample)),
            Stage::Baseline | Stage::Smooth => (plan.width(stage, grid), Reference::None),
            Stage::Align => (plan.max_shift_ppm, align::fit(technique, plan, grid, sample)),
        };
        Self { stage, technique, width, reference }
    }

    pub fn apply(&self, grid: &Grid, row: &mut Vec<f32>) -> Option<Alignment> {
        match self.stage {
            _ if self.technique == Technique::None => {}
            Stage::Variance => variance::apply(self.technique, &self.reference, row),
            Stage::Baseline => {
                let baseline = baseline::estimate(self.technique, self.width, grid.axis.mz(), row);
                vector::subtract(row, &baseline);
            }
            Stage::Normalise => normalise::apply(self.technique, &self.reference, grid, row),
            Stage::Smooth => *row = smooth::apply(self.technique, self.width, row),
            Stage::Align => return Some(align::apply(self, grid, row)),
        }
        None
    }

    fn is_sound(&self, points: usize) -> bool {
        use Technique::*;
        let has_its_reference = match (&self.reference, self.technique) {
            (Reference::Scale(scale), GeneralisedLog) => *scale > 0.0,
            (Reference::Curve(from, to), Ace | Avas) => from.len() >= 2 && from.len() == to.len() && from.is_sorted(),
            (Reference::Profile(profile), Quantile | Quotient | Pafft | Rafft | Dtw) => profile.len() == points,
            (Reference::Masses(masses), Warp | Calibrate) => masses.is_sorted(),
            (Reference::None, other) => other == None || !(other.is_fitted_per_fold() || self.stage == Stage::Align),
            _ => false,
        };
        let widths = if self.stage == Stage::Align { 1.0..=5e4 } else { 1.5..=points.max(3) as f64 };
        let needs_width = self.stage.needs_axis() && self.technique != None;
        has_its_reference
            && self.stage.techniques().contains(&self.technique)
            && (!needs_width || widths.contains(&self.width))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Recipe {
    pub grid: Grid,
    pub steps: Vec<Step>,
    /// Automatic choice has seen the classes of the study that the recipe was fitted on.
    pub saw_labels: bool,
}

impl Recipe {
    /// Runs all stages on one spectrum while it is in the processor's cache.
    pub fn apply(&self, trace: &Trace) -> Result<(Vec<f32>, Option<Alignment>)> {
        let mut row = self.grid.resample(trace)?;
        let alignment = self.steps.iter().fold(None, |found, step| step.apply(&self.grid, &mut row).or(found));
        if !vector::all_finite(&row) {
            fail!("preparing it gives values out of range. Leave it out, or choose another normalisation.");
        }
        Ok((row, alignment))
    }

    /// False if a loaded recipe could not be replayed safely.
    pub fn is_sound(&self) -> bool {
        let (axis, points) = (&self.grid.axis, self.grid.axis.len());
        let has_stages = self.steps.iter().map(|step| step.stage).eq(Stage::ALL);
        let fits_axis = |step: &Step| !axis.is_table() || !step.stage.needs_axis() || step.technique == Technique::None;
        let has_axis = if axis.is_table() { points > 0 } else { points >= 8 && axis.mz().is_sorted() };
        has_stages
            && has_axis
            && (1.0..=points.max(2) as f64).contains(&self.grid.peak_width)
            && self.steps.iter().all(|step| step.is_sound(points) && fits_axis(step))
    }

    /// The steps in words, such as "baseline: TopHat (120 Da)".
    pub fn describe(&self) -> Vec<String> {
        let describe = |step: &Step| {
            let da = step.width * self.grid.axis.middle_step();
            let width = if step.technique.has_width() {
                format!(" ({da:.*} Da)", if da < 10.0 { 2 } else { 0 })
            } else {
                String::new()
            };
            format!("{}: {}{width}", step.stage.title().to_lowercase(), step.technique.title())
        };
        self.steps.iter().filter(|step| step.technique != Technique::None).map(describe).collect()
    }
}
