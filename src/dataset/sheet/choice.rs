//! The tables of labels that were read, each with its standing and the spectra that it names.

use super::link::Link;
use super::lookup::Index;
use super::{by_name, columns};
use crate::dataset::draft::Standing;
use crate::dataset::files::Files;
use crate::dataset::labelling::Labelling;
use crate::math::grouping::{groups_by, set_of};
use crate::math::stats;
use crate::read::table::is_or_is_tab_of;
use crate::read::{Sheet, path};
use crate::spectrum::Origin;
use std::cmp::Reverse;

pub struct Candidate<'a> {
    pub sheet: &'a Sheet,
    pub standing: Standing,
    pub has_classes: bool,
    pub link: Link,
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
    let mut sheets = Vec::new();
    for sheet in files.sheets.iter().filter(|_| labelling.sheet.as_deref() != Some("")) {
        let standing = standing(sheet, labelling);
        sheets.push(((path::folder(&sheet.source), standing), (sheet, standing)));
    }
    let usual = sheets.iter().filter(|(place, _)| place.1 == Standing::UsualSheet);
    let usual_folders = Vec::from_iter(set_of(usual.map(|(place, _)| place.0)));

    let mut candidates = Vec::new();
    for neighbours in groups_by(sheets) {
        let (first, standing) = neighbours[0];
        let folder = path::folder(&first.source);
        let own = own_spectra(files, folder, &usual_folders).filter(|_| standing == Standing::UsualSheet);
        let members = own.clone().unwrap_or_else(|| (0..files.recordings.len()).collect());
        let origins: Vec<&Origin> = members.iter().map(|&index| &files.recordings[index].origin).collect();
        let index = Index::new(&origins, folder);
        for (sheet, standing) in neighbours {
            let mut link = by_name::link(sheet, labelling, &index);
            let of_members = std::mem::replace(&mut link.rows_of, vec![Vec::new(); files.recordings.len()]);
            for (&member, rows) in members.iter().zip(of_members) {
                link.rows_of[member] = rows;
            }
            if own.is_some() {
                let message =
                    "there are several sheets of this name, and each labels only the spectra that came with it.";
                link.note(sheet, message.into());
            }
            let has_classes = !columns::class_columns(sheet, labelling).is_empty();
            candidates.push(Candidate { sheet, standing, has_classes, link });
        }
    }
    let rank = |one: &Candidate| (!one.link.names_outright, Reverse(one.link.spectra()), one.standing);
    stats::sort_by(&mut candidates, |a, b| rank(a).cmp(&rank(b)));
    candidates
}

fn standing(sheet: &Sheet, labelling: &Labelling) -> Standing {
    let file = path::file_name(&sheet.source);
    let without_tab = file.split(" [").next().unwrap_or(file);
    if labelling.sheet.as_deref().is_some_and(|chosen| is_or_is_tab_of(&sheet.source, chosen)) {
        Standing::ChosenSheet
    } else if path::stem(without_tab).eq_ignore_ascii_case("samples") {
        Standing::UsualSheet
    } else {
        Standing::OtherSheet
    }
}

/// Where several `folders` have a sheet called `samples`, each spectrum belongs to the nearest above it.
fn own_spectra(files: &Files, folder: &str, folders: &[&str]) -> Option<Vec<usize>> {
    let is_own = |index: &usize| {
        let source = &files.recordings[*index].origin.source;
        let above = folders.iter().filter(|folder| path::is_within(source, folder));
        above.max_by_key(|folder| folder.len()) == Some(&folder)
    };
    let own: Vec<usize> = (0..files.recordings.len()).filter(is_own).collect();
    (folders.len() > 1 && !own.is_empty()).then_some(own)
}
