//! The job of planning a study. It stands apart from the study that is open.

use crate::error::Result;
use crate::plan::{Plan, PlanSettings, PlateFormat, Review, Roster, Subjects, TestSize, WantedTest};
use crate::pool::{Pool, Upload};
use crate::read::path;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum PlanAction {
    /// The uploads, as its sheet.
    Open,
    CloseSheet,
    Settings(Box<PlanSettings>),
    /// By its place on the plate.
    ToggleMask(usize),
    WantTest(WantedTest),
}

/// Settings that allow no layout are kept, so that the user can mend them one at a time.
#[derive(Default)]
pub struct Planning {
    subjects: Option<Subjects>,
    settings: PlanSettings,
    /// `None` while there is nothing to lay out.
    outcome: Option<Result<Arc<Plan>>>,
    columns: SheetColumns,
    wanted_test: WantedTest,
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SheetColumns {
    all: Vec<String>,
    class: Option<String>,
    subject: Option<String>,
    pair: Option<String>,
    to_balance: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PlanView {
    sheet: Option<String>,
    columns: SheetColumns,
    settings: PlanSettings,
    obstacle: Option<String>,
    review: Option<Review>,
    has_bench_sheet: bool,
    wanted_test: WantedTest,
    test_size: Option<TestSize>,
}

impl Planning {
    pub async fn act(&mut self, pool: &Pool, action: PlanAction, uploads: &[Upload]) -> Result<()> {
        match action {
            PlanAction::Open => self.take_sheet(Some(Subjects::read(pool, uploads).await?)),
            PlanAction::CloseSheet => self.take_sheet(None),
            PlanAction::Settings(settings) => self.settings = *settings,
            PlanAction::ToggleMask(place) => {
                self.settings.mask =
                    PlateFormat::with_spots(self.settings.plate)?.toggled(&self.settings.mask, place)?;
            }
            PlanAction::WantTest(wanted) => {
                wanted.size()?;
                self.wanted_test = wanted;
                return Ok(());
            }
        }
        let has_samples = self.subjects.is_some() || !self.settings.counts.trim().is_empty();
        self.outcome = has_samples.then(|| Plan::of(self.subjects.as_ref(), &self.settings).map(Arc::new));
        let roster = self.subjects.as_ref().and_then(|subjects| Roster::of(&subjects.sheet, &self.settings).ok());
        self.columns = roster.as_ref().map(SheetColumns::of).unwrap_or_default();
        Ok(())
    }

    /// The choices of columns were for the sheet before.
    fn take_sheet(&mut self, subjects: Option<Subjects>) {
        self.settings = PlanSettings {
            only_checks: subjects.as_ref().is_some_and(Subjects::has_wells),
            class_column: None,
            subject_column: None,
            pair_column: None,
            balance: Vec::new(),
            ..self.settings.clone()
        };
        self.subjects = subjects;
    }

    pub fn plan(&self) -> Option<Arc<Plan>> {
        self.outcome.clone()?.ok()
    }

    pub fn view(&self) -> PlanView {
        let plan = self.plan();
        PlanView {
            sheet: self.subjects.as_ref().map(|subjects| path::file_name(&subjects.sheet.source).into()),
            columns: self.columns.clone(),
            settings: self.settings.clone(),
            obstacle: self.outcome.as_ref().and_then(|outcome| outcome.as_ref().err()).map(ToString::to_string),
            review: plan.as_ref().map(|plan| plan.review.clone()),
            has_bench_sheet: plan.is_some_and(|plan| plan.layout.bench_names().is_some()),
            wanted_test: self.wanted_test,
            test_size: self.wanted_test.size().ok(),
        }
    }
}

impl SheetColumns {
    fn of(roster: &Roster) -> Self {
        let roles = &roster.roles;
        let name = |column: usize| roster.columns[column].name.clone();
        let can_be_balanced = |&column: &usize| {
            let is_label = [roles.class, roles.subject, roles.pair].contains(&Some(column));
            let has_groups = roster.columns[column].levels.len() > 1 && !roster.names_rows(column);
            roles.balanced.contains(&column) || (!is_label && (has_groups || roster.has_order(column)))
        };
        Self {
            all: roster.names(),
            class: roles.class.map(name),
            subject: roles.subject.map(name),
            pair: roles.pair.map(name),
            to_balance: (0..roster.columns.len()).filter(can_be_balanced).map(name).collect(),
        }
    }
}
