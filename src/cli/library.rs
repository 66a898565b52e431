//! The commands that keep a library of peak lists, and identify with it.

use super::arguments::{Edit, InputFlags, LibraryCommand};
use super::commands::Context;
use super::terminal::{self, table};
use super::{load, print};
use crate::dataset::{Labelling, Measurement, Rule};
use crate::disk;
use crate::error::{Error, Result, StudyError};
use crate::identify::{Answer, Calibration, Library, Reference, Sample};
use crate::math::grouping::{groups_by, set_of};
use crate::read::table::TableOptions;
use crate::report::Csv;
use crate::spectrum::Kind;
use crate::wording::counted;
use serde::Serialize;
use serde_json::json;
use std::path::Path;
use std::sync::Arc;

pub fn run(context: &Context, command: &LibraryCommand) -> Result<()> {
    match command {
        LibraryCommand::Add { inputs, to, out } => add(context, inputs, to.as_deref(), out),
        LibraryCommand::Identify { library, inputs } => {
            let answers = open(library)?.identify(&samples(context, inputs, false)?);
            terminal::show(context.json, &json!({ "subjects": answers }), || vec![answer_table(&answers)])
        }
        LibraryCommand::List { library, search } => {
            list(context, &open(library)?, search.as_deref().unwrap_or_default())
        }
        LibraryCommand::Rename { edit, to } => {
            change(context, edit, |library, ids| library.change(ids, |reference| reference.class.clone_from(to)))
        }
        LibraryCommand::Remove(edit) => change(context, edit, Library::remove),
        LibraryCommand::Keep(edit) => {
            change(context, edit, |library, ids| library.change(ids, |reference| reference.is_vouched_for = true))
        }
        LibraryCommand::Export { library, out } => export(&open(library)?, out),
    }
}

fn open(path: &Path) -> Result<Library> {
    let opened = std::fs::read(path).map_err(Error::from).and_then(|bytes| Library::open(&bytes));
    opened.map_err(|cause| cause.in_file(&path.to_string_lossy()))
}

/// Of every kind at once, since each spectrum is reduced to peaks by itself.
fn samples(context: &Context, inputs: &InputFlags, needs_classes: bool) -> Result<Vec<Sample>> {
    let mut dataset = load::new_spectra(&context.pool, inputs, TableOptions::default())?;
    // For a study, a folder for each file names samples and not classes. A library may well have one of each.
    if needs_classes && dataset.measurements.iter().all(|one| one.labels.class.is_none()) {
        let by_folder = Labelling { class_rule: Some(Rule::top_folder()), ..dataset.labelling.clone() };
        dataset = Arc::new(dataset.relabelled(by_folder));
    }
    print::list(dataset.problems());
    let is_wanted = |one: &&Measurement| {
        let is_left_out = dataset.labelling.wish_for(one.origin()).or(one.labels.included) == Some(false);
        let is_class_left_out =
            one.labels.class.as_ref().is_some_and(|class| dataset.labelling.left_out_classes.contains(class));
        !is_left_out && !is_class_left_out && !one.is_set_aside() && one.origin().kind != Kind::Tandem
    };
    let wanted = dataset.measurements.iter().filter(is_wanted);
    let by_subject = groups_by(wanted.map(|one| ((one.subject_key(), &one.labels.class), one)));
    if by_subject.is_empty() {
        return Err(StudyError::NoSpectra.into());
    }
    Ok(by_subject.iter().map(|replicates| Sample::of(replicates)).collect())
}

fn add(context: &Context, inputs: &InputFlags, earlier: Option<&Path>, out: &Path) -> Result<()> {
    disk::check_writable(out)?;
    let mut library = earlier.map(open).transpose()?.unwrap_or_default();
    let before = library.calibration.clone();
    let samples = samples(context, inputs, true)?;
    let passed_over = library.add(&samples);
    for (name, reason) in &passed_over {
        terminal::aside(&format!("not added: {name}: {reason}."));
    }
    if passed_over.len() == samples.len() {
        return Err(StudyError::NoUsableReference.into());
    }
    save(context, &library, before, out)
}

