//! From a sheet of samples to a sheet of spots, which is the later study's sample sheet.

use super::dealing::{Content, DealtSpot, spots};
use super::reserved::Reserved;
use super::roster::{ColumnRoles, Roster};
use super::settings::PlanSettings;
use crate::error::{Error, PlanError, Result};
use crate::read::Sheet;
use crate::read::table::Role;
use crate::sheets::label_columns;

pub const RESERVED: &str = "reserved";

/// The columns that a layout puts before the sheet's.
#[derive(Clone, Copy, PartialEq)]
enum Own {
    Plate,
    Well,
    Order,
    Replicate,
    /// For the tubes.
    Code,
    /// These two stand in where the later study would not find the sheet's by their headings.
    Subject,
    Class,
    Reserved,
}

pub fn deal(roster: &Roster, settings: &PlanSettings) -> Result<Roster> {
    check_subjects(roster).map_err(|cause| Error::from(cause).in_file(&roster.sheet.source))?;
    let spots = spots(roster, settings)?;
    let own = own_columns(roster, settings);
    let theirs = roster.columns.iter().map(|column| match own.iter().any(|own| own.clashes_with(&column.name)) {
        true => format!("source {}", column.name),
        false => column.name.clone(),
    });
    let headings = own.iter().map(|own| own.heading().into()).chain(theirs).collect();
    let rows = spots.iter().enumerate().map(|(place, spot)| {
        let theirs = (0..roster.columns.len()).map(|column| spot.text(roster, Some(column)).into());
        own.iter().map(|own| own.cell(spot, place, roster)).chain(theirs).collect()
    });
    let sheet = Sheet { source: roster.sheet.source.clone(), headings, rows: (2..).zip(rows).collect() };

    let moved = |column: usize| own.len() + column;
    let place_of = |wanted: Own| own.iter().position(|&one| one == wanted);
    let roles = ColumnRoles {
        class: roster.roles.class.map(moved),
        subject: roster.roles.subject.map(moved).or(place_of(Own::Subject)),
        pair: roster.roles.pair.map(moved),
        balanced: roster.roles.balanced.iter().copied().map(moved).collect(),
    };
    Ok(Roster::with_roles(sheet, roles))
}

/// From an earlier layout that is dealt again.
pub fn drop_reserved(sheet: &mut Sheet) {
    if let Some(column) = sheet.headings.iter().position(|heading| heading == RESERVED) {
        sheet.rows.retain(|(_, cells)| cells.get(column).and_then(|cell| Reserved::called(cell)).is_none());
    }
}

/// Its replicates would later pass for subjects of their own.
fn check_subjects(roster: &Roster) -> std::result::Result<(), PlanError> {
    let Some(subjects) = roster.roles.subject.map(|column| &roster.columns[column]) else { return Ok(()) };
    match subjects.level_of.iter().position(Option::is_none) {
        Some(row) => Err(PlanError::NoSubject { line: roster.line(row), column: subjects.name.clone() }),
        None => Ok(()),
    }
}

fn own_columns(roster: &Roster, settings: &PlanSettings) -> Vec<Own> {
    let by_heading = label_columns(&roster.sheet);
    let roles = &roster.roles;
    let finds_subjects = roles.subject.is_some_and(|column| {
        by_heading.subject == Some(column) && Role::Subject.fits(&roster.columns[column].heading)
    });
    let wanted = [
        (Own::Code, needs_codes(roster, settings)),
        (Own::Subject, !finds_subjects),
        (Own::Class, roles.class.is_some_and(|column| by_heading.classes != [column])),
        (Own::Reserved, settings.reserved().iter().any(|&(_, count)| count > 0)),
    ];
    let further = wanted.into_iter().filter_map(|(own, is_wanted)| is_wanted.then_some(own));
    [Own::Plate, Own::Well, Own::Order, Own::Replicate].into_iter().chain(further).collect()
}

/// A name can tell the class in too many ways to look for. One that several tubes share will not do either.
pub fn needs_codes(roster: &Roster, settings: &PlanSettings) -> bool {
    let names_each_tube =
        roster.name_column().is_some_and(|column| roster.columns[column].levels.len() == roster.rows());
    !(settings.own_names && names_each_tube)
}

impl Own {
    fn heading(self) -> &'static str {
        match self {
            Self::Plate => "plate",
            Self::Well => "well",
            Self::Order => "order",
            Self::Replicate => "replicate",
            Self::Code => "code",
            Self::Subject => "subject",
            Self::Class => "class",
            Self::Reserved => RESERVED,
        }
    }

    fn clashes_with(self, heading: &str) -> bool {
        match self {
            Self::Plate => Role::Plate.is_documented(heading),
            Self::Well => Role::Well.fits(heading),
            Self::Order => Role::Order.fits(heading),
            Self::Replicate => Role::Replicate.fits(heading),
            Self::Class => Role::Class.is_documented(heading),
            Self::Code | Self::Subject | Self::Reserved => heading.eq_ignore_ascii_case(self.heading()),
        }
    }

    /// `place` is the spot's in the order of measuring.
    fn cell(self, spot: &DealtSpot, place: usize, roster: &Roster) -> String {
        match (self, spot.content) {
            (Self::Plate, _) => format!("plate{}", spot.plate + 1),
            (Self::Well, _) => spot.well.to_string(),
            (Self::Order, _) => (place + 1).to_string(),
            (Self::Reserved, Content::Reserved(kind)) => kind.name().into(),
            (Self::Reserved, _) | (_, Content::Reserved(_)) => String::new(),
            (Self::Replicate, Content::Sample { replicate, .. }) => replicate.to_string(),
            (Self::Code, Content::Sample { turn, .. }) => format!("tube{turn}"),
            (Self::Subject, Content::Sample { row, .. }) if roster.roles.subject.is_none() => {
                format!("row{}", row + 1)
            }
            (Self::Subject, _) => spot.text(roster, roster.roles.subject).into(),
            (Self::Class, _) => spot.text(roster, roster.roles.class).into(),
        }
    }
}

impl DealtSpot {
    fn text<'a>(&self, roster: &'a Roster, column: Option<usize>) -> &'a str {
        let Content::Sample { row, .. } = self.content else { return "" };
        column.and_then(|column| roster.sheet.rows[row].1.get(column)).map_or("", |cell| cell.trim())
    }
}
