//! The tables of labels that were read, each with its standing and the spectra that it names.

use super::link::Link;
use super::lookup::Index;
use super::{by_name, columns, scope};
use crate::labelling::{Labelling, Standing};
use crate::math::grouping::{groups_by, set_of};
use crate::math::stats;
use crate::read::table::is_or_is_tab_of;
use crate::read::{Sheet, path};
use crate::recordings::Files;
use crate::spectrum::Origin;
use std::cmp::Reverse;

pub struct Candidate<'a> {
    pub sheet: &'a Sheet,
    pub standing: Standing,
    pub has_classes: bool,
    pub link: Link,
    /// The spectra that it may label, if not all.
    pub scope: Option<Vec<usize>>,
    /// Why it cannot be joined until the user has chosen its key.
    pub doubt: Option<String>,
}

impl Candidate<'_> {
    pub fn labels_by_name(&self) -> bool {
        self.has_classes && self.link.through.is_none()
    }

    /// It needs no other sheet to give the spectra their classes.
    pub fn stands_alone(&self) -> bool {
        let rows_found = set_of(self.link.rows_of.iter().flatten()).len();
        let is_beyond_chance = self.link.names_outright || 2 * rows_found >= self.sheet.rows.len();
        self.labels_by_name() && self.link.fits_study && is_beyond_chance
    }
}

/// Those that name most spectra come first, since the others may be joined through their columns.
pub fn candidates<'a>(files: &'a Files, labelling: &Labelling) -> Vec<Candidate<'a>> {
    let sheets = files.sheets.iter().filter(|_| labelling.sheet.as_deref() != Some(""));
    let scoped = sheets
        .map(|sheet| (sheet, scope::own_spectra(sheet, files, standing(sheet, labelling) == Standing::ChosenSheet)));
    // Sheets that lie together and are for the same spectra share one index.
    let by_place =
        groups_by(scoped.map(|(sheet, scope)| ((path::folder(&sheet.source), scope.clone()), (sheet, scope))));

    let mut candidates = Vec::new();
    for neighbours in by_place {
        let (first, scope) = &neighbours[0];
        let members = scope.clone().unwrap_or_else(|| (0..files.recordings.len()).collect());
        let origins: Vec<&Origin> = members.iter().map(|&index| &files.recordings[index].origin).collect();
        let index = Index::new(&origins, path::folder(&first.source));
        for (sheet, scope) in neighbours {
            let mut link = by_name::link(sheet, labelling, &index);
            link.rows_of = among_all(link.rows_of, &members, files.recordings.len());
            if scope.is_some() {
                link.note(
                    sheet,
                    "there are several such sheets, and each labels only the spectra of its own folder.".into(),
                );
            }
            let has_classes = !columns::class_columns(sheet, labelling).is_empty();
            candidates.push(Candidate {
                sheet,
                standing: standing(sheet, labelling),
                has_classes,
                link,
                scope,
                doubt: None,
            });
        }
    }
    let rank = |one: &Candidate| (!one.link.names_outright, Reverse(one.link.spectra()), one.standing);
    stats::sort_by(&mut candidates, |a, b| rank(a).cmp(&rank(b)));
    candidates
}

fn standing(sheet: &Sheet, labelling: &Labelling) -> Standing {
    if labelling.sheet.as_deref().is_some_and(|chosen| is_or_is_tab_of(&sheet.source, chosen)) {
        Standing::ChosenSheet
    } else if sheet.is_called_samples() {
        Standing::UsualSheet
    } else {
        Standing::OtherSheet
    }
}

/// From the rows of each of the `members` to those of every spectrum.
fn among_all(rows_of_members: Vec<Vec<usize>>, members: &[usize], spectra: usize) -> Vec<Vec<usize>> {
    let mut rows_of = vec![Vec::new(); spectra];
    for (&member, rows) in members.iter().zip(rows_of_members) {
        rows_of[member] = rows;
    }
    rows_of
}
