//! One worker of the pool.

use crate::error::{Error, Result};
use crate::experiments::recovery::Draw;
use crate::identify::{Comparing, Reducing};
use crate::model::Model;
use crate::pool::{READING, Upload, Work};
use crate::prepare::{Fitting, Pipeline};
use crate::read::Reader;
use crate::spectrum::wire;
use crate::validate::Experiment;
use wasm_bindgen::prelude::*;

type Runner = Box<dyn Fn(&[u8]) -> Result<Vec<u8>>>;

fn runner<W: Work + 'static>(shared: Arriving) -> Result<Runner> {
    let work = wire::decode::<W>(&shared.work)?.with_bulk(shared.bulk);
    Ok(Box::new(move |items| {
        let outputs: Vec<W::Output> =
            wire::decode::<Vec<W::Item>>(items)?.into_iter().map(|item| work.run(item)).collect();
        wire::encode(&outputs)
    }))
}

/// The parts of the next work so far.
#[derive(Default)]
struct Arriving {
    work: Vec<u8>,
    bulk: Vec<f32>,
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Helper {
    reader: Reader,
    runner: Option<Runner>,
    arriving: Arriving,
}

#[wasm_bindgen]
impl Helper {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Of `total` bytes, the first `head` are the work and the rest its bulk. An unknown name only frees the last work.
    pub fn share(&mut self, name: &str, part: &[u8], head: usize, total: usize) -> Result<()> {
        if self.arriving.work.is_empty() {
            *self = Self::default();
            self.arriving.work.reserve_exact(head);
            self.arriving.bulk.reserve_exact((total - head) / size_of::<f32>());
        }
        let Arriving { work, bulk } = &mut self.arriving;
        if work.len() < head {
            work.extend_from_slice(part);
        } else {
            bulk.extend(part.as_chunks().0.iter().map(|&bytes| f32::from_ne_bytes(bytes)));
        }
        if work.len() + size_of_val(&bulk[..]) < total {
            return Ok(());
        }
        let work = std::mem::take(&mut self.arriving);
        if name == READING {
            self.reader = Reader::with(&wire::decode(&work.work)?);
        }
        self.runner = Some(match name {
            Pipeline::NAME => runner::<Pipeline>(work)?,
            Fitting::NAME => runner::<Fitting>(work)?,
            Experiment::NAME => runner::<Experiment>(work)?,
            Model::NAME => runner::<Model>(work)?,
            Reducing::NAME => runner::<Reducing>(work)?,
            Comparing::NAME => runner::<Comparing>(work)?,
            Draw::NAME => runner::<Draw>(work)?,
            _ => return Ok(()),
        });
        Ok(())
    }

    pub fn run(&self, item: &[u8]) -> Result<Vec<u8>> {
        let Some(runner) = &self.runner else {
            return Err(Error::Interrupted("A worker was restarted and lost its task. Try again.".into()));
        };
        runner(item)
    }

    pub fn read(&mut self, uploads: Vec<Upload>) -> Result<Vec<u8>> {
        let mut pieces = Vec::new();
        for upload in uploads {
            upload.read_with(&mut self.reader, &|_| true, &mut |piece| pieces.push(piece));
        }
        wire::encode(&pieces)
    }
}
