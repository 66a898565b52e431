//! Takes names out of a result, where codes are asked for.

use crate::analysis::{Analysis, Evaluation};
pub use crate::style::{Names, Of};
use crate::warning::Warning;

impl Names {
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
