//! One stage of a fitted pipeline.

use super::align::{self, Alignment};
use super::reference::Reference;
use super::settings::PreparationSettings;
use super::technique::{Stage, Technique};
use super::{baseline, normalise, smooth, variance};
use crate::features::Columns;
use crate::math::vector;
use crate::spectrum::{Points, Ppm};
use serde::{Deserialize, Serialize};

/// How far along the axis a step reaches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    None,
    /// Of a baseline or a smoothing filter.
    Window(Points),
    LargestShift(Ppm),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "SavedStep", into = "SavedStep")]
pub struct Step {
    pub stage: Stage,
    pub technique: Technique,
    pub extent: Extent,
    pub reference: Reference,
}

impl Step {
    pub fn fit(
        stage: Stage,
        technique: Technique,
        settings: &PreparationSettings,
        columns: &Columns,
        sample: &[&[f32]],
    ) -> Self {
        let extent = match stage {
            Stage::Variance | Stage::Normalise => Extent::None,
            Stage::Baseline | Stage::Smooth => Extent::Window(settings.window(stage, columns)),
            Stage::Align => Extent::LargestShift(settings.max_shift),
        };
        let reference = match (stage, columns.grid()) {
            (Stage::Variance, _) => variance::fit(technique, sample),
            (Stage::Normalise, _) => normalise::fit(technique, columns, sample),
            (Stage::Align, Some(grid)) => align::fit(technique, settings, grid, sample),
            _ => Reference::None,
        };
        Self { stage, technique, extent, reference }
    }

    /// An alignment also tells what it found.
    pub fn apply(&self, columns: &Columns, row: &mut Vec<f32>) -> Option<Alignment> {
        let Self { stage, technique, extent, ref reference } = *self;
        if technique == Technique::None {
            return None;
        }
        match (stage, extent) {
            (Stage::Variance, _) => variance::apply(technique, reference, row),
            (Stage::Normalise, _) => normalise::apply(technique, reference, columns, row),
            (Stage::Baseline, Extent::Window(Points(width))) => {
                let baseline = baseline::estimate(technique, width, columns.grid()?.axis.mz(), row);
                vector::subtract(row, &baseline);
            }
            (Stage::Smooth, Extent::Window(Points(width))) => *row = smooth::apply(technique, width, row),
            (Stage::Align, Extent::LargestShift(max_shift)) => {
                return Some(align::apply(technique, reference, max_shift, columns.grid()?, row));
            }
            _ => {}
        }
        None
    }

    /// The width of its window at the middle of the axis, if the technique uses one.
    pub fn window_da(&self, columns: &Columns) -> Option<f64> {
        match self.extent {
            Extent::Window(points) if self.technique.has_width() => Some(columns.grid()?.to_da(points)),
            _ => None,
        }
    }

    /// False if a loaded step could not be replayed safely.
    pub(super) fn is_consistent(&self, columns: &Columns) -> bool {
        let points = columns.len();
        let fits_axis = match self.extent {
            _ if self.technique == Technique::None => true,
            Extent::None => true,
            _ if columns.grid().is_none() => false,
            Extent::Window(Points(width)) => (1.5..=points.max(3) as f64).contains(&width),
            Extent::LargestShift(Ppm(shift)) => (1.0..=5e4).contains(&shift),
        };
        fits_axis && self.stage.techniques().contains(&self.technique) && self.has_its_reference(points)
    }

    fn has_its_reference(&self, points: usize) -> bool {
        use Technique::*;
        match (&self.reference, self.technique) {
            (Reference::Scale(scale), GeneralisedLog) => *scale > 0.0,
            (Reference::Curve(from, to), Ace | Avas) => from.len() >= 2 && from.len() == to.len() && from.is_sorted(),
            (Reference::Profile(profile), Quantile | Quotient | Pafft | Rafft | Dtw) => profile.len() == points,
            (Reference::Masses(masses), Warp | Calibrate) => masses.is_sorted(),
            (Reference::None, None) => true,
            (Reference::None, other) => !other.is_fitted_per_fold() && self.stage != Stage::Align,
            _ => false,
        }
    }
}

/// As recipes and models hold it: the unit of the width follows from the stage.
#[derive(Serialize, Deserialize)]
struct SavedStep {
    stage: Stage,
    technique: Technique,
    width: f64,
    reference: Reference,
}

impl From<Step> for SavedStep {
    fn from(Step { stage, technique, extent, reference }: Step) -> Self {
        let width = match extent {
            Extent::None => 0.0,
            Extent::Window(Points(width)) | Extent::LargestShift(Ppm(width)) => width,
        };
        Self { stage, technique, width, reference }
    }
}

impl From<SavedStep> for Step {
    fn from(SavedStep { stage, technique, width, reference }: SavedStep) -> Self {
        let extent = match stage {
            Stage::Variance | Stage::Normalise => Extent::None,
            Stage::Baseline | Stage::Smooth => Extent::Window(Points(width)),
            Stage::Align => Extent::LargestShift(Ppm(width)),
        };
        Self { stage, technique, extent, reference }
    }
}
