//! Bruker flex: intensities in `fid`, and the calibration in `acqu` or `acqus`.

use super::shape::{self, Ordered};
use super::{Well, limits, path};
use crate::error::{Result, fail, unreadable};
use crate::math::linear::polynomial;
use crate::spectrum::{Conditions, Format, INSTRUMENT, Kind, Origin, Spectrum};
use serde::{Deserialize, Serialize};

pub fn is_fid(source: &str) -> bool {
    path::file_name(source).eq_ignore_ascii_case("fid")
}

pub fn is_acqu(source: &str) -> bool {
    matches!(path::file_name(source).to_ascii_lowercase().trim_end_matches(".gz"), "acqu" | "acqus")
}

/// Files that flexControl and flexAnalysis keep beside a `fid`.
pub fn is_companion(source: &str) -> bool {
    const NAMES: [&str; 5] = ["sptype", "acqu.org", "acqus.org", "Analysis.FAmethod.xml", "AnalysisParameter.xml"];
    let is_processed = path::parts(source).rev().nth(2) == Some("pdata")
        && path::parts(source).rev().nth(1).is_some_and(is_run_number);
    is_processed || NAMES.contains(&path::file_name(source))
}

pub(super) fn is_run_number(part: &str) -> bool {
    part.len() <= 3 && part.bytes().all(|byte| byte.is_ascii_digit())
}

/// A name typed into Biotyper. Where a sample's `info` and the run's `runInfo.json` differ, the run's sorts last.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct TypedName {
    is_from_run: bool,
    pub name: String,
}

/// From an `info` or `runInfo.json` file, each with its folder.
pub fn typed_names(source: &str, json: &str) -> Option<Vec<(String, TypedName)>> {
    let value: serde_json::Value = serde_json::from_str(json).ok()?;
    let typed = |analyte: &serde_json::Value, is_from_run| {
        Some(TypedName { is_from_run, name: analyte["AnalyteId"].as_str()?.into() })
    };
    if let Some(name) = typed(&value, false) {
        return Some(vec![(path::folder(source).into(), name)]);
    }
    let prefix = &source[..source.len() - path::file_name(source).len()];
    let named = |analyte: &serde_json::Value| {
        Some((format!("{prefix}{}", analyte["AnalyteUid"].as_str()?), typed(analyte, true)?))
    };
    Some(value["Analytes"].as_array()?.iter().filter_map(named).collect())
}

/// `0_A1`, where the digit numbers the chips of a target.
fn is_spot(folder: &str) -> bool {
    let name = path::file_name(folder);
    name.starts_with("0_") || Well::with_chip(name).is_some()
}

/// The path of the `fid` that a spectrum was read from, or that its converter read.
pub fn original_fid(origin: &Origin) -> Option<&str> {
    [&origin.source].into_iter().chain(&origin.aliases).map(String::as_str).find(|path| is_fid(path))
}

/// By the folder that flexControl names after the mode.
pub fn is_reflector(source: &str) -> bool {
    let mode = path::file_name(path::folder(source));
    mode.starts_with(|letter: char| letter.is_ascii_digit()) && mode.ends_with("Ref")
}

/// For `<sample>/0_<spot>/<run>/1SLin/fid` with any of the middle folders missing: the sample's folder.
pub fn sample_folder(source: &str) -> &str {
    let mut folder = path::folder(source);
    let is_mode = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_digit()) && ["Lin", "Ref"].iter().any(|mode| name.ends_with(mode))
    };
    if !is_spot(folder) && is_mode(path::file_name(folder)) {
        folder = path::folder(folder);
        if is_run_number(path::file_name(folder)) && (is_spot(path::folder(folder)) || path::file_name(folder) == "1") {
            folder = path::folder(folder);
        }
    }
    if is_spot(folder) { path::folder(folder) } else { folder }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Acquisition {
    pub calibration: Calibration,
    big_endian: bool,
    tandem: bool,
    date: Option<String>,
    spot: Option<String>,
    conditions: Conditions,
}

