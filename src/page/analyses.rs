//! The actions on the list of analyses.

use super::runs;
use super::session::{Session, Spectra};
use crate::error::{Result, StudyError};
use crate::inputs::Keyed;
use crate::labelling::Labelling;
use crate::model::{About, Model};
use crate::project::KeptAnalysis;
use serde::Deserialize;
use std::sync::Arc;

/// Analyses go by their places in the list that the page shows.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ListChange {
    Open(usize),
    Rename {
        analysis: usize,
        name: String,
    },
    Remove(usize),
    /// Their models call every run from now on.
    ClassifyWith(Vec<usize>),
}

pub async fn change_list(session: &mut Session, change: ListChange) -> Result<()> {
    let shown = session.project().analyses.list;
    let at = |place: usize| shown.get(place).ok_or(StudyError::NoSuchAnalysis);
    match change {
        ListChange::Open(place) => open(session, at(place)?).await?,
        ListChange::Rename { analysis, name } => {
            let key = at(analysis)?.key;
            let kept = session.analyses.list.iter_mut().find(|kept| kept.key == key);
            if let Some(kept) = kept.filter(|_| !name.trim().is_empty()) {
                kept.name = name.trim().into();
            }
        }
        ListChange::Remove(place) => {
            let key = at(place)?.key;
            session.analyses.list.retain(|kept| kept.key != key);
            session.results.forget_analysis(key);
        }
        ListChange::ClassifyWith(places) => {
            let models = places.into_iter().map(|place| Ok(named_model(at(place)?)));
            runs::use_models(session, models.collect::<Result<_>>()?).await?;
        }
    }
    Ok(())
}

/// Its question and its settings come back. The files and the edits stay as they are now, so nothing is lost.
async fn open(session: &mut Session, kept: &KeptAnalysis) -> Result<()> {
    let analysis = match session.results.analysis_with_key(kept.key) {
        Some(at_hand) => at_hand,
        None => Arc::new(kept.result.as_ref().clone().restore(&session.pool, kept.inputs.clone()).await?),
    };
    let study = &session.spectra().study;
    let now = study.labelling.clone();
    let labelling = Labelling {
        name: now.name,
        typed: now.typed,
        edits: now.edits,
        date_order: now.date_order,
        ..kept.inputs.dataset.labelling.clone()
    };
    if labelling != study.labelling {
        let spectra = Spectra { study: Arc::new(study.relabelled(labelling)), ..session.spectra().clone() };
        session.history.push("the change of question", spectra);
    }
    session.settings = kept.inputs.settings.clone();
    session.recipe = kept.inputs.recipe.clone().or(session.recipe.take());
    session.show_analysis(analysis);
    Ok(())
}

/// Beside others of the same study, a model goes by the name of its analysis.
fn named_model(kept: &KeptAnalysis) -> Keyed<Model> {
    let model: &Model = &kept.result.model;
    Keyed::new(Model { about: About { name: kept.name.clone(), ..model.about.clone() }, ..model.clone() })
}
