//! Refined SPA: the correlation step on peaks, one marker at a time, on what the markers so far leave unexplained.

use super::classifier::Classifier;
use super::definition::{Criterion, Definition, Estimator, Trial, Tuning, ladder};
use super::forward_selection::select;
use super::hyperparameters::Hyperparameters;
use super::panel;
use super::peak_table::PeakTable;
use super::settings::{MethodSetting, MethodSettings};
use super::standardise::{ColumnStatistics, standardise, standardise_all};
use super::task::Task;
use crate::learn::discriminant::NestedDiscriminant;

pub const METHOD: Definition = Definition {
    name: "refined",
    title: "Refined SPA",
    help: "A few peaks, each adding to what the others tell.",
    description: "a greedy refinement of Sparse Proteomics Analysis (Conrad et al. 2017) on peaks, followed by ridge \
                  logistic regression and extremely randomised trees (Geurts et al. 2006) on the chosen markers",
    peak_detection: super::peak_table::DETECTION,
    settings: &[MethodSetting::Markers],
    is_sparse: true,
    tuning: Tuning {
        grid,
        under_auto: Some(grid),
        criterion: Criterion::SurestWhenScreened,
        is_quick: true,
        describe,
        ..Tuning::NUMBER_OF_MARKERS
    },
    estimator: |task, train| Box::new(Refined { task, peaks: PeakTable::new(task, train) }),
};

/// Of the discriminant that stands in for the classifier while the number of markers is chosen.
const SCREENING_RIDGE: f64 = 0.1;
/// With many classes the ladder goes on, until there are this many markers for each.
const MARKERS_PER_CLASS: usize = 6;
const FURTHER_COUNTS: [usize; 6] = [45, 70, 100, 150, 200, 300];

fn grid(task: Task) -> Vec<Hyperparameters> {
    let counts = match task.settings.markers {
        Some(count) => vec![Hyperparameters::markers(count)],
        None => {
            let mut counts = ladder(task);
            for count in FURTHER_COUNTS.into_iter().filter(|&count| count <= task.features.columns.len()) {
                if Hyperparameters::most_markers(&counts) < MARKERS_PER_CLASS * task.classes.count {
                    counts.push(Hyperparameters::markers(count));
                }
            }
            counts
        }
    };
    Hyperparameters::under_each_transform(task, &counts)
}

fn describe(settings: &MethodSettings) -> String {
    match settings.markers {
        Some(count) => format!("The number of markers was set to {count}."),
        None => "The number of markers was chosen by 5-fold validation of a linear discriminant within each \
                 training set."
            .into(),
    }
}

struct Refined<'a> {
    task: Task<'a>,
    peaks: PeakTable,
}

impl Refined<'_> {
    /// The peaks in the order in which they are taken, for points of the grid that share their transform.
    fn order(&self, train: &[usize], points: &[Hyperparameters]) -> Vec<usize> {
        let classes = self.task.classes;
        let heights = self.peaks.heights(train, points[0].transform);
        select(&heights, &classes.of_rows(train), classes.count, Hyperparameters::most_markers(points))
    }

    fn classifier(&self, train: &[usize], chosen: &[usize], point: &Hyperparameters) -> Classifier {
        let heights = self.peaks.heights_at(train, chosen, point.transform);
        panel::classifier(self.task.classes, train, self.peaks.markers_at(chosen), &heights, point.transform)
    }

    fn screen_counts(&self, train: &[usize], test: &[usize], points: &[Hyperparameters]) -> Vec<Trial> {
        let classes = self.task.classes;
        let transform = points[0].transform;
        let order = self.order(train, points);
        let heights = self.peaks.heights_at(train, &order, transform);
        let statistics = ColumnStatistics::of(&heights);
        let scales = statistics.scales();
        let standardised = standardise_all(&heights, &statistics.means, &scales);
        let discriminant =
            NestedDiscriminant::fit(&standardised, &classes.of_rows(train), classes.count, SCREENING_RIDGE);
        let counts: Vec<usize> = points.iter().map(|point| point.markers.unwrap_or(0)).collect();
        let mut trials = vec![Trial::default(); points.len()];
        for row in self.peaks.heights_at(test, &order, transform) {
            let by_count = match &discriminant {
                Some(fitted) => fitted.scores(&standardise(&row, &statistics.means, &scales), &counts),
                None => vec![vec![0.0; classes.count]; counts.len()],
            };
            for (trial, scores) in trials.iter_mut().zip(by_count) {
                trial.scores.push(scores);
            }
        }
        trials
    }
}

impl Estimator for Refined<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let mut classifiers = Vec::new();
        for points in grid.chunk_by(|a, b| a.transform == b.transform) {
            let order = self.order(train, points);
            for point in points {
                let count = point.markers.unwrap_or(0).min(order.len());
                classifiers.push(self.classifier(train, &order[..count], point));
            }
        }
        classifiers
    }

    fn screen(&self, train: &[usize], test: &[usize], grid: &[Hyperparameters]) -> Vec<Trial> {
        let by_transform = grid.chunk_by(|a, b| a.transform == b.transform);
        by_transform.flat_map(|points| self.screen_counts(train, test, points)).collect()
    }
}
