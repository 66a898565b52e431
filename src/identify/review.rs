//! Points out the references that should not be believed as they stand.

use super::library::Reference;
use super::limit::highest_inlier;
use super::neighbours::Neighbours;
use crate::math::{grouping::set_of, stats};
use serde::{Deserialize, Serialize};

/// A reference may be mislabelled if it is this many times as far from its class, in what its score lacks of 1, as
/// from another class and as is usual.
const FAR: f64 = 1.5;
/// With less than this share of the usual score, or of the usual number of peaks, something has gone wrong.
const FAR_SHORT: f64 = 0.35;
/// No two cultures are so alike, and ten times as near as is usual in a class.
const COPY: f64 = 0.9999;
const COPY_NEARNESS: f64 = 10.0;
/// Two cultures of one species often score this much.
const TWIN: f64 = 0.75;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Suspicion {
    Copy,
    /// It would pass as a member of another class.
    Mislabelled,
    Poor,
    UnlikeItsClass,
    /// It is alone in its class, and far nearer to another than classes are as a rule.
    Twin,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Query {
    pub suspicion: Suspicion,
    pub text: String,
    /// Until it is renamed, removed or kept, it names no sample.
    pub holds_it_back: bool,
}

struct Review<'a> {
    references: &'a [Reference],
    /// The median of references within their classes, if any class has two.
    usual_score: Option<f64>,
    usual_peaks: f64,
    /// A score with another class is an outlier above this.
    highest_between: f64,
}

/// For each reference, the question that it draws.
pub fn review(references: &[Reference], neighbours: &[Neighbours]) -> Vec<Option<Query>> {
    let within: Vec<f64> = neighbours.iter().filter_map(|own| Some(own.in_its_class?.score)).collect();
    let between: Vec<f64> = neighbours.iter().filter_map(|own| Some(own.in_another?.score)).collect();
    let review = Review {
        references,
        highest_between: highest_inlier(&between),
        usual_score: (!within.is_empty()).then(|| stats::median(within)),
        usual_peaks: stats::median(references.iter().filter_map(|one| Some(one.peak_count()? as f64))),
    };
    let mut queries: Vec<Option<Query>> = (0..references.len()).map(|at| review.query(at, &neighbours[at])).collect();

    // Where a class would be left with nothing, the library cannot tell which of its references is the good one.
    let unquestioned = references.iter().zip(&queries).filter(|(_, query)| query.is_none());
    let safe_classes = set_of(unquestioned.map(|(reference, _)| &reference.class));
    for (reference, query) in references.iter().zip(&mut queries) {
        if let Some(query) = query.as_mut().filter(|_| !safe_classes.contains(&reference.class)) {
            query.holds_it_back = query.suspicion == Suspicion::Copy;
        }
    }
    queries
}

fn query(suspicion: Suspicion, text: String) -> Query {
    Query { suspicion, text, holds_it_back: true }
}

impl Review<'_> {
    fn query(&self, place: usize, neighbours: &Neighbours) -> Option<Query> {
        let reference = &self.references[place];
        if reference.is_vouched_for {
            return None;
        }
        self.copy(place, neighbours)
            .or_else(|| self.poor(reference, neighbours))
            .or_else(|| self.out_of_place(neighbours))
            .or_else(|| self.twin(neighbours))
    }

    fn copy(&self, place: usize, neighbours: &Neighbours) -> Option<Query> {
        let least = self.usual_score.map_or(COPY, |usual| COPY.max(1.0 - (1.0 - usual) / COPY_NEARNESS));
        let original = neighbours.both().find(|other| other.score >= least && other.place < place)?;
        let Reference { id, class, .. } = &self.references[original.place];
        Some(query(Suspicion::Copy, format!("It matches #{id}, of {class}, all but exactly. Is it a copy?")))
    }

    /// Some organisms give few peaks, so its own class is the measure where it has one.
    fn poor(&self, reference: &Reference, neighbours: &Neighbours) -> Option<Query> {
        let peaks = reference.peak_count()?;
        let of_its_class = neighbours.in_its_class.and_then(|nearest| self.references[nearest.place].peak_count());
        let expected = of_its_class.map_or(self.usual_peaks, |count| count as f64);
        let scores = &reference.replicate_scores;
        let text = if (peaks as f64) < FAR_SHORT * expected {
            format!("It has {peaks} peaks, where about {expected:.0} are expected. Is it a poor spectrum?")
        } else if !scores.is_empty() && scores.iter().all(|&score| score < FAR_SHORT) {
            "Its spectra have few peaks in common. Are they of one sample?".into()
        } else {
            return None;
        };
        Some(query(Suspicion::Poor, text))
    }

    fn twin(&self, neighbours: &Neighbours) -> Option<Query> {
        let is_too_near = |score: f64| neighbours.in_its_class.is_none() && score > self.highest_between.max(TWIN);
        let other = neighbours.in_another.filter(|other| is_too_near(other.score))?;
        let class = &self.references[other.place].class;
        let text =
            format!("It is unusually near to {class} ({:.2}). Are they one organism under two names?", other.score);
        Some(query(Suspicion::Twin, text))
    }

    fn out_of_place(&self, neighbours: &Neighbours) -> Option<Query> {
        let own = neighbours.in_its_class?.score;
        let usual = self.usual_score?;
        let is_unlike = own < FAR_SHORT * usual;
        let is_far = |score: f64, beside: f64| 1.0 - score > FAR * (1.0 - beside);
        let nearer =
            neighbours.in_another.filter(|other| is_far(own, other.score) && (is_unlike || is_far(own, usual)));
        if let Some(other) = nearer {
            let class = &self.references[other.place].class;
            let text = format!(
                "It is nearer to {class} ({:.2}) than to its own class ({own:.2}). Is it mislabelled?",
                other.score
            );
            let suspicion = if is_far(other.score, usual) { Suspicion::UnlikeItsClass } else { Suspicion::Mislabelled };
            return Some(query(suspicion, text));
        }
        is_unlike.then(|| {
            let text = format!(
                "It is unlike the rest of its class ({own:.2}, where {usual:.2} is usual). Is it a blank, or something else?"
            );
            query(Suspicion::UnlikeItsClass, text)
        })
    }
}
