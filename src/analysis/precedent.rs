//! Measures what a model keeps of its training spectra, to judge new runs by.

use crate::dataset::Dataset;
use crate::features::ColumnKind;
use crate::inputs::Prepared;
use crate::math::{random::Random, stats, vector};
use crate::method::Classifier;
use crate::model::likeness::{self, Patterns, ReplicateLikeness};
use crate::model::{MassShifts, Novelty, Precedent, UsualRange, WatchedMarker, level};
use crate::prepare::resample;

/// The usual distance of single spectra is judged on this many subjects.
const SAMPLE: usize = 40;
const USUAL_QUANTILE: f64 = 0.9;
/// All of a short list, and the leading peaks of a model on all.
const MOST_WATCHED: usize = 30;
/// A table's typical row is the mean of this many.
const MOST_ROWS: usize = 500;

pub fn precedent(dataset: &Dataset, prepared: &Prepared, novelty: &Novelty, classifier: &Classifier) -> Precedent {
    let counts = dataset.cohort.subjects.iter().map(|subject| subject.measurements.len());
    let subject_rule = dataset.rule_of_subjects();
    let mut precedent = Precedent {
        replicates: stats::median(counts.clone().map(|count| count as f64)) as usize,
        most_replicates: counts.max().unwrap_or(0),
        likeness: subject_rule.as_ref().and_then(|_| replicate_likeness(dataset, prepared)),
        subject_rule,
        mass_shifts: mass_shifts(prepared),
        usual_distance: usual_distance(dataset, prepared, novelty),
        class_column: dataset.class_column().map(String::from),
        class_making: dataset.labelling.question.classes.clone(),
        typical_row: typical_row(dataset, prepared),
        ..Precedent::default()
    };
    // A library goes by correlations, to which the scale means nothing, and expects samples unlike its own.
    if classifier.library().is_none() {
        precedent.level = usual_range(dataset, prepared, &level).filter(|_| !prepared.pipeline.normalises());
        precedent.watched = watched_markers(dataset, prepared, classifier);
    }
    precedent.remember(dataset.included());
    precedent
}

fn mass_shifts(prepared: &Prepared) -> Option<MassShifts> {
    let shifts: Vec<f64> = prepared.alignments.iter().filter_map(|aligned| aligned.alignment.shift_ppm).collect();
    let (median, spread) = stats::median_and_spread(&shifts);
    let aligned = shifts.len() as f64 / prepared.alignments.len().max(1) as f64;
    (!shifts.is_empty()).then_some(MassShifts { median, spread, aligned })
}

/// Of single spectra, which lie further out than the means of replicates do.
fn usual_distance(dataset: &Dataset, prepared: &Prepared, novelty: &Novelty) -> Option<f64> {
    let subjects = &dataset.cohort.subjects;
    let sizes = dataset.cohort.sizes();
    let distances = stats::spread_over(subjects.len(), SAMPLE).filter_map(|row| {
        let subject = &subjects[row];
        let mean = prepared.features.row(row);
        let single = prepared.pattern_of(dataset, row, row % subject.measurements.len())?;
        novelty.distance_as_if_new(&single, subject.class, mean, sizes[subject.class])
    });
    let distances: Vec<f64> = distances.collect();
    (!distances.is_empty()).then(|| stats::quantile(distances, USUAL_QUANTILE))
}

/// Two spectra stand for each subject. They are drawn by lot, since the first two may be the most alike.
fn replicate_likeness(dataset: &Dataset, prepared: &Prepared) -> Option<ReplicateLikeness> {
    let subjects = &dataset.cohort.subjects;
    let repeated: Vec<usize> = (0..subjects.len()).filter(|&row| subjects[row].measurements.len() > 1).collect();
    let mut random = Random::new(0, "replicate pairs", 0);
    let mut pairs = Vec::new();
    for row in stats::spread_over(repeated.len(), likeness::ENOUGH_SUBJECTS).map(|place| repeated[place]) {
        let mut replicates: Vec<usize> = (0..subjects[row].measurements.len()).collect();
        random.shuffle(&mut replicates);
        let first = prepared.pattern_of(dataset, row, replicates[0])?;
        let second = prepared.pattern_of(dataset, row, replicates[1])?;
        pairs.push((subjects[row].class, first, second));
    }
    let subjects = pairs.iter().map(|(class, first, second)| Patterns { class: *class, spectra: vec![first, second] });
    ReplicateLikeness::fit(&subjects.collect::<Vec<_>>())
}

fn typical_row(dataset: &Dataset, prepared: &Prepared) -> Vec<f32> {
    let columns = &prepared.pipeline.columns;
    if !matches!(columns.kind, ColumnKind::Named(_)) {
        return Vec::new();
    }
    let all: Vec<_> = dataset.included().collect();
    let rows = stats::spread_over(all.len(), MOST_ROWS).filter_map(|place| resample(columns, all[place].signal()).ok());
    vector::mean_of_rows(columns.len(), rows)
}

fn watched_markers(dataset: &Dataset, prepared: &Prepared, classifier: &Classifier) -> Vec<WatchedMarker> {
    let strongest = stats::descending(&classifier.strengths(dataset.cohort.class_names.len()));
    let watched = strongest.into_iter().take(MOST_WATCHED).filter_map(|marker| {
        let read = |row: &[f32]| classifier.reading.read(&classifier.markers[marker..=marker], row)[0];
        Some(WatchedMarker { marker, usual: usual_range(dataset, prepared, &read)? })
    });
    watched.collect()
}

/// Of a quantity that `read` takes from a subject's prepared row.
fn usual_range(dataset: &Dataset, prepared: &Prepared, read: &dyn Fn(&[f32]) -> f64) -> Option<UsualRange> {
    let mut by_class = vec![Vec::new(); dataset.cohort.class_names.len()];
    for (row, subject) in dataset.cohort.subjects.iter().enumerate() {
        by_class[subject.class].push(read(prepared.features.row(row)));
    }
    UsualRange::of(&by_class)
}
