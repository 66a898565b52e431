//! The flags, and the settings that they stand for.

use crate::analysis::{Session, Settings};
use crate::error::{Result, fail, quoted};
use crate::method::{Covariate, Method, Options};
use crate::prepare::{Plan, Preset, Technique};
use crate::simulate::{Design, Simulation};
use crate::study::{Choices, Cohort};
use crate::validate::Protocol;
use clap::{Args, Parser, Subcommand};
use std::path::{Path, PathBuf};

/// Finds the few m/z markers that tell classes of MALDI-TOF or SELDI-TOF spectra apart. For research only.
#[derive(Parser)]
#[command(name = "peakprint", version)]
pub struct Call {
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
    Inspect(Inputs),
    /// Find a fingerprint, and validate it on unseen subjects
    Evaluate {
        #[command(flatten)]
        analysis: Analysis,
        #[command(flatten)]
        outputs: Outputs,
    },
    /// Evaluate, and save the model fitted on all subjects
    Train {
        #[command(flatten)]
        analysis: Analysis,
        #[command(flatten)]
        outputs: Outputs,
        /// The model file to write
        #[arg(long, value_name = "MODEL")]
        out: PathBuf,
    },
    /// Apply a saved model to new spectra, and score it if they have labels
    Classify {
        /// A file written by `train` or saved in the page
        model: PathBuf,
        #[command(flatten)]
        inputs: Inputs,
        /// Write predictions.csv into this folder
        #[arg(long, value_name = "FOLDER")]
        export: Option<PathBuf>,
        /// Replace names with codes in that file
        #[arg(long)]
        codes: bool,
    },
    /// Run several methods on the same folds
    Compare {
        #[command(flatten)]
        analysis: Analysis,
        /// The methods, separated by commas
        #[arg(long, value_delimiter = ',', value_parser = by_name::<Method>, default_value = "refined,spa,lasso,l1-svm,common-peaks,scale-space,dense")]
        methods: Vec<Method>,
        /// Write the plots into this folder
        #[arg(long, value_name = "FOLDER")]
        export: Option<PathBuf>,
    },
    /// Write a simulated study with known markers
    Simulate(Simulate),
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
    },
    /// Pelikan and Hauskrecht: AUC after no, default and automatic preparation
    Preparation {
        #[command(flatten)]
        inputs: Inputs,
        /// Random 70/30 splits of the subjects
        #[arg(long, default_value_t = 40, value_parser = clap::value_parser!(u32).range(1..=1000))]
        splits: u32,
        #[arg(long, default_value_t = 1)]
        seed: u32,
    },
}

/// Values are spelt as in JSON, so that the two cannot drift apart.
fn by_name<T: serde::de::DeserializeOwned>(name: &str) -> std::result::Result<T, serde_json::Error> {
    serde_json::from_value(name.into())
}

#[derive(Args)]
pub struct Inputs {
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
    positive: Option<String>,
    /// Leave out a class, or a spectrum by its name (repeatable)
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    leave_out: Vec<String>,
    /// Keep a spectrum that a quality check left out (repeatable)
    #[arg(long, value_name = "NAME", help_heading = "Labels")]
    keep: Vec<String>,
    /// Analyse spectra whose spacing looks like picked peaks
    #[arg(long, help_heading = "Labels")]
    assume_profile: bool,
}

impl Inputs {
    pub fn choices(&self, earlier: Choices) -> Choices {
        Choices {
            sheet: self.sheet.as_deref().map(super::files::source).or(earlier.sheet),
            class_column: self.class_column.clone().or(earlier.class_column),
            positive: self.positive.clone().or(earlier.positive),
            assume_profile: self.assume_profile || earlier.assume_profile,
            ..earlier
        }
    }

    /// A name that fits nothing is an error, since ignoring it would analyse something else than was asked.
    pub fn keep_and_leave_out(&self, session: &mut Session) -> Result<()> {
        let (study, mut choices) = (&session.study, session.study.choices.clone());
        for (name, included) in
            self.keep.iter().map(|name| (name, true)).chain(self.leave_out.iter().map(|name| (name, false)))
        {
            let named: Vec<_> = study
                .entries
                .iter()
                .filter(|entry| [&entry.origin.name, &entry.origin.source].contains(&name))
                .collect();
            if !included && study.roster.rows.iter().any(|row| row.labels.class.as_ref() == Some(name)) {
                choices.left_out_classes.push(name.clone());
            } else if named.is_empty() {
                fail!("Nothing is called {}. `peakprint inspect` lists the names.", quoted(name));
            }
            named.into_iter().for_each(|entry| choices.edits.entry(entry.key()).or_default().included = Some(included));
        }
        if choices != study.choices {
            session.choose(choices);
        }
        match &self.positive {
            Some(class) if !Cohort::of(&session.study).classes.contains(class) => {
                fail!("No usable spectrum has the class {}. Check --positive.", quoted(class))
            }
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Copy)]
struct Markers(Option<usize>);

fn markers(text: &str) -> std::result::Result<Markers, &'static str> {
    if text == "auto" {
        Ok(Markers(None))
    } else {
        text.parse().map(|count| Markers(Some(count))).map_err(|_| "give a whole number or auto")
    }
}

