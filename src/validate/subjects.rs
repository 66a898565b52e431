//! From spectra to one prepared row for each subject.

use crate::error::Result;
use crate::math::{stats::spread_over, vector};
use crate::method::{Classes, Table};
use crate::prepare::{Alignment, Fitting, Grid, Plan, Recipe, SAMPLE, auto};
use crate::spectrum::{Matrix, Trace};
use serde::{Deserialize, Serialize};

/// Prepares one subject's replicates and averages them.
#[derive(Serialize, Deserialize)]
pub struct Averager(pub Recipe);

impl crate::pool::Work for Averager {
    const NAME: &str = "average";
    type Item = Vec<Trace>;
    /// A matrix of one row crosses between workers as a block of bytes.
    type Output = Result<(Matrix, Vec<Option<Alignment>>)>;

    fn run(&self, replicates: Vec<Trace>) -> Self::Output {
        let (mut sums, mut alignments) = (vec![0.0; self.0.grid.axis.len()], Vec::new());
        for trace in &replicates {
            let (row, alignment) = self.0.apply(trace)?;
            vector::add_scaled(&mut sums, 1.0 / replicates.len() as f64, &row);
            alignments.push(alignment);
        }
        Ok((Matrix::from_rows(sums.len(), [sums.iter().map(|&sum| sum as f32).collect::<Vec<_>>()]), alignments))
    }
}

/// The raw spectra by subject, from which a preparation can be fitted on any set of subjects.
#[derive(Clone, Serialize, Deserialize)]
pub struct Spectra {
    pub plan: Plan,
    pub grid: Grid,
    pub by_subject: Vec<Vec<Trace>>,
}

impl Spectra {
    /// Automatic choice gets an equal share of each class's spectra. Any other preparation sees no labels.
    pub fn fitting(&self, classes: &Classes, subjects: &[usize]) -> Result<Fitting> {
        let (points, is_automatic) = (self.grid.axis.len(), self.plan.is_automatic(&self.grid));
        let (groups, share) = if is_automatic {
            (classes.count, (auto::sample_size(points) / classes.count).max(4))
        } else {
            (1, SAMPLE)
        };
        let (mut chosen, mut labels) = (Vec::new(), Vec::new());
        for group in 0..groups {
            let members = subjects.iter().filter(|&&subject| !is_automatic || classes.of[subject] == group);
            let traces: Vec<&Trace> = members.flat_map(|&subject| &self.by_subject[subject]).collect();
            chosen.extend(spread_over(traces.len(), share).map(|i| traces[i]));
            labels.resize(chosen.len(), group);
        }
        let mut rows = Matrix::zeros(chosen.len(), points);
        for (row, trace) in chosen.into_iter().enumerate() {
            rows.row_mut(row).copy_from_slice(&self.grid.resample(trace)?);
        }
        Ok(Fitting::new(&self.plan, &self.grid, rows, labels))
    }

    /// All subjects, under a preparation that has seen only those in `train`.
    pub fn table(&self, classes: &Classes, train: &[usize]) -> Result<Table> {
        let recipe = self.fitting(classes, train)?.finish();
        let (averager, mut x) = (Averager(recipe), Matrix::zeros(self.by_subject.len(), self.grid.axis.len()));
        for (subject, replicates) in self.by_subject.iter().enumerate() {
            x.row_mut(subject).copy_from_slice(crate::pool::Work::run(&averager, replicates.clone())?.0.values());
        }
        Ok(Table { grid: self.grid.clone(), x })
    }
}
