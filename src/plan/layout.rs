//! A sheet whose rows are spots.

use super::grouping::ColumnGroups;
use super::plate::PlateFormat;
use super::reserved::Reserved;
use super::review::Review;
use super::roster::Roster;
use super::settings::PlanSettings;
use super::sheets::Subjects;
use super::spot_sheet::{self, RESERVED};
use crate::error::{Error, PlanError, Result};
use crate::math::grouping::groups_by;
use crate::read::Well;
use crate::read::table::Role;
use crate::samples::ColumnType;
use std::collections::{BTreeMap, BTreeSet};

/// Thirty of the largest plates, which are dealt in seconds.
pub const MOST_SPOTS: usize = 46_080;

/// A layout, and what is to be said of it.
pub struct Plan {
    pub layout: Layout,
    pub review: Review,
}

pub struct Layout {
    /// Of the spots.
    pub roster: Roster,
    /// One for each row.
    pub spots: Vec<Spot>,
    /// In the order in which they appear.
    pub plates: Vec<String>,
    pub format: PlateFormat,
    pub masked: BTreeSet<Well>,
    /// `None` for a layout of the user's own.
    pub seed: Option<u32>,
    /// The tubes go by codes that were made for it.
    pub has_codes: bool,
    pub plate_column: Option<usize>,
    pub well_column: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Spot {
    pub plate: usize,
    pub well: Option<Well>,
    pub reserved: Option<Reserved>,
}

impl Plan {
    /// With no sheet, it is of the counts in the settings.
    pub fn of(subjects: Option<&Subjects>, settings: &PlanSettings) -> Result<Self> {
        settings.check()?;
        let mut subjects = subjects.cloned().map_or_else(|| Subjects::counted(&settings.counts), Ok)?;
        if !settings.only_checks {
            spot_sheet::drop_reserved(&mut subjects.sheet);
        }
        let in_file = |cause: PlanError| Error::from(cause).in_file(&subjects.sheet.source);
        let roster = Roster::of(&subjects.sheet, settings).map_err(in_file)?;
        roster.check(settings).map_err(in_file)?;
        let layout = if settings.only_checks {
            Layout::read(roster).map_err(in_file)?
        } else {
            let format = PlateFormat::with_spots(settings.plate)?;
            let dealt = Layout::read(spot_sheet::deal(&roster, settings)?)?;
            let has_codes = spot_sheet::needs_codes(&roster, settings);
            Layout { format, masked: format.mask(&settings.mask)?, seed: Some(settings.seed), has_codes, ..dealt }
        };
        Ok(Self { review: Review::of(&layout, subjects.notes), layout })
    }
}

impl Layout {
    fn read(roster: Roster) -> std::result::Result<Self, PlanError> {
        let headings = &roster.sheet.headings;
        let by_values = || roster.columns.iter().position(|column| column.kind == ColumnType::Well);
        let well_column = Role::Well.find(headings).or_else(by_values);
        let plate_column =
            Role::Plate.find(headings).or(Role::Batch.find(headings).filter(|&one| !roster.names_rows(one)));
        if well_column.or(plate_column).or(Role::Order.find(headings)).is_none() {
            return Err(PlanError::NoLayout);
        }
        let mut spots = Vec::new();
        for row in 0..roster.rows() {
            if plate_column.is_some() && roster.text(plate_column, row).is_none() {
                return Err(PlanError::NoPlate { line: roster.line(row) });
            }
            let malformed = |text: &str| PlanError::MalformedWell { line: roster.line(row), text: text.into() };
            let well = roster.text(well_column, row).map(|text| Well::parse(text).ok_or_else(|| malformed(text)));
            spots.push(Spot { plate: 0, well: well.transpose()?, reserved: reserved_for(&roster, row) });
        }
        let mut plates = Vec::new();
        for rows in groups_by((0..roster.rows()).map(|row| (roster.text(plate_column, row), row))) {
            rows.iter().for_each(|&row| spots[row].plate = plates.len());
            plates.push(roster.text(plate_column, rows[0]).unwrap_or("the plate").into());
        }
        let format = PlateFormat::smallest_with(&spots.iter().filter_map(|spot| spot.well).collect::<Vec<_>>());
        let layout = Self {
            roster,
            spots,
            plates,
            format,
            masked: BTreeSet::new(),
            seed: None,
            has_codes: false,
            plate_column,
            well_column,
        };
        layout.check_spots_differ()?;
        Ok(layout)
    }

    fn check_spots_differ(&self) -> std::result::Result<(), PlanError> {
        let mut lines = BTreeMap::new();
        for (row, spot) in self.spots.iter().enumerate() {
            let Some(well) = spot.well else { continue };
            let second = self.roster.line(row);
            if let Some(first) = lines.insert((spot.plate, well), second) {
                return Err(PlanError::SpotTaken { first, second, well: well.to_string() });
            }
        }
        Ok(())
    }

    /// The rows that hold samples.
    pub fn samples(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.spots.len()).filter(|&row| self.spots[row].reserved.is_none())
    }

    /// The classes, and then each balanced column.
    pub fn groupings(&self) -> Vec<ColumnGroups> {
        let Roster { columns, roles, .. } = &self.roster;
        let classes = roles.class.map(|column| ColumnGroups::of_categories(&columns[column]));
        classes.into_iter().chain(roles.balanced.iter().map(|&column| ColumnGroups::of(&columns[column]))).collect()
    }

    /// For each row, what the bench is to put there. `None` unless the sheet has names and wells.
    pub fn bench_names(&self) -> Option<Vec<&str>> {
        let column = Some(self.well_column.and(self.roster.name_column())?);
        let names = self.spots.iter().enumerate().map(|(row, spot)| {
            self.roster.text(column, row).or(spot.reserved.map(Reserved::name)).unwrap_or("(no name)")
        });
        Some(names.collect())
    }
}

/// A layout of the user's own may say so in place of a class, or of a name.
fn reserved_for(roster: &Roster, row: usize) -> Option<Reserved> {
    let own_column = roster.sheet.headings.iter().position(|heading| heading == RESERVED);
    let columns = [own_column, roster.roles.class, roster.roles.subject];
    Reserved::called(columns.into_iter().find_map(|column| roster.text(column, row))?)
}
