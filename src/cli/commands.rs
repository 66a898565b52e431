//! What each command does.

use super::arguments::{
    AnalysisFlags, ClassificationFlags, Command, Experiment, ExplorationFlags, FigureFlags, InputFlags, OutputFlags,
};
use super::figures::{styled, write_plots};
use super::panel::Panel;
use super::unused_flags::GivenFlags;
use super::{library, load, new_library, planning, print, print_calls, print_findings, simulated, terminal};
use crate::analysis::{self, Addition, Detail};
use crate::dataset::Purpose;
use crate::disk;
use crate::error::{Result, StudyError};
use crate::experiments::{preparation_trial, recovery};
use crate::inputs::{self, Keyed};
use crate::method::{Method, MethodChoice};
use crate::model::{About, Model};
use crate::pool::{Pool, Upload, block_on};
use crate::project::{self, Plate, Project, Saved};
use crate::report::Export;
use crate::{classify, explore};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What `--export` writes besides the plots.
const EXPORTED: [Export; 5] = [Export::Report, Export::Result, Export::Markers, Export::Features, Export::Prepared];

pub struct Context {
    pub pool: Pool,
    pub json: bool,
    pub flags: GivenFlags,
}

pub struct ModelFile<'a> {
    path: &'a PathBuf,
    name: &'a Option<String>,
    note: &'a Option<String>,
}

impl ModelFile<'_> {
    pub fn about(&self, unnamed: &About) -> About {
        let name = self.name.as_ref().unwrap_or(&unnamed.name).clone();
        About { name, note: self.note.clone().unwrap_or_default(), ..unnamed.clone() }
    }

    fn described(&self, model: &Model) -> Keyed<Model> {
        Keyed::new(Model { about: self.about(&model.about), ..model.clone() })
    }
}

fn note_what_it_holds(model: &Model) {
    if let Some(content) = model.classifier.holds_of_subjects() {
        terminal::note(&format!("this model holds {content}, though no sample names. Share it as you would the data."));
    }
}

impl Context {
    pub fn dispatch(&self, command: &Command) -> Result<()> {
        self.flags.note_unused_by(command);
        match command {
            Command::Inspect(inputs) => self.inspect(inputs),
            Command::Explore(flags) => self.explore(flags),
            Command::Evaluate { analysis, outputs, outcomes } if outcomes.is_empty() => {
                self.evaluate(analysis, outputs, None)
            }
            Command::Evaluate { analysis, outputs, outcomes } => self.panel(analysis, outputs, outcomes),
            Command::Train { analysis, outputs, out, name, note } => {
                self.evaluate(analysis, outputs, Some(ModelFile { path: out, name, note }))
            }
            Command::Extend { library, inputs, out } => self.extend(library, inputs, out),
            Command::Compare { analysis, methods, export, figures } => {
                self.compare(analysis, methods, export.as_deref(), figures)
            }
            Command::Library(command) => library::run(self, command),
            Command::Classify(flags) => self.classify(flags),
            Command::Plan(flags) => planning::run(self, flags),
            Command::Simulate(request) => {
                (self.pool.progress)("Simulating", 0, 0);
                simulated::write(&request.simulation(), &request.out)?;
                (self.pool.progress)("Simulating", 1, 1);
                terminal::aside(&format!("Wrote a simulated study to {}.", request.out.display()));
                Ok(())
            }
            Command::Experiment(Experiment::Recovery { draws, seed, export, figures }) => {
                let rows = block_on(recovery::recover(&self.pool, *draws, *seed))?;
                print::recovery(&rows, self.json)?;
                write_plots(
                    &styled(Project { recovery: rows.into(), ..Project::default() }, figures),
                    export.as_deref(),
                )
            }
            Command::Experiment(Experiment::Preparation { inputs, splits, seed }) => {
                let mut inputs = load::study(&self.pool, inputs)?.inputs;
                print::problems(&inputs.dataset);
                inputs.settings.validation.seed = *seed;
                let rows = block_on(preparation_trial::try_preparations(&self.pool, &inputs, *splits as usize))?;
                print::preparations(&rows, self.json)
            }
        }
    }

