//! Each learner against scikit-learn's answer.

use super::*;
use crate::math::linear::gram;
use crate::testing::{assert_all_close, assert_close};

fn answer<T: serde::de::DeserializeOwned>(key: &str) -> T {
    crate::testing::reference("learners", &format!("/{key}"))
}

fn problem() -> (Vec<Vec<f64>>, Vec<bool>) {
    (answer("x"), answer("y"))
}

#[track_caller]
fn assert_plane(found: &Plane, key: &str, tolerance: f64) {
    let expected: Plane = answer(key);
    assert_all_close(&found.weights, &expected.weights, tolerance);
    assert_close(found.intercept, expected.intercept, tolerance);
}

#[test]
fn linear_svm() {
    let (x, y) = problem();
    assert_plane(&svm::linear(&x, &y, &balanced_weights(&y)), "linear_svm", 3e-3);
}

#[test]
fn radial_svm() {
    let (x, y) = problem();
    let kernel = |i: usize, j: usize| svm::radial(svm::squared_distance(&x[i], &x[j]), 2.0);
    let dual = svm::solve(&kernel, &y, &balanced_weights(&y).iter().map(|weight| 10.0 * weight).collect::<Vec<_>>());
    let score = |i| (0..x.len()).map(|j| dual.coefficients[j] * kernel(i, j)).sum::<f64>() + dual.intercept;
    assert_all_close(&(0..x.len()).map(score).collect::<Vec<_>>(), &answer::<Vec<f64>>("radial_svm"), 5e-3);
}

#[test]
fn logistic_regression_tall_and_wide() {
    let (x, y) = problem();
    assert_plane(&logistic::fit(&x, &[y], 2.0)[0], "logistic", 1e-3);
    assert_plane(&logistic::fit(&answer::<Vec<_>>("wide"), &[answer("wide_y")], 2.0)[0], "wide_logistic", 1e-3);
}

#[test]
fn lasso_and_l1_svm() {
    let (x, y): (Vec<Vec<f32>>, Vec<bool>) = (answer("x"), answer("y"));
    let design = sparse::Design { rows: x.iter().map(Vec::as_slice).collect(), means: &[0.0; 6], scales: &[1.0; 6] };
    for (loss, key) in [(sparse::Loss::Squared, "lasso"), (sparse::Loss::SquaredHinge, "l1_svm")] {
        let mut path = sparse::Path::new(&design, &y, loss);
        [0.2, 0.1, 0.05].into_iter().for_each(|penalty| path.lower_to(penalty, 1e-7));
        let mut weights = [0.0; 6];
        path.weights().for_each(|(column, weight)| weights[column] = weight);
        assert_all_close(&weights, &answer::<Plane>(key).weights, 1e-4);
    }
}

#[test]
fn principal_components() {
    let x: Vec<Vec<f64>> = problem().0.iter().map(|row| row.iter().map(|value| value + 3.0).collect()).collect();
    let products = gram(&x.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let pca = pca::Pca::of_gram(&products);
    assert_all_close(&pca.shares, &answer::<Vec<f64>>("pca_shares"), 1e-9);
    assert_eq!(pca.count_for(pca.shares[0] + 1e-6), 2);
    let expected: Vec<Vec<f64>> = answer("pca_scores");
    let first = pca.project(&products[0], 2);
    for (row, expected_row) in products.iter().zip(&expected) {
        for (k, score) in pca.project(row, 2).into_iter().enumerate() {
            assert_close(score * (first[k] * expected[0][k]).signum(), expected_row[k], 1e-8);
        }
    }
}

#[test]
fn adaboost() {
    let (x, y) = problem();
    let (sorted, mut booster) = (boost::Sorted::new(&x), boost::Booster::new(&y, &[1.0; 36]));
    for expected in answer::<Vec<boost::Stump>>("stumps") {
        let found = booster.round(&sorted, None).unwrap();
        assert_eq!(found.feature, expected.feature);
        assert_all_close(&[found.threshold, found.weight], &[expected.threshold, expected.weight], 1e-6);
    }
}

fn labelled() -> (Vec<Vec<f64>>, Vec<usize>) {
    let (x, y) = problem();
    (x, y.into_iter().map(usize::from).collect())
}

/// Both forests are random, so they agree as two large samples do.
#[test]
fn extremely_randomised_trees() {
    let (x, labels) = labelled();
    let forest = trees::Forest::fit(&x, &labels, 2, 4000);
    assert_all_close(&forest.importances, &answer::<Vec<f64>>("forest_importances"), 0.015);
    let votes: Vec<f64> = answer::<Vec<Vec<f64>>>("new").iter().map(|row| forest.votes(row)[1]).collect();
    assert_all_close(&votes, &answer::<Vec<f64>>("forest_votes"), 0.04);
}

#[test]
fn a_forests_path_contributions_lead_from_even_odds_to_its_votes() {
    let (x, labels) = labelled();
    let forest = trees::Forest::fit(&x, &labels, 2, 50);
    for row in answer::<Vec<Vec<f64>>>("new") {
        assert_close(0.5 + forest.path_contributions(&row, 1).iter().sum::<f64>(), forest.votes(&row)[1], 1e-6);
    }
}

#[test]
fn a_nested_discriminant_is_one_fit_on_each_leading_set_of_features() {
    let (x, labels) = labelled();
    let fitted = discriminant::NestedDiscriminant::fit(&x, &labels, 2, 0.0).unwrap();
    for (count, key) in [(2, "discriminant_of_2"), (6, "discriminant_of_6")] {
        let scores = x.iter().map(|row| fitted.scores(row, &[count]).remove(0));
        let leads: Vec<f64> = scores.map(|scores| scores[1] - scores[0]).collect();
        assert_all_close(&leads, &answer::<Vec<f64>>(key), 1e-8);
    }
}
