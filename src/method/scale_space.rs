//! Scale-space features (Ceccarelli, d'Acierno and Facchiano 2009): peaks of the smoothed mean, PCA, and an RBF SVM.

use super::classifier::{Machines, Reading, class_scores};
use super::task::{column_statistics, places, reciprocals, standardise};
use super::{Classifier, Learner, Marker, Setting, Table, Task, Trial};
use crate::learn::{Plane, balanced_weights, combine, pca::Pca, svm};
use crate::math::{convolve, linear, stats, vector::dot};

/// In peak widths.
pub const SCALES: [f64; 3] = [1.0, 0.4, 0.15];
const WINDOWS: [f64; 2] = [0.8, 0.0];
const ENERGIES: [f64; 3] = [0.7, 0.9, 0.98];
const GAMMAS: [f64; 3] = [2.0, 1.0, 0.5];
const COST: f64 = 10.0;

/// Scale and window. A table has neither.
fn views(table: &Table) -> Vec<(Option<f64>, Option<f64>)> {
    let each = SCALES.into_iter().flat_map(|scale| WINDOWS.map(|window| (Some(scale), Some(window))));
    if table.grid.axis.is_table() { vec![(None, None)] } else { each.collect() }
}

pub fn settings(table: &Table) -> Vec<Setting> {
    let grid = |(scale, window)| {
        let setting = move |energy, gamma| Setting {
            scale,
            window,
            energy: Some(energy),
            gamma: Some(gamma),
            ..Setting::default()
        };
        ENERGIES.into_iter().flat_map(move |energy| GAMMAS.map(|gamma| setting(energy, gamma)))
    };
    views(table).into_iter().flat_map(grid).collect()
}

/// The mean training spectrum at a scale, and its maxima.
pub fn at_scale(task: Task, train: &[usize], mean: &[f32], scale: Option<f64>) -> (Vec<f32>, Vec<usize>) {
    let smooth = |scale: f64| convolve::gaussian_mean(mean, (scale * task.table.grid.peak_width).max(0.5));
    let smoothed = scale.map_or_else(|| mean.to_vec(), smooth);
    let maxima = task.apexes(&smoothed, train);
    (smoothed, maxima)
}

/// The training rows' standardised features at one scale and window, with all their inner products.
struct View {
    key: (Option<f64>, Option<f64>),
    markers: Vec<Marker>,
    centres: Vec<f64>,
    scales: Vec<f64>,
    features: Vec<Vec<f64>>,
    gram: Vec<Vec<f64>>,
}

pub struct ScaleSpace<'a> {
    task: Task<'a>,
    rows: Vec<usize>,
    views: Vec<View>,
}

/// Everything fitted at one setting.
struct Fitted<'a> {
    view: &'a View,
    pca: &'a Pca,
    /// The components of the training rows, and of the test rows.
    points: &'a [Vec<f64>],
    held_out: &'a [Vec<f64>],
    width: f64,
    planes: Vec<Plane>,
}

impl<'a> ScaleSpace<'a> {
    pub fn new(task: Task<'a>, train: &[usize]) -> Self {
        let (means, deviations) = task.moments(train).means_and_deviations();
        // The mean of zero-centred data shows no peaks, and their deviation does.
        let mean: Vec<f32> = if task.table.grid.zero_centred { deviations } else { means }
            .into_iter()
            .map(|value| value as f32)
            .collect();
        let view = |key: (Option<f64>, Option<f64>)| {
            let markers: Vec<_> = at_scale(task, train, &mean, key.0)
                .1
                .into_iter()
                .map(|apex| task.window(apex, key.1.unwrap_or(0.0)))
                .collect();
            let raw = task.window_means(train, &markers);
            let (centres, deviations) = column_statistics(&raw);
            let scales = reciprocals(&deviations);
            let features: Vec<_> = raw.iter().map(|row| standardise(row, &centres, &scales)).collect();
            let gram = linear::gram(&features.iter().map(Vec::as_slice).collect::<Vec<_>>());
            View { key, markers, centres, scales, features, gram }
        };
        Self { task, rows: train.to_vec(), views: views(task.table).into_iter().map(view).collect() }
    }

    /// A row's inner products with the rows at `inside`.
    fn products(&self, view: &View, row: usize, inside: &[usize]) -> Vec<f64> {
        if let Ok(place) = self.rows.binary_search(&row) {
            return inside.iter().map(|&other| view.gram[place][other]).collect();
        }
        let features = standardise(&self.task.window_means(&[row], &view.markers)[0], &view.centres, &view.scales);
        inside.iter().map(|&other| dot(&features, &view.features[other])).collect()
    }

