//! When, on what and where on the plate a spectrum was measured, as mzML and mzXML record it.

use crate::read::{Well, bruker, path};
use crate::spectrum::{INSTRUMENT, Origin, WELL};
use std::collections::BTreeMap;
use std::rc::Rc;

const SERIAL_NUMBER: &str = "MS:1000529";
const POSITIVE_SCAN: &str = "MS:1000130";
const NEGATIVE_SCAN: &str = "MS:1000129";
const SPOT_IDENTIFIER: &str = "maldi spot identifier";
const LONGEST_TEXT: usize = 200;
/// No real file comes near this many groups of parameters, or terms in one.
const MOST_KEPT: usize = 200;

#[derive(Clone, Default)]
pub struct Provenance {
    date: Option<String>,
    instrument: String,
    polarity: Option<&'static str>,
    pub spot: Option<String>,
    /// The last of the Bruker files that were converted, from its sample's folder on, and their number.
    last_fid: Option<String>,
    fids: usize,
    /// Between the start of an instrument's description and the list of its parts.
    describes_instrument: bool,
    /// By their ids. They count where they are referred to, and every spectrum's copy shares them.
    groups: Rc<BTreeMap<String, Vec<Term>>>,
    open_group: Option<String>,
}

#[derive(Clone)]
struct Term {
    /// A writer's own parameter has none.
    accession: Option<String>,
    name: Option<String>,
    value: Option<String>,
}

impl Provenance {
    /// Takes each element as it opens.
    pub fn note(&mut self, element: &str, attribute: &dyn Fn(&str) -> Option<String>) {
        match element {
            "run" => self.date = attribute("startTimeStamp").and_then(|time| Some(time.get(..10)?.into())),
            "spectrum" | "spot" | "maldi" => self.spot = attribute("spotID").filter(|id| id.len() < LONGEST_TEXT),
            "sourceFile" => {
                let path = attribute("location").zip(attribute("name"));
                self.note_source(path.map(|(folder, name)| format!("{folder}/{name}")));
            }
            "parentFile" => self.note_source(attribute("fileName")),
            "msManufacturer" | "msModel" => self.describe(attribute("value")),
            "scan" => match attribute("polarity").as_deref() {
                Some("+") => self.polarity = Some("positive"),
                Some("-") => self.polarity = Some("negative"),
                _ => {}
            },
            "cvParam" | "userParam" => {
                let [accession, name, value] =
                    ["accession", "name", "value"].map(|key| attribute(key).filter(|text| text.len() < LONGEST_TEXT));
                return self.take(Term { accession, name, value });
            }
            "referenceableParamGroupRef" => {
                let terms = attribute("ref").and_then(|id| self.groups.get(&id)).cloned();
                return terms.into_iter().flatten().for_each(|term| self.take(term));
            }
            _ => {}
        }
        self.describes_instrument = element == "instrumentConfiguration";
        let opens_group = element == "referenceableParamGroup" && self.groups.len() < MOST_KEPT;
        self.open_group = if opens_group { attribute("id") } else { None };
    }

    fn take(&mut self, term: Term) {
        if let Some(id) = &self.open_group {
            let terms = Rc::make_mut(&mut self.groups).entry(id.clone()).or_default();
            terms.push(term);
            return terms.truncate(MOST_KEPT);
        }
        match term.accession.as_deref() {
            // timsconvert writes it with an accession or without, by its version.
            _ if term.name.as_deref().is_some_and(|name| name.eq_ignore_ascii_case(SPOT_IDENTIFIER)) => {
                self.spot = term.value;
            }
            Some(POSITIVE_SCAN) => self.polarity = Some("positive"),
            Some(NEGATIVE_SCAN) => self.polarity = Some("negative"),
            Some(SERIAL_NUMBER) => self.describe(term.value),
            Some(_) if self.describes_instrument => self.describe(term.name),
            // msconvert puts a model here that the vocabulary lacks.
            None if self.describes_instrument && term.name.as_deref() == Some("instrument model") => {
                self.describe(term.value);
            }
            _ => {}
        }
    }

    fn note_source(&mut self, address: Option<String>) {
        let Some(address) = address else { return };
        let whole = percent_encoding::percent_decode_str(&address).decode_utf8_lossy();
        let whole = path::parts(&whole).collect::<Vec<_>>().join("/");
        // The folders above the sample's may hold a user's name.
        let above = path::folder(bruker::sample_folder(&whole));
        let own = whole[above.len()..].trim_start_matches('/');
        if bruker::is_fid(own) && own.len() < LONGEST_TEXT {
            self.last_fid = Some(own.into());
            self.fids += 1;
        }
    }

    /// The one that all the file's spectra come from.
    pub fn only_fid(&self) -> Option<String> {
        self.last_fid.clone().filter(|_| self.fids == 1)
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
        origin.conditions.extend(self.polarity.map(|polarity| ("polarity".into(), polarity.into())));
        if let Some(spot) = self.spot.as_deref() {
            let last_part = spot.rsplit(['.', '_', ' ']).next().unwrap_or(spot);
            let well = Well::with_chip(spot).map_or(last_part.into(), |well| well.to_string());
            origin.conditions.insert(WELL.into(), well);
        }
    }
}
