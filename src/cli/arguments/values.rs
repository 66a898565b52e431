//! Parsers for the values of flags.

use crate::method::MethodChoice;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Values are spelt as in JSON, so that the two cannot drift apart.
pub fn by_name<T: serde::de::DeserializeOwned>(name: &str) -> Result<T, serde_json::Error> {
    serde_json::from_value(name.into())
}

/// The help lists each method with its own line.
pub fn method_names() -> impl TypedValueParser<Value = MethodChoice> {
    let names = MethodChoice::all().map(|choice| PossibleValue::new(choice.name()).help(choice.help()));
    PossibleValuesParser::new(names).try_map(MethodChoice::try_from)
}

#[derive(Clone, Copy)]
pub struct MarkerCount {
    /// `None` is automatic.
    pub fixed: Option<usize>,
}

pub fn marker_count(text: &str) -> Result<MarkerCount, &'static str> {
    if text == "auto" {
        return Ok(MarkerCount { fixed: None });
    }
    text.parse().map(|count| MarkerCount { fixed: Some(count) }).map_err(|_| "give a whole number or auto")
}
