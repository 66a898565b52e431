//! Hyperparameters as JSON has them: a key for those of every method, which is null where it does not apply.

use super::hyperparameters::{Hyperparameter, Hyperparameters};
use super::list::Method;
use super::transform::Transform;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;

fn of_all_methods() -> impl Iterator<Item = &'static Hyperparameter> {
    Method::all().flat_map(|method| method.tuning.hyperparameters.iter().copied())
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ByName {
    markers: Option<usize>,
    transform: Transform,
    #[serde(flatten)]
    own: BTreeMap<String, Option<f64>>,
}

/// Between workers, where nothing has a name.
#[derive(Serialize, Deserialize)]
struct ByPlace {
    markers: Option<usize>,
    transform: Transform,
    own: Vec<Option<f64>>,
}

impl Serialize for Hyperparameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            let own = of_all_methods().map(|parameter| self.get(parameter)).collect();
            return ByPlace { markers: self.markers, transform: self.transform, own }.serialize(serializer);
        }
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("markers", &self.markers)?;
        for parameter in of_all_methods() {
            match self.get(parameter) {
                Some(value) if parameter.is_whole => map.serialize_entry(parameter.name, &(value as u64))?,
                other => map.serialize_entry(parameter.name, &other)?,
            }
        }
        map.serialize_entry("transform", &self.transform)?;
        map.end()
    }
}

impl<'de> Deserialize<'de> for Hyperparameters {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ByPlace { markers, transform, own } = if deserializer.is_human_readable() {
            let ByName { markers, transform, own } = ByName::deserialize(deserializer)?;
            let own = of_all_methods().map(|parameter| *own.get(parameter.name)?).collect();
            ByPlace { markers, transform, own }
        } else {
            ByPlace::deserialize(deserializer)?
        };
        let shared = markers.map_or(Self::NONE, Self::markers).under(transform);
        Ok(of_all_methods().zip(own).fold(shared, |point, (parameter, value)| point.with(parameter, value)))
    }
}
