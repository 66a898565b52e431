//! Which sample goes on which spot.

use super::balance::Traits;
use super::grouping::ColumnGroups;
use super::layout::MOST_SPOTS;
use super::plate::PlateFormat;
use super::reserved::{self, Reserved};
use super::roster::Roster;
use super::settings::PlanSettings;
use super::to_plates::Dealer;
use super::to_spots::{self, Seat};
use crate::error::PlanError;
use crate::math::{random::Random, stats};
use crate::read::Well;

/// Against each of the other columns, in placing samples on a plate.
const WEIGHT_OF_CLASSES: f64 = 4.0;
/// Each try at a better layout looks at all of them.
const MOST_PLATES: usize = 1000;

#[derive(Clone, Copy)]
pub enum Content {
    /// Both numbers count from 1. `turn` is the sample's place in the order of measuring.
    Sample {
        row: usize,
        turn: usize,
        replicate: usize,
    },
    Reserved(Reserved),
}

pub struct DealtSpot {
    pub plate: usize,
    pub well: Well,
    pub content: Content,
}

/// In the order of measuring.
pub fn spots(roster: &Roster, settings: &PlanSettings) -> Result<Vec<DealtSpot>, PlanError> {
    let format = PlateFormat::with_spots(settings.plate)?;
    let masked = format.mask(&settings.mask)?;
    let open: Vec<Well> = format.wells().filter(|well| !masked.contains(well)).collect();
    let kept: usize = settings.reserved().iter().map(|&(_, count)| count).sum();
    let mut random = Random::new(settings.seed.into(), "layout", 0);
    let mut traits = Traits::none(roster.rows());
    for &column in &roster.roles.balanced {
        traits.add_column(&ColumnGroups::of(&roster.columns[column]), 1.0);
    }
    let rows_by_plate = rows_by_plate(roster, settings, open.len().saturating_sub(kept), &traits, &mut random)?;

    let mut spots = Vec::new();
    let mut seats = Vec::new();
    for (plate, rows) in rows_by_plate.iter().enumerate() {
        let in_use = &open[..rows.len() * settings.replicates + kept];
        let mut free = Vec::new();
        for (&well, kind) in in_use.iter().zip(reserved::spread(in_use, &settings.reserved())) {
            match kind {
                Some(kind) => spots.push(DealtSpot { plate, well, content: Content::Reserved(kind) }),
                None => free.push(well),
            }
        }
        seats.extend(free.chunks(settings.replicates).map(|wells| Seat { plate, wells: wells.into() }));
    }
    if let Some(column) = roster.roles.class {
        traits.add_column(&ColumnGroups::of_categories(&roster.columns[column]), WEIGHT_OF_CLASSES);
    }
    let mut rows = rows_by_plate.concat();
    to_spots::seat(&mut rows, &seats, format, &traits, &mut random);
    for ((Seat { plate, wells }, row), turn) in seats.into_iter().zip(rows).zip(1..) {
        let replicates = wells.into_iter().zip(1..);
        spots.extend(replicates.map(|(well, replicate)| DealtSpot {
            plate,
            well,
            content: Content::Sample { row, turn, replicate },
        }));
    }
    stats::sort_by(&mut spots, |a, b| (a.plate, a.well).cmp(&(b.plate, b.well)));
    Ok(spots)
}

/// `free` are the spots of a plate that samples may take.
fn rows_by_plate(
    roster: &Roster,
    settings: &PlanSettings,
    free: usize,
    traits: &Traits,
    random: &mut Random,
) -> Result<Vec<Vec<usize>>, PlanError> {
    let needed = roster.rows() * settings.replicates;
    if needed == 0 {
        return Err(PlanError::NoSamples);
    }
    if needed > MOST_SPOTS {
        return Err(PlanError::TooLarge { spots: needed, most: MOST_SPOTS });
    }
    let room = free / settings.replicates;
    if let Some(unit) = roster.units().into_iter().find(|unit| unit.len() > room) {
        let name = roster.text(roster.roles.subject, unit[0]).map(String::from);
        let subject = name.unwrap_or_else(|| format!("line {}", roster.line(unit[0])));
        return Err(PlanError::SubjectTooLarge { subject, needed: unit.len() * settings.replicates, free });
    }
    let dealer = Dealer::new(roster, room, traits, random);
    let enough = dealer.fewest_plates();
    match settings.plates.unwrap_or(enough) {
        plates if plates < enough => Err(PlanError::TooFewSpots { needed, plates, free: plates * free, enough }),
        plates if plates > dealer.units() => Err(PlanError::TooManyPlates { plates, subjects: dealer.units() }),
        plates if plates > MOST_PLATES => Err(PlanError::PlatesBeyondLimit { plates, most: MOST_PLATES }),
        plates => Ok(dealer.deal(plates, random)),
    }
}
