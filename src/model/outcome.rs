//! What a model makes of one subject's spectra, each alone and together.

use super::{Model, level};
use crate::error::Refusal;
use crate::learn::combine;
use crate::math::stats;
use crate::nearest_row::{Match, best_matches};
use crate::pool::Work;
use crate::prepare::Alignment;
use crate::spectrum::Signal;
use crate::validate::Call;
use serde::{Deserialize, Serialize};

/// Of a model with more markers than this, a call lists the ones that weighed most.
const MOST_CONTRIBUTIONS: usize = 30;
const MOST_MATCHES: usize = 5;
/// A level this many times beyond the usual range is no weak or strong sample, even where totals vary tenfold.
const OTHER_SCALE: f64 = 8.0;

#[derive(Serialize, Deserialize)]
pub struct Replicate {
    pub signal: Signal,
    /// Why it is of no use, whatever the model.
    pub defect: Option<String>,
    pub is_unlike_the_others: bool,
}

/// Of one spectrum, or of the mean of several.
#[derive(Serialize, Deserialize)]
pub struct Response {
    pub call: Result<Call, Refusal>,
    /// The strongest first.
    pub shares: Vec<MarkerShare>,
    /// A library's best, even where none is close enough.
    pub matches: Vec<Match>,
    /// The values of the markers that the model watches. Empty if it was refused.
    pub watched: Vec<f64>,
}

impl Response {
    fn refused(refusal: Refusal) -> Self {
        Self { call: Err(refusal), shares: Vec::new(), matches: Vec::new(), watched: Vec::new() }
    }
}

/// What a marker adds to the log odds of the class called against the runner-up.
#[derive(Serialize, Deserialize)]
pub struct MarkerShare {
    pub position: usize,
    pub log_odds: f64,
}

#[derive(Serialize, Deserialize)]
pub struct SpectrumOutcome {
    pub outcome: Response,
    pub is_in_mean: bool,
    /// It is there for a spectrum that was prepared and then refused, too.
    pub traits: Option<Traits>,
}

/// What a prepared spectrum is like, beside those of training.
#[derive(Serialize, Deserialize)]
pub struct Traits {
    /// From the nearest class's pattern.
    pub distance: Option<f64>,
    pub alignment: Option<Alignment>,
    pub level: f64,
    /// For comparing it with its replicates.
    pub pattern: Vec<f32>,
}

#[derive(Serialize, Deserialize)]
pub struct SubjectOutcome {
    pub spectra: Vec<SpectrumOutcome>,
    /// `None` for a subject of one spectrum.
    mean: Option<Response>,
}

impl SubjectOutcome {
    pub fn together(&self) -> &Response {
        self.mean.as_ref().unwrap_or(&self.spectra[0].outcome)
    }
}

pub struct Measured {
    pub marker_values: Result<Vec<f64>, Refusal>,
    traits: Option<Traits>,
}

impl Measured {
    fn refused(refusal: Refusal) -> Self {
        Self { marker_values: Err(refusal), traits: None }
    }
}

impl Model {
    pub fn measure(&self, signal: &Signal) -> Measured {
        let prepared = match self.completed(signal).and_then(|whole| self.pipeline.apply(&whole)) {
            Ok(prepared) => prepared,
            Err(refusal) => return Measured::refused(refusal),
        };
        let row = &prepared.row;
        let traits = Traits {
            distance: self.novelty.nearest(row).map(|nearest| nearest.distance),
            alignment: prepared.alignment,
            level: level(row),
            pattern: self.pipeline.columns.pattern(row),
        };
        let marker_values = self.check(signal, &traits).map(|()| self.classifier.read(row));
        Measured { marker_values, traits: Some(traits) }
    }

    fn check(&self, signal: &Signal, traits: &Traits) -> Result<(), Refusal> {
        if signal.peaks().is_some() && traits.level == 0.0 {
            return Err(Refusal::NoPeakMatches);
        }
        let ratio = self.precedent.level.map_or(1.0, |usual| usual.ratio_beyond(traits.level));
        if !(1.0 / OTHER_SCALE..=OTHER_SCALE).contains(&ratio) {
            return Err(Refusal::OtherScale { ratio });
        }
        traits.distance.map_or(Ok(()), |distance| self.novelty.check(distance))?;
        let profile = signal.profile().zip(self.pipeline.columns.grid());
        profile.map_or(Ok(()), |(trace, grid)| self.integrity.check(trace, grid))
    }

    fn outcome(&self, marker_values: &Result<Vec<f64>, Refusal>) -> Response {
        let values = match marker_values {
            Ok(values) => values,
            Err(refusal) => return Response::refused(refusal.clone()),
        };
        let watched = self.precedent.watched.iter().map(|one| values[one.marker]).collect();
        let scores = self.classifier.scores(values);
        let call = self.decision.call(&scores);
        let Some(library) = self.classifier.library() else {
            return Response { shares: self.shares(values, &call), call: Ok(call), matches: Vec::new(), watched };
        };
        let matches = best_matches(&scores, MOST_MATCHES);
        let no_match = Refusal::NoMatch {
            nearest: self.classes[matches[0].class].clone(),
            similarity: matches[0].similarity,
            needed: library.rule.needed(&matches),
        };
        let call = if library.rule.accepts(&matches) { Ok(call) } else { Err(no_match) };
        Response { call, shares: Vec::new(), matches, watched }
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
    const IS_BATCHED: bool = true;
    type Item = Vec<Replicate>;
    type Output = SubjectOutcome;

    /// Replicates are averaged as in training. One that is unlike the others is left out, if others remain.
    fn run(&self, replicates: Vec<Replicate>) -> SubjectOutcome {
        let measured = replicates.iter().map(|replicate| match &replicate.defect {
            Some(defect) => Measured::refused(Refusal::Defective(defect.clone())),
            None => self.measure(&replicate.signal),
        });
        let measured: Vec<Measured> = measured.collect();
        let mut pairs = measured.iter().zip(&replicates);
        let has_plain = pairs.any(|(one, given)| one.marker_values.is_ok() && !given.is_unlike_the_others);
        let of_first = measured[0].marker_values.clone();
        let mut averaged = Vec::new();
        let mut spectra = Vec::new();
        for (Measured { marker_values, traits }, given) in measured.into_iter().zip(&replicates) {
            let is_in_mean = marker_values.is_ok() && !(given.is_unlike_the_others && has_plain);
            spectra.push(SpectrumOutcome { outcome: self.outcome(&marker_values), is_in_mean, traits });
            averaged.extend(marker_values.ok().filter(|_| is_in_mean));
        }
        let mean = (spectra.len() > 1).then(|| match averaged.len() {
            0 => self.outcome(&of_first),
            count => self.outcome(&Ok(combine(&vec![1.0 / count as f64; count], &averaged))),
        });
        SubjectOutcome { spectra, mean }
    }
}