/// What a study should not vary with its classes, and the keys of `acqu` that record it.
const CONDITIONS: [(&str, &[&str]); 8] = [
    (INSTRUMENT, &["InstrID", "INSTRUM"]),
    ("target plate", &["TgIDS", "TgSer"]),
    ("acquisition method", &["ACQMETH", "AQOP_m", "POLARI"]),
    ("laser power", &["ATTEN"]),
    ("number of shots", &["NoSHOTS"]),
    ("detector voltage", &["UdetL", "UdetR"]),
    ("ion source voltage", &["Uis1", "Uis2", "Ulens"]),
    ("window of flight times", &["DELAY", "DW", "TD"]),
];

/// Flight time t = offset + B·u + square·u² + cube·u³, where u² = m/z + shift and B = √(10¹² / ML1).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    points: usize,
    delay: f64,
    step: f64,
    ml1: f64,
    offset: f64,
    square: f64,
    cube_and_shift: Option<(f64, f64)>,
    /// High precision calibration: limits, and a polynomial to subtract between them.
    correction: Option<(f64, f64, Vec<f64>)>,
}

fn number(text: &str) -> Option<f64> {
    text.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite())
}

fn numbers_after<'a>(text: &'a str, word: &str) -> Option<impl Iterator<Item = f64> + 'a> {
    Some(text.split_once(word)?.1.split_whitespace().map_while(number))
}

impl Acquisition {
    pub fn parse(acqu: &str) -> Result<Self> {
        let entries: Vec<_> =
            acqu.split("##$").filter_map(|entry| entry.split("\n##").next()?.split_once('=')).collect();
        let text = |key: &str| {
            let value = entries.iter().find(|entry| entry.0 == key)?.1;
            Some(value.trim().trim_start_matches('<').trim_end_matches('>').trim()).filter(|value| !value.is_empty())
        };
        let optional = |key: &str| text(key).and_then(number).unwrap_or(0.0);
        let required = |key: &str| {
            let value = text(key).and_then(|value| number(value.lines().next()?.trim()));
            value.ok_or_else(|| unreadable!("its acqu file has no readable {key}, so it is damaged or not from a flex TOF instrument. Copy the folder again."))
        };
        let mut calibration = Calibration {
            ml1: required("ML1")?,
            offset: required("ML2")?,
            square: required("ML3")?,
            points: required("TD")? as usize,
            delay: required("DELAY")?,
            step: required("DW")?,
            cube_and_shift: None,
            correction: None,
        };
        if let Some(constants) = text("NTBCal").and_then(|value| numbers_after(value, "V1.0CTOF2CalibrationConstants"))
        {
            let [_, _, offset, ml1, square, cube, shift] = constants.take(7).collect::<Vec<_>>()[..] else {
                fail!("its cubic calibration (NTBCal in acqu) is incomplete. Export the spectrum as mzML.");
            };
            calibration = Calibration { ml1, offset, square, cube_and_shift: Some((cube, shift)), ..calibration };
        }
        if text("HPClUse") == Some("yes") && ["HPClOrd", "HPClBLo", "HPClBHi"].iter().all(|key| optional(key) > 0.0) {
            let listed: Vec<f64> = text("HPCStr")
                .and_then(|value| numbers_after(value, "V1.0VectorDouble"))
                .into_iter()
                .flatten()
                .take(40)
                .collect();
            let Some(coefficients) = listed.split_first().and_then(|(&count, rest)| rest.get(..count as usize)) else {
                fail!("its high precision calibration (HPCStr in acqu) is incomplete. Export the spectrum as mzML.");
            };
            calibration.correction = Some((optional("HPClBLo"), optional("HPClBHi"), coefficients.to_vec()));
        }
        if calibration.ml1 <= 0.0 || calibration.step <= 0.0 {
            fail!(
                "it has no mass calibration (ML1 or DW in acqu is zero or less). Calibrate it in flexAnalysis and save it again."
            );
        }
        limits::check_points(calibration.points)?;
        let date = text("AQ_DATE").and_then(|date| date.get(..10)).map(String::from);
        // A plate is washed and used again, so its spot is the same sample only on the same day.
        let spot = text("PATCHNO")
            .or(text("SPOTNO"))
            .zip(date.as_ref())
            .map(|(spot, date)| format!("{} {date} {spot}", text("TgIDS").unwrap_or("")));
        // Types 1 to 3 are fragment spectra, by post-source decay or by LIFT.
        let tandem = (1.0..=3.0).contains(&optional("SPType"))
            || optional("TLift") != 0.0
            || (optional("Lift1") != 0.0 && optional("Lift2") != 0.0);
        let mut conditions = Conditions::new();
        for (name, keys) in CONDITIONS {
            // A method is given by its path, which may hold a user's name.
            let values: Vec<&str> = keys.iter().filter_map(|key| text(key)?.rsplit(['\\', '/']).next()).collect();
            if !values.is_empty() {
                conditions.insert(name.into(), values.join(" "));
            }
        }
        Ok(Self { calibration, big_endian: required("BYTORDA")? == 1.0, tandem, date, spot, conditions })
    }

