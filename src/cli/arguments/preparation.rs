use super::values::by_name;
use crate::error::SettingError;
use crate::prepare::{PreparationSettings, Preset, Technique};
use crate::spectrum::Ppm;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Preparation")]
pub struct PreparationFlags {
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
    #[arg(long, value_name = "PPM", default_value_t = PreparationSettings::default().max_shift.0)]
    max_shift_ppm: f64,
    /// Known masses for --align calibrate, separated by commas
    #[arg(long, value_name = "MZ", value_delimiter = ',')]
    reference_masses: Vec<f64>,
    /// Automatic choice: the weight of the global score
    #[arg(long, value_name = "0..1", default_value_t = PreparationSettings::default().omega)]
    omega: f64,
}

impl PreparationFlags {
    fn preset(&self) -> Preset {
        self.prepare.to_str().and_then(|name| by_name(name).ok()).unwrap_or(Preset::Recipe)
    }

    pub fn recipe(&self) -> Option<&Path> {
        (self.preset() == Preset::Recipe).then_some(&self.prepare)
    }

    pub fn settings(&self) -> PreparationSettings {
        PreparationSettings {
            preset: self.preset(),
            variance: self.variance,
            baseline: self.baseline,
            normalise: self.normalise,
            smooth: self.smooth,
            align: self.align,
            min_mz: self.min_mz,
            max_mz: self.max_mz,
            step_da: self.step_da,
            baseline_da: self.baseline_da,
            smooth_da: self.smooth_da,
            max_shift: Ppm(self.max_shift_ppm),
            reference_masses: self.reference_masses.clone(),
            omega: self.omega,
        }
    }

    pub fn check(&self) -> Result<(), SettingError> {
        let recipe_alone = PreparationSettings { preset: Preset::Recipe, ..PreparationSettings::default() };
        if self.recipe().is_some() && self.settings() != recipe_alone {
            Err(SettingError::RecipeWithFlags)
        } else {
            Ok(())
        }
    }
}
