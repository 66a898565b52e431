use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Files")]
pub struct OutputFlags {
    /// Write the HTML report
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
    /// Write the report, the tables and all plots into this folder
    #[arg(long, value_name = "FOLDER")]
    pub export: Option<PathBuf>,
    /// Replace names with codes in those files
    #[arg(long)]
    pub codes: bool,
    /// Write the key to the codes
    #[arg(long, value_name = "FILE")]
    pub save_codes: Option<PathBuf>,
    /// Save the fitted preparation, for --prepare FILE
    #[arg(long, value_name = "FILE")]
    pub save_recipe: Option<PathBuf>,
    /// Save spectra, labels, settings and results as a project for the page
    #[arg(long, value_name = "FILE")]
    pub save_project: Option<PathBuf>,
    /// Also train on fewer subjects, and give the number of subjects that a test set needs
    #[arg(long, help_heading = "Validation")]
    pub learning_curve: bool,
    #[command(flatten)]
    pub figures: super::FigureFlags,
}
