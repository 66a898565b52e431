//! Which columns hold the class, the subject and the batch: as the user said, or as headings and values suggest.

use super::gathering::Gathered;
use crate::labelling::{ColumnKey, Draft, Labelling, Meaning, Rule, Standing};
use crate::math::grouping::set_of;
use crate::read::table::Role;
use crate::samples::ColumnSource;
use serde::Serialize;
use std::cmp::Reverse;

/// Fewer cells can all differ and still be classes.
const FEWEST_NAMES: usize = 6;

/// A column with more values is seldom an outcome as it stands.
const FEW_GROUPS: usize = 6;

/// Positions in the table of samples.
#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Roles {
    pub class: Option<usize>,
    pub subject: Option<usize>,
    pub batch: Option<usize>,
    pub inclusion: Option<usize>,
    /// Where the m/z axis starts.
    pub calibration: Option<usize>,
    /// Those whose headings suggest further facts about measuring.
    pub conditions: Vec<usize>,
    /// While the user has chosen none: those that could be the outcome, besides the one in use.
    pub other_outcomes: Vec<usize>,
    /// A column that was asked for and is not there. Then nothing has a class.
    pub missing: Option<String>,
}

/// What the user has said of one role.
enum Wish<'a> {
    Unsaid,
    /// No column is to have it.
    Nothing,
    Column(usize),
    Missing(&'a str),
}

impl Roles {
    pub fn of(gathered: &Gathered, labelling: &Labelling) -> Self {
        let drafts = &gathered.drafts;
        let mut roles = Self::default();
        let class = match wish(gathered, &labelling.class_rule, &labelling.class_column) {
            // That is the name for classes, wherever they come from.
            Wish::Missing(name) if name.eq_ignore_ascii_case("class") && gathered.sheets.is_empty() => Wish::Unsaid,
            other => other,
        };
        let is_class_open = matches!(class, Wish::Unsaid);
        roles.class = roles.granted(class, &|| suggested_class(drafts));
        let class = roles.class;
        let subject = wish(gathered, &labelling.subject_rule, &labelling.subject_column);
        roles.subject = roles.granted(subject, &|| suggested_subject(drafts, class));
        let batch = wish(gathered, &labelling.batch_rule, &labelling.batch_column);
        roles.batch = roles.granted(batch, &|| meaning(drafts, Meaning::Batch).find(|&column| Some(column) != class));

        let taken = [roles.class, roles.subject, roles.batch];
        let is_free = |column: &usize| !taken.contains(&Some(*column));
        roles.inclusion = meaning(drafts, Meaning::Inclusion).find(is_free);
        roles.calibration = meaning(drafts, Meaning::Calibration).next();
        roles.conditions =
            meaning(drafts, Meaning::Batch).chain(meaning(drafts, Meaning::Condition)).filter(is_free).collect();
        let is_by_folder = class.is_some_and(|column| drafts[column].standing == Standing::Derived);
        let could_be_outcome = |column: &usize| {
            let draft = &drafts[*column];
            let is_offered = draft.standing <= Standing::Typed && !labelling.is_unused(&draft.heading);
            // Folders are only the last resort, so any column of a few groups is as likely.
            is_offered && (Role::Class.fits(&draft.heading) || (is_by_folder && has_few_groups(draft)))
        };
        if is_class_open {
            roles.other_outcomes = (0..drafts.len()).filter(is_free).filter(could_be_outcome).collect();
        }
        roles.class = roles.class.filter(|_| roles.missing.is_none());
        roles
    }

    fn granted(&mut self, wish: Wish, suggested: &dyn Fn() -> Option<usize>) -> Option<usize> {
        match wish {
            Wish::Unsaid => return suggested(),
            Wish::Column(column) => return Some(column),
            Wish::Missing(name) if self.missing.is_none() => self.missing = Some(name.into()),
            Wish::Missing(_) | Wish::Nothing => {}
        }
        None
    }
}

fn wish<'a>(gathered: &Gathered, rule: &Option<Rule>, name: &'a Option<String>) -> Wish<'a> {
    if let Some(rule) = rule {
        let key = ColumnKey { source: ColumnSource::Path, heading: rule.heading() };
        return gathered.drafts.iter().position(|draft| draft.goes_by(&key)).map_or(Wish::Nothing, Wish::Column);
    }
    let Some(name) = name.as_deref() else { return Wish::Unsaid };
    match gathered.names.iter().position(|own| own.to_lowercase() == name.to_lowercase()) {
        Some(column) => Wish::Column(column),
        None if name.is_empty() => Wish::Nothing,
        None => Wish::Missing(name),
    }
}

fn meaning(drafts: &[Draft], wanted: Meaning) -> impl Iterator<Item = usize> + Clone {
    (0..drafts.len()).filter(move |&column| drafts[column].meaning == Some(wanted))
}

fn distinct(draft: &Draft) -> usize {
    set_of(draft.cells.iter().flatten()).len()
}

fn has_few_groups(draft: &Draft) -> bool {
    draft.meaning.is_none() && (2..=FEW_GROUPS).contains(&distinct(draft)) && !names_samples(draft)
}

/// No value repeats, whatever it is called.
fn names_samples(draft: &Draft) -> bool {
    let filled = draft.cells.iter().flatten().count();
    filled >= FEWEST_NAMES && distinct(draft) == filled
}

/// Where several have an equal claim: the one that the user typed, or else `None`.
fn suggested_class(drafts: &[Draft]) -> Option<usize> {
    let candidates = meaning(drafts, Meaning::Class);
    let highest = drafts[candidates.clone().next()?].standing;
    let mut equals: Vec<usize> = candidates.clone().filter(|&column| drafts[column].standing == highest).collect();
    if equals.len() > 1 {
        equals.retain(|&column| !names_samples(&drafts[column]));
    }
    match equals[..] {
        [only] => Some(only),
        _ => candidates.into_iter().find(|&column| drafts[column].standing == Standing::Typed),
    }
}

/// How well a column suits as the subjects. Each field counts for more than all below it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SubjectMerit {
    is_of_sheet: bool,
    is_called_subject: bool,
    /// And not for samples.
    is_headed_for_subjects: bool,
    standing: Reverse<Standing>,
    /// The coarser grouping can only be the safer.
    groups: Reverse<usize>,
}

fn suggested_subject(drafts: &[Draft], class: Option<usize>) -> Option<usize> {
    let merit = |draft: &Draft| SubjectMerit {
        is_of_sheet: draft.standing < Standing::Table,
        is_called_subject: draft.heading.eq_ignore_ascii_case("subject"),
        is_headed_for_subjects: Role::Subject.fits(&draft.heading),
        standing: Reverse(draft.standing),
        groups: Reverse(distinct(draft)),
    };
    let candidates = meaning(drafts, Meaning::Subject).filter(|&column| Some(column) != class);
    let by_heading = candidates.min_by_key(|&column| Reverse(merit(&drafts[column])));
    by_heading.or_else(|| owner_of_classes(drafts, &drafts[class?]))
}

/// Where a sheet gives a class to each value of another column, those values are the subjects.
fn owner_of_classes(drafts: &[Draft], classes: &Draft) -> Option<usize> {
    let key = classes.joined_through.as_ref()?;
    let owner = drafts.iter().position(|draft| draft.goes_by(key))?;
    let is_batch = matches!(drafts[owner].meaning, Some(Meaning::Batch | Meaning::Condition));
    (!is_batch && distinct(&drafts[owner]) >= 2 * distinct(classes)).then_some(owner)
}
