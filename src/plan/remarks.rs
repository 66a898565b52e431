//! What the user should know of a layout, besides its tests.

use super::layout::Layout;
use crate::math::grouping::{groups_by, set_of};
use crate::read::Well;
use crate::read::table::Role;
use crate::wording::{counted, listed, quoted};

/// So many whole lines of one class each do not come about by lot.
const FEWEST_STRIPES: usize = 4;
const SHORTEST_STRIPE: usize = 4;

pub fn remarks(layout: &Layout) -> impl Iterator<Item = String> {
    let rules = [on_spellings, on_unlabelled, on_paired_subjects, on_split_subjects, on_stripes, on_names, on_order];
    rules.into_iter().filter_map(|rule| rule(layout))
}

fn on_spellings(Layout { roster, .. }: &Layout) -> Option<String> {
    let classes =
        roster.columns[roster.roles.class?].levels.iter().map(|level| (level.text.to_lowercase(), &level.text));
    let alike = groups_by(classes).into_iter().find(|spellings| spellings.len() > 1)?;
    Some(format!("The classes {} differ only in their capitals. If they are one, spell them alike.", listed(&alike)))
}

fn on_paired_subjects(layout: &Layout) -> Option<String> {
    let roster = &layout.roster;
    let labels = layout
        .samples()
        .filter_map(|row| roster.text(roster.roles.subject, row).zip(roster.text(roster.roles.class, row)));
    let paired = groups_by(set_of(labels)).into_iter().filter(|classes| classes.len() > 1).count();
    (paired > 0).then(|| {
        format!(
            "{} samples in several classes. If the names only repeat from class to class, give each subject its own.",
            counted(paired, "subject has", "subjects have")
        )
    })
}

/// The verdict's regions are broad, and do not see these.
fn on_stripes(layout: &Layout) -> Option<String> {
    let has_stripes = |line: fn(Well) -> u8| {
        let classes = layout.samples().filter_map(|row| {
            let spot = layout.spots[row];
            Some(((spot.plate, line(spot.well?)), layout.roster.text(layout.roster.roles.class, row)?))
        });
        let lines: Vec<Vec<&str>> = groups_by(classes).into_iter().filter(|own| own.len() >= SHORTEST_STRIPE).collect();
        let are_pure = lines.iter().all(|classes| set_of(classes).len() == 1);
        are_pure && lines.len() >= FEWEST_STRIPES && set_of(lines.iter().flatten()).len() > 1
    };
    let lines = [("row", has_stripes(|well| well.row)), ("column", has_stripes(|well| well.column))];
    let (line, _) = lines.into_iter().find(|&(_, is_so)| is_so && layout.seed.is_none())?;
    Some(format!(
        "Each {line} holds one class only. The tests go by quarters and the edge, and would not see a fault of one pipette \
         or one {line}. Dealing by lot is safer, and hides the classes."
    ))
}

fn on_names(layout: &Layout) -> Option<String> {
    let column = quoted(&layout.roster.columns[layout.well_column.and(layout.roster.name_column())?].name);
    Some(match layout.has_codes {
        true => {
            format!("The bench sheet shows codes. Have someone else label the tubes by the layout's column {column}.")
        }
        false => format!("The bench sheet shows the names in {column}. Make sure that they do not tell the classes."),
    })
}

fn on_unlabelled(layout: &Layout) -> Option<String> {
    let column = Some(layout.roster.roles.class?);
    let count = layout.samples().filter(|&row| layout.roster.text(column, row).is_none()).count();
    (count > 0).then(|| format!("{} no class, and no part in the tests.", counted(count, "spot has", "spots have")))
}

fn on_split_subjects(layout: &Layout) -> Option<String> {
    let roster = &layout.roster;
    let units = roster.units().into_iter().filter(|rows| layout.spots[rows[0]].reserved.is_none());
    let split = units.filter(|rows| rows.iter().any(|&row| layout.spots[row].plate != layout.spots[rows[0]].plate));
    let names: Vec<&str> = split.filter_map(|rows| roster.text(roster.roles.subject, rows[0])).collect();
    (!names.is_empty()).then(|| format!("Some subjects or pairs lie on several plates: {}.", listed(&names)))
}

fn on_order(layout: &Layout) -> Option<String> {
    let has_order = Role::Order.find(&layout.roster.sheet.headings).is_some();
    (!has_order).then(|| "The order of measuring was not checked. Give it in a column “order”.".into())
}
