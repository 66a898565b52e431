//! Finds the spectra that a cell of a sample sheet means.

use crate::error::{Result, fail};
use crate::read::{path, sample_folder};
use crate::spectrum::{Format, Origin};
use crate::wording::quoted;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Match {
    pub entries: Vec<usize>,
    pub closeness: usize,
    /// The cell gives another folder than the one that they lie in.
    pub is_elsewhere: bool,
}

/// A way to refer to a spectrum. Spectra with the same `thing` are one file, folder or sample.
struct Handle {
    entry: usize,
    thing: String,
    /// It spells out the whole path within the study, so a longer path that ends in it means the same.
    is_whole: bool,
    /// It leaves out a folder that lies below the sheet's, and that a row should therefore name.
    omits_folder: bool,
}

pub struct Index<'a> {
    /// By every ending of every path and name that the spectra go by.
    handles: BTreeMap<String, Vec<Handle>>,
    sheet_folder: &'a str,
}

impl<'a> Index<'a> {
    pub fn new(origins: &[&Origin], sheet_folder: &'a str) -> Self {
        let root = path::common_root(origins.iter().map(|origin| origin.source.as_str()));
        let sheet_depth = path::parts(sheet_folder).count();
        let mut index = Self { handles: BTreeMap::new(), sheet_folder };
        for (entry, origin) in origins.iter().enumerate() {
            let source = origin.source.as_str();
            let mut add = |text: &str, thing: &str, outside: usize| {
                let parts: Vec<&str> = path::parts(text).collect();
                for start in 0..parts.len() {
                    let ending = parts[start..].join("/");
                    let omits_folder = start > sheet_depth
                        && path::is_within(text, sheet_folder)
                        && path::without_archive_ending(parts[start - 1]) == parts[start - 1];
                    for key in [fold_case(&ending), ending] {
                        index.handles.entry(key).or_default().push(Handle {
                            entry,
                            thing: thing.into(),
                            is_whole: start <= outside,
                            omits_folder,
                        });
                    }
                }
            };
            let outside = path::parts(&source[..root]).count();
            let is_sample_name =
                origin.format == Format::Matrix || (origin.format == Format::Bruker && !origin.aliases.is_empty());
            if origin.format != Format::Matrix {
                add(source, source, outside);
                add(&without_extension(source), source, outside);
            }
            if origin.format == Format::Bruker {
                let folders = std::iter::successors(Some(path::folder(source)), |folder| Some(path::folder(folder)));
                let in_sample = |folder: &&str| !folder.is_empty() && folder.len() >= sample_folder(source).len();
                folders.take_while(in_sample).for_each(|folder| add(folder, folder, outside));
            }
            if origin.format != Format::Bruker || is_sample_name {
                let is_file_name = origin.name == path::stem(path::file_name(source));
                for name in origin.aliases.iter().chain((is_sample_name || !is_file_name).then_some(&origin.name)) {
                    add(name, if is_sample_name { name } else { source }, 0);
                }
            }
        }
        index
    }

    /// A path from another computer may have any folders. A relative one must not contradict the spectrum's.
    pub fn find(&self, cell: &str) -> Result<Match> {
        let is_absolute = cell.starts_with(['/', '\\', '~']) || cell.get(1..2) == Some(":");
        let mut beside_sheet: Vec<&str> = path::parts(self.sheet_folder).collect();
        for part in path::parts(cell) {
            if part == ".." {
                beside_sheet.pop();
            } else {
                beside_sheet.push(part);
            }
        }
        let parts: Vec<&str> = path::parts(cell).filter(|part| *part != "..").collect();
        let endings = (0..parts.len()).map(|start| (&parts[start..], start > 0));
        for (ending, is_cut) in [(&beside_sheet[..], false)].into_iter().chain(endings) {
            let (exact, bare) = (ending.join("/"), without_extension(&ending.join("/")));
            for (looseness, key) in
                [exact.clone(), fold_case(&exact), bare.clone(), fold_case(&bare)].iter().enumerate()
            {
                let fits = |handle: &&Handle| !is_cut || (handle.is_whole && (is_absolute || !handle.omits_folder));
                let handles: Vec<_> = self.handles.get(key).into_iter().flatten().filter(fits).collect();
                let mut found: Vec<usize> = handles.iter().map(|handle| handle.entry).collect();
                found.dedup();
                if found.len() > 1 && handles.iter().any(|handle| handle.thing != handles[0].thing) {
                    fail!("{} fits {} spectra. Give its path from the sheet's folder.", quoted(cell), found.len());
                }
                if !found.is_empty() {
                    let is_elsewhere = is_cut && handles[0].omits_folder;
                    return Ok(Match { entries: found, closeness: 4 * ending.len() + 3 - looseness, is_elsewhere });
                }
            }
        }
        Ok(Match::default())
    }
}

/// Marked, so that it is never taken for an exact spelling.
fn fold_case(text: &str) -> String {
    format!("\0{}", text.to_lowercase())
}

fn without_extension(text: &str) -> String {
    let name = path::file_name(text);
    format!("{}{}", &text[..text.len() - name.len()], path::stem(name))
}
