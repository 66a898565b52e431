use super::values::by_name;
use crate::simulate::{Design, Simulation};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct SimulationFlags {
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

impl SimulationFlags {
    pub fn simulation(&self) -> Simulation {
        let usual = Simulation::new(self.design, self.samples, self.seed);
        Simulation { points: self.points.unwrap_or(usual.points), noise: self.noise, effect: self.effect, ..usual }
    }
}
