use super::inputs::InputFlags;
use super::preparation::PreparationFlags;
use super::values::{MarkerCount, by_name, marker_count, method_names};
use crate::inputs::Settings;
use crate::method::{Covariate, Method, MethodChoice, MethodSettings};
use crate::validate::ValidationSettings;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct AnalysisFlags {
    #[command(flatten)]
    pub inputs: InputFlags,
    /// How markers are chosen and combined [default: refined]
    #[arg(long, value_parser = method_names(), help_heading = "Method")]
    method: Option<MethodChoice>,
    /// The number of markers, or auto
    #[arg(long, value_name = "K|auto", value_parser = marker_count, default_value = "auto", help_heading = "Method")]
    markers: MarkerCount,
    /// SPA's sparsity λ, in place of a number of markers
    #[arg(long, conflicts_with = "markers", help_heading = "Method")]
    lambda: Option<f64>,
    /// common-peaks: continuous or discrete [default: continuous]
    #[arg(long, value_parser = by_name::<Covariate>, help_heading = "Method")]
    covariate: Option<Covariate>,
    /// common-peaks: a peak is the greatest of this many neighbours
    #[arg(long, default_value_t = MethodSettings::default().neighbours, help_heading = "Method")]
    neighbours: usize,
    /// common-peaks: a peak's least rise, in deviations of the noise
    #[arg(long, default_value_t = MethodSettings::default().signal_to_noise, help_heading = "Method")]
    signal_to_noise: f64,
    /// common-peaks: the threshold h on the average of peaks
    #[arg(long, default_value_t = MethodSettings::default().peak_threshold, help_heading = "Method")]
    peak_threshold: f64,
    /// common-peaks: AsymBoost's weight on the positive class
    #[arg(long, default_value_t = MethodSettings::default().alpha, help_heading = "Method")]
    alpha: f64,
    /// Keep only the confirmed markers, chosen again in each fold
    #[arg(long, help_heading = "Method")]
    only_confirmed: bool,
    /// Your own list of m/z, with names if it has them. It is shown and validated beside the markers
    #[arg(long, value_name = "FILE", help_heading = "Method")]
    pub masses: Option<PathBuf>,
    /// Use only the peaks at those masses; the same as --method masses
    #[arg(long, requires = "masses", conflicts_with_all = ["method", "lambda"], help_heading = "Method")]
    only_masses: bool,
    /// How far a peak may lie from a listed mass [default: half a peak's width]
    #[arg(long, value_name = "PPM", requires = "masses", help_heading = "Method")]
    mass_tolerance_ppm: Option<f64>,

    /// Folds of the cross-validation
    #[arg(long, default_value_t = ValidationSettings::default().folds, help_heading = "Validation")]
    folds: usize,
    /// Repeats with new folds
    #[arg(long, default_value_t = ValidationSettings::default().repeats, help_heading = "Validation")]
    repeats: usize,
    /// The same seed gives the same folds
    #[arg(long, default_value_t = ValidationSettings::default().seed, help_heading = "Validation")]
    seed: u32,
    /// Shuffles for the permutation test
    #[arg(long, value_name = "N", default_value_t = ValidationSettings::default().permutations, help_heading = "Validation")]
    permutations: usize,
    /// Set the threshold to catch this share of the positive class
    #[arg(long, value_name = "0..1", help_heading = "Validation")]
    sensitivity: Option<f64>,
    /// The share of each class that may be called wrongly. Calls that cannot meet it are undecided
    #[arg(long, value_name = "SHARE", help_heading = "Validation")]
    max_error: Option<f64>,
    /// How common the positive class is where the model will be used, for the predictive values
    #[arg(long, value_name = "SHARE", help_heading = "Validation")]
    prevalence: Option<f64>,

    #[command(flatten)]
    pub preparation: PreparationFlags,
}

impl AnalysisFlags {
    /// Without the masses, which are yet to be read.
    pub fn settings(&self) -> Settings {
        let implied = match self.lambda {
            Some(_) => Method::SPA,
            None if self.only_masses => Method::MASSES,
            None => Method::default(),
        };
        Settings {
            method: self.method.unwrap_or(MethodChoice::Fixed(implied)),
            method_settings: MethodSettings {
                markers: self.markers.fixed,
                lambda: self.lambda,
                covariate: self.covariate.unwrap_or(MethodSettings::default().covariate),
                neighbours: self.neighbours,
                signal_to_noise: self.signal_to_noise,
                peak_threshold: self.peak_threshold,
                alpha: self.alpha,
                only_confirmed: self.only_confirmed,
                masses: Vec::new(),
                mass_tolerance_ppm: self.mass_tolerance_ppm,
            },
            validation: ValidationSettings {
                folds: self.folds,
                repeats: self.repeats,
                seed: self.seed,
                permutations: self.permutations,
                sensitivity: self.sensitivity,
                max_error: self.max_error,
                prevalence: self.prevalence,
            },
            preparation: self.preparation.settings(),
        }
    }
}
