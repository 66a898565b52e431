//! Gathers the runs of an experiment into figures.

use super::metrics::{Confusion, Estimate, Metrics};
use super::{Call, Experiment, Final, Fold, Outcome};
use crate::math::stats;
use crate::method::{Method, Setting};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CurvePoint {
    pub setting: Setting,
    /// The mean over folds of the number in use.
    pub markers: f64,
    pub balanced_accuracy: Estimate,
    pub false_negative_rate: f64,
    pub false_positive_rate: f64,
}

/// One bin of the calibration plot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reliability {
    pub predicted: f64,
    pub observed: f64,
    pub subjects: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct BatchResult {
    pub batch: String,
    pub subjects: usize,
    /// `None` if the other batches lack a class, so that nothing could be trained.
    pub correct: Option<usize>,
}

#[derive(Default)]
pub struct Summary {
    pub fitted: Option<Final>,
    repeats: Vec<Vec<Fold>>,
    left_out: Vec<(usize, Option<Fold>)>,
    pub permuted: Vec<f64>,
}

impl Summary {
    pub fn add(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Final(fitted) => self.fitted = Some(*fitted),
            Outcome::Fold { repeat, fold } => {
                self.repeats.resize_with(self.repeats.len().max(repeat + 1), Vec::new);
                self.repeats[repeat].push(fold);
            }
            Outcome::LeftOut { batch, fold } => self.left_out.push((batch, fold)),
            Outcome::Permuted(accuracy) => self.permuted.push(accuracy),
        }
    }

    fn folds(&self) -> impl Iterator<Item = &Fold> {
        self.repeats.iter().flatten()
    }

    pub fn metrics(&self, experiment: &Experiment) -> Metrics {
        let repeats: Vec<_> = self.repeats.iter().map(|folds| labelled_calls(experiment, folds)).collect();
        let found = Metrics::of(&repeats, experiment.classes.count, experiment.classes.positive);
        let widen = |estimate: Estimate| estimate.of_final_model(experiment.protocol.folds);
        let [sensitivity, specificity, auc] =
            [found.sensitivity, found.specificity, found.auc].map(|one| one.map(widen));
        Metrics { balanced_accuracy: widen(found.balanced_accuracy), sensitivity, specificity, auc, ..found }
    }

    fn confusion(&self, experiment: &Experiment, called: &dyn Fn(&Fold) -> &[usize]) -> Confusion {
        let pairs = self.folds().flat_map(|fold| {
            fold.test.iter().zip(called(fold)).map(|(&row, &class)| (experiment.classes.of[row], class))
        });
        Confusion::of(experiment.classes.count, self.repeats.len(), pairs)
    }

    pub fn yardstick(&self, experiment: &Experiment) -> Estimate {
        self.confusion(experiment, &|fold| &fold.yardstick).estimate().of_final_model(experiment.protocol.folds)
    }

    /// In order of the number of markers, where that is the method's setting.
    pub fn curve(&self, experiment: &Experiment) -> Vec<CurvePoint> {
        let method = experiment.curve_method();
        let point = |(index, setting): (usize, Setting)| {
            let confusion = self.confusion(experiment, &|fold| &fold.curve[index].0);
            let (false_negative_rate, false_positive_rate) = confusion.false_rates(experiment.classes.positive);
            let markers = stats::mean(&self.folds().map(|fold| fold.curve[index].1 as f64).collect::<Vec<_>>());
            CurvePoint {
                setting,
                markers,
                balanced_accuracy: confusion.estimate().of_final_model(experiment.protocol.folds),
                false_negative_rate,
                false_positive_rate,
            }
        };
        let points: Vec<_> =
            method.curve(&experiment.options, &experiment.table).into_iter().enumerate().map(point).collect();
        let keys: Vec<f64> =
            points.iter().map(|point| if method.counts_markers() { point.markers } else { 0.0 }).collect();
        stats::ascending(&keys).into_iter().map(|i| points[i].clone()).collect()
    }

    /// Of the first repeat, weighing the classes equally. With two classes it is about the positive one, and with more
    /// about the class called.
    pub fn calibration(&self, experiment: &Experiment) -> Vec<Reliability> {
        const BINS: usize = 5;
        let (classes, calls) = (&experiment.classes, labelled_calls(experiment, &self.repeats[0]));
        let sizes = Confusion::of(classes.count, 1, calls.iter().map(|call| (call.0, 0))).0;
        let judged = |(truth, call): &(usize, &Call)| {
            let about = if classes.count == 2 { classes.positive } else { call.class };
            (call.probability(about), f64::from(*truth == about), 1.0 / sizes[*truth][0])
        };
        let (judged, count): (Vec<_>, _) = (calls.iter().map(judged).collect(), (calls.len() / 10).clamp(1, BINS));
        // Bins of equal size, since a share among two or three subjects says nothing.
        let order = stats::ascending(&judged.iter().map(|one| one.0).collect::<Vec<_>>());
        let bin = |index: usize| {
            let members = &order[index * order.len() / count..(index + 1) * order.len() / count];
            let total =
                |of: fn(&(f64, f64, f64)) -> f64| members.iter().map(|&i| judged[i].2 * of(&judged[i])).sum::<f64>();
            let weight = total(|_| 1.0);
            Reliability {
                predicted: total(|one| one.0) / weight,
                observed: total(|one| one.1) / weight,
                subjects: members.len(),
            }
        };
        (0..count).map(bin).collect()
    }

    /// The first repeat's accuracy, which is what each permutation also gives.
    pub fn permutation_statistic(&self, experiment: &Experiment) -> f64 {
        let calls = labelled_calls(experiment, &self.repeats[0]);
        Confusion::of(experiment.classes.count, 1, calls.iter().map(|(truth, call)| (*truth, call.class)))
            .balanced_accuracy()
    }

    pub fn permutation_p(&self, experiment: &Experiment) -> Option<f64> {
        let observed = self.permutation_statistic(experiment);
        let as_good = self.permuted.iter().filter(|&&accuracy| accuracy >= observed - 1e-12).count();
        (!self.permuted.is_empty()).then(|| (as_good + 1) as f64 / (self.permuted.len() + 1) as f64)
    }

    /// The share of folds with a marker within `reach` points of `position`.
    pub fn selection_rate(&self, position: usize, reach: usize) -> f64 {
        let has_it = |fold: &&Fold| {
            let near = |marker: &usize| marker.abs_diff(position) <= reach;
            // A long list is a rising list of all peaks.
            let from = if fold.markers.len() > 1000 {
                fold.markers.partition_point(|&marker| marker + reach < position)
            } else {
                0
            };
            fold.markers[from..].iter().any(near)
        };
        self.folds().filter(has_it).count() as f64 / self.folds().count() as f64
    }

    /// The share of folds that each method served, for those that served any.
    pub fn methods_used(&self) -> Vec<(Method, f64)> {
        let share = |method| {
            (method, self.folds().filter(|fold| fold.method == method).count() as f64 / self.folds().count() as f64)
        };
        Method::EACH.into_iter().map(share).filter(|used| used.1 > 0.0).collect()
    }

    /// The accuracy over all left-out batches, if that covers every class, and each batch's count.
    pub fn by_batch(&self, experiment: &Experiment, names: &[String]) -> (Option<Estimate>, Vec<BatchResult>) {
        let result = |(batch, fold): &(usize, Option<Fold>)| BatchResult {
            batch: names[*batch].clone(),
            subjects: experiment.batches.iter().filter(|&own| own == batch).count(),
            correct: fold.as_ref().map(|fold| {
                labelled_calls(experiment, [fold]).iter().filter(|(truth, call)| *truth == call.class).count()
            }),
        };
        let calls = labelled_calls(experiment, self.left_out.iter().filter_map(|left_out| left_out.1.as_ref()));
        let covers_all = (0..experiment.classes.count).all(|class| calls.iter().any(|call| call.0 == class));
        let confusion =
            Confusion::of(experiment.classes.count, 1, calls.iter().map(|(truth, call)| (*truth, call.class)));
        (covers_all.then(|| confusion.estimate()), self.left_out.iter().map(result).collect())
    }
}

fn labelled_calls<'a>(experiment: &Experiment, folds: impl IntoIterator<Item = &'a Fold>) -> Vec<(usize, &'a Call)> {
    folds
        .into_iter()
        .flat_map(|fold| fold.test.iter().map(|&row| experiment.classes.of[row]).zip(&fold.calls))
        .collect()
}
