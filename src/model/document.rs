//! The JSON envelope of everything that users save: a format's name, its version and a checksum.

use crate::error::{Result, error, fail};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;
use xxhash_rust::xxh3::Xxh3;

pub struct Format {
    pub name: &'static str,
    pub noun: &'static str,
    pub version: u64,
}

impl Format {
    pub fn write(&self, content: &impl Serialize) -> Result<Vec<u8>> {
        let content =
            serde_json::to_string(content).map_err(|cause| error!("The {} cannot be written ({cause}).", self.noun))?;
        self.wrap(&content)
    }

    fn wrap(&self, content: &str) -> Result<Vec<u8>> {
        let (Self { name, version, .. }, release) = (self, env!("CARGO_PKG_VERSION"));
        let checksum = checksum(&self.parse(content.as_bytes())?);
        let head = format!(r#""format":"{name}","version":{version},"written_by":"{release}","checksum":"{checksum}""#);
        Ok(format!("{{{head},{}\n", &content[1..]).into_bytes())
    }

    pub fn read<T: DeserializeOwned>(&self, bytes: &[u8], is_sound: fn(&T) -> bool) -> Result<T> {
        let text = crate::read::decode(bytes);
        self.check(text.as_bytes())?;
        let content = serde_json::from_slice(text.as_bytes()).map_err(|cause| self.damaged(&cause.to_string()))?;
        if is_sound(&content) { Ok(content) } else { Err(self.damaged("its parts do not fit together")) }
    }

    fn check(&self, bytes: &[u8]) -> Result<()> {
        let noun = self.noun;
        if memchr::memmem::find(bytes, b"peakprint-").is_none() {
            fail!("it is not a Peakprint {noun}. Choose a file that was saved as a {noun}.");
        }
        let mut document = self.parse(bytes)?;
        let mut take = |key: &str| document.as_object_mut().and_then(|fields| fields.remove(key)).unwrap_or_default();
        let (format, version, _, stated) = (take("format"), take("version"), take("written_by"), take("checksum"));
        if format != self.name {
            let kind = format.as_str().and_then(|name| name.strip_prefix("peakprint-")).filter(|kind| kind.len() < 10);
            fail!(
                "it is {}, not a Peakprint {noun}. Choose a file that was saved as a {noun}.",
                kind.map_or("something else".into(), |kind| format!("a {kind}"))
            );
        }
        match version.as_u64() {
            Some(version) if version > self.version => {
                fail!(
                    "it is a {noun} of version {version}, from a newer Peakprint; this one reads up to version {}. Update Peakprint.",
                    self.version
                )
            }
            Some(1..) if stated == checksum(&document) => Ok(()),
            _ => Err(self.damaged("its content does not match its version and checksum")),
        }
    }

    fn parse(&self, bytes: &[u8]) -> Result<Value> {
        serde_json::from_slice(bytes).map_err(|cause| self.damaged(&cause.to_string()))
    }

    pub fn damaged(&self, cause: &str) -> crate::error::Error {
        error!("this {} is damaged ({cause}). Use another copy, or save it again.", self.noun)
    }
}

/// Of the values, so that a file still opens after another tool has indented it or changed its line ends.
fn checksum(document: &Value) -> String {
    fn feed(value: &Value, hash: &mut Xxh3) {
        match value {
            Value::Number(number) => hash.update(&(number.as_f64().unwrap_or(0.0) + 0.0).to_le_bytes()),
            Value::Array(items) => items.iter().for_each(|item| feed(item, hash)),
            Value::Object(fields) => fields.iter().for_each(|(key, item)| {
                hash.update(key.as_bytes());
                feed(item, hash);
            }),
            Value::String(text) => hash.update(text.as_bytes()),
            Value::Bool(truth) => hash.update(&[u8::from(*truth)]),
            Value::Null => {}
        }
        hash.update(b";");
    }
    let mut hash = Xxh3::new();
    feed(document, &mut hash);
    format!("{:016x}", hash.digest())
}
