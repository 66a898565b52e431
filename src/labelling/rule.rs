//! Takes a label from where a spectrum lies or what it is called.

use crate::read::{bruker, path};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

const USUAL_SEPARATORS: &str = "_-. ";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Folder,
    /// All folders down to the position.
    Path,
    NamePart,
    /// All parts of the name up to the position.
    NameStart,
    /// The name without as many of its last parts as the position says.
    Stem,
    /// The same, after the folders, for names that repeat from folder to folder.
    FolderAndStem,
    /// The path without the name's last character, as for `07a` and `07b`.
    AllButLastCharacter,
    /// The folder that holds the file or, for Bruker data, the sample's spots.
    SampleFolder,
    File,
    /// The folders and the parts of the name that the rule lists.
    Picked,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Rule {
    pub source: Source,
    /// Counts from 1, or backwards from −1.
    pub position: i32,
    /// Each of these characters separates parts of a name.
    pub separators: String,
    /// Both count from 1.
    #[serde(default)]
    pub folders: Vec<usize>,
    #[serde(default)]
    pub name_parts: Vec<usize>,
}

impl Rule {
    pub fn new(source: Source, position: i32) -> Self {
        Self { source, position, separators: USUAL_SEPARATORS.into(), folders: Vec::new(), name_parts: Vec::new() }
    }

    pub fn top_folder() -> Self {
        Self::new(Source::Folder, 1)
    }

    /// Of the column that it makes.
    pub fn heading(&self) -> String {
        let position = match self.position {
            ..0 => format!("{} from the end", self.position.unsigned_abs()),
            _ => self.position.to_string(),
        };
        match self.source {
            Source::Folder => format!("folder {position}"),
            Source::Path => format!("path to folder {position}"),
            Source::NamePart => format!("name part {position}"),
            Source::NameStart => format!("name to part {position}"),
            Source::Stem => format!("stem {position}"),
            Source::FolderAndStem => format!("folder and stem {position}"),
            Source::AllButLastCharacter => "path less a character".into(),
            Source::SampleFolder => "sample folder".into(),
            Source::File => "source file".into(),
            Source::Picked => {
                let folders = self.folders.iter().map(|position| format!("folder {position}"));
                let parts = self.name_parts.iter().map(|position| format!("name part {position}"));
                folders.chain(parts).collect::<Vec<_>>().join(" and ")
            }
        }
    }

    /// `relative` is the spectrum's path within the study.
    pub fn label(&self, relative: &str, name: &str) -> Option<String> {
        let label = match self.source {
            Source::Folder => self.up_to_position(&folders(relative))?.last()?.to_string(),
            Source::Path => self.up_to_position(&folders(relative))?.join("/"),
            Source::NamePart => self.up_to_position(&self.parts(name))?.last()?.to_string(),
            Source::NameStart => self.up_to_position(&self.parts(name))?.join("_"),
            Source::Stem => self.stem(name).into(),
            Source::FolderAndStem => beside(relative, self.stem(name)),
            Source::AllButLastCharacter => beside(relative, &name[..name.char_indices().next_back()?.0]),
            Source::SampleFolder => bruker::sample_folder(relative).into(),
            Source::File => relative.into(),
            Source::Picked => {
                [picked(&folders(relative), &self.folders)?, picked(&self.parts(name), &self.name_parts)?]
                    .concat()
                    .join("_")
            }
        };
        Some(label.nfc().collect()).filter(|label: &String| !label.is_empty())
    }

    fn parts<'a>(&self, name: &'a str) -> Vec<&'a str> {
        name.split(|letter| self.separators.contains(letter)).filter(|part| !part.is_empty()).collect()
    }

    fn up_to_position<'a>(&self, parts: &'a [&'a str]) -> Option<&'a [&'a str]> {
        let distance = self.position.unsigned_abs() as usize;
        let index = if self.position < 0 { parts.len().checked_sub(distance)? } else { distance.checked_sub(1)? };
        parts.get(..=index)
    }

    fn stem<'a>(&self, name: &'a str) -> &'a str {
        let cuts = (self.position.unsigned_abs() as usize).min(name.len());
        (0..cuts).fold(name, |stem, _| self.without_last_part(stem))
    }

    /// A part also ends where letters follow digits, as in `p07r2`. A name of one part stays whole.
    fn without_last_part<'a>(&self, name: &'a str) -> &'a str {
        let is_separator = |letter: char| letter == '(' || self.separators.contains(letter);
        let mut cut = name.len();
        for (previous, (index, letter)) in name.chars().zip(name.char_indices().skip(1)) {
            if is_separator(letter) || (previous.is_ascii_digit() && letter.is_alphabetic()) {
                cut = index;
            }
        }
        name[..cut].trim_end_matches(is_separator)
    }
}

fn folders(relative: &str) -> Vec<&str> {
    path::parts(path::folder(relative)).map(path::without_archive_ending).collect()
}

fn picked<'a>(parts: &[&'a str], positions: &[usize]) -> Option<Vec<&'a str>> {
    positions.iter().map(|position| parts.get(position.checked_sub(1)?).copied()).collect()
}

/// `name` in the folder of the file.
fn beside(relative: &str, name: &str) -> String {
    let mut parts = folders(relative);
    parts.push(name);
    parts.join("/")
}

#[cfg(test)]
mod tests {
    use super::{Rule, Source};

    #[test]
    fn a_stem_drops_the_usual_marks_of_a_replicate() {
        for name in ["p07_2", "p07-rep2", "p07 (2)", "p07b", "p07r2", "p07.2", "p07"] {
            assert_eq!(Rule::new(Source::Stem, 1).label("", name).as_deref(), Some("p07"), "{name}");
        }
    }
}
