//! mMass documents.

use super::binary::{self, Number};
use super::{Allowance, Element, Parser, Scan};
use crate::error::Result;
use crate::spectrum::Kind;

#[derive(Default)]
pub struct Msd {
    scan: Scan,
    picked: Vec<(f64, f64)>,
    number: Number,
    zlib: bool,
    big_endian: bool,
}

impl Parser for Msd {
    fn open(&mut self, name: &str, element: &Element) -> Result<()> {
        match name {
            "mzArray" | "intArray" => {
                self.number = Number::of_precision(element.get("precision").as_deref())?;
                self.zlib = element.is("compression", "zlib");
                self.big_endian = element.is("endian", "big");
            }
            "spectrum" if element.number::<u32>("msLevel").is_some_and(|level| level > 1) => {
                self.scan.declared = Some(Kind::Tandem)
            }
            "peak" => self.picked.extend(element.number("mz").zip(element.number("intensity"))),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, allowance: &Allowance) -> Option<Scan> {
        let array = || binary::numbers(&binary::unpack(text, self.zlib, allowance)?, self.number, self.big_endian);
        match name {
            "title" => self.scan.id = Some(text.trim().into()),
            "mzArray" => self.scan.mz = self.scan.or_note(array()),
            "intArray" => self.scan.intensities = self.scan.or_note(array()),
            "mSD" => {
                let mut scan = std::mem::take(&mut self.scan);
                if scan.mz.is_empty() && !self.picked.is_empty() {
                    (scan.mz, scan.intensities) = self.picked.drain(..).unzip();
                    scan.declared.get_or_insert(Kind::Centroid);
                }
                return Some(scan);
            }
            _ => {}
        }
        None
    }
}
