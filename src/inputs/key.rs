use crate::model::Model;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::sync::Arc;
use xxhash_rust::xxh3::xxh3_64;

/// A hash of all that a result depends on. It is worked out anew when a project opens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Key(u64);

impl Key {
    pub fn of(inputs: &impl Serialize) -> Self {
        Self(xxh3_64(&serde_json::to_vec(inputs).unwrap_or_default()))
    }
}

/// A shared value with the key of its own content.
pub struct Keyed<T> {
    pub key: Key,
    value: Arc<T>,
}

/// Knows which of its content counts for its key.
pub trait HasKey {
    fn key(&self) -> Key;
}

/// Its name and note are left out, so that describing a model does not make it another.
impl HasKey for Model {
    fn key(&self) -> Key {
        Key::of(&(&self.classes, &self.training, &self.decision, &self.classifier, &self.novelty, &self.pipeline))
    }
}

impl<T: HasKey> Keyed<T> {
    pub fn new(value: T) -> Self {
        Self { key: value.key(), value: Arc::new(value) }
    }
}

impl<T> Clone for Keyed<T> {
    fn clone(&self) -> Self {
        Self { key: self.key, value: self.value.clone() }
    }
}

impl<T> std::ops::Deref for Keyed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Serialize> Serialize for Keyed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

impl<'de, T: HasKey + Deserialize<'de>> Deserialize<'de> for Keyed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self::new)
    }
}
