//! The binary form in which workers exchange data. It is never stored, so it has no version.

use super::axis::Axis;
use super::names::ColumnNames;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::borrow::Cow;
use std::cell::RefCell;

/// What has been met so far in the message at hand.
#[derive(Default)]
struct Mentioned {
    axes: Vec<Axis>,
    columns: Vec<ColumnNames>,
}

thread_local! {
    static MENTIONED: RefCell<Mentioned> = RefCell::default();
}

#[cfg(any(test, target_arch = "wasm32"))]
pub fn encode(message: &impl Serialize) -> crate::error::Result<Vec<u8>> {
    // Measured first: a buffer that grows by doubling would waste as much again.
    let size = postcard::serialize_with_flavor(message, postcard::ser_flavors::Size::default());
    MENTIONED.take();
    let bytes = size.and_then(|size| postcard::serialize_with_flavor(message, Bytes(Vec::with_capacity(size))));
    MENTIONED.take();
    bytes.map_err(|cause| {
        crate::error::Error::Interrupted(format!("A message to a worker could not be written ({cause})."))
    })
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
    message.map_err(|cause| {
        crate::error::Error::Interrupted(format!("A message from a worker could not be read ({cause})."))
    })
}

/// An axis or a table's headings travel once in a message, however many spectra have them.
#[derive(Serialize, Deserialize)]
enum Mention<T> {
    First(T),
    /// An index into those met so far.
    Again(usize),
}

impl<T> Mention<T> {
    fn of<Shared: Clone + PartialEq>(shared: &Shared, content: T, met: &mut Vec<Shared>) -> Self {
        if let Some(index) = met.iter().position(|known| known == shared) {
            return Self::Again(index);
        }
        met.push(shared.clone());
        Self::First(content)
    }

    fn resolve<Shared: Clone>(self, build: fn(T) -> Shared, met: &mut Vec<Shared>) -> Option<Shared> {
        match self {
            Self::Again(index) => met.get(index).cloned(),
            Self::First(content) => {
                met.push(build(content));
                met.last().cloned()
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Masses<'a>(#[serde(with = "bulk")] Cow<'a, [f64]>);

impl Serialize for Axis {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return self.mz().serialize(serializer);
        }
        let masses = Masses(self.mz().into());
        MENTIONED.with_borrow_mut(|met| Mention::of(self, masses, &mut met.axes)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Axis {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return Vec::deserialize(deserializer).map(Axis::new);
        }
        let mention = Mention::deserialize(deserializer)?;
        let axis = MENTIONED.with_borrow_mut(|met| mention.resolve(|Masses(mz)| Axis::new(mz.into()), &mut met.axes));
        axis.ok_or_else(|| de::Error::custom("unknown axis"))
    }
}

impl Serialize for ColumnNames {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return self.names().serialize(serializer);
        }
        MENTIONED.with_borrow_mut(|met| Mention::of(self, self.names(), &mut met.columns)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ColumnNames {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return Vec::deserialize(deserializer).map(ColumnNames::new);
        }
        let mention = Mention::deserialize(deserializer)?;
        let columns = MENTIONED.with_borrow_mut(|met| mention.resolve(ColumnNames::new, &mut met.columns));
        columns.ok_or_else(|| de::Error::custom("unknown columns"))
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
