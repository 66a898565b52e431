//! What each variable of a matrix is used for: as an intensity, as a label, or not at all.

use super::view::View;
use crate::error::{Result, fail};
use crate::math::Share;
use crate::read::table::features::Family;
use crate::read::table::heading::{Role, SAMPLE_LABELS, describes_samples, is_condition};
use crate::read::table::number::{is_missing, is_number};
use crate::read::table::reading::Use;
use crate::read::table::series::Series;

/// Fewer samples than this do not show that a variable is of another sort than the rest.
const FEWEST_SAMPLES: usize = 8;
/// So many names that are numbered alike, in one stretch, are all the features there are.
const FEWEST_IN_A_STRETCH: usize = 5;
/// Of the names. Numbered names that are no masses could be a few visits among other features.
const NEARLY_ALL: Share = Share::of(9, 10);
/// Fewer will do if they stand together.
const MOST_IN_A_STRETCH: Share = Share::of(2, 3);

pub struct Variables {
    pub uses: Vec<Use>,
    /// The features are named by m/z, or by plain numbers.
    pub has_masses: bool,
}

impl Variables {
    pub fn of(view: &View) -> Self {
        let mut uses: Vec<Option<Use>> = (0..view.names.len()).map(|variable| view.chosen_use(variable)).collect();
        for (role, used_as) in SAMPLE_LABELS {
            let mut free = role.candidates(&view.names);
            free.retain(|&variable| uses[variable].is_none());
            // Of several outcomes the user has to choose.
            let is_open = used_as == Use::Class && free.len() > 1;
            if let Some(&variable) = free.first().filter(|_| !is_open && !uses.contains(&Some(used_as))) {
                uses[variable] = Some(used_as);
            }
        }
        let is_candidate = |variable: &usize| uses[*variable].is_none() && could_be_intensity(view, *variable);
        let (intensities, has_masses) = features_among(view, (0..uses.len()).filter(is_candidate).collect());
        intensities.into_iter().for_each(|variable| uses[variable] = Some(Use::Intensity));
        name_the_samples(view, &mut uses);
        let otherwise = |name: &String| if is_condition(name) { Use::Condition } else { Use::NotUsed };
        let uses = uses.iter().zip(&view.names).map(|(role, name)| role.unwrap_or_else(|| otherwise(name)));
        Self { uses: uses.collect(), has_masses }
    }

    pub fn intensities(&self) -> Vec<usize> {
        (0..self.uses.len()).filter(|&variable| self.uses[variable] == Use::Intensity).collect()
    }

    pub fn others(&self) -> Vec<usize> {
        (0..self.uses.len()).filter(|&variable| self.uses[variable] != Use::Intensity).collect()
    }

    /// Values in the midst of the others, with no m/z, would be lost.
    pub fn refuse_missing_mass(&self, view: &View) -> Result<()> {
        let intensities = self.intensities();
        let (Some(&first), Some(&last), true) = (intensities.first(), intensities.last(), self.has_masses) else {
            return Ok(());
        };
        let is_lost = |variable: &usize| {
            is_missing(&view.names[*variable])
                && view.chosen_use(*variable).is_none()
                && view.series(*variable).is_numeric()
        };
        if let Some(place) = (first..last).find(is_lost).map(|variable| view.places[variable]) {
            let place = if view.is_turned { format!("line {place}") } else { format!("column {}", place + 1) };
            fail!("{place}: the m/z is missing. Values are never guessed: fill it in or remove them.");
        }
        Ok(())
    }
}

/// The first variable that is free does so, or gives the classes if it has no name and only a few values.
fn name_the_samples(view: &View, uses: &mut [Option<Use>]) {
    let is_free = |variable: usize| {
        let is_label = |name: &String| Role::Class.fits(name) || view.table.options.is_about_samples(name);
        uses.get(variable) == Some(&None) && !is_label(&view.names[variable])
    };
    if !is_free(0) {
        return;
    }
    let first = view.series(0);
    let are_replicates = first.is_text()
        && Family::largest(&first.cells).is_some_and(|family| family.members.len() == first.cells.len());
    let is_grouping = first.is_grouping() && !are_replicates;
    let could_be_names =
        |series: Series| series.is_serial() || (series.is_text() && !series.is_grouping() && series.distinct() > 1);
    let has_names_next = is_free(1) && could_be_names(view.series(1));
    let are_names = first.is_text()
        || view.is_unnamed(0)
        || (first.is_nearly_unique() && !first.has_fractions() && !Role::Covariate.fits(&view.names[0]));
    let has_classes = uses.contains(&Some(Use::Class)) || view.names.iter().any(|name| Role::Class.fits(name));
    let names_at = if has_names_next && (is_grouping || first.counts()) {
        Some(1)
    } else {
        (are_names && !is_grouping).then_some(0)
    };
    if is_grouping && view.is_unnamed(0) && !has_classes {
        uses[0] = Some(Use::Class);
    }
    if let Some(variable) = names_at.filter(|_| !uses.contains(&Some(Use::Sample))) {
        uses[variable] = Some(Use::Sample);
    }
}

