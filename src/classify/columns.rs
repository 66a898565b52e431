//! How the columns of a run's tables fit those of the model.

use crate::math::grouping::groups_by;
use crate::model::Model;
use crate::prepare::{MATCHING_PPM, TableMatch};
use crate::read::{Problem, Severity};
use crate::recordings::Measurement;
use crate::wording::counted;

pub struct FittedTable<'a> {
    source: &'a str,
    pub found: TableMatch<'a>,
}

/// One for each set of columns among `called`, which are spectra that got a call.
pub fn fitted_tables<'a>(model: &'a Model, called: &[&'a Measurement]) -> Vec<FittedTable<'a>> {
    let by_columns = groups_by(called.iter().map(|&spectrum| (spectrum.signal().axis_id(), spectrum)));
    let tables = by_columns.into_iter().filter_map(|spectra| {
        let (wanted, row) = model.as_table_row(spectra[0].signal())?;
        Some(FittedTable { source: &spectra[0].origin().source, found: TableMatch::of(wanted, &row.columns) })
    });
    tables.collect()
}

impl FittedTable<'_> {
    pub fn notes(&self) -> Vec<Problem> {
        let mut messages = Vec::new();
        let moved = self.found.shifts_ppm.len();
        if moved > 0 {
            messages.push(format!(
                "{moved} of the model's columns are not there by name, and were matched by m/z within {MATCHING_PPM} ppm."
            ));
        }
        let missing = self.found.missing().len();
        if missing > 0 {
            messages.push(format!(
                "it lacks {} that the model can do without. Their usual values stand in, so a foreign sample is \
                 somewhat harder to tell.",
                counted(missing, "column", "columns")
            ));
        }
        messages.into_iter().map(|message| Problem::new(Severity::Note, self.source, message)).collect()
    }
}