    fn inspect(&self, flags: &InputFlags) -> Result<()> {
        let dataset = load::study(&self.pool, flags)?.inputs.dataset;
        print::inspection(&dataset, self.json)?;
        if dataset.measurements.is_empty() { Err(StudyError::NoSpectra.into()) } else { Ok(()) }
    }

    fn explore(&self, flags: &ExplorationFlags) -> Result<()> {
        let mut inputs = load::study(&self.pool, &flags.inputs)?.inputs;
        if let Some(path) = flags.preparation.recipe() {
            inputs.recipe = Some(Arc::new(project::open_recipe(&Upload::of(path))?));
        }
        inputs.settings.preparation = flags.preparation.settings();
        let inputs = inputs.for_exploring();
        print::problems(&inputs.dataset);
        let exploration = Arc::new(block_on(explore::explore(&self.pool, &inputs, flags.clustering(), None))?);
        self.flags.note_unused_in(&exploration.survey.prepared.pipeline, &inputs.settings.preparation);
        let project =
            styled(Project { inputs, exploration: Some(exploration.clone()), ..Project::default() }, &flags.figures);
        if let Some(folder) = &flags.export {
            for export in [Export::Clusters, Export::Peaks, Export::PeakHeights, Export::Tree] {
                self.write(&project, export, false, &disk::within(folder, export.file_name())?)?;
            }
        }
        write_plots(&project, flags.export.as_deref())?;
        print_findings::findings(&exploration.findings(), self.json)
    }

    /// The study, with the settings of the flags.
    fn set_up(&self, flags: &AnalysisFlags, outcomes: &[String]) -> Result<Project> {
        let masses = flags.masses.as_ref().map(|path| project::open_masses(&Upload::of(path))).transpose()?;
        let mut project = load::study_for_outcomes(&self.pool, &flags.inputs, outcomes)?;
        if let Some(path) = flags.preparation.recipe() {
            project.inputs.recipe = Some(Arc::new(project::open_recipe(&Upload::of(path))?));
        }
        project.library = None;
        project.inputs.settings = flags.settings();
        project.inputs.settings.method_settings.masses = masses.unwrap_or_default();
        project.inputs = project.inputs.suited_to_method();
        // A library takes spectra of all kinds, and says itself which it cannot use.
        if outcomes.is_empty() && project.inputs.dataset.purpose != Purpose::Library {
            print::problems(&project.inputs.dataset);
        } else {
            // Which spectra have no class differs from outcome to outcome, and the table counts those that have.
            print::list(project.inputs.dataset.problems());
        }
        Ok(project)
    }

    fn evaluate(&self, flags: &AnalysisFlags, outputs: &OutputFlags, model: Option<ModelFile>) -> Result<()> {
        let files = output_files(outputs, model.as_ref().map(|file| file.path))?;
        let mut project = styled(self.set_up(flags, &[])?, &outputs.figures);
        if project.inputs.settings.method.fixed() == Some(Method::LIBRARY) {
            self.flags.note_unused_by_library();
            return new_library::run(self, project, outputs, &files, model);
        }
        let mut analysis = block_on(analysis::evaluate(&self.pool, &project.inputs, project.prepared.take()))?;
        if outputs.learning_curve {
            analysis = block_on(analysis::with_sample_size(&self.pool, analysis))?;
        }
        let analysis = Arc::new(analysis);
        self.flags.note_unused_in(&analysis.model.pipeline, &project.inputs.settings.preparation);
        if model.is_some() {
            note_what_it_holds(&analysis.model);
        }
        project.prepared = Some(analysis.fingerprint.prepared.clone());
        project.analysis = Some(analysis.clone());
        project.analyses.keep(&analysis);
        project.analyses.reuse_of_test(&analysis.inputs).iter().for_each(|reuse| terminal::note(reuse));
        project.models.clear();
        project.opened_model = model.map(|file| file.described(&analysis.model));
        for (export, path) in &files {
            self.write(&project, *export, outputs.codes, path)?;
        }
        if let Some(folder) = outputs.export.as_ref().filter(|_| analysis.evaluation.listed.is_some()) {
            self.write(&project, Export::Masses, outputs.codes, &disk::within(folder, Export::Masses.file_name())?)?;
        }
        write_plots(&project.as_analysed(), outputs.export.as_deref())?;
        print::evaluation(&analysis.evaluation, self.json)
    }

