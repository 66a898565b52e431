//! All figures and tables of a project, for a folder or an archive.

use super::Export;
use super::methods_text::MethodsText;
use crate::error::{Error, Result};
use crate::plot::{self, Chart, ExportedFigure};
use crate::pool::Pool;
use crate::project::Project;
use crate::style::Names;
use std::io::{Cursor, Write};

pub struct NamedFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

fn text_file(name: &str, paragraphs: &[String]) -> NamedFile {
    NamedFile { name: name.into(), bytes: (paragraphs.join("\n\n") + "\n").into_bytes() }
}

/// Each as SVG, with one file of their captions and one of the methods.
pub fn figure_files(project: &Project, figures: &[ExportedFigure]) -> Result<Vec<NamedFile>> {
    let print = &project.print;
    let mut files = Vec::new();
    for ExportedFigure { name, figure, .. } in figures {
        let svg = plot::svg(figure, &print.view_of(figure), print)?;
        files.push(NamedFile { name: format!("{name}.svg"), bytes: svg.into_bytes() });
    }
    let captions: Vec<String> =
        figures.iter().map(|one| format!("{}: {}", one.name, one.figure.full_caption())).collect();
    files.push(text_file("captions.txt", &captions));
    if let Some(MethodsText { paragraph, references }) = project.analysis.as_deref().map(MethodsText::of) {
        files.push(text_file("methods.txt", &[paragraph, references.join("\n")]));
    }
    Ok(files)
}

/// The prepared spectra and the model are left out: one is large, and the other no table.
pub async fn everything(pool: &Pool, project: &Project, with_codes: bool) -> Result<Vec<u8>> {
    project.print.check()?;
    let analysed = project.as_analysed();
    let is_current = analysed.inputs.subjects_key() == project.inputs.subjects_key();
    let project = &Project { exploration: project.exploration.clone().filter(|_| is_current), ..analysed };
    let figures = Chart::exported_with(project, &project.print, Names { with_codes });
    let mut files = figure_files(project, &figures)?;
    let mut tables = Vec::new();
    if let Some(analysis) = &project.analysis {
        tables.extend([Export::Report, Export::Result, Export::Markers, Export::Features]);
        tables.extend(analysis.evaluation.listed.as_ref().map(|_| Export::Masses));
    }
    if project.exploration.is_some() {
        tables.extend([Export::Peaks, Export::PeakHeights, Export::Clusters, Export::Tree]);
    }
    tables.extend(project.plates.first().map(|_| Export::Predictions));
    for table in tables {
        let mut bytes = Vec::new();
        Box::pin(table.write(pool, project, with_codes, &mut bytes)).await?;
        files.push(NamedFile { name: table.file_name().into(), bytes });
    }
    zipped(&files)
}

pub fn zipped(files: &[NamedFile]) -> Result<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for NamedFile { name, bytes } in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).map_err(Error::unwritable)?;
        archive.write_all(bytes).map_err(Error::unwritable)?;
    }
    Ok(archive.finish().map_err(Error::unwritable)?.into_inner())
}
