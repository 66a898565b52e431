//! Writes a simulated study as the files that a laboratory would have.

use crate::disk::{folder_of, unwritable, within, write_bytes, write_whole};
use crate::error::{Error, Result};
use crate::read::path;
use crate::report::Csv;
use crate::simulate::{Design, Simulated, Simulation};
use crate::spectrum::Spectrum;
use serde_json::json;
use std::fs;
use std::path::Path;

/// The study is built in a folder beside the target, which then takes its place.
pub fn write(simulation: &Simulation, folder: &Path) -> Result<()> {
    if folder.is_file() || fs::read_dir(folder).is_ok_and(|mut children| children.next().is_some()) {
        let message = "it is not empty, and what it holds would mix with the simulated study. Choose a new folder.";
        return Err(Error::Unwritable(message.into()).in_file(&folder.display().to_string()));
    }
    let draft = tempfile::tempdir_in(within(folder_of(folder), "")?).map_err(|cause| unwritable(folder, cause))?;
    let root = draft.path().join("study");
    let study = simulation.run();
    if matches!(simulation.design, Design::Ds1 | Design::Ds2) {
        write_whole(&within(&root, "matrix.csv")?, |out| matrix(&study.spectra, Csv::new(out)))?;
    } else {
        write_whole(&within(&root, "samples.csv")?, |out| sheet(&study.spectra, Csv::new(out)))?;
        for spectrum in study.spectra.iter().chain(study.unlabelled.iter().map(|(spectrum, _)| spectrum)) {
            write_spectrum(spectrum, &root)?;
        }
    }
    write_bytes(&root.join("truth.json"), truth(simulation, &study).as_bytes())?;
    fs::remove_dir(folder).ok();
    fs::rename(&root, folder).map_err(|cause| unwritable(folder, cause))
}

fn matrix(spectra: &[Spectrum], mut csv: Csv) -> Result<()> {
    csv.cells(["sample", "class"])?;
    csv.row(spectra[0].signal.places().mz().iter().map(f64::to_string))?;
    for Spectrum { origin, signal } in spectra {
        csv.cells([&origin.name, origin.labels.class.as_deref().unwrap_or_default()])?;
        csv.row(signal.values().iter().map(f32::to_string))?;
    }
    csv.finish()
}

fn sheet(spectra: &[Spectrum], mut csv: Csv) -> Result<()> {
    csv.row(["file", "class", "subject", "batch"])?;
    for Spectrum { origin, .. } in spectra {
        let labels = &origin.labels;
        csv.cells([&origin.source])?;
        csv.row([&labels.class, &labels.subject, &labels.batch].map(|label| label.as_deref().unwrap_or_default()))?;
    }
    csv.finish()
}

fn write_spectrum(Spectrum { origin, signal }: &Spectrum, root: &Path) -> Result<()> {
    let file = within(&root.join(path::folder(&origin.source)), path::file_name(&origin.source))?;
    write_whole(&file, |out| {
        let mut points = signal.places().mz().iter().zip(signal.values());
        points.try_for_each(|(mz, value)| writeln!(out, "{mz}\t{value}")).map_err(Error::unwritable)
    })
}

fn truth(simulation: &Simulation, study: &Simulated) -> String {
    let markers: Vec<_> = study.markers.iter().map(|mz| json!({ "mz": mz })).collect();
    let unlabelled: Vec<_> =
        study.unlabelled.iter().map(|(new, class)| json!({ "name": new.origin.name, "class": class })).collect();
    format!("{:#}\n", json!({ "simulated": simulation, "markers": markers, "unlabelled": unlabelled }))
}
