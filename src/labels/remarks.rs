//! What there is to say, or to ask, about the labels as a whole.

use super::Assigned;
use super::answer::{is_dash, is_dash_a_class};
use crate::error::StudyError;
use crate::labelling::{Labelling, Rule};
use crate::math::grouping::{groups_by, set_of};
use crate::read::{Problem, Severity};
use crate::samples::Column;
use crate::wording::{counted, listed, quoted};

/// Why there are no classes, where the user can settle that by choosing a column.
pub fn open_choice(assigned: &Assigned, first_table: Option<&str>) -> Option<Problem> {
    let Assigned { samples, source, .. } = assigned;
    let roles = &source.roles;
    let of_sheets = samples.columns.iter().filter(|column| column.is_from_sheet_or_table());
    let offered: Vec<&String> = of_sheets.map(|column| &column.name).collect();
    let message = match (&roles.missing, names(assigned, &roles.other_outcomes)) {
        _ if roles.class.is_some() => return None,
        (Some(name), _) => format!("it has no column {}. Choose one of {}.", quoted(name), listed(&offered)),
        (None, rivals) if !rivals.is_empty() => format!(
            "the columns {} could each hold the class. Choose the class column (--class-column on the command line).",
            listed(&rivals)
        ),
        (None, _) if source.sheets.is_empty() || assigned.labels.is_empty() => return None,
        (None, _) => format!(
            "none of its columns is called “class”. Choose the class column among {} (--class-column on the command line).",
            listed(&offered)
        ),
    };
    Some(Problem::new(Severity::Unreadable, source.sheet().or(first_table)?, message))
}

fn names<'a>(assigned: &'a Assigned, columns: &[usize]) -> Vec<&'a String> {
    columns.iter().map(|&column| &assigned.samples.columns[column].name).collect()
}

pub fn notes(assigned: &Assigned, labelling: &Labelling) -> Vec<Problem> {
    let Assigned { samples, source, .. } = assigned;
    let mut notes = Vec::new();
    if let Some(outcome) = source.roles.class.map(|column| &samples.columns[column]) {
        let messages = without_class(assigned, outcome, labelling).into_iter().chain(lookalike_classes(assigned));
        notes.extend(messages.map(|message| source.note_on(outcome, message)));
    }
    let question = &labelling.question;
    for filter in question.filters_in_force().chain(question.test_in_force()) {
        if let Ok(column) = samples.column(&filter.column) {
            notes.extend(spellings_passed_over(column, &filter.values).map(|message| source.note_on(column, message)));
        }
    }
    notes.extend(subjects_of_several_places(assigned).map(|message| source.note(message)));
    notes
}

fn spellings_passed_over(column: &Column, values: &[String]) -> Option<String> {
    let unlisted = column.levels.iter().zip(column.levels_among(values)).filter(|(_, is_listed)| !is_listed);
    let is_lookalike = |text: &&String| values.iter().any(|value| value.to_lowercase() == text.to_lowercase());
    let others: Vec<&String> = unlisted.map(|(level, _)| &level.text).filter(is_lookalike).collect();
    others.first()?;
    Some(format!(
        "{} also holds {}, which counts as another value. List it too if it means the same.",
        quoted(&column.name),
        listed(&others)
    ))
}

/// Sites often number their patients alike.
fn subjects_of_several_places(Assigned { samples, labels, source, .. }: &Assigned) -> Option<String> {
    let top_folders =
        samples.position(&Rule::top_folder().heading()).filter(|&place| Some(place) != source.roles.class);
    let places = &samples.columns[source.roles.batch.or(top_folders)?];
    let by_subject = labels.iter().enumerate().filter_map(|(row, labels)| Some((labels.subject.as_ref()?, row)));
    let subjects = groups_by(by_subject);
    let is_spread = |rows: &&Vec<usize>| set_of(rows.iter().filter_map(|&row| places.text(row))).len() > 1;
    let spread = subjects.iter().filter(is_spread).count();
    (2 * spread > subjects.len()).then(|| {
        format!(
            "{spread} subjects stand under several values of {}, and each counts as one. If each of those numbers its \
             own subjects, give them names that differ.",
            quoted(&places.name)
        )
    })
}

/// What was settled one way, and could be meant another.
pub fn offers(assigned: &Assigned) -> Vec<Problem> {
    let Assigned { samples, source, .. } = assigned;
    let outcome = source.roles.class.map(|column| &samples.columns[column]);
    let mut offers = Vec::from_iter(outcome.and_then(|one| Some(source.note_on(one, other_outcomes(assigned, one)?))));
    for column in samples.columns.iter().filter(|one| one.has_open_date_order && one.date_order.is_none()) {
        offers.push(source.note_on(column, StudyError::DateOrderOpen { column: column.name.clone() }.to_string()));
    }
    offers
}

fn other_outcomes(assigned: &Assigned, outcome: &Column) -> Option<String> {
    let others = names(assigned, &assigned.source.roles.other_outcomes);
    others.first()?;
    Some(format!(
        "the classes are taken from {}, but {} could hold them too. Choose the class column (--class-column on the \
         command line).",
        quoted(&outcome.name),
        listed(&others)
    ))
}

/// Of values that make no class: dashes, and those that a cut cannot place.
fn without_class(assigned: &Assigned, outcome: &Column, labelling: &Labelling) -> Option<String> {
    let unlabelled = (0..assigned.labels.len()).filter(|&row| assigned.labels[row].class.is_none());
    let values: Vec<&str> = unlabelled.filter_map(|row| outcome.text(row)).collect();
    let spectra = counted(values.len(), "spectrum", "spectra");
    let has_plus = outcome.levels.iter().any(|level| level.text.contains('+'));
    let has_dash = outcome.levels.iter().any(|level| is_dash(&level.text));
    match labelling.question.classes.cut {
        _ if values.is_empty() => (has_dash && !has_plus && is_dash_a_class(&assigned.samples, &assigned.source.roles))
            .then(|| {
                "a dash counts as a class, since there is only one other. Leave it out if it means “not tested”.".into()
            }),
        Some(cut) => Some(format!(
            "{} cannot be placed on either side of {cut}, which leaves {spectra} without a class.",
            listed(&Vec::from_iter(set_of(values)))
        )),
        None => Some(format!("a dash is taken as no class, for {spectra}.")),
    }
}

fn lookalike_classes(assigned: &Assigned) -> Vec<String> {
    let classes = set_of(assigned.labels.iter().filter_map(|labels| labels.class.as_ref()));
    let spellings = groups_by(classes.into_iter().map(|class| (class.to_lowercase(), class)));
    let messages = spellings.iter().filter(|names| names.len() > 1).map(|names| {
        format!(
            "the classes {} differ only in case, and count as different. Spell them alike if they are one.",
            listed(names)
        )
    });
    messages.collect()
}
