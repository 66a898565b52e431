//! The commands and their flags.

mod analysis;
mod classification;
mod exploration;
mod figures;
mod inputs;
mod library;
mod outputs;
mod planning;
mod preparation;
mod question;
mod simulation;
mod values;

use crate::error::SettingError;
use crate::method::{Method, MethodChoice};
use crate::validate::ValidationSettings;
pub use analysis::AnalysisFlags;
use clap::{Parser, Subcommand};
pub use classification::ClassificationFlags;
pub use exploration::ExplorationFlags;
pub use figures::FigureFlags;
pub use inputs::{InputFlags, SubjectSource};
pub use library::{Edit, LibraryCommand};
pub use outputs::OutputFlags;
pub use planning::PlanFlags;
use simulation::SimulationFlags;
use std::path::PathBuf;
use values::method_names;

/// Finds the few m/z markers that tell classes of MALDI-TOF or SELDI-TOF spectra apart. For research only.
#[derive(Parser)]
#[command(name = "peakprint", version)]
pub struct Invocation {
    #[command(subcommand)]
    pub command: Command,
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Print the time of each stage on standard error
    #[arg(long, global = true)]
    pub timings: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the spectra that can be read, with their labels and flags
    Inspect(InputFlags),
    /// Cluster the subjects and list all peaks. No classes are needed
    Explore(ExplorationFlags),
    /// Find a fingerprint, and validate it on unseen subjects
    Evaluate {
        #[command(flatten)]
        analysis: AnalysisFlags,
        #[command(flatten)]
        outputs: OutputFlags,
        /// Ask the question of each of these columns, and give one table
        #[arg(long, value_name = "A,B,C", value_delimiter = ',', help_heading = "Question")]
        #[arg(conflicts_with_all = ["class_column", "report", "save_recipe", "save_codes", "learning_curve"])]
        outcomes: Vec<String>,
    },
    /// Evaluate, and save the model fitted on all subjects
    Train {
        #[command(flatten)]
        analysis: AnalysisFlags,
        #[command(flatten)]
        outputs: OutputFlags,
        /// The model file to write
        #[arg(long, value_name = "MODEL")]
        out: PathBuf,
        /// The model's name [default: the study's]
        #[arg(long)]
        name: Option<String>,
        /// A note for whoever uses the model
        #[arg(long)]
        note: Option<String>,
    },
    /// Add labelled spectra or Biotyper libraries to a saved library
    Extend {
        /// A file written by `train --method library`
        library: PathBuf,
        #[command(flatten)]
        inputs: InputFlags,
        /// The library file to write
        #[arg(long, value_name = "MODEL")]
        out: PathBuf,
    },
    /// List, rename, remove or export the references of a library
    #[command(subcommand)]
    Library(LibraryCommand),
    /// Apply a saved model to new spectra, and score it if they have labels
    Classify(ClassificationFlags),
    /// Run several methods on the same folds
    Compare {
        #[command(flatten)]
        analysis: AnalysisFlags,
        /// The methods, separated by commas
        #[arg(long, value_delimiter = ',', value_parser = method_names(), default_values = compared_by_default())]
        methods: Vec<MethodChoice>,
        /// Write the plots into this folder
        #[arg(long, value_name = "FOLDER")]
        export: Option<PathBuf>,
        #[command(flatten)]
        figures: FigureFlags,
    },
    /// Deal the samples of the next study onto plates, or check a layout
    Plan(PlanFlags),
    /// Write a simulated study with known markers
    Simulate(SimulationFlags),
    /// Repeat an experiment from one of the papers
    #[command(subcommand)]
    Experiment(Experiment),
}

#[derive(Subcommand)]
pub enum Experiment {
    /// Conrad et al.: recovery of true peaks in DS1 and DS2
    Recovery {
        /// Simulated studies for each design and noise level
        #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..=1000))]
        draws: u32,
        #[arg(long, default_value_t = 1)]
        seed: u32,
        /// Write the plots into this folder
        #[arg(long, value_name = "FOLDER")]
        export: Option<PathBuf>,
        #[command(flatten)]
        figures: FigureFlags,
    },
    /// Pelikan and Hauskrecht: AUC after no, default and automatic preparation
    Preparation {
        #[command(flatten)]
        inputs: Box<InputFlags>,
        /// Random 70/30 splits of the subjects
        #[arg(long, default_value_t = 40, value_parser = clap::value_parser!(u32).range(1..=1000))]
        splits: u32,
        #[arg(long, default_value_t = 1)]
        seed: u32,
    },
}

/// A library is for another job.
fn compared_by_default() -> impl Iterator<Item = &'static str> {
    Method::all().filter(|method| ![Method::LIBRARY, Method::MASSES].contains(method)).map(|method| method.name)
}

impl Command {
    /// Of those commands that draw.
    pub fn figures(&self) -> Option<&FigureFlags> {
        match self {
            Self::Evaluate { outputs, .. } | Self::Train { outputs, .. } => Some(&outputs.figures),
            Self::Explore(flags) => Some(&flags.figures),
            Self::Compare { figures, .. } | Self::Experiment(Experiment::Recovery { figures, .. }) => Some(figures),
            _ => None,
        }
    }

    /// What is wrong with the call itself, whatever the files hold.
    pub fn check(&self) -> Result<(), SettingError> {
        self.figures().map_or(Ok(()), |figures| figures.print().check())?;
        match self {
            Self::Evaluate { analysis, .. } | Self::Train { analysis, .. } | Self::Compare { analysis, .. } => {
                analysis.preparation.check()?;
                analysis.settings().check()
            }
            Self::Explore(flags) => {
                flags.preparation.check()?;
                flags.preparation.settings().check()?;
                flags.clustering().check()
            }
            Self::Classify(flags) => flags.prevalence.map_or(Ok(()), ValidationSettings::check_prevalence),
            Self::Simulate(request) => request.simulation().check(),
            _ => Ok(()),
        }
    }
}
