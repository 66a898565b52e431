//! A flag that was given has an effect, or draws a note.

use super::arguments::{AnalysisFlags, Command, Experiment};
use super::terminal;
use crate::method::{Method, MethodChoice, MethodSetting};
use crate::prepare::{Pipeline, PreparationSettings, Preset, Stage, Technique};
use crate::wording::spelt;
use clap::{ArgMatches, parser::ValueSource};

/// What only a profile has.
const AXIS_FLAGS: [&str; 10] = [
    "baseline",
    "smooth",
    "align",
    "min_mz",
    "max_mz",
    "step_da",
    "baseline_da",
    "smooth_da",
    "max_shift_ppm",
    "reference_masses",
];

/// The names of the fields that the command line itself has set.
pub struct GivenFlags {
    names: Vec<String>,
}

impl GivenFlags {
    pub fn of(matches: &ArgMatches) -> Self {
        let levels = std::iter::successors(Some(matches), |level| level.subcommand().map(|(_, below)| below));
        let given = levels.flat_map(|level| {
            level.ids().filter(|id| level.value_source(id.as_str()) == Some(ValueSource::CommandLine))
        });
        Self { names: given.map(ToString::to_string).collect() }
    }

    fn note(&self, name: &str, reason: &str) {
        if self.names.iter().any(|given| given == name) {
            terminal::note(&format!("--{} has no effect: {reason}.", name.replace('_', "-")));
        }
    }

    /// What follows from the call alone.
    pub fn note_unused_by(&self, command: &Command) {
        if matches!(command, Command::Classify(_) | Command::Extend { .. }) {
            self.note("test", "this command trains no model to test");
        }
        match command {
            Command::Inspect(_) | Command::Extend { .. } | Command::Experiment(Experiment::Preparation { .. }) => {
                self.note("positive", "this command gives no sensitivity");
            }
            Command::Explore(flags) => {
                if flags.preparation.settings().preset == Preset::Auto {
                    self.note("prepare", "automatic choice looks at the classes, so the default is used");
                }
            }
            Command::Evaluate { analysis, outputs, .. } | Command::Train { analysis, outputs, .. } => {
                self.note_method_settings(&[analysis.settings().method]);
                if outputs.report.is_none() && outputs.export.is_none() {
                    self.note("codes", "it applies to the files of --report and --export");
                }
            }
            Command::Compare { analysis, methods, .. } => self.note_in_comparison(analysis, methods),
            Command::Classify(flags) => {
                self.note("positive", "a model keeps the positive class that it was trained with");
                self.note("keep", "every spectrum is classified, unless the model refuses it");
                if flags.export.is_none() && flags.report.is_none() {
                    self.note("codes", "it applies to the files of --report and --export");
                }
            }
            Command::Simulate(request) => {
                self.note("json", "the simulated truth is in truth.json");
                if !request.simulation().has_planted_effect() {
                    self.note("effect", "this design has no markers of adjustable size");
                }
            }
            Command::Library(_) | Command::Plan(_) | Command::Experiment(Experiment::Recovery { .. }) => {}
        }
    }

    pub fn note_unused_by_library(&self) {
        let of_stages = AXIS_FLAGS.into_iter().filter(|name| !["min_mz", "max_mz"].contains(name));
        for name in of_stages.chain(["prepare", "variance", "normalise", "omega", "keep"]) {
            self.note(name, "a library reduces each spectrum to peaks by itself");
        }
        for name in ["folds", "repeats", "seed", "permutations", "learning_curve"] {
            self.note(name, "a library leaves out each reference in turn");
        }
        for name in ["sensitivity", "max_error", "prevalence", "masses"] {
            self.note(name, "a library gives the best match, or none");
        }
    }

    fn note_in_comparison(&self, analysis: &AnalysisFlags, methods: &[MethodChoice]) {
        self.note_method_settings(methods);
        if analysis.inputs.question.test.is_some() {
            terminal::note(
                "the rows of --test are left out, and not scored: they are for the one method that you choose.",
            );
        }
        self.note("max_error", "a comparison counts all calls; evaluate gives the share that is decided");
        self.note("only_confirmed", "in a comparison each method keeps all its markers");
        if !methods.contains(&MethodChoice::Fixed(Method::MASSES)) {
            self.note("masses", "--methods does not name masses");
        }
        self.note("only_masses", "a comparison runs those of --methods");
        self.note("prevalence", "a comparison gives no predictive values; evaluate does");
        self.note("permutations", "a comparison makes no test against chance; evaluate does");
        if analysis.settings().method_settings.lambda.is_none() {
            self.note("method", "a comparison runs those of --methods");
        }
    }

    fn note_method_settings(&self, methods: &[MethodChoice]) {
        let names: Vec<&str> = methods.iter().map(|method| method.name()).collect();
        for setting in MethodSetting::ALL {
            if !methods.iter().any(|method| method.uses(setting)) {
                self.note(&spelt(&setting), &format!("it is no setting of {}", names.join(" or ")));
            }
        }
    }

    /// What follows from the data too.
    pub fn note_unused_in(&self, pipeline: &Pipeline, settings: &PreparationSettings) {
        let columns = &pipeline.columns;
        if !settings.is_automatic(columns) {
            self.note("omega", "no stage is chosen automatically");
        }
        if columns.grid().is_none() {
            for name in AXIS_FLAGS.into_iter().chain(["covariate", "neighbours", "signal_to_noise", "peak_threshold"]) {
                match columns.bins() {
                    Some(_) if name == "min_mz" || name == "max_mz" => {}
                    Some(_) => self.note(name, "it is for profiles, and these are peak lists"),
                    None => self.note(name, "the table has no m/z axis"),
                }
            }
            return;
        }
        for (stage, name) in [(Stage::Baseline, "baseline_da"), (Stage::Smooth, "smooth_da")] {
            if let Some(technique) = settings.technique(stage, columns).filter(|technique| !technique.has_width()) {
                self.note(name, &format!("the technique in use, {}, has no width", spelt(&technique)));
            }
        }
        let alignment = settings.technique(Stage::Align, columns);
        if alignment == Some(Technique::None) {
            self.note("max_shift_ppm", "the spectra are not aligned");
        }
        if alignment.is_some_and(|technique| technique != Technique::Calibrate) {
            self.note("reference_masses", "only --align calibrate uses them");
        }
    }
}