    /// `--export` gives each outcome a numbered folder, since a heading may be no name for one.
    fn panel(&self, flags: &AnalysisFlags, outputs: &OutputFlags, outcomes: &[String]) -> Result<()> {
        outputs.save_project.iter().try_for_each(|path| disk::check_writable(path))?;
        let mut project = styled(self.set_up(flags, outcomes)?, &outputs.figures);
        let is_kept = outputs.export.is_some() || outputs.save_project.is_some();
        let detail = if is_kept { Detail::Full } else { Detail::RowOfTable };
        let mut first = None;
        let panel = Panel::run(
            &self.pool,
            &project.inputs,
            outcomes,
            detail,
            &mut project.analyses,
            &mut |analysis, place| {
                first.get_or_insert(analysis.clone());
                let Some(folder) = outputs.export.as_ref().map(|all| all.join(format!("outcome-{}", place + 1))) else {
                    return Ok(());
                };
                let own = Project {
                    analysis: Some(analysis),
                    looks: project.looks.clone(),
                    print: project.print,
                    ..Project::default()
                }
                .as_analysed();
                for export in EXPORTED.into_iter().chain([Export::Model]) {
                    self.write(&own, export, outputs.codes, &disk::within(&folder, export.file_name())?)?;
                }
                write_plots(&own, Some(&folder))
            },
        )?;
        project.analysis = first;
        if let Some(folder) = &outputs.export {
            self.write(&project, Export::Analyses, false, &disk::within(folder, Export::Analyses.file_name())?)?;
        }
        if let Some(path) = &outputs.save_project {
            self.write(&project, Export::Project, false, path)?;
        }
        panel.print(self.json)
    }

    fn compare(
        &self,
        flags: &AnalysisFlags,
        methods: &[MethodChoice],
        folder: Option<&Path>,
        figures: &FigureFlags,
    ) -> Result<()> {
        let inputs = self.set_up(flags, &[])?.inputs.for_comparing();
        inputs.dataset.check()?;
        let prepared = Arc::new(block_on(inputs::prepare(&self.pool, &inputs))?);
        self.flags.note_unused_in(&prepared.pipeline, &inputs.settings.preparation);
        let compared = block_on(analysis::compare(&self.pool, &inputs, Some(prepared), methods))?;
        print::comparison(&compared.comparison, self.json)?;
        write_plots(
            &styled(Project { inputs, comparison: Some(Arc::new(compared)), ..Project::default() }, figures),
            folder,
        )
    }

    fn extend(&self, path: &Path, flags: &InputFlags, out: &Path) -> Result<()> {
        disk::check_writable(out)?;
        if Saved::is_library(&Upload::of(path)) {
            return library::extend(self, path, flags, out);
        }
        let library = project::open_model(&Upload::of(path))?;
        let dataset = load::new_spectra(&self.pool, flags, library.table_options())?.for_purpose(Purpose::Library);
        print::problems(&dataset);
        let additions = dataset.cohort.subjects.iter().map(|subject| Addition {
            class: dataset.cohort.class_names[subject.class].clone(),
            spectra: dataset.replicates(subject).collect(),
        });
        let extended = block_on(analysis::extend(&self.pool, &library, additions.collect()))?;
        disk::write_bytes(out, &extended.save()?)?;
        note_what_it_holds(&extended);
        let references = extended.training.subjects;
        let added = references.saturating_sub(library.training.subjects);
        terminal::show(self.json, &extended.training, || {
            vec![format!(
                "Added {added}. The library has {references} references of {} classes.",
                extended.classes.len()
            )]
        })
    }

