//! How a peak differs between a class and the others, in one direction wherever it is shown.

use crate::math::grouping::groups_by;
use crate::math::stats;
use serde::{Deserialize, Serialize};

/// The ratio of mean intensities: of a class over the others.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FoldChange {
    pub value: f64,
    /// Of 95%.
    pub interval: Option<[f64; 2]>,
}

impl FoldChange {
    /// `subjects` has equal numbers for the rows of a pair. `None` unless both means are above zero.
    pub fn of(intensities: &[f64], in_class: &[bool], subjects: &[usize]) -> Option<Self> {
        let sides = [false, true].map(|side| {
            let own = intensities.iter().zip(in_class).filter(|&(_, &is_in)| is_in == side);
            own.map(|(&value, _)| value).collect::<Vec<f64>>()
        });
        let [rest, class] = [&sides[0], &sides[1]].map(|values| stats::mean(values));
        let value = class / rest;
        if !(class > 0.0 && rest > 0.0 && value.is_normal()) {
            return None;
        }
        // The delta method on the log of the ratio. A pair's two pulls are added first, so what they share cancels.
        let pulls = intensities.iter().zip(in_class).map(|(&intensity, &is_in)| {
            let size = sides[usize::from(is_in)].len() as f64;
            let pull = if is_in { intensity / class - 1.0 } else { 1.0 - intensity / rest };
            pull / (size * (size - 1.0)).sqrt()
        });
        let by_subject = groups_by(subjects.iter().zip(pulls));
        let variance: f64 = by_subject.iter().map(|pulls| pulls.iter().sum::<f64>().powi(2)).sum();
        let fewest = sides[0].len().min(sides[1].len());
        let factor = libm::exp(student_limit(fewest as f64 - 1.0) * variance.sqrt());
        Some(Self { value, interval: (factor * value).is_normal().then_some([value / factor, value * factor]) })
    }

    /// Such as "4.1 (3.5–4.8)".
    pub fn in_words(&self) -> String {
        match self.interval {
            Some([low, high]) => format!("{} ({}–{})", rounded(self.value), rounded(low), rounded(high)),
            None => rounded(self.value),
        }
    }
}

fn rounded(ratio: f64) -> String {
    match ratio {
        ..0.001 => "<0.001".into(),
        ..0.1 => format!("{ratio:.3}"),
        ..10.0 => format!("{ratio:.2}"),
        ..1000.0 => format!("{ratio:.0}"),
        _ => ">1000".into(),
    }
}

/// The 97.5% point of Student's t: from a table for few degrees of freedom, and else by Fisher's expansion.
fn student_limit(freedom: f64) -> f64 {
    const FIRST: [f64; 4] = [f64::INFINITY, 12.706, 4.303, 3.182];
    let by_expansion = 1.96 + 2.3723 / freedom + 2.8225 / freedom.powi(2) + 2.5558 / freedom.powi(3);
    FIRST.get(freedom as usize).copied().unwrap_or(by_expansion)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Contrast {
    /// The positive one of two, or else the one that the peak sets apart best.
    pub class: String,
    pub against: String,
    pub fold_change: Option<FoldChange>,
    /// Above ½ if the class ranks higher.
    pub auc: f64,
    /// `None` where the ranks point one way and the means the other.
    pub higher_in: Option<String>,
}

impl Contrast {
    pub fn new(class: &str, classes: &[String], fold_change: Option<FoldChange>, auc: f64, ranks_higher: bool) -> Self {
        let against = Self::others_than(class, classes);
        let is_borne_out = fold_change.is_none_or(|ratio| (ratio.value > 1.0) == ranks_higher);
        let higher_in = match (ranks_higher, classes.len()) {
            (true, _) => class.into(),
            (false, 2) => against.clone(),
            (false, _) => format!("all but {class}"),
        };
        Self { class: class.into(), against, fold_change, auc, higher_in: is_borne_out.then_some(higher_in) }
    }

    pub fn others_than(class: &str, classes: &[String]) -> String {
        match classes {
            [first, second] => if first == class { second } else { first }.clone(),
            _ => "the rest".into(),
        }
    }

    /// For a table whose rows all compare the `positive` one of two classes, or else each name their class.
    pub fn headings(classes: &[String], positive: &str) -> [String; 3] {
        match classes.len() {
            2 => [
                "Higher in".into(),
                format!("Fold change, {positive} / {}", Self::others_than(positive, classes)),
                format!("AUC for {positive}"),
            ],
            _ => ["Class".into(), "Fold change, class / rest".into(), "AUC for the class".into()],
        }
    }

    /// Under those headings.
    pub fn cells(&self, class_count: usize) -> [String; 3] {
        let first = if class_count == 2 { self.higher_in.as_deref().unwrap_or("unclear") } else { &self.class };
        [first.into(), self.fold_change.map(|ratio| ratio.in_words()).unwrap_or_default(), format!("{:.2}", self.auc)]
    }
}
