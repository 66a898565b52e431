use super::window::Window;
use super::work::{Progress, READING, Work};
use crate::error::{Error, Result, StudyError};
use crate::read::{Piece, Reader, table::TableOptions};
use crate::spectrum::wire;
use js_sys::{Promise, Uint8Array};
use std::collections::VecDeque;
use std::io::{self, Read, Seek};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    /// The connection to the other workers, in `www/workers/bridge.ts`.
    #[wasm_bindgen(typescript_type = "unknown")]
    pub type Bridge;
    #[wasm_bindgen(method)]
    fn size(this: &Bridge) -> usize;
    #[wasm_bindgen(method)]
    fn share(this: &Bridge, name: &str, part: &[u8], head: usize, total: usize) -> Promise;
    #[wasm_bindgen(method)]
    fn run(this: &Bridge, item: &[u8]) -> Promise;
    #[wasm_bindgen(method)]
    fn read(this: &Bridge, uploads: Vec<Upload>) -> Promise;
    #[wasm_bindgen(method)]
    fn pause(this: &Bridge) -> Promise;

    #[wasm_bindgen(method)]
    fn release(this: &Bridge, bytes: &Uint8Array);

    /// A file to read, in `www/workers/upload.ts`.
    #[wasm_bindgen(typescript_type = "unknown")]
    #[derive(Clone)]
    pub type Upload;
    #[wasm_bindgen(method, getter)]
    pub fn source(this: &Upload) -> String;
    #[wasm_bindgen(method, getter, js_name = size)]
    fn length(this: &Upload) -> f64;
    #[wasm_bindgen(method, getter, js_name = isLoaded)]
    fn is_loaded(this: &Upload) -> bool;
    #[wasm_bindgen(method, catch)]
    fn fill(this: &Upload, offset: f64, target: &mut [u8]) -> std::result::Result<usize, JsValue>;
}

/// A larger file is read where its spectra will stay, so that they are never in memory twice.
const LARGEST_TO_HAND_OVER: f64 = 32e6;
/// Of files to read. Larger batches leave a helper idle at the end, and smaller ones send their axis more often.
const BATCH_BYTES: f64 = 6e6;
const BATCH_FILES: usize = 16;

/// The same for quick items.
const MESSAGE_BYTES: usize = 4 << 20;
const MOST_IN_A_MESSAGE: usize = 64;
/// Of shared work. It is a whole number of values.
const PART_BYTES: usize = 2 << 20;
/// For each helper, so that none idles while an earlier job is awaited.
const JOBS_WAITING: usize = 4;

pub struct Pool {
    pub bridge: Bridge,
    pub progress: Progress,
}

impl Pool {
    /// Bytes that the data may take in one worker, which can address 4 GB.
    pub const MEMORY: u64 = 3_000_000_000;

    /// Reports a step of work that is not handed out, and fails if the user has cancelled it.
    pub async fn step(&self, title: &str, done: usize, total: usize) -> Result<()> {
        (self.progress)(title, done, total);
        JsFuture::from(self.bridge.pause()).await.map(drop).map_err(interruption)
    }

    pub fn seconds() -> f64 {
        js_sys::Date::now() / 1000.0
    }

    /// Hands the outputs to `each` in the order of the items.
    pub async fn map<W: Work>(
        &self,
        title: &str,
        work: &W,
        items: Vec<W::Item>,
        each: &mut dyn FnMut(W::Output),
    ) -> Result<()> {
        (self.progress)(title, 0, items.len());
        self.share(W::NAME, &wire::encode(work)?, work.bulk()).await?;
        let at_once = if W::IS_BATCHED { self.items_to_a_message(&items)? } else { 1 };
        let total = items.len();
        let jobs = &mut items.chunks(at_once).map(|items| Ok(self.bridge.run(&wire::encode(&items)?)));
        let report = |messages: usize| (self.progress)(title, (messages * at_once).min(total), total);
        let take = &mut |bytes: &[u8]| {
            wire::decode::<Vec<W::Output>>(bytes).map(|outputs| outputs.into_iter().for_each(&mut *each))
        };
        let outcome = self.drain(jobs, take, &report).await;
        self.share("", &[0], &[]).await?;
        outcome
    }

    fn items_to_a_message(&self, items: &[impl serde::Serialize]) -> Result<usize> {
        let for_each_helper = items.len() / (JOBS_WAITING * self.bridge.size());
        Ok((MESSAGE_BYTES / wire::encode(&items.first())?.len()).min(for_each_helper).clamp(1, MOST_IN_A_MESSAGE))
    }

    /// In parts, since the browser makes several copies of whatever is on its way.
    async fn share(&self, name: &str, work: &[u8], bulk: &[f32]) -> Result<()> {
        let bulk: &[u8] = bytemuck::cast_slice(bulk);
        for part in work.chunks(PART_BYTES).chain(bulk.chunks(PART_BYTES)) {
            self.answer(self.bridge.share(name, part, work.len(), work.len() + bulk.len()).into()).await?;
        }
        Ok(())
    }

