//! What a library says of a sample.

use super::calibration::leads_clearly;
use super::library::{Library, Reference, Sample};
use super::matching::Pattern;
use crate::math::stats;
use serde::Serialize;

const MOST_MATCHES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Identified,
    /// It is one of several classes that score nearly alike.
    CloseRelatives,
    NoMatch,
    NoUsableSpectrum,
}

#[derive(Clone, Debug, Serialize)]
pub struct Match {
    pub class: String,
    /// With the best reference of the class, which has this id.
    pub score: f64,
    pub reference: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct Answer {
    pub subject: String,
    pub outcome: Outcome,
    /// One if it is identified, several if they are close relatives, and else none.
    pub classes: Vec<String>,
    /// The best first, whatever the outcome.
    pub matches: Vec<Match>,
    /// Why spectra of it were not used.
    pub unusable: Vec<String>,
}

impl Library {
    pub fn identify(&self, samples: &[Sample]) -> Vec<Answer> {
        let references = self.in_use();
        let patterns: Vec<Pattern> = references.iter().map(|reference| Pattern::of(&reference.list)).collect();
        let limit = self.calibration.as_ref().map_or(f64::INFINITY, |calibration| calibration.limit);
        let answers = samples.iter().map(|sample| {
            let own = sample.consensus().map(|list| Pattern::of(&list));
            let matches = own.as_ref().map(|own| best_matches(own, &references, &patterns, limit)).unwrap_or_default();
            let is_possible = |found: &&Match| found.score >= limit && !leads_clearly(matches[0].score, found.score);
            let classes: Vec<String> = matches.iter().filter(is_possible).map(|found| found.class.clone()).collect();
            let outcome = match classes.len() {
                _ if own.is_none() => Outcome::NoUsableSpectrum,
                0 => Outcome::NoMatch,
                1 => Outcome::Identified,
                _ => Outcome::CloseRelatives,
            };
            let unusable = sample.unusable.iter().map(ToString::to_string).collect();
            Answer { subject: sample.name.clone(), outcome, classes, matches, unusable }
        });
        answers.collect()
    }
}

/// The first few classes, and all that are as good as the first.
fn best_matches(own: &Pattern, references: &[&Reference], patterns: &[Pattern], limit: f64) -> Vec<Match> {
    let scores: Vec<f64> = patterns.iter().map(|pattern| own.likeness(pattern).score).collect();
    let mut matches: Vec<Match> = Vec::new();
    for place in stats::descending(&scores) {
        let is_tied =
            matches.first().is_some_and(|best| scores[place] >= limit && !leads_clearly(best.score, scores[place]));
        if matches.len() >= MOST_MATCHES && !is_tied {
            break;
        }
        let Reference { class, id, .. } = references[place];
        if matches.iter().all(|known| known.class != *class) {
            matches.push(Match { class: class.clone(), score: scores[place], reference: *id });
        }
    }
    matches
}

impl Answer {
    pub fn in_words(&self) -> String {
        match self.outcome {
            Outcome::Identified => self.classes[0].clone(),
            Outcome::CloseRelatives => format!("one of {}", self.classes.join(", ")),
            Outcome::NoMatch => "no match".into(),
            Outcome::NoUsableSpectrum => format!("no usable spectrum: {}", self.unusable[0]),
        }
    }
}
