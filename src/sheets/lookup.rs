//! Finds the spectra that a cell of a sample sheet means.

use super::plates::Plates;
use crate::error::{Error, Result, unreadable};
use crate::labelling::{Rule, Source};
use crate::math::grouping::set_of;
use crate::read::{ExportName, Well, WellAtEnd, bruker, path, sample_folder};
use crate::spectrum::{Format, Origin};
use crate::wording::{listed, quoted};
use std::collections::{BTreeMap, BTreeSet};
use unicode_normalization::UnicodeNormalization;

#[derive(Default)]
pub struct Match {
    pub entries: Vec<usize>,
    pub closeness: usize,
    /// The cell gives another folder than the one that they lie in.
    pub is_elsewhere: bool,
}

impl Match {
    /// It was found by its stem or its well, and not by its name.
    pub fn is_indirect(&self) -> bool {
        self.closeness == 0
    }
}

/// What a row says besides its key.
#[derive(Clone, Copy, Default)]
pub struct Whereabouts<'a> {
    /// It tells equal names and wells on several plates apart.
    pub plate: Option<(&'a Plates, &'a str)>,
    /// The key stands in a column of wells.
    pub is_well: bool,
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
    /// By their stems and wells, which a row may give in place of a name.
    indirect: BTreeMap<String, Vec<usize>>,
    /// By the wells that their names end in.
    by_last_well: BTreeMap<Well, Vec<usize>>,
    pub origins: &'a [&'a Origin],
    sheet_folder: &'a str,
}

