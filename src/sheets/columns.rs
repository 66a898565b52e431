//! What each column of a sample sheet is likely to mean: by the user's word, by its heading, or by its content.

use crate::labelling::{Labelling, Meaning};
use crate::math::grouping::set_of;
use crate::read::table::{Role, is_condition, label};
use crate::read::{Sheet, Well, spread_like_wells};

/// One for each column. `keys` say whose row it is.
pub fn meanings(sheet: &Sheet, labelling: &Labelling, keys: &[usize]) -> Vec<Option<Meaning>> {
    let classes = class_columns(sheet, labelling);
    let subject = chosen(sheet, &labelling.subject_column).or_else(|| subject_column(sheet, labelling, keys, &classes));
    // Every such column is tested against the classes, so it matters little which one is called the batch.
    let batch = batch_column(sheet, labelling);
    let inclusion = by_heading(sheet, Role::Inclusion, labelling).first().copied();
    let meanings = sheet.headings.iter().enumerate().map(|(column, heading)| match Some(column) {
        _ if classes.contains(&column) => Some(Meaning::Class),
        own if own == subject => Some(Meaning::Subject),
        own if own == batch => Some(Meaning::Batch),
        own if own == inclusion => Some(Meaning::Inclusion),
        _ => (is_condition(heading) && is_in_use(sheet, column, labelling)).then_some(Meaning::Condition),
    });
    meanings.collect()
}

/// What the headings of a sheet suggest, with no spectra at hand and no word from the user.
pub struct LabelColumns {
    /// All that fit equally well.
    pub classes: Vec<usize>,
    pub subject: Option<usize>,
}

pub fn label_columns(sheet: &Sheet) -> LabelColumns {
    let labelling = Labelling::default();
    let classes = class_columns(sheet, &labelling);
    LabelColumns { subject: subject_column(sheet, &labelling, &[], &classes), classes }
}

/// The one that was asked for, or else all whose headings fit equally well.
pub fn class_columns(sheet: &Sheet, labelling: &Labelling) -> Vec<usize> {
    match labelling.class_column {
        Some(_) => Vec::from_iter(chosen(sheet, &labelling.class_column)),
        None => by_heading(sheet, Role::Class, labelling),
    }
}

pub fn batch_column(sheet: &Sheet, labelling: &Labelling) -> Option<usize> {
    chosen(sheet, &labelling.batch_column).or(by_heading(sheet, Role::Batch, labelling).first().copied())
}

pub fn chosen(sheet: &Sheet, wanted: &Option<String>) -> Option<usize> {
    let wanted = wanted.as_ref().filter(|wanted| !wanted.is_empty())?.to_lowercase();
    sheet.headings.iter().position(|heading| heading.to_lowercase() == wanted)
}

pub fn is_in_use(sheet: &Sheet, column: usize, labelling: &Labelling) -> bool {
    !labelling.is_unused(&sheet.headings[column])
}

/// Its heading says that it tells whose row it is.
pub fn is_plain_key(heading: &str) -> bool {
    [Role::File, Role::Sample, Role::Subject, Role::Well].iter().any(|role| role.fits(heading))
}

pub fn holds_wells(sheet: &Sheet, column: usize) -> bool {
    let filled = sheet.rows.iter().filter_map(|(_, cells)| cells.get(column)).filter(|cell| !cell.trim().is_empty());
    let wells: Option<Vec<Well>> = filled.map(|cell| Well::parse(cell)).collect();
    wells.is_some_and(|wells| Role::Well.fits(&sheet.headings[column]) || spread_like_wells(&wells))
}

fn by_heading(sheet: &Sheet, role: Role, labelling: &Labelling) -> Vec<usize> {
    let in_use = sheet.headings.iter().map(|heading| if labelling.is_unused(heading) { "" } else { heading });
    role.candidates(&in_use.collect::<Vec<_>>())
}

/// Of several candidates, the one whose values repeat most, since a running number groups nothing.
fn subject_column(sheet: &Sheet, labelling: &Labelling, keys: &[usize], classes: &[usize]) -> Option<usize> {
    let free =
        (0..sheet.headings.len()).filter(|&column| !classes.contains(&column) && is_in_use(sheet, column, labelling));
    let fitting = |role: Role| free.clone().filter(move |&column| role.fits(&sheet.headings[column]));
    let documented = free.clone().find(|&column| sheet.headings[column].eq_ignore_ascii_case("subject"));
    let distinct = |&column: &usize| {
        let values = set_of(sheet.rows.iter().filter_map(|(_, cells)| label(cells.get(column)?)));
        if values.len() > 1 { values.len() } else { usize::MAX }
    };
    let names_its_files = keys.iter().any(|&column| Role::Sample.fits(&sheet.headings[column]));
    let by_sample = || {
        let coarsest = fitting(Role::Sample).filter(|column| !keys.contains(column)).min_by_key(distinct);
        coarsest.filter(|column| !names_its_files || distinct(column) < sheet.rows.len())
    };
    documented.or_else(|| fitting(Role::Subject).min_by_key(distinct)).or_else(by_sample)
}
