use crate::math::estimate::Estimate;
use crate::math::stats;
use serde::{Deserialize, Serialize};

/// Counts of subjects by true class, then by called class. Over repeats, the mean counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "Array<Array<number>>"))]
#[serde(transparent)]
pub struct Confusion {
    pub counts: Vec<Vec<f64>>,
}

impl Confusion {
    pub fn of(classes: usize, repeats: usize, truth_and_call: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut counts = vec![vec![0.0; classes]; classes];
        for (truth, called) in truth_and_call {
            counts[truth][called] += 1.0;
        }
        for count in counts.iter_mut().flatten() {
            *count /= repeats as f64;
        }
        Self { counts }
    }

    pub fn size(&self, class: usize) -> f64 {
        self.counts[class].iter().sum()
    }

    pub fn size_of_others(&self, class: usize) -> f64 {
        self.classes_besides(class).map(|other| self.size(other)).sum()
    }

    fn classes_besides(&self, class: usize) -> impl Iterator<Item = usize> {
        (0..self.counts.len()).filter(move |&other| other != class)
    }

    pub fn present_classes(&self) -> impl Iterator<Item = usize> {
        (0..self.counts.len()).filter(|&class| self.size(class) > 0.0)
    }

    /// The share of the class that was called rightly.
    pub fn recall(&self, class: usize) -> f64 {
        self.counts[class][class] / self.size(class).max(1e-9)
    }

    pub fn balanced_accuracy(&self) -> f64 {
        stats::mean(&self.present_classes().map(|class| self.recall(class)).collect::<Vec<_>>())
    }

    pub fn standard_error(&self) -> f64 {
        let variances =
            self.present_classes().map(|class| self.recall(class) * (1.0 - self.recall(class)) / self.size(class));
        variances.sum::<f64>().sqrt() / self.present_classes().count().max(1) as f64
    }

    /// Of the balanced accuracy.
    pub fn estimate(&self) -> Estimate {
        Estimate::of_mean_share(self.balanced_accuracy(), self.present_classes().map(|class| self.size(class)))
    }

    pub fn false_negative_rate(&self, positive: usize) -> f64 {
        1.0 - self.recall(positive)
    }

    pub fn false_positive_rate(&self, positive: usize) -> f64 {
        let false_alarms: f64 = self.classes_besides(positive).map(|class| self.counts[class][positive]).sum();
        false_alarms / self.size_of_others(positive).max(1e-9)
    }
}

/// JSON has an empty list for none.
pub mod or_empty {
    use super::Confusion;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<S: Serializer>(confusion: &Option<Confusion>, serializer: S) -> Result<S::Ok, S::Error> {
        confusion.as_ref().map_or(&[][..], |confusion| &confusion.counts).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Confusion>, D::Error> {
        Ok(Some(Confusion::deserialize(deserializer)?).filter(|confusion| !confusion.counts.is_empty()))
    }
}
