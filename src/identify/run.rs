//! Identifies a run of new spectra, in the form in which any model's calls are shown and saved.

use super::answer::{Finding, Matcher};
use super::library::Library;
use super::sample::Sample;
use super::signature::Reduced;
use crate::classify::{
    Answer, Classification, Labelled, MatchOutcome, Prediction, RunWarning, RunWarningCode, Score, SubjectCall,
    check_run, subjects_of_run,
};
use crate::dataset::Dataset;
use crate::error::Result;
use crate::math::{grouping::set_of, stats};
use crate::pool::Pool;
use crate::wording::{counted, listed, quoted};

/// Half of the greatest shift that is found.
const DRIFT_PPM: f64 = 1000.0;
const IS_A_REFERENCE: &str = "it is one of the library's own references";

pub struct Identified {
    pub sample: Sample,
    /// Of its spectra in the dataset.
    positions: Vec<usize>,
    known_class: Option<usize>,
    pub together: Finding,
    /// For each of its spectra.
    alone: Vec<Answer>,
}

impl Library {
    /// Every sample that the user has not left out.
    #[cfg(not(target_arch = "wasm32"))]
    pub async fn identify(&self, pool: &Pool, dataset: &Dataset) -> Result<Vec<Identified>> {
        self.identify_with(&Matcher::of(self)?, pool, dataset).await
    }

    async fn identify_with(&self, matcher: &Matcher<'_>, pool: &Pool, dataset: &Dataset) -> Result<Vec<Identified>> {
        check_run(dataset)?;
        let groups = subjects_of_run(dataset);
        let samples: Vec<Sample> = groups.iter().map(|positions| Sample::at(dataset, positions)).collect();
        let reduced = self.reducing.reduce(pool, &samples).await?;
        let count = reduced.len();
        let mut all = Vec::new();
        for ((positions, sample), Reduced { alone, together, .. }) in groups.into_iter().zip(samples).zip(reduced) {
            pool.step("Identifying", all.len() + 1, count).await?;
            let known_class = matcher.known_class(sample.class.as_ref());
            let together = matcher.find(&together);
            let alone = match &alone[..] {
                [_] => vec![matcher.answer(&together, known_class)],
                several => several.iter().map(|one| matcher.answer(&matcher.find(one), known_class)).collect(),
            };
            all.push(Identified { sample, positions, known_class, together, alone });
        }
        Ok(all)
    }

    pub async fn classify(&self, pool: &Pool, dataset: &Dataset) -> Result<Classification> {
        let matcher = Matcher::of(self)?;
        let taught = self.taught(&matcher.classes.names);
        let relabelled = taught.as_in_training(dataset);
        let dataset = relabelled.as_ref().unwrap_or(dataset);
        let all = self.identify_with(&matcher, pool, dataset).await?;

        let predictions = predictions(dataset, &all);
        let is_reference = self.recogniser();
        let mut subjects = Vec::new();
        let mut seen = 0;
        for one in &all {
            let mut call = subject_call(&matcher, one, &predictions);
            if one.sample.spectra.iter().any(&is_reference) {
                call.notes.push(IS_A_REFERENCE.into());
                seen += 1;
            }
            subjects.push(call);
        }
        let score = Score::of_calls(&matcher.classes.names, &matcher.decision, true, &labelled(&all));
        let warnings = mass_drift(&all).into_iter().chain(warning_of_seen(seen)).collect();
        let mut calls = Classification { score, warnings, subjects, predictions, ..Classification::default() }
            .with_files_and_labels(&taught, dataset);
        let of_spectra = calls.predictions.iter_mut().map(|one| &mut one.answer);
        for answer in of_spectra.chain(calls.subjects.iter_mut().map(|one| &mut one.answer)) {
            // Those of files that could not be read have none yet.
            answer.outcome.get_or_insert(MatchOutcome::NoUsableSpectrum);
        }
        Ok(calls)
    }
}

fn is_unusable(answer: &Answer) -> bool {
    answer.outcome == Some(MatchOutcome::NoUsableSpectrum)
}

/// In the order of the spectra.
fn predictions(dataset: &Dataset, all: &[Identified]) -> Vec<Prediction> {
    let mut by_position = vec![None; dataset.measurements.len()];
    for (&position, answer) in all.iter().flat_map(|one| one.positions.iter().zip(&one.alone)) {
        by_position[position] = Some(Prediction::of(dataset, position, answer.clone(), is_unusable(answer)));
    }
    by_position.into_iter().flatten().collect()
}

fn subject_call(matcher: &Matcher, one: &Identified, predictions: &[Prediction]) -> SubjectCall {
    let answer = matcher.answer(&one.together, one.known_class);
    let spectra = || one.sample.spectra.iter().zip(&one.alone);
    let is_identified = |own: &&Answer| own.outcome == Some(MatchOutcome::Identified);
    let others = one.alone.iter().filter(is_identified).flat_map(|own| &own.class);
    let others =
        set_of(others.filter(|&class| Some(class) != answer.class.as_ref() && !answer.relatives.contains(class)));
    let mut doubts = Vec::new();
    if !answer.relatives.is_empty() {
        doubts.push(format!("it is one of {}", listed(&answer.relatives)));
    }
    if !others.is_empty() {
        doubts.push(format!("some of its spectra alone are {}", listed(&Vec::from_iter(others))));
    }
    let unused = spectra().filter(|(_, own)| is_unusable(own) && !is_unusable(&answer));
    let place_of = |&position: &usize| predictions.partition_point(|other| other.position < Some(position));
    SubjectCall {
        subject: one.sample.name.clone(),
        spectra: one.alone.len(),
        used: one.alone.iter().filter(|own| !is_unusable(own)).count(),
        agreeing: one.alone.iter().filter(|own| own.class.is_some() && own.class == answer.class).count(),
        undecided: !answer.relatives.is_empty(),
        predictions: one.positions.iter().map(place_of).collect(),
        doubts,
        notes: unused.map(|(spectrum, _)| format!("{} is not usable", quoted(spectrum.name()))).collect(),
        answer,
    }
}

fn labelled(all: &[Identified]) -> Vec<Labelled<'_>> {
    let labelled = all.iter().filter_map(|one| {
        Some(Labelled {
            truth: one.known_class?,
            call: one.together.call.as_ref().ok(),
            refused_spectra: one.alone.iter().filter(|own| own.refused.is_some()).count(),
        })
    });
    labelled.collect()
}

fn mass_drift(all: &[Identified]) -> Option<RunWarning> {
    let ppm = -1e6 * stats::median(all.iter().filter_map(|one| one.together.shift));
    (ppm.abs() > DRIFT_PPM).then(|| RunWarning {
        code: RunWarningCode::MassDrift,
        message: format!(
            "The masses lie {ppm:+.0} ppm from those of their references. Beyond {:.0} ppm, matches are lost. Calibrate \
             the instrument.",
            2.0 * DRIFT_PPM
        ),
    })
}

fn warning_of_seen(samples: usize) -> Option<RunWarning> {
    let those = counted(samples, "sample here is", "samples here are");
    (samples > 0).then(|| RunWarning {
        code: RunWarningCode::SeenInTraining,
        message: format!("{those} among the library's own references, so this run is no test of it."),
    })
}
