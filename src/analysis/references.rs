//! Adds references to a library that was saved as a model. New libraries are `identify`'s.

use crate::calendar::date_at;
use crate::error::{Error, Result, StudyError};
use crate::model::Model;
use crate::pool::Pool;
use crate::recordings::Measurement;
use crate::validate::Estimate;
use crate::warning::Trust;

/// A subject's spectra, and the class that they are a reference for.
pub struct Addition<'a> {
    pub class: String,
    pub spectra: Vec<&'a Measurement>,
}

/// The library with these references too, and its limit and figures worked out anew. Those that it holds are passed over.
pub async fn extend(pool: &Pool, model: &Model, mut additions: Vec<Addition<'_>>) -> Result<Model> {
    let mut extended = model.clone();
    let library = extended.classifier.library_mut().ok_or(StudyError::NotALibrary)?;
    additions.retain(|addition| !addition.spectra.iter().all(|spectrum| model.precedent.has_seen(spectrum)));
    if additions.is_empty() {
        return Err(StudyError::NoNewReferences.into());
    }
    for (done, Addition { class, spectra }) in additions.iter().enumerate() {
        pool.step("Adding references", done + 1, additions.len()).await?;
        let mut mean = vec![0.0; model.classifier.markers.len()];
        for spectrum in spectra {
            let values = model.measure(spectrum.signal()).marker_values;
            let values = values.map_err(|cause| Error::from(cause).in_file(&spectrum.origin().source))?;
            crate::math::vector::add_scaled(&mut mean, 1.0 / spectra.len() as f64, &values);
        }
        if !extended.classes.iter().any(|known| known == class) {
            extended.classes.push(class.clone());
        }
        library.add(&mean, extended.classes.iter().take_while(|&known| known != class).count());
    }
    extended.precedent.remember(additions.iter().flat_map(|addition| addition.spectra.iter().copied()));
    let identification = library.set_limit();
    let training = &mut extended.training;
    training.subjects = identification.references;
    training.balanced_accuracy = identification.balanced_accuracy.unwrap_or(Estimate::OF_NO_SUBJECTS);
    training.identification = Some(identification);
    // The design of the study was checked without the new references.
    training.across_batches = None;
    training.trust = training.trust.map(|trust| trust.min(Trust::Caution));
    extended.about.date = date_at(Pool::seconds());
    Ok(extended)
}