fn could_be_intensity(view: &View, variable: usize) -> bool {
    let name = &view.names[variable];
    if view.table.options.is_about_samples(name) {
        return false;
    }
    // Those of pandas count from the very first column, which may hold words.
    if is_number(name) && (name.len() > 1 || !view.series(variable).is_text()) {
        return true;
    }
    let series = view.series(variable);
    if view.names_at.is_none() {
        return series.is_numeric() && !(variable == 0 && series.is_serial());
    }
    let is_known =
        describes_samples(name) || is_condition(name) || Role::Covariate.fits(name) || Role::Total.fits(name);
    let numbers_samples = variable == 0 && series.is_serial() && series.cells.len() > 2;
    !view.is_unnamed(variable) && !is_known && !numbers_samples && !name.starts_with("ATTRIBUTE_") && !series.is_text()
}

/// With whether they are named by m/z. Among names that are m/z values, or numbered alike, any other is no intensity.
fn features_among(view: &View, candidates: Vec<usize>) -> (Vec<usize>, bool) {
    let names: Vec<&String> = candidates.iter().map(|&variable| &view.names[variable]).collect();
    let family = Family::largest(&names).filter(|family| {
        let count = family.members.len();
        let is_one_stretch = count >= FEWEST_IN_A_STRETCH && family.members[count - 1] - family.members[0] + 1 == count;
        match family.are_masses {
            true => count >= 2 && Family::SHARE_OF_MASSES.is_reached(count, names.len()),
            false => {
                NEARLY_ALL.is_reached(count, names.len())
                    || (is_one_stretch && MOST_IN_A_STRETCH.is_reached(count, names.len()))
            }
        }
    });
    match family {
        Some(family) => {
            let members = family.members.iter().map(|&place| candidates[place]).collect();
            match family.are_masses {
                true => (members, true),
                // A program that numbers all columns numbers those of labels too.
                false if family.counts => (without_labels_at_the_edges(view, members), family.is_plain),
                false => (members, false),
            }
        }
        None => (without_labels(view, candidates), false),
    }
}

/// Codes among measurements, and whole numbers among fractions, say something about the samples.
fn without_labels(view: &View, candidates: Vec<usize>) -> Vec<usize> {
    if view.samples.len() < FEWEST_SAMPLES {
        return candidates;
    }
    let sorts: Vec<Sort> = candidates.iter().map(|&variable| Sort::of(&view.series(variable))).collect();
    let count = |wanted: Sort| sorts.iter().filter(|&&sort| sort == wanted).count();
    let are_codes_rare = 3 * count(Sort::Codes) <= sorts.len();
    let are_whole_numbers_rare = 3 * (count(Sort::Codes) + count(Sort::Whole)) <= sorts.len();
    let is_feature = |sort: Sort| match sort {
        Sort::Codes => !are_codes_rare,
        Sort::Whole => !are_whole_numbers_rare,
        Sort::Other => true,
    };
    candidates.into_iter().zip(sorts).filter(|&(_, sort)| is_feature(sort)).map(|(variable, _)| variable).collect()
}

/// Only codes, since a numbered feature may well be whole, or mostly zero.
fn without_labels_at_the_edges(view: &View, mut members: Vec<usize>) -> Vec<usize> {
    let holds_codes = |variable: usize| view.series(variable).holds_codes();
    let inner = members.iter().skip(1).take(members.len().saturating_sub(2));
    if view.samples.len() >= FEWEST_SAMPLES
        && members.len() > FEWEST_IN_A_STRETCH
        && !inner.clone().any(|&one| holds_codes(one))
    {
        members.retain(|&variable| !holds_codes(variable));
    }
    members
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Codes,
    Whole,
    Other,
}

impl Sort {
    fn of(series: &Series) -> Self {
        if series.holds_codes() {
            Self::Codes
        } else if series.distinct() > 1 && !series.has_fractions() {
            Self::Whole
        } else {
            Self::Other
        }
    }
}
