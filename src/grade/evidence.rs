//! What the rules look at, and what each gives.

use crate::classify::LastTest;
use crate::dataset::Cohort;
use crate::inputs::{Inputs, Prepared};
use crate::trust::{FactorResult, Finding, KeptTogether, Transfer};
use crate::validate::Metrics;
use crate::warning::{Trust, Warning, WarningCode};

pub struct Evidence<'a> {
    pub inputs: &'a Inputs,
    pub prepared: &'a Prepared,
    pub metrics: &'a Metrics,
    pub factors: &'a [FactorResult],
    pub kept_together: Option<&'a KeptTogether>,
    pub transfers: &'a [Transfer],
    pub last_test: &'a LastTest,
    pub permutation_p: Option<f64>,
}

impl Evidence<'_> {
    pub fn cohort(&self) -> &Cohort {
        &self.inputs.dataset.cohort
    }

    pub fn chance(&self) -> f64 {
        1.0 / self.cohort().class_names.len() as f64
    }

    /// Every class was measured apart from every other.
    pub fn is_wholly_confounded(&self) -> bool {
        self.factors.iter().any(|one| one.finding == Some(Finding::Apart) && one.leaves == Some(Trust::Unreliable))
    }
}

pub struct Doubt {
    pub warning: Warning,
    /// The most trust that a result with this doubt can have.
    pub leaves: Trust,
}

impl Doubt {
    pub fn new(code: WarningCode, leaves: Trust, message: String) -> Self {
        Self { warning: Warning { code, message, spectra: Vec::new() }, leaves }
    }

    pub fn about(self, spectra: Vec<String>) -> Self {
        Self { warning: self.warning.about(spectra), ..self }
    }
}
