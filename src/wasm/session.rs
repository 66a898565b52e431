//! The worker that holds the study.

use super::values::{from_js, from_js_by_json, to_js};
use crate::error::Error;
use crate::page::{self, Action, Sent, Session, View};
use crate::plot::Chart;
use crate::pool::{Bridge, Pool, Upload};
use crate::report::Export;
use crate::spectrum::wire;
use std::io::{self, BufWriter, Write};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// In `www/workers/session.ts`.
    #[wasm_bindgen(js_namespace = peakprint)]
    fn progress(title: &str, done: usize, total: usize);
    #[wasm_bindgen(js_namespace = peakprint)]
    fn write(bytes: &[u8]);
}

struct Download;

impl Write for Download {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[wasm_bindgen]
pub struct Core {
    session: Session,
    sent: Sent,
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(constructor)]
    pub fn new(bridge: Bridge) -> Self {
        Self { session: Session::new(Pool { bridge, progress: Box::new(progress) }), sent: Sent::default() }
    }

    /// Gives a memento if the action has one.
    pub async fn act(&mut self, action: JsValue, uploads: Vec<Upload>) -> Result<Option<String>, JsValue> {
        let action: Action = from_js_by_json(&action)?;
        Ok(page::act(&mut self.session, action, uploads).await?)
    }

    /// The fields of the view that have changed since the last call.
    pub fn changes(&mut self) -> Result<JsValue, JsValue> {
        js_sys::JSON::parse(&self.sent.changes(&View::of(&self.session, &self.session.project()))?)
    }

    /// Apart from the view, since it is long and only one step shows it.
    pub fn findings(&self) -> Result<JsValue, JsValue> {
        to_js(&self.session.project().exploration.as_ref().map(|found| found.findings()))
    }

    /// Of two analyses, by their places in the list.
    pub fn shared_markers(&self, first: usize, second: usize) -> Result<JsValue, JsValue> {
        to_js(&self.session.project().analyses.shared_markers(first, second))
    }

    pub fn figure(&self, chart: JsValue) -> Result<Option<Vec<u8>>, JsValue> {
        let figure = from_js::<Chart>(chart)?.figure(&self.session.project());
        Ok(figure.map(|figure| wire::encode(&figure)).transpose()?)
    }

    /// Hands the file over in pieces, and returns its name. With `run`, it is of that run alone.
    pub async fn export(
        &self,
        export: JsValue,
        with_codes: bool,
        run: Option<usize>,
        print: JsValue,
    ) -> Result<String, JsValue> {
        let export: Export = from_js(export)?;
        let mut out = BufWriter::with_capacity(8 << 20, Download);
        let mut project = self.session.project();
        project.print = from_js(print)?;
        if let Some(run) = run {
            project.plates = project.plates.get(run).cloned().into_iter().collect();
        }
        export.write(&self.session.pool, &project, with_codes, &mut out).await?;
        out.flush().map_err(Error::unwritable)?;
        Ok(export.file_name_for(&project, with_codes))
    }
}
