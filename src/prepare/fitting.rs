//! Fits a recipe one stage at a time, on a sample of the spectra.

use super::{Grid, Plan, Recipe, Stage, Step, Technique, auto};
use crate::math::stats;
use crate::spectrum::Matrix;
use serde::{Deserialize, Serialize};

/// References are fitted on this many spectra, spread over the study, so that fitting does not grow with its size.
pub const SAMPLE: usize = 40;

#[derive(Clone, Serialize, Deserialize)]
pub struct Fitting {
    pub plan: Plan,
    /// The stages fitted so far.
    pub recipe: Recipe,
    /// The sample, as those stages leave it.
    pub(super) rows: Matrix,
    pub(super) labels: Vec<usize>,
}

impl Fitting {
    pub fn new(plan: &Plan, grid: &Grid, rows: Matrix, labels: Vec<usize>) -> Self {
        let recipe = Recipe { grid: grid.clone(), steps: Vec::new(), saw_labels: plan.is_automatic(grid) };
        Self { plan: plan.clone(), recipe, rows, labels }
    }

    /// The stage that comes next.
    pub fn stage(&self) -> Option<Stage> {
        Stage::ALL.get(self.recipe.steps.len()).copied()
    }

    /// Runs all the remaining stages on this thread.
    pub fn finish(mut self) -> Recipe {
        while let Some(stage) = self.stage() {
            let technique = self.plan.technique(stage, &self.recipe.grid).unwrap_or_else(|| {
                let candidates: Vec<_> =
                    self.techniques(stage).into_iter().map(|one| self.assess(stage, one)).collect();
                auto::winner(&candidates, self.plan.omega)
            });
            self.advance(stage, technique);
        }
        self.recipe
    }

    pub fn advance(&mut self, stage: Stage, technique: Technique) {
        let step = self.fit(stage, technique);
        for index in (0..self.labels.len()).filter(|_| stage != Stage::Align) {
            let row = self.applied(&step, index);
            self.rows.row_mut(index).copy_from_slice(&row);
        }
        self.recipe.steps.push(step);
    }

    pub(super) fn fit(&self, stage: Stage, technique: Technique) -> Step {
        let sample: Vec<_> = stats::spread_over(self.labels.len(), SAMPLE).map(|i| self.rows.row(i)).collect();
        Step::fit(stage, technique, &self.plan, &self.recipe.grid, &sample)
    }

    pub(super) fn applied(&self, step: &Step, index: usize) -> Vec<f32> {
        let mut row = self.rows.row(index).to_vec();
        step.apply(&self.recipe.grid, &mut row);
        row
    }
}

impl crate::pool::Work for Fitting {
    const NAME: &str = "assess";
    type Item = (Stage, Technique);
    type Output = auto::Candidate;

    fn run(&self, (stage, technique): Self::Item) -> auto::Candidate {
        self.assess(stage, technique)
    }
}
