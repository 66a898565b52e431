//! Whether a result carries over: validation with each batch, date, instrument or run left out in turn.

use super::factor::{Factor, FactorKind};
use crate::dataset::Classes;
use crate::math::estimate::Estimate;
use crate::math::grouping::set_of;
use crate::validate::{Confusion, Fold, Job, Judged, Metrics};
use serde::{Deserialize, Serialize};

/// More levels than this are left out several at a time.
const MOST_FITS: usize = 20;

/// The splits that leave out the levels of one factor.
pub struct TransferPlan {
    factor: Factor,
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

impl TransferPlan {
    /// The batch always does. Other groupings of the measuring do if they mix the classes.
    pub fn suits(factor: &Factor, classes: &Classes) -> bool {
        factor.is_a_batch() && (factor.identity.kind == FactorKind::Batch || factor.mixes_classes(classes))
    }

    /// One for each factor that suits, and groups the spectra in a new way.
    pub fn all(factors: &[Factor], classes: &Classes) -> Vec<Self> {
        let mut plans: Vec<Self> = Vec::new();
        for factor in factors.iter().filter(|factor| Self::suits(factor, classes)) {
            if !plans.iter().any(|plan| plan.factor.groups_alike(factor)) {
                let fits = factor.levels.len().min(MOST_FITS);
                let splits = (0..fits).map(|turn| Split::without(factor, classes, &|level| level % fits == turn));
                let splits = splits.filter(|split| split.can_run(classes)).collect();
                plans.push(Self { factor: factor.clone(), splits });
            }
        }
        plans
    }

    pub fn fits(&self) -> usize {
        self.splits.len()
    }

    pub fn jobs(&self) -> impl Iterator<Item = Job> {
        let splits = self.splits.iter().enumerate();
        splits.map(|(index, split)| Job::LeaveOut { index, train: split.train.clone(), test: split.test.clone() })
    }

    /// `folds` are the outcomes of its jobs.
    pub fn result(&self, folds: &[Fold], classes: &Classes, class_names: &[String]) -> Transfer {
        let mut by_subject: Vec<Option<Judged>> = vec![None; classes.of.len()];
        for fold in folds {
            for (&row, judged) in fold.test.iter().zip(fold.judged(classes)) {
                by_subject[row] = Some(judged);
            }
        }
        let members = self.factor.members();
        let by_level: Vec<Vec<Judged>> =
            members.iter().map(|members| members.iter().filter_map(|&row| by_subject[row]).collect()).collect();
        let batches = self.factor.levels.iter().zip(&members).zip(&by_level).map(|((name, members), judged)| {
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
            across: plural(&self.factor),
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

fn plural(factor: &Factor) -> String {
    match factor.identity.kind {
        FactorKind::Batch => "batches".into(),
        FactorKind::Date => "dates".into(),
        FactorKind::Instrument => "instruments".into(),
        FactorKind::Run => "runs".into(),
        _ => format!("values of the {}", factor.identity.name),
    }
}

impl Split {
    /// A subject with spectra on both sides is on neither.
    fn without(factor: &Factor, classes: &Classes, is_left_out: &dyn Fn(usize) -> bool) -> Self {
        let left_out = |row: usize| factor.by_subject[row].iter().map(|&level| is_left_out(level));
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
