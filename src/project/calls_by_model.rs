//! What several models made of one run, side by side.

use super::values::Plate;
use crate::classify::{Classification, SubjectCall};
use crate::math::grouping::{map_of, set_of};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Serialize, Deserialize)]
pub struct ModelCalls {
    /// The model's.
    pub name: String,
    pub classification: Arc<Classification>,
}

impl Plate {
    /// For each of the plate's subjects, each model's call in words.
    pub fn calls_by_model(&self) -> Vec<Vec<String>> {
        let mut rows = vec![Vec::new(); self.classification.subjects.len()];
        for ModelCalls { classification: other, .. } in &self.by_model {
            let by_subject = other.subjects.iter().map(|call| positions(other, call).map(move |place| (place, call)));
            let calls_by_position = map_of(by_subject.flatten());
            for (row, subject) in rows.iter_mut().zip(&self.classification.subjects) {
                // One model may join replicates that another calls apart.
                let calls = positions(&self.classification, subject).filter_map(|place| calls_by_position.get(&place));
                let words = set_of(calls.map(|call| call.in_words().unwrap_or(REFUSED.into())));
                row.push(if words.is_empty() { REFUSED.into() } else { Vec::from_iter(words).join(" / ") });
            }
        }
        rows
    }
}

const REFUSED: &str = "refused";

/// Of a subject's spectra in the run.
fn positions<'a>(calls: &'a Classification, subject: &'a SubjectCall) -> impl Iterator<Item = usize> + 'a {
    subject.predictions.iter().filter_map(|&index| calls.predictions[index].position)
}
