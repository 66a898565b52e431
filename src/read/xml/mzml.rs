//! mzML, read in order without its index. Terms are matched by accession.

use super::binary::{self, Number};
use super::numpress::Numpress;
use super::{Allowance, Element, Parser, Scan};
use crate::error::{Result, fail, unreadable};
use crate::spectrum::Kind;
use std::collections::BTreeMap;

/// No real group comes near this, and every use of a group repeats all of it.
const MOST_TERMS_IN_GROUP: usize = 200;

/// A term of the PSI-MS vocabulary, and its value if that is a whole number.
type Term = (u32, Option<u32>);

#[derive(Default)]
pub struct MzMl {
    groups: BTreeMap<String, Vec<Term>>,
    open_group: Option<(String, Vec<Term>)>,
    scan: Option<Scan>,
    /// What the file's description says of all its spectra.
    declared_for_all: Option<Kind>,
    /// These three are about the spectrum in hand.
    has_times: bool,
    is_first_level: bool,
    is_said_to_be_tandem: bool,
    promised: Option<usize>,
    array: Option<Array>,
}

#[derive(Default)]
struct Array {
    holds_mz: Option<bool>,
    number: Option<Number>,
    zlib: bool,
    numpress: Option<Numpress>,
    unsupported: bool,
    holds_times: bool,
}

impl Array {
    fn note(&mut self, accession: u32) {
        match accession {
            1000514 | 1000515 => self.holds_mz = Some(accession == 1000514),
            1000521 => self.number = Some(Number::Float32),
            1000523 => self.number = Some(Number::Float64),
            1000519 => self.number = Some(Number::Integer32),
            1000522 => self.number = Some(Number::Integer64),
            1002312 | 1002746 => self.numpress = Some(Numpress::Linear),
            1002313 | 1002747 => self.numpress = Some(Numpress::Pic),
            1002314 | 1002748 => self.numpress = Some(Numpress::Slof),
            1000595 => self.holds_times = true,
            1003826 | 1003088..=1003090 | 1003780..=1003785 => self.unsupported = true,
            _ => {}
        }
        self.zlib |= matches!(accession, 1000574 | 1002746..=1002748);
    }

    fn decode(&self, text: &str, allowance: &Allowance) -> Result<Vec<f64>> {
        if self.unsupported {
            fail!(
                "it uses zstd, truncation or grid compression, which is not read. Export it with zlib or no compression."
            );
        }
        let bytes = binary::unpack(text, self.zlib, allowance)?;
        match (self.numpress, self.number) {
            (Some(numpress), _) => numpress.decode(&bytes),
            (None, Some(number)) => binary::numbers(&bytes, number, false),
            (None, None) if bytes.is_empty() => Ok(Vec::new()),
            (None, None) => fail!("an array does not say what kind of numbers it holds. Export it again."),
        }
    }
}

impl MzMl {
    fn note(&mut self, term: Term) {
        if let Some((_, terms)) = &mut self.open_group {
            if terms.len() < MOST_TERMS_IN_GROUP {
                terms.push(term);
            }
        } else if let Some(array) = &mut self.array {
            array.note(term.0);
        } else if let Some(scan) = self.scan.as_mut().filter(|scan| scan.declared != Some(Kind::Tandem)) {
            match term {
                (1000511, Some(2..)) => scan.declared = Some(Kind::Tandem),
                (1000511, Some(1)) => self.is_first_level = true,
                (1000580, _) => self.is_said_to_be_tandem = true,
                (1000928, _) => {
                    scan.failure.get_or_insert(unreadable!(
                        "it is a calibration spectrum, and no sample. Export the samples' spectra."
                    ));
                }
                (1000127, _) => scan.declared = Some(Kind::Centroid),
                (1000128, _) => scan.declared = Some(Kind::Profile),
                _ => {}
            }
        } else if self.scan.is_none() {
            match term.0 {
                1000127 => self.declared_for_all = self.declared_for_all.or(Some(Kind::Centroid)),
                1000128 => self.declared_for_all = Some(Kind::Profile),
                _ => {}
            }
        }
    }
}

impl Parser for MzMl {
    fn open(&mut self, name: &str, element: &Element) -> Result<()> {
        match name {
            "referenceableParamGroup" => self.open_group = Some((element.get("id").unwrap_or_default(), Vec::new())),
            "spectrum" => {
                self.scan = Some(Scan { id: element.get("id"), ..Scan::default() });
                self.has_times = false;
                self.is_first_level = false;
                self.is_said_to_be_tandem = false;
                self.promised = element.number("defaultArrayLength");
            }
            "binaryDataArray" => self.array = Some(Array::default()),
            "referenceableParamGroupRef" => {
                let terms = element.get("ref").and_then(|id| self.groups.get(&id)).cloned();
                terms.into_iter().flatten().for_each(|term| self.note(term));
            }
            "cvParam" => match element.get("accession").unwrap_or_default().split_once(':') {
                Some(("IMS", "1000030" | "1000031" | "1000101" | "1000102")) => fail!("{}", super::IMAGING),
                Some(("MS", accession)) => self.note((accession.trim().parse().unwrap_or(0), element.number("value"))),
                _ => {}
            },
            _ => {}
        }
        if name == "binaryDataArray" && element.get("arrayLength").is_some() {
            self.promised = None;
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, allowance: &Allowance) -> Option<Scan> {
        match name {
            "referenceableParamGroup" => self.groups.extend(self.open_group.take()),
            "binaryDataArray" => self.array = None,
            "binary" => {
                let (scan, array) = (self.scan.as_mut()?, self.array.as_ref()?);
                self.has_times |= array.holds_times;
                let holds_mz = array.holds_mz?;
                let values = scan.or_note(array.decode(text, allowance));
                *(if holds_mz { &mut scan.mz } else { &mut scan.intensities }) = values;
            }
            "spectrum" => {
                let mut scan = self.scan.take()?;
                if self.has_times && scan.mz.is_empty() {
                    scan.failure.get_or_insert(unreadable!(
                        "it holds flight times in place of m/z. Calibrate it, and export it again."
                    ));
                }
                if self.is_said_to_be_tandem && !self.is_first_level {
                    scan.declared = Some(Kind::Tandem);
                }
                scan.declared = scan.declared.or(self.declared_for_all.filter(|&kind| kind == Kind::Centroid));
                scan.expect_points(self.promised);
                return Some(scan);
            }
            _ => {}
        }
        None
    }
}
