//! Every choice that needs labels, made by validation inside the training set.

use super::aims::aims;
use super::confusion::Confusion;
use super::decision::{Aims, Decision};
use super::inner::{HeldOut, InnerValidation};
use super::settings::ValidationSettings;
use crate::dataset::Classes;
use crate::markers::Jury;
use crate::math::random::Random;
use crate::math::stats::{self, argmax};
use crate::method::{Criterion, Estimator, Hyperparameters, Method, MethodChoice, Panel, Task, Transform, Trial};

/// More markers must gain this much.
const LEAST_GAIN: f64 = 0.003;
/// Longer lists than this differ so little that luck would decide between them, so each is judged with its neighbours.
const SHORT_LIST: usize = 10;
/// Every point of a curve has leanings of its own, and five folds for each would triple the time of an analysis.
const FOLDS_FOR_SIDE_FIGURES: usize = 3;

pub struct Tuner<'a, 'b> {
    pub task: Task<'a>,
    pub train: &'b [usize],
    /// For each row of the task, a number that is equal within a pair or batch.
    pub strata: &'b [usize],
    pub validation: &'b ValidationSettings,
    /// Tells this training set's inner folds from those of others.
    pub stream: u64,
    /// Asks for inner validation even where the calls would not need it, for the sake of the probabilities.
    pub calibrates: bool,
}

pub struct Tuned<'a> {
    pub method: Method,
    pub estimator: Box<dyn Estimator + 'a>,
    pub hyperparameters: Hyperparameters,
    aims: Aims,
    held_out: HeldOut,
}

impl Tuned<'_> {
    pub fn decision(&self) -> Decision {
        self.held_out.decision(&self.aims)
    }

    fn confusion(&self) -> Confusion {
        self.held_out.confusion(self.estimator.task().classes, &self.aims)
    }

    fn merit_as_rival(&self) -> f64 {
        let confusion = self.confusion();
        confusion.balanced_accuracy() - 0.5 * confusion.standard_error()
    }
}

/// What the tuning of one method is for.
#[derive(Clone, Copy)]
struct Demand {
    needs_scores: bool,
    to_beat: Option<f64>,
}

