//! The page gets only those fields of the view that differ from what it has.

use crate::error::{Error, Result};
use serde::Serialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use xxhash_rust::xxh3::xxh3_64;

/// A hash of each field as it was last sent.
#[derive(Default)]
pub struct Sent(BTreeMap<String, u64>);

impl Sent {
    /// As a JSON object.
    pub fn changes(&mut self, view: &impl Serialize) -> Result<String> {
        let whole = serde_json::to_string(view).map_err(Error::unwritable)?;
        let mut fields: BTreeMap<&str, &RawValue> = serde_json::from_str(&whole).map_err(Error::unwritable)?;
        fields.retain(|&name, value| {
            let hash = xxh3_64(value.get().as_bytes());
            self.0.insert(name.into(), hash) != Some(hash)
        });
        serde_json::to_string(&fields).map_err(Error::unwritable)
    }
}

#[cfg(test)]
mod tests {
    use super::Sent;
    use serde_json::json;

    #[test]
    fn a_field_is_sent_when_it_is_new_or_has_changed_or_has_changed_back() {
        let mut sent = Sent::default();
        let changes = [1, 1, 2, 1].map(|b| sent.changes(&json!({ "a": [true], "b": b })).unwrap());
        assert_eq!(changes, [r#"{"a":[true],"b":1}"#, "{}", r#"{"b":2}"#, r#"{"b":1}"#]);
    }
}
