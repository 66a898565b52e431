//! The files that users take away. The page and the command line both write them here.

mod analyses;
mod blocks;
pub mod bundle;
mod citations;
mod exploration;
mod html;
mod identified;
mod layout;
pub mod library;
pub mod markers;
mod methods_text;
mod names;
mod run;
mod tables;
mod trust;

use crate::error::{Error, Result, StudyError};
use crate::identify::Library;
use crate::pool::Pool;
use crate::project::{Project, save_project};
#[cfg(any(test, target_arch = "wasm32"))]
pub use methods_text::MethodsText;
use names::Names;
use serde::{Deserialize, Serialize};
use std::io::Write;
pub use tables::Csv;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Export {
    Report,
    Result,
    Markers,
    /// The peaks at the masses that the user listed.
    Masses,
    Features,
    Prepared,
    /// Subjects by all peaks.
    PeakHeights,
    Peaks,
    Clusters,
    /// The dendrogram, as Newick.
    Tree,
    /// All figures and tables, as a zip.
    Everything,
    Predictions,
    /// A row for each analysis in the list.
    Analyses,
    /// These three are of one run.
    Calls,
    CallsByModel,
    RunReport,
    Sheet,
    /// Which name each code stands for.
    Codes,
    Model,
    /// All that call each run, one to a line, for a classifier page.
    Models,
    /// A library's, as peak lists with a sheet.
    References,
    Recipe,
    Project,
    /// These two are of the next study.
    Layout,
    BenchSheet,
}

impl Export {
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Report => "report.html",
            Self::Result => "result.json",
            Self::Markers => "markers.csv",
            Self::Masses => "listed-masses.csv",
            Self::Features => "features.csv",
            Self::Prepared => "prepared.csv",
            Self::PeakHeights => "peak-heights.csv",
            Self::Peaks => "peaks.csv",
            Self::Clusters => "clusters.csv",
            Self::Tree => "tree.nwk",
            Self::Everything => "figures-and-tables.zip",
            Self::Predictions => "predictions.csv",
            Self::Analyses => "analyses.csv",
            Self::Calls => "calls.csv",
            Self::CallsByModel => "calls-by-model.csv",
            Self::Models => "models.jsonl",
            Self::RunReport => "run-report.html",
            Self::Sheet => "samples.csv",
            Self::Codes => "codes.csv",
            Self::Model => "model.json",
            Self::References => "references.zip",
            Self::Recipe => "recipe.json",
            Self::Project => "project.peakprint",
            Self::Layout => "layout.csv",
            Self::BenchSheet => "bench-sheet.html",
        }
    }

    /// With the name of the study in front, as far as a file system allows it.
    #[cfg(target_arch = "wasm32")]
    pub fn file_name_for(self, project: &Project, with_codes: bool) -> String {
        let has_study = !project.inputs.dataset.measurements.is_empty();
        let library = project.library.as_ref();
        let about = library.map(|library| &library.about).or(project.model().map(|model| &model.about));
        let name = match (self, project.plates.last(), about) {
            (Self::Layout | Self::BenchSheet, _, _) => return self.file_name().into(),
            (Self::Calls | Self::CallsByModel | Self::RunReport, Some(plate), _) => plate.name.clone(),
            (_, _, Some(about)) if self == Self::Model || !has_study || library.is_some() => about.name.clone(),
            _ => project.inputs.dataset.name(),
        };
        let shown = Names { with_codes }.of_study(&name);
        let words =
            shown.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty());
        let start: String = words.flat_map(|word| word.chars().chain(['-'])).take(60).collect();
        start + if self == Self::Model && library.is_some() { "library.json" } else { self.file_name() }
    }

    /// `with_codes` replaces the names of samples and files, except in a sheet and a project, which need them.
    pub async fn write(self, pool: &Pool, project: &Project, with_codes: bool, out: &mut dyn Write) -> Result<()> {
        let names = Names { with_codes };
        if let Some(bytes) = project.library.as_ref().and_then(|library| self.of_library(library, names)) {
            return out.write_all(&bytes?).map_err(Error::unwritable);
        }
        let bytes = match self {
            Self::References => return Err(StudyError::EmptyLibrary.into()),
            Self::Report => html::report(pool, project, names).await?.into_bytes(),
            Self::Result => {
                serde_json::to_vec_pretty(&names.in_evaluation(project.result()?)).map_err(Error::unwritable)?
            }
            Self::Model => project.model().ok_or(StudyError::NoModel)?.save()?,
            Self::Models if project.models.is_empty() => project.model().ok_or(StudyError::NoModel)?.save()?,
            Self::Models => project.models.iter().map(|model| model.save()).collect::<Result<Vec<_>>>()?.concat(),
            Self::Analyses => return analyses::list(project, Csv::new(out)),
            Self::CallsByModel => return analyses::calls_by_model(project, names, Csv::new(out)),
            Self::Recipe => {
                crate::model::save_recipe(&project.prepared.as_ref().ok_or(StudyError::NoResult)?.pipeline)?
            }
            Self::Markers => {
                let found = project.tabled()?;
                return markers::markers_csv(&found.markers, &found.dataset.cohort.class_names, Csv::new(out));
            }
            Self::Masses => return markers::masses_csv(&project.result()?.evaluation, Csv::new(out)),
            Self::Features => return tables::features(project.tabled()?, names, Csv::new(out)),
            Self::Prepared => {
                return tables::prepared(pool, project.tabled()?, names, Csv::new(out)).await;
            }
            Self::PeakHeights => return exploration::peak_heights(&project.explored()?.survey, names, Csv::new(out)),
            Self::Peaks => return exploration::peaks(&project.explored()?.survey, Csv::new(out)),
            Self::Clusters => return exploration::clusters(project.explored()?, names, Csv::new(out)),
            Self::Tree => exploration::newick(&project.explored()?.survey, names).into_bytes(),
            Self::Everything => bundle::everything(pool, project, with_codes).await?,
            Self::Predictions => return tables::predictions(project, names, Csv::new(out)),
            Self::Calls => return run::calls(project, names, Csv::new(out)),
            Self::RunReport => run::report(project, names)?.into_bytes(),
            Self::Sheet => return tables::sheet(&project.inputs.dataset, Csv::new(out)),
            Self::Codes => return tables::codes(pool, project, Csv::new(out)).await,
            Self::Layout => return layout::sheet(&project.planned()?.layout, Csv::new(out)),
            Self::BenchSheet => layout::bench_sheet(&project.planned()?.layout)?.into_bytes(),
            Self::Project => return save_project(pool, project, out).await,
        };
        out.write_all(&bytes).map_err(Error::unwritable)
    }

    /// Those files that are about the library while one is open.
    fn of_library(self, library: &Library, names: Names) -> Option<Result<Vec<u8>>> {
        match self {
            Self::Model | Self::Models => Some(library.save()),
            Self::Report => Some(Ok(library::report(library, &[], names.with_codes).into_bytes())),
            Self::References => {
                Some(library::files(library, names.with_codes).and_then(|files| bundle::zipped(&files)))
            }
            _ => None,
        }
    }
}
