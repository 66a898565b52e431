//! Libraries beyond what cross-validation can take, and adding references to a library.

use super::evaluation::Evaluation;
use super::inputs::Inputs;
use super::preparation::Prepared;
use crate::calendar::date_at;
use crate::dataset::{Cohort, Measurement};
use crate::error::{Error, Result, StudyError};
use crate::math::stats;
use crate::method::{Hyperparameters, Method, Task};
use crate::model::Model;
use crate::pool::Pool;
use crate::validate::{Aims, Decision, FinalFit, MOST_CLASSES_IN_DETAIL, Metrics};
use crate::warning::Trust;

/// Probabilities are calibrated on this many references.
const CALIBRATION_SAMPLE: usize = 200;
/// Without references to calibrate on, a lead of 0.05 in correlation gives odds of about 7 to 1.
const USUAL_INVERSE_TEMPERATURE: f64 = 40.0;

/// Folds need classes with several subjects, and their figures grow with the square of the classes.
pub fn is_beyond_folds(cohort: &Cohort) -> bool {
    cohort.class_names.len() > MOST_CLASSES_IN_DETAIL || cohort.sizes().iter().filter(|&&size| size > 1).count() < 2
}

/// The library of all subjects, tested by leaving out one reference at a time.
pub fn without_folds(inputs: &Inputs, prepared: &Prepared) -> (FinalFit, Evaluation) {
    let classes = inputs.dataset.cohort.classes();
    let settings = &inputs.settings.method_settings;
    let task = Task { features: &prepared.features, classes: &classes, settings, totals: &prepared.totals };
    let classifier = Method::LIBRARY.fit(task, &classes.rows(), Hyperparameters::NONE);
    let sizes = stats::counts(&classes.of, classes.count);
    let known: Vec<usize> = classes.rows().into_iter().filter(|&row| sizes[classes.of[row]] > 1).collect();
    let tried: Vec<usize> = stats::spread_over(known.len(), CALIBRATION_SAMPLE).map(|place| known[place]).collect();
    let scores = tried.iter().filter_map(|&row| Some(classifier.library()?.similarities_to_others(row)));
    let aims = Aims { positive: classes.positive, ..Aims::default() };
    let mut decision = Decision::fit(&scores.collect::<Vec<_>>(), &classes.of_rows(&tried), &aims);
    if tried.is_empty() {
        decision.inverse_temperature = USUAL_INVERSE_TEMPERATURE;
    }
    let mut fit = FinalFit {
        method: Method::LIBRARY,
        hyperparameters: Hyperparameters::NONE,
        classifier,
        assessments: Vec::new(),
        decision,
    };
    let identification = fit.classifier.library_mut().map(|library| library.set_limit());
    let accuracy = identification.and_then(|figures| figures.balanced_accuracy);
    let metrics = Metrics::of_accuracy(accuracy.unwrap_or(Metrics::UNTESTED));
    let evaluation = Evaluation { identification, ..Evaluation::begun(inputs, prepared, &fit, metrics) };
    (fit, evaluation)
}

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
    training.balanced_accuracy = identification.balanced_accuracy.unwrap_or(Metrics::UNTESTED);
    training.identification = Some(identification);
    // The design of the study was checked without the new references.
    training.across_batches = None;
    training.trust = training.trust.map(|trust| trust.min(Trust::Caution));
    extended.about.date = date_at(Pool::seconds());
    Ok(extended)
}
