use super::question::QuestionFlags;
use crate::labelling::{Labelling, Rule, Source};
use crate::pool::Upload;
use crate::read::table::{Layout, Missing, TableOptions, Use};
use crate::recordings::MeasurementKind;
use crate::samples::{Answer, Nature};
use clap::{Args, ValueEnum};
use serde::de::DeserializeOwned;
use std::path::PathBuf;

#[derive(Args)]
pub struct InputFlags {
    /// Files, folders and archives, or one saved project
    #[arg(required = true, value_name = "INPUT")]
    pub paths: Vec<PathBuf>,
    /// The sample sheet; a file called samples.csv is found by itself, and other sheets among the inputs are joined
    #[arg(long, value_name = "FILE", help_heading = "Labels")]
    pub sheet: Option<PathBuf>,
    /// The column of the sheet or table that holds the class
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    class_column: Option<String>,
    /// The column that names each spectrum or sample
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    file_column: Option<String>,
    /// The column that says whose sample it is
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    subject_column: Option<String>,
    /// The column that holds the batch
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    batch_column: Option<String>,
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
    #[command(flatten)]
    pub question: QuestionFlags,
    /// Treat what looks like picked peaks, or is declared so, as profiles
    #[arg(long, help_heading = "Reading")]
    assume_profile: bool,
    /// Which kind of a mix to analyse, or what to read the values as: profiles, reflector-profiles, peak-lists or table-rows
    #[arg(long, value_parser = word::<MeasurementKind>, help_heading = "Reading")]
    kind: Option<MeasurementKind>,
    /// Where a table's samples are: rows, columns, pairs (of columns) or long (a row for each point); or spectrum
    #[arg(long, value_parser = word::<Layout>, help_heading = "Reading")]
    layout: Option<Layout>,
    /// What a missing cell means: zero, drop-column (its m/z or feature) or drop-row (its sample; the default)
    #[arg(long, value_parser = word::<Missing>, help_heading = "Reading")]
    missing: Option<Missing>,
    /// Use a table's column or heading row as mz, intensity, sample, class, subject, batch, condition or not-used, which serves sheets too (repeatable)
    #[arg(long, value_name = "NAME=USE", value_parser = heading_and_use, help_heading = "Reading")]
    column: Vec<(String, Use)>,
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

/// A value as JSON spells it. The error lists them all.
fn word<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    serde_json::from_value(text.into()).map_err(|cause| cause.to_string().replace("variant", "value"))
}

fn heading_and_use(text: &str) -> Result<(String, Use), String> {
    let (heading, role) = text.rsplit_once('=').ok_or("give a heading and its use, as in age=not-used")?;
    Ok((heading.into(), word(role)?))
}

impl InputFlags {
    /// The sheet's path without the ` [tab]` that may follow it.
    pub fn sheet_file(&self) -> Option<PathBuf> {
        let sheet = self.sheet.as_ref()?;
        let workbook =
            sheet.to_str().and_then(|text| text.strip_suffix(']')?.rsplit_once(" [")).filter(|_| !sheet.exists());
        Some(workbook.map_or(sheet.clone(), |(file, _)| file.into()))
    }

    pub fn table_options(&self, mut options: TableOptions) -> TableOptions {
        let named = [
            (&self.file_column, Use::Sample),
            (&self.class_column, Use::Class),
            (&self.subject_column, Use::Subject),
            (&self.batch_column, Use::Batch),
        ];
        let named = named.into_iter().filter_map(|(heading, role)| Some((heading.clone()?, role)));
        for (heading, role) in named.chain(self.column.iter().cloned()) {
            options.set_use(heading, role);
        }
        let sheet = self.sheet_file().map(|path| Upload::of(&path).source);
        options.about_samples.extend(self.question.columns().cloned());
        TableOptions { layout: self.layout, missing: self.missing, sheet, ..options }
    }

    pub fn labelling(&self, earlier: Labelling) -> Labelling {
        let unused = self.column.iter().filter(|(_, role)| *role == Use::NotUsed).map(|(heading, _)| heading.clone());
        let conditions = self.column.iter().filter(|(_, role)| *role == Use::Condition);
        let conditions =
            conditions.map(|(column, _)| Answer { column: column.clone(), nature: Nature::Condition, outcome: None });
        let answers = earlier.answers.into_iter().chain(conditions).chain(self.question.answers()).collect();
        let mut question = earlier.question;
        if self.class_column.is_some() && self.class_column != earlier.class_column {
            // A project's merges and cut belong to its own outcome.
            question.classes = Default::default();
        }
        Labelling {
            question: self.question.question(question),
            answers,
            date_order: self.question.date_order.or(earlier.date_order),
            unused_columns: earlier.unused_columns.into_iter().chain(unused).collect(),
            sheet: self.sheet.as_deref().map(|path| Upload::of(path).source).or(earlier.sheet),
            class_column: self.class_column.clone().or(earlier.class_column),
            file_column: self.file_column.clone().or(earlier.file_column),
            subject_column: self.subject_column.clone().or(earlier.subject_column),
            batch_column: self.batch_column.clone().or(earlier.batch_column),
            kind: self.kind.or(earlier.kind),
            subject_rule: self.subject_from.and_then(SubjectSource::rule).or(earlier.subject_rule),
            positive: self.positive.clone().or(earlier.positive),
            assume_profile: self.assume_profile || earlier.assume_profile,
            ..earlier
        }
    }
}
