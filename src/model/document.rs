//! The JSON envelope of everything that users save: a format's name, its version and a checksum.

use crate::error::{Error, Result, SavedFileError};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;
use xxhash_rust::xxh3::Xxh3;

pub struct SavedFormat {
    pub name: &'static str,
    pub noun: &'static str,
    /// The one that is written, and the newest that is read.
    pub version: u64,
}

/// A file whose envelope is in order.
pub struct Document {
    pub version: u64,
    pub content: Value,
}

impl SavedFormat {
    pub fn write(&self, content: &impl Serialize) -> Result<Vec<u8>> {
        self.wrap(&serde_json::to_string(content).map_err(Error::unwritable)?)
    }

    fn wrap(&self, content: &str) -> Result<Vec<u8>> {
        let Self { name, version, .. } = self;
        let release = env!("CARGO_PKG_VERSION");
        let checksum = checksum(&self.parse(content)?);
        let head = format!(r#""format":"{name}","version":{version},"written_by":"{release}","checksum":"{checksum}""#);
        Ok(format!("{{{head},{}\n", &content[1..]).into_bytes())
    }

    /// For formats whose every version has the shape of `T`.
    pub fn read<T: DeserializeOwned>(&self, bytes: &[u8], is_consistent: fn(&T) -> bool) -> Result<T> {
        self.decode(&self.open(bytes)?.content, is_consistent)
    }

    pub fn decode<T: DeserializeOwned>(&self, content: &Value, is_consistent: fn(&T) -> bool) -> Result<T> {
        // By way of text, so that the wasm file holds one reader for each type.
        let decoded = serde_json::from_slice(content.to_string().as_bytes()).map_err(|cause| self.damaged(cause))?;
        if is_consistent(&decoded) { Ok(decoded) } else { Err(self.damaged("its parts do not fit together")) }
    }

    pub fn open(&self, bytes: &[u8]) -> Result<Document> {
        let noun = self.noun.to_string();
        let text = crate::read::decode(bytes);
        if !text.contains("peakprint-") {
            return Err(SavedFileError::NotOurs { noun }.into());
        }
        let mut content = self.parse(&text)?;
        let format = take(&mut content, "format");
        let version = take(&mut content, "version").as_u64().unwrap_or(0);
        let stated_checksum = take(&mut content, "checksum");
        take(&mut content, "written_by");
        if format != self.name {
            let kind = format.as_str().and_then(|name| name.strip_prefix("peakprint-")).filter(|kind| kind.len() < 10);
            return Err(Error::SavedFile(match kind {
                Some(found) => SavedFileError::OtherKind { found: found.into(), noun },
                None => SavedFileError::NotOurs { noun },
            }));
        }
        if version > self.version {
            return Err(SavedFileError::Newer { noun, version, newest: self.version }.into());
        }
        if version == 0 || stated_checksum != checksum(&content) {
            return Err(self.damaged("its content does not match its version and checksum"));
        }
        Ok(Document { version, content })
    }

    fn parse(&self, text: &str) -> Result<Value> {
        serde_json::from_slice(text.as_bytes()).map_err(|cause| self.damaged(cause))
    }

    pub fn damaged(&self, cause: impl ToString) -> Error {
        SavedFileError::Damaged { noun: self.noun.into(), cause: cause.to_string() }.into()
    }
}

/// Removes a field; null if there is none.
pub fn take(object: &mut Value, key: &str) -> Value {
    object.as_object_mut().and_then(|fields| fields.remove(key)).unwrap_or_default()
}

/// Of the values, so that a file still opens after another tool has indented it or changed its line ends.
fn checksum(document: &Value) -> String {
    let mut hash = Xxh3::new();
    feed(document, &mut hash);
    format!("{:016x}", hash.digest())
}

fn feed(value: &Value, hash: &mut Xxh3) {
    match value {
        // Adding zero turns −0 into 0.
        Value::Number(number) => hash.update(&(number.as_f64().unwrap_or(0.0) + 0.0).to_le_bytes()),
        Value::Array(items) => items.iter().for_each(|item| feed(item, hash)),
        Value::Object(fields) => {
            for (key, item) in fields {
                hash.update(key.as_bytes());
                feed(item, hash);
            }
        }
        Value::String(text) => hash.update(text.as_bytes()),
        Value::Bool(truth) => hash.update(&[u8::from(*truth)]),
        Value::Null => {}
    }
    hash.update(b";");
}
