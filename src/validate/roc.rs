//! The ROC and precision–recall curves of scores for one class against the rest, and the areas under them.

use crate::math::{estimate::Estimate, stats};

/// Curves are averaged at this many even steps of the false positive rate, or of the recall.
pub const STEPS: usize = 100;

/// The corners of the curve. Ties give a slope.
pub struct Roc {
    false_positive_rates: Vec<f64>,
    true_positive_rates: Vec<f64>,
    /// At each corner but the first.
    precisions: Vec<f64>,
}

impl Roc {
    pub fn of(scores: &[f64], targets: &[bool]) -> Self {
        let positives = targets.iter().filter(|&&target| target).count();
        let negatives = targets.len() - positives;
        let mut roc = Self { false_positive_rates: vec![0.0], true_positive_rates: vec![0.0], precisions: Vec::new() };
        let mut hits = 0;
        let mut called = 0;
        for tied in stats::descending(scores).chunk_by(|&a, &b| scores[a] == scores[b]) {
            hits += tied.iter().filter(|&&subject| targets[subject]).count();
            called += tied.len();
            roc.false_positive_rates.push((called - hits) as f64 / negatives.max(1) as f64);
            roc.true_positive_rates.push(hits as f64 / positives.max(1) as f64);
            roc.precisions.push(hits as f64 / called as f64);
        }
        roc
    }

    pub fn area(&self) -> f64 {
        let trapezoids = self.false_positive_rates.windows(2).zip(self.true_positive_rates.windows(2));
        trapezoids.map(|(x, y)| (x[1] - x[0]) * 0.5 * (y[0] + y[1])).sum::<f64>().min(1.0)
    }

    /// The area under the steps of the precision–recall curve. Joining its points by lines would flatter it.
    pub fn average_precision(&self) -> f64 {
        let steps = self.true_positive_rates.windows(2).zip(&self.precisions);
        steps.map(|(recall, precision)| (recall[1] - recall[0]) * precision).sum::<f64>().min(1.0)
    }

    /// Where the recall first reaches each of the even steps.
    pub fn precision_at_steps(&self) -> Vec<f64> {
        let recalls = &self.true_positive_rates[1..];
        let precisions = (0..=STEPS).map(|step| {
            let wanted = (step as f64 / STEPS as f64 - 1e-12).max(1e-12);
            self.precisions.get(recalls.partition_point(|&recall| recall < wanted)).copied().unwrap_or(0.0)
        });
        precisions.collect()
    }

    /// The true positive rate at each of the even steps.
    pub fn at_steps(&self) -> Vec<f64> {
        let rates = (0..=STEPS).map(|step| step as f64 / STEPS as f64 + 1e-12);
        rates.map(|rate| stats::interpolate(&self.false_positive_rates, &self.true_positive_rates, rate)).collect()
    }
}

pub fn auc(scores: &[f64], targets: &[bool]) -> f64 {
    Roc::of(scores, targets).area()
}

/// Pointwise 95% intervals of a curve that is given at the even steps. A rate is uncertain by the class's own subjects,
/// and by where the others put the threshold. Wilson's intervals for the two add as squares.
pub fn band(rates: &[f64], [members, others]: [f64; 2]) -> Vec<Estimate> {
    let steps: Vec<f64> = (0..rates.len()).map(|step| step as f64 / STEPS as f64).collect();
    let band = steps.iter().zip(rates).map(|(&false_rate, &rate)| {
        let own = Estimate::of_share(rate.clamp(0.0, 1.0), members);
        // A threshold lies anywhere between two subjects, which counts where few are beyond it.
        let half_a_subject = 0.5 / others;
        let lowest = Estimate::of_share((false_rate - half_a_subject).max(0.0), others).low;
        let highest = Estimate::of_share((false_rate + half_a_subject).min(1.0), others).high;
        let [strict, lenient] = [lowest, highest].map(|moved| stats::interpolate(&steps, rates, moved));
        // Before the first of the others, the curve is not known.
        let strict = if lowest < half_a_subject { strict * lowest / half_a_subject } else { strict };
        Estimate {
            value: rate,
            low: (rate - libm::hypot(rate - own.low, rate - strict)).max(0.0),
            high: (rate + libm::hypot(own.high - rate, lenient - rate)).min(1.0),
        }
    });
    band.collect()
}
