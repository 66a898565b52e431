//! Scale-space features (Ceccarelli, d'Acierno and Facchiano 2009): peaks of the smoothed mean, PCA, and an RBF SVM.

use super::classifier::{Classifier, OneVsRest, class_scores, kernel_values};
use super::definition::{Definition, Estimator, Trial, Tuning};
use super::hyperparameters::{Hyperparameter, Hyperparameters};
use super::marker::{Marker, Reading};
use super::standardise::{ColumnStatistics, standardise, standardise_all};
use super::task::{Task, places};
use super::transform::Transform;
use crate::features::Columns;
use crate::learn::{Plane, balanced_weights, combine, pca::Pca, svm};
use crate::math::{convolve, linear, stats, vector::dot};
use crate::spectrum::PeakWidths;
use std::cell::OnceCell;

pub const METHOD: Definition = Definition {
    name: "scale-space",
    title: "Scale space",
    help: "A non-linear classifier on all peaks. It gives no short list.",
    description: "principal components of scale-space peaks and a support vector machine with a Gaussian kernel \
                  (Ceccarelli et al. 2009)",
    peak_detection: "Peaks were detected as the maxima of the training set's mean spectrum, after Gaussian smoothing at a \
                     tuned scale.",
    settings: &[],
    is_sparse: false,
    tuning: Tuning {
        hyperparameters: &[&SCALE, &WINDOW, &ENERGY, &GAMMA],
        grid: |task| grid(&Resolution::all(task)),
        under_auto: Some(|task| grid(&Resolution::finest(task))),
        describe: |_| {
            "Scale, window, energy and kernel width were chosen by 5-fold validation within each training set.".into()
        },
        ..Tuning::NONE
    },
    estimator: |task, train| Box::new(ScaleSpace::new(task, train)),
};

/// The σ at which the mean spectrum is smoothed.
const SCALE: Hyperparameter = Hyperparameter { name: "scale", title: "scale σ, in peak widths", is_whole: false };
/// Zero is one point.
const WINDOW: Hyperparameter = Hyperparameter { name: "window", title: "window, in peak widths", is_whole: false };
const ENERGY: Hyperparameter = Hyperparameter { name: "energy", title: "energy", is_whole: false };
/// The kernel's width.
const GAMMA: Hyperparameter = Hyperparameter { name: "gamma", title: "γ, in median distances", is_whole: false };

const SCALES: [PeakWidths; 3] = [PeakWidths(1.0), PeakWidths(0.4), PeakWidths(0.15)];
const WINDOWS: [PeakWidths; 2] = [PeakWidths(0.8), PeakWidths(0.0)];
const ENERGIES: [f64; 3] = [0.7, 0.9, 0.98];
const GAMMAS: [f64; 3] = [2.0, 1.0, 0.5];
const COST: f64 = 10.0;
/// The components take the cube of the subjects in time and the kernel their square in memory, so a larger training
/// set is thinned to this many.
const MOST_SUBJECTS: usize = 600;

/// The hyperparameters that decide the features. Columns without neighbours have no scale or window.
#[derive(Clone, Copy, PartialEq)]
struct Resolution {
    scale: Option<PeakWidths>,
    window: Option<PeakWidths>,
    transform: Transform,
}

impl Resolution {
    fn all(task: Task) -> Vec<Self> {
        if task.features.columns.grid().is_none() {
            let transforms = Transform::choices(task.features).iter();
            return transforms.map(|&transform| Self { scale: None, window: None, transform }).collect();
        }
        SCALES.map(|scale| WINDOWS.map(|window| Self::of_profile(scale, window))).concat()
    }

    fn finest(task: Task) -> Vec<Self> {
        match task.features.columns.grid() {
            Some(_) => vec![Self::of_profile(SCALES[2], WINDOWS[0])],
            None => Self::all(task),
        }
    }

    fn of_profile(scale: PeakWidths, window: PeakWidths) -> Self {
        Self { scale: Some(scale), window: Some(window), transform: Transform::None }
    }

    fn of(point: &Hyperparameters) -> Self {
        Self {
            scale: point.get(&SCALE).map(PeakWidths),
            window: point.get(&WINDOW).map(PeakWidths),
            transform: point.transform,
        }
    }
}

fn grid(resolutions: &[Resolution]) -> Vec<Hyperparameters> {
    let mut grid = Vec::new();
    for &Resolution { scale, window, transform } in resolutions {
        let [scale, window] = [scale, window].map(|width| width.map(|PeakWidths(width)| width));
        let resolution = Hyperparameters::NONE.under(transform).with(&SCALE, scale).with(&WINDOW, window);
        for energy in ENERGIES {
            grid.extend(GAMMAS.map(|gamma| resolution.with(&ENERGY, energy).with(&GAMMA, gamma)));
        }
    }
    grid
}

