//! A sheet with typed columns, and the ones that hold its classes, subjects and pairs.

use super::settings::PlanSettings;
use crate::error::PlanError;
use crate::math::grouping::groups_by;
use crate::read::Sheet;
use crate::read::table::{Role, is_condition, label};
use crate::samples::{Column, ColumnName, ColumnSource, ColumnType};
use crate::sheets::label_columns;
use std::cmp::Reverse;

/// A column with more values is seldom the outcome, and one with no more does not name subjects.
const FEW_GROUPS: usize = 6;
/// A name that more rows share, on average, is that of a group.
const MOST_ROWS_TO_A_SUBJECT: usize = 6;

#[derive(Clone)]
pub struct Roster {
    pub sheet: Sheet,
    pub columns: Vec<Column>,
    pub roles: ColumnRoles,
}

/// Positions among the columns.
#[derive(Clone, Default)]
pub struct ColumnRoles {
    pub class: Option<usize>,
    pub subject: Option<usize>,
    pub pair: Option<usize>,
    pub balanced: Vec<usize>,
}

impl Roster {
    pub fn with_roles(sheet: Sheet, roles: ColumnRoles) -> Self {
        let columns = sheet.headings.iter().enumerate().map(|(place, heading)| {
            let cells: Vec<_> = sheet.rows.iter().map(|(_, cells)| label(cells.get(place)?.trim())).collect();
            let name = if heading.is_empty() { format!("column {}", place + 1) } else { heading.clone() };
            let sources = vec![ColumnSource::Sheet(sheet.source.clone())];
            Column::new(ColumnName { heading: name.clone(), name, sources }, &cells, None)
        });
        Self { columns: columns.collect(), sheet, roles }
    }

    /// The classes may still be open. [`Self::check`] tells.
    pub fn of(sheet: &Sheet, settings: &PlanSettings) -> Result<Self, PlanError> {
        let mut roster = Self::with_roles(sheet.clone(), ColumnRoles::default());
        roster.roles.class = roster.chosen(&settings.class_column, &Self::likely_class)?;
        roster.roles.subject = roster.chosen(&settings.subject_column, &Self::likely_subject)?;
        roster.roles.pair = roster.chosen(&settings.pair_column, &|_| Role::Pair.find(&sheet.headings))?;
        roster.roles.balanced = settings.balance.iter().map(|name| roster.position(name)).collect::<Result<_, _>>()?;
        Ok(roster)
    }

    pub fn check(&self, settings: &PlanSettings) -> Result<(), PlanError> {
        let is_long = |cells: &[String]| cells.iter().skip(self.columns.len()).any(|cell| !cell.trim().is_empty());
        if let Some((line, _)) = self.sheet.rows.iter().find(|(_, cells)| is_long(cells)) {
            return Err(PlanError::LongRow { line: *line });
        }
        if self.roles.class.is_none() && settings.class_column.is_none() {
            return Err(PlanError::ClassColumnOpen { known: self.names() });
        }
        if let Some(column) = self.unclear_subjects().filter(|_| settings.subject_column.is_none()) {
            return Err(PlanError::SubjectColumnOpen { column: self.columns[column].name.clone() });
        }
        let balanced = self.roles.balanced.iter().filter(|&&column| !self.has_order(column));
        match self.roles.class.iter().chain(balanced).find(|&&column| self.names_rows(column)) {
            Some(&column) => Err(PlanError::TooManyValues { column: self.columns[column].name.clone() }),
            None => Ok(()),
        }
    }

    pub fn rows(&self) -> usize {
        self.sheet.rows.len()
    }

    pub fn names(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }

    pub fn text(&self, column: Option<usize>, row: usize) -> Option<&str> {
        self.columns[column?].text(row)
    }

    pub fn line(&self, row: usize) -> usize {
        self.sheet.rows[row].0
    }

    pub fn has_order(&self, column: usize) -> bool {
        matches!(self.columns[column].kind, ColumnType::Number | ColumnType::Time)
    }

    /// Most rows have a value of their own.
    pub fn names_rows(&self, column: usize) -> bool {
        let values = self.columns[column].levels.len();
        values > FEW_GROUPS && 2 * values > self.rows()
    }

