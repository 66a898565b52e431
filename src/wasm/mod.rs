//! The page's side of the core: decode, call `analysis` or `plot`, encode. Only `www/` calls these exports.

mod canvas;
mod helper;
mod session;

use crate::error::Error;
use wasm_bindgen::JsValue;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        // The name tells the page that the session is still sound, unlike after a trap.
        let thrown = js_sys::Error::new(&error.0);
        thrown.set_name("Refusal");
        thrown.into()
    }
}

/// By way of JSON, whose writers the saved formats need anyway; a second set would add to the download.
fn to_js(value: &impl serde::Serialize) -> Result<JsValue, JsValue> {
    js_sys::JSON::parse(&serde_json::to_string(value).map_err(|cause| Error(cause.to_string()))?)
}

fn from_js<T: serde::de::DeserializeOwned>(value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value).map_err(|cause| {
        Error(format!("A setting is not valid ({}).", js_sys::Error::from(JsValue::from(cause)).message()))
    })
}