    /// The points that `acqu` promises, and those that a `fid` of this size holds.
    pub fn points(&self, fid: &[u8]) -> (usize, usize) {
        (self.calibration.points, self.calibration.points.min(fid.len() / 4))
    }

    pub fn spectrum(&self, source: &str, fid: &[u8], axis: &Ordered) -> Result<Spectrum> {
        let present = self.points(fid).1;
        let counts = fid.as_chunks::<4>().0[present - axis.axis.len()..present].iter();
        let values = counts
            .map(|&bytes| if self.big_endian { i32::from_be_bytes(bytes) } else { i32::from_le_bytes(bytes) } as f32);
        let name = [sample_folder(source), path::folder(source), source]
            .map(path::file_name)
            .into_iter()
            .find(|name| !name.is_empty());
        let origin = Origin {
            name: name.unwrap_or_default().into(),
            calibration: Some(self.calibration.name()),
            date: self.date.clone(),
            spot: self.spot.as_deref().map(|spot| on_its_chip(spot, source)),
            conditions: self.conditions.clone(),
            ..shape::origin(source, Format::Bruker)
        };
        axis.spectrum(origin, Some(if self.tandem { Kind::Tandem } else { Kind::Profile }), values.collect())
    }
}

/// `acqu` gives a spot without its chip, which only the folder tells.
fn on_its_chip(spot: &str, source: &str) -> String {
    let (plate_and_day, position) = spot.rsplit_once(' ').unwrap_or_default();
    match Well::parse(position).zip(Well::in_fid_path(source)) {
        Some((stated, Well { chip: chip @ 1.., .. })) => format!("{plate_and_day} {}", Well { chip, ..stated }),
        _ => spot.into(),
    }
}

impl Calibration {
    fn name(&self) -> String {
        let degree = if self.cube_and_shift.is_some() { "cubic" } else { "quadratic" };
        format!("{degree}{}", if self.correction.is_some() { " + HPC" } else { "" })
    }

    /// Points that arrive before the time offset have no mass, and are left out.
    pub fn axis(&self, points: usize) -> Result<Ordered> {
        let linear = (1e12 / self.ml1).sqrt();
        let flights =
            (0..points).map(|i| self.delay + i as f64 * self.step - self.offset).skip_while(|&flight| flight < 0.0);
        let mut mz: Vec<f64> = flights.map(|flight| self.mass(flight, linear)).collect();
        if !mz.iter().all(|mz| mz.is_finite()) || !mz.is_sorted() {
            fail!(
                "its calibration gives no rising m/z axis. Calibrate it again in flexAnalysis, or export it as mzML."
            );
        }
        if let Some((low, high, coefficients)) = &self.correction {
            mz.iter_mut().filter(|mz| (*low..=*high).contains(mz)).for_each(|mz| *mz -= polynomial(coefficients, *mz));
            // The correction jumps at its limits, by more than a step at times.
            (1..mz.len()).for_each(|i| mz[i] = mz[i].max(mz[i - 1]));
        }
        Ordered::new(mz)
    }

    fn mass(&self, flight: f64, linear: f64) -> f64 {
        let mut root = 2.0 * flight / (linear + (linear * linear + 4.0 * self.square * flight).sqrt());
        let Some((cube, shift)) = self.cube_and_shift else { return root * root };
        for _ in 0..8 {
            root -= polynomial(&[-flight, linear, self.square, cube], root)
                / polynomial(&[linear, 2.0 * self.square, 3.0 * cube], root);
        }
        root * root - shift
    }
}
