//! What the user can ask of a chart.

use crate::style::Names;
use serde::Deserialize;

#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct ChartOptions {
    /// Those that are shown or singled out, as positions in the study.
    pub spectra: Vec<usize>,
    pub colouring: Colouring,
    /// A column of the table of samples to colour by, in place of that.
    pub column: Option<String>,
    pub arrangement: Arrangement,
    pub prepared: bool,
    pub class_means: bool,
    pub peak_labels: bool,
    /// The class to mirror a spectrum against, in place of the one called.
    pub against: Option<String>,
    /// In CSS pixels, for the charts that arrange themselves by it.
    pub width: Option<f64>,
    /// In place of the names of samples, in all that is drawn.
    pub with_codes: bool,
}

impl ChartOptions {
    pub fn names(&self) -> Names {
        Names { with_codes: self.with_codes }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Colouring {
    #[default]
    Class,
    Batch,
    Run,
    Cluster,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Arrangement {
    #[default]
    Overlay,
    Stack,
    /// The first points up, and the others down.
    Mirror,
}
