//! The worker that holds the study.

use super::{from_js, to_js};
use crate::analysis::Session;
use crate::page::View;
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
pub struct Core(Session);

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(constructor)]
    pub fn new(bridge: Bridge) -> Self {
        Self(Session::new(Pool { bridge, progress: Box::new(progress) }))
    }

    pub async fn act(&mut self, action: JsValue, uploads: Vec<Upload>) -> Result<(), JsValue> {
        Ok(crate::page::act(&mut self.0, from_js(action)?, uploads).await?)
    }

    pub fn view(&self) -> Result<JsValue, JsValue> {
        to_js(&View::of(&self.0))
    }

    pub fn figure(&self, chart: JsValue) -> Result<Option<Vec<u8>>, JsValue> {
        Ok(from_js::<Chart>(chart)?.figure(&self.0).map(|figure| wire::encode(&figure)).transpose()?)
    }

    /// Hands the file over in pieces, and returns its name.
    pub fn export(&mut self, export: JsValue, with_codes: bool) -> Result<String, JsValue> {
        let (export, mut out): (Export, _) = (from_js(export)?, BufWriter::with_capacity(8 << 20, Download));
        export.write(&mut self.0, with_codes, &mut out)?;
        out.flush().map_err(crate::error::Error::from)?;
        Ok(export.file_name().into())
    }
}
