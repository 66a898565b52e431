//! A whole session as one file: a title line, a line of JSON, the axes and intensities, and a checksum of those.

use super::{Analysis, Checksum, Classified, Comparison, Evaluation, Session, Settings};
use crate::error::{Result, fail};
use crate::model::{Model, document::Format};
use crate::pool::{Pool, Upload};
use crate::prepare::{Recipe, auto::Contest};
use crate::read::{Input, Problem, Sheet, limits};
use crate::spectrum::{Axis, Origin, Spectrum, Trace};
use crate::study::{Choices, Cohort, Study};
use serde::{Deserialize, Serialize};
use std::io::{BufRead, BufReader, Read, Write};
use std::rc::Rc;
use xxhash_rust::xxh3::Xxh3;

const PROJECT: Format = Format { name: "peakprint-project", noun: "project", version: 1 };

#[derive(Serialize, Deserialize)]
struct Header {
    /// Each axis's length, and its names if it is a table's.
    axes: Vec<(usize, Option<Vec<String>>)>,
    /// Each with the index of its axis.
    spectra: Vec<(Origin, usize)>,
    sheets: Vec<Sheet>,
    problems: Vec<Problem>,
    checksums: Vec<Checksum>,
    choices: Choices,
    settings: Settings,
    truth: Option<Vec<f64>>,
    recipe: Option<Recipe>,
    result: Option<SavedResult>,
    comparison: Option<Comparison>,
    /// The model that classifies, unless it is the result's.
    model: Option<Rc<Model>>,
    classified: Classified,
}

#[derive(Serialize, Deserialize)]
struct SavedResult {
    asked: Settings,
    cohort: Cohort,
    contests: Vec<Contest>,
    evaluation: Evaluation,
    model: Rc<Model>,
}

impl Header {
    fn is_sound(&self) -> bool {
        let result_fits = |SavedResult { asked, cohort, evaluation, model, .. }: &SavedResult| {
            let classes = cohort.classes.len();
            asked.check().is_ok()
                && model.is_sound()
                && cohort.check().is_ok()
                && cohort.positive < classes
                && cohort
                    .subjects
                    .iter()
                    .all(|subject| subject.class < classes && subject.spectra.iter().all(|&i| i < self.spectra.len()))
                && [model.classes.len(), evaluation.classes.len(), evaluation.metrics.roc.len()] == [classes; 3]
                && evaluation.markers.iter().all(|marker| marker.position < model.recipe.grid.axis.len())
        };
        self.axes.iter().all(|(points, names)| {
            *points <= limits::POINTS && names.as_ref().is_none_or(|names| names.len() == *points)
        }) && self.spectra.iter().all(|spectrum| spectrum.1 < self.axes.len())
            && self.settings.check().is_ok()
            && self.recipe.iter().all(Recipe::is_sound)
            && self.model.iter().all(|model| model.is_sound())
            && self.result.iter().all(result_fits)
    }
}

impl Session {
    pub fn save_project(&mut self, out: &mut dyn Write) -> Result<()> {
        let checksums = self.checksums();
        let (study, mut axes) = (&self.study, Vec::<&Axis>::new());
        let mut spectra = Vec::new();
        for entry in &study.entries {
            let index = axes.iter().position(|axis| **axis == entry.trace.axis).unwrap_or(axes.len());
            axes.extend((index == axes.len()).then_some(&entry.trace.axis));
            spectra.push((entry.origin.clone(), index));
        }
        let result = self.analysis.as_ref().map(|analysis| SavedResult {
            asked: analysis.asked.clone(),
            cohort: analysis.fingerprint.prepared.cohort.clone(),
            contests: analysis.fingerprint.prepared.contests.clone(),
            evaluation: analysis.evaluation.clone(),
            model: analysis.model.clone(),
        });
        let header = Header {
            axes: axes.iter().map(|axis| (axis.len(), axis.names().map(<[String]>::to_vec))).collect(),
            spectra,
            sheets: study.sheets.clone(),
            problems: study.problems.clone(),
            checksums,
            choices: study.choices.clone(),
            settings: self.settings.clone(),
            truth: self.truth.clone(),
            recipe: self.recipe.clone(),
            comparison: self.comparison.clone(),
            model: self
                .model
                .clone()
                .filter(|model| result.as_ref().is_none_or(|result| !Rc::ptr_eq(&result.model, model))),
            result,
            classified: self.classified.clone(),
        };
        writeln!(out, "{}", PROJECT.name)?;
        out.write_all(&PROJECT.write(&header)?)?;
        let mut hash = Xxh3::new();
        let positions = axes.iter().map(|axis| bytemuck::cast_slice(axis.mz()));
        for bytes in positions.chain(study.entries.iter().map(|entry| bytemuck::cast_slice(&entry.trace.values))) {
            hash.update(bytes);
            out.write_all(bytes)?;
        }
        Ok(out.write_all(&hash.digest().to_le_bytes())?)
    }

