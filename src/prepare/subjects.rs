//! The raw spectra by subject, from which a pipeline can be fitted on any set of subjects.

use super::choice;
use super::common_axis::fit_columns;
use super::fitting::{Fitting, REFERENCE_SAMPLE};
use super::resample::resample;
use super::settings::PreparationSettings;
use crate::dataset::Classes;
use crate::error::Refusal;
use crate::features::{Columns, Features};
use crate::math::stats::spread_over;
use crate::spectrum::{Matrix, Signal};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct RawSubjects {
    pub settings: PreparationSettings,
    pub columns: Columns,
    pub replicates: Vec<Vec<Signal>>,
}

impl RawSubjects {
    /// Automatic choice gets an equal share of each class's spectra. Any other preparation sees no labels.
    pub fn start_fitting(&self, classes: &Classes, train: &[usize]) -> Result<Fitting, Refusal> {
        let mut sample = Vec::new();
        let mut labels = Vec::new();
        if self.settings.is_automatic(&self.columns) {
            let share = (choice::sample_size(self.columns.len()) / classes.count).max(4);
            for class in 0..classes.count {
                let members: Vec<usize> = train.iter().copied().filter(|&row| classes.of[row] == class).collect();
                sample.extend(self.sample_of(&members, share));
                labels.resize(sample.len(), class);
            }
        } else {
            sample = self.sample_of(train, REFERENCE_SAMPLE);
            labels = vec![0; sample.len()];
        }
        let mut rows = Matrix::zeros(sample.len(), self.columns.len());
        for (row, signal) in sample.into_iter().enumerate() {
            rows.row_mut(row).copy_from_slice(&resample(&self.columns, signal)?);
        }
        Ok(Fitting::new(&self.settings, &self.columns, rows, labels))
    }

    fn sample_of(&self, subjects: &[usize], count: usize) -> Vec<&Signal> {
        let signals: Vec<&Signal> = subjects.iter().flat_map(|&subject| &self.replicates[subject]).collect();
        spread_over(signals.len(), count).map(|index| signals[index]).collect()
    }

    /// Which peaks get a bin is learnt from the lists, so it is no business of those that are held out.
    fn binned_on(&self, train: &[usize]) -> Result<Self, Refusal> {
        let lists: Vec<&Signal> = train.iter().flat_map(|&subject| &self.replicates[subject]).collect();
        let columns = fit_columns(&lists, &self.settings).map_err(|_| Refusal::NoPeakMatches)?;
        Ok(Self { columns, ..self.clone() })
    }

    /// All subjects, under a pipeline that has seen only those in `train`.
    pub fn features(&self, classes: &Classes, train: &[usize]) -> Result<Features, Refusal> {
        let pipeline = match self.columns.bins() {
            Some(_) => self.binned_on(train)?.start_fitting(classes, train)?.finish(),
            None => self.start_fitting(classes, train)?.finish(),
        };
        let mut values = Matrix::zeros(self.replicates.len(), pipeline.columns.len());
        for (subject, replicates) in self.replicates.iter().enumerate() {
            values.row_mut(subject).copy_from_slice(&pipeline.apply_to_subject(replicates)?.row);
        }
        Ok(Features::new(pipeline.columns, values))
    }
}
