//! Names, or codes in their place. A code is a position, so it holds nothing of the name.

use crate::analysis::{Analysis, Evaluation};
use crate::warning::Warning;

#[derive(Clone, Copy)]
pub struct Names {
    pub with_codes: bool,
}

#[derive(Clone, Copy)]
pub enum Of {
    Spectrum,
    Subject,
    NewSpectrum,
    File,
    NewSubject,
}

impl Names {
    pub fn show(self, of: Of, position: usize, name: &str) -> String {
        if self.with_codes {
            format!("{}-{:03}", ["spectrum", "subject", "new", "file", "new-subject"][of as usize], position + 1)
        } else {
            name.into()
        }
    }

    /// A folder's name can hold a patient's.
    pub fn of_study(self, name: &str) -> &str {
        if self.with_codes { "Study" } else { name }
    }

    pub fn in_evaluation(self, analysis: &Analysis) -> Evaluation {
        let mut evaluation = analysis.evaluation.clone();
        if !self.with_codes {
            return evaluation;
        }
        evaluation.warnings = evaluation.warnings.iter().map(Warning::without_names).collect();
        // They follow the order of the cohort, but a subject that no fold could spare is missing.
        let mut subjects = analysis.inputs.dataset.cohort.subjects.iter().enumerate();
        for held_out in &mut evaluation.held_out {
            let own = subjects.find(|(_, subject)| subject.name == held_out.subject);
            held_out.subject = own.map(|(position, _)| self.show(Of::Subject, position, "")).unwrap_or_default();
        }
        evaluation
    }

    /// A reason that may quote a name loses the quotation.
    pub fn reason(self, reason: &str) -> String {
        match (self.with_codes, reason.find('“'), reason.rsplit_once('”')) {
            (true, Some(start), Some((_, rest))) => format!("{}(name withheld){rest}", &reason[..start]),
            _ => reason.into(),
        }
    }
}
