//! XML formats, told apart by their root element and read as a stream.

mod binary;
mod ciphergen;
mod msd;
mod mzml;
mod mzxml;
mod numpress;
mod provenance;

use super::limits::{self, Allowance};
use super::shape::{self, Ordered};
use super::{Emit, Piece, Problem, Severity, bruker, encoding};
use crate::error::{Error, Result, fail, unreadable};
use crate::spectrum::{Format, Kind, Origin, Spectrum};
use crate::wording::quoted;
use provenance::Provenance;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Read};

/// An id as long as this was made by a program, and names nothing.
const LENGTH_OF_UUID: usize = 32;

pub const IMAGING: &str = "it is imzML imaging data, which is not analysed. Export one profile spectrum for each sample \
    or region, as mzML or two-column text.";

struct Element<'a>(&'a BytesStart<'a>);

impl Element<'_> {
    fn get(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let found = attributes
            .with_checks(false)
            .map_while(|attribute| attribute.ok())
            .find(|attribute| attribute.key.as_ref() == name)?;
        Some(quick_xml::escape::unescape(&found.value).map_or_else(|_| found.value.to_string(), String::from))
    }

    fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|found| found.trim().eq_ignore_ascii_case(value))
    }

    fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.trim().parse().ok()
    }
}

/// A spectrum as a format's reader finds it.
#[derive(Default)]
struct Scan {
    id: Option<String>,
    declared: Option<Kind>,
    mz: Vec<f64>,
    intensities: Vec<f64>,
    failure: Option<Error>,
    provenance: Provenance,
}

trait Parser {
    /// An error ends the whole file.
    fn open(&mut self, name: &str, element: &Element) -> Result<()>;
    /// `text` is what stood since the last tag.
    fn close(&mut self, name: &str, text: &str, allowance: &Allowance) -> Option<Scan>;
}

fn format_of(root: &str) -> Option<(Format, Box<dyn Parser>)> {
    Some(match root {
        "mzML" | "indexedmzML" => (Format::Mzml, Box::<mzml::MzMl>::default()),
        "mzXML" | "msRun" => (Format::Mzxml, Box::<mzxml::MzXml>::default()),
        "mSD" => (Format::Msd, Box::<msd::Msd>::default()),
        "spectrum" => (Format::Ciphergen, Box::<ciphergen::Ciphergen>::default()),
        _ => return None,
    })
}

pub fn read(source: &str, head: &[u8], file: &mut dyn Read, allowance: &Allowance, emit: Emit) -> Result<()> {
    let declaration = String::from_utf8_lossy(&head[..head.len().min(100)]).to_ascii_lowercase();
    let is_latin = ["8859", "1252", "latin"].iter().any(|label| declaration.contains(label));
    let encoding =
        encoding::marked(head).unwrap_or(if is_latin { encoding_rs::WINDOWS_1252 } else { encoding_rs::UTF_8 });
    let decoded = encoding_rs_io::DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(file);
    let mut reader = quick_xml::Reader::from_reader(BufReader::with_capacity(1 << 16, decoded));
    reader.config_mut().expand_empty_elements = true;

    let mut scans = Scans { source, emit, format: Format::Mzml, count: 0, first: None };
    let outcome = walk(&mut reader, allowance, &mut scans);
    scans.release_first(false);
    if outcome.is_ok() && scans.count == 0 {
        fail!("it holds no spectra. Export the profile spectra themselves.");
    }
    outcome
}