/// The mean spectrum of all rows at one scale.
pub struct MeanAtScale {
    pub scale: PeakWidths,
    pub is_chosen: bool,
    pub smoothed: Vec<f32>,
    pub maxima: Vec<usize>,
}

pub fn mean_at_each_scale(task: Task, chosen: &Hyperparameters) -> [MeanAtScale; 3] {
    let columns = &task.features.columns;
    let mean = crate::math::vector::mean_of_rows(columns.len(), task.features.values.rows());
    SCALES.map(|scale| {
        let smoothed = smoothed(&mean, scale, columns);
        let maxima = task.apexes(&smoothed, &task.classes.rows());
        MeanAtScale { scale, is_chosen: Resolution::of(chosen).scale == Some(scale), smoothed, maxima }
    })
}

fn smoothed(mean: &[f32], PeakWidths(scale): PeakWidths, columns: &Columns) -> Vec<f32> {
    convolve::gaussian_mean(mean, (scale * columns.peak_width()).max(0.5))
}

/// The training rows' standardised features at one resolution, with all their inner products.
struct PeaksAtScale {
    resolution: Resolution,
    markers: Vec<Marker>,
    centres: Vec<f64>,
    scales: Vec<f64>,
    standardised: Vec<Vec<f64>>,
    gram: Vec<Vec<f64>>,
}

impl PeaksAtScale {
    fn new(task: Task, train: &[usize], mean: &[f32], resolution: Resolution) -> Self {
        let typical =
            resolution.scale.map_or_else(|| mean.to_vec(), |scale| smoothed(mean, scale, &task.features.columns));
        let window = resolution.window.unwrap_or(PeakWidths(0.0));
        let markers: Vec<Marker> =
            task.apexes(&typical, train).into_iter().map(|apex| task.window(apex, window)).collect();
        let values: Vec<Vec<f64>> =
            task.window_means(train, &markers).iter().map(|row| resolution.transform.apply_to_all(row)).collect();
        let statistics = ColumnStatistics::of(&values);
        let scales = statistics.scales();
        let standardised = standardise_all(&values, &statistics.means, &scales);
        let gram = linear::gram(&standardised.iter().map(Vec::as_slice).collect::<Vec<_>>());
        Self { resolution, markers, centres: statistics.means, scales, standardised, gram }
    }
}

struct ScaleSpace<'a> {
    task: Task<'a>,
    rows: Vec<usize>,
    typical: Vec<f32>,
    /// Each is worked out when it is first needed.
    resolutions: Vec<(Resolution, OnceCell<PeaksAtScale>)>,
}

/// Everything fitted at one point of the grid.
struct Fitted<'a> {
    peaks: &'a PeaksAtScale,
    pca: &'a Pca,
    /// The principal components of the training rows, and of the test rows.
    training: &'a [Vec<f64>],
    held_out: &'a [Vec<f64>],
    width: f64,
    planes: Vec<Plane>,
}

impl<'a> ScaleSpace<'a> {
    fn new(task: Task<'a>, train: &[usize]) -> Self {
        let columns = &task.features.columns;
        let ColumnStatistics { means, deviations } = task.column_statistics(train);
        // The mean of zero-centred data shows no peaks, and their deviation does.
        let typical = if columns.zero_centred { deviations } else { means };
        let typical: Vec<f32> = typical.into_iter().map(|value| value as f32).collect();
        let resolutions = Resolution::all(task).into_iter().map(|one| (one, OnceCell::new())).collect();
        Self { task, rows: task.classes.thinned(train, MOST_SUBJECTS), typical, resolutions }
    }

    fn peaks_at(&self, wanted: Resolution) -> &PeaksAtScale {
        let known = self.resolutions.iter().find(|(resolution, _)| *resolution == wanted);
        let (resolution, peaks) = known.unwrap_or(&self.resolutions[0]);
        peaks.get_or_init(|| PeaksAtScale::new(self.task, &self.rows, &self.typical, *resolution))
    }

    /// Those of `train` that the thinning kept.
    fn kept(&self, train: &[usize]) -> Vec<usize> {
        train.iter().copied().filter(|row| self.rows.binary_search(row).is_ok()).collect()
    }

    /// The inner products of each of `rows` with the training rows at the places `inside`.
    fn products(&self, peaks: &PeaksAtScale, rows: &[usize], inside: &[usize]) -> Vec<Vec<f64>> {
        let products = rows.iter().map(|&row| {
            if let Ok(place) = self.rows.binary_search(&row) {
                return inside.iter().map(|&other| peaks.gram[place][other]).collect();
            }
            let values = Reading::Mean.read(&peaks.markers, self.task.features.row(row));
            let standardised =
                standardise(&peaks.resolution.transform.apply_to_all(&values), &peaks.centres, &peaks.scales);
            inside.iter().map(|&other| dot(&standardised, &peaks.standardised[other])).collect()
        });
        products.collect()
    }

