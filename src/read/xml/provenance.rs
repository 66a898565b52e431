//! When, on what and where on the plate a spectrum was measured, as mzML and mzXML record it.

use crate::spectrum::{INSTRUMENT, Origin, WELL};

const SERIAL_NUMBER: &str = "MS:1000529";
const LONGEST_TEXT: usize = 200;

#[derive(Clone, Default)]
pub struct Provenance {
    date: Option<String>,
    instrument: String,
    pub spot: Option<String>,
    /// Between the start of an instrument's description and the list of its parts.
    describes_instrument: bool,
}

impl Provenance {
    /// Takes each element as it opens.
    pub fn note(&mut self, element: &str, attribute: &dyn Fn(&str) -> Option<String>) {
        match element {
            "run" => self.date = attribute("startTimeStamp").and_then(|time| Some(time.get(..10)?.into())),
            "spectrum" | "spot" | "maldi" => self.spot = attribute("spotID").filter(|id| id.len() < LONGEST_TEXT),
            "msManufacturer" | "msModel" => self.describe(attribute("value")),
            "cvParam" if attribute("accession").as_deref() == Some(SERIAL_NUMBER) => self.describe(attribute("value")),
            "cvParam" if self.describes_instrument => self.describe(attribute("name")),
            _ => {}
        }
        if !matches!(element, "cvParam" | "userParam" | "referenceableParamGroupRef") {
            self.describes_instrument = element == "instrumentConfiguration";
        }
    }

    fn describe(&mut self, text: Option<String>) {
        if let Some(text) = text.filter(|text| self.instrument.len() + text.len() < LONGEST_TEXT) {
            self.instrument = format!("{} {text}", self.instrument).trim().into();
        }
    }

    pub fn record_in(&self, origin: &mut Origin) {
        origin.date.clone_from(&self.date);
        if !self.instrument.is_empty() {
            origin.conditions.insert(INSTRUMENT.into(), self.instrument.clone());
        }
        if let Some(well) = self.spot.as_deref().and_then(|spot| spot.rsplit(['.', '_', ' ']).next()) {
            origin.conditions.insert(WELL.into(), well.into());
        }
    }
}
