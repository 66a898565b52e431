//! `evaluate` and `train` with `--method library`.

use super::arguments::OutputFlags;
use super::commands::{Context, ModelFile};
use super::figures::write_figures;
use super::terminal::{self, table};
use super::{library, print};
use crate::analysis;
use crate::disk;
use crate::error::{Error, Result};
use crate::identify::{Assessment, Library, assess};
use crate::inputs::Keyed;
use crate::plot::{Chart, of_left_out};
use crate::pool::block_on;
use crate::project::Project;
use crate::report::{self, Export};
use std::path::PathBuf;

/// These are of the prepared study, which a library does not use. They are written for programs that expect them.
const OF_THE_STUDY: [Export; 4] = [Export::Recipe, Export::Prepared, Export::Features, Export::Markers];

pub fn run(
    context: &Context,
    study: Project,
    outputs: &OutputFlags,
    files: &[(Export, PathBuf)],
    model: Option<ModelFile>,
) -> Result<()> {
    let (mut library, assessment) = block_on(assess(&context.pool, &study.inputs))?;
    for one in &assessment.not_added {
        terminal::aside(&format!("not added: {}: {}", one.sample, one.reason));
    }
    if let Some(file) = model {
        library.about = file.about(&library.about);
        library::note_what_it_holds();
    }
    let library = Keyed::new(library);
    let mut project = Project {
        inputs: study.inputs,
        library: Some(library.clone()),
        looks: study.looks,
        print: study.print,
        ..Project::default()
    };
    let is_prepared = files.iter().any(|(export, _)| OF_THE_STUDY.contains(export)) && prepare(context, &mut project);

    let shown = if outputs.codes { assessment.without_names() } else { assessment.clone() };
    for (export, path) in files {
        match export {
            Export::Result => disk::write_bytes(path, &serde_json::to_vec_pretty(&shown).map_err(Error::unwritable)?)?,
            Export::Report => {
                disk::write_bytes(
                    path,
                    report::library::report(&library, &findings(&shown), outputs.codes).as_bytes(),
                )?;
            }
            _ if OF_THE_STUDY.contains(export) && !is_prepared => {}
            _ => context.write(&project, *export, outputs.codes, path)?,
        }
    }
    if let Some(folder) = &outputs.export {
        library::export(&library, outputs.codes, &folder.join("references"))?;
        let mut figures = Chart::exported(&project, &project.print);
        figures.extend(assessment.metrics.iter().flat_map(|metrics| of_left_out(&library, metrics, &project)));
        write_figures(&project, &figures, folder)?;
    }
    terminal::show(context.json, &assessment, || paragraphs(&library, &assessment))
}

/// False, with a note, for a study that only a library can take.
fn prepare(context: &Context, project: &mut Project) -> bool {
    match block_on(analysis::fit_only(&context.pool, &project.inputs, None)) {
        Ok(found) => {
            let found = found.map(|(fingerprint, _)| fingerprint);
            project.prepared = found.as_ref().map(|found| found.prepared.clone());
            project.preview = found.map(Into::into);
        }
        Err(cause) => terminal::note(&format!("the prepared study is not written. {cause}")),
    }
    project.preview.is_some()
}

/// Beyond what the library says of itself.
fn findings(assessment: &Assessment) -> Vec<String> {
    let mut findings: Vec<String> = assessment.warnings.iter().map(|warning| warning.message.clone()).collect();
    findings.extend(assessment.test.as_ref().map(|score| {
        let figure = score.refusals_as_wrong.unwrap_or(score.metrics.balanced_accuracy);
        format!("On the last test, with no match counted as wrong, the balanced accuracy is {}.", figure.in_words())
    }));
    findings
}

fn paragraphs(library: &Library, assessment: &Assessment) -> Vec<String> {
    let mut paragraphs = vec![assessment.verdict.clone()];
    paragraphs.extend(findings(assessment));
    if let Some(metrics) = &assessment.metrics {
        let rows = print::metric_rows(metrics).into_iter().filter(|[_, value]| !value.is_empty());
        paragraphs.push(table(["best match of those left out", "value (95% interval)"], rows));
        paragraphs.extend(print::confusion(&library.classes(), metrics));
    }
    paragraphs.extend(library::reference_table(&library::questioned(library)));
    paragraphs
}
