use crate::plan::{PlanSettings, WantedTest};
use clap::{ArgGroup, Args};
use std::path::PathBuf;

const OF_DEALING: [&str; 11] =
    ["counts", "plate", "plates", "replicates", "calibrants", "blanks", "pools", "mask", "own_names", "seed", "out"];

#[derive(Args)]
#[command(group(ArgGroup::new("what").required(true).args(["sheets", "counts", "test_set"])))]
pub struct PlanFlags {
    /// A sheet with a row for each sample
    #[arg(value_name = "SHEET")]
    pub sheets: Vec<PathBuf>,
    /// In place of a sheet, such as case=40,control=40
    #[arg(long, value_name = "CLASS=N,CLASS=N")]
    counts: Option<String>,
    /// The sheet is a layout already: only check it
    #[arg(long, conflicts_with_all = OF_DEALING)]
    check: bool,
    /// Write the layout, which is the later study's sample sheet
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Write the bench sheet, as HTML
    #[arg(long, value_name = "FILE")]
    pub bench: Option<PathBuf>,
    /// The spots of a plate: 48, 96, 384 or 1536
    #[arg(long, value_name = "WELLS", default_value_t = 96, help_heading = "Plates")]
    plate: usize,
    /// The number of plates [default: the fewest]
    #[arg(long, value_name = "N", help_heading = "Plates")]
    plates: Option<usize>,
    /// Spots for each row of the sheet
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Plates")]
    replicates: usize,
    /// Spots for a calibrant, on each plate
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Plates")]
    calibrants: usize,
    /// Spots for matrix alone, on each plate
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Plates")]
    blanks: usize,
    /// Spots for a pooled control, on each plate
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Plates")]
    pools: usize,
    /// Spots that stay empty on every plate, such as A1,B2-C4,H,12,edge
    #[arg(long, value_name = "SPOTS", help_heading = "Plates")]
    mask: Option<String>,
    #[arg(long, default_value_t = 1, help_heading = "Plates")]
    seed: u32,
    /// Spread these columns evenly too
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = "Columns")]
    balance: Vec<String>,
    /// The column of classes; '' for none
    #[arg(long, value_name = "NAME", help_heading = "Columns")]
    class_column: Option<String>,
    /// The column of subjects; '' for none
    #[arg(long, value_name = "NAME", help_heading = "Columns")]
    subject_column: Option<String>,
    /// The column of matched subjects, who stay on one plate; '' for none
    #[arg(long, value_name = "NAME", help_heading = "Columns")]
    pair_column: Option<String>,
    /// Put the samples' names on the bench sheet, in place of codes
    #[arg(long, help_heading = "Columns")]
    own_names: bool,
    /// Give the subjects that a test set needs, for this expected sensitivity and specificity, such as 0.9,0.8
    #[arg(long, value_name = "SHARE,SHARE", value_parser = two_shares, help_heading = "A test set")]
    #[arg(conflicts_with_all = OF_DEALING, conflicts_with_all = ["check", "bench", "balance", "class_column", "subject_column", "pair_column"])]
    test_set: Option<[f64; 2]>,
    /// Half the width of the wanted 95% intervals [default: 0.05]
    #[arg(long, value_name = "SHARE", conflicts_with_all = ["sheets", "counts"], help_heading = "A test set")]
    margin: Option<f64>,
}

fn two_shares(text: &str) -> Result<[f64; 2], &'static str> {
    let shares = text.split_once(',').and_then(|(first, second)| Some([first.parse().ok()?, second.parse().ok()?]));
    shares.ok_or("give a sensitivity and a specificity, such as 0.9,0.8")
}

impl PlanFlags {
    pub fn wanted_test(&self) -> Option<WantedTest> {
        let [sensitivity, specificity] = self.test_set?;
        Some(WantedTest { sensitivity, specificity, margin: self.margin.unwrap_or(WantedTest::default().margin) })
    }

    pub fn settings(&self) -> PlanSettings {
        PlanSettings {
            only_checks: self.check,
            counts: self.counts.clone().unwrap_or_default(),
            class_column: self.class_column.clone(),
            subject_column: self.subject_column.clone(),
            pair_column: self.pair_column.clone(),
            balance: self.balance.clone(),
            plate: self.plate,
            plates: self.plates,
            replicates: self.replicates,
            calibrants: self.calibrants,
            blanks: self.blanks,
            pools: self.pools,
            mask: self.mask.clone().unwrap_or_default(),
            own_names: self.own_names,
            seed: self.seed,
        }
    }
}