    async fn answer(&self, job: JsFuture) -> Result<Vec<u8>> {
        let received = Uint8Array::from(job.await.map_err(interruption)?);
        let bytes = received.to_vec();
        self.bridge.release(&received);
        Ok(bytes)
    }

    /// Keeps every worker supplied, with few jobs and answers waiting in memory.
    async fn drain(
        &self,
        jobs: &mut dyn ExactSizeIterator<Item = Result<Promise>>,
        each: &mut dyn FnMut(&[u8]) -> Result<()>,
        report: &dyn Fn(usize),
    ) -> Result<()> {
        let (total, mut waiting) = (jobs.len(), VecDeque::new());
        for done in 1..=total {
            while waiting.len() < JOBS_WAITING * self.bridge.size()
                && let Some(job) = jobs.next()
            {
                waiting.push_back(JsFuture::from(job?));
            }
            if let Some(oldest) = waiting.pop_front() {
                each(&self.answer(oldest).await?)?;
            }
            report(done);
        }
        Ok(())
    }

    /// Fails as soon as the spectra take more than `room` bytes.
    pub async fn read(&self, uploads: &[Upload], tables: &TableOptions, room: u64) -> Result<Vec<Piece>> {
        let wanted = uploads.iter().filter(|upload| Reader::wants(&upload.source()));
        let (small, large): (Vec<&Upload>, Vec<_>) = wanted.partition(|upload| upload.length() <= LARGEST_TO_HAND_OVER);
        self.share(READING, &wire::encode(tables)?, &[]).await?;
        let (mut pieces, mut taken, mut last_axis) = (Vec::new(), 0, 0);
        let mut keep = |piece: Piece| {
            taken += piece.bytes(&mut last_axis);
            if taken > room {
                pieces.clear();
                return Err(StudyError::FilesTooLarge.into());
            }
            pieces.push(piece);
            Ok(())
        };
        let jobs = &mut batches(&small).into_iter().map(|batch| Ok(self.bridge.read(batch)));
        let total = jobs.len();
        let take = &mut |bytes: &[u8]| wire::decode::<Vec<Piece>>(bytes)?.into_iter().try_for_each(&mut keep);
        self.drain(jobs, take, &|done| (self.progress)(READING, done, total)).await?;
        let mut reader = Reader::with(tables);
        for upload in &large {
            let (outcome, title) = (std::cell::RefCell::new(Ok(())), format!("Reading {}", upload.source()));
            let go_on = |offset: u64| {
                (self.progress)(&title, (offset >> 20) as usize, (upload.length() as u64 >> 20) as usize);
                outcome.borrow().is_ok()
            };
            upload.read_with(&mut reader, &go_on, &mut |piece| {
                drop(outcome.replace_with(|so_far| so_far.clone().and(keep(piece))))
            });
            outcome.into_inner()?;
        }
        Ok(pieces)
    }
}

fn interruption(cause: JsValue) -> Error {
    Error::Interrupted(js_sys::Error::from(cause).message().into())
}

/// Files go to a worker in batches, so that an axis which they share comes back once.
fn batches(uploads: &[&Upload]) -> Vec<Vec<Upload>> {
    let (mut batches, mut bytes) = (Vec::<Vec<Upload>>::new(), 0.0);
    for &upload in uploads {
        bytes += upload.length();
        match batches.last_mut().filter(|batch| bytes <= BATCH_BYTES && batch.len() < BATCH_FILES) {
            Some(batch) => batch.push(upload.clone()),
            None => {
                bytes = upload.length();
                batches.push(vec![upload.clone()]);
            }
        }
    }
    batches
}

impl Upload {
    /// `go_on` hears how far the reading is, and can stop it.
    pub fn read_with(&self, reader: &mut Reader, go_on: &dyn Fn(u64) -> bool, emit: &mut dyn FnMut(Piece)) {
        reader.read(&self.source(), self.length() as u64, &mut self.open(go_on), emit);
    }

    pub fn bytes(&self) -> Result<impl Read> {
        Ok(self.open(&|_| true))
    }

    fn open<'a>(&'a self, go_on: &'a dyn Fn(u64) -> bool) -> impl Read + Seek + 'a {
        // Each call for a part of a file is slow, unless the file is in memory already.
        let capacity = if self.is_loaded() { 1 << 13 } else { (self.length() as usize).clamp(1, 4 << 20) };
        Window::new(self.length() as u64, capacity, move |offset, buffer: &mut [u8]| {
            let count = go_on(offset).then(|| self.fill(offset as f64, buffer).ok()).flatten();
            count.ok_or_else(|| io::Error::other("it was moved or changed after it was chosen"))
        })
    }
}
