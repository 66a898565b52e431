//! The score that a match needs, and the lead that tells two classes apart.

use crate::math::stats;

/// Unrelated bacteria score up to 0.25, and isolates of one species on other instruments from about 0.4.
const LOWEST_LIMIT: f64 = 0.35;
/// Such isolates reach about this at best, so no more is asked unless the references show that it is given.
const HIGHEST_UNTESTED_LIMIT: f64 = 0.8;
/// So many classes that mostly score above that among themselves do show it.
const MANY_CLASSES: usize = 20;
/// The share of known samples that the limit may turn away. With those that draw questions, it comes to about 5%.
const TOLERATED: f64 = 0.04;
/// The share of known samples that may be given a wrong name with no relative beside it, if a wider lead prevents it.
const WRONG_NAMES: f64 = 0.025;
/// A wider lead than this would name unrelated classes as close relatives.
const WIDEST_LEAD: f64 = 0.1;
/// In robust deviations below the median. A known score that is lower than this does not set the limit.
const OUTLYING: f64 = 3.0;
/// At most this share of the scores between classes may be outliers. One mislabelled reference in twenty makes 10%.
const MOST_OUTLYING: f64 = 0.15;
/// With fewer references that have another in their class, nothing shows how low a known sample may score.
const FEWEST_KNOWN: usize = 6;
/// As shares of what the lowest known score lacks of 1. With a third more, a known sample hardly ever fails. The second
/// is divided by their number.
const SLACK: f64 = 1.0 / 3.0;
const SLACK_OF_FEW: f64 = 8.0;
/// A lead of this much tells two classes apart. So does this share of what the best score lacks of 1, since scores
/// scatter less the higher they are.
const CLEAR_LEAD: f64 = 0.03;
const CLEAR_SHARE: f64 = 0.25;

fn clear_lead(best: f64) -> f64 {
    CLEAR_LEAD.min(CLEAR_SHARE * (1.0 - best))
}

/// `wrong_lead` is what a wrong class seldom exceeds in this library.
pub fn leads_clearly(best: f64, other: f64, wrong_lead: f64) -> bool {
    best - other > clear_lead(best).max(wrong_lead)
}

/// The best scores of references that are left out.
pub struct TrialScores {
    /// Of those whose class has another.
    pub known: Vec<f64>,
    /// By how much the class of each of those led the best other.
    pub leads: Vec<f64>,
    /// With their whole class left out.
    pub unknown: Vec<f64>,
    /// The same, of those that are alone in their class.
    pub unknown_of_lone: Vec<f64>,
    /// Of single spectra, against the others of their sample.
    pub replicates: Vec<f64>,
}

impl TrialScores {
    pub fn wrong_lead(&self) -> f64 {
        // Where they are too few to show that, the next may be twice as wrong as the worst so far.
        let lowest = 2.0 * self.leads.iter().copied().fold(0.0, f64::min);
        stats::limit_for_new_value(&self.leads, WRONG_NAMES).unwrap_or(lowest).clamp(-WIDEST_LEAD, 0.0).abs()
    }

    /// For the classes that have several references.
    pub fn limit(&self) -> f64 {
        match self.known.len() {
            ..FEWEST_KNOWN => self.untested_limit(&self.unknown),
            _ => self.below_the_known(highest_usual(&self.unknown)).max(LOWEST_LIMIT),
        }
    }

    /// For those that have one. How tight the others are says nothing of them, as when one's own cultures are added to a
    /// public library.
    pub fn limit_of_lone(&self) -> f64 {
        let unknown = if self.unknown_of_lone.len() < FEWEST_KNOWN { &self.unknown } else { &self.unknown_of_lone };
        self.untested_limit(unknown).min(self.limit())
    }

    /// Above most unknowns, but never above what replicates reach, which are the easiest of known samples.
    fn untested_limit(&self, unknown: &[f64]) -> f64 {
        let highest_unknown = highest_usual(unknown);
        let are_all_alike =
            unknown.len() >= MANY_CLASSES && stats::median(unknown.iter().copied()) > HIGHEST_UNTESTED_LIMIT;
        let highest = if are_all_alike { 1.0 } else { HIGHEST_UNTESTED_LIMIT };
        let reached = if self.replicates.len() < FEWEST_KNOWN { 1.0 } else { lowest_usual(&self.replicates) };
        (highest_unknown + clear_lead(highest_unknown)).min(highest).min(reached).max(LOWEST_LIMIT)
    }

    /// A gap to the unknowns is shared, but not far: the library may lack the near relatives of its classes. The fewer
    /// the known samples are, the less they tell of how low the next will be.
    fn below_the_known(&self, highest_unknown: f64) -> f64 {
        let lowest_known = lowest_usual(&self.known);
        let most_slack = (SLACK_OF_FEW / self.known.len() as f64).max(SLACK) * (1.0 - lowest_known);
        lowest_known - (0.5 * (lowest_known - highest_unknown)).clamp(0.0, most_slack.max(0.0))
    }
}

/// What a new score seldom falls below, however low a few of these are.
fn lowest_usual(scores: &[f64]) -> f64 {
    // Distances from a perfect score spread by ratios, so they are judged on logarithms.
    let distances: Vec<f64> = scores.iter().map(|score| libm::log((1.0 - score).max(1e-4))).collect();
    let (middle, spread) = stats::median_and_spread(&distances);
    let lowest_inlier = 1.0 - libm::exp(middle + OUTLYING * spread);
    let lowest = scores.iter().copied().fold(1.0, f64::min);
    stats::limit_for_new_value(scores, TOLERATED).unwrap_or(lowest).max(lowest_inlier)
}

/// Without end, if they are too few to tell.
pub fn highest_inlier(scores: &[f64]) -> f64 {
    let (middle, spread) = stats::median_and_spread(scores);
    if scores.len() < MANY_CLASSES { f64::INFINITY } else { middle + OUTLYING * spread }
}

/// What a new score seldom exceeds, however high a few of these are.
fn highest_usual(scores: &[f64]) -> f64 {
    let highest = highest_inlier(scores);
    let of_inliers = stats::quantile(scores.iter().copied().filter(|&score| score <= highest), 1.0 - TOLERATED);
    of_inliers.max(stats::quantile(scores.iter().copied(), 1.0 - MOST_OUTLYING))
}
