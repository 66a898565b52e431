//! Getting spectra and saved files into a session.

use super::Session;
use crate::error::{Result, fail};
use crate::model::{self, Model};
use crate::pool::{Pool, Upload};
use crate::prepare::Preset;
use crate::read::{self, Input, Reader, limits, path};
use crate::study::Study;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::io::Read;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checksum {
    pub file: String,
    /// `None` if the file could not be read again.
    pub sha256: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Saved {
    Model,
    Recipe,
    Project,
}

impl Saved {
    pub fn recognise(upload: &Upload) -> Option<Self> {
        let mut head = Vec::new();
        upload.bytes().ok()?.take(100).read_to_end(&mut head).ok()?;
        let kinds = [
            (Self::Project, "peakprint-project"),
            (Self::Model, "peakprint-model"),
            (Self::Recipe, "peakprint-recipe"),
        ];
        let text = read::decode(&head);
        kinds
            .into_iter()
            .find(|kind| text.starts_with(kind.1) || (text.starts_with('{') && text.contains(kind.1)))
            .map(|kind| kind.0)
    }
}

impl Session {
    pub async fn add(&mut self, uploads: Vec<Upload>) -> Result<()> {
        let input = self.read(&uploads, !self.study.entries.is_empty()).await?;
        if !input.spectra.is_empty() && self.truth.take().is_some() {
            // Real spectra replace an example, which would otherwise mix with them.
            self.change_study(|study| *study = Study::default());
            (self.model, self.classified) = Default::default();
        }
        self.change_study(|study| study.add(input));
        self.unsummed.extend(uploads.into_iter().filter(|upload| Reader::wants(&upload.source())));
        Ok(())
    }

    pub(super) async fn read(&self, uploads: &[Upload], has_spectra: bool) -> Result<Input> {
        let room = Pool::MEMORY.saturating_sub(self.study.bytes());
        Ok(read::assemble(self.pool.read(uploads, room).await?, has_spectra))
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn simulate(&mut self, simulation: &crate::simulate::Simulation) -> Result<()> {
        simulation.check()?;
        let simulated = simulation.run();
        let spectra = simulated
            .spectra
            .into_iter()
            .chain(simulated.unlabelled.into_iter().map(|(spectrum, _)| spectrum))
            .collect();
        self.change_study(|study| study.add(Input { spectra, ..Input::default() }));
        self.truth = Some(simulated.markers);
        Ok(())
    }

    pub async fn open(&mut self, kind: Saved, upload: &Upload) -> Result<()> {
        let outcome = match kind {
            Saved::Project => self.open_project(upload).await,
            Saved::Model => {
                whole(upload).and_then(|bytes| Model::open(&bytes)).map(|model| self.use_model(model.into()))
            }
            Saved::Recipe => whole(upload).and_then(|bytes| model::open_recipe(&bytes)).map(|recipe| {
                (self.recipe, self.prepared) = (Some(recipe), None);
                self.settings.prepare.preset = Preset::Recipe;
            }),
        };
        outcome.map_err(|cause| cause.in_file(&upload.source()))
    }

    /// Worked out only when asked for, since hashing takes longer than reading. Paths are relative to the study.
    pub fn checksums(&mut self) -> Vec<Checksum> {
        let total = self.unsummed.len();
        for (done, upload) in std::mem::take(&mut self.unsummed).iter().enumerate() {
            (self.pool.progress)("Computing checksums", done + 1, total);
            let checksum = Checksum { file: upload.source(), sha256: sha256(upload).ok() };
            if !self.checksums.contains(&checksum) {
                self.checksums.push(checksum);
            }
        }
        let (all, root) =
            (&self.checksums, path::common_root(self.checksums.iter().map(|checksum| checksum.file.as_str())));
        let order = crate::math::stats::sorted_positions(all.len(), &|a, b| all[a].file.cmp(&all[b].file));
        order.into_iter().map(|i| Checksum { file: all[i].file[root..].into(), ..all[i].clone() }).collect()
    }
}

fn whole(upload: &Upload) -> Result<Vec<u8>> {
    const LARGEST: u64 = 256 << 20;
    if Saved::recognise(upload) == Some(Saved::Project) {
        fail!("it is a whole project. Open it as a study, and save the model or the recipe from there.");
    }
    let mut bytes = Vec::new();
    limits::read_whole(&mut upload.bytes()?, 0, LARGEST, &mut bytes)?;
    Ok(bytes)
}

fn sha256(upload: &Upload) -> Result<String> {
    let (mut file, mut hash, mut block) = (upload.bytes()?, Sha256::new(), vec![0; 1 << 16]);
    loop {
        match file.read(&mut block)? {
            0 => return Ok(hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()),
            count => hash.update(&block[..count]),
        }
    }
}
