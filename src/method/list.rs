//! The list of methods, and the choice of one.

use super::definition::Definition;
use super::settings::MethodSetting;
use super::{common_peaks, dense, forest, l1_svm, lasso, library, masses, refined, scale_space, spa};
use crate::error::SettingError;
use serde::{Deserialize, Serialize};

/// In the order of menus and comparisons. The first is the default.
static METHODS: &[&Definition] = &[
    &refined::METHOD,
    &spa::METHOD,
    &lasso::METHOD,
    &l1_svm::METHOD,
    &common_peaks::METHOD,
    &scale_space::METHOD,
    &dense::METHOD,
    &forest::METHOD,
    &library::METHOD,
    &masses::METHOD,
];

/// One of the list. In JSON and in flags, it is its name.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
#[serde(try_from = "String", into = "String")]
pub struct Method(#[serde(skip)] &'static Definition);

impl Method {
    pub const SPA: Self = Self(&spa::METHOD);
    pub const LIBRARY: Self = Self(&library::METHOD);
    pub const MASSES: Self = Self(&masses::METHOD);
    /// What every result is compared with.
    pub const YARDSTICK: Self = Self(&dense::METHOD);

    pub fn all() -> impl Iterator<Item = Self> {
        METHODS.iter().copied().map(Self)
    }

    /// Those that `auto` chooses among, the slow kernel last, when it has most to beat.
    pub fn contenders() -> impl Iterator<Item = Self> {
        let kernel = Self(&scale_space::METHOD);
        Self::all().filter(move |&method| method.tuning.under_auto.is_some() && method != kernel).chain([kernel])
    }

    pub fn is(self, definition: &Definition) -> bool {
        self.name == definition.name
    }

    /// Its place in the list, which also gives it its colour.
    pub fn position(self) -> usize {
        Self::all().take_while(|&other| other != self).count()
    }
}

impl Default for Method {
    fn default() -> Self {
        Self(METHODS[0])
    }
}

impl std::ops::Deref for Method {
    type Target = Definition;

    fn deref(&self) -> &Definition {
        self.0
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.is(other)
    }
}

impl std::fmt::Debug for Method {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.name)
    }
}

impl From<Method> for String {
    fn from(method: Method) -> Self {
        method.name.into()
    }
}

impl TryFrom<String> for Method {
    type Error = SettingError;

    fn try_from(name: String) -> Result<Self, SettingError> {
        Self::all().find(|method| method.name == name).ok_or_else(|| {
            let known: Vec<&str> = MethodChoice::all().map(MethodChoice::name).collect();
            SettingError::UnknownMethod { name, known: known.join(", ") }
        })
    }
}

/// What the user asks for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
#[serde(try_from = "String", into = "String")]
pub enum MethodChoice {
    Fixed(Method),
    /// The best of several methods, by validation inside each training set.
    Auto,
}

impl MethodChoice {
    /// Completes "classified by …".
    pub fn description(self) -> &'static str {
        self.fixed().map_or("the best of its methods by inner cross-validation", |method| method.description)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        Method::all().map(Self::Fixed).chain([Self::Auto])
    }

    pub fn fixed(self) -> Option<Method> {
        match self {
            Self::Fixed(method) => Some(method),
            Self::Auto => None,
        }
    }

    pub fn name(self) -> &'static str {
        self.fixed().map_or("auto", |method| method.name)
    }

    pub fn title(self) -> &'static str {
        self.fixed().map_or("Automatic choice", |method| method.title)
    }

    pub fn help(self) -> &'static str {
        let of_auto =
            "Chooses a short list, ridge, forest or kernel inside each fold. Slower, and often the most accurate.";
        self.fixed().map_or(of_auto, |method| method.help)
    }

    pub fn position(self) -> usize {
        self.fixed().map_or(METHODS.len(), Method::position)
    }

    /// The method whose hyperparameters the curve of accuracy runs over.
    pub fn curve_method(self) -> Method {
        self.fixed().unwrap_or_default()
    }

    /// Whether every fold gets a short list of markers.
    pub fn is_sparse(self) -> bool {
        self.fixed().is_some_and(|method| method.is_sparse)
    }

    pub fn uses(self, setting: MethodSetting) -> bool {
        match self {
            Self::Fixed(method) => method.uses(setting),
            Self::Auto => Method::contenders().any(|method| method.uses(setting)),
        }
    }
}

impl Default for MethodChoice {
    fn default() -> Self {
        Self::Fixed(Method::default())
    }
}

impl From<MethodChoice> for String {
    fn from(choice: MethodChoice) -> Self {
        choice.name().into()
    }
}

impl TryFrom<String> for MethodChoice {
    type Error = SettingError;

    fn try_from(name: String) -> Result<Self, SettingError> {
        if name == Self::Auto.name() { Ok(Self::Auto) } else { Method::try_from(name).map(Self::Fixed) }
    }
}