#[derive(Args)]
pub struct Analysis {
    #[command(flatten)]
    pub inputs: Inputs,
    /// refined, spa, lasso, l1-svm, common-peaks, scale-space, dense or auto [default: refined]
    #[arg(long, value_parser = by_name::<Method>, help_heading = "Method")]
    method: Option<Method>,
    /// The number of markers, or auto
    #[arg(long, value_name = "K|auto", value_parser = markers, default_value = "auto", help_heading = "Method")]
    markers: Markers,
    /// SPA's sparsity λ, in place of a number of markers
    #[arg(long, conflicts_with = "markers", help_heading = "Method")]
    lambda: Option<f64>,
    /// common-peaks: continuous or discrete [default: continuous]
    #[arg(long, value_parser = by_name::<Covariate>, help_heading = "Method")]
    covariate: Option<Covariate>,
    /// common-peaks: a peak is the greatest of this many neighbours
    #[arg(long, default_value_t = Options::default().neighbours, help_heading = "Method")]
    neighbours: usize,
    /// common-peaks: a peak's least rise, in deviations of the noise
    #[arg(long, default_value_t = Options::default().signal_to_noise, help_heading = "Method")]
    signal_to_noise: f64,
    /// common-peaks: the threshold h on the average of peaks
    #[arg(long, default_value_t = Options::default().peak_threshold, help_heading = "Method")]
    peak_threshold: f64,
    /// common-peaks: AsymBoost's weight on the positive class
    #[arg(long, default_value_t = Options::default().alpha, help_heading = "Method")]
    alpha: f64,

    /// Folds of the cross-validation
    #[arg(long, default_value_t = Protocol::default().folds, help_heading = "Validation")]
    folds: usize,
    /// Repeats with new folds
    #[arg(long, default_value_t = Protocol::default().repeats, help_heading = "Validation")]
    repeats: usize,
    /// The same seed gives the same folds
    #[arg(long, default_value_t = Protocol::default().seed, help_heading = "Validation")]
    seed: u32,
    /// Shuffles for the permutation test
    #[arg(long, value_name = "N", default_value_t = Protocol::default().permutations, help_heading = "Validation")]
    permutations: usize,
    /// Set the threshold to catch this share of the positive class
    #[arg(long, value_name = "0..1", help_heading = "Validation")]
    sensitivity: Option<f64>,

    #[command(flatten)]
    preparation: Preparation,
}

#[derive(Args)]
#[command(next_help_heading = "Preparation")]
struct Preparation {
    /// default, auto, none, or a saved recipe
    #[arg(long, value_name = "default|auto|none|FILE", default_value = "default")]
    prepare: PathBuf,
    /// none, square-root, cube-root, fourth-root, log, generalised-log, ace or avas
    #[arg(long, value_parser = by_name::<Technique>)]
    variance: Option<Technique>,
    /// none, tophat, snip, monotone, local-minimum, kernel, gamma or convex-hull
    #[arg(long, value_parser = by_name::<Technique>)]
    baseline: Option<Technique>,
    /// none, tic, quantile, range, median or quotient
    #[arg(long, value_parser = by_name::<Technique>)]
    normalise: Option<Technique>,
    /// none, gaussian, savitzky-golay, moving-mean, moving-median, geometric-mean, fourier or wavelet
    #[arg(long, value_parser = by_name::<Technique>)]
    smooth: Option<Technique>,
    /// none, warp, pafft, rafft, dtw or calibrate
    #[arg(long, value_parser = by_name::<Technique>)]
    align: Option<Technique>,
    /// The lowest m/z to use [default: 1000, where spectra reach past 3000]
    #[arg(long, value_name = "MZ", allow_negative_numbers = true)]
    min_mz: Option<f64>,
    /// The highest m/z to use
    #[arg(long, value_name = "MZ")]
    max_mz: Option<f64>,
    /// Resample onto an even axis with this step
    #[arg(long, value_name = "DA")]
    step_da: Option<f64>,
    /// The baseline's window [default: 14 peak widths]
    #[arg(long, value_name = "DA")]
    baseline_da: Option<f64>,
    /// The smoothing width [default: half a peak width]
    #[arg(long, value_name = "DA")]
    smooth_da: Option<f64>,
    /// The largest shift that alignment looks for
    #[arg(long, value_name = "PPM", default_value_t = Plan::default().max_shift_ppm)]
    max_shift_ppm: f64,
    /// Known masses for --align calibrate, separated by commas
    #[arg(long, value_name = "MZ", value_delimiter = ',')]
    reference_masses: Vec<f64>,
    /// Automatic choice: the weight of the global score
    #[arg(long, value_name = "0..1", default_value_t = Plan::default().omega)]
    omega: f64,
}

