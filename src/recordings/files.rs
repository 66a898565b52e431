//! Everything that was read for a study. Adding to it gives a new value, which shares the spectra of the old one.

use super::recording::Recording;
use super::sketch::Sketches;
use super::source_file::{Checksum, SourceFile};
use crate::error::Result;
use crate::math::stats::sort_by;
use crate::pool::{Pool, Upload};
use crate::read::table::{TableOptions, TableReading};
use crate::read::{self, Input, Piece, Problem, Reader, Severity, Sheet, path};
use crate::spectrum::Format;
use crate::wording::quoted;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Default)]
pub struct Files {
    /// In an order that does not depend on the order of the files.
    pub recordings: Vec<Arc<Recording>>,
    pub sheets: Vec<Sheet>,
    pub problems: Vec<Problem>,
    /// How each table of many samples was read.
    pub readings: Vec<TableReading>,
    /// Tables among the recordings that become these sheets once other spectra arrive.
    pub undecided: Vec<Sheet>,
    pub sources: Vec<Arc<SourceFile>>,
    /// The m/z of the true markers, if the study is simulated.
    pub planted_markers: Option<Vec<f64>>,
    pub sketches: OnceLock<Sketches>,
}

/// What one drop brings.
struct Arrival {
    recordings: Vec<Recording>,
    sheets: Vec<Sheet>,
    problems: Vec<Problem>,
    readings: Vec<TableReading>,
}

impl Files {
    /// These files and the uploads. Real spectra replace a simulated example, which would otherwise mix with them.
    pub async fn with_uploads(
        &self,
        pool: &Pool,
        uploads: Vec<Upload>,
        tables: &TableOptions,
        room: u64,
    ) -> Result<Self> {
        let pieces = pool.read(&uploads, tables, room).await?;
        let has_spectra = !self.recordings.is_empty() && !self.holds_only_sheets_for(&pieces);
        let input = read::assemble(pieces, has_spectra);
        let replaces_example = self.is_simulated() && !input.spectra.is_empty();
        let mut files = if replaces_example { Self::default().with(input) } else { self.with(input) };
        let used = uploads.into_iter().filter(|upload| Reader::wants(&upload.source()));
        files.sources.extend(used.map(|upload| Arc::new(SourceFile::new(upload))));
        Ok(files)
    }

