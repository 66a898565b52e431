//! The command line: decodes a call, runs `analysis`, and prints.

mod arguments;
mod files;
mod print;
mod progress;

use crate::analysis::{Saved, Session};
use crate::error::{Result, fail};
use crate::pool::{Pool, block_on};
use crate::report::Export;
use crate::simulate::Simulation;
use arguments::{Analysis, Call, Command, Experiment, Inputs};
use clap::{CommandFactory, Parser};
use std::process::ExitCode;

/// Runs the `peakprint` command on this process's arguments: 0 for a result, 1 for none, and 2 for a wrong call.
pub fn run() -> ExitCode {
    let call = Call::parse();
    if let Err(cause) = call.command.check() {
        Call::command().error(clap::error::ErrorKind::ValueValidation, cause).exit();
    }
    let mut session = Session::new(Pool { progress: progress::reporter(call.timings) });
    let outcome = block_on(dispatch(&mut session, call.command, call.json));
    (session.pool.progress)("", 0, 0);
    outcome.map_or_else(
        |cause| {
            print::aside(&format!("error: {cause}"));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

async fn dispatch(session: &mut Session, command: Command, json: bool) -> Result<()> {
    match command {
        Command::Inspect(inputs) => {
            load(session, &inputs).await?;
            print::inspection(session, json)?;
            if session.study.entries.is_empty() {
                fail!("No spectrum could be read.");
            }
            Ok(())
        }
        Command::Evaluate { analysis, outputs } => evaluate(session, &analysis, &outputs, None, json).await,
        Command::Train { analysis, outputs, out } => evaluate(session, &analysis, &outputs, Some(&out), json).await,
        Command::Compare { analysis, methods, export } => {
            set_up(session, &analysis).await?;
            print::comparison(session.compare(&methods).await?, json)?;
            export.map_or(Ok(()), |folder| files::plots(session, &folder))
        }
        Command::Classify { model, inputs, export, codes } => {
            session.open(Saved::Model, &files::upload(&model)).await?;
            session.classify(&files::uploads(&inputs), inputs.choices(Default::default())).await?;
            if let Some(folder) = export {
                files::export(
                    session,
                    Export::Predictions,
                    codes,
                    &files::within(&folder, Export::Predictions.file_name())?,
                )?;
            }
            print::predictions(&session.classified, json)?;
            if session.classified.predictions.is_empty() {
                fail!("No spectrum could be read.");
            }
            Ok(())
        }
        Command::Simulate(request) => {
            let simulation: Simulation = request.simulation();
            files::simulated(&simulation, &request.out)?;
            print::aside(&format!("Wrote a simulated study to {}.", request.out.display()));
            Ok(())
        }
        Command::Experiment(Experiment::Recovery { draws, seed, export }) => {
            print::recovery(session.recover(draws, seed).await?, json)?;
            export.map_or(Ok(()), |folder| files::plots(session, &folder))
        }
        Command::Experiment(Experiment::Preparation { inputs, splits, seed }) => {
            load(session, &inputs).await?;
            print::problems(session);
            session.settings.protocol.seed = seed;
            print::preparations(&session.try_preparations(splits as usize).await?, json)
        }
    }
}

async fn load(session: &mut Session, inputs: &Inputs) -> Result<()> {
    let mut uploads = files::uploads(inputs);
    if uploads.first().and_then(Saved::recognise) == Some(Saved::Project) {
        session.open(Saved::Project, &uploads.remove(0)).await?;
    }
    session.study.choices = inputs.choices(session.study.choices.clone());
    session.add(uploads).await?;
    session.study.check_choices()?;
    inputs.keep_and_leave_out(session)
}

async fn set_up(session: &mut Session, analysis: &Analysis) -> Result<()> {
    load(session, &analysis.inputs).await?;
    if let Some(recipe) = analysis.recipe() {
        session.open(Saved::Recipe, &files::upload(recipe)).await?;
    }
    print::problems(session);
    session.set_settings(analysis.settings())
}

async fn evaluate(
    session: &mut Session,
    analysis: &Analysis,
    outputs: &arguments::Outputs,
    model: Option<&std::path::Path>,
    json: bool,
) -> Result<()> {
    let single = [
        (Export::Model, model),
        (Export::Report, outputs.report.as_deref()),
        (Export::Recipe, outputs.save_recipe.as_deref()),
        (Export::Project, outputs.save_project.as_deref()),
    ];
    let report = outputs.export.as_ref().map(|folder| files::within(folder, Export::Report.file_name())).transpose()?;
    let others = [report.as_deref(), outputs.save_codes.as_deref()];
    single.iter().map(|file| file.1).chain(others).flatten().try_for_each(files::check_writable)?;
    set_up(session, analysis).await?;
    if session.evaluate().await?.model.classifier.holds_projections() && model.is_some() {
        print::aside(
            "note: this model holds projections of training subjects, though no names. Share it as you would the data.",
        );
    }
    for (export, path) in single {
        path.map_or(Ok(()), |path| files::export(session, export, outputs.codes, path))?;
    }
    if let Some(folder) = &outputs.export {
        let all = [Export::Report, Export::Result, Export::Markers, Export::Features, Export::Prepared];
        for export in all {
            files::export(session, export, outputs.codes, &files::within(folder, export.file_name())?)?;
        }
        files::plots(session, folder)?;
    }
    if let Some(path) = &outputs.save_codes {
        files::export(session, Export::Codes, false, path)?;
    }
    print::evaluation(session, json)
}
