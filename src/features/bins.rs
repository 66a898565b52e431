use crate::spectrum::{Axis, Ppm};
use serde::{Deserialize, Serialize};

/// The m/z values at which the peaks of a study's lists gather.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Bins {
    pub centres: Axis,
    /// After alignment, a peak belongs to the nearest centre within this distance.
    #[serde(rename = "tolerance_ppm")]
    pub tolerance: Ppm,
    /// The rising m/z of common, strong peaks, onto which each list is shifted.
    pub landmarks: Vec<f64>,
    /// How far from a landmark its peak is looked for.
    #[serde(rename = "search_ppm")]
    pub search: Ppm,
    /// The same for each kind of sample. A list is brought from afar onto the kind that it fits, and needs the pooled
    /// landmarks only if it fits none. Empty before version 3, whose models keep their calls.
    #[serde(default)]
    pub families: Vec<Vec<f64>>,
}

impl Bins {
    pub fn is_consistent(&self) -> bool {
        let is_in_range = |Ppm(width): Ppm| (0.0..=1e5).contains(&width);
        self.centres.len() > 0
            && self.centres.mz().is_sorted()
            && self.landmarks.is_sorted()
            && self.families.iter().all(|landmarks| landmarks.is_sorted())
            && is_in_range(self.tolerance)
            && is_in_range(self.search)
    }

    pub fn describe(&self) -> String {
        let Ppm(tolerance) = self.tolerance;
        format!(
            "peak lists: aligned on {} common peaks, and gathered in {} bins of ±{tolerance:.0} ppm",
            self.landmarks.len().max(self.families.iter().map(Vec::len).sum()),
            self.centres.len()
        )
    }
}
