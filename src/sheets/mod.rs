//! Joins all sample sheets to the spectra: by a file, a stem or a well, or through a column that is known already.

mod by_column;
mod by_name;
mod choice;
mod columns;
mod drafting;
mod file_columns;
mod link;
mod lookup;
mod plates;
mod repeats;
mod rival_keys;
mod scope;

use crate::labelling::{Draft, Labelling, Standing};
use crate::read::{Problem, Severity};
use crate::recordings::Files;
use choice::Candidate;
pub use columns::label_columns;

pub struct Joined {
    /// Their paths, the weightiest first.
    pub sheets: Vec<String>,
    /// The headings among which the user is to choose the one that names the spectra.
    pub open_keys: Vec<String>,
}

/// Adds the columns of every sheet that is for this study.
///
/// `has_other_classes` says that the spectra have classes without any sheet.
pub fn join_all(
    files: &Files,
    labelling: &Labelling,
    has_other_classes: bool,
    drafts: &mut Vec<Draft>,
    problems: &mut Vec<Problem>,
) -> Joined {
    let mut waiting = choice::candidates(files, labelling);
    let mut joined: Vec<Candidate> = Vec::new();
    // To choose a sheet of classes is to choose it over the others that label the same way.
    let has_chosen_labels = waiting.iter().any(|one| one.standing == Standing::ChosenSheet && one.stands_alone());
    // One sheet may bring the column that another needs.
    while let Some(place) = next_to_join(&mut waiting, files, labelling, drafts) {
        let candidate = waiting.remove(place);
        let is_rival = candidate.standing != Standing::ChosenSheet && candidate.labels_by_name();
        if !(is_rival && has_chosen_labels) {
            candidate.add_columns(files, labelling, drafts, problems);
            joined.push(candidate);
        }
    }
    // With nothing else to go by, a sheet of classes that fits badly is used, so that its faults are reported.
    let is_needed = joined.is_empty() && (!has_other_classes || files.recordings.is_empty());
    for candidate in waiting {
        if let Some(doubt) = &candidate.doubt {
            problems.push(Problem::new(Severity::Unreadable, &candidate.sheet.source, doubt));
        } else if candidate.standing == Standing::ChosenSheet || (is_needed && candidate.has_classes) {
            candidate.add_columns(files, labelling, drafts, problems);
            joined.push(candidate);
        } else if !files.recordings.is_empty() {
            let message = "it names none of the spectra or their subjects, so it is not used as a sample sheet.";
            problems.push(Problem::new(Severity::Skipped, &candidate.sheet.source, message));
        }
    }
    crate::math::stats::sort_by(&mut joined, |a, b| a.standing.cmp(&b.standing));
    Joined {
        sheets: joined.iter().map(|candidate| candidate.sheet.source.clone()).collect(),
        open_keys: joined.into_iter().flat_map(|candidate| candidate.link.open_keys).collect(),
    }
}

/// The first that fits the study, with the better of its two links.
fn next_to_join(waiting: &mut [Candidate], files: &Files, labelling: &Labelling, drafts: &[Draft]) -> Option<usize> {
    for (place, candidate) in waiting.iter_mut().enumerate() {
        if !candidate.link.names_outright {
            let is_better = |link: &link::Link| !candidate.link.fits_study || link.spectra() > candidate.link.spectra();
            match by_column::link(candidate, files, labelling, drafts) {
                Ok(Some(link)) if is_better(&link) => candidate.link = link,
                Ok(_) => {}
                Err(doubt) => candidate.doubt = Some(doubt),
            }
        }
        if candidate.link.fits_study {
            return Some(place);
        }
    }
    None
}