impl<'a> Tuner<'a, '_> {
    pub fn tune(&self, choice: MethodChoice) -> Tuned<'a> {
        match choice {
            MethodChoice::Fixed(method) => {
                let demand = Demand { needs_scores: self.calibrates, to_beat: None };
                let tuned = self.tune_method(method, &method.grid(self.task), demand);
                if self.task.settings.only_confirmed { self.for_confirmed_alone(tuned) } else { tuned }
            }
            MethodChoice::Auto => self.best_method(),
        }
    }

    /// The short list goes first, since it finds the transform for all at little cost. The best of several noisy
    /// estimates flatters itself, so a rival must lead the model on all peaks by half its standard error.
    fn best_method(&self) -> Tuned<'a> {
        let short_list = self.contend(Method::default(), None, None);
        if short_list.merit_as_rival() >= 1.0 {
            return short_list;
        }
        let transform = Some(short_list.hyperparameters.transform);
        let mut best = self.contend(Method::YARDSTICK, transform, None);
        let mut best_merit = best.confusion().balanced_accuracy();
        if short_list.merit_as_rival() >= best_merit {
            best_merit = short_list.merit_as_rival();
            best = short_list;
        }
        for method in Method::contenders().filter(|method| ![Method::default(), Method::YARDSTICK].contains(method)) {
            let rival = self.contend(method, transform, Some(best_merit));
            if rival.merit_as_rival() > best_merit {
                best_merit = rival.merit_as_rival();
                best = rival;
            }
        }
        best
    }

    fn contend(&self, method: Method, transform: Option<Transform>, to_beat: Option<f64>) -> Tuned<'a> {
        let mut grid = method.tuning.under_auto.unwrap_or(method.tuning.grid)(self.task);
        if grid.iter().any(|point| Some(point.transform) == transform) {
            grid.retain(|point| Some(point.transform) == transform);
        }
        self.tune_method(method, &grid, Demand { needs_scores: true, to_beat })
    }

    fn tune_method(&self, method: Method, grid: &[Hyperparameters], demand: Demand) -> Tuned<'a> {
        let estimator = method.bind(self.task, self.train);
        let aims = aims(method, self.task, self.train, self.validation);
        let mut grid = grid;
        if method.tuning.criterion == Criterion::SurestWhenScreened && grid.len() > 1 {
            let for_choosing = aims.for_choosing();
            let screening = self.inner_validation(method, &for_choosing, method.tuning.is_quick, None);
            let held_out = screening.run(grid.len(), &|train, test| estimator.screen(train, test, grid));
            grid = &grid[surest(grid, &held_out, self.task.classes)..][..1];
        }
        let mut held_out = if demand.needs_scores || aims.shape_the_call() || grid.len() > 1 {
            let is_repeated = method.tuning.is_quick && grid.len() > 1;
            let validation = self.inner_validation(method, &aims, is_repeated, demand.to_beat);
            validation.run(grid.len(), &|train, test| estimator.trial(train, test, grid))
        } else {
            vec![HeldOut::empty(1)]
        };
        let chosen = self.most_accurate(method, &aims, &held_out);
        Tuned { method, estimator, hyperparameters: grid[chosen], aims, held_out: held_out.swap_remove(chosen) }
    }

    pub fn jury(&self) -> Jury<'_> {
        Jury { task: self.task, strata: self.strata, seed: self.validation.seed }
    }

    /// The tuned method's confirmed markers alone. `train` is all or part of the training set.
    pub fn trial_of_confirmed(&self, tuned: &Tuned, train: &[usize], test: &[usize]) -> Trial {
        let point = [tuned.hyperparameters];
        let chosen = tuned.estimator.fit(train, &point).remove(0).positions();
        Panel::at(self.task, &self.jury().confirmed(&chosen, train)).trial(train, test, &point).remove(0)
    }

    /// Their scores are not those of all markers, so the decision needs an inner validation of its own.
    fn for_confirmed_alone(&self, tuned: Tuned<'a>) -> Tuned<'a> {
        if !self.calibrates && !tuned.aims.shape_the_call() {
            return Tuned { held_out: HeldOut::empty(1), ..tuned };
        }
        let validation = self.inner_validation(tuned.method, &tuned.aims, false, None);
        let held_out = validation.run(1, &|train, test| vec![self.trial_of_confirmed(&tuned, train, test)]).remove(0);
        Tuned { held_out, ..tuned }
    }

    fn inner_validation<'c>(
        &'c self,
        method: Method,
        aims: &'c Aims,
        is_repeated: bool,
        to_beat: Option<f64>,
    ) -> InnerValidation<'c> {
        InnerValidation {
            classes: self.task.classes,
            aims,
            train: self.train,
            folds: method.tuning.inner_folds,
            is_repeated,
            random: Random::new(self.validation.seed.into(), "inner folds", self.stream),
            to_beat,
        }
    }

    /// For each point of `grid`, the classes that it gives the held-out subjects in its trial.
    pub fn call_along(
        &self,
        method: Method,
        estimator: &dyn Estimator,
        grid: &[Hyperparameters],
        trials: &[Trial],
    ) -> Vec<Vec<usize>> {
        let aims = aims(method, self.task, self.train, self.validation).for_choosing();
        let held_out = if aims.shape_the_call() {
            let validation =
                InnerValidation { folds: FOLDS_FOR_SIDE_FIGURES, ..self.inner_validation(method, &aims, false, None) };
            validation.run(grid.len(), &|train, test| estimator.trial(train, test, grid))
        } else {
            vec![HeldOut::empty(1); grid.len()]
        };
        held_out.iter().zip(trials).map(|(held_out, trial)| held_out.call(&trial.scores, &aims)).collect()
    }

    fn most_accurate(&self, method: Method, aims: &Aims, held_out: &[HeldOut]) -> usize {
        if held_out.len() == 1 {
            return 0;
        }
        let confusions: Vec<Confusion> =
            held_out.iter().map(|point| point.confusion(self.task.classes, aims)).collect();
        let merits: Vec<f64> = confusions.iter().map(|confusion| self.merit(aims, confusion)).collect();
        let slack = match method.tuning.criterion {
            Criterion::FewestWithinStandardError => confusions[argmax(&merits)].standard_error(),
            Criterion::MostAccurate | Criterion::SurestWhenScreened => 0.0,
        };
        first_within(&merits, slack)
    }

    /// Balanced accuracy. A missed case counts as it does in the method, or this choice would undo that.
    fn merit(&self, aims: &Aims, confusion: &Confusion) -> f64 {
        let classes = self.task.classes;
        let extra = aims.cost_of_miss.map_or(0.0, |cost| cost - 1.0);
        confusion.balanced_accuracy() - extra * confusion.false_negative_rate(classes.positive) / classes.count as f64
    }
}

/// The grid holds one ladder of numbers of markers for each transform. It takes the best ladder, and on that the fewest
/// markers that do as well as any.
fn surest(grid: &[Hyperparameters], held_out: &[HeldOut], classes: &Classes) -> usize {
    let merits: Vec<f64> = held_out.iter().map(|point| point.sureness(classes)).collect();
    let rungs = grid.iter().filter(|point| point.transform == grid[0].transform).count();
    let ladders: Vec<&[f64]> = merits.chunks(rungs).collect();
    let best = argmax(&ladders.iter().map(|ladder| merit_of_ladder(ladder)).collect::<Vec<_>>());
    let steadied: Vec<f64> = (0..rungs).map(|rung| steadied(ladders[best], rung, grid[rung])).collect();
    best * rungs + first_within(&steadied, LEAST_GAIN)
}

/// That of its longer lists, since what one or two markers do is mostly luck.
fn merit_of_ladder(merits: &[f64]) -> f64 {
    stats::mean(&merits[merits.len() / 2..])
}

fn steadied(merits: &[f64], rung: usize, point: Hyperparameters) -> f64 {
    if point.markers <= Some(SHORT_LIST) {
        return merits[rung];
    }
    let [below, above] = [rung.saturating_sub(1), (rung + 1).min(merits.len() - 1)];
    0.25 * (merits[below] + 2.0 * merits[rung] + merits[above])
}

fn first_within(merits: &[f64], slack: f64) -> usize {
    let best = argmax(merits);
    merits.iter().position(|&merit| merit >= merits[best] - slack).unwrap_or(best)
}
