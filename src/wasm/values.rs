//! Values and errors on their way between Rust and JavaScript.

use crate::error::{Error, SettingError};
use wasm_bindgen::JsValue;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        // The name tells the page that the session is still sound, unlike after a trap.
        let thrown = js_sys::Error::new(&error.to_string());
        thrown.set_name("Refusal");
        thrown.into()
    }
}

/// By way of JSON, whose writers the saved formats need anyway; a second set would add to the download.
pub fn to_js(value: &impl serde::Serialize) -> Result<JsValue, JsValue> {
    js_sys::JSON::parse(&serde_json::to_string(value).map_err(Error::unwritable)?)
}

pub fn from_js<T: serde::de::DeserializeOwned>(value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value).map_err(|cause| {
        SettingError::Malformed { cause: js_sys::Error::from(JsValue::from(cause)).message().into() }.into()
    })
}

/// For values whose types the saved formats read anyway.
pub fn from_js_by_json<T: serde::de::DeserializeOwned>(value: &JsValue) -> Result<T, JsValue> {
    let text = String::from(js_sys::JSON::stringify(value)?);
    let decoded = serde_json::from_slice(text.as_bytes());
    Ok(decoded.map_err(|cause| Error::from(SettingError::Malformed { cause: cause.to_string() }))?)
}
