//! Tables of samples by features, either way round.

mod annotations;
mod axis;
mod gather;
mod orientation;
mod variables;
mod view;

use super::found::{CELLS_SHOWN, heading_or_place};
use super::heading::Role;
use super::reading::{Line, TableReading, Use};
use super::samples::{Matrix, Sample};
use super::series::Series;
use super::survey::Row;
use crate::error::Result;
use crate::read::Emit;
use crate::wording::listed;
pub use axis::Strength;
use gather::{Gathered, gather};
pub use orientation::choose;
use variables::Variables;
pub use view::View;

/// A sheet has no more numeric columns than this.
pub const MOST_IN_A_SHEET: usize = 200;
/// A table that names files, and has fewer columns of numbers than this besides, is a sheet.
const FEWEST_BESIDE_FILES: usize = 20;
const MOST_YEARS: usize = 24;
const MOST_LABEL_ROWS_SHOWN: usize = 50;

pub struct Plan<'a> {
    view: View<'a>,
    variables: Variables,
}

impl<'a> Plan<'a> {
    pub fn of(view: View<'a>) -> Result<Self> {
        let view = view.completed()?;
        Ok(Self { variables: Variables::of(&view), view })
    }

    pub fn holds_data(&self) -> bool {
        let names_files = Role::File.find(&self.view.names).is_some();
        let fewest = if names_files && !self.variables.has_masses { FEWEST_BESIDE_FILES } else { 2 };
        let intensities = self.variables.intensities();
        intensities.len() >= fewest && intensities.iter().any(|&variable| self.view.series(variable).is_numeric())
    }

    pub fn could_be_a_sheet(&self) -> bool {
        let Self { view, variables } = self;
        match view.is_turned {
            // The m/z values may be the numbers of patients.
            true => {
                view.table.width() <= MOST_IN_A_SHEET
                    && !view.is_axis_named
                    && view.axis_strength() < Strength::Plain
                    && !self.has_label_rows()
            }
            false => {
                (!variables.has_masses || self.has_years())
                    && variables.intensities().len() <= MOST_IN_A_SHEET
                    && view.names_at.is_some()
            }
        }
    }

    /// Or other whole numbers in a short run, which are no masses of peaks and too few for a profile.
    fn has_years(&self) -> bool {
        let intensities = self.variables.intensities();
        intensities.len() <= MOST_YEARS
            && Series::of(intensities.iter().map(|&variable| self.view.names[variable].as_str())).is_serial()
    }

    fn has_label_rows(&self) -> bool {
        self.variables.uses.iter().any(|role| matches!(role, Use::Class | Use::Subject | Use::Batch))
    }

    pub fn read(&self, emit: Emit) -> Result<()> {
        let Self { view, variables } = self;
        variables.refuse_missing_mass(view)?;
        let Gathered { mut samples, notation, mut annotations } = gather(view, variables)?;
        let options = view.table.options;
        samples.retain(|sample| options.use_of(&sample.name) != Some(Use::NotUsed));
        annotations.extend(annotations::take_out(&mut samples, options));
        self.mention_unused(&annotations, emit);
        let reading = self.reading(&samples);
        let intensities = variables.intensities();
        let features = match view.names_at {
            Some(_) => intensities.iter().map(|&variable| view.heading(variable)).collect(),
            None => {
                view.table.note("its features have no names, so they are numbered, and its markers have no m/z.", emit);
                (1..=intensities.len()).map(|number| format!("V{number}")).collect()
            }
        };
        Matrix { features, notation, samples }.emit(reading, emit);
        Ok(())
    }

    fn mention_unused(&self, annotations: &[String], emit: Emit) {
        let Self { view, variables } = self;
        let (of_variables, of_samples) = if view.is_turned { ("rows", "columns") } else { ("columns", "rows") };
        let is_unused = |variable: &usize| {
            let is_nothing =
                || view.is_unnamed(*variable) && (view.series(*variable).counts() || view.series(*variable).is_empty());
            variables.uses[*variable] == Use::NotUsed && view.chosen_use(*variable).is_none() && !is_nothing()
        };
        let unused: Vec<String> =
            variables.others().into_iter().filter(is_unused).map(|variable| view.heading(variable)).collect();
        if !unused.is_empty() {
            let message = format!(
                "these {of_variables} are not used as intensities: {}. They stay in the table of samples, and can be \
                 given a role (--class-column or --column on the command line).",
                listed(&unused)
            );
            view.table.note(message, emit);
        }
        if !annotations.is_empty() {
            let message = format!(
                "these {of_samples} describe the features, and are not read as samples: {}.",
                listed(annotations)
            );
            view.table.note(message, emit);
        }
    }

    fn reading(&self, samples: &[Sample]) -> TableReading {
        let Self { view, variables } = self;
        let table = view.table;
        if !view.is_turned {
            let headings: Vec<String> = (0..view.names.len()).map(|variable| view.heading(variable)).collect();
            let first_line = samples.first().map_or(0, |sample| sample.place);
            let rows: Vec<&Row> = table.surveyed().filter(|row| row.line >= first_line).collect();
            return table.reading(Some(view.layout()), &headings, &variables.uses, &rows);
        }
        let mut uses = vec![Use::NotUsed; table.width()];
        samples.iter().for_each(|sample| uses[sample.place] = Use::Intensity);
        view.names_at.iter().for_each(|&column| uses[column] = Use::Mz);
        let is_headed = variables.uses[0] != Use::Intensity;
        let heading =
            |column: usize| heading_or_place(if is_headed { table.block.top.cell(column) } else { "" }, column);
        let headings: Vec<String> = (0..uses.len()).map(heading).collect();
        let rows: Vec<&Row> = table.surveyed().skip(usize::from(is_headed)).collect();
        let label_row = |variable: usize| Line {
            heading: view.heading(variable),
            role: variables.uses[variable],
            first_cells: view.samples.iter().take(CELLS_SHOWN).map(|sample| sample.cell(variable).into()).collect(),
        };
        let heading_rows = variables.others().into_iter().take(MOST_LABEL_ROWS_SHOWN).map(label_row).collect();
        TableReading { heading_rows, ..table.reading(Some(view.layout()), &headings, &uses, &rows) }
    }
}