    fn identified(&self, flags: &ClassificationFlags, name: String) -> Result<Project> {
        let library = Keyed::new(project::open_library(&Upload::of(&flags.model))?);
        let mut dataset = load::new_spectra(&self.pool, &flags.inputs, library.table_options())?;
        if flags.join_replicates {
            dataset = Arc::new(load::with_replicates_grouped(Arc::unwrap_or_clone(dataset)));
        }
        let plate = block_on(Plate::identify(&self.pool, &library, name, dataset))?;
        Ok(Project { library: Some(library), plates: vec![plate], ..Project::default() })
    }

    fn classified(&self, flags: &ClassificationFlags, name: String) -> Result<Project> {
        let model = Keyed::new(project::open_model(&Upload::of(&flags.model))?);
        let mut dataset = load::new_spectra(&self.pool, &flags.inputs, model.table_options())?;
        if flags.join_replicates {
            match classify::with_replicates_joined(&model, &dataset) {
                Some(joined) => dataset = Arc::new(joined),
                None => terminal::note(
                    "--join-replicates has no effect: subjects are given, or no names fit those of training.",
                ),
            }
        }
        let plate = block_on(Plate::classify(&self.pool, &model, name, dataset))?;
        Ok(Project { opened_model: Some(model), plates: vec![plate], ..Project::default() })
    }

    fn classify(&self, flags: &ClassificationFlags) -> Result<()> {
        let sources: Vec<String> = flags.inputs.paths.iter().map(|path| Upload::of(path).source).collect();
        let mut project = match Saved::is_library(&Upload::of(&flags.model)) {
            true => self.identified(flags, Plate::name_of(&sources))?,
            false => self.classified(flags, Plate::name_of(&sources))?,
        };
        let detection = project.model().and_then(|model| model.training.detection);
        if flags.prevalence.is_some() && detection.is_none() && project.plates[0].classification.score.is_none() {
            terminal::note(
                "--prevalence has no effect: this model keeps no sensitivity. Train it again, or give labels.",
            );
        }
        project.inputs.settings.validation.prevalence = flags.prevalence;
        let project = project.with_predictive_values();
        if let Some(folder) = &flags.export {
            for export in [Export::Calls, Export::Predictions, Export::RunReport] {
                self.write(&project, export, flags.codes, &disk::within(folder, export.file_name())?)?;
            }
        }
        if let Some(path) = &flags.report {
            self.write(&project, Export::RunReport, flags.codes, path)?;
        }
        let Plate { classification, positive, .. } = &project.plates[0];
        print_calls::calls(classification, positive, self.json)?;
        if classification.predictions.is_empty() { Err(StudyError::NoSpectra.into()) } else { Ok(()) }
    }

    pub fn write(&self, project: &Project, export: Export, with_codes: bool, path: &Path) -> Result<()> {
        disk::write_whole(path, |out| block_on(export.write(&self.pool, project, with_codes, out)))
    }
}

/// The files that were asked for, once it is clear that they can be written.
fn output_files(outputs: &OutputFlags, model_path: Option<&PathBuf>) -> Result<Vec<(Export, PathBuf)>> {
    let single = [
        (Export::Model, model_path),
        (Export::Report, outputs.report.as_ref()),
        (Export::Recipe, outputs.save_recipe.as_ref()),
        (Export::Project, outputs.save_project.as_ref()),
        (Export::Codes, outputs.save_codes.as_ref()),
    ];
    let mut files: Vec<_> = single.into_iter().filter_map(|(export, path)| Some((export, path?.clone()))).collect();
    if let Some(folder) = &outputs.export {
        for export in EXPORTED {
            files.push((export, disk::within(folder, export.file_name())?));
        }
    }
    for (_, path) in &files {
        disk::check_writable(path)?;
    }
    Ok(files)
}
