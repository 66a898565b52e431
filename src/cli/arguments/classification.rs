use super::inputs::InputFlags;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct ClassificationFlags {
    /// A file written by `train` or saved in the page
    pub model: PathBuf,
    #[command(flatten)]
    pub inputs: InputFlags,
    /// Join spectra that are named as replicates were in training, even if they are not as alike
    #[arg(long, conflicts_with = "subject_from", help_heading = "Labels")]
    pub join_replicates: bool,
    /// How common the positive class is among such subjects, for the predictive values
    #[arg(long, value_name = "SHARE")]
    pub prevalence: Option<f64>,
    /// Write calls.csv, predictions.csv and the run's report into this folder
    #[arg(long, value_name = "FOLDER")]
    pub export: Option<PathBuf>,
    /// Write the run's printable report
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
    /// Replace names with codes in those files
    #[arg(long)]
    pub codes: bool,
}
