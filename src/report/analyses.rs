//! The tables that set several analyses, or several models' calls, side by side.

use super::names::{Names, Of};
use super::tables::{Csv, optional};
use crate::error::{Result, StudyError};
use crate::project::{AnalysisRow, Project};

pub fn list(project: &Project, mut csv: Csv) -> Result<()> {
    csv.cells(["name", "column", "question", "subjects", "method", "markers", "balanced_accuracy", "low", "high"])?;
    csv.row(["last_test", "last_test_low", "last_test_high", "trust", "warnings"])?;
    for row in project.analyses.list.iter().map(AnalysisRow::of) {
        csv.cells([row.name, row.column, row.question, row.subjects.to_string(), row.method.name().into()])?;
        csv.cells([row.markers.to_string()])?;
        csv.cells([row.balanced_accuracy, row.low, row.high].map(|figure| figure.to_string()))?;
        let test = row.last_test;
        csv.cells([test.map(|one| one.value), test.map(|one| one.low), test.map(|one| one.high)].map(optional))?;
        let warnings: Vec<String> = row.warnings.iter().map(ToString::to_string).collect();
        csv.row([row.trust.map(|trust| trust.to_string()).unwrap_or_default(), warnings.join(" ")])?;
    }
    csv.finish()
}

/// One row for each subject of the project's last run.
pub fn calls_by_model(project: &Project, names: Names, mut csv: Csv) -> Result<()> {
    let plate = project.plates.last().ok_or(StudyError::NoRun)?;
    csv.cells(["subject"])?;
    csv.row(plate.by_model.iter().map(|calls| &calls.name))?;
    for (place, (subject, calls)) in plate.classification.subjects.iter().zip(plate.calls_by_model()).enumerate() {
        csv.cells([names.show(Of::NewSubject, place, &subject.subject)])?;
        csv.row(calls)?;
    }
    csv.finish()
}