impl Analysis {
    fn preset(&self) -> Preset {
        self.preparation.prepare.to_str().and_then(|name| by_name(name).ok()).unwrap_or(Preset::Recipe)
    }

    pub fn recipe(&self) -> Option<&Path> {
        (self.preset() == Preset::Recipe).then_some(&self.preparation.prepare)
    }

    pub fn settings(&self) -> Settings {
        let Self {
            lambda,
            neighbours,
            signal_to_noise,
            peak_threshold,
            alpha,
            folds,
            repeats,
            seed,
            permutations,
            sensitivity,
            ..
        } = *self;
        let Preparation {
            variance,
            baseline,
            normalise,
            smooth,
            align,
            min_mz,
            max_mz,
            step_da,
            baseline_da,
            smooth_da,
            max_shift_ppm,
            omega,
            ..
        } = self.preparation;
        let (usual, preset, reference_masses) =
            (Options::default(), self.preset(), self.preparation.reference_masses.clone());
        let (method, covariate) = (
            self.method.unwrap_or(if lambda.is_some() { Method::Spa } else { usual.method }),
            self.covariate.unwrap_or(usual.covariate),
        );
        Settings {
            options: Options {
                method,
                markers: self.markers.0,
                lambda,
                covariate,
                neighbours,
                signal_to_noise,
                peak_threshold,
                alpha,
            },
            protocol: Protocol { folds, repeats, seed, permutations, sensitivity },
            prepare: Plan {
                preset,
                variance,
                baseline,
                normalise,
                smooth,
                align,
                min_mz,
                max_mz,
                step_da,
                baseline_da,
                smooth_da,
                max_shift_ppm,
                reference_masses,
                omega,
            },
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Files")]
pub struct Outputs {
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
}

#[derive(Args)]
pub struct Simulate {
    /// ds1, ds2, serum, serum-classes or serum-confounded
    #[arg(long, value_parser = by_name::<Design>)]
    design: Design,
    /// The number of subjects
    #[arg(long, value_name = "N")]
    samples: usize,
    /// Points in a spectrum [default: 8192 for ds1 and ds2, else 12000]
    #[arg(long, value_name = "D")]
    points: Option<usize>,
    /// ds1, ds2: the noise's deviation; serum: 0.1 is counting noise
    #[arg(long, value_name = "S", default_value_t = 0.1)]
    noise: f64,
    /// serum: scales the markers' differences; 0 gives no signal
    #[arg(long, default_value_t = 1.0)]
    effect: f64,
    #[arg(long, default_value_t = 1)]
    seed: u32,
    /// A new or empty folder
    #[arg(long, value_name = "FOLDER")]
    pub out: PathBuf,
}

impl Simulate {
    pub fn simulation(&self) -> Simulation {
        let usual = Simulation::new(self.design, self.samples, self.seed);
        Simulation { points: self.points.unwrap_or(usual.points), noise: self.noise, effect: self.effect, ..usual }
    }
}

impl Command {
    /// What is wrong with the call itself, whatever the files hold.
    pub fn check(&self) -> Result<()> {
        match self {
            Self::Evaluate { analysis, .. } | Self::Train { analysis, .. } | Self::Compare { analysis, .. } => {
                let settings = analysis.settings();
                if analysis.recipe().is_some()
                    && settings.prepare != (Plan { preset: Preset::Recipe, ..Plan::default() })
                {
                    fail!("A recipe is replayed as it stands. Leave out the other preparation flags.");
                }
                settings.check()
            }
            Self::Simulate(request) => request.simulation().check(),
            _ => Ok(()),
        }
    }
}
