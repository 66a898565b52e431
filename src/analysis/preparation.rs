//! Fits the recipe and prepares the whole study.

use super::Session;
use crate::error::{Result, error, fail};
use crate::math::moments::Moments;
use crate::method::{Classes, Options, Table, Task};
use crate::pool::Pool;
use crate::prepare::auto::{self, Contest};
use crate::prepare::{Alignment, Fitting, Grid, Plan, Preset, Recipe};
use crate::spectrum::{Matrix, Trace};
use crate::study::Cohort;
use crate::validate::{Averager, Spectra};
use std::rc::Rc;
use std::sync::{Arc, OnceLock};

pub struct Prepared {
    pub plan: Plan,
    pub cohort: Cohort,
    pub classes: Classes,
    pub recipe: Recipe,
    pub contests: Vec<Contest>,
    pub table: Arc<Table>,
    /// By position among the study's entries.
    pub alignments: Vec<(usize, Alignment)>,
    totals: OnceLock<Moments>,
}

impl Prepared {
    pub fn task<'a>(&'a self, options: &'a Options) -> Task<'a> {
        Task { table: &self.table, classes: &self.classes, options, totals: &self.totals }
    }
}

/// The last fitting as it stood before each stage, so that a change reruns only what follows it.
#[derive(Default)]
pub struct StageCache {
    before: Vec<Fitting>,
    contests: Vec<Contest>,
    plan: Plan,
}

pub fn classes_of(cohort: &Cohort) -> Classes {
    Classes { of: cohort.labels(), count: cohort.classes.len(), positive: cohort.positive }
}

impl Session {
    pub(super) fn traces(&self, cohort: &Cohort) -> Vec<Vec<Trace>> {
        cohort
            .subjects
            .iter()
            .map(|subject| subject.spectra.iter().map(|&i| self.study.entries[i].trace.clone()).collect())
            .collect()
    }

    /// The cohort's spectra with their common axis, once it is clear that each can be brought onto it.
    pub(super) fn spectra(&self, cohort: &Cohort, plan: &Plan) -> Result<Spectra> {
        let by_subject = self.traces(cohort);
        let grid = match (&self.recipe, plan.preset) {
            (Some(recipe), Preset::Recipe) => recipe.grid.clone(),
            (None, Preset::Recipe) => fail!("No recipe is open. Open one, or choose another preparation."),
            _ => Grid::fit(&by_subject.iter().flatten().collect::<Vec<_>>(), plan)?,
        };
        for entry in cohort.spectra().into_iter().map(|i| &self.study.entries[i]) {
            grid.admit(&entry.trace.axis).map_err(|cause| cause.in_file(&entry.origin.source))?;
        }
        let spectra = Spectra { plan: plan.clone(), grid, by_subject };
        let needed = self.memory_needed(&spectra);
        if needed > Pool::MEMORY {
            fail!(
                "This analysis needs about {:.1} GB, and a browser tab can give {:.1} GB. In the settings, choose a narrower m/z range \
                 or a coarser axis step, or use the command line.",
                needed as f64 / 1e9,
                Pool::MEMORY as f64 / 1e9
            );
        }
        Ok(spectra)
    }

    /// In the worker that needs most. What is handed to workers is held twice for a moment.
    fn memory_needed(&self, spectra: &Spectra) -> u64 {
        let (raw, row) = (self.study.bytes(), 4 * spectra.grid.axis.len() as u64);
        let handed_over = row * spectra.by_subject.len() as u64
            + if spectra.plan.is_fitted_per_fold(&spectra.grid) { raw } else { 0 };
        raw + 2 * handed_over + 100 * row
    }

