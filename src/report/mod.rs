//! The files that users take away. The page and the command line both write them here.

mod html;
mod methods_text;
mod names;
mod tables;

use crate::analysis::{Analysis, Session};
use crate::error::{Result, error};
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
    Features,
    Prepared,
    Predictions,
    Sheet,
    /// Which name each code stands for.
    Codes,
    Model,
    Recipe,
    Project,
}

impl Export {
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Report => "report.html",
            Self::Result => "result.json",
            Self::Markers => "markers.csv",
            Self::Features => "features.csv",
            Self::Prepared => "prepared.csv",
            Self::Predictions => "predictions.csv",
            Self::Sheet => "samples.csv",
            Self::Codes => "codes.csv",
            Self::Model => "model.json",
            Self::Recipe => "recipe.json",
            Self::Project => "project.peakprint",
        }
    }

    /// `with_codes` replaces the names of samples and files, except in a sheet and a project, which need them.
    pub fn write(self, session: &mut Session, with_codes: bool, out: &mut dyn Write) -> Result<()> {
        let names = Names { with_codes };
        let nothing = |what: &str| error!("There is no {what} yet. Run an analysis first.");
        let checksums = if self == Self::Report { session.checksums() } else { Vec::new() };
        let analysis = || -> Result<&Analysis> { session.analysis.as_ref().ok_or_else(|| nothing("result")) };
        let bytes = match self {
            Self::Report => html::report(session, analysis()?, &checksums, names)?.into_bytes(),
            Self::Result => serde_json::to_vec_pretty(&analysis()?.evaluation).map_err(|cause| error!("{cause}"))?,
            Self::Model => session.model.as_ref().ok_or_else(|| nothing("model"))?.save()?,
            Self::Recipe => {
                crate::model::save_recipe(&session.prepared.as_ref().ok_or_else(|| nothing("recipe"))?.recipe)?
            }
            Self::Markers => return tables::markers(&analysis()?.evaluation, Csv::new(out)),
            Self::Features => return tables::features(&analysis()?.fingerprint, names, Csv::new(out)),
            Self::Prepared => {
                return tables::prepared(session, &analysis()?.fingerprint.prepared, names, Csv::new(out));
            }
            Self::Predictions => return tables::predictions(&session.classified, names, Csv::new(out)),
            Self::Sheet => return tables::sheet(&session.study, Csv::new(out)),
            Self::Codes => return tables::codes(session, Csv::new(out)),
            Self::Project => return session.save_project(out),
        };
        Ok(out.write_all(&bytes)?)
    }
}
