use clap::{Args, Subcommand};
use std::path::PathBuf;

#[derive(Subcommand)]
pub enum LibraryCommand {
    /// List the references, with the questions that they draw
    List {
        library: PathBuf,
        /// Only those whose class or origin holds this text
        #[arg(long, value_name = "TEXT")]
        search: Option<String>,
    },
    /// List the peaks of references
    Show {
        library: PathBuf,
        /// An id such as '#3', a class, or an origin
        name: String,
    },
    /// Give references another class
    Rename {
        #[command(flatten)]
        edit: Edit,
        /// Their new class
        #[arg(long, value_name = "CLASS", value_parser = clap::builder::NonEmptyStringValueParser::new())]
        to: String,
    },
    /// Take references out
    Remove(Edit),
    /// Use references in spite of their questions
    Keep(Edit),
    /// Write each reference as a peak list, with a sheet of their classes
    Export {
        library: PathBuf,
        #[arg(long, value_name = "FOLDER")]
        out: PathBuf,
    },
}

#[derive(Args)]
pub struct Edit {
    pub library: PathBuf,
    /// An id such as '#3', a class, or an origin
    #[arg(required = true, value_name = "NAME")]
    pub names: Vec<String>,
    /// The library file to write. One that it replaces is kept beside it
    #[arg(long, value_name = "LIBRARY")]
    pub out: PathBuf,
}
