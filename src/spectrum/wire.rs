//! The binary form in which workers exchange data. It is never stored, so it has no version.

use super::Axis;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::borrow::Cow;
use std::cell::RefCell;

thread_local! {
    /// Axes met so far in the message at hand. Later mentions are indices into this list.
    static MENTIONED: RefCell<Vec<Axis>> = const { RefCell::new(Vec::new()) };
}

#[cfg(any(test, target_arch = "wasm32"))]
pub fn encode(message: &impl Serialize) -> crate::error::Result<Vec<u8>> {
    // Measured first: a buffer that grows by doubling would waste as much again.
    let size = postcard::serialize_with_flavor(message, postcard::ser_flavors::Size::default());
    MENTIONED.take();
    let bytes = size.and_then(|size| postcard::serialize_with_flavor(message, Bytes(Vec::with_capacity(size))));
    MENTIONED.take();
    bytes.map_err(|cause| crate::error::error!("A message to a worker could not be written ({cause})."))
}

/// Takes a block of bytes in one copy.
#[cfg(any(test, target_arch = "wasm32"))]
struct Bytes(Vec<u8>);

#[cfg(any(test, target_arch = "wasm32"))]
impl postcard::ser_flavors::Flavor for Bytes {
    type Output = Vec<u8>;

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.try_extend(&[byte])
    }

    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn finalize(self) -> postcard::Result<Vec<u8>> {
        Ok(self.0)
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
pub fn decode<T: de::DeserializeOwned>(bytes: &[u8]) -> crate::error::Result<T> {
    let message = postcard::from_bytes(bytes);
    MENTIONED.take();
    message.map_err(|cause| crate::error::error!("A message from a worker could not be read ({cause})."))
}

#[derive(Serialize, Deserialize)]
enum Mention<'a> {
    First(#[serde(with = "bulk")] Cow<'a, [f64]>, Option<Cow<'a, [String]>>),
    Again(usize),
}

/// An axis as saved files hold it.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Saved<'a> {
    Mz(Cow<'a, [f64]>),
    Columns(Cow<'a, [String]>),
}

impl Serialize for Axis {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return self
                .names()
                .map_or(Saved::Mz(self.mz().into()), |names| Saved::Columns(names.into()))
                .serialize(serializer);
        }
        let mention = MENTIONED.with_borrow_mut(|mentioned| match mentioned.iter().position(|axis| axis == self) {
            Some(index) => Mention::Again(index),
            None => {
                mentioned.push(self.clone());
                Mention::First(self.mz().into(), self.names().map(Cow::from))
            }
        });
        mention.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Axis {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return Ok(match Saved::deserialize(deserializer)? {
                Saved::Mz(mz) => Axis::new(mz.into_owned()),
                Saved::Columns(names) => Axis::named(names.into_owned()),
            });
        }
        let mention = Mention::deserialize(deserializer)?;
        MENTIONED.with_borrow_mut(|mentioned| match mention {
            Mention::Again(index) => mentioned.get(index).cloned().ok_or_else(|| de::Error::custom("unknown axis")),
            Mention::First(mz, names) => {
                let axis = Axis::from_parts(mz.into_owned(), names.map(Cow::into_owned));
                mentioned.push(axis.clone());
                Ok(axis)
            }
        })
    }
}

/// Number arrays as one block of bytes between workers, and as plain lists in JSON.
pub mod bulk {
    use bytemuck::Pod;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Pod + Serialize, S: Serializer>(values: &[T], serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            values.serialize(serializer)
        } else {
            serializer.serialize_bytes(bytemuck::cast_slice(values))
        }
    }

    pub fn deserialize<'de, T, C, D>(deserializer: D) -> Result<C, D::Error>
    where
        T: Pod + Deserialize<'de>,
        C: From<Vec<T>> + std::ops::Deref<Target = [T]>,
        D: Deserializer<'de>,
    {
        if deserializer.is_human_readable() {
            return Vec::deserialize(deserializer).map(C::from);
        }
        Ok(bytemuck::pod_collect_to_vec(<&[u8]>::deserialize(deserializer)?).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spectrum::Trace;

    #[test]
    fn a_shared_axis_travels_once() {
        let axis = Axis::new((0..1000).map(f64::from).collect());
        let traces = vec![Trace::new(axis.clone(), vec![1.5; 1000]); 3];
        let bytes = encode(&traces).unwrap();
        assert!(bytes.len() < 8000 + 3 * 4000 + 50);
        let back: Vec<Trace> = decode(&bytes).unwrap();
        assert!(back.iter().all(|trace| trace.axis == axis && trace.values == traces[0].values));
    }
}
