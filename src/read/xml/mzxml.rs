//! mzXML: big-endian pairs of m/z and intensity. MS/MS scans may be nested in their parent.

use super::binary::{self, Number};
use super::{Allowance, Element, Parser, Scan};
use crate::error::{Result, fail};
use crate::spectrum::Kind;

#[derive(Default)]
pub struct MzXml {
    declared_for_all: Option<Kind>,
    scan: Option<Scan>,
    promised: Option<usize>,
    precision: Option<String>,
    zlib: bool,
    content: Option<String>,
}

fn declared(element: &Element) -> Option<Kind> {
    element
        .get("centroided")
        .map(|flag| if matches!(flag.trim(), "1" | "true") { Kind::Centroid } else { Kind::Profile })
}

impl MzXml {
    fn pairs(&self, text: &str, allowance: &Allowance) -> Result<Vec<f64>> {
        if self.content.as_deref().is_some_and(|content| content != "m/z-int") {
            fail!("its peaks are not pairs of m/z and intensity. Export it as mzML.");
        }
        if self.promised == Some(0) {
            // Writers put one dummy pair into an empty scan.
            return Ok(Vec::new());
        }
        binary::numbers(
            &binary::unpack(text, self.zlib, allowance)?,
            Number::of_precision(self.precision.as_deref())?,
            true,
        )
    }
}

impl Parser for MzXml {
    fn open(&mut self, name: &str, element: &Element) -> Result<()> {
        match name {
            "dataProcessing" => self.declared_for_all = declared(element).or(self.declared_for_all),
            "scan" => {
                let tandem = element.number::<u32>("msLevel").is_some_and(|level| level > 1).then_some(Kind::Tandem);
                let declared = tandem.or(declared(element)).or(self.declared_for_all);
                self.scan = Some(Scan {
                    id: element.get("num").map(|number| format!("scan={number}")),
                    declared,
                    ..Scan::default()
                });
                self.promised = element.number("peaksCount");
            }
            "peaks" => {
                self.precision = element.get("precision");
                self.zlib = element.is("compressionType", "zlib");
                self.content = element.get("contentType").or(element.get("pairOrder"));
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, allowance: &Allowance) -> Option<Scan> {
        let mut scan = self.scan.take_if(|_| matches!(name, "peaks" | "scan"))?;
        if name == "peaks" {
            let pairs = scan.or_note(self.pairs(text, allowance));
            scan.mz = pairs.iter().step_by(2).copied().collect();
            scan.intensities = pairs.iter().skip(1).step_by(2).copied().collect();
        }
        scan.expect_points(self.promised);
        Some(scan)
    }
}
