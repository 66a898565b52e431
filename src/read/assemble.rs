//! Joins the pieces of separately read files.

use super::bruker::{self, Acquisition, Calibration};
use super::shape::Ordered;
use super::table::TableReading;
use super::{Piece, Problem, Severity, Sheet, SpectrumOrTable, alike, limits, path};
use crate::error::{Result, unreadable};
use crate::math::grouping::set_of;
use crate::math::stats::sorted_positions;
use crate::spectrum::{Format, Kind, Spectrum};
use std::collections::{BTreeMap, BTreeSet};

/// Everything found in a set of files.
#[derive(Default)]
pub struct Input {
    pub spectra: Vec<Spectrum>,
    pub sheets: Vec<Sheet>,
    pub problems: Vec<Problem>,
    pub readings: Vec<TableReading>,
    /// Tables that were read as spectra only because there were no others, as the sheets that they may be.
    pub undecided: Vec<Sheet>,
}

#[derive(Default)]
struct Sorted {
    input: Input,
    fids: BTreeMap<String, Vec<u8>>,
    acquisitions: BTreeMap<String, (String, Result<Acquisition>)>,
    typed_names: BTreeMap<String, BTreeSet<bruker::TypedName>>,
    undecided: Vec<(Sheet, Vec<Piece>)>,
    doubtful: Vec<SpectrumOrTable>,
}

impl Sorted {
    fn settle_doubtful(&mut self) {
        alike::settle(std::mem::take(&mut self.doubtful)).into_iter().for_each(|piece| self.take(piece));
    }

    fn take(&mut self, piece: Piece) {
        match piece {
            Piece::Spectrum(spectrum) => self.input.spectra.push(*spectrum),
            Piece::Fid { source, bytes } => drop(self.fids.insert(source, bytes)),
            // `acqu` sorts before `acqus`, and wins in whichever order they come.
            Piece::Acqu { source, acquisition } => match self.acquisitions.get(path::folder(&source)) {
                Some((known, _)) if *known < source => {}
                _ => drop(self.acquisitions.insert(path::folder(&source).into(), (source, *acquisition))),
            },
            Piece::TypedNames(names) => {
                for (folder, name) in names {
                    self.typed_names.entry(folder).or_default().insert(name);
                }
            }
            Piece::Sheet(sheet) => self.input.sheets.push(sheet),
            Piece::Reading(reading) => self.input.readings.push(*reading),
            Piece::SheetOrTable(sheet, rows) => self.undecided.push((sheet, rows)),
            Piece::SpectrumOrTable(both) => self.doubtful.push(*both),
            Piece::Problem(problem) => self.input.problems.push(problem),
        }
    }
}