fn walk(reader: &mut quick_xml::Reader<impl std::io::BufRead>, allowance: &Allowance, scans: &mut Scans) -> Result<()> {
    let (mut buffer, mut text, mut depth) = (Vec::new(), String::new(), 0);
    let mut format: Option<Box<dyn Parser>> = None;
    let mut provenance = Provenance::default();
    loop {
        buffer.clear();
        let position = reader.buffer_position();
        let event = reader.read_event_into(&mut buffer);
        match event.map_err(|cause| {
            unreadable!("its XML is damaged near byte {position} ({}). Export it again.", quoted(&cause.to_string()))
        })? {
            Event::Start(start) => {
                let name = start.local_name();
                let format = match &mut format {
                    Some(format) => format,
                    None => {
                        let unknown = || {
                            unreadable!(
                                "it is XML of a kind that is not read (root element {}). Export the spectra as mzML, mzXML or two-column text.",
                                quoted(name.as_ref())
                            )
                        };
                        let (label, found) = format_of(name.as_ref()).ok_or_else(unknown)?;
                        scans.format = label;
                        format.insert(found)
                    }
                };
                depth += 1;
                if depth > limits::XML_DEPTH {
                    fail!(
                        "its XML is nested more than {} deep, which no spectrum file is. Export it again.",
                        limits::XML_DEPTH
                    );
                }
                text.clear();
                provenance.note(name.as_ref(), &|attribute| Element(&start).get(attribute));
                format.open(name.as_ref(), &Element(&start))?;
            }
            Event::End(end) => {
                depth = depth.saturating_sub(1);
                if let Some(scan) =
                    format.as_mut().and_then(|format| format.close(end.local_name().as_ref(), &text, allowance))
                {
                    scans.add(Scan { provenance: provenance.clone(), ..scan })?;
                }
                text.clear();
            }
            Event::Text(part) => text.push_str(&part),
            Event::CData(part) => text.push_str(&part),
            Event::GeneralRef(name) => {
                text.push_str(&quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap_or_default())
            }
            Event::Eof if depth > 0 => {
                fail!("it ends in the middle, so spectra may be missing. Copy or export it again.")
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Names the spectra of one file. The first waits, because its name depends on whether it is the only one.
struct Scans<'a> {
    source: &'a str,
    emit: Emit<'a>,
    format: Format,
    count: usize,
    first: Option<Scan>,
}

impl Scans<'_> {
    fn add(&mut self, scan: Scan) -> Result<()> {
        if self.count == limits::SPECTRA {
            fail!("it holds more than {} spectra, which is the limit. Export fewer.", limits::SPECTRA);
        }
        if self.count == 0 {
            self.first = Some(scan);
        } else {
            self.release_first(true);
            self.release(scan, self.count, true);
        }
        self.count += 1;
        Ok(())
    }

    fn release_first(&mut self, one_of_many: bool) {
        if let Some(first) = self.first.take() {
            self.release(first, 0, one_of_many);
        }
    }

    fn release(&mut self, scan: Scan, index: usize, one_of_many: bool) {
        let mut origin = Origin { index, ..shape::origin(self.source, self.format) };
        scan.provenance.record_in(&mut origin);
        let original = scan.id.as_deref().and_then(converted_from);
        let sample =
            original.as_deref().filter(|path| bruker::is_fid(path)).map(|path| bruker::sample_folder(path).into());
        let spot = scan.provenance.spot.clone();
        let fid = original.clone().filter(|path| bruker::is_fid(path)).or(scan.provenance.only_fid());
        let other_file = original.clone().filter(|path| !bruker::is_fid(path));
        origin.aliases = [scan.id.clone(), spot.clone(), fid, other_file, sample].into_iter().flatten().collect();
        if one_of_many {
            // A spot says more than an id that is only a serial number.
            let is_telling = |id: &String| id.len() < LENGTH_OF_UUID && !id.contains('=');
            let own = original.or(scan.id.clone().filter(is_telling)).or(spot).or(scan.id.clone());
            origin.name = format!("{} {}", origin.name, own.unwrap_or_else(|| (index + 1).to_string()));
        }
        let name = origin.name.clone();
        (self.emit)(match scan.into_spectrum(origin) {
            Ok(spectrum) => Piece::Spectrum(spectrum.into()),
            Err(cause) if one_of_many => Piece::Problem(Problem::of_sample(self.source, &name, cause)),
            Err(cause) => Piece::Problem(Problem::new(Severity::Unreadable, self.source, cause)),
        });
    }
}

/// The path in one of msconvert's ids, which writes a character such as the slash as `_x002f_`.
fn converted_from(id: &str) -> Option<String> {
    let mut parts = id.strip_prefix("file=")?.split("_x");
    let mut path = parts.next()?.to_string();
    for part in parts {
        let code = part.get(..5).and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
        match code.and_then(char::from_u32) {
            Some(letter) => path += &format!("{letter}{}", &part[5..]),
            None => path += &format!("_x{part}"),
        }
    }
    Some(path.replace('\\', "/"))
}

impl Scan {
    fn into_spectrum(self, origin: Origin) -> Result<Spectrum> {
        let Self { mut mz, mut intensities, declared, failure, .. } = self;
        failure.map_or(Ok(()), Err)?;
        // These formats pair each m/z with its intensity beyond doubt, so any order can be mended.
        if !mz.is_sorted() && mz.len() == intensities.len() {
            let order = crate::math::stats::ascending(&mz);
            (mz, intensities) = order.iter().map(|&i| (mz[i], intensities[i])).unzip();
        }
        Ordered::new(mz)?.spectrum(origin, declared, intensities.iter().map(|&value| value as f32).collect())
    }

    /// Keeps the first failure, and gives an empty array in its place.
    fn or_note(&mut self, array: Result<Vec<f64>>) -> Vec<f64> {
        array.unwrap_or_else(|cause| {
            self.failure.get_or_insert(cause);
            Vec::new()
        })
    }

    fn expect_points(&mut self, promised: Option<usize>) {
        if let Some(promised) = promised.filter(|&promised| promised != self.intensities.len()) {
            let found = self.intensities.len();
            self.failure
                .get_or_insert(unreadable!("it declares {promised} points but holds {found}. Export it again."));
        }
    }
}
