//! What a layout holds, and what the verdict's tests of a design say of it.

use super::grouping::ColumnGroups;
use super::layout::Layout;
use super::remarks::remarks;
use crate::dataset::{Cohort, Member};
use crate::math::grouping::set_of;
use crate::read::table::{Role, is_condition};
use crate::spectrum::Labels;
use crate::trust::{ForeseenFactor, LinkStrength, TestedColumn, UsedAs, foresee};
use crate::wording::{counted, joined, quoted};
use serde::Serialize;

/// With fewer subjects, not even a layout class by class is beyond chance.
const FEWEST_TO_TEST: usize = 8;

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Review {
    pub subjects: usize,
    pub spots: usize,
    pub plates: Vec<String>,
    /// What is laid out, and by which columns.
    pub summary: String,
    /// Of the classes, and then of each balanced column.
    pub spread: Vec<Spread>,
    /// The gravest link of the layout itself. `None` if there are no classes to test.
    pub link: Option<LinkStrength>,
    pub verdict: String,
    /// The plate, the order and the positions.
    pub layout_factors: Vec<ForeseenFactor>,
    /// What the subjects bring with them.
    pub other_factors: Vec<ForeseenFactor>,
    pub notes: Vec<String>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Spread {
    pub column: String,
    pub value: String,
    /// On each plate.
    pub subjects: Vec<usize>,
}

impl Review {
    /// `notes` are those so far.
    pub fn of(layout: &Layout, mut notes: Vec<String>) -> Self {
        let subjects = subject_numbers(layout);
        let factors = factors(layout);
        let (layout_factors, other_factors): (Vec<_>, Vec<_>) =
            factors.into_iter().partition(|factor| is_of_layout(factor, layout));
        let link = layout_factors.iter().map(|factor| factor.link).max();
        let count = set_of(layout.samples().map(|row| subjects[row])).len();
        notes.extend(on_other_factors(layout, &other_factors));
        notes.extend(remarks(layout));
        Self {
            subjects: count,
            spots: layout.spots.len(),
            plates: layout.plates.clone(),
            summary: summary(layout, count),
            spread: layout.groupings().iter().flat_map(|grouping| spread(layout, grouping, &subjects)).collect(),
            link,
            verdict: verdict(layout, link, &layout_factors),
            layout_factors,
            other_factors,
            notes,
        }
    }
}

/// Equal for the rows of one subject.
fn subject_numbers(Layout { roster, .. }: &Layout) -> Vec<usize> {
    let level = |row: usize| roster.columns[roster.roles.subject?].level_of[row];
    (0..roster.rows()).map(|row| level(row).unwrap_or(roster.rows() + row)).collect()
}

fn factors(layout: &Layout) -> Vec<ForeseenFactor> {
    let roster = &layout.roster;
    let text = |column: Option<usize>, row: usize| roster.text(column, row).map(String::from);
    let labels = layout.samples().map(|row| {
        (
            row,
            Labels {
                class: text(roster.roles.class, row),
                subject: text(roster.roles.subject, row),
                ..Labels::default()
            },
        )
    });
    let labels: Vec<(usize, Labels)> = labels.filter(|(_, labels)| labels.class.is_some()).collect();
    let members: Vec<Member> = labels.iter().map(|(row, labels)| Member { index: *row, name: "", labels }).collect();
    let cohort = Cohort::of_members(&members, None);
    if cohort.subjects.len() < FEWEST_TO_TEST {
        return Vec::new();
    }

    let is_label = |place: usize| {
        let mut labels = [roster.roles.class, roster.roles.subject, layout.well_column].into_iter().flatten();
        labels.any(|label| copies(layout, label, place)) || Role::Replicate.fits(&roster.columns[place].heading)
    };
    let sources = (0..roster.columns.len()).filter(|&place| !is_label(place)).map(|place| {
        let column = &roster.columns[place];
        let is_of_measuring = layout.plate_column == Some(place) || is_condition(&column.heading);
        let used_as = if is_of_measuring { UsedAs::Condition } else { UsedAs::Other };
        TestedColumn {
            cohort: &cohort,
            column,
            used_as,
            answer: None,
            as_written: roster.sheet.cells_under(&column.heading),
        }
    });
    foresee(&cohort, &sources.collect::<Vec<_>>(), &|row| layout.spots[row].well)
}

fn copies(Layout { roster, .. }: &Layout, one: usize, other: usize) -> bool {
    (0..roster.rows()).all(|row| roster.columns[one].text(row) == roster.columns[other].text(row))
}

/// In a layout of the user's own, the days and the like are part of it too.
fn is_of_layout(factor: &ForeseenFactor, layout: &Layout) -> bool {
    let Some(column) = &factor.column else { return true };
    let is_plate = layout.plate_column.is_some_and(|plate| layout.roster.columns[plate].name == *column);
    is_plate || Role::Order.fits(column) || (layout.seed.is_none() && is_condition(column))
}

fn spread(layout: &Layout, grouping: &ColumnGroups, subjects: &[usize]) -> Vec<Spread> {
    let mut counts = vec![vec![0; layout.plates.len()]; grouping.names.len()];
    for (group, plate, _) in
        set_of(layout.samples().map(|row| (grouping.of[row], layout.spots[row].plate, subjects[row])))
    {
        counts[group][plate] += 1;
    }
    let filled = grouping.names.iter().zip(counts).filter(|(_, counts)| counts.iter().any(|&count| count > 0));
    filled.map(|(value, subjects)| Spread { column: grouping.column.clone(), value: value.clone(), subjects }).collect()
}

fn summary(layout: &Layout, subjects: usize) -> String {
    let roster = &layout.roster;
    let samples = layout.samples().count();
    let kept = match layout.spots.len() - samples {
        0 => String::new(),
        count => format!(", beside {count} for calibrants, blanks and pools"),
    };
    let roles = [("classes", roster.roles.class), ("subjects", roster.roles.subject), ("pairs", roster.roles.pair)];
    let read = roles
        .into_iter()
        .filter_map(|(role, column)| Some(format!("{role} in {}", quoted(&roster.columns[column?].name))));
    format!(
        "{} on {} of {}{kept}. The sheet has its {}.",
        counted(subjects, "subject", "subjects"),
        counted(samples, "spot", "spots"),
        counted(layout.plates.len(), "plate", "plates"),
        joined(&read.collect::<Vec<_>>())
    )
}

fn names_with(factors: &[ForeseenFactor], link: LinkStrength) -> Vec<String> {
    factors.iter().filter(|factor| factor.link == link).map(|factor| format!("the {}", factor.name)).collect()
}

fn verdict(layout: &Layout, link: Option<LinkStrength>, factors: &[ForeseenFactor]) -> String {
    let Some(link) = link else {
        return format!(
            "There is nothing to test: that takes two classes, {FEWEST_TO_TEST} subjects, and spots that differ."
        );
    };
    let names = joined(&names_with(factors, link));
    let advice = match layout.seed {
        None => "Have the samples dealt by lot before you measure them.",
        Some(_) => "The subjects are too few, or too many of them must stay together, for a layout to do better.",
    };
    match link {
        LinkStrength::None => format!("The layout passes: class does not go with {}.", names.replace(" and ", " or ")),
        LinkStrength::Weak => format!("Class may go with {names}. A small study can owe its result to that. {advice}"),
        LinkStrength::Sure => format!("Class goes with {names}, and the markers could reflect that instead. {advice}"),
    }
}

fn on_other_factors(layout: &Layout, factors: &[ForeseenFactor]) -> Option<String> {
    let names = names_with(factors, LinkStrength::Sure);
    let meaning = match layout.seed {
        Some(_) => "No layout changes that.",
        None => "If that is a plate, a day or the like, the layout is confounded.",
    };
    let advice = "If it is a trait that does not follow from the class, choose subjects who are alike in it.";
    (!names.is_empty()).then(|| format!("Class goes with {}. {meaning} {advice}", joined(&names)))
}
