//! Fits a pipeline one stage at a time, on a sample of the spectra.

use super::choice::{self, Candidate, StageScores};
use super::pipeline::Pipeline;
use super::scores::{self, Spread};
use super::settings::PreparationSettings;
use super::step::Step;
use super::technique::{Stage, Technique};
use crate::features::Columns;
use crate::math::{stats, vector};
use crate::pool::Work;
use crate::spectrum::Matrix;
use serde::{Deserialize, Serialize};

/// References are fitted on this many spectra, spread over the study, so that fitting does not grow with its size.
pub const REFERENCE_SAMPLE: usize = 40;

#[derive(Clone, Serialize, Deserialize)]
pub struct Fitting {
    pub settings: PreparationSettings,
    /// The stages fitted so far.
    pub pipeline: Pipeline,
    /// Of those stages whose techniques were scored.
    pub scores: Vec<StageScores>,
    /// The sample, as those stages leave it.
    rows: Matrix,
    labels: Vec<usize>,
}

impl Fitting {
    pub fn new(settings: &PreparationSettings, columns: &Columns, rows: Matrix, labels: Vec<usize>) -> Self {
        let saw_labels = settings.is_automatic(columns);
        let pipeline = Pipeline { columns: columns.clone(), steps: Vec::new(), saw_labels };
        Self { settings: settings.clone(), pipeline, scores: Vec::new(), rows, labels }
    }

    pub fn next_stage(&self) -> Option<Stage> {
        Stage::ALL.get(self.pipeline.steps.len()).copied()
    }

    /// Runs all the remaining stages on this thread.
    pub fn finish(mut self) -> Pipeline {
        while let Some(stage) = self.next_stage() {
            let is_open = self.settings.technique(stage, &self.pipeline.columns).is_none();
            let rivals = if is_open { self.possible_techniques(stage) } else { Vec::new() };
            let candidates = rivals.into_iter().map(|technique| self.assess(stage, technique)).collect();
            self.advance(stage, candidates);
        }
        self.pipeline
    }

    /// Frees the sample.
    pub fn into_parts(self) -> (Pipeline, Vec<StageScores>) {
        (self.pipeline, self.scores)
    }

    /// Fits the stage with the technique that the settings name, or else with the best of `candidates`.
    pub fn advance(&mut self, stage: Stage, candidates: Vec<Candidate>) {
        let named = self.settings.technique(stage, &self.pipeline.columns);
        let chosen = named.unwrap_or_else(|| self.choose(stage, &candidates));
        if !candidates.is_empty() {
            self.scores.push(StageScores { stage, candidates, chosen });
        }
        let step = self.fit(stage, chosen);
        // Nothing is fitted on what the last stage leaves.
        if stage != Stage::Align {
            for index in 0..self.labels.len() {
                let row = self.applied(&step, index);
                self.rows.row_mut(index).copy_from_slice(&row);
            }
        }
        self.pipeline.steps.push(step);
    }

    fn choose(&self, stage: Stage, candidates: &[Candidate]) -> Technique {
        let usual = PreparationSettings::default().technique(stage, &self.pipeline.columns);
        let admitted = choice::admitted(candidates, usual.unwrap_or(Technique::None), self.labels.len());
        choice::winner(&admitted, self.settings.omega)
    }

    pub fn possible_techniques(&self, stage: Stage) -> Vec<Technique> {
        let possible = stage.techniques().iter().filter(|technique| match technique {
            Technique::None => true,
            Technique::Calibrate if self.settings.reference_masses.is_empty() => false,
            _ => stage.suits(&self.pipeline.columns),
        });
        possible.copied().collect()
    }

    fn assess(&self, stage: Stage, technique: Technique) -> Candidate {
        let points = self.rows.columns();
        let mut by_class = vec![Spread::new(points); self.labels.iter().max().map_or(0, |last| last + 1)];
        let mut all = Spread::new(points);
        let step = self.fit(stage, technique);
        for (index, &class) in self.labels.iter().enumerate() {
            let row = self.applied(&step, index);
            by_class[class].add(&row);
            all.add(&row);
        }
        let after = all.finish();
        let local = match stage {
            Stage::Variance | Stage::Normalise => -scores::heteroscedasticity(&after),
            Stage::Baseline => {
                scores::baseline_signal_to_noise(&after, self.settings.window(stage, &self.pipeline.columns))
            }
            Stage::Smooth => scores::signal_to_noise(&after),
            Stage::Align => -scores::coefficient_of_variation(&after),
        };
        let present = by_class.iter().filter(|class| !class.is_empty());
        let global = scores::discrimination(&present.map(Spread::finish).collect::<Vec<_>>());
        if !(global + local).is_finite() {
            return Candidate { technique, global: 0.0, local: 0.0, peaks_kept: 0.0 };
        }
        let peaks_kept = self.pipeline.columns.grid().map_or(1.0, |grid| {
            scores::peaks_kept(grid, &vector::mean_of_rows(points, self.rows.rows()), &after.means)
        });
        Candidate { technique, global, local, peaks_kept }
    }

    fn fit(&self, stage: Stage, technique: Technique) -> Step {
        let sample: Vec<&[f32]> =
            stats::spread_over(self.labels.len(), REFERENCE_SAMPLE).map(|index| self.rows.row(index)).collect();
        Step::fit(stage, technique, &self.settings, &self.pipeline.columns, &sample)
    }

    fn applied(&self, step: &Step, index: usize) -> Vec<f32> {
        let mut row = self.rows.row(index).to_vec();
        step.apply(&self.pipeline.columns, &mut row);
        row
    }
}

impl Work for Fitting {
    const NAME: &str = "assess";
    type Item = (Stage, Technique);
    type Output = Candidate;

    fn run(&self, (stage, technique): Self::Item) -> Candidate {
        self.assess(stage, technique)
    }
}
