//! Ciphergen ProteinChip XML: intensities by flight time, with a quadratic calibration.

use super::{Allowance, Element, Parser, Scan};
use crate::error::{Result, fail, unreadable};
use crate::read::limits;
use crate::spectrum::Kind;

const CONSTANTS: [&str; 6] = [
    "ionSourceVoltage",
    "digitizerRate",
    "massCalibrationA",
    "massCalibrationB",
    "massCalibrationT0",
    "spotCorrectionFactor",
];

#[derive(Default)]
pub struct Ciphergen {
    scan: Scan,
    constants: [Option<f64>; 6],
}

impl Ciphergen {
    fn axis(&self) -> Result<Vec<f64>> {
        let [Some(voltage), Some(rate), Some(a), Some(b), Some(t0), correction] = self.constants else {
            fail!("it looks like Ciphergen XML but lacks a calibration constant. Export it as two-column text.");
        };
        if voltage <= 0.0 || rate <= 0.0 || a <= 0.0 {
            fail!("it has no mass calibration. Calibrate it and export it again.");
        }
        let times = (0..self.scan.intensities.len()).map(|i| correction.unwrap_or(1.0) * i as f64 / rate - t0);
        Ok(times.map(|time| voltage * (a * time * time.abs() + b)).collect())
    }
}

impl Parser for Ciphergen {
    fn open(&mut self, _: &str, _: &Element) -> Result<()> {
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, _: &Allowance) -> Option<Scan> {
        match name {
            "spectrumName" => self.scan.id = Some(text.trim().into()),
            "tofDataSamples" => {
                let parse = |word: &str| {
                    word.parse().map_err(|_| unreadable!("an intensity is not a number. Export it again."))
                };
                self.scan.intensities =
                    self.scan.or_note(text.split_ascii_whitespace().take(limits::POINTS + 1).map(parse).collect());
            }
            "spectrum" => {
                self.scan.mz = self.scan.or_note(self.axis());
                return Some(Scan { declared: Some(Kind::Profile), ..std::mem::take(&mut self.scan) });
            }
            _ => self.constants[CONSTANTS.iter().position(|&known| known == name)?] = text.trim().parse().ok(),
        }
        None
    }
}
