//! A result as text that the page keeps, so that a session which is lost gets it back without working it out again.
//! It never outlives the tab, and so has no version.

use super::session::Session;
use crate::analysis::{Compared, Comparison};
use crate::error::{Error, Result};
use crate::experiments::recovery::Recovery;
use crate::inputs::{Inputs, Settings};
use crate::project::SavedResult;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub enum Memento {
    /// `outcome` is the column that a panel asked about, in place of the question's.
    Analysis {
        settings: Settings,
        outcome: Option<String>,
        result: Box<SavedResult>,
    },
    Comparison(Comparison),
    Recovery(Vec<Recovery>),
}

impl Memento {
    pub fn to_text(&self) -> Result<String> {
        serde_json::to_string(self).map_err(Error::unwritable)
    }

    /// The session's inputs must be as they were when the memento was made.
    pub async fn restore(session: &mut Session, text: &str) -> Result<()> {
        let memento = serde_json::from_slice(text.as_bytes())
            .map_err(|cause| Error::Interrupted(format!("A result could not be restored ({cause}). Run it again.")))?;
        match memento {
            Self::Analysis { settings, outcome, result } => {
                let inputs = Inputs { settings, ..session.inputs() };
                let inputs = outcome.map_or(inputs.clone(), |column| inputs.for_outcome(&column));
                let analysis = result.restore(&session.pool, inputs).await?;
                session.keep_analysis(analysis);
            }
            Self::Comparison(comparison) => {
                session.results.keep_comparison(Arc::new(Compared::new(session.inputs(), comparison)));
            }
            Self::Recovery(rows) => session.recovery = rows.into(),
        }
        Ok(())
    }
}