impl<'a> Index<'a> {
    pub fn new(origins: &'a [&'a Origin], sheet_folder: &'a str) -> Self {
        let root = path::common_root(origins.iter().map(|origin| origin.source.as_str()));
        let sheet_depth = path::parts(sheet_folder).count();
        let chips = set_of(origins.iter().filter_map(|origin| Some(Well::of(origin)?.chip)));
        let mut index = Self {
            handles: BTreeMap::new(),
            indirect: BTreeMap::new(),
            by_last_well: BTreeMap::new(),
            origins,
            sheet_folder,
        };
        for (entry, origin) in origins.iter().enumerate() {
            let source = origin.source.as_str();
            for key in indirect_keys(origin, chips.len() == 1) {
                index.indirect.entry(key).or_default().push(entry);
            }
            if let Some(found) = WellAtEnd::of(&origin.name).filter(|_| Well::of(origin).is_none()) {
                index.by_last_well.entry(found.well).or_default().push(entry);
            }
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

    pub fn spectra(&self) -> usize {
        self.origins.len()
    }

    pub fn find(&self, cell: &str, row: Whereabouts) -> Result<Match> {
        let mut found = self.find_by_name(cell, row)?;
        found.entries.retain(|&entry| row.allows(entry));
        if !found.entries.is_empty() {
            return Ok(found);
        }
        let well = Well::parse(cell);
        let by_last_well = || self.by_last_well.get(&well.filter(|_| row.is_well)?);
        let at_well = well.and_then(|well| self.indirect.get(&well_key(well))).or_else(by_last_well);
        let Some(entries) = at_well.or_else(|| self.indirect.get(&loosely(path::stem(cell)))) else { return Ok(found) };
        let entries = row.on_its_plate(entries.iter().copied().filter(|&entry| row.allows(entry)).collect());
        // A well is one spot of one plate, and a stem's files lie together.
        let places = set_of(entries.iter().map(|&entry| place(self.origins[entry], at_well.is_some())));
        if places.len() > 1 {
            return Err(self.ambiguity(cell, &entries));
        }
        Ok(Match { entries, ..Match::default() })
    }

    fn ambiguity(&self, cell: &str, entries: &[usize]) -> Error {
        let sources = entries.iter().map(|&entry| self.origins[entry].source.as_str());
        let folders = set_of(sources.clone().map(path::folder));
        let (places, noun) = if folders.len() > 1 { (folders, "folders") } else { (set_of(sources), "files") };
        let root = path::common_root(places.iter().copied());
        let places: Vec<&str> = places.iter().map(|place| &place[root..]).collect();
        let advice = match Well::parse(cell) {
            Some(_) => "name each as the sheet's column “plate” does",
            None => "give its path from the sheet's folder",
        };
        unreadable!(
            "{} fits {} spectra, in {}. Add only one of those {noun}, or {advice}.",
            quoted(cell),
            entries.len(),
            listed(&places)
        )
    }

    /// A path from another computer may have any folders. A relative one must not contradict the spectrum's.
    fn find_by_name(&self, cell: &str, row: Whereabouts) -> Result<Match> {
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
                let mut handles: Vec<_> = self.handles.get(key).into_iter().flatten().filter(fits).collect();
                let mut found: Vec<usize> = handles.iter().map(|handle| handle.entry).collect();
                found.dedup();
                let are_several = |handles: &[&Handle]| handles.iter().any(|handle| handle.thing != handles[0].thing);
                if found.len() > 1 && are_several(&handles) {
                    found = row.on_its_plate(found);
                    handles.retain(|handle| found.binary_search(&handle.entry).is_ok());
                    if found.len() > 1 && are_several(&handles) && found.iter().any(|&entry| row.allows(entry)) {
                        return Err(self.ambiguity(cell, &found));
                    }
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

impl Whereabouts<'_> {
    /// A well of another plate is not the row's, even where its own plate has no spectrum there.
    fn allows(&self, entry: usize) -> bool {
        !(self.is_well && self.plate.is_some_and(|(plates, own)| plates.lies_on_another(own, entry)))
    }

    /// Those that lie there, if any do.
    fn on_its_plate(&self, entries: Vec<usize>) -> Vec<usize> {
        let Some((plates, own)) = self.plate else { return entries };
        let lies_there = |entry: &usize| plates.holds(own, *entry);
        if entries.iter().any(lies_there) { entries.into_iter().filter(lies_there).collect() } else { entries }
    }
}

/// Marked, so that it is never taken for an exact spelling.
fn fold_case(text: &str) -> String {
    format!("\0{}", text.nfc().collect::<String>().to_lowercase())
}

/// In any case and, if it is a whole number, without the zeros that a spreadsheet shows before it or pandas after it.
pub fn loosely(text: &str) -> String {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    let is_number = digits.bytes().all(|byte| byte.is_ascii_digit());
    fold_case(if is_number { digits.trim_start_matches('0') } else { text })
}

fn well_key(well: Well) -> String {
    format!("well {well}")
}

/// Where all spectra lie on one chip, a sheet need not name it.
fn indirect_keys(origin: &Origin, is_only_chip: bool) -> BTreeSet<String> {
    let stems = (0..=3).filter_map(|cuts| Rule::new(Source::Stem, cuts).label("", path::file_name(&origin.name)));
    let names = stems.chain(converted_sample(origin).map(String::from));
    let well = Well::of(origin);
    let without_chip = well.filter(|_| is_only_chip).map(|well| Well { chip: 0, ..well });
    names.map(|name| loosely(&name)).chain(well.into_iter().chain(without_chip).map(well_key)).collect()
}

/// The Bruker sample that an export was made from, by its name or by what its converter recorded.
fn converted_sample(origin: &Origin) -> Option<&str> {
    let in_name = ExportName::of(path::stem(path::file_name(&origin.source))).map(|name| name.sample);
    let recorded = || Some(path::file_name(sample_folder(bruker::original_fid(origin)?)));
    in_name.or_else(recorded).filter(|sample| !sample.is_empty() && origin.format != Format::Bruker)
}

/// Spectra of one well are runs of one spot if they have the same place.
fn place(origin: &Origin, is_well: bool) -> String {
    let folder = path::folder(&origin.source);
    match (origin.format, converted_sample(origin)) {
        _ if !is_well => folder.into(),
        (Format::Bruker, _) => sample_folder(&origin.source).into(),
        (_, Some(sample)) => format!("{folder}/{sample}"),
        (Format::Text, None) => format!("{folder}/{}", WellAtEnd::of(&origin.name).map_or("", |found| found.before)),
        (Format::Matrix, None) if Well::of(origin).is_none() => format!("{}/{}", origin.source, origin.name),
        _ => origin.source.clone(),
    }
}

fn without_extension(text: &str) -> String {
    let name = path::file_name(text);
    format!("{}{}", &text[..text.len() - name.len()], path::stem(name))
}
