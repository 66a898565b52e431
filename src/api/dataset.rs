use crate::dataset;
use crate::disk;
use crate::error::{Error, StudyError, unreadable};
use crate::labelling::Labelling;
use crate::pool::{Pool, block_on};
use crate::read::{Severity, table::TableOptions};
use crate::recordings::Files;
use std::path::Path;
use std::sync::Arc;

/// Spectra with their classes, subjects and batches. Cheap to clone.
#[derive(Clone)]
pub struct Dataset {
    pub(super) inner: Arc<dataset::Dataset>,
}

impl Dataset {
    /// Reads files, folders and archives as the command does. Labels come from a sample sheet among them, from a
    /// table's own columns, or from class folders.
    ///
    /// It fails only if no spectrum can be read. See [`problems`](Self::problems) for files that were passed over.
    pub fn read(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        let files = block_on(Files::default().with_uploads(
            &Pool::quiet(),
            disk::find_files(paths),
            &TableOptions::default(),
            Pool::MEMORY,
        ))?;
        if files.recordings.is_empty() {
            return Err(match files.problems.iter().find(|problem| problem.severity == Severity::Unreadable) {
                Some(problem) => unreadable!("{}", problem.message).in_file(&problem.source),
                None => StudyError::NoSpectra.into(),
            });
        }
        Ok(Self { inner: Arc::new(dataset::Dataset::new(Arc::new(files), Labelling::default())) })
    }

    /// The number of spectra that were read.
    pub fn spectra(&self) -> usize {
        self.inner.measurements.len()
    }

    /// The number of subjects that an evaluation runs on.
    pub fn subjects(&self) -> usize {
        self.inner.cohort.distinct_subjects()
    }

    /// The classes of those subjects, in order of their names.
    pub fn classes(&self) -> &[String] {
        &self.inner.cohort.class_names
    }

    /// A message for each file that was not read or needs a look, and for each spectrum that an evaluation leaves out.
    pub fn problems(&self) -> Vec<String> {
        let of_files = self.inner.problems().map(|problem| format!("{}: {}", problem.source, problem.message));
        let of_spectra = self
            .inner
            .measurements
            .iter()
            .filter_map(|measurement| Some(format!("{}: {}", measurement.place(), measurement.exclusion()?)));
        of_files.chain(of_spectra).collect()
    }
}

impl std::fmt::Debug for Dataset {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Dataset").field("spectra", &self.spectra()).finish_non_exhaustive()
    }
}
