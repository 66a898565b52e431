//! What a model makes of one subject's spectra, each alone and together.

use super::Model;
use crate::error::Refusal;
use crate::learn::combine;
use crate::library::{Match, best_matches};
use crate::math::stats;
use crate::pool::Work;
use crate::prepare::Alignment;
use crate::spectrum::Signal;
use crate::validate::Call;
use serde::{Deserialize, Serialize};

/// Of a model with more markers than this, a call lists the ones that weighed most.
const MOST_CONTRIBUTIONS: usize = 30;
const MOST_MATCHES: usize = 5;

#[derive(Serialize, Deserialize)]
pub struct Replicate {
    pub signal: Signal,
    /// Why it is of no use, whatever the model.
    pub defect: Option<String>,
    pub is_unlike_the_others: bool,
}

/// Of one spectrum, or of the mean of several.
#[derive(Serialize, Deserialize)]
pub struct Outcome {
    pub call: Result<Call, Refusal>,
    /// The strongest first.
    pub shares: Vec<MarkerShare>,
    /// A library's best, even where none is close enough.
    pub matches: Vec<Match>,
}

/// What a marker adds to the log odds of the class called against the runner-up.
#[derive(Serialize, Deserialize)]
pub struct MarkerShare {
    pub position: usize,
    pub log_odds: f64,
}

#[derive(Serialize, Deserialize)]
pub struct SpectrumOutcome {
    pub outcome: Outcome,
    pub is_in_mean: bool,
    /// From the nearest class's pattern. Both are there for a spectrum that was prepared and then refused, too.
    pub distance: Option<f64>,
    pub alignment: Option<Alignment>,
}

#[derive(Serialize, Deserialize)]
pub struct SubjectOutcome {
    pub spectra: Vec<SpectrumOutcome>,
    /// `None` for a subject of one spectrum.
    mean: Option<Outcome>,
}

impl SubjectOutcome {
    pub fn together(&self) -> &Outcome {
        self.mean.as_ref().unwrap_or(&self.spectra[0].outcome)
    }
}

pub struct Measured {
    pub marker_values: Result<Vec<f64>, Refusal>,
    distance: Option<f64>,
    alignment: Option<Alignment>,
}

impl Model {
    pub fn measure(&self, signal: &Signal) -> Measured {
        match self.completed(signal).and_then(|whole| self.pipeline.apply(&whole)) {
            Ok(prepared) => {
                let distance = self.novelty.nearest(&prepared.row).map(|nearest| nearest.distance);
                let marker_values = self.check(signal, &prepared.row, distance);
                let marker_values = marker_values.map(|()| self.classifier.read(&prepared.row));
                Measured { marker_values, distance, alignment: prepared.alignment }
            }
            Err(refusal) => Measured { marker_values: Err(refusal), distance: None, alignment: None },
        }
    }

    fn check(&self, signal: &Signal, row: &[f32], distance: Option<f64>) -> Result<(), Refusal> {
        if signal.peaks().is_some() && row.iter().all(|&value| value == 0.0) {
            return Err(Refusal::NoPeakMatches);
        }
        distance.map_or(Ok(()), |distance| self.novelty.check(distance))?;
        let profile = signal.profile().zip(self.pipeline.columns.grid());
        profile.map_or(Ok(()), |(trace, grid)| self.integrity.check(trace, grid))
    }

    fn outcome(&self, marker_values: &Result<Vec<f64>, Refusal>) -> Outcome {
        let values = match marker_values {
            Ok(values) => values,
            Err(refusal) => return Outcome { call: Err(refusal.clone()), shares: Vec::new(), matches: Vec::new() },
        };
        let scores = self.classifier.scores(values);
        let call = self.decision.call(&scores);
        let Some(library) = self.classifier.library() else {
            return Outcome { shares: self.shares(values, &call), call: Ok(call), matches: Vec::new() };
        };
        let matches = best_matches(&scores, MOST_MATCHES);
        let no_match = Refusal::NoMatch {
            nearest: self.classes[matches[0].class].clone(),
            similarity: matches[0].similarity,
            needed: library.rule.needed(&matches),
        };
        let call = if library.rule.accepts(&matches) { Ok(call) } else { Err(no_match) };
        Outcome { call, shares: Vec::new(), matches }
    }

    fn shares(&self, marker_values: &[f64], call: &Call) -> Vec<MarkerShare> {
        let added = self.classifier.contributions(marker_values, call.class, call.best_besides(call.class));
        let sizes: Vec<f64> = added.iter().map(|value| value.abs()).collect();
        let strongest = stats::descending(&sizes).into_iter().take(MOST_CONTRIBUTIONS).map(|marker| MarkerShare {
            position: self.classifier.markers[marker].position,
            log_odds: self.decision.inverse_temperature * added[marker],
        });
        strongest.collect()
    }
}

impl Work for Model {
    const NAME: &str = "classify";
    type Item = Vec<Replicate>;
    type Output = SubjectOutcome;

    /// Replicates are averaged as in training. One that is unlike the others is left out, if others remain.
    fn run(&self, replicates: Vec<Replicate>) -> SubjectOutcome {
        let measured = replicates.iter().map(|replicate| match &replicate.defect {
            Some(defect) => {
                Measured { marker_values: Err(Refusal::Defective(defect.clone())), distance: None, alignment: None }
            }
            None => self.measure(&replicate.signal),
        });
        let measured: Vec<Measured> = measured.collect();
        let pairs = measured.iter().zip(&replicates);
        let has_plain = pairs.clone().any(|(one, given)| one.marker_values.is_ok() && !given.is_unlike_the_others);
        let mut averaged = Vec::new();
        let mut spectra = Vec::new();
        for (one, given) in pairs {
            let is_in_mean = one.marker_values.is_ok() && !(given.is_unlike_the_others && has_plain);
            averaged.extend(one.marker_values.clone().ok().filter(|_| is_in_mean));
            let outcome = self.outcome(&one.marker_values);
            spectra.push(SpectrumOutcome {
                outcome,
                is_in_mean,
                distance: one.distance,
                alignment: one.alignment.clone(),
            });
        }
        let mean = (spectra.len() > 1).then(|| match averaged.len() {
            0 => self.outcome(&measured[0].marker_values),
            count => self.outcome(&Ok(combine(&vec![1.0 / count as f64; count], &averaged))),
        });
        SubjectOutcome { spectra, mean }
    }
}
