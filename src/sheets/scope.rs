//! Sheets that are each for a part of the study. Their wells and their patients' numbers may repeat from part to part.

use crate::read::{Sheet, path};
use crate::recordings::Files;

/// The rising positions of the spectra that a sheet may label. `None` if it is for all.
pub fn own_spectra(sheet: &Sheet, files: &Files, is_chosen: bool) -> Option<Vec<usize>> {
    let other_tabs = files.sheets.iter().filter(|other| other.name_without_tab() == sheet.name_without_tab());
    let mut other_tabs = other_tabs.filter(|other| other.source != sheet.source);
    let by_tab = in_folder_of_its_tab(sheet, files);
    let by_tab = by_tab.filter(|_| other_tabs.any(|other| in_folder_of_its_tab(other, files).is_some()));
    by_tab.or_else(|| in_its_folder(sheet, files).filter(|_| !is_chosen))
}

/// Where several folders have a sheet of one name, each spectrum belongs to the nearest above it.
fn in_its_folder(sheet: &Sheet, files: &Files) -> Option<Vec<usize>> {
    let folder = path::folder(&sheet.source);
    let namesakes =
        files.sheets.iter().filter(|other| other.name_without_tab().eq_ignore_ascii_case(sheet.name_without_tab()));
    let folders: Vec<&str> = namesakes.map(|other| path::folder(&other.source)).collect();
    folders.iter().find(|other| **other != folder)?;
    those_where(files, &|source| {
        let above = folders.iter().filter(|folder| path::is_within(source, folder));
        above.max_by_key(|folder| folder.len()) == Some(&folder)
    })
}

/// A workbook may have a tab for each plate, called as the plate's folder is.
fn in_folder_of_its_tab(sheet: &Sheet, files: &Files) -> Option<Vec<usize>> {
    let (_, tab) = sheet.source.strip_suffix(']')?.rsplit_once(" [")?;
    let root = files.root().len();
    those_where(files, &|source| path::parts(path::folder(&source[root..])).any(|part| part.eq_ignore_ascii_case(tab)))
}

fn those_where(files: &Files, is_own: &dyn Fn(&str) -> bool) -> Option<Vec<usize>> {
    let own = (0..files.recordings.len()).filter(|&index| is_own(&files.recordings[index].origin.source));
    Some(own.collect::<Vec<_>>()).filter(|own| !own.is_empty())
}
