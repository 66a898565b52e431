//! One worker of the pool.

use crate::error::{Error, Result};
use crate::experiments::recovery::Draw;
use crate::identify::{Comparing, Reducing};
use crate::model::Model;
use crate::pool::{Upload, Work};
use crate::prepare::{Fitting, Pipeline};
use crate::read::Reader;
use crate::spectrum::wire;
use crate::validate::Experiment;
use wasm_bindgen::prelude::*;

type Runner = Box<dyn Fn(&[u8]) -> Result<Vec<u8>>>;

fn runner<W: Work + 'static>(shared: &[u8]) -> Result<Runner> {
    let work: W = wire::decode(shared)?;
    Ok(Box::new(move |item| wire::encode(&work.run(wire::decode(item)?))))
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Helper {
    reader: Reader,
    runner: Option<Runner>,
    /// The parts of the next work so far.
    arriving: Vec<u8>,
}

#[wasm_bindgen]
impl Helper {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Any other name only frees the last work.
    pub fn share(&mut self, name: &str, part: &[u8], total: usize) -> Result<()> {
        if self.arriving.is_empty() {
            *self = Self { arriving: Vec::with_capacity(total), ..Self::default() };
        }
        self.arriving.extend_from_slice(part);
        if self.arriving.len() < total {
            return Ok(());
        }
        let work = &std::mem::take(&mut self.arriving);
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
