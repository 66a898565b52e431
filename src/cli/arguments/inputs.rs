use crate::dataset::{Labelling, Rule, Source};
use crate::pool::Upload;
use clap::{Args, ValueEnum};
use std::path::PathBuf;

#[derive(Args)]
pub struct InputFlags {
    /// Files, folders and archives, or one saved project
    #[arg(required = true, value_name = "INPUT")]
    pub paths: Vec<PathBuf>,
    /// The sample sheet; a file called samples.csv is found by itself
    #[arg(long, value_name = "FILE", help_heading = "Labels")]
    pub sheet: Option<PathBuf>,
    /// The sheet's column that holds the class
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    class_column: Option<String>,
    /// Take subjects from names or folders, so that replicates stay together
    #[arg(long, value_name = "SOURCE", help_heading = "Labels")]
    pub subject_from: Option<SubjectSource>,
    /// The class that sensitivity refers to
    #[arg(long, value_name = "CLASS", help_heading = "Labels")]
    pub positive: Option<String>,
    /// Leave out a class, or a spectrum by its name (repeatable)
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    pub leave_out: Vec<String>,
    /// Keep a spectrum that a quality check left out (repeatable)
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    pub keep: Vec<String>,
    /// Analyse spectra whose spacing looks like picked peaks
    #[arg(long, help_heading = "Labels")]
    assume_profile: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SubjectSource {
    /// Whichever grouping the likeness of the spectra bears out
    Auto,
    /// The name without its last part, within its folder: p07_1 and p07_2
    Name,
    /// The folder that holds the file, or a Bruker sample's spots
    Folder,
    /// The file, where it holds several spectra
    File,
}

impl SubjectSource {
    fn rule(self) -> Option<Rule> {
        let source = match self {
            Self::Auto => return None,
            Self::Name => Source::FolderAndStem,
            Self::Folder => Source::SampleFolder,
            Self::File => Source::File,
        };
        Some(Rule::new(source, 1))
    }
}

impl InputFlags {
    pub fn labelling(&self, earlier: Labelling) -> Labelling {
        Labelling {
            sheet: self.sheet.as_deref().map(|path| Upload::of(path).source).or(earlier.sheet),
            class_column: self.class_column.clone().or(earlier.class_column),
            subject_rule: self.subject_from.and_then(SubjectSource::rule).or(earlier.subject_rule),
            positive: self.positive.clone().or(earlier.positive),
            assume_profile: self.assume_profile || earlier.assume_profile,
            ..earlier
        }
    }
}
