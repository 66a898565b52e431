use serde::{Deserialize, Serialize};

/// What a step has learnt from the training spectra.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reference {
    None,
    Scale(f64),
    /// Rising intensities, and what each becomes.
    Curve(Vec<f64>, Vec<f64>),
    /// One value for each point, averaged over spectra.
    Profile(Vec<f32>),
    /// Rising m/z.
    Masses(Vec<f64>),
}
