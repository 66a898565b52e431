//! Where a spectrum comes from, and what its file says about it.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Facts about measuring, by name.
pub type Conditions = BTreeMap<String, String>;
/// Two of those names.
pub const INSTRUMENT: &str = "instrument";
pub const WELL: &str = "well";

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    #[default]
    Text,
    Xlsx,
    /// A table with many samples.
    Matrix,
    Bruker,
    Mzml,
    Mzxml,
    Msd,
    Ciphergen,
    Simulated,
    /// An entry of a Biotyper library.
    Btmsp,
}

/// What a file holds, by its own word or by the look of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    #[default]
    Profile,
    /// The file says that it holds picked peaks.
    Centroid,
    /// The spacing of the points looks like picked peaks.
    LikelyCentroid,
    /// MS/MS.
    Tandem,
    Empty,
    /// A row of a feature table.
    Features,
}

impl Kind {
    pub fn is_peak_list(self) -> bool {
        matches!(self, Self::Centroid | Self::LikelyCentroid)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Labels {
    pub class: Option<String>,
    pub subject: Option<String>,
    pub batch: Option<String>,
    /// From further columns of a sheet or a table, such as the operator.
    pub conditions: Conditions,
    /// A table's other columns that hold no intensities, by their headings.
    pub further: BTreeMap<String, String>,
    /// Whether a sheet says to use the spectrum.
    pub included: Option<bool>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    pub name: String,
    /// The file's path. An archive counts as a folder.
    pub source: String,
    /// Position among the spectra of its file.
    pub index: usize,
    pub format: Format,
    pub kind: Kind,
    pub calibration: Option<String>,
    /// The day of measurement, as YYYY-MM-DD.
    pub date: Option<String>,
    /// Equal for repeated measurements of one spot on a target plate.
    pub spot: Option<String>,
    /// The instrument and its settings, as the file records them.
    pub conditions: Conditions,
    /// Other names that a sample sheet may use for it.
    pub aliases: Vec<String>,
    /// Labels that came in the same file.
    pub labels: Labels,
}

impl Origin {
    /// Identifies the spectrum within a study, whatever is added later.
    pub fn key(&self) -> String {
        format!("{}#{}", self.source, self.index)
    }
}
