//! A fitted preparation, which is replayed on one spectrum at a time. Saved to a file, it is a recipe.

use super::align::Alignment;
use super::intensities::Removed;
use super::resample::resample_and_align;
use super::step::Step;
use super::technique::{Stage, Technique};
use crate::error::Refusal;
use crate::features::{Bins, Columns};
use crate::math::vector;
use crate::pool::Work;
use crate::spectrum::{Signal, wire};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Pipeline {
    #[serde(rename = "grid")]
    pub columns: Columns,
    pub steps: Vec<Step>,
    /// Automatic choice has seen the classes of the study that it was fitted on.
    pub saw_labels: bool,
}

pub struct PreparedSpectrum {
    pub row: Vec<f32>,
    pub alignment: Option<Alignment>,
    pub removed: Removed,
}

/// The mean of a subject's prepared replicates.
#[derive(Serialize, Deserialize)]
pub struct PreparedSubject {
    #[serde(with = "wire::bulk")]
    pub row: Vec<f32>,
    /// These two have one for each replicate.
    pub alignments: Vec<Option<Alignment>>,
    pub removed: Vec<Removed>,
    /// Of each of several profiles, since preparing one again would take long.
    pub patterns: Vec<Pattern>,
}

/// A prepared row at about one value for each peak.
#[derive(Serialize, Deserialize)]
pub struct Pattern(#[serde(with = "wire::bulk")] pub Vec<f32>);

impl Pipeline {
    /// Runs all stages on one spectrum while it is in the processor's cache.
    pub fn apply(&self, signal: &Signal) -> Result<PreparedSpectrum, Refusal> {
        let (mut row, mut alignment) = resample_and_align(&self.columns, signal)?;
        let mut removed = Removed::NOTHING;
        for step in &self.steps {
            alignment = removed.watch(step, &self.columns, &mut row).or(alignment);
        }
        if !vector::all_finite(&row) {
            return Err(Refusal::Overflows);
        }
        Ok(PreparedSpectrum { row, alignment, removed })
    }

    pub fn apply_to_subject(&self, replicates: &[Signal]) -> Result<PreparedSubject, Refusal> {
        let mut mean = vec![0.0; self.columns.len()];
        let mut alignments = Vec::new();
        let mut removed = Vec::new();
        let mut patterns = Vec::new();
        let keeps_patterns = replicates.len() > 1 && self.columns.grid().is_some();
        for signal in replicates {
            let prepared = self.apply(signal)?;
            vector::add_scaled(&mut mean, 1.0 / replicates.len() as f64, &prepared.row);
            patterns.extend(keeps_patterns.then(|| Pattern(self.columns.pattern(&prepared.row))));
            alignments.push(prepared.alignment);
            removed.push(prepared.removed);
        }
        Ok(PreparedSubject { row: mean.into_iter().map(|value| value as f32).collect(), alignments, removed, patterns })
    }

    /// False if a loaded pipeline could not be replayed safely.
    pub fn is_consistent(&self) -> bool {
        self.steps.iter().map(|step| step.stage).eq(Stage::ALL)
            && self.columns.is_consistent()
            && self.steps.iter().all(|step| step.is_consistent(&self.columns))
    }

    /// Whether the scale of intensities is taken out.
    pub fn normalises(&self) -> bool {
        self.steps.iter().any(|step| step.stage == Stage::Normalise && step.technique != Technique::None)
    }

    /// Whether it leaves values as they are.
    pub fn does_nothing(&self) -> bool {
        self.steps.iter().all(|step| step.technique == Technique::None)
    }

    /// The steps in words, such as "baseline: TopHat (120 Da)".
    pub fn describe(&self) -> Vec<String> {
        let active = self.steps.iter().filter(|step| step.technique != Technique::None);
        let described = active.map(|step| {
            let width = match step.window_da(&self.columns) {
                Some(da) if da < 10.0 => format!(" ({da:.2} Da)"),
                Some(da) => format!(" ({da:.0} Da)"),
                None => String::new(),
            };
            format!("{}: {}{width}", step.stage.title().to_lowercase(), step.technique.title())
        });
        self.columns.bins().map(Bins::describe).into_iter().chain(described).collect()
    }
}

impl Work for Pipeline {
    const NAME: &str = "prepare";
    const IS_BATCHED: bool = true;
    type Item = Vec<Signal>;
    type Output = Result<PreparedSubject, Refusal>;

    fn run(&self, replicates: Vec<Signal>) -> Self::Output {
        self.apply_to_subject(&replicates)
    }
}