    /// With the table that `options` name read anew.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub async fn with_table_read_again(&self, pool: &Pool, options: &TableOptions, room: u64) -> Result<Self> {
        use crate::error::{Error, StudyError};
        use crate::read::table::is_or_is_tab_of;
        let tables: BTreeSet<&str> = options.tables().collect();
        let mut uploads = BTreeMap::new();
        for &table in &tables {
            let holds_table =
                |upload: &&Upload| is_or_is_tab_of(table, &upload.source()) || path::is_within(table, &upload.source());
            let upload = self.sources.iter().filter_map(|source| source.upload()).rfind(holds_table);
            let upload = upload.ok_or_else(|| Error::from(StudyError::FileNotAtHand).in_file(table))?;
            uploads.insert(upload.source(), upload.clone());
        }
        let uploads: Vec<Upload> = uploads.into_values().collect();
        let mut input = read::assemble(pool.read(&uploads, options, room).await?, false);
        let is_named = |source: &String| tables.contains(source.as_str());
        input.spectra.retain(|spectrum| is_named(&spectrum.origin.source));
        input.sheets.retain(|sheet| is_named(&sheet.source));
        input.problems.retain(|problem| is_named(&problem.source));
        input.readings.retain(|reading| is_named(&reading.source));
        input.undecided.clear();
        let mut others = self.clone();
        others.recordings.retain(|recording| !is_named(&recording.origin.source));
        Ok(others.with(input))
    }

    pub fn with(&self, Input { spectra, sheets, problems, readings, undecided }: Input) -> Self {
        let brings_others =
            spectra.iter().any(|one| self.undecided.iter().all(|table| table.source != one.origin.source));
        if brings_others && !self.undecided.is_empty() {
            return self.with_undecided_as_sheets().with(Input { spectra, sheets, problems, readings, undecided });
        }
        let recordings = spectra.into_iter().map(Recording::new).collect();
        let mut arrival = Arrival { recordings, sheets, problems, readings };
        self.keep_apart(&mut arrival);
        self.note_replaced_sheets(&mut arrival);

        let mut files = Self { sketches: OnceLock::new(), ..self.clone() };
        let read_again = arrival.sources();
        files.problems.retain(|problem| !read_again.contains(problem.source.as_str()));
        files.sheets.retain(|sheet| !read_again.contains(sheet.source.as_str()));
        files.readings.retain(|reading| !read_again.contains(reading.source.as_str()));
        files.undecided.retain(|table| !read_again.contains(table.source.as_str()));
        files.undecided.extend(undecided);
        files.readings.extend(arrival.readings);
        sort_by(&mut files.readings, |a, b| a.source.cmp(&b.source));
        files.problems.extend(arrival.problems);
        files.sheets.extend(arrival.sheets);
        sort_by(&mut files.sheets, |a, b| a.source.cmp(&b.source));
        files.add_recordings(arrival.recordings);
        files
    }

    /// Whether all that was taken for spectra so far may rather label a table that arrives now.
    fn holds_only_sheets_for(&self, pieces: &[Piece]) -> bool {
        let labels =
            |table: &Sheet| self.undecided.iter().all(|sheet| sheet.could_label_table_of(table.headings.len()));
        let is_labelled = |piece: &Piece| matches!(piece, Piece::SheetOrTable(table, _) if labels(table));
        !self.undecided.is_empty() && pieces.iter().any(is_labelled)
    }

    /// As they would have been read had they come with the spectra, so that the order of dropping does not matter.
    fn with_undecided_as_sheets(&self) -> Self {
        let mut files = self.clone();
        for sheet in std::mem::take(&mut files.undecided) {
            files.recordings.retain(|recording| recording.origin.source != sheet.source);
            files.readings.retain(|reading| reading.source != sheet.source);
            files.problems.retain(|problem| problem.source != sheet.source);
            files.sheets.push(sheet);
        }
        files
    }

    fn hashes_by_key(&self) -> BTreeMap<String, u64> {
        self.recordings.iter().map(|recording| (recording.origin.key(), recording.summary.hash)).collect()
    }

    /// Names repeat from plate to plate. Files that clash with loaded ones get a folder, so that each keeps its sheet.
    fn keep_apart(&self, arrival: &mut Arrival) {
        let known = self.hashes_by_key();
        let Some(first_clash) = arrival.recordings.iter().find(|new| clashes(new, &known)) else { return };
        let folder = self.unused_folder();
        let message = format!(
            "other data of this name were loaded already. Both are kept, with the new files in the folder {}.",
            quoted(&folder)
        );
        arrival.problems.push(Problem::new(Severity::Note, &first_clash.origin.source, message));
        arrival.move_into(&folder);
    }

    fn unused_folder(&self) -> String {
        let mut candidates = (2..usize::MAX).map(|turn| format!("added {turn}"));
        let unused = candidates
            .find(|folder| !self.recordings.iter().any(|known| path::is_within(&known.origin.source, folder)));
        unused.unwrap_or_default()
    }

    fn note_replaced_sheets(&self, arrival: &mut Arrival) {
        for new in &arrival.sheets {
            if self.sheets.iter().any(|old| old.source == new.source && old != new) {
                let message = "it replaces the earlier sheet of this name.";
                arrival.problems.push(Problem::new(Severity::Note, &new.source, message));
            }
        }
    }

    /// A spectrum that is loaded already is not added twice.
    fn add_recordings(&mut self, recordings: Vec<Recording>) {
        let mut known = self.hashes_by_key();
        for mut recording in recordings {
            let source = recording.origin.source.clone();
            let mut copy = 1;
            while clashes(&recording, &known) {
                copy += 1;
                recording.origin.source = format!("{source} ({copy})");
            }
            if known.insert(recording.origin.key(), recording.summary.hash).is_some() {
                continue;
            }
            if copy > 1 && recording.origin.index == 0 {
                let message = "another file of this name is loaded already, and both are kept. Leave out the one you do not want.";
                self.problems.push(Problem::new(Severity::Note, &recording.origin.source, message));
            }
            self.recordings.push(Arc::new(recording));
        }
        sort_by(&mut self.recordings, |a, b| sort_key(a).cmp(&sort_key(b)));
    }

    pub fn is_simulated(&self) -> bool {
        self.planted_markers.is_some()
    }

    pub fn sketches(&self) -> &Sketches {
        self.sketches.get_or_init(|| Sketches::of(&self.recordings))
    }

    /// The folders that all spectra lie in. Exports leave them out.
    pub fn root(&self) -> &str {
        let length = path::common_root(self.recordings.iter().map(|recording| recording.origin.source.as_str()));
        self.recordings.first().map_or("", |first| &first.origin.source[..length])
    }

    /// That of the folder or archive that holds all spectra and sheets, or else of the one file.
    pub fn name(&self) -> String {
        if self.is_simulated() {
            return "Simulated example".into();
        }
        let spectra = self.recordings.iter().map(|recording| recording.origin.source.as_str());
        let first = spectra.clone().next().unwrap_or_default();
        let shared = path::common_root(spectra.clone().chain(self.sheets.iter().map(|sheet| sheet.source.as_str())));
        let folder = telling_folder(&first[..shared]).or(telling_folder(self.root()));
        let only_file = spectra.clone().all(|source| source == first).then(|| path::stem(path::file_name(first)));
        // A table called matrix.csv or data.csv says less than its folder does.
        let telling_file = only_file.filter(|name| !["", "matrix", "table", "data", "fid"].contains(name));
        telling_file.or(folder.map(path::without_archive_ending)).unwrap_or("Study").into()
    }

    /// The memory that their spectra take. What they share counts once.
    pub fn bytes_of_all<'a>(all: impl IntoIterator<Item = &'a Self>) -> u64 {
        let mut counted = BTreeSet::new();
        let mut axes = BTreeSet::new();
        let mut bytes = 0;
        for recording in all.into_iter().flat_map(|files| &files.recordings) {
            if counted.insert(Arc::as_ptr(recording).addr()) {
                let bytes_each = if axes.insert(recording.signal.axis_id()) { 12 } else { 4 };
                bytes += bytes_each * recording.signal.values().len() as u64;
            }
        }
        bytes
    }

    /// In order of their paths, which are relative to the study.
    pub async fn checksums(&self, pool: &Pool) -> Result<Vec<Checksum>> {
        let mut distinct = BTreeSet::new();
        for (done, source) in self.sources.iter().enumerate() {
            pool.step("Computing checksums", done + 1, self.sources.len()).await?;
            let Checksum { file, sha256 } = source.checksum();
            distinct.insert((file.as_str(), sha256));
        }
        let root = path::common_root(distinct.iter().map(|(file, _)| *file));
        Ok(distinct
            .iter()
            .map(|&(file, sha256)| Checksum { file: file[root..].into(), sha256: sha256.clone() })
            .collect())
    }
}

