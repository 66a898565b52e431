//! One spectrum with its own labels, and whether it takes part.

use super::recording::Recording;
use crate::read::Well;
use crate::spectrum::{Labels, Origin, Signal, WELL};
use serde::Serialize;
use std::sync::Arc;

#[derive(Clone)]
pub struct Measurement {
    pub recording: Arc<Recording>,
    /// The recording's, as the kind that it is taken for.
    pub(crate) signal: Signal,
    pub labels: Labels,
    pub flags: Vec<Flag>,
    pub included: bool,
    /// False where the user cannot overrule the exclusion.
    pub can_include: bool,
}

impl Measurement {
    pub fn origin(&self) -> &Origin {
        &self.recording.origin
    }

    pub fn name(&self) -> &str {
        &self.origin().name
    }

    /// Its file, for a message. A table's row also needs its name.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn place(&self) -> String {
        let Origin { source, name, format, .. } = self.origin();
        if *format == crate::spectrum::Format::Matrix { format!("{source}, sample {name}") } else { source.clone() }
    }

    pub fn signal(&self) -> &Signal {
        &self.signal
    }

    pub fn well(&self) -> Option<Well> {
        self.labels.conditions.get(WELL).and_then(|well| Well::parse(well)).or_else(|| Well::of(self.origin()))
    }

    /// Equal for replicates. A spectrum with no subject is a subject of its own.
    pub fn subject_key(&self) -> String {
        self.labels.subject.clone().unwrap_or_else(|| self.origin().key())
    }

    pub fn has_flag(&self, code: FlagCode) -> bool {
        self.flags.iter().any(|flag| flag.code == code)
    }

    /// The question's filter or its last test keeps it out, whatever the user's wish for it.
    pub fn is_set_aside(&self) -> bool {
        [FlagCode::FilteredOut, FlagCode::LastTest, FlagCode::SubjectInLastTest]
            .into_iter()
            .any(|code| self.has_flag(code))
    }

    /// Why it takes no part, if it does not.
    pub fn exclusion(&self) -> Option<&str> {
        if self.included {
            return None;
        }
        let flag = self.flags.iter().find(|flag| flag.excludes);
        Some(flag.map_or("it was left out by choice.", |flag| &flag.message))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum FlagCode {
    Empty,
    Tandem,
    Centroid,
    Flat,
    Unlabelled,
    ClassLeftOut,
    FilteredOut,
    LastTest,
    SubjectInLastTest,
    LoneSubject,
    TwoClasses,
    OtherKind,
    Duplicate,
    Saturated,
    Gap,
    MassRange,
    IonCount,
    Noise,
    UnlikeReplicates,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Flag {
    pub code: FlagCode,
    pub message: String,
    /// The spectrum is left out unless the user keeps it.
    pub excludes: bool,
}

impl Flag {
    pub fn excluding(code: FlagCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), excludes: true }
    }

    pub fn warning(code: FlagCode, message: String) -> Self {
        Self { code, message, excludes: false }
    }
}
