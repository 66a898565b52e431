//! The plots of `--export`.

use super::arguments::FigureFlags;
use super::terminal;
use crate::disk;
use crate::error::Result;
use crate::plot::{self, Chart, ExportedFigure};
use crate::project::Project;
use crate::report::bundle::figure_files;
use crate::wording::{joined, quoted};
use rayon::prelude::*;
use std::path::Path;

/// With the sizes, colours and order that the flags ask for.
pub fn styled(project: Project, flags: &FigureFlags) -> Project {
    let classes = &project.inputs.dataset.cohort.class_names;
    let named = flags.colour.iter().map(|(class, _)| class).chain(&flags.class_order);
    for class in named.filter(|class| !classes.contains(class)) {
        terminal::note(&format!("the colour or the place of {} has no effect: it is no class here.", quoted(class)));
    }
    Project { print: flags.print(), looks: flags.looks(project.looks.clone()), ..project }
}

pub fn write_plots(project: &Project, folder: Option<&Path>) -> Result<()> {
    let Some(folder) = folder else { return Ok(()) };
    write_figures(project, &Chart::exported(project, &project.print), folder)
}

pub fn write_figures(project: &Project, figures: &[ExportedFigure], folder: &Path) -> Result<()> {
    for file in figure_files(project, figures)? {
        disk::write_bytes(&disk::within(folder, &file.name)?, &file.bytes)?;
    }
    let print = &project.print;
    let crowded = figures.iter().filter(|one| one.figure.is_crowded(&print.view_of(&one.figure)));
    let crowded: Vec<&String> = crowded.map(|one| &one.name).collect();
    if !crowded.is_empty() {
        terminal::note(&format!("in {}, {}", joined(&crowded), plot::CROWDED));
    }
    if let Some(class) = project.inputs.dataset.cohort.class_names.iter().find(|class| !plot::is_in_font(class)) {
        terminal::note(&format!("the font of the PNG files lacks letters of {}. Use the SVG files.", quoted(class)));
    }
    figures.par_iter().try_for_each(|one| {
        disk::write_bytes(&disk::within(folder, &format!("{}.png", one.name))?, &plot::png(&one.figure, print)?)
    })
}