fn change(context: &Context, edit: &Edit, apply: impl Fn(&mut Library, &[usize])) -> Result<()> {
    let mut library = open(&edit.library)?;
    let before = library.calibration.clone();
    let ids = edit.names.iter().map(|name| library.named(name)).collect::<Result<Vec<_>>>()?;
    apply(&mut library, &ids.concat());
    save(context, &library, before, &edit.out)
}

fn save(context: &Context, library: &Library, before: Option<Calibration>, out: &Path) -> Result<()> {
    disk::write_bytes(out, &library.save()?)?;
    let limits = before
        .zip(library.calibration.as_ref())
        .map(|(old, new)| [old.limit, new.limit].map(|limit| format!("{limit:.2}")));
    if let Some([old, new]) = limits.filter(|[old, new]| old != new) {
        terminal::note(&format!("the limit for a match has moved from {old} to {new}."));
    }
    let held_back = library.references.iter().filter(|one| library.review.question_for(one.id).is_some());
    show(context, library, &held_back.collect::<Vec<_>>())
}

fn list(context: &Context, library: &Library, search: &str) -> Result<()> {
    let holds = |text: &str| text.to_lowercase().contains(&search.to_lowercase());
    let found = library.references.iter().filter(|one| holds(&one.class) || holds(&one.origin));
    show(context, library, &found.collect::<Vec<_>>())
}

#[derive(Serialize)]
struct Listed<'a> {
    #[serde(flatten)]
    reference: &'a Reference,
    question: Option<&'a str>,
}

fn show(context: &Context, library: &Library, references: &[&Reference]) -> Result<()> {
    let listed: Vec<Listed> = references
        .iter()
        .map(|&reference| Listed { reference, question: library.review.question_for(reference.id) })
        .collect();
    let size = library.references.len();
    let classes = set_of(library.references.iter().map(|reference| &reference.class)).len();
    let result = json!({ "size": size, "classes": classes, "calibration": library.calibration, "references": listed });
    terminal::show(context.json, &result, || {
        let mut sentences = vec![format!(
            "The library has {} of {}.",
            counted(size, "reference", "references"),
            counted(classes, "class", "classes")
        )];
        sentences.extend(library.calibration.iter().flat_map(Calibration::in_words));
        if !library.review.questions.is_empty() {
            sentences.push("A reference with a question is not used until you rename, remove or keep it.".into());
        }
        let rows = listed.iter().map(|Listed { reference, question }| {
            let Reference { id, class, origin, replicates, list, .. } = reference;
            [
                format!("#{id}"),
                class.clone(),
                origin.clone(),
                replicates.to_string(),
                list.peaks.len().to_string(),
                question.unwrap_or_default().into(),
            ]
        });
        let rows = (!listed.is_empty()).then(|| table(["id", "class", "origin", "spectra", "peaks", "question"], rows));
        [sentences.join(" ")].into_iter().chain(rows).collect()
    })
}

fn answer_table(answers: &[Answer]) -> String {
    let rows = answers.iter().map(|answer| {
        let [best, runner_up] = [0, 1].map(|rank| {
            answer.matches.get(rank).map(|found| format!("{:.2} {}", found.score, found.class)).unwrap_or_default()
        });
        [answer.subject.clone(), answer.in_words(), best, runner_up]
    });
    table(["sample", "answer", "best score", "runner-up"], rows)
}

fn export(library: &Library, folder: &Path) -> Result<()> {
    let file_of = |reference: &Reference| format!("reference-{}.csv", reference.id);
    for reference in &library.references {
        disk::write_whole(&disk::within(folder, &file_of(reference))?, |out| {
            let mut csv = Csv::new(out);
            csv.row(["m/z", "intensity", "frequency"])?;
            for peak in &reference.list.peaks {
                csv.row([peak.mz, peak.height, peak.frequency].map(|value| format!("{value:.6}")))?;
            }
            csv.finish()
        })?;
    }
    disk::write_whole(&disk::within(folder, "samples.csv")?, |out| {
        let mut csv = Csv::new(out);
        csv.row(["file", "class", "origin"])?;
        for reference in &library.references {
            csv.row([&file_of(reference), &reference.class, &reference.origin])?;
        }
        csv.finish()
    })
}
