//! The score that a match needs, and how a library does with it on its own references.

use super::library::Reference;
use super::review::{Neighbours, neighbours};
use crate::math::grouping::set_of;
use crate::math::{estimate::Estimate, stats};
use crate::wording::{listed, percent};
use serde::{Deserialize, Serialize};

/// Unrelated bacteria score up to 0.25, and isolates of one species on other instruments from about 0.4.
const LOWEST_LIMIT: f64 = 0.35;
/// Such isolates reach about this at best, so no more is asked unless known samples show that they give it.
const HIGHEST_UNTESTED_LIMIT: f64 = 0.8;
/// The share of known samples that the limit may turn away.
const TOLERATED: f64 = 0.05;
/// In robust deviations below the median. A known score that is lower than this does not set the limit.
const OUTLYING: f64 = 3.0;
/// With fewer references that have another in their class, nothing shows how low a known sample may score.
const FEWEST_KNOWN: usize = 6;
/// A lead of this much tells two classes apart. So does this share of what the best score lacks of 1, since scores
/// scatter less the higher they are.
const CLEAR_LEAD: f64 = 0.03;
const CLEAR_SHARE: f64 = 0.25;

pub fn leads_clearly(best: f64, other: f64) -> bool {
    best - other > CLEAR_LEAD.min(CLEAR_SHARE * (1.0 - best))
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    pub limit: f64,
    /// The share that gets no match when its whole class is left out. Each class counts once for the interval.
    pub turned_away: Option<Estimate>,
    /// The share that is named rightly when only it is left out.
    pub named: Option<Estimate>,
    /// The share of replicates that reach the limit against the others of their sample.
    pub replicates_named: Option<Estimate>,
    /// Pairs of classes that cannot be told apart.
    pub alike: Vec<[String; 2]>,
}

impl Calibration {
    /// `None` of no references.
    pub fn of(references: &[&Reference]) -> Option<Self> {
        references.first()?;
        let neighbours = neighbours(references);
        let known: Vec<f64> = neighbours.iter().filter_map(|own| Some(own.in_its_class?.score)).collect();
        let unknown: Vec<f64> = neighbours.iter().filter_map(|own| Some(own.in_another?.score)).collect();
        let limit = limit(&known, &unknown);
        let classes = set_of(references.iter().map(|reference| &reference.class)).len();
        let named = neighbours.iter().filter_map(|own| {
            let score = own.in_its_class?.score;
            Some(
                score >= limit
                    && own.in_another.is_none_or(|other| other.score < limit || leads_clearly(score, other.score)),
            )
        });
        let replicates = references.iter().flat_map(|reference| &reference.replicate_scores);
        Some(Self {
            limit,
            turned_away: share(unknown.iter().map(|&score| score < limit), classes),
            named: share(named, known.len()),
            replicates_named: share(replicates.map(|&score| score >= limit), references.len()),
            alike: alike(references, &neighbours, limit),
        })
    }

    pub fn in_words(&self) -> Vec<String> {
        let mut sentences = vec![format!("A match needs a score of {:.2}.", self.limit)];
        sentences.push(match (self.named, self.replicates_named) {
            (Some(named), _) => format!("Of references that are left out, it names {}.", named.in_words()),
            (None, Some(replicates)) => {
                format!("No class has a second reference. {} of replicates reach the limit.", percent(replicates.value))
            }
            (None, None) => {
                "No class has a second reference, so how often known samples are named is not known.".into()
            }
        });
        sentences.extend(
            self.turned_away
                .map(|share| format!("With their whole class left out, it turns away {}.", share.in_words())),
        );
        sentences.push("Replicates of one extract flatter these figures, and an unknown may be nearer than any two classes here are.".into());
        if !self.alike.is_empty() {
            let pairs: Vec<String> = self.alike.iter().map(|pair| pair.join(" / ")).collect();
            sentences.push(format!("These cannot always be told apart: {}.", listed(&pairs)));
        }
        sentences
    }
}

/// As strict as the known samples allow or, with too few of them, above most scores between classes.
fn limit(known: &[f64], unknown: &[f64]) -> f64 {
    let highest_unknown =
        if unknown.is_empty() { 0.0 } else { stats::quantile(unknown.iter().copied(), 1.0 - TOLERATED) };
    if known.len() < FEWEST_KNOWN {
        return LOWEST_LIMIT.max(highest_unknown + CLEAR_LEAD).min(HIGHEST_UNTESTED_LIMIT);
    }
    // Distances from a perfect score spread by ratios, so they are judged on logarithms.
    let distances: Vec<f64> = known.iter().map(|score| libm::log((1.0 - score).max(1e-3))).collect();
    let (middle, spread) = stats::median_and_spread(&distances);
    let furthest = stats::quantile(distances.iter().copied(), 1.0 - TOLERATED).min(middle + OUTLYING * spread);
    let lowest_known = 1.0 - libm::exp(furthest);
    // A gap to the unknowns is shared, but not far: the library may lack the near relatives of its classes.
    let slack =
        (0.5 * (lowest_known - highest_unknown)).clamp(0.0, (0.5 + 10.0 / known.len() as f64) * (1.0 - lowest_known));
    LOWEST_LIMIT.max(lowest_known - slack)
}

fn share(outcomes: impl Iterator<Item = bool>, independent: usize) -> Option<Estimate> {
    let outcomes: Vec<f64> = outcomes.map(f64::from).collect();
    (!outcomes.is_empty()).then(|| Estimate::of_share(stats::mean(&outcomes), independent as f64))
}

fn alike(references: &[&Reference], neighbours: &[Neighbours], limit: f64) -> Vec<[String; 2]> {
    let pairs = references.iter().zip(neighbours).filter_map(|(reference, own)| {
        let is_close =
            |score: f64| score >= limit && own.in_its_class.is_none_or(|own| !leads_clearly(own.score, score));
        let other = references[own.in_another.filter(|other| is_close(other.score))?.place];
        let mut pair = [reference.class.clone(), other.class.clone()];
        pair.sort();
        Some(pair)
    });
    Vec::from_iter(set_of(pairs))
}