    pub(super) async fn open_project(&mut self, upload: &Upload) -> Result<()> {
        let mut file = BufReader::new(upload.bytes()?);
        let mut line = Vec::new();
        for limit in [100, limits::WHOLE_FILE_BYTES / 4] {
            line.clear();
            file.by_ref().take(limit).read_until(b'\n', &mut line)?;
        }
        let header: Header = PROJECT.read(&line, Header::is_sound)?;
        let size = header.spectra.iter().map(|spectrum| 4 * header.axes[spectrum.1].0 as u64).sum::<u64>();
        if size.saturating_add(self.study.bytes()) > Pool::MEMORY {
            fail!(
                "this project is too large for a browser tab. Reload the page to free its memory, or use the command line."
            );
        }
        let spectra = read_spectra(&mut file, header.axes, header.spectra)?;
        let mut study = Study { choices: header.choices, ..Study::default() };
        study.add(Input { spectra, sheets: header.sheets, problems: header.problems });

        let earlier = std::mem::replace(&mut self.study, study);
        let analysis = match header.result {
            Some(result) => match self
                .replay(result.asked.prepare.clone(), result.cohort, result.model.recipe.clone(), result.contests)
                .await
            {
                Ok(prepared) => Some(Analysis::new(result.asked, result.evaluation, result.model, prepared.into())),
                Err(cause) => {
                    self.study = earlier;
                    return Err(cause);
                }
            },
            None => None,
        };
        self.prepared = analysis.as_ref().map(|analysis| analysis.fingerprint.prepared.clone());
        self.model = header.model.or_else(|| analysis.as_ref().map(|analysis| analysis.model.clone()));
        (self.analysis, self.comparison, self.classified) = (analysis, header.comparison, header.classified);
        (self.checksums, self.unsummed, self.stages) = (header.checksums, Vec::new(), Default::default());
        (self.truth, self.recipe) = (header.truth, header.recipe);
        self.set_settings(header.settings)
    }
}

fn read_spectra(
    file: &mut dyn Read,
    axes: Vec<(usize, Option<Vec<String>>)>,
    origins: Vec<(Origin, usize)>,
) -> Result<Vec<Spectrum>> {
    let mut hash = Xxh3::new();
    let mut fill = |bytes: &mut [u8]| {
        file.read_exact(bytes).map_err(|_| PROJECT.damaged("it is cut short"))?;
        let before = hash.digest();
        hash.update(bytes);
        Result::Ok(before)
    };
    let mut known = Vec::new();
    for (points, names) in axes {
        let mut mz = vec![0.0; points];
        fill(bytemuck::cast_slice_mut(&mut mz))?;
        known.push(names.map_or_else(|| Axis::new(mz), Axis::named));
    }
    let mut spectra = Vec::new();
    for (origin, axis) in origins.into_iter().map(|(origin, index)| (origin, known[index].clone())) {
        let mut values = vec![0.0f32; axis.len()];
        fill(bytemuck::cast_slice_mut(&mut values))?;
        spectra.push(Spectrum { origin, trace: Trace::new(axis, values) });
    }
    let mut stated = [0; 8];
    if fill(&mut stated)?.to_le_bytes() != stated || !known.iter().all(|axis| axis.mz().is_sorted()) {
        return Err(PROJECT.damaged("its spectra do not match their checksum"));
    }
    Ok(spectra)
}