    /// What stands on the tubes: of the columns for samples and the subjects', the first with the most names.
    pub fn name_column(&self) -> Option<usize> {
        let of_samples = (0..self.columns.len()).filter(|&column| Role::Sample.fits(&self.columns[column].heading));
        of_samples.chain(self.roles.subject).min_by_key(|&column| Reverse(self.columns[column].levels.len()))
    }

    /// The rows that share a subject or a pair, however indirectly.
    pub fn units(&self) -> Vec<Vec<usize>> {
        let mut leaders: Vec<usize> = (0..self.rows()).collect();
        let leader_of = |leaders: &[usize], mut row: usize| {
            while leaders[row] != row {
                row = leaders[row];
            }
            row
        };
        for column in [self.roles.subject, self.roles.pair].into_iter().flatten() {
            let levels = self.columns[column].level_of.iter().enumerate();
            for rows in groups_by(levels.filter_map(|(row, level)| Some(((*level)?, row)))) {
                for &row in &rows[1..] {
                    let [first, own] = [rows[0], row].map(|row| leader_of(&leaders, row));
                    leaders[first.max(own)] = first.min(own);
                }
            }
        }
        groups_by((0..self.rows()).map(|row| (leader_of(&leaders, row), row)))
    }

    fn position(&self, name: &str) -> Result<usize, PlanError> {
        let wanted = name.trim().to_lowercase();
        let found = self.columns.iter().position(|column| column.name.to_lowercase() == wanted);
        found.ok_or_else(|| PlanError::UnknownColumn { column: name.into(), known: self.names() })
    }

    fn chosen(
        &self,
        name: &Option<String>,
        likely: &dyn Fn(&Self) -> Option<usize>,
    ) -> Result<Option<usize>, PlanError> {
        match name.as_deref() {
            None => Ok(likely(self)),
            Some("") => Ok(None),
            Some(name) => self.position(name).map(Some),
        }
    }

    /// The only one that is headed so, or else the only one of a few groups.
    fn likely_class(&self) -> Option<usize> {
        let mut candidates = label_columns(&self.sheet).classes;
        if candidates.is_empty() {
            let has_few_groups = |column: &Column| {
                let is_other = is_condition(&column.heading) || Role::Covariate.fits(&column.heading);
                !is_other && (2..=FEW_GROUPS.min(self.rows() / 2)).contains(&column.levels.len())
            };
            candidates = (0..self.columns.len()).filter(|&column| has_few_groups(&self.columns[column])).collect();
        }
        if let [only] = candidates[..] { Some(only) } else { None }
    }

    /// With no heading for subjects: a column besides the first whose many values each stand on a few rows of one class.
    fn unclear_subjects(&self) -> Option<usize> {
        if Role::Subject.find(&self.sheet.headings).is_some() {
            return None;
        }
        let classes = &self.columns[self.roles.class?].level_of;
        (1..self.columns.len()).find(|&place| {
            let column = &self.columns[place];
            let groups = groups_by(column.level_of.iter().zip(classes).filter(|(level, _)| level.is_some()));
            let repeated = groups.iter().filter(|classes| classes.len() > 1).count();
            let is_within_classes = groups.iter().all(|classes| classes.iter().all(|&class| class == classes[0]));
            let is_label = Some(place) == self.roles.class || is_condition(&column.heading);
            !is_label
                && repeated > FEW_GROUPS
                && 2 * repeated > groups.len()
                && is_within_classes
                && self.has_small_groups(place)
        })
    }

    fn has_small_groups(&self, column: usize) -> bool {
        MOST_ROWS_TO_A_SUBJECT * self.columns[column].levels.len() >= self.rows()
    }

    /// By its heading, or else the first column, if that looks like names.
    fn likely_subject(&self) -> Option<usize> {
        let first = self.columns.first().filter(|_| self.unclear_subjects().is_none())?;
        let values = first.levels.len();
        let are_many = values > FEW_GROUPS && self.has_small_groups(0);
        let are_names = are_many && first.kind == ColumnType::Category;
        let is_other = is_condition(&first.heading) || Role::Pair.fits(&first.heading);
        let by_values = ((are_names || values == self.rows()) && !is_other).then_some(0);
        label_columns(&self.sheet).subject.or(by_values).filter(|&column| Some(column) != self.roles.class)
    }
}
