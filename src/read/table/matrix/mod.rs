//! Tables of samples by features, either way round.

mod axis;
mod gather;
mod orientation;
mod variables;
mod view;

use super::found::{CELLS_SHOWN, heading_or_place};
use super::heading::Role;
use super::reading::{Line, TableReading, Use};
use super::samples::{Matrix, Sample};
use super::series::{FEWEST_IN_ORDER, LARGEST_CODE};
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
                !variables.has_masses && variables.intensities().len() <= MOST_IN_A_SHEET && view.names_at.is_some()
            }
        }
    }

    fn has_label_rows(&self) -> bool {
        self.variables.uses.iter().any(|role| matches!(role, Use::Class | Use::Subject | Use::Batch))
    }

    pub fn read(&self, emit: Emit) -> Result<()> {
        let Self { view, variables } = self;
        variables.refuse_missing_mass(view)?;
        let Gathered { mut samples, notation, mut annotations } = gather(view, variables)?;
        annotations.extend(self.take_out_properties(&mut samples));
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

    /// Lines at either end that are headed as a peak's mean is, or hold small counts among measurements, and those that the user has left out.
    fn take_out_properties(&self, samples: &mut Vec<Sample>) -> Vec<String> {
        let options = self.view.table.options;
        let is_code = |value: &f32| value.fract() == 0.0 && f64::from(value.abs()) <= LARGEST_CODE;
        let holds_codes = |sample: &Sample| {
            sample.values.as_ref().is_ok_and(|values| values.len() > FEWEST_IN_ORDER && values.iter().all(is_code))
        };
        let has_measured = 2 * samples.iter().filter(|sample| holds_codes(sample)).count() < samples.len();
        let is_property = |sample: &&Sample| {
            let is_known = [Role::PeakProperty, Role::Feature, Role::Mz].iter().any(|role| role.fits(&sample.name));
            let is_a_count =
                has_measured && !sample.name.contains(|letter: char| letter.is_ascii_digit()) && holds_codes(sample);
            (is_known || is_a_count) && sample.labels.class.is_none() && options.use_of(&sample.name).is_none()
        };
        let trailing = samples.iter().rev().take_while(is_property).count();
        let mut taken = samples.split_off(samples.len() - trailing);
        let leading = samples.iter().take_while(is_property).count();
        taken.extend(samples.drain(..leading));
        samples.retain(|sample| options.use_of(&sample.name) != Some(Use::NotUsed));
        taken.into_iter().map(|sample| sample.name).collect()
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
