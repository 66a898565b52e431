//! The published methods and our own, behind one interface: fit on training rows, then score.

mod classifier;
pub mod common_peaks;
mod dense;
mod lasso;
mod options;
mod refined;
pub mod scale_space;
mod selection;
pub mod spa;
mod task;
#[cfg(test)]
mod tests;

pub use classifier::{Classifier, Marker};
pub use options::{Covariate, Method, Options, Setting};
pub use task::{Classes, Table, Task, without};

/// What a method makes of held-out rows at one setting.
#[derive(Clone)]
pub struct Trial {
    /// For each row, a score for each class.
    pub scores: Vec<Vec<f64>>,
    pub markers: Vec<usize>,
}

/// A method bound to a training set. It may work out once what needs no labels, such as the peaks, for all inner folds.
pub trait Learner {
    fn task(&self) -> Task<'_>;

    /// One classifier for each setting. `train` is all or part of the training set.
    fn fit(&self, train: &[usize], settings: &[Setting]) -> Vec<Classifier>;

    /// The same as fitting and scoring, for methods that have a faster way.
    fn trial(&self, train: &[usize], test: &[usize], settings: &[Setting]) -> Vec<Trial> {
        let x = &self.task().table.x;
        let trial = |classifier: Classifier| Trial {
            scores: test.iter().map(|&row| classifier.scores(&classifier.features(x.row(row)))).collect(),
            markers: classifier.positions(),
        };
        self.fit(train, settings).into_iter().map(trial).collect()
    }
}

impl Method {
    /// `Auto` is a choice among learners, which `validate` makes.
    pub fn learner<'a>(self, task: Task<'a>, train: &[usize]) -> Box<dyn Learner + 'a> {
        match self {
            Self::Spa => Box::new(selection::SelectThenSvm { task, select: spa::select }),
            Self::Lasso => Box::new(selection::SelectThenSvm { task, select: lasso::by_lasso }),
            Self::L1Svm => Box::new(selection::SelectThenSvm { task, select: lasso::by_l1_svm }),
            Self::CommonPeaks => Box::new(common_peaks::CommonPeaks::new(task, train, task.options.covariate)),
            Self::ScaleSpace => Box::new(scale_space::ScaleSpace::new(task, train)),
            Self::Dense => Box::new(dense::Dense(task::Peaks::new(task, train))),
            Self::Refined | Self::Auto => Box::new(refined::Refined(task::Peaks::new(task, train))),
        }
    }

    /// The settings that inner validation chooses among, simplest first.
    pub fn choices(self, options: &Options, table: &Table) -> Vec<Setting> {
        match (self, options.lambda, options.markers) {
            (Self::Dense, ..) if options.method == Self::Auto => {
                vec![Setting::default(), Setting { share: Some(0.25), ..Setting::default() }]
            }
            (Self::Dense, ..) => vec![Setting::default()],
            (Self::CommonPeaks, ..) => common_peaks::settings(),
            (Self::ScaleSpace, ..) => scale_space::settings(table),
            (Self::Spa, Some(lambda), _) => vec![Setting { lambda: Some(lambda), ..Setting::default() }],
            (.., Some(markers)) => vec![Setting::markers(markers)],
            _ => ladder(table),
        }
    }

    /// The settings that the curve of accuracy shows. They include the choices.
    pub fn curve(self, options: &Options, table: &Table) -> Vec<Setting> {
        let mut settings = self.choices(options, table);
        if self.counts_markers() {
            let others: Vec<_> = ladder(table).into_iter().filter(|setting| !settings.contains(setting)).collect();
            settings.extend(others);
        }
        settings
    }

    /// True for methods whose one setting is the number of markers.
    pub fn counts_markers(self) -> bool {
        !matches!(self, Self::Dense | Self::CommonPeaks | Self::ScaleSpace)
    }
}

fn ladder(table: &Table) -> Vec<Setting> {
    [1, 2, 3, 5, 7, 10, 15, 20, 30]
        .into_iter()
        .filter(|&count| count <= table.x.columns())
        .map(Setting::markers)
        .collect()
}