impl Arrival {
    fn sources(&self) -> BTreeSet<&str> {
        let spectra = self.recordings.iter().map(|recording| recording.origin.source.as_str());
        let sheets = self.sheets.iter().map(|sheet| sheet.source.as_str());
        let problems = self.problems.iter().map(|problem| problem.source.as_str());
        spectra.chain(sheets).chain(problems).collect()
    }

    fn move_into(&mut self, folder: &str) {
        let spectra = self.recordings.iter_mut().map(|recording| &mut recording.origin.source);
        let sheets = self.sheets.iter_mut().map(|sheet| &mut sheet.source);
        let problems = self.problems.iter_mut().map(|problem| &mut problem.source);
        let readings =
            self.readings.iter_mut().flat_map(|reading| reading.options.alike.iter_mut().chain([&mut reading.source]));
        for source in spectra.chain(sheets).chain(problems).chain(readings) {
            *source = format!("{folder}/{source}");
        }
    }
}

/// True if other data go by the same key.
fn clashes(recording: &Recording, hashes_by_key: &BTreeMap<String, u64>) -> bool {
    hashes_by_key.get(&recording.origin.key()).is_some_and(|&hash| hash != recording.summary.hash)
}

/// The samples of a table go by name, so that the order of its rows does not matter.
fn sort_key(Recording { origin, .. }: &Recording) -> (&str, &str, usize) {
    let row_name = if origin.format == Format::Matrix { origin.name.as_str() } else { "" };
    (&origin.source, row_name, origin.index)
}

fn telling_folder(folders: &str) -> Option<&str> {
    path::parts(folders).rev().find(|folder| !path::is_named_by_instrument(folder))
}