    /// Neighbouring settings share their components and distances.
    fn each_fitted(&self, train: &[usize], test: &[usize], settings: &[Setting], visit: &mut dyn FnMut(Fitted)) {
        let (inside, targets) = (places(&self.rows, train), self.task.classes.all_targets(train));
        for same_view in settings.chunk_by(|a, b| (a.scale, a.window) == (b.scale, b.window)) {
            let view = self
                .views
                .iter()
                .find(|view| view.key == (same_view[0].scale, same_view[0].window))
                .unwrap_or(&self.views[0]);
            let products =
                |rows: &[usize]| rows.iter().map(|&row| self.products(view, row, &inside)).collect::<Vec<_>>();
            let (gram, across) = (products(train), products(test));
            let pca = &Pca::of_gram(&gram);
            for same_energy in same_view.chunk_by(|a, b| a.energy == b.energy) {
                let count = pca.count_for(same_energy[0].energy.unwrap_or(1.0));
                let project = |rows: &[Vec<f64>]| rows.iter().map(|row| pca.project(row, count)).collect::<Vec<_>>();
                let (points, held_out) = (&project(&gram), &project(&across));
                let apart: Vec<Vec<f64>> = (0..points.len())
                    .map(|i| points[..=i].iter().map(|other| svm::squared_distance(&points[i], other)).collect())
                    .collect();
                let typical =
                    stats::median(apart.iter().flatten().copied().filter(|&squared| squared > 0.0)).sqrt().max(1e-9);
                for setting in same_energy {
                    let width = setting.gamma.unwrap_or(1.0) * typical;
                    let kernel: Vec<Vec<f64>> = apart
                        .iter()
                        .map(|row| row.iter().map(|&squared| svm::radial(squared, width)).collect())
                        .collect();
                    let machine = |targets: &Vec<bool>| {
                        let costs: Vec<f64> = balanced_weights(targets).iter().map(|weight| COST * weight).collect();
                        let dual = svm::solve(&|i, j| kernel[i.max(j)][i.min(j)], targets, &costs);
                        Plane { weights: dual.coefficients, intercept: dual.intercept }
                    };
                    visit(Fitted { view, pca, points, held_out, width, planes: targets.iter().map(machine).collect() });
                }
            }
        }
    }
}

impl Learner for ScaleSpace<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], settings: &[Setting]) -> Vec<Classifier> {
        let mut classifiers = Vec::new();
        self.each_fitted(train, &[], settings, &mut |Fitted { view, pca, points, width, planes, .. }| {
            let features: Vec<_> =
                places(&self.rows, train).into_iter().map(|place| view.features[place].clone()).collect();
            let components =
                pca.combinations.iter().take(points[0].len()).map(|along| combine(along, &features)).collect();
            // Only support vectors are kept, and in an order that says nothing of the subjects' order.
            let mut support: Vec<usize> =
                stats::ascending(&points.iter().map(|point| dot(point, point)).collect::<Vec<_>>());
            support.retain(|&i| planes.iter().any(|plane| plane.weights[i] != 0.0));
            let uncentred =
                |&i: &usize| points[i].iter().zip(&pca.offsets).map(|(score, offset)| score + offset).collect();
            let on_support =
                |plane: &Plane| Plane { weights: support.iter().map(|&i| plane.weights[i]).collect(), ..*plane };
            classifiers.push(Classifier {
                markers: view.markers.clone(),
                reading: Reading::Mean,
                centres: view.centres.clone(),
                scales: view.scales.clone(),
                machines: Machines::Kernel {
                    components,
                    width,
                    subjects: support.iter().map(uncentred).collect(),
                    planes: planes.iter().map(on_support).collect(),
                },
            });
        });
        classifiers
    }

    fn trial(&self, train: &[usize], test: &[usize], settings: &[Setting]) -> Vec<Trial> {
        let mut trials = Vec::new();
        self.each_fitted(train, test, settings, &mut |fitted| {
            let score = |point: &Vec<f64>| {
                let kernel: Vec<f64> = fitted
                    .points
                    .iter()
                    .map(|other| svm::radial(svm::squared_distance(point, other), fitted.width))
                    .collect();
                class_scores(fitted.planes.iter().map(|plane| plane.score(&kernel)).collect())
            };
            let markers = fitted.view.markers.iter().map(|marker| marker.position).collect();
            trials.push(Trial { scores: fitted.held_out.iter().map(score).collect(), markers });
        });
        trials
    }
}

/// A row's principal components under a scale-space classifier.
pub fn components(classifier: &Classifier, row: &[f32]) -> Vec<f64> {
    let Machines::Kernel { components, .. } = &classifier.machines else { return Vec::new() };
    let features = standardise(&classifier.features(row), &classifier.centres, &classifier.scales);
    components.iter().map(|component| dot(component, &features)).collect()
}
