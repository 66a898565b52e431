//! What the user asks of a layout.

use super::plate::PlateFormat;
use super::reserved::Reserved;
use crate::error::{Result, SettingError};
use serde::{Deserialize, Serialize};

/// Far more than any laboratory spots.
const MOST_REPLICATES: f64 = 96.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PlanSettings {
    /// The sheet is a layout already, and nothing is dealt.
    pub only_checks: bool,
    /// In place of a sheet, such as `case=40, control=40`.
    pub counts: String,
    /// Of these three, `None` is found from the sheet, and an empty name means that there is no such column.
    pub class_column: Option<String>,
    pub subject_column: Option<String>,
    pub pair_column: Option<String>,
    /// The columns to spread evenly, besides the classes.
    pub balance: Vec<String>,
    /// The spots of one.
    pub plate: usize,
    /// `None` takes the fewest that hold the samples.
    pub plates: Option<usize>,
    /// Spots for each row of the sheet.
    pub replicates: usize,
    /// These three are spots on each plate.
    pub calibrants: usize,
    pub blanks: usize,
    pub pools: usize,
    /// The spots that stay empty on every plate.
    pub mask: String,
    /// On the bench sheet, in place of codes.
    pub own_names: bool,
    pub seed: u32,
}

impl Default for PlanSettings {
    fn default() -> Self {
        Self {
            only_checks: false,
            counts: String::new(),
            class_column: None,
            subject_column: None,
            pair_column: None,
            balance: Vec::new(),
            plate: 96,
            plates: None,
            replicates: 1,
            calibrants: 0,
            blanks: 0,
            pools: 0,
            mask: String::new(),
            own_names: false,
            seed: 1,
        }
    }
}

impl PlanSettings {
    pub fn check(&self) -> Result<()> {
        PlateFormat::with_spots(self.plate)?.mask(&self.mask)?;
        SettingError::check_range("The number of replicates", self.replicates as f64, 1.0, MOST_REPLICATES)?;
        SettingError::check_positive("The number of plates", self.plates.unwrap_or(1) as f64)?;
        let kept: f64 = self.reserved().iter().map(|&(_, count)| count as f64).sum();
        Ok(SettingError::check_range("The number of calibrants, blanks and pools", kept, 0.0, self.plate as f64)?)
    }

    pub fn reserved(&self) -> [(Reserved, usize); 3] {
        [(Reserved::Calibrant, self.calibrants), (Reserved::Pool, self.pools), (Reserved::Blank, self.blanks)]
    }
}
