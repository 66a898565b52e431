use crate::dataset::Labelling;
use crate::pool::Upload;
use clap::Args;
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

impl InputFlags {
    pub fn labelling(&self, earlier: Labelling) -> Labelling {
        Labelling {
            sheet: self.sheet.as_deref().map(|path| Upload::of(path).source).or(earlier.sheet),
            class_column: self.class_column.clone().or(earlier.class_column),
            positive: self.positive.clone().or(earlier.positive),
            assume_profile: self.assume_profile || earlier.assume_profile,
            ..earlier
        }
    }
}