    /// Neighbouring points of the grid share their components and distances.
    fn each_fitted(&self, train: &[usize], test: &[usize], grid: &[Hyperparameters], visit: &mut dyn FnMut(Fitted)) {
        let inside = places(&self.rows, train);
        let targets = self.task.classes.one_vs_rest_targets(train);
        for same_resolution in grid.chunk_by(|a, b| Resolution::of(a) == Resolution::of(b)) {
            let peaks = self.peaks_at(Resolution::of(&same_resolution[0]));
            let gram = self.products(peaks, train, &inside);
            let across = self.products(peaks, test, &inside);
            let pca = &Pca::of_gram(&gram);
            for same_energy in same_resolution.chunk_by(|a, b| a.get(&ENERGY) == b.get(&ENERGY)) {
                let count = pca.count_for(same_energy[0].get(&ENERGY).unwrap_or(1.0));
                let training: &Vec<_> = &gram.iter().map(|row| pca.project(row, count)).collect();
                let held_out: &Vec<_> = &across.iter().map(|row| pca.project(row, count)).collect();
                let distances = SquaredDistances::between(training);
                let typical = distances.median_distance();
                for point in same_energy {
                    let width = point.get(&GAMMA).unwrap_or(1.0) * typical;
                    let planes = distances.support_vector_machines(width, &targets);
                    visit(Fitted { peaks, pca, training, held_out, width, planes });
                }
            }
        }
    }

    fn classifier(&self, train: &[usize], Fitted { peaks, pca, training, width, planes, .. }: Fitted) -> Classifier {
        let standardised: Vec<Vec<f64>> =
            places(&self.rows, train).into_iter().map(|place| peaks.standardised[place].clone()).collect();
        let combinations = pca.combinations.iter().take(training[0].len());
        let components = combinations.map(|along| combine(along, &standardised)).collect();
        // Only support vectors are kept, and in an order that says nothing of the subjects' order.
        let lengths: Vec<f64> = training.iter().map(|point| dot(point, point)).collect();
        let mut support = stats::ascending(&lengths);
        support.retain(|&row| planes.iter().any(|plane| plane.weights[row] != 0.0));
        let subjects = support
            .iter()
            .map(|&row| training[row].iter().zip(&pca.offsets).map(|(score, offset)| score + offset).collect())
            .collect();
        let planes = planes
            .iter()
            .map(|plane| Plane { weights: support.iter().map(|&row| plane.weights[row]).collect(), ..*plane })
            .collect();
        Classifier {
            markers: peaks.markers.clone(),
            reading: Reading::Mean,
            transform: peaks.resolution.transform,
            forest: None,
            centres: peaks.centres.clone(),
            scales: peaks.scales.clone(),
            models: Some(OneVsRest::Kernel { components, width, subjects, planes }),
        }
    }
}

struct SquaredDistances {
    lower_triangle: Vec<Vec<f64>>,
}

impl SquaredDistances {
    fn between(points: &[Vec<f64>]) -> Self {
        let rows = (0..points.len())
            .map(|row| points[..=row].iter().map(|other| svm::squared_distance(&points[row], other)).collect());
        Self { lower_triangle: rows.collect() }
    }

    fn median_distance(&self) -> f64 {
        let apart = self.lower_triangle.iter().flatten().copied().filter(|&squared| squared > 0.0);
        stats::median(apart).sqrt().max(1e-9)
    }

    fn support_vector_machines(&self, width: f64, targets: &[Vec<bool>]) -> Vec<Plane> {
        let rows = self.lower_triangle.iter();
        let kernel: Vec<Vec<f64>> =
            rows.map(|row| row.iter().map(|&squared| svm::radial(squared, width)).collect()).collect();
        let planes = targets.iter().map(|targets| {
            let costs: Vec<f64> = balanced_weights(targets).iter().map(|weight| COST * weight).collect();
            let dual = svm::solve(&|i, j| kernel[i.max(j)][i.min(j)], targets, &costs);
            Plane { weights: dual.coefficients, intercept: dual.intercept }
        });
        planes.collect()
    }
}

impl Estimator for ScaleSpace<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let train = &self.kept(train);
        let mut classifiers = Vec::new();
        self.each_fitted(train, &[], grid, &mut |fitted| classifiers.push(self.classifier(train, fitted)));
        classifiers
    }

    fn trial(&self, train: &[usize], test: &[usize], grid: &[Hyperparameters]) -> Vec<Trial> {
        let mut trials = Vec::new();
        self.each_fitted(&self.kept(train), test, grid, &mut |fitted| {
            let scores = fitted.held_out.iter().map(|point| {
                let kernel = kernel_values(point, fitted.training, fitted.width);
                class_scores(fitted.planes.iter().map(|plane| plane.score(&kernel)).collect())
            });
            let markers = fitted.peaks.markers.iter().map(|marker| marker.position).collect();
            trials.push(Trial { scores: scores.collect(), markers });
        });
        trials
    }
}
