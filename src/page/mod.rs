//! What the page can ask of a session, and what it gets to see. It builds natively too, for the tests.

#[cfg(test)]
mod tests;
#[cfg(test)]
mod types;
mod view;

use crate::analysis::{Saved, Session, Settings};
use crate::error::{Result, fail};
use crate::method::Method;
use crate::pool::Upload;
use crate::simulate::{Design, Simulation};
use crate::study::Choices;
use serde::Deserialize;
pub use view::View;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    /// Spectra and sheets, or saved files, told apart by their content.
    Add,
    Open(Saved),
    Example {
        design: Design,
        seed: u32,
    },
    Choose(Box<Choices>),
    Settings(Box<Settings>),
    Prepare,
    Evaluate,
    Compare(Vec<Method>),
    Recover,
    Classify,
    ClassifyUnlabelled,
}

const EXAMPLE_SUBJECTS: usize = 100;
const RECOVERY_DRAWS: u32 = 10;

pub async fn act(session: &mut Session, action: Action, uploads: Vec<Upload>) -> Result<()> {
    match action {
        Action::Add => {
            let rest = open_saved(session, uploads).await?;
            session.add(rest).await
        }
        Action::Open(kind) => match &uploads[..] {
            [upload] => session.open(kind, upload).await,
            _ => fail!("Choose one file."),
        },
        Action::Example { design, seed } => session.simulate(&Simulation::new(design, EXAMPLE_SUBJECTS, seed)),
        Action::Choose(choices) => {
            session.choose(*choices);
            Ok(())
        }
        Action::Settings(settings) => session.set_settings(*settings),
        Action::Prepare => session.prepare(true).await.map(drop),
        Action::Evaluate => session.evaluate().await.map(drop),
        Action::Compare(methods) => session.compare(&methods).await.map(drop),
        Action::Recover => session.recover(RECOVERY_DRAWS, session.settings.protocol.seed).await.map(drop),
        Action::Classify => {
            let (rest, assume_profile) = (open_saved(session, uploads).await?, session.study.choices.assume_profile);
            if rest.is_empty() {
                Ok(())
            } else {
                session.classify(&rest, Choices { assume_profile, ..Choices::default() }).await
            }
        }
        Action::ClassifyUnlabelled => session.classify_unlabelled().await,
    }
}

/// Opens saved files among a few that were dropped together, and returns the others. One that lies in a dropped
/// folder was not asked for.
async fn open_saved(session: &mut Session, uploads: Vec<Upload>) -> Result<Vec<Upload>> {
    let (are_few, mut rest) = (uploads.len() <= 20, Vec::new());
    for upload in uploads {
        match (are_few && !upload.source().contains('/')).then(|| Saved::recognise(&upload)).flatten() {
            Some(Saved::Project) if !session.study.entries.is_empty() => {
                fail!("{}: a project would replace the loaded study. Choose “Start over” first.", upload.source())
            }
            Some(kind) => session.open(kind, &upload).await?,
            None => rest.push(upload),
        }
    }
    Ok(rest)
}