    /// `keep_stages` trades memory for a quick answer to the next change.
    pub async fn prepare(&mut self, keep_stages: bool) -> Result<Rc<Prepared>> {
        let plan = self.settings.prepare.clone();
        if let Some(prepared) = self.prepared.clone().filter(|prepared| prepared.plan == plan) {
            return Ok(prepared);
        }
        let cohort = Cohort::of(&self.study);
        if cohort.subjects.is_empty() {
            cohort.check()?;
        }
        let spectra = self.spectra(&cohort, &plan)?;
        let (recipe, contests) = match self.recipe.clone().filter(|_| plan.preset == Preset::Recipe) {
            Some(recipe) => (recipe, Vec::new()),
            None => self.fit_recipe(&spectra, &classes_of(&cohort), keep_stages).await?,
        };
        let prepared = Rc::new(self.replay(plan, cohort, recipe, contests).await?);
        self.prepared = Some(prepared.clone());
        Ok(prepared)
    }

    async fn fit_recipe(
        &mut self,
        spectra: &Spectra,
        classes: &Classes,
        keep_stages: bool,
    ) -> Result<(Recipe, Vec<Contest>)> {
        let (plan, grid, mut cache) = (&spectra.plan, &spectra.grid, std::mem::take(&mut self.stages));
        let is_comparable = cache.plan.has_same_axis(plan) && cache.plan.is_automatic(grid) == plan.is_automatic(grid);
        cache.before.truncate(if is_comparable { cache.plan.stages_in_common(plan, grid) + 1 } else { 0 });
        let mut fitting = cache.before.pop().map_or_else(|| spectra.fitting(classes, &classes.rows()), Ok)?;
        (fitting.plan, cache.plan) = (plan.clone(), plan.clone());
        cache.contests.retain(|contest| (contest.stage as usize) < cache.before.len());
        while let Some(stage) = fitting.stage() {
            cache.before.extend(keep_stages.then(|| fitting.clone()));
            let (mut candidates, techniques) = (Vec::new(), fitting.techniques(stage));
            if plan.is_automatic(grid) && techniques.len() > 1 {
                let (title, items) = (
                    format!("Choosing: {}", stage.title().to_lowercase()),
                    techniques.into_iter().map(|one| (stage, one)),
                );
                self.pool.map(&title, &fitting, items.collect(), &mut |candidate| candidates.push(candidate)).await?;
            }
            let chosen = plan.technique(stage, grid).unwrap_or_else(|| auto::winner(&candidates, plan.omega));
            cache.contests.extend((!candidates.is_empty()).then_some(Contest { stage, candidates, chosen }));
            fitting.advance(stage, chosen);
        }
        let contests = cache.contests.clone();
        self.stages = cache;
        Ok((fitting.recipe, contests))
    }

    pub(super) async fn replay(
        &self,
        plan: Plan,
        cohort: Cohort,
        recipe: Recipe,
        contests: Vec<Contest>,
    ) -> Result<Prepared> {
        let (mut x, mut alignments) = (Matrix::zeros(cohort.subjects.len(), recipe.grid.axis.len()), Vec::new());
        let (mut subjects, mut failure) = (cohort.subjects.iter().enumerate(), None);
        let averager = Averager(recipe);
        let keep = &mut |outcome: Result<(Matrix, Vec<Option<Alignment>>)>| match (subjects.next(), outcome) {
            (Some((index, subject)), Ok((row, found))) => {
                x.row_mut(index).copy_from_slice(row.values());
                alignments.extend(
                    subject.spectra.iter().zip(found).filter_map(|(&entry, alignment)| Some((entry, alignment?))),
                );
            }
            (Some((_, subject)), Err(cause)) => failure = Some(error!("{}: {cause}", subject.name)),
            (None, _) => {}
        };
        self.pool.map("Preparing spectra", &averager, self.traces(&cohort), keep).await?;
        failure.map_or(Ok(()), Err)?;
        let (table, classes) = (Table { grid: averager.0.grid.clone(), x }.into(), classes_of(&cohort));
        Ok(Prepared { plan, cohort, classes, recipe: averager.0, contests, table, alignments, totals: OnceLock::new() })
    }
}
