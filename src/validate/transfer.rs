//! Whether a result carries over: validation with each batch, date, instrument or run left out in turn.

use super::confusion::Confusion;
use super::experiment::{Fold, Job};
use super::metrics::{Judged, Metrics};
use crate::dataset::{Classes, Condition, ConditionKind};
use crate::math::estimate::Estimate;
use crate::math::grouping::set_of;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// More levels than this are left out several at a time.
const MOST_FITS: usize = 20;
const MOST_CONDITIONS: usize = 3;

/// The splits that leave out the levels of one condition.
pub struct TransferPlan<'a> {
    pub condition: &'a Condition,
    splits: Vec<Split>,
}

struct Split {
    train: Vec<usize>,
    test: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Transfer {
    /// What was left out, in the plural.
    pub across: String,
    /// Over the levels that could be left out. `None` unless they hold two classes.
    pub balanced_accuracy: Option<Estimate>,
    /// The mean AUC within those levels. It stays high where a batch only shifts all its scores alike.
    #[serde(default)]
    pub auc_within: Option<f64>,
    /// Those that are not in that figure, since their levels could not be left out.
    pub untested_classes: Vec<String>,
    pub batches: Vec<BatchResult>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct BatchResult {
    pub batch: String,
    pub subjects: usize,
    /// `None` if the other batches lack a class, or no subject lies in this one alone.
    pub correct: Option<usize>,
    /// Those of its subjects that have no spectrum in another batch.
    #[serde(default)]
    pub tested: Option<usize>,
    /// `None` unless it holds two classes.
    #[serde(default)]
    pub balanced_accuracy: Option<f64>,
}

impl<'a> TransferPlan<'a> {
    /// Batches always get one. Other conditions do if they mix the classes, and group the spectra in a new way.
    pub fn all(conditions: &'a [Condition], classes: &Classes) -> Vec<Self> {
        let mut plans: Vec<Self> = Vec::new();
        for condition in conditions {
            let is_worth_it = match condition.kind {
                ConditionKind::Batch => true,
                ConditionKind::Setting | ConditionKind::Combination | ConditionKind::Position => false,
                _ => mixes_classes(condition, classes),
            };
            let is_new = !plans.iter().any(|plan| plan.condition.groups_alike(condition));
            if is_worth_it && is_new && plans.len() < MOST_CONDITIONS {
                let fits = condition.levels.len().min(MOST_FITS);
                let splits = (0..fits).map(|turn| Split::without(condition, classes, &|level| level % fits == turn));
                plans.push(Self { condition, splits: splits.filter(|split| split.can_run(classes)).collect() });
            }
        }
        plans
    }

    pub fn jobs(&self) -> impl Iterator<Item = Job> {
        let splits = self.splits.iter().enumerate();
        splits.map(|(index, split)| Job::LeaveOut { index, train: split.train.clone(), test: split.test.clone() })
    }

    /// `folds` are the outcomes of the jobs of all plans, in order.
    pub fn results(plans: &[Self], mut folds: &[Fold], classes: &Classes, class_names: &[String]) -> Vec<Transfer> {
        let mut results = Vec::new();
        for plan in plans {
            let (own, later) = folds.split_at(plan.splits.len().min(folds.len()));
            results.push(plan.result(own, classes, class_names));
            folds = later;
        }
        results
    }

    fn result(&self, folds: &[Fold], classes: &Classes, class_names: &[String]) -> Transfer {
        let mut by_subject: Vec<Option<Judged>> = vec![None; classes.of.len()];
        for fold in folds {
            for (&row, judged) in fold.test.iter().zip(fold.judged(classes)) {
                by_subject[row] = Some(judged);
            }
        }
        let members = self.condition.members();
        let by_level: Vec<Vec<Judged>> =
            members.iter().map(|members| members.iter().filter_map(|&row| by_subject[row]).collect()).collect();
        let batches = self.condition.levels.iter().zip(&members).zip(&by_level).map(|((name, members), judged)| {
            let was_tested = !judged.is_empty();
            BatchResult {
                batch: name.clone(),
                subjects: members.len(),
                correct: was_tested.then(|| judged.iter().filter(|one| one.is_right()).count()),
                tested: was_tested.then_some(judged.len()),
                balanced_accuracy: estimate(&Judged::confusion(judged, classes.count, 1)).map(|found| found.value),
            }
        });
        let confusion = Judged::confusion(by_subject.iter().flatten(), classes.count, 1);
        let untested = (0..classes.count).filter(|&class| confusion.size(class) == 0.0);
        Transfer {
            across: plural(self.condition),
            balanced_accuracy: estimate(&confusion),
            auc_within: auc_within(&by_level, classes),
            untested_classes: untested.map(|class| class_names[class].clone()).collect(),
            batches: batches.collect(),
        }
    }
}

/// Each level counts by its subjects.
fn auc_within(by_level: &[Vec<Judged>], classes: &Classes) -> Option<f64> {
    let mut total = 0.0;
    let mut subjects = 0.0;
    for judged in by_level.iter().filter(|judged| judged.len() > 1) {
        if let Some(auc) = Metrics::of(std::slice::from_ref(judged), classes.count, classes.positive).auc {
            total += auc.value * judged.len() as f64;
            subjects += judged.len() as f64;
        }
    }
    (subjects > 0.0).then(|| total / subjects)
}

fn estimate(confusion: &Confusion) -> Option<Estimate> {
    (confusion.present_classes().count() > 1).then(|| confusion.estimate())
}

fn plural(condition: &Condition) -> String {
    match condition.kind {
        ConditionKind::Batch => "batches".into(),
        ConditionKind::Date => "dates".into(),
        ConditionKind::Instrument => "instruments".into(),
        ConditionKind::Run => "runs".into(),
        _ => format!("values of the {}", condition.name),
    }
}

/// Whether half of the subjects share a level with a subject of another class.
fn mixes_classes(condition: &Condition, classes: &Classes) -> bool {
    let mut mixed = BTreeSet::new();
    for members in condition.members() {
        let differs = |&row: &usize| {
            classes.of[row] != classes.of[members[0]] && classes.subject_of(row) != classes.subject_of(members[0])
        };
        if members.iter().any(differs) {
            mixed.extend(members);
        }
    }
    2 * mixed.len() >= classes.of.len()
}

impl Split {
    /// A subject with spectra on both sides is on neither.
    fn without(condition: &Condition, classes: &Classes, is_left_out: &dyn Fn(usize) -> bool) -> Self {
        let left_out = |row: usize| condition.by_subject[row].iter().map(|&level| is_left_out(level));
        let rows = classes.rows().into_iter();
        let touched =
            set_of(rows.clone().filter(|&row| left_out(row).any(|out| out)).map(|row| classes.subject_of(row)));
        Self {
            train: rows.clone().filter(|&row| !touched.contains(&classes.subject_of(row))).collect(),
            test: rows.filter(|&row| left_out(row).all(|out| out)).collect(),
        }
    }

    fn can_run(&self, classes: &Classes) -> bool {
        let trained = set_of(self.train.iter().map(|&row| classes.of[row]));
        trained.len() == classes.count && !self.test.is_empty()
    }
}