/// `has_spectra` says whether the study that these files join holds spectra already.
pub fn assemble(pieces: Vec<Piece>, has_spectra: bool) -> Input {
    let mut sorted = Sorted::default();
    pieces.into_iter().for_each(|piece| sorted.take(piece));
    sorted.settle_doubtful();
    let has_spectra = has_spectra || !sorted.fids.is_empty() || !sorted.input.spectra.is_empty();
    let widest = sorted
        .undecided
        .iter()
        .filter(|(sheet, _)| !sheet.is_called_samples())
        .map(|(sheet, _)| sheet.headings.len())
        .max()
        .unwrap_or(0);
    let has_unnamed = sorted.undecided.iter().any(|(sheet, _)| !sheet.is_called_samples());
    for (sheet, rows) in std::mem::take(&mut sorted.undecided) {
        let labels_another = if sheet.is_called_samples() { has_unnamed } else { sheet.could_label_table_of(widest) };
        if has_spectra || labels_another {
            sorted.input.sheets.push(sheet);
        } else {
            sorted.input.undecided.push(sheet);
            rows.into_iter().for_each(|row| sorted.take(row));
        }
    }
    sorted.settle_doubtful();
    let Sorted { mut input, fids, mut acquisitions, typed_names, .. } = sorted;

    let mut flex = Vec::new();
    let mut last_axis = None;
    for (source, fid) in fids {
        let missing = || {
            unreadable!("there is no acqu or acqus file beside it, so its m/z axis is unknown. Add the whole folder.")
        };
        let acquisition = acquisitions.remove(path::folder(&source)).map_or_else(|| Err(missing()), |found| found.1);
        match acquisition.and_then(|found| calibrate(&source, &fid, &found, &mut last_axis, &mut input.problems)) {
            Ok(spectrum) => flex.push(spectrum),
            Err(cause) => input.problems.push(Problem::new(Severity::Unreadable, &source, cause)),
        }
    }
    for (source, _) in acquisitions.into_values() {
        input.problems.push(Problem::new(
            Severity::Unreadable,
            &source,
            "there is no fid file beside it. Add the whole folder.",
        ));
    }
    name_flex_spectra(&mut flex, &typed_names);
    drop_copies(&mut input, &flex);
    input.spectra.extend(flex);
    drop_exports_beside_spectra(&mut input);
    drop_lists_beside_profiles(&mut input);
    note_absurd_axes(&mut input);
    if !has_spectra && input.spectra.is_empty() {
        alike::refuse_many_sheets(&mut input);
    }
    alike::note_recurring_names(&mut input);
    alike::merge_readings(&mut input);
    if let Some(first_too_many) = input.spectra.get(limits::SPECTRA) {
        let message = format!(
            "there are more than {} spectra, which is the limit, so none was kept. Add fewer.",
            limits::SPECTRA
        );
        input.problems.push(Problem::new(Severity::Unreadable, &first_too_many.origin.source, message));
        input.spectra.clear();
    }
    input.problems = in_order(input.problems);
    input
}

fn in_order(problems: Vec<Problem>) -> Vec<Problem> {
    let order = sorted_positions(problems.len(), &|a, b| problems[a].source.cmp(&problems[b].source));
    order.into_iter().map(|i| problems[i].clone()).collect()
}

fn calibrate(
    source: &str,
    fid: &[u8],
    acquisition: &Acquisition,
    last_axis: &mut Option<(Calibration, usize, Ordered)>,
    problems: &mut Vec<Problem>,
) -> Result<Spectrum> {
    let (promised, present) = acquisition.points(fid);
    let axis = match last_axis.take() {
        Some((calibration, points, axis)) if calibration == acquisition.calibration && points == present => axis,
        _ => acquisition.calibration.axis(present)?,
    };
    if fid.len() / 4 != promised {
        let message = format!(
            "it holds {} points, but acqu gives {promised}; {present} are used. Check that it was copied whole.",
            fid.len() / 4
        );
        problems.push(Problem::new(Severity::Note, source, message));
    }
    let spectrum = acquisition.spectrum(source, fid, &axis);
    *last_axis = Some((acquisition.calibration.clone(), present, axis));
    spectrum
}

/// A typed name stands as it is. A folder's name gets spot and run added where several spectra share it.
fn name_flex_spectra(spectra: &mut [Spectrum], typed_names: &BTreeMap<String, BTreeSet<bruker::TypedName>>) {
    let mut uses = BTreeMap::<String, usize>::new();
    spectra.iter().for_each(|spectrum| *uses.entry(spectrum.origin.name.clone()).or_default() += 1);
    for origin in spectra.iter_mut().map(|spectrum| &mut spectrum.origin) {
        let sample = bruker::sample_folder(&origin.source);
        if let Some(typed) = typed_names.get(sample) {
            for typed in typed {
                origin.aliases.push(std::mem::replace(&mut origin.name, typed.name.clone()));
            }
        } else if uses[&origin.name] > 1 {
            let below = path::parts(&path::folder(&origin.source)[sample.len()..])
                .filter(|part| !matches!(*part, "1SLin" | "1SRef" | "1Lin" | "1Ref"));
            origin.name = below.fold(origin.name.clone(), |name, part| name + "/" + part);
        }
    }
}

