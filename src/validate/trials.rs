//! Tries the tuned method on one split, and what it is compared with.

use super::decision::Decision;
use super::tuning::{Tuned, Tuner};
use crate::method::{Estimator, Hyperparameters, Method, MethodChoice, MethodSettings, Panel, Task, Trial};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct ClassesCalled {
    pub classes: Vec<usize>,
    pub markers_used: usize,
}

pub struct Trials<'a> {
    pub tuner: &'a Tuner<'a, 'a>,
    pub test: &'a [usize],
    pub tuned: &'a Tuned<'a>,
}

impl Trials<'_> {
    /// The tuned method's own scores, and the calls of `curve_method` at each point of `grid`.
    pub fn own_and_curve(&self, curve_method: Method, mut grid: Vec<Hyperparameters>) -> (Trial, Vec<ClassesCalled>) {
        let Self { tuner, test, tuned } = *self;
        if curve_method.tuning.counts_markers {
            grid.iter_mut().for_each(|point| point.transform = tuned.hyperparameters.transform);
        }
        let (mut along_curve, curve) = self.along(curve_method, &grid);
        // The tuned point usually lies on the curve, and then need not be fitted again.
        let own = match grid.iter().position(|point| *point == tuned.hyperparameters) {
            _ if tuner.task.settings.only_confirmed => tuner.trial_of_confirmed(tuned, tuner.train, test),
            Some(place) if tuned.method == curve_method => along_curve.swap_remove(place),
            _ => tuned.estimator.trial(tuner.train, test, &[tuned.hyperparameters]).remove(0),
        };
        (own, curve)
    }

    pub fn yardstick(&self, own: &Trial, decision: &Decision) -> ClassesCalled {
        let on_all_peaks = Hyperparameters::NONE.under(self.tuned.hyperparameters.transform);
        if self.tuned.method != Method::YARDSTICK || self.tuned.hyperparameters != on_all_peaks {
            return self.along(Method::YARDSTICK, &[on_all_peaks]).1.remove(0);
        }
        let classes = own.scores.iter().map(|scores| decision.least_costly(scores)).collect();
        ClassesCalled { classes, markers_used: own.markers.len() }
    }

    pub fn confirmed_alone(&self, own: &Trial) -> ClassesCalled {
        let confirmed = self.tuner.jury().confirmed(&own.markers, self.tuner.train);
        let panel = Panel::at(self.tuner.task, &confirmed);
        self.try_out(self.tuned.method, &panel, &[self.tuned.hyperparameters]).1.remove(0)
    }

    /// Just as if that method had been asked for.
    pub fn listed_alone(&self) -> ClassesCalled {
        let settings = &MethodSettings { only_confirmed: false, ..self.tuner.task.settings.clone() };
        let tuner = Tuner { task: Task { settings, ..self.tuner.task }, ..*self.tuner };
        let tuned = tuner.tune(MethodChoice::Fixed(Method::MASSES));
        let trial = tuned.estimator.trial(tuner.train, self.test, &[tuned.hyperparameters]).remove(0);
        let decision = tuned.decision();
        let classes = trial.scores.iter().map(|scores| decision.call(scores).class).collect();
        ClassesCalled { classes, markers_used: trial.markers.len() }
    }

    /// The scores and the calls at each point of `grid`.
    fn along(&self, method: Method, grid: &[Hyperparameters]) -> (Vec<Trial>, Vec<ClassesCalled>) {
        if grid.is_empty() {
            return (Vec::new(), Vec::new());
        }
        let other = (method != self.tuned.method).then(|| method.bind(self.tuner.task, self.tuner.train));
        self.try_out(method, other.as_deref().unwrap_or(&*self.tuned.estimator), grid)
    }

    fn try_out(
        &self,
        method: Method,
        estimator: &dyn Estimator,
        grid: &[Hyperparameters],
    ) -> (Vec<Trial>, Vec<ClassesCalled>) {
        let trials = estimator.trial(self.tuner.train, self.test, grid);
        let calls = self.tuner.call_along(method, estimator, grid, &trials).into_iter().zip(&trials);
        let called =
            calls.map(|(classes, trial)| ClassesCalled { classes, markers_used: trial.markers.len() }).collect();
        (trials, called)
    }
}
