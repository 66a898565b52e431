//! The commands that keep a library.

use super::arguments::{Edit, InputFlags, LibraryCommand};
use super::commands::Context;
use super::terminal::{self, table};
use super::{load, print};
use crate::dataset::Purpose;
use crate::disk;
use crate::error::{Result, StudyError};
use crate::identify::{Change, Changed, Library, Reference, ReferenceRow, Sample};
use crate::pool::{Upload, block_on};
use crate::project::{Saved, open_library};
use crate::report;
use crate::warning::Trust;
use serde_json::json;
use std::path::{Path, PathBuf};

pub fn run(context: &Context, command: &LibraryCommand) -> Result<()> {
    match command {
        LibraryCommand::List { library, search } => {
            list(context, &open(library)?, search.as_deref().unwrap_or_default())
        }
        LibraryCommand::Show { library, name } => show(context, &named(&open(library)?, name)?),
        LibraryCommand::Rename { edit, to } => change(context, edit, |ids| Change::Rename { ids, class: to.clone() }),
        LibraryCommand::Remove(edit) => change(context, edit, Change::Remove),
        LibraryCommand::Keep(edit) => change(context, edit, Change::Keep),
        LibraryCommand::Export { library, out } => export(&open(library)?, false, out),
    }
}

fn open(path: &Path) -> Result<Library> {
    open_library(&Upload::of(path))
}

pub fn extend(context: &Context, path: &Path, flags: &InputFlags, out: &Path) -> Result<()> {
    let library = open(path)?;
    if let [other] = &flags.paths[..]
        && Saved::is_library(&Upload::of(other))
    {
        return save(context, &block_on(library.merged_with(&context.pool, &open(other)?))?, out);
    }
    let dataset = load::new_spectra(&context.pool, flags, library.table_options())?.for_purpose(Purpose::Library);
    print::list(dataset.problems());
    let changed = block_on(library.with_dataset(&context.pool, &dataset, &Sample::for_references(&dataset)))?;
    note_what_it_holds();
    save(context, &changed, out)
}

pub fn note_what_it_holds() {
    terminal::note(&format!("this library holds {}. Share it as you would the data.", Library::HOLDS));
}

/// Those with this id, or else of this class, or else of this origin.
fn named<'a>(library: &'a Library, name: &str) -> Result<Vec<&'a Reference>> {
    let ways: [fn(&Reference) -> String; 3] =
        [|one| format!("#{}", one.id), |one| one.class.clone(), |one| one.origin.clone()];
    let mut found = ways.iter().map(|way| Vec::from_iter(library.references.iter().filter(|one| way(one) == name)));
    Ok(found.find(|those| !those.is_empty()).ok_or(StudyError::UnknownReference { name: name.into() })?)
}

fn change(context: &Context, edit: &Edit, change_of: impl Fn(Vec<usize>) -> Change) -> Result<()> {
    disk::check_writable(&edit.out)?;
    let library = open(&edit.library)?;
    let chosen = edit.names.iter().map(|name| named(&library, name)).collect::<Result<Vec<_>>>()?;
    let ids = chosen.concat().iter().map(|reference| reference.id).collect();
    save(context, &block_on(library.changed(&context.pool, &change_of(ids)))?, &edit.out)
}

fn save(context: &Context, changed: &Changed, out: &Path) -> Result<()> {
    let Changed { library, not_added, news, .. } = changed;
    let bytes = library.save()?;
    keep_for_undo(out)?;
    disk::write_bytes(out, &bytes)?;
    not_added.iter().for_each(|one| terminal::aside(&format!("not added: {}: {}", one.sample, one.reason)));
    let questioned = questioned(library);
    let figures = &library.calibration;
    // The first six keys are those of a model's training.
    let result = json!({
        "subjects": library.references.len(),
        "balanced_accuracy": figures.as_ref().and_then(|figures| figures.balanced_accuracy),
        "trust": Trust::Caution,
        "across_batches": null,
        "identification": figures,
        "warnings": [],
        "notes": news,
        "not_added": not_added,
        "questions": questioned,
    });
    terminal::show(context.json, &result, || {
        let sentences = [news.clone(), library.in_words()].concat().join(" ");
        [sentences].into_iter().chain(reference_table(&questioned)).collect()
    })
}

fn keep_for_undo(path: &Path) -> Result<()> {
    if !path.is_file() || !Saved::is_library(&Upload::of(path)) {
        return Ok(());
    }
    let mut names = (1..).map(|number| PathBuf::from(format!("{}.before-{number}", path.display())));
    if let Some(kept) = names.find(|name| !name.exists()) {
        disk::write_bytes(&kept, &std::fs::read(path)?)?;
        terminal::note(&format!("to undo this change, go back to {}.", kept.display()));
    }
    Ok(())
}

pub fn questioned(library: &Library) -> Vec<ReferenceRow<'_>> {
    library.references.iter().map(Reference::row).filter(|row| row.question.is_some()).collect()
}

fn list(context: &Context, library: &Library, search: &str) -> Result<()> {
    let holds = |text: &str| text.to_lowercase().contains(&search.to_lowercase());
    let found = library.references.iter().filter(|one| holds(&one.class) || holds(&one.origin));
    let rows: Vec<ReferenceRow> = found.map(Reference::row).collect();
    let result = json!({ "identification": library.calibration, "references": rows });
    terminal::show(context.json, &result, || {
        let found = reference_table(&rows).or(Some("No reference is found.".into()));
        [library.in_words().join(" ")].into_iter().chain(found).collect()
    })
}

pub fn reference_table(references: &[ReferenceRow]) -> Option<String> {
    let rows = references.iter().map(|row| {
        [
            format!("#{}", row.id),
            row.class.into(),
            row.origin.into(),
            row.spectra.to_string(),
            row.peaks.map(|count| count.to_string()).unwrap_or_default(),
            if row.in_use { "yes" } else { "no" }.into(),
            row.question.unwrap_or_default().into(),
        ]
    });
    (!references.is_empty()).then(|| table(["id", "class", "origin", "spectra", "peaks", "in use", "question"], rows))
}

fn show(context: &Context, references: &[&Reference]) -> Result<()> {
    let peaks_of =
        |reference: &Reference| reference.signature.peaks().map(|list| list.peaks.clone()).unwrap_or_default();
    let shown = references.iter().map(|one| json!({ "reference": one.row(), "peaks": peaks_of(one) }));
    terminal::show(context.json, &json!({ "references": shown.collect::<Vec<_>>() }), || {
        let paragraphs = references.iter().flat_map(|one| {
            let rows = peaks_of(one).into_iter().map(|peak| {
                [format!("{:.2}", peak.mz), format!("{:.3}", peak.height), format!("{:.2}", peak.frequency)]
            });
            let peaks = one.peak_count().map(|_| table(["m/z", "height", "frequency"], rows));
            reference_table(&[one.row()]).into_iter().chain(peaks)
        });
        paragraphs.collect()
    })
}

pub fn export(library: &Library, with_codes: bool, folder: &Path) -> Result<()> {
    let files = report::library::files(library, with_codes)?;
    files.iter().try_for_each(|file| disk::write_bytes(&disk::within(folder, &file.name)?, &file.bytes))
}
