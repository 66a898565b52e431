use crate::error::{Error, SettingError};
use crate::inputs;
use crate::method::MethodChoice;

/// How to evaluate. The defaults are those of the command, and values are checked in [`evaluate`](crate::evaluate).
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(super) inner: inputs::Settings,
}

impl Settings {
    /// Any settings, written as `settings` is in the output of `evaluate --json`. What is left out keeps its default.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let inner = serde_json::from_str(json).map_err(|cause| SettingError::Malformed { cause: cause.to_string() })?;
        Ok(Self { inner })
    }

    /// The method, by the name that `--method` takes.
    pub fn method(mut self, name: &str) -> Result<Self, Error> {
        self.inner.method = MethodChoice::try_from(name.to_string())?;
        Ok(self)
    }

    /// A fixed number of markers, in place of one chosen by inner validation.
    #[must_use]
    pub fn markers(mut self, count: usize) -> Self {
        self.inner.method_settings.markers = Some(count);
        self
    }

    /// How often the cross-validation is repeated with new folds.
    #[must_use]
    pub fn repeats(mut self, count: usize) -> Self {
        self.inner.validation.repeats = count;
        self
    }

    /// The same seed gives the same folds.
    #[must_use]
    pub fn seed(mut self, seed: u32) -> Self {
        self.inner.validation.seed = seed;
        self
    }
}
