//! An entry of a Biotyper library: the peak lists of one strain.
//!
//! Only names of organisms and numbers are read. The operators and paths that an entry records are passed over.

use super::attribute::attribute;
use super::shape::Ordered;
use super::{Emit, Piece, limits};
use crate::error::{Result, fail, unreadable};
use crate::math::stats;
use crate::spectrum::{Format, Kind, Labels, Origin};
use crate::wording::quoted;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Read};

/// Bruker's defaults give about 24 lists of 100 peaks.
const MOST_LISTS: usize = 1000;
const MOST_PEAKS: usize = 10_000;
const LARGEST_ENTRY_BYTES: u64 = 64 << 20;
const AGAIN: &str = "Export the library again.";

#[derive(Clone, Copy)]
struct Peak {
    mass: f64,
    intensity: f32,
}

#[derive(Default)]
struct Entry {
    name: String,
    organism: Option<String>,
    consensus: Vec<Peak>,
    replicates: Vec<Vec<Peak>>,
    /// Of the list that is open.
    peaks: Vec<Peak>,
}

pub fn is_entry(head: &str) -> bool {
    head.contains("<mainSpectrumData")
}

/// Each replicate's list becomes a spectrum, with the entry for its subject and the organism for its class. The
/// consensus serves only where there are none, since it follows from them.
pub fn read(source: &str, file: &mut dyn Read, emit: Emit) -> Result<()> {
    let Entry { name, organism, consensus, mut replicates, .. } = parse(file)?;
    replicates.retain(|peaks| !peaks.is_empty());
    if replicates.is_empty() && !consensus.is_empty() {
        replicates.push(consensus);
    }
    if name.is_empty() || replicates.is_empty() {
        fail!("this entry of a Biotyper library has no name or no peaks. {AGAIN}");
    }
    let labels = Labels { class: organism.or(Some(name.clone())), subject: Some(name.clone()), ..Labels::default() };
    for (index, mut peaks) in replicates.into_iter().enumerate() {
        stats::sort_by(&mut peaks, |a, b| a.mass.total_cmp(&b.mass));
        let origin = Origin {
            name: format!("{name} {}", index + 1),
            source: source.into(),
            index,
            format: Format::Btmsp,
            labels: labels.clone(),
            ..Origin::default()
        };
        let axis = Ordered::new(peaks.iter().map(|peak| peak.mass).collect())?;
        let spectrum =
            axis.spectrum(origin, Some(Kind::Centroid), peaks.iter().map(|peak| peak.intensity).collect())?;
        emit(Piece::Spectrum(spectrum.into()));
    }
    Ok(())
}

fn parse(file: &mut dyn Read) -> Result<Entry> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(file.take(LARGEST_ENTRY_BYTES)));
    reader.config_mut().expand_empty_elements = true;
    let mut entry = Entry::default();
    let mut buffer = Vec::new();
    let mut depth = 0;
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        match event.map_err(|cause| unreadable!("its XML is damaged ({}). {AGAIN}", quoted(&cause.to_string())))? {
            Event::Start(_) if depth == limits::XML_DEPTH => fail!("its XML is nested too deep for a library. {AGAIN}"),
            Event::Start(element) => {
                depth += 1;
                entry.open(&element)?;
            }
            Event::End(element) => {
                depth = depth.saturating_sub(1);
                entry.close(element.local_name().as_ref())?;
            }
            Event::Eof if depth > 0 => {
                fail!("it ends in the middle, or is over {} MB. {AGAIN}", LARGEST_ENTRY_BYTES >> 20)
            }
            Event::Eof => return Ok(entry),
            _ => {}
        }
    }
}

impl Entry {
    fn open(&mut self, element: &BytesStart) -> Result<()> {
        match element.local_name().as_ref() {
            "mainSpectrum" if !self.name.is_empty() => fail!("it holds several entries in one file. {AGAIN}"),
            "mainSpectrum" => self.name = attribute(element, "name").unwrap_or_default(),
            "sample" => self.organism = self.organism.take().or(attribute(element, "organism")),
            "peaks" => self.peaks.clear(),
            "peak" if self.peaks.len() == MOST_PEAKS => {
                fail!("a list has over {MOST_PEAKS} peaks, which is the limit. {AGAIN}")
            }
            "peak" => {
                let mass = attribute(element, "mass").and_then(|text| text.parse().ok());
                let intensity = attribute(element, "intensity").or_else(|| attribute(element, "relativeIntensity"));
                let (Some(mass), Some(intensity)) = (mass, intensity.and_then(|text| text.parse().ok())) else {
                    fail!("a peak lacks its mass or its intensity. {AGAIN}")
                };
                self.peaks.push(Peak { mass, intensity });
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "mainSpectrumPeaklist" => self.consensus = std::mem::take(&mut self.peaks),
            "peaklist" if self.replicates.len() == MOST_LISTS => {
                fail!("it has over {MOST_LISTS} lists, which is the limit. {AGAIN}")
            }
            "peaklist" => self.replicates.push(std::mem::take(&mut self.peaks)),
            _ => {}
        }
        Ok(())
    }
}