/// Exports that flexAnalysis wrote into a `fid`'s own folder are the same measurement.
fn drop_copies(input: &mut Input, flex: &[Spectrum]) {
    let folders = set_of(flex.iter().map(|spectrum| path::folder(&spectrum.origin.source)));
    input.spectra.retain(|spectrum| {
        let is_copy = folders.contains(path::folder(&spectrum.origin.source));
        if is_copy && spectrum.origin.index == 0 {
            let message =
                "it lies beside a Bruker fid and is taken as a copy of it. Move it to another folder if it is not one.";
            input.problems.push(Problem::new(Severity::Skipped, &spectrum.origin.source, message));
        }
        !is_copy
    });
}

/// Peakprint's own tables of prepared values are a study when they come alone, and no part of the one they were made from.
fn drop_exports_beside_spectra(input: &mut Input) {
    if input.spectra.iter().all(|spectrum| spectrum.origin.format == Format::Matrix) {
        return;
    }
    let is_export = |source: &str| ["features.csv", "prepared.csv"].contains(&path::file_name(source));
    for TableReading { source, .. } in input.readings.extract_if(.., |reading| is_export(&reading.source)) {
        input.spectra.retain(|spectrum| spectrum.origin.source != source);
        input.problems.retain(|problem| problem.source != source);
        let message = "it is taken for an export of the spectra that came with it. To analyse it, add it alone.";
        input.problems.push(Problem::new(Severity::Skipped, &source, message));
    }
}

/// A profile holds all that its list of peaks does.
fn drop_lists_beside_profiles(input: &mut Input) {
    let single =
        |spectrum: &&Spectrum| spectrum.origin.kind == Kind::Profile && spectrum.origin.format != Format::Matrix;
    let profiles = set_of(input.spectra.iter().filter(single).map(|one| measurement_name(&one.origin.source)));
    input.spectra.retain(|Spectrum { origin, .. }| {
        let is_whole_file = origin.name == path::stem(path::file_name(&origin.source));
        let is_copy =
            origin.kind.is_peak_list() && is_whole_file && profiles.contains(&measurement_name(&origin.source));
        if is_copy {
            let message = "it is a peak list that lies beside its profile, so the profile is used.";
            input.problems.push(Problem::new(Severity::Note, &origin.source, message));
        }
        !is_copy
    });
}

/// The path without its extension, and without an ending that says "peaks".
fn measurement_name(source: &str) -> String {
    let stem = path::stem(path::file_name(source)).to_lowercase();
    let bare = ["peaks", "peaklist", "peak_list", "centroid"].iter().find_map(|ending| stem.strip_suffix(ending));
    format!(
        "{}/{}",
        path::folder(source),
        bare.map_or(stem.as_str(), |bare| bare.trim_end_matches(['_', '-', '.', ' ']))
    )
}

fn note_absurd_axes(input: &mut Input) {
    /// No molecule that MALDI sees is lighter.
    const LOWEST_TOP_MASS: f64 = 20.0;
    for Spectrum { origin, signal } in input.spectra.iter().filter(|one| one.origin.format != Format::Matrix) {
        let mz @ &[first, _, .., last] = signal.places().mz() else { continue };
        let message = if (first == 0.0 || first == 1.0) && mz.windows(2).all(|pair| pair[1] == pair[0] + 1.0) {
            "its first column counts 1, 2, 3, …, so the m/z of a marker is only its row's number.".into()
        } else if last <= LOWEST_TOP_MASS {
            format!(
                "its m/z values run from {first} to {last}, so they are scaled, in kDa, or no m/z at all. Markers are given in those units."
            )
        } else {
            continue;
        };
        input.problems.push(Problem::new(Severity::Note, &origin.source, message));
    }
}
