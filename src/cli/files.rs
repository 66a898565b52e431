//! Finding input files, and writing outputs whole or not at all.

use super::arguments::Inputs;
use crate::analysis::Session;
use crate::error::{Error, Result, error, fail};
use crate::plot::{self, Chart};
use crate::pool::Upload;
use crate::report::{Csv, Export};
use crate::simulate::{Design, Simulation};
use crate::spectrum::Spectrum;
use std::collections::BTreeSet;
use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

pub fn source(path: &Path) -> String {
    let text = path.components().collect::<PathBuf>().to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    text.strip_prefix("./").unwrap_or(&text).into()
}

pub fn upload(path: &Path) -> Upload {
    Upload { source: source(path), path: path.into() }
}

/// Each file once, however often it is named, and with no end to circular links.
pub fn uploads(inputs: &Inputs) -> Vec<Upload> {
    fn walk(path: &Path, seen: &mut BTreeSet<PathBuf>, found: &mut Vec<Upload>) {
        let real = |path: &Path| fs::canonicalize(path).unwrap_or(path.into());
        match fs::read_dir(path) {
            Ok(children) if seen.insert(real(path)) => {
                let children: BTreeSet<PathBuf> = children.flatten().map(|child| child.path()).collect();
                // Reading a pipe or a device could wait for ever.
                let is_plain = |child: &&PathBuf| !child.exists() || child.is_file() || child.is_dir();
                children.iter().filter(is_plain).for_each(|child| walk(child, seen, found));
            }
            Err(_) if seen.insert(real(folder_of(path)).join(path.file_name().unwrap_or_default())) => {
                found.push(upload(path))
            }
            _ => {}
        }
    }
    let (mut seen, mut found) = (BTreeSet::new(), Vec::new());
    inputs.sheet.iter().chain(&inputs.paths).for_each(|path| walk(path, &mut seen, &mut found));
    // The sheet went first to keep its spelling, but a project must lead.
    let sheets = usize::from(inputs.sheet.is_some()).min(found.len());
    found.rotate_left(sheets);
    found
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Error {
    error!(
        "{}: it cannot be written ({cause}). Check that its folder exists, is writable and has room.",
        path.display()
    )
}

fn draft_of(path: &Path) -> Result<tempfile::NamedTempFile> {
    if path.is_dir() {
        fail!("{}: it is a folder. Give the name of a file.", path.display());
    }
    let create = |name: &Path| fs::File::create_new(name);
    tempfile::Builder::new()
        .prefix(".peakprint")
        .make_in(folder_of(path), create)
        .map_err(|cause| unwritable(path, cause.kind()))
}

/// Fails before a long analysis, and not after it.
pub fn check_writable(path: &Path) -> Result<()> {
    draft_of(path).map(drop)
}

/// Writes beside the target and renames, so that a failure leaves the old file or none.
fn write_whole(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut file = BufWriter::new(draft_of(path)?);
    let filled = fill(&mut file);
    let draft = file.into_inner().map_err(|cause| unwritable(path, cause))?;
    filled.map_err(|cause| cause.in_file(&path.display().to_string()))?;
    draft.persist(path).map(drop).map_err(|cause| unwritable(path, cause))
}

pub fn within(folder: &Path, name: &str) -> Result<PathBuf> {
    fs::create_dir_all(folder).map_err(|cause| unwritable(folder, cause))?;
    Ok(folder.join(name))
}

pub fn export(session: &mut Session, export: Export, with_codes: bool, path: &Path) -> Result<()> {
    write_whole(path, |out| export.write(session, with_codes, out))
}

pub fn plots(session: &Session, folder: &Path) -> Result<()> {
    for (name, figure) in Chart::all(session) {
        for (ending, bytes) in [("svg", plot::svg(&figure, None)?.into_bytes()), ("png", plot::png(&figure)?)] {
            write_whole(&within(folder, &format!("{name}.{ending}"))?, |out| Ok(out.write_all(&bytes)?))?;
        }
    }
    Ok(())
}

/// The study is built in a folder beside the target, which then takes its place.
pub fn simulated(simulation: &Simulation, folder: &Path) -> Result<()> {
    if folder.is_file() || fs::read_dir(folder).is_ok_and(|mut children| children.next().is_some()) {
        fail!(
            "{}: it is not empty, and what it holds would mix with the simulated study. Choose a new folder.",
            folder.display()
        );
    }
    let draft = tempfile::tempdir_in(within(folder_of(folder), "")?).map_err(|cause| unwritable(folder, cause))?;
    let (study, root) = (simulation.run(), draft.path().join("study"));
    let is_matrix = matches!(simulation.design, Design::Ds1 | Design::Ds2);
    let labels = |spectrum: &Spectrum| {
        [&spectrum.origin.labels.class, &spectrum.origin.labels.subject, &spectrum.origin.labels.batch]
            .map(|label| label.clone().unwrap_or_default())
    };
    write_whole(&within(&root, if is_matrix { "matrix.csv" } else { "samples.csv" })?, |out| {
        let mut csv = Csv::new(out);
        if is_matrix {
            csv.row(
                ["sample".into(), "class".into()]
                    .into_iter()
                    .chain(study.spectra[0].trace.axis.mz().iter().map(f64::to_string)),
            )?;
        } else {
            csv.row(["file", "class", "subject", "batch"])?;
        }
        for spectrum @ Spectrum { origin, trace } in &study.spectra {
            let [class, subject, batch] = labels(spectrum);
            let values = trace.values.iter().map(f32::to_string);
            csv.row(if is_matrix {
                [origin.name.clone(), class].into_iter().chain(values).collect()
            } else {
                vec![origin.source.clone(), class, subject, batch]
            })?;
        }
        csv.finish()
    })?;
    for Spectrum { origin, trace } in
        study.spectra.iter().filter(|_| !is_matrix).chain(study.unlabelled.iter().map(|new| &new.0))
    {
        let path = within(
            &root.join(crate::read::path::folder(&origin.source)),
            crate::read::path::file_name(&origin.source),
        )?;
        write_whole(&path, |out| {
            Ok(trace.axis.mz().iter().zip(&*trace.values).try_for_each(|(mz, value)| writeln!(out, "{mz}\t{value}"))?)
        })?;
    }
    let truth = serde_json::json!({
        "simulated": simulation,
        "markers": study.markers.iter().map(|mz| serde_json::json!({ "mz": mz })).collect::<Vec<_>>(),
        "unlabelled": study.unlabelled.iter().map(|(new, class)| serde_json::json!({ "name": new.origin.name, "class": class })).collect::<Vec<_>>(),
    });
    write_whole(&root.join("truth.json"), |out| Ok(writeln!(out, "{truth:#}")?))?;
    fs::remove_dir(folder).ok();
    fs::rename(&root, folder).map_err(|cause| unwritable(folder, cause))
}
